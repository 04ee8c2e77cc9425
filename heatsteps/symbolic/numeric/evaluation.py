"""Expressions compiled to functions of a dictionary of SI values. An undefined value is NaN."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import cache, lru_cache, reduce
from typing import Any

from ..effort import spend
from ..tree.expression import (
    PI,
    Add,
    Binding,
    Call,
    Cases,
    Constant,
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
from ..tree.functions import FUNCTIONS
from ..tree.indexed import Named
from ..tree.quantity import Quantity
from .quadrature import quadrature

Values = Mapping[str, float]
Compiled = Callable[[Any], Any]
COMPILERS: dict[type, Callable[[Any, bool], Compiled]] = {}  # for the nodes that need numpy; `symbolic` plugs them in
SLACK = 1e-12  # a probe on a face is inside the body, whatever the rounding
_LARGEST_EXPONENT, _LARGEST_ORDER = 1e15, 1000
KEPT = 1e-5  # the least part of its terms that a difference may keep


@cache
def precise() -> Any:
    """A private mpmath context, so that the user's own precision is left alone."""
    import mpmath

    context = mpmath.MPContext()
    context.dps = 40
    return context


def _library(name: str, exact: bool) -> Callable[..., Any]:
    function = FUNCTIONS[name]
    if function.compute and (not exact or function.library[0].isupper() or name in ("ceil", "cbrt")):
        return function.compute
    special = getattr(precise(), function.library)

    def guarded(*arguments: Any) -> Any:
        if not abs(arguments[-1]) < _LARGEST_EXPONENT and name != "ln":
            raise ValueError
        if len(arguments) == 2 and not abs(arguments[0]) <= _LARGEST_ORDER:  # mpmath would take minutes
            raise ValueError
        value = special(*arguments)
        if isinstance(value, precise().mpc):
            raise ValueError
        return value

    if exact:
        return guarded
    if function.arity == 2:
        from scipy import special as fast

        ufunc = getattr(fast, {"j": "jv", "y": "yv", "i": "iv", "k": "kv"}[name[-1]])

        def bessel(order: float, x: float) -> float:
            value = float(ufunc(order, x))
            if name[-1] in "ik" and x > 1 and not 1e-280 < abs(value) < 1e280:
                raise OverflowError
            return value

        return bessel
    return lambda *arguments: float(guarded(*arguments))


def _power(base: Any, exponent: Any) -> Any:
    if (base < 0 and exponent != int(exponent)) or not abs(exponent) < _LARGEST_EXPONENT:
        raise ValueError
    return base**exponent


@lru_cache(maxsize=20000)
def compile_expression(expr: Expr, exact: bool) -> Compiled:
    number: Callable[[Any], Any] = precise().mpf if exact else float
    parts = (
        [] if isinstance(expr, Binding | Numerical) else [compile_expression(child, exact) for child in expr.children]
    )
    match expr:
        case Named():
            return compile_expression(expr.value, exact)
        case Quantity():
            name = expr.name
            return (lambda v: number(v[name])) if exact else operator.itemgetter(name)
        case Number() | Constant():
            if isinstance(expr, Number):
                value = number(expr.value.numerator) / expr.value.denominator if exact else float(expr.value)
            else:
                value = number(precise().pi if exact else math.pi) if expr == PI else number("inf")
            return lambda v: value
        case Measured():
            return lambda v: parts[0](v) * expr.unit.factor + (expr.zero or 0)
        case Neg():
            return lambda v: -parts[0](v)
        case Div() if not exact and any(map(may_cancel, expr.children)):
            return _careful_quotient(expr)
        case Add() if not exact and len(parts) > 2 and may_cancel(expr) and expr.has(Call):
            return _careful_sum(expr, parts)
        case Add() | Mul() | Div():
            join = {Add: operator.add, Mul: operator.mul, Div: operator.truediv}[type(expr)]
            if len(parts) == 2:
                first, second = parts
                return lambda v: join(first(v), second(v))
            return lambda v: reduce(join, [part(v) for part in parts])
        case Pow():
            if (whole := rational(expr.exponent)) is not None and whole.denominator == 1 and abs(whole) < 100:
                power = int(whole)
                return lambda v: parts[0](v) ** power
            return lambda v: _power(parts[0](v), parts[1](v))
        case Call():
            function = _library(expr.name, exact)
            return lambda v: function(*[part(v) for part in parts])
        case Less():
            return lambda v: _less(parts[0](v), parts[1](v), expr.or_equal)
        case Equation():
            return lambda v: _less(parts[0](v), parts[1](v), True) and _less(parts[1](v), parts[0](v), True)
        case Cases():
            guards = [[compile_expression(c, exact) for c in conditions] for conditions in expr.conditions]
            cases = list(zip(parts, guards, strict=False))
            return lambda v: next((value(v) for value, guard in cases if all(c(v) for c in guard)), math.nan)
        case Integral():
            return _integral(expr)
        case Sum() | Root():
            return COMPILERS[type(expr)](expr, exact)
        case Numerical():
            arguments = [compile_expression(argument, False) for argument in expr.arguments]
            return lambda v: expr.compute(*[argument(v) for argument in arguments])
    raise TypeError(f"{expr} has no numerical value")


class _Cancelled(ArithmeticError):
    """Floats have lost too many digits."""


def _careful_quotient(expr: Div) -> Compiled:
    """Near a 0/0, rounding would be magnified without limit, so there it is worked out through 40 digits."""
    above, below = _watched(expr.above), _watched(expr.below)

    def quotient(values: Values) -> Any:
        try:
            return above(values) / below(values)
        except _Cancelled:
            return float(compile_expression(expr, True)(values))

    return quotient


def _careful_sum(expr: Add, parts: list[Compiled]) -> Compiled:
    """A long formula may be a small difference of large terms, as a view factor is between distant surfaces."""

    def total(values: Values) -> Any:
        terms = [part(values) for part in parts]
        if abs(result := sum(terms)) < KEPT * max(map(abs, terms)):
            return float(compile_expression(expr, True)(values))
        return result

    return total


def may_cancel(expr: Expr) -> bool:
    """Whether it subtracts rounded values, as 1 - exp(-x) does, or is the logarithm of one."""
    if isinstance(expr, Neg):
        return may_cancel(expr.operand)
    logarithm = isinstance(expr, Call) and expr.name == "ln"
    difference = isinstance(expr, Add) and any(isinstance(term, Neg) for term in expr.terms)
    rounded = any((part.operand if isinstance(part, Neg) else part).children for part in expr.children)
    return (logarithm or difference) and rounded and not expr.has(Binding, Numerical, Named)


def _watched(expr: Expr) -> Compiled:
    if not may_cancel(expr):
        return compile_expression(expr, False)
    if isinstance(expr, Neg):
        inside = _watched(expr.operand)
        return lambda v: -inside(v)
    parts, logarithm = [compile_expression(part, False) for part in expr.children], isinstance(expr, Call)

    def value(values: Values) -> float:
        numbers = [part(values) for part in parts]
        result = math.log(numbers[0]) if logarithm else sum(numbers)
        if abs(result) < KEPT * (1 if logarithm else abs(numbers[0])):
            raise _Cancelled
        return float(result)

    return value


def _less(a: Any, b: Any, or_equal: bool) -> bool:
    return bool(a <= b + SLACK * max(abs(a), abs(b)) if or_equal else a < b)


def _integral(expr: Integral) -> Compiled:
    integrand, lower, upper = (compile_expression(part, False) for part in (expr.operand, expr.lower, expr.upper))
    names = [q.name for q in expr.operand.quantities if q != expr.variable]
    cost = 0.05 * expr.operand.size

    @lru_cache(maxsize=16)  # a search often varies only what stands outside the integral
    def integrate(low: float, high: float, *parameters: float) -> float:
        point = dict(zip(names, parameters, strict=True))

        def at(value: float) -> float:
            spend(cost)
            point[expr.variable.name] = value
            try:
                return float(integrand(point))
            except OverflowError:  # far out, x³/(exp(x) - 1) is small though its parts are not
                return evaluate(expr.operand, point, exact=True)

        return quadrature(at, low, high)

    return lambda v: integrate(lower(v), upper(v), *[v[name] for name in names])


def evaluate(expr: Expr, values: Values, exact: bool = False) -> float:
    """The value of `expr`: in floating point or, if `exact` or on overflow, through 40 digits."""
    spend(2 + expr.size * (4 if exact else 0.25))
    try:
        value = float(compile_expression(expr, exact)(values))
        if math.isfinite(value):
            return value
    except OverflowError:
        pass
    except (ValueError, ZeroDivisionError):
        return math.nan
    return math.nan if exact else evaluate(expr, values, True)


def holds(condition: Less | Equation, values: Values) -> bool:
    return evaluate(condition, values) == 1


def balances(equation: Equation, values: Mapping[str, float]) -> bool:
    """Whether it holds at 40 digits, to within what the last digits of its values can do."""
    residual = evaluate(equation.residual, values, exact=True)
    if abs(residual) <= 1e-11 * abs(evaluate(equation.lhs, values, exact=True)):
        return True
    slack = 0.0
    for q in equation.quantities:
        nudge = 1e-8 * abs(values[q.name]) + 1e-12 * abs(q.typical)
        moved = (
            evaluate(equation.residual, {**values, q.name: values[q.name] + s * nudge}, exact=True) for s in (1, -1)
        )
        slack += max(math.inf if math.isnan(value) else abs(value - residual) for value in moved)
        if abs(residual) <= slack:
            return True
    return False
