"""The roots of many brackets at once, where each holds just one."""

from collections.abc import Callable

import numpy as np

from .scaled import Array


def rising_roots(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Secants kept inside brackets. The ends are never tried: a neighbouring root may lie within rounding of one."""
    x, before, f_before = (low + high) / 2, np.nan, np.nan
    settled = np.zeros(np.shape(x), dtype=bool)
    for attempt in range(120):
        f = function(x)
        low, high = np.where(f < 0, x, low), np.where(f < 0, high, x)
        secant = x - f * (x - before) / (f - f_before)
        settled |= (f == 0) | (high - low <= 4e-16 * np.abs(x))
        settled |= (np.abs(secant - x) <= 2e-16 * np.abs(x)) & (np.abs(x - before) <= 1e-4 * np.abs(x))
        if settled.all():
            break
        usable = (low < secant) & (secant < high) & (attempt < 30)
        x, before, f_before = np.where(settled, x, np.where(usable, secant, (low + high) / 2)), x, f
    return np.where(np.isnan(f), np.nan, x)
