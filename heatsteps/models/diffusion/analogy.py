"""Diffusion of mass beside that of heat and of momentum."""

from ...equations import quantities as common
from ...equations.conduction import diffusivity
from ...equations.convection import kinematic_viscosity, prandtl
from ...equations.flow import mu, nu
from ...modelling import Step, Study, Text, prose
from ...modelling.maths import ONE, Less, wrap
from ...modelling.quantities import REAL, Role, quantity
from .quantities import D, L, x

k, h = common.k.but(typical=0.026), common.h.but(typical=0.2)
rho, c = common.rho.but(typical=1.18), common.c.but(typical=1007)
alpha = common.alpha.but(typical=2.2e-5)
h_m = quantity("h_m", "mass transfer coefficient", "m/s", 1.7e-4)
L_c = quantity("L_c", "characteristic length", "m", 0.15)
Sc = quantity("Sc", "Schmidt number", "", 0.6, role=Role.GROUP)
Le = quantity("Le", "Lewis number", "", 0.85, role=Role.GROUP)
Pr = quantity("Pr", "Prandtl number", "", 0.7, role=Role.GROUP)
Sh = quantity("Sh", "Sherwood number", "", 1.0, role=Role.GROUP)


def analogy(d: Study) -> None:
    d.section("Mass, heat and momentum")
    kinematic = d.fact(nu, kinematic_viscosity(mu, rho))
    spreading = d.fact(alpha, diffusivity(k, rho, c).rhs)
    d.fact(Pr, prandtl(nu, alpha))
    text: Text = (
        "Mass, heat and momentum each flow down a gradient, with diffusivities of the same unit. The Schmidt"
        " number compares momentum with mass,"
    )
    schmidt = d.offer(d.define(Sc.equals(nu / D), text))
    lewis = d.offer(d.define(Le.equals(alpha / D), "and the Lewis number heat with mass:"))
    _laws_side_by_side(d, lewis, spreading, kinematic)
    if "A" not in d.quantities:
        d.conclusions += [schmidt, lewis]
        return
    flow, A, C_1, C_2 = (d.quantities[name] for name in ("m_dot", "A", "C_1", "C_2"))
    if C_1.unit is not None and C_1.unit.parts[0][0] == "mol":
        flow = d.quantities["N_dot"]
    text = prose("A mass transfer coefficient is defined as {} is for heat,", h)
    coefficient = d.offer(d.define(flow.equals(h_m * A * (C_1 - C_2)), text))
    sherwood = d.offer(
        d.define(Sh.equals(h_m * L_c / D), "and the Sherwood number is the counterpart of the Nusselt number:")
    )
    d.fact(L_c, d.quantities[L.name], "The characteristic length is that of the path:", default_for=L_c.name)
    text = (
        "Where one flow carries both heat and mass, the Chilton-Colburn analogy gives either coefficient from"
        " the other:"
    )
    colburn = d.offer(d.empirical(h.equals(h_m * rho * c * Le ** (2 * ONE / 3)), text))
    d.test(
        Less(wrap(0.5), Sc),
        Less(Sc, wrap(3000)),
        unmet="{Sc} is outside the range of the Chilton-Colburn analogy, from about 0.5 to 3000.",
        about=colburn,
    )
    d.conclusions += [schmidt, lewis, coefficient, sherwood]


def _laws_side_by_side(d: Study, after: Step, spreading: Step, kinematic: Step) -> None:
    C = (d.quantities["C"] if "C" in d.quantities else quantity("C", "molar concentration", "mol/m3")).but(of=(x,))
    T, u = common.T.but(of=(x,)), quantity("u", "velocity", "m/s", range=REAL, of=(x,))
    rows = [
        ("mass", "Fick", (-D * C.diff(x),), (D,)),
        ("heat", "Fourier", (-alpha * (rho * c * T).diff(x),), (spreading.equation,)),
        ("momentum", "Newton", (-nu * (rho * u).diff(x),), (kinematic.equation,)),
    ]
    d.tabulate(
        after,
        "The three laws have one form, so a solution for one is a solution for the others:",
        ("What flows", "Law", "Flux", "Diffusivity"),
        rows,
    )
