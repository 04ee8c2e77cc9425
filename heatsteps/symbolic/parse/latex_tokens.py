"""LaTeX as tokens: what only sets the type is dropped, and each number is joined to its unit."""

import re
from collections.abc import Collection

from ...errors import ProblemError
from ..units.reading import read_unit
from .tokens import plain_names

UNIT = "§"  # begins the token that holds a number's unit
OPEN = r"\open"  # the invisible bracket that an evaluation bar closes
_SPACE = r"(?:\s|~|\\[,;:! ])"
_FRAME = re.compile(
    r"\\(?:begin|end|label|tag)\*?\{[^{}]*\}|\\(?:nonumber|notag|limits|boxed)(?![a-zA-Z])|\\\\|\\[()\[\]]|[&$]"
)
_IGNORED = re.compile(rf"\\right\.|\\(?:left|right|[bB]igg?[lr]?|(?:display|text)style|q?quad)(?![a-zA-Z])|{_SPACE}")
_SAME = {
    "−": "-", "≈": "=", "×": "*", "·": "*", "′": "'", "″": "''", "²": "^2", "³": "^3", "∞": r"\infty ",
    "∂": r"\partial ", r"\approx": "=", r"\simeq": "=", r"\cong": "=", r"\equiv": "=", r"\lvert": "|", r"\rvert": "|",
    r"\vert": "|", r"\lbrack": "[", r"\rbrack": "]", r"\left.": OPEN + " ", r"\div": "/",
}  # fmt: skip
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_FREE = r"(?<![\d.^_])"  # a digit in a subscript or an exponent is no number of its own
_TIMES_TEN = re.compile(
    rf"(?<![\d.^_/])(\d+\.?\d*){_SPACE}*(?:\\times|\\cdot|\*){_SPACE}*10\^(?:\{{\s*([-+]?\d+)\s*\}}|(\d))"
)
_UPRIGHT = r"\\(?:mathrm|text|textrm|rm|si|unit)\s*\{(?:[^{}]|\{[^{}]*\})*\}|\{\\rm [^{}]*\}"
_DEGREE = r"(?:(?:\{\})?\^\{?\\circ\}?|°|\\degree)"
_UNIT_PIECE = rf"(?:{_UPRIGHT}|{_DEGREE}{_SPACE}*[CFR]?|\\%|\\mu(?={_SPACE}*\\(?:mathrm|text)))(?:\^(?:\{{-?\d\}}|\d))?"
_MEASURED = re.compile(
    rf"{_FREE}(?P<number>10\^(?:\{{[-+]?\d+\}}|\d)|{_NUMBER}){_SPACE}*"
    rf"(?:\[(?P<bracketed>[^\[\]]*)\]|(?P<upright>{_UNIT_PIECE}(?:(?:{_SPACE}|/|\\cdot)*{_UNIT_PIECE})*))"
)
_TOKEN = re.compile(rf"{UNIT}\d+{UNIT}|{_NUMBER}|[A-Za-z]+|\\[a-zA-Z]+|\\.|\S")


def _unit_text(latex: str) -> str:
    text = re.sub(_DEGREE + r"\s*", "°", _IGNORED.sub(" ", latex))
    text = text.replace(r"\mu", "µ").replace(r"\Omega", "Ω").replace(r"\cdot", " ")
    text = re.sub(r"\\(?:mathrm|textrm|text|rm|si|unit)|[{}]|\\(?=%)", "", text)
    return re.sub(r"(?<=[µ°])\s+", "", text).strip()


def _is_unit(text: str, bracketed: bool, names: Collection[str]) -> bool:
    """2[L - x] is a product, and so is 0.664 Re in upright letters."""
    word = re.match(r"[A-Za-z]*", text)
    if not bracketed and word and len(word[0]) > 1 and word[0] in {name.split("_")[0] for name in names}:
        return False
    try:
        read_unit(text)
    except ProblemError:
        return bracketed and not re.search(r"[-+_\\]", text)  # the parser says what is wrong with it
    return True


def latex_tokens(latex: str, names: Collection[str] = ()) -> list[str]:
    """A run of letters is one token."""
    if UNIT in latex:
        raise ProblemError(f'"{UNIT}" has no meaning in an equation.', "Take it out.")
    units: list[str] = []

    def keep_unit(match: re.Match[str]) -> str:
        text = _unit_text(match["bracketed"] or match["upright"] or "")
        if not _is_unit(text, not match["upright"], names):
            return match[0]
        units.append(text)
        number = re.sub(r"10\^\{?([-+]?\d+)\}?", r"1e\1", match["number"])
        return f"{number} {UNIT}{len(units) - 1}{UNIT}"

    latex = re.sub(r"\\(?:SI|qty)\{([^{}]*)\}\{((?:[^{}]|\{[^{}]*\})*)\}", r"\1 [\2]", _FRAME.sub(" ", latex))
    for typed, meant in _SAME.items():
        latex = latex.replace(typed, meant)
    latex = re.sub(r"\\(?:mathrm|text|operatorname)\{([de])\}|\{\\rm ([de])\}", r" \1\2", latex)
    latex = re.sub(r"\^\{((?:\s*\\prime)+)\s*\}|\^(\\prime)", lambda m: "'" * (m[1] or m[2]).count("prime"), latex)
    latex = re.sub(rf"{_FREE}[1-9]\d{{0,2}}(?:(?:\\,|\{{,\}})\d{{3}})+(?!\d)", lambda m: re.sub(r"\D", "", m[0]), latex)
    latex = _TIMES_TEN.sub(lambda m: f"{m[1]}e{m[2] or m[3]}", latex.replace("{,}", "."))
    latex = _MEASURED.sub(keep_unit, latex)
    latex = re.sub("[Α-ω]", lambda m: "\\" + plain_names(m[0]).replace("eps", "epsilon") + " ", latex)
    tokens = _TOKEN.findall(_IGNORED.sub(" ", latex).rstrip(" .,;"))
    return [UNIT + units[int(token[1:-1])] if token[0] == UNIT else token for token in tokens]
