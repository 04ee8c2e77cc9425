"""Which cases of a link may apply as the free names vary, and under what conditions."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ...modelling.study import Case
from ...symbolic.algebra.intervals import never_negative
from ...symbolic.numeric.evaluation import evaluate, holds
from ...symbolic.tree.expression import Cases, Equation, Expr, Less, as_stated
from ..links import Link, names_of
from ..state import State

Guard = tuple[Less, ...]


def live_cases(state: State, link: Link, points: bool = True) -> list[Case]:
    """Each keeps only the conditions that can go either way.

    A case at the very edge of a range, such as t = 0, is left to the limit of the general formula. So is one at a
    single point inside it, such as C_r = 1, in a problem with no numbers or without `points`.
    """
    if not link.guarded:
        return list(link.cases)
    bounds = {(c.lhs, c.rhs) for limit in state.system.constraints for c in limit.conditions}
    found: list[Case] = []
    for case in link.cases:
        verdicts = [_verdict(state, condition, bounds) for condition in case.guard]
        guard = tuple(c for c, verdict in zip(case.guard, verdicts, strict=True) if verdict is None)
        if False in verdicts or (is_point(guard) and (state.system.problem.is_symbolic or not points)):
            continue
        if found and not guard and found[-1].step is case.step:
            found.pop()
        found.append(replace(case, guard=guard))
        if not guard:
            break
    return found or [link.active(state.values) or link.cases[0]]


def _verdict(state: State, condition: Less, bounds: Collection[tuple[Expr, Expr]]) -> bool | None:
    names, low, high = names_of(condition), condition.lhs, condition.rhs
    if names.isdisjoint(state.tainted) and names <= state.values.keys():
        return holds(condition, state.values)
    if (low, high) in bounds or never_negative(high - low):
        return True
    return False if (high, low) in bounds or never_negative(low - high) else None


def is_point(guard: Guard) -> bool:
    return any(isinstance(condition, Equation) for condition in as_stated(guard))


def _opposite(condition: Less) -> Less:
    return Less(condition.rhs, condition.lhs, not condition.or_equal)


def exclusive(cases: Sequence[Case]) -> list[Case]:
    """The cases with guards that hold in any order: each also says that no earlier one applies."""
    found = []
    for index, case in enumerate(cases):
        guards = [case.guard]
        for earlier in (other.guard for other in cases[:index] if not is_point(other.guard)):
            guards = [wider for guard in guards for wider in _outside(guard, earlier)]
        found += [replace(case, guard=guard) for guard in dict.fromkeys(guards)]
    return found


def _outside(guard: Guard, other: Guard) -> list[Guard]:
    if any(_implies(own, _opposite(condition)) for own in guard for condition in other):
        return [guard]
    ways = (_opposite(c) for c in other if not any(_implies(own, c) for own in guard))
    return [(*(own for own in guard if not _implies(way, own)), way) for way in ways]


def _implies(one: Less, other: Less) -> bool:
    """As far as their forms show: Re < 40 implies Re < 4000."""
    if (one.lhs, one.rhs) == (other.lhs, other.rhs):
        return other.or_equal or not one.or_equal
    if one.lhs == other.lhs and not names_of(one.rhs, other.rhs):
        return evaluate(one.rhs, {}) < evaluate(other.rhs, {})
    return one.rhs == other.rhs and not names_of(one.lhs, other.lhs) and evaluate(one.lhs, {}) > evaluate(other.lhs, {})


def together(guards: Iterable[Guard]) -> Guard | None:
    """None if they can't all hold."""
    found = tuple(dict.fromkeys(condition for guard in guards for condition in guard))
    return None if any(_implies(one, _opposite(other)) for one in found for other in found) else found


def in_cases(cases: Sequence[Case]) -> Equation:
    """One equation for all of them."""
    guards = tuple(case.guard for case in cases)

    def side(values: tuple[Expr, ...], shared: bool) -> Expr:
        return values[0] if shared and len(set(values)) == 1 else Cases(values, guards)

    return Equation(
        side(tuple(c.step.lhs for c in cases), True), side(tuple(c.step.rhs for c in cases), not guards[-1])
    )
