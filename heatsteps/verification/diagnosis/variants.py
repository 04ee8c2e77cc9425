"""The same claim under the model's other options: another tip, a sphere, parallel flow."""

import dataclasses
import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from ...derive.step import prose
from ...errors import HeatstepsError
from ...problem.problem import Part, Problem
from ...solver.links import names_of
from ...symbolic.tree.expression import ZERO, Equation
from ...symbolic.tree.quantity import Quantity, Role
from ..judging.measuring import NoValue, measure
from ..judging.sample import Unclear
from ..judging.sampling import Sampler
from ..judging.trial import Context, Trial
from ..reading.glossary import Glossary
from ..trees import terms_in, with_leaves
from ..verdict import Diagnosis, Undecided

_MOST = 24


class Variant:
    """The problem with one option of one part changed."""

    def __init__(self, problem: Problem, part: Part, option: str, value: Any) -> None:
        self.problem, self.part, self.option, self.value = problem, part, option, value

    @property
    def setting(self) -> str:
        value = self.value[0] if isinstance(self.value, tuple) and len(self.value) == 1 else self.value
        return f"{self.part.name}.{self.option} = {json.dumps(value)}".lstrip(".")

    @cached_property
    def samplers(self) -> tuple[Sampler, Sampler] | None:
        """A quick one and a full one; none if these options don't suit the model or the problem's equations."""
        problem, part = self.problem, self.part
        assert part.model is not None
        options = {**part.study.options, self.option: self.value}
        try:
            study = part.model.study(dataclasses.replace(part.study.setting, options=options))
        except HeatstepsError:
            return None
        prefix = f"{part.name}." * bool(part.name)
        names = {n: part.names.get(n) or q.but(name=prefix + n) for n, q in study.quantities.items()}
        names |= {n: q for n, q in study.quantities.items() if not part.name and q.unit is not None}
        own = {quantity.name for quantity in part.names.values() if quantity.role != Role.OWN}
        quantities = {n: q for n, q in problem.quantities.items() if n not in own} | {q.name: q for q in names.values()}
        if not names_of(*(step.equation for step in problem.equations)) <= set(quantities):
            return None
        constants = {**problem.constants, **{names[name].name: value for name, value in study.constants.items()}}
        constants |= {
            n: q.typical
            for n, q in quantities.items()
            if q.role == Role.CONSTANT and n not in (*constants, *problem.givens)
        }
        changed = dataclasses.replace(
            problem,
            parts=tuple(dataclasses.replace(p, study=study, names=names) if p is part else p for p in problem.parts),
            quantities=quantities,
            givens={name: given for name, given in problem.givens.items() if name in quantities},
            constants={name: value for name, value in constants.items() if name in quantities},
        )
        glossary = Glossary(changed)
        return Sampler(glossary, count=0), Sampler(glossary)

    def trial(self, equation: Equation, like: Context) -> Trial | None:
        """The claim's trial here, if it has all the claim's names and the claim is not plainly wrong."""
        if self.samplers is None:
            return None
        glossary, names = self.samplers[0].glossary, names_of(equation) - set(like.own)
        missing = {name for name in names if name not in glossary.quantities}
        if any(q.role != Role.ARBITRARY for q in equation.quantities if q.name in missing):
            return None
        if any(
            q.dimension != glossary.quantities[q.name].dimension
            for q in equation.quantities
            if q.unit and q.name in names - missing
        ):
            return None

        def here(quantity: Quantity) -> Quantity:
            return glossary.quantities.get(quantity.name, quantity)

        quick, full = (
            Trial(with_leaves(equation, here), Context(glossary, sampler, like.tolerance, like.own))
            for sampler in self.samplers
        )
        return None if quick.fails else full


def variants_of(problem: Problem) -> list[Variant]:
    """Assumptions, where a model has them, are tried in every combination; any other option one value at a time."""
    found = []
    for part in (part for part in problem.parts if part.model is not None):
        assert part.model is not None
        for option in part.model.options:
            seen = [part.study.options[option.name]]
            for value in seen:
                new = [other for other in option.others(value) if other not in seen]
                if value is seen[0] or (part.study.governing and isinstance(value, tuple) and len(seen) < _MOST):
                    seen += list(dict.fromkeys(new))
            counted = isinstance(seen[0], int) and not isinstance(seen[0], bool)
            numbered = any(isinstance(v, tuple) and v and isinstance(v[0], int) for v in seen)
            found += [Variant(problem, part, option.name, value) for value in seen[1:] if not (counted or numbered)]
    return found


def other_options(trial: Trial, variants: list[Variant]) -> Iterator[Diagnosis]:
    """The first of the other options under which the claim is right."""
    for variant in variants:
        try:
            other = variant.trial(trial.equation, trial.context)
            if other is None or not other.holds or _is_vacuous(other):
                continue
        except (Undecided, HeatstepsError):
            continue
        own = Variant(variant.problem, variant.part, variant.option, variant.part.study.options[variant.option])
        title = other.context.glossary.problem.parts[variant.problem.parts.index(variant.part)].study.title
        case = f" ({title[:1].lower()}{title[1:]})" if title and title != variant.part.study.title else ""
        yield Diagnosis("option", prose("It is the result for {}, but here {}.", variant.setting + case, own.setting))
        return


def _is_vacuous(trial: Trial) -> bool:
    """A term that vanishes under the other option would have been right there whatever it was."""
    terms = trial.fit(trial.equation).values() if trial.constants else terms_in(trial.equation)
    for term in (term for term in terms if term != ZERO):
        expanded = trial.context.expand(Equation(term, ZERO)).lhs
        try:
            if all(abs(found.number) <= found.error for found in (measure(expanded, s) for s in trial.samples[:4])):
                return True
        except (Unclear, NoValue):
            continue
    return False
