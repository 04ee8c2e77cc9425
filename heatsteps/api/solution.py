"""A solved problem."""

import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ..derive.step import Step, plain
from ..errors import ProblemError
from ..problem.problem import Problem
from ..publish.formats import format_named, render, save_solution, text_format
from ..publish.notebook.views import View, answers_view, numbers_view, plots_of, plots_view
from ..publish.pickling import Carried
from ..render.options import HandoutOptions
from ..solver.solution import Solved
from ..solver.solve import solve_problem
from .result import Result, name_of


def _display_once(figure: Any) -> None:
    """Jupyter would show a figure that ends a cell twice: as the cell's value, and as one that is still open."""
    from IPython.display import display
    from matplotlib import pyplot

    del figure._ipython_display_
    display(figure)
    pyplot.close(figure)


class Solution(Mapping[str, Result]):
    """The results by name, and the checked steps that lead to them. Jupyter shows it as a handout."""

    def __init__(
        self, solved: Solved, shape: tuple[int, ...] | None = None, symbols: Mapping[str, Any] | None = None
    ) -> None:
        self._solved, self._shape, self._symbols = solved, shape, dict(symbols or {})
        self._results = {answer.label: Result(self, answer) for answer in solved.answers}

    def __reduce__(self) -> tuple[Any, ...]:
        """A derivation holds functions, so it is the problem that is kept, to be solved and checked again."""
        return _solved_again, (Carried(self._solved.problem), self._shape, self._symbols)

    def __getitem__(self, name: Any) -> Result:
        if (key := name_of(name)) not in self._results:
            raise KeyError(f"{name} was not asked for; add it to find. The results are: {', '.join(self._results)}.")
        return self._results[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._solved.steps

    @property
    def warnings(self) -> list[str]:
        return [*map(plain, self._solved.warnings), *self._solved.notes]

    @property
    def answers(self) -> View:
        """Just the answers and any warnings, to display."""
        return answers_view(self._solved)

    @property
    def working(self) -> View:
        """The lines from the derived results to the answers, to display."""
        return numbers_view(self._solved)

    @property
    def plots(self) -> View:
        """The handout's plots, to display. These need no matplotlib."""
        return plots_view(self._solved)

    def plot(self, number: int = 0, axes: Any = None) -> Any:
        """One of the handout's plots as a matplotlib figure, drawn on `axes` if they are given."""
        from ..render.writers.pyplot import to_matplotlib

        plots = plots_of(self._solved)
        if not -len(plots) <= number < len(plots):
            remedy = "They are numbered from 0." if plots else "To draw your own, see Result.function."
            raise ProblemError(f"This solution has {len(plots) or 'no'} plot{'s' * (len(plots) != 1)}.", remedy)
        figure = to_matplotlib(plots[number], axes)
        if axes is None and "inline" in sys.modules["matplotlib"].get_backend():
            figure._ipython_display_ = partial(_display_once, figure)
        return figure

    def explore(self, name: Any, values: Sequence[Any] | None = None, *, slider: bool | None = None) -> Any:
        """Vary one given: with a slider where ipywidgets is installed, and otherwise as a family of curves.

        `values` are typed like givens. By default they run from half the given's value to twice it.
        """
        from .exploring import explore

        return explore(self._solved, str(name), values, slider)

    def render(self, format: str = "text", **options: Any) -> str:
        """The handout as text, html, tex, md, json or ipynb. The keywords are those of `save`."""
        return render(self._solved, text_format(format), HandoutOptions.of(options)).decode()

    def save(self, path: str | os.PathLike[str], format: str | None = None, **options: Any) -> None:
        """Write the handout, in the format of the path's suffix.

        The keywords are detail, blanks, question_only, notation, course, author, date, paper, template and fragment.
        """
        save_solution(self._solved, format_named(format, Path(path)), Path(path), HandoutOptions.of(options))

    def _repr_markdown_(self) -> str:
        return self.render("md")

    def __repr__(self) -> str:
        return f"<Solution {', '.join(map(str, self._results.values()))}>"


def _solved_again(problem: Carried[Problem], shape: tuple[int, ...] | None, symbols: Mapping[str, Any]) -> Solution:
    return Solution(solve_problem(problem.content), shape, symbols)
