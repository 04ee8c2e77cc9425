"""A sketch: shapes, arrows and labels, in centimetres, with y upward. Later shapes cover earlier ones."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ...derive.step import Text
from .geometry import Point, along, arc, bearing, between, polar, shifted
from .scene import Label

Stroke = Literal["outline", "thick", "thin", "dashed", "dotted", "centre", "heat", "flow", "none"]
Fill = Literal["none", "paper", "light", "mid", "dark", "hot", "cold", "ink"]
Hatch = Literal["none", "lines", "back", "cross", "dots"]
Side = Literal["centre", "above", "below", "left", "right"] | float  # a number is a direction, in degrees

_DIRECTIONS = {"right": 0.0, "above": 90.0, "left": 180.0, "below": 270.0, "centre": None}
_WAVE, _RIPPLE = 0.26, 0.055


@dataclass(frozen=True)
class Shape:
    """`heads` says whether it has an arrowhead at its start and at its end."""

    points: tuple[Point, ...]
    stroke: Stroke = "outline"
    fill: Fill = "none"
    hatch: Hatch = "none"
    closed: bool = False
    heads: tuple[bool, bool] = (False, False)


@dataclass(frozen=True)
class Note:
    """A label, and the places that suit it, best first: each a point, and a direction from it or None for on it."""

    label: Label
    places: tuple[tuple[Point, float | None], ...]
    stroke: Stroke = "outline"


def direction(side: Side) -> float | None:
    return _DIRECTIONS[side] if isinstance(side, str) else side


class Sketch:
    """`alt` tells someone who can't see it what it shows; without one, the caption and the labels serve.

    A label goes where it is asked to if there is room. If not it moves, with a leader line if it moves far.
    """

    def __init__(self, caption: Text, alt: Text = "") -> None:
        self.caption, self.alt = caption, alt
        self.shapes: list[Shape] = []
        self.notes: list[Note] = []

    def line(self, *points: Point, stroke: Stroke = "outline") -> None:
        self.shapes.append(Shape(points, stroke))

    def polygon(
        self, points: Sequence[Point], fill: Fill = "none", hatch: Hatch = "none", stroke: Stroke = "outline"
    ) -> None:
        self.shapes.append(Shape(tuple(points), stroke, fill, hatch, closed=True))

    def rectangle(
        self, corner: Point, opposite: Point, fill: Fill = "none", hatch: Hatch = "none", stroke: Stroke = "outline"
    ) -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], fill, hatch, stroke)

    def circle(
        self, centre: Point, radius: float, fill: Fill = "none", hatch: Hatch = "none", stroke: Stroke = "outline"
    ) -> None:
        self.polygon(arc(centre, radius)[:-1], fill, hatch, stroke)

    def label(self, point: Point, label: Label, side: Side = "centre") -> None:
        self._note(label, [(point, direction(side))])

    def dot(self, point: Point, label: Label = "", side: Side = "above") -> None:
        self.circle(point, 0.055, "ink", stroke="none")
        self.label(point, label, side)

    def callout(self, target: Point, point: Point, label: Label) -> None:
        """A label at `point`, with a leader line to `target`."""
        self.line(target, point, stroke="thin")
        self.label(point, label, bearing(target, point))

    def arrow(
        self, *points: Point, label: Label = "", stroke: Stroke = "heat", at: str = "head", side: Side | None = None
    ) -> None:
        """An arrow through `points`: `heat` for heat, `flow` for a fluid, `thin` for an axis.

        Its label is beyond its `head` or its `tail`, or beside its `middle`.
        """
        self.shapes.append(Shape(points, stroke, heads=(False, True)))
        self._label_arrow(points, label, stroke, at, side)

    def ray(self, start: Point, end: Point, label: Label = "", at: str = "head", side: Side | None = None) -> None:
        """A wavy arrow, for radiation."""
        waves = max(1, int((math.dist(start, end) - 0.3) / _WAVE))
        ripple = [along(start, end, _WAVE * n / 8, _RIPPLE * math.sin(math.pi * n / 4)) for n in range(8 * waves + 1)]
        self.shapes.append(Shape((*ripple, end), "heat", heads=(False, True)))
        self._label_arrow((start, end), label, "heat", at, side)

    def stream(self, point: Point, angle: float = 90, label: Label = "", side: Side | None = None) -> None:
        """Three arrows abreast, centred on `point`: a moving fluid. The label is behind them, or on `side`."""
        for offset in (-0.24, 0, 0.24):
            middle = polar(point, offset, angle + 90)
            self.arrow(polar(middle, -0.4, angle), polar(middle, 0.4, angle), stroke="flow")
        towards = angle + 180 if side is None else direction(side) or 0.0
        self._note(label, [(polar(point, 0.42, towards), towards)], "flow")

    def dimension(self, start: Point, end: Point, label: Label, offset: float = 0) -> None:
        """A dimension line, `offset` to the left of the way from `start` to `end` (above, if that is rightward)."""
        length, normal = math.dist(start, end), bearing(start, end) + (90 if offset >= 0 else -90)
        first, last = polar(start, abs(offset), normal), polar(end, abs(offset), normal)
        for point in (start, end) if offset else ():
            self.line(polar(point, 0.07, normal), polar(point, abs(offset) + 0.1, normal), stroke="thin")
        if length > 0.5:
            self.shapes.append(Shape((first, last), "thin", heads=(True, True)))
        else:  # too narrow for the heads, which point in from outside
            self.arrow(along(first, last, -0.3), first, stroke="thin")
            self.arrow(along(last, first, -0.3), last, stroke="thin")
        middle = between(first, last)
        self._note(label, [(middle, normal), (middle, normal + 180)])

    def insulation(self, start: Point, end: Point, depth: float = 0.22) -> None:
        """A hatched strip on the left of the way from `start` to `end`: an insulated face, or a fixed wall."""
        corners = [start, end, along(end, start, 0, -depth), along(start, end, 0, depth)]
        self.polygon(corners, hatch="lines", stroke="none")
        self.line(start, end)

    def resistor(self, start: Point, end: Point, label: Label = "", side: Side | None = None) -> None:
        length = math.dist(start, end)
        body = min(0.84, 0.7 * length)
        lead = (length - body) / 2
        teeth = [along(start, end, lead + body * (n + 0.5) / 6, 0.12 * (-1) ** n) for n in range(6)]
        self.line(start, along(start, end, lead), *teeth, along(start, end, lead + body), end)
        normal = _upper_normal(start, end) if side is None else direction(side) or 0.0
        self._note(label, [(polar(between(start, end), 0.12, way), way) for way in (normal, normal + 180)])

    def ellipsis(self, point: Point, angle: float = 0) -> None:
        """Three dots, for what is left out."""
        for offset in (-0.16, 0, 0.16):
            self.circle(polar(point, offset, angle), 0.028, "ink", stroke="none")

    def _label_arrow(self, points: Sequence[Point], label: Label, stroke: Stroke, at: str, side: Side | None) -> None:
        before, after = points[(len(points) - 1) // 2], points[(len(points) + 1) // 2]
        middle, normal = between(before, after), _upper_normal(before, after)
        places: dict[str, tuple[Point, float | None]] = {
            "head": (points[-1], bearing(points[-2], points[-1])),
            "tail": (points[0], bearing(points[1], points[0])),
            "middle": (middle, normal),
        }
        first = places[at] if side is None else (places[at][0], direction(side))
        self._note(label, [first, places["middle"], (middle, normal + 180)], stroke)

    def _note(self, label: Label, places: Sequence[tuple[Point, float | None]], stroke: Stroke = "outline") -> None:
        if label != "" and label != []:
            self.notes.append(Note(label, tuple(places), stroke))

    def include(self, other: Sketch, right: float = 0, up: float = 0) -> None:
        """Add another sketch, moved: a second view beside the first."""
        for shape in other.shapes:
            points = tuple(shifted(point, right, up) for point in shape.points)
            self.shapes.append(Shape(points, shape.stroke, shape.fill, shape.hatch, shape.closed, shape.heads))
        for note in other.notes:
            self._note(note.label, [(shifted(point, right, up), way) for point, way in note.places], note.stroke)


def _upper_normal(start: Point, end: Point) -> float:
    """Of the two directions across a line, the one that points up; or right, if the line is upright."""
    return (bearing(start, end) + 90 + 1e-6) % 180
