"""Tests of the claims about a quoted integral, a change of its variable, and a numerical root."""

from __future__ import annotations

import math
from itertools import islice

import sympy

from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import half_unit
from ...symbolic.tree.expression import INFINITY, Expr, Integral
from ...symbolic.tree.quantity import Quantity
from ..claims import ChangedVariable, Quoted, RootOf
from ..step import Step
from .kernel import vanishes
from .meaning import Meaning, quantities_of
from .registry import CHECKED, premises, test
from .sampling import points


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
    old, new = (next(node for node in line.rhs.walk() if isinstance(node, Integral)) for line in (premise, step))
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
