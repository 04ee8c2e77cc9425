"""Set maths in Typst's notation."""

from .symbols import ACCENTS, DEGREE, LARGE_BRACKET
from .tree import Accent, Fenced, Fraction, Glyph, Kind, Node, Root, Row, Scripts, Space, is_tall, kind_of

_CLASSES = {
    Kind.OPEN: "opening",
    Kind.CLOSE: "closing",
    Kind.SIGN: "unary",
    Kind.BINARY: "binary",
    Kind.PUNCTUATION: "punctuation",
}


def quoted(text: str) -> str:
    """A string literal, in which nothing is markup or code."""
    return '"' + "".join(f"\\u{{{ord(c):x}}}" if c in '\\"' or c < " " else c for c in text) + '"'


def to_typst(row: Row, display: bool = False) -> str:
    """With `display`, a fraction within a fraction keeps its size."""
    return " ".join(_node(node, display) for node in row) or '""'


def _glyph(glyph: Glyph) -> str:
    text = glyph.text
    sign = f"\\u{{{ord(text[0]):x}}}"  # escaped, or Typst would pair brackets and make fractions
    if glyph.command.startswith(LARGE_BRACKET):
        sign = f"stretch({sign}, size: #3em)"
    match glyph.kind:
        case Kind.LETTER | Kind.NUMBER:
            return text
        case Kind.UPRIGHT:  # letter by letter, since Typst puts space around a string
            return f"upright({' '.join(text)})"
        case Kind.TEXT:
            return f"upright({quoted(text)})"
        case Kind.BOLD:
            return f"bold(upright({text}))"
        case Kind.FUNCTION:
            return "lim" if text == "lim" else f"op({quoted(text)})"
        case Kind.ORDINARY:
            return f'class("normal", {sign})'
    return f'class("{_CLASSES[glyph.kind]}", {sign})' if glyph.kind in _CLASSES else sign


def _scripts(node: Scripts, display: bool) -> str:
    if node == DEGREE:
        return "°"
    scripts = [f"{place}: {to_typst(row)}" for place, row in (("b", node.sub), ("t", node.sup)) if row]
    scripts += [f"tr: primes(#{node.primes})"] * bool(node.primes)
    return f"attach({to_typst(node.base, display)}, {', '.join(scripts)})"


def _fenced(node: Fenced, display: bool) -> str:
    left, right = (
        f'class("{role}", \\u{{{ord(bracket):x}}})' if bracket else ""
        for role, bracket in (("opening", node.left), ("closing", node.right))
    )
    inside = f"{left} {to_typst(node.body, display)} {right}"
    return f"lr({inside})" if is_tall(node.body) else inside


def _storey(row: Row, display: bool) -> str:
    """An integral or a sum keeps its size in a displayed fraction."""
    large = display and any(kind_of(node) == Kind.LARGE for node in row)
    return f"display({to_typst(row, display)})" if large else to_typst(row, display)


def _node(node: Node, display: bool) -> str:
    match node:
        case Glyph():
            return _glyph(node)
        case Space():
            return f"#h({node.em}em)"
        case Fraction():
            fraction = f"frac({_storey(node.above, display)}, {_storey(node.below, display)})"
            return f"display({fraction})" if display else fraction
        case Root() if node.degree:
            return f"root({to_typst(node.degree)}, {to_typst(node.body, display)})"
        case Root():
            return f"sqrt({to_typst(node.body, display)})"
        case Scripts():
            return _scripts(node, display)
        case Accent():
            return f"accent({to_typst(node.body)}, \\u{{{ord(ACCENTS[node.name][1]):x}}})"
        case Fenced():
            return _fenced(node, display)
    rows = " ; ".join(", ".join(f"display({to_typst(cell, display)})" for cell in row) for row in node.rows)
    align = "left" if node.align == "l" else "center"
    return f"mat(delim: #none, align: #{align}, column-gap: #1em, row-gap: #0.5em, {rows})"
