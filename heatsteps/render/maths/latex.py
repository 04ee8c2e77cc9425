"""Set maths as LaTeX again. A user's maths is written from its tree, never as it was typed."""

import re
from itertools import groupby

from .symbols import GLYPHS, SPACES
from .tree import Accent, Fenced, Fraction, Glyph, Kind, Node, Root, Row, Scripts, Space, Table, is_tall

_SPACES = {em: command for command, em in SPACES.items()}
_BRACKETS = {glyph.text: glyph.command or glyph.text for glyph in GLYPHS.values()} | {"": "."}
_IN_TEXT = {"^": r"\textasciicircum{}", "~": r"\textasciitilde{}", **{sign: "\\" + sign for sign in "#$%&_"}}


def to_latex(row: Row, display: bool = False, nested: bool = False) -> str:
    """With `display`, a fraction that is `nested` in another keeps its size."""
    latex = ""
    for index, (upright, run) in enumerate(groupby(row, key=_is_upright)):
        nodes = list(run)
        pieces = [_node(node, display, nested) for node in nodes]
        if upright:
            pieces = [r"\mathrm{" + "".join(pieces) + "}"]
        elif not index and isinstance(nodes[0], Glyph) and nodes[0].kind == Kind.BINARY:
            latex = "{}"
        for piece in pieces:
            latex += " " * bool(piece[0].isalpha() and re.search(r"\\[A-Za-z]+$", latex)) + piece
    return re.sub(" +", " ", latex).strip()


def _is_upright(node: Node) -> bool:
    return isinstance(node, Glyph) and node.kind == Kind.UPRIGHT and not node.command


def _glyph(glyph: Glyph) -> str:
    latex = glyph.command or glyph.text
    match glyph.kind:
        case Kind.TEXT:
            return r"\text{" + "".join(_IN_TEXT.get(letter, letter) for letter in latex) + "}"
        case Kind.BOLD:
            return rf"\boldsymbol{{{latex}}}" if glyph.command else rf"\mathbf{{{latex}}}"
        case Kind.BINARY | Kind.RELATION:
            return f" {latex} "
    return latex


def _script(mark: str, row: Row) -> str:
    return f"{mark}{{{to_latex(row)}}}" if row else ""


def _table(node: Table, display: bool, environment: str = "") -> str:
    rows = [" & ".join(to_latex(cell, display, True) or "{}" for cell in row) for row in node.rows]
    if not environment and node.align == "l":
        environment, rows = "aligned", ["&" + row.replace(" & ", " && ") for row in rows]
    environment = environment or "matrix"
    body = r" \\ ".join("{}" * row.startswith(("[", "*")) + row for row in rows)
    return rf"\begin{{{environment}}} {body} \end{{{environment}}}"


def _node(node: Node, display: bool, nested: bool) -> str:
    match node:
        case Glyph():
            return _glyph(node)
        case Space():
            return _SPACES[node.em]
        case Fraction():
            above, below = (to_latex(row, display, True) for row in (node.above, node.below))
            return rf"\{'d' * (display and nested)}frac{{{above}}}{{{below}}}"
        case Root():
            degree = f"[{{{to_latex(node.degree)}}}]" if node.degree else ""
            return rf"\sqrt{degree}{{{to_latex(node.body, display, nested)}}}"
        case Scripts():
            base = to_latex(node.base, display, nested)
            base = base if node.base and not isinstance(node.base[-1], Scripts | Space) else f"{{{base}}}"
            sub, sup = _script("_", node.sub), _script("^", node.sup)
            return base + ("'" * node.primes + sup + sub if node.primes else sub + sup)
        case Accent():
            return rf"\{node.name}{{{to_latex(node.body)}}}"
        case Fenced("{", (Table() as table,), "") if len(table.rows[0]) <= 2:
            return _table(table, display, "cases")
        case Fenced():
            grow = is_tall(node.body) or not (node.left and node.right) or node.left == "|"
            left, right = r"\left" * grow + _BRACKETS[node.left], r"\right" * grow + _BRACKETS[node.right]
            return f"{left}{' ' * left[-1].isalpha()}{to_latex(node.body, display, nested)}{right}"
    return _table(node, display)
