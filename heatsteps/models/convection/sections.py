"""The cross-section of a tube or a duct: its flow area, heated perimeter and hydraulic diameter."""

from ...equations.convection import aspect, diameter
from ...modelling import Step, Study
from ...modelling.maths import PI, Less, call
from ...modelling.properties import is_given
from ...modelling.quantities import Quantity, Role, Tag, quantity
from .common import A, L

A_c = quantity("A_c", "flow area", "m2", 2e-3)
P = quantity("P", "heated perimeter", "m", 0.19)
a = quantity("a", "width of the duct", "m", 0.08, role=Role.SIZE)
b = quantity("b", "height of the duct", "m", 0.04, role=Role.SIZE)
d_in = quantity("d_in", "inner diameter of the annulus", "m", 0.04, role=Role.SIZE, tags=Tag.DIAMETER)
d_out = quantity("d_out", "outer diameter of the annulus", "m", 0.09, role=Role.SIZE, tags=Tag.DIAMETER)
hydraulic = diameter.but(meaning="hydraulic diameter", role=Role.DERIVED, symbol="d_{h}")

SECTIONS = ("circle", "rectangle", "annulus", "any")


def section_of(d: Study) -> str:
    """A flow area and a perimeter that the problem sets itself are those of any shape."""
    sized = is_given(d, A_c) + is_given(d, P) + is_given(d, diameter)
    own = sized > 1 or (d.mentions(A_c) and d.mentions(P) and not is_given(d, diameter))
    return "any" if own and d.options["section"] == "circle" else d.options["section"]


def offer_section(d: Study, section: str) -> tuple[Quantity, Step]:
    """The diameter that the groups are based on, and the step A = P L."""
    if section == "circle":
        d.declare(diameter, L)
        d.fact(A_c, PI * diameter**2 / 4)
        d.fact(P, PI * diameter)
        d.fact(A, PI * diameter * L, cost=0.9)
        return diameter, d.fact(A, P * L)
    d.aliases["d_h"] = "d"
    if section == "annulus":
        d.assumptions.append("Heat crosses only the inner wall of the annulus.")
        d.declare(d_in, d_out, L)
        d.require(Less(d_in, d_out), "{d_in} is not less than {d_out}.", "The inner tube must fit in the outer.")
        flow = d.fact(A_c, PI * (d_out**2 - d_in**2) / 4)
        d.fact(P, PI * d_in)
        d.fact(aspect, d_in / d_out, "Ratio of the diameters:")
        d.section("Hydraulic diameter")
        text = "The hydraulic diameter is four times the flow area over the wetted perimeter:"
        general = d.define(hydraulic.equals(4 * A_c / (PI * (d_out + d_in))), text)
        d.offer(d.recast(general, hydraulic.equals(d_out - d_in), "For the annulus,", flow))
        return hydraulic, d.fact(A, P * L)
    if section == "rectangle":
        d.declare(a, b, L)
        d.fact(A_c, a * b)
        d.fact(P, 2 * (a + b))
        d.fact(aspect, call("max", a, b) / call("min", a, b))
    else:
        d.declare(A_c.but(role=Role.SIZE), P.but(role=Role.SIZE), L)
    d.fact(hydraulic, 4 * A_c / P)
    return hydraulic, d.fact(A, P * L)
