"""A document in Typst's markup. All its text is in string literals, so none of it can be read as code."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ..document.blocks import (
    Block,
    Bullets,
    Callout,
    Display,
    Document,
    Gap,
    Grid,
    Heading,
    Link,
    Paragraph,
    Picture,
    Reference,
    Span,
    Spans,
)
from ..maths import width
from ..maths.breaking import cut
from ..maths.typst import quoted, to_typst
from .layout import MARKS, beside_schematics, columns, in_pieces, lines_of, plain, row_of, side_by_side
from .templating import fill

_SMALL = 0.84  # the size of the type in a table that is set in two halves


@dataclass(frozen=True)
class Writer:
    """`prefix` keeps the labels of one handout from those of another in the same book."""

    measure: float
    prefix: str = ""

    def span(self, span: Span, room: float) -> str:
        if isinstance(span, str | Link):
            text = re.sub(r"(?<=[^\W\d]{2})'(?=[a-z])", "’", plain((span,)))
            return "#" + quoted(re.sub(r"(?<=\S{30})(?=\S)", "\u200b", text)) + ";"  # a very long word may break
        if isinstance(span, Reference):
            return f"#link(<eq{self.prefix}-{span.number}>)[({span.number})];"
        if isinstance(span, Gap):
            return "#gap;"
        row = row_of(span)
        if max(map(width, cut(row, "=+−×"))) > room:
            return f"#box(fit(${to_typst(row)}$));"
        return f"#box(${to_typst(row)}$);" if width(row) < min(room, 12) else f"${to_typst(row)}$"

    def spans(self, spans: Spans, room: float = 0) -> str:
        return "".join(self.span(span, room or self.measure) for span in spans if span != "")

    def line(self, block: Display) -> str:
        lines = lines_of(block, self.measure)
        rows = " \\\n  & ".join(to_typst(row, display=True) for row in lines.rows)
        return (
            f"$ {to_typst(lines.head, display=True)} & {rows} $" if lines.head or len(lines.rows) > 1 else f"$ {rows} $"
        )

    def display(self, block: Display, sticky: bool) -> str:
        """A `sticky` one stays on a page with what follows."""
        number = f"[#box[({block.number})] <eq{self.prefix}-{block.number}>]" if block.number else "[]"
        flags = ", boxed: true" * block.boxed + f", blank: true, room: {block.room:.1f}em" * block.blank
        flags += ", sticky: true" * sticky
        mark = quoted(MARKS.get(block.status, "") + f": {block.source}" * bool(block.source))
        return f"#step([{self.spans(block.lead)}], {mark}, {number}{flags}, {self.line(block)})"

    def grid(self, block: Grid) -> str:
        if halves := side_by_side(block, self.measure / _SMALL):
            left, right = (self.table(half, self.measure / _SMALL / 2, fills=True) for half in halves)
            return f"#halves({len(halves[0].rows)}, ruled({left}), ruled({right}))"
        return f"#tabular({self.table(block, self.measure)})"

    def table(self, block: Grid, measure: float, fills: bool = False) -> str:
        """The arguments of one. If it `fills` the measure, its widest column takes up the slack."""
        kinds = columns(block, measure)
        widest = max(kinds, key=lambda column: column.width) if fills else None
        sizes = "".join(f"{c.width:.1f}fr, " if c.wraps or c is widest else "auto, " for c in kinds)
        aligns = "".join("center, " if column.numeric else "left, " for column in kinds)
        header, *rows = (
            "".join(f"[{self.spans(cell, c.width * c.wraps)}], " for cell, c in zip(row, kinds, strict=False))
            for row in (block.header, *block.rows)
        )
        return "\n  ".join([f"({sizes}), ({aligns}), ({header}),", *rows])

    def picture(self, block: Picture) -> str:
        from .svg import to_svg

        drawing = f"{quoted(to_svg(block.figure))}, {block.figure.width:.1f}pt, {quoted(block.figure.alt)}"
        return f"#picture({drawing}, {block.number})[{self.spans(block.caption)}]"

    def block(self, block: Block, following: Block | None) -> str:
        match block:
            case Heading(run_in=True):
                return f"#run-in[{self.spans(block.spans)}]"
            case Heading():
                return f"#stage({block.level})[{self.spans(block.spans)}]"
            case Paragraph() if isinstance(following, Grid | Display):
                return f"#block(sticky: true)[{self.spans(block.spans)}]"
            case Paragraph():
                return self.spans(block.spans)
            case Display():
                return self.display(block, isinstance(following, Display) and following.continues)
            case Bullets():
                return f"#list({', '.join(f'[{self.spans(item)}]' for item in block.items)})"
            case Grid():
                return "\n\n".join(map(self.grid, in_pieces(block, self.measure)))
            case Callout():
                return f"#callout({quoted(block.kind)})[{self.spans(block.spans)}]"
            case Picture():
                return self.picture(block)
        return ""

    def blocks(self, blocks: Iterable[Block]) -> str:
        """The plots of the answer and the section after them may change places, to fill a page."""
        blocks = list(blocks)
        texts = list(map(self.block, blocks, [*blocks[1:], None]))
        for index, block in enumerate(blocks):
            if isinstance(block, Heading) and block.run_in:
                sticky = any(isinstance(later, Grid | Display) for later in blocks[index + 2 : index + 3])
                both = texts[index] + self.block(blocks[index + 1], None)
                texts[index : index + 2] = [f"#block(above: 0.9em{', sticky: true' * sticky})[{both}]", ""]
                if index == len(blocks) - 2 and isinstance(blocks[index - 1], Paragraph | Display):
                    last = index - 1 if texts[index - 1] else index - 2  # so that it never has a page to itself
                    texts[last] = f"#block(sticky: true, width: 100%)[{texts[last]}]"
        if found := beside_schematics(blocks, self.measure):
            words, figures, size = found
            pieces = ["\n\n".join(texts[figures]), *filter(None, texts[words])]
            texts[words.start : figures.stop] = [""] * (figures.stop - words.start)
            texts[words.start] = f"#beside({size:.1f}pt)" + "".join(f"[{piece}]" for piece in pieces)
        plots = [i for i, block in enumerate(blocks) if isinstance(block, Picture) and block.figure.place == "answer"]
        headings = [i for i, block in enumerate(blocks) if isinstance(block, Heading) and plots and i > plots[-1]]
        if len(headings) > 1 and plots == list(range(plots[0], headings[0])):
            spans = pairwise((plots[0], plots[0] + 1, *headings[:2]))
            pieces = ["[" + "\n\n".join(texts[start:end]) + "]" for start, end in spans]
            texts[plots[0] : headings[1]] = [f"#plots(<plots{self.prefix}>){''.join(pieces)}"]
        return "\n\n".join(filter(None, texts))


def typst_source(document: Document, book: str | None = None) -> str:
    """`book` is the markup of a book's chapters, and the document then gives only its title."""
    options = document.options
    writer = Writer(options.page.measure)
    return fill(
        "handout.typ",
        options,
        title=writer.spans(document.title),
        plain_title=quoted(plain(document.title)),
        course=quoted(options.course) if options.course else "none",
        author=quoted(options.author) if options.author else "()",
        byline=quoted(" · ".join(options.byline)) if options.byline else "none",
        body=writer.blocks(document.blocks) if book is None else book,
        book=book is not None,
    )
