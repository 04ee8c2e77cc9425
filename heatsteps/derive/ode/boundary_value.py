"""A whole problem, an ODE with its conditions, solved by whichever route it allows."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...errors import CheckError, DerivationError
from ...symbolic.algebra.elementary import polynomial, tidy
from ...symbolic.calculus.limits import is_unbounded
from ...symbolic.calculus.operators import carry_out, differentiate
from ...symbolic.numeric.evaluation import evaluate, holds
from ...symbolic.print.text import to_text
from ...symbolic.tree.expression import INFINITY, ONE, ZERO, At, Derivative, Expr, Integral, Less, Numerical
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.tree.symbols import subscripted
from ..calculus_moves import CalculusMoves, separated
from ..isolation import isolate
from ..provisos import domain, stated
from ..step import Step, ancestry, prose
from .conditions import Condition, Finite, apply_conditions, is_far, is_level, keep_finite
from .linear import LinearForm, constants_in, linear_form, order_of
from .methods import general_solution
from .numerical import numerical_solution, solve_numerically
from .second_order import Choice


@dataclass
class Outcome:
    """`relations` fix any end values that algebra couldn't. `branch` picks the right root of an implicit profile.

    Where the start decides between two formulas, `cases` holds each with its condition. A closed form may run on where
    the solution has ended, so it must agree with `march`, if there is one.
    """

    profile: Step
    relations: list[Step] = field(default_factory=list)
    assumed: list[Less] = field(default_factory=list)
    branch: list[Less] = field(default_factory=list)
    cases: list[tuple[Step, tuple[Less, ...]]] = field(default_factory=list)
    march: Numerical | None = None


def points_of(condition: Condition) -> list[Expr]:
    if isinstance(condition, Finite):
        return [condition.point]
    return list(dict.fromkeys(node.point for node in condition.equation.walk() if isinstance(node, At)))


def solve_problem(
    d: CalculusMoves, ode: Step, function: Quantity, conditions: Sequence[Condition], values: Mapping[str, float]
) -> Outcome:
    points = [point for condition in conditions for point in points_of(condition)]
    choice = Choice("exponential" if INFINITY in points else "hyperbolic", start=points[0], values=values)
    choice.scale = next((point for point in points if point not in (ZERO, INFINITY)), ONE)
    singular = any(isinstance(condition, Finite) for condition in conditions)
    form = linear_form(ode.equation, function)
    if form is not None and form.order == 2 and any(map(is_level, conditions)):
        singular |= is_unbounded(form.coefficients[1], form.variable, ZERO)
    if singular and form is not None and polynomial(form.forcing, form.variable) is None:
        choice.closed = False  # closed forms would each be infinite there, though their sum is not
    d.section("General solution")
    march = _march(ode, function, conditions, form) if len(set(points)) == 1 and not singular else None
    try:
        if form is None and len(conditions) == 1 and _is_value(conditions[0], function):
            outcome = _by_separation(d, ode, function, conditions[0])
        else:
            general = general_solution(d, ode, function, choice)
            if general.lhs != function and len(set(points)) < len(conditions):
                raise DerivationError("An implicit solution needs its conditions at different points.")
            d.section("Constants")
            outcome = _fix_constants(d, general, function, conditions)
        if march is not None:
            _require_start(outcome, march, points[0], values)
    except (DerivationError, ZeroDivisionError):
        if march is None and d.steps[-1].section == "Constants":
            raise
        d.section("Numerical solution")
        profile = solve_numerically(d, ode, function, conditions, values)
        if not _are_sound([profile]):
            raise DerivationError("It has no closed solution, and no numerical one is found.") from None
        return Outcome(profile)
    outcome.assumed, outcome.march = choice.assumed, march
    return outcome


def _march(ode: Step, function: Quantity, conditions: Sequence[Condition], form: LinearForm | None) -> Numerical | None:
    """The numerical solution of an initial-value problem, unless it is sure to exist everywhere."""
    parts = (*form.coefficients, form.forcing) if form else ()
    if form and not any(form.variable in p.subject.quantities for part in parts for p in domain(part)):
        return None
    try:
        return numerical_solution(ode, function, conditions)
    except DerivationError:
        return None


def _are_sound(steps: Sequence[Step]) -> bool:
    try:
        return all(step.status for step in ancestry(steps))
    except CheckError:
        return False


def _require_start(outcome: Outcome, march: Numerical, start: Expr, values: Mapping[str, float]) -> None:
    """The closed form must pass its checks, and have a value at the start, which it lacks at an equilibrium."""
    function, cases = march.symbol, outcome.cases or [(outcome.profile, ())]
    known = {q.name: q.typical for q in march.quantities} | dict(values)
    known[function.of[0].name] = evaluate(start, known)
    known[function.name] = evaluate(march, known)
    lines = [step.equation for step, guard in cases if all(holds(condition, known) for condition in guard)]
    settled = all(q.name in values for q in march.quantities if q != function.of[0]) and not outcome.relations
    if settled and not (lines and math.isfinite(evaluate(lines[0].residual, known))):
        raise DerivationError("The closed form has no value at the start.")
    if not _are_sound([step for step, _ in cases]):
        raise DerivationError("The closed form doesn't hold for every start.")


def _is_value(condition: Condition, function: Quantity) -> bool:
    """Whether it has the form T(a) = something known."""
    if not isinstance(condition, Step) or not isinstance(condition.lhs, At):
        return False
    return condition.lhs.operand == function and not condition.rhs.has(At) and not is_far(condition)


def _is_linear(condition: Condition) -> bool:
    if isinstance(condition, Finite):
        return True
    residual = tidy(carry_out(condition.equation.residual))
    values = {node for node in residual.walk() if isinstance(node, At)}
    slopes = [polynomial(residual, value) for value in values]
    return all(s is not None and set(s) <= {0, 1} and not any(c.has(At) for n, c in s.items() if n) for s in slopes)


def _by_separation(d: CalculusMoves, ode: Step, function: Quantity, start: Condition) -> Outcome:
    assert isinstance(start, Step) and isinstance(start.lhs, At)
    if separated(ode.equation, function) is None:
        raise DerivationError("The variables don't separate.")
    text = prose("Separate the variables, and integrate from the state {}:", start)
    profile = d.evaluate(d.separate(ode, function, start.lhs.point, start.rhs, text))
    if any(isinstance(node, Integral) and node.variable == function for node in profile.equation.walk()):
        raise DerivationError("The integral has no closed form.")
    routes = isolate(profile.equation, function, True)
    there = {function: start.rhs, function.of[0]: start.lhs.point}
    guards = [tuple(_at(stage.side, there) for stage in route if stage.side) for route in routes]
    if not routes or len(set(guards)) < len(routes):
        return Outcome(profile)
    cases = []
    for route, guard in zip(routes, guards, strict=True):
        if not any(proviso.is_impossible for proviso in stated(guard)):
            guard = tuple(c for c in guard if not all(proviso.is_discharged for proviso in stated([c])))
            cases.append((d.follow(profile, route, prose("Solve {} for {}:", profile, function)), guard))
    return Outcome(cases[0][0], cases=cases) if cases else Outcome(profile)


def _at(condition: Less, values: Mapping[Quantity, Expr]) -> Less:
    return Less(tidy(condition.lhs.replace(values)), tidy(condition.rhs.replace(values)), condition.or_equal)


def _fix_constants(d: CalculusMoves, general: Step, function: Quantity, conditions: Sequence[Condition]) -> Outcome:
    """A condition that the constants can't be solved from waits, while its end's value stands in for it."""
    explicit, variable = general.lhs == function, function.of[0]
    simple: list[Condition] = []
    waiting: list[tuple[Step, Step]] = []
    for condition in conditions:
        if isinstance(condition, Finite) or _is_value(condition, function) or (explicit and _is_linear(condition)):
            simple.append(condition)
            continue
        point = points_of(condition)[0]
        end = _end_value(
            function, point, {q.name for q in (*general.equation.quantities, *condition.equation.quantities)}
        )
        simple.append(
            d.define(
                function.at(variable, point).equals(end),
                prose("Leave {} for now, and name the value there:", condition),
            )
        )
        waiting.append((condition, simple[-1]))  # type: ignore[arg-type]
    profile = apply_conditions(d, general, simple) if explicit else _fix_implicitly(d, general, variable, simple)
    outcome = Outcome(profile)
    for condition, naming in waiting:
        assert isinstance(naming.lhs, At)
        with d.folded():
            slope = d.solve_for(d.differentiate(profile, variable), Derivative(function, variable))
        slope = d.at(
            slope, variable, naming.lhs.point, naming, text=prose("By {}, the gradient at that end is", profile)
        )
        text = prose("Then {} is an equation for {}:", condition, naming.rhs)
        outcome.relations.append(d.substitute(condition, slope, naming, text=text))
    if not explicit:
        rate = differentiate(general.lhs, variable).replace({Derivative(function, variable): ONE})
        ends = [c.rhs for c in simple if isinstance(c, Step)]
        ends.sort(key=lambda end: any(end == naming.rhs for _, naming in waiting))
        outcome.branch = [
            Less(ZERO, rate.replace({function: e}) * rate.replace({function: ends[0]})) for e in (function, *ends[1:])
        ]
    return outcome


def _end_value(function: Quantity, point: Expr, taken: set[str]) -> Quantity:
    word = "".join(letter for letter in to_text(point) if letter.isalnum())
    name = f"{function.name}_{word}"
    word += "e" * (name in taken)
    meaning = f"value of {function.name} at {to_text(point)}"
    return function.but(
        name=f"{function.name}_{word}",
        meaning=meaning,
        symbol=subscripted(function.latex, word),
        of=(),
        role=Role.DERIVED,
    )


def _fix_implicitly(d: CalculusMoves, solution: Step, variable: Quantity, conditions: Sequence[Condition]) -> Step:
    for condition in sorted(conditions, key=lambda c: isinstance(c, Step)):
        if isinstance(condition, Finite):
            solution = keep_finite(d, solution, variable, condition)
            continue
        there = d.at(
            solution, variable, points_of(condition)[0], condition, text=prose("Apply {} to {}:", condition, solution)
        )
        if not constants_in(there.equation):
            raise DerivationError(f"No solution of the equation meets {condition.equation}.")
        rule = d.solve_for(there, constants_in(there.equation)[-1], "so")
        solution = d.substitute(solution, rule, text=prose("Put this back into {}:", solution))
    if constants_in(solution.equation) or order_of(solution.equation):
        raise DerivationError("The conditions leave a constant open.")
    return solution
