"""The wall as a whole: the series law, overall coefficients, equivalent conductivity and critical radius."""

from ...equations import quantities as common
from ...modelling import Step, Study, prose
from ...modelling.circuits import Branch, Circuit, offer_flow, reduce_circuit
from ...modelling.maths import ONE, ZERO, Expr, Less, add, tidy
from ...modelling.quantities import REAL, Quantity, Tag, quantity
from .ends import Resistor
from .layers import Layers
from .wall import Wall

R_total = quantity("R_total", "total resistance", "K/W", 0.2)
dT = quantity("dT", "temperature of the first face less that of the last", "K", 100, range=REAL)
U = quantity("U", "overall heat transfer coefficient", "W/(m2 K)", 10)


def _resistance_in(wall: Wall, drop: Step) -> Expr:
    return tidy(drop.rhs / wall.flow)


def derive_overall(
    d: Study, wall: Wall, layers: Layers, contacts: dict[int, Resistor], films: dict[str, Resistor]
) -> None:
    d.section("Resistances in series")
    body: list[Step] = []
    for j in wall.faces:
        body += [drop for part in (contacts.get(j), layers.solved.get(j)) if part and (drop := part.drop)]
    between_faces = body[:-1] if wall.last in contacts else body
    linear = {side: film.drop for side, film in films.items() if film.drop}
    path = [*filter(None, [linear.get("in")]), *body, *filter(None, [linear.get("out")])]
    whole = (
        R_total
        if wall.extent == ONE
        else wall.resistance.but(
            meaning=f"total {wall.resistance.meaning}", symbol=rf"{wall.resistance.latex}_{{\mathrm{{total}}}}"
        )
    )
    others = [film.resistance.lhs for film in films.values() if not film.drop]

    def named(word: str, meaning: str) -> Quantity:
        return wall.resistance.indexed(word, f"{wall.resistance.meaning} {meaning}")

    law = _series(d, wall, path, named("path", "of the elements in series") if others else whole)
    if others:
        d.fact(whole, add([_resistance_in(wall, law), *others]))
    elif len(path) == 1:
        d.fact(whole, _resistance_in(wall, law), cost=0.5)
    if between_faces != path:
        law = _series(d, wall, between_faces, named("wall", "from the first face to the last"))
    difference = d.fact(
        dT, wall.face_temperature(1) - wall.face_temperature(wall.last), "Temperature difference across the wall:", 0.5
    )
    with d.aside():
        text = prose("In terms of {}:", dT)
        d.offer(
            d.eliminate(
                layers.solved[1].flow if len(between_faces) == 1 else law, {wall.face_temperature(1): difference}, text
            )
        )
    _totals(d, wall, layers, whole)
    _equivalent_conductivity(d, wall, layers, _resistance_in(wall, law))
    if wall.outer == ("convection",) and not wall.plane:
        _critical_radius(d, wall, layers, contacts.get(wall.last), films["out"])


def _series(d: Study, wall: Wall, drops: list[Step], name: Quantity) -> Step:
    """The Ohm's law of elements in series."""
    if len(drops) == 1:
        return drops[0]
    branches = tuple(_branch(wall, drop) for drop in drops)
    circuit = Circuit(branches, {branches[0].start: wall.flow, branches[-1].end: -wall.flow})
    (stage,) = reduce_circuit(d, circuit, name).stages
    d.offer(stage.resistance)
    offer_flow(d, stage.equivalent, "and the heat flow is")
    return stage.equivalent.law


def _branch(wall: Wall, drop: Step) -> Branch:
    inner, outer = drop.lhs.quantities
    return Branch(inner, outer, _resistance_in(wall, drop), wall.flow, drop)


def _totals(d: Study, wall: Wall, layers: Layers, whole: Quantity) -> None:
    if wall.extent != ONE:
        d.fact(R_total, whole / wall.extent)
        for i in wall.layers:
            d.fact(wall.of_layer(quantity("R", "resistance", "K/W", 0.1), i), wall.layer_resistance(i) / wall.extent)
    if wall.count == 1:
        d.aliases["R"] = "R_1"
    if wall.plane:
        d.fact(U, 1 / whole)
    for side, j, face in (("in", 1, "first"), ("out", wall.last, "last")):
        based = U.indexed(side, f"overall coefficient on the area of the {face} face")
        d.fact(based, tidy(1 / (wall.area(j) * whole)))


def _equivalent_conductivity(d: Study, wall: Wall, layers: Layers, resistance: Expr) -> None:
    d.section("Equivalent conductivity")
    k_eq = common.k.but(name="k_eq", meaning="equivalent conductivity", role=R_total.role)
    plain = layers.plain.layer
    mapping = {plain.k: k_eq, plain.resistance: resistance, plain.ends[1]: wall.position(wall.last)}
    mapping |= {} if wall.plane else {plain.ends[0]: wall.position(1)}
    assert layers.plain.resistance is not None
    text = prose(
        "One uniform layer of conductivity {} would have the same resistance if, by {},", k_eq, layers.plain.resistance
    )
    d.offer(d.solve_for(d.specialise(layers.plain.resistance, mapping, text), k_eq, "so"), 1.5)


def _critical_radius(d: Study, wall: Wall, layers: Layers, contact: Resistor | None, film: Resistor) -> None:
    last, radius = layers.solved[wall.count], wall.radius(wall.last)
    if last.layer.k_formula is not None or last.resistance is None:
        d.hints |= dict.fromkeys(
            ("r_crit", "L_crit"), "A critical radius needs a constant conductivity in the last layer."
        )
        return
    d.section("Critical radius")
    r_crit = quantity("r_crit", "critical radius", "m", 0.02, tags=Tag.RADIUS)
    L_crit = quantity("L_crit", "critical thickness of the last layer", "m", 0.01, range=REAL, tags=Tag.THICKNESS)
    outer = wall.resistance.indexed(
        "ends", wall.resistance_of("the last layer and its film"), symbol=rf"{wall.resistance.latex}_{{o}}"
    )
    rules = [last.resistance, *([contact.resistance] if contact else []), film.resistance]
    with d.folded():
        step = d.define(
            outer.equals(add([rule.lhs for rule in rules])), "The resistances that depend on the outer radius:"
        )
    text = prose("A larger {} adds resistance to the last layer but takes it from the film. Together they are", radius)
    step = d.substitute(step, *rules, text=text, form="as-is")
    text = prose("The heat flow is greatest where this sum is least, so its derivative in {} is zero there:", radius)
    found = d.offer(
        d.box(d.solve_for(d.extremum(step, radius, r_crit, text, greatest=False), r_crit, "so", "simplest"))
    )
    d.fact(L_crit, r_crit - wall.radius(wall.count))
    d.test(
        Less(ZERO, r_crit - wall.radius(wall.count)),
        unmet="{r_crit} is inside the last layer's bore, so any thickness of that layer reduces the heat flow.",
        about=found,
    )
