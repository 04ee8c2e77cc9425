"""What a link or a loop does for one row, done for many."""

import operator
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, reduce

import numpy as np

from ...modelling.study import Case
from ...symbolic.numeric.evaluation import SLACK
from ...symbolic.numeric.vectors import Array, Columns, mended, needed, subset, vectorised
from ...symbolic.tree.expression import Add, Equation, Expr, Less
from ...symbolic.tree.quantity import Quantity
from ..links import AGREEMENT, Link, quantity_in
from ..state import Loop

YES = np.True_
NAN: Array = np.float64("nan")


def choose(rows: Array, chosen: Array, otherwise: Array) -> Array:
    """One number where all three are."""
    values: Array = np.where(rows, chosen, otherwise)
    return values[()]


def every(masks: Iterable[Array]) -> Array:
    found = list(masks)
    return reduce(operator.and_, found) if found else YES


@lru_cache(maxsize=256)
def _choice(link: Link, name: str) -> Callable[[Array, Array], Array] | None:
    """The minimum or the maximum, if that is all that a link's two cases say: to choose row by row is slow."""
    formulas, guards = link.formulas(name) or (), [case.guard for case in link.cases]
    if len(formulas) != 2 or len(guards[0]) != 1 or {guards[0][0].lhs, guards[0][0].rhs} != set(formulas):
        return None
    (first,) = guards[0]
    if any((other.lhs, other.rhs) != (first.rhs, first.lhs) or not first.or_equal for other in guards[1]):
        return None
    return np.minimum if formulas[0] == first.lhs else np.maximum


class Arithmetic:
    """Unless `careful`, it is for a search: cancellation is let be, and an overflow is NaN and sets `overflowed`."""

    def __init__(self, careful: bool = True) -> None:
        self.careful, self.overflowed = careful, False

    def value(self, expr: Expr, columns: Columns) -> Array:
        if type(expr) is Quantity:
            return columns[expr.name]
        try:
            with np.errstate(over="raise", divide="raise"):
                return vectorised(expr, self.careful, False)(columns)
        except FloatingPointError as fault:
            self.overflowed |= "overflow" in str(fault)
        values = vectorised(expr, self.careful, True)(columns)
        return mended(expr, columns, values, np.isnan(values)) if self.careful else values

    def holds(self, condition: Less, columns: Columns) -> Array:
        low, high = self.value(condition.lhs, columns), self.value(condition.rhs, columns)
        if not condition.or_equal:
            return low < high
        if not low.ndim:
            return low - SLACK * abs(low) <= high
        if high.ndim and (plainly := low <= high).all():
            return plainly
        return low <= high + SLACK * abs(high)

    def all_hold(self, conditions: Iterable[Less], columns: Columns) -> Array:
        return every(self.holds(condition, columns) for condition in conditions)

    def cases(self, link: Link, columns: Columns) -> Iterator[tuple[Case, Array]]:
        """Each case that is the active one in some rows, and those rows."""
        left = YES
        for case in link.cases:
            met = self.all_hold(case.guard, columns)
            if (chosen := met if left is YES else left & met).any():
                yield case, chosen
                if not (left := ~met if left is YES else left & ~met).any():
                    return

    def is_active(self, link: Link, case: Case, columns: Columns) -> Array:
        return next((rows for other, rows in self.cases(link, columns) if other is case), ~YES)

    def _where(self, rows: Array, expr: Expr, columns: Columns, otherwise: Array) -> Array:
        """A formula is tried only where it applies: elsewhere it may be singular, which is slow."""
        if rows.all():
            return self.value(expr, columns)
        if not expr.children or not self.careful:
            return np.where(rows, self.value(expr, columns), otherwise)
        values, chosen = np.array(np.broadcast_to(otherwise, rows.shape)), np.flatnonzero(rows)
        values[chosen] = self.value(expr, subset(needed(expr, columns), chosen))
        return values

    def formula(self, link: Link, name: str, columns: Columns) -> Array:
        """`name` by its one formula in each case; NaN where no case applies."""
        own = link.formulas(name) or ()
        if not link.guarded:
            return self.value(own[0], columns)
        if choice := _choice(link, name):
            return choice(self.value(own[0], columns), self.value(own[1], columns))
        formulas, values = dict(zip(link.cases, own, strict=True)), NAN
        if not any(quantity_in(condition, name) for case in link.cases for condition in case.guard):
            chosen = list(self.cases(link, columns))
            covered = reduce(operator.or_, (rows for _, rows in chosen), ~YES).all()
            if covered and not formulas[chosen[-1][0]].children:
                values = self.value(formulas[chosen.pop()[0]], columns)
            for case, rows in chosen:
                values = self._where(rows, formulas[case], columns, values)
            return values
        for case in link.cases[::-1]:
            trial = self.value(formulas[case], columns)
            values = choose(self.is_active(link, case, {**columns, name: trial}), trial, values)
        return values

    def mismatch(self, equation: Equation, columns: Columns) -> tuple[Array, Array]:
        """The left side less the right, and the size of the terms that it is the difference of."""
        left, right = (
            [self.value(term, columns) for term in (side.terms if isinstance(side, Add) else (side,))]
            for side in (equation.lhs, equation.rhs)
        )
        difference = reduce(operator.sub, right, reduce(operator.add, left))
        return difference, reduce(operator.add, map(abs, left + right))

    def link_mismatch(self, link: Link, columns: Columns) -> tuple[Array, Array]:
        if not link.guarded:
            return self.mismatch(link.cases[0].step.equation, columns)
        difference = size = NAN
        for case, rows in self.cases(link, columns):
            own, own_size = self.mismatch(case.step.equation, columns)
            difference, size = choose(rows, own, difference), choose(rows, own_size, size)
        return difference, size

    def satisfied(self, equation: Equation, columns: Columns) -> Array:
        difference, size = self.mismatch(equation, columns)
        return abs(difference) <= AGREEMENT * size

    def run(self, loop: Loop, columns: Columns, guesses: Iterable[Array]) -> dict[str, Array]:
        """The columns, with the loop's tears and all that its chain gives."""
        found = {**columns, **dict(zip(loop.tears, guesses, strict=True))}
        for assignment in loop.chain:
            found[assignment.name] = self.formula(assignment.link, assignment.name, found)
        return found
