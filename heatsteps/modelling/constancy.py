"""What a derivation took as constant, and in which variable, read from its steps."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..derive.claims import Extremum, Stated
from ..derive.step import Step, ancestry
from ..symbolic.tree.expression import At, Derivative, Expr
from ..symbolic.tree.quantity import Quantity, Role
from .study import Study

_PARAMETERS = (Role.OWN, Role.SIZE, Role.PROPERTY)


@dataclass(frozen=True)
class Constancy:
    """The results hold only if none of `constants` changes with `variable`, as each of `running` does."""

    variable: Quantity
    running: frozenset[str]
    constants: frozenset[str]
    is_coordinate: bool = True  # else a result is greatest or least in it


def constancies(study: Study) -> list[Constancy]:
    probes = [q for q in study.quantities.values() if q.role == Role.PROBE]
    running = {probe: _running(study, probe) for probe in probes}
    fixed = [q for name, q in study.quantities.items() if not any(name in names for names in running.values())]
    found = [Constancy(probe, running[probe], _constants(study, probe, fixed, len(probes) > 1)) for probe in probes]
    for step in study.steps:
        if isinstance(step.claim, Extremum) and step.claim.variable.name in study.quantities:
            named = step.equation.quantities
            if step.claim.variable not in probes and study.mentions(*(q for q in named if q.role == Role.DERIVED)):
                constants = frozenset(q.name for q in named if q.role == Role.PROPERTY)
                found.append(Constancy(step.claim.variable, frozenset({step.claim.variable.name}), constants, False))
    return found


def _fields(expr: Expr) -> list[Quantity]:
    return [q for q in expr.quantities if q.of]


def _lines(study: Study) -> list[Step]:
    return [case.step for relation in study.relations for case in relation.cases]


def _names(*exprs: Expr) -> set[str]:
    return {q.name for expr in exprs for q in expr.quantities}


def _running(study: Study, probe: Quantity) -> frozenset[str]:
    found, count = {probe.name}, 0
    named = [(s.lhs, s.rhs) for s in _lines(study) if isinstance(s.lhs, Quantity) and s.lhs.role >= Role.DERIVED]
    while count < len(found):
        count = len(found)
        found |= {name for name, q in study.quantities.items() if any(v.name in found for v in q.of)}
        found |= {lhs.name for lhs, rhs in named if found & _names(rhs)}
        for lhs, rhs in named:  # theta_0 = (T_0 - T_inf)/(T_i - T_inf) is there to give T_0
            results = [q.name for q in rhs.quantities if q.role == Role.DERIVED]
            if lhs.name in found and not found & _names(rhs) and len(results) == 1:
                found.add(results[0])
    return frozenset(found)


def _constants(study: Study, probe: Quantity, fixed: Sequence[Quantity], has_others: bool) -> frozenset[str]:
    """A value at one end of the variable's range, such as T_1 in x, can't vary with it, and nor can the end itself."""
    laws = [s.equation for s in study.steps if isinstance(s.claim, Stated) and s.claim.kind != "definition"]
    at_ends = [law for law in laws if any(_is_end(node, probe) for node in law.walk())]
    fluxes = {law.lhs for law in laws if law.rhs.has(Derivative)}
    throughout = _names(*(law for law in laws if law not in at_ends and _fields(law)))
    guards = (guard for relation in study.relations for case in relation.cases for guard in case.guard)
    limits = [
        limit for limit in (*guards, *(rule.condition for rule in study.constraints)) if probe in limit.quantities
    ]
    ends = {q.name for limit in limits for q in limit.quantities if q.dimension == probe.dimension}
    along_a_surface = has_others or not any(q.of for q in study.quantities.values())
    found = {
        q.name
        for q in fixed
        if (q.role in _PARAMETERS and not q.is_temperature)
        or (q.name in throughout and q not in fluxes)
        or (q.role == Role.END and along_a_surface and q.name not in _names(*at_ends))
    }
    # What is defined from constants is one, as Bi is, and so is what a constant is defined from.
    definitions = [s for s in _lines(study) if isinstance(s.lhs, Quantity) and _is_fact(s) and s.rhs.quantities]
    count = 0
    while count < len(found):
        count = len(found)
        for step in definitions:
            parts = _names(step.rhs) - ends
            if parts and (parts <= found or _names(step.lhs) <= found - ends):
                found |= _names(step.equation)
    return frozenset(found & _names(*fixed) - ends)


def _is_fact(step: Step) -> bool:
    """Whether it owes nothing to a solved equation, as an area or a Biot number doesn't."""
    return not any(s.equation.has(Derivative, At) or _fields(s.equation) for s in ancestry([step]))


def _is_end(node: Expr, probe: Quantity) -> bool:
    return isinstance(node, At) and node.variable.name == probe.name and not node.point.varies_with(node.variable)
