"""The derivation that a notebook's cells make."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from ...derive.circuit.balances import FlowsPutIn
from ...derive.claims import Follows, Rearranged
from ...derive.deduction import holds
from ...derive.derivation import Derivation
from ...derive.isolation import isolate
from ...derive.moves import move
from ...derive.provisos import Proviso
from ...derive.step import Claim, Level, Step, Text
from ...errors import CheckError, DerivationError
from ...problem.problem import Part, Problem
from ...symbolic.algebra.fingerprint import alike
from ...symbolic.algebra.simplify import simplest
from ...symbolic.tree.expression import Call, Equation, Expr, Measured
from ...symbolic.units.unit import Unit
from .views import View, steps_view

ALGEBRAIC = (Follows, Rearranged, FlowsPutIn)  # the claims that elimination can bring about


def contents(value: Any) -> Iterator[Step | Expr]:
    """The steps and expressions in a move's argument or result."""
    if isinstance(value, Step | Expr):
        yield value
    elif isinstance(value, Mapping):
        yield from contents([*value, *value.values()])
    elif isinstance(value, list | tuple):
        yield from (found for item in value for found in contents(item))
    elif is_dataclass(value):
        yield from contents([getattr(value, field.name) for field in fields(value)])


def _same_lines(some: Sequence[Step], others: Sequence[Step]) -> bool:
    return len(some) == len(others) and all(alike(a.equation, b.equation) for a, b in zip(some, others, strict=True))


def _cancelled(expr: Expr) -> Expr:
    """Also within each function."""
    return expr.map(simplest) if isinstance(expr, Call) else expr.map(_cancelled)


class Worksheet(Derivation):
    """A derivation that knows a model's symbols. A line that comes out equal to the model's is set as that one is."""

    def __init__(self, problem: Problem, part: Part) -> None:
        super().__init__(part.study.title)
        self._problem, self._part, self._model = problem, part, part.study.steps
        arguments = contents([(made.arguments, made.keywords) for made in part.study.moves])
        written = [*(e for e in arguments if isinstance(e, Expr)), *(step.equation for step in self._model)]
        self.names.learn([*(step.equation for step in self._model), *written, *part.study.quantities.values()])
        self.names.aliases = part.study.aliases
        self.names.forms = list(dict.fromkeys(expr for expr in written if expr.children))

    @property
    def values(self) -> dict[str, float]:
        """The givens in SI, and a typical value for each other name: where a numerical method starts."""
        given = self._problem.values() | dict(self._problem.constants)
        return {name: given.get(quantity.name, quantity.typical) for name, quantity in self._part.names.items()}

    def show(self, *results: Any) -> View:
        """The results of moves; of one that took several steps, such as `solve_ode`, each of those."""
        shown: list[Step] = []
        for result in results:
            lines = [item for item in contents(result) if isinstance(item, Step)]
            made = next((m.steps for m in self.moves[::-1] if set(m.steps) & set(lines)), lines)
            shown += [step for step in made if step.level == Level.MAIN or step in lines]
        return steps_view(shown)

    @move
    def solve_for(self, step: Step, unknown: Expr, text: Text = "", form: str = "polished") -> Step:
        """Get `unknown` by itself. An edit above may have left a line in which something must first cancel."""
        if not isolate(step.equation, unknown):
            shorter = Equation(*map(_cancelled, step.equation.children))
            if isolate(shorter, unknown):
                with self.folded():
                    step = self.record(shorter, "Cancel what is common:", Follows((step,)))
        return super().solve_for(step, unknown, text, form)

    def _measured(self, number: float, unit: Unit, temperature: bool) -> Measured:
        found = super()._measured(number, unit, temperature)
        return replace(found, zero=unit.zero(self._problem.display.ice_point)) if found.zero else found

    def record(self, equation: Equation, text: Text, claim: Claim, working: tuple[Expr, ...] = ()) -> Step:
        """A line that is one of the model's has that line's provisos too."""
        if isinstance(claim, Follows) and isinstance(equation, Equation):
            twins = (step for step in self._model if step.claim.provisos and alike(step.equation, equation))
            provisos = self._in_own_names(tuple(proviso for step in twins for proviso in step.claim.provisos))
            claim = replace(claim, provisos=(*claim.provisos, *provisos))
        return super().record(equation, text, claim, working)

    def _set(
        self, lines: list[Equation], steps: Sequence[Step], without: Sequence[Expr], subject: Expr | None
    ) -> Equation:
        form = self.textbook_form(steps, without, subject, lines)
        return lines[0] if form is None else self.names.canonical(form.equation)  # type: ignore[return-value]

    def textbook_form(
        self, steps: Sequence[Step], without: Sequence[Expr], subject: Expr | None, lines: Sequence[Equation]
    ) -> Step | None:
        """The model's line from the same premises, if it follows from the `lines` that elimination has left."""
        from ...derive.checker.kernel import follows  # it imports sympy, which `import heatsteps` must not

        written = {step for made in self._part.study.moves if made.function.__name__ != "recast" for step in made.steps}
        for step in self._model:
            if step in written or not isinstance(step.claim, ALGEBRAIC) or not _same_lines(step.claim.premises, steps):
                continue
            equation = self.names.canonical(step.equation)
            assert isinstance(equation, Equation)
            fits = (subject is None or alike(subject, step.lhs)) and not any(holds(equation, part) for part in without)
            if fits and (alike(equation, lines[0]) or follows(equation, lines, self._in_own_names(step.granted))):
                return step
        return None

    def _in_own_names(self, value: Any) -> Any:
        if isinstance(value, Expr):
            return self.names.canonical(value)
        if isinstance(value, Claim | Proviso):
            return replace(value, **{f.name: self._in_own_names(getattr(value, f.name)) for f in fields(value)})
        return tuple(map(self._in_own_names, value)) if isinstance(value, tuple) else value

    @move
    def confirm(self, equation: Equation, *steps: Step, text: Text = "") -> Step:
        """A line that no move makes, such as an integral from the tables. The checker tests it against `steps`."""
        model = next((step for step in self._model if alike(step.equation, equation)), None)
        if model is not None and _same_lines(model.claim.premises, steps):
            return self.record(equation, text, replace(self._in_own_names(model.claim), premises=steps))
        try:
            return self.record(equation, text, Follows(steps))
        except CheckError:
            cause = f"{equation} can't be shown to follow from these lines."
            raise DerivationError(f"{cause} If you have changed one of them, write the new result here.") from None
