"""The equations of a moving fluid, each from its balance on an element."""

from ...equations import flow
from ...equations.conduction import CARTESIAN, diffusivity, element_balance
from ...equations.convection import kinematic_viscosity
from ...equations.flow import AXES, GRAVITY, VELOCITY, Phi, T, mu, nu
from ...equations.quantities import T_inf, c, h, k, q_gen, rho, y
from ...equations.surface import convection
from ...modelling import Step, Study, Text, prose
from ...modelling.maths import ZERO, Equation, collect, product_of, tidy
from ...modelling.quantities import REAL, Quantity, Role, element, quantity, temperature
from . import figures

VOLUME = product_of(CARTESIAN.edges)
density = CARTESIAN.field(rho)
T_s = temperature("T_s", "temperature of the wall", 350, role=Role.END)
q_s = quantity("q_s", "heat flux from the wall", "W/m2", 2500, range=REAL)
dA = element(quantity("A", "", "m2")).but(meaning="area of the element's face")


def _field(name: str, meaning: str, unit: str, symbol: str = "") -> Quantity:
    return CARTESIAN.field(quantity(name, meaning, unit, range=REAL, symbol=symbol))


def continuity(d: Study) -> Step:
    d.section("Mass balance on an element")
    flows = [_field(f"m_dot_{axis.name}", f"mass flow along {axis.name}", "kg/s") for axis in AXES]
    text = prose(
        "Fix a box with edges {}, {} and {}. The mass that flows in, less what flows out, is stored:", *CARTESIAN.edges
    )
    balance = d.law(flow.mass_balance(flows, density, VOLUME), text)
    d.figure(lambda scene: figures.flows_through(flows, "mass", "flow"), step=balance)
    net = _to_first_order(d, balance, "Expand each outflow to first order in the edge's length. The inflows cancel:")
    texts = ("Each mass flow is density × velocity × area of the face:", "and across the other faces,", "")
    laws = [d.law(flows[i].equals(density * VELOCITY[i] * CARTESIAN.face(i)), texts[i]) for i in range(3)]
    with d.folded():
        step = d.substitute(net, *laws, form="tidy")
    text = prose("Put these into {} and divide by the volume. This is the equation of continuity:", net)
    return d.to_left(step, text, over=-VOLUME)


def incompressible(d: Study, general: Step) -> Step:
    with d.folded():
        step = d.specialise(general, {density: rho}, "Take the density outside the derivatives:", "tidy")
    return d.divide(step, rho, prose("If the density is constant it divides out of {}:", general))


def _to_first_order(d: Study, balance: Step, text: str) -> Step:
    with d.folded():
        expanded = d.taylor(balance, "Expand each value on a far face to first order:")
    return d.rewrite(expanded, "tidy", text)


def energy(d: Study, divergence: Step, dissipation: bool = False) -> Step:
    """`divergence` is continuity at constant density."""
    d.section("Energy balance on an element")
    flows = [_field(f"Q_{axis.name}", f"energy flow along {axis.name}", "W") for axis in AXES]
    sources = q_gen + Phi if dissipation else q_gen
    made = "what is generated and what friction turns into heat" if dissipation else "what is generated"
    text: Text = f"The energy that enters the box, less what leaves, plus {made}, is stored:"
    balance = d.law(element_balance(CARTESIAN, flows, VOLUME).replace({q_gen: sources}), text)
    d.figure(lambda scene: figures.flows_through(flows, "energy", "heat"), step=balance)
    net = _to_first_order(d, balance, "Expand each outflow to first order in the edge's length. The inflows cancel:")
    texts = (
        "Energy crosses a face by conduction, and as the enthalpy of the fluid that flows through it:",
        "and across the other faces,",
        "",
    )
    laws = [d.law(flows[i].equals(flow.energy_flux(i) * CARTESIAN.face(i)), texts[i]) for i in range(3)]

    d.section("The energy equation")
    with d.folded():
        step = d.substitute(net, *(d.rewrite(law, "expanded", "Multiply out:") for law in laws), form="expanded")
    step = d.divide(step, VOLUME, prose("Put these into {} and divide by the volume:", net))
    with d.folded():
        step = d.product_rule(step)
    text = prose("Carry out the derivatives of the products, and gather the terms in {}:", T)
    step = d.recast(step, Equation(collect(step.lhs, [T]), step.rhs), text)
    with d.aside():
        spreading = d.define(diffusivity(k), "Thermal diffusivity:")
    text = prose(
        "The bracket is zero by {}. Take what the flow carries to the side of storage, divide by {}, and write {}."
        " This is the Fourier-Kirchhoff equation:",
        divergence,
        rho * c,
        spreading.equation,
    )
    result = d.recast(step, flow.energy_equation(sources), text, divergence, spreading)
    d.comment(
        result, "Its left side is the rate at which a moving particle warms: with time, and by being carried along."
    )
    return result


def viscous_heating(d: Study) -> Step:
    text = "Each viscous stress works at its own rate of strain. By Newton's law of viscosity the dissipation is"
    return d.law(Phi.equals(tidy(flow.dissipation())), text)


def _stress(face: int, direction: int) -> Quantity:
    across, along = AXES[face].name, AXES[direction].name
    letter, kind = ("sigma", "normal") if face == direction else ("tau", "shear")
    meaning = f"{kind} stress along {along}, on the face across {across}"
    return _field(f"{letter}_{across}{along}", meaning, "Pa", rf"\{letter}_{{{across}{along}}}")


def momentum(d: Study, divergence: Step, direction: int = 0) -> Step:
    """The Navier-Stokes equation along one axis. The working is shown only along x."""
    axis = AXES[direction]
    with d.aside() if direction else d.folded(False):
        step = _forces(d, divergence, direction)
    with d.aside():
        kinematic = d.define(nu.equals(kinematic_viscosity(mu, rho)), "Kinematic viscosity:")
    text = prose("In the same way along {}:", axis)
    if not direction:
        text = prose(
            "Divide by {} and write {}. This is the Navier-Stokes equation along {}:", rho, kinematic.equation, axis
        )
    result = d.recast(step, flow.navier_stokes(direction), text, kinematic)
    if not direction:
        d.comment(result, "Per unit mass, inertia on the left balances gravity, pressure and friction on the right.")
    return result


def _forces(d: Study, divergence: Step, direction: int) -> Step:
    axis, speed = AXES[direction], VELOCITY[direction]
    stresses = [_stress(face, direction) for face in range(3)]
    acceleration = _field(f"a_{axis.name}", f"acceleration along {axis.name}", "m/s2")
    d.section("The Navier-Stokes equations" if direction else "Forces on an element")
    text: Text = prose(
        "Along {}, the element's mass times its acceleration is its weight plus the net force on its faces:", axis
    )
    balance = d.law(flow.momentum_balance(stresses, GRAVITY[direction], acceleration, VOLUME), text)
    if not direction:
        d.figure(lambda scene: figures.stresses_on(stresses, GRAVITY[0]), step=balance)
    with d.folded():
        step = d.rewrite(d.taylor(balance), "expanded", "The stresses on the near faces cancel:")
    net = d.divide(step, VOLUME, "Expand the stresses on the far faces to first order, and divide by the volume:")
    text = "A particle speeds up as the flow changes with time, and as it moves to where the flow is faster:"
    moving = d.define(acceleration.equals(flow.following_the_fluid(speed)), text)
    texts = (
        "In a Newtonian fluid each stress, beyond the pressure, is proportional to its rate of strain:",
        "and in shear,",
        "",
    )
    laws = [d.law(stresses[face].equals(flow.stress(face, direction)), texts[face]) for face in range(3)]

    d.section("The Navier-Stokes equations")
    step = d.substitute(net, *laws, text=prose("Put the stresses into {}:", net), form="expanded")
    text = prose("Continuity, {}, holds everywhere, so its derivative along {} is zero too:", divergence, axis)
    slope = d.differentiate(divergence, axis, text, "tidy")
    with d.folded():
        step = d.subtract(step, d.swap(d.multiply(slope, mu)), form="expanded")
    text = prose(
        "So the mixed derivatives drop out, with half of the normal stress. With {} for the acceleration,", moving
    )
    return d.substitute(step, moving, text=text, form="tidy")


def wall(d: Study) -> Step:
    d.section("Balance on an element at the wall")
    d.figure(lambda scene: figures.at_the_wall(T_s, q_s))
    across = _field("q_y", "energy flux away from the wall", "W/m2")
    text: Text = prose("With {} measured from the wall, energy moves away from it by conduction and with the fluid:", y)
    flux = d.law(across.equals(flow.energy_flux(1)), text)
    still = d.assume(VELOCITY[1].at(y, 0).equals(ZERO), "The fluid clings to the wall, and doesn't pass through it:")
    conducted = d.at(flux, y, 0, still, text="So at the wall heat enters the fluid by conduction alone:")
    text = (
        "A thin element on the wall stores nothing. It conducts on all that the wall gives it, which defines"
        " h by Newton's law of cooling:"
    )
    balance = d.law((convection(h, T_s, T_inf) * dA).equals(conducted.lhs * dA), text)
    with d.folded():
        step = d.substitute(d.divide(balance, dA), conducted, form="tidy")
    text = prose(
        "Put {} into {} and solve for {}. This is the equation of heat transfer at the wall:", conducted, balance, h
    )
    return d.conclude(step, flow.wall_coefficient(T_s, T_inf), text)
