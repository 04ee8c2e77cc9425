"""The balance on a stream as it passes an element of an exchanger, and the log mean."""

from __future__ import annotations

from ..symbolic.tree.expression import Equation, Expr, call
from ..symbolic.tree.quantity import Quantity, element
from .law import law


@law
def enthalpy_rise(capacity: Expr, rise: Expr) -> Expr:
    """The heat that a stream of this capacity rate takes up."""
    return capacity * rise


@law
def stream_balance(capacity: Expr, T: Quantity, x: Quantity, gain: Expr, forward: bool = True) -> Equation:
    """The enthalpy that a stream gains across an element is the heat that it receives there.

    `gain` is per unit of the coordinate `x`. The stream runs `forward` along it, or back.
    """
    further = T.at(x, x + element(x))
    return enthalpy_rise(capacity, further - T if forward else T - further).equals(gain * element(x))


@law
def log_mean(first: Expr, second: Expr) -> Expr:
    return (first - second) / call("ln", first / second)
