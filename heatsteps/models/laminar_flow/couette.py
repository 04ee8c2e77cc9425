"""A film of fluid sheared between a wall at rest and a moving one, and heated by its own friction."""

from ...equations import flow
from ...equations import quantities as common
from ...equations.conduction import heat_flux
from ...equations.convection import reynolds
from ...equations.quantities import t, x, z
from ...modelling import Case, Step, Study, Text, prose
from ...modelling.maths import PI, ZERO, Equation, Expr, Less, call, expand, paired, polish, tidy, wrap
from ...modelling.quantities import NON_NEGATIVE, REAL, Role, Tag, quantity, temperature
from . import figures, fluid
from .fluid import Re, alpha, c, in_powers, k, mu, name_the_stream, nu, rho

y = common.y.but(typical=2e-4, meaning="distance from the wall at rest")
L = quantity("L", "width of the gap", "m", 5e-4, role=Role.SIZE)
U = quantity("U", "speed of the moving wall", "m/s", 4, role=Role.END)
u = quantity("u", "velocity", "m/s", 1.6, range=NON_NEGATIVE, of=(y,))
T = common.T.but(of=(y,), typical=300)
T_1 = temperature("T_1", "temperature of the wall at rest", 293.15, role=Role.END)
T_2 = temperature("T_2", "temperature of the moving wall", 303.15, role=Role.END)
q_1 = quantity("q_1", "heat flux into the wall at rest", "W/m2", 1e4, range=REAL)
q_2 = quantity("q_2", "heat flux into the moving wall", "W/m2", 1e4, range=REAL)
T_max = temperature("T_max", "highest temperature", 305)
y_max = quantity("y_max", "place of the highest temperature", "m", 3e-4, range=NON_NEGATIVE)
tau = quantity("tau", "shear stress", "Pa", 3200)
_OIL = {rho: 880, mu: 0.4, k: 0.145, c: 1900}  # friction warms water too little to show


def couette(d: Study) -> None:
    insulated = d.options["insulated"]
    d.title = "Couette flow with viscous heating"
    d.assumptions = [
        "Steady laminar flow of an incompressible fluid of constant properties.",
        "Wide parallel walls: nothing varies along them, and there is no pressure gradient.",
    ]
    ends = [end.but(role=Role.DERIVED) if insulated == wall else end for end, wall in ((T_1, "fixed"), (T_2, "moving"))]
    d.declare(y, L, U, *ends, u, T)
    name_the_stream(d, U, y)
    d.declare(*(q.but(typical=value) for q, value in _OIL.items()))
    fluid.properties(d)
    velocity = _velocity(d)
    profile = _temperature(d, velocity, insulated)
    _heat_flows(d, velocity, profile)
    _hottest(d, profile, insulated)
    _bearing(d)
    d.require(Less(y, L, True), "{y} is beyond the gap, of {L}.", "Choose a point inside it.")
    d.fact(Re, reynolds(U, L, nu))
    d.test(
        Less(Re, wrap(1300)),
        met="{Re}, below about 1300, so the flow is laminar.",
        unmet="{Re}, above about 1300, so the flow may not be laminar.",
    )
    d.figure(lambda scene: figures.film(scene, d.quantities, insulated))
    d.figure(lambda scene: figures.across_the_film(scene, d.quantities, insulated) if scene.shows(profile) else None)
    d.usual = [u, T, q_1, q_2, T_max]


def _parallel(equation: Equation) -> dict[Expr, Expr]:
    """Only u and T are left, as functions of y."""
    own = {q.name: q for q in (u, T, y, rho, c, mu, nu, alpha)}
    changes: dict[Expr, Expr] = {q: own.get(q.name, ZERO) for q in equation.quantities if q not in (x, z, t)}
    return changes | {q: q.but(of=(y,)) for q in equation.quantities if q.name == "Phi"}


def _stated(d: Study, equation: Equation, text: str) -> Step:
    """A governing equation, in this model's own y and properties."""
    own = {q.name: q for q in (rho, c, mu, nu, alpha)}
    fields = {q: q.but(of=tuple(y if v.name == y.name else v for v in q.of)) for q in equation.quantities if q.of}
    return d.law(
        equation.replace({common.y: y} | fields | {q: own[q.name] for q in equation.quantities if q.name in own}), text
    )


def _velocity(d: Study) -> Step:
    d.section("The velocity profile")
    general = _stated(d, flow.navier_stokes(), "Start from the Navier-Stokes equation along the walls:")
    text = prose(
        "The fluid moves only along {}, at a speed that depends on {} alone, and is driven by the wall"
        " alone. What is left is",
        x,
        y,
    )
    with d.folded():
        step = d.swap(d.specialise(general, _parallel(general.equation), "Strike out the terms that are zero:"))
    general = d.solve_ode(d.divide(step, nu, text), u)
    clings = (
        d.assume(u.at(y, 0).equals(0), "The fluid clings to the wall at rest,"),
        d.assume(u.at(y, L).equals(U), "and to the moving wall:"),
    )
    return d.offer(d.box(d.apply(general, clings)))


def _temperature(d: Study, velocity: Step, insulated: str) -> Step:
    d.section("The temperature profile")
    general = _stated(
        d, flow.energy_equation(common.q_gen + flow.Phi), "Start from the energy equation, with the heat of friction:"
    )
    heating = _stated(d, flow.Phi.equals(tidy(flow.dissipation())), "where")
    with d.folded():
        heating = d.specialise(heating, _parallel(heating.equation), "Only one rate of strain is not zero:", "tidy")
    heating = d.substitute(
        heating, velocity, text=prose("Only the shear across the gap is left. By {} it is uniform:", velocity)
    )
    with d.aside():
        spreading = d.define(fluid.SPREADING, "Thermal diffusivity:")
    with d.folded():
        step = d.specialise(general, _parallel(general.equation), "Strike out the terms that are zero:", "tidy")
        step = d.swap(d.substitute(step, heating, spreading, form="tidy"))
    text = prose(
        "Nothing varies along the flow, so in {} all this heat leaves by conduction. With {},",
        general,
        spreading.equation,
    )
    solution = d.solve_ode(d.multiply(step, rho * c, text), T)
    conditions = [
        d.assume(T.diff(y).at(y, place).equals(0), f"No heat enters the {words}:")
        if insulated == wall
        else d.assume(T.at(y, place).equals(end), f"At the {words},")
        for wall, words, place, end in (("fixed", "wall at rest", ZERO, T_1), ("moving", "moving wall", L, T_2))
    ]
    solved = d.apply(solution, conditions)
    still, scale = solved.rhs.replace({U: ZERO}), mu * U**2 / (2 * k)
    neat = polish(paired(expand(still))) + scale * in_powers((solved.rhs - still) / scale, y, L)
    profile = d.offer(
        d.box(d.recast(solved, T.equals(neat), "That is conduction alone, plus the parabola that friction adds:"))
    )
    if insulated != "none":
        end, place = (T_1, ZERO) if insulated == "fixed" else (T_2, L)
        there = {T: d.quantities[end.name], y: place}
        d.offer(d.specialise(profile, there, "The insulated wall comes to the temperature", "expanded"))
    return profile


def _paired(d: Study, step: Step, text: Text) -> Step:
    """With the two wall temperatures joined as a difference."""
    return d.recast(step, step.lhs.equals(polish(paired(expand(step.rhs)))), text)


def _heat_flows(d: Study, velocity: Step, profile: Step) -> None:
    d.section("Heat into the walls")
    fluxes = []
    for flux, place, sign, text in (
        (q_1, ZERO, 1, "By Fourier's law the flux into the wall at rest is"),
        (q_2, L, -1, "and that into the moving wall is"),
    ):
        law = d.law(flux.equals(tidy(-sign * heat_flux(k, T.diff(y).at(y, place)))), text)
        with d.folded():
            step = d.substitute(law, profile, form="expanded")
        fluxes.append(d.offer(d.box(_paired(d, step, prose("or, with {},", profile)))))
    d.section("Friction")
    stress = d.law(
        tau.equals(flow.shear_stress(mu, u.diff(y))), "By Newton's law of viscosity the stress on either wall is"
    )
    stress = d.offer(d.substitute(stress, velocity, text=prose("or, with {},", velocity)))
    with d.folded():
        both = d.add(fluxes, form="expanded")
    text = "The heat that the two walls take is the work that the moving wall does:"
    d.remarks[d.eliminate(both, {mu: stress}, text)] = fluxes[1]


def _hottest(d: Study, profile: Step, insulated: str) -> None:
    d.section("The hottest point")
    if insulated != "none":
        end, wall = (T_1, ZERO) if insulated == "fixed" else (T_2, L)
        d.fact(
            T_max,
            d.quantities[end.name],
            "All the heat flows away from the insulated wall, so it is the hottest point:",
        )
        d.fact(y_max, wall)
        return
    slope = d.differentiate(profile, y, prose("The gradient of {} is", profile))
    flat = d.define(
        T.diff(y).at(y, y_max).equals(0), "It falls steadily across the gap, so the profile is highest where"
    )
    with d.folded():
        place = d.solve_for(d.at(slope, y, y_max, flat), y_max)
    place = _paired(d, place, "so")
    with d.folded():
        there = d.specialise(profile, {T: T_max, y: y_max}, prose("At {},", y_max), "as-is")
        there = d.substitute(there, place, form="expanded")
    heating = mu * U**2 / k
    neat = (T_1 + T_2) / 2 + tidy(heating / 8) + tidy((T_2 - T_1) ** 2 / (2 * heating))
    peak = d.box(d.recast(there, T_max.equals(neat), prose("If that is inside the gap, {} gives", profile)))
    inside = Less(2 * k * call("abs", T_2 - T_1), mu * U**2)
    with d.aside():
        warmer = d.define(
            T_max.equals(call("max", T_1, T_2)),
            "The profile has no peak inside the gap, so the warmer wall is the hottest point:",
        )
        walls = [
            d.define(y_max.equals(end), "The profile has no peak inside the gap, so it is highest at the warmer wall:")
            for end in (L, ZERO)
        ]
    d.offer_cases([Case(peak, (inside,)), Case(warmer)])
    d.offer_cases([Case(place, (inside,)), Case(walls[0], (Less(T_1, T_2),)), Case(walls[1])])
    Ec = quantity("Ec", "Eckert number", "", 4e-4, range=REAL, role=Role.GROUP)
    d.fact(Ec, U**2 / (c * (T_2 - T_1)))
    d.fact(Ec.but(name="Br", meaning="Brinkman number"), mu * U**2 / (k * (T_2 - T_1)))


def _bearing(d: Study) -> None:
    """A lightly loaded journal bearing is this film wrapped round a shaft."""
    A, diameter = (
        quantity("A", "area of one wall", "m2", 0.03),
        quantity("d", "diameter of the shaft", "m", 0.06, tags=Tag.DIAMETER),
    )
    length = quantity("length", "length of the bearing", "m", 0.16, symbol=r"\ell")
    force = quantity("F", "force to move the wall", "N", 0.25)
    d.fact(A, PI * diameter * length)
    d.fact(U, PI * diameter * quantity("n", "revolutions per time", "1/s", 21))
    d.fact(force, tau * A)
    d.fact(quantity("power", "power lost to friction", "W", 1, symbol="P"), force * U)
    d.fact(quantity("torque", "torque on the shaft", "N m", 0.007, symbol="M"), force * diameter / 2)
    for index, flux in enumerate((q_1, q_2), 1):
        d.fact(common.Q.indexed(index, flux.meaning.replace("flux", "rate")), flux * A)
