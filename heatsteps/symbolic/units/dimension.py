"""Physical dimensions."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

BASE_UNITS = ("kg", "m", "s", "K", "A", "mol")


@dataclass(frozen=True)
class Dimension:
    """Exponents of mass, length, time, temperature, current and amount of substance."""

    exponents: tuple[Fraction | int, ...] = (0,) * len(BASE_UNITS)

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(tuple(a + b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(tuple(a - b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __pow__(self, power: Fraction | int) -> Dimension:
        power = int(power) if power.denominator == 1 else power  # ints are ten times faster
        return Dimension(tuple(a * power if a else 0 for a in self.exponents))


NONE = Dimension()
MASS, LENGTH, TIME, TEMPERATURE, CURRENT, AMOUNT = (
    Dimension(tuple(int(base == unit) for base in BASE_UNITS)) for unit in BASE_UNITS
)
FORCE = MASS * LENGTH / TIME**2
PRESSURE = FORCE / LENGTH**2
ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
