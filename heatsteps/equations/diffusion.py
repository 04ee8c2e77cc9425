"""Fick's law, and the laws that give a concentration from a pressure."""

from __future__ import annotations

from ..symbolic.algebra.elementary import tidy
from ..symbolic.tree.expression import Equation, Expr
from .constants import R_u
from .law import law


@law
def ficks_law(flow: Expr, diffusivity: Expr, area: Expr, gradient: Expr) -> Equation:
    """A species diffuses down the gradient of its concentration."""
    return flow.equals(tidy(-diffusivity * area * gradient))


@law
def ideal_gas(pressure: Expr, temperature: Expr) -> Expr:
    """The molar concentration of a gas at its partial pressure."""
    return pressure / (R_u * temperature)


@law
def henrys_law(solubility: Expr, pressure: Expr) -> Expr:
    """The concentration of a gas dissolved at a surface."""
    return solubility * pressure
