"""A problem, from a file or from keywords."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..problem import problem as read
from ..problem.reader import load_problem
from ..solver.solve import solve_problem
from .inputs import Inputs
from .solution import Solution

if TYPE_CHECKING:
    from .verification import Verification


class Problem:
    """A problem that has been read and understood."""

    def __init__(self, problem: read.Problem) -> None:
        self._problem = problem

    def solve(self) -> Solution:
        return Solution(solve_problem(self._problem))

    def verify(self) -> Verification:
        """Judge the problem's claims."""
        from .verification import Verification

        return Verification(self._problem)

    def __repr__(self) -> str:
        return f"<Problem {self._problem.title or self._problem.source}>"


def load(path: str | os.PathLike[str]) -> Problem:
    """Read a problem file."""
    return Problem(load_problem(Path(path)))


def solve(
    model: str | None = None,
    *,
    given: Mapping[str, Any] | None = None,
    find: Mapping[str, Any] | Sequence[str] | None = None,
    **keys: Any,
) -> Solution:
    """Solve a problem. The other keywords are the model's options, and any other key of a problem file.

    A given is a text such as "5 mm", a pair such as (5, "mm") or (array, "mm"), a pint quantity or a sympy expression.
    """
    inputs = Inputs({"model": model, "given": given, "find": find, **keys})
    if inputs.arrays:
        from .sweep import solve_arrays

        return solve_arrays(inputs)
    return Solution(solve_problem(inputs.problem()), None, inputs.symbols)
