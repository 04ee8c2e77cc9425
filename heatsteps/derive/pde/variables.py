"""A change of variables in a linear equation, by the chain rule."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ...symbolic.algebra.elementary import expand, expanded_terms, factored, polish, positive_first, tidy, total
from ...symbolic.algebra.simplify import simplest
from ...symbolic.algebra.terms import Term, build
from ...symbolic.calculus.operators import carry_out, differentiate, evaluate_at
from ...symbolic.tree.expression import ONE, ZERO, At, Derivative, Equation, Expr, add
from ...symbolic.tree.quantity import Quantity
from ..isolation import isolate
from ..moves import move
from ..ode.linear import order_of
from ..pde_claims import Transformed
from ..record import Record
from ..step import Step, Text


@dataclass(frozen=True)
class Change:
    """`rule` gives the old function in terms of the new `function`.

    Each key of `by` is got rid of by its value: the definition of a new variable, or of a group such as Bi.
    """

    rule: Step
    function: Quantity
    by: Mapping[Quantity, Step]

    def rewrite(self, d: Record, step: Step, text: Text) -> Step:
        """The line with each side in the new variables."""
        return transform(d, step, self, text)

    def reduce(self, d: Record, step: Step, text: Text) -> Step:
        """The same, divided through. An ODE is set in standard form; otherwise terms keep their sides."""
        return transform(d, step, self, text, reduce=True)

    def rewritten(self, step: Step) -> Equation:
        return Equation(*(polish(self._side(side)) for side in (step.lhs, step.rhs)))

    def reduced(self, step: Step) -> Equation:
        lhs, rhs = self._side(step.lhs), self._side(step.rhs)
        coefficients = self._coefficients(lhs - rhs)
        left = [kernel for kernel in self._coefficients(lhs) if kernel != ONE and kernel in coefficients]
        if len(self.function.of) == 1 and not step.equation.has(At):
            left = sorted((kernel for kernel in coefficients if kernel != ONE), key=order_of, reverse=True)
        shares = {kernel: simplest(factor / coefficients[left[0]]) for kernel, factor in coefficients.items()}
        right = add(
            [-shares[kernel] * kernel for kernel in sorted(shares, key=order_of, reverse=True) if kernel not in left]
        )
        return Equation(tidy(add([shares[kernel] * kernel for kernel in left])), positive_first(expand(right)))

    def _coefficients(self, expr: Expr) -> dict[Expr, Expr]:
        """The factor of the function, of each derivative and value of it, and of 1."""
        groups: dict[Expr, list[Term]] = {}
        for term in expanded_terms(tidy(expr), lambda bracket: self.function in bracket.quantities):
            own = {base: power for base, power in term.powers.items() if self.function in base.quantities}
            groups.setdefault(build(Term(powers=own)), []).append(term.times(Term(powers=own), -1))
        sums = {kernel: total(terms) for kernel, terms in groups.items()}
        return {kernel: factored(tidy(factor)) for kernel, factor in sums.items() if factor != ZERO}

    def _side(self, expr: Expr) -> Expr:
        return self._without_old(self._chained(carry_out(expr, product_rule=True)))

    def _without_old(self, expr: Expr) -> Expr:
        for old, definition in self.by.items():
            expr = expr.replace({old: isolate(definition.equation, old)[0][-1].equation.rhs})
        return tidy(expr)

    def _chained(self, expr: Expr) -> Expr:
        if expr == self.rule.lhs:
            return self.rule.rhs
        if isinstance(expr, At):
            new, point = expr.variable, expr.point
            if definition := self.by.get(expr.variable):
                new, point = definition.lhs.quantities[0], tidy(definition.rhs.replace({expr.variable: point}))
            return evaluate_at(self._without_old(self._chained(expr.operand)), new, point)
        if not isinstance(expr, Derivative):
            return expr.map(self._chained)
        result = self._chained(expr.operand)
        for _ in range(expr.order):
            through = [
                differentiate(result, new) * differentiate(definition.rhs, expr.variable)
                for definition in self.by.values()
                for new in self.function.of
                if definition.lhs == new
            ]
            result = tidy(add([differentiate(result, expr.variable), *through]))
        return result


@move
def transform(d: Record, step: Step, change: Change, text: Text, reduce: bool = False) -> Step:
    equation = change.reduced(step) if reduce else change.rewritten(step)
    return d.record(equation, text, Transformed((step, change.rule, *change.by.values()), change.function))
