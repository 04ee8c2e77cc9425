"""The words for each unit, and the phrases that textbooks write in their place."""

import re
import unicodedata

from ...errors import ProblemError
from .unit import SIZES

DEGREE = "deg"  # stands for a degree whose scale is not named
_WORDS = {
    "m": "metre meter mtr", "cm": "centimetre centimeter", "mm": "millimetre millimeter", "km": "kilometre kilometer",
    "µm": "um µ micron micrometre micrometer", "nm": "nanometre nanometer", "Å": "angstrom A°", "in": "inch inches",
    "ft": "foot feet", "yd": "yard", "mi": "mile", "mil": "mil thou", "L": "l litre liter lit ltr",
    "mL": "ml cc millilitre milliliter", "gal": "gal gallon", "s": "sec second", "ms": "msec millisecond",
    "µs": "us microsecond", "min": "min minute", "h": "hr hour", "day": "d day", "week": "week", "yr": "year",
    "knot": "knot", "Hz": "hertz rps", "g": "gram gramme gm", "mg": "milligram", "kg": "kilogram kilogramme Kg",
    "lb": "lbm pound", "oz": "ounce", "slug": "slug", "tonne": "t tonne Mg", "K": "kelvin °K degK oK",
    "°C": "degC oC celsius celcius centigrade", "°F": "degF oF fahrenheit", "R": "°R degR oR rankine",
    "J": "joule", "kJ": "kilojoule", "MJ": "megajoule", "cal": "calorie", "kcal": "kilocalorie kCal Kcal KCal",
    "Btu": "btu BTU BThU", "therm": "therm", "erg": "erg", "W": "watt", "mW": "milliwatt", "kW": "kilowatt",
    "MW": "megawatt", "hp": "horsepower", "N": "newton", "kN": "kilonewton", "kgf": "kp", "dyn": "dyne",
    "Pa": "pascal", "kPa": "kilopascal", "MPa": "megapascal Mpa", "bar": "bar bara", "mbar": "millibar",
    "atm": "atmosphere", "ata": "at", "psi": "psia", "P": "poise", "cP": "centipoise", "µP": "micropoise",
    "St": "stoke", "cSt": "centistoke", "A": "amp ampere", "mA": "milliamp milliampere", "V": "volt",
    "mV": "millivolt", "kV": "kilovolt", "Ω": "ohm", "µΩ": "uohm µohm microohm microhm", "mΩ": "milliohm",
    "kΩ": "kohm kiloohm kilohm", "S": "siemens mho", "mol": "mol mole gmol gmole",
    "kmol": "kmole kgmol kgmole kilomole", "lbmol": "lbmole", "%": "percent", "rad": "radian", "sr": "steradian",
}  # fmt: skip
_RUSSIAN = {
    "m": "м", "cm": "см", "mm": "мм", "km": "км", "µm": "мкм", "nm": "нм", "L": "л", "s": "с сек", "min": "мин",
    "h": "ч час", "day": "сут", "g": "г", "kg": "кг", "tonne": "т", "K": "К °К", "°C": "°С С", "J": "Дж", "kJ": "кДж",
    "MJ": "МДж", "cal": "кал", "kcal": "ккал", "Gcal": "Гкал", "W": "Вт", "mW": "мВт", "kW": "кВт", "MW": "МВт",
    "N": "Н", "kN": "кН", "kgf": "кгс кГ", "Pa": "Па", "mPa": "мПа", "kPa": "кПа", "MPa": "МПа", "bar": "бар",
    "atm": "атм", "ata": "ата ат", "A": "А", "V": "В", "Ω": "Ом", "mol": "моль", "kmol": "кмоль",
}  # fmt: skip
_PLURALS = {"kgs": "kg", "lbs": "lb", "gms": "g", "cms": "cm", "mms": "mm", "kms": "km", "hrs": "h", "yrs": "yr"}
_DEGREES = ("°", "deg", "degree", "degrees", "grd", "град")


def _spellings() -> dict[str, list[str]]:
    found = {symbol.replace("H2O", "Aq"): [symbol] for symbol in SIZES}  # a digit would be taken for a power
    for symbol, words in (*_WORDS.items(), *_RUSSIAN.items()):
        for word in words.split():
            found[word] = [symbol]
            if len(word) > 2 and word.islower() and word.isascii():
                found.setdefault(word + "s", [symbol])
    found |= {word: [symbol] for word, symbol in _PLURALS.items()} | {word: [DEGREE, "°"] for word in _DEGREES}
    found |= {"C": ["°C", "C"], "F": ["°F"], "S": ["S", "s"], "ton": ["TR"], "tons": ["TR"]}
    return {word: [*symbols, *(s + "f" for s in symbols if s in ("kg", "lb"))] for word, symbols in found.items()}


def _without_case(exact: dict[str, list[str]]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for word, symbols in exact.items():
        if word != "Mg":
            found[word.lower()] = list(dict.fromkeys([*found.get(word.lower(), []), *symbols]))
    return found


EXACT = _spellings()
CASELESS = _without_case(EXACT)

_HEIGHT = r"\b(mm|cm|m|in|ft)(?:ch|ches)?\.?\s*(?:of\s+)?"
_RATES = {
    "gpm": "gal/min", "gph": "gal/h", "lpm": "L/min", "lph": "L/h", "lps": "L/s", "cfm": "ft3/min", "cfs": "ft3/s",
    "cfh": "ft3/h", "fpm": "ft/min", "fps": "ft/s", "kph": "km/h", "kmph": "km/h", "tph": "t/h", "btuh": "Btu/h",
    "kbtuh": "kBtu/h", "mmbtuh": "MMBtu/h", "mbh": "kBtu/h", "psf": "lbf/ft2", "sqm": "m2", "sqft": "ft2",
    "cuft": "ft3",
}  # fmt: skip
_PHRASES = [  # in order
    (r"\^?\{?\\circ\}?|\\degree", "°"),
    (r"\\(?:cdot|times|[,; ])|\s[xX]\s", " "),
    (r"(?<=lb|kg)_\{?([mf])\}?", r"\1"),
    (r"(?i)\bB\.\s?t\.\s?u\b\.?", "Btu"),
    (r"^(?:\"|''|′′|”)$", "in"),
    (r"^['′’]$", "ft"),
    (r"(?i)\bper\s*cent\b", "%"),
    (r"(?i)\bper\b", "/"),
    (r"(?i)[\s,]*\(?\b(?:abs|absolute)\b\.?\)?$|\s*\(a\)$", ""),
    (r"(?<![\d^])([234]?)0(?=[CFK]\b)|^0 (?=[CFK]$)", r"\1°"),  # a raised zero, pasted from a PDF
    (r"(?i)(?:°|(?<![a-z])deg(?:rees?|s)?)[.\s]*(?=celsius|centigrade|fahrenheit|kelvin|rankine)", " "),
    (r"(?:°|(?<![A-Za-z])[Dd]eg(?:rees?|s)?|DEG|(?<![A-Za-z])o(?![cfk]))[._\s]*(?=[CFKRcfkСК]\b)", "°"),
    (r"(?<![°A-Za-z])([CF])\s?°(?![A-Za-z])", r"°\1"),  # a difference, in some books
    (r"(?i)\b(?:sq|square)\b\.?\s*([a-z]+)|\b([a-z]+)\s+squared\b", r"\1\g<2>2"),
    (r"(?i)\b(?:cu|cubic)\b\.?\s*([a-z]+)|\b([a-z]+)\s+cubed\b", r"\1\g<2>3"),
    (r"(?i)\b(micro|milli|centi|kilo|mega)[-\s]+", r"\1"),
    (r"^k\s+(?=(?:cal|W|J|Pa|N)\b)", "k"),
    (r"µ\s+(?=Ω|ohm|m\b)", "µ"),
    (r"(?i)\b(kg|g|gm|lb)m?[-.·\s]+(mole?s?)\b(?!\s*\^?[-(\d]+\d)", lambda m: m[1].lower().replace("gm", "g") + m[2]),
    (rf"(?i){_HEIGHT}(?:Hg|mercury)\b", lambda m: m[1].lower() + "Hg"),
    (rf"(?i){_HEIGHT}(?:H_?2O|water|w\.?[cg]\b\.?)", lambda m: m[1].lower() + "Aq"),
    (r"мм\s*рт\.?\s*ст\.?", "mmHg"),
    (r"мм\s*вод\.?\s*ст\.?", "mmAq"),
    (r"(?i)\btons?\s+(?:of\s+)?refrigeration\b|\brefrigeration\s+tons?\b|^RT$", "TR"),
    (r"(?i)\bmetric\s+ton(?:ne)?s?\b", "tonne"),
    (r"(?i)\b(?:imp|imperial|UK)\.?\s*gal(?:lon)?s?\b", "UKgal"),
    (r"\bU\.?S\.?\s*(?=gal|gpm)", ""),
    (r"(?i)\b(?:rev|revolutions?|r)\s*/\s*min(?:ute)?\b", "rpm"),
    (rf"(?i)\b(?:{'|'.join(_RATES)})\b", lambda m: f"({_RATES[m[0].lower()]})"),
    (r"^1\s*(?=/)", ""),
    (r"(?i)^(?:(?:dimension|unit)less|none|no units?|fraction|\[[-1]\])$", ""),
]
_UNSURE = [
    (
        r"(?i)(?:\b(?:psi|bar|[kM]?Pa)\s*\(?g\)?|\bga(?:u?ge)\)?|\bat[üu]|\bати)$",
        "is a gauge pressure, and the pressure of the atmosphere is not known",
        "Add that to it, and give the absolute pressure.",
    ),
    (r"\b[Mm](?:Btu|BTU)", "could count Btu in thousands or in millions", "Write kBtu or MMBtu."),
    (r"(?i)\bmonths?\b", "could count months of 28 to 31 days", "Write it in days."),
    (r"[?#\ufffd\ue000-\uf8ff]", "has a sign that was lost in copying", "Type it again, like W/(m2 K) or °C."),
    (r"\bCal(?:ories?)?\b", "could be in calories or in kilocalories", "Write cal or kcal."),
]
_SIGNS = str.maketrans("−–—‐‑‒﹣μ⁄∕∙•∗∆", "-------µ//··*Δ", "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff")
# Word's Symbol font puts its signs in the private area, and PDFs made from it paste them so.
_SYMBOL_FONT = {
    0xF000 + ord(place): sign
    for place, sign in zip("abdeghlmnpqrstDW -+=/()\xa5\xb0\xb4\xb7\xd7", "αβδεγηλµνπθρστΔΩ -+=/()∞°×··", strict=True)
}


def plain_characters(text: str) -> str:
    """Typeset signs as their keyboard forms: superscripts, minus signs, the many degree signs."""
    if text.isascii():
        return text
    text = re.sub("Â(?=[°²³µ·º\xa0])", "", text.translate(_SYMBOL_FONT))  # UTF-8 that was once read as Windows-1252
    text = re.sub("[º˚∘◦ᵒ](?= ?[CFKRСК])|(?<![⁻¹²³⁴⁵⁶⁷⁸⁹])⁰(?= ?[CFKRСК])|[º˚]", "°", text)
    text = re.sub("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: "^" + match[0], re.sub("[-−–¯ˉ](?=[¹²³⁴⁵⁶⁷⁸⁹])", "⁻", text))
    return unicodedata.normalize("NFKC", re.sub("([¼-¾⅐-⅞])", r" \1", text)).translate(_SIGNS)


def in_symbols(typed: str) -> str:
    """`mm of Hg`, `sq ft` and the like as single words, with powers and slashes."""
    text = plain_characters(typed).strip()
    for pattern, cause, remedy in _UNSURE:
        if re.search(pattern, text):
            raise ProblemError(f'The unit "{typed}" {cause}.', remedy)
    for pattern, meant in _PHRASES:
        text = re.sub(pattern, meant, text).strip()  # type: ignore[call-overload]
    return text
