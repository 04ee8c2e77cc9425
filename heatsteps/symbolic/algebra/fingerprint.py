"""Tells quickly whether two expressions are one function of their names, however they are written."""

import cmath
import math
import zlib
from collections.abc import Iterable
from functools import lru_cache

from ..tree.expression import PI, Add, Call, Div, Equation, Expr, Measured, Mul, Neg, Number, Numerical, Pow
from ..tree.quantity import Quantity

_ELEMENTARY = ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "erf", "erfc")


def _arbitrary(word: str, *values: complex) -> complex:
    """A value near 1 that depends on all that it is given."""
    phase = zlib.crc32(word.encode()) / 1e6
    for place, value in enumerate(values, 1):
        phase += math.sqrt(place + 1) * math.asinh(value.real + value.imag)
    return 1 + 0.3 * math.sin(phase)


@lru_cache(maxsize=20_000)
def _value(expr: Expr) -> complex:
    parts = [_value(child) for child in expr.children]
    match expr:
        case Quantity():
            return _arbitrary(expr.name, *map(_value, expr.of))
        case Number():
            return float(expr.value)
        case Measured():
            return parts[0] * expr.unit.factor + (expr.zero or 0)
        case Add():
            return sum(parts)
        case Neg():
            return 0 - parts[0]
        case Mul():
            return math.prod(parts)
        case Div():
            return parts[0] / parts[1]
        case Pow():
            return complex(parts[0]) ** parts[1]
        case Call(name="ln"):
            return cmath.log(parts[0])
        case Call() if expr.name in _ELEMENTARY and not parts[0].imag:
            return getattr(math, expr.name)(parts[0].real)
        case Call(name="abs"):
            return abs(parts[0]) + 1e-3 * _arbitrary("abs", abs(parts[0]))  # so that it is never alike its operand
        case Call(name="min" | "max"):
            return _arbitrary(expr.name, *sorted(parts, key=abs))
        case Numerical():
            return _arbitrary(expr.mark, *parts)
    plain = [value for value in expr.identity[1:] if isinstance(value, str | int)]
    return math.pi if expr == PI else _arbitrary(f"{type(expr).__name__}{plain}", *parts)


def digest(equations: Iterable[Equation]) -> str:
    """A few letters, which are the same for equations that are alike."""

    def rounded(side: Expr) -> str:
        try:
            value = complex(_value(side))
        except (ArithmeticError, ValueError):
            return str(side)
        return f"{value.real + value.imag + 0.0:.8e}"

    sides = sorted({f"{rounded(equation.lhs)}={rounded(equation.rhs)}" for equation in equations})
    return f"{zlib.crc32(' '.join(sides).encode()):08x}"


def alike(one: Expr, other: Expr) -> bool:
    """Equations are compared side by side. A derivative or an integral is alike only one of a like operand."""
    if one == other:
        return True
    if isinstance(one, Equation) and isinstance(other, Equation):
        return alike(one.lhs, other.lhs) and alike(one.rhs, other.rhs)
    if {q.name for q in one.quantities} != {q.name for q in other.quantities}:
        return False
    try:
        return cmath.isclose(_value(one), _value(other), rel_tol=1e-12)
    except (ArithmeticError, ValueError):
        return False
