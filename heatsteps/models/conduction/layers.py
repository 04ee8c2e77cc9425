"""All the layers. Plain ones are solved once, as layer i, and the result is applied to each."""

from dataclasses import dataclass

from ...equations import quantities as common
from ...equations.conduction import heat_equation
from ...modelling import Case, ProblemError, Step, Study, prose
from ...modelling.formulas import property_formula
from ...modelling.maths import ONE, ZERO, Cases, Expr, Less, Numerical, evaluate
from ...modelling.quantities import Quantity
from .layer import Layer, Solved, solve_layer
from .wall import Wall

xi = common.x.but(name="xi", meaning="distance from a layer's inner face")


@dataclass
class Layers:
    """`plain` is a layer of constant conductivity with no generation: one of the wall's, or the general one."""

    solved: dict[int, Solved]
    plain: Solved


def derive_layers(d: Study, wall: Wall) -> Layers:
    d.section("Governing equation")
    text = f"Start from the conduction equation in {wall.system.title} coordinates:"
    general = d.law(heat_equation(wall.system), text)
    layers = {i: _layer(d, wall, i) for i in wall.layers}
    plain = [i for i, layer in layers.items() if layer.k_formula is layer.generation is layer.closed is None]
    formulas = sum(layer.k_formula is not None for layer in layers.values())
    if formulas < wall.count:
        d.assumptions.append("Constant conductivity" + (", except where a formula is given." if formulas else "."))
    template = solve_layer(d, wall, _general_layer(wall), general) if len(plain) != 1 else None
    solved = {}
    for i, layer in layers.items():
        solved[i] = _applied(d, template, layer) if template and i in plain else solve_layer(d, wall, layer, general)
        for step in solved[i].relations:
            d.offer(step)
        if wall.count == 1 and solved[i].drop:
            d.offer(solved[i].flow)
        if solved[i].drop and not wall.uniform_flow:
            d.fact(layer.flows[1], layer.flows[0], f"Layer {i} generates no heat, so")
        if layer.k_formula is not None:
            _watch_conductivity(d, wall, i, layer)
    _offer_probe(d, wall, solved)
    return Layers(solved, template or solved[plain[0]])


def _layer(d: Study, wall: Wall, i: int) -> Layer:
    local = wall.plane and i > 1
    s = xi if local else wall.probe
    ends = (ZERO, wall.thickness(i)) if wall.plane else (wall.position(i), wall.position(i + 1))
    generation = wall.generation(i) if i in wall.generating else None
    k = property_formula(d, wall.k(i), wall.T, wall.probe)
    source = generation and property_formula(d, generation, wall.probe)
    if k is not None and len(k.variables) > 1:
        cause = f"It is a function of both T and {wall.probe.name}."
        raise ProblemError(cause, "Write it in one of them, or use the model custom.", key=f"given.k_{i}")
    closed = None
    if i == 1 and (wall.solid or (generation and wall.inner == ("insulated",))):
        closed = 0
    elif i == wall.count and generation and wall.outer == ("insulated",):
        closed = 1
    moved = (
        {wall.probe: wall.position(i) + xi, wall.T: wall.T.but(of=(xi,), meaning="temperature at xi")} if local else {}
    )
    formulas = [found.expression.replace(moved) if found else None for found in (k, source)]
    temperatures, flows = (wall.beyond(i), wall.face_temperature(i + 1)), (wall.face_flow(i), wall.face_flow(i + 1))
    name = f"Layer {i}" if wall.count > 1 else ""
    return Layer(
        name,
        s,
        ends,
        temperatures,
        flows,
        wall.k(i),
        wall.layer_resistance(i),
        generation,
        formulas[0],
        formulas[1],
        closed,
    )


def _general_layer(wall: Wall) -> Layer:
    ends = (ZERO, wall.thickness("i")) if wall.plane else (wall.radius("i"), wall.radius("i+1"))
    temperatures = wall.face_temperature("i"), wall.face_temperature("i+1")
    flow = wall.face_flow("i")
    return Layer(
        "Any one layer",
        xi if wall.plane else wall.probe,
        ends,
        temperatures,
        (flow, flow),
        wall.k("i"),
        wall.layer_resistance("i"),
    )


def _applied(d: Study, template: Solved, layer: Layer) -> Solved:
    def parts(of: Layer) -> tuple[Expr, ...]:
        return of.s, of.T, *of.ends, *of.temperatures, of.flows[0], of.k, of.resistance

    mapping = dict(zip(parts(template.layer), parts(layer), strict=True))

    def apply(step: Step | None) -> Step:
        assert step is not None
        with d.aside():
            return d.specialise(step, mapping, prose(f"For {layer.name.lower()}, by {{}},", step), form="as-is")

    drop, resistance, profile = apply(template.drop), apply(template.resistance), apply(template.profile)
    return Solved(layer, profile, [drop, resistance], template.flow, drop, resistance, profile)


def _offer_probe(d: Study, wall: Wall, solved: dict[int, Solved]) -> None:
    cases = []
    for i, found in solved.items():
        profile = found.profile
        if found.layer.s == xi:
            with d.aside():
                mapping = {xi: wall.probe - wall.position(i), found.layer.T: wall.T.but(of=())}
                profile = d.specialise(
                    profile, mapping, prose(f"In layer {i}, by {{}},", _shown(profile)), form="as-is"
                )
        cases.append(Case(profile, (Less(wall.probe, wall.position(i + 1), True),) if i < wall.count else ()))
    d.offer_cases(cases, 1.5, piecewise=True)


def _shown(step: Step) -> Step:
    """The general result that a layer's own is a copy of."""
    return step.claim.premises[0] if step.level else step


def _watch_conductivity(d: Study, wall: Wall, i: int, layer: Layer) -> None:
    formula = layer.k_formula
    assert formula is not None
    variable, ends = (layer.T, layer.temperatures) if layer.kirchhoff else (layer.s, layer.ends)
    others = [q for q in formula.quantities if q != variable]

    def least(first: float, second: float, *values: float) -> float:
        known = {q.name: value for q, value in zip(others, values, strict=True)}
        return min(evaluate(formula, known | {variable.name: first + (second - first) * n / 32}) for n in range(33))

    lowest = Numerical(Quantity("k_least", unit=layer.k.unit), (*ends, *others), least)
    warning = (
        f"The formula for {layer.k.name} is not positive throughout layer {i}, "
        "so it is used outside its range and the result has no physical meaning."
    )
    d.test(Less(ZERO, lowest), unmet=warning, selects=True)
    if layer.kirchhoff:  # of a profile's roots, the physical one is joined to the faces by a positive k
        there = Numerical(lowest.symbol, (wall.T, layer.temperatures[1], *others), least)
        inside = (Less(wall.position(i), wall.probe, True), Less(wall.probe, wall.position(i + 1), True))
        d.test(Less(ZERO, Cases((there, ONE), (inside, ()))), unmet=warning, selects=True)
