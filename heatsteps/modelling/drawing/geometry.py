"""Points in the plane. Angles are in degrees, anticlockwise from the right."""

import math

Point = tuple[float, float]


def shifted(point: Point, right: float = 0, up: float = 0) -> Point:
    return point[0] + right, point[1] + up


def polar(centre: Point, radius: float, angle: float) -> Point:
    return shifted(centre, radius * math.cos(math.radians(angle)), radius * math.sin(math.radians(angle)))


def between(start: Point, end: Point, part: float = 0.5) -> Point:
    return start[0] + (end[0] - start[0]) * part, start[1] + (end[1] - start[1]) * part


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def along(start: Point, end: Point, forward: float, left: float = 0) -> Point:
    """The point that is `forward` from `start` towards `end`, and `left` of that line."""
    angle = bearing(start, end)
    return polar(polar(start, forward, angle), left, angle + 90)


def arc(centre: Point, radius: float, start: float = 0, end: float = 360, height: float | None = None) -> list[Point]:
    """Points on a circle; or on an ellipse, whose upright half-axis is `height`."""
    upright = radius if height is None else height
    count = max(2, math.ceil(abs(end - start) / (4 if max(radius, upright) > 0.8 else 10)))
    angles = (math.radians(start + (end - start) * n / count) for n in range(count + 1))
    return [shifted(centre, radius * math.cos(angle), upright * math.sin(angle)) for angle in angles]
