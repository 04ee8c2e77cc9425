"""Dimensional analysis: whether equations are sound, and what dimensions their unknown names must have."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from ..tree.expression import (
    INFINITY,
    Add,
    At,
    Call,
    Cases,
    Derivative,
    Div,
    Equation,
    Expr,
    Integral,
    Less,
    Measured,
    Mul,
    Neg,
    Number,
    Numerical,
    Pow,
    Root,
    Sum,
    rational,
)
from ..tree.functions import KEEP_DIMENSION
from ..tree.indexed import Named
from ..tree.quantity import Quantity
from ..units.dimension import NONE, Dimension
from ..units.unit import usual_unit


class Unsound(ValueError):
    """Two things that must share a dimension don't."""


@dataclass(frozen=True)
class _Form:
    """A dimension, times powers of the dimensions of names that are not yet known."""

    known: Dimension = NONE
    unknown: dict[str, Fraction] = field(default_factory=dict)

    def times(self, other: _Form, power: Fraction | int = 1) -> _Form:
        unknown = dict(self.unknown)
        for name, exponent in other.unknown.items():
            unknown[name] = unknown.get(name, 0) + exponent * power
        known = self.known * (other.known if power == 1 else other.known**power)
        return _Form(known, {name: n for name, n in unknown.items() if n})


class Analysis:
    """Takes equations one at a time, and raises `Unsound` at the first that cannot hold.

    With `bare_logarithms`, ln r passes, as it does on the way to ln(r_2/r_1).
    """

    def __init__(self, bare_logarithms: bool = False) -> None:
        self._solved: dict[str, _Form] = {}
        self._bare_logarithms = bare_logarithms

    def require(self, expr: Expr, dimension: Dimension | None = None) -> None:
        form = self._form(expr)
        if dimension is not None:
            self._equate(form, _Form(dimension), expr, None)

    def dimension(self, expr: Expr) -> Dimension | None:
        form = self._form(expr)
        if form is None or (form := self._reduced(form)).unknown:
            return None
        return form.known

    def _reduced(self, form: _Form) -> _Form:
        while name := next((n for n in form.unknown if n in self._solved), None):
            rest = _Form(form.known, {n: p for n, p in form.unknown.items() if n != name})
            form = rest.times(self._solved[name], form.unknown[name])
        return form

    def _equate(self, a: _Form | None, b: _Form | None, first: Expr, second: Expr | None) -> None:
        if a is None or b is None or a == b:
            return
        ratio = self._reduced(a.times(b, -1))
        if ratio.unknown:
            name, power = next(iter(ratio.unknown.items()))
            rest = _Form(ratio.known, {n: p for n, p in ratio.unknown.items() if n != name})
            self._solved[name] = _Form().times(rest, -1 / Fraction(power))
        elif ratio.known != NONE:
            one, other = (_in_words(self._reduced(form).known) for form in (a, b))
            raise Unsound(f"{first} is {one}, but " + (f"{second} is {other}" if second else f"must be {other}"))

    def _shared(self, parts: tuple[Expr, ...]) -> _Form | None:
        forms = [(form, part) for part in parts if (form := self._form(part)) is not None]
        for form, part in forms[1:]:
            self._equate(forms[0][0], form, forms[0][1], part)
        return forms[0][0] if forms else None

    def _form(self, expr: Expr) -> _Form | None:
        """None for zero and infinity, which fit any dimension."""
        match expr:
            case Named():
                return self._form(expr.value)
            case Root():
                return self._shared((expr.lower, expr.upper))
            case Quantity():
                return _Form(NONE, {expr.name: Fraction(1)}) if expr.dimension is None else _Form(expr.dimension)
            case Measured():
                return _Form(expr.unit.dimension)
            case Add() | Equation() | Less() | Neg():
                return self._shared(expr.children)
            case Cases():
                return self._shared(expr.values)
            case Mul():
                return self._product([(factor, 1) for factor in expr.factors])
            case Div():
                return self._product([(expr.above, 1), (expr.below, -1)])
            case Derivative():
                return self._product([(expr.operand, 1), (expr.variable, -expr.order)])
            case Integral():
                self._shared((expr.variable, expr.lower, expr.upper))
                return self._product([(expr.operand, 1), (expr.variable, 1)])
            case Sum():
                for limit in (expr.lower, expr.upper):
                    self.require(limit, NONE)
                return self._form(expr.operand)
            case At():
                self._shared((expr.variable, expr.point))
                return self._form(expr.operand)
            case Numerical():
                return self._form(expr.symbol)
            case Pow() if (power := _exponent(expr.exponent)) is not None:
                return self._product([(expr.base, power)])
            case Call(name="cbrt"):
                return self._product([(expr.arguments[0], Fraction(1, 3))])
            case Call() if expr.name in KEEP_DIMENSION:
                return self._shared(expr.arguments)
            case Pow() | Call():
                lenient = self._bare_logarithms and isinstance(expr, Call) and expr.name == "ln"
                for part in expr.children:
                    self.require(part, None if lenient else NONE)
        return None if expr == INFINITY or (isinstance(expr, Number) and not expr.value) else _Form()

    def _product(self, powers: list[tuple[Expr, Fraction | int]]) -> _Form | None:
        product: _Form | None = _Form()
        for part, power in powers:
            form = self._form(part)
            product = None if form is None or product is None else product.times(form, power)
        return product


def _exponent(expr: Expr) -> Fraction | None:
    if isinstance(expr, Add):
        parts = [_exponent(term) for term in expr.terms]
        return None if None in parts else sum(filter(None, parts), Fraction(0))
    if isinstance(expr, Div | Neg):
        first, last = _exponent(expr.children[0]), _exponent(expr.children[-1])
        return None if first is None or not last else -first if isinstance(expr, Neg) else first / last
    return rational(expr, decimals=True)


def _in_words(dimension: Dimension) -> str:
    return "a pure number" if dimension == NONE else f"in {usual_unit(dimension).text}"
