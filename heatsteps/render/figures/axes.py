"""A chart's frame: its axes, ticks, grid and titles."""

from ...modelling.drawing import Point, shifted
from .canvas import Canvas
from .chart import Chart, Scale
from .picture import Frame, Pen

_WIDTH, _HEIGHT, _TICK = 285.0, 170.0, 3.5
_AXIS, _GRID = Pen("ink", 0.6), Pen("grid", 0.4)
OUTWARD = (270.0, 180.0)  # from the x axis, and from the y axis


class Axes:
    def __init__(self, canvas: Canvas, chart: Chart) -> None:
        self.canvas, self.scales = canvas, chart.scales
        self.frame = Frame(0, 0, *_size(chart))
        self._boxed = bool(chart.isolines) or all(scale.numbered for scale in chart.scales)
        self._gridded = not chart.isolines and not chart.stripes

    def place(self, point: Point) -> Point:
        return self.scales[0].part(point[0]) * self.frame.right, self.scales[1].part(point[1]) * self.frame.top

    def across(self, axis: int, value: float) -> tuple[Point, Point]:
        """The ends of a line across the frame, from a value on an axis."""
        at = self.scales[axis].part(value) * self.frame[2 + axis]
        return ((0, at), (self.frame.right, at)) if axis else ((at, 0), (at, self.frame.top))

    def draw_grid(self) -> None:
        for axis, scale in enumerate(self.scales if self._gridded and self._boxed else ()):
            self.canvas.soft((self.across(axis, value) for value, label in scale.ticks() if label), _GRID)

    def draw(self) -> None:
        canvas, frame = self.canvas, self.frame
        if self._boxed:
            canvas.shape(frame.corners, _AXIS, None)
        for axis, scale in enumerate(self.scales):
            if not self._boxed:
                end = (0.0, frame.top + 14) if axis else (frame.right + 16, 0.0)
                canvas.arrow([(0, 0), end], _AXIS, (False, not scale.numbered))
            canvas.lines([self.tick(axis, value, _TICK if label else 2) for value, label in scale.ticks()], _AXIS)

    def tick(self, axis: int, value: float, length: float = _TICK) -> tuple[Point, Point]:
        foot = self.across(axis, value)[0]
        return foot, shifted(foot, -length * axis, -length * (1 - axis))

    def write_numbers(self) -> None:
        """Where numbers would touch, some are left out evenly."""
        for axis, scale in enumerate(self.scales):
            ticks = [(self.tick(axis, value)[1], label) for value, label in scale.ticks() if label]
            room = max((label.height if axis else label.width + 7 for _, label in ticks), default=0)
            apart = min((b[0][axis] - a[0][axis] for a, b in zip(ticks, ticks[1:], strict=False)), default=1e9)
            for point, label in ticks[:: int(room / apart) + 1]:
                self.canvas.write(label, (point, OUTWARD[axis]), 2.5)

    def write_titles(self) -> None:
        """The y title is level, beside the axis if it is short and above it if not, so the page needn't be turned."""
        canvas, frame, (x, y) = self.canvas, self.frame, self.scales
        below = min((text.frame.bottom for text in canvas.texts), default=0.0)
        left = min((text.frame.left for text in canvas.texts), default=0.0)
        above = max([frame.top, *(text.frame.top for text in canvas.texts)])
        if self._at_arrow(x):
            canvas.label(x.title, [((frame.right + 16, 0), 0)])
        else:
            canvas.write(x.title, ((frame.right / 2, min(below, -_TICK)), 270), 4)
        if self._at_arrow(y):
            canvas.label(y.title, [((0, frame.top + 14), 90)])
        elif y.title.width < 52:
            canvas.write(y.title, ((min(left, -_TICK), frame.top / 2), 180), 6)
        else:
            canvas.write(y.title, ((left - 4, max(above, frame.top + 14 * (not self._boxed)) + 1), 45), 4)

    def _at_arrow(self, scale: Scale) -> bool:
        return not self._boxed and not scale.numbered and scale.title.width < 70


def _size(chart: Chart) -> Point:
    if not chart.isolines:
        shrink = 1.0 if any(scale.numbered for scale in chart.scales) else 0.85
        return shrink * _WIDTH, shrink * _HEIGHT
    shape = min(3.0, max(0.25, chart.shape))
    return min(_WIDTH, 215 / shape), min(_WIDTH * shape, 215)
