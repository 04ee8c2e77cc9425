"""The governing equations in sympy, computed from the same laws as the models' are."""

from __future__ import annotations

from typing import Any

from ..errors import ProblemError, suggest
from ..symbolic.algebra.elementary import times
from ..symbolic.calculus.operators import carry_out
from ..symbolic.sympy.user_form import as_sympy
from ..symbolic.tree.expression import ZERO, add
from ..symbolic.tree.quantity import Quantity, element
from . import conduction, fins, lumped, radiation, surface
from .quantities import Q, T, T_inf, h, k, t, x

_A_c, _P, _V, _A_s = map(Quantity, ("A_c", "P", "V", "A_s"))


def heat_equation(coordinates: str = "cartesian") -> Any:
    """For T and k as functions of the three coordinates and t."""
    systems = conduction.COORDINATES | conduction.GEOMETRIES
    if (name := str(coordinates).lower()) not in systems:
        raise ProblemError(f'"{coordinates}" is no coordinate system.', suggest(name, conduction.COORDINATES, "names"))
    return as_sympy(conduction.heat_equation(systems[name]))


def fin_equation() -> Any:
    """For T(x) along a fin of uniform cross-section."""
    field, flow, dx = T.but(of=(x,)), Q.but(of=(x,)), element(x)
    conducted = conduction.fourier_law(flow, k, _A_c, field.diff(x)).rhs
    change = {flow: ZERO, flow.at(x, x + dx): conducted.diff(x) * dx}
    balance = fins.slice_balance(flow, field, h, _P, T_inf).replace(change)
    return as_sympy(times(carry_out(balance.residual), 1 / (k * _A_c * dx)).equals(0))


def lumped_equation() -> Any:
    """For T(t) of a body that a fluid cools or heats."""
    field = T.but(of=(t,))
    return as_sympy(lumped.body_balance(field, _V, surface.convection(h * _A_s, field, T_inf)))


def radiation_network(surfaces: int) -> list[Any]:
    """For each grey surface of an enclosure, the equation for its radiosity J_i. F_i_j is the view factor from i."""
    if isinstance(surfaces, bool) or not isinstance(surfaces, int) or surfaces < 1:
        raise ProblemError(f"{surfaces!r} is not a number of surfaces.", "Give a whole number, at least 1.")
    numbers, found = range(1, surfaces + 1), []
    for i in numbers:
        J, eps, hot = (Quantity(f"{name}_{i}") for name in ("J", "eps", "T"))
        arriving = add([Quantity(f"F_{i}_{j}") * Quantity(f"J_{j}") for j in numbers])  # by reciprocity
        found.append(as_sympy(radiation.radiosity(J, eps, radiation.black_emission(hot), arriving)))
    return found
