"""Tests of the claims about limits, extremes, definite integrals and numerical solutions."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import islice

import sympy

from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import INFINITY, At, Derivative, Expr, Numerical
from ...symbolic.tree.quantity import Quantity
from ..claims import Bounded, Computed, Extremum, Limit, Quadrature
from ..step import Step
from .kernel import vanishes, weakest
from .meaning import Meaning, quantities_of
from .registry import CHECKED, premises, test
from .sampling import Number, Point, Sympy, Undefined, points


def _approach(expr: Sympy, point: Point, variable: Quantity, target: Expr) -> list[Number]:
    """Values ever closer to the target."""
    for symbol in expr.free_symbols:
        point.value(symbol)
    if target == INFINITY:
        places = [point.mp.mpf(variable.typical) * 10**n for n in (4, 8, 12)]
    else:
        centre = point.value(Meaning()(target))
        side = -1 if centre else 1
        places = [centre + side * point.mp.mpf(variable.typical) / 10**n for n in (4, 8, 12)]
    return [point.moved(variable.name, place).value(expr) for place in places]


@test.register
def _bounded(claim: Bounded, step: Step) -> str | None:
    (solution,) = premises(claim)
    if not isinstance(step.lhs, Quantity):
        return None

    def grows(meaning: Meaning) -> bool:
        point = next(points(quantities_of(solution)))
        first, second, third = (abs(v) for v in _approach(meaning(solution.rhs), point, claim.variable, claim.point))
        return bool(abs(third - second) > 0.5 * abs(second - first) and abs(third - second) > 1e-9 * third)

    others = {q: 0 * q for q in solution.quantities if q.role == step.lhs.role and q != step.lhs}
    return (
        CHECKED if grows(Meaning(others, False)) and not grows(Meaning(others | {step.lhs: step.rhs}, False)) else None
    )


@test.register
def _limit(claim: Limit, step: Step) -> str | None:
    (premise,) = premises(claim)
    if step.lhs not in (premise.lhs, At(premise.lhs, claim.variable, claim.point)):
        return None
    meaning = Meaning()
    for point in islice(points(quantities_of(premise)), 2):
        try:
            *_, far, near = _approach(meaning(premise.rhs), point, claim.variable, claim.point)
            value = point.value(meaning(step.rhs))
        except Undefined:
            return None
        if abs(near - value) > 1e-9 * abs(value) + 0.02 * abs(far - near):
            return None
    return CHECKED


@test.register
def _extremum(claim: Extremum, step: Step) -> str | None:
    """The step says that the slope is zero, and where it is, the curve bends the right way."""
    (premise,) = premises(claim)
    meaning, quantities = Meaning(), quantities_of(premise, step.equation)
    names = set(step.equation.quantities) - set(premise.quantities)
    if len(names) != 1:
        return None
    x, there = meaning(claim.variable), meaning(names.pop())
    slope = meaning(premise.rhs).diff(x)
    status = vanishes(slope.subs(x, there) - meaning(step.equation), quantities)
    point = next(points(quantities))
    for symbol in slope.free_symbols:
        point.value(symbol)
    signs = [point.moved(x.name, claim.variable.typical * 10.0**n).value(slope).real * claim.sign for n in range(-6, 7)]
    return status if any(a > 0 > b for a, b in zip(signs, signs[1:], strict=False)) else None


@test.register
def _quadrature(claim: Quadrature, step: Step) -> str | None:
    """Polynomials are integrated by sympy; for the rest each side is compared with numerical quadrature."""
    (premise,) = premises(claim)
    constants = {q: q.but(of=()) for q in quantities_of(premise) if q.of}
    meaning, quantities = Meaning(constants, recursive=False), quantities_of(premise, step.equation)

    def worked(expr: Expr) -> Sympy:
        found = meaning(expr)
        for integral in found.atoms(sympy.Integral):
            (variable, low, high), *more = integral.limits
            if not more and integral.function.is_polynomial(variable):
                primitive = integral.function.as_poly(variable).integrate().as_expr()
                found = found.xreplace({integral: primitive.subs(variable, high) - primitive.subs(variable, low)})
            elif not more and low == 0 and (power := integral.function.as_coeff_exponent(variable))[1].is_negative:
                factor, exponent = power  # quadrature takes a second to close in on a root's singularity
                if exponent > -1 and not factor.has(variable):
                    found = found.xreplace({integral: factor * high ** (exponent + 1) / (exponent + 1)})
        return found

    pairs = ((premise.lhs, step.lhs), (premise.rhs, step.rhs))
    return weakest(*(vanishes(worked(old) - worked(new), quantities) for old, new in pairs))


@test.register
def _computed(claim: Computed, step: Step) -> str | None:
    """Finite differences of the numerical solution must satisfy the ODE and each condition."""
    function, solution = step.lhs, step.rhs
    if not isinstance(function, Quantity) or not isinstance(solution, Numerical):
        return None
    variable, (ode, *conditions) = function.of[0], premises(claim)
    values = {q.name: q.typical for q in solution.quantities} | dict(claim.values)
    ends = [evaluate(node.point, values) for c in conditions for node in c.walk() if isinstance(node, At)]
    low, high = min(ends), max(ends)
    if low == high:  # an initial-value problem is tested on its way to the probe, or nearer if it doesn't get there
        reach = values[variable.name] - low or variable.typical
        spans = [sorted((low, low + reach / 8**n)) for n in range(8)]
    else:
        spans = [[low, high]]

    def derivative(place: float, order: int, low: float, high: float) -> float:
        gap = (high - low) * 2e-3 * (1 if place < (low + high) / 2 else -1)
        weights = sympy.finite_diff_weights(order, range(order + 4), 0)[order][-1]
        heights = (evaluate(solution, values | {variable.name: place + n * gap}) for n in range(order + 4))
        return sum(float(w) * y for w, y in zip(weights, heights, strict=True)) / gap**order

    def holds(equation: Expr, place: float, low: float, high: float) -> bool:
        meaning = Meaning()
        x, residual = meaning(variable), meaning(equation)
        y = sympy.Add(*(sympy.Symbol(f"#{n}") * (x - sympy.Symbol("#x")) ** n / math.factorial(n) for n in range(5)))
        local = {
            f"#{n}": derivative(place, n, low, high) if n <= 2 or equation.has(Derivative) else 0 for n in range(5)
        }
        residual = residual.replace(meaning(function).func, sympy.Lambda(x, y)).doit()
        value, size = Point(values | local | {"#x": place, variable.name: place}).measure(residual)
        return bool(
            abs(value) <= 1e-4 * size + 1e-6 * abs(local["#0"]) / (high - low) * isinstance(equation.children[0], At)
        )

    places = [{evaluate(n.point, values) for n in c.walk() if isinstance(n, At)} for c in conditions]
    single = [(c, p.pop()) for c, p in zip(conditions, places, strict=True) if len(p) == 1]
    for low, high in spans:
        tests = [*((ode, low + (high - low) * part) for part in (0.3, 0.7)), *single]
        with suppress(Undefined):
            if all(holds(equation, place, low, high) for equation, place in tests):
                return CHECKED
    return None
