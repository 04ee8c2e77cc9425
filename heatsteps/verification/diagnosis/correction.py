"""The right result to set beside a claim that fails."""

from contextlib import suppress

from ...solver.links import names_of
from ...symbolic.algebra.elementary import TooLarge
from ...symbolic.algebra.simplify import simplest
from ...symbolic.tree.expression import At, Equation, Expr, Integral, Numerical
from ...symbolic.tree.quantity import Quantity, Role
from ..judging.proof import rules_at
from ..judging.sample import Sample, Unclear
from ..judging.slopes import Differenced
from ..judging.trial import Trial
from ..trees import has_calculus, order_of, put

_LONGEST = 90


def right_formula(trial: Trial, sample: Sample) -> Equation | None:
    """What the claim's subject really is, as nearly as may be in the claim's own names.

    It may belong to this sample's regime, but not to just one root of an equation.
    """
    found = _at_sample(trial, sample)
    if found is None or trial.constants or has_calculus(found):
        return found
    in_pieces = any(rule.in_pieces for rule in rules_at(sample, names_of(found)))
    return found if in_pieces or not Trial(found, trial.context, exact=True).fails else None


def _at_sample(trial: Trial, sample: Sample) -> Equation | None:
    typed, glossary = trial.equation, trial.context.glossary
    if trial.constants:
        return next(
            (rule.source for rule in rules_at(sample, names_of(*trial.tests)) if rule.name in glossary.fields), None
        )
    test = trial.plain_tests[0]
    if any(name in glossary.fields for name in names_of(test) & names_of(*glossary.governing)):
        return max(glossary.governing, key=lambda equation: len(names_of(equation) & names_of(test)))
    for shown, side, other in ((typed.lhs, test.lhs, test.rhs), (typed.rhs, test.rhs, test.lhs)):
        with suppress(Unclear, TooLarge, ZeroDivisionError):
            found = _opened(side, names_of(other), sample) if order_of(side) < 2 else None
            if found and (found.size == 1 or Trial(Equation(shown, found), trial.context, [sample], exact=True).holds):
                return Equation(shown, found)
    sources = (rule.source for rule in rules_at(sample, names_of(test)) if rule.name in names_of(test))
    return None if has_calculus(test) else next(sources, None)


def _opened(side: Expr, kept: frozenset[str], sample: Sample) -> Expr | None:
    found = start = sample.slopes.worked(side) if has_calculus(side) else side
    if found.has(At, Integral, Differenced):
        return None
    first = start == side
    for rule in rules_at(sample, names_of(found), natural=True):
        quantity: Quantity = sample.state.system.quantities[rule.name]
        if rule.name not in names_of(found) or (not first and (rule.name in kept or quantity.role == Role.GROUP)):
            continue
        if rule.formula is None or rule.formula.has(Numerical):
            if first:
                return None
            continue
        longer = put(found, {rule.name: rule.formula})
        if first or longer.size <= _LONGEST:
            found, first = longer, False
    return None if first or found.size > 3 * _LONGEST else found if found.size < 4 else _neat(found, side)


def _neat(found: Expr, side: Expr) -> Expr:
    """A model's own formula is already in its textbook form."""
    simple = simplest(found)
    return simple if simple.size < found.size - 2 or not isinstance(side, Quantity) else found
