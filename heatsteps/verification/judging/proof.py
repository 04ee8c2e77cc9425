"""Why a claim holds: the equations that turn it into an identity, and whether algebra confirms that."""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ...solver.links import Link, mismatch, names_of
from ...solver.state import Assignment, Loop
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import At, Binding, Equation, Expr, Numerical
from ...symbolic.tree.quantity import Quantity
from ..trees import has_calculus, put
from .sample import Sample, Unclear
from .slopes import Differenced
from .trial import Trial

_LARGEST, _LARGEST_IMPLICIT, _LARGEST_EXACT = 1200, 150, 20_000


@dataclass(frozen=True)
class Rule:
    """`name` is `formula`, by `source`. With no formula, `source` fixes it implicitly."""

    name: str
    formula: Expr | None
    source: Equation
    in_pieces: bool


@dataclass(frozen=True)
class Argument:
    grounds: tuple[Equation, ...]
    proved: bool = False


def rules_at(sample: Sample, names: frozenset[str], natural: bool = False) -> Iterator[Rule]:
    """How each name was found, last first."""

    def rule(name: str, link: Link, explicit: bool) -> Rule:
        case = link.active(sample.values) or link.cases[0]
        formulas = link.formulas(name) if explicit else None
        return Rule(
            name, formulas[link.cases.index(case)] if formulas else None, case.step.equation, len(link.cases) > 1
        )

    state = sample.setup.natural if natural and sample.setup.natural else sample.state
    for entry in reversed(state.plan(names & set(state.values))):
        if all(name in sample.values for name in (*entry.inputs, *entry.outputs)):
            chain = entry.chain[::-1] if isinstance(entry, Loop) else (entry,)
            yield from (rule(a.name, a.link, True) for a in chain)
            if not isinstance(entry, Assignment):
                yield from (rule(name, link, False) for name, link in zip(entry.tears, entry.residuals, strict=False))


def is_identity(equation: Equation, values: Mapping[str, float]) -> bool:
    """Whether it seems to hold with each of its names moved on its own."""
    if has_calculus(equation) and equation.has(At, Differenced) or not names_of(equation) <= set(values):
        return False
    draw = random.Random(0)
    try:
        difference, size = mismatch(
            equation, {n: values[n] * draw.uniform(0.97, 0.99) for n in sorted(names_of(equation))}
        )
    except TypeError:  # a derivative has no value without a sample
        return False
    return abs(difference) <= 1e-11 * size


def _algebraic(expr: Expr, sample: Sample, used: list[Rule]) -> Expr:
    """With derivatives and values at a point worked out from the profile."""
    if not has_calculus(expr):
        return expr
    expr = sample.slopes.worked(expr)
    if not isinstance(expr, At):
        return expr.map(lambda child: _algebraic(child, sample, used)) if not isinstance(expr, Binding) else expr
    inside, natural = _algebraic(expr.operand, sample, used), sample.setup.natural
    for rule in rules_at(sample, names_of(inside), natural=True):
        if natural and rule.name in names_of(inside) and expr.variable.name in natural.inputs_of([rule.name]):
            if rule.formula is None or inside.size > _LARGEST:
                raise Unclear
            inside = put(inside, {rule.name: rule.formula})
            used.append(rule)
    if any(name.partition("'")[0] in sample.setup.fields for name in names_of(inside)):
        raise Unclear
    return put(inside, {expr.variable.name: expr.point})


def argue(trial: Trial) -> Argument:
    """For a claim that every sample has borne out exactly."""
    sample = next((outcome.sample for outcome in trial.outcomes if outcome.agrees), trial.samples[0])
    arguments = [_argue(test, sample, trial) for test in trial.plain_tests]
    grounds = tuple(dict.fromkeys(equation for argument in arguments for equation in argument.grounds))
    return Argument(grounds, all(argument.proved for argument in arguments))


def _argue(test: Equation, sample: Sample, trial: Trial) -> Argument:
    rules = list(rules_at(sample, names_of(test), natural=True))
    direct = [rule for rule in rules if rule.name in names_of(test)]
    governing = trial.context.glossary.governing
    governing = governing if any(name in sample.setup.fields for name in names_of(test) & names_of(*governing)) else ()
    unproved = Argument(governing or tuple(rule.source for rule in direct[::-1]))
    used = [r for r in direct if has_calculus(test) and r.name in sample.setup.fields]
    try:
        left, *premises = (_algebraic(equation, sample, used) for equation in (test, *governing))
    except Unclear:
        return unproved
    implicit: list[Rule] = []
    for rule in rules_at(sample, names_of(left, *premises), natural=True):
        assert isinstance(left, Equation)
        if is_identity(left, sample.values):
            break
        if rule.name in names_of(left, *premises):
            used.append(rule)
            if rule.formula is None:
                implicit.append(rule)
                premises.append(rule.source)
            else:
                left, *premises = (put(equation, {rule.name: rule.formula}) for equation in (left, *premises))
            if max(equation.size for equation in (left, *premises)) > _LARGEST:
                return unproved
    assert isinstance(left, Equation)
    grounds = tuple(dict.fromkeys((*governing, *(rule.source for rule in used))))
    if any(rule.in_pieces for rule in used) or any(e.has(Numerical, Binding, Differenced) for e in (left, *premises)):
        return Argument(grounds)
    return Argument(grounds, _is_proved(left, [] if is_identity(left, sample.values) else premises))


def _is_proved(equation: Equation, premises: list[Expr]) -> bool:
    from ...derive.checker.kernel import entails, is_identically_zero
    from ...symbolic.sympy.bridge import ranged_symbol, to_sympy

    quantities: dict[str, Quantity] = {q.name: q for e in (equation, *premises) for q in e.quantities}
    if premises and (len(premises) > 4 or max(e.size for e in (equation, *premises)) > _LARGEST_IMPLICIT):
        return False
    target, *residuals = (
        to_sympy(e.children[0] - e.children[1], lambda q: ranged_symbol(quantities[q.name]))
        for e in (equation, *premises)
    )
    return entails(residuals, target, quantities.values()) == "proved" if residuals else is_identically_zero(target)


def hidden_gap(test: Equation, sample: Sample) -> float:
    """At 40 digits, the part by which the sides differ beyond what the givens' own rounding explains; else 0."""
    try:
        opened = _algebraic(test, sample, [])
    except Unclear:
        return 0.0
    for rule in rules_at(sample, names_of(opened)):
        if rule.name in names_of(opened):
            if rule.formula is None or opened.size > _LARGEST_EXACT:
                return 0.0
            opened = put(opened, {rule.name: rule.formula})
    assert isinstance(opened, Equation)
    if opened.has(Numerical, Binding, Differenced) or not names_of(opened) <= set(sample.values) - set(
        sample.state.sources
    ):
        return 0.0
    if any(getattr(node, "unit", None) and not isinstance(node, Quantity) for node in opened.walk()):
        return 0.0
    values, residual = sample.values, opened.lhs - opened.rhs
    gap, size = evaluate(residual, values, exact=True), mismatch(opened, values)[1]
    nudged = (evaluate(residual, values | {n: values[n] * (1 + 1e-13)}, exact=True) for n in names_of(opened))
    explained = sum(abs(other - gap) for other in nudged) + 1e-32 * size
    return abs(gap) / size if abs(gap) > explained and math.isfinite(gap) else 0.0
