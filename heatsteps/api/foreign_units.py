"""The units of pint and of sympy. Their sizes are theirs to say: pint's kcal is not the engineers'."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..errors import HeatstepsError, ProblemError
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import Unit, usual_unit

_BASE = {"mass": "kg", "length": "m", "time": "s", "temperature": "K", "current": "A", "substance": "mol"}
_SCALES = {"degree_Celsius": "°C", "degree_Fahrenheit": "°F"}
_PINT = {"kg": "kilogram", "m": "meter", "s": "second", "K": "kelvin", "A": "ampere", "mol": "mole"}


def is_pint(value: Any) -> bool:
    return hasattr(value, "dimensionality")


def _si_unit(powers: Mapping[str, Any]) -> Unit:
    """From the power of each base unit."""
    found = Unit()
    for symbol, power in powers.items():
        if symbol not in _BASE.values():
            raise ProblemError(f"Its unit holds {symbol}, which is not known here.", "Give it in SI units.")
        found *= read_unit(symbol) ** _exact(power)
    return usual_unit(found.dimension)


def _exact(power: Any) -> Any:
    from fractions import Fraction

    return Fraction(float(power)).limit_denominator(1000)


def _base_powers(unit: Any) -> dict[str, Any]:
    return {_BASE.get(name.strip("[]"), name): power for name, power in unit.dimensionality.items()}


def _pint_si(powers: Mapping[str, Any]) -> str:
    return " * ".join(f"{_PINT[symbol]} ** {float(power):.17g}" for symbol, power in powers.items()) or "dimensionless"


def _same_unit(unit: Any) -> str | None:
    """A pint unit's own spelling, if it means the same here."""
    if scale := _SCALES.get(f"{unit:D}"):
        return scale
    powers = _base_powers(unit)
    dimension = _si_unit(powers).dimension
    parts = [(f"{unit._REGISTRY.Unit(name):~D}".lstrip("Δ"), power) for name, power in unit._units.items()]
    with suppress(ProblemError):
        own = math.prod((read_unit(symbol) ** _exact(power) for symbol, power in parts), start=Unit())
        size = unit._REGISTRY.Quantity(1.0, unit).to(_pint_si(powers)).magnitude
        if own.dimension == dimension and math.isclose(own.factor, size, rel_tol=1e-12):
            return own.text
    return None


def unit_text(unit: Any) -> str:
    if (text := _same_unit(getattr(unit, "units", unit))) is None:
        raise ProblemError(
            f"pint's {unit} has no counterpart of the same size here.", 'Name the unit in text, like "W".'
        )
    return text


def from_pint(quantity: Any) -> tuple[Any, str]:
    if (text := _same_unit(quantity.units)) is not None:
        return quantity.magnitude, text
    powers = _base_powers(quantity.units)
    return quantity.to(_pint_si(powers)).magnitude, _si_unit(powers).text


def refuse_difference(value: Any) -> None:
    """pint tells a rise of 100 degrees from 100 °C, and one must not pass for the other."""
    if f"{value.units:D}".startswith("delta_"):
        raise ProblemError(f"It is a temperature, but {value.units:D} is a difference.", "Use degC, degF or kelvin.")


def pint_in_si(value: Any, quantity: Quantity) -> Any:
    powers = _base_powers(value.units)
    if quantity.unit is not None and _si_unit(powers).dimension != quantity.unit.dimension:
        remedy = f"Use a unit like {quantity.unit.text}." if quantity.unit.parts else "It is a pure number."
        raise ProblemError(f"The unit {value.units:D} has the wrong dimension.", remedy)
    if quantity.is_temperature:
        refuse_difference(value)
    return value.to(_pint_si(powers)).magnitude


def to_pint(si_value: Any, unit: Unit, is_temperature: bool) -> Any:
    """In `unit`, if pint has one of the same size; otherwise in SI."""
    try:
        import pint
    except ImportError:
        raise HeatstepsError('A pint quantity needs pint: pip install "heatsteps[pint]".') from None
    registry = pint.get_application_registry()
    powers = {symbol: n for symbol, n in zip(_BASE.values(), unit.dimension.exponents, strict=True) if n}
    quantity = registry.Quantity(si_value, _pint_si(powers))
    degrees = {"°C": "degC", "°F": "degF"} if is_temperature else {"°C": "delta_degC", "°F": "delta_degF"}
    for candidate in (unit, usual_unit(unit.dimension)):
        with suppress(pint.PintError):
            own = registry.Unit(" * ".join(f"{degrees.get(s, s)} ** {float(n):g}" for s, n in candidate.parts))
            if own.dimensionality == quantity.dimensionality and _same_unit(own) is not None:
                return quantity.to(own)
    return quantity


def from_sympy_units(value: Any) -> tuple[Any, str]:
    """A sympy number, which may be multiplied by units of sympy.physics.units."""
    if value.is_number:
        return value, ""
    from sympy.physics import units

    base = {units.kilogram: "kg", units.meter: "m", units.second: "s", units.kelvin: "K", units.ampere: "A"}
    base[units.mole] = "mol"
    number, rest = units.convert_to(value, list(base)).as_independent(units.Quantity, as_Add=False)
    powers = {base.get(unit, str(unit)): power for unit, power in rest.as_powers_dict().items() if unit != 1}
    return number, _si_unit(powers).text
