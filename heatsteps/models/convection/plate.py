"""A flat plate in a parallel stream: mean and local coefficients, the boundary layer and the drag."""

from collections.abc import Sequence

from ...equations.convection import C_f, C_f_x, Nu, Nu_x, Pr, Q, Re, Re_crit, Re_x, h, k, nusselt, q, reynolds, rho, x
from ...equations.correlations.external import LAYER
from ...equations.correlations.record import number
from ...equations.surface import convection
from ...modelling import Step, Study, prose
from ...modelling.maths import Less, wrap
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, Role, quantity, temperature
from . import common
from .common import A, T_inf, T_s, u, w
from .selection import Choice, offer_choices, records

L = common.L.but(meaning="length along the flow", typical=0.6)
x_crit = quantity("x_crit", "distance at which the layer turns turbulent", "m", 0.9)
h_x = quantity("h_x", "local heat transfer coefficient", "W/(m2 K)", 10)
q_x = quantity("q_x", "local heat flux", "W/m2", 600, range=REAL)
T_x = temperature("T_x", "local surface temperature", 350)
tau = quantity("tau", "local shear stress", "Pa", 0.1, range=NON_NEGATIVE, role=Role.DERIVED)
F_D = quantity("F_D", "drag force", "N", 0.05)

_LIQUID_METAL = Less(Pr, wrap(0.5))


def plate(d: Study) -> None:
    d.title = "Forced convection along a flat plate"
    d.assumptions = ["Steady flow along a smooth plate, with no pressure gradient."]
    d.declare(x, L, w, u)
    transition = "given" if d.mentions(Re_crit) else "usual"
    choices = common.choices_for(d, lambda: _automatic(d, transition), transition=transition)
    common.external_properties(d, choices)
    d.offer(common.reynolds_number(d, reynolds(u, L), "on the plate's length"))
    d.presume(Re_crit, number(5e5), "The layer is taken to turn turbulent at")
    local = d.define(Re_x.equals(reynolds(u, x)), prose("At a distance {} from the leading edge,", x))
    d.offer(local)
    critical = d.specialise(
        local, {Re_x: Re_crit, x: x_crit}, prose("The layer turns turbulent where {}:", Re_x.equals(Re_crit))
    )
    d.offer(d.box(d.solve_for(critical, x_crit, "so")))
    common.forced_groups(d, T_s - T_inf, L)
    common.check_forced(d)
    _check_regime(d, common.correlate(d, choices))
    common.coefficient(d, L)
    common.rectangle_area(d, L)
    common.heat_rate(d)
    common.per_width(d, L)
    _local(d)
    _layer(d)
    d.require(Less(x, L, True), "{x} is beyond the end of the plate, {L}.", "Ask about a point on the plate.")
    d.usual = [Re, Nu, h, Q]


def _automatic(d: Study, transition: str) -> Sequence[Choice]:
    found, laminar = records(d, transition=transition), Less(Re, Re_crit, True)
    return [
        Choice(found["churchill-ozoe"], (laminar, _LIQUID_METAL), "the layer is laminar and the fluid a liquid metal"),
        Choice(found["pohlhausen"], (laminar,), "the layer is laminar over the whole plate"),
        Choice(found["plate-mixed"], (Less(Re_crit, Re),), "the layer turns turbulent on the plate"),
    ]


def _check_regime(d: Study, steps: Sequence[Step]) -> None:
    """A formula that the user has named may be for another regime."""
    if d.options["correlation"] in ("pohlhausen", "churchill-ozoe"):
        words = "{Re} is above {Re_crit}, outside the range of the laminar formula: the layer turns turbulent."
        d.test(Less(Re, Re_crit, True), unmet=words, about=steps[0])
    if d.options["correlation"] == "plate-mixed":
        words = "{Re} is below {Re_crit}, outside the range of the mixed formula: the layer stays laminar."
        d.test(Less(Re_crit, Re, True), unmet=words, about=steps[0])


def _by_regime(d: Study, laminar: Sequence[Choice], turbulent: Choice, group: Quantity) -> list[Choice]:
    """The local or mean formulas that go with the correlation chosen."""
    name, before = d.options["correlation"], Less(group, Re_crit, True)
    if name == "plate-turbulent":
        return [turbulent]
    if name in ("pohlhausen", "churchill-ozoe"):
        return list(laminar)
    if d.setting.given and not d.mentions(u, Re, Re_x, x_crit, x, L):
        regime = "the layer is taken to be laminar"
        return [Choice(choice.record, choice.guard, regime) for choice in laminar]
    return [
        *(Choice(choice.record, (before, *choice.guard), "the layer is laminar") for choice in laminar),
        Choice(turbulent.record, (Less(Re_crit, group),), "the layer is turbulent"),
    ]


def _local(d: Study) -> None:
    d.section("Local coefficient")
    found = records(d, Nu_x)
    laminar = [Choice(found["pohlhausen"])]
    if d.options["correlation"] != "pohlhausen":
        any_fluid = found["churchill-ozoe"]
        named = d.options["correlation"] == any_fluid.name
        laminar = [Choice(any_fluid)] if named else [Choice(any_fluid, (_LIQUID_METAL,)), *laminar]
    choices = _by_regime(d, laminar, Choice(found["plate-turbulent"]), Re_x)
    offer_choices(d, choices, default_for=Nu_x.name if d.options["correlation"] == "given" else "", piecewise=True)
    definition = d.define(Nu_x.equals(nusselt(h_x, x, k)), "The local Nusselt number is")
    d.offer(d.box(d.solve_for(definition, h_x, "so")))
    if d.options["wall"] == "flux":
        law = d.law(q.equals(convection(h_x, T_x, T_inf)), "The flux is the same everywhere:")
        d.offer(d.box(d.solve_for(law, T_x, "so the surface is at")))
    else:
        d.offer(d.law(q_x.equals(convection(h_x, T_s, T_inf)), "The local flux is"))


def _layer(d: Study) -> None:
    d.section("Boundary layer")
    for gives in dict.fromkeys(record.gives for record in LAYER):
        found = records(d, gives)
        mean = "mixed" in found
        later = found["mixed" if mean and d.options["correlation"] != "plate-turbulent" else "turbulent"]
        offer_choices(
            d, _by_regime(d, [Choice(found["laminar"])], Choice(later), Re if mean else Re_x), piecewise=not mean
        )
    pressure = rho * u**2 / 2
    d.offer(d.define(tau.equals(C_f_x * pressure), "The shear stress at the wall is"))
    d.offer(d.define(F_D.equals(C_f * A * pressure), "The drag is"))
