"""Several unknowns at once: Gauss-Newton steps that stay within the unknowns' ranges."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy

from ...symbolic.effort import within_share
from ..state import Loop, State

_STEP, _MOST_ITERATIONS = 1e-6, 60
_SHARE, _SMALL, _DECADES = 0.05, 4, 2.5


class Newton:
    """Positive unknowns are varied by their logarithm; temperatures and signed ones in proportion to their size."""

    def __init__(self, state: State, loop: Loop, start: Sequence[float], known: dict[str, float] | None = None) -> None:
        self.loop, self.values = loop, dict(known or state.values)
        quantities = [state.system.quantities[name] for name in loop.tears]
        self.floor = numpy.array([q.range.low if q.is_temperature else -math.inf for q in quantities])
        self.logarithmic = numpy.array(
            [q.range.low >= 0 and not q.is_temperature and x > 0 for q, x in zip(quantities, start, strict=True)]
        )
        self.sizes = numpy.array([max(abs(x), 1e-3 * abs(q.typical)) for q, x in zip(quantities, start, strict=True)])
        self.may_vanish = numpy.array([0 in q.range for q in quantities])
        self.point = numpy.array(start, dtype=float)
        self.centre: Any = None

    def near(self, solution: Sequence[float]) -> Newton:
        """The search for a second solution gives up once it is far from the first."""
        self.centre = numpy.array(solution)
        return self

    def _has_strayed(self) -> bool:
        if self.centre is None:
            return False
        return bool(
            (self.logarithmic & (self.centre > 0) & (abs(numpy.log10(self.point / self.centre)) > _DECADES)).any()
        )

    def _measure(self, point: Any) -> tuple[Any, Any]:
        self.loop.run(self.values, point.tolist())
        return tuple(numpy.array([link.mismatch(self.values) for link in self.loop.residuals]).T)

    def _moved(self, step: Any) -> Any:
        scaled = self.point * numpy.exp(numpy.clip(step * self.logarithmic, -3, 3))
        linear = numpy.maximum(
            self.point + step * self.sizes, numpy.where(self.floor == 0, 0.3 * self.point, -math.inf)
        )
        return numpy.where(self.logarithmic, scaled, linear)

    def jacobian(self, residuals: Any = None) -> Any:
        """By forward differences from `residuals`, or else by central ones."""
        self.loop.run(self.values, self.point.tolist())
        ahead, behind = (self._moved(numpy.full(len(self.point), step)) for step in (_STEP, -_STEP))
        matrix = numpy.zeros((len(self.loop.residuals), len(self.point)))
        for column, (rows, part) in enumerate(self.loop.reach):
            before = {name: self.values[name] for name in part.outputs}
            after = self._mismatches(part, ahead[column])
            change = (
                (after - self._mismatches(part, behind[column])) / 2 if residuals is None else after - residuals[rows]
            )
            matrix[rows, column] = change
            self.values.update(before)
        return numpy.nan_to_num(matrix / _STEP)

    def _mismatches(self, part: Loop, value: float) -> Any:
        part.run(self.values, [float(value)])
        return numpy.array([link.mismatch(self.values)[0] for link in part.residuals])

    def solve(self) -> list[float] | None:
        """A small system has many starts, and one that strays, as to a series of a million terms, mustn't end them."""
        return within_share(_SHARE, self._iterate) if len(self.point) <= _SMALL else self._iterate()

    def _iterate(self) -> list[float] | None:
        with numpy.errstate(all="ignore"):
            residuals, sizes = self._measure(self.point)
            gain = 1.0
            for _ in range(_MOST_ITERATIONS):
                if not numpy.isfinite(residuals).all() or self._has_strayed():
                    return None
                if (abs(residuals) <= 1e-14 * sizes).all():
                    break
                if gain > 1e-4:  # nearly linear equations keep their slopes
                    jacobian = self.jacobian(residuals)
                weights = 1 / (abs(jacobian).max(axis=1) + 1e-9 * sizes + 1e-300)
                step = numpy.linalg.lstsq(jacobian * weights[:, None], -residuals * weights, rcond=1e-11)[0]
                for shortening in 0.5 ** numpy.arange(14):
                    trial = self._moved(step * shortening)
                    after, new_sizes = self._measure(trial)
                    gain = float(numpy.linalg.norm(after * weights) / numpy.linalg.norm(residuals * weights))
                    if gain < 1 - 0.05 * shortening:
                        self.point, residuals, sizes = trial, after, new_sizes
                        break
                else:
                    break
            spent = self.may_vanish & (abs(self.point) < 1e-18 * self.sizes)
            if spent.any():  # a logarithm never gets there
                self.point = numpy.where(spent, 0.0, self.point)
                residuals, sizes = self._measure(self.point)
            scale = (
                numpy.maximum(sizes, 1e-2 * abs(self.jacobian(residuals)).max(axis=1))
                if (abs(residuals) > 1e-10 * sizes).any()
                else sizes
            )
            return self.point.tolist() if (abs(residuals) <= 1e-10 * scale).all() else None

    def determined(self) -> tuple[list[int], list[int]]:
        """At a solution: the tears that the residuals fix, taken from the last, and the residuals that fix them."""
        with numpy.errstate(all="ignore"):
            jacobian, sizes = self.jacobian(), self._measure(self.point)[1]
        matrix = jacobian / (numpy.maximum(abs(jacobian).max(axis=1), 1e-3 * sizes) + 1e-300)[:, None]
        columns, rows, pivots, whole = [], [], [], matrix
        # A node's own balance reads better than an overall one that would serve in its place.
        favour = numpy.array([30 if link.simultaneous else 1 for link in self.loop.residuals])
        for column in reversed(range(len(self.point))):
            row = int((abs(matrix[:, column]) * favour).argmax())
            if abs(matrix[row, column]) > 1e-7:
                pivots.append(abs(matrix[row, column]))
                matrix = matrix - numpy.outer(matrix[:, column], matrix[row] / matrix[row, column])
                columns.append(column)
                rows.append(row)
        if len(columns) == len(self.point) and min(pivots) < 1e-3 and self._slides(numpy.linalg.svd(whole)[2][-1]):
            del columns[(weakest := int(numpy.argmin(pivots)))], rows[weakest]
        return sorted(columns), sorted(rows)

    def _slides(self, direction: Any) -> bool:
        """Whether there are solutions all along this way. Rounding can make two equations that agree look like two."""
        here = self.point
        self.point = nudged = self._moved(0.01 * direction)
        found, self.point = self.solve(), here
        moved = abs(nudged - here) / (abs(here) + 1e-300)
        if found is None:
            return False
        return bool(0.2 < (abs(found - here) / (abs(here) + 1e-300))[moved.argmax()] / moved.max() < 5)
