"""One equation tried at every sample."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from ...solver.links import names_of
from ...symbolic.effort import share_used
from ...symbolic.tree.expression import ZERO, Equation, Expr
from ...symbolic.tree.quantity import Quantity, Role
from ..reading.glossary import Glossary
from ..reading.rounding import Rounded, with_stand_ins
from ..trees import put, terms_in
from .constants import constancy, fitted
from .measuring import NoValue, measure
from .sample import Sample, Unclear
from .sampling import Sampler

_SHARP = 1e-5  # a sample counts for a claim only if it would have shown an error of this part of the largest term
_CLEAR = 10  # and against it only if the sides differ by this many times what rounding can explain
_FEWEST_SHARP, _ENOUGH = 4, 14


class Finding(Enum):
    EXACT = auto()
    ROUNDED = auto()  # equal within what its rounded numbers allow
    NOUGHT = auto()  # every term is zero
    UNCLEAR = auto()
    DIFFERS = auto()
    NO_VALUE = auto()


@dataclass(frozen=True)
class Outcome:
    """`allowed` is how far apart the rounded numbers let the sides be. `culprit` is what has no value."""

    finding: Finding
    sample: Sample
    left: float = 0.0
    right: float = 0.0
    allowed: float = 0.0
    culprit: Expr = ZERO

    @property
    def agrees(self) -> bool:
        return self.finding in (Finding.EXACT, Finding.ROUNDED)

    @property
    def refutes(self) -> bool:
        return self.finding in (Finding.DIFFERS, Finding.NO_VALUE)


@dataclass(frozen=True)
class Context:
    """`own` holds what the user's earlier lines have made of their constants and names."""

    glossary: Glossary
    sampler: Sampler
    tolerance: float
    own: Mapping[str, Expr] = field(default_factory=dict)

    def expand(self, equation: Equation) -> Equation:
        return self.glossary.expand(put(equation, self.own))

    def variables(self, equation: Equation) -> list[Quantity]:
        """The probes that it varies with."""
        names = names_of(equation)
        names |= {variable for name in names for variable in self.glossary.fields.get(name, ())}
        return [q for name, q in self.glossary.quantities.items() if name in names and q.role == Role.PROBE]

    def new_constants(self, equation: Equation) -> list[Quantity]:
        """The constants of integration that it brings in. One that is a result of the model's is not among them."""
        found = (q for q in equation.quantities if q.role == Role.ARBITRARY and q.name not in self.own)
        new = [q for q in found if q.name not in self.glossary.problem.quantities]
        return new if self.variables(equation) else []


def span(sample: Sample) -> float:
    """The highest of the problem's temperatures less the lowest."""
    state = sample.state
    names = {*state.system.problem.givens, *state.free, *(n for e in sample.setup.plan for n in e.outputs)}
    found = [sample.values[n] for n in names if state.system.quantities[n].is_temperature and n in sample.values]
    return max(found, default=0.0) - min(found, default=0.0)


class Trial:
    """`samples` may be lent by the trial of a like equation. If `exact`, no number counts as rounded."""

    def __init__(
        self, equation: Equation, context: Context, samples: Sequence[Sample] | None = None, exact: bool = False
    ) -> None:
        self.equation, self.context, self._samples = equation, context, samples
        form, numbers = (equation, ()) if exact else with_stand_ins(equation, context.glossary.problem)
        self.numbers: tuple[Rounded, ...] = numbers
        self._outcomes: list[Outcome] = []
        self.constants = context.new_constants(equation)
        self.tests = self._tests(form)

    def fit(self, equation: Equation) -> dict[str, Expr]:
        """What each new constant stands for."""
        if not self.constants:
            return {}
        hidden = {q.name: Quantity(f"#{q.name}") for q in self.constants}
        expanded = self.context.expand(put(equation, hidden))
        found = fitted(expanded, list(hidden.values()), self.context.variables(equation)[0])
        return {name: found[stand_in.name] for name, stand_in in hidden.items()}

    def _tests(self, equation: Equation) -> list[Equation]:
        if self.constants:
            return constancy(self.fit(equation), self.context.variables(equation))
        return [self.context.expand(instance) for instance in self.context.glossary.instances(equation)]

    @cached_property
    def plain_tests(self) -> list[Equation]:
        """With the rounded numbers as typed."""
        return self._tests(self.equation) if self.numbers else self.tests

    @cached_property
    def samples(self) -> Sequence[Sample]:
        if self._samples is not None:
            return self._samples
        return self.context.sampler.samples(self.plain_tests, [self.equation])

    def _tried(self) -> Iterator[Outcome]:
        """Each sample is tried once, when it is first needed. A costly claim makes do with fewer, if it is smooth."""
        for index, sample in enumerate(self.samples):
            if index == len(self._outcomes):
                if index >= _ENOUGH and share_used() > 0.4 and self._is_smooth():
                    return
                self._outcomes.append(self.at(sample))
            yield self._outcomes[index]

    def _is_smooth(self) -> bool:
        setups = {sample.setup for sample in self.samples}
        links = (link for setup in setups for entry in setup.plan for link in entry.links)
        return len(setups) == 1 and all(len(link.cases) == 1 for link in links)

    @cached_property
    def outcomes(self) -> list[Outcome]:
        return list(self._tried())

    @cached_property
    def fails(self) -> bool:
        return any(outcome.refutes for outcome in self._tried())

    @cached_property
    def holds(self) -> bool:
        """Nothing refutes it, and in every solution enough samples could have."""
        if self.fails:
            return False
        by_setup: dict[object, list[Outcome]] = {}
        for outcome in self.outcomes:
            by_setup.setdefault(outcome.sample.setup, []).append(outcome)
        return bool(by_setup) and all(map(_are_convincing, by_setup.values()))

    def at(self, sample: Sample) -> Outcome:
        for number in self.numbers:
            sample.loose[number.stand_in.name, ()] = number.value
        outcomes = [self._compare(test, sample) for test in self.tests]
        telling = [outcome for outcome in outcomes if outcome.finding != Finding.NOUGHT] or outcomes
        return max(telling, key=lambda outcome: outcome.finding.value)

    def _compare(self, test: Equation, sample: Sample) -> Outcome:
        try:
            left, right = measure(test.lhs, sample), measure(test.rhs, sample)
            if abs(left.number - right.number) > left.error + right.error:
                left, right = measure(test.lhs, sample, careful=True), measure(test.rhs, sample, careful=True)
            gap, error = left.number - right.number, left.error + right.error
            allowed = self._allowed(test, sample, gap) if self.numbers else 0.0
            if abs(gap) > allowed + _CLEAR * error:
                finding = Finding.DIFFERS
            elif abs(gap) > allowed + error:
                finding = Finding.UNCLEAR
            elif (scale := self._scale(test, sample, abs(left.number), error)) <= error:
                finding = Finding.NOUGHT if error >= allowed else Finding.ROUNDED
            elif error > max(_SHARP * scale, 0.1 * allowed):
                finding = Finding.UNCLEAR
            else:
                finding = Finding.EXACT if abs(gap) <= error else Finding.ROUNDED
        except NoValue as fault:
            own = set(test.walk())  # rather than a part of the model that has no value here
            return Outcome(Finding.NO_VALUE if fault.expr in own else Finding.UNCLEAR, sample, culprit=fault.expr)
        except Unclear:
            return Outcome(Finding.UNCLEAR, sample)
        return Outcome(finding, sample, left.number, right.number, allowed)

    @staticmethod
    def _scale(test: Equation, sample: Sample, side: float, error: float) -> float:
        if _SHARP * side > error:
            return side
        return max(abs(measure(term, sample).number) for term in terms_in(test))

    def _allowed(self, test: Equation, sample: Sample, gap: float) -> float:
        """How much of the gap the numbers can close: all by their last digits, and any one by the tolerance."""

        def closes(number: Rounded, change: float) -> float:
            key, found = (number.stand_in.name, ()), [0.0]
            for sign in (1, -1):
                sample.loose[key] = number.value + sign * change
                try:
                    moved = measure(test.lhs, sample).number - measure(test.rhs, sample).number
                    found.append((gap - moved) * (1 if gap > 0 else -1))
                except (Unclear, NoValue):
                    continue
                finally:
                    sample.loose[key] = number.value
            return max(found)

        total = widest = 0.0
        for number in self.numbers:
            tolerated = self.context.tolerance * (span(sample) if number.is_temperature else abs(number.value))
            by_digits = closes(number, number.half)
            total += by_digits
            if tolerated > number.half:
                widest = max(widest, closes(number, tolerated) - by_digits)
        return (total + widest) * (1 + 1e-9)


def _are_convincing(outcomes: Sequence[Outcome]) -> bool:
    if all(outcome.finding == Finding.NOUGHT for outcome in outcomes):
        return True
    agreeing = sum(outcome.agrees for outcome in outcomes)
    noughts = sum(outcome.finding == Finding.NOUGHT for outcome in outcomes)
    return agreeing >= min(_FEWEST_SHARP, len(outcomes)) or (not agreeing and 2 * noughts > len(outcomes))
