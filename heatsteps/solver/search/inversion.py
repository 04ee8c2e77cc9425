"""One link solved for its one unknown, within that unknown's physical range."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from ...derive.step import plain
from ...errors import listed
from ...modelling.study import Case, Constraint
from ...symbolic.numeric.evaluation import balances, evaluate
from ...symbolic.numeric.roots import MOST_ROOTS, Everywhere, find_roots, grid
from ...symbolic.tree.expression import Div, Equation
from ...symbolic.tree.quantity import Quantity, Role
from ..links import Link, Values, is_explicit, mismatch, quantity_in, routes_to, satisfied
from ..state import State, Unphysical
from ..system import Limit, System


@dataclass(frozen=True)
class Root:
    value: float
    route: int | None


def involved(state: State, names: list[str] | tuple[str, ...]) -> str:
    """The givens behind some names, for a message."""
    givens = [name for name in state.inputs_of(names) if name in state.system.problem.givens]
    shown = [state.system.stated(name, state.values) for name in givens[:12]]
    return listed([*shown, "others"] if len(givens) > 12 else shown) or "these equations"


def refusal(system: System, limit: Limit, values: Values) -> Unphysical:
    assert isinstance(limit.rule, Constraint)
    given = [name for name in system.problem.givens if name in limit.names]
    key = system.key(given[-1]) if given else "given"
    return Unphysical(plain(system.words(limit, limit.rule.cause, values)), limit.rule.remedy, key=key)


def _may_be_a_limit(state: State, name: str) -> bool:
    """What is only worked out on the way may be zero or infinite, as a thin wall's resistance is."""
    quantity, questions = state.system.quantities[name], state.system.problem.questions
    is_asked = any(question.quantity.name == name for question in questions)
    return bool(questions) and not is_asked and quantity.role > Role.PROPERTY and not quantity.is_temperature


def admit(state: State, name: str, values: dict[str, float], inputs: tuple[str, ...]) -> None:
    """Raise `Unphysical` unless the value of `name` is within its range and its constraints."""
    system = state.system
    quantity = system.quantities[name]
    if values[name] < 0 and 0 in quantity.range and quantity.range.low == 0:
        scale = max(map(abs, state.anchors(name)), default=abs(quantity.typical))
        values[name] = 0.0 if values[name] > -1e-9 * scale else values[name]
    if limit := system.broken(name, values):
        raise refusal(system, limit, values)
    if values[name] not in quantity.range and not (values[name] == 0 and _may_be_a_limit(state, name)):
        bound = "above absolute zero" if quantity.is_temperature else str(quantity.range)
        cause = (
            f"There is no physical solution: with {involved(state, inputs)}, {system.stated(name, values)}, "
            f"but it must be {bound}."
        )
        raise Unphysical(cause, "Check those values, and the direction of the heat flow.", key="given")


def _candidates(state: State, case: Case, name: str, values: dict[str, float]) -> list[Root]:
    equation, system = case.step.equation, state.system
    if quantity_in(equation, name) is None:
        if satisfied(equation, values):
            raise Everywhere
        return []
    if is_explicit(equation, name):
        value = evaluate(equation.rhs, values)
        return [] if math.isnan(value) else [Root(value, 0)]
    found = []
    for index, route in enumerate(routes_to(equation, name)):
        values[name] = evaluate(route[-1].equation.rhs, values)
        if not math.isnan(values[name]) and (satisfied(equation, values) or _over_nothing(equation, name, values)):
            found.append(Root(values[name], index))

    def residual(value: float) -> tuple[float, float]:
        values[name] = value
        return (math.nan, 0.0) if system.broken(name, values, trial=True) else mismatch(equation, values)

    typical = system.quantities[name].typical
    if found and found[0].value == 0 and satisfied(equation, values | {name: typical}):
        raise Everywhere  # it is a product, and the other factor is zero
    if found and not _says_nothing(case, name, found[0].value, values, typical):
        return found
    roots = find_roots(residual, grid(system.quantities[name], state.anchors(name)))
    roots = [root for root in roots if not is_rounding(state, [name], [case], values | {name: root})]
    if len(roots) > MOST_ROOTS:  # not all of them can be followed
        roots.sort(key=lambda value: (value < 0, abs(value)))
    return [Root(value, None) for value in roots]


def is_rounding(state: State, names: Iterable[str], cases: Iterable[Case | None], values: Values) -> bool:
    """Far out, floats make roots of their own: p ln(p/(p - a)) is a sawtooth there. More digits tell them apart."""
    sizes = (abs(values[name] / state.system.quantities[name].typical) for name in names)
    far = any(size and not 1e-7 < size < 1e7 for size in sizes)
    return far and not all(balances(case.step.equation, values) for case in cases if case)


def _over_nothing(equation: Equation, name: str, values: Values) -> bool:
    """A ratio such as η = Q/(h A θ) with θ = 0 has no value, but it still says that Q is zero."""
    ratio = equation.rhs
    if not isinstance(ratio, Div) or not isinstance(ratio.above, Quantity) or ratio.above.name != name:
        return False
    return values[name] == 0 and evaluate(ratio.below, {**values, name: 1}) == 0


def _says_nothing(case: Case, name: str, root: float, values: dict[str, float], typical: float) -> bool:
    """Whether the equation holds far from its root as well, as when the formula has divided rounding by rounding."""
    for other in (root * 1.7 + typical * 0.01, root * 0.6 + typical * 1e-3):
        values[name] = other
        difference, size = mismatch(case.step.equation, values)
        if not abs(difference) <= 1e-14 * size:
            return False
    return True


def _guard_is_open(case: Case, name: str) -> bool:
    """Whether a case that holds for any value applies over a range of `name`, as C_min = C_1 does for C_2 > C_1."""
    bounds = [condition for condition in case.guard if quantity_in(condition, name) is not None]
    return quantity_in(case.step.equation, name) is None and len(bounds) == 1


class Unbounded(Exception):
    """Only an infinite value meets the link, as C_max does C_r = 0. That is no fault unless the value is needed."""


def _holds_at_infinity(state: State, link: Link, name: str, values: Values) -> bool:
    quantity = state.system.quantities[name]
    if quantity.range.high < math.inf or not _may_be_a_limit(state, name):
        return False
    near, far = (abs(link.mismatch({**values, name: quantity.typical * factor})[0]) for factor in (1, 1e30))
    return far < 1e-25 * near


def solve_link(state: State, link: Link, name: str) -> list[Root]:
    """The physical roots; none if the link doesn't fix the name. Raises `Unphysical` if it can't be met."""
    values = {
        n: state.values[n]
        for limit in state.system.constraints_of.get(name, ())
        for n in limit.names
        if n in state.values
    }
    inputs = tuple(n for n in link.names if n != name)
    values |= {n: state.values[n] for n in inputs}
    roots: list[Root] = []
    reasons: list[Unphysical] = []
    open_ended = link.explicit_in(name) or bool(link.whole.cases[-1].guard)
    for case in link.cases:
        try:
            found = _candidates(state, case, name, values)
        except Everywhere:
            if _guard_is_open(case, name):
                return []
            open_ended = True
            continue
        for root in found:
            values[name] = root.value
            if link.active(values) is not case or any(math.isclose(root.value, r.value, rel_tol=1e-7) for r in roots):
                continue
            try:
                admit(state, name, values, inputs)
                roots.append(Root(values[name], root.route))
            except Unphysical as reason:
                reasons.append(reason)
    if roots or (open_ended and not reasons):
        return roots
    if reasons:
        raise reasons[-1]
    if _holds_at_infinity(state, link, name, values):
        raise Unbounded
    raise Unphysical(
        f"There is no physical solution: with {involved(state, inputs)}, "
        f"no {name} satisfies {link.cases[-1].step.equation}.",
        "Check those values: the model can't reach them.",
        key="given",
    )
