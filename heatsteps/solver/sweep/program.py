"""One row's plan, compiled, and run over a block of rows."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ...derive.step import ancestry
from ...symbolic.numeric.vectors import Array, Columns, subset
from ...symbolic.tree.quantity import Role
from ..search.solutions import Found
from .arithmetic import Arithmetic
from .batch import Batch
from .compiling import Compiler, Unsupported
from .criteria import Warnings
from .outcome import Outcome
from .pruning import pruned


class Program:
    """Raises `Unsupported` if it can't stand in for the solver, even on the row that it was made from."""

    def __init__(self, found: Found, swept: Collection[str], wanted: Sequence[str]) -> None:
        self.state, self.wanted, self.notes = found.states[0], wanted, found.notes
        state, system = self.state, self.state.system
        if self.notes and any(system.quantities[name].is_temperature for name in swept):
            raise Unsupported  # how far givens may disagree depends on the span of the temperatures
        with np.errstate(all="ignore"):
            compiler = Compiler(state, swept, wanted)
            stages = compiler.stages()
        self.constants = {
            name: np.float64(value)
            for name, value in state.values.items()
            if name not in compiler.varying or name in state.free
        }
        state = replace(state, sources={name: entry for entry in compiler.entries for name in entry.outputs})
        self.warnings = Warnings(state, wanted)
        self.selectors = [
            limit for limit in system.criteria if getattr(limit.rule, "selects", 0) and limit.names <= set(state.values)
        ]
        read = {*wanted, *self.warnings.reads, *(name for limit in self.selectors for name in limit.names)}
        fixed = {name: value for name, value in state.values.items() if name not in compiler.varying}
        self.stages = pruned(stages, fixed, (system.quantities[name] for name in (*swept, *state.free)), read)
        needed = {name for entry in state.plan(wanted) for name in entry.outputs}
        links = (link for entry in compiler.entries if needed.issuperset(entry.outputs) for link in entry.links)
        for step in ancestry(case.step for link in links for case in link.cases):
            _ = step.status
        self._try_on_its_row(found, swept)

    def _try_on_its_row(self, found: Found, swept: Collection[str]) -> None:
        outcome = Outcome(self.wanted, 1)
        self.run({name: np.array([self.state.values[name]]) for name in swept}, np.zeros(1, int), outcome)
        ours = [[solution[name][0] for name in self.wanted] for solution in outcome.solutions]
        theirs = [[state.values[name] for name in self.wanted] for state in found.states]
        floors = [1e-13 * abs(self.state.system.quantities[name].typical) for name in self.wanted]
        if len(ours) != len(theirs) or not np.isclose(ours, theirs, rtol=1e-9, atol=np.array(floors)).all():
            raise Unsupported

    def run(self, columns: Columns, rows: Array, outcome: Outcome) -> Array:
        """`columns` are the swept givens in `rows`. Gives the places of those rows that it leaves to others."""
        with np.errstate(all="ignore"):
            batch = self._batch(self.constants | dict(columns), len(rows))
            if self.state.free:
                self._compare_with_twin(batch, columns)
            if batch.unsure.any():
                batch.demand(~batch.unsure[batch.rows])
            self._report(batch, self._ranks(batch), rows, outcome)
        return np.flatnonzero(batch.unsure)

    def _batch(self, columns: dict[str, Array], count: int) -> Batch:
        batch = Batch(columns, count)
        for stage in self.stages:
            stage(batch)
            if not len(batch):
                break
        return batch

    def _compare_with_twin(self, batch: Batch, columns: Columns) -> None:
        """A name that is not given may have cancelled in the first row by chance. So move it, and see."""
        moved = {n: self.constants[n] * (0.97 - 0.04 * (0.618 * i % 1)) for i, n in enumerate(self.state.free)}
        twin = self._batch(self.constants | moved | dict(columns), len(batch.unsure))
        if not len(batch) or not len(twin):
            batch.unsure[batch.rows] = True
            return
        count = len(batch.unsure)
        batch.unsure |= np.bincount(batch.rows, minlength=count) != np.bincount(twin.rows, minlength=count)
        for name in self.wanted:
            own, other = (np.bincount(each.rows, each.spread(each.columns[name]), count) for each in (batch, twin))
            floor = 1e-15 * abs(self.state.system.quantities[name].typical)
            batch.unsure |= ~np.isclose(own, other, rtol=1e-11, atol=floor)

    def _ranks(self, batch: Batch) -> Array | None:
        """Put each row's solutions in the solver's order, less those that it passes over. None if none has two."""
        if not batch.forked or not len(batch):
            return None
        failed = np.zeros(len(batch), int)
        for limit in self.selectors:
            failed += ~Arithmetic().all_hold(limit.conditions, batch.columns)
        least = np.full(len(batch.unsure), len(self.selectors))
        np.minimum.at(least, batch.rows, failed)
        batch.keep(np.flatnonzero(failed == least[batch.rows]))
        keys = [batch.rows]
        for name in self.wanted:
            quantity, values = self.state.system.quantities[name], batch.spread(batch.columns[name])
            keys += [values < 0, abs(values)] if quantity.role == Role.OWN or not quantity.meaning else [values]
        batch.keep(np.lexsort(keys[::-1]))
        repeated = batch.rows[1:] == batch.rows[:-1]
        for values in (batch.spread(batch.columns[name]) for name in self.wanted):
            repeated &= np.isclose(values[1:], values[:-1], rtol=1e-7, atol=0)
        batch.keep(np.flatnonzero(np.concatenate([[True], ~repeated])))
        return np.arange(len(batch)) - np.searchsorted(batch.rows, batch.rows)

    def _report(self, batch: Batch, ranks: Array | None, rows: Array, outcome: Outcome) -> None:
        if batch.refusals:
            told = batch.unsure.copy()
            told[batch.rows] = True
            for refused, words in batch.refusals:
                places = np.unique(refused, return_index=True)[1]
                places = places[~told[refused[places]]]
                told[refused] = True
                outcome.reasons.add(rows[refused[places]], lambda place, w=words, p=places: w(p[place]))  # type: ignore[misc]
        if not len(batch):
            return
        solved = rows if ranks is None and len(batch) == len(rows) else rows[batch.rows]
        answers = {name: batch.columns[name] for name in self.wanted}
        if ranks is None:
            outcome.enter(0, solved, answers)
        for rank in range(ranks.max() + 1) if ranks is not None else ():
            outcome.enter(rank, solved[ranks == rank], subset(answers, ranks == rank))
        for places, words in self.warnings(batch.columns, len(batch)):
            outcome.warnings.add(solved[places], words)
        if self.notes:
            outcome.warnings.add(solved, lambda place: " ".join(self.notes))
