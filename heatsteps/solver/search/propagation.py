"""Finds all that follows one unknown at a time, by the shortest way first, and notices givens that disagree."""

import heapq
import itertools
import math
from collections.abc import Iterable

from ...symbolic.units.dimension import NONE
from ..links import Link, satisfied
from ..state import Assignment, Conflict, State, Unphysical
from .inversion import Unbounded, solve_link

MOST_BRANCHES = 24
Failure = Unphysical | Conflict


def holds(state: State, link: Link, values: dict[str, float]) -> bool:
    """Whether a link whose names are all known is met, or at least can't be said not to be."""
    case = link.active(values)
    if case is None or satisfied(case.step.equation, values) or math.isnan(link.mismatch(values)[0]):
        return True
    return satisfied(case.step.equation, values, {name: 1e-11 * _scale(state, name) for name in link.names})


def _scale(state: State, name: str) -> float:
    """The size of what a value may be the difference of. A Rayleigh number of 10¹² says nothing of a Prandtl number."""
    quantity = state.system.quantities[name]
    anchors = [abs(a) for a in state.anchors(name) if quantity.dimension != NONE or abs(a) <= 100]
    return max([*anchors, abs(quantity.typical)])


def propagate(state: State, failures: list[Failure], changed: Iterable[str] | None = None) -> list[State]:
    """The branches that survive. Why each other one didn't is added to `failures`."""
    system = state.system
    survivors: list[State] = []
    waiting = [(state, system.links if changed is None else [k for name in changed for k in system.links_of[name]])]
    while waiting and len(survivors) < MOST_BRANCHES:
        branch, links = waiting.pop()
        try:
            forks = _advance(branch, links)
        except (Unphysical, Conflict) as failure:
            failures.append(failure)
            continue
        survivors += [] if forks else [branch]
        waiting += [(fork, system.links) for fork in forks[::-1]]
    return survivors


def _advance(state: State, links: list[Link]) -> list[State]:
    """Go on until nothing more follows, or until an unknown has several values: then, a state for each."""
    ready: list[tuple[float, int, Link, str]] = []
    counter = itertools.count()

    def examine(whole: Link) -> None:
        if (link := state.pending(whole)) is None:
            return
        unknown = [name for name in link.names if name not in state.values]
        if not unknown:
            if not holds(state, link, state.values):
                raise Conflict(link, state)
            state.spent.add(whole)
        elif len(unknown) == 1:
            behind = (state.ancestors(n for n in link.names if n != unknown[0]) & state.derived).bit_count()
            effort = 0 if link.explicit_in(unknown[0]) else 0.4 + link.cases[0].step.equation.size / 50
            heapq.heappush(ready, (behind + link.cost + effort, next(counter), link, unknown[0]))

    for link in dict.fromkeys(links):
        examine(link)
    put_off: set[Link] = set()
    while ready:
        cost, _, link, name = heapq.heappop(ready)
        if name in state.values or link.whole in state.spent:
            continue
        if link not in put_off and not link.explicit_in(name) and link.formulas(name) is None:
            put_off.add(link)  # a search for a root comes after any formula
            heapq.heappush(ready, (cost + 4, next(counter), link, name))
            continue
        try:
            roots = solve_link(state, link, name)
        except Unbounded:
            state.unbounded |= {link.whole}  # not spent, so that it conflicts with a finite value from another link
            continue
        if not roots:
            state.spent.add(link.whole)
            state.undefined[name] = link
            continue
        forks = [state.copy() for _ in roots] if len(roots) > 1 else [state]
        for fork, root in zip(forks, roots, strict=True):
            fork.enter(Assignment(name, link, root.route), {name: root.value})
        if len(forks) > 1:
            return forks
        for other in state.system.links_of[name]:
            examine(other)
    return []
