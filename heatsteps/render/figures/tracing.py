"""Finds the numbers of a declared plot."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ...modelling.drawing import NoFigure, Plot, Point, between
from ...modelling.drawing.plot import Contours, Curve, Guide, Held, Mark, Series, Span
from ...symbolic.numeric.significant_figures import rounded
from ...symbolic.tree.expression import Expr, Measured, Operand, wrap
from ...symbolic.tree.quantity import Quantity
from .chart import Chart, Rule, Scale, Spot, Stripe, Trace, multiples, round_step
from .clipping import Run
from .lettering import SMALL, Lettering
from .sampling import is_finite, isolines, sample, smoothed
from .scaling import quantity_like, ruler_for, scale_for
from .scene import SolvedScene, agree

_PROBES = (0.23, 0.71)  # the parts of a range at which a curve is compared with its twin


@dataclass(frozen=True)
class _Found:
    """A line's points in SI, and whether the givens fix its x and its y."""

    runs: Sequence[Run]
    fixed: tuple[bool, ...]


def _function(
    scene: SolvedScene, outputs: Sequence[Expr], spans: Sequence[Span], held: Held, log: bool, twin: bool = False
) -> Callable[..., tuple[float, ...]]:
    """The outputs at given parts of the spans."""

    def value(expr: Operand) -> float:
        own = scene.value(expr)
        return scene.evaluate(expr, scene.twin) if twin else own

    ranges = {quantity: (value(low), value(high)) for quantity, low, high in spans}
    fixed = {quantity: value(expr) for quantity, expr in held.items()}
    forward = scene.forward({q: (low + high) / 2 for q, (low, high) in ranges.items()} | fixed, outputs)
    source: Mapping[str, float] = scene.twin if twin else scene.state.values
    inputs = {name: source[name] for name in forward.inputs} | {scene.own(q).name: v for q, v in fixed.items()}

    def at(*parts: float) -> tuple[float, ...]:
        for (quantity, (low, high)), part in zip(ranges.items(), parts, strict=True):
            geometric = log and low > 0 and high > 0
            inputs[scene.own(quantity).name] = low * (high / low) ** part if geometric else low + (high - low) * part
        values = forward(inputs)
        return tuple(scene.evaluate(output, values) for output in outputs)

    return at


def _same(first: Sequence[float], second: Sequence[float]) -> bool:
    scale = max((abs(value) for value in first if math.isfinite(value)), default=0.0)
    return all(agree(a, b, scale) or not math.isfinite(a + b) for a, b in zip(first, second, strict=True))


def _trace(scene: SolvedScene, plot: Plot, line: Curve | Series) -> _Found:
    if isinstance(line, Series):
        points = tuple((scene.value(x), scene.value(y)) for x, y in line.points)
        return _Found([points], tuple(scene.known(*side) for side in zip(*line.points, strict=True)))
    logs = [axis.log for axis in plot.axes]
    arguments = scene, (line.x, line.y), [line.over], line.at, logs[0]
    function = _function(*arguments)
    runs = sample(function, logs, line.samples)  # type: ignore[arg-type]
    if not scene.state.free:
        return _Found(runs, (True, True))
    own, twin = (zip(*map(f, _PROBES), strict=True) for f in (function, _function(*arguments, twin=True)))
    return _Found(runs, tuple(map(_same, own, twin)))


def _distance(point: Point, start: Point, end: Point) -> float:
    reach = (point[0] - start[0]) * (end[0] - start[0]) + (point[1] - start[1]) * (end[1] - start[1])
    return math.dist(point, between(start, end, min(1, max(0, reach / (math.dist(start, end) ** 2 or 1)))))


class Tracer:
    def __init__(self, scene: SolvedScene, plot: Plot) -> None:
        self.scene, self.plot = scene, plot
        self.lines = [(line, found) for line in plot.lines if (found := _trace(scene, plot, line)).runs]
        spans = plot.field.over if plot.field else ()
        if not self.lines and not spans:
            raise NoFigure("no curve has any values")
        self.numbered = [
            plot.axes[n].numbered
            and all(found.fixed[n] for _, found in self.lines)
            and scene.known(*(spans[n][1:] if spans else ()))
            for n in (0, 1)
        ]
        self.marks = [mark for mark in plot.marks if self._shows(mark)]
        self.guides = [g for g in plot.guides if not self.numbered[g.axis] or (g.across and scene.known(g.value))]
        values = [self._values(n) for n in (0, 1)]
        self.rulers = [ruler_for(scene, axis, values[n]) for n, axis in enumerate(plot.axes)]
        measured = any(isinstance(line, Series) and line.style is None for line in plot.lines)
        x, y = (
            scale_for(scene, axis, self.rulers[n], values[n], self.numbered[n], bool(spans) or not (n or measured))
            for n, axis in enumerate(plot.axes)
        )
        self.scales: tuple[Scale, Scale] = x, y
        self.is_typical = not all(self.numbered)

    def _shows(self, mark: Mark) -> bool:
        """A number that the givens don't fix has no place on a numbered axis."""
        needed = (v for v, numbered in zip((mark.x, mark.y), self.numbered, strict=True) if numbered or mark.is_answer)
        return self.scene.known(*needed)

    def _values(self, n: int) -> list[float]:
        """Everything that axis n must have room for."""
        plot = self.plot
        operands = [(mark.x, mark.y)[n] for mark in self.marks] + [g.value for g in self.guides if g.axis == n]
        operands += [end for band in plot.bands for end in (band.start, band.end) if not n]
        operands += plot.field.over[n][1:] if plot.field else ()
        on_lines = [point[n] for _, found in self.lines for run in found.runs for point in run]
        return [*on_lines, *map(self.scene.value, operands)]

    def _shown(self, point: Point) -> Point:
        return self.rulers[0](point[0]), self.rulers[1](point[1])

    def _parts(self, point: Point) -> Point:
        return self.scales[0].part(point[0]), self.scales[1].part(point[1])

    def chart(self) -> Chart:
        scene, plot, x = self.scene, self.plot, self.rulers[0]
        traces = tuple(self._as_trace(line, found) for line, found in self.lines)
        spots = {spot.point: spot for mark in self.marks for spot in self._spots(mark, traces)}
        rules = map(self._rule, self.guides)
        stripes = (
            Stripe(x(scene.value(b.start)), x(scene.value(b.end)), scene.letter(b.label), b.fill) for b in plot.bands
        )
        sizes = [(s.high - s.low) / (ruler(1) - ruler(0)) for s, ruler in zip(self.scales, self.rulers, strict=True)]
        return Chart(
            self.scales,
            traces,
            tuple(s for s in spots.values() if all(-1e-6 <= part <= 1 + 1e-6 for part in self._parts(s.point))),
            tuple(rule for rule in rules if -1e-6 <= self.scales[rule.axis].part(rule.value) <= 1 + 1e-6),
            tuple(stripes),
            self._isolines(plot.field) if plot.field else (),
            sizes[1] / sizes[0],
        )

    def _as_trace(self, line: Curve | Series, found: _Found) -> Trace:
        runs, label = tuple(tuple(map(self._shown, run)) for run in found.runs), self.scene.letter(line.label, SMALL)
        if isinstance(line, Curve):
            return Trace(runs, label, line.style, line.arrow, line.fill)
        return Trace(runs, label, line.style, fitted=tuple(self.rulers[1](self.scene.value(v)) for v in line.fitted))

    def _rule(self, guide: Guide) -> Rule:
        value = self.rulers[guide.axis](self.scene.value(guide.value))
        return Rule(guide.axis, value, self.scene.letter(guide.label), guide.across)

    def _spots(self, mark: Mark, traces: Sequence[Trace]) -> list[Spot]:
        scene = self.scene
        own = scene.value(mark.x), scene.value(mark.y)
        points = [own]
        for state in [state for row in scene.solved.states for state in row][1:40] if mark.is_answer else ():
            point = scene.evaluate(mark.x, state.values), scene.evaluate(mark.y, state.values)
            points += [point] * (is_finite(point) and point not in points and self._lies_on(point, traces))
        if mark.label != "" or not mark.is_answer:
            labels = [scene.letter(mark.label), *[Lettering()] * len(points)]
        else:
            labels = [self._reading(mark, point) if len(points) < 4 else Lettering() for point in points]
        return [Spot(self._shown(p), label, mark.is_answer) for p, label in zip(points, labels, strict=False)]

    def _lies_on(self, point: Point, traces: Sequence[Trace]) -> bool:
        place = self._parts(self._shown(point))
        segments = (pair for trace in traces for run in trace.runs for pair in pairwise(map(self._parts, run)))
        return bool(self.plot.field) or any(_distance(place, *pair) < 0.003 for pair in segments)

    def _reading(self, mark: Mark, point: Point) -> Lettering:
        """`T = 85.3 °C` over `x = 20 mm`."""
        lines: list[Expr] = []
        for n in (1, 0):
            expr, unit = wrap((mark.x, mark.y)[n]), self.rulers[n].unit
            if isinstance(expr, Quantity):
                lines.append(self.scene.result(expr, point[n], unit))
            elif expr.quantities:
                lines.append(expr.equals(self.scene.display.measured(quantity_like(self.scene, expr), point[n], unit)))
        return self.scene.letter([*lines], SMALL)

    def _isolines(self, contours: Contours) -> tuple[Trace, ...]:
        scene, count = self.scene, contours.samples - 1
        outputs = (*(span[0] for span in contours.over), contours.of)
        made = partial(_function, scene, outputs, contours.over, contours.at, log=False)
        function = made()
        parts = [(1 - math.cos(math.pi * n / count)) / 4 + n / count / 2 for n in range(count + 1)]  # closer at edges
        grid = [[function(u, v) for v in parts] for u in parts]
        xs, ys = [self.rulers[0](row[0][0]) for row in grid], [self.rulers[1](cell[1]) for cell in grid[0]]
        fixed = not scene.state.free or _same(function(*_PROBES)[2:], made(twin=True)(*_PROBES)[2:])
        self.is_typical |= not fixed
        like = quantity_like(scene, contours.of)
        unit = scene.display.typed.get(like.name, scene.display.unit(like))
        field = [[scene.display.number(like, cell[2], unit) for cell in row] for row in grid]
        inner = [value for row in field[1:-1] for value in row[1:-1] if math.isfinite(value)]
        if not inner or agree(min(inner), max(inner)):
            raise NoFigure("the field is uniform")
        levels = [scene.display.number(like, scene.value(level), unit) for level in contours.levels]
        levels = levels or multiples(round_step(max(inner) - min(inner), 11), min(inner), max(inner))
        labels = (scene.letter(Measured(rounded(level, 5, pad=False), unit) if fixed else "", 8) for level in levels)
        lines = (tuple(map(smoothed, isolines(xs, ys, field, level))) for level in levels)
        return tuple(Trace(runs, label, "solid") for runs, label in zip(lines, labels, strict=True) if runs)
