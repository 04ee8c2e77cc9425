"""The functions that an expression may call: one record each."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from .expression import ONE, PI, ZERO, Expr, call, sqrt


@dataclass(frozen=True)
class Function:
    """`library` is its name in sympy and in mpmath. Functions of two arguments take the order first."""

    latex: str
    library: str
    compute: Callable[..., float] | None = None
    slope: Callable[..., Expr] | None = None  # the derivative in the last argument
    inverse: str = ""
    at_zero: Expr | None = None
    parity: int = 0  # 1 even, -1 odd
    arity: int | None = 1


def _bessel(letter: str, slope: Callable[[Expr, Expr], Expr]) -> Function:
    return Function(letter, f"bessel{letter.lower()}", slope=slope, arity=2)


def _raised(name: str, sign: int) -> Callable[[Expr, Expr], Expr]:
    return lambda n, u: sign * call(name, n + 1, u) + n * call(name, n, u) / u


def _gauss(u: Expr) -> Expr:
    return 2 * call("exp", -(u**2)) / sqrt(PI)


def forgiving_ceiling(value: float) -> float:
    """3.0000000001 is 3 with a rounding error."""
    return float(math.ceil(value - 1e-9 * abs(value)))


def _gammainc(order: float, x: float) -> float:
    from scipy.special import gammainc

    return float(gammainc(float(order), float(x)))


def _gamma_density(order: Expr, u: Expr) -> Expr:
    return u ** (order - 1) * call("exp", -u) / call("factorial", order - 1)


FUNCTIONS: dict[str, Function] = {
    "exp": Function(r"\exp", "exp", math.exp, lambda u: call("exp", u), "ln", ONE),
    "ln": Function(r"\ln", "log", math.log, lambda u: 1 / u, "exp"),
    "sin": Function(r"\sin", "sin", math.sin, lambda u: call("cos", u), "", ZERO, -1),
    "cos": Function(r"\cos", "cos", math.cos, lambda u: -call("sin", u), "", ONE, 1),
    "tan": Function(r"\tan", "tan", math.tan, lambda u: 1 / call("cos", u) ** 2, "", ZERO, -1),
    "cot": Function(r"\cot", "cot", lambda u: 1 / math.tan(u), lambda u: -1 / call("sin", u) ** 2, parity=-1),
    "sinh": Function(r"\sinh", "sinh", math.sinh, lambda u: call("cosh", u), "asinh", ZERO, -1),
    "cosh": Function(r"\cosh", "cosh", math.cosh, lambda u: call("sinh", u), "acosh", ONE, 1),
    "tanh": Function(r"\tanh", "tanh", math.tanh, lambda u: 1 / call("cosh", u) ** 2, "atanh", ZERO, -1),
    "coth": Function(r"\coth", "coth", lambda u: 1 / math.tanh(u), lambda u: -1 / call("sinh", u) ** 2, parity=-1),
    "asin": Function(r"\arcsin", "asin", math.asin, lambda u: 1 / sqrt(1 - u**2), "", ZERO, -1),
    "acos": Function(r"\arccos", "acos", math.acos, lambda u: -1 / sqrt(1 - u**2)),
    "atan": Function(r"\arctan", "atan", math.atan, lambda u: 1 / (1 + u**2), "", ZERO, -1),
    "asinh": Function(r"\operatorname{arsinh}", "asinh", math.asinh, lambda u: 1 / sqrt(u**2 + 1), "sinh", ZERO, -1),
    "acosh": Function(r"\operatorname{arcosh}", "acosh", math.acosh, lambda u: 1 / sqrt(u**2 - 1), "cosh"),
    "atanh": Function(r"\operatorname{artanh}", "atanh", math.atanh, lambda u: 1 / (1 - u**2), "tanh", ZERO, -1),
    "erf": Function(r"\operatorname{erf}", "erf", math.erf, _gauss, "erfinv", ZERO, -1),
    "erfc": Function(r"\operatorname{erfc}", "erfc", math.erfc, lambda u: -_gauss(u), "", ONE),
    "erfinv": Function(r"\operatorname{erfinv}", "erfinv", None, None, "erf", ZERO, -1),
    "besselj": _bessel("J", _raised("besselj", -1)),
    "bessely": _bessel("Y", _raised("bessely", -1)),
    "besseli": _bessel("I", _raised("besseli", 1)),
    "besselk": _bessel("K", _raised("besselk", -1)),
    "cbrt": Function("", "cbrt", math.cbrt, lambda u: call("cbrt", u) / (3 * u), "", ZERO, -1),
    "gammainc": Function("P", "RegularisedGamma", _gammainc, _gamma_density, arity=2),
    "factorial": Function("", "factorial", lambda n: math.gamma(n + 1), at_zero=ONE),
    "ceil": Function("", "ceiling", forgiving_ceiling),
    "abs": Function("", "Abs", abs, lambda u: u / call("abs", u), "", ZERO, 1),
    "max": Function(r"\max", "Max", max, arity=None),
    "min": Function(r"\min", "Min", min, arity=None),
}
KEEP_DIMENSION = ("abs", "max", "min")
