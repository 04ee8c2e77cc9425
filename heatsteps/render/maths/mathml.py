"""Set maths as MathML Core. latex2mathml converts it, and its tree is mended here."""

from dataclasses import replace
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from .latex import to_latex
from .symbols import ACCENTS, DEGREE, GLYPHS
from .tree import Glyph, Kind, Node, Row, Scripts, Table, kind_of, mapped

_THIN = '<mspace width="0.17em"/>'
_TIGHT = {"lspace": "0", "rspace": "0"}
_KEPT = ("stretchy", "width", "minsize", "maxsize")
_SCRIPTED = {"msub": "munder", "msup": "mover", "msubsup": "munderover"}
_PLAIN = "/|!.∞∇%…⋯⋮⊥"  # what a browser would take for operators, and set off with space
_MARKS = {"^": ACCENTS["hat"][0], "~": ACCENTS["tilde"][0]}
_BARS = ("¯", "―")


class _Mender:
    """Upright words go round the converter, which would set one letter in italic and leave a user's words unescaped."""

    def __init__(self) -> None:
        self.words: list[Glyph] = []

    def hidden(self, node: Node) -> Node:
        if isinstance(node, Table):
            return replace(node, align="c")  # the converter's `aligned` is not well-formed
        if isinstance(node, Scripts) and node.primes:  # one by one, as the page's font has a large form of just that
            return replace(node, sup=(GLYPHS[r"\prime"],) * node.primes + node.sup, primes=0)
        word = Glyph("°", Kind.UPRIGHT) if node == DEGREE else node
        if isinstance(word, Glyph) and word.kind in (Kind.UPRIGHT, Kind.TEXT, Kind.BOLD, Kind.FUNCTION, Kind.SIGN):
            self.words.append(word)
            return Glyph(str(len(self.words) - 1), Kind.TEXT)
        return node

    def word(self, element: Element) -> Glyph | None:
        """The word that an element is, under any scripts."""
        if element.tag in _SCRIPTED:
            return self.word(element[0])
        return self.words[int(element.text or "")] if element.tag == "mtext" else None

    def is_function(self, element: Element) -> bool:
        return (word := self.word(element)) is not None and word.kind == Kind.FUNCTION

    def needs_gap(self, before: Element, element: Element) -> bool:
        """A function's name is set off from its neighbours, but not from its own bracket."""
        if "mspace" in (before.tag, element.tag):
            return False
        if self.is_function(before):
            return _first_sign(element) not in ("(", "[")
        return self.is_function(element) and (before.tag != "mo" or _first_sign(before) in (")", "]"))

    def row(self, element: Element, script: bool) -> str:
        pairs = zip([None, *element], element, strict=False)
        return "".join(_THIN * (a is not None and self.needs_gap(a, b)) + self.written(b, script) for a, b in pairs)

    def written(self, element: Element, script: bool = False) -> str:
        """In a `script`, operators have no space around them."""
        tag = element.tag
        if tag == "mtext":
            return _word(self.words[int(element.text or "")])
        if not len(element):
            return _token(element, script)
        if tag in _SCRIPTED:
            limits = _first_sign(element) in ("∑", "∏") or getattr(self.word(element), "text", "") == "lim"
            inside = "".join(
                self.written(part, script or bool(index)) or "<mrow/>" for index, part in enumerate(element)
            )
            return _tag(_SCRIPTED[tag] if limits else tag, inside)
        if tag == "mover":
            body, mark = self.written(element[0], script), _first_sign(element[1])
            if mark in _BARS:  # the glyph is too short to read as a bar
                return _tag("mrow", body, **{"class": "bar"})
            return _tag(tag, body + _tag("mo", _MARKS.get(mark, mark), stretchy="false"), accent="true")
        if tag in ("mfrac", "mroot"):
            return _tag(tag, "".join(self.written(part, script) for part in element))
        if tag == "mrow" and len(element) == 1:
            return self.row(element, script)
        return _tag(tag, self.row(element, script), **{"displaystyle": "true"} if tag == "mtable" else {})


def _tag(name: str, inside: str, **attributes: str) -> str:
    return (
        f"<{name}" + "".join(f' {key}="{escape(value)}"' for key, value in attributes.items()) + f">{inside}</{name}>"
    )


def _first_sign(element: Element) -> str:
    return _first_sign(element[0]) if len(element) else unescape(element.text or "")


def _word(word: Glyph) -> str:
    text = escape(word.text)
    if word.kind in (Kind.TEXT, Kind.SIGN):
        return _tag("mo", text, **_TIGHT) if word.kind == Kind.SIGN else _tag("mtext", text.replace(" ", "\u00a0"))
    style = {"style": "font-weight:bold"} if word.kind == Kind.BOLD else {}
    return _tag("mi", text, **{"mathvariant": "normal"} if len(word.text) == 1 else {}, **style)


def _token(element: Element, script: bool) -> str:
    tag, text = element.tag, unescape(element.text or "")
    text = {r"\{": "{", r"\}": "}"}.get(text, text)  # the converter leaves a sized brace as it was typed
    attributes = {name: value for name, value in element.attrib.items() if name in _KEPT}
    if not text:
        return "" if tag == "mo" else _tag(tag, "", **attributes)  # \left. would leave a gap
    if attributes.get("stretchy") == "true":
        attributes |= {"symmetric": "true", **_TIGHT}
    elif text == "′":
        tag, attributes = "mo", dict(_TIGHT)
    elif text in _PLAIN or text == "∂":
        tag, attributes = "mi", {"mathvariant": "normal"} if text != "∂" else {}
    elif text in "{}⌈⌉⌊⌋⟨⟩→⇒":
        tag, attributes = "mo", {"stretchy": "false"}
    return _tag(tag, escape(text), **attributes | (_TIGHT if script and tag == "mo" else {}))


@lru_cache(maxsize=4096)
def to_mathml(row: Row, display: bool = False) -> str:
    mender = _Mender()
    latex = to_latex(mapped(row, mender.hidden))
    latex = "{}" * bool(row and kind_of(row[0]) == Kind.RELATION) + latex  # a row may continue another
    inside = mender.row(convert_to_element(latex)[0], False) if latex else ""
    return _tag("math", inside, **{"displaystyle": "true"} if display else {})
