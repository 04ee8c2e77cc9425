"""All that can be said, without guessing, of why a claim fails."""

from collections.abc import Iterator
from functools import cached_property

from ...derive.step import prose, series
from ...solver.links import names_of
from ...solver.search.replay import dependence
from ...symbolic.tree.expression import Measured
from ..judging.profiles import conditions
from ..judging.sampling import Sampler
from ..judging.trial import Context, Outcome, Trial
from ..reading.dimensions import is_sound
from ..verdict import Diagnosis, Undecided
from .autocorrect import mend
from .limits import approximation, regimes
from .slips import Slips, stated_number
from .variants import Variant, other_options, variants_of

_PLAIN_SLIPS = ("sign", "number", "exponent", "name", "inverted", "radius", "logarithm", "celsius", "factor")


def witness_of(trial: Trial) -> Outcome | None:
    """The first sample that refutes it by a margin that shows in print, or failing that by the widest."""
    refuting = [outcome for outcome in trial.outcomes if outcome.refutes]

    def margin(outcome: Outcome) -> float:
        return abs(outcome.left - outcome.right) / (abs(outcome.left) + abs(outcome.right) or 1e-300)

    plain = (outcome for outcome in refuting if margin(outcome) > 2e-3 or not (outcome.left or outcome.right))
    return next(plain, max(refuting, key=margin, default=None))


class Doctor:
    """Keeps what the diagnoses of one problem's claims share."""

    def __init__(self, sampler: Sampler) -> None:
        self.sampler, self.problem = sampler, sampler.problem

    @cached_property
    def _general(self) -> Sampler:
        return Sampler(self.sampler.glossary, general=True) if self.problem.givens else self.sampler

    @cached_property
    def _variants(self) -> list[Variant]:
        return variants_of(self.problem)

    def in_general(self, trial: Trial) -> Trial | None:
        """The claim with the givens left as symbols, if that means anything and can be sampled."""
        if not self.problem.givens:
            return trial
        if trial.equation.has(Measured) or stated_number(trial.equation):
            return None
        context = trial.context
        general = Trial(trial.equation, Context(context.glossary, self._general, context.tolerance, context.own))
        try:
            return general if general.samples else None
        except Undecided:
            return None

    def diagnose(self, trial: Trial, witness: Outcome | None) -> Iterator[Diagnosis]:
        """`witness` is None for a claim that fails by its dimensions alone."""
        if witness is not None and (found := list(self._by_the_givens(trial, witness))):
            yield found[0]
            return
        if stated_number(trial.equation) and self.problem.givens:
            slip = next(Slips(trial, witness).found(), None) if witness and is_sound(trial.equation) else None
            yield from [slip] if slip else other_options(trial, self._variants) if witness else ()
            return
        yield from self._of_a_formula(trial, witness)

    def _by_the_givens(self, trial: Trial, witness: Outcome) -> Iterator[Diagnosis]:
        state = witness.sample.state
        right = [outcome.sample.setup for outcome in trial.outcomes if outcome.agrees]
        if not state.free and right and len({outcome.sample.setup for outcome in trial.outcomes}) > 1:
            kind = "rows of the lists" if self.problem.is_table else "solutions that the givens allow"
            count = len({sample.setup for sample in trial.samples})
            yield Diagnosis("solution", (f"It is right for {len(set(right))} of the {count} {kind}, but not for all.",))
        stated = stated_number(trial.equation)
        if stated and self.problem.givens and state.free:
            names = names_of(*trial.tests) & set(state.values)
            free = {name for found in dependence(state, names).values() for name in found}
            quantities = [state.system.quantities[name] for name in state.free if name in free]
            if quantities == [stated[0]]:
                yield Diagnosis("open", prose("Nothing in the problem fixes {}.", stated[0]))
            elif quantities:
                yield Diagnosis(
                    "open", prose("The givens don't fix {}: it depends on {}.", stated[0], series(quantities))
                )

    def _of_a_formula(self, trial: Trial, witness: Outcome | None) -> Iterator[Diagnosis]:
        general = self.in_general(trial) or trial
        if found := list(regimes(general) if witness else ()):
            yield from found
            return
        failure = witness_of(general)
        mended = mend(general, failure.sample if failure else general.samples[0])
        yield from filter(None, [mended])
        if witness is None:
            return
        yield from conditions(general)
        if mended is None or mended.kind not in _PLAIN_SLIPS:
            yield from approximation(
                trial, witness, "With these givens" if self.problem.givens else "In the counter-example"
            )
        if mended is None or mended.kind not in ("sign", "inverted", "radius", "celsius", "logarithm"):
            yield from other_options(trial, self._variants)
