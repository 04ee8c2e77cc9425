"""The properties of a fluid and the dimensionless groups of convection. Typical values are those of warm air."""

from __future__ import annotations

from ..symbolic.algebra.elementary import tidy
from ..symbolic.tree.expression import Equation, Expr
from ..symbolic.tree.quantity import NON_NEGATIVE, POSITIVE, REAL, Quantity, Role, Tag, quantity
from . import quantities as common
from .conduction import diffusivity
from .constants import g
from .law import law

k = common.k.but(typical=0.028, meaning="thermal conductivity of the fluid")
nu = quantity("nu", "kinematic viscosity", "m2/s", 1.8e-5, role=Role.PROPERTY)
Pr = quantity("Pr", "Prandtl number", "", 0.72, role=Role.PROPERTY)
rho = common.rho.but(typical=1.09)
mu = quantity("mu", "dynamic viscosity", "Pa s", 1.962e-5)
c = common.c.but(typical=1027.5, role=Role.DERIVED)
alpha = common.alpha.but(typical=2.5e-5)
beta = quantity("beta", "expansion coefficient", "1/K", 3.1e-3, role=Role.PROPERTY)
mu_s = quantity("mu_s", "viscosity at the surface temperature", "Pa s", 1.9e-5, role=Role.PROPERTY)
Pr_s = quantity("Pr_s", "Prandtl number at the surface temperature", "", 0.71, role=Role.PROPERTY)


def _group(name: str, meaning: str, typical: float, symbol: str = "") -> Quantity:
    return quantity(name, meaning, "", typical, role=Role.GROUP, symbol=symbol)


Re = _group("Re", "Reynolds number", 3e4)
Re_x = _group("Re_x", "local Reynolds number", 3e4).but(range=NON_NEGATIVE)
Re_crit = _group("Re_crit", "critical Reynolds number", 5e5)
Gr = _group("Gr", "Grashof number", 1e7).but(range=NON_NEGATIVE)
Ra = _group("Ra", "Rayleigh number", 1e7).but(range=NON_NEGATIVE)
Pe = _group("Pe", "Péclet number", 2e4)
St = _group("St", "Stanton number", 4e-3)
Gz = _group("Gz", "Graetz number", 50)
Nu = _group("Nu", "Nusselt number", 80)
Nu_x = _group("Nu_x", "local Nusselt number", 50)
Nu_fd = _group("Nu_fd", "Nusselt number of fully developed laminar flow", 4)
f = _group("f", "Darcy friction factor", 0.025)
f_Re = _group("f_Re", "laminar friction constant", 64, r"\mathrm{Po}")
C_f = _group("C_f", "mean friction coefficient", 3e-3)
C_f_x = _group("C_f_x", "local friction coefficient", 2e-3)
n_Pr = _group("n_Pr", "exponent of the Prandtl number", 0.4, "n")
eps_L = _group("eps_L", "entry factor", 1.1)
C_rows = _group("C_rows", "factor for the number of rows", 0.95)
Ra_gap = _group("Ra_gap", "Rayleigh number with the shape of the gap", 1e4, r"\mathrm{Ra}_{c}").but(range=NON_NEGATIVE)
slenderness = _group("L_d", "length in diameters", 60, "L/d")
aspect = _group("aspect", "aspect ratio", 2, r"\gamma")
viscosity_ratio = _group("mu_ratio", "ratio of the viscosities in the stream and at the surface", 1.1, r"\mu/\mu_{s}")

x = common.x.but(meaning="distance from the leading edge", typical=0.3, range=POSITIVE)
delta = quantity("delta", "thickness of the velocity boundary layer", "m", 4e-3)
delta_t = quantity("delta_t", "thickness of the thermal boundary layer", "m", 4e-3)
diameter = quantity("d", "diameter", "m", 0.05, role=Role.SIZE, tags=Tag.DIAMETER)
L_h = quantity("L_h", "hydrodynamic entry length", "m", 0.5)
L_t = quantity("L_t", "thermal entry length", "m", 0.5)
S_T = quantity("S_T", "pitch across the flow", "m", 0.05, role=Role.SIZE)
S_L = quantity("S_L", "pitch along the flow", "m", 0.045, role=Role.SIZE)
N_L = quantity("N_L", "number of rows along the flow", "", 8, role=Role.SIZE, tags=Tag.NUMBER_OF)

h = common.h.but(typical=20, role=Role.DERIVED)
Q = common.Q.but(meaning="heat rate from the surface to the fluid")
q = common.q.but(meaning="heat flux from the surface to the fluid")
dT = quantity("dT", "temperature difference", "K", 60, range=REAL)


@law
def kinematic_viscosity(mu: Expr, rho: Expr) -> Expr:
    return mu / rho


@law
def prandtl(nu: Expr, alpha: Expr) -> Expr:
    return nu / alpha


@law
def reynolds(speed: Expr, length: Expr, nu: Expr = nu) -> Expr:
    return speed * length / nu


@law
def nusselt(h: Expr, length: Expr, k: Expr) -> Expr:
    """With the fluid's conductivity."""
    return h * length / k


@law
def buoyancy(difference: Expr, length: Expr, gravity: Expr = g) -> Expr:
    """The numerator of the Grashof and Rayleigh numbers, for a positive difference of temperature."""
    return gravity * beta * difference * length**3


def _identities() -> tuple[Equation, ...]:
    kinematic, spreading = kinematic_viscosity(mu, rho), diffusivity(k, rho, c).rhs
    return (
        nu.equals(kinematic),
        Pr.equals(tidy(prandtl(kinematic, spreading))),
        Pr.equals(prandtl(nu, alpha)),
        alpha.equals(spreading),
        Pr.equals(tidy(prandtl(nu, spreading))),
        Pr.equals(tidy(prandtl(kinematic, alpha))),
        alpha.equals(tidy(spreading * nu / kinematic)),
    )


# Each says the same of the same four independent properties. The earlier are the more usual.
PROPERTY_IDENTITIES = _identities()
