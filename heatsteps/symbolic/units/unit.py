"""Units of measurement: their sizes, and how they are written."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from ..lazy import cached_property
from .dimension import (
    AMOUNT,
    BASE_UNITS,
    CURRENT,
    ENERGY,
    FORCE,
    LENGTH,
    MASS,
    NONE,
    POWER,
    PRESSURE,
    TEMPERATURE,
    TIME,
    Dimension,
)

ICE_POINT = 273.15
_FOOT, _INCH, _POUND, _GRAVITY, _BTU = 0.3048, 0.0254, 0.45359237, 9.80665, 1055.05585262

SIZES: dict[str, tuple[float, Dimension]] = {
    "m": (1, LENGTH), "in": (_INCH, LENGTH), "ft": (_FOOT, LENGTH), "yd": (3 * _FOOT, LENGTH),
    "mi": (5280 * _FOOT, LENGTH), "mil": (_INCH / 1000, LENGTH), "Å": (1e-10, LENGTH),
    "L": (1e-3, LENGTH**3), "gal": (231 * _INCH**3, LENGTH**3), "UKgal": (4.54609e-3, LENGTH**3),
    "s": (1, TIME), "min": (60, TIME), "h": (3600, TIME), "day": (86400, TIME), "week": (7 * 86400, TIME),
    "yr": (365.25 * 86400, TIME), "knot": (1852 / 3600, LENGTH / TIME),
    "Hz": (1, TIME**-1), "rpm": (1 / 60, TIME**-1), "mph": (5280 * _FOOT / 3600, LENGTH / TIME),
    "g": (1e-3, MASS), "lb": (_POUND, MASS), "oz": (_POUND / 16, MASS), "tonne": (1000, MASS),
    "slug": (_POUND * _GRAVITY / _FOOT, MASS),
    "K": (1, TEMPERATURE), "°C": (1, TEMPERATURE), "°F": (5 / 9, TEMPERATURE), "R": (5 / 9, TEMPERATURE),
    "J": (1, ENERGY), "cal": (4.1868, ENERGY), "Btu": (_BTU, ENERGY), "therm": (1e5 * _BTU, ENERGY),
    "MMBtu": (1e6 * _BTU, ENERGY), "Chu": (1.8 * _BTU, ENERGY), "erg": (1e-7, ENERGY),
    "W": (1, POWER), "hp": (550 * _FOOT * _POUND * _GRAVITY, POWER), "PS": (75 * _GRAVITY, POWER),
    "TR": (12000 * _BTU / 3600, POWER),
    "N": (1, FORCE), "dyn": (1e-5, FORCE), "kgf": (_GRAVITY, FORCE), "lbf": (_POUND * _GRAVITY, FORCE),
    "Pa": (1, PRESSURE), "bar": (1e5, PRESSURE), "atm": (101325, PRESSURE), "ata": (1e4 * _GRAVITY, PRESSURE),
    "psi": (_POUND * _GRAVITY / _INCH**2, PRESSURE), "torr": (101325 / 760, PRESSURE),
    "P": (0.1, PRESSURE * TIME), "St": (1e-4, LENGTH**2 / TIME),
    "A": (1, CURRENT), "V": (1, POWER / CURRENT), "Ω": (1, POWER / CURRENT**2), "C": (1, CURRENT * TIME),
    "S": (1, CURRENT**2 / POWER), "mol": (1, AMOUNT), "lbmol": (1000 * _POUND, AMOUNT),
    "%": (0.01, NONE), "ppm": (1e-6, NONE), "rad": (1, NONE), "sr": (1, NONE), "°": (math.pi / 180, NONE),
}  # fmt: skip
_PREFIXES = {"n": 1e-9, "µ": 1e-6, "m": 1e-3, "c": 1e-2, "d": 0.1, "h": 100, "k": 1e3, "M": 1e6, "G": 1e9}
_PREFIXED = {
    "m": "nµmcdk", "s": "nµm", "g": "µmk", "L": "µmk", "K": "m", "J": "µmkMG", "cal": "kMG", "Btu": "k", "W": "µmkMG",
    "N": "mkM", "Pa": "µmhkMG", "bar": "m", "A": "µmk", "V": "µmk", "Ω": "nµmkM", "mol": "mk", "Hz": "kMG",
    "P": "µmc", "St": "c", "S": "µmM",
}  # fmt: skip
SIZES |= {p + u: (_PREFIXES[p] * SIZES[u][0], SIZES[u][1]) for u, prefixes in _PREFIXED.items() for p in prefixes}
_COLUMNS = {"Hg": (13595.1, "mm cm m in"), "H2O": (1000, "mm cm m in ft")}  # a manometer's liquid, and its density
SIZES |= {
    height + liquid: (SIZES[height][0] * density * _GRAVITY, PRESSURE)
    for liquid, (density, heights) in _COLUMNS.items()
    for height in heights.split()
}

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LATEX = {"°": r"{}^{\circ}", "µ": r"\mu ", "Ω": r"\Omega ", "%": r"\%", "Å": r"\mathring{A}"}
_SYSTEMS = {
    "SI": {},
    "kcal": {"W": (("kcal", 1), ("h", -1)), "J": (("kcal", 1),), "s": (("h", 1),), "K": (("°C", 1),)},
    "US": {
        "W": (("Btu", 1), ("h", -1)), "J": (("Btu", 1),), "s": (("h", 1),), "K": (("°F", 1),), "m": (("ft", 1),),
        "kg": (("lb", 1),), "Pa": (("psi", 1),), "N": (("lbf", 1),), "mol": (("lbmol", 1),),
    },
}  # fmt: skip


@dataclass(frozen=True)
class Unit:
    """A product of powers of unit symbols, such as W/(m² K)."""

    parts: tuple[tuple[str, Fraction | int], ...] = ()

    @cached_property
    def factor(self) -> float:
        """The size of this unit in SI."""
        return math.prod(SIZES[symbol][0] ** float(power) for symbol, power in self.parts)

    @cached_property
    def dimension(self) -> Dimension:
        return math.prod((SIZES[symbol][1] ** power for symbol, power in self.parts), start=NONE)

    def zero(self, ice_point: float = ICE_POINT) -> float:
        """The temperature, in kelvin, at which this scale reads zero."""
        return {(("°C", 1),): ice_point, (("°F", 1),): ice_point - 32 * 5 / 9}.get(self.parts, 0.0)  # type: ignore

    def __mul__(self, other: Unit) -> Unit:
        powers: dict[str, Fraction | int] = {}
        for symbol, power in self.parts + other.parts:
            powers[symbol] = powers.get(symbol, 0) + power
        return Unit(tuple((symbol, power) for symbol, power in powers.items() if power))

    def __pow__(self, power: Fraction | int) -> Unit:
        return Unit(tuple((symbol, own * power) for symbol, own in self.parts if power))

    def __truediv__(self, other: Unit) -> Unit:
        return self * other**-1

    def in_system(self, system: str) -> Unit:
        """The counterpart of an SI unit in `system`."""
        result = Unit()
        for symbol, power in self.parts:
            parts = _SYSTEMS[system].get(symbol, ((symbol, 1),))
            if symbol == "K" and abs(power) == 4:  # a fourth power is of absolute temperature
                parts = (("R" if system == "US" else "K", 1),)
            result *= Unit(parts) ** power
        return result

    @cached_property
    def text(self) -> str:
        def power(symbol: str, n: Fraction | int) -> str:
            if n.denominator != 1:
                return f"{symbol}^{float(n):g}"
            return symbol if n == 1 else symbol + str(n).translate(_SUPERSCRIPTS)

        above = " ".join(power(s, n) for s, n in self.parts if n > 0)
        below = [power(s, -n) for s, n in self.parts if n < 0]
        if not below:
            return above
        return f"{above or 1}/{below[0]}" if len(below) == 1 else f"{above or 1}/({' '.join(below)})"

    @cached_property
    def latex(self) -> str:
        def power(symbol: str, n: Fraction | int) -> str:
            written = "".join(_LATEX.get(letter, letter) for letter in symbol).replace("H2O", "H_{2}O")
            return written if n == 1 else f"{written}^{{{float(n):g}}}"

        above = r"\,".join(power(s, n) for s, n in self.parts if n > 0)
        below = [power(s, -n) for s, n in self.parts if n < 0]
        if not above:
            body = r"\,".join(power(s, n) for s, n in self.parts)
        elif len(below) > 1:
            body = above + "/(" + r"\,".join(below) + ")"
        else:
            body = "/".join([above, *below])
        return rf"\mathrm{{{body}}}" if body else ""


def si(text: str) -> Unit:
    """A unit in the strict spelling that models use: `W/(m2 K)`."""
    above, _, below = text.partition("/")
    parts = []
    for side, sign in ((above, 1), (below.strip("()"), -1)):
        for word in side.split():
            if symbol := word.rstrip("0123456789"):
                parts.append((symbol, sign * int(word[len(symbol) :] or 1)))
    return Unit(tuple(parts))


_FAMILIAR = (
    ", m, m2, m3, 1/m, s, 1/s, kg, K, 1/K, K/m, K/m2, K/s, W, W/m, W/m2, W/m3, W/K, W/(m K), W/(m K2), W/(m2 K),"
    " W/(m2 K4), K/W, m K/W, m2 K/W, J, J/m, J/m2, J/m3, J/kg, J/K, J/(kg K), J/(m3 K), kg/m3, kg/s, kg/(m2 s), m/s,"
    " m/s2, m2/s, m3/s, Pa s, N, N/m, A, A/m2, V, V/m, Ω, Ω m, Ω/m, mol, mol/s, mol/m3, kg/mol, J/(mol K), m K, Pa"
)


@cache
def familiar() -> dict[Dimension, Unit]:
    """The usual SI unit of each dimension that heat transfer meets."""
    return {unit.dimension: unit for unit in (si(text.strip()) for text in _FAMILIAR.split(","))}


def usual_unit(dimension: Dimension) -> Unit:
    """The SI unit in which a quantity of this dimension is normally written."""
    if dimension in familiar():
        return familiar()[dimension]
    mass = dimension.exponents[0]
    plain, thermal = (
        Unit(lead) * Unit(tuple((u, n) for u, n in zip(BASE_UNITS, rest.exponents, strict=True) if n))
        for lead, rest in (((), dimension), ((("W", mass),), dimension / POWER**mass))
    )
    return min(plain, thermal, key=lambda unit: len(unit.parts))
