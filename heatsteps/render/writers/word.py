"""A document for Word, with native equations. pandoc is handed a syntax tree, so text is never read as markup."""

import base64
import json
import subprocess
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from ...errors import HeatstepsError, ProblemError
from ...symbolic.tree.expression import Measured
from ...symbolic.units.unit import Unit
from ..document.blocks import (
    Block,
    Bullets,
    Callout,
    Display,
    Document,
    Grid,
    Heading,
    Paragraph,
    Picture,
    Reference,
    Span,
    Spans,
)
from ..maths.breaking import INDENT
from ..maths.latex import to_latex
from ..maths.symbols import DEGREE
from ..maths.tree import Glyph, Kind, Node, Row, kind_of, mapped
from ..maths.typst import quoted
from .layout import Maths, columns, in_pieces, lines_of, plain, row_of
from .templating import own_folder
from .word_styles import styled

Element = dict[str, Any]
_NOTHING = Glyph("\u200b", Kind.TEXT)
_NO_ATTRIBUTES: list[Any] = ["", [], []]


def _element(kind: str, contents: Any = None) -> Element:
    return {"t": kind} if contents is None else {"t": kind, "c": contents}


def _as_text(node: Node) -> Node:
    """LibreOffice sets upright letters in italic, and a bare degree sign on an empty box, unless they are text."""
    if node == DEGREE:
        return Glyph("°", Kind.TEXT)
    return Glyph(node.text, Kind.TEXT) if isinstance(node, Glyph) and node.kind == Kind.UPRIGHT else node


def _latex(row: Row) -> str:
    """LibreOffice also wants something on each side of an operator."""
    ends = [node == INDENT or kind_of(node) in (Kind.BINARY, Kind.RELATION) for node in (row[0], row[-1])]
    return to_latex(mapped((*[_NOTHING] * ends[0], *row, *[_NOTHING] * ends[1]), _as_text))


def _span(span: Span) -> Element:
    """A unit, or a plain number with one, is set as text."""
    is_text = isinstance(span, Unit) or (isinstance(span, Measured) and "^" not in plain((span,)))
    if isinstance(span, Maths) and not is_text:
        return _element("Math", [_element("InlineMath"), _latex(row_of(span))])
    text = _element("Str", plain((span,)))
    return (
        _element("Link", [_NO_ATTRIBUTES, [text], [f"#eq{span.number}", ""]]) if isinstance(span, Reference) else text
    )


def _inlines(spans: Spans) -> list[Element]:
    return [_span(span) for span in spans]


def _paragraph(inlines: list[Element], style: str = "Body Text") -> Element:
    return _element("Div", [["", [], [["custom-style", style]]], [_element("Para", inlines)]])


def _table(style: str, layout: Sequence[tuple[str, float]], *rows: Sequence[list[Element]]) -> Element:
    """`layout` has each column's alignment and share of the line. The first row is the header, and may be empty."""
    header, *body = (
        [_NO_ATTRIBUTES, [[_NO_ATTRIBUTES, _element("AlignDefault"), 1, 1, [_element("Plain", c)]] for c in row]]
        for row in rows
    )
    specs = [[_element(f"Align{align}"), _element("ColWidth", share)] for align, share in layout]
    head, foot = [_NO_ATTRIBUTES, [header] if rows[0] else []], [_NO_ATTRIBUTES, []]
    attributes = ["", [], [["custom-style", style]]]
    return _element("Table", [attributes, [None, []], specs, head, [[_NO_ATTRIBUTES, 0, [], body]], foot])


def _display(block: Display, measure: float) -> list[Element]:
    """As Word's users number an equation: in a table with no rules."""
    lines = lines_of(block, 0.88 * measure)  # Word can't scale a line
    latex = _latex(lines.head + lines.rows[0])
    if len(lines.rows) > 1:
        pairs = zip_longest([lines.head or (_NOTHING,)], lines.rows, fillvalue=(_NOTHING,))
        rows = r" \\ ".join(f"{_latex(head)} & {_latex(row)}" for head, row in pairs)
        latex = rf"\begin{{array}}{{ll}} {rows} \end{{array}}"
    latex += r" \qquad" * 7 * block.blank
    maths = _element("Math", [_element("DisplayMath"), rf"\boxed{{{latex}}}" if block.boxed else latex])
    number = [_element("Span", [[f"eq{block.number}", [], []], _inlines((f"({block.number})",))])] * bool(block.number)
    table = _table("Blank" if block.blank else "Equation", [("Center", 0.92), ("Right", 0.08)], [], [[maths], number])
    return [*[_paragraph(_inlines(block.lead), "Lead")] * bool(block.lead), table]


def _grid(block: Grid, measure: float) -> Element:
    layout = [
        ("Center" if c.numeric else "Left", (c.width + 2) / measure)
        for c in columns(block, measure - len(block.rows[0]))
    ]
    rows = ([_inlines(cell) for cell in row] for row in (block.header, *block.rows))
    return _table("Data" if block.header else "Answers", layout, *rows)


def _picture(block: Picture, measure: float) -> list[Element]:
    import typst

    from .svg import to_svg

    page = f"#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes({quoted(to_svg(block.figure))}))"
    png = typst.compile(page.encode(), format="png", ppi=300, ignore_system_fonts=True)
    assert isinstance(png, bytes)
    size = ["", [], [["width", f"{min(block.figure.width, measure * 10) / 72:.2f}in"]]]
    address = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    image = _element("Image", [size, _inlines((block.figure.alt,)), [address, ""]])
    caption = [_element("Strong", _inlines((f"Figure {block.number}. ",))), *_inlines(block.caption)]
    return [_paragraph([image], "Picture"), _paragraph(caption, "Legend")]


def _block(block: Block, measure: float) -> list[Element]:
    match block:
        case Heading():
            return [_element("Header", [block.level, _NO_ATTRIBUTES, _inlines(block.spans)])]
        case Paragraph():
            return [_paragraph(_inlines(block.spans))]
        case Display():
            return _display(block, measure)
        case Bullets():
            return [_element("BulletList", [[_element("Plain", _inlines(item))] for item in block.items])]
        case Grid():
            return [_grid(piece, measure) for piece in in_pieces(block, measure - 2)]
        case Callout():
            return [_paragraph([_element("Strong", _inlines((f"{block.kind}. ",))), *_inlines(block.spans)])]
        case Picture():
            return _picture(block, measure)
    return []


def pandoc_path() -> str:
    try:
        import pypandoc

        return str(pypandoc.get_pandoc_path())
    except (ImportError, OSError):
        raise ProblemError("Word output needs an extra package.", "Run: pip install 'heatsteps[word]'") from None


def to_word(document: Document) -> bytes:
    options, command = document.options, [pandoc_path(), "--from=json", "--to=docx", "--output=-"]
    folder = own_folder(options)
    reference = folder / "reference.docx" if folder and (folder / "reference.docx").is_file() else None
    heading = {"subtitle": options.course, "author": options.author, "date": options.date}
    meta = {"title": document.title} | {key: (str(text),) for key, text in heading.items() if text}
    tree = {
        "pandoc-api-version": [1, 23],
        "meta": {key: _element("MetaInlines", _inlines(spans)) for key, spans in meta.items()},
        "blocks": [element for block in document.blocks for element in _block(block, options.page.measure)],
    }
    command += [f"--reference-doc={reference}"] if reference else []
    run = subprocess.run(command, input=json.dumps(tree).encode(), capture_output=True, check=False)
    complaint = run.stderr.decode(errors="replace").strip()[:300]
    if run.returncode and reference:
        raise ProblemError(f"pandoc can't use it: {complaint}.", "Save it again from Word.", source=str(reference))
    if run.returncode or "Could not convert TeX math" in complaint:
        raise HeatstepsError(f"pandoc failed: {complaint}")
    return styled(run.stdout, options.page, own_look=reference is not None)
