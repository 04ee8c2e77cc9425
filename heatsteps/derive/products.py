"""Dimensionless products of powers, by the method of repeating variables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy
from sympy.polys.matrices import DomainMatrix

from ..symbolic.algebra.elementary import tidy
from ..symbolic.algebra.terms import Term, build
from ..symbolic.tree.expression import Equation, add, multiply, wrap
from ..symbolic.tree.quantity import REAL, Quantity, quantity
from ..symbolic.units.dimension import NONE
from .checker.kernel import identical
from .checker.meaning import Meaning
from .checker.registry import premises, test
from .moves import move
from .record import Record
from .step import Claim, Step, prose, series

DIMENSIONS = ("mass", "length", "time", "temperature", "current", "amount")
Product = dict[Quantity, Fraction]


@dataclass(frozen=True)
class Cancels(Claim):
    """It is `variable` times a power of each of `repeating`, and those `exponents` satisfy the premises."""

    variable: Quantity
    repeating: tuple[Quantity, ...]
    exponents: tuple[Quantity, ...]


def exponents_of(variable: Quantity) -> tuple[Fraction | int, ...]:
    return (variable.dimension or NONE).exponents


def reduced(variables: Sequence[Quantity]) -> tuple[list[Quantity], dict[Quantity, Product]]:
    """The first variables whose dimensions are independent, and the product that each of the others makes with them."""
    rows = [
        [sympy.QQ(n.numerator, n.denominator) for n in row] for row in zip(*map(exponents_of, variables), strict=True)
    ]
    matrix, pivots = DomainMatrix(rows, (len(rows), len(variables)), sympy.QQ).rref()
    entries, basis = matrix.to_list(), [variables[index] for index in pivots]
    products = {}
    for column, variable in enumerate(variables):
        if variable not in basis:
            powers = (-Fraction(int(row[column].numerator), int(row[column].denominator)) for row in entries)
            products[variable] = {variable: Fraction(1)} | {q: n for q, n in zip(basis, powers, strict=False) if n}
    return basis, products


@move
def dimensionless(
    d: Record, name: Quantity, variable: Quantity, repeating: Sequence[Quantity], brief: bool = False
) -> Step:
    """The group that `variable` makes with `repeating`. If `brief`, the equations for the exponents fold away."""
    unknowns = [quantity(f"a_{i + 1}", "exponent", "", range=REAL) for i in range(len(repeating))]
    trial = multiply([variable, *(q**a for q, a in zip(repeating, unknowns, strict=True))])
    opening = prose("For {} to be a pure number, the powers of each dimension must cancel. ", trial)
    conditions: list[Step] = []
    with d.folded(brief):
        for index, dimension in enumerate(DIMENSIONS):
            terms = [wrap(exponents_of(q)[index]) * a for q, a in zip(repeating, unknowns, strict=True)]
            if (total := tidy(add([wrap(exponents_of(variable)[index]), *terms]))).quantities:
                conditions.append(
                    d.law(Equation(total, wrap(0)), (*(() if conditions else opening), f"Of {dimension}:"))
                )
    product = reduced([*repeating, variable])[1][variable]
    found = series(a.equals(product.get(q, 0)) for q, a in zip(repeating, unknowns, strict=True))
    text = prose("In the same way {} needs {}:", trial, found) if brief else prose("Together these give {}, so", found)
    claim = Cancels(tuple(conditions), variable, tuple(repeating), tuple(unknowns))
    return d.record(name.equals(build(Term(Fraction(1), dict(product.items())))), text, claim)


@test.register
def _cancels(claim: Cancels, step: Step) -> str | None:
    meaning = Meaning()
    powers = meaning(step.rhs).as_powers_dict()
    values = {meaning(a): powers.get(meaning(q), 0) for q, a in zip(claim.repeating, claim.exponents, strict=True)}
    product = sympy.Mul(*(meaning(q) ** n for q, n in zip(claim.repeating, values.values(), strict=True)))
    cancelled = all(meaning(equation).subs(values) == 0 for equation in premises(claim))
    return identical(meaning(step.rhs), meaning(claim.variable) * product) if cancelled else None
