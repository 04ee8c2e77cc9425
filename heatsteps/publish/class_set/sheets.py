"""One version's question sheet, worked solution and Moodle questions."""

from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from ...render.document.handout import handout, pictures_of
from ...render.document.notation import notation_for
from ...render.options import HandoutOptions
from ..batch import font_warnings
from ..formats import SUFFIXES, save_document, save_solution
from . import moodle
from .master import Source, master_of
from .selection import Valid
from .tolerances import targets

_FROM_SOLUTION = ("json", "ipynb", "text")  # formats that are not written from the typeset document


@dataclass(frozen=True)
class Sheet:
    kind: str
    format: str
    options: HandoutOptions

    def name(self, number: int) -> str:
        return f"{self.kind}s/{self.kind}-{number:03}{SUFFIXES[self.format]}"


def sheets_for(format: str, options: HandoutOptions) -> list[Sheet]:
    """With `blanks`, the student's sheet is the solution with lines to fill in. JSON can't hold a question alone."""
    asking = options if options.blanks else replace(options, question_only=True)
    question = Sheet("question", "html" if format == "json" else format, asking)
    return (
        [question] if options.question_only else [question, Sheet("solution", format, replace(options, blanks=False))]
    )


@dataclass(frozen=True)
class Written:
    """`questions` holds the Moodle XML by the name of each answer."""

    questions: dict[str, bytes]
    warnings: tuple[str, ...]


def write_version(source: Source, sheets: list[Sheet], folder: Path, numbered: tuple[int, Valid]) -> Written:
    number, version = numbered
    solved = master_of(source).version(version.draw, number)
    document = cache(partial(handout, solved, drawn=pictures_of(solved, notation_for(solved, sheets[0].options))))
    with font_warnings() as warnings:
        for sheet in sheets:
            if sheet.format in _FROM_SOLUTION:
                save_solution(solved, sheet.format, folder / sheet.name(number), sheet.options)
            else:
                save_document(document(sheet.options), sheet.format, folder / sheet.name(number))
    if len(sheets) == 1:
        return Written({}, tuple(warnings))
    options, asked = sheets[-1].options, targets(solved)
    found = moodle.questions(solved, document(replace(options, question_only=True)), document(options), asked)
    return Written({target.name: xml for target, xml in zip(asked, found, strict=True)}, tuple(warnings))
