"""The kinetic theory of diffusion in dilute gases."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ..symbolic.tree.expression import PI, Expr, call, sqrt, wrap
from ..symbolic.tree.quantity import Role, quantity
from .constants import R_u
from .law import law

N_A = quantity("N_A", "Avogadro constant", "1/mol", 6.02214076e23, role=Role.CONSTANT)
COLLISION_RANGE = (0.3, 100)  # of the reduced temperature


@dataclass(frozen=True)
class Gas:
    """Molar mass in g/mol, and the Lennard-Jones collision diameter in Å and well depth ε/k in K."""

    molar_mass: float
    diameter: float
    depth: float


GASES = {
    "air": Gas(28.97, 3.617, 97),
    "argon": Gas(39.95, 3.418, 124),
    "carbon-dioxide": Gas(44.01, 3.996, 190),
    "helium": Gas(4.003, 2.576, 10.2),
    "hydrogen": Gas(2.016, 2.968, 33.3),
    "methane": Gas(16.04, 3.822, 137),
    "nitrogen": Gas(28.01, 3.681, 91.5),
    "oxygen": Gas(32.0, 3.433, 113),
}


@law
def chapman_enskog(T: Expr, p: Expr, reduced_mass: Expr, diameter: Expr, collision_integral: Expr) -> Expr:
    """The first approximation to the diffusion coefficient of a pair of gases."""
    speed = sqrt(2 * R_u * T / (PI * reduced_mass))
    return wrap(Fraction(3, 16)) * (R_u * T / (N_A * p * diameter**2 * collision_integral)) * speed


@law
def neufeld(reduced_temperature: Expr) -> Expr:
    """The collision integral for diffusion under the Lennard-Jones potential."""
    T = reduced_temperature
    total = 1.06036 / T**0.1561
    for size, rate in ((0.193, 0.47635), (1.03587, 1.52996), (1.76474, 3.89411)):
        total += size * call("exp", -(rate * T))
    return total
