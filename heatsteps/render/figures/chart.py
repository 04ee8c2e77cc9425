"""A chart: a plot with its numbers found, in the units that its axes show."""

import math
from dataclasses import dataclass

from ...modelling.drawing import Point
from .lettering import Lettering, maths

_NUMERALS = 9.0  # pt


@dataclass(frozen=True)
class Scale:
    """An axis. One that isn't `numbered` shows only the shape."""

    title: Lettering
    low: float
    high: float
    log: bool = False
    numbered: bool = True

    def part(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        if self.log:
            return math.log(max(value, self.low * 1e-30) / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> list[tuple[float, Lettering]]:
        """A minor tick has no label."""
        if not self.numbered:
            return []
        if not self.log:
            step = round_step(self.high - self.low)
            places = max(0, -math.floor(math.log10(step) + 1e-9))
            values = multiples(step, self.low, self.high)
            return [(value, maths(f"{value:.{places}f}" if value else "0", _NUMERALS)) for value in values]
        first, last = math.floor(math.log10(self.low) + 1e-9), math.ceil(math.log10(self.high) - 1e-9)
        decades = math.log10(self.high / self.low)
        named, every = (1, 2, 5) if decades < 2.1 else (1,), math.ceil(decades / 9)
        ticks = []
        for power in range(first, last + 1):
            for digit in range(1, 10 if decades < 9 else 2):
                value = digit * 10.0**power
                scientific = (rf"{digit}\times " if digit > 1 else "") + f"10^{{{power}}}"
                latex = f"{value:g}" if first >= -3 and last <= 4 else scientific
                if -1e-9 <= self.part(value) <= 1 + 1e-9:
                    shown = digit in named and not power % every
                    ticks.append((value, maths(latex, _NUMERALS) if shown else Lettering()))
        return ticks


def round_step(span: float, most: float = 7.2) -> float:
    """The least of 1, 2 or 5 times a power of ten that cuts a span into at most `most` parts."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(digit * power for digit in (1, 2, 5, 10) if span / (digit * power) <= most)


def multiples(step: float, low: float, high: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)]


@dataclass(frozen=True)
class Trace:
    """Without a `style`, its points are marked and not joined; each may then have a residual, to `fitted`."""

    runs: tuple[tuple[Point, ...], ...]
    label: Lettering
    style: str | None
    arrow: int = 0
    fill: str = "none"
    fitted: tuple[float, ...] = ()


@dataclass(frozen=True)
class Spot:
    point: Point
    label: Lettering
    is_answer: bool


@dataclass(frozen=True)
class Rule:
    axis: int
    value: float
    label: Lettering
    across: bool


@dataclass(frozen=True)
class Stripe:
    start: float
    end: float
    label: Lettering
    fill: str


@dataclass(frozen=True)
class Chart:
    """A chart with `isolines` is drawn to scale: its height is `shape` times its width."""

    scales: tuple[Scale, Scale]
    traces: tuple[Trace, ...] = ()
    spots: tuple[Spot, ...] = ()
    rules: tuple[Rule, ...] = ()
    stripes: tuple[Stripe, ...] = ()
    isolines: tuple[Trace, ...] = ()
    shape: float = 1.0
