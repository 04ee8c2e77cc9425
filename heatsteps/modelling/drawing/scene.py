"""What a figure may ask about the solved problem."""

from dataclasses import dataclass
from typing import Protocol

from ...derive.step import Prose, Step
from ...symbolic.tree.expression import Expr, Operand
from ...symbolic.tree.quantity import Quantity

Line = str | Expr | Prose
Label = Line | list[Line]  # a list is set as lines, one above the other


@dataclass(frozen=True, eq=False, repr=False)
class Setting(Expr):
    """In a label: `quantity = value`, with the SI value shown in the problem's units."""

    quantity: Quantity
    value: float


@dataclass(frozen=True, eq=False, repr=False)
class Stacked(Expr):
    """In a label: an expression with its fractions built up, and not set with a slash."""

    expr: Expr


class NoFigure(Exception):
    """The values that a figure needs can't be had, so it is left out."""


class Scene(Protocol):
    """All expressions are in the model's own names, and all values in SI."""

    @property
    def is_symbolic(self) -> bool:
        """Whether the problem gives no numbers at all."""

    def shows(self, step: Step) -> bool:
        """Whether the handout's derivation has this step."""

    def uses(self, *quantities: Quantity) -> bool:
        """Whether any of them is given or asked for, or is in the handout's derivation."""

    def suppose(self, quantity: Quantity, value: float) -> None:
        """Take this as its typical value from now on, if it has one: a value that the givens fix stays."""

    def rounded(self, quantity: Quantity, value: float) -> float:
        """A value near this one that has two figures in the unit in which it will be shown."""

    def size(self, label: Label) -> tuple[float, float]:
        """A label's width and height in centimetres, as it will be set."""

    def value(self, expr: Operand) -> float:
        """Its value in the solution. Where the givens don't fix it, a typical value that agrees with the rest."""

    def known(self, *exprs: Expr) -> bool:
        """Whether the givens fix them all."""

    def given(self, quantity: Quantity) -> bool:
        """Whether the problem gives it a number."""

    def asked(self, *quantities: Quantity) -> bool:
        """Whether any of them is a question."""

    def rows(self, expr: Expr) -> list[float]:
        """Its value in each row of a problem whose givens are lists; none if the givens don't fix it."""

    def stated(self, quantity: Quantity) -> Expr:
        """`k = 19 W/(m K)` if it is given, or else `k`: a schematic gives no answer away."""

    def result(self, quantity: Quantity, value: float | None = None) -> Expr:
        """`T = 85.3 °C` if the givens fix it or there is a `value`, or else `T`."""
