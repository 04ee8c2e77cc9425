"""Typed maths as tokens: numbers with their units, names and signs."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass

from ...errors import ProblemError
from ..tree.symbols import GREEK
from ..units.words import plain_characters

_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:\s*\[(?P<unit>[^\[\]]*)\])?"
    r"|(?P<name>[A-Za-z]\w*(?:\.[A-Za-z]\w*)?)|(?P<sign>\*\*|==|[-+*/^(),='\[\]{}]))",
    re.ASCII,
)
_TIMES_TEN = re.compile(  # the unit of 5.8*10^3 [W] belongs to the whole number
    r"(?<![\w.^/])(?:(\d+\.?\d*)\s*[*×·⋅]\s*)?10\s*(?:\^|\*\*)\s*(?:\(([-+]?\d+)\)|([-+]?\d+))(?=\s*\[)"
)
_LEIBNIZ = re.compile(r"(?<![\w./])[d∂](?:\^?([2-4]))?([A-Za-z][\w.]*)\s*/\s*[d∂]([A-Za-z]\w*?)(?(1)\^?\1)(?![\w.])")
_REMEDIES = {
    "°": "Put a number's unit in square brackets: 50 [°C].",
    "%": "Put a number's unit in square brackets: 50 [%].",
    "√": "Write a root as sqrt(...).",
}


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    unit: str | None = None


def plain_names(text: str) -> str:
    """Greek letters, ∞ and subscript digits as the names they stand for."""
    text = re.sub("[\U0001d400-\U0001d7ffℎ]", lambda m: unicodedata.normalize("NFKC", m[0]), text)  # Word's italics
    text = re.sub("[₀-₉]+", lambda m: "_" + unicodedata.normalize("NFKC", m[0]), text)
    text = re.sub(r"(?<=[A-Za-z])_?∞", "_inf", text).replace("∞", "oo").replace("ΔT", "dT").replace("π", "pi")

    def spelt(match: re.Match[str]) -> str:
        *words, letter = unicodedata.name(unicodedata.normalize("NFKC", match[0]), "").lower().split() or [""]
        letter = {"lamda": "lambda", "epsilon": "eps"}.get(letter, letter)
        letter = letter.capitalize() if "capital" in words else letter
        return letter if letter in (*GREEK, "eps") else match[0]

    return re.sub("[Α-ωϑϕϵµ]", spelt, text)


def plain_tokens(text: str, variables: Collection[str]) -> list[Token]:
    def derivative(match: re.Match[str]) -> str:
        return f"diff({match[2]}, {match[3]}, {match[1] or 1})" if match[3] in variables else match[0]

    pieces = re.split(r"((?<=[\d.])\s*\[[^\[\]]*\])", text)  # a unit keeps its µ and Ω
    text = "".join(
        p if i % 2 else plain_characters(plain_names(re.sub("(?<!_)π(?!_)", " π ", p))) for i, p in enumerate(pieces)
    )
    text = _TIMES_TEN.sub(lambda m: f"{m[1] or 1}e{m[2] or m[3]}", _LEIBNIZ.sub(derivative, text)).replace("≈", "=")
    text = re.sub(r"(?![^\[]*\])[×·⋅]", "*", text).replace("′", "'").replace("’", "'").strip()
    found, position = [], 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            stray = text[position:].strip()[0]
            remedy = "Use + - * / ^ and brackets; LaTeX goes between $ signs."
            raise ProblemError(f'"{stray}" has no meaning in an equation.', _REMEDIES.get(stray, remedy))
        kind = next(k for k in ("number", "name", "sign") if match[k])
        found.append(Token(kind, {"**": "^", "==": "="}.get(match[kind], match[kind]), match["unit"]))
        position = match.end()
    return [*found, Token("end", "")]


def symbol_name(name: str) -> str:
    """A sympy symbol's name, which may be LaTeX such as T_{\\infty}, as a problem spells it."""
    bare = re.sub(r"\\mathrm|[\\{}]", "", name.replace("\\infty", "inf")).replace(",", "_")
    return "lambda" if name == "lamda" else plain_names(bare.replace("__", "."))
