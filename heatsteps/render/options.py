"""How a handout is to look. One value serves the command line, problem files and Python."""

from __future__ import annotations

import datetime
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from ..errors import ProblemError, one_line, suggest


@dataclass(frozen=True)
class Paper:
    """Lengths are in mm, and the size of the type in pt."""

    width: float
    height: float
    margin: float = 22
    type_size: int = 11

    @property
    def measure(self) -> float:
        """The length of a line, in em."""
        return (self.width - 2 * self.margin) * 72 / 25.4 / self.type_size


PAPERS = {"a4": Paper(210, 297), "letter": Paper(215.9, 279.4, 25), "a5": Paper(148, 210, 14, 10)}
CHOICES = {
    "detail": ("brief", "normal", "full"),
    "notation": ("standard", "incropera", "cengel", "mikheev"),
    "paper": tuple(PAPERS),
}
FILE_KEYS = ("detail", "notation", "paper", "course", "author", "date")


@dataclass(frozen=True)
class HandoutOptions:
    """What is None is left to the problem's file, and then to the default: normal detail, standard notation, A4."""

    detail: str | None = None
    blanks: bool = False
    question_only: bool = False
    fragment: bool = False
    notation: str | None = None
    course: str | None = None
    author: str | None = None
    date: str | datetime.date | None = None
    paper: str | None = None
    template: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        for key in FILE_KEYS:
            if (value := getattr(self, key)) is not None:
                object.__setattr__(self, key, _checked(key, value))
        if self.blanks and self.question_only:
            raise ProblemError("The question alone has no lines to leave blank.", "Choose one.", key="blanks")
        if self.template is not None and not Path(self.template).is_dir():
            raise ProblemError(
                f"{self.template} is not a folder.", "Name the folder that holds your templates.", key="template"
            )

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> HandoutOptions:
        """From a caller's keywords, with a suggestion for one that is misspelt."""
        names = [field.name for field in fields(cls)]
        for key in (key for key in keywords if key not in names):
            raise ProblemError("It is not an option of a handout.", suggest(key, names, "options"), key=key)
        return cls(**keywords)

    def over(self, settings: Mapping[str, Any]) -> HandoutOptions:
        """These options, with a problem file's keys for those that are not set."""
        unset = {key: settings[key] for key in FILE_KEYS if key in settings and getattr(self, key) is None}
        return replace(self, **unset)

    @property
    def page(self) -> Paper:
        return PAPERS[self.paper or "a4"]

    @property
    def byline(self) -> tuple[str, ...]:
        return tuple(str(piece) for piece in (self.author, self.date) if piece)


def _checked(key: str, value: object) -> str:
    if key == "date" and isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ProblemError("It must be text.", "Put it in quotes.", key=key)
    text = one_line(str(value))
    if key not in CHOICES:
        return text
    if (word := text.lower().replace("ç", "c")) not in CHOICES[key]:
        raise ProblemError(f'"{text[:40]}" is not a choice.', suggest(word, CHOICES[key], "choices"), key=key)
    return word
