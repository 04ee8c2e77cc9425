"""Diffusion through a layer at rest: a wall, a tube or a spherical shell."""

from ...equations.conduction import flow_area
from ...equations.diffusion import ficks_law, henrys_law, ideal_gas
from ...equations.quantities import r
from ...modelling import ProblemError, Step, Study, prose
from ...modelling.maths import ONE, PI, ZERO, Expr, Less, polish, tidy
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, Range, Role, Tag, diameter_of, quantity, read_unit, si
from . import figures
from .quantities import A, D, M, N_dot, T, diameter, m_dot, p, p_1, p_2, p_x, x
from .quantities import L as path

L = path.but(meaning="thickness of the layer", tags=Tag.THICKNESS)
r_1 = quantity("r_1", "inner radius", "m", 0.05, role=Role.SIZE, tags=Tag.RADIUS)
r_2 = quantity("r_2", "outer radius", "m", 0.2, role=Role.SIZE, tags=Tag.RADIUS)
length = quantity("length", "length", "m", 1.0, role=Role.SIZE, symbol=r"\ell")
V_m = quantity("V_m", "molar volume of a gas at 0 °C and 1 atm", "m3/mol", 0.02241397, role=Role.CONSTANT)
V_dot = quantity("V_dot", "volume flow at 0 °C and 1 atm", "m3/s", 7e-10, range=REAL)

# A gas is counted by mass, by moles or by its standard volume. Each measure has its units, and its amount in a mole.
_MEASURES: dict[str, Expr] = {"kg": M, "mol": ONE, "m3": V_m}
_UNITS = {"C": "{}/m3", "solubility": "{}/(m3 Pa)", "permeability": "{}/(m s Pa)"}
_NOUNS = {"plane": "plane layer", "cylinder": "tube wall", "sphere": "spherical shell"}
_ALIASES = {"S": "solubility", "P": "permeability", "C_x": "C"}


def _measure(d: Study, kind: str, *names: str) -> str | None:
    """The measure that the unit typed for one of `names` shows."""
    for text in (unit for name, (_, unit) in d.setting.readings.items() if _ALIASES.get(name, name) in names):
        for measure in _MEASURES:
            try:
                read_unit(text, si(_UNITS[kind].format(measure)).dimension)
            except ProblemError:
                continue
            return measure
    return None


def layer(d: Study) -> None:
    geometry = d.options["geometry"]
    d.aliases |= _ALIASES
    dissolved = any(_ALIASES.get(name, name) in ("solubility", "permeability") for name in d.setting.mentioned)
    held = _measure(d, "solubility", "solubility") or _measure(d, "permeability", "permeability")
    typed = _measure(d, "C", "C", "C_1", "C_2", "C1", "C2")
    measure = "kg" if (typed or held or "kg") == "kg" else "mol"
    flow, place = m_dot if measure == "kg" else N_dot, x if geometry == "plane" else r
    kind, typical = ("mass", 0.02) if measure == "kg" else ("molar", 1.2)
    C = quantity("C", f"{kind} concentration", f"{measure}/m3", typical, range=NON_NEGATIVE, of=(place,))
    C_1 = C.indexed(1, f"{kind} concentration at face 1", role=Role.DERIVED if dissolved else Role.END)
    C_2 = C_1.but(name="C_2", symbol="C_{2}", meaning=f"{kind} concentration at face 2", typical=typical / 3)
    d.title = f"Diffusion through a {_NOUNS[geometry]}"
    d.assumptions = [
        "Steady, one-dimensional diffusion with no reaction.",
        "A dilute species in a layer at rest, with a constant diffusion coefficient.",
    ]
    d.declare(place, *((L, A) if geometry == "plane" else (r_1, r_2)), C_1, C_2, C)

    rate = _profile(d, flow, C, C_1, C_2)
    d.fact(m_dot, M * N_dot)
    if held == "m3" or d.mentions(V_dot):
        d.constants[V_m.name] = V_m.typical
        d.fact(V_dot, V_m * N_dot)
    faces = {C_1: p_1, C_2: p_2, C: p_x.but(of=(place,))}
    if dissolved:
        _permeation(d, rate, faces, measure, held or measure)
    else:
        for concentration, pressure in faces.items():
            d.fact(
                concentration,
                tidy(_MEASURES[measure] * ideal_gas(pressure.but(role=Role.DERIVED), T.but(role=Role.DERIVED))),
                "Concentration of an ideal gas:",
            )
    d.declare(D)
    p_sat = quantity("p_sat", "saturation pressure", "Pa", 3170)
    for end, pressure in enumerate((p_1, p_2), 1):
        humidity = quantity(f"phi_{end}", f"relative humidity at face {end}", "", 0.5, range=Range(0, 1))
        d.fact(humidity, d.quantities[pressure.name] / p_sat)
        share = quantity(f"y_{end}", f"mole fraction in the gas at face {end}", "", 0.03, range=Range(0, 1))
        d.fact(share, d.quantities[pressure.name] / p.but(role=Role.DERIVED))
    _draw(d, flow, C, [p_1, p_2] if d.mentions(p_1, p_2) or dissolved else [C_1, C_2])
    d.usual = [flow] if dissolved else [flow, C]


def _draw(d: Study, flow: Quantity, C: Quantity, ends: list[Quantity]) -> None:
    plane = C.of == (x,)
    span = (ZERO, L) if plane else (r_1, r_2)
    fixed = [span[1], d.quantities["C_1"], d.quantities["C_2"]]
    d.figure(
        lambda scene: figures.wall(scene, L, flow, ends) if plane else figures.shell(scene, (r_1, r_2), flow, ends)
    )
    d.figure(lambda scene: figures.concentration(C, *span) if scene.is_symbolic or scene.known(*fixed) else None)


def _shape(d: Study) -> tuple[Expr, Expr, Expr]:
    """The area that the species crosses, and where the two faces are."""
    geometry = d.options["geometry"]
    if geometry == "plane":
        d.fact(A, PI * diameter**2 / 4)
        d.require(Less(x, L, True), "{x} is beyond the layer, of {L}.", "Choose a point inside it.")
        return A, ZERO, L
    for radius in (r_1, r_2):
        d.fact(radius, diameter_of(radius) / 2)
    d.fact(L.but(role=Role.DERIVED), r_2 - r_1)
    d.require(Less(r_1, r_2), "The outer radius {r_2} is not above the inner, {r_1}.", "Check both.")
    for inside in (Less(r_1, r, True), Less(r, r_2, True)):
        d.require(inside, "{r} is not in the layer, between {r_1} and {r_2}.", "Choose a point inside it.")
    return flow_area(geometry, r) * (length if geometry == "cylinder" else ONE), r_1, r_2


def _profile(d: Study, flow: Quantity, C: Quantity, C_1: Quantity, C_2: Quantity) -> Step:
    (place,), (area, start, end) = C.of, _shape(d)
    d.section("Fick's law")
    text = prose(
        "A species diffuses down the gradient of its concentration. In a steady state no slice stores any, so {} is"
        " the same at every {}:",
        flow,
        place,
    )
    fick = d.law(ficks_law(flow, D, area, C.diff(place)), text)
    d.section("Integration across the layer")
    profile = d.evaluate(d.separate(fick, C, start, C_1), form="tidy")
    far = d.specialise(profile, {C: C_2, place: end}, prose("At {} the concentration is {}:", place.equals(end), C_2))
    conductance = polish(tidy(-flow / far.rhs))
    rate = d.offer(d.box(d.conclude(far, flow.equals(tidy(conductance * (C_1 - C_2))), "so")))
    with d.folded():
        step = d.substitute(profile, rate)
    d.offer(d.box(d.solve_for(step, C, prose("Put this into {} for the profile:", profile))))
    d.section("Resistance to diffusion")
    R_m = quantity("R_m", "resistance to diffusion", "s/m3", 3e7, role=Role.GROUP)
    ohm = d.define(
        R_m.equals((C_1 - C_2) / flow), "As in conduction, a resistance is the driving difference over the flow:"
    )
    d.offer(d.substitute(ohm, rate, text=prose("By {},", rate)), 1.5)
    return rate


def _permeation(d: Study, rate: Step, faces: dict[Quantity, Quantity], measure: str, held: str) -> None:
    """`held` is the measure of the solubility and the permeability, and `measure` that of the concentrations."""
    typical = {"kg": 1e-5, "mol": 5e-4, "m3": 1e-5}[held]
    S = quantity("solubility", "solubility", _UNITS["solubility"].format(held), typical, symbol="S")
    P = quantity(
        "permeability",
        "permeability",
        _UNITS["permeability"].format(held),
        typical * D.typical,
        symbol="P",
        role=Role.PROPERTY,
    )
    if held == "m3":
        S, P = S.but(unit=si("1/Pa")), P.but(unit=si("m2/(s Pa)"))
    d.assumptions.append("At each face the dissolved gas is in equilibrium with the gas outside.")
    d.declare(*faces.values(), P, D.but(role=Role.DERIVED) if d.mentions(P) and not d.mentions(D) else D)
    d.section("Permeability")
    texts = ("By Henry's law the gas dissolves at each face in proportion to its partial pressure:", "and")
    dissolving = [
        C.equals(tidy(henrys_law(S, pressure) * _MEASURES[measure] / _MEASURES[held])) for C, pressure in faces.items()
    ]
    laws = [d.offer(d.law(equation, text)) for equation, text in zip(dissolving, texts, strict=False)]
    d.fact(list(faces)[2], dissolving[2].rhs, "By Henry's law,")
    product = d.offer(d.define(P.equals(D * S), "The permeability joins how much dissolves with how fast it moves:"))
    with d.folded():
        step = d.substitute(rate, *laws, form="simplest")
    text = prose("Then {} is driven by the pressures outside:", rate)
    through = d.offer(d.box(d.eliminate(step, {S: product}, text, "simplest")), 1.2)
    if held == "m3" and measure == "mol":
        with d.aside():
            volume = d.define(V_dot.equals(V_m * N_dot), "Volume flow:")
            d.offer(d.substitute(volume, through, text="Volume flow at 0 °C and 1 atm:"), 1.2)
