"""Draws values for the names that a problem leaves free, across their whole physical range."""

import random
from collections.abc import Mapping, Sequence

from ...symbolic.tree.quantity import Quantity, Role, Tag
from ...symbolic.units.dimension import LENGTH

NEAR = 8  # so many samples come first, in round numbers near the typical ones, to make readable counter-examples
_SPREADS = (2, 5, 3, 30, 10, 1000)


def is_source(quantity: Quantity) -> bool:
    """Heat that is generated is taken to be generated. A sink is tried only to add a remark."""
    return quantity.role == Role.PROPERTY and quantity.range.low < 0 and Tag.SOURCE in quantity.tags


class Draws:
    """`known` holds a first value for each of `free`, and the values of the givens."""

    def __init__(self, free: Sequence[Quantity], known: Mapping[Quantity, float], ice_point: float) -> None:
        self.free, self.known, self.ice_point = free, known, ice_point
        self.random = random.Random(1)
        self.temperatures = [value for quantity, value in known.items() if quantity.is_temperature]

    def propose(self, index: int, boldness: float, before: Mapping[str, float]) -> dict[str, float]:
        """Each name is drawn afresh with the chance `boldness`, and otherwise stays close to its value `before`."""
        draw, spread = self.random, 1.8 if index < NEAR else self.random.choice(_SPREADS)
        size = (
            spread ** draw.uniform(-1, 1) if draw.random() < 0.5 else None
        )  # lengths that grow together stay in order
        found: dict[str, float] = {}
        for quantity in sorted(self.free, key=lambda q: q.role == Role.PROBE):
            if draw.random() >= boldness:
                value = before[quantity.name] * (1 + draw.uniform(-0.02, 0.02))
            elif quantity.is_temperature:
                value = self._temperature(self.known[quantity], index, spread)
            elif quantity.role == Role.PROBE and (inside := self._inside(quantity, found)) is not None:
                value = inside
            elif size is not None and quantity.dimension == LENGTH:
                value = self.known[quantity] * size * 1.25 ** draw.uniform(-1, 1)
            else:
                value = self._scaled(quantity, index, spread)
            found[quantity.name] = self._rounded(quantity, value, 2 + (boldness < 1)) if index < NEAR else value
        return found

    def _temperature(self, usual: float, index: int, spread: float) -> float:
        low, high = min(self.temperatures), max(self.temperatures)
        if index < NEAR // 2:
            return usual + self.random.uniform(-1, 1) * max(0.15 * (high - low), 8)
        if spread < 10:
            return self.random.uniform(max(low - 20, 0.5 * low), high + 20)
        return self.random.uniform(0.5 * low, 2 * high)

    def _inside(self, probe: Quantity, found: Mapping[str, float]) -> float | None:
        """A point between two sizes of the body, or within their sum."""
        sizes = [
            found.get(q.name, value)
            for q, value in self.known.items()
            if q.dimension == probe.dimension and q.role != Role.PROBE and value > 0
        ]
        if not sizes or not any(probe.dimension.exponents if probe.dimension else ()) or self.random.random() < 0.15:
            return None
        return self.random.uniform(*self.random.sample([0.0, *sizes, sum(sizes) if len(sizes) > 1 else 0.0], 2)) or None

    def _scaled(self, quantity: Quantity, index: int, spread: float) -> float:
        span, draw = quantity.range, self.random
        value = (self.known[quantity] or quantity.typical) * spread ** draw.uniform(-1, 1)
        if span.low < 0 and index >= NEAR // 2 and not is_source(quantity) and draw.random() < 0.4:
            value = -value
        if value not in span:
            value = draw.uniform(max(span.low, -abs(value)), min(span.high, span.low + abs(value) + 1))
        return value

    def _rounded(self, quantity: Quantity, value: float, figures: int) -> float:
        if quantity.is_temperature:
            return round(value - self.ice_point) + self.ice_point
        return float(f"{value:.{figures}g}")
