"""Draws the figures that a solution's models planned."""

from collections.abc import Callable, Iterator
from functools import partial

from ...derive.step import Prose, as_prose
from ...errors import HeatstepsError
from ...modelling.drawing import Circuit, Drawing, NoFigure, Planned, Plot, Sketch
from ...problem.problem import Part
from ...solver.solution import Solved
from ...symbolic.tree.expression import Expr
from .charts import draw_chart
from .circuits import Layout
from .coupled_parts import WholeScene
from .describing import describe_chart, describe_circuit, describe_sketch
from .figure import Figure
from .scene import SolvedScene
from .sketches import draw_sketch
from .tracing import Tracer

_TYPICAL = " Drawn for typical values."
_FEW_PARTS = 4


def figures_of(
    solved: Solved, rename: Callable[[Expr], Expr] = lambda expr: expr, *, strict: bool = False
) -> tuple[Figure, ...]:
    """`rename` puts an expression into the handout's notation.

    A figure whose values can't be had is left out, since the handout stands without it; if `strict`, that raises.
    """
    figures: list[Figure] = []
    for draw in _planned(solved, rename):
        try:
            figures += filter(None, [draw()])
        except (NoFigure, HeatstepsError, ArithmeticError):
            if strict:
                raise
    return tuple(figures)


def _planned(solved: Solved, rename: Callable[[Expr], Expr]) -> Iterator[Callable[[], Figure | None]]:
    """A part that is set up like an earlier one has its sketch, if parts are few; and plots if it is asked about.

    One that is `like` it is a what-if, and the first sketch serves for both.
    """
    earlier: list[Part] = []
    for part in solved.problem.parts:
        scene = SolvedScene(solved, part, rename)
        repeats = any(other.model is part.model and other.study.options == part.study.options for other in earlier)
        earlier.append(part)
        kinds: tuple[type, ...] = (Sketch, Plot, Circuit)
        if repeats:
            asked = scene.asked(*part.study.quantities.values())
            sketched = not part.like and (asked or len(solved.problem.parts) <= _FEW_PARTS)
            kinds = (*[Sketch] * bool(sketched), *[Plot] * bool(asked))
        for plan in part.study.figures if kinds else ():
            if plan.step is None or (scene.shows(plan.step) and not repeats):
                yield partial(_figure, scene, plan, kinds)
    if len(earlier) > 1:
        whole = WholeScene(solved, rename)
        yield partial(_figure, whole, Planned(lambda _: whole.history(), None), (Plot,))


def _of_part(name: str, caption: Prose) -> Prose:
    if not name:
        return caption
    first, *rest = caption
    return (f"Part “{name}”: ", first[:1].lower() + first[1:] if isinstance(first, str) else first, *rest)


def _figure(scene: SolvedScene, plan: Planned, kinds: tuple[type, ...]) -> Figure | None:
    drawing: Drawing | None = plan.draw(scene)
    if drawing is None or not isinstance(drawing, kinds):
        return None
    caption = _of_part(scene.name, as_prose(drawing.caption))
    summary, chart = scene.letter(as_prose(drawing.alt or drawing.caption)).text, None
    scene.lettered.clear()
    if isinstance(drawing, Plot):
        tracer = Tracer(scene, drawing)
        chart = tracer.chart()
        picture, details = draw_chart(chart), describe_chart(chart)
        caption += (_TYPICAL,) * tracer.is_typical
    elif isinstance(drawing, Circuit):
        picture = draw_sketch(Layout(drawing, scene.size).sketch, scene.letter)
        details = describe_circuit(drawing, scene.letter)
    else:
        picture = draw_sketch(drawing, scene.letter)
        details = describe_sketch(picture)
    alt, symbols = f"{summary} {details}".strip(), tuple(scene.lettered)
    if plan.step:
        return Figure("step", plan.step, scene.part, caption, alt, picture, chart, symbols=symbols)
    is_working = isinstance(drawing, Circuit) and drawing.is_working
    return Figure(
        "answer" if chart else "schematic", None, scene.part, caption, alt, picture, chart, is_working, symbols
    )
