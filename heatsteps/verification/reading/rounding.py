"""The rounded numbers in a claim, and how far each may be from what it stands for."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ...errors import ProblemError
from ...problem.problem import Problem
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.parse.temperatures import temperature_weight
from ...symbolic.tree.expression import Add, At, Equation, Expr, Measured, Neg, Number, Pow, rational, wrap
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.dimension import TEMPERATURE
from ..trees import unknown

TOLERANCE = 0.01
_MOST_ROUNDING = 0.05  # of a number, or 0.2 would pass for a quarter
_RECURRING = [Fraction(above, below) for below in (3, 6, 7, 9) for above in range(1, 2 * below) if above % below]


def tolerance_of(problem: Problem) -> float:
    typed = problem.settings.get("tolerance", TOLERANCE)
    match = re.fullmatch(r"\s*(\d*[.,]?\d+(?:e-\d{1,2})?)\s*(%?)\s*", str(typed), re.ASCII)
    value = float(match[1].replace(",", ".")) / (100 if match[2] else 1) if match else math.nan
    if not 0 <= value < 0.5:
        cause = f"{str(typed)[:40]} is not a tolerance from 0 to below 50 %."
        raise ProblemError(cause, 'Write it like "0.5 %".', key="tolerance")
    return value


@dataclass(frozen=True)
class Rounded:
    """`stand_in` takes the place of `typed`. `value` and `half`, half a unit of its last digit, are in SI."""

    typed: Expr
    stand_in: Quantity
    value: float
    half: float
    is_temperature: bool


def half_unit(number: Expr) -> float:
    """Trailing zeros count as digits."""
    if isinstance(number, Measured | Neg):
        return half_unit(number.children[0]) * (number.unit.factor if isinstance(number, Measured) else 1)
    mantissa, _, power = (number.text.lower() if isinstance(number, Number) else "").partition("e")
    return 0.5 * 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))


def with_stand_ins(equation: Equation, problem: Problem) -> tuple[Equation, tuple[Rounded, ...]]:
    """An exponent is not among the rounded numbers, nor is a given that has been put into a formula."""
    found: dict[Expr, Rounded] = {}
    givens = [(given.quantity.dimension, value) for given in problem.givens.values() for value in given.values]

    def visit(node: Expr, opposite_temperature: bool, is_side: bool) -> Expr:
        if isinstance(node, Measured) or (isinstance(node, Number) and node.text and node.value):
            value, dimension = evaluate(node, {}), node.unit.dimension if isinstance(node, Measured) else None
            if not is_side and any(d == dimension and math.isclose(v, value, rel_tol=1e-12) for d, v in givens):
                return node
            absolute = dimension == TEMPERATURE and (opposite_temperature or bool(temperature_weight(node)))
            half = min(half_unit(node), _MOST_ROUNDING * abs(value) or math.inf)
            return found.setdefault(node, Rounded(node, unknown(str(len(found))), value, half, absolute)).stand_in
        if isinstance(node, Pow) and not node.exponent.quantities:
            return Pow(visit(node.base, rational(node.exponent) == 4, False), node.exponent)
        if isinstance(node, At):  # T(0.05 [m]) names a place
            return At(visit(node.operand, False, False), node.variable, node.point)
        if isinstance(node, Equation):
            unbalanced = temperature_weight(node.lhs) != temperature_weight(node.rhs)
            return node.map(lambda side: visit(side, unbalanced, True))
        if isinstance(node, Add) and not is_side:
            opposite_temperature = temperature_weight(node) != 0
        carries = isinstance(node, Add | Neg)
        return node.map(lambda child: visit(child, carries and opposite_temperature, is_side and isinstance(node, Neg)))

    replaced = visit(equation, False, False)
    assert isinstance(replaced, Equation)
    return replaced, tuple(found.values())


def exponent_readings(equation: Equation, model: Iterable[Expr]) -> list[Equation]:
    """As typed; then with each decimal exponent as what it may have been rounded from, such as 0.33 from 1/3."""
    if not any(_decimal_exponent(node) for node in equation.walk()):
        return [equation]
    exponents = (node.exponent for expr in model for node in expr.walk() if isinstance(node, Pow))
    own = {abs(power) for exponent in exponents if (power := rational(exponent, decimals=True))}

    def snapped(node: Expr, choices: Iterable[Fraction]) -> Expr:
        node = node.map(lambda child: snapped(child, choices))
        if isinstance(node, Pow) and (typed := _decimal_exponent(node)):
            nearest = min(choices, key=lambda choice: abs(choice - abs(typed)), default=abs(typed))
            excused = min(half_unit(node.exponent), _MOST_ROUNDING * nearest)
            if abs(nearest - abs(typed)) < 0.999 * excused and (abs(typed) * 4).denominator != 1:
                return Pow(node.base, wrap(nearest if typed > 0 else -nearest))
        return node

    readings = [equation, *(equation.map(lambda s, c=c: snapped(s, c)) for c in (own, _RECURRING))]  # type: ignore[misc]
    return list(dict.fromkeys(readings))


def _decimal_exponent(node: Expr) -> Fraction | None:
    if isinstance(node, Pow) and rational(node.exponent) is None:
        return rational(node.exponent, decimals=True)
    return None
