"""The symbols of a series: its index, and names such as ζ_n that stand for an expression in the index."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from ..lazy import cached_property
from ..units.unit import Unit
from .expression import ZERO, Expr
from .quantity import NON_NEGATIVE, Quantity, Role


@dataclass(frozen=True, eq=False, repr=False)
class Index(Quantity):
    """A whole number that counts terms."""


def index(name: str = "n") -> Index:
    return Index(name, "number of the term", Unit(), 1, NON_NEGATIVE, Role.GROUP)


@dataclass(frozen=True, eq=False, repr=False)
class Named(Quantity):
    """It is printed, and treated by algebra, as one symbol; it is computed and checked as `value`."""

    value: Expr = ZERO

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        return self.value.quantities

    def varies_with(self, variable: Expr) -> bool:
        return self == variable or self.value.varies_with(variable)

    def replace(self, mapping: Mapping[Any, Expr]) -> Expr:
        return mapping[self] if self in mapping else self.but(value=self.value.replace(mapping))


def named(symbol: Quantity, value: Expr) -> Named:
    """`value`, shown as `symbol`."""
    copied = {field.name: getattr(symbol, field.name) for field in fields(Quantity) if field.name != "of"}
    return Named(**copied, value=value)


def relabelled(expr: Expr, change: Callable[[Named], Expr]) -> Expr:
    """`expr` with `change` applied to each named part, the innermost first."""
    found = {node for node in expr.walk() if isinstance(node, Named)}
    return (
        expr.replace({node: change(named(node, relabelled(node.value, change))) for node in found}) if found else expr
    )


def names_in(expr: Expr) -> list[Named]:
    """The named parts of an expression, each after those that its own value holds."""
    found = (inner for node in expr.walk() if isinstance(node, Named) for inner in (*names_in(node.value), node))
    return list(dict.fromkeys(found))
