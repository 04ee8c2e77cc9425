"""Prunes what can't change any row's fate: tests that signs alone settle, and values that nothing uses."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum

from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import Add, Call, Div, Expr, Less, Mul, Neg, Pow, rational
from ...symbolic.tree.quantity import Quantity, Range
from .stages import Admission, Divisors, Formula, Stage


class Sign(IntEnum):
    """What is sure of a value in every row. Each implies those before it."""

    NOTHING = 0
    DEFINED = 1
    NON_NEGATIVE = 2
    POSITIVE = 3


def _sign_of(number: float) -> Sign:
    return Sign(math.isfinite(number) * (1 + (number >= 0) + (number > 0)))


def _sign_within(span: Range) -> Sign:
    return Sign.POSITIVE if span.low == 0 and not span.includes_low else max(Sign.DEFINED, _sign_of(span.low))


class _Signs:
    def __init__(self, constants: Mapping[str, float], givens: Iterable[Quantity]) -> None:
        self.names = {name: _sign_of(float(value)) for name, value in constants.items()}
        self.names |= {given.name: _sign_within(given.range) for given in givens}
        self.facts: set[tuple[Expr, Expr]] = set()  # the first is less than the second

    def learn(self, conditions: Iterable[Less]) -> None:
        self.facts |= {(condition.lhs, condition.rhs) for condition in conditions if not condition.or_equal}

    def of(self, expr: Expr) -> Sign:
        if isinstance(expr, Quantity):
            return self.names.get(expr.name, Sign.NOTHING) if type(expr) is Quantity else Sign.NOTHING
        if not isinstance(expr, Neg | Add | Mul | Div | Pow | Call):
            return Sign.NOTHING if expr.quantities else _sign_of(evaluate(expr, {}))
        parts = [self.of(child) for child in expr.children]
        least = min(parts)
        match expr:
            case Add(terms=(first, Neg(operand=second))) if (second, first) in self.facts:
                return Sign.POSITIVE
            case Add():
                return max(parts) if least >= Sign.NON_NEGATIVE else least
            case Neg():
                return min(least, Sign.DEFINED)
            case Mul():
                return least
            case Div() if parts[1] == Sign.POSITIVE:
                return least
            case Pow() if (power := rational(expr.exponent)) is not None and abs(power) <= 4:
                return (
                    parts[0] if parts[0] == Sign.POSITIVE or (parts[0] == Sign.NON_NEGATIVE and power > 0) else Sign(0)
                )
        return Sign.NOTHING

    def found_by(self, stage: Formula) -> Sign:
        """Where a link has cases, there may be a row that none of them covers."""
        formulas = stage.link.formulas(stage.name) or ()
        return min(map(self.of, formulas)) if formulas and not stage.link.cases[-1].guard else Sign.NOTHING


def pruned(
    stages: Sequence[Stage], constants: Mapping[str, float], givens: Iterable[Quantity], needed: Iterable[str]
) -> list[Stage]:
    """`needed` are the names that are read after the last stage. Those are always tested."""
    signs, needed, tested = _Signs(constants, givens), set(needed), []
    for stage in stages:
        if isinstance(stage, Formula):
            signs.names[stage.name] = signs.found_by(stage)
        elif isinstance(stage, Divisors):
            stage = Divisors(tuple(divisor for divisor in stage.divisors if signs.of(divisor) < Sign.POSITIVE))
        elif isinstance(stage, Admission):
            doubtful = []
            for name in stage.names:
                span, sign = stage.state.system.quantities[name].range, signs.names.get(name, Sign.NOTHING)
                if (
                    name in needed
                    or span.low not in (0, -math.inf)
                    or span.high < math.inf
                    or sign < _sign_within(span)
                ):
                    doubtful.append(name)
                signs.names[name] = max(sign, _sign_within(span))
            signs.learn(condition for limit in stage.limits for condition in limit.conditions)
            if not doubtful and not stage.limits:
                continue
            stage = replace(stage, names=tuple(doubtful))
        tested.append(stage)
    kept: list[Stage] = []
    for stage in tested[::-1]:
        if not isinstance(stage, Formula) or stage.name in needed:
            needed |= stage.reads
            kept.append(stage)
    return kept[::-1]
