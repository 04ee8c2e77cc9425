"""A problem in which a user's own lines stand in for a model's."""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ..derive.claims import Stated
from ..derive.step import Step, ancestry
from ..equations.constants import UNIVERSAL, VALUES
from ..errors import listed
from ..modelling.drawing import Drawing, Plot, Scene
from ..modelling.drawing.plot import Curve
from ..modelling.study import Case, Relation, Study
from ..problem.problem import Part, Problem
from ..symbolic.algebra.fingerprint import alike
from ..symbolic.tree.quantity import Quantity
from ..symbolic.tree.symbols import subscripted

_PLAIN_CURVE = 12  # a longer expression is a result of the model's, not a scaling of its quantities


def _is_among(step: Step, others: Sequence[Step]) -> bool:
    return any(alike(step.equation, other.equation) for other in others)


def _offered(study: Study) -> list[Step]:
    return [case.step for relation in study.relations for case in relation.cases]


def is_as_modelled(study: Study, lines: Sequence[Step]) -> bool:
    offered = _offered(study)
    return all(_is_among(line, offered) for line in lines)


def revised(problem: Problem, lines: Mapping[str, Sequence[Step]]) -> Problem:
    """Each part named in `lines` keeps only those as its relations."""
    if not lines:
        return problem
    quantities, parts = dict(problem.quantities), []
    for part in problem.parts:
        if part.name in lines:
            study = _study(part.study, lines[part.name])
            new = {n: _in_part(q, part) for n, q in study.quantities.items() if n not in part.names}
            quantities |= {quantity.name: quantity for quantity in new.values()}
            part = replace(part, study=study, names={**part.names, **new})
        parts.append(part)
    values = VALUES[str(problem.settings.get("constants", "codata")).lower()]
    constants = {n: values[n] for n in values if n in quantities.keys() - problem.quantities.keys()}
    notes = ["Some of your lines differ from the model's, so the numbers rest on your lines alone."]
    problem = replace(problem, parts=tuple(parts), quantities=quantities, constants={**problem.constants, **constants})
    if idle := _idle_givens(problem):
        notes.append(f"None of the lines uses {listed(idle)}.")
    return replace(problem, notes=(*problem.notes, *notes))


def _in_part(quantity: Quantity, part: Part) -> Quantity:
    if not part.name or quantity == UNIVERSAL.get(quantity.name):
        return quantity
    return quantity.but(name=f"{part.name}.{quantity.name}", symbol=subscripted(quantity.latex, part.name), of=())


def _idle_givens(problem: Problem) -> list[str]:
    used = {q.name for step in problem.equations for q in step.equation.quantities}
    used |= {p.names[q.name].name for p in problem.parts for s in _offered(p.study) for q in s.equation.quantities}
    return [given.label for name, given in problem.givens.items() if name not in used]


def _study(model: Study, lines: Sequence[Step]) -> Study:
    """A line that is alike one of the model's stays that one, with its conditions and the tests of its range."""
    offered = _offered(model)
    changed = [line for line in dict.fromkeys(lines) if not _is_among(line, offered)]
    study = copy.copy(model)
    study.quantities, study.relations = dict(model.quantities), []
    study.steps, study.conclusions = [*model.steps, *_in_order(changed)], []
    study.figures = [replace(plan, draw=_without_stale_curves(plan.draw)) for plan in model.figures if not plan.step]
    for relation in model.relations:
        if cases := _cases(relation, lines, changed):
            study.relations.append(replace(relation, cases=cases))
    placed = _offered(study)
    for line in changed:
        study.declare(*line.equation.quantities)
        if line not in placed:
            study.offer(line)
    return study


def _cases(relation: Relation, lines: Sequence[Step], changed: Sequence[Step]) -> tuple[Case, ...]:
    """The cases that still stand. A changed line takes the place, and the conditions, of the case that it was."""
    kept = {case: case for case in relation.cases if _is_among(case.step, lines)}
    if any(case.guard for case in relation.cases):
        missing = [case for case in relation.cases if case not in kept]
        rivals = [line for line in changed if any(alike(line.lhs, case.step.lhs) for case in missing)]
        if len(rivals) == len(missing):
            kept |= {case: replace(case, step=line) for case, line in zip(missing, rivals, strict=True)}
        elif rivals:
            return tuple(kept.values())
        elif kept:  # other regimes rest on nothing that could have been changed
            kept |= {case: case for case in missing if isinstance(case.step.claim, Stated)}
    return tuple(kept[case] for case in relation.cases if case in kept)


def _in_order(lines: Sequence[Step]) -> list[Step]:
    """The lines, each after all that it rests on."""
    waiting, found = ancestry(lines), []

    def visit(step: Step) -> None:
        if step in waiting:
            waiting.remove(step)
            for source in step.sources:
                visit(source)
            found.append(step)

    for line in lines:
        visit(line)
    return found


def _without_stale_curves(draw: Callable[[Scene], Drawing | None]) -> Callable[[Scene], Drawing | None]:
    """A curve of quantities is computed from the relations; one that spells out a formula would not follow them."""

    def drawn(scene: Scene) -> Drawing | None:
        plot = draw(scene)
        if not isinstance(plot, Plot) or (plot.field and plot.field.of.size > _PLAIN_CURVE):
            return None
        plot.lines = [c for c in plot.lines if not isinstance(c, Curve) or max(c.x.size, c.y.size) <= _PLAIN_CURVE]
        return plot if plot.lines or plot.field else None

    return drawn
