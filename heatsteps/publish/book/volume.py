"""A book as one PDF: a cover, the contents, each handout on a new page, and a formula sheet."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...render.document.blocks import Document
from ...render.maths.typst import quoted
from ...render.writers.layout import plain
from ...render.writers.pdf import compiled
from ...render.writers.typst import Writer, typst_source
from .entries import DERIVATION, Entry
from .formula_sheet import PREFACE

_LONGEST_NAME = 48  # letters: a longer lead is a sentence, and goes above its formula
_NAME_ROOM = 7  # em, more than an equation's number takes


def _handouts(entries: Sequence[Entry], measure: float) -> Iterator[str]:
    for chapter, group in groupby(entries, key=lambda entry: entry.chapter):
        for place, entry in enumerate(group):
            writer = Writer(measure, entry.name)
            over = quoted(" · ".join(filter(None, (chapter, entry.kind))))
            title, label = writer.spans(entry.document.title), f"{entry.kind}: " * (entry.kind != DERIVATION)
            yield "#pagebreak(weak: true)" + f"\n#listed(1, {quoted(chapter)})" * bool(chapter and not place)
            yield f"#listed({1 + bool(chapter)})[{label}{title}]\n#opening(over: {over})[{title}]"
            yield f"#metadata(none) <eq{entry.name}-0>"  # where a formula with no number of its own is found
            yield writer.blocks(entry.document.blocks)


def _sheet(entries: Sequence[Entry], measure: float) -> Iterator[str]:
    writer = Writer(measure - _NAME_ROOM)
    for chapter, group in groupby((entry for entry in entries if entry.formulas), key=lambda entry: entry.chapter):
        yield from [f"#stage(1, {quoted(chapter)})"] * bool(chapter)
        for entry in group:
            yield f"#stage(2)[{writer.spans(entry.document.title)}]"
            for line in entry.formulas:
                words = f"[{writer.spans(line.lead)}]"
                is_name = len(plain(line.lead)) < _LONGEST_NAME and plain(line.lead)[-1:] not in ",:"
                lead = f"{words}, []" if is_name else f"[], {words}"
                yield f"#formula({lead}, <eq{entry.name}-{line.number or 0}>, {writer.line(line)})"


def volume(cover: Document, entries: Sequence[Entry]) -> bytes:
    """`cover` gives the book's title and options."""
    measure = cover.options.page.measure
    pieces = list(_handouts(entries, measure))
    if sheet := list(_sheet(entries, measure)):
        pieces += ["#pagebreak(weak: true)\n#listed(1)[Formula sheet]\n#opening[Formula sheet]", PREFACE, *sheet]
    return compiled(typst_source(cover, "\n\n".join(pieces)), cover.options)
