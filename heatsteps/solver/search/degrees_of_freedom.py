"""When one tear is not enough: finds which unknowns are still free, and solves the rest together."""

import math
import random
from collections import Counter
from collections.abc import Collection, Sequence

from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.quantity import Quantity, Role
from ..links import Link, names_of
from ..state import Assignment, Loop, State
from .inversion import refusal
from .propagation import Failure, propagate
from .regimes import is_point
from .replay import dependence
from .tearing import Reach, close, enter_loop, is_binding, no_solution

_SAMPLES, _STARTS, _LARGEST_BASIS = 150, 40, 8


def _connected(state: State, wanted: Collection[str]) -> set[str]:
    found: set[str] = set()
    seen: set[Link] = set()
    waiting = list(wanted)
    while waiting:
        if (name := waiting.pop()) not in found and name not in state.values:
            found.add(name)
            for whole in state.system.links_of[name]:
                if whole not in seen and (link := state.pending(whole)):
                    seen.add(whole)
                    waiting += link.names
    return found


def _preferred(state: State, wanted: Collection[str], wanted_last: bool = True) -> list[str]:
    """The unknowns that bear on the wanted ones, in the order in which they would be taken as inputs."""
    system, connected = state.system, _connected(state, wanted)
    symbols = system.problem.symbols
    defined = {step.lhs.name for step in system.problem.equations if isinstance(step.lhs, Quantity)}  # R = L/(k A)

    def rank(name: str) -> tuple[bool, int, float]:
        role = system.quantities[name].role
        inner = name in system.nodes and role > Role.PROPERTY  # never an input, and the natural unknown of its balance
        return (
            wanted_last and name in wanted and not inner,
            symbols.index(name) if name in symbols else len(symbols),
            role - 0.5 * inner + 0.25 * (name in defined),
        )

    return sorted((name for name in system.quantities if name in connected), key=rank)


def guess(state: State, names: Sequence[str], attempt: int) -> list[float]:
    """Typical values at first; then some of them drawn at random, near those or among the known values."""
    draw, signs, found = random.Random(attempt), random.Random(-attempt - 0.5), []
    for name in names:
        quantity = state.system.quantities[name]
        value, anchors = quantity.typical, state.anchors(name) if attempt or quantity.is_temperature else []
        if quantity.is_temperature and anchors and quantity.role > Role.PROPERTY:
            low, high = min(anchors), max(anchors)
            value = (low + (high - low) * draw.uniform(0.2, 0.8)) * (
                draw.uniform(0.8, 1.6) if attempt > 3 or low == high else 1
            )
        elif attempt and draw.random() < min(0.8, 3 / len(names) + attempt / 200):
            if anchors and draw.random() < 0.5:
                value = draw.uniform(draw.choice([0.0, *anchors]), draw.choice([2 * max(anchors), *anchors]))
            else:
                value *= (1.5 if quantity.is_temperature else 3 + attempt**2) ** draw.uniform(-1, 1)
        if attempt % 2 and quantity.role != Role.OWN and -abs(value) in quantity.range and signs.random() < 0.5:
            value = -value  # heat may flow either way
        found.append(value if value in quantity.range and value else quantity.typical)
    return found


def _best_loop(state: State, wanted: Collection[str]) -> Loop:
    """Where the unknowns are inputs, such as h and t, and are fixed, guess those: a guessed result may be absurd."""
    loop = _relevant_loop(state, wanted)
    if len(loop.tears) <= 4 and any(state.system.quantities[name].role <= Role.PROPERTY for name in wanted):
        forward = _relevant_loop(state, wanted, wanted_last=False)
        if len(forward.residuals) == len(forward.tears):
            return forward
    return loop


def _relevant_loop(state: State, wanted: Collection[str], wanted_last: bool = True) -> Loop:
    """Every tear that the wanted names depend on, with the leftover links that bind those tears."""
    reach = Reach(state)
    for name in _preferred(state, wanted, wanted_last):
        if name not in reach:
            reach.tear(name)
    everything = Loop(tuple(reach.tears), tuple(reach.chain.values()), ())
    samples = _Samples(state, everything)
    binding = {link: reach.behind(link.names) & set(reach.tears) for link in reach.leftovers if samples.bind(link)}
    needed, residuals = reach.behind(wanted), []
    while more := [link for link, tears in binding.items() if tears & needed]:
        for link in more:
            needed |= binding.pop(link)
            residuals.append(link)
    residuals.sort(key=reach.leftovers.index)
    core = reach.loop(_without_results(reach, residuals, wanted), wanted)
    return core if len(core.residuals) == len(core.tears) else reach.loop(residuals, wanted)


def _without_results(reach: Reach, residuals: Sequence[Link], wanted: Collection[str]) -> list[Link]:
    """A link that alone holds an unwanted tear just gives that tear, and binds none of the others."""
    tears = {link: reach.behind(link.names) & set(reach.tears) for link in residuals}
    needed = reach.behind(wanted)
    while True:
        counts = Counter(name for names in tears.values() for name in names)
        idle = [link for link, names in tears.items() if any(counts[name] == 1 for name in names - needed)]
        if not idle:
            return list(tears)
        for link in idle:
            del tears[link]


class _Samples:
    """A few points of a large loop, run once and shared by all its leftover links."""

    def __init__(self, state: State, loop: Loop) -> None:
        self.state, self.loop = state, loop
        self.points: list[State] = []

    def bind(self, link: Link) -> bool:
        idle = 0
        for attempt in range(12):
            if attempt == len(self.points):
                self.points.append(self.state.copy())
                jitter = random.Random(attempt)
                start = [x * jitter.uniform(0.998, 0.999) for x in guess(self.state, self.loop.tears, attempt)]
                self.loop.run(self.points[-1].values, start)
            if not math.isnan(link.mismatch(self.points[attempt].values)[0]):
                if is_binding(self.points[attempt], Loop((), (), ()), link, [()]):
                    return True
                if (idle := idle + 1) == 2:
                    break
        return False


def violations(state: State) -> int:
    """How many of the criteria that choose between solutions it fails."""
    tests = (limit for limit in state.system.criteria if getattr(limit.rule, "selects", False))
    return sum(not limit.met(state.values) for limit in tests if all(name in state.values for name in limit.names))


def loosen(state: State, wanted: Collection[str], failures: list[Failure]) -> list[State]:
    """States in which the wanted names are known, some perhaps only in terms of free ones."""
    loop = _best_loop(state, [name for name in wanted if name not in state.values])
    bases = _bases(state, loop, wanted)
    if bases and (found := _on_any(state, bases[0], wanted)):
        return found
    second_best: list[State] = []
    setbacks: list[Failure] = []
    for attempt in range(_STARTS if loop.residuals else _SAMPLES):
        samples = [guess(state, loop.tears, attempt)]
        fixed: list[int] = []
        if loop.residuals:
            from .newton import Newton

            newton = Newton(state, loop, samples[0])
            if (solution := newton.solve()) is None:
                continue
            samples.append(solution)  # second, since Newton's steps have moved the free names too
            fixed, rows = newton.determined()
            if len(fixed) == len(loop.tears):
                residuals = [loop.residuals[row] for row in rows]
                return _solve_together(state, loop, residuals, (attempt, solution), wanted, failures)
        for sample in samples:
            free = {name: sample[index] for index, name in enumerate(loop.tears) if index not in fixed}
            found = _with_free(state, free, wanted, setbacks)
            if any(not violations(branch) for branch in found):
                return found
            second_best = second_best or found
    for basis in bases[1:]:
        second_best = second_best or _on_any(state, basis, wanted)
    if not second_best:
        failures.append(setbacks[0] if setbacks and not loop.residuals else no_solution(state, loop))
    return second_best


def _bases(state: State, loop: Loop, wanted: Collection[str]) -> list[Sequence[str]]:
    """A few of the tears that may be enough for the answers. First come those from which formulas alone give them.

    Flows that are known only by their ratio fix an outlet temperature, and the exchanger's size needn't be solved for.
    """
    if state.system.problem.is_symbolic or not loop.residuals or len(loop.tears) > _LARGEST_BASIS:
        return []
    basis = list(loop.tears)
    for spare in loop.tears:
        reach = Reach(state)
        for name in basis:
            if name != spare and name not in reach:
                reach.tear(name)
        if all(name in reach for name in wanted):
            basis = reach.tears
    inputs = [name for name in loop.tears if name not in wanted]
    fewer = len(basis) < len(loop.tears) and set(basis) <= set(inputs)
    return [basis if fewer else (), *(inputs[-count:] for count in range(1, len(inputs)))]


def _on_any(state: State, basis: Sequence[str], wanted: Collection[str]) -> list[State]:
    """The states with typical values for `basis`, if the answers are the same for any others."""
    if not basis:
        return []
    branch = state.copy()
    branch.give(dict(zip(basis, guess(state, basis, 0), strict=True)), free=True)
    if any(state.system.broken(name, branch.values) for name in basis):
        return []
    found = close(propagate(branch, [], basis), wanted, [])
    complete = all(name in branch.values for branch in found for name in wanted)
    return found if complete and not any(any(dependence(branch, wanted).values()) for branch in found) else []


def _with_free(state: State, free: dict[str, float], wanted: Collection[str], failures: list[Failure]) -> list[State]:
    branch = state.copy()
    branch.give(free, free=True)
    for name, value in free.items():
        if value not in state.system.quantities[name].range:
            return []
        if limit := state.system.broken(name, branch.values):
            failures.append(refusal(state.system, limit, branch.values))
            return []
    return finish(close(propagate(branch, failures, free), wanted, failures), wanted, failures)


def _solve_together(
    state: State,
    whole: Loop,
    residuals: list[Link],
    begun: tuple[int, list[float]],
    wanted: Collection[str],
    failures: list[Failure],
) -> list[State]:
    """Every distinct solution found from a number of starts; in a large system, the first physical one.

    `begun` holds the number of the first start that converged, and its solution.
    """
    from .newton import Newton

    needed = {name for link in residuals for name in link.names}
    for assignment in whole.chain[::-1]:
        needed |= set(assignment.inputs) if assignment.name in needed else set()
    loop = Loop(whole.tears, tuple(a for a in whole.chain if a.name in needed), tuple(residuals))
    first, first_solution = begun
    solutions: list[list[float]] = []
    found: list[State] = []
    sound: list[float] = []  # the first physical solution

    def take(solution: list[float] | None) -> None:
        if solution and not any(
            all(math.isclose(a, b, rel_tol=1e-5, abs_tol=1e-12) for a, b in zip(solution, s, strict=True))
            for s in solutions
        ):
            solutions.append(solution)
            found.extend(enter_loop(state, loop, solution, failures))
            if not sound and any(not violations(branch) for branch in found):
                sound.extend(solution)

    take(first_solution)
    for attempt in range(first + 1, first + _STARTS):
        if sound and (len(loop.tears) > 3 or attempt - first >= 8):
            break
        newton = Newton(state, whole, guess(state, loop.tears, attempt))
        take((newton.near(sound) if sound else newton).solve())
    for index, name in enumerate(loop.tears) if sound and len(loop.tears) <= 3 else ():
        for factor in () if state.system.quantities[name].is_temperature else (4, 0.25):  # past a maximum, if any
            take(Newton(state, whole, [*sound[:index], sound[index] * factor, *sound[index + 1 :]]).near(sound).solve())
    return finish(close(found, wanted, failures), wanted, failures)


def _lend(state: State, wanted: Collection[str]) -> list[str]:
    """A name that exists in one regime only, as the place of a peak does, gets a value though the samples miss it."""
    lent = []
    for name in sorted(_connected(state, wanted) & state.undefined.keys()) if state.free and state.undefined else ():
        link = state.undefined[name]
        (case, *others), inputs = link.cases, [n for n in link.names if n != name]
        alone = not any(k.explicit_in(name) for k in state.system.links_of[name] if k is not link.whole)
        if alone and not others and link.explicit_in(name) and not state.tainted.isdisjoint(names_of(*case.guard)):
            value = evaluate(case.step.rhs, {n: state.values[n] for n in inputs})
            if not math.isnan(value) and not is_point(case.guard):
                state.enter(Assignment(name, link), {name: value})
                lent.append(name)
    return lent


def finish(states: list[State], wanted: Collection[str], failures: list[Failure]) -> list[State]:
    """Carry each state on until the wanted names are known, or are seen to be undefined."""
    found = []
    for state in states:
        if lent := _lend(state, wanted):
            found += finish(close(propagate(state, failures, lent), wanted, failures), wanted, failures)
            continue
        missing = [name for name in wanted if name not in state.values]
        stuck = not missing or any(
            name in state.undefined and state.undefined[name].explicit_in(name) for name in missing
        )
        found += [state] if stuck else loosen(state, wanted, failures)
    return found
