"""What a step takes for granted: that a divisor isn't zero, that a sign is known, that this root is the one meant."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import Any

from ..symbolic.algebra.elementary import positive_first, tidy
from ..symbolic.algebra.intervals import interval, never_negative, never_zero
from ..symbolic.algebra.simplify import together
from ..symbolic.algebra.terms import split
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.tree.expression import (
    ONE,
    ZERO,
    Add,
    Binding,
    Call,
    Cases,
    Div,
    Equation,
    Expr,
    Less,
    Neg,
    Pow,
    add,
    rational,
)


class Kind(Enum):
    NOT_ZERO = "≠"
    NOT_NEGATIVE = "≥"
    ZERO = "="  # the special case that a line is for
    ROOT = "root"  # of several that the premise has


@dataclass(frozen=True)
class Proviso:
    """`subject` is compared with zero. For a root it is the unknown, less the root that is meant."""

    kind: Kind
    subject: Expr

    @property
    def sides(self) -> tuple[Expr, Expr]:
        """a - b is compared with zero as a is with b."""
        terms = self.subject.terms if isinstance(self.subject, Add) else (self.subject,)
        if self.kind == Kind.ROOT:
            return terms[0], terms[1].children[0]
        right = [term.operand for term in terms if isinstance(term, Neg)]
        left = [term for term in terms if not isinstance(term, Neg)]
        return (add(left), add(right)) if len(terms) == 2 else (self.subject, ZERO)

    @property
    def words(self) -> tuple[str | Expr, ...]:
        left, right = self.sides
        if self.kind == Kind.ROOT:
            return ("the root meant is ", Equation(left, right))
        if self.kind == Kind.NOT_ZERO:
            return (left, " ≠ ", right)
        return (Equation(left, right) if self.kind == Kind.ZERO else Less(right, left, True),)

    def __str__(self) -> str:
        return "".join(map(str, self.words))

    @property
    def is_discharged(self) -> bool:
        """Whether the quantities' ranges make it so."""
        tests = {Kind.NOT_ZERO: never_zero, Kind.NOT_NEGATIVE: never_negative}
        return tests[self.kind](self.subject) if self.kind in tests else _tidied(self.subject) == ZERO

    @property
    def is_impossible(self) -> bool:
        if self.kind == Kind.NOT_ZERO:
            return _tidied(self.subject) == ZERO
        return interval(self.subject)[1] < 0 if self.kind == Kind.NOT_NEGATIVE else never_zero(_tidied(self.subject))

    def holds(self, values: Mapping[str, float]) -> bool | None:
        """None where the values don't tell."""
        if any(q.name not in values for q in self.subject.quantities):
            return None
        try:
            terms = [evaluate(t, values) for t in (self.subject.terms if isinstance(self.subject, Add) else self.sides)]
        except TypeError:  # a derivative has no value
            return None
        total, size = sum(terms), sum(map(abs, terms))
        if math.isnan(total):
            return None
        if self.kind == Kind.NOT_ZERO:
            return abs(total) > 1e-14 * size
        return abs(total) <= 1e-7 * size or (self.kind == Kind.NOT_NEGATIVE and total > 0)

    def plainly(self) -> list[Proviso]:
        """As a person would put it: ln(b/a), 1/a - 1/b and a⁴ - b⁴ are each zero just where a = b."""
        subject = self.subject
        if self.kind != Kind.NOT_ZERO:
            return [self]
        if isinstance(subject, Call) and subject.name in ("ln", "sinh", "tanh", "erf"):
            subject = subject.arguments[0] - int(subject.name == "ln")
        if isinstance(subject, Add) and len(subject.terms) == 2 and subject.size < 40:
            left, right = Proviso(self.kind, subject).sides
            powers = isinstance(left, Pow) and isinstance(right, Pow) and left.exponent == right.exponent
            if powers and never_negative(left.children[0]) and never_negative(right.children[0]):
                subject = left.children[0] - right.children[0]
            subject = together(_tidied(subject))
        return list(not_zero(subject))

    def replace(self, mapping: Mapping[Any, Expr]) -> list[Proviso]:
        subject = self.subject.replace(mapping)
        return list(not_zero(subject)) if self.kind == Kind.NOT_ZERO else [Proviso(self.kind, subject)]


def _tidied(expr: Expr) -> Expr:
    try:
        return tidy(expr)
    except ZeroDivisionError:
        return expr


def distinct(provisos: Iterable[Proviso], known: Iterable[Proviso] = ()) -> list[Proviso]:
    """Each once, and none that is known. a ≠ b is b ≠ a."""

    def key(proviso: Proviso) -> object:
        return frozenset(proviso.sides) if proviso.kind == Kind.NOT_ZERO else proviso

    found = {key(proviso): proviso for proviso in list(provisos)[::-1]}
    for proviso in known if found else ():
        found.pop(key(proviso), None)
    return list(found.values())[::-1]


def not_zero(*exprs: Expr) -> tuple[Proviso, ...]:
    """One for each factor, since a product is zero only where a factor is."""
    return tuple(dict.fromkeys(Proviso(Kind.NOT_ZERO, factor) for expr in exprs for factor in _factors(expr)))


def _factors(expr: Expr) -> Iterator[Expr]:
    try:
        term = split(expr)
    except ZeroDivisionError:
        return
    if not term.coefficient:
        yield ZERO
    for base in (base for base, power in term.powers.items() if power > 0):
        if isinstance(base, Pow | Div) or split(base).powers != {base: 1}:
            yield from _factors(base.base if isinstance(base, Pow) else base)
        else:
            yield positive_first(base) if isinstance(base, Add) else base


@lru_cache(maxsize=20000)
def domain(expr: Expr) -> tuple[Proviso, ...]:
    """What it needs in order to have a real value. An integrand, a series' term and a case answer for themselves."""
    parts = (expr.lower, expr.upper) if isinstance(expr, Binding) else () if isinstance(expr, Cases) else expr.children
    found = [proviso for part in parts for proviso in domain(part)]
    if isinstance(expr, Div):
        found += not_zero(expr.below)
    elif isinstance(expr, Pow):
        power = rational(expr.exponent, decimals=True)
        found += not_zero(expr.base) if power is not None and power < 0 else ()
        whole = expr.base == Neg(ONE) if power is None else power.denominator == 1  # (-1)^n alternates
        found += [] if whole else [Proviso(Kind.NOT_NEGATIVE, expr.base)]
    elif isinstance(expr, Call):
        u = expr.arguments[-1]
        bounds = {"ln": u, "acosh": u - 1} | dict.fromkeys(("asin", "acos", "atanh", "erfinv"), 1 - u**2)
        found += [Proviso(Kind.NOT_NEGATIVE, bounds[expr.name])] if expr.name in bounds else []
    return tuple(proviso for proviso in dict.fromkeys(found) if not proviso.is_discharged)


def stated(conditions: Iterable[Expr]) -> tuple[Proviso, ...]:
    """From conditions as an author writes them: an inequality, an equation, or an expression that is not zero."""
    found: list[Proviso] = []
    for condition in conditions:
        if isinstance(condition, Less):
            gap = tidy(condition.rhs - condition.lhs)
            found += [Proviso(Kind.NOT_NEGATIVE, gap), *(() if condition.or_equal else not_zero(gap))]
        elif isinstance(condition, Equation):
            found.append(Proviso(Kind.ZERO, condition.residual))
        else:
            found += not_zero(condition)
    return tuple(found)
