"""A cylinder or a sphere in a stream, and bodies in a still fluid."""

import math
from collections.abc import Sequence

from ...equations.constants import g
from ...equations.convection import Gr, Nu, Q, Ra, Re, diameter, h, q, reynolds
from ...equations.correlations.record import QUARTER, number
from ...modelling import Step, Study
from ...modelling.maths import PI, Expr, Less, call, sqrt, wrap
from ...modelling.properties import check_density_maximum, is_given
from ...modelling.quantities import Range, Role, quantity
from . import common
from .common import A, L, T_inf, T_s, q_l, u, w
from .selection import Choice, is_survey, named, records

height = L.but(meaning="height", typical=0.5)
tilt = quantity(
    "tilt", "angle from the vertical", "", 0.5, range=Range(0, math.pi / 2), role=Role.SIZE, symbol=r"\theta"
)
P = quantity("P", "perimeter", "m", 2.4, role=Role.SIZE)

_EVERY_REYNOLDS = "one formula covers every Reynolds number"


def _usual(d: Study, name: str, why: str) -> Sequence[Choice]:
    return common.choices_for(d, lambda: [Choice(records(d)[name], (), why)])


def _cylinder_heat(d: Study, length: Expr) -> None:
    d.fact(A, PI * diameter * length, "Area of the curved surface:")
    flux = common.heat_rate(d)
    around = d.fact(q_l, q * PI * diameter, cost=1.5)
    d.offer(d.recast(flux, q_l.equals(h * PI * diameter * (T_s - T_inf)), "Per unit length,", around))


def _sphere_heat(d: Study) -> None:
    d.fact(A, PI * diameter**2)
    common.heat_rate(d)


def _cross_flow(d: Study, choices: Sequence[Choice]) -> None:
    d.assumptions = ["A steady, uniform stream."]
    d.declare(u)
    common.external_properties(d, choices)
    d.offer(common.reynolds_number(d, reynolds(u, diameter), "on the diameter"))
    common.forced_groups(d, T_s - T_inf, diameter)
    common.check_forced(d)
    common.correlate(d, choices)
    common.coefficient(d, diameter)
    d.usual = [Re, Nu, h, Q]


def cylinder(d: Study) -> None:
    d.title = "A cylinder in cross flow"
    d.declare(diameter, L)
    _cross_flow(d, _usual(d, "churchill-bernstein", _EVERY_REYNOLDS))
    _cylinder_heat(d, L)


def sphere(d: Study) -> None:
    d.title = "A sphere in a stream"
    d.declare(diameter)
    _cross_flow(d, _usual(d, "whitaker", "the body is a solid sphere"))
    _sphere_heat(d)


def _free(d: Study, choices: Sequence[Choice], length: Expr, where: str, gravity: Expr = g) -> list[Step]:
    d.assumptions = [
        "Steady flow, driven by buoyancy alone, in a fluid that is otherwise at rest.",
        "Only convection is counted.",
    ]
    common.external_properties(d, choices)
    check_density_maximum(d, T_s, T_inf)
    common.rayleigh_number(d, (T_s, T_inf), length, where, gravity)
    steps = common.correlate(d, choices)
    common.coefficient(d, length)
    d.usual = [Ra, Nu, h, Q]
    return steps


def _by_regime(d: Study) -> Sequence[Choice]:
    """The same formula on either side of transition, so that the working names the regime."""

    def automatic() -> list[Choice]:
        record, transition = records(d)["churchill-chu"], number(1e9)
        if is_survey(d):
            return [Choice(record, (), "one formula covers the laminar and the turbulent layer")]
        return [
            Choice(record, (Less(Ra, transition),), "the boundary layer is laminar"),
            Choice(record, (Less(transition, Ra, True),), "the boundary layer turns turbulent"),
        ]

    return common.choices_for(d, automatic)


def vertical_plate(d: Study) -> None:
    d.title = "Free convection from a vertical plate"
    d.declare(height, w, tilt)
    tilted = d.mentions(tilt)
    _free(d, _by_regime(d), height, "on the height", g * call("cos", tilt) if tilted else g)
    common.rectangle_area(d, height)
    common.heat_rate(d)
    common.per_width(d, height)
    if tilted:
        d.title = "Free convection from an inclined plate"
        d.assumptions.append("The surface is the underside of a hot plate, or the upper side of a cold one.")
        words = "{tilt} is more than 60° from the vertical, so the formula of a vertical plate is unreliable."
        d.test(Less(tilt, wrap(math.pi / 3), True), unmet=words)


def vertical_cylinder(d: Study) -> None:
    d.title = "Free convection from a vertical cylinder"
    d.declare(diameter.but(typical=0.3), height)
    _free(d, _by_regime(d), height, "on the height")
    d.assumptions.append("The boundary layer is thin beside the diameter, so the cylinder counts as a plate.")
    _cylinder_heat(d, height)
    d.test(
        Less(35 / Gr**QUARTER, diameter / height, True),
        met="With {d}, {L} and {Gr}, the boundary layer is thin beside the diameter, as on a plate.",
        unmet="With {d}, {L} and {Gr}, the cylinder is too slender to count as a plate, so the true h is higher.",
    )


def horizontal_cylinder(d: Study) -> None:
    d.title = "Free convection from a horizontal cylinder"
    d.declare(diameter, L)
    _free(d, _by_regime(d), diameter, "on the diameter")
    _cylinder_heat(d, L)


def free_sphere(d: Study) -> None:
    d.title = "Free convection from a sphere"
    d.declare(diameter)
    _free(d, _usual(d, "churchill-chu", "the body is a sphere"), diameter, "on the diameter")
    _sphere_heat(d)


def horizontal_plate(d: Study) -> None:
    d.title = f"Free convection from a horizontal plate facing {d.options['facing']}"
    by_side = d.options["correlation"] == "mikheev"
    meaning = f"characteristic length, {'the shorter side' if by_side else 'the area over the perimeter'}"
    length = L.but(meaning=meaning, typical=0.15, role=Role.DERIVED)
    if d.mentions(w) and (d.gives(L) or not d.equates(w)):  # otherwise w is a name of the problem's own
        side, length = L.but(typical=0.7), length.but(name="L_c", symbol="L_{c}")
        d.declare(side, w)
        common.rectangle_area(d, side)
        d.fact(P.but(role=Role.DERIVED), 2 * (side + w))
        d.fact(length, call("min", side, w) if by_side else A / P, "Characteristic length:")
    elif by_side:
        d.declare(A.but(role=Role.SIZE, typical=0.36), P, length.but(role=Role.SIZE))
        shorter = P / 4 * (1 - sqrt(call("max", 1 - 16 * A / P**2, 0)))
        d.fact(length, shorter, "Shorter side of a rectangle of that area and perimeter:", default_for=length.name)
    else:
        d.declare(A.but(role=Role.SIZE, typical=0.36), P, length)
        d.fact(length, A / P, "Characteristic length:")
        d.test(
            Less(length, 0.29 * sqrt(A)),  # a disc's is the greatest, 0.282
            unmet="{L} stands for the area over the perimeter, and no plate with {A} has it so large. "
            "If it is a side, give the other side as w.",
        )
    _free(d, _by_plume(d), length, "on the characteristic length")
    common.heat_rate(d)


def _by_plume(d: Study) -> Sequence[Choice]:
    """Warm fluid rises freely from a face that looks up, and cool fluid sinks freely from one that looks down."""
    if d.options["correlation"] == "given":
        return []
    facing, choices = d.options["facing"], {}
    for process, guard, plate in (("heating", Less(T_inf, T_s, True), "hot"), ("cooling", Less(T_s, T_inf), "cold")):
        free = (facing == "up") == (process == "heating")
        motion = "the fluid leaves it freely" if free else "the fluid must creep round its edges"
        plume = "free" if free else "blocked"
        record = records(d, plume=plume)["mcadams"] if d.options["correlation"] == "auto" else named(d, plume=plume)
        choices[process] = Choice(record, (guard,), f"a {plate} face looks {facing} and {motion}")
    if (is_given(d, Ra) or is_given(d, Gr)) and not d.mentions(T_s):
        told = choices[d.options["process"]]
        return [Choice(told.record, (), told.regime)]
    return list(choices.values())
