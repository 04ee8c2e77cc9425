"""A sample: one solution of the problem's equations, with a value for everything that a claim may mention."""

from __future__ import annotations

import dataclasses
import random
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ...solver.links import names_of
from ...solver.search.replay import replay
from ...solver.state import Assignment, Entry, State
from ...symbolic.tree.expression import Derivative, Equation, Integral
from ...symbolic.tree.quantity import Quantity
from .slopes import Slopes, field_of

Place = tuple[tuple[str, float], ...]


class Unclear(ArithmeticError):
    """Floating point can't tell what the expression is here."""


@dataclass(eq=False)
class Setup:
    """What the samples of one solution share.

    `state` says how each name is found. `natural` finds them from the model's own inputs instead,
    which is how they change when a probe moves; only a claim with calculus needs it.
    """

    state: State
    natural: State | None
    needed: frozenset[str]
    fields: Mapping[str, tuple[str, ...]]
    slopes: dict[tuple[Equation, ...], Slopes] = field(default_factory=dict)

    @cached_property
    def plan(self) -> list[Entry]:
        return self.state.plan(self.needed)

    @cached_property
    def natural_plan(self) -> list[Entry]:
        return self.natural.plan(self.needed & set(self.natural.values)) if self.natural else []


def equations_at(plan: Iterable[Entry], values: Mapping[str, float]) -> dict[str, Equation]:
    """For each name that is found from one equation, the case of it that applies."""
    assignments = (entry for entry in plan if isinstance(entry, Assignment))
    return {a.name: (a.link.active(values) or a.link.cases[0]).step.equation for a in assignments}


class Sample:
    """`inputs` are the values that differ from the state's. `loose` holds, by name and place, what nothing fixes."""

    def __init__(
        self, setup: Setup, inputs: Mapping[str, float], seed: int = 0, plan: list[Entry] | None = None
    ) -> None:
        self.setup, self.state, self.inputs, self.seed = setup, setup.state, dict(inputs), seed
        self.loose: dict[tuple[str, Place], float] = {}
        self.place: Place = ()
        self.touched: list[tuple[str, Place]] | None = None
        self.parent: Sample | None = None
        self.errors: dict[str, float] = {}
        changed = self.state.ancestors(inputs)
        self.values = {n: v for n, v in self.state.values.items() if not self.state.masks[n] & changed} | self.inputs
        self._run(setup.plan if plan is None else plan)

    def _run(self, plan: list[Entry]) -> None:
        found = replay(self.state, plan, self.inputs)
        self.values |= {name: found[name] for entry in plan for name in entry.outputs}

    def value(self, quantity: Quantity) -> float:
        name = quantity.name
        unsolved = field_of(name) in self.setup.fields and name not in self.state.sources
        place = tuple(p for p in self.place if p[0] in self.setup.fields[field_of(name)]) if unsolved else ()
        if name in self.values and not place:
            return self.values[name]
        if name in self.state.system.quantities and not place:
            if self.parent or name not in self.state.values:
                raise Unclear
            self._run(self.state.plan([name]))
            return self.values[name]
        if self.touched is not None:
            self.touched.append((name, place))
        if (name, place) not in self.loose:
            draw = random.Random(f"{self.seed} {name} {place}")
            size = quantity.typical * (1.3 if quantity.is_temperature else 2) ** draw.uniform(-1, 1)
            sign = draw.choice((1, -1)) if quantity.range.low < 0 else 1
            self.loose[name, place] = min(sign * float(f"{size:.2g}"), quantity.range.high)
        return self.loose[name, place]

    @cached_property
    def slopes(self) -> Slopes:
        if (natural := self.setup.natural) is None:
            raise Unclear
        equations = equations_at(self.setup.natural_plan, self.values)
        key = tuple(equations.values())
        if key not in self.setup.slopes:
            self.setup.slopes[key] = Slopes(natural, equations, self.setup.fields)
        return self.setup.slopes[key]

    def varies_inside(self, integral: Integral) -> bool:
        """Whether its integrand has names that change with its variable, or that only a sample can give."""
        natural, variable = self.setup.natural, integral.variable.name
        names = names_of(integral.operand) - {variable}
        if integral.operand.has(Derivative) or any(variable in self.setup.fields.get(name, ()) for name in names):
            return True
        return natural is not None and variable in natural.inputs_of(names & set(natural.values))

    def moved(self, variable: Quantity, point: float, names: Collection[str]) -> Sample:
        """With one of the model's inputs changed, and `names` found again."""
        if (natural := self.setup.natural) is None or (variable.name in natural.sources and len(names) > 1 and any(
            name != variable.name and name in self.setup.fields for name in names
        )):  # fmt: skip
            raise Unclear
        other = object.__new__(Sample)
        other.__dict__ |= {key: value for key, value in self.__dict__.items() if key != "slopes"}
        other.state, other.parent, other.errors = natural, self, {}
        other.place = tuple(sorted((dict(self.place) | {variable.name: point}).items()))
        plan = [] if variable.name in natural.sources else natural.plan(set(names) & set(natural.values))
        if any(name not in self.values for entry in plan for name in (*entry.inputs, *entry.outputs)):
            raise Unclear
        other.values = replay(dataclasses.replace(natural, values=self.values), plan, {variable.name: point})
        return other
