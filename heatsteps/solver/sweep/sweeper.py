"""Solves rows: by the plans of earlier rows where they serve, and otherwise by the solver, which yields a new plan."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ...derive.step import plain
from ...errors import CheckError, ProblemError, listed
from ...problem.display import Display
from ...problem.problem import Problem, Question
from ...problem.varying import Varying, number_text
from ...symbolic.effort import limited
from ...symbolic.numeric.vectors import Array, Columns, subset
from ...symbolic.units.unit import Unit
from ..search.replay import dependence
from ..search.solutions import Found, TooFew, search
from ..solution import Answer, Solved
from ..solve import solve_problem
from ..state import State
from .batch import one_row
from .compiling import Unsupported
from .criteria import row_warnings
from .outcome import Outcome, reason_of
from .program import Program
from .stages import is_custom, within

BLOCK = 32768  # rows: enough to outweigh the interpreter, and few enough to stay in the processor's cache
_MOST_PROGRAMS, _MOST_TRIED = 40, 40


@dataclass(frozen=True)
class Asked(Question):
    """A question whose unit is settled."""

    unit: Unit = Unit()
    unit_text: str = ""

    def numbers(self, values: Array, display: Display) -> Array:
        """SI values in its unit."""
        if zero := display.zero(self.quantity, self.unit):
            values = values - zero
            values[abs(values) < 1e-12 * zero] = 0
        return values if self.unit.factor == 1 else values / self.unit.factor


class Sweeper:
    """`units` and `sample` hold each swept label's unit, and some of its numbers. `solved` is one row, fully worked."""

    def __init__(self, table: Mapping[str, Any], source: str, units: Mapping[str, str], sample: Columns) -> None:
        self.units = units
        self.varying = self._read(table, source, sample)
        self.programs: list[Program] = []
        self._fruitless = self._wait = 0  # plans that served no other row, and rows to solve before another is made
        self.solved = self._first_solution(sample)
        asked = self.varying.problem.questions or (self.solved.answers if self.solved else ())
        self.questions = [_with_unit(question, self.varying.problem.display) for question in asked]
        self.wanted = list(dict.fromkeys(question.quantity.name for question in self.questions))

    def _read(self, table: Mapping[str, Any], source: str, sample: Columns) -> Varying:
        """Any number in range will do to read the problem by."""
        first = {label: float(np.nan_to_num(values[0], nan=1, posinf=1, neginf=1)) for label, values in sample.items()}
        with suppress(ProblemError):
            return Varying(table, [], source, {label: (first[label], unit) for label, unit in self.units.items()})
        try:
            return Varying(table, [], source, {label: (1.0, unit) for label, unit in self.units.items()})
        except ProblemError as fault:
            for each in (fault, *fault.others):
                each.cause, each.remedy = (re.sub(r"\b10{3,}e-\d+", "1", text) for text in (each.cause, each.remedy))
            raise

    @property
    def is_general(self) -> bool:
        """Whether it would serve other rows as well as one that was made for them."""
        return (
            bool(self.solved) and self.varying.is_derived_once and not any(map(is_custom, self.varying.problem.parts))
        )

    def typed(self, numbers: Mapping[str, float]) -> dict[str, str]:
        for label in (label for label, number in numbers.items() if not np.isfinite(number)):
            raise ProblemError(f"{label} is not a number.", "Give it a value.")
        return {label: f"{number:.17e} {self.units[label]}".strip() for label, number in numbers.items()}

    def problem(self, numbers: Mapping[str, float]) -> Problem:
        """One row's."""
        try:
            return self.varying.given(self.typed(numbers))
        except ProblemError as fault:
            for number in numbers.values():
                fault.cause = fault.cause.replace(f"{number:.17e}", f"{number:.12g}")
            raise

    def _trials(self, sample: Columns) -> Iterator[dict[str, float]]:
        """Rows from all over the sample. Any one may be special, so the last are near it but not in it."""
        count = len(next(iter(sample.values())))
        places = np.unique(np.linspace(0, count - 1, min(count, _MOST_TRIED)).astype(int))
        yield from (one_row(sample, place) for place in places)
        for place in places[:3]:
            row = one_row(sample, place)
            yield {label: row[label] * (0.99 - 0.002 * n) or 0.01 * (n + 1) for n, label in enumerate(row)}

    def _first_solution(self, sample: Columns) -> Solved | None:
        """None if no trial has one, though later rows may. What would be wrong with every row is raised."""
        faults: list[ProblemError] = []
        failures = 0
        for numbers in self._trials(sample):
            try:
                return _in_numbers(solve_problem(self.problem(numbers)))
            except ProblemError as fault:
                faults.append(fault)
            except CheckError:
                failures += 1
                if failures > 1:  # one row may be extreme; a wrong derivation fails in all
                    raise
            if sum(isinstance(fault, TooFew) for fault in faults) > 4:
                break
        lacking = [fault for fault in faults if isinstance(fault, TooFew)]
        if lacking or not self.varying.problem.questions:
            raise (lacking or faults)[0].at(source=self.varying.source)
        return None

    def __call__(self, columns: Columns, tick: Callable[[int], None] = lambda rows: None) -> Outcome:
        """`columns` hold each label's numbers, in its unit. `tick` is told the number of each row that is slow."""
        count = len(next(iter(columns.values())))
        outcome = Outcome(self.wanted, count)
        for start in range(0, count, BLOCK):
            block, rows = subset(columns, slice(start, start + BLOCK)), np.arange(start, min(start + BLOCK, count))
            self._block(block, rows, outcome, tick)
        return outcome

    def answers(self, question: Asked, outcome: Outcome, rank: int = 0) -> Array:
        """In the question's unit, for each row's first solution or a later one."""
        return question.numbers(outcome.solutions[rank][question.quantity.name], self.varying.problem.display)

    def _block(self, numbers: Columns, rows: Array, outcome: Outcome, tick: Callable[[int], None]) -> None:
        (givens, tests), valid = self._in_si(numbers), np.True_
        for passed in (passed for passed in tests if not passed.all()):
            failed, valid = valid & ~passed, valid & passed
            outcome.reasons.add(rows[failed], partial(self._impossible, subset(numbers, failed)))
        if not valid.all():
            numbers, givens, rows = subset(numbers, valid), subset(givens, valid), rows[valid]
        waiting: list[Program] = list(self.programs)
        new, start = None, 0
        while start < len(rows):
            if not waiting:
                tick(int(rows[start]))
                found = self._singly(one_row(numbers, start), one_row(givens, start), int(rows[start]), outcome)
                new = found and self._compiled(found, list(givens))
                waiting, start = [new] if new else [], start + 1
                continue
            numbers, givens, rows = (
                subset(numbers, slice(start, None)),
                subset(givens, slice(start, None)),
                rows[start:],
            )
            left, start = (program := waiting.pop(0)).run(givens, rows, outcome), 0
            if program is new:
                self._judge(program, len(left) < len(rows))
            numbers, givens, rows = subset(numbers, left), subset(givens, left), rows[left]
        if waiting and waiting[0] is new:  # no row was left to try it on
            self.programs.append(waiting[0])

    def _in_si(self, numbers: Columns) -> tuple[dict[str, Array], list[Array]]:
        """Also, for each test of a given's range, the rows that pass it."""
        display, givens, tests = self.varying.problem.display, {}, []
        for label, values in numbers.items():
            least, most = values.min(), values.max()
            if not -1e100 < least <= most < 1e100:
                tests.append(abs(values) < 1e100)
            for given in self.varying.givens[label]:
                factor, zero = given.units[0].factor, display.zero(given.quantity, given.units[0])
                own = values if factor == 1 else values * factor
                givens[given.quantity.name] = own = own + zero if zero else own
                if any(end * factor + zero not in given.quantity.range for end in (least, most)):
                    tests.append(within(given.quantity.range, own))
        return givens, tests

    def _impossible(self, numbers: Columns, place: int) -> str:
        try:
            self.problem(one_row(numbers, place))
        except ProblemError as fault:
            return reason_of(fault)
        return "A given is too large."

    def _singly(self, numbers: dict[str, float], givens: dict[str, float], row: int, outcome: Outcome) -> Found | None:
        """Gives the solution, if other rows can use its plan."""
        outcome.singly += 1
        try:
            found = self._search(numbers, givens)
        except ProblemError as fault:
            if not self._is_special(givens):
                outcome.reasons.say(row, reason_of(fault))
                return None
            found = None
        if found is None:
            self._afresh(numbers, row, outcome)
            return None
        self._enter(found.states, row, outcome)
        for text in (*(text for state in found.states for text in row_warnings(state, self.wanted)), *found.notes):
            outcome.warnings.say(row, text)
        return found

    def _search(self, numbers: Mapping[str, float], givens: dict[str, float]) -> Found | None:
        if not self.varying.is_derived_once:
            return None
        self.solved = self.solved or _in_numbers(solve_problem(self.problem(numbers)))
        system = self.solved.states[0][0].system
        with limited("Solving it", system.problem.shares):
            found = search(system, system.problem.values() | givens, self.wanted)
        for name in (name for name in self.wanted if found.depends[name]):
            raise ProblemError(f"Here {name} depends on {listed(found.depends[name])}.", "Give that too.")
        return found

    def _is_special(self, givens: Mapping[str, float]) -> bool:
        """A model may derive another way where a fraction, such as a view factor, is exactly 0 or 1."""
        if any(map(is_custom, self.varying.problem.parts)):
            return True
        quantities = self.varying.problem.quantities
        return any(value in (0, 1) and quantities[name].range.high == 1 for name, value in givens.items())

    def _afresh(self, numbers: Mapping[str, float], row: int, outcome: Outcome) -> None:
        try:
            typed = {label: number_text(number, self.units[label]) for label, number in numbers.items()}
            solved = _in_numbers(solve_problem(replace(self.varying.read(typed), questions=tuple(self.questions))))
        except ProblemError as fault:
            outcome.reasons.say(row, reason_of(fault))
            return
        except CheckError as fault:
            outcome.reasons.say(row, f"An internal check failed, so no answer is given. {fault}")
            return
        self._enter(solved.states[0], row, outcome)
        for words in solved.warnings:
            outcome.warnings.say(row, plain(words))

    def _enter(self, states: Sequence[State], row: int, outcome: Outcome) -> None:
        for rank, state in enumerate(states):
            outcome.enter(rank, np.array([row]), {name: state.values[name] for name in self.wanted})

    def _compiled(self, found: Found, swept: list[str]) -> Program | None:
        self._wait -= 1
        if self._wait >= 0 or len(self.programs) >= _MOST_PROGRAMS:
            return None
        try:
            return Program(found, swept, self.wanted)
        except Unsupported:
            self._judge(None, False)
            return None

    def _judge(self, program: Program | None, is_fruitful: bool) -> None:
        """Where plans keep failing to serve other rows, they are made more and more rarely."""
        if program and is_fruitful:
            self.programs.append(program)
        self._fruitless = 0 if is_fruitful else self._fruitless + 1
        self._wait = min(2**self._fruitless // 4, 128)


def _in_numbers(solved: Solved) -> Solved:
    """With nothing asked, a usual result that stays a formula, such as a profile, is left out."""
    if not solved.problem.questions and (numbers := tuple(answer for answer in solved.answers if answer.values)):
        return replace(solved, answers=numbers)
    if not solved.answers:
        raise TooFew("Nothing is asked.", 'Say what to find, like find = ["Q"].', key="find")
    for answer in (answer for answer in solved.answers if not answer.values):
        name = answer.quantity.name
        free = listed(dependence(solved.states[0][0], [name])[name])
        raise TooFew(
            f"{answer.label} would be a formula in {free}, and not a number.", f"Give {free} too.", key="given"
        )
    return solved


def _with_unit(asked: Question | Answer, display: Display) -> Asked:
    unit = display.unit(asked.quantity) if asked.unit is None else asked.unit
    return Asked(asked.label, asked.quantity, unit, unit.text if asked.unit_text is None else asked.unit_text)
