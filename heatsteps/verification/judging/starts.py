"""The solutions from which samples start: the problem solved once, with its free names at typical values."""

import dataclasses
from collections.abc import Collection, Iterator, Mapping

from ...derive.record import Record
from ...errors import ProblemError
from ...problem.problem import Problem
from ...solver.links import is_explicit
from ...solver.search.degrees_of_freedom import finish, violations
from ...solver.search.propagation import Failure, propagate
from ...solver.search.solutions import explore
from ...solver.search.tearing import close
from ...solver.state import Conflict, State
from ...solver.system import System
from ...symbolic.algebra.intervals import never_zero
from ...symbolic.tree.expression import ZERO, At, Binding, Derivative, Measured
from ...symbolic.tree.quantity import Quantity, Role
from ..verdict import Undecided
from .draws import NEAR, Draws

_SEARCHES, _LARGEST_FACTORED = 60, 60
_UNFACTORED = (At, Binding, Derivative, Measured)


def model_alone(problem: Problem) -> Problem:
    """Without the equations that say what the values are; those that define a name of the user's own stay."""

    def defines(step_lhs: object) -> bool:
        return isinstance(step_lhs, Quantity) and step_lhs.role == Role.OWN and step_lhs.name not in problem.givens

    kept = (s for s in problem.equations if defines(s.lhs) and is_explicit(s.equation, s.lhs.quantities[0].name))
    return dataclasses.replace(problem, equations=tuple(kept))


def branches(problem: Problem) -> Iterator[Problem]:
    """The problem with one factor in place of each equation that has several, since algebra follows only one."""
    for index, step in enumerate(problem.equations):
        unknown = [q for q in step.equation.quantities if q.name not in problem.givens]
        if len(unknown) < 2 or step.equation.size > _LARGEST_FACTORED or step.equation.has(*_UNFACTORED):
            continue
        if (
            all(sum(node == q for node in step.equation.walk()) == 1 for q in unknown)
            and ZERO not in step.equation.children
        ):
            continue
        from ...symbolic.sympy.bridge import factors

        found = [factor for factor in factors(step.equation.residual) or () if not never_zero(factor)]
        # A name that is only a common factor, as a mass on both sides is, is not meant to be zero.
        found = [f for f in found if f.children or sum(f in other.quantities for other in found) > 1]
        for factor in found if len(found) > 1 else ():
            branch = Record(check_each=False).given(factor.equals(0))
            yield dataclasses.replace(
                problem, equations=(*problem.equations[:index], branch, *problem.equations[index + 1 :])
            )


def settle(system: System, givens: Mapping[str, float]) -> list[State]:
    """All that the givens fix. Of givens that nearly agree the most derived is left out, so the rest are exact."""
    givens = dict(givens)
    while True:
        states, failures = explore(system, givens, ())
        if states:
            return states
        conflict = next((failure for failure in failures if isinstance(failure, Conflict)), None)
        spare = [n for n in conflict.state.inputs_of(conflict.link.names) if n in givens] if conflict else []
        if not spare:
            raise _reason(failures)
        del givens[max(reversed(spare), key=lambda name: min(system.quantities[name].role, Role.DERIVED))]


def _reason(failures: list[Failure]) -> Undecided:
    cause = next((failure.cause for failure in failures if isinstance(failure, ProblemError)), "")
    return Undecided(f"No solution of the problem was found to try it on. {cause}".strip())


def _complete(states: list[State], wanted: Collection[str], failures: list[Failure]) -> list[State]:
    """Results are asked for one at a time, and before inputs, so that it is the inputs that stay free."""
    quantities = states[0].system.quantities if states else {}
    for name in sorted(wanted, key=lambda n: (quantities[n].role < Role.DERIVED, n)) if states else ():
        states = [found for state in states for found in _as_input(state, name) or finish([state], [name], failures)]
    least = min(map(violations, states), default=0)
    return [state for state in states if violations(state) == least]


def _as_input(state: State, name: str) -> list[State]:
    """Where nothing is given, nothing can have fixed an input."""
    system, quantity = state.system, state.system.quantities[name]
    given = set(state.values) - set(state.sources) - set(state.free) - set(system.problem.constants)
    if name in state.values or quantity.role >= Role.DERIVED or given or system.problem.equations:
        return []
    branch = state.copy()
    branch.give({name: quantity.typical}, free=True)
    return [] if system.broken(name, branch.values) else close(propagate(branch, [], [name]), [name], [])


def draws_for(state: State) -> Draws:
    quantities = state.system.quantities
    inputs = [name for name in state.values if name not in state.sources and quantities[name].role != Role.CONSTANT]
    known = {quantities[name]: state.values[name] for name in (*inputs, *state.free)}
    return Draws([quantities[name] for name in state.free], known, state.system.problem.display.ice_point)


def bases(settled: list[State], wanted: Collection[str]) -> list[State]:
    """Each physical solution, with a value for every wanted name."""
    failures: list[Failure] = []
    states = _complete(settled, wanted, failures)
    if not states:
        raise _reason(failures)
    if whole := [state for state in states if all(name in state.values for name in wanted)]:
        return whole
    draws = draws_for(states[0])  # a name such as the place of a peak exists only for some inputs
    for attempt in range(_SEARCHES if states[0].free else 0):
        free, state = draws.propose(NEAR + attempt, 1.0, {}), settled[0].copy()
        state.give(free, free=True)
        if not any(state.system.broken(name, state.values) for name in free):
            found = _complete(propagate(state, failures, free), wanted, failures)
            if whole := [state for state in found if all(name in state.values for name in wanted)]:
                return whole
    missing = min(name for name in wanted if name not in states[0].values)
    raise Undecided(f"{missing} has no value here.")


def eased(settled: list[State], wanted: Collection[str]) -> list[State]:
    """Where t is an integral up to T, it is far quicker to draw T and work out t than to search for T."""
    system = settled[0].system
    for link in system.links if any(system.quantities[name].role >= Role.DERIVED for name in wanted) else ():
        probe = next((n for n in link.names if system.quantities[n].role == Role.PROBE and link.explicit_in(n)), None)
        fields = [name for name in link.names if system.quantities[name].role == Role.DERIVED]
        if probe and any(link.formulas(name) is None and name not in settled[0].values for name in fields):
            settled = finish(settled, [probe], []) or settled
    return settled
