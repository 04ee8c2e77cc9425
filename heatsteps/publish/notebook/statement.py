"""A problem as a notebook states it: its settings in one cell, and its givens and questions in another."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ...errors import Faults, ProblemError
from ...problem.drafts import Draft, read_drafts
from ...problem.names import local_name
from ...problem.problem import Problem
from ...problem.reader import read_problem
from ...solver.solution import Solved
from ...solver.solve import find_rows, solve_problem
from ...symbolic.numeric.significant_figures import digits
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.unit import Unit
from .cells import Cell, code, dictionary
from .code import comment, literal

_SETTINGS = ("constants", "units", "figures", "tolerance")  # the rest only dress a handout


@dataclass(frozen=True)
class Statement:
    """A part's givens and questions stand with the others, under names such as `a.L`."""

    problem: Mapping[str, Any]
    given: Mapping[str, Any]
    find: Mapping[str, str] | list[str]

    def solved(self) -> Solved:
        return solve_problem(read_problem({**self.problem, "given": self.given, "find": self.find}))

    def givens_cell(self, problem: Problem) -> Cell:
        meanings = {name: comment(words) for name in self.given if (words := _meaning(problem, name))}
        find = dictionary("find", self.find) if isinstance(self.find, Mapping) else f"find = {literal(self.find)}"
        return code(dictionary("given", self.given, meanings), find, tag="givens")


def _meaning(problem: Problem, label: str) -> str:
    prefix, _, name = label.rpartition(".")
    part = next((part for part in problem.parts if part.name == prefix), None)
    return part.names[local].meaning if part and (local := local_name(part.study, name)) else ""


def _settings(draft: Draft) -> dict[str, Any]:
    options = {name: value for name, value in draft.options.items() if name != "data"}
    lists = {key: getattr(draft, key) for key in ("like", "without", "equations", "symbols")}
    return {**({"model": draft.model.name} if draft.model else {}), **options, **{k: v for k, v in lists.items() if v}}


def statement_of(solved: Solved) -> Statement:
    """A file of measurements is written into the givens, so that the notebook stands alone."""
    problem = solved.problem
    settings, top, parts = read_drafts(problem.table, [], Faults())
    studies = {part.name: part.study for part in problem.parts}
    given: dict[str, Any] = {}
    for draft in (top, *parts):
        columns = studies[draft.name].setting.measurements if "data" in draft.options else {}
        read = {n: [f"{v!r} {unit}".strip() for v, unit in c.readings] for n, c in columns.items() if not c.fault}
        given |= {f"{draft.name}.{name}".lstrip("."): value for name, value in {**draft.given, **read}.items()}
    table = _settings(top) | ({"part": {draft.name: _settings(draft) for draft in parts}} if parts else {})
    table |= {key: settings[key] for key in _SETTINGS if key in settings}
    answers = solved.answers if problem.questions else ()
    if any(question.unit is not None for question in problem.questions):
        return Statement(table, given, {answer.label: answer.unit_text for answer in answers})
    return Statement(table, given, [answer.label for answer in answers])


def typed(problem: Problem, quantity: Quantity, value: float, unit: Unit | None = None) -> str:
    unit = problem.display.unit(quantity) if unit is None else unit
    return f"{digits(problem.display.number(quantity, value, unit), 4, pad=False)} {unit.text}".strip()


def with_typical_values(statement: Statement, solved: Solved) -> tuple[Statement, Solved] | None:
    """A symbolic problem, with a number for each name that its answers hold."""
    problem = solved.problem
    if not solved.answers or problem.symbols:
        return None
    found = find_rows(problem, [answer.quantity.name for answer in solved.answers])[0]
    free = {name for names in found.depends.values() for name in names}
    inputs = [quantity for name, quantity in problem.quantities.items() if name in free]
    if not inputs or any(quantity.unit is None for quantity in inputs):
        return None
    for values in ({quantity.name: quantity.typical for quantity in inputs}, found.states[0].values):
        given = {**statement.given, **{q.name: typed(problem, q, values[q.name]) for q in inputs}}
        trial = replace(statement, given=given, find=statement.find or [a.label for a in solved.answers])
        with suppress(ProblemError):
            return trial, trial.solved()
    return None
