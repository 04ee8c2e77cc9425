"""What a correlation is: its formula in each band, where it holds, where its properties are taken, and whose it is."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ...symbolic.tree.expression import Expr, Less, Number, wrap
from ...symbolic.tree.quantity import Quantity
from ..convection import Nu, Pr, Pr_s, mu, mu_s

THIRD, QUARTER, HALF = Fraction(1, 3), Fraction(1, 4), Fraction(1, 2)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Reference(Enum):
    """The temperature at which the fluid's properties are taken."""

    FILM = "film temperature"
    STREAM = "free-stream temperature"
    BULK = "mean bulk temperature"
    WALLS = "mean temperature of the walls"


def _scientific(value: float) -> tuple[str, int] | None:
    """Mantissa and exponent, for a number that reads better so."""
    if not value or 0.001 <= value < 10000:
        return None
    mantissa, _, exponent = f"{value:e}".partition("e")
    return f"{float(mantissa):g}", int(exponent)


def number(value: float) -> Expr:
    """A bound as a textbook prints it: 2300, 10⁴, 5 × 10⁵."""
    if (parts := _scientific(value)) is None:
        return wrap(int(value) if value == int(value) else value)
    return wrap(10) ** parts[1] if parts[0] == "1" else Number(Fraction(repr(value)), f"{parts[0]}e{parts[1]}")


def number_text(value: float) -> str:
    if (parts := _scientific(value)) is None:
        return f"{value:g}"
    return f"{parts[0]} × ".removeprefix("1 × ") + "10" + str(parts[1]).translate(_SUPERSCRIPTS)


@dataclass(frozen=True)
class Span:
    """The values of one group over which a correlation was fitted."""

    group: Quantity
    low: float = 0
    high: float = math.inf

    def __str__(self) -> str:
        if self.high == math.inf:
            return f"{number_text(self.low)} and above"
        return f"{number_text(self.low)} to {number_text(self.high)}" if self.low else f"up to {number_text(self.high)}"

    def conditions(self, slack: float = 0) -> tuple[Less, ...]:
        lower = [Less(number(self.low * (1 - slack)), self.group, True)] if self.low else []
        upper = [Less(self.group, number(self.high * (1 + slack)), True)] if self.high < math.inf else []
        return (*lower, *upper)


def chained(conditions: Sequence[Less]) -> list[Less]:
    """For display only: a < x and x < b, joined into a < x < b."""
    joined: list[Less] = []
    for condition in conditions:
        follows = bool(joined) and joined[-1].rhs == condition.lhs and bool(condition.lhs.quantities)
        joined.append(Less(joined.pop(), condition.rhs, condition.or_equal) if follows else condition)
    return joined


@dataclass(frozen=True)
class Band:
    """One formula of a correlation, and the conditions under which it is the one to use."""

    formula: Expr
    when: tuple[Less, ...] = ()


def bands(group: Quantity, *formulas_and_bounds: Expr | float, includes_bound: bool = False) -> tuple[Band, ...]:
    """Formulas, and between them the values of `group` at which one gives way to the next.

    A bound belongs to the band above it, unless the one below `includes_bound`.
    """
    formulas = [wrap(formula) for formula in formulas_and_bounds[::2]]
    bounds = [bound if isinstance(bound, Expr) else number(bound) for bound in formulas_and_bounds[1::2]]
    lower = [(), *((Less(bound, group, not includes_bound),) for bound in bounds)]
    upper = [*((Less(group, bound, includes_bound),) for bound in bounds), ()]
    return tuple(Band(formula, (*a, *b)) for formula, a, b in zip(formulas, lower, upper, strict=True))


def times(pieces: Sequence[Band], factor: Expr) -> tuple[Band, ...]:
    return tuple(Band(band.formula * factor, band.when) for band in pieces)


def interpolated(argument: Quantity, points: Mapping[Any, float]) -> tuple[Band, ...]:
    """Straight lines between the points of a table, and its end values beyond them."""
    rows = list(points.items())
    parts: list[Expr | float] = [rows[0][1], rows[0][0]]
    for (x0, y0), (x1, y1) in pairwise(rows):
        parts += [y0 + (wrap(y1) - y0) * (argument - x0) / (wrap(x1) - x0), x1]
    return bands(argument, *parts, rows[-1][1])


class Source(str):
    """A publication, which reads as `Blasius, 1908`. Any other source is a plain text."""

    authors: str
    date: str

    def __new__(cls, authors: str, date: str = "") -> Source:
        source = super().__new__(cls, f"{authors}, {date}" if date else authors)
        source.authors, source.date = authors, date
        return source


@dataclass(frozen=True)
class Correlation:
    """`name` is the value of the option `correlation`. `title` follows "the" in a sentence.

    `applies` gives, for each option that matters, the values under which the record is the one of that name.
    """

    name: str
    title: str
    formula: Expr | tuple[Band, ...]
    ranges: tuple[Span, ...]
    reference: Reference
    source: str
    applies: Mapping[str, tuple[str, ...]]
    gives: Quantity = Nu
    note: str = ""

    @property
    def bands(self) -> tuple[Band, ...]:
        return (Band(self.formula),) if isinstance(self.formula, Expr) else self.formula

    @property
    def cited(self) -> str:
        """The title, with as much of the source as it does not say already."""
        source = self.source if isinstance(self.source, Source) else Source(self.source)
        if source.authors.split()[0].rstrip(",") not in self.title:
            return f"{self.title} ({self.source})"
        return f"{self.title} ({source.date})" if source.date else self.title

    def suits(self, situation: Mapping[str, object]) -> bool:
        return all(situation.get(option) in values for option, values in self.applies.items())


def where(*flows: str, **options: str | tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    return {"flow": flows} | {name: (value,) if isinstance(value, str) else value for name, value in options.items()}


# The factors that allow for the change of properties between the stream and the wall.
SIEDER_TATE_FACTOR = (mu / mu_s) ** 0.14
VISCOSITY_FACTOR = (mu / mu_s) ** QUARTER
PRANDTL_FACTOR = (Pr / Pr_s) ** QUARTER
