"""A solution whose givens are numpy arrays."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import ProblemError
from ..problem.givens import MAX_ROWS
from ..problem.measurements import MAX_MEASUREMENTS
from ..problem.parts import at_key
from ..problem.problem import Problem
from ..problem.varying import number_text
from ..solver.solution import Answer, Solved
from ..solver.solve import solve_problem
from ..solver.sweep.outcome import Remarks
from ..solver.sweep.sweeper import Asked, Sweeper
from ..symbolic.units.reading import read_unit
from .foreign_units import is_pint, to_pint, unit_text
from .inputs import Inputs
from .result import Result
from .solution import Solution

_MOST_SHOWN = 20  # rows, in the handout's table
_MOST_KEPT = 8
_kept: dict[str, Sweeper] = {}  # the latest problems, derived and compiled. One that is in use is taken out


def solve_arrays(inputs: Inputs) -> Solution:
    """Arrays of measurements, arrays beside lists, and answers that are formulas are the business of lists."""
    assert inputs.shape is not None
    columns = {array.label: _numbers(array.label, array.values, inputs.shape) for array in inputs.arrays}
    for array in inputs.arrays:
        array.table[array.name] = "1"
    units = {array.label: array.unit for array in inputs.arrays}
    key, count = repr((inputs.table, units)), np.prod(inputs.shape)
    try:
        sweeper = _kept.pop(key, None) or Sweeper(inputs.table, "", units, columns)
    except ProblemError as fault:
        if count > MAX_MEASUREMENTS:
            raise
        try:
            problem = inputs.problem()
            return Solution(solve_problem(problem), inputs.shape if problem.is_table else None, inputs.symbols)
        except ProblemError as other:
            raise (fault if count > MAX_ROWS else other) from None
    sweep = Sweep(sweeper, columns, inputs.shape, inputs.symbols)
    if sweeper.is_general:
        _kept[key] = sweeper
        for old in list(_kept)[:-_MOST_KEPT]:
            _kept.pop(old, None)
    return sweep


def _numbers(label: str, values: Any, shape: tuple[int, ...]) -> Any:
    with at_key(f"given.{label}"):
        if np.asarray(values).dtype.kind not in "fiu":
            raise ProblemError(f"It is an array of {np.asarray(values).dtype}.", "Give real numbers.")
        if 0 in shape:
            raise ProblemError("The array is empty.", "Give it at least one value.")
    own = values.astype(float).filled(np.nan) if hasattr(values, "filled") else np.asarray(values, dtype=float)
    return np.broadcast_to(own, shape).reshape(-1)


def _index(row: int, shape: tuple[int, ...]) -> Any:
    return row if len(shape) == 1 else tuple(map(int, np.unravel_index(row, shape)))


class ByIndex(Mapping[Any, str]):
    """Sentences about some elements, by their index in the arrays."""

    def __init__(self, remarks: Remarks, shape: tuple[int, ...]) -> None:
        self._remarks, self._shape = remarks, shape

    def __getitem__(self, index: Any) -> str:
        try:
            return self._remarks[int(np.ravel_multi_index(np.atleast_1d(index), self._shape))]
        except (KeyError, TypeError, ValueError):
            raise KeyError(index) from None

    def __iter__(self) -> Iterator[Any]:
        return (_index(row, self._shape) for row in self._remarks)

    def __len__(self) -> int:
        return len(self._remarks)

    def __repr__(self) -> str:
        first = [f"{_index(row, self._shape)}: {self._remarks[row]!r}" for row in self._remarks.rows[:3].tolist()]
        return "{" + ", ".join(first + [f"... {len(self) - 3:,} more"] * (len(self) > 3)) + "}"


class _Rows:
    """All the rows' answers, and the givens of a few."""

    def __init__(self, sweeper: Sweeper, columns: Mapping[str, Any], shape: tuple[int, ...]) -> None:
        self.sweeper, self.shape, self.outcome = sweeper, shape, sweeper(columns)
        if not len(some := self.outcome.some_solved(_MOST_SHOWN if sweeper.varying.is_derived_once else 1)):
            first = f"At index {_index(0, shape)}: {self.outcome.reasons[0]}"
            raise ProblemError(f"No element of the arrays can be solved. {first}", key="given")
        self._some = {label: values[some].tolist() for label, values in columns.items()}

    @cached_property
    def shown(self) -> Solved:
        """For the handout: the few rows as lists or, if they can't share a derivation, the first of them."""
        varying, units = self.sweeper.varying, self.sweeper.units
        lists = {label: [_typed(number, units[label]) for number in some] for label, some in self._some.items()}
        try:
            solved = solve_problem(varying.read(lists)) if varying.is_derived_once else None
        except ProblemError:
            solved = None
        solved = solved or solve_problem(varying.read({label: texts[0] for label, texts in lists.items()}))
        if solved.problem.rows == self.outcome.count:
            return solved
        note = f"This shows {solved.problem.rows} of the {self.outcome.count:,} rows."
        return replace(solved, notes=(*solved.notes, note, *self.summary()))

    def summary(self) -> list[str]:
        outcome, found = self.outcome, []
        for what, remarks in (("No solution", outcome.reasons), ("A warning", outcome.warnings)):
            for count, row, sentence in remarks.kinds():
                where = f"{'first ' * (count > 1)}at index {_index(row, self.shape)}"
                found.append(f"{what} in {count:,} of {outcome.count:,} rows, {where}: {sentence}")
        if len(outcome.solutions) > 1:
            count = int(np.count_nonzero(~np.isnan(outcome.solutions[1][outcome.wanted[0]])))
            found.append(f"Several solutions in {count:,} of {outcome.count:,} rows: see other_values.")
        return found


class SweptResult(Result):
    """Each value is an array of the givens' shape, with NaN where there is no solution."""

    def __init__(self, solution: Sweep, rows: _Rows, asked: Asked) -> None:
        self._solution = solution
        self._rows, self._asked, self._shape = rows, asked, rows.shape
        self._display = rows.sweeper.varying.problem.display

    @cached_property
    def _problem(self) -> Problem:
        return self._rows.shown.problem

    @cached_property
    def _answer(self) -> Answer:  # type: ignore[override]
        return next(answer for answer in self._rows.shown.answers if answer.label == self.name)

    def _in(self, asked: Asked, rank: int = 0) -> Any:
        return self._rows.sweeper.answers(asked, self._rows.outcome, rank).reshape(self._shape)

    @property
    def name(self) -> str:
        return self._asked.label

    @property
    def unit(self) -> str:
        return self._asked.unit_text

    @cached_property
    def value(self) -> Any:
        return self._in(self._asked)

    @property
    def other_values(self) -> list[Any]:
        """An array for each further physical solution, with NaN where there is none."""
        return [self._in(self._asked, rank) for rank in range(1, len(self._rows.outcome.solutions))]

    def to(self, unit: Any) -> Any:
        text = unit_text(unit) if is_pint(unit) else str(unit)
        return self._in(replace(self._asked, unit=read_unit(text, self._asked.unit.dimension))).copy()

    @property
    def quantity(self) -> Any:
        quantity, unit = self._asked.quantity, self._asked.unit
        shift = unit.zero() - self._display.zero(quantity, unit) if quantity.is_temperature else 0.0
        values = self._rows.outcome.solutions[0][quantity.name] + shift
        return to_pint(values.reshape(self._shape), unit, quantity.is_temperature)

    def __float__(self) -> float:
        raise TypeError(f"{self.name} is not a single number.")

    def _repr_latex_(self) -> None:
        return None

    def __str__(self) -> str:
        figures = {"float_kind": lambda number: f"{number:.{self._display.figures}g}"}
        shown = np.array2string(self.value, separator=", ", threshold=8, formatter=figures)  # type: ignore[arg-type]
        return f"{self.name} = {' '.join(shown.split())} {self.unit}".rstrip()


class Sweep(Solution):
    """`reasons` says why each element that is NaN has no solution, and `row_warnings` what is amiss with others."""

    def __init__(
        self, sweeper: Sweeper, columns: Mapping[str, Any], shape: tuple[int, ...], symbols: Mapping[str, Any]
    ) -> None:
        self._columns, self._symbols = {label: values.copy() for label, values in columns.items()}, dict(symbols)
        self._rows = rows = _Rows(sweeper, columns, shape)
        self.reasons, self.row_warnings = ByIndex(rows.outcome.reasons, shape), ByIndex(rows.outcome.warnings, shape)
        self._results = {asked.label: SweptResult(self, rows, asked) for asked in sweeper.questions}

    def __reduce__(self) -> tuple[Any, ...]:
        sweeper = self._rows.sweeper
        return _swept_again, (sweeper.varying.table, sweeper.units, self._columns, self._rows.shape, self._symbols)

    @cached_property
    def _solved(self) -> Solved:  # type: ignore[override]
        return self._rows.shown

    @property
    def warnings(self) -> list[str]:
        """One for each kind of reason and of warning, with how many rows it is about."""
        return [*self._rows.summary(), *self._rows.sweeper.varying.problem.notes]

    def __repr__(self) -> str:
        counts = ((len(self.reasons), "no solution"), (len(self.row_warnings), "a warning"))
        return super().__repr__()[:-1] + "".join(f"; {n:,} with {what}" for n, what in counts if n) + ">"


def _swept_again(table: Mapping[str, Any], units: Mapping[str, str], columns: Mapping[str, Any], *rest: Any) -> Sweep:
    return Sweep(Sweeper(table, "", units, columns), columns, *rest)


def _typed(number: float, unit: str) -> str:
    """As Python prints it, unless that could be taken for thousands."""
    text = repr(number).removesuffix(".0")
    return (
        number_text(number, unit) if len(text.partition(".")[2]) == 3 and abs(number) >= 1 else f"{text} {unit}".strip()
    )
