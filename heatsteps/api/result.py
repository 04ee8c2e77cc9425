"""The answer to one question."""

import operator
from collections.abc import Callable
from typing import Any

from ..errors import ProblemError
from ..problem.names import local_name
from ..render.writers.json import numbers, with_cases
from ..solver.solution import Answer
from ..symbolic.parse.tokens import symbol_name
from ..symbolic.print.latex import to_latex
from ..symbolic.tree.expression import Cases
from ..symbolic.units.reading import read_unit
from .foreign_units import is_pint, to_pint, unit_text


def name_of(thing: Any) -> str:
    """A text, a sympy symbol or a function such as T(x), as a problem names it."""
    return symbol_name(str(getattr(thing, "name", thing))) if hasattr(thing, "free_symbols") else str(thing)


class Result:
    """Where a given is a list, each value is a list; where it is a numpy array, an array of the same shape."""

    def __init__(self, solution: Any, answer: Answer) -> None:
        self._solution, self._problem, self._answer = solution, solution._solved.problem, answer
        self._shape = solution._shape

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.getitem, (self._solution, self.name)

    def _gathered(self, rows: list[float]) -> Any:
        if self._shape is None:
            return rows if self._problem.is_table else rows[0]
        import numpy

        return numpy.reshape(rows, self._shape)

    def _si(self) -> list[float]:
        if not self._answer.values:
            raise ProblemError(f"{self.name} is a formula, not a number.", "Use its expression, or give more values.")
        return [row[0] for row in self._answer.values]

    @property
    def name(self) -> str:
        return self._answer.label

    @property
    def value(self) -> Any:
        """In `unit`; None for a symbolic answer."""
        rows = numbers(self._problem, self._answer)
        return self._gathered([row[0] for row in rows]) if rows else None

    @property
    def other_values(self) -> list[float] | list[list[float]]:
        """The value in each other physical solution."""
        rows = [row[1:] for row in numbers(self._problem, self._answer)]
        return rows if self._problem.is_table or not rows else rows[0]

    @property
    def unit(self) -> str:
        return self._answer.unit_text

    def to(self, unit: Any) -> Any:
        """The value in another unit, such as "Btu/h"."""
        quantity = self._answer.quantity
        wanted = read_unit(unit_text(unit) if is_pint(unit) else str(unit), self._answer.unit.dimension)
        return self._gathered([self._problem.display.number(quantity, value, wanted) for value in self._si()])

    @property
    def quantity(self) -> Any:
        """The value as a pint quantity, in pint's application registry."""
        answer, ice_point = self._answer, self._problem.display.ice_point
        # With textbook constants 0 °C is 273 K, so it is the reading that pint must get right.
        shift = answer.unit.zero() - answer.unit.zero(ice_point) if answer.quantity.is_temperature else 0.0
        values = self._gathered([value + shift for value in self._si()])
        return to_pint(values, answer.unit, answer.quantity.is_temperature)

    @property
    def expression(self) -> Any:
        """In sympy, with the caller's own symbols: closed for a symbolic answer, where a closed form exists."""
        from ..symbolic.sympy.bridge import as_result

        found, own = as_result(self._answer.formula), self._solution._symbols
        for part in self._problem.parts[:1]:  # it knows that k is k_1 in a wall of one layer
            own = {local_name(part.study, name) or name: symbol for name, symbol in own.items()} | own
        spelt = {symbol: name_of(symbol) for symbol in found.free_symbols}
        return found.xreplace({symbol: own[name] for symbol, name in spelt.items() if name in own})

    def function(self, *names: Any) -> Callable[..., Any]:
        """The answer as a numpy function of the named quantities: givens, or the symbols of a symbolic answer.

        Arguments and result are in SI, with temperatures in kelvin. With no physical solution the result is NaN.
        """
        from .functions import numpy_function

        return numpy_function(self._problem, self._answer, [name_of(name) for name in names])

    @property
    def latex(self) -> str:
        """The answer as the handout states it."""
        return with_cases(self._answer, to_latex(self._answer.shown))

    def __float__(self) -> float:
        if self._problem.is_table or not self._answer.values:
            raise TypeError(f"{self.name} is not a single number.")
        return float(self.value)

    def __format__(self, spec: str) -> str:
        """f"{result:.1f}" is the number and its unit."""
        return f"{float(self):{spec}} {self.unit}".rstrip() if spec else str(self)

    def _sympy_(self) -> Any:
        return self.expression

    def _repr_latex_(self) -> str | None:
        return None if self._problem.is_table else rf"$\displaystyle {self.latex}$"

    def __str__(self) -> str:
        if not (self._problem.is_table and self._answer.values):
            where = self._answer.where if any(equation.has(Cases) for equation in self._answer.where) else ()
            return str(self._answer.shown) + ", where " * bool(where) + ", and ".join(map(str, where))
        rows = [f"{row[0]:.{self._problem.display.figures}g}" for row in numbers(self._problem, self._answer)]
        shown = rows if len(rows) <= 8 else [*rows[:3], "...", *rows[-3:]]
        return f"{self.name} = [{', '.join(shown)}] {self.unit}".rstrip()

    def __repr__(self) -> str:
        return f"<Result {self}>"
