"""The exceptions that heatsteps raises."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

MAX_FAULTS = 20
_LONGEST_PIECE = 600


class HeatstepsError(Exception):
    """Base of every error that heatsteps raises on purpose."""

    def _render_traceback_(self) -> list[str]:
        """What IPython shows: the user's own lines and the message, without the frames of the package."""
        import os.path
        import traceback

        frames = traceback.extract_tb(self.__traceback__)[1:]  # the first is IPython's
        own = [frame for frame in frames if not frame.filename.startswith(os.path.dirname(__file__) + os.sep)]
        return [*(f"line {frame.lineno}: {frame.line}" for frame in own[:1]), f"{type(self).__name__}: {self}"]


class Source(str):
    """The name of a file that knows on which line each of its keys stands."""

    def line_of(self, key: str) -> int | None:
        raise NotImplementedError


class ProblemError(HeatstepsError):
    """The input is at fault. The message names the file, the line, the key, the cause and the remedy.

    It is the first of a file's faults, and `others` holds the rest. The message gives each a line of its own.
    """

    def __init__(self, cause: str, remedy: str = "", *, key: str = "", source: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.key, self.source = cause, remedy, key, source
        self.others: list[ProblemError] = []

    @property
    def line(self) -> int | None:
        """Where the fault stands in its file, if that is known."""
        if match := re.fullmatch(r"line (\d+)", self.key):
            return int(match[1])
        return self.source.line_of(self.key) if self.key and isinstance(self.source, Source) else None

    def at(self, key: str = "", source: str = "") -> ProblemError:
        """Fill in the place, for callers who know it better than the code that found the fault."""
        self.key, self.source = self.key or key, self.source or source
        for other in self.others:
            other.at(key, source)
        return self

    def _message(self) -> str:
        line = f"line {self.line}" if self.line else ""
        file = ", ".join(filter(None, (self.source, line)))
        place = "".join(f"{_legible(part)}: " for part in (file, self.key if self.key != line else "") if part)
        return f"{place}{_legible(self.cause)} {_legible(self.remedy)}".strip()

    def __str__(self) -> str:
        if not self.others:
            return self._message()
        faults = sorted([self, *self.others], key=lambda fault: fault.line or 0)
        count = f"at least {len(faults)}" if len(faults) >= MAX_FAULTS else len(faults)
        return "\n  ".join([f"There are {count} faults.", *(fault._message() for fault in faults)])


def _legible(text: str) -> str:
    """A message quotes its input, which may be long, or hold codes that a terminal would obey."""
    if len(text) > _LONGEST_PIECE:
        text = f"{text[: _LONGEST_PIECE // 2]} … {text[-_LONGEST_PIECE // 2 :]}"
    return re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e]", lambda match: ascii(match[0])[1:-1], text)


class Faults:
    """Gathers faults that don't depend on one another, so that all are reported at once."""

    def __init__(self) -> None:
        self.found: list[ProblemError] = []

    def add(self, fault: ProblemError) -> None:
        for each in (fault, *fault.others):
            same = (each.key.rpartition(".")[2], each.cause)  # parts that are alike share their faults
            if not any(same == (known.key.rpartition(".")[2], known.cause) for known in self.found):
                self.found.append(each)
        fault.others = []
        if len(self.found) >= MAX_FAULTS:
            self.report()

    @contextmanager
    def noting(self, key: str = "") -> Iterator[None]:
        """A fault inside is noted, and the work goes on after the block."""
        try:
            yield
        except ProblemError as fault:
            self.add(fault.at(key))

    def as_one(self) -> ProblemError:
        first, *others = self.found[:MAX_FAULTS]
        first.others = others
        return first

    def report(self) -> None:
        """Raise all that has been found, if anything has."""
        if self.found:
            raise self.as_one() from None


class CheckError(HeatstepsError):
    """A step failed its check, so no answer is given."""


class DerivationError(HeatstepsError):
    """A move can't be made on the line it was given."""


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a slip for."""
    words = list(known)

    def bare(text: str) -> str:
        return text.lower().replace("_", "")

    word = word[:80]
    same = [w for w in words if w.replace("_", "") == word.replace("_", "")]
    same = same or [w for w in words if bare(w) == bare(word)]
    return next(iter(same or difflib.get_close_matches(word, words, n=1, cutoff=0.6)), None)


def suggest(word: str, known: Iterable[str], plural: str) -> str:
    """A remedy for an unknown word: the nearest known one, or else the list."""
    words = list(known)
    if match := nearest(word, words):
        return f"Did you mean {match}?"
    return f"The {plural} are {', '.join(words[:40])}{' and more' if len(words) > 40 else ''}."


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """`a, b and c`."""
    *first, last = list(words) or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def one_line(text: str) -> str:
    """Typed words with single spaces between them, and no control characters."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text).split())
