"""The fluid's properties, and the relations among them that every case shares."""

from ...equations import flow
from ...equations import quantities as common
from ...equations.conduction import diffusivity
from ...equations.convection import kinematic_viscosity, prandtl
from ...modelling import Study
from ...modelling.maths import Expr, Term, add, build, expand, polynomial, power_of, split, tidy
from ...modelling.quantities import REAL, Quantity, Role, quantity, temperature

# The typical values are those of water.
rho, c, k = common.rho.but(typical=1000), common.c.but(typical=4180), common.k.but(typical=0.6)
mu, nu, alpha = flow.mu.but(typical=1e-3), flow.nu.but(typical=1e-6), common.alpha.but(typical=1.4e-7)
Pr = quantity("Pr", "Prandtl number", "", 7, role=Role.GROUP)
Re = quantity("Re", "Reynolds number", "", 1000, role=Role.GROUP)
Nu = quantity("Nu", "Nusselt number", "", 4.4)
h = common.h.but(role=Role.DERIVED, typical=250)
T_s = temperature("T_s", "temperature of the wall", 330, role=Role.END)
q_s = quantity("q_s", "heat flux from the wall", "W/m2", 2000, range=REAL)
tau_s = quantity("tau_s", "shear stress at the wall", "Pa", 0.08)
KINEMATIC, SPREADING = nu.equals(kinematic_viscosity(mu, rho)), alpha.equals(diffusivity(k, rho, c).rhs)
PRANDTL = Pr.equals(prandtl(nu, alpha))


def properties(d: Study) -> None:
    d.declare(rho, mu, k, c)
    d.fact(nu, KINEMATIC.rhs)
    d.fact(alpha, SPREADING.rhs)
    d.fact(Pr, PRANDTL.rhs, cost=1.2)
    d.fact(Pr, tidy(prandtl(KINEMATIC.rhs, SPREADING.rhs)))


def in_powers(expr: Expr, place: Quantity, width: Quantity) -> Expr:
    """A polynomial in rising powers of place/width, as a profile is written."""
    coefficients = polynomial(expand(expr.replace({place: place * width})), place) or {}
    terms = []
    for power in sorted(coefficients):
        number = split(coefficients[power])
        term = build(Term(abs(number.coefficient), number.powers)) * power_of(place / width, power)
        terms.append(term if number.coefficient > 0 else -term)
    return add(terms)


def name_the_stream(d: Study, stream: Quantity, probe: Quantity) -> None:
    """`u` is the velocity at the probe. Given with no probe, it can only be that of the stream, as in `convection`."""
    if "u" in d.setting.given and not d.mentions(stream, probe):
        d.aliases["u"] = stream.name
