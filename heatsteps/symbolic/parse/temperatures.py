"""Settles whether each `20 [°C]` in typed maths is a temperature or a difference."""

from ...errors import ProblemError
from ..tree.expression import Add, At, Div, Equation, Expr, Measured, Mul, Neg, rational
from ..tree.quantity import Quantity
from ..units.dimension import TEMPERATURE


def _is_open(expr: Expr) -> bool:
    return isinstance(expr, Measured) and expr.zero is None and bool(expr.unit.zero())


def temperature_weight(expr: Expr) -> float:
    """How many temperatures it adds up to: 1 for T, and for (T_1 + T_2)/2; 0 for a difference."""
    match expr:
        case Quantity():
            return float(expr.is_temperature)
        case Measured():
            return float(bool(expr.zero))
        case At():
            return temperature_weight(expr.operand)
        case Neg():
            return -temperature_weight(expr.operand)
        case Add():
            return sum(map(temperature_weight, expr.terms))
        case Div() if below := rational(expr.below, decimals=True):
            return temperature_weight(expr.above) / float(below)
        case Mul() if len(expr.factors) == 2 and (factor := rational(expr.factors[0], decimals=True)):
            return float(factor) * temperature_weight(expr.factors[1])
    return 0.0


def settle_degrees(expr: Expr, ice_point: float) -> Expr:
    """A value in degrees is a temperature, except opposite a difference or added to a temperature."""

    def absolute(value: Expr) -> Expr:
        assert isinstance(value, Measured)
        return Measured(value.number, value.unit, value.unit.zero(ice_point))

    def signed(term: Expr) -> Expr:
        """A leading minus sign belongs to the number: -5 [°C] is not minus 278 K."""
        if isinstance(term, Neg) and isinstance(term.operand, Measured) and _is_open(term.operand):
            return Measured(Neg(term.operand.number), term.operand.unit)
        return term

    def sides(parts: list[tuple[int, Expr]], whole: Expr) -> list[Expr]:
        rows = [list(side.terms) if isinstance(side, Add) else [side] for _, side in parts]
        rows = [
            [signed(row[0]), *(Neg(signed(t.operand)) if isinstance(t, Neg) else t for t in row[1:])] for row in rows
        ]
        rows = [[t if _is_open(t.operand if isinstance(t, Neg) else t) else settle(t) for t in row] for row in rows]
        weight = sum(sign * temperature_weight(t) for (sign, _), row in zip(parts, rows, strict=True) for t in row)
        for (sign, _), row in zip(parts, rows, strict=True):
            for index, term in enumerate(row):
                value, facing = (term.operand, -sign) if isinstance(term, Neg) else (term, sign)
                if not _is_open(value):
                    continue
                alone = not any(temperature_weight(t) for t in row)
                if weight * facing > 0 and alone and isinstance(term, Neg):
                    term = value = signed(term)
                    facing = -facing
                if weight * facing < 0 and abs(abs(weight) - 1) > 1e-9:
                    raise ProblemError(
                        f"In {whole}, a multiple of a temperature stands beside {value}, "
                        "which could be meant on either scale.",
                        "Write the value in [K].",
                    )
                if weight * facing < 0 or (not weight and len(parts) == 1 and index == 0 and len(row) > 1):
                    row[index] = Neg(absolute(value)) if isinstance(term, Neg) else absolute(value)
                    weight += facing
        return [Add(tuple(row)) if len(row) > 1 else row[0] for row in rows]

    def settle(node: Expr) -> Expr:
        node = signed(node)
        if _is_open(node):
            return absolute(node)
        if isinstance(node, Equation):
            return Equation(*sides([(1, node.lhs), (-1, node.rhs)], node))
        return sides([(1, node)], node)[0] if isinstance(node, Add) else node.map(settle)

    has_degrees = any(isinstance(node, Measured) and node.unit.dimension == TEMPERATURE for node in expr.walk())
    return settle(expr) if has_degrees else expr
