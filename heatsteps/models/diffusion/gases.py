"""Diffusion along a column of gas: against an equal flow, or through a gas at rest."""

from ...equations.constants import R_u
from ...equations.diffusion import ficks_law, ideal_gas
from ...modelling import Case, Step, Study, prose
from ...modelling.maths import PI, ZERO, Less, call, tidy
from ...modelling.quantities import NON_NEGATIVE, REAL, Range, Role, quantity
from . import figures
from .quantities import A, D, L, M, N_dot, T, diameter, m_dot, p, p_1, p_2, p_x, x

C = quantity("C", "molar concentration", "mol/m3", 1, range=NON_NEGATIVE, of=(x,))
J = quantity("J", "molar flow by diffusion", "mol/s", 3e-8, range=REAL, of=(x,))
N_dot_B = N_dot.indexed("B", "molar flow of the other gas")
p_lm = quantity("p_lm", "log-mean pressure of the gas at rest", "Pa", 99000, role=Role.GROUP)
_SHARE = Range(0, 1)


def column(d: Study, stagnant: bool) -> None:
    d.title = "Diffusion through a stagnant gas" if stagnant else "Equimolar counter-diffusion"
    d.assumptions = [
        "Steady, one-dimensional diffusion with no reaction.",
        "Two ideal gases, at one temperature and one total pressure.",
        "The second gas can't pass end 1, so it is at rest." if stagnant else "The gases cross in equal molar flows.",
    ]
    d.declare(x, L, A, D, T, p, p_1, p_2, M, p_x, N_dot, m_dot)
    d.fact(A, PI * diameter**2 / 4)
    d.fact(m_dot, M * N_dot)
    ode = _carried(d, stagnant)
    d.section("Integration along the path")
    (_stagnant if stagnant else _equimolar)(d, ode)
    _compositions(d)
    d.require(Less(x, L, True), "{x} is beyond the end of the path, at {L}.", "Choose a point on the path.")
    for end in (p_1, p_2):
        cause = (
            f"The partial pressure {{{end.name}}} is {'not below' if stagnant else 'above'} the total pressure, {{p}}."
        )
        d.require(Less(end, p, not stagnant), cause, "Check both." + " A liquid at that pressure boils." * stagnant)
    d.figure(lambda scene: figures.stefan_tube(scene, N_dot) if stagnant else figures.two_vessels(scene, N_dot_B))
    d.figure(lambda scene: figures.pressures(scene, stagnant))
    d.usual = [N_dot, m_dot, p_x]


def _carried(d: Study, stagnant: bool) -> Step:
    """The molar flow, which is the same at every section, in terms of the partial pressure."""
    d.section("Fick's law in a gas")
    fick = d.law(ficks_law(J, D, A, C.diff(x)), "By Fick's law a gas diffuses down the gradient of its concentration:")
    gas = d.law(C.equals(ideal_gas(p_x, T)), "In an ideal gas the concentration follows from the partial pressure,")
    fick = d.substitute(fick, gas, text=prose("so at one temperature {} is", fick))
    d.section("The flow through a section")
    text = (
        "The gas also drifts with the mixture, in which its share is its mole fraction. In a steady state no slice"
        " stores any, so the whole flow is the same at every section:"
    )
    whole = d.law(N_dot.equals(J + p_x / p * (N_dot + N_dot_B)), text)
    text = (
        "The other gas is at rest:"
        if stagnant
        else "The total pressure stays uniform, so for each mole one way a mole of the other gas goes back:"
    )
    other = d.offer(d.assume(N_dot_B.equals(ZERO if stagnant else -N_dot), text))
    return d.substitute(whole, other, fick, text=prose("Put this and {} into {}:", fick, whole), form="tidy")


def _equimolar(d: Study, ode: Step) -> None:
    slope = d.solve_for(ode, p_x.diff(x), "There is no drift, and the gradient is constant:")
    profile = d.evaluate(d.separate(slope, p_x, 0, p_1), form="tidy")
    far = d.specialise(profile, {p_x: p_2, x: L}, prose("At {} the partial pressure is {}:", x.equals(L), p_2))
    rate = d.offer(d.box(d.solve_for(far, N_dot, "so")))
    with d.folded():
        step = d.substitute(profile, rate)
    d.offer(d.box(d.solve_for(step, p_x, prose("Put this into {}. The partial pressure is linear in {}:", profile, x))))


def _stagnant(d: Study, ode: Step) -> None:
    with d.folded():
        slope = d.solve_for(ode, p_x.diff(x))
    neat = p_x.diff(x).equals(tidy(N_dot * R_u * T / (D * A * p)) * (p_x - p))
    slope = d.recast(slope, neat, prose("Solve {} for the gradient:", ode))
    integrals = d.separate(slope, p_x, 0, p_1)
    with d.folded():
        profile = d.evaluate(integrals, form="tidy")
    profile = d.recast(profile, call("ln", (p - p_x) / (p - p_1)).equals(profile.rhs), "Work out the integrals:")
    far = d.specialise(profile, {p_x: p_2, x: L}, prose("At {} the partial pressure is {}:", x.equals(L), p_2), "tidy")
    rate = d.offer(d.box(d.solve_for(far, N_dot, "This is Stefan's law:")))
    with d.folded():
        step = d.solve_for(d.substitute(profile, rate), p_x)
    curve = p - (p - p_1) * ((p - p_2) / (p - p_1)) ** (x / L)
    text = prose(
        "Put this into {} and take the exponential. The pressure of the gas at rest rises geometrically:", profile
    )
    d.offer(d.box(d.recast(step, p_x.equals(curve), text)))

    d.section("The log-mean pressure")
    mean = d.define(
        p_lm.equals((p_1 - p_2) / far.lhs), "The logarithmic mean of the other gas's pressures at the two ends is"
    )
    with d.aside():
        level = d.define(p_lm.equals(p - p_1), "With equal ends, the mean is the pressure at either:")
    d.offer_cases([Case(mean, (Less(ZERO, call("abs", p_1 - p_2)),)), Case(level)])
    text = prose("Then {} is the flow of equimolar diffusion, raised by the drift in the ratio {}:", rate, p / p_lm)
    with_drift = N_dot.equals(tidy(D * A * (p_1 - p_2) / (R_u * T * L)) * (p / p_lm))
    d.conclusions = [d.recast(rate, with_drift, text, mean)]


def _compositions(d: Study) -> None:
    """Mole fractions, humidities and concentrations: the other ways in which the ends are given."""
    p_sat = quantity("p_sat", "saturation pressure", "Pa", 3170)
    for end, pressure in (("1", p_1), ("2", p_2), ("x", p_x)):
        place = "along the path" if end == "x" else f"at end {end}"
        share = pressure.typical / p.typical
        d.fact(quantity(f"y_{end}", f"mole fraction {place}", "", share, range=_SHARE), pressure / p)
        density = quantity(f"C_{end}", f"mass concentration {place}", "kg/m3", 0.02, range=NON_NEGATIVE)
        d.fact(density, M * ideal_gas(pressure, T))
        humidity = quantity(f"phi_{end}", f"relative humidity {place}", "", 0.5, range=_SHARE)
        if end != "x":
            d.fact(humidity, pressure / p_sat)
    d.fact(
        m_dot.indexed("B", "mass flow of the other gas"),
        quantity("M_B", "molar mass of the other gas", "kg/mol", 0.029) * N_dot_B,
    )
