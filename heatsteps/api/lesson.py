"""What a notebook runs on: a model's symbols to derive with, and a solver for the lines that come out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..derive.step import Step
from ..errors import ProblemError, suggest
from ..problem.givens import read_given, read_question
from ..problem.problem import Problem
from ..publish.notebook.worksheet import Worksheet
from ..solver.revision import is_as_modelled, revised
from ..solver.solve import solve_problem
from ..symbolic.algebra.fingerprint import digest
from ..symbolic.tree.quantity import Quantity
from .inputs import Inputs
from .solution import Solution

Lines = Sequence[Step] | Mapping[str, Sequence[Step]]
_OUTDATED = (
    "The lines above were derived for other givens or options, and don't all apply now, so the model's own were used. "
    "To see their derivation, display the solution."
)


class Lesson:
    """A problem whose derivation you make yourself. It takes the keywords of `solve`."""

    def __init__(self, model: str | None = None, **keys: Any) -> None:
        self._keys = {"model": model, **keys}
        self._problem = Inputs(self._keys).problem()

    def derivation(self, part: str = "") -> Worksheet:
        """An empty derivation that knows the symbols of the model, or of one part's."""
        parts = {part.name: part for part in self._problem.parts}
        if part not in parts:
            raise ProblemError(f'There is no part "{part}" with a model.', suggest(part, parts, "parts"))
        return Worksheet(self._problem, parts[part])

    def solve(
        self,
        given: Mapping[str, Any] | None = None,
        find: Mapping[str, Any] | Sequence[str] | None = None,
        *,
        using: Lines,
        original: str = "",
    ) -> Solution:
        """Solve the lines in `using` (in a problem of parts, a list for each) for whatever is unknown.

        While every line is one of the model's own, the rest of the model stands behind them, such as the correlation
        for another regime. Once a line differs, only these lines are used. `original` is the digest of a
        notebook's lines as it was written: it tells lines that you changed from lines that new givens have outdated.
        """
        lines = dict(using) if isinstance(using, Mapping) else {"": using}
        parts = {part.name: part for part in self._problem.parts}
        for name, steps in lines.items():
            if (name not in parts and steps) or not all(isinstance(step, Step) for step in steps):
                raise ProblemError("It must hold lines of a derivation, by part if there are parts.", key="using")
        edited = {n: steps for n, steps in lines.items() if steps and not is_as_modelled(parts[n].study, steps)}
        is_outdated = edited and digest(step.equation for steps in lines.values() for step in steps) == original
        edited = {} if is_outdated else edited
        keys = self._keys | {key: value for key, value in (("given", given), ("find", find)) if value is not None}
        own = {
            f"{part}.{q.name}".lstrip("."): q
            for part, steps in edited.items()
            for step in steps
            for q in step.equation.quantities
            if q.name not in parts[part].names
        }
        inputs = Inputs(keys)
        apart = _set_apart(inputs.table, own)
        problem = _with_own(revised(inputs.problem(), edited), *apart)
        if is_outdated:
            problem = replace(problem, notes=(*problem.notes, _OUTDATED))
        return Solution(solve_problem(problem), inputs.shape)

    def __repr__(self) -> str:
        return f"<Lesson {'; '.join(part.study.title for part in self._problem.parts)}>"


def _set_apart(table: dict[str, Any], own: Mapping[str, Quantity]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Take out the givens and questions in names that the model doesn't know."""
    find = table.get("find") or {}
    find = table["find"] = (
        dict(find) if isinstance(find, Mapping) else dict.fromkeys([find] if isinstance(find, str) else find)
    )
    given = table.get("given", {})
    return {n: given.pop(n) for n in own if n in given}, {n: find.pop(n) for n in own if n in find}


def _with_own(problem: Problem, given: Mapping[str, Any], find: Mapping[str, Any]) -> Problem:
    quantities, ice_point = problem.quantities, problem.display.ice_point
    givens = {name: read_given(name, quantities[name], value, ".", ice_point) for name, value in given.items()}
    questions = [read_question(name, quantities[name], unit) for name, unit in find.items()]
    return replace(problem, givens={**problem.givens, **givens}, questions=(*problem.questions, *questions))
