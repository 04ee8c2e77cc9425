"""The temperature along a fin: the general solution, and its conditions at the tip and the base."""

from ...equations.conduction import heat_flux
from ...equations.quantities import T_inf
from ...equations.surface import convection
from ...modelling import Case, Condition, Finite, Step, Study, prose
from ...modelling.maths import INFINITY, ZERO, Less
from .equation import FinEquation
from .quantities import L, T_tip, h, h_tip, k, theta_b, theta_tip, x
from .shape import Shape

TIPS = {
    "insulated": "with an insulated tip",
    "convection": "with a convecting tip",
    "temperature": "with its tip at a set temperature",
    "infinite": "of great length",
    "corrected": "with a corrected length",
}


def derive_profile(d: Study, shape: Shape, equation: FinEquation, base: Step) -> Step:
    """θ along the fin. `base` defines θ_b."""
    tip, s, theta = d.options["tip"], shape.s, shape.theta
    if shape.extension is not None:
        words = "To allow for the tip's loss, add its area to the sides: take the fin to end at {}, insulated."
        d.comment(equation.ode, prose(words, shape.extension.equation))
    d.section("General solution")
    basis = {"infinite": "exponential", "temperature": "sines"}.get(tip, "hyperbolic")
    general = d.solve_ode(
        equation.ode, theta, basis=basis, origin=shape.base if shape.pointed else shape.end, start=shape.base
    )

    d.section("Boundary conditions")
    at_tip, differences = _tip_condition(d, shape, equation.excess)
    at_base = d.assume(theta.at(s, shape.base).equals(theta_b), prose("At the base, with {},", base.equation))
    excess = d.box(d.apply(general, [at_tip, at_base]))
    with d.folded():
        step = d.substitute(excess, equation.excess, base, *differences, text="Write out each excess:", form="as-is")
    profile = d.solve_for(step, shape.T, "In temperatures,", "as-is")
    if shape.pointed:
        _from_the_base(d, shape, profile)
        return excess
    d.offer(profile, 1.2)
    if tip not in ("temperature", "infinite"):
        with d.aside():
            naming = d.define(shape.T.at(s, shape.tip).equals(T_tip), "The tip's temperature:")
        text = prose("At the tip, {},", s.equals(shape.tip))
        d.offer(d.box(d.at(profile, s, shape.tip, naming, text=text)))
    return excess


def _from_the_base(d: Study, shape: Shape, profile: Step) -> None:
    """A tapered fin's profile in x. At the tip itself it may be 0/0, so there its limit is taken."""
    T = shape.T_probe
    text = prose("Measured from the base, {}:", shape.s.equals(L - x))
    cases = [Case(d.specialise(profile, {shape.T: T, shape.s: L - x}, text, "as-is"))]
    with d.folded():
        limit = d.limit(profile, shape.s, 0, prose("As {} tends to 0,", shape.s))
    text = prose("At the tip, where {} tends to 0,", shape.s)
    d.offer(d.box(d.specialise(limit, {shape.T: T_tip}, text, "as-is")))
    if x.name in d.setting.given:
        cases.insert(0, Case(d.specialise(limit, {shape.T: T}, text, "as-is"), (Less(x, L, True), Less(L, x, True))))
    d.offer_cases(cases, 1.2)


def _tip_condition(d: Study, shape: Shape, excess: Step) -> tuple[Condition, list[Step]]:
    """The condition on θ, and the definition of any excess temperature that it brings."""
    tip, s, theta, T = d.options["tip"], shape.s, shape.theta, shape.T
    if shape.pointed:
        return Finite(ZERO, "The temperature of the tip is finite."), []
    if tip == "convection":
        d.presume(h_tip, h, "The tip has the same coefficient as the sides:")
        loss = convection(h_tip if d.mentions(h_tip) else h, T.at(s, shape.tip), T_inf)
        with d.folded():
            condition = d.law(heat_flux(k, T.diff(s).at(s, shape.tip)).equals(loss), "The balance on the tip's face:")
        return d.eliminate(condition, {T: excess}, "At the tip, conduction equals convection:"), []
    if tip == "temperature":
        difference = d.fact(theta_tip, T_tip - T_inf)
        text = prose("At the tip, with {},", difference.equation)
        return d.assume(theta.at(s, shape.tip).equals(theta_tip), text), [difference]
    if tip == "infinite":
        d.fact(T_tip, T_inf, "The tip of a very long fin is at the fluid's temperature:")
        return d.assume(theta.at(s, INFINITY).equals(0), "Far out, the fin has reached the fluid's temperature:"), []
    text = prose("No heat crosses the tip:" if shape.extension is None else "No heat crosses the corrected tip:")
    return d.assume(theta.diff(s).at(s, shape.end).equals(0), text), []
