"""An axis's unit, range and title."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ...modelling.drawing import Axis
from ...symbolic.algebra.dimensional_analysis import Analysis
from ...symbolic.parse.temperatures import temperature_weight
from ...symbolic.tree.expression import Expr
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.unit import Unit, si, usual_unit
from .chart import Scale, round_step
from .lettering import Lettering, Maths
from .scene import SolvedScene


@dataclass(frozen=True)
class Ruler:
    """Turns SI values into the numbers on an axis, which count `unit` times ten to the `power`."""

    unit: Unit
    zero: float = 0.0
    power: int = 0

    def __call__(self, value: float) -> float:
        return (value - self.zero) / (self.unit.factor * 10.0**self.power)


def quantity_like(scene: SolvedScene, expr: Expr) -> Quantity:
    """A quantity of the same kind as an expression."""
    if isinstance(expr, Quantity):
        return scene.own(expr)
    dimension = Analysis(bare_logarithms=True).dimension(expr)
    unit = usual_unit(dimension) if dimension else Unit()
    return Quantity("", unit=unit, is_temperature=unit == si("K") and math.isclose(temperature_weight(expr), 1))


def _unit(scene: SolvedScene, quantity: Quantity, largest: float) -> Unit:
    """The user's own for it, or for a length, pressure or temperature like it; else one with short numbers."""
    display, usual = scene.display, scene.display.unit(quantity)
    if quantity.name in display.typed:
        return display.typed[quantity.name]
    if quantity.unit in (si("m"), si("Pa")) or quantity.is_temperature:
        givens = (given for given in scene.problem.givens.values() if given.quantity.unit == quantity.unit)
        typed = Counter(given.units[0] for given in givens if given.quantity.is_temperature == quantity.is_temperature)
        for unit, _ in typed.most_common():
            if quantity.is_temperature or 0.1 <= largest / unit.factor <= 1000:
                return unit
    if quantity.unit == si("m") and largest < 0.1:
        return si("in" if display.system == "US" else "mm" if largest > 1e-4 else "µm")
    if usual == si("Pa") and largest > 5000:
        return si("kPa")
    if quantity.unit == si("s"):
        return scene.unit(quantity, largest)
    return usual


def ruler_for(scene: SolvedScene, axis: Axis, values: Sequence[float]) -> Ruler:
    quantity = quantity_like(scene, axis.of)
    unit = si(axis.unit) if axis.unit else _unit(scene, quantity, max(map(abs, values)))
    plain = Ruler(unit, scene.display.zero(quantity, unit))
    largest = max(abs(plain(value)) for value in values)
    if axis.log or not largest or 0.005 <= largest < 1e5:
        return plain
    return Ruler(unit, plain.zero, 3 * math.floor(math.log10(largest) / 3))


def _title(scene: SolvedScene, axis: Axis, ruler: Ruler | None) -> Lettering:
    name = scene.letter(axis.label if axis.label != "" else axis.of)
    factors = [f"10^{{{ruler.power}}}" * bool(ruler.power), ruler.unit.latex] if ruler else []
    if not (unit := r"\;".join(filter(None, factors))):
        return name
    return Lettering((*name.lines[:-1], (*name.lines[-1], " ", Maths(f"[{unit}]" if "(" in unit else f"({unit})"))))


def scale_for(
    scene: SolvedScene, axis: Axis, ruler: Ruler, values: Sequence[float], numbered: bool, snug: bool
) -> Scale:
    """A `snug` axis ends where its values do; any other has some room beyond them, up to a round number."""
    shown = [ruler(value) for value in values if not axis.log or ruler(value) > 0]
    limits = [None if limit is None else ruler(scene.value(limit)) for limit in (axis.low, axis.high)]
    low = min(shown) if limits[0] is None else limits[0]
    high = max(shown) if limits[1] is None else limits[1]
    if high - low <= 1e-9 * max(abs(low), abs(high), abs(ruler(0))):
        spread = 0.1 * abs(low) or 1.0
        low, high, limits = low - spread, low + spread, [None, None]
    if snug and not axis.log and 0 < low < 0.015 * high:  # the curve only steps round a singular point
        low = 0.0
    if not snug:
        ends = _roomy_decades(low, high) if axis.log else _roomy(low, high, numbered)
        low, high = (end if limit is None else limit for end, limit in zip(ends, limits, strict=True))
    return Scale(_title(scene, axis, ruler if numbered else None), low, high, axis.log, numbered)


def _roomy(low: float, high: float, numbered: bool) -> tuple[float, float]:
    span = high - low
    if not numbered:
        return 0.0 if abs(low) < 1e-9 * span else low - 0.16 * span, high + 0.12 * span
    floor = 0.0 if -1e-6 * span <= low < 0.12 * span else low - 0.03 * span
    ceiling = 1.0 if 0.9 < high <= 1 + 1e-6 and floor == 0 else high + 0.07 * span
    step = round_step(ceiling - floor, 6.5)
    half = step / 2  # a whole step of empty room is too much
    return half * math.floor(floor / half + 1e-9), half * math.ceil(ceiling / half - 1e-9)


def _roomy_decades(low: float, high: float) -> tuple[float, float]:
    """The lower end is clear of the values, or a level curve would hide in the axis."""
    digits = (1, 2, 5) if high / low < 2000 else (1,)
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 2)
    rounds = [digit * 10.0**power for power in powers for digit in digits]
    return max(r for r in rounds if r < low * 0.99), min(r for r in rounds if r >= high * 0.9999)
