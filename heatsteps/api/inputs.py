"""Python's own values (pint quantities, numpy arrays, sympy expressions) as the texts of a problem file."""

import numbers
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError, listed
from ..problem.parts import at_key
from ..problem.problem import Problem
from ..problem.reader import read_problem
from ..symbolic.tree.quantity import Role
from .foreign_units import from_pint, from_sympy_units, is_pint, refuse_difference, unit_text
from .result import Result, name_of

_VARIABLES = {"T", "x", "y", "r", "t"}


@dataclass(frozen=True)
class Array:
    """A given that is a numpy array. `table` is the dictionary in which it stands under `name`."""

    table: dict[str, Any]
    name: str
    values: Any
    unit: str
    label: str  # its name, after that of its part


def _is_sympy(value: Any) -> bool:
    return hasattr(value, "free_symbols")


def _text(number: Any, unit: str) -> str:
    if isinstance(number, bool) or not (isinstance(number, numbers.Real) or getattr(number, "is_real", False)):
        raise ProblemError(f"{str(number)[:40]} is not a real number.", 'Write it like (0.25, "m").')
    return f"{int(number) if isinstance(number, numbers.Integral) else float(number)!r} {unit}".strip()


def equation_texts(equations: Any, key: str) -> list[str]:
    """Each of them is a text or a sympy equation."""
    found = []
    for number, equation in enumerate(equations if isinstance(equations, list | tuple) else [equations], 1):
        if not isinstance(equation, str):
            from ..symbolic.sympy.text import equation_text

            with at_key(f"{key}[{number}]"):
                equation = equation_text(equation._sympy_() if hasattr(equation, "_sympy_") else equation)
        found.append(equation)
    return found


def _expression_text(expression: Any) -> str:
    import sympy

    return equation_texts(sympy.Eq(sympy.Integer(0), expression, evaluate=False), "")[0].partition(" = ")[2]


def own_symbols(value: Any) -> dict[str, Any]:
    """Each sympy symbol among the keywords, by the name that it has in a problem."""
    if isinstance(value, Mapping | list | tuple):
        items = [*value, *value.values()] if isinstance(value, Mapping) else value
        return {name: symbol for item in items for name, symbol in own_symbols(item).items()}
    symbols = (symbol for symbol in value.free_symbols if symbol.is_Symbol) if _is_sympy(value) else ()
    return {name_of(symbol): symbol for symbol in symbols}


def _own_problem(table: Mapping[str, Any], key: str) -> dict[str, Any]:
    """A differential equation that is posed in sympy. As for dsolve, an expression is to be zero."""
    found: dict[str, Any] = {}
    if isinstance(conditions := table.get("conditions"), Mapping):  # as dsolve's ics
        conditions = [" = ".join(map(_expression_text, pair)) for pair in conditions.items()]
    if isinstance(conditions, list | tuple) or _is_sympy(conditions):
        found["conditions"] = equation_texts(conditions, f"{key}conditions")
    if _is_sympy(ode := table.get("ode")):
        from ..symbolic.sympy.text import differential_texts

        with at_key(f"{key}ode"):
            found["ode"], unknown = differential_texts(ode)
        found |= {} if isinstance(table.get("unknown"), str) else {"unknown": unknown}
    return found | (
        {"unknown": str(table["unknown"])} if _is_sympy(table.get("unknown")) and "ode" not in found else {}
    )


class Inputs:
    """`table` is as a problem file would have it. `shape` is that of the arrays among the givens, if there are any."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        self.arrays: list[Array] = []
        self._brought: list[tuple[dict[str, Any], str, str]] = []  # a table, its part, and a name that sympy brought
        self.symbols = own_symbols(keywords)
        self.table = self._table({key: value for key, value in keywords.items() if value is not None}, "")
        self.shape = self._common_shape()

    def problem(self) -> Problem:
        """With each array as a list. A name of the user's own in a sympy given stays a symbol, unless it is fixed."""
        for array in self.arrays:
            with at_key(f"given.{array.name}"):
                array.table[array.name] = [_text(number, array.unit) for number in self.flat(array).tolist()]
        problem = read_problem(self.table)
        for name, symbol in self.symbols.items():
            if symbol.is_nonpositive and name in problem.quantities and problem.quantities[name].range.low >= 0:
                cause = f"{symbol} is declared not to be positive, but the derivation takes it to be."
                raise ProblemError(cause, f"Write -{symbol} with a positive {symbol}, or give it a value.")
        fixed = {*problem.givens, *problem.symbols, *(question.quantity.name for question in problem.questions)}
        open_ = [
            (table, name)
            for table, part, name in self._brought
            if (q := problem.quantities.get(f"{part}.{name}") or problem.quantities.get(name))
            and q.role == Role.OWN
            and q.name not in fixed
        ]
        for table, name in open_:
            table["symbols"] = list(dict.fromkeys([*equation_texts(table.get("symbols", []), "symbols"), name]))
        return read_problem(self.table) if open_ else problem

    def flat(self, array: Array) -> Any:
        """Its value in each row."""
        import numpy

        return numpy.broadcast_to(array.values, self.shape or ()).ravel()

    def _common_shape(self) -> tuple[int, ...] | None:
        if not self.arrays:
            return None
        import numpy

        try:
            return numpy.broadcast_shapes(*(array.values.shape for array in self.arrays))
        except ValueError:
            shapes = listed(f"{array.name} has the shape {array.values.shape}" for array in self.arrays)
            raise ProblemError(f"The arrays don't broadcast: {shapes}.", "Make them agree.", key="given") from None

    def _table(self, keywords: Mapping[str, Any], part: str) -> dict[str, Any]:
        table, key = dict(keywords), f"part.{part}." * bool(part)
        for word in (word for word in ("equations", "claims") if word in table):
            table[word] = equation_texts(table[word], key + word)
        table |= _own_problem(table, key)
        if isinstance(find := table.get("find"), Mapping):
            table["find"] = {name_of(name): unit_text(unit) if is_pint(unit) else unit for name, unit in find.items()}
        table |= {names: [table[names]] for names in ("find", "symbols") if _is_sympy(table.get(names))}
        for names in (names for names in ("find", "symbols") if isinstance(table.get(names), list | tuple)):
            table[names] = [name_of(name) if _is_sympy(name) else name for name in table[names]]
        if isinstance(given := table.get("given"), Mapping):
            table["given"] = {}
            for name, value in given.items():
                with at_key(f"{key}given.{name}"):
                    self._give(table, part, name_of(name), value)
        if not part and isinstance(parts := table.get("part"), Mapping):
            table["part"] = {n: self._table(p, n) if isinstance(p, Mapping) else p for n, p in parts.items()}
        return table

    def _give(self, table: dict[str, Any], part: str, name: str, value: Any) -> None:
        if is_pint(value) and hasattr(value, "units") and re.search(r"(^|\.)T(_|\d|$)", name):
            refuse_difference(value)
        if isinstance(value, Result):
            value = (value.to(value.unit), value.unit)
        if _is_sympy(value) and value.free_symbols:
            self._relate(table, part, name, value)
        elif isinstance(value, Mapping):
            table["given"][name] = {k: _expression_text(v) if _is_sympy(v) else v for k, v in value.items()}
        elif (pair := _number_and_unit(value)) is not None and getattr(pair[0], "ndim", 0) > 0:
            self.arrays.append(Array(table["given"], name, *pair, f"{part}.{name}".lstrip(".")))
            table["given"][name] = None  # keeps its place among the givens
        else:
            table["given"][name] = _typed(value)

    def _relate(self, table: dict[str, Any], part: str, name: str, value: Any) -> None:
        """A function of temperature, place or time is a formula; any other expression is an extra equation."""
        text, names = _expression_text(value), sorted(map(_expression_text, value.free_symbols))
        if text == name:
            table["symbols"] = [*equation_texts(table.get("symbols", []), "symbols"), name]
        elif _VARIABLES.intersection(names) and name not in _VARIABLES:
            table["given"][name] = {"formula": text}
        else:
            table["equations"] = [*table.get("equations", []), f"{name} = {text}"]
            self._brought += [(table, part, other) for other in names]


def _number_and_unit(value: Any) -> tuple[Any, str] | None:
    """The number may be an array or a list of them."""
    if is_pint(value) and hasattr(value, "magnitude"):
        return from_pint(value)
    if _is_sympy(value):
        return from_sympy_units(value)
    if isinstance(value, tuple) and len(value) == 2 and not isinstance(value[0], str):
        if isinstance(value[1], str):
            return value
        if is_pint(value[1]) and not hasattr(value[1], "magnitude"):
            return from_pint(value[1]._REGISTRY.Quantity(*value))
    is_other_number = isinstance(value, numbers.Real) and type(value) not in (bool, int, float)
    return (value, "") if is_other_number or hasattr(value, "ndim") else None


def _typed(value: Any) -> Any:
    if (pair := _number_and_unit(value)) is None:
        return [_typed(item) for item in value] if isinstance(value, list | tuple) else value
    number, unit = pair[0].tolist() if hasattr(pair[0], "tolist") else pair[0], pair[1]
    return [_text(item, unit) for item in number] if isinstance(number, list | tuple | range) else _text(number, unit)
