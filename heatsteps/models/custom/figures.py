"""The solution of the user's own equation, plotted."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from ...modelling import Step, Study, prose
from ...modelling.drawing import Axis, NoFigure, Plot, Scene
from ...modelling.maths import INFINITY, At, Expr, Numerical, wrap
from ...modelling.quantities import Quantity


def plan_figures(d: Study, function: Quantity, profile: Step, ends: Sequence[Expr]) -> None:
    """`ends` are the points at which the conditions hold."""
    given = [step for step in d.steps if not step.claim.premises]
    d.figure(partial(_solution, function, profile, [end for end in ends if end != INFINITY], given))


def _solution(function: Quantity, profile: Step, ends: list[Expr], given: list[Step], scene: Scene) -> Plot | None:
    (variable,) = function.of
    if not ends:
        return None
    low, high = min(ends, key=scene.value), max(ends, key=scene.value)
    fixed = scene.known(*(q for q in profile.equation.quantities if q.name not in (variable.name, function.name)))
    axis = Axis(variable, numbered=fixed or low != high)  # an open range is chosen to suit the values
    p = Plot(prose("The solution, {} against {}.", function, variable), axis, function)
    if low == high:
        reaches = [1.3 * (value - scene.value(low)) for value in scene.rows(variable)]
        reach = max([_settling(function, profile, low, scene), *reaches]) or variable.typical
        high = low + wrap(reach)
    for end in dict.fromkeys(ends):
        p.tick(end)
    for step in given:
        if isinstance(step.lhs, At) and step.lhs.operand == function and not step.rhs.has(At):
            label = step.rhs if step.rhs.quantities else ""
            p.level(step.rhs, label) if step.lhs.point == INFINITY else p.point(step.lhs.point, step.rhs, label)
    p.curve((variable, low, high), samples=40 if profile.equation.has(Numerical) else 0)
    p.answer()
    return p


def _settling(function: Quantity, profile: Step, start: Expr, scene: Scene) -> float:
    """How far from `start` the solution has all but settled; 0 if it never does, or is not explicit."""
    (variable,), changes = function.of, []
    if profile.lhs != function or function in profile.rhs.quantities or profile.rhs.has(Numerical):
        return 0.0
    distances = [1.5**n for n in range(-40, 50)]
    with suppress(NoFigure):
        first = scene.value(profile.rhs.replace({variable: start}))
        for distance in distances:
            changes.append(scene.value(profile.rhs.replace({variable: start + wrap(distance)})) - first)
    if len(changes) < 8 or abs(changes[-1] - changes[-4]) > 1e-3 * abs(changes[-1]):
        return 0.0
    size = max(map(abs, changes))
    unsettled = [
        far for far, change in zip(distances, changes, strict=False) if abs(change - changes[-1]) > 0.04 * size
    ]
    halfway = [far for far, change in zip(distances, changes, strict=False) if abs(change) > 0.5 * size]
    return min(1.5 * max(unsettled, default=0.0), 10 * min(halfway, default=0.0))
