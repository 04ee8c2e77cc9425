"""Warnings that no model gives: a proviso that the numbers break, and a size of one's own that comes out negative."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ..derive.provisos import Kind, Proviso, distinct
from ..derive.step import Prose, Step, prose
from ..models.own_names import NEVER_NEGATIVE
from ..symbolic.quantity import Role
from .state import State
from .working import original

_SIGNED = re.compile(r"[xyz](_.*)?|(d[A-Z]|delta_|Delta).*")  # a coordinate, or a change


def _standing(state: State, names: Iterable[str]) -> Iterator[Proviso]:
    """Those of the lines that gave these names, in the problem's names."""
    parts = {part.name: part for part in state.system.problem.parts}
    for link in dict.fromkeys(link for entry in state.plan(names) for link in entry.links):
        if (case := link.active(state.values)) is not None:
            part = parts.get(link.part)
            for proviso in original(case.step).standing:
                if part is None or not part.name:
                    yield proviso
                elif all(q.name in part.names for q in proviso.subject.quantities):
                    yield Proviso(proviso.kind, part.qualified(proviso.subject))


def broken_provisos(state: State, names: Sequence[str], working: Iterable[Step]) -> list[Prose]:
    values = {name: value for name, value in state.values.items() if name not in state.tainted}
    provisos = distinct([*_standing(state, names), *(proviso for step in working for proviso in step.provisos)])
    quantities = state.system.quantities
    used = (name for entry in state.plan(names) for name in entry.outputs if values.get(name) == 0)
    provisos += [Proviso(Kind.NOT_ZERO, quantities[name]) for name in used if 0 not in quantities[name].range]
    words = "The steps hold provided that {}, which is not so here. They don't prove the answer for these values."
    return [prose(words, p.words) for p in provisos if p.kind != Kind.ROOT and p.holds(values) is False]


def negative_sizes(state: State) -> list[Prose]:
    problem, found = state.system.problem, []
    for name, quantity in problem.quantities.items():
        size = NEVER_NEGATIVE.get(quantity.dimension) if quantity.role == Role.OWN else None
        worked_out = name in state.sources and name not in state.tainted
        if size and worked_out and state.values[name] < 0 and not _SIGNED.fullmatch(name.rpartition(".")[2]):
            stated = quantity.equals(problem.display.measured(quantity, state.values[name]))
            found.append(prose(f"{{}} is negative. If it is {size}, no such body exists: check the givens.", stated))
    return found
