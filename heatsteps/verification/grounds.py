"""The argument for a claim that no sample has refuted."""

from ..derive.step import Prose, prose, series
from ..solver.links import names_of
from ..symbolic.numeric.significant_figures import digits
from .diagnosis.correction import right_formula
from .diagnosis.findings import Doctor
from .diagnosis.slips import stated_number
from .judging.draws import is_source
from .judging.proof import argue, hidden_gap, rules_at
from .judging.trial import Finding, Outcome, Trial
from .reading.dimensions import disagreement, is_sound
from .verdict import FAILS, HOLDS, Verdict
from .wording import agreement, value_of

_SINKS_TRIED = 4


def assent(trial: Trial, doctor: Doctor) -> Verdict:
    """One that is right only for the givens is looked at more closely, and may yet fail."""
    agreeing = [outcome for outcome in trial.outcomes if outcome.agrees] or trial.outcomes
    first, names = agreeing[0], names_of(*trial.tests)
    varied = len(agreeing) > len({outcome.sample.setup for outcome in agreeing})
    where = _everywhere(trial) if varied else "for these givens"
    if any(outcome.finding == Finding.ROUNDED for outcome in agreeing) or (
        stated_number(trial.equation) and not varied
    ):
        grounds = tuple(rule.source for rule in rules_at(first.sample, names) if rule.name in names)[:2]
        within = (f"Within the rounding of its numbers, the two sides agree {where}.",)
        return Verdict("", (), HOLDS, within if len(agreeing) > 1 else agreement(trial, first), "checked", grounds)
    general = doctor.in_general(trial)
    if general is not None and general.holds:
        return _in_general(general)
    only = general is not None and general.fails
    if only and (closer := _closer_look(trial, first)):
        return closer
    same = prose("Both sides are {} ", value_of(trial, first, first.left))
    start = ("The two sides agree ",) if varied or trial.constants else same
    return Verdict("", (), HOLDS, (*start, where, ", though other givens would part them." if only else "."), "checked")


def _everywhere(trial: Trial) -> str:
    count = sum(outcome.finding != Finding.UNCLEAR for outcome in trial.outcomes)
    return f"at {count} points across the physical range"


def _in_general(trial: Trial) -> Verdict:
    argument = argue(trial)
    constants = prose("There are values of {} that make it true. ", series(trial.constants)) if trial.constants else ()
    if not argument.proved:
        why = f"The two sides agree, to the precision of the arithmetic, {_everywhere(trial)}."
    elif argument.grounds:
        why = "With the problem's equations put in, algebra makes the two sides the same."
    else:
        why = "It follows by algebra from the definitions of its names."
    method = "proved" if argument.proved else "checked"
    return Verdict("", (), HOLDS, (*constants, why, *_for_a_sink(trial)), method, argument.grounds)


def _closer_look(trial: Trial, first: Outcome) -> Verdict | None:
    if not is_sound(trial.equation, strict=True):
        return Verdict("", (), FAILS, ("Its dimensions disagree. ", *disagreement(trial.equation, strict=True)))
    if not trial.numbers and (gap := hidden_gap(trial.tests[0], first.sample)):
        why = (
            f"It is a very good approximation here, but not exact: the sides differ by {digits(gap, 2)} of their size."
        )
        return Verdict("", (), FAILS, (why,), right=right_formula(trial, first.sample))
    return None


def _for_a_sink(trial: Trial) -> Prose:
    for sample in trial.samples[:_SINKS_TRIED]:
        for name in (name for name in sample.inputs if is_source(sample.state.system.quantities[name])):
            other = trial.context.sampler.sample(
                sample.setup, sample.inputs | {name: -sample.inputs[name]}, sample.seed
            )
            if other and trial.at(other).refutes:
                return prose(
                    " It takes {} to be positive: for a sink it is wrong.", sample.state.system.quantities[name]
                )
    return ()
