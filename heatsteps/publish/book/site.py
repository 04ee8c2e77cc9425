"""A book as a static site: a page for each handout, an index that searches them, and a formula sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ...render.document.blocks import Block, Document, Heading, Link, Paragraph, spans_in
from ...render.fonts.embedding import embedded_fonts
from ...render.writers.html import spans_html, to_html
from ...render.writers.layout import plain
from ...symbolic.tree.expression import Expr
from .entries import Entry
from .formula_sheet import PREFACE

FONTS = "fonts.css"
_SUMMARY = 200  # letters


def _words(entry: Entry) -> str:
    """What a search looks through: every word once, and the name of every quantity."""
    spans = [entry.chapter, entry.kind, entry.name, *entry.document.title, *spans_in(entry.document.blocks)]
    texts = [span for span in spans if isinstance(span, str)]
    texts += [q.name for span in spans if isinstance(span, Expr) for q in span.quantities]
    return " ".join(dict.fromkeys(re.findall(r"\w+", " ".join(texts).lower())))


def _summary(document: Document) -> str:
    """The start of the statement; or, for a derivation, its stages."""
    first = document.blocks[0] if document.blocks else None
    stages = [plain(b.spans).partition(". ")[2] for b in document.blocks if isinstance(b, Heading) and b.level == 2]
    text = plain(first.spans) if isinstance(first, Paragraph) else " · ".join(stages)
    return text if len(text) <= _SUMMARY else text[:_SUMMARY].rpartition(" ")[0] + " …"


def _index(entries: Sequence[Entry]) -> list[tuple[str, list[dict[str, str]]]]:
    def listed(entry: Entry) -> dict[str, str]:
        return {
            "address": f"{entry.name}.html",
            "title": spans_html(entry.document.title),
            "kind": entry.kind,
            "summary": _summary(entry.document),
            "words": _words(entry),
        }

    return [(chapter, list(map(listed, group))) for chapter, group in groupby(entries, key=lambda e: e.chapter)]


def _sheet(entries: Sequence[Entry]) -> Iterator[Block]:
    for chapter, group in groupby((entry for entry in entries if entry.formulas), key=lambda entry: entry.chapter):
        yield from [Heading(chapter)] * bool(chapter)
        for entry in group:
            yield Heading((Link(entry.document.title, f"{entry.name}.html"),), 1 + bool(chapter))
            yield from (replace(line, number=None) for line in entry.formulas)


def site(cover: Document, entries: Sequence[Entry]) -> dict[str, str]:
    """Each file's text by its name. `cover` gives the book's title and options."""
    lines = tuple(_sheet(entries))
    sheet = Document(("Formula sheet",), lines and (Paragraph((PREFACE,)), *lines), cover.options)
    home = [("Index", "index.html"), *[("Formula sheet", "formulas.html")] * bool(sheet.blocks)]
    files = {FONTS: embedded_fonts()}
    for place, entry in enumerate(entries):
        steps = (("← Previous", place - 1), ("Next →", place + 1))
        links = home + [(text, f"{entries[other].name}.html") for text, other in steps if 0 <= other < len(entries)]
        files[f"{entry.name}.html"] = to_html(entry.document, stylesheet=FONTS, links=links)
    if sheet.blocks:
        files["formulas.html"] = to_html(sheet, stylesheet=FONTS, links=home[:1], outline=1)
    index = to_html(cover, stylesheet=FONTS, links=home[1:], template="index.html", chapters=_index(entries))
    return files | {"index.html": index}
