"""Which parts of a picture are taken, as a bitmap, and the places where a label might go."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...modelling.drawing import Point, polar
from .lettering import Lettering
from .picture import Frame

Place = tuple[Point, float | None]  # a point, and the direction from it to the label; None is on it

_CELL, _ORIGIN = 1.0, 4000  # pt; cells to the left of x = 0
GAP = 3.0


class Room:
    """Each row of cells is one integer, with a bit for each cell."""

    def __init__(self) -> None:
        self._rows: dict[int, int] = defaultdict(int)

    @staticmethod
    def _cells(left: float, right: float) -> int:
        first, last = (max(0, math.floor(x / _CELL) + _ORIGIN) for x in (left, right))
        return ((2 << (last - first)) - 1) << first

    @staticmethod
    def _span(bottom: float, top: float) -> range:
        return range(math.floor(bottom / _CELL), math.floor(top / _CELL) + 1)

    def _line(self, run: Sequence[Point]) -> Iterator[tuple[int, int]]:
        for start, end in pairwise(run):
            (x0, y0), (x1, y1) = (start, end) if start[1] <= end[1] else (end, start)
            rows = self._span(y0, y1)
            if len(rows) == 1 or x0 == x1:
                cells = self._cells(min(x0, x1), max(x0, x1))
                yield from ((row, cells) for row in rows)
                continue
            slope, before = (x1 - x0) / (y1 - y0), x0
            for row in rows:
                after = x0 + slope * (min((row + 1) * _CELL, y1) - y0)
                yield row, self._cells(before, after) if before < after else self._cells(after, before)
                before = after

    def take_line(self, run: Sequence[Point]) -> None:
        for row, cells in self._line(run):
            self._rows[row] |= cells

    def take(self, frame: Frame) -> None:
        cells = self._cells(frame.left, frame.right)
        for row in self._span(frame.bottom, frame.top):
            self._rows[row] |= cells

    def is_free(self, frame: Frame) -> bool:
        cells = self._cells(frame.left, frame.right)
        return not any(self._rows.get(row, 0) & cells for row in self._span(frame.bottom, frame.top))

    def crosses(self, run: Sequence[Point]) -> bool:
        return any(self._rows.get(row, 0) & cells for row, cells in self._line(run))


def lean(direction: float | None) -> Point:
    """From a label's anchor to its centre, in half-widths and half-heights: it touches by a side or a corner."""
    if direction is None:
        return 0.0, 0.0
    x, y = polar((0, 0), 2.4, direction)
    return max(-1.0, min(1.0, x)), max(-1.0, min(1.0, y))


def frame_at(lettering: Lettering, place: Place, gap: float = GAP) -> Frame:
    point, direction = place
    (x, y), (right, up) = point if direction is None else polar(point, gap, direction), lean(direction)
    left, bottom = x + (right - 1) * lettering.width / 2, y + (up - 1) * lettering.height / 2
    return Frame(left, bottom, left + lettering.width, bottom + lettering.height)


def nearby(places: Sequence[Place]) -> Iterator[tuple[Place, float]]:
    """Places and gaps that are near enough to need no leader line, best first."""
    for point, direction in places:
        if direction is None:
            yield from (((polar(point, far, way), None), 0) for far in (0, 2, 4, 7) for way in (90, 270, 0, 180))
        else:
            yield from (((point, direction + turn), gap) for turn in (0, 12, -12) for gap in (GAP, 4.5, 6.5))
    for turn in (30, -30, 55, -55, 90, -90, 135, -135, 180):
        for point, direction in places:
            yield from (((point, direction + turn), gap) for gap in (GAP + 1, 7) if direction is not None)


def distant(place: Place) -> Iterator[tuple[Place, float]]:
    """Places for a label on a leader line, nearest first."""
    point, direction = place
    for gap in (13, 19, 26, 34, 44, 56, 70, 90, 120, 160, 220, 300):
        for turn in (0, 25, -25, 50, -50, 75, -75, 105, -105, 130, -130, 155, -155, 180):
            yield (point, (90 if direction is None else direction) + turn), gap
