"""A link: a relation in the problem's own names, with what the solver needs to know of it."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..derive.claims import Stated
from ..derive.isolation import Route, isolate
from ..derive.step import Level
from ..modelling.study import Case
from ..symbolic.numeric.evaluation import evaluate, holds
from ..symbolic.tree.expression import Add, Equation, Expr
from ..symbolic.tree.quantity import Quantity

Values = Mapping[str, float]
AGREEMENT = 1e-8


def names_of(*exprs: Expr) -> frozenset[str]:
    return frozenset(q.name for expr in exprs for q in expr.quantities)


def quantity_in(equation: Expr, name: str) -> Quantity | None:
    return next((q for q in equation.quantities if q.name == name), None)


def routes_to(equation: Equation, name: str, quadratics: bool = False) -> tuple[Route, ...]:
    unknown = quantity_in(equation, name)
    return () if unknown is None else isolate(equation, unknown, quadratics)


def is_explicit(equation: Equation, name: str) -> bool:
    return isinstance(equation.lhs, Quantity) and equation.lhs.name == name and quantity_in(equation.rhs, name) is None


def mismatch(equation: Equation, values: Values) -> tuple[float, float]:
    """The left side less the right, and the size of the terms that it is the difference of."""
    difference = size = 0.0
    for side, sign in ((equation.lhs, 1), (equation.rhs, -1)):
        for term in side.terms if isinstance(side, Add) else (side,):
            value = evaluate(term, values)
            difference, size = difference + sign * value, size + abs(value)
    return difference, size


def satisfied(equation: Equation, values: Values, floors: Values | None = None) -> bool:
    """Whether it holds as well as its values' own rounding allows. `floors` bound the error of a value near zero."""
    difference, size = mismatch(equation, values)
    if math.isnan(difference) or abs(difference) <= AGREEMENT * size:
        return not math.isnan(difference)
    slack, point = 0.0, dict(values)
    for q in equation.quantities:
        nudge = 1e-9 * abs(values[q.name]) + (floors or {}).get(q.name, 0.0)
        for sign in (1, -1):
            point[q.name] = values[q.name] + sign * nudge
            change = abs(mismatch(equation, point)[0] - difference)
            slack += math.inf if math.isnan(change) else change  # beside a singularity, anything is within rounding
        point[q.name] = values[q.name]
        if abs(difference) <= slack:
            return True
    return False


@dataclass(frozen=True, eq=False)
class Link:
    """`origin` is the link that this one is a narrowing of. `part` is where it comes from."""

    cases: tuple[Case, ...]
    cost: float = 1.0
    simultaneous: bool = False
    part: str = ""
    origin: Link | None = None
    _narrowings: dict[tuple[int, ...], Link] = field(default_factory=dict)
    _formulas: dict[str, tuple[Expr, ...] | None] = field(default_factory=dict)

    @cached_property
    def names(self) -> tuple[str, ...]:
        exprs = (expr for case in self.cases for expr in (case.step.equation, *case.guard))
        return tuple(dict.fromkeys(q.name for expr in exprs for q in expr.quantities))

    @cached_property
    def guarded(self) -> bool:
        return any(case.guard for case in self.cases)

    @cached_property
    def is_empirical(self) -> bool:
        steps = (c.step.claim.premises[0] if c.step.level == Level.ECHO else c.step for c in self.cases)
        return any(step.claim == Stated((), "empirical") for step in steps)

    @property
    def whole(self) -> Link:
        return self.origin or self

    def narrowed(self, values: Values, unsure: Collection[str]) -> Link | None:
        """Without the cases that `values` rule out, so that it no longer waits for their names."""
        if not self.guarded:
            return self
        kept = []
        for index, case in enumerate(self.cases):
            decided = [c for c in case.guard if all(q.name in values and q.name not in unsure for q in c.quantities)]
            if all(holds(condition, values) for condition in decided):
                kept.append(index)
                if len(decided) == len(case.guard):
                    break
        if (key := tuple(kept)) not in self._narrowings and kept:
            cases = tuple(self.cases[index] for index in kept)
            self._narrowings[key] = dataclasses.replace(self, cases=cases, origin=self, _narrowings={}, _formulas={})
        return self._narrowings.get(key)

    def active(self, values: Values) -> Case | None:
        return next((case for case in self.cases if all(holds(c, values) for c in case.guard)), None)

    def explicit_in(self, name: str) -> bool:
        return all(is_explicit(case.step.equation, name) for case in self.cases)

    def formulas(self, name: str) -> tuple[Expr, ...] | None:
        """One formula for `name` in each case, if algebra gives just one."""
        if name not in self._formulas:
            routes = [routes_to(case.step.equation, name) for case in self.cases]
            single = all(len(found) == 1 for found in routes)
            self._formulas[name] = tuple(found[0][-1].equation.rhs for found in routes) if single else None
        return self._formulas[name]

    def compute(self, name: str, values: dict[str, float]) -> None:
        """Set `name` by its formula; to NaN where no case applies."""
        for case, formula in zip(self.cases, self.formulas(name) or (), strict=False):
            values[name] = evaluate(formula, values)
            if not self.guarded or self.active(values) is case:
                return
        values[name] = math.nan

    def mismatch(self, values: Values) -> tuple[float, float]:
        case = self.active(values) if self.guarded else self.cases[0]
        return mismatch(case.step.equation, values) if case else (math.nan, math.nan)
