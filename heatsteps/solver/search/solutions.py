"""Solves one row of givens: every physical solution, or the reason why there is none."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from ...errors import ProblemError, listed
from ...symbolic.numeric.roots import MOST_ROOTS
from ...symbolic.tree.quantity import Role
from ..links import Values
from ..state import Conflict, State, Unphysical
from ..system import System
from .degrees_of_freedom import finish, violations
from .inversion import involved, refusal
from .propagation import Failure, propagate
from .replay import dependence, replay
from .tearing import close

TOLERANCE = 0.01


class TooFew(ProblemError):
    """The givens don't fix an answer."""


@dataclass
class Found:
    """`depends` lists, for each wanted name, the free names that it varies with."""

    states: list[State]
    depends: dict[str, list[str]]
    notes: list[str] = field(default_factory=list)


def search(system: System, givens: Values, wanted: Sequence[str], symbolic: bool = False) -> Found:
    """With `symbolic`, any name may stay a symbol; otherwise only the probes and the problem's `symbols`."""
    notes: list[str] = []
    try:
        states = _consistent(system, dict(givens), wanted, notes)
    except ProblemError:
        system.check(givens)
        raise
    if notes:
        system.check(givens)
    least = min(map(violations, states))
    states = _distinct([state for state in states if violations(state) == least], wanted)
    if len(states) > MOST_ROOTS:
        states = states[:1]
        notes.append("The equations have many solutions, as when one of them is periodic. The first is given.")
    for name in (name for name in wanted if name not in states[0].values):
        link = states[0].undefined.get(name)
        if link is not None and link.explicit_in(name):
            behind = involved(states[0], [n for n in link.names if n != name])
            equation = (link.active(states[0].values) or link.cases[0]).step.equation
            cause = f"{name} is not defined here: with {behind}, {equation} has no value."
            raise ProblemError(cause, "Ask for another quantity, or change those values.", key=system.key(name))
    depends = dependence(states[0], wanted)
    _refuse_too_few(states[0], depends, symbolic)
    return Found(states, depends, notes)


def explore(system: System, givens: Values, wanted: Collection[str]) -> tuple[list[State], list[Failure]]:
    state = State(system)
    state.give({**system.problem.constants, **givens})
    for name in givens:
        if limit := system.broken(name, state.values):
            return [], [refusal(system, limit, state.values)]
    failures: list[Failure] = []
    return finish(close(propagate(state, failures), wanted, failures), wanted, failures), failures


def _distinct(states: list[State], wanted: Sequence[str]) -> list[State]:
    """Smallest first, though a positive value of the user's own name goes before a negative one."""
    quantities = states[0].system.quantities
    complete = [state for state in states if all(name in state.values for name in wanted)]

    def place(name: str, value: float) -> tuple[bool, float]:
        own = quantities[name].role == Role.OWN or not quantities[name].meaning
        return (value < 0, abs(value)) if own else (False, value)

    complete.sort(key=lambda state: [place(name, state.values[name]) for name in wanted])
    found: list[State] = []
    for state in complete:
        if not any(
            all(math.isclose(state.values[n], other.values[n], rel_tol=1e-7) for n in wanted) for other in found
        ):
            found.append(state)
    return found or states[:1]


def _consistent(system: System, givens: dict[str, float], wanted: Collection[str], notes: list[str]) -> list[State]:
    """Givens that nearly agree are planned with as if they agreed exactly, and then used as typed."""
    exact = dict(givens)
    spare: list[str] = []
    while True:
        states, failures = explore(system, {n: v for n, v in givens.items() if n not in spare}, [*wanted, *spare])
        if states:
            break
        conflict = next((failure for failure in failures if isinstance(failure, Conflict)), None)
        if conflict is None:
            assert isinstance(failures[0], Unphysical)
            raise failures[0]
        spare.append(_most_derived(conflict, givens))
    if not spare:
        return states
    best = min(states, key=lambda s: max(_disagreement(system, givens, n, s.values.get(n, math.inf)) for n in spare))
    for name in spare:
        exact[name] = _agreed(best, givens, name, notes)
    states, failures = explore(system, exact, wanted)
    for state in states:
        typed = replay(state, state.plan(state.sources), {name: givens[name] for name in spare})
        state.values = {name: value for name, value in typed.items() if not math.isnan(value)}
    return states or [best]


def _most_derived(conflict: Conflict, givens: Values) -> str:
    state, system = conflict.state, conflict.state.system
    names = [name for name in state.inputs_of(conflict.link.names) if name in givens]
    if not names:
        raise ProblemError(
            f"The equations contradict each other: {conflict.link.cases[0].step.equation} can't hold.",
            "Take one out.",
            key="equations",
        )
    order = list(givens)
    return max(
        names, key=lambda n: (min(system.quantities[n].role, Role.DERIVED), n in conflict.link.names, order.index(n))
    )


def _disagreement(system: System, givens: Values, name: str, value: float) -> float:
    """As a part of the given; for a temperature, of the span between the highest and the lowest."""
    if system.quantities[name].is_temperature:
        temperatures = [v for n, v in givens.items() if system.quantities[n].is_temperature]
        return abs(value - givens[name]) / (max(temperatures) - min(temperatures) or 1e-300)
    return abs(value - givens[name]) / (abs(givens[name]) or 1e-300)


def _agreed(state: State, givens: Values, name: str, notes: list[str]) -> float:
    system = state.system
    typed = system.stated(name, givens)
    if name not in state.values or (name in state.tainted and dependence(state, [name])[name]):
        raise ProblemError(
            f"{typed} can't hold together with the other givens.", "Correct it, or leave it out.", key=system.key(name)
        )
    error, others = _disagreement(system, givens, name, state.values[name]), involved(state, [name])
    follows = system.stated(name, state.values)
    if error > TOLERANCE:
        cause = f"The givens conflict: {typed}, but from {others} it follows that {follows}."
        raise ProblemError(cause, "Correct one of them, or leave one out.", key=system.key(name))
    notes.append(
        f"There are more givens than needed. {typed} agrees within {100 * TOLERANCE:g} % with {follows}, "
        "which follows from the others; all are used as typed."
    )
    return state.values[name]


def _refuse_too_few(state: State, depends: dict[str, list[str]], symbolic: bool) -> None:
    system = state.system
    quantities = system.quantities
    for name, free in depends.items():
        allowed = [
            n
            for n in free
            if n not in depends and (symbolic or n in system.problem.symbols or quantities[n].role == Role.PROBE)
        ]
        missing = [n for n in free if n not in allowed]
        if not missing:
            continue
        if missing == [name]:
            raise TooFew(
                f"Too few givens: nothing fixes {name}.",
                "Give more quantities, or add an equation.",
                key=system.key(name),
            )
        aliases = {
            part.names[local].name: f"{part.name}.{alias}".lstrip(".")
            for part in system.problem.parts
            for alias, local in part.study.aliases.items()
            if local in part.names
        }
        asked = [n for n in missing if n in depends]
        described = [
            aliases.get(n, n) + (f" ({quantities[n].meaning})" if quantities[n].meaning else "")
            for n in missing
            if n not in asked
        ]
        remedy = f"Give {listed(described[:10])}" if described else f"Give {listed(asked)} instead of asking for it"
        if len(missing) == 1 and (others := _instead(state, missing[0], depends)):
            remedy += f", or else {'one of ' * (len(others) > 1)}{listed((aliases.get(n, n) for n in others), 'or')}"
        raise TooFew(
            f"Too few givens to find {name}.",
            f"{remedy}. To keep a name as a symbol, list it in symbols.",
            key=system.key(name),
        )


def _instead(state: State, missing: str, wanted: Collection[str]) -> list[str]:
    """Other quantities that would fix the missing one."""
    names = [n for n in state.system.quantities if n in state.tainted and n in state.sources and n not in wanted][:40]
    return [name for name, free in dependence(state, names).items() if free == [missing]][:6]
