"""A linear ODE taken apart into its coefficients."""

from __future__ import annotations

from dataclasses import dataclass

from ...symbolic.algebra.elementary import expanded_terms, factored, negated, tidy, total
from ...symbolic.algebra.simplify import simplest
from ...symbolic.algebra.terms import Term, split
from ...symbolic.calculus.operators import carry_out, differentiate
from ...symbolic.tree.expression import ZERO, Derivative, Equation, Expr, add
from ...symbolic.tree.quantity import REAL, Quantity, Role


@dataclass(frozen=True)
class LinearForm:
    """y⁽ⁿ⁾ + ... + coefficients[1] y' + coefficients[0] y = forcing, with the leading coefficient 1."""

    function: Quantity
    coefficients: tuple[Expr, ...]
    forcing: Expr

    @property
    def variable(self) -> Quantity:
        return self.function.of[0]

    @property
    def order(self) -> int:
        return len(self.coefficients) - 1

    def applied_to(self, trial: Expr) -> Expr:
        """The left side with `trial` for the function."""
        parts = []
        for coefficient in self.coefficients:
            parts.append(coefficient * trial)
            trial = differentiate(trial, self.variable)
        return tidy(add(parts[::-1]))

    @property
    def equation(self) -> Equation:
        return Equation(self.applied_to(self.function), self.forcing)


def linear_form(equation: Equation, function: Quantity) -> LinearForm | None:
    residual = tidy(carry_out(equation.residual, product_rule=True))
    groups: dict[int, list[Term]] = {}
    for term in expanded_terms(residual, lambda bracket: bracket.varies_with(function)):
        rest, own = term.apart(function)
        base = next(iter(own.powers), None)
        if base is None:
            order = -1
        elif own.powers == split(base).powers and base == function:
            order = 0
        elif own.powers == split(base).powers and isinstance(base, Derivative) and base.operand == function:
            order = base.order
        else:
            return None
        groups.setdefault(order, []).append(rest)
    sums = {order: factored(total(group)) for order, group in groups.items() if total(group) != ZERO}
    if (top := max(sums, default=0)) < 1:
        return None
    coefficients = tuple(simplest(sums.get(order, ZERO) / sums[top]) for order in range(top + 1))
    forcing = total(term.times(split(sums[top]), -1) for term in expanded_terms(negated(sums.get(-1, ZERO))))
    return LinearForm(function, coefficients, forcing)


def order_of(expr: Expr) -> int:
    inner = max((order_of(child) for child in expr.children), default=0)
    return inner + expr.order if isinstance(expr, Derivative) else inner


def constant(index: int) -> Quantity:
    """The constant of integration C_index."""
    return Quantity(f"C_{index}", "constant of integration", None, 1.0, REAL, Role.ARBITRARY)


def constants_in(expr: Expr) -> tuple[Quantity, ...]:
    return tuple(sorted((q for q in expr.quantities if q.role == Role.ARBITRARY), key=lambda q: q.name))
