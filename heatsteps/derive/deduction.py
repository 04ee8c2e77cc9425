"""Elimination among several lines at once."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import DerivationError
from ..symbolic.algebra.simplify import simplest
from ..symbolic.calculus.operators import carry_out
from ..symbolic.tree.expression import Equation, Expr
from ..symbolic.tree.quantity import Quantity
from .algebra_moves import in_form
from .isolation import isolate, provisos_of
from .provisos import Proviso


def holds(expr: Expr, part: Expr) -> bool:
    return part in expr.quantities if isinstance(part, Quantity) else part in expr.walk()


def _formula(equation: Equation, unknown: Expr, provisos: list[Proviso]) -> Expr | None:
    if equation.lhs == unknown and not holds(equation.rhs, unknown):
        return equation.rhs
    routes = isolate(equation, unknown) if holds(equation, unknown) else ()
    if len(routes) != 1:
        return None
    provisos += provisos_of(routes[0])
    return routes[0][-1].equation.rhs


def eliminated(equations: Sequence[Equation], unknown: Expr, provisos: list[Proviso]) -> list[Equation] | None:
    """One equation fewer, and none that holds `unknown`. The first equation is spent only if no other will do."""
    holding = [index for index, equation in enumerate(equations) if holds(equation, unknown)]
    if len(holding) < 2:
        return None
    for index in sorted(holding, key=lambda i: (i == 0, equations[i].lhs != unknown, equations[i].size)):
        if (formula := _formula(equations[index], unknown, provisos)) is not None:
            rest = (equation for other, equation in enumerate(equations) if other != index)
            return [e.replace({unknown: formula}).map(carry_out) if holds(e, unknown) else e for e in rest]
    return None


def deduced(
    equations: Sequence[Equation],
    without: Sequence[Expr],
    subject: Expr | None,
    provisos: list[Proviso] | None = None,
    tidied: bool = True,
) -> list[Equation]:
    """The line that is left, and after it the equations that were not needed. What it divides by joins `provisos`."""
    left, provisos = list(equations), [] if provisos is None else provisos
    for unknown in without:
        left = eliminated(left, unknown, provisos) or left
    if subject is None:
        return [in_form(left[0]), *left[1:]]
    for index, equation in enumerate(left):
        if (formula := _formula(equation, subject, provisos)) is not None:
            if not tidied:
                return [Equation(subject, formula)]
            shorter = simplest(carry_out(formula)) if formula.size < 60 and len(left) < len(equations) else formula
            return [in_form(Equation(subject, shorter)), *left[:index], *left[index + 1 :]]
    raise DerivationError(f"Algebra gives no one way to solve {left[0]} for {subject}.")
