"""Flow inside a tube or a duct."""

from collections.abc import Sequence
from dataclasses import replace

from ...equations import quantities as shared
from ...equations.convection import (
    Gz,
    L_h,
    L_t,
    Nu,
    Nu_fd,
    Pr,
    Q,
    Re,
    dT,
    eps_L,
    f,
    f_Re,
    h,
    kinematic_viscosity,
    mu,
    n_Pr,
    nu,
    q,
    reynolds,
    rho,
    slenderness,
)
from ...equations.correlations import Correlation
from ...equations.correlations.internal import FULLY_TURBULENT, LAMINAR_LIMIT
from ...equations.correlations.record import number
from ...equations.surface import convection, film_resistance
from ...modelling import Case, Study, prose
from ...modelling.maths import PI, ZERO, Less, wrap
from ...modelling.properties import Flow, is_given, offer_properties
from ...modelling.quantities import Quantity, Role, quantity, temperature
from ...modelling.user_names import with_names
from . import common, stream
from .common import A, L, T_inf, T_s, q_l
from .sections import A_c, P, offer_section, section_of
from .selection import Choice, is_survey, offer_choices, offer_table, records, warn
from .stream import T_in, T_mean, T_out, m_dot

u = common.u.but(meaning="mean speed")
x = shared.x.but(meaning="distance from the inlet", typical=1)
V_dot = quantity("V_dot", "volume flow rate", "m3/s", 0.02)
dp = quantity("dp", "pressure drop", "Pa", 50)
power = quantity("power", "pumping power", "W", 1, symbol=r"\dot{W}")
h_out = quantity("h_out", "heat transfer coefficient outside the tube", "W/(m2 K)", 100, role=Role.PROPERTY)
U = quantity("U", "overall heat transfer coefficient", "W/(m2 K)", 30)
T_s_out = temperature("T_s_out", "wall temperature at the outlet", 360)
T_s_mean = temperature("T_s_mean", "mean wall temperature", 345, symbol="T_{s,m}")

_LAMINAR, _NOT_LAMINAR = Less(Re, number(LAMINAR_LIMIT)), Less(number(LAMINAR_LIMIT), Re, True)


def tube(d: Study) -> None:
    wall, section = d.options["wall"], section_of(d)
    d.title = f"Forced convection in {'a tube' if section == 'circle' else 'a duct'}"
    d.assumptions = ["Steady flow in a smooth, straight tube, with no conduction along the stream."]
    d.aliases |= {"T_m": "T_mean", "T_b": "T_mean"} | ({} if wall == "convection" else {"T_inf": "T_mean"})
    local = stream.at_one_section(d)
    d.declare(x)
    diameter, area = offer_section(d, section)
    d.declare(u, T_mean if local else T_in)
    if wall == "flux":
        d.declare(q.but(role=Role.END))
    if wall == "convection":
        d.declare(T_inf.but(meaning="temperature of the fluid outside", typical=353.15), h_out)
        d.declare(T_s.but(meaning="mean wall temperature", role=Role.DERIVED))
    elif wall == "flux" and is_survey(d):
        d.declare(q.but(role=Role.END))
    mean_wall = T_s_mean if wall == "flux" and not local else T_s
    streams = [T_mean] if local else [T_in, T_out, *([T_s_out] if wall == "flux" else [])]
    fixed = [rho] * ({"m_dot", "u", "d"} <= d.setting.given)  # a table needn't agree exactly with the flow
    offer_properties(d, Flow.WARMING, T_mean, mean_wall, streams, fixed)
    _reynolds(d, diameter, section)
    if not local:
        d.fact(
            dT, (T_inf if wall == "convection" else mean_wall) - T_mean, "Difference from the mean bulk temperature:"
        )
    common.forced_groups(d, T_s - T_mean if wall == "convection" else common.or_given(d, mean_wall - T_mean), diameter)
    d.fact(slenderness, L / diameter)
    text = "The Graetz number says how much of the tube is still in the thermal entry:"
    graetz = d.offer(d.define(Gz.equals(Re * Pr * diameter / L), text))
    _entry_lengths(d, diameter)
    _friction(d, section)
    choices = _correlate(d, section)
    if is_survey(d) and any(span.group == Gz for choice in choices for span in choice.record.ranges):
        d.conclusions.append(graetz)
    common.coefficient(d, diameter)
    _energy(d, stream.Path(x, L, P, area), local)
    d.fact(q_l, q * P, "Mean heat rate per length:")
    d.section("Pressure drop")
    d.offer(d.define(dp.equals(f * (L / diameter) * (rho * u**2 / 2)), "The friction factor gives the pressure drop,"))
    d.fact(power, V_dot * dp)
    d.usual = [Re, Nu, h, Q] if local else [Re, Nu, h, T_out, T_s_out if wall == "flux" else Q]


def _reynolds(d: Study, diameter: Quantity, section: str) -> None:
    """In one form only: tables of rho, mu and nu seldom agree exactly."""
    flow = d.fact(m_dot, rho * u * A_c)
    d.fact(V_dot, u * A_c)
    where = "on the diameter" if section == "circle" else "on the hydraulic diameter"
    definition = common.reynolds_number(d, reynolds(u, diameter), where)
    if not d.mentions(m_dot) or is_given(d, u) or is_given(d, V_dot):
        d.offer(definition)
        return
    with d.aside():
        using = [flow, d.define(nu.equals(kinematic_viscosity(mu, rho)), "Kinematic viscosity:")]
        using += [d.define(A_c.equals(PI * diameter**2 / 4), "Flow area:")] if section == "circle" else []
    form = 4 * m_dot / (PI * diameter * mu) if section == "circle" else m_dot * diameter / (A_c * mu)
    d.offer(d.recast(definition, Re.equals(form), prose("With {} and {},", *using[:2]), *using))


def _entry_lengths(d: Study, diameter: Quantity) -> None:
    d.section("Entry lengths")
    for length in (L_h, L_t):
        found = {
            regime: replace(record, formula=with_names(record.bands[0].formula, {"d": diameter}))
            for regime, record in records(d, length).items()
        }
        offer_choices(d, _by_regime(found["laminar"], found["turbulent"]))


def _by_regime(laminar: Correlation, turbulent: Correlation) -> list[Choice]:
    return [
        Choice(laminar, (_LAMINAR,), "the flow is laminar"),
        Choice(turbulent, (_NOT_LAMINAR,), "the flow is not laminar"),
    ]


def _friction(d: Study, section: str) -> None:
    d.section("Friction factor")
    found = records(d, f, section=section)
    laminar, turbulent = offer_choices(d, _by_regime(found["laminar"], found["petukhov"]), default_for=f.name)
    if is_survey(d) and d.options["correlation"] == "auto":
        d.conclusions.append(turbulent)
    if section in ("any", "annulus"):
        warn(d, "f = 64/Re is for a round tube; in this section it may be 50 % higher or 20 % lower. Give f.", laminar)
    for gives in (Nu_fd, f_Re, eps_L):
        for table in records(d, gives, section=section).values():
            offer_table(d, table)


def _automatic(d: Study, section: str) -> Sequence[Choice]:
    found = records(d, section=section)
    if "hausen" in found and section == "circle" and d.mentions(L, A):
        laminar = Choice(found["hausen"], (_LAMINAR,), "the flow is laminar, and the tube's length matters")
    else:
        laminar = Choice(found["laminar"], (_LAMINAR,), "the flow is laminar")
    turbulent = Less(number(FULLY_TURBULENT), Re, True)
    ordinary = (Less(wrap(0.6), Pr, True), Less(Pr, wrap(160), True))
    metal = Choice(found["liquid-metal"], (Less(Pr, wrap(0.1)),), "the fluid is a liquid metal")
    usual = Choice(found["dittus-boelter"], (turbulent, *ordinary), "the flow is fully turbulent")
    if is_survey(d):  # all are shown, so Gnielinski's is stated once
        rest = "the flow is in transition, or its Prandtl number is beyond Dittus–Boelter's"
        return [laminar, metal, usual, Choice(found["gnielinski"], (), rest)]
    return [
        laminar,
        metal,
        Choice(found["gnielinski"], (_NOT_LAMINAR, Less(Re, number(FULLY_TURBULENT))), "the flow is in transition"),
        usual,
        Choice(
            found["gnielinski"], (turbulent,), "the flow is turbulent, with a Prandtl number beyond Dittus–Boelter's"
        ),
    ]


def _correlate(d: Study, section: str) -> Sequence[Choice]:
    choices = common.choices_for(d, lambda: _automatic(d, section), section=section)
    steps = common.correlate(d, choices)
    if any(n_Pr in step.rhs.quantities for step in steps):
        _exponent(d)
    if not choices or choices[0].record.name not in ("laminar", "hausen", "sieder-tate-laminar"):
        return choices
    if section != "circle" and Nu_fd not in steps[0].rhs.quantities:
        words = "In laminar flow the Nusselt number depends on the duct's shape, and this one is a round tube's."
        warn(d, f'{words} Set section, or give Nu with correlation = "given".', steps[0])
    if section == "annulus" and d.options["wall"] == "flux":
        warn(d, "The table is for an inner wall at one temperature; a uniform flux gives a higher Nu.", steps[0])
    return choices


def _exponent(d: Study) -> None:
    """Dittus and Boelter's exponent, from the temperatures if they tell, and otherwise from `process`."""
    heated = stream.is_heated(d, T_inf if d.options["wall"] == "convection" else T_s)
    verb = "is" if heated is not None else "is taken to be"
    with d.aside():
        heating = d.empirical(n_Pr.equals(0.4), f"The fluid {verb} heated, so")
        cooling = d.empirical(n_Pr.equals(0.3), f"The fluid {verb} cooled, so")
    if heated is not None:
        d.offer_cases([Case(heating, (heated,)), Case(cooling)], default_for=n_Pr.name)
        return
    process = d.options["process"]
    step = d.offer(heating if process == "heating" else cooling, default_for=n_Pr.name)
    words = f"With {{q}}, the fluid is not under {process}, as was assumed. Change the option process."
    d.test(Less(ZERO, q, True) if process == "heating" else Less(q, ZERO, True), unmet=words, about=step)


def _energy(d: Study, path: stream.Path, local: bool) -> None:
    wall = d.options["wall"]
    coefficient, outside = (U, T_inf) if wall == "convection" else (h, T_s)
    if wall == "convection":
        d.assumptions.append("A thin wall, with a fluid at one temperature outside it.")
        d.offer(
            d.law(
                (1 / U).equals(film_resistance(h) + film_resistance(h_out)),
                "The films inside and outside are in series:",
            )
        )
        d.offer(
            d.law(q.equals(convection(h_out, T_inf, T_s)), "The mean wall temperature follows from the outer film:")
        )
    elif wall == "temperature":
        d.assumptions.append("The wall is at one temperature.")
    if local:
        stream.one_section(d, coefficient, outside)
    elif wall == "flux":
        _wall_under_flux(d, path)
    elif d.options["difference"] == "arithmetic":
        stream.by_arithmetic_mean(d, coefficient, outside)
    else:
        stream.towards(d, path, coefficient, outside)


def _wall_under_flux(d: Study, path: stream.Path) -> None:
    d.assumptions.append("A uniform flux, and the same coefficient all along the tube.")
    stream.under_flux(d, path)
    d.section("Wall temperature")
    T_wall = T_s.but(
        role=Role.DERIVED, meaning="wall temperature at x" if d.mentions(x) or is_survey(d) else T_s_out.meaning
    )
    law = d.law(q.equals(convection(h, T_wall, path.T)), "At every section, Newton's law of cooling holds:")
    wall = d.solve_for(law, T_wall, "so the wall differs from the bulk temperature by the same amount all along:")
    d.offer(d.box(d.specialise(wall, {T_wall: T_s_out, path.T: T_out}, "At the outlet,", "as-is")))
    d.offer(d.specialise(wall, {T_wall: T_s_mean, path.T: T_mean}, "Half way along,", "as-is"))
    if d.mentions(dT):
        d.fact(q, convection(h, dT, ZERO), "The wall keeps a fixed distance from the bulk temperature:", cost=0.9)
    if d.mentions(x):
        d.offer(wall)
    else:
        d.fact(T_wall, T_s_out, "With no x given, the wall temperature is that at the outlet:")
