"""A picture in the making. It keeps labels off lines and off each other."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Sequence

from ...modelling.drawing import Point, polar
from ...modelling.drawing.geometry import along
from .clipping import Run, outside
from .lettering import Lettering
from .occupancy import GAP, Place, Room, distant, frame_at, lean, nearby
from .picture import Frame, Path, Pen, Picture, Text, frame_of

LEADER = Pen("quiet", 0.45)
_CLEARANCE = 1.2
Test = Callable[[Frame], bool]


class Canvas:
    """Draw every line before placing any label."""

    def __init__(self) -> None:
        self.paths: list[Path] = []
        self.texts: list[Text] = []
        self._taken, self._lettered = Room(), Room()

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        self.lines([tuple(points)], pen)

    def lines(self, runs: Sequence[Run], pen: Pen) -> None:
        self.paths.append(Path(tuple(runs), pen))
        for run in runs:
            self._taken.take_line(run)

    def shape(self, points: Sequence[Point], pen: Pen | None, fill: str | None, closed: bool = True) -> None:
        if pen or fill:
            self.paths.append(Path((tuple(points),), pen, fill, closed))
        if pen:
            self._taken.take_line([*points, *points[:closed]])

    def solid(self, points: Sequence[Point], fill: str, pen: Pen | None = None) -> None:
        """A small shape, such as a dot, that no label may cover."""
        self.paths.append(Path((tuple(points),), pen, fill, closed=True))
        self._taken.take(frame_of(points))

    def dot(self, centre: Point, radius: float, fill: str, pen: Pen | None = None) -> None:
        self.solid([polar(centre, radius, angle) for angle in range(0, 360, 24)], fill, pen)

    def soft(self, runs: Iterable[Run], pen: Pen) -> None:
        self.paths.append(Path(tuple(runs), pen, soft=True))

    def head(self, before: Point, tip: Point, pen: Pen) -> Point:
        """An arrowhead. Returns the point where its shaft should stop."""
        length = 3.6 + 3.2 * pen.width
        barbs = [along(tip, before, length, side * 0.3 * length) for side in (1, -1)]
        self.paths.append(Path(((tip, barbs[0], along(tip, before, 0.82 * length), barbs[1]),), None, pen.colour, True))
        self._taken.take_line([tip, *barbs, tip])
        return along(tip, before, 0.7 * length)

    def arrow(self, points: Sequence[Point], pen: Pen, heads: tuple[bool, bool] = (False, True)) -> None:
        shaft = list(points)
        for has_head in heads:
            shaft.reverse()
            if has_head:
                tip = shaft.pop()
                while len(shaft) > 1 and math.dist(shaft[-1], tip) < 5:
                    shaft.pop()
                shaft.append(self.head(shaft[-1], tip, pen))
        self.line(shaft, pen)

    def is_free(self, frame: Frame) -> bool:
        return self._taken.is_free(frame.grown(_CLEARANCE))

    def write(self, lettering: Lettering, place: Place, gap: float = GAP, colour: str = "ink") -> None:
        """Put a label exactly there."""
        frame, right = frame_at(lettering, place, gap), lean(place[1])[0]
        self.texts.append(Text(lettering, frame, 0.0 if right > 0.7 else 1.0 if right < -0.7 else 0.5, colour))
        self._taken.take(Frame(frame.left - 2, frame.bottom, frame.right + 2, frame.top))
        self._lettered.take(frame)

    def first_fit(
        self, lettering: Lettering, spots: Iterable[tuple[Place, float]], suits: Test | None = None
    ) -> tuple[Place, float] | None:
        for place, gap in spots:
            frame = frame_at(lettering, place, gap)
            if self.is_free(frame) and (suits is None or suits(frame)):
                return place, gap
        return None

    def attempt(
        self, lettering: Lettering, spots: Iterable[tuple[Place, float]], colour: str = "ink", suits: Test | None = None
    ) -> bool:
        """Put a label at the first of `spots` that is free, if any is."""
        if spot := self.first_fit(lettering, spots, suits):
            self.write(lettering, *spot, colour)
        return spot is not None

    def lead(self, lettering: Lettering, place: Place, colour: str, suits: Test) -> bool:
        """Put a label on a short leader line that crosses nothing, if there is room for that."""
        spots = (spot for spot in distant(place) if spot[1] < 60 and not self._taken.crosses(_leader(*spot, 6)))
        if spot := self.first_fit(lettering, spots, suits):
            self.line(_leader(*spot, 3), LEADER)
            self.write(lettering, *spot, colour)
        return spot is not None

    def label(
        self, lettering: Lettering, places: Sequence[Place], colour: str = "ink", suits: Test | None = None
    ) -> None:
        """Put a label near one of `places`, or else farther off on a leader line."""
        if self.attempt(lettering, nearby(places), colour, suits):
            return
        point, spots = places[0][0], list(distant(places[0]))
        choices = ((self._taken, suits, spots[:70]), (self._lettered, suits, spots), (Room(), None, spots))
        for room, test, tried in choices:
            clear = (spot for spot in tried if self.is_free(frame_at(lettering, *spot)))
            if spot := self.first_fit(lettering, (s for s in clear if not room.crosses(_leader(*s, 5))), test):
                leader = _leader(*spot, 0)  # one that must pass other labels is broken round them
                self.soft([tuple(leader)], LEADER) if self._lettered.crosses(leader) else self.line(leader, LEADER)
                self.write(lettering, *spot, colour)
                return
        self.write(lettering, (point, places[0][1]), colour=colour)

    def picture(self) -> Picture:
        def broken(path: Path) -> Path:
            runs = list(path.runs)
            for frame in (text.frame.grown(1.5) for text in self.texts):
                runs = [piece for run in runs for piece in outside(run, frame)]
            return dataclasses.replace(path, runs=tuple(runs))

        paths = (broken(path) if path.soft else path for path in self.paths)
        return Picture(tuple(path for path in paths if path.runs), tuple(self.texts))


def _leader(place: Place, gap: float, start: float) -> list[Point]:
    return [polar(place[0], distance, place[1] or 0) for distance in (start, gap - 2)]
