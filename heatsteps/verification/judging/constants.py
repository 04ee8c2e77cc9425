"""Constants of integration. A line that brings them in claims that some values of them make it true everywhere."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...symbolic.algebra.elementary import TooLarge, polynomial
from ...symbolic.tree.expression import ZERO, Equation, Expr
from ...symbolic.tree.quantity import Quantity
from ..verdict import Undecided


def fitted(equation: Equation, constants: Sequence[Quantity], variable: Quantity) -> dict[str, Expr]:
    """What the constants must be for the line, and its slope too if there are two, to be right at the probe."""
    rest, factors = equation.residual, []
    for constant in constants:
        try:
            powers = polynomial(rest, constant)
        except (TooLarge, ZeroDivisionError):
            powers = None
        factor, rest = (powers or {}).get(Fraction(1)), (powers or {}).get(Fraction(0), ZERO)
        if factor is None or set(powers or ()) - {0, 1} or set(factor.quantities) & set(constants) or rest == ZERO:
            raise Undecided(
                f"{constant.name[1:]} is taken for a constant of integration, but it doesn't just multiply a term."
            )
        factors.append(factor)
    if len(constants) == 1:
        return {constants[0].name: -rest / factors[0]}
    if len(constants) > 2:
        raise Undecided("A line may bring in two constants of integration at most.")
    (a, b), (slope_a, slope_b), slope = factors, (f.diff(variable) for f in factors), rest.diff(variable)
    wronskian = a * slope_b - b * slope_a
    first, second = (b * slope - rest * slope_b) / wronskian, (rest * slope_a - a * slope) / wronskian
    return {constants[0].name: first, constants[1].name: second}


def constancy(values: Mapping[str, Expr], variables: Sequence[Quantity]) -> list[Equation]:
    """That the values don't change from place to place. Each is set against itself, to give the test a scale."""
    return [
        Equation(value + variable * value.diff(variable), value) for value in values.values() for variable in variables
    ]
