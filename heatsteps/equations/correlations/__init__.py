"""The correlations of convection. To add one, add its record to a tuple in `external`, `internal` or `free`."""

from __future__ import annotations

from collections.abc import Mapping

from ...symbolic.tree.quantity import Quantity
from ..convection import Nu
from . import external, free, internal
from .record import Band, Correlation, Reference, Span

CORRELATIONS: tuple[Correlation, ...] = (
    *external.PLATE,
    *external.PLATE_LOCAL,
    *external.LAYER,
    *external.BODIES,
    *external.BANKS,
    *external.ROW_FACTORS,
    *internal.TUBE,
    *internal.FRICTION,
    *internal.ENTRY_LENGTHS,
    *internal.TABLES,
    *free.BODIES,
    *free.GAPS,
)


def suitable(situation: Mapping[str, object], gives: Quantity = Nu) -> dict[str, Correlation]:
    """By name, the records for a quantity that suit these options."""
    return {record.name: record for record in CORRELATIONS if record.gives == gives and record.suits(situation)}


__all__ = ["CORRELATIONS", "Band", "Correlation", "Reference", "Span", "suitable"]
