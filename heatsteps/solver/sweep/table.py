"""A problem solved for each row of a table, a block of rows at a time, so that memory doesn't grow with the table."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, zip_longest

import numpy as np

from ...errors import ProblemError
from ...problem.problem import Problem
from ...problem.tables.layout import Row, Sheet
from ...problem.varying import with_options
from ...symbolic.numeric.vectors import Array, Columns, subset
from .columns import layout_of, with_settings
from .outcome import Outcome, reason_of
from .sweeper import Asked, Sweeper

_MOST_ROWS, _MOST_CELLS = 8192, 100_000  # in a block


@dataclass
class Block:
    """Some rows with their answers. `givens` and `answers` are by label, in their columns' units, with NaN for none."""

    lines: list[int]
    cells: list[Sequence[str]]  # by column
    givens: dict[str, Array] = field(default_factory=dict)
    answers: dict[str, Array] = field(default_factory=dict)
    reasons: dict[int, str] = field(default_factory=dict)
    warnings: dict[int, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.lines)


class TableSweep:
    """Iterate for its blocks, once. `questions` are known from the start. `tick` is called during slow blocks."""

    def __init__(
        self, problem: Problem, sheet: Sheet, source: str, keep: Collection[str] = (),
        tick: Callable[[int], None] = lambda rows: None,
    ) -> None:  # fmt: skip
        self.problem, self.sheet, self.source, self.tick = problem, sheet, source, tick
        with self._reading():
            if not (rows := self._next_rows()):
                raise ProblemError("It has no values below its header.", "Add a row for each case.")
            self.problem, self.notes = with_settings(problem, sheet)
            self.layout = layout_of(self.problem, sheet, rows[:200], keep)
        self.units = {column.label: column.unit for column in self.layout.givens}
        self._fixed = {} if self.units else self._one_of_the_givens()
        self._sweeper = lru_cache(maxsize=64)(self._new_sweeper)
        self._sample: Columns = {}
        self._fault: ProblemError | None = None
        self.questions: list[Asked] = []
        self._first: Block | None = self._block(rows)
        if not self.questions:
            assert self._fault is not None
            raise self._fault

    def __iter__(self) -> Iterator[Block]:
        block, self._first = self._first, None
        while block:
            yield block
            with self._reading():
                rows = self._next_rows()
            block = self._block(rows) if rows else None

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except ProblemError as fault:
            raise fault.at(source=self.source) from None

    def _next_rows(self) -> list[Row]:
        return list(islice(self.sheet.rows, max(1, min(_MOST_ROWS, _MOST_CELLS // len(self.sheet.headers)))))

    def _one_of_the_givens(self) -> dict[str, float]:
        """Where only options vary, it stands in for a column."""
        for given in self.problem.givens.values():
            self.units[given.label] = given.units[0].text
            return {given.label: self.problem.display.number(given.quantity, given.values[0], given.units[0])}
        raise ProblemError("Nothing is given.", "Add [given], or columns.", key="given", source=self.problem.source)

    def _block(self, rows: Sequence[Row]) -> Block:
        width = len(self.sheet.headers)
        cells: list[Sequence[str]] = list(islice(zip_longest(*(row.cells for row in rows), fillvalue=""), width + 1))
        block = Block([row.line for row in rows], [*cells, *[("",) * len(rows)] * width][:width])
        for column in self.layout.givens[::-1]:
            numbers, reasons = column.numbers(block.cells[column.place], self.sheet.mark, self.problem.display)
            block.givens[column.label] = numbers
            block.reasons |= reasons
        for place, row in enumerate(rows) if len(cells) > width else ():
            try:
                self.sheet.values(row)
            except ProblemError as fault:
                block.reasons[place] = reason_of(fault)
        numbers = {label: block.givens.get(label, np.full(len(rows), self._fixed.get(label))) for label in self.units}
        for options, places in self._groups(block).items():
            self._solve(options, subset(numbers, places), places, block)
        for question in self.questions:
            block.answers.setdefault(question.label, np.full(len(block), np.nan))
        return block

    def _groups(self, block: Block) -> dict[tuple[str, ...], Array]:
        """The rows that can be read, by their options."""
        if not self.layout.options:
            return {(): np.delete(np.arange(len(block)), list(block.reasons))}
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for place, options in enumerate(zip(*(block.cells[n] for n in self.layout.options.values()), strict=True)):
            groups[options] += [place] * (place not in block.reasons)
        return {options: np.array(places, int) for options, places in groups.items()}

    def _new_sweeper(self, options: tuple[str, ...]) -> Sweeper | ProblemError:
        typed = {name: value for name, value in zip(self.layout.options, options, strict=True) if value}
        try:
            return Sweeper(with_options(self.problem.table, typed), self.problem.source, self.units, self._sample)
        except ProblemError as fault:
            return fault

    def _solve(self, options: tuple[str, ...], numbers: Columns, places: Array, block: Block) -> None:
        if not len(places) and self.questions:
            return
        self._sample = numbers if len(places) else {label: np.ones(1) for label in numbers}
        if isinstance(sweeper := self._sweeper(options), ProblemError):
            self._fault = self._fault or sweeper
            named = f"{sweeper.key}: " * (sweeper.key in self.layout.options)
            block.reasons |= dict.fromkeys(places.tolist(), named + reason_of(sweeper))
            return
        self.questions = self.questions or sweeper.questions
        outcome, rows = sweeper(numbers, self.tick), places.tolist()
        for question in sweeper.questions:
            answers = block.answers.setdefault(question.label, np.full(len(block), np.nan))
            answers[places] = sweeper.answers(question, outcome)
        block.reasons |= {rows[row]: reason for row, reason in outcome.reasons.items()}
        block.warnings |= {rows[row]: warning for row, warning in outcome.warnings.items()}
        for row, text in _other_solutions(sweeper, outcome):
            block.warnings[rows[row]] = f"{block.warnings.get(rows[row], '')} {text}".lstrip()


def _other_solutions(sweeper: Sweeper, outcome: Outcome) -> Iterator[tuple[int, str]]:
    for rank in range(1, len(outcome.solutions)):
        columns = [(question, sweeper.answers(question, outcome, rank)) for question in sweeper.questions]
        for row in np.flatnonzero(~np.isnan(columns[0][1])).tolist():
            stated = (f"{q.label} = {values[row]:.12g} {q.unit_text}".rstrip() for q, values in columns)
            yield row, f"Another solution is {', '.join(stated)}."
