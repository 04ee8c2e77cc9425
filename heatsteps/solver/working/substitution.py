"""A formula, the same with numbers in the same places, and the result. As printed, the numbers multiply out."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from ...problem.display import Display
from ...symbolic.algebra.dimensional_analysis import Analysis
from ...symbolic.algebra.terms import Term, build, split
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import multiplies_out, rounded
from ...symbolic.parse.temperatures import temperature_weight
from ...symbolic.tree.expression import (
    Add,
    Binding,
    Call,
    Div,
    Equation,
    Expr,
    Integral,
    Measured,
    Mul,
    Number,
    Numerical,
    add,
)
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.dimension import NONE
from ...symbolic.units.unit import Unit, usual_unit
from ..links import Values, mismatch
from ..state import State

_TABULATED = ("besselj", "bessely", "besseli", "besselk", "erf", "erfc", "erfinv")
_LONG = 25  # nodes of a formula


@dataclass(frozen=True)
class Scale:
    """One choice of units for all the numbers of a line."""

    display: Display
    state: State

    def unit(self, quantity: Quantity) -> Unit:
        return self.display.unit(self.state.system.quantities[quantity.name])

    def number(self, quantity: Quantity) -> float:
        own = self.state.system.quantities[quantity.name]
        return self.display.number(own, self.state.values[own.name], self.unit(own))

    def insert(self, expr: Expr, figures: int, *keep: Quantity, groups: Sequence[Expr] = ()) -> Expr:
        """`expr` with numbers for `groups` and all its names but `keep`. Givens keep their typed digits."""
        numbers: dict[Expr, Expr] = {group: _short(evaluate(group, self.state.values), figures) for group in groups}
        for node in expr.walk():
            if isinstance(node, Measured):
                like = Quantity("", unit=usual_unit(node.unit.dimension), is_temperature=bool(node.zero))
                numbers[node] = rounded(
                    self.display.number(like, evaluate(node, {}), self.display.unit(like)), max(figures, 7), pad=False
                )
            elif isinstance(node, Number) and node.text and Fraction(node.text) != node.value:
                numbers[node] = rounded(float(node.value), figures)  # it is printed with fewer digits than it has
        for q in expr.quantities:
            if any(q.name == kept.name for kept in keep):
                numbers[q] = q.but(unit=None, of=())
                continue
            numbers[q] = _short(self.number(q), figures)
        return _bare_integrals(expr).replace(numbers)


def _short(number: float, figures: int) -> Expr:
    exact = abs(float(f"{number:.6g}") - number) <= 1e-11 * abs(number)
    return rounded(number, 6, pad=False) if exact else rounded(number, figures)


def _bare_integrals(expr: Expr) -> Expr:
    """Among numbers, a variable of integration is a number too."""
    expr = expr.map(_bare_integrals)
    if not isinstance(expr, Integral):
        return expr
    bare = expr.variable.but(unit=None, of=())
    return Integral(expr.operand.replace({expr.variable: bare}), bare, expr.lower, expr.upper)


def scales(state: State, equation: Equation) -> Iterator[Scale]:
    """The choices of units in which the equation holds as it stands, the user's own first."""
    display = state.system.problem.display
    for system in dict.fromkeys((display.system, "SI")):
        for absolute in dict.fromkeys((display.absolute, True)):
            scale = Scale(replace(display, system=system, absolute=absolute), state)
            numbers = scale.insert(equation, 16)
            assert isinstance(numbers, Equation)
            difference, size = mismatch(numbers, {})
            if abs(difference) <= 1e-7 * size:
                yield scale


def recurring_groups(formula: Expr) -> list[Expr]:
    """The dimensionless products that a long formula repeats, such as mL. A reader works each out once."""
    if formula.size < _LONG or formula.has(Numerical, Named, Binding, Measured):
        return []
    counts = Counter(node for node in formula.walk() if isinstance(node, Mul | Div) and len(node.quantities) > 1)
    groups = [
        node
        for node, count in counts.items()
        if count > 1
        and not node.has(Call)
        and all(q.unit is not None and not q.is_temperature for q in node.quantities)
        and Analysis().dimension(node) == NONE
    ]
    return [group for group in groups if not any(other != group and group in other.walk() for other in groups)]


def group_calculation(state: State, group: Expr) -> tuple[tuple[Expr, ...], Measured]:
    """As `calculation`, for a dimensionless group that has no name."""
    display, value = state.system.problem.display, evaluate(group, state.values)
    result = Measured(_short(value, display.figures), Unit())
    for scale in scales(state, Equation(group, rounded(value, 15))):
        for figures in range(display.figures, 14):
            if multiplies_out(numbers := scale.insert(group, figures), result.number):
                return (numbers,), result
    return (), result


def calculation(
    state: State, quantity: Quantity, formula: Expr | None, groups: Sequence[Expr] = ()
) -> tuple[tuple[Expr, ...], Measured]:
    """What stands between a quantity and its value, and that value."""
    display, value = state.system.problem.display, state.values[quantity.name]
    final = display.measured(quantity, value)
    if formula is None:
        return (), final
    if not formula.quantities and isinstance(formula, Measured) or formula.size == 1 and not formula.quantities:
        return (), display.measured(quantity, value, exact=True)
    if isinstance(formula, Quantity) or formula.has(Numerical, Named):  # a table shows a series' terms
        return (formula,), final
    for scale in scales(state, Equation(quantity, formula)):
        result = display.measured(quantity, value, scale.unit(quantity))
        for figures in range(display.figures, 14):
            numbers = scale.insert(formula, figures, groups=groups)
            if multiplies_out(numbers, result.number):
                lines = (*[formula] * bool(formula.quantities), numbers, *_looked_up(numbers, figures, result.number))
                return (*lines, *[result] * (result.unit != final.unit)), final
    return ((formula,) if formula.quantities else ()), final


def _looked_up(numbers: Expr, least: int, result: Expr) -> tuple[Expr, ...]:
    """The line again with the values of the functions that a reader would take from a table."""
    calls = [node for node in numbers.walk() if isinstance(node, Call) and node.name in _TABULATED]
    values = {node: evaluate(node, {}) for node in calls}
    if not calls or numbers in values or not all(1e-30 < abs(value) < 1e30 for value in values.values()):
        return ()
    lines = (
        numbers.replace({n: rounded(v, figures) for n, v in values.items()}) for figures in range(least, least + 4)
    )
    return tuple(islice((line for line in lines if multiplies_out(line, result)), 1))


def folded(expr: Expr, values: Values, figures: int | None, display: Display, unit: Unit | None = None) -> Expr:
    """`expr` with each part that `values` fix worked out to one number: with its unit, or in SI if `figures` is None.

    With `unit`, a leading temperature is shown on that scale.
    """

    def known(node: Expr) -> bool:
        return all(q.name in values for q in node.quantities) and (bool(node.quantities) or node.has(Measured))

    def number(node: Expr, scale: Unit | None = None) -> Expr:
        value = evaluate(node, values)
        if figures is None:
            return rounded(value, 15, pad=False)
        dimension = Analysis(bare_logarithms=True).dimension(node)
        shown = scale or (usual_unit(dimension).in_system(display.system) if dimension else Unit())
        zero = shown.zero(display.ice_point) if scale else 0.0
        size = rounded(abs(value) / shown.factor if not zero else (value - zero) / shown.factor, figures, pad=False)
        measured = Measured(size, shown, zero or None) if shown.parts else size
        return -measured if value < 0 and not zero else measured

    def fold(node: Expr, top: bool = False) -> Expr:
        if known(node):
            return number(node)
        if isinstance(node, Named):
            return node.but(value=fold(node.value) if figures is None else node.value)
        if isinstance(node, Add):
            constant = add([term for term in node.terms if not term.quantities or known(term)])
            rest = [fold(term) for term in node.terms if term.quantities and not known(term)]
            absolute = top and unit is not None and math.isclose(temperature_weight(constant), 1)
            return add([number(constant, unit if absolute else None) if known(constant) else constant, *rest])
        term = split(node)
        if len(term.powers) > 1:
            fixed = Term(term.coefficient, {b: n for b, n in term.powers.items() if known(b) or not b.quantities})
            if known(factor := build(fixed)):
                rest_ = build(Term(powers={fold(b): n for b, n in term.powers.items() if b not in fixed.powers}))
                return build(split(number(factor) * rest_))
        return node.map(fold)

    return fold(expr, True)
