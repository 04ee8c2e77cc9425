"""From the records of correlations to steps: which applies where and why, and the tests of its range."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...equations.convection import Nu, Pr, Pr_s, mu_s
from ...equations.correlations import Band, Correlation, Span, suitable
from ...equations.correlations.record import PRANDTL_FACTOR, SIEDER_TATE_FACTOR, VISCOSITY_FACTOR, chained
from ...modelling import Case, ProblemError, Prose, Step, Study, listed, prose, series
from ...modelling.maths import ONE, ZERO, Expr, Less, Mul, multiply
from ...modelling.quantities import Quantity

_WALL_FACTORS = {PRANDTL_FACTOR: Pr_s, SIEDER_TATE_FACTOR: mu_s, VISCOSITY_FACTOR: mu_s}
_PRANDTL_SLACK = 0.03  # a bound of 0.7 is meant to take in air, which tables put as low as 0.68


@dataclass(frozen=True)
class Choice:
    """A record, the conditions under which it is used, and what those mean: "the flow is laminar"."""

    record: Correlation
    guard: tuple[Less, ...] = ()
    regime: str = ""


def records(d: Study, gives: Quantity = Nu, **situation: str) -> Mapping[str, Correlation]:
    return suitable({**d.options, **situation}, gives)


def named(d: Study, **situation: str) -> Correlation:
    """The record that the option `correlation` names."""
    name, found = d.options["correlation"], records(d, Nu, **situation)
    if name not in found:
        remedy = f"With these options choose {listed(['auto', 'given', *found], 'or')}."
        raise ProblemError(
            f'{name} is not a correlation for this flow = "{d.options["flow"]}".', remedy, key="correlation"
        )
    return found[name]


def is_survey(d: Study) -> bool:
    """With nothing given or asked every case is shown, so each is worded as one of a list."""
    return not d.setting.mentioned


def warn(d: Study, words: str, about: Step) -> None:
    """Warn whenever a step is used."""
    d.test(Less(ONE, ZERO), unmet=words, about=about)


def offer_choices(d: Study, choices: Sequence[Choice], **kind: Any) -> list[Step]:
    """Offer one relation, with a case for each band of each choice. The last is taken when no other is."""
    cases: list[Case] = []
    for choice in choices:
        for band in choice.record.bands:
            listed_before = cases if is_survey(d) else []
            if not any(case.guard and {*case.guard} <= {*choice.guard, *band.when} for case in listed_before):
                cases.append(_case(d, choice, band, bool(listed_before)))
    if (
        cases and cases[-1].guard and not kind.get("piecewise")
    ):  # so that a value out of reach is refused, not left open
        cases.append(Case(cases[-1].step))
    if cases:
        d.offer_cases(cases, **kind)
    return list(dict.fromkeys(case.step for case in cases))


def offer_table(d: Study, record: Correlation) -> None:
    """A value read from a table, which a given replaces."""
    d.declare(record.gives)
    meaning, cases = record.gives.meaning, []
    for band in record.bands:
        with d.aside():
            text = f"{meaning[0].upper()}{meaning[1:]}, from the {record.cited}:"
            step = d.empirical(record.gives.equals(band.formula), text, record.source)
        cases.append(Case(step, band.when))
        for span in record.ranges:
            _test_range(d, record, span, step, quiet=True)
    if record.gives.name not in d.setting.given:
        d.offer_cases(cases)


def _case(d: Study, choice: Choice, band: Band, follows: bool) -> Case:
    record, guard = choice.record, (*choice.guard, *band.when)
    dropped = [factor for factor in band.formula.walk() if factor in _WALL_FACTORS and _lacks(d, _WALL_FACTORS[factor])]
    cited = follows and band is not record.bands[0] and not choice.regime
    text = prose("Where {},", _in_words(guard)) if cited else _introduction(choice, guard, follows)
    step = d.empirical(record.gives.equals(_without(band.formula, dropped)), text, record.source)
    for span in record.ranges:
        _test_range(d, record, span, step)
    for name in (_WALL_FACTORS[factor].name for factor in dropped):
        words = f"{name} is not given, so the {record.title} is used without its factor for the wall's temperature."
        warn(d, f"{words} That is close for a gas, but not for a liquid: give {name}, or name the fluid.", step)
    reason = prose("Here {}" + f", so {choice.regime}" * bool(choice.regime) + ". ", _in_words(guard)) if guard else ()
    return Case(step, guard, reason)


def _lacks(d: Study, wall_property: Quantity) -> bool:
    return bool(d.setting.given) and not d.options["fluid"] and not d.mentions(wall_property)


def _without(formula: Expr, factors: Sequence[Expr]) -> Expr:
    formula = formula.map(lambda part: _without(part, factors))
    return multiply([f for f in formula.factors if f not in factors]) if isinstance(formula, Mul) else formula


def _introduction(choice: Choice, guard: tuple[Less, ...], follows: bool) -> Prose:
    """Why this correlation, whose it is, and where it holds."""
    record, regime = choice.record, choice.regime
    use = f"the {record.cited}"
    if guard:
        lead = prose("Where {}, " + (f"{regime}. Use {use}" if regime else f"use {use}"), _in_words(guard))
    elif follows and regime:
        lead = (f"Otherwise {regime}. Use {use}",)
    else:
        lead = (f"{regime[0].upper()}{regime[1:]}, so use {use}" if regime else f"Use {use}",)
    if record.ranges:
        lead = prose(
            "{}, which holds for {}", lead, _in_words([c for span in record.ranges for c in span.conditions()])
        )
    return (*lead, f". {record.note}:" if record.note else ":")


def _in_words(conditions: Sequence[Less]) -> Prose:
    return series(chained(conditions))


def _test_range(d: Study, record: Correlation, span: Span, step: Step, quiet: bool = False) -> None:
    name, rough = span.group.name, span.group == Pr
    d.declare(span.group)
    d.test(
        *span.conditions(_PRANDTL_SLACK * rough),
        met="" if quiet else f"{{{name}}} is within the range of the {record.title}, {'about ' * rough}{span}.",
        unmet=f"{{{name}}} is outside the range of the {record.title}, {span}, so the result is an extrapolation.",
        about=step,
    )
