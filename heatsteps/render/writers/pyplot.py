"""A plot as a matplotlib figure, with real axes and data, for a user to carry on with."""

from typing import Any

from ...errors import HeatstepsError
from ..figures.chart import Chart
from ..figures.charts import pens
from ..figures.figure import Figure
from ..figures.lettering import Lettering
from ..figures.picture import COLOURS


def _colour(name: str) -> str:
    return "#" + COLOURS[name][0]


def _words(lettering: Lettering) -> str:
    lines = (
        (p.replace("$", r"\$") if isinstance(p, str) else f"${p.latex}$" for p in line) for line in lettering.lines
    )
    return "\n".join(map("".join, lines))


def to_matplotlib(figure: Figure, axes: Any = None) -> Any:
    """Draw a plot on `axes`, or on a new pyplot figure. Returns the matplotlib figure."""
    if figure.chart is None:
        raise ValueError("Only a plot can be drawn with matplotlib.")
    if axes is None:
        try:
            from matplotlib import pyplot
        except ImportError:
            raise HeatstepsError('Plots in Python need matplotlib: pip install "heatsteps[plot]".') from None
        _, axes = pyplot.subplots(figsize=(6, 3.8), layout="constrained")
    _draw_lines(figure.chart, axes)
    for name, scale in zip("xy", figure.chart.scales, strict=True):
        settings = {
            "scale": "log" if scale.log else "linear",
            "lim": (scale.low, scale.high),
            "label": _words(scale.title),
        }
        axes.set(**{name + key: value for key, value in settings.items()})
        if not scale.numbered:
            axes.set(**{f"{name}ticks": []})
    _draw_marks(figure.chart, axes)
    if figure.chart.isolines:
        axes.set_box_aspect(figure.chart.shape)
    if any(trace.label for trace in figure.chart.traces):
        axes.legend(frameon=False)
    return axes.figure


def _draw_lines(chart: Chart, axes: Any) -> None:
    for trace, pen in zip(chart.traces, pens(chart.traces, keyed=True), strict=True):
        style = (
            {"linestyle": (0, pen.dashes) if pen.dashes else "-"} if trace.style else {"linestyle": "", "marker": "o"}
        )
        for index, run in enumerate(trace.runs):
            xs, ys = zip(*run, strict=True)
            axes.plot(xs, ys, color=_colour(pen.colour), label=None if index else _words(trace.label), **style)
            if trace.fill != "none":
                axes.fill_between(xs, ys, chart.scales[1].low, color=_colour(trace.fill))
            if trace.fitted:
                axes.vlines(xs, ys, trace.fitted, color=_colour("red"), linewidth=0.8)
    for trace in chart.isolines:
        for run in trace.runs:
            axes.plot(*zip(*run, strict=True), color=_colour("blue"), linewidth=0.9)
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        run = max(trace.runs, key=len)
        axes.text(*run[len(run) // 2], _words(trace.label), size="x-small", ha="center", va="center", bbox=backing)


def _draw_marks(chart: Chart, axes: Any) -> None:
    def note(label: Lettering, point: tuple[float, float], coordinates: Any, **style: Any) -> None:
        axes.annotate(_words(label), point, (4, 4), xycoords=coordinates, textcoords="offset points", **style)

    for stripe in chart.stripes:
        axes.axvspan(stripe.start, stripe.end, color=_colour(stripe.fill), linewidth=0, zorder=0)
        note(stripe.label, ((stripe.start + stripe.end) / 2, 1), ("data", "axes fraction"), ha="center")
    for rule in chart.rules:
        if not rule.across:
            axes.set_xticks([*axes.get_xticks(), rule.value], [*axes.get_xticklabels(), _words(rule.label)])
            continue
        (axes.axhline if rule.axis else axes.axvline)(rule.value, color=_colour("quiet"), linestyle="--", linewidth=0.8)
        if rule.axis:
            note(rule.label, (1, rule.value), ("axes fraction", "data"), va="top")
        else:
            note(rule.label, (rule.value, 1), ("data", "axes fraction"), ha="center")
    for spot in chart.spots:
        colour = _colour("red" if spot.is_answer else "ink")
        axes.plot(*spot.point, "o", color=colour, markersize=6 if spot.is_answer else 3.5, clip_on=False)
        note(spot.label, spot.point, "data", color=colour)
