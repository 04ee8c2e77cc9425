"""Two ways to set the root of a product of positive factors."""

from fractions import Fraction

from ..tree.expression import Call, Expr, Mul, sqrt
from .terms import Term, build, is_positive, split


def plain_roots(expr: Expr) -> Expr:
    """With each cube root of what can't be negative as a power, which algebra can work with."""
    expr = expr.map(plain_roots)
    is_plain = isinstance(expr, Call) and expr.name == "cbrt" and is_positive(expr.arguments[0])
    return expr.children[0] ** Fraction(1, 3) if is_plain else expr


def square_root(expr: Expr) -> Expr:
    """m sqrt(L x) rather than sqrt(m² L x)."""
    term = split(expr)
    outside = Term(powers={base: n / 2 for base, n in term.powers.items() if n % 2 == 0 and is_positive(base)})
    return build(outside) * sqrt(build(term.times(outside, -2)))


def roots_apart(expr: Expr) -> Expr:
    """A product with each factor sqrt(L x) as sqrt(L) sqrt(x), so that it cancels against its neighbours."""
    whole = split(expr)
    found = Term(whole.coefficient)
    for base, power in whole.powers.items():
        inner = split(base)
        apart = isinstance(base, Mul) and inner.coefficient == 1 and is_positive(base)
        powers = inner.powers if apart else {base: Fraction(1)}
        found = found.times(Term(powers={factor: n * power for factor, n in powers.items()}))
    return build(found)
