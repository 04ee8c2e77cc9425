"""The balance on a slice of a fin."""

from __future__ import annotations

from ..symbolic.algebra.elementary import tidy
from ..symbolic.tree.expression import Equation, Expr
from ..symbolic.tree.quantity import Quantity, element
from .law import law
from .surface import convection


@law
def slice_balance(flow: Quantity, T: Quantity, h: Expr, perimeter: Expr, T_inf: Expr) -> Equation:
    """What is conducted in is conducted on or lost to the fluid. `flow` and `T` are functions of one coordinate."""
    (x,) = T.of
    return flow.equals(flow.at(x, x + element(x)) + tidy(convection(h * perimeter, T, T_inf) * element(x)))
