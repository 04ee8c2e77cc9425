"""LaTeX as a tree. It is strict: what it doesn't know it refuses, so nothing passes to a page unread."""

import re
from dataclasses import replace
from functools import lru_cache

from ...errors import ProblemError
from ...symbolic.print.latex import to_latex
from ...symbolic.tree.expression import Expr
from .symbols import ACCENTS, DEGREE, FACES, GLYPHS, SPACES, TABLES
from .tree import Accent, Fenced, Fraction, Glyph, Kind, Node, Root, Row, Scripts, Space, Table, kind_of

MAX_DEPTH = 60
_TOKEN = re.compile(r"\\(?:text|textrm|operatorname|begin|end)\s*\{[^{}\\]*\}|\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S")
_IGNORED = re.compile(r"\\(?:displaystyle|textstyle|limits|!|[bB]igg?[lr]?)")
_NO_OPERAND = (Kind.BINARY, Kind.SIGN, Kind.RELATION, Kind.OPEN, Kind.PUNCTUATION, Kind.LARGE)


class Unreadable(ProblemError):
    """`fault` says what in the LaTeX is wrong."""

    def __init__(self, fault: str) -> None:
        super().__init__(f"A symbol can't be set: {fault}.", "Write it in plainer LaTeX.")
        self.fault = fault


class _Reader:
    def __init__(self, latex: str) -> None:
        self.tokens = [token for token in _TOKEN.findall(latex)[::-1] if not _IGNORED.fullmatch(token)]
        self.depth, self.face = 0, Kind.LETTER

    def peek(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def take(self) -> str:
        if not self.tokens:
            raise Unreadable("it ends too soon")
        return self.tokens.pop()

    def row(self, *ends: str) -> Row:
        """Up to one of `ends`, which is left to be taken."""
        nodes: list[Node] = []
        while self.peek() not in ends:
            nodes += self.scripted()
        return _tidied(nodes)

    def closed_by(self, end: str) -> Row:
        row = self.row(end)
        self.take()
        return row

    def scripted(self) -> Row:
        base = () if self.peek() in ("_", "^") else self.atom()
        scripts: dict[str, Row] = {}
        primes = 0
        while (mark := self.peek()) in ("_", "^", "'"):
            self.take()
            if mark in scripts:
                raise Unreadable(f"it has {mark} twice on one symbol")
            if mark == "'":
                primes += 1
            else:
                scripts[mark] = self.argument()
        if not primes and not any(scripts.values()):
            return base
        return (*base[:-1], Scripts(base[-1:], scripts.get("_", ()), scripts.get("^", ()), primes))

    def argument(self) -> Row:
        """A group in braces, or one character."""
        if len(token := self.peek()) > 1 and token[0].isdigit():
            self.tokens[-1:] = [*_TOKEN.findall(token[1:])[::-1], token[0]]
        return _tidied(list(self.atom()))

    def atom(self) -> Row:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise Unreadable("it is nested too deep")
        row = self._atom(self.take())
        self.depth -= 1
        return row

    def _atom(self, token: str) -> Row:
        if token == "{":
            return self.closed_by("}")
        if token.isascii() and token.isalpha():
            return (Glyph(token, self.face),)
        if token[0] in "0123456789":
            return (Glyph(token, Kind.NUMBER),)
        if token in GLYPHS:
            glyph = GLYPHS[token]
            return (replace(glyph, kind=self.face) if glyph.kind == Kind.LETTER else glyph,)
        if token in SPACES or token in ("~", "\\ "):
            return (Space(SPACES.get(token, SPACES[r"\;"])),)
        if token in FACES:
            outer, self.face = self.face, FACES[token]
            row, self.face = self.argument(), outer
            return row
        if token == "°":
            return (DEGREE,)
        return (self.structure(token),)

    def structure(self, token: str) -> Node:
        command, _, word = (piece.strip("\\") for piece in re.sub(r"\s*\{(.*)\}", r"{\1", token).partition("{"))
        if command in ("frac", "dfrac", "tfrac"):
            return Fraction(self.argument(), self.argument())
        if command == "sqrt":
            degree = self.closed_by("]") if self.peek() == "[" and self.take() else ()
            return Root(self.argument(), degree)
        if command in ACCENTS:
            return Accent(command, self.argument())
        if command == "left":
            return Fenced(self.bracket(), self.closed_by(r"\right"), self.bracket())
        if command in ("text", "textrm") and word and word.isprintable():
            return Glyph(word, Kind.TEXT)
        if command == "operatorname" and word.isascii() and word.isalnum():
            return Glyph(word, Kind.FUNCTION, rf"\operatorname{{{word}}}")
        if command == "begin" and word in TABLES:
            return self.table(word)
        raise Unreadable(f"{token} is not allowed there")

    def bracket(self) -> str:
        glyph = GLYPHS.get(token := self.take())
        if glyph is None or not (glyph.kind in (Kind.OPEN, Kind.CLOSE) or glyph.text in ".|"):
            raise Unreadable(f"{token} is not a bracket")
        return glyph.text.strip(".")

    def table(self, name: str) -> Node:
        rows: list[list[Row]] = [[]]
        end = rf"\end{{{name}}}"
        while True:
            rows[-1].append(self.row("&", "\\\\", end))
            if (mark := self.take()) == end:
                break
            rows += [[]] if mark == "\\\\" else []
        left, right, align = TABLES[name]
        count = max(map(len, rows))
        table = Table(tuple((*row, *[()] * (count - len(row))) for row in rows), align)
        return Fenced(left, (table,), right) if left else table


def _tidied(nodes: list[Node]) -> Row:
    """Upright letters are joined into words, and a plus or minus with nothing before it becomes a sign."""
    row: list[Node] = []
    for node in nodes:
        last = next((before for before in reversed(row) if not isinstance(before, Space)), None)
        if isinstance(node, Glyph) and node.kind == Kind.BINARY and (last is None or kind_of(last) in _NO_OPERAND):
            node = replace(node, kind=Kind.SIGN)
        if row and _is_upright_word(row[-1]) and _is_upright_word(node):
            node = Glyph(row.pop().text + node.text, Kind.UPRIGHT)  # type: ignore[union-attr]
        row.append(node)
    return tuple(row)


def _is_upright_word(node: Node) -> bool:
    return isinstance(node, Glyph) and node.kind == Kind.UPRIGHT and not node.command


@lru_cache(maxsize=4096)
def read(latex: str) -> Row:
    """Raises Unreadable unless it is well-formed, and in the commands of `symbols`."""
    return _Reader(latex).row("")


@lru_cache(maxsize=4096)
def typeset(expr: Expr, inline: bool = False) -> Row:
    """Order and brackets are the expression printer's, so they are the same in every format."""
    return read(to_latex(expr, inline))
