"""Arrays of numbers too large for floats, so that sinh(λy)/sinh(λH) has a value in the thousandth term."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

Array = Any


@dataclass(frozen=True)
class Scaled:
    """`part` × e^`exponent`."""

    part: Array
    exponent: Array
    __array_ufunc__ = None  # numpy then leaves `array * scaled` to this class

    def __add__(self, other: Array) -> Scaled:
        other = _scaled(other)
        top = np.maximum(self.exponent, other.exponent)
        return Scaled(self.part * np.exp(self.exponent - top) + other.part * np.exp(other.exponent - top), top)

    def __mul__(self, other: Array) -> Scaled:
        other = _scaled(other)
        return Scaled(self.part * other.part, self.exponent + other.exponent)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Scaled:
        return Scaled(-self.part, self.exponent)

    def __truediv__(self, other: Array) -> Scaled:
        other = _scaled(other)
        return Scaled(self.part / other.part, self.exponent - other.exponent)

    def __rtruediv__(self, other: Array) -> Scaled:
        return _scaled(other) / self


def _scaled(value: Array) -> Scaled:
    return value if isinstance(value, Scaled) else Scaled(value, 0.0)


def unscaled(value: Array) -> Array:
    return value.part * np.exp(value.exponent) if isinstance(value, Scaled) else value


def sinh(u: Array) -> Scaled:
    return Scaled(-np.sign(u) * np.expm1(-2 * np.abs(u)) / 2, np.abs(u))


def cosh(u: Array) -> Scaled:
    return Scaled((1 + np.exp(-2 * np.abs(u))) / 2, np.abs(u))
