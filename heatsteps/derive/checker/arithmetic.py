"""Tests of the lines that hold numbers."""

from __future__ import annotations

import math
from fractions import Fraction

from ...symbolic.numeric.evaluation import balances, evaluate
from ...symbolic.numeric.significant_figures import half_unit, multiplies_out
from ...symbolic.tree.expression import Equation, Measured, Number
from ...symbolic.tree.quantity import Quantity
from ..claims import Arithmetic, Coefficients, Inserted, Rounded
from ..step import Step
from .registry import CHECKED, premises, test


@test.register
def _arithmetic(claim: Arithmetic, step: Step) -> str | None:
    name, shown = step.lhs, step.rhs
    if not isinstance(shown, Measured):
        return None
    value = claim.values[name.name] if isinstance(name, Quantity) else evaluate(name, claim.values)
    sides = (*step.working, shown)
    result = next(side for side in sides if isinstance(side, Measured))  # in the units that the numbers are in
    for side in sides:
        if isinstance(side, Measured):
            rounding = 1.001 * half_unit(side.number) * side.unit.factor + 1e-11 * (abs(value) + (side.zero or 0))
            if not abs(evaluate(side, {}) - value) <= rounding:
                return None
        elif not side.quantities and not multiplies_out(side, result.number):
            return None
    formulas = [Equation(name, side) for side in step.working if side.quantities]
    return CHECKED if all(balances(e, claim.values) for e in (*premises(claim), *formulas)) else None


@test.register
def _rounded(claim: Rounded, step: Step) -> str | None:
    """The shown equation changes sign within rounding of the true root."""
    name, (factor, zero) = claim.unknown.name, claim.scale
    root = (claim.values[name] - zero) / factor
    gap = max(abs(root), abs(zero / factor) * 0.1, 1e-300) * 10.0 ** (2 - claim.figures)
    # Close in as well, since a second root or a pole within the gap would hide the change of sign.
    near = (evaluate(step.equation.residual, {name: root + side * gap}) for side in (-1, -0.1, 0, 0.1, 1))
    defined = [value for value in near if not math.isnan(value)]
    crosses = bool(defined) and min(defined) <= 0 <= max(defined)
    return CHECKED if crosses and all(balances(e, claim.values) for e in premises(claim)) else None


@test.register
def _coefficients(claim: Coefficients, step: Step) -> str | None:
    """The solution meets it to within rounding, and it rises with each unknown in proportion to its premise."""
    (premise,), line = premises(claim), step.equation.residual
    root = {q.name: (claim.values[q.name] - zero) / factor for q, factor, zero in claim.unknowns}
    here, shown, exact = evaluate(line, root), [], []
    for q, factor, _ in claim.unknowns:
        stride = abs(root[q.name]) or 1.0
        shown.append(evaluate(line, root | {q.name: root[q.name] + stride}) - here)
        exact.append(evaluate(premise.residual, {**claim.values, q.name: claim.values[q.name] + stride * factor}))
    ours, theirs = max(zip(shown, exact, strict=True), key=lambda pair: abs(pair[0]))
    rounding = 2 * 10.0 ** (1 - claim.figures)
    alike = all(
        abs(a * theirs - b * ours) <= abs(theirs) * (rounding * abs(a) + 1e-9 * abs(ours))
        for a, b in zip(shown, exact, strict=True)
    )
    met = abs(here) <= rounding * sum(map(abs, shown))
    return CHECKED if ours and alike and met and balances(premise, claim.values) else None


@test.register
def _inserted(claim: Inserted, step: Step) -> str | None:
    (premise,) = premises(claim)
    exact, shown = (evaluate(equation.rhs, claim.values) for equation in (premise, step.equation))
    numbers = [node for node in step.rhs.walk() if isinstance(node, Number) and node.text]
    moved = (step.rhs.replace({n: Number(n.value + Fraction(half_unit(n)))}) for n in set(numbers))
    rounding = sum(abs(change) for expr in moved if not math.isnan(change := evaluate(expr, claim.values) - shown))
    return CHECKED if step.lhs == premise.lhs and abs(exact - shown) <= 2 * rounding + 1e-9 * abs(exact) else None
