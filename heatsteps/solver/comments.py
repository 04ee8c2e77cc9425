"""What a teacher would point out: a reversed flow, the controlling resistance, the leading given."""

import math
from collections.abc import Iterator

from ..derive.step import Prose, Step, prose, series
from ..errors import ProblemError
from ..symbolic.tree.expression import Add
from ..symbolic.tree.quantity import Quantity, Role
from ..symbolic.units.unit import si
from .sensitivity import sensitivities
from .solution import Answer, Solved
from .state import State

_RESISTANCES = {si(unit).dimension for unit in ("K/W", "m K/W", "m2 K/W")}
_HEAT_FLOWS = {si(unit).dimension for unit in ("W", "W/m", "W/m2")}
_CONTROLS = 2 / 3  # of a total resistance
_LEADS, _IDLE = 1.15, 0.02  # of the next given's effect, and of the greatest
_STEEPEST = 10  # per cent for one per cent: beyond it a derivative doesn't tell what 1 % does
_MOST_EQUATIONS = 60


def _controlling_resistance(solved: Solved, state: State) -> Iterator[Prose]:
    for line in solved.working:
        if not (isinstance(line, Step) and isinstance(total := line.lhs, Quantity) and total.dimension in _RESISTANCES):
            continue
        terms = line.working[0].terms if line.working and isinstance(line.working[0], Add) else ()
        sizes = {term: state.values[term.name] for term in terms if isinstance(term, Quantity)}
        if terms and len(sizes) == len(terms) and min(sizes.values()) > 0:
            largest = max(sizes, key=sizes.__getitem__)
            if (share := sizes[largest] / sum(sizes.values())) >= _CONTROLS:
                figure = "over 99.9" if share > 0.999 else f"{100 * share:.1f}"
                yield prose(f"{{}} is {figure}\u00a0% of {{}}, so it controls.", largest, total)


def _leading_given(solved: Solved, state: State, answer: Answer) -> Iterator[Prose]:
    """A per cent of a temperature or of a position means nothing, so those are left out."""
    name, inputs = answer.quantity.name, state.inputs_of([answer.quantity.name])
    givens = {n: given.quantity for n, given in solved.problem.givens.items() if n in inputs}
    sizes = [n for n, q in givens.items() if not (q.is_temperature or q.is_count or q.role == Role.PROBE)]
    sizes = [n for n in sizes if state.values[n] > 0]
    if len(sizes) < 3 or state.values[name] <= 0 or sum(len(e.links) for e in state.plan([name])) > _MOST_EQUATIONS:
        return
    try:
        effects = {n: slope / state.values[name] for n, slope in sensitivities(state, name, sizes).items()}
    except (ArithmeticError, ProblemError):
        return
    first, second, *_ = sorted(effects, key=lambda n: -abs(effects[n]))
    most = abs(effects[first])
    if not all(map(math.isfinite, effects.values())) or not max(0.1, _LEADS * abs(effects[second])) < most < _STEEPEST:
        return
    opening = "Temperatures apart, " * any(q.is_temperature for q in givens.values())
    change = f"{'raises' if effects[first] > 0 else 'lowers'} {{}} by about {most:.2g}\u00a0%"
    yield prose(f"{opening}{{}} matters most: 1\u00a0% more of it {change}.", givens[first], answer.quantity)
    if 0 < len(idle := [givens[n] for n in sizes if abs(effects[n]) < _IDLE * most]) <= 3:
        yield prose("{} is hardly sensitive to {}.", answer.quantity, series(idle))


def _reversed_flows(solved: Solved) -> Iterator[Prose]:
    flows = (a for a in solved.answers if a.quantity.dimension in _HEAT_FLOWS and a.quantity.role == Role.DERIVED)
    if negative := [answer.quantity for answer in flows if answer.values and answer.values[0][0] < 0]:
        verb = "is" if len(negative) == 1 else "are"
        yield prose(
            f"{{}} {verb} negative: the heat flows against the direction counted as positive.", series(negative)
        )


def comments_on(solved: Solved) -> list[Prose]:
    """None for a table, or for several solutions, since they might hold for only one."""
    if solved.problem.is_table or len(solved.states[0]) > 1 or (state := solved.states[0][0]).free:
        return []
    comments = [*_reversed_flows(solved), *_controlling_resistance(solved, state)][:2]
    for answer in solved.answers:
        if answer.values and not (answer.quantity.is_temperature or answer.quantity.is_count):
            return [*comments, *_leading_given(solved, state, answer)][:3]
    return comments
