"""A change of variables in a differential equation: to dimensionless ones, or to a similarity variable."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..symbolic.algebra.elementary import expand, tidy, times
from ..symbolic.calculus.operators import differentiate
from ..symbolic.sympy.bridge import function_symbol, to_sympy
from ..symbolic.tree.expression import ZERO, At, Derivative, Equation, Expr, Operand, add, wrap
from ..symbolic.tree.quantity import Quantity
from .checker.kernel import vanishes
from .checker.meaning import quantities_of
from .checker.registry import CHECKED, test
from .moves import move
from .record import Record
from .step import Claim, Step, Text


@dataclass(frozen=True)
class Transformed(Claim):
    """It is the first premise in the variables and functions that the others define, divided by `over`."""

    over: Expr


def _definitions(steps: Sequence[Step]) -> tuple[dict[Quantity, Expr], dict[Quantity, Expr]]:
    """The old functions in terms of the new, and the new variables in terms of the old."""
    named = {step.lhs: step.rhs for step in steps if isinstance(step.lhs, Quantity)}
    return {q: e for q, e in named.items() if q.of}, {q: e for q, e in named.items() if not q.of}


@move
def change_variables(
    d: Record, step: Step, definitions: Sequence[Step], text: Text, over: Operand = 1, opened: bool = False
) -> Step:
    """Apply the chain rule. Each of `definitions` is like u = u_0 U or like X = x/L: a product of powers.

    With `opened` the brackets are multiplied out, so that like terms cancel.
    """
    functions, variables = _definitions(definitions)

    def changed(expr: Expr) -> Expr:
        if isinstance(expr, Derivative):
            inner = changed(expr.operand)
            for _ in range(expr.order):
                inner = _chain_rule(inner, expr.variable, variables)
            return inner
        if isinstance(expr, At) and expr.point == ZERO:
            new = next(new for new, old in variables.items() if old.varies_with(expr.variable))
            inner = changed(expr.operand)
            return inner.replace({node: node.at(new, 0) for node in inner.walk() if isinstance(node, Derivative)})
        return functions.get(expr, expr) if isinstance(expr, Quantity) else expr.map(changed)

    sides = [(expand if opened else tidy)(changed(side)) for side in (step.lhs, step.rhs)]
    equation = Equation(*(times(side, 1 / wrap(over)) for side in sides))
    return d.record(equation, text, Transformed((step, *definitions), wrap(over)))


def _chain_rule(expr: Expr, old: Quantity, variables: Mapping[Quantity, Expr]) -> Expr:
    parts = [differentiate(expr, old)]
    for new, definition in variables.items():
        slope = differentiate(definition, old)
        if slope.varies_with(old):  # ∂η/∂x is written as a multiple of η
            slope = tidy(slope / definition) * new
        parts.append(slope * differentiate(expr, new))
    return tidy(add(parts))


@test.register
def _transformed(claim: Transformed, step: Step) -> str | None:
    """With an arbitrary polynomial for each new function, the two equations must have the same residual."""
    original, *definitions = claim.premises
    functions, variables = _definitions(definitions)
    quantities = quantities_of(step.equation, *(premise.equation for premise in claim.premises))
    fresh = sorted((q for q in quantities if q.of and set(q.of) <= set(variables)), key=lambda q: q.name)
    trials = {q: _arbitrary(q, seed) for seed, q in enumerate(fresh)}
    back = {function_symbol(new): to_sympy(old, function_symbol) for new, old in variables.items()}

    def in_old_variables(expr: Expr) -> Any:
        return to_sympy(
            expr, lambda q: to_sympy(trials[q], function_symbol) if q in trials else function_symbol(q)
        ).subs(back)

    before = to_sympy(
        original.equation.residual, lambda q: in_old_variables(functions[q]) if q in functions else function_symbol(q)
    )
    difference = before - in_old_variables(claim.over * step.equation.residual)
    unknown = {function_symbol(q): function_symbol(q.but(of=())) for q in quantities if q.of}
    return vanishes(difference.xreplace(unknown), quantities) and CHECKED


def _arbitrary(function: Quantity, seed: int) -> Expr:
    """A polynomial with no special relation between its derivatives."""
    ridges = [
        add([wrap(Fraction(2 + i + power, 5 + 3 * seed + i * power)) * v for i, v in enumerate(function.of)]) + 1
        for power in (3, 5)
    ]
    return ridges[0] ** 3 + ridges[1] ** 5
