"""The volume element of a coordinate system, with the heat conducted through each of its faces."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from ...equations.conduction import Coordinates
from ...modelling import prose
from ...modelling.drawing import Point, Sketch, between, polar, shifted
from ...modelling.drawing.geometry import bearing
from ...modelling.drawing.sketch import Fill
from ...modelling.maths import ONE
from ...modelling.quantities import Quantity, element

Vector = tuple[float, float, float]
Parts = Sequence[float]  # of the way along each edge of the element


def _cylindrical(r: float, phi: float, z: float) -> Vector:
    return (*polar((0, 0), r, phi), z)


def _spherical(r: float, theta: float, phi: float) -> Vector:
    z, radius = polar((0, 0), r, theta)
    return _cylindrical(radius, phi, z)


@dataclass(frozen=True)
class _Element:
    """`view` projects a point, whose x is to the right, y into the page and z up."""

    place: Callable[[float, float, float], Vector]
    spans: tuple[tuple[float, float], ...]  # cm or degrees, chosen so that the three flows point well apart
    view: Callable[[float, float, float], Point]

    def point(self, parts: Parts) -> Point:
        coordinates = (low + (high - low) * part for (low, high), part in zip(self.spans, parts, strict=True))
        return self.view(*self.place(*coordinates))

    def edge(self, start: Parts, axis: int) -> list[Point]:
        points = [self.point(_moved(start, axis, n / 12)) for n in range(13)]
        straight = (
            math.dist(points[6], self.point(start))
            + math.dist(points[6], points[-1])
            - math.dist(points[0], points[-1])
        )
        return points[::12] if straight < 1e-9 else points

    def face(self, axis: int, side: int) -> list[Point]:
        """Its outline, anticlockwise if it is seen from outside."""
        u, v, corner = (axis + 1) % 3, (axis + 2) % 3, _moved((0, 0, 0), axis, side)
        far_u, far_v = self.edge(_moved(corner, v, 1), u), self.edge(_moved(corner, u, 1), v)
        outline = [*self.edge(corner, u), *far_v, *far_u[::-1], *self.edge(corner, v)[::-1]]
        return outline if side else outline[::-1]

    def is_seen(self, axis: int, side: int) -> bool:
        points = self.face(axis, side)
        return sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(points, [*points[1:], points[0]], strict=True)) > 0


def _moved(parts: Parts, axis: int, to: float) -> Parts:
    return [to if index == axis else part for index, part in enumerate(parts)]


def _from_above(angle: float) -> Callable[[float, float, float], Point]:
    upright, level = polar((0, 0), 1, angle)
    return lambda x, y, z: (x, z * upright + y * level)


_ELEMENTS = {
    "cartesian": _Element(
        lambda *xyz: xyz, ((0, 3.2), (0, 2.2), (0, 2.3)), lambda x, y, z: (x + 0.45 * y, z + 0.42 * y)
    ),
    "cylindrical": _Element(_cylindrical, ((3.0, 5.5), (-62, -22), (0, 2.4)), _from_above(27)),
    "spherical": _Element(_spherical, ((5.2, 7.8), (36, 60), (-72, -36)), _from_above(10)),
}
_MIDDLE = (0.5, 0.5, 0.5)


def volume_element(system: Coordinates, flows: Sequence[Quantity]) -> Sketch:
    caption = f"An element in {system.name} coordinates, and the heat conducted in and out along each axis."
    alt = "A small block with edges {}, {} and {}. Heat enters by three faces and leaves by those opposite."
    s, body = Sketch(caption, prose(alt, *system.edges)), _ELEMENTS[system.name]
    seen = [face for face in product(range(3), (0, 1)) if body.is_seen(*face)]
    for face in (face for face in product(range(3), (0, 1)) if face not in seen):
        s.polygon(body.face(*face), "light", stroke="none")  # shows past a face that curves out of sight
    shades: tuple[Fill, ...] = ("mid", "light", "paper")
    for face, shade in zip(sorted(seen, key=lambda face: _lit(body, *face)), shades, strict=False):
        s.polygon(body.face(*face), shade, stroke="none")
    rim = [_edges(s, body, axis, seen) for axis in range(3)]
    arrows = [point for axis in range(3) for point in _flows(s, body, axis, flows[axis], system.axes[axis])]
    for axis, middles in enumerate(rim):
        if system.scale_factors[axis] != ONE:  # its length is that at r, and not at r + dr
            middles = [parts for parts in middles if not parts[0]] or middles
        middle = max(middles, key=lambda parts: min(math.dist(body.point(parts), point) for point in arrows))
        point, centre = body.point(middle), body.point(_MIDDLE)
        heading = bearing(point, body.point(_moved(middle, axis, 0.51)))
        s.label(point, system.edges[axis], heading + (90 if (bearing(centre, point) - heading) % 360 < 180 else -90))
    s.include(_locator(system), *shifted(body.point(_MIDDLE), -5.4 if system.name == "cartesian" else -6.6, -1.6))
    return s


def _lit(body: _Element, axis: int, side: int) -> float:
    """The light comes from above and to the left."""
    x, y = body.point(_moved(_MIDDLE, axis, side))
    return y - 0.6 * x


def _edges(s: Sketch, body: _Element, axis: int, seen: Sequence[tuple[int, int]]) -> list[Parts]:
    """Draws the four edges along an axis. Returns the middles of those on the element's outline."""
    rim = []
    for sides in product((0, 1), repeat=2):
        faces = [((axis + 1) % 3, sides[0]), ((axis + 2) % 3, sides[1])]
        start, count = _moved(_moved((0, 0, 0), *faces[0]), *faces[1]), sum(face in seen for face in faces)
        s.line(*body.edge(start, axis), stroke="outline" if count else "dashed")
        rim += [_moved(start, axis, 0.5)] * (count == 1)
    return rim


def _flows(s: Sketch, body: _Element, axis: int, flow: Quantity, coordinate: Quantity) -> list[Point]:
    """Draws the two arrows along an axis. Returns points on them."""
    points = []
    for side in (0, 1):
        middle = _moved(_MIDDLE, axis, side)
        face = body.point(middle)
        outward = bearing(face, body.point(_moved(middle, axis, 1.02 * side - 0.01)))
        far = polar(face, max(1.5, 2.9 - math.dist(face, body.point(_MIDDLE))), outward)
        s.dot(face)
        if side:
            s.arrow(face, far, label=flow.at(coordinate, coordinate + element(coordinate)))
        else:
            s.arrow(far, polar(face, 0.06, outward), label=flow, at="tail")
        points += [between(face, far, n / 6) for n in range(8)]
    return points


def _locator(system: Coordinates) -> Sketch:
    """The axes, and how the coordinates fix a point."""
    s = Sketch("")
    if system.name == "cartesian":
        for axis, end in zip(system.axes, ((1.1, 0), (0.6, 0.56), (0, 1.1)), strict=True):
            s.arrow((0, 0), end, label=axis, stroke="thin")
        return s

    def seen(vector: Vector) -> Point:
        x, y, z = vector
        return shifted((y - 0.55 * x, z - 0.5 * x), 0, 0.8)

    for tip in ((1.9, 0.0, 0.0), (0.0, 2.0, 0.0), (0.0, 0.0, 2.1)):
        s.arrow(seen((0, 0, 0)), seen(tip), stroke="thin")
    named, origin = {axis.name: axis for axis in system.axes}, seen((0, 0, 0))
    foot, point = seen(_cylindrical(2.2, 62, 0)), seen(_cylindrical(2.2, 62, 1.9))
    s.arrow(*(seen(_cylindrical(0.85, angle, 0)) for angle in range(0, 63, 2)), stroke="thin")
    s.label(seen(_cylindrical(0.9, 30, 0)), named["phi"], "below")
    s.line(foot, point, stroke="dashed")
    if "theta" in named:
        s.line(origin, foot, stroke="dashed")
        s.line(origin, point)
        s.label(seen(_cylindrical(1.45, 62, 1.25)), named["r"], 130)
        s.arrow(*(seen(_spherical(0.95, angle, 62)) for angle in range(0, 50)), stroke="thin")
        s.label(seen(_spherical(0.95, 24, 62)), named["theta"], 70)
    else:
        s.line(origin, foot)
        s.label(seen(_cylindrical(1.55, 62, 0)), named["r"], 250)
        s.label(seen(_cylindrical(2.2, 62, 1.2)), named["z"], "right")
    s.dot(point)
    return s
