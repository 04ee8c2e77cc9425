"""The starting slope that carries an ODE's solution to a given value far away."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..errors import DerivationError
from ..symbolic.numeric.evaluation import compile_expression, evaluate
from ..symbolic.numeric.roots import secant
from ..symbolic.numeric.significant_figures import half_unit, rounded
from ..symbolic.tree.expression import At, Derivative, Expr
from ..symbolic.tree.quantity import Quantity
from .checker.registry import CHECKED, test
from .moves import move
from .record import Record
from .step import Claim, Step, Text

_STEPS = 150
State = dict[Expr, float]


@dataclass(frozen=True)
class Course:
    """`odes` are each solved for a highest derivative. `starts` give values at zero; `goal` is to hold at `far`."""

    odes: tuple[Step, ...]
    starts: tuple[Step, ...]
    goal: Step
    far: float

    def march(self, open_: At, slope: float, values: Mapping[str, float], steps: int = _STEPS) -> Iterator[State]:
        """Each function and its lower derivatives, at equal intervals. Runge-Kutta here saves importing scipy."""
        rates: dict[Expr, Expr] = {}
        for ode in self.odes:
            assert isinstance(top := ode.lhs, Derivative)
            chain = [top.operand, *(top.operand.diff(top.variable, order) for order in range(1, top.order))]
            rates |= dict(zip(chain, [*chain[1:], ode.rhs], strict=True))
        names = {part: Quantity(f"#{index}") for index, part in enumerate(rates)}
        formulas = [compile_expression(rate.replace(names), False) for rate in rates.values()]
        keys, point = [q.name for q in names.values()], dict(values)

        def rate(state: Sequence[float], towards: Sequence[float], reach: float) -> list[float]:
            for key, a, b in zip(keys, state, towards, strict=True):
                point[key] = a + reach * b
            return [formula(point) for formula in formulas]

        known = {start.lhs.children[0]: evaluate(start.rhs, values) for start in self.starts} | {open_.operand: slope}
        state, gap = [known[part] for part in rates], self.far / steps
        for _ in range(steps):
            yield dict(zip(rates, state, strict=True))
            stages = [rate(state, state, 0)]
            for reach in (gap / 2, gap / 2, gap):
                stages.append(rate(state, stages[-1], reach))
            state = [y + gap * (a + 2 * b + 2 * c + e) / 6 for y, a, b, c, e in zip(state, *stages, strict=True)]
        yield dict(zip(rates, state, strict=True))

    def miss(self, open_: At, slope: float, values: Mapping[str, float], steps: int = _STEPS) -> float:
        *_, last = self.march(open_, slope, values, steps)
        return last[self.goal.lhs.children[0]] - evaluate(self.goal.rhs, values)


@dataclass(frozen=True)
class Reaches(Claim):
    """With this as its remaining starting value, the course meets its goal."""

    course: Course


@move
def reaching(d: Record, course: Course, open_: At, value: Expr, text: Text) -> Step:
    """Record a starting value that was found by some other means."""
    return d.record(open_.equals(value), text, Reaches((*course.odes, *course.starts, course.goal), course))


@move
def shoot(d: Record, course: Course, open_: At, text: Text, figures: int = 5) -> Step:
    """Find the starting value by the secant method."""
    if (slope := secant(lambda start: course.miss(open_, start, {}), 0.3, 0.4)) is None:
        raise DerivationError(f"No value of {open_} is found that meets {course.goal.equation}.")
    return reaching(d, course, open_, rounded(slope, figures), text)


@test.register
def _reaches(claim: Reaches, step: Step) -> str | None:
    """In finer steps, a start a little below the one shown falls short, and one a little above overshoots."""
    if not isinstance(step.lhs, At):
        return None
    values = {q.name: q.typical for line in (step, *claim.premises) for q in line.equation.quantities}
    shown = evaluate(step.rhs, values)
    margin = half_unit(step.rhs) or 1e-5 * abs(shown)
    below, above = (claim.course.miss(step.lhs, shown + side * margin, values, _STEPS + 50) for side in (-1, 1))
    return CHECKED if below * above < 0 else None
