"""Breaks a long line as a compositor would: at equals signs, then between terms, then between factors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .symbols import GLYPHS, LARGE_BRACKET
from .tree import Fenced, Fraction, Glyph, Kind, Node, Root, Row, Scripts, Space, Table, is_tall, kind_of, width

EQUALS, TIMES, INDENT = GLYPHS["="], GLYPHS[r"\times"], Space(1.0)
_SQUEEZE = 1.15  # what is too wide by less than this is scaled to fit, which reads better than folding
_LEAST = 10  # em: a bracket that opens with less room than this goes to the next row whole


@dataclass(frozen=True)
class Lines:
    """`head` stands to the left of the first of `rows`, and they all start at one place."""

    head: Row
    rows: tuple[Row, ...]

    @property
    def width(self) -> float:
        return width(self.head) + max(map(width, self.rows))


def _is_power_of_ten(node: Node | None) -> bool:
    return isinstance(node, Scripts) and node.base == (Glyph("10", Kind.NUMBER),)


def cut(row: Row, signs: str) -> list[Row]:
    """The pieces that start at one of `signs`, outside all brackets."""
    pieces: list[Row] = [()]
    depth = 0
    for node, following in zip(row, (*row[1:], None), strict=False):
        kind = kind_of(node)
        between = isinstance(node, Glyph) and kind in (Kind.BINARY, Kind.RELATION) and node.text in signs
        if between and not depth and pieces[-1] not in ((), (INDENT,)) and not _is_power_of_ten(following):
            pieces.append(())
        depth += (kind == Kind.OPEN) - (kind == Kind.CLOSE)
        pieces[-1] += (node,)
    return pieces


def _pieces(term: Row, room: float) -> list[Row]:
    """A term in pieces that each fit, where that can be done."""
    if width(term) <= room:
        return [term]
    if len(factors := cut(term, "×")) > 1:
        return [piece for factor in factors for piece in _pieces(factor, room)]
    place = max(range(len(term)), key=lambda index: width(term[index : index + 1]))
    before, widest, after = term[:place], term[place], term[place + 1 :]
    opened = _opened(widest, room - width(before)) if isinstance(widest, Fenced) else []
    fits = width((widest,)) <= room
    if (fits or not opened) and isinstance(widest, Fraction | Fenced) and width(before) > 4 and _ends_factor(before):
        return [before, *_pieces((TIMES, widest, *after), room)]
    if fits and width(after) > 4 and kind_of(after[0]) == Kind.LARGE and _ends_factor((*before, widest)):
        return [(*before, widest), *_pieces((TIMES, *after), room)]
    if opened:
        return [(*before, *opened[0]), *opened[1:-1], (*opened[-1], *after)]
    if width((widest,)) > room / 2:
        folded = _folded(widest, max(room - width(before + after), room / 2))
        return [term if width(term) <= _SQUEEZE * room else (*before, folded, *after)]
    inner = [index for index, node in enumerate(term) if index and isinstance(node, Glyph) and node.kind == Kind.BINARY]
    return [term[start:end] for start, end in zip([0, *inner], [*inner, len(term)], strict=True)]


def _opened(bracket: Fenced, room: float) -> list[Row]:
    """A bracketed sum in pieces, so that it may open on one row and close on another. None if it is no such sum."""
    terms = cut(bracket.body, "+−±")
    if len(terms) < 2 or bracket.left + bracket.right not in ("()", "[]", "{}") or room < _LEAST:
        return []
    size = LARGE_BRACKET * is_tall(bracket.body)
    commands = ("\\" * (sign in "{}") + sign for sign in (bracket.left, bracket.right))
    left, right = (replace(GLYPHS[command], command=size + command) for command in commands)
    first, *middle, last = (piece for term in terms for piece in _pieces(term, room - 2))
    return [(left, *first), *middle, (*last, right)]


def _ends_factor(row: Row) -> bool:
    """Whether a times sign may follow. It may not within a sum or brackets, nor after sin, d/dx or J₀."""
    last, kinds = row[-1], [kind_of(node) for node in row]
    if kinds[-1] == Kind.FUNCTION or Kind.LARGE in kinds or kinds.count(Kind.OPEN) != kinds.count(Kind.CLOSE):
        return False
    if isinstance(last, Scripts) and last.base and isinstance(last.base[0], Glyph):
        return last.base[0].text not in "IJKY"
    return not (isinstance(last, Fraction) and width(last.above) < 1.2 and kind_of(last.above[0]) != Kind.NUMBER)


def _folded(node: Node, room: float) -> Node:
    """A fraction, root or bracket with its contents on several rows."""

    def stacked(row: Row) -> Row:
        rows = _filled(row, room - 1.6)
        return rows[0] if len(rows) == 1 else (Table(tuple((each,) for each in rows)),)

    match node:
        case Fraction():
            return Fraction(stacked(node.above), stacked(node.below))
        case Root() | Fenced() if not any(isinstance(inner, Table) for inner in node.body):
            return replace(node, body=stacked(node.body))
        case Scripts() if len(node.base) == 1:
            return replace(node, base=(_folded(node.base[0], room - width(node.sub + node.sup)),))
    return node


def _filled(row: Row, room: float) -> list[Row]:
    if width(row) <= room:
        return [row]
    rows: list[Row] = [()]
    for term in cut(row, "+−±"):
        stub = width(rows[-1]) if width(rows[-1]) < room / 6 else 0  # too short to stand on a row of its own
        for piece in _pieces(term, room - max(INDENT.em, stub)):
            if rows[-1] and width(rows[-1] + piece) > room:
                rows.append((INDENT,))
            rows[-1] += piece
    return rows


def joined(sides: Sequence[Row]) -> Row:
    return tuple(node for side in sides for node in (EQUALS, *side))[1:]


def broken(sides: Sequence[Row], room: float) -> Lines:
    """The sides, joined by equals signs, in rows of at most `room` em."""
    if width(whole := joined(sides)) <= room:
        return Lines((), (whole,))
    head, rest = sides[0], [(EQUALS, *side) for side in sides[1:]]
    if not rest or (width(head) > room / 5 and width(head) + max(map(width, rest)) > room):
        rows = _filled(head, room)
        for side in rest:
            if len(rest) == 1 and width(rows[-1] + side) <= room:
                rows[-1] += side
            else:
                rows += [(INDENT, *row) for row in _filled(side, room - INDENT.em)]
        return Lines((), tuple(rows))
    return Lines(head, tuple(row for side in rest for row in _filled(side, room - width(head))))
