"""Where a wrong formula is nevertheless right: on one side of a condition, or in a limit."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from ...derive.step import Prose, prose
from ...solver.links import names_of
from ...symbolic.numeric.evaluation import evaluate, holds
from ...symbolic.numeric.significant_figures import digits
from ...symbolic.parse.temperatures import temperature_weight
from ...symbolic.tree.expression import ZERO, Call, Expr, Less, Neg
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.units.dimension import NONE, TIME
from ..judging.proof import rules_at
from ..judging.sample import Sample
from ..judging.trial import Finding, Outcome, Trial
from ..verdict import Diagnosis

_FEWEST_EACH_SIDE, _MOST_INPUTS = 3, 16
_FACTORS = (2, 5, 15, 50, 300, 3e3, 1e5)
_GOOD = 1e-3


def _inputs(trial: Trial, sample: Sample) -> list[Quantity]:
    state = sample.state
    names = state.inputs_of(names_of(*trial.tests) & set(state.values))
    return [q for name in names if (q := state.system.quantities[name]).role != Role.CONSTANT][:_MOST_INPUTS]


def regimes(trial: Trial) -> Iterator[Diagnosis]:
    """A condition that is true of just those samples at which the claim is right."""
    right, wrong = ([o.sample for o in trial.outcomes if test(o)] for test in (lambda o: o.agrees, lambda o: o.refutes))
    if len(right) < _FEWEST_EACH_SIDE or len(wrong) < 2 or len({sample.setup for sample in (*right, *wrong)}) > 1:
        return
    sample = right[0]
    known = [sample.state.system.quantities[n] for n in sorted(names_of(*trial.tests) & set(sample.state.values))]
    known = list(dict.fromkeys((*_inputs(trial, sample), *known)))
    links = (link for entry in sample.setup.plan for link in entry.links)
    guards = [
        condition for link in links for case in link.cases for condition in case.guard if isinstance(condition, Less)
    ]
    pairs = [
        Less(b, a)
        for a, b in combinations(known, 2)
        if (a.dimension, a.is_temperature) == (b.dimension, b.is_temperature) and a.dimension != NONE
    ]
    for condition in (*guards, *pairs, *(Less(ZERO, q) for q in known if q.range.low < 0)):
        if not all(names_of(condition) <= set(s.values) for s in (*right, *wrong)):
            continue
        inside, outside = ({holds(condition, s.values) for s in samples} for samples in (right, wrong))
        if len(inside) == len(outside) == 1 and inside != outside:
            shown = condition if inside.pop() else Less(condition.rhs, condition.lhs)
            yield Diagnosis("regime", prose("It is right only where {}.", shown))
            return


def relative_error(trial: Trial, outcome: Outcome) -> float:
    """Of a temperature, as a part of its distance from the nearest of the temperatures that it was found from."""
    size = abs(outcome.left)
    if temperature_weight(trial.tests[0].lhs):
        ends = (outcome.sample.values[q.name] for q in _inputs(trial, outcome.sample) if q.is_temperature)
        size = min((abs(outcome.left - end) for end in ends), default=size)
    return abs(outcome.left - outcome.right) / size if size else math.inf


@dataclass(frozen=True)
class _Limit:
    words: Prose
    samples: tuple[Sample, ...]


def _ways(inputs: Sequence[Quantity], sample: Sample) -> Iterator[tuple[Prose, list[dict[str, float]]]]:
    """Each limit, and the values that approach it."""
    values = sample.values
    sizes = [q for q in inputs if q.range.low >= 0 and (q.role != Role.PROBE or q.dimension == TIME)]
    for a, b in combinations(sizes, 2):
        if a.dimension == b.dimension and a.name.partition("_")[0] == b.name.partition("_")[0]:
            steps = [{b.name: values[a.name] + (values[b.name] - values[a.name]) / factor} for factor in _FACTORS]
            yield prose("{} is close to {}", b, a), steps
    for quantity in (q for q in sizes if not q.is_temperature):
        for word, power in (("large", 1), ("small", -1)):
            yield (
                prose(f"{{}} is {word}", quantity),
                [{quantity.name: values[quantity.name] * f**power} for f in _FACTORS],
            )


def _approached(trial: Trial, start: Outcome, steps: list[dict[str, float]]) -> tuple[Sample, ...] | None:
    """The samples along the way, if the error dies away along it."""
    errors, samples = [relative_error(trial, start)], [start.sample]
    for changes in steps:
        sample = trial.context.sampler.sample(start.sample.setup, start.sample.inputs | changes, start.sample.seed)
        outcome = sample and trial.at(sample)
        if not outcome or outcome.finding not in (Finding.DIFFERS, Finding.EXACT, Finding.ROUNDED):
            return None
        errors.append(relative_error(trial, outcome))
        samples.append(outcome.sample)
        if len(errors) > 2 and not errors[-1] <= errors[-2]:
            return None
        if errors[-1] < min(_GOOD, errors[0] / 30):
            return tuple(samples)
    return None


def _group(trial: Trial, limits: Sequence[_Limit]) -> Prose | None:
    """A dimensionless group that most of the limits drive the same way."""
    sample = limits[0].samples[0]
    rules = list(rules_at(sample, names_of(*trial.tests)))
    named = [q for rule in rules for q in rule.source.quantities if q.role == Role.GROUP and q.dimension == NONE]
    calls = (node for rule in rules for node in rule.source.walk() if isinstance(node, Call) and node.name != "ln")
    arguments = [a.operand if isinstance(a, Neg) else a for node in calls for a in node.arguments[-1:] if a.size < 8]
    votes = Counter(
        (group, word)
        for group in dict.fromkeys((*named, *arguments))
        for limit in limits
        if (word := _trend(group, limit.samples))
    )
    for (group, word), count in votes.most_common(1):
        if count > 1 and 2 * count >= len(limits):
            return prose(f"{{}} is {word}", group)
    return None


def _trend(group: Expr, samples: Sequence[Sample]) -> str:
    if not all(names_of(group) <= set(sample.values) for sample in samples):
        return ""
    values = [abs(evaluate(group, sample.values)) for sample in samples]
    if all(b > 1.1 * a for a, b in pairwise(values)):
        return "large"
    return "small" if all(1.1 * b < a for a, b in pairwise(values)) else ""


def approximation(trial: Trial, witness: Outcome, here: str) -> Iterator[Diagnosis]:
    """`here` says where the witness is: with these givens, or in the counter-example."""
    if witness.finding != Finding.DIFFERS or trial.constants or not math.isfinite(relative_error(trial, witness)):
        return
    limits = []
    for words, steps in _ways(_inputs(trial, witness.sample), witness.sample):
        if samples := _approached(trial, witness, steps):
            limits.append(_Limit(words, samples))
    if not limits or relative_error(trial, witness) > 3:
        return
    close = [limit.words for limit in limits if " is close to " in limit.words]
    when = close[0] if close else _group(trial, limits) if len(limits) > 1 else limits[0].words
    if when is not None:
        error = digits(100 * relative_error(trial, witness), 2, pad=False)
        yield Diagnosis(
            "approximation", prose(f"It is an approximation, good where {{}}. {here} it is out by {error} %.", when)
        )
