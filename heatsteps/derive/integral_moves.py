"""Moves on definite integrals and infinite series."""

from __future__ import annotations

import math

from ..errors import DerivationError
from ..symbolic.algebra.elementary import polynomial, tidy
from ..symbolic.algebra.terms import Term, build, split
from ..symbolic.calculus.operators import differentiate
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.numeric.roots import refine
from ..symbolic.numeric.significant_figures import rounded
from ..symbolic.tree.expression import INFINITY, ONE, ZERO, Equation, Expr, Integral, Neg, Pow, Sum, call, rational
from ..symbolic.tree.indexed import index
from ..symbolic.tree.quantity import Quantity
from .algebra_moves import AlgebraMoves
from .claims import ChangedVariable, Follows, Quadrature, Quoted, RootOf
from .moves import move
from .step import Step, Text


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
    from ..symbolic.sympy.bridge import zeta  # sympy is slow to import

    value = math.factorial(p) * zeta(p + 1)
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
