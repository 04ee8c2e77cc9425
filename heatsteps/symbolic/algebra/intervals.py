"""The least and the greatest value that an expression can take while its quantities keep to their ranges."""

import math
from collections.abc import Callable
from functools import lru_cache, reduce

from ..tree.expression import PI, Add, At, Call, Constant, Div, Expr, Measured, Mul, Neg, Number, Pow, Root, rational
from ..tree.indexed import Named
from ..tree.quantity import Quantity

Interval = tuple[float, float]
_ANY: Interval = (-math.inf, math.inf)
_TINY, _HUGE = 1e-300, 1e300  # an end at ±_TINY is a zero that is left out
_RISING: dict[str, Callable[[float], float]] = {
    "tanh": math.tanh,
    "erf": math.erf,
    "atan": math.atan,
    "asinh": math.asinh,
    "cbrt": math.cbrt,
    "sinh": lambda u: math.sinh(u) if abs(u) < 700 else u * math.inf,
}


def never_zero(expr: Expr) -> bool:
    low, high = interval(expr)
    return low > 0 or high < 0


def never_negative(expr: Expr) -> bool:
    return interval(expr)[0] >= 0


@lru_cache(maxsize=20000)
def interval(expr: Expr) -> Interval:
    """Wherever it is defined. A name that stands twice is varied twice, so the interval may be too wide."""
    match expr:
        case Named():
            return interval(expr.value)
        case Quantity():
            span = expr.range
            return span.low if span.includes_low else max(math.nextafter(span.low, math.inf), _TINY), span.high
        case Number():
            return (float(expr.value),) * 2 if expr.value < _HUGE else (_HUGE, math.inf)
        case Constant():
            return (math.pi, math.pi) if expr == PI else (_HUGE, math.inf)
        case Measured():
            low, high = _product(interval(expr.number), (expr.unit.factor, expr.unit.factor))
            return low + (expr.zero or 0), high + (expr.zero or 0)
        case Neg():
            return -interval(expr.operand)[1], -interval(expr.operand)[0]
        case Add():
            lows, highs = zip(*map(interval, expr.terms), strict=True)
            return _ANY if math.isnan(sum(lows)) or math.isnan(sum(highs)) else (sum(lows), sum(highs))
        case Mul():
            return reduce(_product, map(interval, expr.factors))
        case Div():
            return _product(interval(expr.above), _reciprocal(interval(expr.below)))
        case Pow():
            return _power(expr)
        case At() if isinstance(expr.operand, Quantity):
            return interval(expr.operand)
        case Root():  # it is strictly between its limits
            return interval(expr.lower)[0] or _TINY, interval(expr.upper)[1]
        case Call():
            return _call(expr.name, [interval(argument) for argument in expr.arguments])
    return _ANY


def _times(a: float, b: float) -> float:
    return math.copysign(max(abs(a * b), _TINY), a * b) if a and b else 0.0


def _product(one: Interval, other: Interval) -> Interval:
    corners = [_times(a, b) for a in one for b in other]
    return min(corners), max(corners)


def _reciprocal(span: Interval) -> Interval:
    low, high = span
    if low >= 0 and high > 0:
        return max(1 / high, _TINY), 1 / low if low > _TINY else math.inf
    return _product((-1, -1), _reciprocal((-high, -low))) if high <= 0 and low < 0 else _ANY


def _magnitude(span: Interval) -> Interval:
    return 0.0 if span[0] <= 0 <= span[1] else min(map(abs, span)), max(map(abs, span))


def _power(expr: Pow) -> Interval:
    (low, high), exponent = interval(expr.base), rational(expr.exponent, decimals=True)
    if exponent is None or abs(exponent) > 100:
        return _ANY if low < 0 else (_TINY if low else 0.0, math.inf)
    if exponent.denominator > 1:
        low, high = max(low, 0), max(high, 0)
    elif exponent % 2 == 0:
        low, high = _magnitude((low, high))

    def raised(end: float) -> float:
        size = abs(exponent) * math.log(abs(end)) if end else 0
        return (
            math.copysign(math.inf if size > 690 else max(abs(end) ** float(abs(exponent)), _TINY), end) if end else 0
        )

    return (raised(low), raised(high)) if exponent >= 0 else _reciprocal((raised(low), raised(high)))


def _exp(u: float) -> float:
    value = max(math.exp(u), _TINY) if u < 700 else math.inf
    return math.nextafter(1, 1 + math.copysign(1, u)) if value == 1 and u else value


def _call(name: str, arguments: list[Interval]) -> Interval:
    low, high = arguments[-1]
    if name in _RISING:
        return _RISING[name](low), _RISING[name](high)
    if name in ("max", "min"):
        pick = max if name == "max" else min
        return pick(a for a, _ in arguments), pick(b for _, b in arguments)
    if name == "coth":
        return _reciprocal(_call("tanh", arguments))
    if name == "exp":
        return _exp(low), _exp(high)
    if name == "ln" and high > 0:
        return math.log(low) if low > _TINY else -math.inf, math.log(high)
    if name in ("besseli", "besselk") and low >= 0 and arguments[0][0] >= 0:
        return _TINY if low or name == "besselk" or arguments[0] == (0, 0) else 0.0, math.inf
    fixed = {"cosh": (1.0, math.inf), "erfc": (_TINY, 2.0), "sin": (-1.0, 1.0), "cos": (-1.0, 1.0)}
    return _magnitude((low, high)) if name == "abs" else fixed.get(name, _ANY)
