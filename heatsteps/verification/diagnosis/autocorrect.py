"""Finds the one small change that makes a wrong formula right. Each is tried at every sample before it is believed."""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import chain, islice

from ...solver.links import names_of
from ...symbolic.algebra.elementary import TooLarge, expanded_terms
from ...symbolic.algebra.terms import build
from ...symbolic.calculus.operators import carry_out
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.roots import secant
from ...symbolic.numeric.significant_figures import rounded
from ...symbolic.tree.expression import (
    ONE,
    PI,
    Add,
    Call,
    Div,
    Equation,
    Expr,
    Mul,
    Neg,
    Number,
    Pow,
    call,
    multiply,
    rational,
    sqrt,
    wrap,
)
from ...symbolic.tree.quantity import Role
from ..judging.measuring import NoValue, measure
from ..judging.proof import is_identity, rules_at
from ..judging.sample import Sample, Unclear
from ..judging.trial import Trial
from ..reading.dimensions import is_sound
from ..trees import places, terms_in, unknown
from ..verdict import Diagnosis, Undecided
from . import edits
from .edits import Edit, Swap, edit

_MOST_NAMES, _MOST_TERMS, _LARGEST = 24, 24, 250
_UNKNOWN = unknown("number")
_EXPONENTS = tuple(Fraction(text) for text in ("1", "2", "3", "4", "1/2", "1/3", "1/4", "3/2", "5", "-1", "-1/2"))


def mend(trial: Trial, witness: Sample) -> Diagnosis | None:
    """`witness` is a sample at which the claim fails."""
    mender = _Mender(trial, witness)
    if trial.equation.size > _LARGEST:
        return None
    found = next(filter(mender.works, mender.edits()), None)
    if found is None and not mender.sound:
        found = mender.two_slips()
    return None if found is None else Diagnosis(found.kind, found.words, found.equation.map(_without_ones))


class _Mender:
    def __init__(self, trial: Trial, witness: Sample) -> None:
        self.trial, self.witness, self.equation = trial, witness, trial.equation
        self.sound = is_sound(trial.equation)
        self.samples = [witness, *(sample for sample in trial.samples if sample is not witness)]
        state, glossary = witness.state, trial.context.glossary
        near = names_of(*(rule.source for rule in rules_at(witness, names_of(*trial.plain_tests))), *glossary.governing)
        ranked = sorted((n for n in state.values if n in glossary.quantities), key=lambda name: name not in near)
        self.known = list(
            {q.name: q for q in (*self.equation.quantities, *map(glossary.quantities.get, ranked)) if q}.values()
        )
        self.known = [q for q in self.known if q.role != Role.ARBITRARY][:_MOST_NAMES]

    def edits(self) -> Iterator[Edit]:
        equation, ice_point = self.equation, self.trial.context.glossary.problem.display.ice_point
        return chain(
            edits.kelvins(equation, ice_point),
            edits.signs(equation) if self.sound else (),
            edits.functions(equation),
            self._numbers(),
            edits.radii(equation, self.known) if self.sound else (),
            edits.powers(equation),
            edits.names(equation, self.known, any_dimension=not self.sound),
            self._scaled(equation) if self.sound else (),
            edits.factors(equation, self.known),
            edits.terms(equation, self._model_terms()),
        )

    def works(self, change: Edit) -> bool:
        if change.equation == self.equation or not is_sound(change.equation):
            return False
        if self.trial.constants and not set(self.equation.quantities) <= set(change.equation.quantities):
            return False  # a constant can always be fitted to what is left
        try:
            trial = Trial(change.equation, self.trial.context, self.samples)
            return trial.holds and not is_identity(trial.plain_tests[0], self.witness.values)
        except Undecided:
            return False

    def two_slips(self) -> Edit | None:
        """One that upsets the dimensions, and a factor."""
        for first in islice((change for change in self.edits() if is_sound(change.equation)), 12):
            for second in islice(self._scaled(first.equation), 1):
                if self.works(second):
                    return Edit(first.kind, (*first.words, " ", *second.words), second.equation)
        return None

    def _numbers(self) -> Iterator[Edit]:
        found = [(node, parent, swap) for node, parent, swap in places(self.equation) if _is_number(node, parent)]
        for node, parent, swap in found:
            if isinstance(parent, Pow) and node is parent.exponent:
                values = [*filter(None, [self._solved(swap, node, plain=True)]), *map(wrap, _EXPONENTS)]
                for value in (value for value in values if isinstance(value, Neg) == isinstance(node, Neg)):
                    whole = next(s for n, _, s in places(self.equation) if n is parent)
                    right = parent.base if value == ONE else Pow(parent.base, value)
                    yield edit("exponent", whole(right), "An exponent is wrong: {} should be {}.", parent, right)
            elif self.sound and (number := self._solved(swap, node, plain=False)) is not None:
                yield edit("number", swap(number), "A number is wrong: in {}, {} should be {}.", parent, node, number)

    def _scaled(self, equation: Equation) -> Iterator[Edit]:
        for node, parent, swap in places(equation):
            if not isinstance(parent, Equation | Add | Neg | Call) or isinstance(node, Neg) or not node.quantities:
                continue
            if (factor := self._solved(lambda c, n=node, s=swap: s(c * n), ONE, plain=False)) is None:  # type: ignore[misc]
                continue
            what = (
                ("The right side",) if node is equation.rhs else ("The left side",) if parent is equation else (node,)
            )
            if factor == call("ln", 10) or factor == 1 / call("ln", 10):
                yield edit("logarithm", swap(factor * node), "{} is out by ln 10: log has been taken for ln.", what)
            elif isinstance(factor, Div) and factor.above == ONE:
                yield edit(
                    "factor", swap(_over(node, factor.below)), "{} is too large by a factor of {}.", what, factor.below
                )
            else:
                yield edit("factor", swap(_times(factor, node)), "{} lacks a factor of {}.", what, factor)

    def _solved(self, swap: Swap, old: Expr, plain: bool) -> Expr | None:
        """The number that makes the claim right at the witness, if it is a simple one."""
        equation = swap(_UNKNOWN)
        assert isinstance(equation, Equation)
        with suppress(Unclear, NoValue, OverflowError, ZeroDivisionError):
            try:
                test = Trial(equation, self.trial.context, exact=True).tests[0]
            except Undecided:
                return None

            def gap(value: float) -> float:
                self.witness.loose[_UNKNOWN.name, ()] = value
                return measure(test.lhs, self.witness).number - measure(test.rhs, self.witness).number

            for inverse in (False, True):  # a number below the line is found at once by its reciprocal
                with suppress(Unclear, NoValue, OverflowError, ZeroDivisionError):
                    start = evaluate(old, {}) or 1.0
                    root = secant((lambda u: gap(1 / u)) if inverse else gap, 1 / start if inverse else start)
                    if root:
                        return _simple(1 / root if inverse else root, old, plain, bool(self.trial.numbers))
        return None

    def _model_terms(self) -> list[Expr]:
        """The terms of the equations that the claim is about."""
        glossary, names = self.trial.context.glossary, names_of(*self.trial.plain_tests)
        sources = [*glossary.governing, *(rule.source for rule in rules_at(self.witness, names) if rule.name in names)]
        found = [t for source in sources for node in source.walk() if isinstance(node, Add) for t in terms_in(node)]
        for source in glossary.governing:
            with suppress(TooLarge, ZeroDivisionError):
                opened = (build(term) for term in expanded_terms(carry_out(source.residual, product_rule=True)))
                found += [term for piece in opened for term in terms_in(piece)]
        return list(dict.fromkeys((*found, *(q for q in self.known if q.is_temperature), ONE)))[:_MOST_TERMS]


def _without_ones(expr: Expr) -> Expr:
    expr = expr.map(_without_ones)
    if isinstance(expr, Mul):
        return multiply([factor for factor in expr.factors if rational(factor, decimals=True) != 1])
    return expr.above if isinstance(expr, Div) and expr.below == ONE else expr


def _over(expr: Expr, number: Expr) -> Expr:
    return expr.above / (number * expr.below) if isinstance(expr, Div) else expr / number


def _times(number: Expr, expr: Expr) -> Expr:
    above, below = number.children if isinstance(number, Div) else (number, ONE)
    return above * expr.above / (below * expr.below) if isinstance(expr, Div) else above * expr / below


def _is_number(node: Expr, parent: Expr) -> bool:
    if isinstance(parent, Pow) and node is parent.exponent:
        return rational(node, decimals=True) is not None
    return isinstance(node, Number) and bool(node.value) and type(parent).__name__ not in ("Measured", "At")


def _simple(value: float, old: Expr, plain: bool, roughly: bool) -> Expr | None:
    """As a ratio of small whole numbers, perhaps with π, ln 10 or a root; in place of a decimal, as a decimal."""
    if not 1e-9 < abs(value) < 1e9 or (value < 0 and not plain):
        return None
    if rational(old) is None:
        return rounded(value, 3, pad=False)
    for scale in (ONE, PI, 1 / PI, call("ln", 10), 1 / call("ln", 10), sqrt(2), sqrt(3), sqrt(PI), PI**2)[
        : 1 if plain else None
    ]:
        part = value / evaluate(scale, {})
        ratio = (
            Fraction(part).limit_denominator(12) if abs(part) >= 0.2 else 1 / Fraction(1 / part).limit_denominator(3)
        )
        if math.isclose(ratio, part, rel_tol=0.004 if roughly and scale == ONE else 1e-6):
            if isinstance(scale, Div):
                return wrap(ratio.numerator) / (ratio.denominator * scale.below)
            return ratio.numerator * scale / ratio.denominator if ratio > 0 else wrap(ratio)
    return rounded(value, 3, pad=False) if roughly else None
