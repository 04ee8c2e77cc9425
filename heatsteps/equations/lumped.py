"""The balance on a body at one temperature."""

from __future__ import annotations

from ..symbolic.tree.expression import ZERO, Equation, Expr
from ..symbolic.tree.quantity import Quantity
from .law import law
from .quantities import c, rho, t


@law
def body_balance(T: Quantity, volume: Expr, loss: Expr, source: Expr = ZERO) -> Equation:
    """What is stored is what is generated, less what is lost."""
    return (rho * volume * c * T.diff(T.of[-1] if T.of else t)).equals(source - loss)
