"""A handout's blocks as the HTML of a Moodle question: no stylesheet, LaTeX for MathJax, and figures as files."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from html import escape

from ...render.document.blocks import Block, Bullets, Callout, Display, Grid, Heading, Paragraph, Picture, Span, Spans
from ...render.maths.latex import to_latex
from ...render.writers.latex import display_latex
from ...render.writers.layout import Maths, plain, printable, row_of
from ...render.writers.svg import to_svg
from ...symbolic.units.unit import Unit

MEASURE = 40  # em
# What MathJax, Moodle's filters or its question text would act on: maths marks, [tex], ____ (the place of the answer
# box) and @@PLUGINFILE@@.
_ACTIVE = re.compile(r"[\\$]|\[(?=/?tex)|_(?=_)|@(?=@)")


@dataclass(frozen=True)
class Field:
    """`files` holds each figure's SVG by its name."""

    html: str
    files: tuple[tuple[str, str], ...] = ()


def _text(text: str) -> str:
    """An element round one sign keeps it from pairing with its neighbour."""
    return _ACTIVE.sub(r"<span>\g<0></span>", escape(printable(text), quote=False))


def _maths(latex: str) -> str:
    """MathJax has no commands within \\text, so signs that LaTeX needs escaped there are set as maths."""
    signs = {r"\textasciicircum{}": r"\wedge", r"\textasciitilde{}": r"\sim"}

    def outside(sign: re.Match[str]) -> str:
        return "}" + signs.get(sign[0], sign[0]) + r"\text{"

    def mended(text: re.Match[str]) -> str:
        return re.sub(r"\\textascii\w+\{\}|\\[#$%&_]", outside, text[0])

    latex = re.sub(r"\\text\{(?:[^{}]|\{\})*\}", mended, latex)
    return escape(printable(latex), quote=False)


@lru_cache(maxsize=4096)
def _span(span: Span) -> str:
    if isinstance(span, Maths) and not isinstance(span, Unit):
        return rf"\({_maths(to_latex(row_of(span)))}\)"
    return _text(plain((span,)))


def spans_html(spans: Spans) -> str:
    return "".join(map(_span, spans))


@lru_cache(maxsize=1024)  # the versions share their derivation
def _display(block: Display) -> str:
    tag = rf" \tag{{{block.number}}}" if block.number else ""
    lead = f"<p>{spans_html(block.lead)}</p>" if block.lead else ""
    return rf'{lead}<div style="overflow-x:auto">\[{_maths(display_latex(block, MEASURE)[0])}{tag}\]</div>'


def _grid(block: Grid) -> str:
    def row(cells: tuple[Spans, ...], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{spans_html(cell)}</{tag}>' for cell in cells)}</tr>"

    head = f"<thead>{row(block.header, 'th')}</thead>" if block.header else ""
    body = "".join(row(cells, "td") for cells in block.rows)
    return f'<table class="table table-sm" style="width:auto">{head}<tbody>{body}</tbody></table>'


def _file_name(block: Picture) -> str:
    return f"figure-{block.number}.svg"


def _block(block: Block) -> str:
    match block:
        case Heading():
            return f"<h{block.level + 3}>{spans_html(block.spans)}</h{block.level + 3}>"
        case Paragraph():
            return f"<p>{spans_html(block.spans)}</p>"
        case Display():
            return _display(block)
        case Bullets():
            return f"<ul>{''.join(f'<li>{spans_html(item)}</li>' for item in block.items)}</ul>"
        case Grid():
            return _grid(block)
        case Callout():
            return f"<p><strong>{_text(block.kind)}.</strong> {spans_html(block.spans)}</p>"
        case Picture():
            alt = escape(re.sub("_+", "_", printable(block.figure.alt)))
            image = f'<img src="@@PLUGINFILE@@/{_file_name(block)}" alt="{alt}" style="max-width:100%">'
            return f"<p>{image}<br><strong>Figure {block.number}.</strong> {spans_html(block.caption)}</p>"
    return ""


def field_of(blocks: Iterable[Block]) -> Field:
    shown = list(blocks)
    files = tuple((_file_name(block), to_svg(block.figure)) for block in shown if isinstance(block, Picture))
    return Field("\n".join(filter(None, map(_block, shown))), files)
