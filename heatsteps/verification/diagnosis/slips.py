"""What a wrong number is the right number for. Each slip is made on purpose, to see whether it gives that number."""

import dataclasses
import math
from collections.abc import Callable, Iterator, Mapping

from ...derive.claims import Stated
from ...derive.step import Prose, Step, prose
from ...solver.links import Link, is_explicit, names_of
from ...solver.search.replay import replay
from ...solver.state import Assignment, Entry, Loop
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import digits
from ...symbolic.tree.expression import (
    ZERO,
    Add,
    Call,
    Derivative,
    Equation,
    Expr,
    Measured,
    Neg,
    Number,
    Pow,
    call,
    rational,
)
from ...symbolic.tree.quantity import Quantity, Role, Tag
from ...symbolic.units.unit import SIZES, Unit
from ..judging.trial import Outcome, Trial, span
from ..reading.rounding import half_unit
from ..trees import has_calculus, put
from ..verdict import Diagnosis
from .edits import is_diameter, is_radius

_CLOSE, _LOOKED_UP = 0.003, 0.02  # a logarithm from a table, of a ratio near 1, loses a digit or two
_CONFUSED = (("s", "min", "h"), ("K", "°C", "°F"), ("in", "ft"), ("J", "cal"), ("kJ", "kcal"))
Change = Callable[[Equation], Equation]


def stated_number(equation: Equation) -> tuple[Expr, Expr] | None:
    """The subject and the number, of a claim that one is the other."""
    for subject, number in (equation.children, equation.children[::-1]):
        bare = number.operand if isinstance(number, Neg) else number
        is_rearranged = number == ZERO and isinstance(subject, Add | Derivative)
        if subject.quantities and isinstance(bare, Measured | Number) and not is_rearranged:
            return subject, number
    return None


class Slips:
    def __init__(self, trial: Trial, outcome: Outcome) -> None:
        stated = stated_number(trial.equation)
        assert stated is not None
        self.trial, self.sample, self.state = trial, outcome.sample, outcome.sample.state
        self.subject, self.number = stated
        self.formula = trial.context.expand(Equation(self.subject, self.number)).lhs
        self.claimed = evaluate(self.number, {})
        self.true = outcome.left if self.subject is trial.equation.lhs else outcome.right
        self.is_temperature = any(number.is_temperature for number in trial.numbers)
        self.size = span(self.sample) if self.is_temperature else abs(self.claimed)
        self.plan = self.state.plan(names_of(self.formula) & set(self.state.values))
        self.givens = [
            self.state.system.quantities[n] for n in self.state.system.problem.givens if n in self.state.values
        ]

    def matches(self, value: float, part: float = _CLOSE) -> bool:
        """A number of one digit matches too much to prove anything."""
        half = half_unit(self.number) if self.trial.numbers else 0.0
        allowed = max(half, part * self.size)
        return abs(value - self.claimed) <= allowed < min(0.03 * self.size, abs(self.true - self.claimed) / 3)

    def found(self) -> Iterator[Diagnosis]:
        if not self.state.tainted.isdisjoint(names_of(self.formula)):
            return
        yield from self._unit()
        if not self.is_temperature and self.matches(-self.true, 0.01):
            yield Diagnosis("sign", ("The size is right, but the sign is wrong.",))
        if not has_calculus(self.formula) and names_of(self.formula) <= set(self.state.values):
            yield from self._another_quantity()
            yield from self._celsius()
            yield from self._logarithm()
            yield from self._radius()
            yield from self._wrong_temperature()
        for factor in (2, 4, math.pi) if not self.is_temperature else ():
            for ratio, words in ((factor, "large"), (1 / factor, "small")):
                if self.matches(self.true * ratio):
                    yield Diagnosis("factor", (f"It is too {words} by a factor of {'π' if factor % 1 else factor}.",))

    def _unit(self) -> Iterator[Diagnosis]:
        measured = next((node for node in self.number.walk() if isinstance(node, Measured)), None)
        ice_point = self.state.system.problem.display.ice_point
        for unit in _confusable(measured.unit) if measured else ():
            assert measured is not None
            zero = unit.zero(ice_point) if self.is_temperature else 0.0
            reading = (self.true - zero) / unit.factor * measured.unit.factor + (measured.zero or 0)
            if self.matches(reading, self.trial.context.tolerance):
                words = f"The digits are right, but the unit is {unit.text}, not {measured.unit.text}."
                kind = Quantity("", is_temperature=self.is_temperature)
                right = self.state.system.problem.display.measured(kind, self.true, unit)
                yield Diagnosis("unit", (words,), self.subject.equals(right))
        if not self.is_temperature and self.claimed * self.true > 0:
            power = round(math.log10(self.claimed / self.true))
            if power and self.matches(self.true * 10.0**power, self.trial.context.tolerance):
                size = f"{10 ** abs(power)} times too {'large' if power > 0 else 'small'}"
                yield Diagnosis("unit", (f"The digits are right, but it is {size}.",))

    def _another_quantity(self) -> Iterator[Diagnosis]:
        if not isinstance(subject := self.subject, Quantity):
            return
        values, quantities = self.state.values, self.state.system.quantities
        fixed = [quantities[name] for name in self.state.sources if name not in self.state.tainted]
        alike = [q for q in fixed if (q.dimension, q.is_temperature) == (subject.dimension, subject.is_temperature)]
        for other in alike if len(alike) <= 8 else ():
            if other.meaning and self.matches(values[other.name]):
                yield Diagnosis("name", prose(f"That is the value of {{}}, the {other.meaning}.", other))
        zero = getattr(self.number, "zero", None) or 0.0
        for other in (given for given in self.givens if given.is_temperature and self.is_temperature):
            if self.matches(self.true - values[other.name] + zero):
                words = "That is the difference {}: {} has not been added to it."
                yield Diagnosis("difference", prose(words, subject - other, other))

    def _rerun(self, change: Change = lambda equation: equation, givens: Mapping[str, float] | None = None) -> float:
        """The subject's value, with a slip made in the equations or in the givens."""
        plan = [_changed(entry, change) for entry in self.plan]
        inputs = {name: self.state.values[name] for entry in plan for name in entry.inputs}
        return evaluate(self.formula, replay(self.state, plan, inputs | dict(givens or {})))

    def _everywhere(self, change: Callable[[Expr], Expr]) -> float:
        def visit(node: Expr) -> Expr:
            return change(node.map(visit))

        return self._rerun(lambda equation: equation.map(visit))

    def _celsius(self) -> Iterator[Diagnosis]:
        ice_point = self.state.system.problem.display.ice_point

        def in_celsius(node: Expr) -> Expr:
            is_fourth = isinstance(node, Pow) and rational(node.exponent) == 4
            return (
                (node.children[0] - ice_point) ** 4
                if is_fourth and getattr(node.children[0], "is_temperature", False)
                else node
            )

        if self.matches(self._everywhere(in_celsius)):
            yield Diagnosis(
                "celsius", ("It is what comes out if temperatures in °C go into the fourth power, which needs kelvin.",)
            )
        for given in (given for given in self.givens if given.is_temperature):
            reading = self.state.values[given.name] - ice_point
            alone = sum(other.is_temperature for other in self.givens) == 1
            if alone and reading > 0 and self.matches(self._rerun(givens={given.name: reading})):
                yield Diagnosis("celsius", prose("It is what comes out with {} in °C, where kelvin are needed.", given))

    def _logarithm(self) -> Iterator[Diagnosis]:
        value = self._everywhere(
            lambda node: node / call("ln", 10) if isinstance(node, Call) and node.name == "ln" else node
        )
        if self.matches(value, _LOOKED_UP):
            off = abs(value - self.claimed) / self.size
            near = f"within {digits(100 * off, 2, pad=False)} % of " if off > 0.005 else ""
            yield Diagnosis(
                "logarithm", (f"It is {near}what comes out if the logarithm is taken to base 10 instead of ln.",)
            )

    def _radius(self) -> Iterator[Diagnosis]:
        for test, factor, words in (
            (is_diameter, 2.0, "the diameter{} {} put in where the radius belongs"),
            (is_radius, 0.5, "the radius{} {} put in where the diameter belongs"),
        ):
            sizes = [given for given in self.givens if test(given)]
            for chosen in dict.fromkeys((tuple(sizes), *((size,) for size in sizes))) if sizes else ():
                for scale, text in ((factor, words), (1 / factor, _REVERSED[factor])):
                    values = {size.name: self.state.values[size.name] * scale for size in chosen}
                    if self.matches(self._rerun(givens=values)):
                        named: Prose = prose(" and ".join(["{}"] * len(chosen)), *chosen)
                        yield Diagnosis("radius", prose(f"It is what comes out with {text}.", "", named))

    def _wrong_temperature(self) -> Iterator[Diagnosis]:
        """A property, or the temperature that it is looked up at, worked out from the wrong temperatures."""
        givens = [given for given in self.givens if given.is_temperature]
        cases = (link.active(self.state.values) for entry in self.plan for link in entry.links)
        for equation in dict.fromkeys(case.step.equation for case in cases if case):
            inputs = [q for q in equation.rhs.quantities if q.role != Role.CONSTANT]
            name = equation.lhs
            if not (isinstance(name, Quantity) and is_explicit(equation, name.name) and _is_mean(name, inputs)):
                continue
            for old, new in (
                (old, new) for old in inputs for new in givens if new.name != old.name and len(givens) <= 4
            ):
                slipped = put(equation, {old.name: new})
                if self.matches(self._rerun(lambda e, a=equation, b=slipped: b if e == a else e)):  # type: ignore[misc]
                    used = list({q.name: q for q in (new if q == old else q for q in inputs)}.values())
                    taken, right = (_mean(sorted(each, key=lambda q: q.name)) for each in (used, inputs))
                    words = f"It is what comes out if the {name.meaning}, {{}}, is taken at {{}} instead of {{}}."
                    yield Diagnosis("temperature", prose(words, name, taken, right))


_REVERSED = {
    2.0: "half the diameter{} {} put in where all of it belongs",
    0.5: "twice the radius{} {}, a diameter, put in where the radius belongs",
}


def _is_mean(name: Quantity, inputs: list[Quantity]) -> bool:
    return len(inputs) == 2 and all(q.is_temperature for q in inputs) and Tag.MEAN in name.tags


def _mean(temperatures: list[Quantity]) -> Expr:
    return temperatures[0] if len(temperatures) == 1 else Add(tuple(temperatures)) / len(temperatures)


def _confusable(unit: Unit) -> Iterator[Unit]:
    """The unit with one of its symbols under another prefix, or replaced by one that it is often mistaken for."""
    for index, (symbol, power) in enumerate(unit.parts):
        stem = symbol[1:] if symbol[1:] in SIZES and SIZES[symbol[1:]][1] == SIZES[symbol][1] else symbol
        prefixed = (prefix + stem for prefix in ("", "k", "m", "µ", "c", "M", "n") if stem != "K")
        for other in (*prefixed, *(s for group in _CONFUSED if symbol in group for s in group)):
            if other != symbol and other in SIZES and SIZES[other][1] == SIZES[symbol][1]:
                yield Unit((*unit.parts[:index], (other, power), *unit.parts[index + 1 :]))


def _changed(entry: Entry, change: Change) -> Entry:
    def link(old: Link) -> Link:
        equations = [change(case.step.equation) for case in old.cases]
        if all(new == case.step.equation for new, case in zip(equations, old.cases, strict=True)):
            return old
        steps = (Step(equation, (), Stated((), "assumption")) for equation in equations)
        return Link(tuple(dataclasses.replace(case, step=step) for case, step in zip(old.cases, steps, strict=True)))

    if isinstance(entry, Loop):
        return Loop(
            entry.tears, tuple(Assignment(a.name, link(a.link)) for a in entry.chain), tuple(map(link, entry.residuals))
        )
    new = link(entry.link)
    return entry if new is entry.link else Assignment(entry.name, new, None)
