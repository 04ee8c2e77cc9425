"""A document as Markdown, with its maths between dollar signs."""

import base64
import hashlib
import re
from collections.abc import Callable

from ...symbolic.units.unit import Unit
from ..document.blocks import Block, Bullets, Callout, Display, Document, Grid, Heading, Paragraph, Picture, Span, Spans
from ..maths.latex import to_latex
from .latex import display_latex
from .layout import Maths, columns, plain, printable, row_of
from .templating import fill

MEASURE = 46  # em
FIGURES = "heatsteps-figures"
Address = Callable[[bytes], str]


def embedded(svg: bytes) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"


def beside(svg: bytes) -> str:
    """A file is named by its contents, so that handouts in one folder never replace each other's figures."""
    return f"{FIGURES}/{hashlib.sha256(svg).hexdigest()[:12]}.svg"


def escaped(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>#|$~&])", r"\\\1", printable(text))


def _safe(latex: str) -> str:
    """Without the signs that a reader would take for HTML, or for the edge of a cell."""
    latex = re.sub(r"\\text\{[^{}]*\}", lambda text: re.sub(r"([<>|])", r"}\1\\text{", text[0]), latex)
    return latex.replace("<", r"\lt ").replace(">", r"\gt ").replace("|", r"\vert ").strip()


def _span(span: Span) -> str:
    if isinstance(span, Maths) and not isinstance(span, Unit):
        return f"${_safe(to_latex(row_of(span)))}$"
    return escaped(plain((span,)))


def spans_markdown(spans: Spans) -> str:
    return re.sub(r"^(\d*)([-+.)=])(?= |=|-|$)", r"\1\\\2", "".join(map(_span, spans)))  # or it would start a list


def _grid(block: Grid) -> str:
    if not block.header:
        lines = (": ".join(spans_markdown(cell) for cell in row if any(cell)) for row in block.rows)
        return "\n".join(f"> - {line}" for line in lines)
    rows = [[spans_markdown(cell) for cell in row] for row in (block.header, *block.rows)]
    rows.insert(1, [":---:" if column.numeric else "---" for column in columns(block, MEASURE)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _picture(block: Picture, address: Address) -> str:
    from .svg import to_svg

    image = f"![{escaped(block.figure.alt)}]({address(to_svg(block.figure).encode())})"
    return f"{image}\n\n**Figure {block.number}.** {spans_markdown(block.caption)}"


def block_markdown(block: Block, address: Address = embedded) -> str:
    """`address` gives the link to a figure's SVG."""
    match block:
        case Heading():
            return f"{'#' * (block.level + 1)} {''.join(map(_span, block.spans))}"
        case Paragraph():
            return spans_markdown(block.spans)
        case Display():
            tag = rf" \tag{{{block.number}}}" if block.number else ""
            return f"{spans_markdown(block.lead)}\n\n$$\n{_safe(display_latex(block, MEASURE)[0])}{tag}\n$$".lstrip()
        case Bullets():
            return "\n".join(f"- {spans_markdown(item)}" for item in block.items)
        case Grid():
            return _grid(block)
        case Callout():
            return f"> **{escaped(block.kind)}.** {spans_markdown(block.spans)}"
        case Picture():
            return _picture(block, address)
    return ""


def to_markdown(document: Document, address: Address = embedded) -> str:
    options = document.options
    return fill(
        "handout.md",
        options,
        title="".join(map(_span, document.title)),
        course=spans_markdown((options.course or "",)),
        byline=[spans_markdown((piece,)) for piece in options.byline],
        body="\n\n".join(filter(None, (block_markdown(block, address) for block in document.blocks))),
    )
