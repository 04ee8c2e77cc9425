"""Warnings that no model gives: a proviso that the numbers break, and a size of one's own that comes out negative."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..derive import claims
from ..derive.provisos import Kind, Proviso, distinct
from ..derive.step import Prose, Step, ancestry, prose
from ..modelling.study import Criterion, Setting, Study
from ..modelling.user_names import NEVER_NEGATIVE
from ..problem.problem import Part
from ..symbolic.tree.expression import ZERO, Less
from ..symbolic.tree.quantity import Role
from .links import names_of
from .state import State
from .system import Limit
from .working.numeric import original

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


def _in_the_limit(state: State) -> set[str]:
    """The names whose special value a model reaches by a limit, as it does equal end differences."""
    known = (link for link in state.system.links if link.guarded and all(name in state.values for name in link.names))
    cases = ((link, link.active(state.values)) for link in known)
    lines = ((link.part, step) for link, case in cases if case and case.guard for step in ancestry([case.step]))
    return {
        f"{part}.{step.claim.variable.name}".lstrip(".") for part, step in lines if isinstance(step.claim, claims.Limit)
    }


def broken_provisos(state: State, names: Sequence[str], working: Iterable[Step]) -> list[Prose]:
    values = {name: value for name, value in state.values.items() if name not in state.tainted}
    provisos = distinct([*_standing(state, names), *(proviso for step in working for proviso in step.provisos)])
    quantities = state.system.quantities
    used = (name for entry in state.plan(names) for name in entry.outputs if values.get(name) == 0)
    provisos += [Proviso(Kind.NOT_ZERO, quantities[name]) for name in used if 0 not in quantities[name].range]
    limits = _in_the_limit(state)
    provisos = [p for p in provisos if p.kind != Kind.NOT_ZERO or limits.isdisjoint(names_of(p.subject))]
    words = "The steps hold provided that {}, which is not so here. They don't prove the answer for these values."
    return [prose(words, p.words) for p in provisos if p.kind != Kind.ROOT and p.holds(values) is False]


def negative_sizes(state: State) -> list[Limit]:
    """A test of each size of one's own that is worked out. It is for the first solution: the others may well be."""
    quantities, found = state.system.quantities, []
    whole = Part("", None, Study(Setting({})), quantities)
    for name in (name for name in state.sources if name not in state.tainted and quantities[name].role == Role.OWN):
        size = NEVER_NEGATIVE.get(quantities[name].dimension)
        if size and not _SIGNED.fullmatch(name.rpartition(".")[2]):
            words = f"{{{name}}} is negative. If it is {size}, no such body exists: check the givens."
            rule = Criterion((Less(ZERO, quantities[name], True),), "", words)
            found.append(Limit(rule.conditions, frozenset([name]), whole, rule))
    return found
