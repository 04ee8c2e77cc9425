"""A user's own derivation as a model, so that claims can be judged against it."""

from collections.abc import Mapping

from ..derive.claims import Instance, Limit, Stated
from ..derive.record import Record
from ..derive.step import Step, ancestry
from ..errors import ProblemError
from ..symbolic.tree.expression import At, Derivative
from ..symbolic.tree.quantity import Quantity, Role
from .model import Model
from .study import Study


def _is_special_case(step: Step) -> bool:
    """It holds for a value that the other lines leave open, so it would contradict them."""
    fixed = [old for old, _ in step.claim.mapping] if isinstance(step.claim, Instance) else []
    keeps_name = step.claim.premises and step.lhs == step.claim.premises[0].lhs
    return bool(keeps_name and (isinstance(step.claim, Limit) or any(isinstance(old, Quantity) for old in fixed)))


def model_of(record: Record) -> Model:
    if not record.steps:
        raise ProblemError("The derivation has no steps.", "State a law first.")
    general = [step for step in record.steps if step.status and not any(map(_is_special_case, ancestry([step])))]
    plain = [s for s in general if not s.equation.has(Derivative, At) and not _holds_role(s, Role.ARBITRARY)]
    lines = [step for step in plain if not _holds_role(step, Role.ELEMENT)]
    lines = [s for s in lines if s in record.boxed or not any(later.claim.premises == (s,) for later in lines)]
    solved = {q.name for step in lines for q in step.equation.quantities}
    stated = (step for step in general if isinstance(step.claim, Stated))
    open_ = [step for step in stated if any(q.of and q.name not in solved for q in step.equation.quantities)]
    names = {q.name: q for step in (*lines, *open_) for q in step.equation.quantities}
    names |= {v.name: v for q in names.values() for v in q.of}
    found = {step.lhs.name for step in lines if isinstance(step.lhs, Quantity)}
    roles = {name: Role.DERIVED if name in found or q.of else Role.PROPERTY for name, q in names.items()}
    roles |= {v.name: Role.PROBE for q in names.values() for v in q.of if not v.of}

    def build(d: Study) -> None:
        d.title = record.title
        d.declare(*(_in_role(q, roles) for q in names.values()))
        for step in (*lines, *open_):
            line = d.law(step.equation.replace({q: d.quantities[q.name] for q in step.equation.quantities}))
            d.governing.append(line) if step in open_ else d.offer(line)

    return Model("derivation", (), build)


def _holds_role(step: Step, role: Role) -> bool:
    return any(q.role == role for q in step.equation.quantities)


def _in_role(quantity: Quantity, roles: Mapping[str, Role]) -> Quantity:
    return quantity.but(role=roles.get(quantity.name, quantity.role), of=tuple(_in_role(v, roles) for v in quantity.of))
