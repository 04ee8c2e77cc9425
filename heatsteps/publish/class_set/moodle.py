"""Moodle XML: a numerical question for each answer of each version, with the worked solution as its feedback.

The elements are those that Moodle's importer reads, in question/format/xml/format.php.
"""

import base64
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape

from ...render.document.blocks import Block, Callout, Document, Heading, Picture, Spans, is_schematic, spans_in
from ...render.document.handout import wording_for
from ...render.document.notation import notation_for
from ...render.document.tables import question_blocks
from ...render.writers.layout import plain, printable
from ...solver.solution import Solved
from ...symbolic.tree.expression import Equation
from .moodle_html import Field, field_of, spans_html
from .tolerances import Target

OPENING, CLOSING = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', b"</quiz>\n"
_NO_UNITS = 3  # qtype_numerical::UNITNONE: only the number is asked for and graded
_LONGEST_NAME = 160  # Moodle keeps 255 letters


def _text(text: str) -> str:
    return f"<text>{escape(text, quote=False)}</text>"


def _name(text: str) -> str:
    """Moodle strips from a name whatever looks like a tag."""
    text = " ".join(printable(text).replace("<", "＜").replace(">", "＞").split())
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 30]} … {text[-27:]}"


def _element(tag: str, field: Field) -> str:
    files = "".join(
        f'\n<file name="{name}" path="/" encoding="base64">{base64.b64encode(svg.encode()).decode()}</file>'
        for name, svg in field.files
    )
    return f'<{tag} format="html">{_text(field.html)}{files}</{tag}>'


def category(title: str, name: str) -> bytes:
    """All the versions of one question, from which a quiz can draw at random."""
    # Within a name a slash is doubled, and a space keeps it from the slash between names.
    names = (re.sub("/$", "/ ", re.sub("^/", " /", _name(each).replace("/", "//"))) for each in (title, name))
    path = "/".join(["$course$", "top", *names])
    return f'<question type="category"><category>{_text(path)}</category></question>\n'.encode()


def _sections(document: Document) -> Iterator[tuple[str, Block]]:
    """Each block with the words of the main heading above it."""
    name = ""
    for block in document.blocks:
        name = plain(block.spans) if isinstance(block, Heading) and block.level == 1 else name
        yield name, block


def _asked(solved: Solved, document: Document, target: Target) -> Spans:
    problem = solved.problem
    answer = next(answer for answer in solved.answers if answer.label == target.label)
    spans: Spans = ("Find ", *spans_in(question_blocks(replace(solved, answers=(answer,)))))
    for place, given in enumerate(given for given in problem.givens.values() if given.is_list):
        value = problem.display.measured(given.quantity, given.values[target.row], given.units[target.row], True)
        spans = (*spans[:-1], " and " if place else ", at ", Equation(given.quantity, value), ".")
    return wording_for(solved, notation_for(solved, document.options))(spans)


def questions(solved: Solved, sheet: Document, solution: Document, targets: Sequence[Target]) -> list[bytes]:
    """One for each target. The feedback leaves out what the question has shown, and the list of symbols."""
    stated = (block for name, block in _sections(sheet) if name != "Find" or isinstance(block, Picture))
    stem = field_of([Heading(sheet.title), *stated])
    left_out = ("", "Given", "Find", "Nomenclature")
    worked = (
        block
        for name, block in _sections(solution)
        if (name not in left_out or isinstance(block, Callout)) and not is_schematic(block)
    )
    feedback, found = _element("generalfeedback", field_of(worked)), []
    for target in targets:
        asked = f"<p><strong>{spans_html(_asked(solved, sheet, target))}</strong> Enter the number alone.</p>"
        lines = [
            '<question type="numerical">',
            f"<name>{_text(_name(f'{plain(sheet.title)}: {target.name}'))}</name>",
            _element("questiontext", replace(stem, html=f"{stem.html}\n{asked}")),
            feedback,
            "<defaultgrade>1</defaultgrade><penalty>0.3333333</penalty>",
            *(
                f'<answer fraction="100"><text>{value + 0.0:.12g}</text><tolerance>{margin:.12g}</tolerance></answer>'
                for value, margin in zip(target.values, target.tolerances, strict=True)
            ),
            f"<unitgradingtype>0</unitgradingtype><showunits>{_NO_UNITS}</showunits>",
            "</question>\n",
        ]
        found.append("\n".join(lines).encode(errors="replace"))
    return found
