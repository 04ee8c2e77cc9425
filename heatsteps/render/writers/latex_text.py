"""Text as LaTeX. Letters beyond ASCII stay as they are in the source, and pdflatex is told how to set each."""

import re
import unicodedata

from ..maths.symbols import GLYPHS
from .layout import printable

# Computer Modern's text fonts lack several ASCII signs, which its typewriter font has.
_ASCII = {
    **{sign: "\\" + sign for sign in "#%&{}"}, **{sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '"_^~`'},
    "$": r"{\upshape\char36}", "\\": r"\textbackslash{}", "<": r"\textless{}", ">": r"\textgreater{}",
    "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}",
    "–": "--{}", "—": "---{}", "’": "'", "‘": "{`}", "“": "{``}", "”": "{''}", "…": r"\ldots{}", "\u00a0": "~",
}  # fmt: skip
_LETTERS = {
    "°": r"\ensuremath{^\circ}", "⁻": r"\ensuremath{^-}", "⁺": r"\ensuremath{^+}", "ß": r"\ss", "ø": r"\o", "Ø": r"\O",
    "æ": r"\ae", "Æ": r"\AE", "œ": r"\oe", "Œ": r"\OE", "ł": r"\l", "Ł": r"\L", "ı": r"\i", "«": r"\ensuremath{\ll}",
    "»": r"\ensuremath{\gg}", "§": r"\ensuremath{\mathsection}", "″": r"\ensuremath{''}", "′": r"\ensuremath{'}",
    "ς": r"\ensuremath{\varsigma}", "√": r"\ensuremath{\surd}", "✓": r"\ensuremath{\surd}", "„": ",,", "¿": "?`",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
}  # fmt: skip
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
# The places of the letters in the AMS font wncyr.
_CYRILLIC = {
    **dict(zip("абвгдезиклмнопрстуфхцчшщы", b"abvgdeziklmnoprstufhcqxwy", strict=True)),
    **dict(zip("АБВГДЕЗИКЛМНОПРСТУФХЦЧШЩЫ", b"ABVGDEZIKLMNOPRSTUFHCQXWY", strict=True)),
    "Э": 3, "І": 4, "Є": 5, "э": 11, "і": 12, "є": 13, "Ю": 16, "Ж": 17, "Й": 18, "Ё": 19, "Я": 23, "ю": 24, "ж": 25,
    "й": 26, "ё": 27, "я": 31, "Ь": 94, "Ъ": 95, "№": 125, "ь": 126, "ъ": 127,
}  # fmt: skip


def escaped(text: str) -> str:
    """Nothing in it is a command or a ligature, and a very long word may break."""
    words = re.split(r"((?<=\S{25})\S)", printable(text))
    pieces = (
        r"\allowbreak{}" * (index % 2) + "".join(_ASCII.get(letter, letter) for letter in word)
        for index, word in enumerate(re.sub(r"([-'])(?=\1)", "\\1\0", word) for word in words)
    )
    return "".join(pieces).replace("\0", "{}")


def letter_latex(letter: str) -> str | None:
    """How pdflatex can set a letter with the fonts that every TeX has; None if it can't."""
    if letter.isascii() or letter in _ASCII or letter in _LETTERS:
        return _LETTERS.get(letter) or escaped(letter)
    if letter in _CYRILLIC:
        return rf"\cyrillic{{{_CYRILLIC[letter]}}}"
    if letter in GLYPHS:
        return rf"\ensuremath{{{GLYPHS[letter].command}}}"
    if unicodedata.category(letter) in ("Zs", "Cf"):
        return " " * letter.isspace()
    kind, same = unicodedata.decomposition(letter).partition(" ")[0], unicodedata.normalize("NFKD", letter)
    if len(same) == 2 and same[1] in _ACCENTS and (base := r"\i" if same[0] == "i" else letter_latex(same[0])):
        return f"\\{_ACCENTS[same[1]]}{{{base}}}"
    parts = [letter_latex(part) for part in same.replace("⁄", "/")] if same != letter else [None]
    if None in parts:
        return None
    latex = "".join(f"{{{part}}}" for part in parts)
    return {"<super>": rf"\textsuperscript{latex}", "<sub>": rf"\textsubscript{latex}"}.get(kind, latex)
