"""What every flow shares: its temperatures, its groups, and the way from the Nusselt number to the heat rate."""

from collections.abc import Callable, Sequence

from ...equations import quantities as shared
from ...equations.constants import g
from ...equations.convection import (
    Gr,
    Nu,
    Pe,
    Pr,
    Q,
    Ra,
    Re,
    St,
    alpha,
    buoyancy,
    dT,
    h,
    k,
    mu,
    mu_s,
    nu,
    nusselt,
    q,
    viscosity_ratio,
)
from ...equations.correlations import Reference
from ...equations.surface import convection
from ...modelling import Step, Study, prose
from ...modelling.maths import ZERO, Expr, Less, call
from ...modelling.properties import Flow, is_given, offer_properties
from ...modelling.quantities import Quantity, Role, Tag, quantity, temperature
from .selection import Choice, is_survey, named, offer_choices

T_s = temperature("T_s", "surface temperature", 353.15, role=Role.END, tags=Tag.SURFACE)
T_inf = shared.T_inf.but(typical=293.15)
T_f = temperature("T_f", "film temperature", 323.15, role=Role.GROUP, tags=Tag.MEAN)
u = quantity("u", "speed of the stream", "m/s", 10, role=Role.END)
L = quantity("L", "length", "m", 2, role=Role.SIZE)
w = quantity("w", "width", "m", 0.5, role=Role.SIZE)
A = quantity("A", "surface area", "m2", 0.3)
q_l = shared.q_l


def choices_for(d: Study, automatic: Callable[[], Sequence[Choice]], **situation: str) -> Sequence[Choice]:
    """None at all where the user brings the Nusselt number."""
    if d.options["correlation"] == "given":
        return ()
    return automatic() if d.options["correlation"] == "auto" else [Choice(named(d, **situation))]


def correlate(d: Study, choices: Sequence[Choice]) -> list[Step]:
    d.section("Correlation")
    d.declare(Nu if choices else Nu.but(role=Role.PROPERTY))
    if is_survey(d) and any(span.group == Pe for choice in choices for span in choice.record.ranges):
        d.conclusions.append(
            d.define(Pe.equals(Re * Pr), "The Péclet number weighs heat carried against heat conducted:")
        )
    steps = offer_choices(d, choices)
    d.conclusions += map(d.box, steps) if is_survey(d) else steps
    return steps


def external_properties(d: Study, choices: Sequence[Choice]) -> None:
    """For a body in a large body of fluid."""
    d.declare(T_s, T_inf)
    d.fact(T_f, (T_s + T_inf) / 2)
    in_stream = any(choice.record.reference == Reference.STREAM for choice in choices)
    flow = Flow.FORCED if d.options["flow"] in ("plate", "cylinder", "sphere") else Flow.FREE
    offer_properties(d, flow, T_inf if in_stream else T_f, T_s, [T_inf])
    d.fact(dT, T_s - T_inf)
    if d.options["wall"] == "flux":
        d.assumptions.append(prose("The flux is uniform, and {} is the mean temperature of the surface.", T_s))
    else:
        d.assumptions.append("The surface is at one temperature.")


def reynolds_number(d: Study, formula: Expr, where: str) -> Step:
    d.section("Reynolds number")
    return d.define(Re.equals(formula), f"The Reynolds number, {where}, weighs inertia against viscosity:")


def or_given(d: Study, difference: Expr) -> Expr:
    """A difference of temperature that is given as such needs neither of its ends."""
    return dT if is_given(d, dT) else difference


def _driving(d: Study, first: Quantity, second: Quantity) -> Expr:
    """A formula with no numbers is for the way round that `process` names, as a textbook's is."""
    if d.setting.given or d.equates(first, second, dT, Q, q, q_l) or d.options["enclosure"] == "horizontal":
        return call("abs", or_given(d, first - second))
    warm, cool = (first, second) if d.options["process"] == "heating" else (second, first)
    d.assumptions.append(prose("{} is above {}.", warm, cool))
    d.require(Less(cool, warm), f"{{{warm.name}}} is not above {{{cool.name}}}.", "Change the option process.")
    return warm - cool


def forced_groups(d: Study, difference: Expr, length: Expr) -> None:
    """The groups that a correlation for forced flow, or its range, may call for."""
    d.fact(Pe, Re * Pr)
    d.fact(St, Nu / (Re * Pr))
    d.fact(viscosity_ratio, mu / mu_s)
    d.fact(Gr, buoyancy(call("abs", difference), length) / nu**2)
    d.fact(Ra, Gr * Pr)


def check_forced(d: Study) -> None:
    words = "{Gr} is over a tenth of the square of {Re}, so free convection, which is left out here, matters too."
    d.test(Less(Gr, 0.1 * Re**2), unmet=words)


def rayleigh_number(d: Study, ends: tuple[Quantity, Quantity], length: Expr, where: str, gravity: Expr = g) -> None:
    d.section("Rayleigh number")
    lift = buoyancy(_driving(d, *ends), length, gravity)
    d.offer(d.define(Gr.equals(lift / nu**2), f"The Grashof number, {where}, weighs buoyancy against viscosity:"))
    if is_given(d, alpha) and not is_given(d, Gr):
        d.offer(d.define(Ra.equals(lift / (nu * alpha)), f"The Rayleigh number, {where}, sets the regime:"))
    else:
        d.offer(d.define(Ra.equals(Gr * Pr), "The regime is set by the Rayleigh number,"))


def coefficient(d: Study, length: Expr) -> Step:
    d.section("Heat transfer coefficient")
    definition = d.define(Nu.equals(nusselt(h, length, k)), "The Nusselt number is the coefficient made dimensionless:")
    d.offer(definition)
    return d.offer(d.box(d.solve_for(definition, h, "so")))


def heat_rate(d: Study, far: Quantity = T_inf) -> Step:
    """Newton's law of cooling over the area A. Returns the flux."""
    d.section("Heat rate")
    flux = d.offer(d.law(q.equals(convection(h, T_s, far)), "Newton's law of cooling gives the flux to the fluid:"))
    total = d.fact(Q, q * A, "Heat rate:", cost=1.5)
    whole = d.conclude(total, Q.equals(convection(h * A, T_s, far)), prose("Over the area {},", A), flux)
    d.offer(d.box(whole))
    if is_given(d, dT):
        d.fact(q, convection(h, dT, ZERO), "Heat flux, by Newton's law of cooling:", cost=0.9)
    return flux


def per_width(d: Study, length: Quantity) -> None:
    d.fact(q_l.but(meaning="heat rate per width of the plate"), q * length)


def rectangle_area(d: Study, length: Quantity, area: Quantity = A) -> None:
    """One face. A given area or an equation replaces it, as when both faces are wetted."""
    wanted_side = is_given(d, A) and d.mentions(w) and not is_given(d, w, length)
    d.fact(area, length * w, "Area of one face:", default_for="" if wanted_side else A.name)
