"""Fully developed flow in a round tube whose wall gives a uniform flux."""

from ...equations import convection as groups
from ...equations import quantities as common
from ...equations.conduction import flow_area, fourier_law
from ...equations.exchangers import enthalpy_rise
from ...equations.flow import beyond, shear_stress
from ...equations.surface import convection
from ...modelling import Finite, Step, Study, Text, prose
from ...modelling.maths import PI, Integral, Less, tidy, wrap
from ...modelling.quantities import NON_NEGATIVE, REAL, Role, Tag, element, quantity, temperature
from . import figures, fluid
from .fluid import Nu, Pr, Re, c, h, in_powers, k, mu, name_the_stream, nu, rho, tau_s

r = common.r.but(typical=0.002, meaning="distance from the axis")
x = common.x.but(typical=4, meaning="distance from the inlet")
r_0 = quantity("r_0", "radius of the tube", "m", 0.005, role=Role.SIZE, tags=Tag.RADIUS)
diameter = quantity("d", "diameter of the tube", "m", 0.01, tags=Tag.DIAMETER)
L = quantity("L", "length of the tube", "m", 6, role=Role.SIZE)
u = quantity("u", "velocity", "m/s", 0.17, range=NON_NEGATIVE, of=(r,))
u_mean = quantity("u_mean", "mean velocity", "m/s", 0.1, role=Role.END, symbol="u_{m}")
dp = quantity("dp", "pressure drop", "Pa", 190)
m_dot = quantity("m_dot", "mass flow", "kg/s", 0.008)
T = common.T.but(of=(r,), typical=320)
T_s = fluid.T_s.but(meaning="temperature of the wall at the section")
q_s = fluid.q_s.but(role=Role.END)
T_mean = temperature("T_mean", "bulk temperature at the section", 322, symbol="T_{m}")
rise = quantity("dT_dx", "rise of temperature per length", "K/m", 1.9, range=REAL, symbol=r"\Gamma")
RING = flow_area("cylinder", r)


def tube(d: Study) -> None:
    slug = d.options["slug"]
    d.title = f"{'Slug' if slug else 'Laminar'} flow in a tube under a uniform flux"
    d.assumptions = [
        "Steady flow of an incompressible fluid of constant properties.",
        "Fully developed: the profiles of velocity and temperature keep their shape along the tube.",
        "No conduction along the tube, and no heating by friction.",
    ]
    d.declare(r, x, r_0, L, u_mean, q_s, T_s, u, T)
    d.aliases |= {"q": q_s.name, "T_b": T_mean.name, "T_m": T_mean.name, "u_m": u_mean.name}
    name_the_stream(d, u_mean, r)
    fluid.properties(d)
    size = d.fact(diameter, 2 * r_0)
    d.fact(m_dot, rho * u_mean * PI * r_0**2)
    d.fact(quantity("V_dot", "volume flow", "m3/s", 8e-6), u_mean * PI * r_0**2)
    reynolds = d.fact(Re, rho * tidy(groups.reynolds(u_mean, diameter, fluid.KINEMATIC.rhs) / rho))
    d.fact(Re, groups.reynolds(u_mean, diameter, nu), cost=1.1)
    if d.gives(m_dot) and not d.gives(rho):
        d.fact(Re, tidy(reynolds.rhs.replace({u_mean: 4 * m_dot / (PI * rho * diameter**2)})), cost=0.9)

    d.section("The velocity profile")
    velocity = (
        d.assume(u.equals(u_mean), "In slug flow all the fluid moves at one speed:")
        if slug
        else _velocity(d, size, reynolds)
    )
    d.offer(velocity)
    profile = _temperature(d, velocity)
    _nusselt(d, velocity, profile, size)
    _along_the_tube(d)
    d.require(Less(r, r_0, True), "{r} is outside the tube, of {r_0}.", "Choose a point inside it.")
    if not slug:
        _validity(d, profile)
    d.figure(lambda scene: figures.tube(scene, d.quantities, slug))
    d.figure(lambda scene: figures.across_the_tube(d.quantities, velocity, profile), step=profile)
    d.figure(lambda scene: figures.along_the_tube(scene, d.quantities))
    d.usual = [u, T, T_mean, h, Nu]


def _velocity(d: Study, size: Step, reynolds: Step) -> Step:
    tau = tau_s.but(name="tau", meaning="shear stress", of=(r,))
    text = prose(
        "The fluid doesn't accelerate. On a core of radius {} and length {}, pressure balances friction:", r, L
    )
    forces = d.law((PI * r**2 * dp).equals(RING * L * tau), text)
    viscosity = d.law(tau.equals(-shear_stress(mu, u.diff(r))), "By Newton's law of viscosity,")
    with d.folded():
        step = d.substitute(forces, viscosity)
    slope = d.solve_for(step, u.diff(r), prose("Put this into {} and solve for the gradient:", forces))
    text = prose("The fluid clings to the wall, so integrate from {}:", u.at(r, r_0).equals(0))
    profile = d.evaluate(d.separate(slope, u, r_0, 0, text), "The profile is a parabola:")
    mean = d.define(
        u_mean.equals(Integral(RING * u, r, wrap(0), r_0) / (PI * r_0**2)),
        "The mean velocity is the volume flow over the area:",
    )
    with d.folded():
        step = d.substitute(mean, profile, form="as-is")
    step = d.evaluate(step, prose("With {} this is the law of Hagen and Poiseuille:", profile), "simplest")
    poiseuille = d.offer(d.box(step))
    with d.folded():
        step = d.eliminate(profile, {dp: poiseuille})
    neat = u.equals(tidy(step.rhs.replace({r: wrap(0)})) * (1 - (r / r_0) ** 2))
    shaped = d.box(d.recast(step, neat, prose("In terms of it, {} is", profile)))

    d.section("Friction")
    f = quantity("f", "Darcy friction factor", "", 0.064)
    darcy = d.define(
        f.equals(2 * dp * diameter / (rho * u_mean**2 * L)),
        "The friction factor is the pressure lost in one diameter, over the dynamic pressure:",
    )
    by = {dp: poiseuille, mu: reynolds, r_0: size}
    d.conclusions.append(
        d.offer(d.box(d.eliminate(darcy, by, prose("By {}, with {},", poiseuille, reynolds.equation))))
    )
    with d.aside():
        d.offer(
            d.solve_for(d.specialise(forces, {tau: tau_s, r: r_0}, "At the wall,"), tau_s, "Shear stress at the wall:")
        )
        axis = u_mean.but(name="u_max", meaning="velocity on the axis", symbol="", role=Role.DERIVED)
        d.offer(d.specialise(shaped, {u: axis, r: 0}, "Velocity on the axis:"))
    d.fact(quantity("power", "pumping power", "W", 1.5e-3, symbol="P"), dp * d.quantities["V_dot"])
    return shaped


def _temperature(d: Study, velocity: Step) -> Step:
    d.section("Energy balances")
    text = prose(
        "Under a uniform flux every point of the section warms at one rate {} along the tube. A unit"
        " length takes from its wall what the stream carries on:",
        rise,
    )
    whole = d.law((flow_area("cylinder", r_0) * q_s).equals(PI * r_0**2 * rho * c * u_mean * rise), text)
    warming = d.offer(d.solve_for(whole, rise, "so"))
    outward = common.q_l.but(of=(r,), meaning="heat conducted outward, per length")
    text = prose(
        "Likewise a ring of width {} carries on what is conducted into it, less what is conducted out:", element(r)
    )
    ring = d.law((outward - beyond(outward, r)).equals(RING * element(r) * rho * c * u * rise), text)
    with d.folded():
        step = d.rewrite(d.taylor(ring), "tidy", "The inflow cancels:")
    step = d.divide(step, element(r), prose("Expand to first order and divide by {}:", element(r)))
    fourier = d.law(fourier_law(outward, k, RING, T.diff(r)), "By Fourier's law,")
    with d.folded():
        filled = d.substitute(step, fourier, velocity, warming, form="tidy")
        if not d.options["slug"]:
            filled = d.rewrite(filled, "expanded", "Multiply out:")
    text = prose("Put this, {} and {} into {}, and divide by {}:", velocity, warming, step, 2 * PI * k)
    ode = d.divide(filled, 2 * PI * k, text)

    d.section("The temperature profile")
    general = d.solve_ode(ode, T)
    wall = d.assume(T.at(r, r_0).equals(T_s), "At the wall the fluid has the wall's temperature:")
    solved = d.apply(general, [Finite(wrap(0), "The temperature on the axis is finite."), wall])
    scale = q_s * r_0 / k
    shape = in_powers((T_s - solved.rhs) / scale, r, r_0)
    profile = d.offer(d.box(d.recast(solved, T.equals(T_s - scale * shape), "That is,")))
    with d.aside():
        d.offer(
            d.specialise(
                profile, {T: temperature("T_0", "temperature on the axis", 317), r: 0}, "On the axis,", "expanded"
            )
        )
    return profile


def _nusselt(d: Study, velocity: Step, profile: Step, size: Step) -> None:
    d.section("The bulk temperature")
    text: Text = (
        "The bulk temperature is what the stream would reach if it were mixed, so each ring counts by its flow:"
    )
    bulk = d.define(T_mean.equals(Integral(RING * u * T, r, wrap(0), r_0) / (u_mean * PI * r_0**2)), text)
    filled = d.substitute(bulk, velocity, profile, text=prose("With {} and {},", velocity, profile), form="as-is")
    bulk = d.offer(d.box(d.evaluate(filled, "Multiply out, and integrate term by term:", "expanded")))
    d.section("The Nusselt number")
    newton = d.law(
        q_s.equals(convection(h, T_s, T_mean)),
        "In a tube, Newton's law of cooling is written with the bulk temperature:",
    )
    with d.folded():
        step = d.solve_for(newton, h)
    coefficient = d.offer(d.substitute(step, bulk, text=prose("By {} the flux cancels:", bulk)))
    d.offer(newton, 1.5)
    definition = d.define(Nu.equals(groups.nusselt(h, diameter, k)), "The Nusselt number is formed with the diameter,")
    text = prose("so with {} it is a constant, the same for any fluid, speed and flux:", size.equation)
    d.offer(d.box(d.substitute(definition, coefficient, size, text=text)))


def _along_the_tube(d: Study) -> None:
    T_in = temperature("T_in", "bulk temperature at the inlet", 314.4)
    T_out = temperature("T_out", "bulk temperature at the outlet", 325.8)
    Q = common.Q.but(typical=380)
    d.fact(Q, q_s * PI * diameter * L)
    d.fact(common.q_l.but(typical=63), q_s * PI * diameter)
    d.fact(Q, enthalpy_rise(m_dot * c, T_out - T_in), "The stream takes up all the heat:")
    d.fact(T_mean, T_in + rise * x, "The bulk temperature rises evenly from the inlet:", cost=1.5)
    d.fact(temperature("T_s_out", "temperature of the wall at the outlet", 333), T_out + q_s / h)
    d.require(Less(x, L, True), "{x} is beyond the end of the tube, at {L}.", "Choose a section of the tube.")


def _validity(d: Study, heated: Step) -> None:
    d.test(
        Less(Re, wrap(2300), True),
        met="{Re}, below 2300, so the flow is laminar.",
        unmet='{Re}, above 2300, so the flow is unlikely to be laminar. Use the model convection with flow = "tube".',
    )
    entry = quantity("L_entry", "thermal entry length", "m", 3.5)
    with d.aside():
        d.offer(
            d.empirical(entry.equals(0.05 * Re * Pr * diameter), "Length over which the temperature profile develops:")
        )
    for place in (L, x):
        d.test(
            Less(entry, place),
            met=f"{{{place.name}}} is beyond {{L_entry}}, so the profile has developed there.",
            unmet=f"{{{place.name}}} is short of {{L_entry}}: the profile is still developing, so h is higher.",
            about=heated,
        )
