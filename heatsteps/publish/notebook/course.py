"""Writes the course of tutorials from its sources: `python -m heatsteps.publish.notebook.course notebooks`."""

import re
import sys
import tomllib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from ...problem.reader import load_problem, read_problem
from ...render.files import save
from ...solver.solution import Solved
from ...solver.solve import solve_problem
from .cells import Cell, code, text, to_node, written
from .exercises import Exercise
from .kernel import kernel
from .lesson import Experiment, Notebook, Teaching, exercise_cells

_INDEX = """\
# Tutorials

A first course in heat and mass transfer, in teaching order. In each notebook you make the derivation in live sympy,
change a number or a boundary condition, and answer exercises that are judged as you type them. The solution versions
have the exercises answered, and can be read without running them.

```sh
pip install ".[notebook]" jupyterlab    # in the repository's folder
jupyter lab notebooks
```

| | tutorial | you learn | |
| --- | --- | --- | --- |
{rows}

These files are generated from `sources/`.
[Notebooks](../docs/notebooks.md) says how, and how to get a notebook of any problem.
"""


@dataclass(frozen=True)
class Tutorial:
    """Its source has a `problem` (a table or a path) and the keys of `Teaching`; or else a `text` of its own."""

    path: Path

    @cached_property
    def source(self) -> dict[str, Any]:
        return tomllib.loads(self.path.read_text(encoding="utf-8"))

    @cached_property
    def solved(self) -> Solved:
        problem = self.source["problem"]
        return solve_problem(
            load_problem(self.path.parent / problem) if isinstance(problem, str) else read_problem(problem)
        )

    @cached_property
    def teaching(self) -> Teaching:
        keys = {key: self.source[key] for key in ("title", "aim", "notes", "explore", "observe") if key in self.source}
        experiment = Experiment(**self.source["experiment"]) if "experiment" in self.source else None
        exercises = [Exercise(**{"general": True, **table}) for table in self.source["exercise"]]
        return Teaching(**keys, experiment=experiment, exercises=exercises)

    @cached_property
    def _notebook(self) -> Notebook:
        return Notebook(self.solved, teaching=self.teaching)

    def cells(self, student: bool) -> list[Cell]:
        if "text" not in self.source:
            return self._notebook.cells(student)
        pieces = re.split(r"(?ms)^```python\n(.*?)^```$", self.source["text"])
        cells = [code(piece.strip()) if index % 2 else text(piece.strip()) for index, piece in enumerate(pieces)]
        return [text(f"# {self.teaching.title}"), *cells, *exercise_cells(self.teaching.exercises, student)]

    @property
    def name(self) -> str:
        return f"{self.path.stem}.ipynb"


def tutorials(folder: Path) -> list[Tutorial]:
    return [Tutorial(path) for path in sorted((folder / "sources").glob("*.toml"))]


def index(course: list[Tutorial]) -> str:
    rows = (
        f"| {number} | [{each.teaching.title}]({each.name}) | {each.source['summary']} "
        f"| [solution](solutions/{each.name}) |"
        for number, each in enumerate(course, 1)
    )
    return _INDEX.format(rows="\n".join(rows))


def write(folder: Path, names: list[str]) -> None:
    """With `names`, only the tutorials whose names begin so."""
    course = tutorials(folder)
    with kernel() as run:
        for each in (each for each in course if each.name.startswith(tuple(names or [""]))):
            solution = run(to_node(each.cells(student=False)))
            save(folder / each.name, written(to_node(each.cells(student=True))).encode())
            save(folder / "solutions" / each.name, written(solution).encode())
    save(folder / "README.md", index(course).encode())


if __name__ == "__main__":
    write(Path(sys.argv[1]), sys.argv[2:])
