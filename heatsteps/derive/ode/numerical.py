"""The last resort for an ODE: collocation, with the result standing in the derivation as a function."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from ...errors import DerivationError
from ...symbolic.algebra.elementary import tidy
from ...symbolic.calculus.operators import carry_out
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import INFINITY, At, Derivative, Equation, Expr, Numerical
from ...symbolic.tree.quantity import Quantity
from ..calculus_moves import CalculusMoves
from ..claims import Computed
from ..isolation import isolate
from ..moves import move
from ..step import Step, prose, series
from .conditions import Condition, Finite
from .linear import order_of

_AXIS_GAP = 1e-7  # a singular end is approached to within this part of the interval
_MOST_STEPS = 6000  # a march that needs more is running into a singularity


@move
def solve_numerically(
    d: CalculusMoves, ode: Step, function: Quantity, conditions: Sequence[Condition], values: Mapping[str, float]
) -> Step:
    steps = [c for c in conditions if isinstance(c, Step)]
    text = prose("No closed solution is known. Solve {} with {} numerically, and call the result", ode, series(steps))
    result = numerical_solution(ode, function, conditions)
    return d.record(function.equals(result), text, Computed((ode, *steps), values))


def numerical_solution(ode: Step, function: Quantity, conditions: Sequence[Condition]) -> Numerical:
    """It has no value where the solution doesn't reach."""
    variable, order = function.of[0], order_of(ode.equation)
    ladder: list[Expr] = [function, *(Derivative(function, variable, n + 1) for n in range(order))]
    routes = isolate(tidy(ode.equation.map(lambda side: carry_out(side, product_rule=True))), ladder[-1])
    equations = [ladder[1].at(variable, c.point).equals(0) if isinstance(c, Finite) else c.equation for c in conditions]
    points = list(dict.fromkeys(node.point for e in equations for node in e.walk() if isinstance(node, At)))
    if len(routes) != 1 or not 0 < len(points) <= 2 or INFINITY in points:
        raise DerivationError(
            "It has no closed solution, and a numerical one needs a single highest derivative "
            "and conditions at one or two finite points."
        )
    states = {ladder[n]: Quantity(f"#{n}") for n in range(order)}
    ends = {
        At(old, variable, p): Quantity(f"{new.name}@{i}") for old, new in states.items() for i, p in enumerate(points)
    }
    highest = routes[0][-1].equation.rhs.replace(states)
    residuals = [Equation(carry_out(e.lhs), carry_out(e.rhs)).residual.replace(ends) for e in equations]
    mentioned = (q for e in (ode.equation, *equations) for q in e.quantities)
    parameters = [q for q in dict.fromkeys(mentioned) if q not in (function, variable)]
    singular = [c.point for c in conditions if isinstance(c, Finite)]

    @lru_cache(maxsize=8)
    def solution(*numbers: float) -> Callable[[float], float]:
        known = {q.name: number for q, number in zip(parameters, numbers, strict=True)}
        places = [evaluate(point, known) for point in points]
        temperatures = [known[q.name] for q in parameters if q.dimension == function.dimension] or [function.typical]
        system = _System(highest, residuals, variable.name, order, known)
        if len(places) == 1:
            return system.march(places[0], sum(temperatures) / len(temperatures))
        gap = [
            _AXIS_GAP * (sum(places) - 2 * place) * (point in singular)
            for point, place in zip(points, places, strict=True)
        ]
        return system.collocate(places[0] + gap[0], places[1] + gap[1], sum(temperatures) / len(temperatures))

    def compute(place: float, *numbers: float) -> float:
        return solution(*numbers)(place)

    return Numerical(function, (variable, *parameters), compute)


class _System:
    def __init__(
        self, highest: Expr, residuals: list[Expr], variable: str, order: int, known: dict[str, float]
    ) -> None:
        self.highest, self.residuals, self.variable, self.order, self.known = highest, residuals, variable, order, known

    def slopes(self, place: float, state: Sequence[float]) -> list[float]:
        point = self.known | {self.variable: float(place)} | {f"#{n}": float(y) for n, y in enumerate(state)}
        return [*state[1:], evaluate(self.highest, point)]

    def mismatch(self, *ends: Sequence[float]) -> list[float]:
        point = self.known | {f"#{n}@{i}": float(y) for i, end in enumerate(ends) for n, y in enumerate(end)}
        return [evaluate(residual, point) for residual in self.residuals]

    def march(self, start: float, guess: float) -> Callable[[float], float]:
        from scipy.integrate import LSODA
        from scipy.optimize import root

        initial = root(self.mismatch, [guess] + [0.0] * (self.order - 1), tol=1e-13).x

        @lru_cache(maxsize=64)
        def value(place: float) -> float:
            if place == start or not max(map(abs, self.mismatch(initial))) < 1e-6 * (1 + abs(guess)):
                return float(initial[0]) if place == start else math.nan
            if not math.isfinite(place):
                return math.nan
            floor = 1e-14 * (min(1.0, max(map(abs, initial))) or 1.0)
            stepper = LSODA(self.slopes, start, initial, place, rtol=1e-12, atol=floor)
            with warnings.catch_warnings(action="ignore"):
                for _ in range(_MOST_STEPS):
                    if stepper.status != "running" or not math.isfinite(stepper.y[0]):
                        break
                    stepper.step()
            return float(stepper.y[0]) if stepper.status == "finished" else math.nan

        return value

    def collocate(self, start: float, end: float, guess: float) -> Callable[[float], float]:
        """Solved on the unit interval, in units of the guess, so that one tolerance suits any problem."""
        import numpy
        from scipy.integrate import solve_bvp

        width, size = end - start, abs(guess) or 1.0
        scales = numpy.array([size / width**n for n in range(self.order)])

        def slopes(mesh: Any, states: Any) -> Any:
            rows = [self.slopes(start + u * width, state * scales) for u, state in zip(mesh, states.T, strict=True)]
            return (numpy.array(rows) * width / scales).T

        mesh = numpy.linspace(0, 1, 21)
        first = numpy.zeros((self.order, mesh.size))
        first[0] = guess / size
        nudged = numpy.array(self.mismatch((first[:, 0] + 0.1) * scales, (first[:, 0] + 0.13) * scales))
        weights = numpy.abs(nudged - self.mismatch(first[:, 0] * scales, first[:, 0] * scales)) + 1e-300

        def mismatch(left: Any, right: Any) -> Any:
            return self.mismatch(left * scales, right * scales) / weights

        with numpy.errstate(all="ignore"):
            found = solve_bvp(slopes, mismatch, mesh, first, tol=1e-8, max_nodes=3000)

        def value(place: float) -> float:
            u = (place - start) / width
            return float(found.sol(u)[0] * size) if found.success and -1e-6 <= u <= 1 + 1e-6 else math.nan

        return value
