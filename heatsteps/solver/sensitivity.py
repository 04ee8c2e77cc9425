"""How an answer moves with each given: the derivatives along the plan, with no new search for roots."""

from collections.abc import Iterable, Sequence

from .state import Entry, Loop, State

_STEP = 1e-6  # relative


def _linear_solution(columns: Sequence[Sequence[float]], right: Sequence[float]) -> list[float]:
    if len(right) == 1:
        return [right[0] / columns[0][0]]
    import numpy as np

    try:
        return list(map(float, np.linalg.solve(np.array(columns).T, right)))
    except np.linalg.LinAlgError:
        raise ZeroDivisionError from None


class _Linearised:
    """An entry of the plan near the solution, where one step of Newton's method restores its equations."""

    def __init__(self, entry: Entry, state: State) -> None:
        self.loop = entry if isinstance(entry, Loop) else Loop(entry.outputs, (), entry.links)
        self.start = [state.values[name] for name in self.loop.tears]
        self.base = self._residuals(dict(state.values), self.start)
        self.columns = []
        for name, value in zip(self.loop.tears, self.start, strict=True):
            step = _STEP * (abs(value) or abs(state.system.quantities[name].typical))
            trial = [state.values[other] + step * (other == name) for other in self.loop.tears]
            self.columns.append([change / step for change in self._changes(dict(state.values), trial)])

    def _residuals(self, values: dict[str, float], trial: Sequence[float]) -> list[float]:
        self.loop.run(values, trial)
        return [link.mismatch(values)[0] for link in self.loop.residuals]

    def _changes(self, values: dict[str, float], trial: Sequence[float]) -> list[float]:
        return [now - before for now, before in zip(self._residuals(values, trial), self.base, strict=True)]

    def restore(self, values: dict[str, float]) -> None:
        steps = _linear_solution(self.columns, self._changes(values, self.start))
        self.loop.run(values, [value - step for value, step in zip(self.start, steps, strict=True)])


def sensitivities(state: State, answer: str, givens: Iterable[str]) -> dict[str, float]:
    """x ∂answer/∂x for each given x. It raises ZeroDivisionError where the equations are singular."""
    plan, found = [_Linearised(entry, state) for entry in state.plan([answer])], {}
    for name in givens:
        values = state.values | {name: state.values[name] * (1 + _STEP)}
        for entry in plan:
            entry.restore(values)
        found[name] = (values[answer] - state.values[answer]) / _STEP
    return found
