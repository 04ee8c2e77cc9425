"""Rows on their way through a plan."""

from collections.abc import Callable, Mapping

import numpy as np

from ...errors import ProblemError
from ...symbolic.numeric.vectors import Array, subset
from .outcome import Words, reason_of

Blame = Callable[[dict[str, float]], ProblemError]  # why a row with these values is refused


def one_row(columns: Mapping[str, Array], place: int) -> dict[str, float]:
    return {name: float(values[place] if values.ndim else values) for name, values in columns.items()}


class Batch:
    """Each element of `columns` belongs to the row in `rows`. A row with several solutions has an element for each.

    A row is `unsure` once the plan can't vouch for it; then it is left to the solver.
    """

    def __init__(self, columns: dict[str, Array], count: int) -> None:
        self.columns, self.rows = columns, np.arange(count)
        self.unsure = np.zeros(count, bool)
        self.refusals: list[tuple[Array, Words]] = []
        self.forked = False

    def __len__(self) -> int:
        return len(self.rows)

    def spread(self, values: Array) -> Array:
        return values if values.ndim else np.full(len(self), values)

    def keep(self, places: Array) -> None:
        self.columns, self.rows = subset(self.columns, places), self.rows[places]

    def demand(self, met: Array, blame: Blame | None = None) -> None:
        """Drop the elements that are not `met`: as unphysical if there is a `blame`, and otherwise as unsure."""
        if met.all():
            return
        met = self.spread(met)
        failed = np.flatnonzero(~met)
        if blame is None:
            self.unsure[self.rows[failed]] = True
        else:
            columns = subset(self.columns, failed)
            self.refusals.append((self.rows[failed], lambda place: reason_of(blame(one_row(columns, place)))))
        self.keep(np.flatnonzero(met))

    def refuse_rootless(self, barren: Array, places: Array, blame: Blame) -> Array:
        """Drop the `barren` elements. Gives the new places of some others."""
        self.demand(~barren, blame)
        return (np.cumsum(~barren) - 1)[places] if barren.any() else places

    def fork(self, places: Array, values: Mapping[str, Array]) -> None:
        """Go on with each of `values` as a root of the element at its place. An element with no root is unsure."""
        if len(places) != len(self) or (places[1:] <= places[:-1]).any():
            counts = np.bincount(places, minlength=len(self))
            self.unsure[self.rows[counts == 0]] = True
            self.forked |= bool((counts > 1).any())
            order = np.argsort(places, kind="stable")
            self.keep(places[order])
            values = subset(values, order)
        self.columns.update(values)
