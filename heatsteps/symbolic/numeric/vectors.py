"""Expressions compiled to functions of arrays, one element a row. Each element is what `evaluate` would give."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from ..tree.expression import (
    HALF,
    INFINITY,
    Add,
    Binding,
    Call,
    Div,
    Expr,
    Measured,
    Mul,
    Neg,
    Pow,
    Root,
    Sum,
    rational,
)
from ..tree.indexed import Named
from ..tree.quantity import Quantity
from .eigenvalues import rising_roots
from .evaluation import KEPT, Compiled, evaluate, may_cancel

Array = Any  # one number for each row, or one numpy number for them all
Columns = Mapping[str, Array]

_SAME_NAME = ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "abs")
_NUMPY: dict[str, Callable[..., Array]] = {name: getattr(np, name) for name in _SAME_NAME} | {
    "ln": np.log, "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "asinh": np.arcsinh, "acosh": np.arccosh, "atanh": np.arctanh, "cbrt": np.cbrt,
    "cot": lambda u: 1 / np.tan(u), "coth": lambda u: 1 / np.tanh(u),
    "max": lambda *u: reduce(np.maximum, u), "min": lambda *u: reduce(np.minimum, u),
    "ceil": lambda u: np.ceil(u - 1e-9 * np.abs(u)),
}  # fmt: skip
_SCIPY = {
    "erf": "erf", "erfc": "erfc", "erfinv": "erfinv", "gammainc": "gammainc",
    "besselj": "jv", "bessely": "yv", "besseli": "iv", "besselk": "kv",
}  # fmt: skip
_TERMS = (16, 64)  # a series that needs more is summed one row at a time


def subset(columns: Columns, rows: Array) -> dict[str, Array]:
    return {name: values[rows] if values.ndim else values for name, values in columns.items()}


def needed(expr: Expr, columns: Columns) -> dict[str, Array]:
    return {q.name: columns[q.name] for q in expr.quantities}


def singly(expr: Expr, columns: Columns) -> Array:
    """One element at a time, for what has no form over arrays."""
    own = needed(expr, columns)
    arrays = np.broadcast_arrays(*own.values())
    points = zip(*(array.ravel().tolist() for array in arrays), strict=True)
    with np.errstate(all="ignore"):
        found = [evaluate(expr, dict(zip(own, point, strict=True))) for point in points]
    return np.array(found).reshape(arrays[0].shape)[()]


def mended(expr: Expr, columns: Columns, values: Array, doubtful: Array) -> Array:
    """`values`, with the doubtful ones worked out singly, which may be through 40 digits."""
    if not doubtful.any():
        return values
    if not values.ndim:
        return singly(expr, columns)
    rows, values = np.flatnonzero(np.broadcast_to(doubtful, values.shape)), values.copy()
    values[rows] = singly(expr, subset(needed(expr, columns), rows))
    return values


def _finite(values: Array) -> Array:
    return np.where(np.isinf(values), np.nan, values)[()]


@lru_cache(maxsize=20000)
def vectorised(expr: Expr, careful: bool, wary: bool) -> Compiled:
    """If `careful`, digits lost to cancellation are won back. If `wary`, whatever meets an infinity is NaN.

    The unwary form is quicker, and relies on numpy to raise FloatingPointError at an overflow or a pole.
    """
    if isinstance(expr, Named):
        return vectorised(expr.value, careful, wary)
    if isinstance(expr, Quantity):
        return operator.itemgetter(expr.name)
    if not expr.quantities:
        constant = np.float64(math.inf if expr == INFINITY else evaluate(expr, {}))
        return lambda v: constant
    compute = _node(expr, careful, wary)
    return (lambda v: _finite(compute(v))) if wary else compute


def _node(expr: Expr, careful: bool, wary: bool) -> Compiled:
    def part(child: Expr) -> Compiled:
        return vectorised(child, careful, wary)

    match expr:
        case Measured():
            number = part(expr.number)
            return lambda v: number(v) * expr.unit.factor + (expr.zero or 0)
        case Neg():
            operand = part(expr.operand)
            return lambda v: -operand(v)
        case Add():
            total = _total(expr, part)
            if careful and len(expr.terms) > 2 and may_cancel(expr) and expr.has(Call):
                return _careful_sum(expr, [part(term) for term in expr.terms])
            return total
        case Div() if careful and any(map(may_cancel, expr.children)):
            return _careful_quotient(expr, part)
        case Mul() | Div():
            return reduce(
                _joiner(operator.mul if isinstance(expr, Mul) else operator.truediv), map(part, expr.children)
            )
        case Pow():
            return _power(expr, part(expr.base), part(expr.exponent))
        case Call() if expr.name in _NUMPY or expr.name in _SCIPY:
            function, arguments = _NUMPY.get(expr.name) or _special(expr, wary), [part(a) for a in expr.arguments]
            return lambda v: function(*[argument(v) for argument in arguments])
        case Root():
            return _root(expr)
        case Sum() if expr.upper == INFINITY and not expr.lower.quantities:
            return _series(expr)
    return lambda v: singly(expr, v)


def _joiner(join: Callable[[Array, Array], Array]) -> Callable[[Compiled, Compiled], Compiled]:
    return lambda first, second: lambda v: join(first(v), second(v))


def _total(expr: Add, part: Callable[[Expr], Compiled]) -> Compiled:
    first = part(expr.terms[0])
    rest = [(operator.sub, part(t.operand)) if isinstance(t, Neg) else (operator.add, part(t)) for t in expr.terms[1:]]

    def total(columns: Columns) -> Array:
        result = first(columns)
        for join, term in rest:
            result = join(result, term(columns))
        return result

    return total


def _careful_sum(expr: Add, parts: list[Compiled]) -> Compiled:
    def total(columns: Columns) -> Array:
        terms = [part(columns) for part in parts]
        result = reduce(operator.add, terms)
        return mended(expr, columns, result, abs(result) < KEPT * reduce(np.maximum, map(abs, terms)))

    return total


def _careful_quotient(expr: Div, part: Callable[[Expr], Compiled]) -> Compiled:
    def leading(side: Expr) -> Compiled:
        """What a difference, or a logarithm, is small beside when it has cancelled."""
        if isinstance(side, Neg):
            return leading(side.operand)
        return part(side.terms[0]) if isinstance(side, Add) else lambda v: 1.0

    sides = [part(side) for side in expr.children]
    watched = [(index, leading(side)) for index, side in enumerate(expr.children) if may_cancel(side)]

    def quotient(columns: Columns) -> Array:
        values = [side(columns) for side in sides]
        lost = reduce(operator.or_, (abs(values[index]) < KEPT * abs(lead(columns)) for index, lead in watched))
        return mended(expr, columns, values[0] / values[1], lost)

    return quotient


def _power(expr: Pow, base: Compiled, exponent: Compiled) -> Compiled:
    if expr.exponent == HALF:
        return lambda v: np.sqrt(base(v))
    if rational(expr.exponent) == 2:
        return lambda v: np.square(base(v))
    if rational(expr.exponent) == 4:
        return lambda v: np.square(np.square(base(v)))
    return lambda v: np.power(base(v), exponent(v))


def _special(expr: Call, wary: bool) -> Callable[..., Array]:
    """scipy's functions overflow in silence."""
    from scipy import special

    general, modified = getattr(special, _SCIPY[expr.name]), expr.name in ("besseli", "besselk")
    order = rational(expr.arguments[0]) if expr.name.startswith("bessel") else None
    quick = getattr(special, f"{expr.name[-1]}{order}") if order in (0, 1) else None

    def function(*arguments: Array) -> Array:
        values = quick(arguments[-1]) if quick else general(*arguments)
        lost = np.isinf(values)
        if modified:
            lost = lost | ((arguments[-1] > 1) & ((values < 1e-280) | (values > 1e280)))
        if not lost.any():
            return values
        if not wary:
            raise FloatingPointError("overflow")
        return np.where(lost, np.nan, values)[()]

    return function


def _root(expr: Root) -> Compiled:
    residual, lower, upper = (vectorised(part, False, False) for part in (expr.operand, expr.lower, expr.upper))

    def root(columns: Columns) -> Array:
        own = needed(expr, columns)
        try:
            with np.errstate(all="ignore"):
                low, high, *_ = np.broadcast_arrays(lower(own), upper(own), *own.values())
                return rising_roots(lambda x: residual({**own, expr.variable.name: x}), low, high)[()]
        except FloatingPointError:
            return singly(expr, own)

    return root


def _unnamed(expr: Expr) -> Expr:
    return _unnamed(expr.value) if isinstance(expr, Named) else expr.map(_unnamed)


def _series(expr: Sum) -> Compiled:
    """The first terms of every row at once, with each eigenvalue found just once."""
    operand = _unnamed(expr.operand)
    if any(isinstance(node, Binding) and not isinstance(node, Root) for node in operand.walk()):
        return lambda v: singly(expr, v)
    roots = {node: Quantity(f"root#{place}") for place, node in enumerate(operand.walk()) if isinstance(node, Root)}
    term, first = vectorised(operand.replace(roots), False, True), evaluate(expr.lower, {})

    latest: dict[tuple[Expr, int], tuple[list[bytes], Array]] = {}

    def eigenvalues(root: Expr, scope: Columns) -> Array:
        """A search for a time or a place asks for the same ones again and again."""
        key, inputs = (root, len(scope[expr.variable.name])), [v.tobytes() for v in needed(root, scope).values()]
        if (known := latest.get(key)) is None or known[0] != inputs:
            known = latest[key] = inputs, vectorised(root, False, False)(scope)
        return known[1]

    def partial_sum(columns: Columns, count: int) -> Array:
        """NaN where the last terms are not negligible."""
        scope = {**columns, expr.variable.name: first + np.arange(count, dtype=float)[:, None]}
        with np.errstate(all="ignore"):
            scope |= {name.name: eigenvalues(root, scope) for root, name in roots.items()}
            sizes = abs(terms := term(scope))
            return np.where(sizes[-count // 4 :].sum(axis=0) <= 1e-17 * sizes.sum(axis=0), terms.sum(axis=0), np.nan)

    def total(columns: Columns) -> Array:
        own = needed(expr, columns)
        if not (shape := np.broadcast_shapes(*(values.shape for values in own.values()))):
            return singly(expr, own)
        values = np.full(shape, np.nan)
        for count in _TERMS:
            if len(rows := np.flatnonzero(np.isnan(values))):
                values[rows] = partial_sum(subset(own, rows), count)
        return mended(expr, own, values, np.isnan(values))

    return total
