"""The rectangle with its edges' conditions, and its isotherms."""

from functools import partial

from ...equations.quantities import k
from ...modelling import Study, prose, series
from ...modelling.drawing import Label, Plot, Point, Scene, Sketch, between, polar
from .edges import Edge, H, T, W, x, y

_OUTWARD = {"left": 180, "top": 90, "right": 0, "bottom": 270}


def plan_figures(d: Study, edges: list[Edge]) -> None:
    d.figure(partial(_schematic, edges))
    if len({edge.level for edge in edges} - {None}) > 1:
        d.figure(partial(_isotherms, edges))


def _schematic(edges: list[Edge], scene: Scene) -> Sketch:
    s = Sketch("The rectangle.", "A rectangle with a condition on each of its four edges.")
    aspect = min(max(scene.value(W / H), 0.65), 2.5)
    width = max(3.2 * aspect**0.5, 3.0)  # the bottom edge's label must fit
    height = width / aspect
    s.rectangle((0, 0), (width, height), "light")
    corners: list[Point] = [(0, 0), (0, height), (width, height), (width, 0), (0, 0)]  # clockwise
    for edge in edges:
        index, outward = list(_OUTWARD).index(edge.name), _OUTWARD[edge.name]
        start, end = corners[index : index + 2]
        if edge.level is None:
            s.insulation(start, end)
        elif edge.kind == "temperature":
            s.line(start, end, stroke="thick")
            s.label(between(start, end), scene.stated(edge.level), outward)
        else:
            label: Label = [scene.stated(edge.level), scene.stated(edge.h)]
            s.stream(polar(between(start, end), 0.5, outward), 90 - outward % 180, label, outward)
    s.arrow((width, 0), (width + 0.7, 0), label=x, stroke="thin", side="right")
    s.arrow((0, height), (0, height + 0.6), label=y, stroke="thin", side="above")
    s.dimension((0, 0), (width, 0), scene.stated(W), -(2.0 if edges[2].kind == "convection" else 0.9))
    s.dimension((0, 0), (0, height), scene.stated(H), {"insulated": 0.6, "temperature": 2.5}.get(edges[0].kind, 4.0))
    return s


def _isotherms(edges: list[Edge], scene: Scene) -> Plot:
    """What the givens leave open is held at a stated value, so that each isotherm has a temperature."""
    inputs = [W, H, *(edge.level for edge in edges if edge.level is not None)]
    inputs += [q for edge in edges if edge.kind == "convection" for q in (edge.h, k)]
    held = {q: scene.value(q) for q in inputs if not scene.known(q)}
    example = prose(" Drawn for {}.", series(scene.result(q, value) for q, value in held.items())) if held else ()
    p = Plot(("Isotherms, at equal steps of temperature.", *example), x, y)
    p.contours(T, (x, 0, held.get(W, W)), (y, 0, held.get(H, H)), at=held)
    p.answer(label=scene.result(T))
    return p
