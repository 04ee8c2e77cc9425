"""Notices a coefficient per °C that multiplies a temperature, which an equation takes in kelvin."""

import math
from collections.abc import Iterator, Mapping

from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.parse.temperatures import temperature_weight
from ..symbolic.tree.expression import Derivative, Equation, Expr, Mul, Pow
from ..symbolic.tree.quantity import Quantity
from .problem import Given


def _is_absolute(factor: Expr) -> bool:
    return math.isclose(temperature_weight(factor.base if isinstance(factor, Pow) else factor), 1)


def _depends_on_zero(equation: Equation) -> bool:
    """A balance such as m c T_1 + m c T_2 = 2 m c T holds on any scale."""
    if equation.has(Derivative):
        return True
    values = {q.name: q.typical * (1 + 0.1 * index) for index, q in enumerate(equation.quantities)}
    shifted = values | {q.name: values[q.name] + 100 for q in equation.quantities if q.is_temperature}
    try:
        return not math.isclose(evaluate(equation.residual, values), evaluate(equation.residual, shifted))
    except TypeError:  # a value at a point
        return False


def per_degree_notes(equation: Equation, names: Mapping[str, Quantity], givens: Mapping[str, Given]) -> Iterator[str]:
    """`names` gives the problem's quantity for each of the equation's."""
    for product in (node for node in equation.walk() if isinstance(node, Mul)):
        temperature = next(filter(_is_absolute, product.factors), None)
        for factor in (f for f in product.factors if temperature is not None and isinstance(f, Quantity)):
            given = givens.get(names.get(factor.name, factor).name)
            scale = next((s for s, n in given.units[0].parts if s in ("°C", "°F") and n < 0), "") if given else ""
            if given and scale and _depends_on_zero(equation):
                yield (
                    f"{given.label} is given per {scale}, but in {product} the temperature is absolute. "
                    f"If the formula is for temperatures in {scale}, subtract 0 [{scale}] from the temperature, "
                    f'or in a formula add T = "{scale}".'
                )
