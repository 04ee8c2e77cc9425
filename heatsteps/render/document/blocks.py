"""A document: what a handout says, in order, free of any format."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ...derive.record import numbered, slug
from ...symbolic.tree.expression import Expr
from ...symbolic.units.unit import Unit
from ..options import HandoutOptions

if TYPE_CHECKING:
    from ..figures import Figure


@dataclass(frozen=True)
class Reference:
    """A numbered equation, as the text cites it."""

    number: int


@dataclass(frozen=True)
class TypedMaths:
    """LaTeX that is not an expression's, such as a title's. It has passed the list of allowed commands."""

    latex: str


@dataclass(frozen=True)
class Gap:
    """A rule for a student to write on."""


@dataclass(frozen=True)
class Link:
    """To another page of a site. A format that has no pages shows just its words."""

    spans: Spans
    address: str


Span = str | Expr | Unit | Reference | TypedMaths | Gap | Link
Spans = tuple[Span, ...]


@dataclass(frozen=True, eq=False)
class Named:
    """`name` tells a block from all others in its document, and stays the same when the problem's numbers change."""

    name: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class Heading(Named):
    """One that is `run_in` may share a line with the paragraph after it."""

    text: str | Spans
    level: int = 1
    run_in: bool = False

    @property
    def spans(self) -> Spans:
        return (self.text,) if isinstance(self.text, str) else self.text


@dataclass(frozen=True)
class Paragraph(Named):
    spans: Spans


@dataclass(frozen=True)
class Display(Named):
    """`sides` are joined by equals signs. `lead` is the sentence before it, and `status` its margin mark.

    A `blank` one ends in an equals sign and room to write: `room` em more than one line needs.
    """

    lead: Spans
    sides: tuple[Expr, ...]
    number: int | None = None
    boxed: bool = False
    status: str = ""
    blank: bool = False
    room: float = 0
    source: str = ""  # of a quoted line, for the margin

    @property
    def continues(self) -> bool:
        """Whether its words go on with the sentence before, as "so" does."""
        return bool(self.lead) and isinstance(self.lead[0], str) and self.lead[0][:1].islower()


@dataclass(frozen=True)
class Fold(Named):
    """Working that a reader may open. Formats that can't fold leave it out."""

    displays: tuple[Display, ...]


@dataclass(frozen=True)
class Bullets(Named):
    items: tuple[Spans, ...]


@dataclass(frozen=True)
class Grid(Named):
    """A table. One with no header is a list of answers, and is set in a frame."""

    header: tuple[Spans, ...]
    rows: tuple[tuple[Spans, ...], ...]


@dataclass(frozen=True)
class Callout(Named):
    """`kind` is its first word, such as Warning or Note."""

    kind: str
    spans: Spans


@dataclass(frozen=True, eq=False)
class Picture(Named):
    figure: Figure
    caption: Spans
    number: int = 0


Block = Heading | Paragraph | Display | Fold | Bullets | Grid | Callout | Picture


@dataclass(frozen=True)
class Document:
    title: Spans
    blocks: tuple[Block, ...]
    options: HandoutOptions = field(default_factory=HandoutOptions)


def is_schematic(block: Block) -> bool:
    return isinstance(block, Picture) and block.figure.place == "schematic"


def section(heading: str, blocks: Iterable[Block]) -> list[Block]:
    """Nothing, if it would be empty."""
    body = list(blocks)
    return [Heading(heading), *body] if body else []


def short_section(heading: str, blocks: Iterable[Block]) -> list[Block]:
    """As `section`, with the heading run in if a paragraph opens it."""
    body = list(blocks)
    return [Heading(heading, run_in=isinstance(body[0], Paragraph)), *body] if body else []


def run_on(items: Iterable[Spans], joint: str = "; ", end: str = ".") -> list[Block]:
    """The items as one paragraph; nothing, if there are none."""
    spans = tuple(span for item in items for span in (joint, *item))[1:]
    return [Paragraph((*spans, end))] if spans else []


def named(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """A line has its step's name, and any other block that of its kind; both come after that of the section."""
    found, taken, place = [], Counter[str](), ""
    for block in blocks:
        own = block.name or type(block).__name__.lower()
        if isinstance(block, Heading):
            own = slug(re.sub(r"^\d+\. ", "", "".join(span for span in block.spans if isinstance(span, str))))
            place = own if block.level == 1 else place
        found.append(replace(block, name=numbered(own if own == place else f"{place}.{own}".lstrip("."), taken)))
    return tuple(found)


def reworded(block: Block, change: Callable[[Spans], Spans]) -> Block:
    """The block with `change` applied to each run of its text, and to each side of its equations."""
    match block:
        case Heading():
            return replace(block, text=change(block.spans))
        case Paragraph() | Callout():
            return replace(block, spans=change(block.spans))
        case Display():
            sides = tuple(side for side in change(block.sides) if isinstance(side, Expr))
            return replace(block, lead=change(block.lead), sides=sides)
        case Fold():
            return replace(block, displays=tuple(reworded(display, change) for display in block.displays))  # type: ignore[misc]
        case Bullets():
            return replace(block, items=tuple(map(change, block.items)))
        case Grid():
            rows = tuple(tuple(map(change, row)) for row in block.rows)
            return replace(block, header=tuple(map(change, block.header)), rows=rows)
    return replace(block, caption=change(block.caption))


def spans_in(blocks: Iterable[Block]) -> Iterator[Span]:
    found: list[Span] = []

    def note(spans: Spans) -> Spans:
        found.extend(spans)
        return spans

    for block in blocks:
        reworded(block, note)
    return iter(found)
