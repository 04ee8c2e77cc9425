"""The sentences and numbers in which a verdict is given."""

import dataclasses
import math

from ..derive.step import Prose, prose
from ..solver.links import names_of
from ..symbolic.numeric.significant_figures import digits
from ..symbolic.parse.temperatures import temperature_weight
from ..symbolic.tree.expression import Equation, Expr, Measured
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.unit import Unit, usual_unit
from .diagnosis.slips import stated_number
from .judging.trial import Finding, Outcome, Trial
from .reading.dimensions import dimension_of

_MOST_VALUES = 16


def value_of(trial: Trial, outcome: Outcome, value: float) -> Measured:
    """A side's value, in the claim's own unit, with enough figures to tell it from the other side's."""
    equation, display = trial.equation, trial.context.glossary.problem.display
    stated = stated_number(equation)
    subject = stated[0] if stated else equation.lhs if equation.lhs.quantities else equation.rhs
    dimension = dimension_of(subject)
    kind = Quantity(
        "", unit=usual_unit(dimension) if dimension else None, is_temperature=temperature_weight(subject) == 1
    )
    typed = [node.unit for node in (stated[1].walk() if stated else ()) if isinstance(node, Measured)]
    unit = next((u for u in typed if u.dimension == dimension), None)
    if isinstance(subject, Quantity) and subject.unit is not None:
        kind = subject
    if unit is None:
        unit = display.typed.get(kind.name, display.unit(kind))
    left, right = (display.number(kind, side, unit) for side in (outcome.left, outcome.right))
    apart = abs(left - right) / (max(abs(left), abs(right)) or 1)
    figures = min(2 - math.floor(math.log10(apart)), 13) if outcome.refutes and apart else 0
    return dataclasses.replace(display, figures=max(display.figures, figures)).measured(kind, value, unit)


def example_of(trial: Trial, outcome: Outcome) -> tuple[Equation, ...]:
    """The values, beyond the givens, that a counter-example consists of."""
    sample, glossary = outcome.sample, trial.context.glossary
    state, display = sample.state, glossary.problem.display
    names = names_of(*trial.tests)
    inputs = set(state.inputs_of(names & set(state.values)))
    listed = [name for name, given in glossary.problem.givens.items() if given.is_list and name in inputs]
    shown = [state.system.quantities[name] for name in (*listed, *state.free) if name in inputs]
    found: list[Equation] = [q.equals(display.measured(q, sample.values[q.name], exact=True)) for q in shown]
    sample.touched = []
    trial.at(sample)
    touched, sample.touched = dict.fromkeys(sample.touched), None
    for name, place in (key for key in touched if not key[0].startswith("#") and not key[1]):
        written: Expr | None = glossary.quantities.get(name) or sample.slopes.written.get(name)
        if written is not None:
            dimension = dimension_of(written)
            unit = None if dimension is None else usual_unit(dimension)
            kind = written if isinstance(written, Quantity) else Quantity("", unit=unit)
            found.append(written.equals(display.measured(kind, sample.loose[name, place], exact=True)))
    return tuple(found[:_MOST_VALUES])


def refutation(trial: Trial, outcome: Outcome) -> Prose:
    """What goes wrong at the counter-example."""
    equation = trial.equation
    if outcome.finding == Finding.NO_VALUE:
        return prose("{} has no real value.", outcome.culprit)
    if trial.constants:
        names = prose(" and ".join(["{}"] * len(trial.constants)), *trial.constants)
        return prose("No constant {} can make it true: what fits at one point doesn't fit beside it.", names)
    left, right = (value_of(trial, outcome, value) for value in (outcome.left, outcome.right))
    if stated := stated_number(equation):
        true = left if stated[0] is equation.lhs else right
        words = prose("The problem gives {}, not {}", stated[0].equals(true), stated[1])
        return (*words, *_shortfall(trial, outcome))
    return (*prose("The left side is {} and the right side is {}", left, right), *_shortfall(trial, outcome))


def _amount(trial: Trial, outcome: Outcome, difference: float) -> str:
    """Between temperatures in degrees; any other as a part of the stated number, or of the left side."""
    if any(number.is_temperature for number in trial.numbers) or temperature_weight(trial.equation.lhs) == 1:
        unit: Unit = value_of(trial, outcome, outcome.left).unit
        return f"{digits(difference / unit.factor, 2, pad=False)} {unit.text}"
    stated = stated_number(trial.equation)
    size = abs(outcome.right if stated and stated[0] is trial.equation.lhs else outcome.left)
    return f"{digits(100 * difference / size, 2, pad=False)} %" if difference < 0.5 * size else ""


def _shortfall(trial: Trial, outcome: Outcome) -> Prose:
    gap, allowed = (_amount(trial, outcome, d) for d in (abs(outcome.left - outcome.right), outcome.allowed))
    if not gap or not (trial.numbers or stated_number(trial.equation)):
        return (".",)
    if not trial.numbers:
        return (f": out by {gap}. A whole number with no unit is exact; write a rounded one with a decimal point.",)
    return (f": out by {gap}, where rounding allows {allowed}.",)


def agreement(trial: Trial, outcome: Outcome) -> Prose:
    """For a claim with rounded numbers, at the one solution."""
    left, right = (value_of(trial, outcome, value) for value in (outcome.left, outcome.right))
    gap, allowed = (_amount(trial, outcome, d) for d in (abs(outcome.left - outcome.right), outcome.allowed))
    margin = (
        f" It is out by {gap}, where rounding allows {allowed}."
        if gap and allowed and outcome.finding == Finding.ROUNDED
        else ""
    )
    if stated := stated_number(trial.equation):
        return prose(
            "The problem gives {}." + margin, stated[0].equals(left if stated[0] is trial.equation.lhs else right)
        )
    return prose("The left side is {} and the right side is {}." + margin, left, right)
