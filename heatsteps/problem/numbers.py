"""Numbers as people type them: 0,25 and 1 250 and 1 1/2 and 2.5 × 10⁻¹."""

import re
from collections.abc import Iterable

from ..errors import ProblemError
from ..symbolic.units.words import plain_characters

MAX_LENGTH, MAX_POWER = 200, 100
_RAISED = r"(?:10|\(10\))\s*(?:\^|\*\*)\s*(?P<NAMEopen>[({])?\s*(?P<NAME>[-+]?\s?\d+)(?(NAMEopen)\s*[)}])"
_TIMES = r"\s*(?:[x×Xх*·⋅]|\\times|\\cdot)\s*"
_NUMBER = re.compile(
    r"[~≈Øø⌀]?\s*(?P<sign>[-+]?)\s*(?:"
    + _RAISED.replace("NAME", "bare") + r"|10(?P<lowered>-[1-9])(?![\d.,]|\s*/\s*\d)"
    + r"|(?:(?P<whole>\d+)(?: +|- ?))?(?P<above>\d+)\s*/\s*(?P<below>\d+(?:\.\d+)?)(?![.,]?\d)"
    + r"|(?P<digits>(?:[1-9]\d{0,2}(?:[ '’]\d{3}(?!\d))+|\d+(?=[.,]\d{3} \d{3}))(?:[.,]\d+(?: \d{3}(?!\d))*)?"
    + r"|\d[\d.,]*\d\.?|\d\.?|[.,]\d+)"
    + r"(?: ?[eE](?P<e>[-+]?\d+)"
    + "|" + _TIMES + "(?:" + _RAISED.replace("NAME", "times") + r"|10 ?(?P<flat>[-+] ?\d+)"
    + r"|10(?P<run_on>[1-9]|1\d)(?!\d))"
    + r"|\s*\(" + _RAISED.replace("NAME", "bracketed") + r"\))?"
    + r")\s*(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)  # fmt: skip
_POWERS = ("bare", "lowered", "e", "times", "flat", "run_on", "bracketed")
_UNSURE = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # a mark that may be decimal or may part thousands
_SECOND_NUMBER = re.compile(
    r"(?!1\s*/\s*\D|0 ?[CFK]$)(?:[-+.,;:^*x×/±]|\+/?-|to|or)?\s*\d|±|[^(/]+\(\s*-?\d[^)]*[^\W\d]\)$"
)
_SIDE = re.compile(r"((?:[cm]?m|ft|in)\.?) ?[x×*] ?(\d.*)")  # of 4 m × 6 m
_IN_TWO_UNITS = [  # the larger unit and the smaller as typed, the smaller, and how many of it make the larger
    (r"ft\.?|feet|foot|['′’]", r"in\.?|inch(?:es)?|\"|''|′′|”", "in", 12),
    (r"h|hrs?|hours?", r"min|mins|minutes?", "min", 60),
    (r"min|mins|minutes?", r"s|secs?|seconds?", "s", 60),
]


def decimal_mark(texts: Iterable[str]) -> str:
    """The decimal mark that a file's numbers plainly use; empty if they don't tell, or use both."""
    marks = set()
    for text in texts:
        match = _NUMBER.fullmatch(_plain(text[:MAX_LENGTH]))
        digits = (match and match["digits"]) or ""
        found = re.findall("[.,]", digits.rstrip("."))
        if found and not _UNSURE.fullmatch(digits):
            marks.add(found[-1] if found.count(found[-1]) == 1 else {".": ",", ",": "."}[found[-1]])
    return marks.pop() if len(marks) == 1 else ""


def _plain(text: str) -> str:
    if "\\" in text or "$" in text:
        text = re.sub(r"\\(?:SI|qty)\{([^{}]*)\}\{(.*)\}", r"\1 \2", text.replace("$", "").replace("{,}", ","))
        text = re.sub(r"\\(?:mathrm|text|textrm|si|unit)\s*\{((?:[^{}]|\{[^{}]*\})*)\}", r"\1", text)
        text = re.sub(r"\\[,;: ]|(?<!^)~|\{\}", " ", re.sub(r"\\mu\s*", "µ", text)).replace("\\%", "%")
        text = re.sub(r"\^?(?:\{\\circ\}|\\circ)|\\degree", "°", text).replace("\\Omega", "Ω")
    text = re.sub(r"^(\d+)·(?!\s*10)(?=\d)", r"\1.", text)  # the raised decimal point of British books
    return " ".join(plain_characters(text).split()).rstrip(",;")


def _decimal(digits: str, mark: str, scaled: bool) -> str:
    """The digits with a decimal point and no other mark. Before a power of ten, a lone mark is decimal."""
    digits = digits.rstrip(".")
    if re.search("[ '’]", digits) or (scaled and re.fullmatch(r"\d[.,]\d+", digits)):
        return re.sub("[ '’]", "", digits).replace(",", ".")
    return _unspaced(digits, mark).replace(",", ".")


def _unspaced(digits: str, mark: str) -> str:
    found = re.findall("[.,]", digits)
    if _UNSURE.fullmatch(digits) and found[0] != (mark or "."):
        whole, point = re.sub("[.,]", "", digits), digits.replace(",", ".")
        if mark != ".":
            name = "comma" if found[0] == "," else "point, in a file of decimal commas,"
            raise ProblemError(
                f"The {name} in {digits} is ambiguous: it could mean {whole} or {point}.",
                f"Write {whole} or {point if found[0] == ',' else digits.replace('.', ',')}.",
            )
        return whole
    if len(found) < 2:
        return digits
    separator = found[0]
    whole, _, fraction = digits.rpartition(found[-1]) if found[-1] != separator else (digits, "", "")
    grouped = rf"[1-9]\d{{0,2}}(?:[{separator}]\d{{2,3}})*[{separator}]\d{{3}}"
    if not re.fullmatch(grouped, whole) or not fraction.isdigit() and fraction:
        raise ProblemError(f"{digits} is not a number.", "Write it with one decimal point and no commas.")
    return whole.replace(separator, "") + "." + fraction


def _size(match: re.Match[str], text: str, mark: str) -> float:
    if match["above"]:
        above, below = float(match["above"]), float(match["below"])
        if not below or (match["whole"] and above >= below):
            raise ProblemError(f'"{text}" is not a proper fraction.', 'Write it like "1 1/2 in" or "1.5 in".')
        return float(match["whole"] or 0) + above / below
    power = next((match[name].replace(" ", "") for name in _POWERS if match[name]), "")
    digits = _decimal(match["digits"] or "1", mark, bool(power))
    if match["run_on"] and not float(digits) < 10:
        raise ProblemError(
            f'"{text}" could be a product, or a power of ten that has lost its place.',
            f"Write {digits}e{power}, or the product.",
        )
    if abs(int(power or 0)) > MAX_POWER:
        raise ProblemError(f'"{text}" is out of range.', "Check its exponent.")
    return float(f"{digits}e{power or 0}")


def _with_remainder(value: float, unit: str, mark: str) -> tuple[float, str]:
    """5 ft 6 in is 66 in."""
    for larger, smaller, symbol, count in _IN_TWO_UNITS:
        if match := re.fullmatch(rf"(?:{larger})[ ,-]*(?:and )?(\d[\d .,/]*?) ?(?:{smaller})", unit):
            rest, nothing = read_number(match[1], mark)
            return (value, unit) if nothing else (value * count + rest, symbol)
    return value, unit


def is_infinite(value: object) -> bool:
    pattern = r"\s*\+?(?:inf(?:inity|inite)?\b|∞|oo\b|\\infty)[^\d]*"
    return isinstance(value, str | float) and bool(re.fullmatch(pattern, str(value)[:MAX_LENGTH], re.IGNORECASE))


def read_number(text: str, mark: str = "") -> tuple[float, str]:
    """The number at the start of `text`, and the rest, which is its unit. `mark` is the file's decimal mark."""
    if len(text) > MAX_LENGTH:
        raise ProblemError(f'"{text[:40]}…" is over {MAX_LENGTH} characters long.', 'Write it like "0.25 m".')
    if not (match := _NUMBER.fullmatch(_plain(text))):
        if re.fullmatch(r"[A-Za-z]\w*\s*[-+*/]\s*[\w.]+|[A-Za-z]+_\w+", text.strip()) and not re.match(
            "(?i)R-|n/a", text
        ):
            raise ProblemError(f'"{text}" is not a number.', "A relation between quantities goes under equations.")
        if is_infinite(text):
            raise ProblemError(
                f'"{text}" is infinite.', "Choose the model's option for that limit, or give a very large value."
            )
        if rated := re.fullmatch(r"R-?([\d.]+)", text.strip()):
            raise ProblemError(f"{text} is a rating, with no unit.", f'In the US it means "{rated[1]} h ft2 °F/Btu".')
        raise ProblemError(f'"{text[:40]}" is not a number with a unit.', 'Write it like "0.25 m".')
    value, unit = _size(match, text, mark), match["unit"]
    if not value <= 10.0**MAX_POWER:
        raise ProblemError(f'"{text}" is out of range.', "Check its exponent.")
    if re.fullmatch(r"\[[^\[\]]*\]", unit):
        unit = unit[1:-1].strip()
    if "=" in unit:
        raise ProblemError(f'"{text}" sets several names.', "Put each on its own line.")
    if re.match(r"[*×]? ?\(1 ?[-+]|[-+] ?[\d.][-+\d.e ×x^*]*[Ttxr]\b", unit):
        raise ProblemError(
            f'"{text}" is a formula, not a number.',
            'Write it like { formula = "0.5*(1 + 0.001*T)", unit = "W/(m K)", T = "°C" }.',
        )
    if side := _SIDE.fullmatch(unit):
        other, other_unit = read_number(side[2], mark)
        if other_unit:
            return (-value if match["sign"] == "-" else value) * other, f"{side[1]} {other_unit}"
    if _SECOND_NUMBER.match(unit) or side:
        raise ProblemError(
            f'"{text}" holds more than one number.', "Give one number and its unit; several go in a list: [...]."
        )
    if any(letter.isdigit() for letter in unit[:-1]):
        value, unit = _with_remainder(value, unit, mark)
    return -value if match["sign"] == "-" else value, unit
