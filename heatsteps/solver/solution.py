"""A solution: the answers, and everything that a handout shows on the way to them."""

from dataclasses import dataclass

from ..derive.step import Prose, Step, Table
from ..problem.problem import Part, Problem
from ..symbolic.tree.expression import Equation, Expr
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.unit import Unit
from .state import State

Item = Step | Table | Prose


@dataclass(frozen=True)
class Answer:
    """`values` holds, for each row, the SI value in each physical solution; a symbolic answer has none.

    `shown` is the answer as the handout states it. `formula` is what `expression` reports: closed, if symbolic.
    """

    label: str
    quantity: Quantity
    unit: Unit
    unit_text: str
    values: tuple[tuple[float, ...], ...]
    shown: Equation
    formula: Expr
    where: tuple[Equation, ...] = ()
    row_formulas: tuple[tuple[Equation, Expr], ...] = ()  # `shown` and `formula` for each row of a symbolic table


@dataclass(frozen=True, eq=False)
class Solved:
    """`derivation` holds the models' steps that the answers need; `working` goes on from them to the answers.

    `states` holds each row's physical solutions, with every value that the givens fix.
    """

    problem: Problem
    answers: tuple[Answer, ...]
    derivation: tuple[tuple[Part, Step], ...]
    working: tuple[Item, ...]
    checks: tuple[Item, ...]
    warnings: tuple[Prose, ...]
    notes: tuple[str, ...]
    steps: tuple[Step, ...]  # every step, flat, in reading order
    states: tuple[tuple[State, ...], ...]
