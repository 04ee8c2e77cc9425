"""Slips that could be made in a step, and a test, apart from the checker, of whether one changes its meaning."""

import itertools
import math
import random

from heatsteps.symbolic.calculus.operators import carry_out
from heatsteps.symbolic.numeric.evaluation import evaluate
from heatsteps.symbolic.tree.expression import Add, At, Derivative, Equation, Integral, Mul, Neg, add, wrap
from heatsteps.symbolic.tree.quantity import Quantity, Role


def _in_sum(expr):
    """Slips in the last term of the first sum inside `expr`."""
    bracket = next((node for node in expr.walk() if isinstance(node, Add)), None)
    if bracket is None:
        return []
    *rest, last = bracket.terms
    return [expr.replace({bracket: add([*rest, *term])}) for term in ([Neg(last)], [Mul((wrap(2), last))], [])]


def corruptions(equation):
    """A sign, a factor of 2 and a dropped term, on each side."""
    lhs, rhs = equation.lhs, equation.rhs
    found = [Equation(lhs, side) for side in (Neg(rhs), Mul((wrap(2), rhs)), *_in_sum(rhs))]
    return found + [Equation(side, rhs) for side in _in_sum(lhs)]


def _as_number(expr, seed):
    """The value at a random point, with a value of its own for each derivative and unknown function."""

    def opaque(node):
        unknown = isinstance(node, Derivative | At) or (
            isinstance(node, Integral) and any(q.of or q.role == Role.ARBITRARY for q in node.operand.quantities)
        )
        return Quantity(f"<{node}>") if unknown else node.map(opaque)

    expr = opaque(carry_out(expr, product_rule=True))
    values = {q.name: q.typical * random.Random(f"{q.name}{seed}").uniform(0.9, 1.0) for q in expr.quantities}
    return evaluate(expr, values)


def _in_proportion(one, other):
    pairs = [(_as_number(one.residual, seed), _as_number(other.residual, seed)) for seed in range(3)]
    ratios = [new / old for old, new in pairs if old and math.isfinite(new / old)]
    return len(ratios) < 3 or all(math.isclose(ratio, ratios[0], rel_tol=1e-9) for ratio in ratios)


def changes_meaning(step, corrupted):
    """It doesn't if it only rescales the line or a new arbitrary constant, or alters a term that is zero anyway."""
    equation, premises = step.equation, [premise.equation for premise in step.claim.premises]
    known = {q for premise in premises for q in premise.quantities}
    new = [q for q in equation.quantities if q.role == Role.ARBITRARY and q not in known]
    for factors in itertools.product((1, -1, 2), repeat=len(new)):
        if _in_proportion(equation.replace({c: f * c for c, f in zip(new, factors, strict=True)}), corrupted):
            return False
    difference = corrupted.residual - equation.residual
    for premise in premises:
        difference = difference.replace({premise.lhs: premise.rhs} if premise.lhs != equation.lhs else {})
    return _as_number(difference, 0) != 0
