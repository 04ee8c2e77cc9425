"""What a surface exchanges with what is around it."""

from __future__ import annotations

from ..symbolic.algebra.elementary import tidy
from ..symbolic.tree.expression import ZERO, Expr
from .law import law
from .quantities import T
from .radiation import black_emission


@law
def convection(h: Expr, hot: Expr, cold: Expr) -> Expr:
    """Newton's law of cooling: the flux from `hot` to `cold`."""
    return h * (hot - cold)


@law
def film_resistance(h: Expr) -> Expr:
    """Of unit area: the difference of temperature over the flux that it drives."""
    return tidy(T / convection(h, T, ZERO))


def _per_fourth_power() -> Expr:
    return tidy(black_emission(T) / T**4)


@law
def radiation(eps: Expr, hot: Expr, cold: Expr) -> Expr:
    """The net flux between a grey surface and large surroundings, from `hot` to `cold`."""
    return eps * _per_fourth_power() * (hot**4 - cold**4)


@law
def radiation_coefficient(eps: Expr, surface: Expr, surroundings: Expr) -> Expr:
    """The h that would carry the radiant flux across the same temperature difference."""
    return eps * _per_fourth_power() * (surface + surroundings) * (surface**2 + surroundings**2)
