"""A product taken apart into a coefficient and ordered powers, and put together as a textbook sets it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from ..tree.expression import (
    ONE,
    ZERO,
    Add,
    At,
    Call,
    Constant,
    Derivative,
    Div,
    Expr,
    Integral,
    Measured,
    Mul,
    Neg,
    Number,
    Pow,
    multiply,
    rational,
    wrap,
)
from ..tree.quantity import Quantity, Role
from ..units.dimension import TEMPERATURE

_LARGEST_POWER = 64  # beyond it a power stays as written, so that 9^9^9 is never worked out exactly


@dataclass
class Term:
    coefficient: Fraction = Fraction(1)
    powers: dict[Expr, Fraction] = field(default_factory=dict)

    def times(self, other: Term, power: int = 1) -> Term:
        coefficient = self.coefficient if other.coefficient == 1 else self.coefficient * other.coefficient**power
        product = Term(coefficient, dict(self.powers))
        for base, exponent in other.powers.items():
            product._absorb(base, exponent if power == 1 else exponent * power)
        return product

    def _absorb(self, base: Expr, exponent: Fraction) -> None:
        if isinstance(base, Add) and base not in self.powers:
            own, opposite = _shapes(base)
            for known in self.powers:
                if isinstance(known, Add) and _shapes(known)[0] == own:
                    base = known
                elif isinstance(known, Add) and _shapes(known)[0] == opposite and exponent.denominator == 1:
                    base, self.coefficient = known, self.coefficient * (-1) ** (exponent.numerator % 2)
        total = self.powers[base] + exponent if base in self.powers else exponent
        if total and not (total.denominator == 1 and _is_product(base)):
            self.powers[base] = total
            return
        self.powers.pop(base, None)
        if total:  # a root that has been squared
            whole = self.times(split(base), int(total))
            self.coefficient, self.powers = whole.coefficient, whole.powers

    @property
    def key(self) -> Hashable:
        """Equal for terms that differ only in their coefficient and their order."""
        return frozenset((_shapes(b)[0] if isinstance(b, Add) else b, n) for b, n in self.powers.items())

    def negated(self) -> Term:
        return Term(-self.coefficient, self.powers)

    def apart(self, variable: Expr) -> tuple[Term, Term]:
        """The factors that are constant in `variable`, and those that vary with it."""
        varying = {base: n for base, n in self.powers.items() if base.varies_with(variable)}
        constant = {base: n for base, n in self.powers.items() if base not in varying}
        return Term(self.coefficient, constant), Term(Fraction(1), varying)


def _is_product(expr: Expr) -> bool:
    return (
        isinstance(expr, Mul | Div | Neg)
        or rational(expr) is not None
        or (isinstance(expr, Pow) and (power := rational(expr.exponent)) is not None and abs(power) <= _LARGEST_POWER)
    )


@lru_cache(maxsize=4096)
def _shapes(bracket: Add) -> tuple[Hashable, Hashable]:
    """A sum regardless of its order, and the same for its negative."""
    terms = [split(term) for term in bracket.terms]
    own, opposite = (frozenset((t.key, sign * t.coefficient) for t in terms) for sign in (1, -1))
    return own, opposite


@lru_cache(maxsize=20000)
def split(expr: Expr) -> Term:
    """A product taken apart; never change the term, which is shared. May raise ZeroDivisionError."""
    if isinstance(expr, Number) and (not expr.text or not expr.value):
        return Term(expr.value)
    if isinstance(expr, Neg):
        return split(expr.operand).negated()
    if isinstance(expr, Mul):
        product = Term()
        for factor in expr.factors:
            product = product.times(split(factor))
        return product
    if isinstance(expr, Div):
        return split(expr.above).times(split(expr.below), -1)
    if isinstance(expr, Pow) and expr.base == ONE:
        return Term()
    if isinstance(expr, Pow) and (power := rational(expr.exponent)) is not None and abs(power) <= _LARGEST_POWER:
        base = split(expr.base)
        if power.denominator != 1:
            return _root(expr.base, base, power)
        if max(abs(base.coefficient.numerator), base.coefficient.denominator) < 1e30:
            return Term().times(base, int(power))
    return Term(Fraction(1), {expr: Fraction(1)})


def _root(expr: Expr, base: Term, power: Fraction) -> Term:
    """A root comes apart only where nothing is left under it, so sqrt(hP/kA) stays one root."""
    if base.coefficient == 0:
        return Term(Fraction(0) ** (1 if power > 0 else -1))
    positive = 0 < base.coefficient < 1e30 and all(is_positive(b) for b in base.powers)
    if positive:
        root = Fraction(float(base.coefficient) ** (1 / power.denominator)).limit_denominator(1000)
        whole = all((n * power).denominator == 1 for n in base.powers.values())
        if root**power.denominator == base.coefficient and (whole or len(base.powers) == 1):
            return Term(root**power.numerator).times(Term(Fraction(1), {b: n * power for b, n in base.powers.items()}))
    return Term(Fraction(1), {expr: power})


def is_positive(expr: Expr) -> bool:
    """Whether the quantities' ranges keep it from being negative."""
    if isinstance(expr, Quantity):
        return expr.range.low >= 0
    if isinstance(expr, Call):
        return expr.name in ("exp", "cosh", "abs") or (
            expr.name in ("sinh", "tanh", "besseli", "besselk") and is_positive(expr.arguments[-1])
        )
    if isinstance(expr, Pow):
        power = rational(expr.exponent)
        return is_positive(expr.base) or (power is not None and (power.denominator != 1 or power % 2 == 0))
    if isinstance(expr, Add | Mul | Div | Measured):
        return all(is_positive(child) for child in expr.children)
    return isinstance(expr, Number | Constant)


def _place(item: tuple[Expr, Fraction]) -> int:
    """Where a factor stands in a product. Factors of one place keep their order."""
    base, power = item
    return _place_of(base, power.denominator == 1)


@lru_cache(maxsize=20000)
def _place_of(base: Expr, whole: bool) -> int:
    if isinstance(base, Number | Measured):
        return 0
    if isinstance(base, Constant):
        return 1
    if isinstance(base, Quantity):
        if base.role == Role.ARBITRARY:
            return 2
        if base.role == Role.ELEMENT:
            return 9
        if base.role == Role.CONSTANT or not (base.dimension == TEMPERATURE or base.role == Role.PROBE):
            return 3
        return 4
    if isinstance(base, Derivative | Integral | At):
        return 9
    if base.has(Call):
        return 8
    return 5 if not whole or isinstance(base, Pow) else 7 if base.has(Div) else 6


def build(term: Term) -> Expr:
    """Set a term: numbers first, functions last, and a fraction only as wide as it need be."""
    if not term.coefficient:
        return ZERO
    items = sorted(term.powers.items(), key=_place)
    above, below = ([(b, abs(n)) for b, n in items if sign * n > 0] for sign in (1, -1))
    size = abs(term.coefficient)

    def product(number: int, powers: list[tuple[Expr, Fraction]]) -> Expr:
        return multiply([wrap(number), *(b if n == 1 else Pow(b, wrap(n)) for b, n in powers)])

    plain_below = all(_place(item) < 7 for item in below)
    light, heavy = [i for i in above if _place(i) < 7], [i for i in above if _place(i) >= 7]
    if not below and size.denominator == 1:
        body = product(size.numerator, above)
    elif heavy and ((plain_below and light) or _place(heavy[-1]) == 9):
        body = product(size.numerator, light) / product(size.denominator, below) * product(1, heavy)
    elif heavy and light and size.denominator == 1 and all(_place(item) >= 7 for item in below):
        body = product(size.numerator, light) * (product(1, heavy) / product(1, below))
    else:
        body = product(size.numerator, above) / product(size.denominator, below)
    return Neg(body) if term.coefficient < 0 else body


def power_of(base: Expr, exponent: Fraction | int) -> Expr:
    return ONE if not exponent else base if exponent == 1 else Pow(base, wrap(exponent))
