"""Sums a series until what is left of it is lost in rounding. One that doesn't settle is NaN."""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ..tree.expression import INFINITY, Root, Sum
from .eigenvalues import rising_roots
from .evaluation import Compiled, Values, compile_expression, precise
from .scaled import unscaled
from .series_terms import Array, NotForArrays, over_arrays

_FIRST_BLOCK, _MOST_TERMS, _MOST_SINGLY = 16, 2**18, 2**12
_NEGLIGIBLE, _AGREED, _NEARLY_AGREED = 1e-17, 1e-13, 1e-8


def compiled(expr: Sum | Root, exact: bool) -> Compiled:
    if isinstance(expr, Root):
        return _root(expr)
    if exact and expr.upper == INFINITY and _in_arrays(expr):  # it is summed in floats either way
        return compile_expression(expr, False)
    names = [q.name for q in expr.quantities]

    @lru_cache(maxsize=64)  # a search often varies only what stands outside the sum
    def total(*numbers: float) -> Any:
        return _total(expr, dict(zip(names, numbers, strict=True)), exact)

    return lambda v: total(*[v[name] for name in names])


def _root(expr: Root) -> Compiled:
    residual, lower, upper = (compile_expression(part, False) for part in (expr.operand, expr.lower, expr.upper))

    names = [q.name for q in expr.quantities]

    @lru_cache(maxsize=64)  # an integrand asks for the same eigenvalue at every point
    def solve(*numbers: float) -> float:
        values = dict(zip(names, numbers, strict=True))

        def function(x: Array) -> Array:
            return np.float64(residual({**values, expr.variable.name: float(x)}))

        with np.errstate(all="ignore"):
            return float(rising_roots(function, lower(values), upper(values)))

    return lambda v: solve(*[v[name] for name in names])


def _in_arrays(expr: Sum) -> Compiled | None:
    try:
        return over_arrays(expr.operand, frozenset([expr.variable.name]))
    except NotForArrays:
        return None


def terms(expr: Sum, values: Values, start: int, count: int, exact: bool = False) -> Array:
    """`count` terms, from the one whose index is `start`."""
    name = expr.variable.name
    if many := _in_arrays(expr):
        with np.errstate(all="ignore"):
            return np.broadcast_to(
                unscaled(many({**values, name: np.arange(start, start + count, dtype=float)})), count
            )
    one = compile_expression(expr.operand, exact)
    return np.array([float(one({**values, name: float(n)})) for n in range(start, start + count)])


def terms_needed(expr: Sum, values: Values, error: float, most: int) -> int | None:
    """After how many terms every partial sum is within `error` of the limit; None if that is over half of `most`."""
    limit, first, count = _total(expr, values, False), int(compile_expression(expr.lower, False)(values)), _FIRST_BLOCK
    while count <= most:
        (outside,) = np.nonzero(np.abs(np.cumsum(terms(expr, values, first, count)) - limit) > error)
        if (needed := int(outside[-1]) + 2 if len(outside) else 1) <= count // 2:
            return needed
        count *= 4
    return None


def _total(expr: Sum, values: Values, exact: bool) -> Any:
    first, last = (float(compile_expression(end, False)(values)) for end in (expr.lower, expr.upper))
    if math.isinf(last):
        most = _MOST_TERMS if _in_arrays(expr) else _MOST_SINGLY
        return _limit(lambda done, count: terms(expr, values, int(first) + done, count, exact), most)
    if first % 1 or last % 1 or last - first > _MOST_TERMS:
        return math.nan
    if _in_arrays(expr) and not exact and last - first >= _FIRST_BLOCK:
        return float(terms(expr, values, int(first), int(last - first) + 1).sum())
    one = compile_expression(expr.operand, exact)  # an inner sum may be beyond the range of floats
    parts = [one({**values, expr.variable.name: float(n)}) for n in range(int(first), int(last) + 1)]
    return precise().fsum(parts) if exact else math.fsum(parts)


@cache
def _taper(count: int) -> Array:
    """Weights that fall smoothly from 1 to 0, so that the tail of an oscillating series cancels itself."""
    place = (np.arange(count) + 0.5) / count
    return (1 + np.tanh(1 / place - 1 / (1 - place))) / 2


def _limit(block: Callable[[int, int], Array], most: int) -> float:
    """Double the number of terms until the last are negligible, or until the estimates of the limit agree.

    An estimate is the tapered sum, which settles a Fourier series; or Richardson's extrapolation of those,
    which settles terms that fall as a power.
    """
    found = block(0, _FIRST_BLOCK)
    estimates: list[float] = []
    best = (math.inf, math.nan)
    while np.isfinite(found).all():
        sizes = np.abs(found)
        if sizes[-len(found) // 4 :].sum() <= _NEGLIGIBLE * sizes.sum():
            return float(found.sum())
        row = [float(found @ _taper(len(found)))]
        for order, earlier in enumerate(estimates[:5], 1):
            row.append(row[-1] + (row[-1] - earlier) / (2**order - 1))
        scale = max(sizes[:_FIRST_BLOCK].max(), abs(row[0]))
        changes = [(abs(new - old) / scale, new) for new, old in zip(row, estimates, strict=False)]
        best = min(changes, default=best)
        if best[0] <= _AGREED:
            return best[1]
        if len(found) >= most:
            return best[1] if best[0] <= _NEARLY_AGREED else math.nan
        found, estimates = np.concatenate([found, block(len(found), len(found))]), row
    return math.nan
