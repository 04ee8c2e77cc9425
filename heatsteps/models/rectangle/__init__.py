"""Steady conduction in a rectangle: one series for each edge that drives heat, added together."""

from collections.abc import Sequence

from ...equations import quantities as common
from ...equations.conduction import CARTESIAN, heat_equation
from ...equations.quantities import k, q_gen
from ...modelling import Case, Model, ProblemError, Step, Study, listed, prose, series
from ...modelling.maths import ZERO, Expr, Less, add, call
from ...modelling.options import choice
from ...modelling.pdes import Solves
from ...modelling.quantities import Quantity
from .edges import KINDS, SIDES, Edge, H, T, W, read_edges, x, y
from .figures import plan_figures
from .flows import derive_flows
from .unit_problem import UnitProblem, pose, solve_all

_MOST_SLENDER = 200


def build(d: Study) -> None:
    d.title = "Steady conduction in a rectangle"
    d.assumptions = ["Steady state, in two dimensions.", "Constant conductivity, and no generation."]
    d.declare(x, y, W, H)
    edges = read_edges(d)
    d.declare(k, T)
    driving = [edge for edge in edges if edge.level is not None]
    if not driving:
        raise ProblemError(
            "With every edge insulated, nothing sets the temperature.",
            "Give one edge a temperature or convection.",
            key="top",
        )
    _limits(d, edges)

    d.section("The problem")
    laplace = _laplace(d)
    conditions = [edge.state(d) for edge in edges]

    d.section("Superposition")
    base, same = _base_level(d, driving)
    others = sorted((edge for edge in driving[::-1] if edge.level != base), key=lambda edge: edge in same)
    problems = [pose(d, edge, edges, laplace, first=edge is others[0]) for edge in others]
    for problem in problems:
        if problem.sides and problem.edge not in same:
            _require_stout(d, *((W, H) if problem.edge.variable == y else (H, W)))
    whole = _superposed(d, base, problems, [laplace, *conditions])
    on_edges = [_on_edge(d, edge) for edge in edges if edge.kind == "temperature"]

    def offer(step: Step, special: Sequence[Case] = ()) -> None:
        d.offer_cases([*special, *([_without(d, step, base, same)] if same else []), Case(step)])

    offer(whole, on_edges)
    derive_flows(d, edges, base, solve_all(d, problems), offer)
    plan_figures(d, edges)
    d.usual = [T]


def _laplace(d: Study) -> Step:
    with d.folded():
        general = d.law(heat_equation(CARTESIAN), "The conduction equation:")
        fields: dict[Expr, Expr] = {CARTESIAN.field(common.T): T, CARTESIAN.field(k): k, q_gen: ZERO}
        text = "In a steady state, with constant k, no generation and two coordinates,"
        reduced = d.specialise(general, fields | {common.x: x, common.y: y}, text, "tidy")
    return d.divide(reduced, k, "The conduction equation comes down to Laplace's equation:")


def _base_level(d: Study, driving: list[Edge]) -> tuple[Quantity, list[Edge]]:
    """The temperature that most edges share, and the other edges that were given the same value."""

    def reading(edge: Edge) -> object:
        assert edge.level is not None
        return d.setting.readings.get(edge.level.name, edge.level) if d.gives(edge.level) else edge.level

    def merit(edge: Edge) -> tuple[int, bool, bool]:
        sharing = sum(reading(other) == reading(edge) for other in driving)
        return sharing, edge.kind == ("temperature" if sharing > 1 else "convection"), edge.name == "bottom"

    chosen = max(driving, key=merit)
    assert chosen.level is not None
    return chosen.level, [edge for edge in driving if reading(edge) == reading(chosen) and edge.level != chosen.level]


def _superposed(d: Study, base: Quantity, problems: list[UnitProblem], original: list[Step]) -> Step:
    value = add([base, *((p.edge.level - base) * p.function for p in problems if p.edge.level)])
    text = prose("The problem is linear, so this sum meets {}:", series(original))
    if not problems:
        text = prose("Nothing drives a flow of heat, so a uniform temperature meets {}:", series(original))
    premises = (*original, *(step for problem in problems for step in problem.steps))
    return d.box(d.record(T.equals(value), text, Solves(premises, tuple(s.equation for s in original))))


def _without(d: Study, whole: Step, base: Quantity, same: list[Edge]) -> Case:
    levels = list(dict.fromkeys(edge.level for edge in same if edge.level))
    text = prose("Here {}, which leaves", series(level.equals(base) for level in levels))
    step = d.specialise(whole, dict.fromkeys(levels, base), text, "tidy")
    guard = tuple(Less(call("abs", level - base), ZERO, True) for level in levels)
    return Case(step, guard, ("",))


def _on_edge(d: Study, edge: Edge) -> Case:
    assert edge.level is not None
    with d.aside():
        step = d.assume(T.equals(edge.level), "So its temperature is the edge's:")
    return Case(step, (Less(edge.distance, ZERO, True),), (f"The point lies on the {edge.name} edge. ",))


def _require_stout(d: Study, along: Quantity, across: Quantity) -> None:
    """The terms that an edge's series needs grow with the edge's length."""
    cause = f"{{{along.name}}} is over {_MOST_SLENDER} times {{{across.name}}}, and the series converges too slowly."
    remedy = f"Shorten {along.name}: far from its ends the temperature doesn't depend on it."
    d.require(Less(along, _MOST_SLENDER * across, True), cause, remedy)


def _limits(d: Study, edges: list[Edge]) -> None:
    for place, size in ((x, W), (y, H)):
        cause = f"{{{place.name}}} lies outside the rectangle, which ends at {{{size.name}}}."
        d.require(Less(place, size, True), cause, "Measure x from the left edge and y from the bottom.")
    levels = list(dict.fromkeys(edge.level for edge in edges if edge.level))
    if len(levels) > 1:
        cause = "{T} is found nowhere: every temperature lies between those around the edges, "
        cause += listed(f"{{{level.name}}}" for level in levels) + "."
        for condition in (
            Less(call("min", *levels), T * (1 + 1e-9), True),
            Less(T, call("max", *levels) * (1 + 1e-9), True),
        ):
            d.require(condition, cause, "Ask about a temperature in that range.")
    held = [edge for edge in edges if edge.kind == "temperature"]
    for a, b in ((a, b) for a in held for b in held if a.variable == x and b.variable == y):
        assert a.level is not None and b.level is not None
        d.test(
            Less(1e-12 * call("abs", a.level - b.level) / a.level, a.distance / W + b.distance / H, True),
            unmet=f"At this corner T jumps from {{{a.level.name}}} to {{{b.level.name}}}, so it has no one value.",
        )


MODEL = Model(
    "rectangle",
    tuple(choice(side, f"the condition on the {side} edge", *KINDS) for side in SIDES),
    build,
    (
        {},
        {"left": "insulated", "right": "convection", "bottom": "insulated"},
        {"left": "convection", "right": "convection", "top": "convection"},
        {"left": "convection", "bottom": "convection", "top": "insulated"},
        {"left": "insulated", "right": "insulated", "top": "convection"},
    ),
)
