"""Points on a curve, closer where it bends; and the lines of a field's constant values."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from ...modelling.drawing import Point, between
from .clipping import Run

_FIRST, _MOST, _TOLERANCE = 12, 140, 0.0007  # points, points, and a part of the plot's size
_Edge = frozenset[tuple[int, int]]  # two neighbouring points of a grid


def is_finite(point: Point) -> bool:
    return math.isfinite(point[0]) and math.isfinite(point[1])


def sample(function: Callable[[float], Point], logs: Sequence[bool], most: int = 0) -> list[Run]:
    """The unbroken runs of a curve whose parameter goes from 0 to 1."""
    most = most or _MOST
    first = max(2, min(_FIRST, most // 2))
    points = {n / first: function(n / first) for n in range(first + 1)}

    def on_paper(point: Point) -> Point:
        x, y = ((math.log(v) if v > 0 else math.nan) if log else v for v, log in zip(point, logs, strict=True))
        return x, y

    found = [point for point in map(on_paper, points.values()) if is_finite(point)]
    if not found:
        return []
    width, height = (max(max(side) - min(side), 1e-9 * abs(side[0])) or 1.0 for side in zip(*found, strict=True))

    def bend(*parts: float) -> float:
        """How far the middle one of three points is from the chord; large at the edge of a gap."""
        a, b, c = ((x / width, y / height) for x, y in (on_paper(points[part]) for part in parts))
        if not all(map(is_finite, (a, b, c))):
            return 0.1 * (parts[2] - parts[0]) * any(map(is_finite, (a, b, c)))
        return abs((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / (math.dist(a, c) or 1.0)

    parts = list(points)
    bends = [0.0, *(bend(*parts[n - 1 : n + 2]) for n in range(1, first)), 0.0]
    waiting = sorted((-max(bends[n : n + 2]) / 4, *pair) for n, pair in enumerate(pairwise(parts)))
    while waiting and -waiting[0][0] > _TOLERANCE / 2 and len(points) < most:
        _, low, high = heapq.heappop(waiting)
        middle = (low + high) / 2
        points[middle] = function(middle)
        for pair in ((low, middle), (middle, high)) if high - low > 1e-4 else ():
            heapq.heappush(waiting, (-bend(low, middle, high) / 2, *pair))
    ordered = (points[part] for part in sorted(points))
    runs = (tuple(run) for shown, run in groupby(ordered, lambda point: is_finite(on_paper(point))) if shown)
    return [run for run in runs if len(run) > 1]


def smoothed(run: Run) -> Run:
    """With its corners cut twice, by Chaikin's rule, so that a coarse grid doesn't show."""
    for _ in range(2):
        cut = [between(a, b, part) for a, b in pairwise(run) for part in (0.25, 0.75)]
        run = (*cut, cut[0]) if run[0] == run[-1] else (run[0], *cut[1:-1], run[-1])
    return run


def isolines(xs: Sequence[float], ys: Sequence[float], field: Sequence[Sequence[float]], level: float) -> list[Run]:
    """Marching squares. `field[i][j]` is the value at `xs[i]`, `ys[j]`."""
    joins: dict[_Edge, list[_Edge]] = defaultdict(list)

    def cut(edge: _Edge) -> Point:
        (i, j), (k, m) = sorted(edge)
        return between((xs[i], ys[j]), (xs[k], ys[m]), (level - field[i][j]) / (field[k][m] - field[i][j]))

    for i in range(len(xs) - 1):
        for j in range(len(ys) - 1):
            corners = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)
            above = [field[k][m] > level for k, m in corners]
            if any(above) and not all(above) and all(math.isfinite(field[k][m]) for k, m in corners):
                cuts = [frozenset(corners[n : n + 2]) for n in range(4) if above[n] != above[n + 1]]
                for start, end in zip(cuts[::2], cuts[1::2], strict=True):
                    joins[start].append(end)
                    joins[end].append(start)
    runs = []
    for start in sorted(joins, key=lambda edge: len(joins[edge]) != 1):  # open lines from their ends, then loops
        run = [start]
        while joins[run[-1]]:
            run.append(joins[run[-1]].pop())
            joins[run[-1]].remove(run[-2])
        runs += [tuple(map(cut, run))] * (len(run) > 1)
    return runs
