"""The problem from which the versions are made. Each process reads and derives it once."""

import re
import secrets
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from ...derive.step import Prose
from ...errors import ProblemError
from ...problem.choices import Choices
from ...problem.draws import Draw
from ...problem.problem import Problem, Question
from ...render.document.handout import title
from ...render.writers.layout import plain
from ...solver.solution import Solved
from ...solver.solve import solve_problem
from ...verification.reading.rounding import tolerance_of

_MOST_KEPT = 200  # solutions, in one process


@dataclass(frozen=True)
class Source:
    """All that a worker needs to make the master. `token` stands for the rest, which can't be hashed."""

    table: Mapping[str, Any] = field(compare=False)
    notes: tuple[str, ...] = field(compare=False)
    name: str = field(compare=False)
    token: str = field(default_factory=secrets.token_hex)


def kind_of(warning: Prose) -> str:
    """A warning without its numbers."""
    return "".join(piece for piece in warning if isinstance(piece, str))


class Master:
    def __init__(self, source: Source) -> None:
        self.choices = Choices(source.table, list(source.notes), source.name)
        self.varying = self.choices.varying
        try:
            tolerance_of(self.varying.problem)
        except ProblemError as fault:
            raise fault.at(source=source.name) from None
        self._kept: dict[tuple[str, ...], Solved] = {}
        self.title = self.varying.problem.title or _usual_title(self.varying.problem)

    def _problem(self, draw: Draw) -> Problem:
        if self.varying.is_derived_once and not self.varying.sways_derivation:
            return self.varying.given(draw)
        problem, shared = self.varying.read(draw), self.varying.problem.display
        return replace(problem, display=replace(shared, typed=problem.display.typed))  # one system for the class

    def solved(self, draw: Draw) -> Solved:
        """What speaks to the file's author, its claims and the notes of mended slips, is left out."""
        solved = solve_problem(replace(self._problem(draw), claims=(), notes=()))
        if solved.problem.questions:
            return solved
        usual = tuple(Question(answer.label, answer.quantity) for answer in solved.answers if answer.values)
        return solve_problem(replace(solved.problem, questions=usual))  # those of the usual results that are numbers

    def keep(self, draw: Draw, solved: Solved) -> None:
        """In case it falls to this process to write the version that it has tried."""
        if len(self._kept) < _MOST_KEPT:
            self._kept[tuple(draw.values())] = solved

    def version(self, draw: Draw, number: int) -> Solved:
        solved = self._kept.pop(tuple(draw.values()), None) or self.solved(draw)
        return replace(solved, problem=replace(solved.problem, title=f"{self.title} (version {number})"))

    def own_warnings(self) -> frozenset[str]:
        """The kinds of warning of the problem as its author stated it, who is taken to mean them."""
        with suppress(ProblemError):
            if self.choices.stated:
                return frozenset(map(kind_of, solve_problem(self.choices.stated).warnings))
        return frozenset()

    def stale_words(self) -> Iterator[str]:
        """A warning for each varied value that the statement spells out, and so would get wrong."""
        if (stated := self.choices.stated) is None:
            return
        varied = {given.quantity.name for givens in self.varying.givens.values() for given in givens}
        fixed = {text for name, given in stated.givens.items() if name not in varied for text in given.typed}
        words = f"{stated.title} {stated.statement}"
        for given in (given for given in stated.givens.values() if given.label in self.choices.values):
            text = given.typed[0].partition(" (at ")[0]
            pattern = r"\s*".join(map(re.escape, re.findall(r"[\d.,]+|[^\s\d.,]+", text)))
            if text not in fixed and re.search(rf"(?<![\w.,]){pattern}(?![\w/]|[.,]\d)", words, re.IGNORECASE):
                yield f"The text says {text}, but {given.label} varies. Write {{{given.label}}} there instead."


def _usual_title(problem: Problem) -> str:
    """A handout's own would head a question sheet as a worked solution."""
    return plain(title(problem)).replace("Worked solution", "Problem")


@lru_cache(maxsize=2)
def master_of(source: Source) -> Master:
    return Master(source)
