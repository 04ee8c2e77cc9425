"""A chart as a picture. Curves are labelled where they lie; only if there is no room for that is there a key."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from ...modelling.drawing import Point, between, shifted
from ...modelling.drawing.geometry import bearing
from .axes import OUTWARD, Axes
from .canvas import Canvas
from .chart import Chart, Rule, Spot, Trace
from .clipping import Run, inside
from .occupancy import Place, Room, nearby
from .picture import Frame, Pen, Picture

_DASHES = ((), (6, 2.5), (1.3, 2.2), (7, 2.2, 1.3, 2.2), (3, 2.2), (11, 3), (7, 2, 1.3, 2, 1.3, 2), (3, 2, 3, 5))
_COLOURS = ("blue", "red", "green", "ink")
_STYLES = {
    "solid": Pen("blue", 1.3), "hot": Pen("red", 1.3), "cold": Pen("blue", 1.3), "dashed": Pen("ink", 0.9, (5, 2.5)),
    "dotted": Pen("ink", 1.0, (1, 2.2)),
}  # fmt: skip
_GUIDE, _DROP, _RIM = Pen("quiet", 0.6, (4, 2.5)), Pen("red", 0.5, (1.2, 1.8)), Pen("paper", 0.7)
_ALONG = (0.55, 0.65, 0.45, 0.75, 0.35, 0.85, 0.25, 0.6, 0.5, 0.7, 0.4, 0.8, 0.3, 0.92, 0.18, 0.1)


def pens(traces: Sequence[Trace], keyed: bool) -> list[Pen]:
    """In a key, curves must differ by more than colour. A family that is labelled directly looks best all alike."""
    labels = list(dict.fromkeys(trace.label for trace in traces if trace.label and trace.style))
    found = []
    for trace in traces:
        index = labels.index(trace.label) if trace.label in labels else 0
        pen = _STYLES.get(trace.style or "", _STYLES["solid"])
        if keyed or (trace.style == "auto" and len(labels) < 3):
            colour = _COLOURS[index % len(_COLOURS)] if trace.style == "auto" else pen.colour
            pen = Pen(colour, pen.width, _DASHES[index % len(_DASHES)] if trace.label else pen.dashes)
        found.append(pen if trace.style else Pen("ink", 0.8))
    return found


def _stations(runs: Sequence[Run], parts: Sequence[float]) -> Iterator[tuple[Point, float]]:
    """The point and the heading at parts of the way along the longest run."""
    run = max(runs, key=lambda run: sum(map(math.dist, run, run[1:])))
    lengths = [0.0, *accumulate(map(math.dist, run, run[1:]))]
    for part in parts if lengths[-1] else ():
        n = next(n for n, length in enumerate(lengths) if length >= part * lengths[-1] and length)
        share = (part * lengths[-1] - lengths[n - 1]) / (lengths[n] - lengths[n - 1])
        yield between(run[n - 1], run[n], share), bearing(run[n - 1], run[n])


def draw_chart(chart: Chart) -> Picture:
    direct = _Drawing(chart, keyed=False)
    return (direct if direct.all_labelled else _Drawing(chart, keyed=True)).canvas.picture()


class _Drawing:
    def __init__(self, chart: Chart, keyed: bool) -> None:
        self.chart, self.canvas = chart, Canvas()
        self.axes = Axes(self.canvas, chart)
        self.frame, self.pens = self.axes.frame, pens(chart.traces, keyed)
        self.runs = [self._visible(trace) for trace in chart.traces]
        self.guides = Room()  # a label keeps off these if it can, and else breaks them
        self.drops = Room()  # from an answer to the axes
        self._draw()
        self.axes.write_numbers()
        for rule in chart.rules:
            self._label_rule(rule)
        for spot in sorted((spot for spot in chart.spots if spot.label), key=lambda spot: spot.is_answer):
            self._label_spot(spot)
            if spot.is_answer:  # a curve's label level with it would be read as a part of it
                left, bottom, right, top = self.canvas.texts[-1].frame
                self.drops.take(Frame(left - 45, bottom - 2, right + 45, top + 2))
        named = {trace.label: n for n, trace in enumerate(chart.traces) if trace.label and self.runs[n]}
        self.all_labelled = keyed or all(self._label_trace(n) for n in named.values())
        self._label_stripes()
        self._label_isolines()
        self.axes.write_titles()
        if keyed:
            self._key(list(named.values()))

    def _visible(self, trace: Trace) -> list[Run]:
        runs = [tuple(map(self.axes.place, run)) for run in trace.runs]
        return [piece for run in runs for piece in inside(run, self.frame.grown(0.01))] if trace.style else runs

    def _within(self, frame: Frame) -> bool:
        return self.frame.holds(*frame[:2]) and self.frame.holds(*frame[2:])

    def _draw(self) -> None:
        canvas, axes, chart = self.canvas, self.axes, self.chart
        for stripe in (stripe for stripe in chart.stripes if stripe.fill != "none"):
            canvas.shape([*axes.across(0, stripe.start), *axes.across(0, stripe.end)[::-1]], None, stripe.fill)
        for trace, runs in zip(chart.traces, self.runs, strict=True):
            for run in runs if trace.fill != "none" else ():
                canvas.shape([(run[0][0], 0), *run, (run[-1][0], 0)], None, trace.fill)
        axes.draw_grid()
        for trace in chart.isolines:
            canvas.soft(self._visible(trace), Pen("blue", 0.8))
        for rule in chart.rules:
            if rule.across:
                canvas.soft([axes.across(rule.axis, rule.value)], _GUIDE)
                self.guides.take_line(axes.across(rule.axis, rule.value))
            else:
                canvas.line(axes.tick(rule.axis, rule.value), Pen("ink", 0.6))
        answers = [axes.place(spot.point) for spot in chart.spots if spot.is_answer]
        for x, y in answers if len(answers) < 4 else ():
            drops = [((x, 0.0), (x, y))] * (1 < x < self.frame.right - 1) + [((0.0, y), (x, y))] * (y > 1)
            canvas.soft(drops, _DROP)
            self.drops.take_line([(x, 0), (x, y), (0, y)])
        axes.draw()
        for trace, runs, pen in zip(chart.traces, self.runs, self.pens, strict=True):
            self._draw_trace(trace, runs, pen)
        for spot in chart.spots:
            self._draw_spot(spot)

    def _draw_trace(self, trace: Trace, runs: Sequence[Run], pen: Pen) -> None:
        if trace.style:
            self.canvas.lines(runs, pen)
            for point, heading in _stations(runs, (0.3, 0.72)) if trace.arrow and runs else ():
                step = (
                    4 * trace.arrow * math.cos(math.radians(heading)),
                    4 * trace.arrow * math.sin(math.radians(heading)),
                )
                self.canvas.head(point, shifted(point, *step), pen)
            return
        for (x, y), fitted in zip(trace.runs[0], trace.fitted, strict=False):
            self.canvas.line([self.axes.place((x, y)), self.axes.place((x, fitted))], Pen("red", 0.7))
        for point in runs[0]:
            self.canvas.dot(point, 2.2, "paper", pen)

    def _draw_spot(self, spot: Spot) -> None:
        point = self.axes.place(spot.point)
        self.canvas.dot(point, 3.1, "red", _RIM) if spot.is_answer else self.canvas.dot(point, 1.9, "ink")

    def _label_spot(self, spot: Spot) -> None:
        canvas, colour = self.canvas, "red" if spot.is_answer else "ink"
        point = self.axes.place(spot.point)
        places = [(point, way) for way in (45.0, 135.0, 315.0, 225.0)]

        def is_clear(frame: Frame) -> bool:
            return self._within(frame.grown(1.5)) and self.guides.is_free(frame.grown(1.5))

        edges = ((90.0, self.frame.top - point[1]), (0.0, self.frame.right - point[0]))  # those with no numbers
        outside = [(point, way - turn) for way, distance in edges if distance < 1 for turn in (0, 40)]
        if outside and canvas.attempt(
            spot.label, [(place, gap) for place in outside for gap in (4.0, 6.0, 8.0)], colour
        ):
            return
        if canvas.attempt(spot.label, nearby(places), colour, is_clear):
            return
        if not (spot.is_answer and canvas.lead(spot.label, places[0], colour, is_clear)):
            canvas.label(spot.label, places, colour, self._within if spot.is_answer else None)

    def _label_rule(self, rule: Rule) -> None:
        """At its axis, if no numbers are there; else at its far end."""
        near, far = self.axes.across(rule.axis, rule.value)
        near = near if rule.across else self.axes.tick(rule.axis, rule.value)[1]
        places: list[Place] = [(far, OUTWARD[rule.axis] + 180), (near, OUTWARD[rule.axis])]
        if rule.label:
            self.canvas.label(rule.label, places[:1] if self.chart.scales[rule.axis].numbered else places[::-1])

    def _label_trace(self, n: int) -> bool:
        trace, runs, others = self.chart.traces[n], self.runs[n], Room()
        if not trace.style:
            return False
        for run in (run for m, own in enumerate(self.runs) if self.chart.traces[m].label != trace.label for run in own):
            others.take_line(run)
        stations = list(_stations(runs, _ALONG))
        beside = [((point, (heading + 90) % 180 + turn), 3.0) for turn in (0, 180) for point, heading in stations]

        def is_unambiguous(frame: Frame) -> bool:
            clear = self.guides.is_free(frame.grown(3)) and self.drops.is_free(frame)
            return self._within(frame) and others.is_free(frame.grown(5)) and clear

        def is_level_with(frame: Frame) -> bool:
            return abs((frame.top + frame.bottom) / 2 - end[1]) < 4

        end, colour = max(run[side] for run in runs for side in (0, -1)), self.pens[n].colour
        ends = [((shifted(end, 0, up), 0.0), 4.0) for up in (0, 2, -2, 3.5, -3.5) if self._ends_apart()]
        return self.canvas.attempt(trace.label, ends, colour, is_level_with) or self.canvas.attempt(
            trace.label, [(place, gap + more) for more in (0, 2.5) for place, gap in beside], colour, is_unambiguous
        )

    def _ends_apart(self) -> bool:
        """Whether a family's curves all reach the right edge, far enough apart for a label at each."""
        named = [runs for trace, runs in zip(self.chart.traces, self.runs, strict=True) if trace.label and runs]
        ends = sorted((max(run[side] for run in runs for side in (0, -1)) for runs in named), key=lambda end: end[1])
        apart = all(b[1] - a[1] > 9 for a, b in pairwise(ends))
        return len(ends) > 2 and apart and all(x > self.frame.right - 1 for x, _ in ends)

    def _label_stripes(self) -> None:
        for stripe in (stripe for stripe in self.chart.stripes if stripe.label):
            left, right = (self.axes.across(0, end)[0][0] for end in (stripe.start, stripe.end))
            top, bottom = ((left + right) / 2, self.frame.top), ((left + right) / 2, 0.0)
            inner: list[Place] = [(top, 270), (bottom, 90)] if stripe.label.width < right - left else []
            self.canvas.attempt(stripe.label, [(place, 4.0) for place in (*inner, (top, 90))])

    def _label_isolines(self) -> None:
        """Each label breaks its own line, and keeps clear of the others."""
        lines = [self._visible(trace) for trace in self.chart.isolines]
        for n, trace in enumerate(self.chart.isolines):
            others = Room()
            for run in (run for m in (n - 1, n + 1) if 0 <= m < len(lines) for run in lines[m]):
                others.take_line(run)
            if trace.label and lines[n]:
                spots = (((point, None), 0.0) for point, _ in _stations(lines[n], (0.5, *_ALONG)))
                self.canvas.attempt(trace.label, spots, "blue", lambda f, o=others: self._within(f) and o.is_free(f))  # type: ignore[misc]

    def _key(self, entries: Sequence[int]) -> None:
        """In an empty corner or side of the frame, or else beside it."""
        canvas, frame, labels = self.canvas, self.frame, [self.chart.traces[n].label for n in entries]
        width, height = 27 + max(label.width for label in labels), sum(label.height + 3 for label in labels)
        corners = [(x, y) for y in (frame.top - 7, height + 7) for x in (frame.right - width - 8, 9)]
        corners += [(x, (frame.top + height) / 2) for x in (frame.right - width - 8, 9)]
        boxes = {(x, y): Frame(x, y - height, x + width, y).grown(2) for x, y in corners}
        free = (corner for corner, box in boxes.items() if canvas.is_free(box) and self.guides.is_free(box))
        beside = max([frame.right, *(text.frame.right for text in canvas.texts)]) + 10, frame.top
        x, y = next(free, beside) if height < frame.top - 14 else beside
        for n, label in zip(entries, labels, strict=True):
            middle = y - label.height / 2
            if self.chart.traces[n].style:
                canvas.line([(x, middle), (x + 22, middle)], self.pens[n])
            else:
                canvas.dot((x + 11, middle), 2.2, "paper", self.pens[n])
            canvas.write(label, ((x + 22, middle), 0), 5)
            y -= label.height + 3
