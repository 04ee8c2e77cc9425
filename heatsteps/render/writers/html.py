"""A document as one HTML file that needs no network, and no script to be read."""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from typing import Any

from markupsafe import Markup

from ...symbolic.units.unit import Unit
from ..document.blocks import (
    Block,
    Bullets,
    Callout,
    Display,
    Document,
    Fold,
    Gap,
    Grid,
    Heading,
    Link,
    Paragraph,
    Picture,
    Reference,
    Spans,
)
from ..fonts.embedding import embedded_fonts
from ..maths import Row, typeset, width
from ..maths.breaking import EQUALS, INDENT, cut, joined
from ..maths.latex import to_latex
from ..maths.mathml import to_mathml
from .layout import MARKS, Maths, beside_schematics, columns, lines_of, plain, row_of
from .templating import fill

MEASURE = 42  # em, as in the stylesheet
_PHONE = 17  # em: what is wider may have to break or shrink
_MEANINGS = {"proved": "proved by algebra", "checked": "checked numerically"}


def _pieces(row: Row) -> list[Row]:
    """A browser never breaks maths, so a wide row is given to it in pieces."""
    if width(row) <= _PHONE * 0.7:
        return [row]
    return [piece for term in cut(row, "=+−<≤>≥") for piece in (cut(term, "×") if width(term) > _PHONE else [term])]


def _inline(row: Row, after: str) -> str:
    """The punctuation `after` it is kept on its line."""
    pieces = [(to_mathml(piece), width(piece) > _PHONE) for piece in _pieces(row)]
    set_ = [f'<span class="long">{maths}</span>' if long else maths for maths, long in pieces]
    return "".join(set_[:-1]) + (f'<span class="tied">{set_[-1]}{after}</span>' if after else set_[-1])


@lru_cache(maxsize=4096)
def spans_html(spans: Spans) -> Markup:
    pieces, tied = [], ""
    for span, following in zip(spans, (*spans[1:], ""), strict=False):
        if isinstance(span, str):
            pieces.append(escape(plain((span[len(tied) :],)), quote=False))
        elif isinstance(span, Reference):
            pieces.append(f'<a href="#eq-{span.number}">({span.number})</a>')
        elif isinstance(span, Gap):
            pieces.append('<span class="gap"></span>')
        elif isinstance(span, Link):
            pieces.append(f'<a href="{escape(span.address)}">{spans_html(span.spans)}</a>')
        tied = ""
        if isinstance(span, Maths):
            tied = match[0] if isinstance(following, str) and (match := re.match(r"[,.;:)]+", following)) else ""
            pieces.append(_inline(row_of(span), tied) if span != Unit() else tied)
    return Markup("".join(pieces))


def _sides(row: Row) -> Iterator[str]:
    """Each side wraps as a whole before its terms do."""
    for side in cut(row, "="):
        yield f'<span class="side">{"".join(to_mathml(piece, display=True) for piece in _pieces(side))}</span>'


def _line(block: Display) -> str:
    """Its rows are those of a printed page. On a narrow screen they wrap further, and at last the type shrinks."""
    lines = lines_of(block, MEASURE)
    head, rows = lines.head, list(lines.rows)
    first = cut(rows[0], "=")[0]
    if not head and len(rows) == 1 and width(first) < 4 and first != rows[0]:
        head, rows = first, [rows[0][len(first) :]]
    widest = width(head) + max(width(piece) for row in rows for side in cut(row, "=") for piece in _pieces(side))
    body = "".join(
        f'<span class="row{" indented" * (row[0] == INDENT)}">{"".join(_sides(row[row[0] == INDENT :]))}</span>'
        for row in rows
    )
    size = f' style="--em:{widest + 1 + 1.5 * block.boxed:.0f}"' * (widest > _PHONE * 0.7)
    size = f' style="--em:{widest + 3:.0f};--room:{block.room / 2:.1f}em"' if block.room else size
    classes = "line" + " boxed" * block.boxed + " blank" * block.blank
    return f'<div class="{classes}"{size}>{to_mathml(head, True) * bool(head)}<span class="rows">{body}</span></div>'


@lru_cache(maxsize=1024)  # the versions of a class set share their derivation
def _display(block: Display) -> str:
    latex = to_latex((*joined([typeset(side) for side in block.sides]), *[EQUALS] * block.blank))
    anchor, number = (f' id="eq-{block.number}"', f"({block.number})") if block.number else ("", "")
    name = f' data-name="{escape(block.name)}"' * bool(block.name)
    words = MARKS.get(block.status, "") + f"<cite>{escape(block.source)}</cite>" * bool(block.source)
    mark = f'<span class="mark" title="{_MEANINGS.get(block.status, block.status)}">{words}</span>'
    return (
        f'<div class="step"{name}>{f"<p>{spans_html(block.lead)}</p>" * bool(block.lead)}\n'
        f'<div class="equation"{anchor} data-latex="{escape(latex)}">{mark}\n'
        f'<div class="room">{_line(block)}</div><span class="number">{number}</span></div></div>'
    )


@lru_cache(maxsize=64)
def _grid(block: Grid) -> str:
    kinds = [' class="numeric"' * column.numeric for column in columns(block, MEASURE)]

    def row(cells: tuple[Spans, ...], tag: str) -> str:
        pairs = zip(kinds, cells, strict=True)
        return f"<tr>{''.join(f'<{tag}{kind}>{spans_html(cell)}</{tag}>' for kind, cell in pairs)}</tr>\n"

    head = f"<thead>{row(block.header, 'th')}</thead>" if block.header else ""
    body = "".join(row(cells, "td") for cells in block.rows)
    classes = "grid" + " answers" * (not block.header) + " short" * (len(block.rows) <= 12)
    return f'<div class="{classes}"><table>{head}<tbody>\n{body}</tbody></table></div>'


def _picture(block: Picture) -> str:
    from .svg import to_svg

    drawing = f'<div style="width:{block.figure.width / 11:.1f}em">{to_svg(block.figure, f"f{block.number}")}</div>'
    caption = f"<figcaption><b>Figure {block.number}.</b> {spans_html(block.caption)}</figcaption>"
    return f'<figure id="figure-{block.number}">{drawing}{caption}</figure>'


def _block(block: Block, anchor: str) -> str:
    match block:
        case Heading():
            kind = ' class="run-in"' * block.run_in
            return f'<h{block.level + 1} id="{anchor}"{kind}>{spans_html(block.spans)}</h{block.level + 1}>'
        case Paragraph():
            return f"<p>{spans_html(block.spans)}</p>"
        case Display():
            return _display(block)
        case Fold():
            count = len(block.displays)
            summary = f"<summary>{count} line{'s' * (count > 1)} of working</summary>"
            return f"<details>{summary}\n{''.join(map(_display, block.displays))}</details>"
        case Bullets():
            return f"<ul>{''.join(f'<li>{spans_html(item)}</li>' for item in block.items)}</ul>"
        case Grid():
            return _grid(block)
        case Callout():
            kind = escape(block.kind)
            return f'<p class="callout {kind.lower()}"><b>{kind}.</b> {spans_html(block.spans)}</p>'
    return _picture(block)


def _unlinked(spans: Spans) -> Spans:
    return tuple(inner for span in spans for inner in (span.spans if isinstance(span, Link) else (span,)))


def _anchors(document: Document) -> list[str]:
    """One for each block: a heading's is its words."""
    anchors: list[str] = []
    for block in document.blocks:
        name = "-".join(re.findall("[a-z]+", plain(block.spans).lower())) if isinstance(block, Heading) else ""
        anchors.append(f"{name or 'section'}-{len(anchors)}" if not name or name in anchors else name)
    return anchors


def to_html(document: Document, template: str = "handout.html", outline: int = 2, **page: Any) -> str:
    """The contents go `outline` levels deep.

    A book sets `stylesheet`, the address of fonts that its pages share, and `links` to its other pages.
    """
    pairs = list(zip(document.blocks, _anchors(document), strict=True))
    texts = [_block(block, anchor) for block, anchor in pairs]
    if found := beside_schematics(document.blocks, MEASURE):
        words, figures, size = found
        left, right = ("\n".join(texts[part]) for part in (words, figures))
        both = f'<div>{left}</div><div style="flex-basis:{max(size, 180) / 11:.1f}em">{right}</div>'
        texts[words.start : figures.stop] = [f'<div class="beside">{both}</div>']
    body = Markup("\n".join(texts))
    contents = [
        {"level": block.level, "anchor": anchor, "text": spans_html(_unlinked(block.spans))}
        for block, anchor in pairs
        if isinstance(block, Heading) and block.level <= outline
    ]
    dark = ""
    if any(isinstance(block, Picture) for block in document.blocks):
        from .svg import DARK_CSS

        dark = DARK_CSS
    return fill(
        template,
        document.options,
        **{"links": (), "stylesheet": "", **page},
        title=spans_html(document.title),
        plain_title=plain(document.title),
        contents=contents,
        body=body,
        fonts=Markup(embedded_fonts()),
        dark_figures=Markup(dark),
    )
