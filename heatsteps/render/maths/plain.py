"""Set maths as a line of Unicode, for a terminal, a title bar or a search index."""

from .symbols import ACCENTS
from .tree import Accent, Fenced, Fraction, Glyph, Kind, Node, Root, Row, Scripts, Space


def to_plain(row: Row) -> str:
    return "".join(map(_node, row)).strip()


def _grouped(row: Row) -> str:
    text = to_plain(row)
    return text if len(row) == 1 or text.replace(",", "").replace("∞", "").isalnum() else f"({text})"


def _node(node: Node) -> str:
    match node:
        case Glyph():
            return f" {node.text} " if node.kind in (Kind.BINARY, Kind.RELATION) else node.text
        case Space():
            return " "
        case Fraction():
            below = to_plain(node.below)
            return f"{_grouped(node.above)}/{below if len(node.below) == 1 else f'({below})'}"
        case Root():
            return f"{_grouped(node.body)}^(1/{to_plain(node.degree)})" if node.degree else f"√({to_plain(node.body)})"
        case Scripts():
            scripts = "".join(mark + _grouped(row) for mark, row in (("_", node.sub), ("^", node.sup)) if row)
            return (to_plain(node.base) + "'" * node.primes + scripts).replace("^∘", "°")
        case Accent():
            return to_plain(node.body) + ACCENTS[node.name][1]
        case Fenced():
            return node.left + to_plain(node.body) + node.right
    return "; ".join(", ".join(map(to_plain, row)) for row in node.rows)
