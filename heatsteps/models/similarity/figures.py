"""The figures of similarity."""

import math
from collections.abc import Mapping, Sequence

from ...modelling import Step, prose
from ...modelling.drawing import Axis, Plot, Sketch
from ...modelling.maths import Expr, evaluate, multiply, rounded
from ...modelling.quantities import Quantity, quantity

_MOST_POINTS = 300
Run = Mapping[str, float]


def _thinned(count: int) -> range:
    return range(0, count, math.ceil(count / _MOST_POINTS))


def fitted_line(law: Step, variables: Sequence[Quantity], values: Run, runs: Sequence[Run], label: Expr) -> Plot:
    """The other factors are divided out of the ordinate, so that all the runs fall on one line."""
    result, first, *others = variables
    powers = [power for power in law.rhs.children if any(other in power.quantities for other in others)]
    ordinate = result / multiply(powers)
    exponents = {q: rounded(values[q.name], 3) for q in ordinate.quantities if q.name in values}
    axes = Axis(first, log=True), Axis(result, label=ordinate.replace(exponents) if others else "", log=True)
    plot = Plot("The runs and the fitted law, on logarithmic axes.", *axes)

    def on_line(run: Run) -> float:
        return evaluate(law.rhs / multiply(powers), {**values, **run})

    shown = [runs[index] for index in _thinned(len(runs))]
    ends = [pick(runs, key=lambda run: run[first.name]) for pick in (min, max)]
    plot.line([(run[first.name], on_line(run)) for run in ends], label)
    plot.data([(run[first.name], evaluate(ordinate, {**values, **run})) for run in shown], "measured")
    return plot


def residuals(factor: Quantity, runs: Sequence[Run], misses: Sequence[float]) -> Plot | None:
    if max(map(abs, misses)) < 1e-9:
        return None
    axis = Axis(quantity("residual", "residual", ""), label="residual (%)")
    plot = Plot(
        "How far each run lies above the law. A pattern would mean that a power law is the wrong form.",
        Axis(factor, log=True),
        axis,
    )
    points = [(runs[index][factor.name], 100 * misses[index]) for index in _thinned(len(runs))]
    plot.data(points, fitted=[0] * len(points))
    plot.level(0)
    return plot


def similar_flows(size: Quantity, speed: Quantity) -> Sketch:
    caption = prose("Two similar flows. Measured by its own {} and {}, each is the same as the other.", size, speed)
    s = Sketch(
        caption, alt="A stream passes a large cylinder, and another passes a small one, along lines of one shape."
    )
    for centre, radius, mark in ((0.0, 1.2, "1"), (7.2, 0.8, "2")):
        for height in (-0.9, -0.3, 0.3, 0.9):
            line = ((x, _streamline(x, height)) for x in (n / 10 for n in range(-24, 25)))
            s.arrow(*((centre + radius * x, radius * y) for x, y in line), stroke="flow")
        s.circle((centre, 0), radius, fill="mid")
        s.dimension((centre - radius, 0), (centre + radius, 0), size.indexed(mark))
        s.label((centre - 2.4 * radius, 0), speed.indexed(mark), "left")
    return s


def _streamline(x: float, far: float) -> float:
    """Its height in potential flow round a unit circle, where it is `far` from the axis upstream."""
    y = 1.5
    for _ in range(20):
        y = (y + abs(far) + y / (x * x + y * y)) / 2
    return math.copysign(y, far)
