"""Least squares for a law that is linear in the logarithms."""

import math
from collections.abc import Sequence
from itertools import combinations_with_replacement
from statistics import fmean

from ...modelling import Step, Study, prose, series
from ...modelling.maths import add, call, tidy
from ...modelling.quantities import REAL, Quantity, Role, Tag, quantity
from .runs import Runs

C = quantity("C", "coefficient of the law", "", 0.2)
EXPONENTS = tuple(
    quantity(name, f"{order} exponent of the law", "", typical, range=REAL)
    for name, order, typical in (("n", "first", 0.6), ("m", "second", 0.33), ("p", "third", 0.25))
)
a = quantity("a", "logarithm of the coefficient", "", -1.6, range=REAL)
E = quantity("E", "sum of the squared residuals", "", 0.01, range=REAL)
N = quantity("N", "number of runs", "", 8, role=Role.PROPERTY, tags=Tag.NUMBER_OF)
_LETTERS = "yxzw"


class Moments:
    """All that least squares needs of the runs: the mean of each logarithm, and the sums of products about those."""

    def __init__(self, d: Study, variables: Sequence[Quantity]) -> None:
        self.d, self.names = d, [variable.name for variable in variables]
        self.means = [
            quantity(
                f"{letter}_mean",
                f"mean of ln {name}",
                "",
                4 + i,
                range=REAL,
                role=Role.PROPERTY,
                symbol=rf"\bar{{{letter}}}",
            )
            for i, (letter, name) in enumerate(zip(_LETTERS, self.names, strict=False))
        ]
        self.sums = {pair: self._sum(*pair) for pair in combinations_with_replacement(range(len(variables)), 2)}
        d.declare(N, *self.means, *self.sums.values())

    def _sum(self, i: int, j: int) -> Quantity:
        letters = "".join(sorted(_LETTERS[i] + _LETTERS[j]))
        of = (
            f"squared deviations of ln {self.names[i]}"
            if i == j
            else f"products of the deviations of ln {self.names[j]} and ln {self.names[i]}"
        )
        return quantity(
            f"S_{letters}",
            f"sum of {of}",
            "",
            2 + j if i == j else 0.7,
            range=REAL,
            role=Role.PROPERTY,
            symbol=f"S_{{{letters}}}",
        )

    def measure(self, runs: Runs) -> dict[str, float]:
        columns = [runs.logarithms(name) for name in self.names]
        values = {N.name: float(runs.count)} | {
            mean.name: fmean(column) for mean, column in zip(self.means, columns, strict=True)
        }
        deviations = [
            [value - values[mean.name] for value in column] for mean, column in zip(self.means, columns, strict=True)
        ]
        for (i, j), total in self.sums.items():
            values[total.name] = math.fsum(p * q for p, q in zip(deviations[i], deviations[j], strict=True))
        self.d.constants |= values
        return values


def least_squares(d: Study, line: Step, named: Step, moments: Moments, free: Sequence[Quantity]) -> list[Step]:
    """A rule for each constant in the order in which they can be worked out."""
    d.section("Least squares")
    exponents, sums = EXPONENTS[: len(moments.means) - 1], moments.sums
    slopes = list(enumerate(exponents, 1))
    offset = moments.means[0] - a - add([n * moments.means[i] for i, n in slopes])
    spread = [sums[0, 0], *(-(2 * n * sums[0, i]) for i, n in slopes), *(n**2 * sums[i, i] for i, n in slopes)]
    spread += [2 * n * m * sums[i, j] for i, n in slopes for j, m in slopes if i < j]
    logarithms = series(
        Quantity(letter).equals(call("ln", Quantity(name)))
        for letter, name in zip(_LETTERS, moments.names, strict=False)
    )
    text = prose(
        "Let {}. Each run misses {} by a residual. In terms of the means, and the sums of products of the"
        " deviations from them, the squares of the residuals add up to",
        logarithms,
        line,
    )
    squares = d.define(E.equals(N * tidy(offset) ** 2 + add(spread)), text)

    def least(step: Step, unknown: Quantity, words: str) -> Step:
        varying = E.but(of=(a, *exponents))
        with d.folded():
            slope = d.differentiate(
                d.specialise(step, {E: varying}, "As a function of the constants,", "as-is"),
                unknown,
                "Differentiate:",
                "tidy",
            )
            flat = d.assume(slope.lhs.equals(0), "At the least,")
        return d.substitute(flat, slope, text=prose(words, unknown), form="tidy")

    rules, reduced = [], squares
    if C in free:
        flat = least(squares, a, "It is least where its derivative with respect to {} is zero,")
        rules.append(d.offer(d.solve_for(flat, a, "so the line passes through the means:")))
        reduced = d.substitute(squares, rules[0], text="That leaves", form="tidy")
    d.offer(reduced)
    waiting = {
        n: least(
            reduced,
            n,
            "Its derivative with respect to {} is zero too:"
            if rules
            else "It is least where its derivative with respect to {} is zero:",
        )
        for n in exponents
        if n in free
    }
    while waiting:
        unknown = next(iter(waiting))
        rule = d.offer(d.box(d.solve_for(waiting.pop(unknown), unknown, form="together")))
        rules.insert(0, rule)
        with d.folded():
            waiting = {n: d.substitute(step, rule) for n, step in waiting.items()}
    with d.aside():
        coefficient = d.solve_for(named, C, "The coefficient is")
    d.offer(coefficient if C in free else named)
    return [*rules, coefficient] if C in free else [named, *rules]
