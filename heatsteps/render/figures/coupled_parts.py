"""The figure of a problem whose own equations join several parts."""

import dataclasses
from collections.abc import Callable
from functools import cached_property

from ...derive.step import prose
from ...modelling.drawing import Axis, Plot
from ...solver.links import names_of
from ...solver.solution import Solved
from ...solver.system import System
from ...symbolic.tree.expression import Expr
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.units.unit import si
from .scene import SolvedScene


class WholeScene(SolvedScene):
    """Expressions are in the problem's own names."""

    def __init__(self, solved: Solved, rename: Callable[[Expr], Expr]) -> None:
        super().__init__(solved, solved.problem.parts[0], rename)
        self.name = ""

    def own(self, quantity: Quantity) -> Quantity:
        return quantity

    @cached_property
    def _system(self) -> System:
        """Only the equations that make two quantities one: any other may describe a single point."""
        problem = self.problem
        links = tuple(step for step in problem.equations if all(isinstance(s, Quantity) for s in (step.lhs, step.rhs)))
        inputs = tuple(
            step for step in links if all(q.role <= Role.PROPERTY or _is_time(q) for q in step.equation.quantities)
        )
        stated = names_of(*(step.equation for step in problem.equations), *(q.quantity for q in problem.questions))
        return System(dataclasses.replace(problem, equations=inputs), without=stated)

    def history(self) -> Plot | None:
        """A quantity that an equation builds from the parts, against the one time that they share."""
        problem = self.problem
        stated = [q for q in problem.quantities.values() if self.given(q) or self.asked(q)]
        in_parts = {q.name for part in problem.parts for q in part.names.values()}
        defining = [
            step for step in problem.equations if isinstance(step.lhs, Quantity) and step.lhs.name not in in_parts
        ]
        times = [q for q in stated if _is_time(q) and q.name in in_parts]
        if len(times) != 1 or len(defining) != 1:
            return None
        time, result, formula = times[0], defining[0].lhs, defining[0].rhs
        if not self.known(time, result) or self.value(time) <= 0 or not self._share(time):
            return None
        if any(part.study.options.get("terms", "all") != "all" for part in problem.parts):
            return None  # a few terms would be far out at earlier times
        p = Plot(prose("The parts together: {} as time goes on.", result), Axis(time, low=0), result)
        p.curve((time, 0.01 * time, 1.5 * time), formula, samples=30)
        p.answer()
        return p

    def _share(self, time: Quantity) -> bool:
        """Whether every part's time is set equal to this one."""
        pairs = [names_of(step.equation) for step in self._system.problem.equations]
        linked = {time.name}
        for pair in pairs * len(pairs):
            linked |= set(pair) if linked & set(pair) else set()
        times = (part.names.values() for part in self.problem.parts)
        return all(any(q.role == Role.PROBE and q.name in linked for q in own) for own in times)


def _is_time(quantity: Quantity) -> bool:
    return quantity.unit == si("s") and quantity.role == Role.PROBE
