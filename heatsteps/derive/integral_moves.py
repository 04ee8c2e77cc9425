"""Moves on definite integrals and infinite series, with the tests of their claims."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import islice

import sympy

from ..errors import DerivationError
from ..symbolic.algebra.elementary import polynomial, tidy
from ..symbolic.algebra.terms import Term, build, split
from ..symbolic.calculus.operators import differentiate
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.numeric.roots import refine
from ..symbolic.numeric.significant_figures import half_unit, rounded
from ..symbolic.sympy.bridge import from_sympy
from ..symbolic.tree.expression import INFINITY, ONE, ZERO, Equation, Expr, Integral, Neg, Pow, Sum, call, rational
from ..symbolic.tree.indexed import index
from ..symbolic.tree.quantity import Quantity
from .algebra_moves import AlgebraMoves
from .checker.kernel import vanishes
from .checker.meaning import Meaning, quantities_of
from .checker.registry import CHECKED, premises, test
from .checker.sampling import points
from .claims import Follows, Quadrature
from .moves import move
from .step import Claim, Step, Text


@dataclass(frozen=True)
class ChangedVariable(Claim):
    """It is the first premise, with its integral taken over the variable that the second brings in."""


@dataclass(frozen=True)
class Quoted(Claim):
    """Its right side has the value of the first premise's, which holds integrals. The other premises name groups."""


@dataclass(frozen=True)
class RootOf(Claim):
    """It gives a root of the premise, correctly rounded."""


def _integral_in(expr: Expr) -> Integral:
    found = next((node for node in expr.walk() if isinstance(node, Integral)), None)
    if found is None:
        raise DerivationError(f"{expr} holds no integral.")
    return found


@move
def change_variable(
    d: AlgebraMoves, step: Step, rule: Step, new: Quantity, ends: tuple[Expr, Expr], text: Text
) -> Step:
    """Integrate over `new` instead. `rule` gives the old variable in the new; `ends` match the old lower and upper."""
    old = _integral_in(step.rhs)
    operand = tidy(old.operand.replace({old.variable: rule.rhs}) * differentiate(rule.rhs, new))
    if isinstance(operand, Neg):
        operand, ends = operand.operand, ends[::-1]
    constant, varying = split(operand).apart(new)
    rhs = tidy(step.rhs.replace({old: build(constant) * Integral(build(varying), new, *ends)}))
    return d.record(Equation(step.lhs, rhs), text, ChangedVariable((step, rule)))


def quote(d: AlgebraMoves, step: Step, value: Expr, text: Text, *groups: Step, source: str = "") -> Step:
    """Take the value of an integral from the tables. The checker integrates numerically."""
    return d.record(Equation(step.lhs, value), text, Quoted((step, *groups), source=source))


@move
def bose_integral(d: AlgebraMoves, step: Step, text: Text) -> Step:
    """Work out the integral of x^p/(e^x - 1) from 0 to ∞: that of x^p e^(-nx), which is p!/n^(p+1), summed over n."""
    integral = _integral_in(step.rhs)
    x, n = integral.variable, index()
    powers = polynomial(tidy(integral.operand * (call("exp", x) - 1)), x) or {}
    if list(powers.values()) != [ONE] or (integral.lower, integral.upper) != (ZERO, INFINITY):
        raise DerivationError(f"{integral} is not of the form x^p/(e^x - 1) from 0 to infinity.")
    p = int(next(iter(powers)))
    terms = Sum(math.factorial(p) / n ** (p + 1), n, ONE, INFINITY)
    summed = d.record(step.equation.replace({integral: terms}), text, Quadrature((step,)))
    value = from_sympy(math.factorial(p) * sympy.zeta(p + 1), ())
    return d.record(tidy(summed.equation.replace({terms: value})), "The sum is a known one, so", Follows((summed,)))


@move
def geometric_sum(d: AlgebraMoves, step: Step, text: Text) -> Step:
    """Sum a + ar + ar² + ... as a/(1 - r)."""
    total = next(node for node in step.rhs.walk() if isinstance(node, Sum))
    first, varying = split(total.operand).apart(total.variable)
    power = build(Term(powers=varying.powers))
    if not isinstance(power, Pow) or (power.exponent, rational(total.lower), total.upper) != (
        total.variable,
        0,
        INFINITY,
    ):
        raise DerivationError(f"{total} is not a geometric series.")
    return d.record(step.equation.replace({total: build(first) / (1 - power.base)}), text, Follows((step,)))


@move
def root_of(d: AlgebraMoves, step: Step, unknown: Quantity, low: float, high: float, text: Text) -> Step:
    """The root, to nine figures, of an equation in one pure number. Its sides must cross between `low` and `high`."""

    def residual(value: float) -> tuple[float, float]:
        return evaluate(step.equation.residual, {unknown.name: value}), 0.0

    at_low, at_high = residual(low)[0], residual(high)[0]
    if not at_low * at_high < 0 or (root := refine(residual, low, high, at_low, at_high)) is None:
        raise DerivationError(f"{step.equation} has no root between {low} and {high}.")
    return d.record(unknown.equals(rounded(root, 9)), text, RootOf((step,)))


@test.register
def _root_of(claim: RootOf, step: Step) -> str | None:
    (premise,) = premises(claim)
    if premise.quantities != (step.lhs,) or step.rhs.children:
        return None
    root, gap = evaluate(step.rhs, {}), half_unit(step.rhs)
    below, above = (evaluate(premise.residual, {premise.quantities[0].name: root + s * gap}) for s in (-1, 1))
    return CHECKED if below * above <= 0 else None


@test.register
def _quoted(claim: Quoted, step: Step) -> str | None:
    integral, *groups = premises(claim)
    known = quantities_of(integral, *groups)
    if step.lhs != integral.lhs or not quantities_of(step.rhs) <= known:
        return None
    for point in islice(points(known), 3):
        values = {name: float(value) for name, value in point.values.items()}
        for group in groups:
            values[group.lhs.quantities[0].name] = evaluate(group.rhs, values)
        if not math.isclose(evaluate(step.rhs, values), evaluate(integral.rhs, values), rel_tol=1e-7):
            return None
    return CHECKED


@test.register
def _changed_variable(claim: ChangedVariable, step: Step) -> str | None:
    """The ends correspond, in one order or the other, and the integrands differ by the rule's slope."""
    (premise, rule), meaning = premises(claim), Meaning()
    if step.lhs != premise.lhs or not step.rhs.has(Integral):
        return None
    old, new = _integral_in(premise.rhs), _integral_in(step.rhs)
    x, u, x_of_u = meaning(old.variable), meaning(new.variable), meaning(rule.rhs)
    if rule.lhs != old.variable or not x_of_u.has(u):
        return None
    quantities = quantities_of(premise, step.equation, rule, old.operand, new.operand)

    def matches(end: Expr, target: Expr) -> bool:
        image = x_of_u.subs(u, meaning(end))
        return bool(image.is_infinite if target == INFINITY else vanishes(image - meaning(target), quantities))

    def integrand(side: Expr, integral: Integral) -> sympy.Expr | None:
        """With the constant factor that stands before the integral."""
        mark = Quantity("#integral")
        factor = meaning(side.replace({integral: mark})) / meaning(mark)
        return None if factor.has(meaning(mark)) else factor * meaning(integral.operand)

    orders = ((1, (new.lower, new.upper)), (-1, (new.upper, new.lower)))
    sign = next((s for s, ends in orders if all(map(matches, ends, (old.lower, old.upper)))), 0)
    before, after = integrand(premise.rhs, old), integrand(step.rhs, new)
    if not sign or before is None or after is None:
        return None
    return vanishes(before.subs(x, x_of_u) * x_of_u.diff(u) - sign * after, quantities)
