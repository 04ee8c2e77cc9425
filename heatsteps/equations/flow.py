"""The laws of a moving fluid, each for a cartesian element."""

from __future__ import annotations

from collections.abc import Sequence

from ..symbolic.tree.expression import ZERO, Equation, Expr, add
from ..symbolic.tree.quantity import REAL, Quantity, Role, element, quantity
from . import quantities as common
from .conduction import CARTESIAN
from .quantities import t

AXES = CARTESIAN.axes

mu = quantity("mu", "dynamic viscosity", "Pa s", 1.85e-5, role=Role.PROPERTY)
nu = quantity("nu", "kinematic viscosity", "m2/s", 1.6e-5)
beta = quantity("beta", "coefficient of expansion", "1/K", 3.3e-3, role=Role.PROPERTY)

T = CARTESIAN.field(common.T)
p = CARTESIAN.field(quantity("p", "pressure", "Pa", 1e5, range=REAL))
VELOCITY = tuple(
    CARTESIAN.field(quantity(name, f"velocity along {axis.name}", "m/s", range=REAL))
    for name, axis in zip("uvw", AXES, strict=True)
)
GRAVITY = tuple(
    quantity(f"g_{axis.name}", f"gravity along {axis.name}", "m/s2", 5, range=REAL, role=Role.PROPERTY) for axis in AXES
)


def beyond(field: Quantity, axis: Quantity) -> Expr:
    """A field's value on the element's far face across `axis`."""
    return field.at(axis, axis + element(axis))


def mass_balance(flows: Sequence[Quantity], density: Quantity, volume: Expr) -> Equation:
    """What flows in, less what flows out, is stored."""
    net = [flow - beyond(flow, axis) for flow, axis in zip(flows, AXES, strict=True)]
    return add(net).equals(volume * density.diff(t))


def momentum_balance(stresses: Sequence[Quantity], gravity: Expr, acceleration: Expr, volume: Expr) -> Equation:
    """Newton's second law in one direction. `stresses` act in that direction, on the faces across each axis."""
    net = [(beyond(stress, AXES[i]) - stress) * CARTESIAN.face(i) for i, stress in enumerate(stresses)]
    return (common.rho * volume * acceleration).equals(common.rho * gravity * volume + add(net))


def following_the_fluid(field: Quantity) -> Expr:
    """The rate of change that a moving particle feels: the substantial derivative."""
    return field.diff(t) + add([speed * field.diff(axis) for speed, axis in zip(VELOCITY, AXES, strict=True)])


def viscous_stress(face: int, direction: int) -> Expr:
    """Newton's law of viscosity, for an incompressible fluid."""
    strain = VELOCITY[direction].diff(AXES[face])
    return 2 * mu * strain if face == direction else mu * (strain + VELOCITY[face].diff(AXES[direction]))


def stress(face: int, direction: int) -> Expr:
    """The whole stress: the pressure pushes on each face, against its normal."""
    return (-p if face == direction else ZERO) + viscous_stress(face, direction)


def dissipation() -> Expr:
    """The work of the viscous stresses per volume: each stress times the rate of strain that it acts through."""
    pairs = [(0, 0), (1, 1), (2, 2), (1, 0), (2, 0), (2, 1)]
    return add([viscous_stress(i, j) ** 2 / (2 * mu if i == j else mu) for i, j in pairs])


def energy_flux(index: int) -> Expr:
    """Conduction along an axis by Fourier's law, and the enthalpy that the fluid carries."""
    return -common.k * T.diff(AXES[index]) + common.rho * common.c * VELOCITY[index] * T
