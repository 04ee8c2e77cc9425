"""A surface that gives heat to a fluid, to its surroundings, or to both."""

from functools import partial

from ..equations import quantities as common
from ..equations.conduction import heat_flux
from ..equations.quantities import T_inf, T_sur, eps
from ..equations.surface import convection, radiation, radiation_coefficient
from ..modelling import Case, Model, Step, Study, listed, prose
from ..modelling.drawing import Plot, Scene, Sketch, arc, polar
from ..modelling.formulas import property_formula, state_formula
from ..modelling.maths import Less, call
from ..modelling.options import choices
from ..modelling.quantities import REAL, Role, Tag, quantity, temperature

A = quantity("A", "surface area", "m2", 0.5, role=Role.SIZE)
T_s = temperature("T_s", "surface temperature", 373.15, role=Role.END, tags=Tag.SURFACE)
h = common.h.but(typical=10)
k = common.k.but(meaning="thermal conductivity of the fluid", typical=0.03)
y = common.y.but(meaning="distance from the surface", typical=1e-3)
T_fluid = temperature("T_fluid", "temperature in the fluid", 340, of=(y,), symbol="T")
Q = common.Q.but(meaning="heat rate from the surface")
q = common.q.but(meaning="heat flux from the surface")
q_conv, q_rad = q.indexed("conv", "convective flux"), q.indexed("rad", "net radiant flux")
Q_conv, Q_rad = Q.indexed("conv", "heat rate by convection"), Q.indexed("rad", "heat rate by radiation")
h_rad = quantity("h_rad", "radiation coefficient", "W/(m2 K)", 7)
h_total = quantity("h_total", "combined coefficient", "W/(m2 K)", 17, range=REAL)
dT = quantity("dT", "temperature of the surface less that of the fluid", "K", 75, range=REAL)


def build(d: Study) -> None:
    modes = d.options["modes"]
    d.title = f"Heat loss from a surface by {listed(modes)}"
    d.assumptions = ["The surface is at one temperature."]
    d.declare(A, T_s)
    fluxes = [{"convection": _convection, "radiation": _radiation}[mode](d, len(modes) == 1) for mode in modes]
    d.section("Heat rate")
    flux = fluxes[0]
    if len(fluxes) == 2:
        both = d.offer(d.law(q.equals(q_conv + q_rad), "The two act side by side:"), 0.9)
        flux = d.offer(d.substitute(both, *fluxes, form="as-is"))
        _combined(d, flux)
    else:
        d.fact(h_total, h if modes == ("convection",) else h_rad, "With one mode, the combined coefficient is")
    total = d.offer(d.define(Q.equals(q * A), prose("Over the area {},", A)), 0.9)
    d.offer(d.box(d.substitute(total, flux, text="that is,", form="as-is")))
    d.usual = [q, Q]
    d.figure(partial(_schematic, modes))
    d.figure(_profile if T_fluid.name in d.formulas else partial(_fluxes, modes))


def _schematic(modes: tuple[str, ...], scene: Scene) -> Sketch:
    s = Sketch("The surface.", alt=f"A surface loses heat by {listed(modes)}.")
    s.rectangle((0, -0.4), (5, 0), fill="mid")
    s.label((2.5, -0.4), [scene.stated(T_s), *([scene.stated(eps)] if "radiation" in modes else [])], "below")
    if "convection" in modes:
        s.stream((-1.2, 0.8), 0, [scene.stated(T_inf), scene.stated(h)], side="left")
        s.arrow((1.6, 0), (1.6, 1.3), label=q_conv if len(modes) == 2 else q)
    if "radiation" in modes:
        s.ray((3.2, 0), (3.9, 1.4), q_rad if len(modes) == 2 else q)
        s.line(*arc((3.2, 0), 2.7, 25, 90), stroke="thick")
        s.label(polar((3.2, 0), 2.8, 45), scene.stated(T_sur), "right")
    return s


def _fluxes(modes: tuple[str, ...], scene: Scene) -> Plot:
    far = T_inf if "convection" in modes else T_sur
    span = (T_s, far, call("max", far / 10, T_s + (T_s - far) / 4))
    p = Plot("The flux against the surface temperature.", T_s, q)
    p.tick(far)
    p.curve(span, label="total" if len(modes) == 2 else "")
    if len(modes) == 2:
        p.curve(span, q_conv, label="convection")
        p.curve(span, q_rad, label="radiation")
    p.answer()
    return p


def _profile(scene: Scene) -> Plot:
    """The tangent at the wall reaches the fluid's temperature at a distance k/h."""
    p = Plot("The temperature in the fluid, and its tangent at the wall.", y, T_fluid)
    p.curve((y, 0, 2 * k / h))
    p.line([(0, T_s), (k / h, T_inf)], style="dashed")
    p.level(T_inf)
    return p


def _convection(d: Study, alone: bool) -> Step:
    d.section("Convection")
    d.declare(T_inf, h)
    flux = q if alone else q_conv
    law = d.offer(d.law(flux.equals(convection(h, T_s, T_inf)), "Newton's law of cooling gives the flux to the fluid:"))
    if alone:
        d.fact(q_conv, q, "All the flux is convective:")
    d.fact(Q_conv, q_conv * A)
    d.fact(dT, T_s - T_inf)
    _from_profile(d, law)
    return law


def _from_profile(d: Study, newton: Step) -> None:
    """The coefficient from the fluid's temperature profile, if that is given."""
    d.declare(y, k, T_fluid)
    if (formula := property_formula(d, T_fluid, y)) is None:
        return
    d.section("The coefficient, from the gradient at the wall")
    d.assumptions.append("The fluid is at rest at the wall, so heat crosses it there by conduction alone.")
    profile = d.offer(state_formula(d, T_fluid, formula.expression))
    with d.aside():
        wall = d.define(T_fluid.at(y, 0).equals(T_s), "The fluid at the wall has the wall's temperature:")
    touching = d.at(profile, y, 0, wall, text="The fluid at the wall has the wall's temperature:")
    if touching.rhs != T_s:
        d.offer(touching)
    slope = d.at(d.differentiate(profile, y, "Its gradient is"), y, 0, text="and at the wall,")
    text = "There the fluid is at rest, so Fourier's law gives the flux:"
    fourier = d.law(newton.lhs.equals(heat_flux(k, T_fluid.diff(y).at(y, 0))), text)
    flux = d.offer(d.substitute(fourier, slope))
    with d.folded():
        balance = d.substitute(newton, flux, form="tidy")
    d.offer(d.box(d.solve_for(balance, h, prose("Set this equal to {}:", newton))), 0.8)


def _radiation(d: Study, alone: bool) -> Step:
    d.section("Radiation")
    d.assumptions.append("A grey surface in large surroundings.")
    d.declare(T_sur, eps)
    flux = q if alone else q_rad
    law = d.offer(d.law(flux.equals(radiation(eps, T_s, T_sur)), "The surface emits more than it absorbs by"))
    if alone:
        d.fact(q_rad, q, "All the flux is radiant:")
    d.fact(Q_rad, q_rad * A)
    linear = d.define(flux.equals(convection(h_rad, T_s, T_sur)), "Write this like Newton's law of cooling:")
    text = prose("Factor the difference of fourth powers in {}, and cancel {}:", law, T_s - T_sur)
    coefficient = h_rad.equals(radiation_coefficient(eps, T_s, T_sur))
    d.offer(d.box(d.conclude(law, coefficient, text, linear, provided=[T_s - T_sur])))
    d.offer(linear, 2)
    return law


def _combined(d: Study, flux: Step) -> None:
    """One coefficient on the difference from the fluid's temperature, which carries both fluxes."""
    with d.aside():
        radiant = d.define(h_rad.equals(radiation_coefficient(eps, T_s, T_sur)), "Radiation coefficient:")
    text = "One coefficient may stand for both modes:"
    general = d.define(q.equals(convection(h_total, T_s, T_inf)), text)
    share = h + h_rad * (T_s - T_sur) / (T_s - T_inf)
    unequal = d.recast(flux, h_total.equals(share), prose("Compare with {}:", flux), general, radiant)
    equal = d.specialise(unequal, {T_sur: T_inf}, "The surroundings are as warm as the fluid, so the two add:")
    same = (Less(T_sur, T_inf, True), Less(T_inf, T_sur, True))
    d.offer_cases([Case(d.box(equal), same, prose("Here {}. ", T_sur.equals(T_inf))), Case(unequal)])
    d.offer(general, 2)


MODEL = Model(
    "surface",
    (choices("modes", "how the surface exchanges heat", "convection", "radiation", default=("convection",)),),
    build,
    ({}, {"modes": "radiation"}, {"modes": ["convection", "radiation"]}),
)
