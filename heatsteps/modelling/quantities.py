"""For declaring quantities, with their units, ranges, roles and tags."""

# ruff: noqa: F401, I001
from ..symbolic.tree.indexed import index
from ..symbolic.tree.quantity import (
    FRACTION, NON_NEGATIVE, POSITIVE, REAL, Quantity, Range, Role, Tag, diameter_of, element, quantity, temperature,
)  # fmt: skip
from ..symbolic.tree.symbols import subscripted
from ..symbolic.units.dimension import LENGTH, NONE, PRESSURE, TIME
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import Unit, si, usual_unit
