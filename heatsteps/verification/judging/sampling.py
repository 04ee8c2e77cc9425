"""Samples of a problem: one for each solution where the givens fix everything, and many where they don't."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product

from ...solver.links import Link, names_of
from ...solver.search.solutions import explore
from ...solver.state import State
from ...solver.system import Limit, System
from ...symbolic.effort import share_used
from ...symbolic.tree.expression import Equation, Expr
from ...symbolic.tree.quantity import Quantity
from ..reading.glossary import Glossary
from ..trees import has_calculus, order_of
from ..verdict import Undecided
from .governing import impose, with_derivatives
from .measuring import NoValue
from .sample import Sample, Setup, Unclear
from .starts import bases, branches, draws_for, eased, model_alone, settle

SAMPLES, FEWEST = 32, 8
_BOLDNESS = (1.0, 1.0, 1.0, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05)
_HUNTS, _IN_EACH_REGIME = 150, 2


class Sampler:
    """With `general`, the givens are left as symbols. With a `count` of 0, only the typical values are tried."""

    def __init__(self, glossary: Glossary, general: bool = False, count: int = SAMPLES) -> None:
        self.glossary, self.problem = glossary, glossary.problem
        self.count = count
        self.rows = [{}] if general else [self.problem.values(row) for row in range(self.problem.rows)]
        self._settled: dict[frozenset[str], list[list[State]]] = {}
        self._samples: dict[tuple[frozenset[str], frozenset[str], int], list[Sample]] = {}
        self._natural: dict[frozenset[str], State] = {}
        self._residuals: dict[Setup, list[Expr]] = {}

    @cached_property
    def system(self) -> System:
        return System(self.problem)

    def _open_defaults(self, equations: Sequence[Equation]) -> frozenset[str]:
        """With no numbers, a formula that mentions h_tip or a fouling resistance must be right for any value of it."""
        stated = names_of(*(step.equation for step in self.problem.equations)) | set(self.problem.symbols)
        if not self.rows[0]:
            subjects = {side.name for e in equations for side in e.children if isinstance(side, Quantity)}
            stated |= names_of(*equations) - subjects
        return frozenset(self.system.defaults & stated)

    def _solutions(self, without: frozenset[str]) -> list[list[State]]:
        if without not in self._settled:
            system = System(self.problem, without) if without else self.system
            self._settled[without] = [settle(system, givens) for givens in self.rows]
            for branch, givens in product(branches(self.problem), self.rows):
                states, _ = explore(System(branch, without), givens, ())
                self._settled[without] += [states] if states else []  # unless the givens rule it out
        return self._settled[without]

    def samples(self, equations: Sequence[Equation], typed: Sequence[Equation] | None = None) -> list[Sample]:
        """Samples at which `equations` can be measured. `typed` are the same before their names were expanded."""
        names, fields = names_of(*equations), self.glossary.fields
        in_force = names_of(*self.glossary.governing)
        governed = any(name in fields for name in names & in_force)
        order = max(map(order_of, equations)) + 1 if governed or any(map(has_calculus, equations)) else 0
        wanted = frozenset(
            name for name in (names | in_force if governed else names) if name in self.problem.quantities
        )
        key = wanted, self._open_defaults(typed or equations), order if governed else min(order, 1)
        if key not in self._samples:
            residuals = with_derivatives(self.glossary.governing, order - 1, fields, self.glossary.quantities)
            found = []
            for setup in self._setups(wanted, key[1], bool(order)):
                self._residuals[setup] = residuals if governed else []
                found += self._drawn(setup, has_loose=governed or not names <= wanted)
            self._samples[key] = found
        return self._samples[key]

    def _setups(self, wanted: frozenset[str], without: frozenset[str], calculus: bool) -> Iterator[Setup]:
        natural = None
        if calculus:
            start = [self._natural[without]] if without in self._natural else None
            start = start or settle(System(model_alone(self.problem), without), {})
            natural = self._natural[without] = bases(start, wanted)[0]
            wanted |= {name for entry in natural.plan(wanted) for name in (*entry.inputs, *entry.outputs)}
        for settled in self._solutions(without):
            for state in bases(eased(settled, wanted), wanted):
                limited = {name for limit in _limits(state) for name in limit.names}
                yield Setup(state, natural, wanted | limited, self.glossary.fields)

    def sample(self, setup: Setup, inputs: Mapping[str, float], seed: int = 0) -> Sample | None:
        """The solution for other inputs, if it is a physical one."""
        system = setup.state.system
        known = {n: v for n, v in setup.state.values.items() if n not in setup.state.sources} | dict(inputs)
        if any(
            value not in system.quantities[name].range or system.broken(name, known) for name, value in inputs.items()
        ):
            return None
        sample = Sample(setup, inputs, seed)
        if inputs and not _is_physical(sample):
            return None
        with suppress(Unclear, NoValue):
            impose(self._residuals[setup], sample)
            return sample
        return None

    def _drawn(self, setup: Setup, has_loose: bool) -> list[Sample]:
        state = setup.state
        if not state.free or not self.count:
            return [
                s
                for seed in range(self.count if has_loose and self.count else 1)
                if (s := self.sample(setup, {}, seed))
            ]
        draws, found = draws_for(state), list[Sample]()
        count = max(FEWEST + 4, self.count // len(self.rows))

        def draw(index: int, attempts: Sequence[float]) -> Sample | None:
            before = draws.random.choice(found).inputs if found else state.values
            proposals = (draws.propose(index, boldness, before) for boldness in attempts)
            return next((s for inputs in proposals if (s := self.sample(setup, inputs, index))), None)

        for index in range(2 * count):
            if len(found) >= count or (len(found) >= FEWEST + 4 and share_used() > 0.3):
                break
            found += filter(None, [draw(index, _BOLDNESS)])
        regimes = _Regimes(setup, found)
        for index in range(2 * count, 2 * count + _HUNTS):
            if regimes.are_covered() or share_used() > 0.4:
                break
            if (sample := draw(index, (draws.random.choice((1.0, 0.4)),))) and regimes.add(sample):
                found.append(sample)
        if len(found) < FEWEST:
            raise Undecided("Too few physical values were found for the names that are not given.")
        return found


def _limits(state: State) -> list[Limit]:
    """The constraints that its names can break, and the criteria that tell a physical root from a false one."""
    choosing = (limit for limit in state.system.criteria if getattr(limit.rule, "selects", False))
    return [limit for limit in (*state.system.constraints, *choosing) if all(n in state.values for n in limit.names)]


def _is_physical(sample: Sample) -> bool:
    state, values = sample.state, sample.values
    limits = [limit for limit in _limits(state) if limit.met(state.values)]
    optional = {name for limit in limits for name in limit.names}
    for name in (name for entry in sample.setup.plan for name in entry.outputs):
        undefined = math.isnan(values[name])
        if not undefined and values[name] not in state.system.quantities[name].range:
            return False
        if undefined and name in sample.setup.needed - optional:
            return False
    return all(limit.met(values) for limit in limits)


class _Regimes:
    """Counts the samples in each case of each piecewise equation."""

    def __init__(self, setup: Setup, samples: Sequence[Sample]) -> None:
        links = (
            link for entry in setup.plan if not setup.state.tainted.isdisjoint(entry.inputs) for link in entry.links
        )
        self.counts: dict[Link, list[int]] = {link: [0] * len(link.cases) for link in links if len(link.cases) > 1}
        for sample in samples:
            self.add(sample)

    def add(self, sample: Sample) -> bool:
        """Whether it is in a case that lacked samples."""
        rare = False
        for link, counts in self.counts.items():
            if case := link.active(sample.values):
                counts[index := link.cases.index(case)] += 1
                rare |= counts[index] <= _IN_EACH_REGIME
        return rare

    def are_covered(self) -> bool:
        return all(min(counts) >= _IN_EACH_REGIME for counts in self.counts.values())
