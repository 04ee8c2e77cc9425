"""What the steps of these methods claim. Their tests are in `checker.partial`."""

from __future__ import annotations

from dataclasses import dataclass

from ..symbolic.tree.expression import Equation, Expr
from ..symbolic.tree.quantity import Quantity
from .step import Claim


@dataclass(frozen=True)
class Transformed(Claim):
    """It is the first premise in the new `function` and variables that the other premises define."""

    function: Quantity


@dataclass(frozen=True)
class Separated(Claim):
    """The premise's sides share no variable, so each is a constant; this calls its right side `constant`."""

    constant: Expr


@dataclass(frozen=True)
class Spectrum(Claim):
    """As `index` counts from 1, `roots` are all the first premise's positive roots in `eigenvalue`."""

    eigenvalue: Quantity
    roots: Expr
    index: Quantity


@dataclass(frozen=True)
class Orthogonal(Claim):
    """Its integral is zero whenever the two `indices` differ."""

    indices: tuple[Quantity, Quantity]


@dataclass(frozen=True)
class Superposed(Claim):
    """Each term of its series satisfies every one of `equations`, which are linear and homogeneous."""

    equations: tuple[Equation, ...]


@dataclass(frozen=True)
class Termwise(Claim):
    """It is the first premise, which is linear in a function, with the second premise's series put in term by term."""


@dataclass(frozen=True)
class Solves(Claim):
    """It satisfies `equations`, given the other premises, such as the problems that its parts solve.

    It also follows from those premises, if any, that give a name its value.
    """

    equations: tuple[Equation, ...]


@dataclass(frozen=True)
class Projected(Claim):
    """It is the coefficient in the first premise's series, whose functions are orthogonal by the second premise."""


@dataclass(frozen=True)
class SeriesSolves(Superposed):
    """Also, the series adds up to meet `data` all along `variable`, from 0 to `length`."""

    data: Equation
    variable: Quantity
    length: Expr
