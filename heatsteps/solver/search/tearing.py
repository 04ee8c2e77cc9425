"""Coupled unknowns: guess one, follow it through the links, and find where a leftover link holds."""

import heapq
import itertools
import math
from collections.abc import Collection, Iterable, Sequence

from ...errors import listed
from ...symbolic.numeric.roots import Everywhere, Function, find_roots, grid
from ..links import Link
from ..state import Assignment, Loop, State, Unphysical
from .inversion import admit, involved, is_rounding
from .propagation import Failure, holds, propagate


class Reach:
    """What formulas alone would give if some unknowns were known. The `leftovers` then over-determine them."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.tears: list[str] = []
        self.chain: dict[str, Assignment] = {}
        self.leftovers: list[Link] = []
        self._used: set[Link] = set()
        # A person goes forwards through a correlation, however long the way, and closes on a balance.
        self._backward = 12 if any(link.is_empirical for link in state.system.links) else 0.6
        self._depths: dict[str, int] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.state.values or name in self.chain or name in self.tears

    def _depth_of(self, link: Link) -> int:
        """How many formulas stand between the tears and the link. The fewer, the shorter the equation shown."""
        return max(self._depths.get(name, 0) for name in link.names)

    def tear(self, name: str) -> None:
        self.tears.append(name)
        ready: list[tuple[float, int, Link, str]] = []
        counter = itertools.count()

        def examine(known: str) -> None:
            for whole in self.state.system.links_of[known]:
                if whole in self._used or whole in self.state.unbounded or (link := self.state.pending(whole)) is None:
                    continue
                unknown = [n for n in link.names if n not in self]
                if not unknown:
                    self._used.add(whole)
                    self.leftovers.append(link)
                elif len(unknown) == 1 and not link.simultaneous:
                    effort = self._depth_of(link) + link.cost + self._backward * (not link.explicit_in(unknown[0]))
                    heapq.heappush(ready, (effort, next(counter), link, unknown[0]))

        examine(name)
        while ready:
            _, _, link, found = heapq.heappop(ready)
            if found not in self and link.formulas(found) is not None:
                self._used.add(link.whole)
                self.chain[found], self._depths[found] = Assignment(found, link), self._depth_of(link) + 1
                examine(found)

    def behind(self, names: Iterable[str]) -> set[str]:
        """The tears and the names of the chain that these depend on."""
        found: set[str] = set()
        waiting = list(names)
        while waiting:
            if (name := waiting.pop()) not in found and name not in self.state.values:
                found.add(name)
                waiting += self.chain[name].inputs if name in self.chain else ()
        return found

    def loop(self, residuals: Sequence[Link], also: Iterable[str] = ()) -> Loop:
        """The loop that these residuals, and the names `also`, need."""
        needed = self.behind([*also, *(name for link in residuals for name in link.names)])
        chain = tuple(assignment for name, assignment in self.chain.items() if name in needed)
        return Loop(tuple(name for name in self.tears if name in needed), chain, tuple(residuals))


def is_binding(state: State, loop: Loop, link: Link, guesses: Iterable[Sequence[float]]) -> bool:
    """Whether a leftover link says anything new, rather than repeating the chain in other words.

    One that only repeats it may still fail at a far guess, by rounding. One that binds doesn't hold at two.
    """
    values, held, failed = dict(state.values), 0, False
    for guess in guesses:
        loop.run(values, guess)
        difference, size = link.mismatch(values)
        if not math.isnan(difference):
            plainly = len(link.names) > 40 and abs(difference) > 0.01 * size  # to weigh each name's rounding is slow
            if plainly:
                return True
            if not holds(state, link, values):
                failed = True
            elif (held := held + 1) == 2:
                return False
    return failed


def residual_function(state: State, loop: Loop, values: dict[str, float]) -> Function:
    watched = [name for name in loop.outputs if name in state.system.constraints_of]

    def residual(guess: float) -> tuple[float, float]:
        loop.run(values, [guess])
        return (
            (math.nan, 0.0)
            if any(state.system.broken(name, values, trial=True) for name in watched)
            else loop.residuals[0].mismatch(values)
        )

    return residual


def _trials(state: State, name: str) -> list[list[float]]:
    quantity, anchors = state.system.quantities[name], sorted(set(state.anchors(name)))
    between = [0.63 * a + 0.37 * b for a, b in itertools.pairwise(anchors[:8])]
    near = [abs(quantity.typical) * factor for factor in (0.93, 0.41, 2.3, 0.013, 37, 1.1e-4, 3e3)]
    return [[x] for x in (*between, *near, *(1.3 * a for a in anchors[-1:])) if x in quantity.range]


def _is_defined(state: State, loop: Loop, trials: Iterable[Sequence[float]]) -> bool:
    """A sensitive tear may throw every trial out of range, which says nothing of the names that follow from it."""
    residual = residual_function(state, loop, dict(state.values))
    return any(not math.isnan(residual(trial)[0]) for (trial,) in trials)


def single_loops(state: State, wanted: Collection[str]) -> list[Loop]:
    """The single-tear loops that bind, the most natural first."""
    system, found = state.system, []
    idle: set[str] = set()
    for name in system.quantities:
        if name in state.values or name in idle or name not in system.links_of:
            continue
        reach = Reach(state)
        reach.tear(name)
        loops = sorted((reach.loop([link]) for link in reach.leftovers), key=lambda loop: len(loop.chain))
        trials = _trials(state, name) if loops else []
        if loop := next(
            (loop for loop in loops if loop.tears and is_binding(state, loop, loop.residuals[0], trials)), None
        ):
            found.append(loop)
            if len(found) > 12:
                break
        elif all(_is_defined(state, loop, trials) for loop in loops if loop.tears):
            idle |= set(reach.chain)  # these reach no further than it did

    def awkwardness(loop: Loop) -> float:
        (name,) = loop.tears
        backward = sum(not step.link.explicit_in(step.name) for step in loop.chain)
        natural = system.quantities[name].is_temperature or name in system.nodes
        return len(loop.chain) + 0.5 * backward - 1.6 * natural - 1.2 * (name in wanted)

    return sorted(found, key=awkwardness)


def enter_loop(state: State, loop: Loop, guesses: Sequence[float], failures: list[Failure]) -> list[State]:
    """The states that follow from one solution of a loop."""
    values = dict(state.values)
    loop.run(values, guesses)
    try:
        for name in loop.outputs:
            admit(state, name, values, loop.inputs)
        if is_rounding(state, loop.outputs, (link.active(values) for link in loop.links), values):
            raise no_solution(state, loop)
    except Unphysical as failure:
        failures.append(failure)
        return []
    branch = state.copy()
    branch.enter(loop, values)
    return propagate(branch, failures, loop.outputs)


def no_solution(state: State, loop: Loop) -> Unphysical:
    cause = (
        f"There is no physical solution: with {involved(state, loop.inputs)}, "
        f"no {listed(loop.tears[:6])} can satisfy all the equations."
    )
    return Unphysical(cause, "Check those values: the model can't reach them.", key="given")


def _turned(loop: Loop) -> Loop | None:
    """With its last formula and its residual exchanged, since that formula may be 0/0 at the root."""
    (residual,), last = loop.residuals, loop.chain[-1] if loop.chain else None
    if last is None or residual.formulas(last.name) is None:
        return None
    return Loop(loop.tears, (*loop.chain[:-1], Assignment(last.name, residual)), (last.link,))


def close(states: list[State], wanted: Collection[str], failures: list[Failure]) -> list[State]:
    """Solve single-tear loops until none is left."""
    finished, waiting = [], states[::-1]
    while waiting:
        state = waiting.pop()
        barren = None
        at_infinity = state.unbounded and all(name in state.values for name in wanted)  # no loop can close there
        loops = [] if at_infinity else single_loops(state, wanted)[:4]
        for loop in (*loops, *filter(None, map(_turned, loops))):
            (name,) = loop.tears
            points = grid(state.system.quantities[name], state.anchors(name))
            try:
                roots = find_roots(residual_function(state, loop, dict(state.values)), points)
            except Everywhere:
                continue
            if roots:
                waiting += [branch for root in roots[::-1] for branch in enter_loop(state, loop, [root], failures)]
                break
            barren = barren or loop  # another tear may see a root that this one's formulas hide
        else:
            if barren:
                failures.append(no_solution(state, barren))
            else:
                finished.append(state)
    return finished
