"""The fluid's properties: each is given, follows from those given, or is looked up."""

from collections.abc import Sequence
from enum import Enum, auto
from functools import partial

from ..derive.step import prose
from ..equations.convection import PROPERTY_IDENTITIES, Pr, Pr_s, alpha, beta, c, k, mu, mu_s, nu, rho
from ..equations.fluids import GAS, LIQUID, Fluid, fluid_named
from ..errors import ProblemError, listed
from ..symbolic.tree.expression import ZERO, Equation, Less, Measured, Numerical, call, wrap
from ..symbolic.tree.quantity import Quantity, Role, Tag, quantity, temperature
from ..symbolic.units.unit import Unit, si
from .study import Case, Study

p = quantity("p", "pressure", "Pa", 101325, role=Role.PROPERTY)
T_ref = temperature("T_ref", "temperature at which the properties are taken", 323.15, role=Role.GROUP, tags=Tag.MEAN)
T_sat = temperature("T_sat", "boiling point", 373.15, role=Role.GROUP)

PROPERTIES = (k, nu, Pr, rho, mu, c, alpha)
_AGREEMENT = 0.02  # tables round to three figures, and an identity joins up to five of them
_DENSEST_WATER = 277.13


def is_given(d: Study, *quantities: Quantity) -> bool:
    """Whether all of them are."""
    names = {d.aliases.get(name, name) for name in d.setting.given}
    return all(quantity.name in names for quantity in quantities)


def kelvin(value: float) -> Measured:
    return Measured(wrap(value), si("K"))


def fluid_of(d: Study) -> Fluid | None:
    try:
        return fluid_named(d.options["fluid"]) if d.options["fluid"] else None
    except ProblemError as fault:
        raise fault.at("fluid") from None


class Flow(Enum):
    """It settles which properties a textbook would list: a stream that warms needs its heat capacity."""

    FREE = auto()
    FORCED = auto()
    WARMING = auto()


def offer_properties(
    d: Study,
    flow: Flow,
    natural: Quantity,
    wall: Quantity | None,
    streams: Sequence[Quantity],
    fixed: Sequence[Quantity] = (),
) -> None:
    """For the option `fluid`, at `natural`. The fluid meets `wall` and `streams`, and the givens settle `fixed`."""
    _declare(d, flow, wall is not None)
    d.fact(T_ref, natural, f"The properties are taken at the {natural.meaning}:", default_for=T_ref.name)
    reference, fluid = T_ref if d.mentions(T_ref) else natural, fluid_of(d)
    known = {q for q in PROPERTIES if is_given(d, q) or q in fixed}
    _test_agreement(d, known)
    _close(d, known, PROPERTY_IDENTITIES)
    if fluid is None:
        d.assumptions.append(f"Constant properties, which are those at the {reference.meaning}.")
        d.hints["p"] = 'The pressure serves only to look up properties: add fluid = "air", or leave p out.'
        _ideal_gas(d, reference, Pr in known)
        for free in PROPERTIES:
            known.add(free)
            _close(d, known, PROPERTY_IDENTITIES)
        return
    d.assumptions.append(f"The properties are those of {fluid.name} at the {reference.meaning}, from CoolProp.")
    _look_up_all(d, fluid, known, reference)
    if wall is not None:
        look_up(d, fluid, mu_s, wall, mu)
        look_up(d, fluid, Pr_s, wall, Pr)
    _test_phase(d, fluid, wall, streams)


def _declare(d: Study, flow: Flow, at_wall: bool) -> None:
    inputs = [rho, mu, c, k] if flow == Flow.WARMING else [k, nu, Pr, rho]
    wall = [mu_s, Pr_s] if at_wall else []
    inputs = [] if d.options["fluid"] else inputs + wall + [beta] * (not d.setting.given)
    d.declare(*(q.but(role=Role.PROPERTY) for q in inputs))
    d.declare(*(q.but(role=Role.GROUP if d.options["fluid"] else Role.DERIVED) for q in (*PROPERTIES, *wall)))
    d.declare(beta.but(role=Role.GROUP if flow != Flow.FREE or d.options["fluid"] else Role.DERIVED))


def _close(d: Study, known: set[Quantity], identities: Sequence[Equation]) -> None:
    """Offer just the identities that each bring in one more property, so that no two can disagree."""
    while identity := next((e for e in identities if len(set(e.quantities) - known) == 1), None):
        (new,) = set(identity.quantities) - known
        known.add(new)
        d.fact(identity.quantities[0], identity.rhs)


def _test_agreement(d: Study, given: set[Quantity]) -> None:
    tested: set[Quantity] = set()
    for identity in PROPERTY_IDENTITIES:
        if (names := set(identity.quantities)) <= given and not names <= tested:
            tested |= names
            values = listed(f"{{{q.name}}}" for q in identity.quantities)
            d.test(
                Less(call("abs", identity.rhs / identity.lhs - 1), wrap(_AGREEMENT)),
                unmet=f"The properties disagree: {values} miss {identity} by more than {100 * _AGREEMENT:g} %. "
                "Each is used as it is given.",
            )


def _ideal_gas(d: Study, reference: Quantity, has_prandtl: bool) -> None:
    """A liquid's expansion coefficient must be given, and its Prandtl number tells it from a gas."""
    if d.setting.given:
        with d.aside():
            step = d.assume(beta.equals(1 / reference), "Expansion coefficient, taking the fluid as an ideal gas:")
        guard = (Less(wrap(0.5), Pr), Less(Pr, wrap(1.1))) if has_prandtl else ()
        reason = prose("{} is that of a gas. ", Pr) if guard else ()
        d.offer_cases([Case(step, guard, reason)], default_for=beta.name)


def look_up(d: Study, fluid: Fluid, wanted: Quantity, at: Quantity, kind: Quantity | None = None) -> None:
    """Only a given replaces it. A mere default would be dropped by any equation that used the property."""
    if is_given(d, wanted):
        return
    kind = kind or wanted
    mark = "".join(filter(str.isalnum, fluid.name)) if " " not in fluid.name else "fluid"
    formula = Numerical(kind, (at, p), partial(fluid.lookup, kind.name), mark)
    meaning = kind.meaning.removesuffix(" of the fluid")
    with d.aside():
        step = d.empirical(wanted.equals(formula), f"{meaning[0].upper()}{meaning[1:]} of {fluid.name}, looked up:")
    d.offer(step)


def _look_up_all(d: Study, fluid: Fluid, known: set[Quantity], reference: Quantity) -> None:
    d.presume(p, Measured(wrap(1), Unit((("atm", 1),))), "The pressure is taken as atmospheric:")
    # A given viscosity, density or diffusivity must reach the Reynolds and Prandtl numbers.
    kinematic, prandtl = PROPERTY_IDENTITIES[0], PROPERTY_IDENTITIES[2]
    carried = [kinematic] * bool(known & {mu, nu, rho}) + [prandtl] * (alpha in known)
    for wanted in (rho, mu, nu, k, c, Pr, alpha, beta):
        if wanted not in known:
            look_up(d, fluid, wanted, reference)
            known.add(wanted)
            _close(d, known, carried)
    lowest, highest = fluid.temperatures
    cause = (
        f"The properties of {fluid.name} are known from {lowest:.0f} K to {highest:.0f} K, but {{{reference.name}}}."
    )
    for condition in (Less(kelvin(lowest), reference, True), Less(reference, kelvin(highest), True)):
        d.require(condition, cause, "Check the temperatures, or leave fluid out and give the properties.")
    least, most = (Measured(wrap(float(f"{min(bound, 1e99):.4g}")), si("Pa")) for bound in fluid.pressures)
    if fluid.pressures[0]:
        cause = f"There is no liquid {fluid.name} below the triple point's pressure, {least}, but {{p}}."
        d.require(Less(least, p), cause, "Check the pressure, which is absolute, or name the vapour.")
    if not fluid.incompressible:
        cause = f"The properties of {fluid.name} are known up to {most}, but {{p}}."
        d.require(Less(p, most, True), cause, "Check the pressure and its unit.")


def _test_phase(d: Study, fluid: Fluid, wall: Quantity | None, streams: Sequence[Quantity]) -> None:
    met = [*streams, *([wall] if wall else [])]
    void = "and the correlations are for a single phase"
    for T in met if fluid.phase == LIQUID else ():
        freezing = Less(kelvin(fluid.temperatures[0]), T, True)
        d.test(freezing, unmet=f"At {{{T.name}}}, {fluid.name} may freeze, {void}.")
    for T in met if fluid.incompressible else ():
        known = Less(T, kelvin(fluid.temperatures[1]), True)
        if fluid.fraction is None:  # a solution's data end at the boiling point of water
            d.test(known, unmet=f"{{{T.name}}} is above the highest temperature at which {fluid.name} is used.")
    for T in met if fluid.phase == GAS else ():
        T_c, p_c = fluid.critical_point
        words = (
            f"At {{p}} and {{{T.name}}}, {fluid.name} is a compressed liquid, and the properties used are a liquid's."
        )
        d.test(Less(call("min", p / Measured(wrap(p_c), si("Pa")), kelvin(T_c) / T), wrap(1)), unmet=words)
    d.fact(T_sat, Numerical(T_sat, (p,), fluid.boiling_point, "fluid"), f"Boiling point of {fluid.name}, looked up:")
    margin = kelvin(0.5)  # so that 100 °C counts as the boiling point of water
    for T in met:
        if fluid.phase == LIQUID:
            words = f"{{{T.name}}} is above {{T_sat}} at {{p}}, so {fluid.name} may boil, {void}."
            d.test(Less(T, T_sat + margin), unmet=f"{words} The properties used are those of the liquid.")
        elif fluid.phase == GAS:
            words = f"{{{T.name}}} is below {{T_sat}} at {{p}}, so {fluid.name} may condense, {void}."
            d.test(Less(T_sat - margin, T), unmet=f"{words} The properties used are those of the vapour.")
        elif met[0] != T:
            words = f"{{T_sat}} lies between {{{met[0].name}}} and {{{T.name}}}, so {fluid.name} changes phase, {void}."
            d.test(Less(ZERO, (T - T_sat) * (met[0] - T_sat), True), unmet=words)


def check_density_maximum(d: Study, one: Quantity, other: Quantity) -> None:
    """Buoyancy in water changes sign at 4 °C."""
    if (fluid := fluid_of(d)) is not None and fluid.code == "Water":
        densest = kelvin(_DENSEST_WATER)
        d.test(
            Less(densest, call("min", one, other)),
            unmet=f"Water is densest at 4 °C, so between {{{one.name}}} and {{{other.name}}} its buoyancy is weak or "
            "reversed, and the correlation is unreliable.",
        )
