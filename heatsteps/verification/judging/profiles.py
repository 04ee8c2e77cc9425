"""A claimed profile, put into the differential equation and into each of its conditions."""

from collections.abc import Iterator

from ...derive.claims import PassesThrough, Satisfies
from ...derive.step import prose, series
from ...solver.links import names_of, routes_to
from ...symbolic.tree.expression import Derivative, Equation, Expr
from ..reading.glossary import Glossary
from ..trees import has_calculus, put, with_leaves
from ..verdict import Diagnosis
from .trial import Context, Trial


def problems_of(glossary: Glossary) -> Iterator[tuple[Equation, ...]]:
    """Each differential equation that a model has solved, followed by its conditions."""
    for part in glossary.problem.parts:
        for step in reversed(part.study.steps):
            claim, found = step.claim, None
            if isinstance(claim, Satisfies) and len(claim.equations) > 1:
                found = claim.equations
            elif isinstance(claim, PassesThrough) and claim.function.of:
                found = (
                    claim.premises[0].equation,
                    claim.function.at(claim.function.of[0], claim.start).equals(claim.value),
                )
            if found and found[0].has(Derivative):
                yield tuple(glossary.qualified(part, equation) for equation in found)


def solved_for(equation: Equation, name: str) -> Expr | None:
    """The one formula that an equation with no calculus gives for a name."""
    if has_calculus(equation):
        return None
    alike = {q.name: q for q in equation.quantities}
    routes = routes_to(with_leaves(equation, lambda q: alike.get(q.name, q)), name)
    return routes[0][-1].equation.rhs if len(routes) == 1 else None


def _holds_with(equation: Equation, field: str, profile: Expr | None, context: Context) -> bool | None:
    expanded = context.expand(equation)
    if any(context.glossary.is_loose(name) for name in names_of(expanded)):
        return None
    test = expanded if profile is None else put(expanded, {field: profile})
    trial = Trial(test, Context(context.glossary, context.sampler, context.tolerance), exact=True)
    return True if trial.holds else False if trial.fails else None


def conditions(trial: Trial) -> Iterator[Diagnosis]:
    glossary, context = trial.context.glossary, trial.context
    if trial.constants or trial.numbers:
        return
    test = trial.plain_tests[0]
    for field in (name for name in sorted(names_of(test)) if len(glossary.fields.get(name, ())) == 1):
        if (profile := solved_for(test, field)) is None:
            continue
        for ode, *ends in problems_of(glossary):
            if field not in names_of(context.expand(ode)) or not _holds_with(ode, field, None, context):
                continue
            obeyed = _holds_with(ode, field, profile, context)
            met = {
                end: _holds_with(end, field, profile, context) for end in ends if _holds_with(end, field, None, context)
            }
            broken = [end for end, found in met.items() if found is False]
            if obeyed and broken:
                words = "It satisfies the differential equation {}, but breaks the condition" + "s" * (len(broken) > 1)
                yield Diagnosis("condition", prose(words + " {}.", ode, series(broken)))
            elif obeyed is False and met and all(met.values()) and len(met) == len(ends):
                yield Diagnosis(
                    "equation", prose("It meets the conditions, but not the differential equation {}.", ode)
                )
            return
