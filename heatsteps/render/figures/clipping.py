"""Lines cut by frames and by polygons."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ...modelling.drawing import Point, between
from .picture import Frame, frame_of

Run = tuple[Point, ...]


def crossing(start: Point, end: Point, frame: Frame) -> tuple[float, float] | None:
    """The parts of the way at which a segment enters and leaves a frame (Liang and Barsky's method)."""
    enter, leave = 0.0, 1.0
    for axis in (0, 1):
        step, low, high = end[axis] - start[axis], frame[axis] - start[axis], frame[axis + 2] - start[axis]
        if step:
            enter, leave = max(enter, min(low / step, high / step)), min(leave, max(low / step, high / step))
        elif not low <= 0 <= high:
            return None
    return (enter, leave) if enter < leave else None


def _joined(segments: Iterable[tuple[Point, Point]]) -> list[Run]:
    runs: list[list[Point]] = []
    for start, end in segments:
        if runs and math.dist(runs[-1][-1], start) < 1e-6:
            runs[-1].append(end)
        else:
            runs.append([start, end])
    return [tuple(run) for run in runs]


def inside(run: Sequence[Point], frame: Frame) -> list[Run]:
    cuts = ((start, end, crossing(start, end, frame)) for start, end in pairwise(run))
    return _joined((between(start, end, cut[0]), between(start, end, cut[1])) for start, end, cut in cuts if cut)


def outside(run: Run, frame: Frame) -> list[Run]:
    own = frame_of(run)
    if own.right < frame.left or own.left > frame.right or own.top < frame.bottom or own.bottom > frame.top:
        return [run]
    segments = []
    for start, end in pairwise(run):
        enter, leave = crossing(start, end, frame) or (1.0, 1.0)
        segments += [(between(start, end, a), between(start, end, b)) for a, b in ((0, enter), (leave, 1)) if a < b]
    return _joined(segments)


def hatching(polygon: Sequence[Point], angle: float, spacing: float) -> list[Run]:
    """Parallel lines that fill a polygon."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in polygon]
    cuts: dict[int, list[float]] = {}
    for (u0, v0), (u1, v1) in pairwise([*turned, turned[0]]):
        for line in range(math.ceil(min(v0, v1) / spacing), math.ceil(max(v0, v1) / spacing)):
            cuts.setdefault(line, []).append(u0 + (u1 - u0) * (line * spacing - v0) / (v1 - v0))
    runs: list[Run] = []
    for line, places in sorted(cuts.items()):
        v, ordered = line * spacing, sorted(places)
        pairs = zip(ordered[::2], ordered[1::2], strict=True)
        runs += [tuple((u * cos - v * sin, u * sin + v * cos) for u in pair) for pair in pairs]
    return runs
