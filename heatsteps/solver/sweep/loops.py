"""A loop with one tear, solved for many rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...errors import ProblemError
from ...symbolic.numeric.roots import grid
from ...symbolic.numeric.row_roots import Function, Roots, coarse_grid, fine_grid, glance, scan
from ...symbolic.numeric.vectors import Array, Columns, subset
from ...symbolic.tree.expression import Binding, Expr, Numerical, Sum
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import Role
from ..search.tearing import Reach, is_binding, no_solution, single_loops
from ..state import Loop, State
from .arithmetic import NAN, Arithmetic, choose, every
from .batch import Batch

_SCANNED = 4096  # rows at a time: each has some hundred points
_MOST_TEARS = 5


class Search:
    """The roots of a loop in its one tear. `state` is a solution, and `known` are the names found before the loop.

    A root may hide where floats overflow, unless algebra has found all that there are: that is `is_algebraic`.
    """

    def __init__(self, state: State, loop: Loop, known: Sequence[str], is_algebraic: bool = False) -> None:
        self.is_algebraic = is_algebraic
        system, (name,) = state.system, loop.tears
        self.state, self.loop, self.quantity = state, loop, system.quantities[name]
        names = {*known, *loop.outputs}
        limits = (limit for output in loop.outputs for limit in system.constraints_of.get(output, ()))
        self.limits = [limit for limit in dict.fromkeys(limits) if limit.names <= names and not limit.picks]
        self.anchors = [other for other in system.alike[name] if other in names and other not in loop.outputs]
        self.inputs = {*loop.inputs, *(n for limit in self.limits for n in limit.names)} - set(loop.outputs)
        self.reads = {*self.inputs, *self.anchors}
        self.coarse = coarse_grid(self.quantity, state.values.get(name, self.quantity.typical))

    def _function(self, columns: Columns, count: int, arithmetic: Arithmetic) -> Function:
        def residual(columns: Columns, guess: Array) -> tuple[Array, Array]:
            values = arithmetic.run(self.loop, columns, [guess])
            difference, size = arithmetic.link_mismatch(self.loop.residuals[0], values)
            allowed = every(arithmetic.all_hold(limit.conditions, values) for limit in self.limits)
            return difference if allowed.all() else choose(allowed, difference, NAN), size

        return Function(residual, {name: columns[name] for name in self.inputs}, count)

    @cached_property
    def is_steady(self) -> bool:
        """Whether, in the solved row, its residual only rises or only falls, with no gap and no change of case."""
        if len(self.coarse) < 4:
            return False
        fine = grid(self.quantity, [self.state.values[name] for name in self.anchors])
        points = np.union1d(np.array(fine, float), self.coarse)
        points = points[(self.coarse[0] <= points) & (points <= self.coarse[-1])]
        columns, arithmetic = {name: np.float64(self.state.values[name]) for name in self.inputs}, Arithmetic(False)
        if choices := [link for link in self.loop.links if len(link.cases) > 1]:
            values = arithmetic.run(self.loop, columns, [points])
            if any(len(list(arithmetic.cases(link, values))) > 1 for link in choices):
                return False
        residuals, sizes = self._function(columns, len(points), arithmetic)(points)
        if self._has(Sum) and len(summed := np.flatnonzero(~np.isnan(residuals))) > 0.7 * len(points):
            residuals, sizes = (each[summed[0] : summed[-1] + 1] for each in (residuals, sizes))  # beyond, too slow
        changes, noise = np.diff(residuals), (1e-8 if self._has(Sum) else 1e-12) * sizes[1:]
        return bool((changes >= -noise).all() or (changes <= noise).all())

    @cached_property
    def _glances(self) -> list[Array]:
        """Far from the solved row a series may need thousands of terms, so there it looks only if it must."""
        if not self.is_steady or not self._has(Sum):
            return [self.coarse] * self.is_steady
        root = self.state.values.get(self.loop.tears[0], self.quantity.typical)
        near = (self.coarse[abs(np.log(abs(self.coarse / root))) < np.log(reach)] for reach in (4, 100))
        return [*(points for points in near if len(points) > 3), self.coarse]

    def _has(self, *kinds: type[Expr]) -> bool:
        return any(_holds(case.step.equation, kinds) for link in self.loop.links for case in link.cases)

    def roots(self, columns: Columns, count: int) -> tuple[Roots, Array]:
        """Also the elements that surely have none. A glance settles most; the rest are scanned closely."""
        arithmetic = Arithmetic(careful=False)
        function = self._function(columns, count, arithmetic)
        roots, rest = Roots(np.zeros(count, bool)), np.arange(count)
        for points in self._glances:
            if len(rest):
                found = glance(function.of(rest) if len(rest) < count else function, points)
                roots.add(rest[found.rows], found.values)
                rest = rest[found.unsure]
        barren = np.ones(count, bool)
        for start in range(0, len(rest), self._scanned):
            rows = rest[start : start + self._scanned]
            anchors = subset({name: columns[name] for name in self.anchors}, rows)
            roots.include(rows, scan(function.of(rows), fine_grid(self.quantity, list(anchors.values()), len(rows))))
        barren[roots.rows] = False
        return roots, barren & ~roots.unsure & (self.is_algebraic or not arithmetic.overflowed)

    def is_barren(self, columns: Columns, places: Array) -> Array:
        """Which of those elements surely have no root."""
        return self.roots(subset({name: columns[name] for name in self.reads}, places), len(places))[1]

    @cached_property
    def _scanned(self) -> int:
        """Fewer rows, where the values of a look-up or of a series are remembered from one formula to the next."""
        return _SCANNED // 8 if self._has(Numerical, Binding) else _SCANNED


def _holds(expr: Expr, kinds: tuple[type[Expr], ...]) -> bool:
    return expr.has(*kinds) or any(isinstance(node, Named) and _holds(node.value, kinds) for node in expr.walk())


def _before(state: State, known: Sequence[str]) -> State:
    return State(state.system, {name: state.values[name] for name in known}, tainted=state.tainted & set(known))


def _other_tears(state: State, loop: Loop, known: Sequence[str], wanted: Sequence[str]) -> Iterator[tuple[Loop, Loop]]:
    """The same unknowns, torn at an answer or an input: a loop to search, and one that gives all the outputs."""
    system, before = state.system, _before(state, known)
    own = system.bits[loop.tears[0]]
    later = [name for name in state.sources if state.masks[name] & own and name not in loop.tears]
    natural = [name for name in later if system.quantities[name].role <= Role.PROPERTY]
    natural.sort(key=lambda name: (system.quantities[name].is_temperature, name in system.constraints_of))
    for name in list(dict.fromkeys([*(name for name in wanted if name in later), *natural]))[:_MOST_TEARS]:
        reach = Reach(before)
        reach.tear(name)
        trials = [[state.values[name] * factor] for factor in (0.93, 1.11)]
        for link in reach.leftovers if all(output in reach for output in loop.outputs) else ():
            whole = reach.loop([link], loop.outputs)
            unguarded = not any(each.whole.guarded for each in whole.links)
            if unguarded and whole.tears and is_binding(before, reach.loop([link]), link, trials):
                yield reach.loop([link]), whole
                break


class OneTear:
    """A person tears a loop where the working is shortest. Rows are quicker where the residual is steady."""

    def __init__(self, state: State, loop: Loop, known: Sequence[str], wanted: Sequence[str], sure: bool) -> None:
        self.state, self.loop, self.sure = state, loop, sure
        self.search, self.whole = Search(state, loop, known), loop
        if not self.search.is_steady:
            others = ((Search(state, other, known), whole) for other, whole in _other_tears(state, loop, known, wanted))
            steady = (pair for pair in others if pair[0].is_steady)
            self.search, self.whole = next(steady, (self.search, self.whole))
        self.checks: list[Search] = []  # as the solver does, it tries other tears before it says that there is no root
        if sure and not self.search.is_steady:
            others_ = (other for other in single_loops(_before(state, known), wanted)[:4] if other.tears != loop.tears)
            self.checks = [Search(state, other, known) for other in others_]
        self.reads = self.search.reads.union(self.whole.inputs, *(check.reads for check in self.checks))

    def __call__(self, batch: Batch) -> None:
        roots, barren = self.search.roots(batch.columns, len(batch))
        batch.unsure[batch.rows[roots.unsure]] = True
        for check in self.checks:
            if len(places := np.flatnonzero(barren)):
                barren[places] = check.is_barren(batch.columns, places)
        if self.sure:
            roots.rows = batch.refuse_rootless(barren, roots.rows, self._blame)
        tear, careful = self.whole.tears[0], Arithmetic()
        batch.fork(roots.rows, {tear: roots.values})
        found = batch.columns.pop(tear)
        values = careful.run(self.whole, batch.columns, [found])
        batch.columns |= {name: values[name] for name in self.loop.outputs}
        difference, size = careful.link_mismatch(self.whole.residuals[0], values)
        batch.demand(abs(difference) <= 1e-11 * size)

    def _blame(self, values: dict[str, float]) -> ProblemError:
        return no_solution(replace(self.state, values=values), self.loop)
