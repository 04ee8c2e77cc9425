"""The tests of a model's assumptions, and the checks of its steps, for rows that get no handout."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...derive.step import Step, ancestry, plain
from ...modelling.study import Constraint, Criterion
from ...symbolic.numeric.significant_figures import digits
from ...symbolic.numeric.vectors import Array, Columns, subset
from ...symbolic.tree.quantity import Quantity
from ..cautions import broken_provisos, negative_sizes
from ..links import Link, Values, names_of
from ..state import Entry, Loop, State
from ..system import Limit, System
from ..working.numeric import Working, original
from .arithmetic import Arithmetic
from .batch import one_row
from .outcome import Words


def settled(state: State) -> list[Limit]:
    """The criteria whose names the givens fix."""
    known = state.values.keys() - state.tainted
    return [limit for limit in state.system.criteria if limit.names <= known] + negative_sizes(state)


def about(limit: Limit) -> Step | None:
    return limit.rule.about if isinstance(limit.rule, Criterion) else None


def quoted(limit: Limit) -> list[Quantity]:
    """The quantities whose values stand in what is said where it is not met."""
    text = limit.rule.cause if isinstance(limit.rule, Constraint) else limit.rule.unmet
    return [quantity for name, quantity in limit.part.names.items() if f"{{{name}}}" in text]


def _in_use(working: Working, entry: Entry, needed: set[str]) -> Iterator[Link]:
    """A loop may also compute what only other cases need, such as the friction factor of another correlation."""
    if not isinstance(entry, Loop) or len(entry.tears) > 1:
        yield from entry.links
        return
    yield from entry.residuals
    used = needed | working.needs(Loop(entry.tears, (), entry.residuals))
    for assignment in (assignment for assignment in entry.chain[::-1] if assignment.name in used):
        used |= working.needs(assignment)
        yield assignment.link


def checked_steps(state: State, wanted: Sequence[str]) -> set[Step]:
    """The steps on which the answers rest. Any that has not been checked is checked now."""
    working = Working(state)
    entries, needed = working.plan(wanted)
    links = [link for entry in entries for link in _in_use(working, entry, needed)]
    used = ancestry([*(working.case(link).step for link in links), *state.system.problem.equations])
    for step in used:
        _ = step.status
    links = [link for entry in set(state.sources.values()) for link in entry.links if link.whole.guarded]
    idle = {original(case.step) for link in links for case in link.whole.cases}
    return used - (idle - {original(working.case(link).step) for link in links})


def warning(system: System, limit: Limit, values: Values) -> str:
    assert isinstance(limit.rule, Criterion)
    return f"Part {limit.part.name}: " * bool(limit.part.name) + plain(system.words(limit, limit.rule.unmet, values))


def row_warnings(state: State, wanted: Sequence[str]) -> list[str]:
    used = {None, *checked_steps(state, wanted)}
    unmet = (limit for limit in settled(state) if about(limit) in used and not limit.met(state.values))
    broken = map(plain, broken_provisos(state, wanted, ()))
    return [*(warning(state.system, limit, state.values) for limit in unmet), *broken]


class Warnings:
    """Which criteria apply depends on the cases that are active, so that is worked out once for each set of them."""

    def __init__(self, state: State, wanted: Sequence[str]) -> None:
        self.state, self.wanted, self.limits = state, wanted, settled(state)
        self.links = [link for entry in dict.fromkeys(state.sources.values()) for link in entry.links if link.cases[1:]]
        self._used: dict[tuple[int, ...], set[Step]] = {}
        self.reads = {name for limit in self.limits for name in (*limit.names, *(q.name for q in quoted(limit)))}
        if any(map(about, self.limits)):
            wholes = {link.whole for entry in state.sources.values() for link in entry.links}
            self.reads |= names_of(*(condition for link in wholes for case in link.cases for condition in case.guard))

    def __call__(self, columns: Columns, count: int) -> Iterator[tuple[Array, Words]]:
        """The elements that each warning is for."""
        for limit in self.limits:
            if (met := Arithmetic().all_hold(limit.conditions, columns)).all():
                continue
            places = np.flatnonzero(~np.broadcast_to(met, count))
            if (step := about(limit)) is not None:
                places = places[self._uses(step, subset(columns, places), len(places))]
            yield places, self._words(limit, columns, places)

    def _uses(self, step: Step, columns: Columns, count: int) -> Array:
        cases = np.zeros((count, len(self.links) + 1), np.int8)
        for place, link in enumerate(self.links):
            for case, active in Arithmetic().cases(link, columns):
                cases[np.broadcast_to(active, count), place] = link.cases.index(case)
        uses, left = np.zeros(count, bool), np.ones(count, bool)
        while left.any():
            first = int(left.argmax())
            if (key := tuple(cases[first].tolist())) not in self._used:
                self._used[key] = checked_steps(replace(self.state, values=one_row(columns, first)), self.wanted)
            alike = (cases == cases[first]).all(axis=1)
            uses[alike], left[alike] = step in self._used[key], False
        return uses

    def _words(self, limit: Limit, columns: Columns, places: Array) -> Words:
        system, display, said = self.state.system, self.state.system.problem.display, quoted(limit)
        own = subset({q.name: columns[q.name] for q in said}, places)
        units = [display.typed.get(q.name, display.unit(q)) for q in said]
        worded: dict[tuple[str, ...], str] = {}

        def shown(number: float) -> str:
            exact = f"{number:.7g}"
            return exact + "!" if abs(float(exact) - number) <= 1e-11 * abs(number) else digits(number, display.figures)

        def words(place: int) -> str:
            """Rows whose numbers round alike share a sentence."""
            values = one_row(own, place)
            key = tuple(shown(display.number(q, values[q.name], unit)) for q, unit in zip(said, units, strict=True))
            if key not in worded:
                worded[key] = warning(system, limit, values)
            return worded[key]

        return words
