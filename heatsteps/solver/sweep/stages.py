"""The stages of a compiled plan. Each does to a batch what the solver does to one row, or leaves the row to it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Protocol

import numpy as np

from ...errors import ProblemError
from ...modelling.study import Case
from ...problem.problem import Part
from ...symbolic.numeric.row_roots import Roots
from ...symbolic.numeric.vectors import Array, Columns, subset
from ...symbolic.tree.expression import Add, Div, Equation, Expr, Less, Mul, Neg
from ...symbolic.tree.quantity import Quantity, Range
from ..links import AGREEMENT, Link, is_explicit, names_of, quantity_in, routes_to
from ..search.inversion import admit, refusal
from ..search.tearing import no_solution
from ..state import Assignment, Loop, State, Unphysical
from ..system import Limit
from .arithmetic import Arithmetic
from .batch import Batch
from .criteria import quoted
from .loops import Search

CAREFUL = Arithmetic()


class Stage(Protocol):
    @property
    def reads(self) -> set[str]:
        """The names whose values it needs."""

    def __call__(self, batch: Batch) -> None: ...


def is_custom(part: Part) -> bool:
    return part.model is not None and part.model.takes_equations


def within(span: Range, values: Array) -> Array:
    """Nearly always every value is, which the least and the greatest tell."""
    if not values.size or (values.min() in span and (span.high == np.inf or values.max() in span)):
        return np.True_
    return (span.low <= values if span.includes_low else span.low < values) & (values <= span.high * (1 + 1e-12))


@dataclass(frozen=True)
class Admission:
    """Holds new values to their ranges and constraints. Unless `sure`, a row that fails is left to the solver."""

    state: State
    names: tuple[str, ...]
    inputs: tuple[str, ...]
    limits: tuple[Limit, ...]
    sure: bool

    @property
    def reads(self) -> set[str]:
        return {*self.names, *(n for limit in self.limits for n in (*limit.names, *(q.name for q in quoted(limit))))}

    def __call__(self, batch: Batch) -> None:
        system = self.state.system
        spans = [(name, system.quantities[name].range) for name in self.names]
        doubtful = [(name, span) for name, span in spans if not within(span, batch.columns[name]).all()]
        for name, _ in doubtful:  # NaN is undefined, and nearly zero may be zero
            batch.demand(abs(batch.columns[name]) > 1e-8 * abs(system.quantities[name].typical))
        for limit in self.limits:
            # A custom equation is solved for the signs of one row, and may have another solution for other signs.
            blame = partial(refusal, system, limit) if self.sure and not is_custom(limit.part) else None
            batch.demand(CAREFUL.all_hold(limit.conditions, batch.columns), blame)
        for name, span in doubtful:
            batch.demand(within(span, batch.columns[name]), partial(self._blame, name) if self.sure else None)

    def _blame(self, name: str, values: dict[str, float]) -> ProblemError:
        try:
            admit(replace(self.state, values=values), name, values, self.inputs)
        except Unphysical as fault:
            return fault
        return Unphysical(f"There is no physical solution: {name} is out of its range.")


@dataclass(frozen=True)
class Regime:
    """The plan is for the rows in which these guards come out as they did in the row that it was made for."""

    guards: tuple[tuple[Less, bool], ...]

    @property
    def reads(self) -> set[str]:
        return set(names_of(*(condition for condition, _ in self.guards)))

    def __call__(self, batch: Batch) -> None:
        for condition, expected in self.guards:
            met = CAREFUL.holds(condition, batch.columns)
            batch.demand(met if expected else ~met)


@dataclass(frozen=True)
class _OfLink:
    link: Link

    @property
    def reads(self) -> set[str]:
        return set(self.link.names)


class Agreement(_OfLink):
    """A link that is left over holds only if the givens agree."""

    def __call__(self, batch: Batch) -> None:
        difference, size = CAREFUL.link_mismatch(self.link, batch.columns)
        batch.demand(~(abs(difference) > AGREEMENT * size))


@dataclass(frozen=True)
class Undefined(_OfLink):
    """A name that had no value, such as a ratio of two zeros, has none in these rows either."""

    name: str

    def __call__(self, batch: Batch) -> None:
        for case in self.link.cases:
            for route in routes_to(case.step.equation, self.name):
                values = CAREFUL.value(route[-1].equation.rhs, batch.columns)
                batch.demand(
                    ~CAREFUL.is_active(self.link, case, {**batch.columns, self.name: values}) | np.isnan(values)
                )


@dataclass(frozen=True)
class Formula(_OfLink):
    name: str

    def __call__(self, batch: Batch) -> None:
        batch.columns[self.name] = CAREFUL.formula(self.link, self.name, batch.columns)


@dataclass(frozen=True)
class Divisors:
    """A formula that has cleared its equation's fractions is no solution where one of those divides by zero."""

    divisors: tuple[Expr, ...]

    @property
    def reads(self) -> set[str]:
        return set(names_of(*self.divisors))

    def __call__(self, batch: Batch) -> None:
        for divisor in self.divisors:
            batch.demand(CAREFUL.value(divisor, batch.columns) != 0)


def _is_factor(expr: Expr, unknown: Quantity) -> bool:
    """Whether it is the unknown, or a sum with it as a term, times and over other things."""
    if isinstance(expr, Add):
        return unknown in expr.terms or Neg(unknown) in expr.terms
    holders = (child for child in expr.children if unknown in child.quantities)
    return expr == unknown or (isinstance(expr, Mul | Div | Neg) and _is_factor(next(holders), unknown))


def is_plain(entry: Assignment) -> bool:
    """Whether its formula undoes the equation exactly, so that there is no need to put the result back."""
    if entry.link.explicit_in(entry.name):
        return True
    equation = entry.link.cases[0].step.equation
    unknown = quantity_in(equation, entry.name)
    if len(entry.link.cases) > 1 or unknown is None or entry.route is None or not entry.link.formulas(entry.name):
        return False
    side = equation.lhs if unknown in equation.lhs.quantities else equation.rhs
    return sum(node == unknown for node in equation.walk()) == 1 and _is_factor(side, unknown)


class Inversion:
    """One link solved for a name: every root of every case, by algebra if it can and otherwise by a search."""

    def __init__(self, state: State, entry: Assignment, known: Sequence[str], sure: bool) -> None:
        self.name, self.link, self.typical = entry.name, entry.link, state.system.quantities[entry.name].typical
        self.state = state
        self.sure = sure and not self.link.whole.cases[-1].guard  # or else no root only leaves the name undefined
        self.searches = {
            index: Search(
                state,
                Loop((self.name,), (), (Link((Case(case.step),)),)),
                known,
                bool(routes_to(case.step.equation, self.name)),
            )
            for index, case in enumerate(self.link.cases)
            if quantity_in(case.step.equation, self.name)
        }
        self.reads = set(self.link.names).union(*(search.reads for search in self.searches.values()))

    def __call__(self, batch: Batch) -> None:
        found, barren = Roots(batch.unsure), np.full(len(batch), self.sure)
        for index in range(len(self.link.cases)):
            for places, values in self._roots(index, batch, barren):
                found.add(places, values)
                barren[places] = False
        for index, search in self.searches.items():  # where a formula has no value, the solver still searches
            if search.is_algebraic and len(places := np.flatnonzero(barren & ~batch.unsure[batch.rows])):
                roots, none = search.roots(subset(batch.columns, places), len(places))
                barren[places] = self._none_active(index, subset(batch.columns, places), roots, none)[1]
        places = batch.refuse_rootless(barren & ~batch.unsure[batch.rows], found.rows, self._blame)
        batch.fork(places, {self.name: found.values})

    def _blame(self, values: dict[str, float]) -> ProblemError:
        return no_solution(replace(self.state, values=values), Loop((self.name,), (), (self.link,)))

    def _none_active(self, index: int, columns: Columns, roots: Roots, none: Array) -> tuple[Array, Array]:
        """Which roots lie where their case applies; and which elements surely have no such root."""
        at = subset(columns, roots.rows) | {self.name: roots.values}
        active = np.broadcast_to(CAREFUL.is_active(self.link, self.link.cases[index], at), roots.rows.shape)
        none[roots.rows] = True
        none[roots.rows[active]] = False
        return active, none & ~roots.unsure

    def _roots(self, index: int, batch: Batch, barren: Array) -> Iterable[tuple[Array, Array]]:
        """Those of one case. An element that might have another is no longer `barren`."""
        case, name = self.link.cases[index], self.name
        equation = case.step.equation
        if quantity_in(equation, name) is None:  # where it holds, it may leave the name open
            batch.unsure[batch.rows[batch.spread(CAREFUL.satisfied(equation, batch.columns))]] = True
        elif not self.searches[index].is_algebraic:
            roots, none = self.searches[index].roots(batch.columns, len(batch))
            batch.unsure[batch.rows[roots.unsure]] = True
            active, none = self._none_active(index, batch.columns, roots, none)
            barren &= none
            yield roots.rows[active], roots.values[active]
        for route in routes_to(equation, name):
            values = batch.spread(CAREFUL.value(route[-1].equation.rhs, batch.columns))
            columns = {**batch.columns, name: values}
            valid = CAREFUL.is_active(self.link, case, columns) & ~np.isnan(values)
            if not is_explicit(equation, name):
                doubtful = self._says_nothing(equation, columns) | ~CAREFUL.satisfied(equation, columns)
                batch.unsure[batch.rows[valid & doubtful]] = True
            yield np.flatnonzero(valid), values[valid]

    def _says_nothing(self, equation: Equation, columns: Columns) -> Array:
        """Whether it holds far from its root as well, as when the formula has divided rounding by rounding."""
        elsewhere = {**columns, self.name: columns[self.name] * 0.6 + self.typical * 1e-3}
        difference, size = Arithmetic(careful=False).mismatch(equation, elsewhere)
        return abs(difference) <= 1e-14 * size
