"""Every root of a function of one quantity, in each of many rows. It looks where `roots` would look for one row."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..tree.quantity import Quantity
from .roots import ABOUT_ANCHORS, MOST_ANCHORS, NOISE, grid
from .vectors import Array, Columns, subset

_COARSE = (-9, -4, -2, -1, 0, 1, 2, 4, 9)  # powers of ten
_WARM = (0.3, 0.6, 1.0001, 1.7, 3)  # times the root of the row that was solved first
_MOST_SECANTS = 10


@dataclass(frozen=True)
class Function:
    """A residual and the size of its terms, for each of `count` rows, at one value or at one value for each."""

    residual: Callable[[Columns, Array], tuple[Array, Array]]
    columns: Columns
    count: int

    def __call__(self, x: Array) -> tuple[Array, Array]:
        f, size = self.residual(self.columns, x)
        return (f, size) if f.ndim and size.ndim else (np.full(self.count, f), np.full(self.count, size))

    def of(self, rows: Array) -> Function:
        return Function(self.residual, subset(self.columns, rows), len(rows))


@dataclass
class Roots:
    """`values[i]` is a root of the row `rows[i]`. An `unsure` row may have others."""

    unsure: Array
    rows: Array = field(default_factory=lambda: np.zeros(0, int))
    values: Array = field(default_factory=lambda: np.zeros(0))

    def add(self, rows: Array, values: Array) -> None:
        self.rows, self.values = np.concatenate([self.rows, rows]), np.concatenate([self.values, values])

    def include(self, rows: Array, other: Roots) -> None:
        """What was found for some of the rows."""
        self.add(rows[other.rows], other.values)
        self.unsure[rows] |= other.unsure


def refine(function: Function, a: Array, b: Array, fa: Array, fb: Array) -> tuple[Array, Array]:
    """The root in each bracket, by Anderson and Björck's false position; NaN at a pole or a jump. Also any doubts."""
    roots, doubts = np.full(len(a), np.nan), np.ones(len(a), bool)
    rows, start, settled = np.arange(len(a)), np.maximum(abs(fa), abs(fb)), np.zeros(len(a), bool)
    for attempt in range(240):
        x = (a + b) / 2 if attempt > 10 and attempt % 2 else b - fb * (b - a) / (fb - fa)
        f, size = function(x)
        if attempt > 2:
            error, tiny = abs(f), 1e-14 * abs(x)
            close = (error <= 1e-10 * size) & (abs(x - b) <= tiny)
            ended = np.flatnonzero(~settled & (~(error > 4e-16 * size) | close | (abs(a - b) <= 0.1 * tiny)))
            found, place = error[ended] <= 1e-9 * size[ended], rows[ended]
            roots[place], settled[ended] = np.where(found, x[ended], np.nan), True
            doubts[place] = ~found & ~(error[ended] > 1e-6 * start[place])
        weight, crossed = 1 - f / fb, f * fb < 0
        a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa * np.where(weight > 0, weight, 0.5))
        b, fb = x, f
        if 2 * np.count_nonzero(settled) >= len(rows):
            if not len(kept := np.flatnonzero(~settled)):
                break
            function, rows, settled = function.of(kept), rows[kept], settled[kept]
            a, b, fa, fb = a[kept], b[kept], fa[kept], fb[kept]
    return roots, doubts


def _secants(function: Function, low: Array, high: Array, at_low: Array, at_high: Array) -> Array:
    """The root in each bracket. Plain secants, which choose nothing row by row, find most of them twice as quickly."""
    before, x, f_before, f, moving = low, high, at_low, at_high, np.True_
    for _ in range(_MOST_SECANTS):
        step = f * (x - before) / (f - f_before + 1e-300) * moving
        before, f_before, x = x, f, np.minimum(np.maximum(x - step, low), high)
        f, size = function(x)
        if np.count_nonzero(moving := abs(step) > 1e-10 * abs(x)) <= 0.05 * len(x):
            break
    if len(rest := np.flatnonzero(moving | ~(abs(f) <= 1e-14 * size))):
        x[rest] = refine(function.of(rest), low[rest], high[rest], at_low[rest], at_high[rest])[0]
    return x


def coarse_grid(quantity: Quantity, root: float) -> Array:
    """A few points across the whole range, and a few more about a root that is known."""
    powers = [power for power in _COARSE if not quantity.is_temperature or abs(power) <= 2]
    sizes = [abs(quantity.typical) * 10.0**power for power in powers]
    warm = [root * factor ** (0.3 if quantity.is_temperature else 1) for factor in _WARM]
    points = {*sizes, *(-size for size in sizes), *warm, quantity.range.high}
    return np.array(sorted(point for point in points if np.isfinite(point) and point in quantity.range))


def glance(function: Function, points: Array) -> Roots:
    """The root of each row whose function only rises or only falls, through zero. The others are unsure."""
    table = np.empty((len(points), function.count))
    for place, point in enumerate(points):
        table[place] = function(point)[0]
    steady = (table[1:] >= table[:-1]).all(axis=0) | (table[1:] <= table[:-1]).all(axis=0)
    rows = np.flatnonzero(steady & (table[0] * table[-1] < 0))
    after = ((table > 0) == (table[0] > 0)).sum(axis=0, dtype=np.int8)[rows].astype(int)
    places = after * function.count + rows
    ends = points[after - 1], points[after], table.take(places - function.count), table.take(places)
    roots = Roots(np.ones(function.count, bool))
    if len(rows):
        values = _secants(function if len(rows) == function.count else function.of(rows), *ends)
        found = ~np.isnan(values) & (ends[2] * ends[3] < 0)
        roots.add(rows[found], values[found])
        roots.unsure[roots.rows] = False
    return roots


def fine_grid(quantity: Quantity, anchors: Sequence[Array], count: int) -> Array:
    """Each row's points, in order down a column, and then NaN for those that are out of range."""
    points = np.array(grid(quantity, ()), float)[:, None].repeat(count, axis=1)
    if anchors:
        known = np.sort([np.broadcast_to(anchor, count) for anchor in anchors], axis=0)
        known = known[np.unique(np.linspace(0, len(known) - 1, MOST_ANCHORS).round().astype(int))]
        between = [known[:-1] + (known[1:] - known[:-1]) * n / 6 for n in range(1, 6)]
        points = np.concatenate([points, *(known * factor for factor in ABOUT_ANCHORS), *between])
    span = quantity.range
    points[(points < span.low) | (points > span.high) | ((points == span.low) & (not span.includes_low))] = np.nan
    points.sort(axis=0)
    points[1:][points[1:] == points[:-1]] = np.nan
    points.sort(axis=0)
    return points[~np.isnan(points).all(axis=1)]


def _edges(function: Function, inside: Array, outside: Array) -> Array:
    """The last point on the way from `inside` to `outside` at which the function is defined."""
    near, far = inside + (outside - inside) * 1e-9, outside + (inside - outside) * 1e-9
    at_once, never = np.isnan(function(near)[0]), ~np.isnan(function(far)[0])
    edges = np.where(at_once, inside, far)
    if len(rows := np.flatnonzero(~at_once & ~never)):
        function, near, far = function.of(rows), near[rows], far[rows]
        for _ in range(32):
            beyond = np.isnan(function(middle := (near + far) / 2)[0])
            near, far = np.where(beyond, near, middle), np.where(beyond, middle, far)
        edges[rows] = near
    return edges


def _falls_as_a_logarithm(function: Function, edges: Array, inward: Array) -> Array:
    """Then it may reach zero closer to the edge than floats can tell."""
    near = [function(edges + np.copysign(edges * gap, inward))[0] for gap in (1e-4, 1e-6, 1e-8)]
    ratio = (near[2] - near[1]) / (near[1] - near[0])
    return (ratio > 0.5) & (ratio < 1.5) & ((near[2] - near[1]) * near[2] < 0)


def _dips(function: Function, low: Array, high: Array, sign: Array) -> Array:
    """Where `sign` × the function is least, or the first point found at which that is negative."""
    dips, rows = np.empty(len(low)), np.arange(len(low))
    for _ in range(40):
        left, right = high - 0.618 * (high - low), low + 0.618 * (high - low)
        at_left, at_right = sign * function(left)[0], sign * function(right)[0]
        lower = at_left < at_right
        dips[rows] = np.where(lower, left, right)
        low, high = np.where(lower, low, left), np.where(lower, right, high)
        if len(kept := np.flatnonzero(np.minimum(at_left, at_right) > 0)) < len(rows):
            if not len(kept):
                break
            function, rows, low, high, sign = function.of(kept), rows[kept], low[kept], high[kept], sign[kept]
    return dips


class _Samples:
    """A function at each row's points: `x`, `f` and `size` have a column for each row."""

    def __init__(self, function: Function, points: Array) -> None:
        self.function, self.x = function, points
        self.f, self.size = np.empty((2, *points.shape))
        for place, point in enumerate(points):
            self.f[place], self.size[place] = function(point)
        self.f[np.isnan(points)] = np.nan

    def _insert(self, rows: Array, x: Array) -> None:
        """`rows` are in order, and may repeat."""
        depth = np.arange(len(rows)) - np.searchsorted(rows, rows)
        more = np.full((3, depth.max() + 1, self.function.count), np.nan)
        more[:, depth, rows] = x, *self.function.of(rows)(x)
        tables = [np.concatenate(pair) for pair in zip((self.x, self.f, self.size), more, strict=True)]
        order = np.argsort(tables[0], axis=0, kind="stable")
        self.x, self.f, self.size = (np.take_along_axis(table, order, axis=0) for table in tables)

    def find_edges(self) -> Array:
        """Gives the rows that may have a root at an edge."""
        undefined = np.isnan(self.f)
        rows, places = np.nonzero(((undefined[1:] != undefined[:-1]) & ~np.isnan(self.x[1:])).T)
        if len(rows):
            first = undefined[places, rows]
            inside, outside = self.x[places + first, rows], self.x[places + ~first, rows]
            edges = _edges(self.function.of(rows), inside, outside)
            if (new := edges != inside).any():
                self._insert(rows[new], edges[new])
            return rows[_falls_as_a_logarithm(self.function.of(rows), edges, inside - outside)]
        return rows

    def find_dips(self) -> None:
        before, here, after, size = abs(self.f[:-2]), abs(self.f[1:-1]), abs(self.f[2:]), self.size[1:-1]
        turns = (self.f[:-2] * self.f[1:-1] > 0) & (self.f[1:-1] * self.f[2:] > 0)
        turns &= here < np.minimum(before, after) - NOISE * size
        rows, places = np.nonzero((turns & (here < 20 * (np.maximum(before, after) - here) + 0.05 * size)).T)
        if len(rows):
            low, high, sign = self.x[places, rows], self.x[places + 2, rows], np.sign(self.f[places, rows])
            self._insert(rows, _dips(self.function.of(rows), low, high, sign))


def scan(function: Function, points: Array) -> Roots:
    """The roots between `points`. A row is unsure if it is zero at one of them, which may be rounding or a plateau."""
    samples = _Samples(function, points)
    at_edges = samples.find_edges()
    samples.find_dips()
    x, f = samples.x, samples.f
    zero = abs(f) <= NOISE * samples.size
    lone = zero[1:-1] & ~zero[2:] & ~zero[:-2] & (f[2:] * f[:-2] < 0)
    places, rows = np.nonzero(lone)
    zero_runs = zero.sum(axis=0) > lone.sum(axis=0)
    flat = (abs(f) <= 1e-9 * samples.size).sum(axis=0) > 0.9 * (~np.isnan(f)).sum(axis=0)
    roots = Roots(zero_runs | flat, rows, x[places + 1, rows])
    places, rows = np.nonzero((f[1:] * f[:-1] < 0) & ~zero[1:] & ~zero[:-1])
    if len(rows):
        values, doubts = refine(
            function.of(rows), x[places, rows], x[places + 1, rows], f[places, rows], f[places + 1, rows]
        )
        roots.add(rows[~np.isnan(values)], values[~np.isnan(values)])
        roots.unsure[rows[doubts]] = True
    roots.unsure[np.setdiff1d(at_edges, roots.rows)] = True
    return roots
