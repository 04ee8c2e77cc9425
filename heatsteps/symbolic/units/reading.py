"""Reads units as textbooks write them, guided by the dimension that the quantity must have."""

import itertools
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from ...errors import ProblemError, nearest
from .dimension import Dimension
from .unit import SIZES, Unit, familiar, usual_unit
from .words import CASELESS, DEGREE, EXACT, in_symbols

MAX_LENGTH, MAX_POWER = 80, 12
_MOST_READINGS, _MOST_JOINED = 300, 4
_RARE = {"mK": 6.0, "C": 3.0, "°": 3.0, "S": 1.0, "kgf": 2.0, "lbf": 2.0, "mi": 3.0, "ms": 0.5, "dm": 0.5}
_ALONE = ("mK", "ms", "ns", "°")  # never part of a compound unit: W/mK is not per millikelvin
_NEVER_JOINED = {"t", "d", "at", "p", "st", "ps", "tr", "µ", "mi", "mil", "l"}
_FORCES = ("kgf", "lbf")
_TOKEN = re.compile(
    r"\s*(?:(?P<word>(?:[^\W\d_]|[°%])+)|(?:\^|\*\*)\s*[({]\s*(?P<ratio>[-+]?\d+/[1-9]\d*)\s*[)}]"
    r"|(?:\^|\*\*)\s*[({]\s*(?P<braced>[-+]?\d+(?:\.\d+)?)\s*[)}]"
    r"|(?:\^|\*\*)?\s*(?P<power>[-+]?\d+(?:\.\d+)?)|(?P<mark>[/()\[\]])|[-.,*·⋅×])"
)
_GRADIENT = re.compile(r"(?<=[\s\d.·*-])(°?[CFK]\s*/\s*(?:[cm]?m|ft|in)\.?)$")
_CONVERSIONS = {  # by the unit that was typed and the one that is wanted
    ("m³/s", "kg/s"): "Multiply a volume flow by the density.",
    ("J", "W"): "A rate is per unit of time, as in kJ/h.",
    ("m", "s"): "Minutes are min.",
    ("m²/s", "Pa s"): "The kinematic viscosity is nu.",
    ("Pa s", "m²/s"): "The dynamic viscosity is mu.",
}
_Factor = tuple[str, Fraction, Fraction]  # a run of letters, the power of its last symbol, the power of all of it
_Parts = list[tuple[str, Fraction]]


def _factors(text: str) -> list[_Factor]:
    """Raises ValueError with what is out of place."""
    stack: list[tuple[list[_Factor], int]] = []
    found: list[_Factor] = []
    sign, position, group = 1, 0, 0  # `group` counts the factors of the bracket just closed
    takes_power = False
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token:
            raise ValueError(text[position:].strip()[0])
        position = token.end()
        if power := token["ratio"] or token["braced"] or token["power"]:
            if not takes_power or not Fraction(power):
                raise ValueError(power)
            if group:
                found[-group:] = [(w, last, whole * Fraction(power)) for w, last, whole in found[-group:]]
            else:
                found[-1] = (found[-1][0], Fraction(power), found[-1][2])
            if any(abs(last * whole) > MAX_POWER for _, last, whole in found):
                raise ProblemError(f'The unit "{text}" has a power above {MAX_POWER}.', "Write it like W/(m2 K).")
        group = 0
        if token["word"]:
            found.append((token["word"], Fraction(1), Fraction(sign)))
        elif token["mark"] == "/":
            sign = -1
        elif token["mark"] in ("(", "["):
            stack.append((found, sign))
            found, sign = [], 1
        elif token["mark"]:
            if not stack:
                raise ValueError(token["mark"])
            inner, (found, sign) = found, stack.pop()
            found += [(word, last, whole * sign) for word, last, whole in inner]
            group = len(inner)
        takes_power = bool(token["word"] or group or (takes_power and token[0] == "."))  # in.2
    if stack or text.endswith("/"):
        raise ValueError("(" if stack else "/")
    return found


def _cuts(word: str, most: int = _MOST_JOINED) -> Iterator[tuple[str, ...]]:
    """Every way to cut a run of letters into the words of units."""
    if word.lower() in CASELESS or word in EXACT:
        yield (word,)
    for end in range(1, len(word) if most > 1 else 0):
        if word[:end].lower() in CASELESS:
            yield from ((word[:end], *rest) for rest in _cuts(word[end:], most - 1))


def _is_fair(pieces: tuple[str, ...]) -> bool:
    """A unit is never cut up to make a dimension fit: mm is not m times m, nor is hr an hour times a rankine."""
    for first, second in itertools.pairwise(pieces):
        joined, exact = first + second, first in EXACT and second in EXACT
        symbols = EXACT.get(joined) or (None if exact else CASELESS.get(joined.lower()))
        if symbols and symbols[0] not in _ALONE and second != "s":
            return False
    return len(pieces) == 1 or _NEVER_JOINED.isdisjoint(piece.lower() for piece in pieces)


def _meanings(piece: str) -> list[tuple[float, str]]:
    """Each symbol that a word may stand for, with how unlikely it is."""
    symbols, cost = (EXACT[piece], 1) if piece in EXACT else (CASELESS[piece.lower()], 3)
    return [(cost + (_RARE.get(s, 0) if len(symbols) > 1 or s not in _FORCES else 0), s) for s in symbols]


def _word_readings(word: str, last: Fraction, whole: Fraction) -> list[tuple[float, _Parts]]:
    found = []
    for pieces in filter(_is_fair, _cuts(word)):
        powers = [*[whole] * (len(pieces) - 1), whole * last]
        for choice in itertools.product(*map(_meanings, pieces)):
            parts = [(symbol, power) for (_, symbol), power in zip(choice, powers, strict=True)]
            weighed = any(s in _FORCES and cost > 1 and n < 0 for (cost, s), n in zip(choice, powers, strict=True))
            if not weighed and len({SIZES.get(s, SIZES["K"])[1] for s, _ in parts}) == len(parts):
                found.append((sum(cost for cost, _ in choice), parts))
    if not found:
        match = nearest(word, EXACT)
        remedy = f"Did you mean {match}?" if match else "Write it in SI, US or kcal units, like W/(m2 K)."
        raise ProblemError(f'"{word}" is not a known unit.', remedy)
    return sorted(found)[:12]


def _unit_of(parts: _Parts) -> Unit | None:
    """None for what nobody would mean. A bare degree is on the scale that goes with the unit of heat."""
    symbols = [symbol for symbol, _ in parts]
    if any(symbol in _ALONE for symbol in symbols) and (len(parts) > 1 or parts[0][1] != 1):
        return None
    if DEGREE in symbols:
        heat = next((symbol for symbol in symbols if symbol.endswith(("Btu", "W", "J", "cal"))), None)
        if heat is None:
            return None
        parts = [(("°F" if "Btu" in heat else "K") if s == DEGREE else s, power) for s, power in parts]
    unit = Unit() * Unit(tuple(parts))
    return unit if sum(abs(power * math.log10(SIZES[s][0])) for s, power in unit.parts) < 100 else None


def _readings(text: str, typed: str) -> list[tuple[float, Unit]]:
    try:
        choices = [_word_readings(*factor) for factor in _factors(text)]
    except ValueError as stray:
        remedy = "Put a power of ten before the unit." if str(stray) == "10" else "Write it like W/(m2 K)."
        raise ProblemError(f'The unit "{typed}" has a stray "{stray}".', remedy) from None
    readings = [
        (sum(cost for cost, _ in choice), unit)
        for choice in itertools.islice(itertools.product(*choices), _MOST_READINGS)
        if (unit := _unit_of([part for _, parts in choice for part in parts])) is not None
    ]
    return sorted(readings, key=lambda reading: reading[0])


def _misfit(typed: str, likeliest: Unit | None, expected: Dimension | None) -> ProblemError:
    words = re.findall(r"(?:[^\W\d_]|°)+", in_symbols(typed).lower())
    if any(DEGREE in CASELESS.get(word, ()) for word in words) and not (likeliest and likeliest.dimension.exponents[3]):
        return ProblemError(f'The degree in "{typed}" could be on any scale.', "Write °C, °F or K.")
    if {"ton", "tons"} & set(words):
        return ProblemError(f'The ton in "{typed}" could be metric, short or long.', "Write tonne, kg or lb.")
    if likeliest is None or expected is None:
        return ProblemError(f'"{typed}" is not a unit.', "Write it like W/(m2 K).")
    want, got = usual_unit(expected).text, usual_unit(likeliest.dimension).text or "a pure number"
    remedy = f"Use a unit like {want}." if want else "This quantity is a pure number: leave the unit out."
    return ProblemError(
        f"The unit {typed} has the wrong dimension{f': it is that of {got}' * (got != likeliest.text)}.",
        f"{remedy} {_CONVERSIONS.get((got, want), '')}".strip(),
    )


@lru_cache(maxsize=512)
def read_unit(text: str, expected: Dimension | None = None) -> Unit:
    """The unit that `text` means. All that follows the first `/` is the denominator."""
    if len(text) > MAX_LENGTH:
        raise ProblemError(f"The unit is over {MAX_LENGTH} characters long.", "Write it like W/(m2 K).")
    plain = "" if text.strip() in ("1", "-", "–", "—") else in_symbols(text)
    readings = _readings(plain, text)
    if plain.count("/") == 2 and _GRADIENT.search(plain):  # Btu/h ft2 °F/in is per unit of the gradient
        readings += [(cost + 1, unit) for cost, unit in _readings(_GRADIENT.sub(r"(\1)", plain), text)]
    likely = sorted(((c + 1.6 * (u.dimension not in familiar()), u) for c, u in readings), key=lambda r: r[0])
    fitting = likely if expected is None else [(c, u) for c, u in readings if u.dimension == expected]
    if not fitting:
        raise _misfit(text, likely[0][1] if likely else None, expected)
    cost, unit = fitting[0]
    for other_cost, other in fitting[1:]:
        if other_cost == cost and other.dimension == unit.dimension and not math.isclose(other.factor, unit.factor):
            raise ProblemError(f'The unit "{text}" could be {unit.text} or {other.text}.', "Write the one you mean.")
    return unit
