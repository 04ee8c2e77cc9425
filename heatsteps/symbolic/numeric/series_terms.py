"""The terms of a series, computed many at a time."""

import operator
from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from ..tree.expression import Add, Call, Div, Expr, Mul, Neg, Pow, Root, rational
from ..tree.indexed import Named
from .eigenvalues import rising_roots
from .evaluation import Compiled, compile_expression
from .scaled import Array, cosh, sinh, unscaled

_JOINS = {Add: operator.add, Mul: operator.mul, Div: operator.truediv}
_NUMPY: dict[str, Any] = {"ln": np.log, "sinh": sinh, "cosh": cosh} | {
    name: getattr(np, name) for name in ("exp", "abs", "sin", "cos", "tan", "tanh")
}


class NotForArrays(Exception):
    """The expression holds something that must be computed one term at a time."""


@lru_cache(maxsize=2000)
def over_arrays(expr: Expr, varying: frozenset[str]) -> Compiled:
    """`expr` as a function of values among which those named in `varying` are arrays."""
    if varying.isdisjoint(q.name for q in expr.quantities):
        return compile_expression(expr, False)
    if isinstance(expr, Named):
        return _remembered(expr.value, varying)
    if isinstance(expr, Root):
        return _roots(expr, varying)
    if not expr.children:
        return compile_expression(expr, False)
    parts = [over_arrays(child, varying) for child in expr.children]
    if isinstance(expr, Neg):
        return lambda v: -parts[0](v)
    if isinstance(expr, Pow):
        return lambda v: np.float_power(unscaled(parts[0](v)), unscaled(parts[1](v)))
    if type(expr) in _JOINS:
        join = _JOINS[type(expr)]
        return lambda v: reduce(join, [part(v) for part in parts])
    if isinstance(expr, Call) and expr.name == "gammainc":
        from scipy.special import gammainc

        return lambda v: gammainc(parts[0](v), parts[1](v))
    if isinstance(expr, Call):
        function = _function(expr)
        return lambda v: function(unscaled(parts[-1](v)))
    raise NotForArrays


def _function(expr: Call) -> Callable[[Array], Array]:
    if expr.name in _NUMPY:
        return _NUMPY[expr.name]
    if expr.name == "besselj" and (order := rational(expr.arguments[0])) is not None:
        from scipy import special

        return {0: special.j0, 1: special.j1}.get(order, lambda x: special.jv(float(order), x))  # type: ignore
    raise NotForArrays


def _remembered(expr: Expr, varying: frozenset[str]) -> Compiled:
    """A search for a time or a place asks for the same eigenvalues and coefficients again and again."""
    compute, names = over_arrays(expr, varying), [q.name for q in expr.quantities]
    known: dict[tuple[Any, ...], Array] = {}

    def recall(values: Any) -> Array:
        key = tuple((values[n][0], len(values[n])) if n in varying else values[n] for n in names)
        if key not in known:
            if len(known) > 40:
                known.clear()
            known[key] = compute(values)
        return known[key]

    return recall


def _roots(expr: Root, varying: frozenset[str]) -> Compiled:
    name = expr.variable.name
    residual = over_arrays(expr.operand, varying | {name})
    lower, upper = over_arrays(expr.lower, varying), over_arrays(expr.upper, varying)
    return lambda v: rising_roots(lambda x: unscaled(residual({**v, name: x})), lower(v), upper(v))
