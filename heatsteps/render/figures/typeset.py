"""Sets maths as positioned glyphs: letters, scripts, accents, fractions and roots. Sizes are in ems."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..fonts.glyphs import glyph
from ..maths.symbols import ACCENTS
from ..maths.tree import Accent, Fenced, Fraction, Glyph, Kind, Node, Root, Row, Scripts, Space, kind_of

_SCRIPT, _AXIS = 0.74, 0.26
_ITALICS = {"h": "ℎ", "ϵ": "𝜖", "ϑ": "𝜗", "ϕ": "𝜙", "ϱ": "𝜚", "∂": "𝜕"}
_SPACES = {  # before and after
    Kind.RELATION: (0.24, 0.24), Kind.BINARY: (0.18, 0.18), Kind.PUNCTUATION: (0.0, 0.15), Kind.FUNCTION: (0.1, 0.1),
}  # fmt: skip


@dataclass
class Box:
    """`letters` are (letter, x, y, size), and `rules` lines through points. `slant` is the last letter's overhang."""

    width: float = 0.0
    top: float = 0.0
    bottom: float = 0.0
    slant: float = 0.0
    letters: list[tuple[str, float, float, float]] = field(default_factory=list)
    rules: list[tuple[tuple[float, float], ...]] = field(default_factory=list)

    def put(self, other: Box, x: float, y: float = 0.0, size: float = 1.0) -> Box:
        self.letters += [(letter, x + a * size, y + b * size, own * size) for letter, a, b, own in other.letters]
        self.rules += [tuple((x + a * size, y + b * size) for a, b in rule) for rule in other.rules]
        self.width = max(self.width, x + other.width * size)
        self.top, self.bottom = max(self.top, y + other.top * size), min(self.bottom, y + other.bottom * size)
        return self

    def append(self, other: Box) -> Box:
        self.slant = other.slant
        return self.put(other, self.width)


def _letter(letter: str) -> Box:
    shape = glyph(letter)
    slant = max(0.0, shape.right - shape.advance)
    return Box(shape.advance + slant, shape.top, shape.bottom, slant, [(letter, 0, 0, 1)] * (not letter.isspace()))


def set_words(text: str) -> Box:
    box = Box()
    for letter in text:
        box.put(_letter(letter), box.width - box.slant).slant = _letter(letter).slant
    return box


def _italic(letter: str) -> str:
    for first, last, italic in (("a", "z", 0x1D44E), ("A", "Z", 0x1D434), ("α", "ω", 0x1D6FC)):
        if first <= letter <= last and letter not in _ITALICS:
            return chr(italic + ord(letter) - ord(first))
    return _ITALICS.get(letter, letter)


def set_maths(row: Row, script: bool = False) -> Box:
    box = Box()
    for node in row:
        before, after = (0.0, 0.0) if script else _SPACES.get(kind_of(node) or Kind.ORDINARY, (0.0, 0.0))
        box.width += before * bool(box.letters)
        box.append(_node(node, script)).width += after
    return box


def _node(node: Node, script: bool) -> Box:
    match node:
        case Glyph():
            return set_words("".join(map(_italic, node.text)) if node.kind == Kind.LETTER else node.text)
        case Space():
            return Box(node.em)
        case Scripts():
            return _scripted(node, script)
        case Root() | Accent(name="overline"):
            return _roofed(set_maths(node.body, script), root=isinstance(node, Root))
        case Accent():
            return _accented(set_maths(node.body, script), ACCENTS[node.name][1])
        case Fraction():
            return _fraction(set_maths(node.above, script), set_maths(node.below, script))
        case Fenced():
            return set_words(node.left).append(set_maths(node.body, script)).append(set_words(node.right))
    return set_maths(tuple(part for row in node.rows for cell in row for part in (*cell, Space(0.6))), script)


def _scripted(node: Scripts, script: bool) -> Box:
    base = _node(node.base[0], script) if len(node.base) == 1 else set_maths(node.base, script)
    above, box = set_maths(node.sup, True), Box().append(base)
    if [letter for letter, *_ in above.letters] == ["∘"]:
        return box.append(set_words("°"))
    if node.primes:
        box.append(set_words("′″‴"[min(node.primes, 3) - 1]))
    if node.sup:
        box.put(above, box.width + 0.02, 0.38, _SCRIPT)
    if node.sub:
        box.put(set_maths(node.sub, True), base.width - base.slant, -0.27 if node.sup else -0.2, _SCRIPT)
    box.width, box.slant = box.width + 0.03, 0.0
    return box


def _accented(body: Box, accent: str) -> Box:
    mark, lean = glyph(accent), 0.06 * any(ord(letter) > 0x2000 for letter, *_ in body.letters)
    x, y = (body.width - mark.left - mark.right) / 2 + lean, body.top + 0.08 - mark.bottom
    box = Box().append(body)
    box.letters.append((accent, x, y, 1))
    box.top = y + mark.top
    return box


def _roofed(body: Box, root: bool) -> Box:
    lead, top = 0.58 * root, max(body.top, 0.5) + 0.12
    box = Box().put(body, lead)
    tick = ((0.04, 0.25), (0.15, 0.32), (0.3, min(body.bottom, -0.08))) if root else ()
    box.rules.append((*tick, (lead * 0.92, top), (box.width + 0.04, top)))
    box.width, box.top, box.bottom = box.width + 0.08, top + 0.03, min(box.bottom, -0.1 * root)
    return box


def _fraction(above: Box, below: Box) -> Box:
    size = 0.9
    width = max(above.width, below.width) * size + 0.25
    box = Box(width, rules=[((0.06, _AXIS), (width - 0.06, _AXIS))])
    box.put(above, (width - above.width * size) / 2, _AXIS + 0.13 - above.bottom * size, size)
    return box.put(below, (width - below.width * size) / 2, _AXIS - 0.13 - max(below.top, 0.6) * size, size)
