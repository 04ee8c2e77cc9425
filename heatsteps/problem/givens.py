"""The values under [given], and the units under [find]."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import ProblemError, suggest
from ..modelling.study import Formula
from ..symbolic.parse.parser import is_latex, parse_expression
from ..symbolic.parse.vocabulary import MAX_LENGTH
from ..symbolic.tree.quantity import Quantity, Range
from ..symbolic.units.dimension import NONE
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import Unit
from .materials import as_typed, conductivity_of, material_named
from .numbers import read_number
from .problem import Given, Question

MAX_ROWS = 1000
_UNKNOWN = ("?", "??", "???", "", "unknown", "find")
# 0.001T, but not after / or ^, where it could be read two ways
_COEFFICIENT = re.compile(r"(10\^-?\d++)|([/^]\s*-?\s*)?(?<![\w.])([\d.]++(?:[eE][-+]?\d+)?+)")


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        yield from (item for item in value if isinstance(item, str))


def number_and_unit(value: Any, mark: str) -> tuple[float, str]:
    if material := material_named(value):
        return conductivity_of(material)
    if isinstance(value, str):
        return read_number(value, mark)
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e100:
        raise ProblemError(f"{str(value)[:40]} is not a number with a unit.", 'Write it like "0.25 m".')
    return float(value), ""


def _with_products(formula: str) -> str:
    """A formula holds no units, so a name after a number can only be a factor."""

    def joined(match: re.Match[str]) -> str:
        return match[0] + "*" * bool(not match[2] and re.match(r"\s*[A-Za-z]", formula[match.end() : match.end() + 9]))

    return _COEFFICIENT.sub(joined, formula) if len(formula) <= MAX_LENGTH else formula


def read_formula(table: Mapping[str, Any]) -> Formula:
    if not all(isinstance(value, str) for value in table.values()) or "formula" not in table:
        raise ProblemError(
            "A table here is a formula, and its values are texts.",
            'Write { formula = "0.28 + 0.00023*T", unit = "W/(m K)", T = "°C" }.',
        )
    expression = parse_expression(table["formula"] if is_latex(table["formula"]) else _with_products(table["formula"]))
    variables = {key: value for key, value in table.items() if key not in ("formula", "unit")}
    used = [q.name for q in expression.quantities]
    for key in (key for key in variables if key not in used and key not in ("T", "x", "y", "r", "t")):
        raise ProblemError(f"{key} is not a variable of the formula.", suggest(key, ("unit", *used), "keys"))
    return Formula(table["formula"], expression, table.get("unit"), variables)


def _unit(quantity: Quantity, text: str, typed: str) -> Unit:
    if not text and quantity.dimension not in (None, NONE):
        assert quantity.unit is not None
        example = "°C" if quantity.is_temperature else quantity.unit.text
        raise ProblemError(f"{typed} has no unit.", f'Write it with one, like "{typed} {example}".')
    return read_unit(text, quantity.dimension)


def _strict(bounds: Range) -> Range:
    """A fraction that is worked out from rounded givens may pass 0 or 1 a little; one that is typed may not."""
    return Range(max(bounds.low, 0), 1, bounds.includes_low) if 1 < bounds.high < 1.1 else bounds


def read_given(label: str, quantity: Quantity, value: Any, mark: str, ice_point: float) -> Given:
    if isinstance(value, str) and value.strip().lower() in _UNKNOWN:
        raise ProblemError(f"{label} has no value.", "If it is the unknown, move it to [find], with its unit.")
    is_list = isinstance(value, list | tuple)
    items = list(value) if is_list else [value]
    if not 0 < len(items) <= MAX_ROWS:
        raise ProblemError(f"A list needs from 1 to {MAX_ROWS} values.", "Shorten it, or give one value.")
    typed = tuple(as_typed(label, quantity, item) for item in items)
    values, units = [], []
    allowed = _strict(quantity.range)
    readings = [number_and_unit(item, mark) for item in items]
    for item, (number, text) in zip(items, readings, strict=True):
        if not (number or text or quantity.is_temperature):  # zero is zero in any unit
            text = next((text for _, text in readings if text), (quantity.unit or Unit()).text)
        units.append(_unit(quantity, text, str(item).strip()))
        values.append(number * units[-1].factor + (units[-1].zero(ice_point) if quantity.is_temperature else 0))
        if values[-1] not in allowed or not math.isfinite(values[-1]):
            if quantity.is_temperature:
                raise ProblemError(f"{label} = {item} is below absolute zero.", "Check its sign and its unit.")
            meaning = f"The {quantity.meaning}" if quantity.meaning else "It"
            percent = f' For a percentage write "{item} %".' * (not text and 1 < number <= 100 == 100 * allowed.high)
            raise ProblemError(f"{label} = {item} is impossible.", f"{meaning} must be {allowed}.{percent}")
    return Given(label, quantity, tuple(values), typed, tuple(units), is_list)


def check_spelling(value: Any, mark: str) -> None:
    """What can be told of a given while its quantity is not known."""
    for text in texts_in(value):
        if not text.strip()[:1].isalpha():  # it may be a material
            read_unit(read_number(text, mark)[1])


def read_question(label: str, quantity: Quantity, unit: Any) -> Question:
    if unit is None or unit == "?":
        return Question(label, quantity)
    if not isinstance(unit, str):
        raise ProblemError("It must be the unit to answer in.", f'Write {label} = "{(quantity.unit or Unit()).text}".')
    if not unit.strip() and quantity.dimension not in (None, NONE):
        raise ProblemError(
            f"{label} is not a pure number, so it needs a unit.", f'Write {label} = "{(quantity.unit or Unit()).text}".'
        )
    return Question(label, quantity, read_unit(unit, quantity.dimension), unit)
