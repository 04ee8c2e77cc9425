"""The units and figures in which a problem's numbers are shown."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..derive.step import Prose
from ..symbolic.numeric.significant_figures import rounded
from ..symbolic.tree.expression import Equation, Expr, Measured
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.unit import ICE_POINT, Unit, si

_US = {"in", "ft", "yd", "mi", "lb", "Btu", "kBtu", "°F", "R", "psi", "lbf", "gal", "mph", "lbmol"}


@dataclass(frozen=True)
class Display:
    """`absolute` shows temperatures in K or R. `typed` holds the unit in which a name was given or asked for."""

    system: str = "SI"
    figures: int = 4
    absolute: bool = False
    ice_point: float = ICE_POINT
    typed: Mapping[str, Unit] = field(default_factory=dict)

    def unit(self, quantity: Quantity) -> Unit:
        """The quantity's unit in this system."""
        if quantity.is_temperature:
            return si(
                {(False, False): "°C", (False, True): "K", (True, False): "°F", (True, True): "R"}[
                    self.system == "US", self.absolute
                ]
            )
        return (quantity.unit or Unit()).in_system(self.system)

    def zero(self, quantity: Quantity, unit: Unit) -> float:
        return unit.zero(self.ice_point) if quantity.is_temperature else 0.0

    def number(self, quantity: Quantity, value: float, unit: Unit) -> float:
        """An SI value in `unit`."""
        zero = self.zero(quantity, unit)
        return 0.0 if abs(value - zero) < 1e-12 * zero else (value - zero) / unit.factor

    def measured(self, quantity: Quantity, value: float, unit: Unit | None = None, exact: bool = False) -> Measured:
        """A value, rounded, by default in the unit that the user chose. An `exact` one keeps a given's digits."""
        unit = self.typed.get(quantity.name, self.unit(quantity)) if unit is None else unit
        number = self.number(quantity, value, unit)
        shown = rounded(number, self.figures, pad=not quantity.is_count)
        if exact or (not unit.parts and number == round(number, 0) and abs(number) < 1e4):  # 5 shields, not 5.000
            short = abs(float(f"{number:.7g}") - number) <= 1e-11 * abs(number)
            shown = rounded(number, 7, pad=False) if short else shown
        return Measured(shown, unit, self.zero(quantity, unit) or None)

    def fill(self, template: str, quantities: Mapping[str, Quantity], values: Mapping[str, float]) -> Prose:
        """A model's sentence, with `name = value` for each {name}."""
        pieces = re.split(r"\{([\w.]+)\}", template)

        def stated(q: Quantity) -> Expr:
            return Equation(q, self.measured(q, values[q.name], exact=True)) if q.name in values else q

        return tuple(stated(quantities[piece]) if index % 2 else piece for index, piece in enumerate(pieces) if piece)


def system_of(units: Iterable[Unit]) -> str:
    """The system that most of the givens are in."""
    symbols = [{symbol for symbol, _ in unit.parts} for unit in units if unit.parts]
    if any(parts & {"cal", "kcal"} for parts in symbols):
        return "kcal"
    american = sum(bool(parts & _US) for parts in symbols)
    return "US" if any("Btu" in parts for parts in symbols) or 2 * american > len(symbols) else "SI"
