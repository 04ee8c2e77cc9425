"""The record of a derivation: its steps in order, and what it starts from."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..errors import DerivationError
from ..symbolic.tree.expression import Equation, Expr
from .claims import Stated
from .moves import Move, move
from .names import Names
from .step import Claim, Level, Prose, Step, Table, Text, as_prose


def slug(words: str) -> str:
    return "-".join(re.findall(r"\w+", words.lower().replace("'", "")))


def numbered(name: str, taken: Counter[str]) -> str:
    """The second of a name is name-2."""
    taken[name] += 1
    return name if taken[name] == 1 else f"{name}-{taken[name]}"


class Record:
    """With `check_each`, a step is checked as it is made; otherwise when its status is first asked for."""

    def __init__(self, title: str = "", *, check_each: bool = True) -> None:
        self.title, self.check_each = title, check_each
        self.steps: list[Step] = []
        self.boxed: set[Step] = set()
        self.sequels: dict[Step, list[Table | Prose]] = {}  # what follows a step wherever it is shown
        self.moves: list[Move] = []  # only the outermost: a move that another makes is part of that one
        self.moving, self.names = False, Names(self.steps)
        self._section, self._level = "", Level.MAIN
        self._names_taken: Counter[str] = Counter()

    def section(self, title: str) -> None:
        """Start a new stage of the derivation."""
        self._section = title

    @contextmanager
    def _at_level(self, level: Level) -> Iterator[None]:
        outer, self._level = self._level, max(self._level, level)
        try:
            yield
        finally:
            self._level = outer

    @contextmanager
    def folded(self, fold: bool = True) -> Iterator[None]:
        """Steps made inside are working, which folds away under the next step."""
        with self._at_level(Level.MINOR if fold else Level.MAIN):
            yield

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Steps made inside are small facts, shown only where they are used."""
        with self._at_level(Level.ASIDE):
            yield

    def record(self, equation: Equation, text: Text, claim: Claim, working: tuple[Expr, ...] = ()) -> Step:
        if not isinstance(equation, Equation):
            raise DerivationError(f"{equation} is not an equation. Write Eq(left, right).")
        step = Step(equation, as_prose(text), claim, self._section, self._level, working, self._name_for(equation))
        if self.check_each:
            _ = step.status
        self.steps.append(step)
        return step

    def _name_for(self, equation: Equation) -> str:
        """Folded lines and asides are counted apart, so that more working doesn't rename a result."""
        subject = next((q.name for q in equation.quantities), "")
        kind = {Level.MINOR: "working", Level.ASIDE: "aside"}.get(self._level, "")
        return numbered(".".join(filter(None, (slug(self._section), subject, kind))) or "line", self._names_taken)

    def box(self, step: Step) -> Step:
        """Mark a step as a result."""
        self.boxed.add(step)
        return step

    def comment(self, after: Step, text: Text) -> None:
        """A paragraph to follow a step."""
        self.sequels.setdefault(after, []).append(as_prose(text))

    def tabulate(self, after: Step, caption: Text, header: Iterable[Text], rows: Iterable[Iterable[Text]]) -> None:
        """A table to follow a step."""
        cells = tuple(tuple(map(as_prose, row)) for row in rows)
        self.sequels.setdefault(after, []).append(Table(as_prose(caption), tuple(map(as_prose, header)), cells))

    @move
    def law(self, equation: Equation, text: Text = "") -> Step:
        return self.record(equation, text, Stated((), "law"))

    @move
    def assume(self, equation: Equation, text: Text = "") -> Step:
        return self.record(equation, text, Stated((), "assumption"))

    @move
    def define(self, equation: Equation, text: Text = "") -> Step:
        return self.record(equation, text, Stated((), "definition"))

    @move
    def empirical(self, equation: Equation, text: Text = "", source: str = "") -> Step:
        return self.record(equation, text, Stated((), "empirical", source=source))

    @move
    def quoted(self, equation: Equation, source: str, text: Text = "") -> Step:
        """A result that is taken from the literature, and not derived here."""
        if not isinstance(source, str) or not source.strip():
            raise DerivationError('A quoted result needs its source, such as "Hottel, 1954".')
        return self.record(equation, text or f"From {source}:", Stated((), "quoted", source=source))

    @move
    def given(self, equation: Equation, text: Text = "") -> Step:
        return self.record(equation, text, Stated((), "given"))
