"""A solution with one given varied: the values to try, and the curves that come of them."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...derive.step import prose
from ...errors import ProblemError
from ...problem.problem import Given, Problem
from ...render.figures import Figure
from ...render.figures.chart import Chart, Scale, Spot, Trace
from ...render.figures.charts import draw_chart
from ...render.figures.describing import describe_chart
from ...render.figures.lettering import Lettering, Maths, maths
from ...solver.solution import Answer, Solved
from ...solver.solve import find_rows, solve_problem
from ...symbolic.print.latex import to_latex
from ...symbolic.tree.quantity import Quantity, Tag
from ...symbolic.units.unit import Unit
from .views import View, pictures_view, plots_of


def first_row(problem: Problem) -> Problem:
    givens = {
        name: replace(given, values=given.values[:1], typed=given.typed[:1], units=given.units[:1], is_list=False)
        for name, given in problem.givens.items()
    }
    return replace(problem, givens=givens)


def varied(problem: Problem, given: Given, value: float) -> Problem:
    typed = str(problem.display.measured(given.quantity, value, given.units[0], exact=True))
    return replace(
        problem, givens={**problem.givens, given.quantity.name: replace(given, values=(value,), typed=(typed,))}
    )


def spread(problem: Problem, given: Given, count: int) -> list[float]:
    """Round values from half the given to twice it; for a temperature, a part of the problem's span either side."""
    quantity, unit, value = given.quantity, given.units[0], given.values[0]
    parts = [2 * index / (count - 1) - 1 for index in range(count)]
    if quantity.is_temperature:
        others = [g.values[0] for g in problem.givens.values() if g.quantity.is_temperature]
        values = [value + 0.4 * (max(others) - min(others) or 50) * part for part in parts]
    else:
        values = [value * 2**part if value else quantity.typical * (part + 1) / 2 for part in parts]
    zero, figures = problem.display.zero(quantity, unit), 3 if quantity.is_temperature else 2
    shown = [float(f"{problem.display.number(quantity, v, unit):.{figures}g}") for v in values]
    if not unit.parts and value >= 1 and value.is_integer() and Tag.NUMBER_OF in quantity.tags:
        shown = [round(number) for number in shown]
    rounded = {value if part == 0 else number * unit.factor + zero for number, part in zip(shown, parts, strict=True)}
    return sorted(v for v in rounded if v in quantity.range and (v == value or not math.isclose(v, value)))


def family_view(problem: Problem, given: Given, values: Sequence[float]) -> View:
    """The solution's first plot at each value, where that changes; and the first answer against the given."""
    solutions = {}
    for value in values:
        with suppress(ProblemError):
            solutions[value] = solve_problem(varied(problem, given, value))
    if len(solutions) < 2:
        raise ProblemError(f"Fewer than two values of {given.label} have a solution.", "Name values that do.")
    first = next(iter(solutions.values()))
    numeric = [answer for answer in first.answers if answer.values]
    shown = [_family(given, solutions), *(_against(problem, given, answer, list(solutions)) for answer in numeric[:1])]
    if not any(shown):
        lines = [f"{s.problem.givens[given.quantity.name].typed[0]}: {s.answers[0].shown}" for s in solutions.values()]
        return View("```\n" + "\n".join(lines) + "\n```", "\n".join(lines))
    return pictures_view(first, [figure for figure in shown if figure])


def _figure(problem: Problem, caption: tuple, chart: Chart) -> Figure:
    part = problem.parts[0] if problem.parts else None
    return Figure("answer", None, part, caption, describe_chart(chart), draw_chart(chart), chart)  # type: ignore[arg-type]


def _family(given: Given, solutions: dict[float, Solved]) -> Figure | None:
    plots = {value: found[0] for value, solved in solutions.items() if (found := plots_of(solved))}
    charts = {value: plot.chart for value, plot in plots.items() if plot.chart and plot.chart.traces}
    if not charts:
        return None
    value, middle = list(charts.items())[len(charts) // 2]
    titles = [scale.title for scale in middle.scales]  # they hold the units
    charts = {v: chart for v, chart in charts.items() if [scale.title for scale in chart.scales] == titles}
    problem, traces = solutions[value].problem, []
    for each, chart in charts.items():
        main = chart.traces[0]
        runs = tuple(run for t in chart.traces if t.label == main.label and t.style for run in t.runs)
        setting = given.quantity.equals(problem.display.measured(given.quantity, each, given.units[0], exact=True))
        traces += [Trace(runs, maths(to_latex(setting)), "auto")] * bool(runs)
    if len({trace.runs for trace in traces}) < 2 or not all(scale.numbered for scale in middle.scales):
        return None
    x, y = (
        replace(
            scale,
            low=min(c.scales[i].low for c in charts.values()),
            high=max(c.scales[i].high for c in charts.values()),
        )
        for i, scale in enumerate(middle.scales)
    )
    return _figure(
        problem, prose("The same plot for several values of {}.", given.quantity), Chart((x, y), tuple(traces))
    )


def _against(problem: Problem, given: Given, answer: Answer, values: Sequence[float]) -> Figure | None:
    name, display, points = answer.quantity.name, problem.display, {}
    low, high = min(values), max(values)
    for value in sorted({*values, *(low + (high - low) * index / 16 for index in range(1, 16))}):
        with suppress(ProblemError):
            found = find_rows(varied(problem, given, value), [name])[0].states[0].values[name]
            points[value] = (
                display.number(given.quantity, value, given.units[0]),
                display.number(answer.quantity, found, answer.unit),
            )
    xs, ys = zip(*points.values(), strict=True)
    scales = _scale(given.quantity, given.units[0], xs), _scale(answer.quantity, answer.unit, ys)
    spots = tuple(Spot(point, Lettering(), True) for value, point in points.items() if value == given.values[0])
    caption = prose("{} against {}, with the other givens as they are.", answer.quantity, given.quantity)
    return _figure(problem, caption, Chart(scales, (Trace((tuple(points.values()),), Lettering(), "auto"),), spots))


def _scale(quantity: Quantity, unit: Unit, values: Sequence[float]) -> Scale:
    low, high = min(values), max(values)
    margin = 0.06 * (high - low) if high - low > 1e-6 * abs(high) else 0.1 * abs(high) or 1.0
    title = (Maths(quantity.latex), f" ({unit.text})") if unit.parts else (Maths(quantity.latex),)
    return Scale(Lettering((title,)), low - margin, high + margin)
