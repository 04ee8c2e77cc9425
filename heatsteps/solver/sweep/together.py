"""A loop with several tears, solved for many rows by Newton's method."""

from collections.abc import Sequence

import numpy as np

from ...symbolic.numeric.vectors import Array, Columns, subset
from ...symbolic.tree.quantity import Role
from ..search.degrees_of_freedom import guess
from ..state import Loop, State
from .arithmetic import Arithmetic
from .batch import Batch

_STEP, _MOST_ITERATIONS, _MORE_STARTS = 1e-7, 50, 10
_MOST_SLOPES = 2**21  # in all the Jacobians that are held at once


class SeveralTears:
    """Every row starts from the solution in hand.

    Balances fix their nodes just once. Where sizes or properties are sought there may be other solutions, so the
    solver's own starts are tried too.
    """

    def __init__(self, state: State, loop: Loop) -> None:
        self.loop, quantities = loop, state.system.quantities
        self.reads = set(loop.inputs)
        tears, solution = [quantities[name] for name in loop.tears], [state.values[name] for name in loop.tears]
        self.logarithmic = np.array([q.range.low >= 0 and x > 0 for q, x in zip(tears, solution, strict=True)])[:, None]
        self.sizes = np.array([max(abs(x), 1e-3 * abs(q.typical)) for q, x in zip(tears, solution, strict=True)])[
            :, None
        ]
        own = state.system.bits[loop.tears[0]]
        found = (quantities[name] for name in state.sources if state.masks[name] & own)
        is_inverse = any(q.role <= Role.PROPERTY and not q.is_temperature for q in found)
        more = range(_MORE_STARTS if is_inverse and len(tears) <= 3 else 0)
        self.starts = [solution, *(guess(state, loop.tears, attempt) for attempt in more)]

    def __call__(self, batch: Batch) -> None:
        inputs = {name: batch.columns[name] for name in self.loop.inputs}
        solutions: list[Array] = []
        for start in self.starts:
            blocks = np.array_split(np.arange(len(batch)), 1 + len(batch) * len(start) ** 2 // _MOST_SLOPES)
            found = np.hstack([self._solve(subset(inputs, rows), len(rows), start) for rows in blocks])
            for earlier in solutions:
                found[:, np.isclose(found, earlier, rtol=1e-5, atol=1e-12).all(axis=0)] = np.nan
            solutions.append(found)
        every = np.hstack(solutions)
        kept = np.flatnonzero(~np.isnan(every[0]))
        batch.fork(kept % len(batch), dict(zip(self.loop.tears, every[:, kept], strict=True)))
        batch.columns = Arithmetic().run(self.loop, batch.columns, [batch.columns[name] for name in self.loop.tears])

    def _moved(self, point: Array, step: Array) -> Array:
        return np.where(self.logarithmic, point * np.exp(np.clip(step, -1, 1)), point + step * self.sizes)

    def _measure(self, loop: Loop, columns: Columns, point: Array) -> tuple[Array, Array, Columns]:
        arithmetic = Arithmetic(careful=False)
        values = arithmetic.run(loop, columns, point)
        table = np.empty((2, len(loop.residuals), point.shape[1]))
        for place, link in enumerate(loop.residuals):
            table[0, place], table[1, place] = arithmetic.link_mismatch(link, values)
        return table[0], table[1], values

    def _jacobian(self, values: Columns, point: Array, residuals: Array) -> Array:
        ahead, slopes = self._moved(point, _STEP), np.zeros((point.shape[1], len(point), len(point)))
        for column, (rows, part) in enumerate(self.loop.reach):
            slopes[:, rows, column] = (self._measure(part, values, ahead[column : column + 1])[0] - residuals[rows]).T
        return np.nan_to_num(slopes / _STEP, posinf=0, neginf=0)

    def _solve(self, columns: Columns, count: int, start: Sequence[float]) -> Array:
        """A column of tears for each row; NaN where they don't converge, or are not fixed by the equations."""
        point = np.array(start)[:, None].repeat(count, axis=1)
        solution, rows = np.full(point.shape, np.nan), np.arange(count)
        for _ in range(_MOST_ITERATIONS):
            residuals, sizes, values = self._measure(self.loop, columns, point)
            slopes = self._jacobian(values, point, residuals)
            scale = abs(slopes).max(axis=2) + 1e-300
            try:
                inverse = np.linalg.inv(slopes / scale[:, :, None] + 1e-14 * np.eye(len(point)))
            except np.linalg.LinAlgError:
                break
            step = -np.einsum("rij,rj->ir", inverse, residuals.T / scale)
            longest = abs(step).max(axis=0)
            point = self._moved(point, step / np.where(self.logarithmic, abs(step), 1).max(axis=0).clip(min=1))
            met = (abs(residuals) <= 1e-10 * np.maximum(sizes, 1e-2 * scale.T)).all(axis=0)
            done = met & (longest <= 1e-10) & (abs(inverse).max(axis=(1, 2)) < 1e6)
            solution[:, rows[done]] = point[:, done]
            if not len(kept := np.flatnonzero(~done & np.isfinite(longest))):
                break
            columns, rows, point = subset(columns, kept), rows[kept], point[:, kept]
        return solution
