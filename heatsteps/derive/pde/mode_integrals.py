"""Integrals of a mode. Its own equation turns each into values at the ends, so no table of integrals is needed."""

from __future__ import annotations

from ...errors import DerivationError
from ...symbolic.algebra.elementary import expand, expanded_terms, factored, polish, tidy, total
from ...symbolic.algebra.simplify import simplest, together
from ...symbolic.algebra.terms import build, split
from ...symbolic.calculus.limits import limit
from ...symbolic.calculus.operators import differentiate
from ...symbolic.tree.expression import ZERO, Add, At, Call, Expr, call
from ..isolation import isolate
from .eigenproblem import Modes, one_sign


def _between_ends(modes: Modes, expr: Expr, level: Expr = ZERO) -> Expr:
    """The rise from 0 to the far end of an expression in the mode and its slope, at the n-th eigenvalue.

    `level` is one more part of the result, which is the same all along and so is taken at 0.
    """
    X, x, shape = modes.factor.function, modes.variable, modes.shape.rhs
    meanings: dict[Expr, Expr] = {X.diff(x): differentiate(shape, x), X: shape}
    near = limit(expand((expr - level).replace(meanings)), x, ZERO)
    if near is None:
        raise DerivationError(f"{expr} has no limit at {x} = 0.")
    far = tidy(tidy(expr.replace(_at_far_end(modes))).replace(meanings).replace({x: modes.length}))
    if isinstance(shape, Add):  # multiplied out, it would fill a page
        return modes.nth(polish(factored(tidy(far - near))))
    terms = expanded_terms(modes.nth(_with_unit_circle(expand(far - near))))
    return one_sign(simplest(together(total(sorted(terms, key=lambda term: build(term).has(Call))))))


def _at_far_end(modes: Modes) -> dict[Expr, Expr]:
    """What the far condition says of the mode or its slope, where that shortens the result."""
    X = modes.factor.function
    condition = modes.end.equation.replace({modes.factor.trial.lhs: X})
    condition = condition.replace({node: node.operand for node in condition.walk() if isinstance(node, At)})
    if condition.rhs == ZERO and condition.lhs in (X, X.diff(modes.variable)):
        return (
            {condition.lhs: ZERO} if condition.lhs != X else {X.diff(modes.variable): X.diff(modes.variable), X: ZERO}
        )
    if isinstance(modes.shape.rhs, Add):
        return {X.diff(modes.variable): isolate(condition, X.diff(modes.variable))[0][-1].equation.rhs}
    return {}


def _with_unit_circle(expr: Expr) -> Expr:
    """With sin² + cos² joined as 1."""
    terms = expanded_terms(expr)
    for term in terms:
        for base in (b for b, p in term.powers.items() if p == 2 and isinstance(b, Call) and b.name == "sin"):
            rest = term.times(split(base), -2)
            twin = rest.times(split(call("cos", *base.arguments)), 2)
            if partner := next((t for t in terms if (t.key, t.coefficient) == (twin.key, twin.coefficient)), None):
                return _with_unit_circle(total(rest if t is term else t for t in terms if t is not partner))
    return expr


def norm(modes: Modes) -> Expr:
    """The integral of the weight times the mode squared."""
    X, x, square = modes.factor.function, modes.variable, modes.eigenvalue**2
    amplitude = X**2 + X.diff(x) ** 2 / square
    if modes.power == 0:  # the amplitude of a sine doesn't vary
        return _between_ends(modes, -X * X.diff(x) / (2 * square), modes.length * amplitude / 2)
    primitive = x * square * amplitude + (modes.power - 1) * X * X.diff(x)
    return _between_ends(modes, modes.weight * primitive / (2 * square))


def moment(modes: Modes, polynomial: Expr) -> Expr:
    """The integral of the weight times the mode times a polynomial, by Green's identity until nothing is left."""
    X, x = modes.factor.function, modes.variable
    primitive: Expr = ZERO
    for _ in range(8):
        if polynomial == ZERO:
            return _between_ends(modes, modes.weight * primitive)
        slope = differentiate(polynomial, x)
        primitive += (slope * X - polynomial * X.diff(x)) / modes.eigenvalue**2
        polynomial = expand(-(differentiate(slope, x) + modes.power * slope / x) / modes.eigenvalue**2)
    raise DerivationError("Only an even polynomial can be expanded in these modes.")
