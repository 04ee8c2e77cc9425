"""One part of a solved problem, as its figures see it."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from ...derive.step import Step
from ...modelling.drawing import Label, NoFigure, Stacked
from ...modelling.drawing.scene import Setting
from ...problem.problem import Part
from ...solver.links import names_of
from ...solver.search.degrees_of_freedom import finish
from ...solver.search.propagation import propagate
from ...solver.search.replay import replay
from ...solver.solution import Solved
from ...solver.state import State
from ...solver.system import System
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.print.latex import to_latex
from ...symbolic.tree.expression import Expr, Operand, wrap
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.units.unit import Unit, si
from .forward import Forward
from .lettering import CM, SIZE, Lettering, Maths

Values = Mapping[str, float]


def agree(first: float, second: float, scale: float = 0.0) -> bool:
    return math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-7 * scale)


class SolvedScene:
    """What the givens leave open has a typical value. The `twin` has others, so what agrees in both is truly fixed."""

    def __init__(self, solved: Solved, part: Part, rename: Callable[[Expr], Expr]) -> None:
        self.solved, self.part, self.rename = solved, part, rename
        self.name = part.name
        self.problem, self.display = solved.problem, solved.problem.display
        self.state = solved.states[0][0]
        self.lettered: dict[Quantity, None] = {}  # the symbols in the labels so far
        self._twin: tuple[State, Values] | None = None
        self._forwards: dict[tuple[frozenset[str], frozenset[str]], Forward] = {}

    def own(self, quantity: Quantity) -> Quantity:
        """The problem's quantity for one of the model's."""
        return self.part.names.get(quantity.name, quantity)

    @property
    def is_symbolic(self) -> bool:
        return self.problem.is_symbolic

    def shows(self, step: Step) -> bool:
        return (self.part, step) in self.solved.derivation

    def uses(self, *quantities: Quantity) -> bool:
        steps = (step for part, step in self.solved.derivation if part is self.part)
        derived = {q.name for step in steps for q in step.equation.quantities}
        return self.asked(*quantities) or any(self.given(q) or q.name in derived for q in quantities)

    def suppose(self, quantity: Quantity, value: float) -> None:
        self._complete([quantity])
        if (name := self.own(quantity).name) in self.state.free:
            state = self.state.copy()
            state.values = replay(state, state.plan(state.tainted), {name: value})
            self.state, self._forwards = state, {}

    def rounded(self, quantity: Quantity, value: float) -> float:
        own = self.own(quantity)
        unit = self.unit(own, value)
        return float(f"{self.display.number(own, value, unit):.2g}") * unit.factor + self.display.zero(own, unit)

    def unit(self, own: Quantity, value: float) -> Unit:
        """The unit for a value near `value`. A time has the same one in every label and on every axis."""
        display = self.display
        if own.name in display.typed or own.unit != si("s"):
            return display.typed.get(own.name, display.unit(own))
        quantities = self.problem.quantities
        typed = (
            unit for name, unit in display.typed.items() if name in quantities and quantities[name].unit == own.unit
        )
        if own.name not in self.state.tainted:
            value = self.state.values.get(own.name) or value
        return next(typed, si("s" if value < 1500 else "min" if value < 3 * 3600 else "h"))

    def value(self, expr: Operand) -> float:
        self._complete(wrap(expr).quantities)
        if not math.isfinite(value := self.evaluate(expr, self.state.values)):
            raise NoFigure(f"{expr} has no value")
        return value

    def known(self, *exprs: Operand) -> bool:
        return all(self._is_fixed(wrap(expr)) for expr in exprs)

    def given(self, quantity: Quantity) -> bool:
        return self.own(quantity).name in self.problem.givens

    def asked(self, *quantities: Quantity) -> bool:
        names = {question.quantity.name for question in self.problem.questions}
        return any(self.own(quantity).name in names for quantity in quantities)

    def rows(self, expr: Expr) -> list[float]:
        if not self.known(expr):
            return []
        others = (self.evaluate(expr, row[0].values) for row in self.solved.states[1:])
        return [self.value(expr), *(value for value in others if math.isfinite(value))]

    def stated(self, quantity: Quantity) -> Expr:
        given = self.problem.givens.get(self.own(quantity).name)
        if given is None or given.is_list:
            return quantity
        return quantity.equals(self.display.measured(given.quantity, given.values[0], given.units[0], exact=True))

    def result(self, quantity: Quantity, value: float | None = None, unit: Unit | None = None) -> Expr:
        if value is None and not self.known(quantity):
            return quantity
        value, own = self.value(quantity) if value is None else value, self.own(quantity)
        asked = [answer.unit for answer in self.solved.answers if answer.quantity.name == own.name]
        return quantity.equals(self.display.measured(own, value, next(iter(asked), unit), exact=not asked))

    def evaluate(self, expr: Operand, values: Values) -> float:
        """An expression of the model's, from values under the problem's names. NaN if one is missing."""
        expr, declared = wrap(expr), self.problem.quantities
        names = ((q, self.own(q).name) for q in expr.quantities)
        return evaluate(expr, {q.name: values.get(n, math.nan if n in declared else q.typical) for q, n in names})

    def _is_fixed(self, expr: Expr) -> bool:
        state, own = self.state, [self.own(q) for q in expr.quantities]
        if all(q.name in state.values and q.name not in state.tainted for q in own):
            return math.isfinite(self.evaluate(expr, state.values))
        if isinstance(expr, Quantity) and expr.role <= Role.PROPERTY and own[0].name not in state.values:
            return False
        if any(q.name not in self.problem.quantities and q.role != Role.CONSTANT for q in own):
            return False
        self._complete(expr.quantities)
        return agree(self.evaluate(expr, self.state.values), self.evaluate(expr, self.twin))

    def _complete(self, quantities: Iterable[Quantity]) -> None:
        """Carry the solution on to these quantities, with typical values for any inputs that it lacks."""
        names = (self.own(quantity).name for quantity in quantities)
        if missing := [name for name in names if name not in self.state.values and name in self.problem.quantities]:
            self.state = next(iter(finish([self.state.copy()], missing, [])), self.state)

    @property
    def twin(self) -> Values:
        """The values that follow when each typical value is changed a little, and each by its own ratio."""
        state = self.state
        if self._twin is None or self._twin[0] is not state:
            nudged = {n: state.values[n] * (1 - 0.004 * ((0.618034 * i + 0.3) % 1)) for i, n in enumerate(state.free)}
            self._twin = state, replay(state, state.plan(state.tainted), nudged)
        return self._twin[1]

    @cached_property
    def _system(self) -> System:
        """The model's relations alone: a user's equation describes one point, and not a curve."""
        problem = self.problem
        if len(problem.parts) == 1 and not problem.equations:
            return self.state.system
        stated = names_of(*(step.equation for step in problem.equations), *(q.quantity for q in problem.questions))
        return System(dataclasses.replace(problem, parts=(self.part,), equations=()), without=stated)

    def forward(self, start: Mapping[Quantity, float], outputs: Sequence[Expr]) -> Forward:
        """The model as a function of the quantities in `start`, which holds a value in range for each."""
        varied = {self.own(quantity).name: value for quantity, value in start.items()}
        wanted = list(dict.fromkeys(q for expr in outputs for q in expr.quantities))
        key = frozenset(varied), frozenset(self.own(q).name for q in wanted)
        if key not in self._forwards:
            self._place_probes(varied)
            self._complete(q for q in wanted if self.own(q).name not in varied)
            solved = {name: self.state.values.get(name, value) for name, value in varied.items()}
            try:
                self._forwards[key] = Forward(self._system, self.state, solved, sorted(key[1]))
            except NoFigure:  # the problem's own point may be a singular one, such as t = 0
                self._forwards[key] = Forward(self._system, self.state, varied, sorted(key[1]))
        return self._forwards[key]

    def _place_probes(self, values: Values) -> None:
        """A probe's typical value may lie outside this body."""
        quantities = self.problem.quantities
        for name, value in values.items():
            if name not in self.state.values and name in quantities and quantities[name].role == Role.PROBE:
                state = self.state.copy()
                state.give({name: value}, free=True)
                self.state = next(iter(propagate(state, [], [name])), self.state)

    def size(self, label: Label) -> tuple[float, float]:
        lettering = self.letter(label)
        return (lettering.width / CM, lettering.height / CM) if lettering else (0.0, 0.0)

    def letter(self, label: Label, size: float = SIZE) -> Lettering:
        """A label in the handout's notation."""
        lines = (
            line if isinstance(line, tuple) else (line,) for line in (label if isinstance(label, list) else [label])
        )
        runs = (tuple(self._piece(piece) for piece in line if piece != "") for line in lines)
        return Lettering(tuple(run for run in runs if run), size)

    def _piece(self, piece: object) -> str | Maths:
        if isinstance(piece, Setting):
            own = self.own(piece.quantity)
            shown = self.display.measured(own, piece.value, self.unit(own, piece.value), exact=True)
            piece = piece.quantity.equals(shown)
        if isinstance(piece, Expr):
            self.lettered |= dict.fromkeys((piece.expr if isinstance(piece, Stacked) else piece).quantities)
        if isinstance(piece, Stacked):
            return Maths(to_latex(self.rename(piece.expr)))
        if not isinstance(piece, Expr):
            return str(piece)
        return Maths(to_latex(self.rename(piece), inline=True))
