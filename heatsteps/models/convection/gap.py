"""Free convection across a gap between two walls, as conduction with an equivalent conductivity."""

from collections.abc import Sequence
from fractions import Fraction

from ...equations import quantities as shared
from ...equations.conduction import fourier_law
from ...equations.convection import Nu, Pr, Ra, Ra_gap, aspect, dT, k
from ...equations.correlations.free import ONSET
from ...modelling import Study
from ...modelling.maths import PI, ZERO, Expr, Less, call, wrap
from ...modelling.properties import Flow, check_density_maximum, is_given, offer_properties
from ...modelling.quantities import Quantity, Role, Tag, quantity, temperature
from . import common
from .common import q_l
from .selection import Choice, records

L = common.L.but(meaning="width of the gap", typical=0.03)
H = quantity("H", "height of the gap", "m", 0.25, role=Role.SIZE)
A = common.A.but(meaning="area of a wall")
d_1 = quantity("d_1", "inner diameter", "m", 0.1, role=Role.SIZE, tags=Tag.DIAMETER)
d_2 = quantity("d_2", "outer diameter", "m", 0.16, role=Role.SIZE, tags=Tag.DIAMETER)
length = quantity("length", "length of the cylinders", "m", 2, role=Role.SIZE, symbol=r"\ell")
T_1 = temperature("T_1", "temperature of the first wall", 353.15, role=Role.END)
T_2 = temperature("T_2", "temperature of the second wall", 293.15, role=Role.END)
T_mean = temperature("T_mean", "mean temperature of the walls", 323.15, role=Role.GROUP, symbol="T_{m}", tags=Tag.MEAN)
k_eq = quantity("k_eq", "equivalent conductivity", "W/(m K)", 0.08)
h = common.h.but(meaning="coefficient from wall to wall")
Q = shared.Q.but(meaning="heat rate from the first wall to the second")
q = shared.q.but(meaning="heat flux from the first wall to the second")

ENCLOSURES = {
    "vertical": "a vertical gap",
    "horizontal": "a horizontal layer",
    "cylinders": "the gap between concentric cylinders",
    "spheres": "the gap between concentric spheres",
}
_PLANE = k_eq * (T_1 - T_2) / L
_TEXTBOOK_FORMS = {
    "cylinders": 2 * PI * k_eq * (T_1 - T_2) / call("ln", d_2 / d_1),
    "spheres": 2 * PI * k_eq * d_1 * d_2 * (T_1 - T_2) / (d_2 - d_1),
}


def gap(d: Study) -> None:
    enclosure = d.options["enclosure"]
    curved = enclosure in ("cylinders", "spheres")
    d.title = f"Free convection across {ENCLOSURES[enclosure]}"
    d.assumptions = ["Steady flow between two walls, each at one temperature.", "Only convection is counted."]
    d.assumptions += {"horizontal": ["Wall 1 is the lower."], "vertical": []}.get(enclosure, ["Wall 1 is the inner."])
    width = L.but(role=Role.DERIVED) if curved else L
    d.declare(*((d_1, d_2) if curved else ()), width, T_1, T_2)
    d.fact(T_mean, (T_1 + T_2) / 2)
    d.fact(dT, T_1 - T_2)
    offer_properties(d, Flow.FREE, T_mean, None, [T_1, T_2])
    check_density_maximum(d, T_1, T_2)
    common.rayleigh_number(d, (T_1, T_2), width, "on the width of the gap")
    if curved:
        _curved(d, width, enclosure)
    elif enclosure == "vertical":
        d.fact(aspect, H / L)
        common.rectangle_area(d, H, A)
    else:
        d.declare(A.but(role=Role.SIZE))
    steps = common.correlate(d, common.choices_for(d, lambda: _automatic(d, enclosure)))
    if enclosure == "horizontal" and d.options["correlation"] not in ("auto", "conduction"):
        for step in steps:
            words = "{T_1} is below {T_2}: a layer heated from above stays still, and the correlation does not apply."
            d.test(Less(T_2, T_1, True), unmet=words, about=step)
    d.section("Equivalent conductivity")
    text = "The fluid carries as much heat as a solid would whose conductivity was"
    d.offer(d.box(d.define(k_eq.equals(Nu * k), text)))
    d.fact(h, k_eq / width)
    _conduct(d, enclosure)
    d.usual = [Ra, Nu, k_eq, Q if curved else q]


def _automatic(d: Study, enclosure: str) -> Sequence[Choice]:
    found = records(d)
    if enclosure == "vertical" and not d.mentions(H, aspect):
        return [Choice(found["mikheev"], (), "the gap's height is not given")]
    if enclosure == "vertical":
        return [
            Choice(found["conduction"], (Less(Ra, wrap(1000)),), "the fluid barely moves"),
            Choice(found["catton"], (Less(aspect, wrap(10), True),), "one cell fills the cavity"),
            Choice(found["macgregor-emery"], (Less(wrap(10), aspect),), "the cavity is tall"),
        ]
    if enclosure == "horizontal":
        stable = Choice(found["conduction"], (Less(T_1, T_2),), "the layer is heated from above and stays still")
        return [
            *([] if is_given(d, Ra) and not d.mentions(T_1) else [stable]),
            Choice(found["conduction"], (Less(Ra, wrap(ONSET)),), "viscosity holds the layer still"),
            Choice(found["hollands"], (Less(wrap(0.5), Pr), Less(Pr, wrap(2))), "a gas circulates in cells"),
            Choice(found["globe-dropkin"], (), "a liquid circulates"),
        ]
    return [Choice(found["raithby-hollands"])]


def _curved(d: Study, width: Quantity, enclosure: str) -> None:
    d.require(Less(d_1, d_2), "{d_1} is not less than {d_2}.", "Surface 1 is the inner one.")
    d.fact(width, (d_2 - d_1) / 2)
    ratio = d_1 / d_2
    if enclosure == "cylinders":
        shape: Expr = call("ln", d_2 / d_1) ** 4 * (d_1 / width) ** 3 / (1 + ratio ** Fraction(3, 5)) ** 5
    else:
        shape = width / d_2 * ratio**3 / (1 + ratio ** Fraction(7, 5)) ** 5
    d.offer(d.empirical(Ra_gap.equals(shape * Ra), "Raithby and Hollands allow for the curvature of the walls:"))


def _conduct(d: Study, enclosure: str) -> None:
    """Fourier's law, integrated from wall to wall."""
    d.section("Heat rate")
    curved = enclosure in ("cylinders", "spheres")
    r = shared.r if curved else shared.x
    T = shared.T.but(of=(r,))
    rate, area = {"cylinders": (q_l, 2 * PI * r), "spheres": (Q, 4 * PI * r**2)}.get(enclosure, (q, wrap(1)))
    start, end = (d_1 / 2, d_2 / 2) if curved else (ZERO, L)
    law = d.law(fourier_law(rate, k_eq, area, T.diff(r)), "Fourier's law for that solid is")
    with d.folded():
        step = d.evaluate(d.separate(law, T, start, T_1))
        step = d.specialise(step, {T: T_2, r: end}, "At the second wall,")
    with d.folded():
        step = d.solve_for(step, rate)
    d.offer(d.box(d.recast(step, rate.equals(_TEXTBOOK_FORMS.get(enclosure, _PLANE)), "Integrate from wall to wall:")))
    if enclosure == "cylinders":
        d.fact(Q, q_l * length, "Heat rate:")
    elif not curved:
        d.fact(Q, q * A, "Heat rate:")
