"""What every writer must settle before it writes: how maths is broken, and how a table's columns share the page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, takewhile

from ...symbolic.tree.expression import Expr, Measured, Neg, Number
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.unit import Unit
from ..document.blocks import (
    Block,
    Callout,
    Display,
    Gap,
    Grid,
    Heading,
    Link,
    Paragraph,
    Picture,
    Reference,
    Span,
    Spans,
    TypedMaths,
    is_schematic,
)
from ..maths import Row, read, to_plain, typeset, width
from ..maths.breaking import EQUALS, Lines, broken, joined

Maths = Expr | Unit | TypedMaths
NUMBER_ROOM = 5.5  # em, for an equation's number and as much on the other side
GUTTER = 1.2  # em, between columns
_NARROW = 9  # em: a column that needs no more is never wrapped
_LEAST_COLUMN = 15  # em, for text beside a figure
MARKS = {
    "proved": "✓", "checked": "✓", "law": "law", "assumption": "assumed", "definition": "def.",
    "empirical": "empirical", "given": "given", "quoted": "quoted",
}  # fmt: skip


def row_of(span: Maths) -> Row:
    return typeset(span, inline=True) if isinstance(span, Expr) else read(span.latex)


def lines_of(display: Display, measure: float) -> Lines:
    """On a page whose lines are `measure` em long."""
    sides = [typeset(side) for side in display.sides]
    if len(sides) > 2 and all(isinstance(side, Measured) for side in display.sides[-2:]):
        sides[-2:] = [joined(sides[-2:])]  # a value and its conversion share a row
    lines = broken(sides, measure - NUMBER_ROOM - 1.5 * display.boxed - 8 * display.blank)
    return Lines(lines.head, (*lines.rows[:-1], (*lines.rows[-1], EQUALS))) if display.blank else lines


def printable(text: str) -> str:
    """A control character could drive a terminal, and XML can't hold one."""
    return re.sub("[\\x00-\\x1f\\x7f-\\x9f\\ud800-\\udfff\\ufffe\\uffff]", " ", text)


def plain(spans: Spans) -> str:
    """For a title bar or an index, where maths can't be set."""

    def text(span: Span) -> str:
        match span:
            case str():
                return span
            case Reference():
                return f"({span.number})"
            case Gap():
                return "________"
            case Link():
                return plain(span.spans)
            case Unit():
                return span.text
            case Measured():
                return f"{text(span.number)} {span.unit.text}".strip()
        return to_plain(row_of(span))

    return printable("".join(map(text, spans)))


def _width(spans: Spans) -> float:
    return sum(width(row_of(span)) if isinstance(span, Maths) else 0.5 * len(plain((span,))) for span in spans)


@dataclass(frozen=True)
class Column:
    """`width` is in em. One that `wraps` is narrower than its longest cell."""

    width: float
    wraps: bool
    numeric: bool


def _natural(grid: Grid) -> list[float]:
    return [max(map(_width, cells)) for cells in zip(*filter(None, (grid.header, *grid.rows)), strict=True)]


def _is_number(cell: Spans) -> bool:
    first = cell[0].operand if isinstance(cell[0], Neg) else cell[0]
    return isinstance(first, Number | Gap) or (isinstance(first, Measured) and not first.unit.parts)


def columns(grid: Grid, measure: float) -> list[Column]:
    """The widest columns give way first."""
    widths = _natural(grid)
    room, most = measure - GUTTER * len(widths), max(widths)
    while most > _NARROW and sum(min(size, most) for size in widths) > room:
        most -= 0.25
    cells = [[row[index] for row in grid.rows if row[index]] for index in range(len(widths))]
    return [
        Column(min(size, most), size > most, bool(own) and all(map(_is_number, own)))
        for size, own in zip(widths, cells, strict=True)
    ]


def in_pieces(grid: Grid, measure: float) -> list[Grid]:
    """A table with too many columns for the page becomes several, each with the first column."""
    first, *others = (min(size, _NARROW) + GUTTER for size in _natural(grid))
    pieces, used = [[0]], first
    for index, size in enumerate(others, start=1):
        if used + size > measure and len(pieces[-1]) > 1:
            pieces, used = [*pieces, [0]], first
        pieces[-1].append(index)
        used += size
    return [
        Grid(tuple(grid.header[i] for i in kept if grid.header), tuple(tuple(r[i] for i in kept) for r in grid.rows))
        for kept in pieces
    ]


def side_by_side(grid: Grid, measure: float) -> tuple[Grid, Grid] | None:
    """A long list of symbols in two halves of like height, to save paper; None for any other table."""
    symbols = grid.header and all(len(row[0]) == 1 and isinstance(row[0][0], Quantity) for row in grid.rows)
    if not symbols or len(grid.rows) < 6 or sum(min(size, _NARROW) + GUTTER for size in _natural(grid)) > measure / 2:
        return None
    kinds = columns(grid, measure / 2)
    heights = (
        1 + 0.8 * any(_width(cell) > 1.08 * c.width for cell, c in zip(row, kinds, strict=True)) for row in grid.rows
    )
    ends = list(accumulate(heights))
    half = 1 + min(range(len(ends)), key=lambda index: abs(ends[index] - ends[-1] / 2 - 0.1))
    return Grid(grid.header, grid.rows[:half]), Grid(grid.header, grid.rows[half:])


def beside_schematics(blocks: Sequence[Block], measure: float) -> tuple[slice, slice, float] | None:
    """The short sections before the schematics, the schematics that leave them room, and the width of those in pt."""
    first = next((index for index, block in enumerate(blocks) if is_schematic(block)), 0)
    narrow = takewhile(
        lambda block: block.figure.width / 11 <= measure - _LEAST_COLUMN,
        (block for block in takewhile(is_schematic, blocks[first:]) if isinstance(block, Picture)),
    )
    widths, start = [picture.figure.width for picture in narrow], first
    for index in range(first - 1, -1, -1):
        if isinstance(block := blocks[index], Heading) and block.run_in:
            start = index
        elif not isinstance(block, Paragraph | Callout):
            break
    return (slice(start, first), slice(first, first + len(widths)), max(widths)) if widths and start < first else None
