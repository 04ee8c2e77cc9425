"""How a solution changes with one of its givens."""

import html
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from typing import Any

from ..errors import ProblemError, suggest
from ..problem.givens import read_given
from ..problem.problem import Given, Problem
from ..publish.notebook.variation import family_view, first_row, spread, varied
from ..publish.notebook.views import answer_lines, plots_of
from ..render.writers.markdown import embedded
from ..render.writers.svg import to_svg
from ..solver.solution import Solved
from ..solver.solve import solve_problem
from .inputs import Inputs


def explore(solved: Solved, name: str, values: Sequence[Any] | None, slider: bool | None) -> Any:
    problem = first_row(solved.problem)
    given = next((g for g in problem.givens.values() if name in (g.label, g.quantity.name)), None)
    if not problem.givens:
        raise ProblemError("There is no given to vary.", "Solve the problem with numbers.")
    if given is None:
        raise ProblemError(
            f"{name} is not a given.", suggest(name, (g.label for g in problem.givens.values()), "givens")
        )
    slider = find_spec("ipywidgets") is not None if slider is None else slider
    if values is None:
        steps = spread(problem, given, 13 if slider else 5)
    else:
        inputs = Inputs({"given": {name: values}})
        typed = [f"{v} {a.unit}" for a in inputs.arrays for v in inputs.flat(a)] or inputs.table["given"][name]
        steps = list(read_given(name, given.quantity, typed, ".", problem.display.ice_point).values)
    return _slider(problem, given, steps) if slider else family_view(problem, given, steps)


def _slider(problem: Problem, given: Given, steps: Sequence[float]) -> Any:
    import ipywidgets

    @cache
    def panel(value: float) -> str:
        try:
            solved = solve_problem(varied(problem, given, value))
        except ProblemError as fault:
            return f"<p>{html.escape(fault.cause)}</p>"
        lines = "".join(f"<div>{html.escape(line)}</div>" for line in answer_lines(solved))
        pictures = ((html.escape(plot.alt), embedded(to_svg(plot).encode())) for plot in plots_of(solved)[:1])
        return lines + "".join(f'<img alt="{alt}" src="{source}">' for alt, source in pictures)

    labels = [str(problem.display.measured(given.quantity, value, given.units[0], exact=True)) for value in steps]
    start = min(steps, key=lambda value: abs(value - given.values[0]))
    control = ipywidgets.SelectionSlider(
        options=list(zip(labels, steps, strict=True)), value=start, description=given.label, continuous_update=False
    )
    control.layout.width = "30em"
    shown = ipywidgets.HTML(panel(start))
    control.observe(lambda change: setattr(shown, "value", panel(change["new"])), "value")
    return ipywidgets.VBox([control, shown])
