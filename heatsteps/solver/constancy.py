"""Holds a problem's own equations to what its models took as constant."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..derive.step import Step
from ..errors import ProblemError
from ..modelling.constancy import Constancy, constancies
from ..problem.problem import Part, Problem
from ..symbolic.tree.expression import Derivative, Equation
from ..symbolic.tree.quantity import Quantity, Role
from ..symbolic.units.dimension import NONE, TIME
from .links import is_explicit, names_of


@dataclass(frozen=True, eq=False)
class _Tie:
    """An equation as a set of names. `subject` stands alone on its left. With no `part`, it is the user's own."""

    names: frozenset[str]
    subject: str
    step: Step
    part: Part | None = None


def require_constancy(problem: Problem) -> None:
    """Refuse a problem whose equations make a datum vary, where a derivation needs it not to."""
    if not problem.equations:
        return
    ties = list(_ties(problem))
    held = [(part, constancy) for part in problem.parts for constancy in constancies(part.study)]
    for part, constancy in held:
        # Parts share one time, and parts of one model their coordinates.
        alike = [
            (other, theirs)
            for other, theirs in held
            if theirs is constancy
            or theirs.variable.dimension == constancy.variable.dimension == TIME
            or (constancy.is_coordinate and other.model is part.model and theirs.variable == constancy.variable)
        ]
        _Spread(problem, part, constancy, alike, ties).follow()


def _ties(problem: Problem) -> Iterator[_Tie]:
    def tie(equation: Equation, step: Step, part: Part | None = None) -> _Tie:
        subject = next((name for name in names_of(equation.lhs) if is_explicit(equation, name)), "")
        return _Tie(names_of(equation), subject, step, part)

    yield from (tie(step.equation, step) for step in problem.equations if not step.equation.has(Derivative))
    for part in problem.parts:
        stated = {*problem.givens, *(name for step in problem.equations for name in names_of(step.equation))}
        for relation in part.study.relations:
            if not relation.default_for or part.names[relation.default_for].name not in stated:
                yield from (tie(part.qualified(c.step.equation), c.step, part) for c in relation.cases)


class _Spread:
    """`causes` holds each name that changes with the variable, and the user's equation that makes it, if one does."""

    def __init__(
        self, problem: Problem, part: Part, constancy: Constancy, alike: list[tuple[Part, Constancy]], ties: list[_Tie]
    ) -> None:
        self.problem, self.part, self.constancy = problem, part, constancy
        self.constants = {part.names[name].name for name in constancy.constants if name in part.names}
        self.running = {other.names[name].name for other, theirs in alike for name in theirs.running}
        self.solved = {other for other, theirs in alike if theirs.is_coordinate}
        self.causes: dict[str, Step | None] = dict.fromkeys(self.running)
        self.ties, self.settled = ties, {*problem.givens, *problem.constants, *problem.symbols} - self.running
        count = -1
        while count < len(self.settled):
            count = len(self.settled)
            for tie in (tie for tie in ties if tie.names.isdisjoint(self.running)):
                left = tie.names - self.settled
                # A result can't vouch for a datum: it was derived on the very assumption that is in question.
                if len(left) == 1 and (tie.part not in self.solved or left.isdisjoint(self.constants)):
                    self.settled |= left

    def follow(self) -> None:
        count = -1
        while count < len(self.causes):
            count = len(self.causes)
            for tie in (tie for tie in self.ties if not tie.names.isdisjoint(self.causes)):
                behind = (self.causes.get(name) for name in sorted(tie.names))
                cause = next(filter(None, behind), None) if tie.part else tie.step
                for name in self._reached(tie):
                    if name in self.constants and cause:
                        raise self._refusal(name, cause)
                    self.causes[name] = cause

    def _reached(self, tie: _Tie) -> list[str]:
        """The names that it may be there to give."""
        quantities = self.problem.quantities
        open_ = sorted(name for name in tie.names - self.settled if name not in self.causes)
        if tie.part in self.solved:  # all that runs in it is known already
            return []
        if tie.subject in open_:
            return [tie.subject]
        if tie.part:
            return [name for name in open_ if quantities[name].role in (Role.END, Role.DERIVED, Role.GROUP)]
        return [name for name in open_ if name not in self.constants] if self._is_reading(tie, open_) else open_

    def _is_reading(self, tie: _Tie, open_: list[str]) -> bool:
        """Whether it says what is seen at the probe, as T = (T_i + T_inf)/2 and t = 3 tau do."""
        named = [self.problem.quantities[name] for name in tie.names]
        data = [q for q in named if q.name in open_ and q.name in self.constants]
        has_scale = any(q.role == Role.OWN and q.dimension != NONE for q in named)
        own = [q for q in named if q.role == Role.OWN]
        if [q.name for q in own if q.is_temperature] == [tie.subject] and len(own) == 1:
            return tie.subject in self.problem.givens  # a measured temperature, which the results make up
        if tie.subject in self.running:
            is_probe = self.problem.quantities[tie.subject].role == Role.PROBE
            return not (has_scale and (is_probe or any(q.is_temperature for q in data)))
        # In (T - T_inf)/(T_i - T_inf) = 0.1 the temperatures may be left out, since they cancel.
        ratio = all(q.is_temperature or q.dimension == NONE for q in named)
        return ratio and not has_scale and sum(q.is_temperature for q in named if q.name in open_) > 1

    def _refusal(self, name: str, cause: Step) -> ProblemError:
        variable, local = self.constancy.variable, name.rpartition(".")[2]
        model = self.part.model.name if self.part.model else ""
        quantity: Quantity = self.problem.quantities[name]
        called = f"{name} ({quantity.meaning})" if quantity.meaning else name
        remedy = (
            f"Give {local} a mean value, or relate it to values that don't run with {variable.name}. "
            'For a datum that does vary, state the differential equation with model = "custom". '
            "An equation that only says what is seen at the probe has that result alone on its left."
        )
        if not self.constancy.is_coordinate:
            remedy = f"Give {local} one value, or list values of {variable.name} and compare the results."
        return ProblemError(
            f"The {model} model is derived on the assumption that {called} is constant in {variable.name}, "
            f"but {cause.equation} makes it vary.",
            remedy,
            key="equations",
        )
