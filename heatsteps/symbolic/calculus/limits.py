"""Limits of order-keeping expressions."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from ..algebra.elementary import expand, factored, polish, polynomial, tidy
from ..algebra.radicals import roots_apart
from ..algebra.simplify import simplest, together
from ..algebra.terms import Term, build, is_positive, split
from ..numeric.evaluation import evaluate
from ..tree.expression import INFINITY, ONE, PI, ZERO, Add, Call, Expr, Pow, add, call, rational, sqrt, wrap
from ..tree.quantity import Quantity
from .operators import differentiate


def typical_values(expr: Expr) -> dict[str, float]:
    """A point with no coincidences: each quantity a little off its typical value."""
    return {q.name: q.typical * (0.99 - 0.1 * (index * 0.618 % 1)) for index, q in enumerate(expr.quantities)}


def is_unbounded(expr: Expr, variable: Quantity, point: Expr) -> bool:
    """Whether it grows without limit as `variable` tends to `point`, judged by its values on the way."""
    values = typical_values(Add((expr, variable, point)))
    sizes = []
    for closeness in (1e2, 1e4, 1e6):
        step = variable.typical * closeness ** (1 if point == INFINITY else -1)
        for side in (1, -1):
            place = step if point == INFINITY else evaluate(point, values) + side * step
            if not math.isnan(size := abs(evaluate(expr, values | {variable.name: place}))):
                break
        sizes.append(size)
    near, nearer, nearest = sizes
    return math.isnan(nearest) or (nearest > 1.1 * nearer and nearest - nearer > 0.9 * (nearer - near))


def limit(expr: Expr, variable: Quantity, point: Expr) -> Expr | None:
    """The limit, or None if it is infinite or unknown. sympy is asked only when the usual rules fail."""
    try:
        found = _at_infinity(expr, variable) if point == INFINITY else _at_point(expr, variable, point)
    except ZeroDivisionError:
        found = None
    if found is None:
        from ..sympy.bridge import limit as sympy_limit

        return sympy_limit(expr, variable, point)
    return polish(found)


def _at_point(expr: Expr, variable: Quantity, point: Expr) -> Expr | None:
    """Term by term where each has a limit, so that the expression keeps its form."""
    if not expr.varies_with(variable):
        return expr
    if isinstance(expr, Add):
        parts = [_at_point(term, variable, point) for term in expr.terms]
        if None not in parts:
            return tidy(add([part for part in parts if part is not None]))
    constant, varying = split(tidy(expr)).apart(variable)
    small = {base: _first_term(base, variable, point) for base in varying.powers}
    found = _by_hopital(roots_apart(tidy(build(varying).replace(small))), variable, point)
    return None if found is None else tidy(build(constant) * found)


def _first_term(factor: Expr, variable: Quantity, point: Expr) -> Expr:
    """J_n(u) and I_n(u) are like (u/2)^n/n! where u tends to zero. Any other factor is left alone."""
    if not isinstance(factor, Call) or factor.name not in ("besselj", "besseli"):
        return factor
    order, argument = rational(factor.arguments[0]), factor.arguments[1]
    if order is None or order.denominator != 1 or order < 0 or _at_point(argument, variable, point) != ZERO:
        return factor
    return (argument / 2) ** order / math.factorial(int(order))


def _without_zero_powers(expr: Expr) -> Expr:
    expr = tidy(expr.map(_without_zero_powers))
    vanishes = isinstance(expr, Pow) and expr.base == ZERO and evaluate(expr.exponent, typical_values(expr)) > 0
    return ZERO if vanishes else expr


def _by_hopital(expr: Expr, variable: Quantity, point: Expr) -> Expr | None:
    """Direct substitution, or else l'Hôpital's rule."""
    term = split(together(tidy(expr)))
    above = build(Term(term.coefficient, {base: n for base, n in term.powers.items() if n > 0}))
    below = build(Term(powers={base: -n for base, n in term.powers.items() if n < 0}))
    for _ in range(3):
        top, bottom = (simplest(_without_zero_powers(part.replace({variable: point}))) for part in (above, below))
        if bottom != ZERO:
            found = simplest(top / bottom)
            return None if math.isnan(evaluate(found, typical_values(found))) else found
        if top != ZERO:
            return None
        above, below = differentiate(above, variable), differentiate(below, variable)
    return None


@dataclass(frozen=True)
class _Leading:
    """What an expression is like for large v: factor · v^power · exp(rate · v)."""

    factor: Expr
    power: Fraction = Fraction(0)
    rate: Expr = ZERO

    def times(self, other: _Leading, exponent: Fraction = Fraction(1)) -> _Leading:
        factor, rate = self.factor * other.factor**exponent, self.rate + wrap(exponent) * other.rate
        return _Leading(tidy(factor), self.power + exponent * other.power, expand(rate))

    def outgrows(self, other: _Leading) -> bool:
        gap = expand(self.rate - other.rate)
        return self.power > other.power if gap == ZERO else _sign(gap) > 0


class _Unknown(ArithmeticError):
    """The usual rules don't settle it."""


def _sign(expr: Expr) -> int:
    if (
        isinstance(expr, Add)
        and len(expr.terms) == 2
        and any(abs(n) == 0.5 for t in expr.terms for n in split(t).powers.values())
    ):
        first, second = expr.terms  # a - sqrt(a² + b): the greater square decides
        if (sign := _sign(first)) != _sign(second):
            return sign * _sign(expand(tidy(first**2) - tidy(second**2)))
    if not (is_positive(expr) or is_positive(polish(-expr))):
        raise _Unknown
    return 1 if is_positive(expr) else -1


def _at_infinity(expr: Expr, variable: Quantity) -> Expr | None:
    """Of each sum, keep what grows fastest."""
    try:
        leading, level = _leading(tidy(expr), variable), _Leading(ONE)
        return None if leading.outgrows(level) else ZERO if level.outgrows(leading) else leading.factor
    except _Unknown:
        return None


def _leading(expr: Expr, variable: Quantity) -> _Leading:
    if not expr.varies_with(variable):
        return _Leading(expr)
    if expr == variable:
        return _Leading(ONE, Fraction(1))
    if isinstance(expr, Add):
        parts = [_leading(term, variable) for term in expr.terms]
        fastest = [part for part in parts if not any(other.outgrows(part) for other in parts)]
        if (factor := factored(tidy(add([part.factor for part in fastest])))) == ZERO:
            raise _Unknown
        return _Leading(factor, fastest[0].power, fastest[0].rate)
    if isinstance(expr, Call):
        return _leading_call(expr, variable)
    term = split(expr)
    if expr in term.powers:
        raise _Unknown
    found = _Leading(wrap(term.coefficient))
    for base, power in term.powers.items():
        found = found.times(_leading(base, variable), power)
    return found


def _leading_call(expr: Call, variable: Quantity) -> _Leading:
    *order, argument = expr.arguments
    line = polynomial(argument, variable)
    if line is None or max(line) != 1 or not set(line) <= {0, 1}:
        inner = _at_infinity(argument, variable)
        if inner is None or any(part.varies_with(variable) for part in order):
            raise _Unknown
        value = tidy(call(expr.name, *order, inner))
        if value == ZERO or math.isnan(evaluate(value, typical_values(value))):
            raise _Unknown
        return _Leading(value)
    start, slope = line.get(Fraction(0), ZERO), line[Fraction(1)]

    def exponential(sign: int) -> _Leading:
        return _Leading(tidy(call("exp", sign * start)), rate=expand(sign * slope))

    if expr.name == "exp":
        return exponential(1)
    sign = _sign(slope)
    if expr.name in ("tanh", "coth", "erf"):
        return _Leading(wrap(sign))
    if expr.name in ("cosh", "sinh"):
        return exponential(sign).times(_Leading(wrap(Fraction(sign if expr.name == "sinh" else 1, 2))))
    if expr.name in ("besseli", "besselk") and sign > 0:
        growing = expr.name == "besseli"
        front = _Leading(sqrt(PI) ** (-1 if growing else 1) / sqrt(2 * slope), Fraction(-1, 2))
        return exponential(1 if growing else -1).times(front)
    raise _Unknown
