"""Adaptive quadrature. scipy and numpy take longer to import than a whole problem takes to solve."""

import heapq
import math
from collections.abc import Callable
from functools import cache

_MOST_PANELS = 120


@cache
def _rule(order: int) -> list[tuple[float, float]]:
    """The Gauss-Legendre nodes and weights, by Newton's method."""
    rule = []
    for index in range(order):
        x = -math.cos(math.pi * (index + 0.75) / (order + 0.5))
        for _ in range(6):
            lower, value = 1.0, x
            for n in range(2, order + 1):
                lower, value = value, ((2 * n - 1) * x * value - (n - 1) * lower) / n
            slope = order * (x * value - lower) / (x * x - 1)
            x -= value / slope
        rule.append((x, 2 / ((1 - x * x) * slope**2)))
    return rule


def quadrature(function: Callable[[float], float], low: float, high: float) -> float:
    """The integral to about 11 digits, or NaN where it doesn't converge, as across a pole."""
    if math.isinf(high):
        scale = max(abs(low), 1.0)
        return quadrature(lambda u: function(low + scale * u / (1 - u)) * scale / (1 - u) ** 2, 0, 1)

    def panel(a: float, b: float) -> tuple[float, float, float, float]:
        middle, half = (a + b) / 2, (b - a) / 2
        rough, fine = (half * sum(w * function(middle + half * x) for x, w in _rule(n)) for n in (7, 12))
        return -abs(fine - rough), a, b, fine

    panels = [panel(low, high)] if low != high else []
    while (error := -sum(p[0] for p in panels)) > 1e-9 * (size := sum(abs(p[3]) for p in panels)):
        if len(panels) > _MOST_PANELS:
            if error > 1e-6 * size:  # less than this is the integrand's own rounding, beside a pole
                return math.nan
            break
        _, a, b, _ = heapq.heappop(panels)
        heapq.heappush(panels, panel(a, (a + b) / 2))
        heapq.heappush(panels, panel((a + b) / 2, b))
    return math.fsum(p[3] for p in panels)
