"""What a surface exchanges with what is around it."""

from __future__ import annotations

from ..symbolic.tree.expression import Expr
from .constants import sigma


def convection(h: Expr, hot: Expr, cold: Expr) -> Expr:
    """Newton's law of cooling: the flux from `hot` to `cold`."""
    return h * (hot - cold)


def radiation(eps: Expr, hot: Expr, cold: Expr) -> Expr:
    """The net flux between a grey surface and large surroundings, from `hot` to `cold`."""
    return eps * sigma * (hot**4 - cold**4)


def radiation_coefficient(eps: Expr, surface: Expr, surroundings: Expr) -> Expr:
    """The h that would carry the radiant flux across the same temperature difference."""
    return eps * sigma * (surface + surroundings) * (surface**2 + surroundings**2)
