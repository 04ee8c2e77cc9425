"""Every root of a function of one quantity, within that quantity's physical range, with no guess from the user."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise

from ..tree.quantity import Quantity

Function = Callable[[float], tuple[float, float]]  # a residual, and the size of the terms that it is the difference of
_DECADES = [n / 4 for n in range(-12, 13)] + [
    sign * n for sign in (1, -1) for n in (3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 15)
]
NOISE, MOST_ANCHORS, MOST_ROOTS = 1e-13, 10, 8
ABOUT_ANCHORS = (0.5, 0.9, 1 - 1e-6, 1, 1 + 1e-6, 1.1, 1.5, 2)


class Everywhere(Exception):
    """The function is zero wherever it is defined, so it says nothing about the quantity."""


def grid(quantity: Quantity, anchors: Iterable[float]) -> list[float]:
    """Where to look: decades about the typical value, and closely between the known values of like quantities."""
    known = sorted({a for a in anchors if a})
    if len(known) > MOST_ANCHORS:
        known = [known[round(i * (len(known) - 1) / (MOST_ANCHORS - 1))] for i in range(MOST_ANCHORS)]
    sizes = [abs(quantity.typical) * 10**power for power in _DECADES if not quantity.is_temperature or abs(power) <= 4]
    points = {0.0, quantity.range.low, quantity.range.high, *sizes, *(-size for size in sizes)}
    points |= {a * factor for a in known for factor in ABOUT_ANCHORS}
    points |= {a + (b - a) * n / 6 for a, b in pairwise(known) for n in range(1, 6)}
    return sorted(point for point in points if math.isfinite(point) and point in quantity.range)


def refine(function: Function, a: float, b: float, fa: float, fb: float) -> float | None:
    """The root in a bracket, by Chandrupatla's method; None if the sign changes at a pole or a jump."""
    start, c, fc, part = (abs(fa), abs(fb)), a, fa, 0.5
    for _ in range(200):
        x = a + part * (b - a)
        fx, size = function(x)
        if math.isnan(fx):
            x = a + 0.4 * part * (b - a)  # step round a removable singularity
            if math.isnan(fx := function(x)[0]):
                return None
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        best, least = (a, abs(fa)) if abs(fa) < abs(fb) else (b, abs(fb))
        margin = (4e-16 * abs(best) + 1e-300) / abs(b - a) if a != b else 1.0
        if not least or margin > 0.5:
            break
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        part = 0.5
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            part = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        part = min(1 - margin, max(margin, part))
    return (
        best if least <= 1e-6 * max(start) and least <= max(min(start), 1e-9 * size) or least <= 1e-9 * size else None
    )


def secant(function: Callable[[float], float], start: float, second: float | None = None) -> float | None:
    """The root near a start, for a smooth function with no known bracket."""
    a, b = start, 1.1 * start if second is None else second
    at_a, at_b = function(a), function(b)
    for _ in range(14):
        if at_a == at_b:
            return b if not at_b else None
        a, at_a, b = b, at_b, b - at_b * (b - a) / (at_b - at_a)
        if abs(b - a) <= 1e-9 * abs(b):
            return b
        at_b = function(b)
    return None


def _edge(function: Function, inside: float, outside: float) -> float:
    """The last point on the way from `inside` to `outside` at which the function is defined."""
    if math.isnan(function(near := inside + (outside - inside) * 1e-9)[0]):
        return inside
    if not math.isnan(function(far := outside + (inside - outside) * 1e-9)[0]):
        return far
    for _ in range(32):
        middle = (near + far) / 2
        near, far = (near, middle) if math.isnan(function(middle)[0]) else (middle, far)
    return near


def _root_at_edge(function: Function, edge: float, inward: float) -> float | None:
    """A residual that runs to zero like a logarithm gets there closer to the edge than floats can tell."""
    near = [function(edge + math.copysign(abs(edge) * gap, inward))[0] for gap in (1e-4, 1e-6, 1e-8)]
    first, second = near[1] - near[0], near[2] - near[1]
    return (
        edge
        if first and 0.7 < second / first < 1.1 and second * near[2] < 0 and function(edge)[0] * near[2] > 0
        else None
    )


def _dip(function: Function, low: float, high: float, sign: float) -> float:
    """Where `sign` × the function is least, or the first point found at which that is negative."""
    for _ in range(40):
        left, right = high - 0.618 * (high - low), low + 0.618 * (high - low)
        at_left, at_right = sign * function(left)[0], sign * function(right)[0]
        if not min(at_left, at_right) > 0:
            return left if at_left < at_right else right
        low, high = (low, right) if at_left < at_right else (left, high)
    return (low + high) / 2


def find_roots(function: Function, points: list[float]) -> list[float]:
    """The roots among and between `points`. Raises `Everywhere` if there is nothing but roots."""
    samples = {x: function(x) for x in points}
    defined = [sample for sample in samples.values() if not math.isnan(sample[0])]
    if len(defined) > 2 and sum(abs(f) <= 1e-9 * size for f, size in defined) > 0.9 * len(defined):
        raise Everywhere
    edges = []
    for a, b in pairwise(points):
        if math.isnan(samples[a][0]) != math.isnan(samples[b][0]):
            inside, outside = (b, a) if math.isnan(samples[a][0]) else (a, b)
            edges.append((_edge(function, inside, outside), inside - outside))
    samples |= {edge: function(edge) for edge, _ in edges}
    row = sorted(samples)
    for a, b, c in zip(row, row[1:], row[2:], strict=False):
        (fa, _), (fb, size), (fc, _) = samples[a], samples[b], samples[c]
        turns = fa * fb > 0 and fb * fc > 0 and abs(fb) < min(abs(fa), abs(fc)) - NOISE * size
        if turns and abs(fb) < 20 * (max(abs(fa), abs(fc)) - abs(fb)) + 0.05 * size:
            x = _dip(function, a, c, math.copysign(1, fb))
            samples[x] = function(x)
    found = _crossings(function, samples)
    if len(found) > MOST_ROOTS and (first := min((x for x in found if x > 0), default=0.0)):
        # It oscillates faster than the grid, which may have stepped over the first crossing.
        closer = (first * 1.01 * (n / 400) ** 2 for n in range(1, 401))
        found = _crossings(function, samples | {x: function(x) for x in closer if points[0] <= x <= points[-1]})
    found = found or [root for edge, inward in edges if (root := _root_at_edge(function, edge, inward)) is not None]
    return [x for before, x in pairwise([math.nan, *sorted(found)]) if not abs(x - before) <= 1e-7 * abs(x)]


def _crossings(function: Function, samples: dict[float, tuple[float, float]]) -> list[float]:
    """A run of zeros that never comes back is an asymptote lost in rounding, and no root."""
    found: list[float] = []
    zeros: list[float] = []
    last: tuple[float, float] | None = None
    for x, (f, size) in [*sorted(samples.items()), (math.inf, (math.nan, 0.0))]:
        if abs(f) <= NOISE * size:
            zeros.append(x)
            continue
        if zeros and (zeros[-1] - zeros[0] <= 1e-5 * abs(zeros[0]) and (x < math.inf or abs(zeros[0]) < 1e9)):
            found.append(zeros[len(zeros) // 2])
        elif zeros and zeros[0] == 0 and zeros[-1] < 1e-11 and not last:  # a root where the range starts
            found.append(0.0)
        elif last and last[1] * f < 0 and (root := refine(function, last[0], x, last[1], f)) is not None:
            found.append(root)
        zeros, last = [], None if math.isnan(f) else (x, f)
    return found
