"""A sketch as a picture."""

from collections.abc import Callable
from itertools import islice

from ...modelling.drawing import Label, Point, Sketch
from ...modelling.drawing.sketch import Shape
from .canvas import Canvas
from .clipping import hatching
from .lettering import CM, Lettering
from .occupancy import nearby
from .picture import Pen, Picture

_PENS = {
    "outline": Pen("ink", 0.8),
    "thick": Pen("ink", 1.6),
    "thin": Pen("ink", 0.45),
    "dashed": Pen("ink", 0.55, (3.5, 2.5)),
    "dotted": Pen("ink", 0.6, (0.8, 2)),
    "centre": Pen("ink", 0.45, (9, 2.5, 1.5, 2.5)),
    "heat": Pen("red", 1.15),
    "flow": Pen("blue", 0.6),
    "none": None,
}
_HATCH, _STIPPLE = Pen("quiet", 0.35), Pen("quiet", 0.8, (0.8, 4.2))
_ANGLES = {"lines": (45,), "back": (135,), "cross": (45, 135), "dots": (30,), "none": ()}


def _in_points(point: Point) -> Point:
    return point[0] * CM, point[1] * CM


def _draw(canvas: Canvas, shape: Shape) -> None:
    points, pen = [_in_points(point) for point in shape.points], _PENS[shape.stroke]
    fill = None if shape.fill == "none" else shape.fill
    if any(shape.heads) and pen:
        canvas.arrow(points, pen, shape.heads)
    elif fill == "ink":
        canvas.solid(points, fill, pen)
    elif shape.hatch == "none":
        canvas.shape(points, pen, fill, shape.closed)
    else:
        canvas.shape(points, None, fill)
        runs = [run for angle in _ANGLES[shape.hatch] for run in hatching(points, angle, 4.2)]
        canvas.soft(runs, _STIPPLE if shape.hatch == "dots" else _HATCH)
        canvas.shape(points, pen, None)


def draw_sketch(sketch: Sketch, letter: Callable[[Label], Lettering]) -> Picture:
    """Labels that fit where they were asked to go are placed first, so that one that moves can't take their room."""
    canvas = Canvas()
    for shape in sketch.shapes:
        _draw(canvas, shape)
    displaced = []
    for note in sketch.notes:
        lettering, places = letter(note.label), [(_in_points(point), way) for point, way in note.places]
        colour = (_PENS[note.stroke] or Pen()).colour
        if lettering and not canvas.attempt(lettering, islice(nearby(places), 3), colour):
            displaced.append((lettering, places, colour))
    for lettering, places, colour in displaced:
        canvas.label(lettering, places, colour)
    return canvas.picture()
