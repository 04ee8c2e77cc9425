"""A document as text for a terminal. Its maths is in the syntax of a problem file, so a line can be pasted into one."""

import textwrap

from ...symbolic.tree.expression import Expr
from ..document.blocks import Block, Bullets, Callout, Display, Document, Grid, Heading, Paragraph, Spans
from .layout import plain, printable

WIDTH = 100
_NUMBER = 7  # columns, for an equation's number


def spans_text(spans: Spans) -> str:
    return printable("".join(str(span) if isinstance(span, Expr) else plain((span,)) for span in spans))


def _wrapped(text: str, first: str = "", rest: str = "", width: int = WIDTH) -> list[str]:
    return textwrap.wrap(
        text, width, initial_indent=first, subsequent_indent=rest, break_long_words=False, break_on_hyphens=False
    )


def _broken(maths: str, room: int) -> list[str]:
    """Broken before the operator that stands in the fewest brackets; a sign is a better place than a product."""
    if len(maths) <= room:
        return [maths]
    places, depth = [], 0
    for index, letter in enumerate(maths[:room]):
        depth += (letter in "([") - (letter in ")]")
        if index > room / 4 and (letter in "*/" or maths[index - 1 : index + 2] in (" + ", " - ")):
            places.append((depth, "/*".find(letter) + 1, -index))
    if not places:
        return [maths]
    index = -min(places)[-1]
    return [maths[:index].rstrip(), *_broken(maths[index:], room)]


def _display(block: Display) -> list[str]:
    sides = [spans_text((side,)) for side in block.sides] + ["_" * 24] * block.blank
    indent = "  > " if block.boxed else "    "
    lines = [indent + " = ".join(sides)]
    if len(lines[0]) > WIDTH - _NUMBER:
        short = len(sides[0]) <= 16
        pad = " " * (4 + len(sides[0]) * short)
        lines = [] if short else [indent + line for line in _broken(sides[0], WIDTH - _NUMBER - 4)]
        for side in sides[1:]:
            first, *rest = _broken(side, WIDTH - _NUMBER - len(pad) - 5)
            lines += [f"{pad if lines else indent + sides[0]} = {first}", *(f"{pad}     {line}" for line in rest)]
    if block.number:
        lines[-1] = f"{lines[-1]:<{WIDTH - _NUMBER}} {f'({block.number})':>{_NUMBER - 1}}"
    return [*_wrapped(spans_text(block.lead)), *lines]


def _grid(block: Grid) -> list[str]:
    """A table that is too wide wraps its widest column."""
    rows = [[spans_text(cell) for cell in row] for row in (block.header, *block.rows) if row]
    widths = [max(1, *map(len, column)) for column in zip(*rows, strict=True)]
    widest = widths.index(max(widths))
    widths[widest] = min(widths[widest], max(WIDTH - sum(size + 2 for size in widths) + widths[widest], 30))
    rows[1:1] = [["-" * size for size in widths]] if block.header else []
    lines = []
    for row in rows:
        for index, piece in enumerate(_wrapped(row[widest], width=widths[widest]) or [""]):
            cells = [piece if place == widest else "" if index else cell for place, cell in enumerate(row)]
            lines.append("  ".join(cell.ljust(size) for cell, size in zip(cells, widths, strict=True)))
    return [(("  " if block.header else "  > ") + line).rstrip() for line in lines]


def _block(block: Block) -> list[str]:
    match block:
        case Heading():
            text = spans_text(block.spans)
            return [text, *["-" * len(text)] * (block.level == 1)]
        case Paragraph():
            return _wrapped(spans_text(block.spans))
        case Display():
            return _display(block)
        case Bullets():
            return [line for item in block.items for line in _wrapped(spans_text(item), "- ", "  ")]
        case Grid():
            return _grid(block)
        case Callout():
            return _wrapped(f"{block.kind}: {spans_text(block.spans)}", "", "  ")
    return []


def to_text(document: Document) -> str:
    title, options = spans_text(document.title), document.options
    lines = [title, "=" * min(len(title), WIDTH)]
    lines += _wrapped(spans_text((" · ".join(filter(None, (options.course, *options.byline))),)))
    after_heading = True
    for block in document.blocks:
        if own := _block(block):
            lines += [""] * (isinstance(block, Heading) or not after_heading) + own
            after_heading = isinstance(block, Heading)
    return "\n".join(lines) + "\n"
