"""The laws of thermal radiation."""

from __future__ import annotations

from ..symbolic.tree.expression import PI, Equation, Expr, call
from ..symbolic.tree.quantity import Role, quantity
from .constants import sigma
from .law import law

_PLANCK, _LIGHT, _BOLTZMANN = 6.62607015e-34, 299792458.0, 1.380649e-23  # exact, by the definition of the SI

C_1 = quantity("C_1", "first radiation constant", "W m2", 6.283185307179586 * _PLANCK * _LIGHT**2, role=Role.CONSTANT)
C_2 = quantity("C_2", "second radiation constant", "m K", _PLANCK * _LIGHT / _BOLTZMANN, role=Role.CONSTANT)


@law
def planck(wavelength: Expr, T: Expr) -> Expr:
    """What a black surface emits, per unit of wavelength."""
    return C_1 / (wavelength**5 * (call("exp", C_2 / (wavelength * T)) - 1))


@law
def black_emission(T: Expr) -> Expr:
    """The Stefan-Boltzmann law. The model `blackbody` derives it from `planck`."""
    return sigma * T**4


@law
def lambert(intensity: Expr, polar_angle: Expr) -> Expr:
    """What a diffuse surface emits into unit solid angle, at an angle to its normal."""
    return intensity * call("cos", polar_angle)


@law
def radiosity(J: Expr, eps: Expr, E_b: Expr, G: Expr) -> Equation:
    """What leaves an opaque grey surface is what it emits and what it reflects."""
    return J.equals(eps * E_b + (1 - eps) * G)


@law
def reciprocity(A_i: Expr, F_i_j: Expr, A_j: Expr, F_j_i: Expr) -> Equation:
    return (A_i * F_i_j).equals(A_j * F_j_i)


@law
def view_kernel(cos_1: Expr, cos_2: Expr, distance: Expr) -> Expr:
    """Of what leaves an element, the share that falls on unit area of another. The cosines are of their tilts."""
    return cos_1 * cos_2 / (PI * distance**2)


@law
def crossed_strings(crossed: Expr, uncrossed: Expr, width: Expr) -> Expr:
    """Hottel's rule for the view factor from a long strip of this width."""
    return (crossed - uncrossed) / (2 * width)
