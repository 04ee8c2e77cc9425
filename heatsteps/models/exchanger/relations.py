"""Offers an arrangement's ε-NTU relation to the solver, with its limits and its inverse."""

from collections.abc import Sequence
from dataclasses import replace

from ...modelling import Case, Prose, Step, Study, prose
from ...modelling.maths import INFINITY, ONE, ZERO, Expr, Less
from ...modelling.quantities import Quantity
from .groups import equal
from .quantities import COLD, HOT, NTU, C_min, C_r, F, R, dT_mean, effectiveness, effectiveness_max

BALANCED, UNLIMITED = equal(C_r, ONE), equal(C_r, ZERO)
_SIZES = {"A", "U", "UA", "NTU", "h_hot", "h_cold", "L_tube", "A_x"}


def size_matters(d: Study) -> bool:
    return not _SIZES.isdisjoint(d.setting.mentioned)


def is_charted(d: Study) -> bool:
    """Whether a given F, as read from a chart, stands in for the arrangement's own relation."""
    correctable = d.options["arrangement"] != "parallel" and d.options["phase_change"] == "none"
    return correctable and F.name in d.setting.given and (size_matters(d) or d.mentions(dT_mean))


def gradient(d: Study, balance: Step, derivative: Expr, over: Expr) -> Step:
    """A stream's gradient, from its balance on an element."""
    with d.folded():
        expanded = d.taylor(balance, "To first order,")
    return d.solve_for(expanded, derivative, prose("Expand to first order, and divide by {}:", over))


def at_zero_ratio(d: Study, step: Step) -> Step:
    text = prose("As {} tends to 0, which is what a change of phase amounts to, {} becomes", C_r, step)
    return d.limit(step, C_r, 0, text)


def inverted(d: Study, step: Step, form: Expr | None = None, where: Prose = ()) -> Step:
    """The relation solved for NTU, and set in `form`."""
    text = prose(
        "{} the size for a duty, solve {} for {}:",
        prose("Where {}, to find", where) if where else ("To find",),
        step,
        NTU,
    )
    with d.folded():
        solved = d.solve_for(step, NTU, "Rearrange:")
    return d.box(d.recast(solved, NTU.equals(solved.rhs if form is None else form), text))


def ceiling(d: Study, step: Step, units: Quantity = NTU, name: Quantity = effectiveness_max) -> Step:
    """The effectiveness that no amount of area passes."""
    with d.folded():
        limit = d.limit(step, units, INFINITY, prose("Let {} grow without limit:", units))
    return d.specialise(limit, {step.lhs: name}, prose("However large {} is, {} stays below", units, step), "as-is")


def _recognise_balance(d: Study, cases: Sequence[Case]) -> None:
    """The limit for equal capacity rates no longer holds C_r, so it can't be solved for it."""
    for limit in (case.step for case in cases if case.guard == BALANCED and case.step.lhs == effectiveness):
        with d.aside():
            step = d.define(C_r.equals(ONE), "The capacity rates are equal:")
        reason = prose("The givens satisfy {}. ", limit.equation)
        d.offer_cases([Case(step, equal(limit.lhs, limit.rhs), reason)], 0)


def offer_relation(d: Study, cases: Sequence[Case]) -> None:
    if is_charted(d):
        return
    if d.gives(NTU) and d.gives(effectiveness) and not d.gives(C_r):
        _recognise_balance(d, cases)
    last = cases[-1]
    if d.setting.given and not (size_matters(d) or last.guard or d.mentions(F)):
        # The duty may be the limit that unlimited area reaches. With a guard, finding no NTU is not a fault.
        last = replace(last, guard=(Less(ZERO, last.step.lhs),))
    d.offer_cases([*cases[:-1], last])
    d.conclusions += [case.step for case in cases if case.step in d.boxed]


def offer_both_ways(d: Study, cases: Sequence[Case], forms: Sequence[Expr | None] = ()) -> None:
    """ε from NTU in each case, and NTU from ε, which is set in that case's form."""
    offer_relation(d, cases)
    inverses = zip(cases, forms or [None] * len(cases), strict=True)
    offer_relation(d, [replace(case, step=inverted(d, case.step, form, _where(case))) for case, form in inverses])


def _where(case: Case) -> Prose:
    """The condition of a case, so that one inverse is told from another."""
    named = {
        BALANCED: C_r.equals(1), UNLIMITED: C_r.equals(0),
        (Less(ONE, R, True),): HOT.C.equals(C_min), (Less(R, ONE),): COLD.C.equals(C_min),
    }  # fmt: skip
    return (named[case.guard],) if case.guard in named else ()
