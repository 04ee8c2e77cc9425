"""Ways to declare a quantity."""

from typing import Any

from ..units.unit import si
from .attributes import FRACTION, NON_NEGATIVE, POSITIVE, REAL, Range, Role, Tag
from .expression import Quantity

__all__ = [
    "FRACTION", "NON_NEGATIVE", "POSITIVE", "REAL", "Quantity", "Range", "Role", "Tag", "element", "quantity",
    "temperature",
]  # fmt: skip


def quantity(name: str, meaning: str, unit: str, typical: float = 1.0, **fields: Any) -> Quantity:
    """A quantity with its SI unit spelt like `W/(m2 K)`. It is positive unless a `range` is given."""
    return Quantity(name, meaning, si(unit), typical, **fields)


def temperature(name: str, meaning: str, typical: float = 350.0, **fields: Any) -> Quantity:
    """An absolute temperature, as opposed to a difference."""
    return Quantity(name, meaning, si("K"), typical, NON_NEGATIVE, is_temperature=True, **fields)


def element(of: Quantity) -> Quantity:
    """The differential of a quantity, such as dx."""
    return Quantity(f"d{of.name}", "", of.unit, of.typical / 100, POSITIVE, Role.ELEMENT, f"d{of.latex}")


def diameter_of(radius: Quantity) -> Quantity:
    """d_1 for r_1."""
    name, meaning = radius.name.replace("r", "d", 1), radius.meaning.replace("radius", "diameter")
    return Quantity(name, meaning, radius.unit, 2 * radius.typical, radius.range, tags=Tag.DIAMETER)
