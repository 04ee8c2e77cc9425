"""What is known so far, and the plan by which each value was found."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ..errors import ProblemError
from .links import Link, Values
from .system import System


@dataclass(frozen=True, eq=False)
class Assignment:
    """`name` from one link. `route` says which of algebra's ways gave it; None is a search for a root."""

    name: str
    link: Link
    route: int | None = 0

    @property
    def outputs(self) -> tuple[str, ...]:
        return (self.name,)

    @property
    def links(self) -> tuple[Link, ...]:
        return (self.link,)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(name for name in self.link.names if name != self.name)


@dataclass(frozen=True, eq=False)
class Loop:
    """Unknowns that are found together: guess `tears`, run `chain`, and adjust until `residuals` hold."""

    tears: tuple[str, ...]
    chain: tuple[Assignment, ...]
    residuals: tuple[Link, ...]

    @cached_property
    def outputs(self) -> tuple[str, ...]:
        return (*self.tears, *(assignment.name for assignment in self.chain))

    @cached_property
    def links(self) -> tuple[Link, ...]:
        return (*(assignment.link for assignment in self.chain), *self.residuals)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        own = set(self.outputs)
        return tuple(dict.fromkeys(name for link in self.links for name in link.names if name not in own))

    @cached_property
    def reach(self) -> list[tuple[list[int], Loop]]:
        """For each tear, the residuals that it moves, and the part of the loop that leads to them."""
        needed = {name for link in self.residuals for name in link.names}
        for assignment in self.chain[::-1]:
            needed.update(assignment.inputs if assignment.name in needed else ())
        found = []
        for tear in self.tears:
            moved, chain = {tear}, []
            for assignment in self.chain:
                if assignment.name in needed and not moved.isdisjoint(assignment.inputs):
                    moved.add(assignment.name)
                    chain.append(assignment)
            rows = [row for row, link in enumerate(self.residuals) if not moved.isdisjoint(link.names)]
            found.append((rows, Loop((tear,), tuple(chain), tuple(self.residuals[row] for row in rows))))
        return found

    def run(self, values: dict[str, float], guesses: Iterable[float]) -> None:
        values.update(zip(self.tears, guesses, strict=True))
        for assignment in self.chain:
            assignment.link.compute(assignment.name, values)


Entry = Assignment | Loop


class Unphysical(ProblemError):
    """This branch has no physical solution."""


class Conflict(Exception):
    """A link whose names are all known doesn't hold."""

    def __init__(self, link: Link, state: State) -> None:
        self.link, self.state = link, state


@dataclass
class State:
    """`free` names hold sample values only, and `tainted` ones depend on those. `masks` are each name's ancestors."""

    system: System
    values: dict[str, float] = field(default_factory=dict)
    sources: dict[str, Entry] = field(default_factory=dict)
    masks: dict[str, int] = field(default_factory=dict)
    derived: int = 0
    spent: set[Link] = field(default_factory=set)
    undefined: dict[str, Link] = field(default_factory=dict)
    free: tuple[str, ...] = ()
    tainted: set[str] = field(default_factory=set)
    unbounded: frozenset[Link] = frozenset()  # those that only an infinite value meets

    def copy(self) -> State:
        return State(
            self.system, dict(self.values), dict(self.sources), dict(self.masks), self.derived, set(self.spent),
            dict(self.undefined), self.free, set(self.tainted), self.unbounded,
        )  # fmt: skip

    def give(self, values: Values, free: bool = False) -> None:
        for name, value in values.items():
            self.values[name], self.masks[name] = value, self.system.bits[name]
        if free:
            self.free += tuple(values)
            self.tainted |= set(values)

    def ancestors(self, names: Iterable[str]) -> int:
        mask = 0
        for name in names:
            mask |= self.masks[name]
        return mask

    def inputs_of(self, names: Iterable[str]) -> list[str]:
        """The givens, constants and free names that they were found from."""
        mask = self.ancestors(names) & ~self.derived
        return [name for name in self.values if mask & self.system.bits[name]]

    def enter(self, entry: Entry, values: Values) -> None:
        own = sum(self.system.bits[name] for name in entry.outputs)
        mask = self.ancestors(entry.inputs) | own
        self.derived |= own
        for name in entry.outputs:
            self.values[name], self.sources[name], self.masks[name] = values[name], entry, mask
        if not self.tainted.isdisjoint(entry.inputs):
            self.tainted |= set(entry.outputs)
        self.spent |= {link.whole for link in entry.links}

    def pending(self, link: Link) -> Link | None:
        """The link as narrowed by what is known, unless it is spent or no case applies."""
        return None if link in self.spent else link.narrowed(self.values, self.tainted)

    def plan(self, names: Iterable[str]) -> list[Entry]:
        """The entries that these names need, each after those that it needs, and near to where it is used."""
        order = {name: index for index, name in enumerate(self.values)}
        done: dict[Entry, None] = {}
        stack = [(self.sources[name], False) for name in sorted(names, key=lambda n: -order[n]) if name in self.sources]
        while stack:
            entry, ready = stack.pop()
            if ready:
                done[entry] = None
            elif entry not in done:
                stack.append((entry, True))
                stack += [(self.sources[name], False) for name in entry.inputs[::-1] if name in self.sources]
        return list(done)

    def anchors(self, name: str) -> list[float]:
        """The known values of quantities of the same kind."""
        return [self.values[other] for other in self.system.alike[name] if other in self.values]
