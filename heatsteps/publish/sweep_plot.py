"""A sweep's answers against one of its columns. However long the table, only a sample of its rows is held."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np

from ..errors import ProblemError, listed, suggest
from ..modelling.drawing import Point
from ..render.document.notation import Notation
from ..render.figures.chart import Chart, Scale, Trace, round_step
from ..render.figures.charts import draw_chart
from ..render.figures.figure import Figure
from ..render.figures.lettering import SMALL, Lettering, Maths
from ..render.figures.picture import Frame, Picture
from ..render.maths.typst import quoted
from ..render.writers.svg import to_svg
from ..solver.sweep.table import Block, TableSweep
from ..symbolic.numeric.vectors import Array
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.reading import read_unit

_HELD, _MOST_ON_A_LINE, _MOST_DOTS = 50_000, 600, 500
_MOST_LINES, _MOST_CHARTS, _GAP = 8, 4, 14.0


def plot_format(path: Path) -> str:
    if (format := path.suffix.lower()[1:]) not in ("svg", "pdf", "png"):
        raise ProblemError("A plot is a picture.", "End the name in .svg, .pdf or .png.", key="--plot")
    return format


class SweepPlot:
    """`x` and each of `ys` is a given's column or an answer. By default, `x` is the column with the most values."""

    def __init__(self, sweep: TableSweep, x: str | None, ys: Sequence[str]) -> None:
        self.sweep, self.givens = sweep, [column.label for column in sweep.layout.givens]
        self.axes = {column.label: (column.quantity, column.unit) for column in sweep.layout.givens}
        self.axes |= {question.label: (question.quantity, question.unit_text) for question in sweep.questions}
        self.notation = Notation(sweep.problem, [quantity for quantity, _ in self.axes.values()])
        self.x = self._label(x, "--x") if x else None
        self.ys = [self._label(y, "--y") for y in ys] or [q.label for q in sweep.questions][:_MOST_CHARTS]
        if not self.x and not self.givens:
            raise ProblemError("No column holds numbers to plot against.", "Name an answer with --x.", key="--plot")
        self._settings: dict[tuple[str, ...], int] = {}  # the options that have been met, until there are too many
        self._rows = np.zeros((len(self.axes) + 2, 0))  # also each row's options, and its lot
        self._lots = np.random.default_rng(0)

    def _label(self, name: str, key: str) -> str:
        known = {column.header.name: column.label for column in self.sweep.layout.givens}
        known |= {label: label for label in self.axes}
        if name not in known:
            raise ProblemError(f"{name} is neither a column nor an answer.", suggest(name, known, "names"), key=key)
        return known[name]

    def take(self, block: Block) -> None:
        """Rows are kept by lot, since every n-th row of a grid may lie on one line. The extremes always stay."""
        settings = np.zeros(len(block))
        options = zip(*(block.cells[place] for place in self.sweep.layout.options.values()), strict=True)
        for row, setting in enumerate(options):
            if len(self._settings) <= _MOST_LINES:
                self._settings.setdefault(setting, len(self._settings))
            settings[row] = self._settings.get(setting, _MOST_LINES)
        columns = block.givens | block.answers
        new = np.array([*(columns[label] for label in self.axes), settings, self._lots.random(len(block))])
        rows = np.hstack([self._rows, new[:, np.isfinite(new[: len(self.givens)]).all(axis=0)]])
        if rows.shape[1] > _HELD:
            kept = rows[-1] <= np.partition(rows[-1], _HELD)[_HELD]
            kept[_extremes(rows[:-2])] = True
            rows = rows[:, kept]
        self._rows = rows

    def _column(self, label: str) -> Array:
        return self._rows[list(self.axes).index(label)]

    def _symbol(self, label: str) -> str:
        shown = self.notation(self.axes[label][0])
        assert isinstance(shown, Quantity)
        return shown.latex

    def _unit(self, label: str) -> str:
        quantity, text = self.axes[label]
        return read_unit(text, quantity.dimension).latex

    def _families(self, x: str) -> list[tuple[Lettering, Array]] | None:
        """The rows of each line: those that agree in every other given. None if there would be too many lines."""
        others = [label for label in self.givens if label != x and np.ptp(self._column(label))]
        keys = np.array([self._rows[-2], *map(self._column, others)])
        if x not in self.givens and len(others) == 1:  # one given moves both axes
            others, keys = [], keys[:1]
        distinct, which = np.unique(keys, axis=1, return_inverse=True)
        count = distinct.shape[1]
        if count > _MOST_LINES or len(self._settings) > _MOST_LINES or (count > 1 and count == keys.shape[1]):
            return None
        families = []
        for place, (setting, *values) in enumerate(distinct.T.tolist()):
            words = list(self._settings)[int(setting)] if len(self._settings) > 1 else ()
            stated = (rf"{self._symbol(n)} = {_latex(v)}\;{self._unit(n)}" for n, v in zip(others, values, strict=True))
            names: list[str | Maths] = [*(word[:30] or "as in the file" for word in words), *map(Maths, stated)]
            pieces = [piece for name in names for piece in (", ", name)]
            label = Lettering((tuple(pieces[1:]),), SMALL) if pieces else Lettering()
            families.append((label, np.flatnonzero(which.ravel() == place)))
        return families

    def _scale(self, label: str, values: Array, snug: bool) -> tuple[Scale, float]:
        """Also what its numbers count in: a power of ten."""
        low, high = float(values.min()), float(values.max())
        log = low > 0 and high > 300 * low and bool(np.median(values) < 0.1 * high)
        largest = max(-low, high)
        power = 0 if log or not largest or 0.005 <= largest < 1e5 else 3 * math.floor(math.log10(largest) / 3)
        low, high = low / 10.0**power, high / 10.0**power
        if high - low <= 1e-9 * max(-low, high):
            low, high = low - (0.1 * abs(low) or 1), high + (0.1 * abs(low) or 1)
        elif log and not snug:
            low, high = 10.0 ** math.floor(math.log10(low)), 10.0 ** math.ceil(math.log10(high))
        elif not snug:
            half, room = round_step(high - low) / 2, 0.02 * (high - low)
            floor = half * math.floor((low - room) / half)
            low, high = max(floor, 0) if low >= 0 else floor, half * math.ceil((high + room) / half)
        unit = r"\;".join(filter(None, (f"10^{{{power}}}" * bool(power), self._unit(label))))
        after = (" ", Maths(f"[{unit}]" if "(" in unit else f"({unit})")) if unit else ()
        return Scale(Lettering(((Maths(self._symbol(label)), *after),)), low, high, log), 10.0**power

    def _chart(self, x: str, y: str) -> Chart | None:
        xs, ys, families = self._column(x), self._column(y), self._families(x)
        if not (solved := np.isfinite(xs) & np.isfinite(ys)).any():
            return None
        (across, x_size), (up, y_size) = self._scale(x, xs[solved], bool(families)), self._scale(y, ys[solved], False)
        points = np.array([xs / x_size, ys / y_size])
        if families is None:
            dots = _thinned(points[:, solved][:, np.argsort(self._rows[-1][solved])], _MOST_DOTS)
            return Chart((across, up), (Trace((_points(dots),), Lettering(), None),))
        order = xs if x in self.givens else max(map(self._column, self.givens), key=np.ptp, default=xs)
        lines = [(label, points[:, rows[np.argsort(order[rows], kind="stable")]]) for label, rows in families]
        return Chart((across, up), tuple(trace for label, line in lines for trace in _traces(label, line)))

    def _plotted(self) -> tuple[str, list[str]]:
        x = self.x or max(self.givens, key=lambda label: len(np.unique(self._column(label))))
        return x, [y for y in self.ys if y != x] or self.ys

    def charts(self) -> list[Chart]:
        x, ys = self._plotted()
        return [chart for y in ys if (chart := self._chart(x, y))]

    def picture(self, format: str) -> bytes:
        x, ys = self._plotted()
        if not (charts := self.charts()):
            raise ProblemError("No row has values to plot.", "Choose others with --x and --y.", key="--plot")
        picture = _stacked([draw_chart(chart) for chart in charts])
        svg = to_svg(Figure("answer", None, None, (), f"{listed(ys)} against {x}", picture)).encode()  # type: ignore[arg-type]
        return svg if format == "svg" else _converted(svg, format)


def _latex(number: float) -> str:
    figures, _, power = f"{number:.6g}".partition("e")
    return rf"{figures}\times 10^{{{int(power)}}}" if power else figures


def _extremes(rows: Array) -> list[int]:
    return [int(find(row)) for row in rows if not np.isnan(row).all() for find in (np.nanargmin, np.nanargmax)]


def _thinned(points: Array, most: int) -> Array:
    evenly = np.linspace(0, points.shape[1] - 1, min(most, points.shape[1])).round().astype(int)
    return points[:, np.union1d(evenly, _extremes(points))]


def _points(points: Array) -> tuple[Point, ...]:
    return tuple(zip(*points.tolist(), strict=True))


def _traces(label: Lettering, line: Array) -> Iterator[Trace]:
    """A line is broken where a row has no answer. The rows are marked too if they are few, or stand alone."""
    solved = np.isfinite(line).all(axis=0)
    share, start, runs = _MOST_ON_A_LINE / max(1, solved.sum()), 0, []
    for is_solved, group in groupby(solved.tolist()):
        end = start + len(list(group))
        runs += [_points(_thinned(line[:, start:end], 2 + int(share * (end - start))))] if is_solved else []
        start = end
    if joined := tuple(run for run in runs if len(run) > 1):
        yield Trace(joined, label, "auto")
    if marked := [point for run in runs if len(run) == 1 or solved.sum() <= 15 for point in run][:_MOST_DOTS]:
        yield Trace((tuple(marked),), Lettering() if joined else label, None)


def _stacked(pictures: Sequence[Picture]) -> Picture:
    """One below another, with their axes in line."""
    whole = pictures[0]
    for picture in pictures[1:]:
        down = picture.frame.top - whole.frame.bottom + _GAP
        paths = (
            replace(path, runs=tuple(tuple((x, y - down) for x, y in run) for run in path.runs))
            for path in picture.paths
        )
        frames = ((text, *text.frame) for text in picture.texts)
        texts = (replace(text, frame=Frame(a, b - down, c, d - down)) for text, a, b, c, d in frames)
        whole = Picture((*whole.paths, *paths), (*whole.texts, *texts))
    return whole


def _converted(svg: bytes, format: str) -> bytes:
    import typst

    source = f'#set page(width: auto, height: auto, margin: 4pt)\n#image(bytes({quoted(svg.decode())}), format: "svg")'
    compiler = typst.Compiler(font_paths=typst.Fonts(include_system_fonts=False))
    data = compiler.compile(source.encode(), format="pdf" if format == "pdf" else "png", ppi=200)
    assert isinstance(data, bytes)
    return data
