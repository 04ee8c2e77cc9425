"""The laws of a moving fluid, each for a cartesian element."""

from __future__ import annotations

from collections.abc import Sequence

from ..symbolic.algebra.elementary import tidy
from ..symbolic.calculus.operators import carry_out
from ..symbolic.tree.expression import ONE, ZERO, Equation, Expr, add
from ..symbolic.tree.quantity import NON_NEGATIVE, REAL, Quantity, Role, element, quantity
from . import quantities as common
from .conduction import CARTESIAN, heat_flux
from .law import law
from .quantities import t
from .surface import convection

AXES = CARTESIAN.axes

mu = quantity("mu", "dynamic viscosity", "Pa s", 1.85e-5, role=Role.PROPERTY)
nu = quantity("nu", "kinematic viscosity", "m2/s", 1.6e-5)
beta = quantity("beta", "coefficient of expansion", "1/K", 3.3e-3, role=Role.PROPERTY)

T = CARTESIAN.field(common.T)
p = CARTESIAN.field(quantity("p", "pressure", "Pa", 1e5, range=REAL))
Phi = CARTESIAN.field(quantity("Phi", "viscous dissipation per volume", "W/m3", 100, range=NON_NEGATIVE))
VELOCITY = tuple(
    CARTESIAN.field(quantity(name, f"velocity along {axis.name}", "m/s", range=REAL))
    for name, axis in zip("uvw", AXES, strict=True)
)
GRAVITY = tuple(
    quantity(f"g_{axis.name}", f"gravity along {axis.name}", "m/s2", 5, range=REAL, role=Role.PROPERTY) for axis in AXES
)


@law
def beyond(field: Quantity, axis: Quantity) -> Expr:
    """A field's value on the element's far face across `axis`."""
    return field.at(axis, axis + element(axis))


@law
def mass_balance(flows: Sequence[Quantity], density: Quantity, volume: Expr) -> Equation:
    """What flows in, less what flows out, is stored."""
    net = [flow - beyond(flow, axis) for flow, axis in zip(flows, AXES, strict=True)]
    return add(net).equals(volume * density.diff(t))


@law
def momentum_balance(stresses: Sequence[Quantity], gravity: Expr, acceleration: Expr, volume: Expr) -> Equation:
    """Newton's second law in one direction. `stresses` act in that direction, on the faces across each axis."""
    net = [(beyond(stress, AXES[i]) - stress) * CARTESIAN.face(i) for i, stress in enumerate(stresses)]
    return (common.rho * volume * acceleration).equals(common.rho * gravity * volume + add(net))


@law
def following_the_fluid(field: Quantity) -> Expr:
    """The rate of change that a moving particle feels: the substantial derivative."""
    return field.diff(t) + add([speed * field.diff(axis) for speed, axis in zip(VELOCITY, AXES, strict=True)])


@law
def shear_stress(mu: Expr, strain_rate: Expr) -> Expr:
    """Newton's law of viscosity."""
    return mu * strain_rate


def viscous_stress(face: int, direction: int) -> Expr:
    """In an incompressible fluid."""
    strain = VELOCITY[direction].diff(AXES[face])
    if face == direction:
        return 2 * shear_stress(mu, strain)
    return shear_stress(mu, strain + VELOCITY[face].diff(AXES[direction]))


def stress(face: int, direction: int) -> Expr:
    """The whole stress: the pressure pushes on each face, against its normal."""
    return (-p if face == direction else ZERO) + viscous_stress(face, direction)


def dissipation() -> Expr:
    """The work of the viscous stresses per volume: each stress times the rate of strain that it acts through."""
    pairs = [(0, 0), (1, 1), (2, 2), (1, 0), (2, 0), (2, 1)]
    return add([viscous_stress(i, j) ** 2 / (2 * mu if i == j else mu) for i, j in pairs])


def energy_flux(index: int) -> Expr:
    """Conduction along an axis by Fourier's law, and the enthalpy that the fluid carries."""
    return heat_flux(common.k, T.diff(AXES[index])) + common.rho * common.c * VELOCITY[index] * T


def _divergence(fluxes: Sequence[Expr], over: Expr) -> Expr:
    return add([tidy(carry_out(flux.diff(axis)) / over) for flux, axis in zip(fluxes, AXES, strict=True)])


# What the balances come to at constant properties. The model `flow-equations` derives each, step by step.


def continuity() -> Equation:
    return _divergence(VELOCITY, ONE).equals(0)


def navier_stokes(direction: int = 0) -> Equation:
    speed = VELOCITY[direction]
    friction = nu * _divergence([shear_stress(mu, speed.diff(axis)) for axis in AXES], mu)
    return following_the_fluid(speed).equals(GRAVITY[direction] - (1 / common.rho) * p.diff(AXES[direction]) + friction)


@law
def energy_equation(source: Expr = common.q_gen) -> Equation:
    conducted = common.alpha * _divergence([heat_flux(common.k, T.diff(axis)) for axis in AXES], -common.k)
    return following_the_fluid(T).equals(conducted + source / (common.rho * common.c))


@law
def wall_coefficient(T_s: Expr, T_inf: Expr) -> Equation:
    """What is conducted into the fluid at y = 0, over what Newton's law of cooling gives for a unit coefficient."""
    conducted = tidy(heat_flux(common.k, T.diff(common.y).at(common.y, 0)) / -common.k)
    return common.h.equals(-(common.k / convection(ONE, T_s, T_inf)) * conducted)
