"""Fixes the constants of a general solution by its boundary conditions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import DerivationError
from ...symbolic.algebra.elementary import collect, factored, polish, polynomial, terms_of, tidy, times
from ...symbolic.algebra.simplify import denominator, paired, simplest
from ...symbolic.algebra.terms import Term, build
from ...symbolic.calculus.limits import is_unbounded, limit
from ...symbolic.calculus.operators import differentiate
from ...symbolic.tree.expression import INFINITY, ZERO, Add, At, Call, Derivative, Equation, Expr, Integral
from ...symbolic.tree.quantity import Quantity
from ..algebra_moves import in_form
from ..calculus_moves import CalculusMoves
from ..claims import Bounded, Follows, Limit, Satisfies
from ..isolation import isolate
from ..moves import move
from ..step import Step, Text, prose
from .linear import constants_in, order_of


@dataclass(frozen=True)
class Finite:
    """The condition that the solution stays finite at `point`."""

    point: Expr
    text: Text = "The solution must stay finite."


Condition = Step | Finite


@move
def apply_conditions(d: CalculusMoves, general: Step, conditions: Sequence[Condition], text: Text = "") -> Step:
    """Fix one constant at a time, simplest first, putting each back before the next."""
    function = general.lhs
    assert isinstance(function, Quantity)
    solution, waiting = general, []
    for condition in conditions:
        if isinstance(condition, Finite):
            solution = keep_finite(d, solution, function.of[0], condition)
        elif is_far(condition):
            words = prose("By {} the solution stays finite far away.", condition)
            solution = keep_finite(d, solution, function.of[0], Finite(INFINITY, words))
            waiting.append(condition)
        else:
            regular = _regular_at(d, solution, condition)
            waiting += [] if regular is not solution and _levels_off(regular) else [condition]
            solution = regular
    while waiting:
        condition = min(waiting, key=lambda c: len(constants_in(_imposed(solution, c))))
        waiting.remove(condition)
        solution = _impose(d, solution, condition, last=not waiting, text=text)
    if left := constants_in(solution.equation):
        raise DerivationError(f"The conditions leave {left[0]} open.")
    return solution


def _regular_at(d: CalculusMoves, solution: Step, condition: Step) -> Step:
    """A level profile on an axis, T'(0) = 0, rules out the terms that are infinite there."""
    assert isinstance(solution.lhs, Quantity)
    if not is_level(condition):
        return solution
    words = prose("By {} the solution has no singularity there.", condition)
    return keep_finite(d, solution, solution.lhs.of[0], Finite(ZERO, words))


def _levels_off(solution: Step) -> bool:
    """Whether a gradient that is left as an integral, and so is 0/0 on the axis, tends to zero there."""
    assert isinstance(solution.lhs, Quantity)
    variable = solution.lhs.of[0]
    slope = differentiate(solution.rhs, variable)
    return slope.has(Integral) and not constants_in(slope) and is_unbounded(1 / slope, variable, ZERO)


def is_level(condition: Condition) -> bool:
    """Whether it says that the gradient is zero at the origin."""
    if isinstance(condition, Finite) or condition.rhs != ZERO:
        return False
    places = [node for node in condition.lhs.walk() if isinstance(node, At)]
    return len(places) == 1 and places[0].point == ZERO and isinstance(places[0].operand, Derivative)


def is_far(condition: Step) -> bool:
    return any(isinstance(node, At) and node.point == INFINITY for node in condition.equation.walk())


def _imposed(solution: Step, condition: Step) -> Equation:
    """The condition with the solution put into it."""
    equation = condition.equation.replace({solution.lhs: solution.rhs})
    for node in [node for node in equation.walk() if isinstance(node, At) and node.point == INFINITY]:
        value = limit(in_form(node.operand.equals(0)).lhs, node.variable, INFINITY)
        if value is None:
            raise DerivationError(f"The solution has no limit as {node.variable} grows.")
        equation = equation.replace({node: value})
    try:
        return in_form(equation)
    except ZeroDivisionError:
        raise DerivationError(f"The solution is singular where {condition.equation} is imposed.") from None


@move
def keep_finite(d: CalculusMoves, solution: Step, variable: Quantity, condition: Finite) -> Step:
    """Drop each term that would be infinite."""
    point = condition.point
    for unknown in constants_in(solution.equation):
        factor = (polynomial(solution.rhs, unknown) or {}).get(1)  # type: ignore[call-overload]
        if factor is not None and is_unbounded(factor, variable, point):
            text = prose("{} But {} grows without limit as {} tends to {}, so", condition.text, factor, variable, point)
            rule = d.record(unknown.equals(0), text, Bounded((solution,), variable, point))
            solution = d.substitute(solution, rule, text="That leaves", form="tidy")
    return solution


def _impose(d: CalculusMoves, solution: Step, condition: Step, last: bool, text: Text) -> Step:
    equation = _imposed(solution, condition)
    unknowns = constants_in(tidy(equation.residual))
    if not unknowns:
        if simplest(equation.residual) != ZERO:
            raise DerivationError(f"No solution of the equation meets {condition.equation}.")
        return solution
    routes = [found[0] for unknown in unknowns[::-1] if len(found := isolate(equation, unknown)) == 1]
    if not routes:
        raise DerivationError(f"{equation} can't be solved for a constant.")
    shortest = min(route[-1].equation.size for route in routes)
    route = next(route for route in routes if route[-1].equation.size <= shortest + 2)
    far = is_far(condition)
    if far:
        assert isinstance(solution.lhs, Quantity)
        value = limit(solution.rhs, solution.lhs.of[0], INFINITY) or ZERO
        ending = Equation(solution.lhs.at(solution.lhs.of[0], INFINITY), value)
        text_there = prose("As {} grows without limit, {} tends to", solution.lhs.of[0], solution)
        solution_there = d.record(ending, text_there, Limit((solution,), solution.lhs.of[0], INFINITY))
    claim = Follows((solution_there if far else solution, condition))
    words = prose("Apply {} to {}:", condition, solution_there if far else solution)
    if len(route) == 1 and not route[0].text:  # it is solved already, if perhaps the wrong way round
        rule = d.record(route[0].equation, words, claim)
    else:
        rule = d.follow(d.record(equation, words, claim), route, "so", "simplest")
    rhs = tidy(solution.rhs.replace({rule.lhs: rule.rhs}))
    rhs = _constant_first(polish(collect(rhs, constants_in(rhs))) if constants_in(rhs) else _neat(rhs), solution.lhs)
    words = prose("Put this back into {}:", solution)
    if not last or far:
        return d.record(Equation(solution.lhs, rhs), words, Follows((solution, rule)))
    ode, conditions = _origins(rule)
    return d.record(Equation(solution.lhs, rhs), text or words, Satisfies((solution, rule), (*ode, *conditions)))


def _cleared(expr: Expr) -> Expr:
    """With no function dividing inside a bracket: I_0 + (I_1/K_1) K_0 over its like has K_1 multiplied through."""
    brackets = [base for term in terms_of(expr) for base in term.powers if isinstance(base, Add)]
    below = {b: Term(powers={f: n for f, n in denominator(b).powers.items() if f.has(Call)}) for b in brackets}
    cleared = tidy(expr.replace({b: times(b, build(under)) / build(under) for b, under in below.items()}))
    return cleared if any(under.powers for under in below.values()) and cleared.size <= expr.size else expr


def _neat(expr: Expr) -> Expr:
    expr = polish(paired(_cleared(tidy(expr))))
    return min(expr, polish(factored(expr)), key=lambda form: form.size)


def _constant_first(expr: Expr, function: Expr) -> Expr:
    """T_1 + C x rather than C x + T_1."""
    assert isinstance(function, Quantity)
    terms = [build(term) for term in terms_of(expr)]
    level = [term for term in terms if isinstance(term, Quantity) and not term.varies_with(function.of[0])]
    return sum((term for term in terms if term not in level), sum(level, ZERO)) if level else expr


def _origins(rule: Step) -> tuple[list[Equation], list[Equation]]:
    """The ODE and the conditions that the steps up to `rule` came from, for the final check."""
    ode: list[Equation] = []
    conditions: list[Equation] = []
    waiting, seen = [rule], set()
    while waiting:
        step = waiting.pop()
        if step in seen:
            continue
        seen.add(step)
        if constants_in(step.equation):
            waiting += step.claim.premises
        elif step.equation.has(At):
            if not is_far(step):
                conditions.append(step.equation)
        elif order_of(step.equation):
            ode.append(step.equation)
    return ode, conditions
