"""ODEs that yield to integration: directly, after an integrating factor, or by Kirchhoff's transform."""

from __future__ import annotations

from ...symbolic.algebra.elementary import expand, factored, negated, polynomial, terms_of, tidy, times, total
from ...symbolic.algebra.terms import build, split
from ...symbolic.calculus.operators import antiderivative, carry_out, differentiate
from ...symbolic.tree.expression import ONE, ZERO, Call, Derivative, Equation, Expr, Integral, call, multiply
from ...symbolic.tree.quantity import Quantity
from ..calculus_moves import CalculusMoves, separated
from ..step import Step, prose
from .linear import LinearForm, constant, constants_in, order_of


def _exact(equation: Equation, function: Quantity) -> tuple[Equation, Expr] | None:
    """The equation as d(...)/dx = f(x), and the factor that it was divided by to get there."""
    terms = terms_of(tidy(carry_out(equation.residual)))
    own = [term for term in terms if build(term).varies_with(function)]
    if len(own) != 1:
        return None
    factor, part = own[0].apart(function)
    derivative = build(part)
    if not isinstance(derivative, Derivative):
        return None
    rest = total(term.negated() for term in terms if term is not own[0])
    return Equation(derivative, times(rest, tidy(1 / build(factor)))), build(factor)


def integrate_directly(
    d: CalculusMoves, step: Step, function: Quantity, start: Expr, closed: bool = True
) -> Step | None:
    """Integrate as often as the order asks. With k(T) under the derivative the result is implicit."""
    variable = function.of[0]
    if _exact(step.equation, function) is None and separated(step.equation, function) is None:
        return None
    while order := order_of(step.equation):
        count = len(constants_in(step.equation))
        text = prose("Integrate again:" if count else "Integrate once:" if order > 1 else "Integrate:")
        if found := _exact(step.equation, function):
            exact, factor = found
            if exact != step.equation:
                with d.folded(factor == ONE):
                    step = d.recast(step, exact, prose("Solve for the derivative:"))
        elif parts := separated(step.equation, function):
            apart = Equation(tidy(parts[0] * Derivative(function, variable)), expand(parts[1]))
            if apart != step.equation:
                step = d.recast(step, apart, "Separate the variables:")
            text = prose("By the chain rule the left side is the derivative of an integral in {}, so", function)
            if count:
                kirchhoff = Integral(parts[0], function, ZERO, function)
                text = prose("The left side is the derivative of Kirchhoff's variable {}. Integrate:", kirchhoff)
        else:
            return None
        step = d.integrate(step, variable, constant(count + 1), text, start, closed)
    if step.lhs != function and set(polynomial(step.lhs, function) or {}) == {1}:
        factor = tidy(step.lhs / function)
        step = d.divide(step, factor)
    return step


def _exponential(exponent: Expr) -> Expr:
    """exp of a sum, with exp(n ln x) written as a power."""
    factors = []
    for term in terms_of(exponent):
        logs = [b for b, n in term.powers.items() if n == 1 and isinstance(b, Call) and b.name == "ln"]
        rest = build(term.times(split(logs[0]), -1)) if logs else ONE
        factors.append(logs[0].arguments[0] ** rest if logs else call("exp", build(term)))
    return tidy(multiply(factors))


def integrating_factor(d: CalculusMoves, step: Step, form: LinearForm, start: Expr) -> Step | None:
    """For a linear equation in just the two highest derivatives."""
    if form.order > 1 and any(coefficient != ZERO for coefficient in form.coefficients[:-2]):
        return None
    exponent = antiderivative(form.coefficients[-2], form.variable)
    if exponent is None:
        return None
    factor = _exponential(exponent)
    inner = form.function if form.order == 1 else Derivative(form.function, form.variable, form.order - 1)
    if form.equation != step.equation:
        step = d.recast(step, form.equation, "Write it in standard form:")
    exact = Equation(Derivative(tidy(factor * inner), form.variable), times(form.forcing, factor))
    step = d.recast(
        step, exact, prose("Multiply by the integrating factor {}. The left side is then one derivative:", factor)
    )
    if form.order > 1:
        return integrate_directly(d, step, form.function, start)
    return d.divide(d.integrate(step, form.variable, constant(1), "Integrate:", start), factor)


def as_flux(d: CalculusMoves, step: Step, function: Quantity) -> Step | None:
    """Undo the product rule in k(T) T'' + k'(T) T'², so that Kirchhoff's transform applies."""
    variable = function.of[0]
    residual = tidy(carry_out(step.equation.residual, product_rule=True))
    leading = (polynomial(residual, Derivative(function, variable, 2)) or {}).get(1)  # type: ignore[call-overload]
    if leading is None or not leading.varies_with(function):
        return None
    flux = tidy(factored(leading) * Derivative(function, variable))
    rest = expand(residual - differentiate(flux, variable))
    if rest.varies_with(function):
        return None
    exact = Equation(Derivative(flux, variable), negated(rest))
    return d.recast(step, exact, "By the product rule the derivatives are those of one flux:")
