"""The bodies, and the problem that each poses: the heat equation with its initial and surface conditions."""

from dataclasses import dataclass

from ...equations import quantities as common
from ...equations.conduction import (
    CARTESIAN,
    CYLINDRICAL,
    SPHERICAL,
    Coordinates,
    diffusivity,
    flow_area,
    fourier_law,
    heat_equation,
    heat_flux,
)
from ...equations.quantities import T_inf, alpha, c, k, q_gen, rho
from ...equations.surface import convection
from ...modelling import Step, Study, prose
from ...modelling.maths import ONE, ZERO, Expr, Less, call, tidy
from ...modelling.quantities import Quantity, Role
from . import quantities as own
from .quantities import A_s, L, T_i, T_s, energy, energy_l, energy_total, h, length, q_s, r_0, t


@dataclass(frozen=True)
class Body:
    """A semi-infinite body has no `size`."""

    noun: str
    system: Coordinates
    place: Quantity
    size: Quantity | None
    assumption: str


_x = common.x.but(meaning="distance from the mid-plane", typical=0.02)
_r = common.r.but(meaning="distance from the centre", typical=0.02)
BODIES = {
    "plane": Body(
        "plane wall",
        CARTESIAN,
        _x,
        L,
        "Heat flows only across the wall, whose faces are treated alike (or one is insulated, at x = 0).",
    ),
    "cylinder": Body("long cylinder", CYLINDRICAL, _r, r_0, "Heat flows only along the radius."),
    "sphere": Body("sphere", SPHERICAL, _r, r_0, "Heat flows only along the radius."),
    "semi-infinite": Body(
        "semi-infinite solid",
        CARTESIAN,
        _x.but(meaning="depth"),
        None,
        "The solid is so deep that its far side feels nothing.",
    ),
}
SURFACES = {
    "convection": "suddenly put in a fluid",
    "temperature": "whose surface is suddenly held at a new temperature",
    "flux": "suddenly heated by a constant flux",
}


@dataclass(frozen=True)
class Statement:
    """`final` is the temperature that the body tends to; under a flux there is none."""

    body: Body
    surface: str
    T: Quantity
    q: Quantity
    final: Quantity | None
    pde: Step
    initial: Step
    at_surface: Step
    fourier: Step
    diffusivity: Step


def state_problem(d: Study, body: Body, surface: str) -> Statement:
    x = body.place
    T = own.T.but(of=(x, t), meaning=f"temperature at {x.name} and t")
    q = own.q.but(of=(x, t), meaning=f"{'outward' if body.size else 'inward'} heat flux at {x.name} and t")
    imposed = {"convection": (T_inf, h), "temperature": (T_s.but(role=Role.END),), "flux": (q_s.but(role=Role.END),)}
    d.declare(x, t, *filter(None, [body.size]), T_i, *imposed[surface], k, rho, c, T)

    d.section("The problem")
    with d.folded():
        general = d.law(heat_equation(body.system), "The conduction equation:")
        fields: dict[Expr, Expr] = {body.system.field(common.T): T, body.system.field(k): k, q_gen: ZERO}
        mapping: dict[Expr, Expr] = {**fields, body.system.axes[0]: x, common.t: t}
        reduced = d.specialise(general, mapping, "With constant k, no generation and one coordinate,", "tidy")
    ratio = d.fact(alpha, diffusivity(k).rhs)
    text = prose("In one dimension, with {} and no generation, the conduction equation is", ratio.equation)
    pde = d.recast(reduced, T.diff(t).equals(tidy(alpha * reduced.lhs / k)), text, ratio)
    initial = d.assume(T.at(t, 0).equals(T_i), "At the start the temperature is uniform:")
    with d.aside():
        fourier = d.law(fourier_law(q, k, ONE, T.diff(x)), "Fourier's law:")
    final = {"convection": T_inf, "temperature": T_s}.get(surface)
    return Statement(body, surface, T, q, final, pde, initial, _surface_condition(d, body, surface, T), fourier, ratio)


def _surface_condition(d: Study, body: Body, surface: str, T: Quantity) -> Step:
    x, place = body.place, body.size or ZERO
    inward = heat_flux(k, (-1 if body.size else 1) * T.diff(x).at(x, place))
    if surface == "temperature":
        return d.assume(T.at(x, place).equals(T_s), "From then on, the surface is held at")
    if surface == "flux":
        return d.law(inward.equals(q_s), "From then on, the imposed flux is conducted in from the surface:")
    d.fact(q_s, convection(h, T_inf, T_s), "The flux into the surface, by Newton's law of cooling:")
    gain = convection(h, T_inf, T.at(x, place))
    return d.law(inward.equals(gain), "From then on, what the fluid gives to the surface is conducted in:")


def state_totals(d: Study, geometry: str) -> None:
    """The heat taken in by the whole body, from that per surface area."""
    d.declare(A_s if geometry in ("cylinder", "sphere") else A_s.but(role=Role.SIZE))
    d.fact(energy_total, energy * A_s)
    if geometry == "cylinder":
        d.fact(energy_l, flow_area(geometry, r_0) * energy)
        d.fact(A_s, flow_area(geometry, r_0) * length)
    elif geometry == "sphere":
        d.fact(A_s, flow_area(geometry, r_0))


def require_reached(d: Study, final: Expr, *temperatures: Quantity) -> None:
    for T in temperatures:
        cause = f"{{{T.name}}} is never reached: the body goes from {{T_i}} towards {{{final}}}."
        for condition in (Less(call("min", T_i, final), T, True), Less(T, call("max", T_i, final), True)):
            d.require(condition, cause, "Ask about a temperature between the two.")
