"""A model run forward: from its natural inputs, with some of them varied, to the quantities that a plot shows."""

import math
from collections.abc import Collection, Mapping

from ...modelling.drawing import NoFigure
from ...solver.search.propagation import Failure, propagate
from ...solver.search.replay import replay
from ...solver.search.tearing import close
from ...solver.state import State
from ...solver.system import System
from ...symbolic.tree.quantity import Role


class Forward:
    """The solution's own plan won't do: where k was found from T at x, a profile must vary x and hold k.

    `start` holds a first value for each name that will vary, and `solved` is where the other inputs come from.
    """

    def __init__(self, system: System, solved: State, start: Mapping[str, float], wanted: Collection[str]) -> None:
        self._solved, self._wanted = solved, [name for name in wanted if name in system.quantities]
        state = State(system)
        state.give({n: v for n, v in system.problem.constants.items() if n not in start})
        state.give({n: v for n, v in start.items() if n in system.quantities}, free=True)
        if any(name not in state.values for name in self._wanted):
            state = self._supplied(self._nearest(propagate(state, [])))
        self._state, self._plan = state, state.plan(self._wanted)
        self.inputs = [name for name in state.inputs_of(self._wanted) if name not in start]

    def _supplied(self, state: State) -> State:
        """Give sizes, end temperatures and properties; then, while that is not enough, whatever else is known."""
        solved, quantities = self._solved, state.system.quantities
        known = sorted((name for name in quantities if name in solved.values), key=lambda name: quantities[name].role)
        # What is wanted is given only if nothing else has led to it: t is an input, unless T is the one that varies.
        names = [name for name in known if name not in self._wanted] + [n for n in known[::-1] if n in self._wanted]
        natural = [name for name in names if quantities[name].role <= Role.PROPERTY]
        others = [name for name in names if quantities[name].role > Role.PROPERTY]
        others.sort(key=lambda name: (name in self._wanted, name in solved.sources))
        for name in (*natural, None, *others):
            if all(wanted in state.values for wanted in self._wanted):
                break
            failures: list[Failure] = []
            if name is None:
                state = self._nearest(close([state], self._wanted, failures))
            elif name not in state.values:
                state.give({name: solved.values[name]})
                found = propagate(state, failures, [name])
                state = self._nearest(close(found, self._wanted, failures) if name in others else found)
        if missing := [name for name in self._wanted if name not in state.values]:
            raise NoFigure(f"nothing gives {missing[0]}")
        return state

    def _nearest(self, states: list[State]) -> State:
        """Of several roots, the solution's own."""
        known = self._solved.values
        if not states:
            raise NoFigure("the model has no physical solution there")
        if len(states) == 1:
            return states[0]
        return min(
            states, key=lambda s: sum(not math.isclose(v, known.get(n, v), rel_tol=1e-6) for n, v in s.values.items())
        )

    def __call__(self, changes: Mapping[str, float]) -> dict[str, float]:
        """All values after `changes`. A root is sought near the last one found, so a curve stays on its branch."""
        state = self._state
        present = state.system.quantities  # a plot may hold a quantity that this problem does without
        values = replay(
            state, self._plan, {n: v for n, v in changes.items() if n in present and state.values.get(n) != v}
        )
        if all(math.isfinite(values[name]) for name in self._wanted):
            state.values = values
        return values
