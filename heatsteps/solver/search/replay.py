"""Runs a plan again with other inputs."""

import math
from collections.abc import Iterable

from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.roots import Everywhere, find_roots, grid, refine
from ..links import Values, routes_to
from ..state import Assignment, Entry, Loop, State
from .tearing import residual_function

_FACTORS = (1.0007, 0.9, 1.3, 0.03, 30, 1e-3, 1e3)


def replay(state: State, plan: Iterable[Entry], changes: Values) -> dict[str, float]:
    """The values after `changes`. Each root is the one nearest to what it was; NaN where there is none."""
    values, changed = {**state.values, **changes}, set(changes)
    moved = sum(state.system.bits[name] for name in changes)
    for entry in plan:
        if changed.isdisjoint(entry.inputs):
            continue
        changed |= set(entry.outputs)
        if isinstance(entry, Assignment) and entry.link.formulas(entry.name) is not None:
            entry.link.compute(entry.name, values)
        elif isinstance(entry, Assignment) and entry.route is not None and len(entry.link.cases) == 1:
            route = routes_to(entry.link.cases[0].step.equation, entry.name)[entry.route]
            values[entry.name] = evaluate(route[-1].equation.rhs, values)
        else:
            loop = entry if isinstance(entry, Loop) else Loop((entry.name,), (), (entry.link,))
            # A value that is still to be worked out again must not bound the search.
            current = {n: v for n, v in values.items() if n in changed or not state.masks.get(n, 0) & moved}
            _solve_again(state, loop, current)
            values |= {name: current[name] for name in loop.outputs}
    return values


def _solve_again(state: State, loop: Loop, values: dict[str, float]) -> None:
    before = [state.values[name] for name in loop.tears]
    if len(before) > 1:
        from .newton import Newton

        loop.run(values, Newton(state, loop, before, values).solve() or [math.nan] * len(before))
        return
    function, (old,) = residual_function(state, loop, dict(values)), before
    for gap in (0.002, 0.05):
        low, high = old - gap * abs(old), old + gap * abs(old)
        at_low, at_high = function(low)[0], function(high)[0]
        if at_low * at_high < 0 and (root := refine(function, low, high, at_low, at_high)) is not None:
            loop.run(values, [root])
            return
    try:
        roots = find_roots(function, grid(state.system.quantities[loop.tears[0]], state.anchors(loop.tears[0])))
    except Everywhere:
        roots = []
    loop.run(values, [min(roots, key=lambda root: abs(root - old), default=math.nan)])


def dependence(state: State, names: Iterable[str]) -> dict[str, list[str]]:
    """The free names that each name truly varies with. One that cancels leaves it alone across many decades."""
    found: dict[str, list[str]] = {name: [] for name in names}
    plan = state.plan(found)
    for free in state.free:
        open_ = [name for name in found if state.masks[name] & state.system.bits[free]]
        steady: set[str] = set()
        for factor in _FACTORS:
            if not open_:
                break
            values = replay(state, plan, {free: state.values[free] * factor})
            for name in [name for name in open_ if not math.isnan(values[name])]:
                scale = abs(state.values[name]) + 1e-6 * abs(state.system.quantities[name].typical)
                if abs(values[name] - state.values[name]) > (1e-9 if 0.5 < factor < 2 else 1e-7) * scale:
                    found[name].append(free)
                    open_.remove(name)
                steady.add(name)
        for name in (name for name in open_ if name not in steady):
            found[name].append(free)
    return found
