"""Every name that a claim may use: the problem's own, and those that appear only on the way, such as θ or C_1."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import permutations
from typing import TypeVar

from ...derive.claims import Instance, Stated
from ...derive.step import Step, ancestry
from ...equations.constants import UNIVERSAL, VALUES
from ...problem.problem import Part, Problem
from ...solver.links import is_explicit, names_of, routes_to
from ...symbolic.tree.expression import ZERO, At, Derivative, Equation, Expr, Integral, wrap
from ...symbolic.tree.indexed import Index, names_in
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.tree.symbols import subscripted
from ..trees import put, with_leaves
from ..verdict import Undecided

_GENERAL, _MOST_INDICES = re.compile(r"(?<=_)(?:i\+1|i|j)(?=_|$)"), 7
_Same = TypeVar("_Same", bound=Expr)


class Glossary:
    """`scopes` holds each part's quantities by their local names. `fields` holds the variables of each function."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.quantities: dict[str, Quantity] = {**UNIVERSAL, **problem.quantities}
        self.scopes: dict[str, dict[str, Quantity]] = {}
        self.fields: dict[str, tuple[str, ...]] = {}
        self._homes: dict[str, tuple[Part, str]] = {}
        constants = VALUES.get(str(problem.settings.get("constants", "")).lower(), VALUES["codata"])
        self._meanings: dict[str, Expr | None] = {
            name: wrap(value) for name, value in constants.items() if name not in problem.quantities
        }
        self._governing: list[Equation] = []
        for part in problem.parts:
            self._enter(part)
            self._read_laws(part)

    def _enter(self, part: Part) -> None:
        study, scope = part.study, self.scopes.setdefault(part.name, dict(part.names))
        used = [q for step in (*study.governing, *study.steps) for q in step.equation.quantities]
        for quantity in (q for q in used if q.name not in scope and not isinstance(q, Index)):
            name = f"{part.name}.{quantity.name}" if part.name and quantity.name not in UNIVERSAL else quantity.name
            symbol = quantity.symbol if name == quantity.name else subscripted(quantity.latex, part.name)
            if name not in self.quantities:
                self._homes[name] = part, quantity.name
            scope[quantity.name] = self.quantities.setdefault(name, quantity.but(name=name, symbol=symbol))
        for term in (t for step in study.steps for t in names_in(step.equation) if t.name not in part.names):
            scope[term.name] = self.qualified(part, term)
        in_force = [q for step in study.governing for q in step.equation.quantities]
        formulas = [q for step in study.formulas.values() for q in step.lhs.quantities]
        first = {q.name: q for q in reversed((*in_force, *formulas, *study.quantities.values(), *used))}
        for name, quantity in first.items():
            if name in scope and (variables := tuple(scope[v.name].name for v in quantity.of if v.name in scope)):
                self.fields[scope[name].name] = variables

    def _read_laws(self, part: Part) -> None:
        """What a formula gives, what an assumption has set to zero, and the equations of fields that stay unsolved."""
        scope = self.scopes[part.name]
        for name, step in part.study.formulas.items():
            if name in scope and is_explicit(step.equation, name) and not self._is_solved_for(part, name):
                self._meanings[scope[name].name] = self.qualified(part, step.rhs)
        for step in ancestry(part.study.governing):
            for old, new in step.claim.mapping if isinstance(step.claim, Instance) else ():
                if (
                    isinstance(old, Quantity)
                    and new == ZERO
                    and old.name in scope
                    and not self._is_solved_for(part, old.name)
                ):
                    self._meanings[scope[old.name].name] = ZERO
        for step in part.study.governing:
            if isinstance(step.lhs, Quantity) and step.lhs.of and is_explicit(step.equation, step.lhs.name):
                self._meanings[scope[step.lhs.name].name] = self.qualified(part, step.rhs)
            else:
                self._governing.append(self.qualified(part, step.equation))

    @staticmethod
    def _is_solved_for(part: Part, name: str) -> bool:
        return any(name in names_of(case.step.equation) for rule in part.study.relations for case in rule.cases)

    @cached_property
    def governing(self) -> tuple[Equation, ...]:
        return tuple(map(self.expand, self._governing))

    def qualified(self, part: Part, expr: _Same) -> _Same:
        """An expression of a study's, in the problem's names."""
        return with_leaves(expr, lambda q: self.scopes[part.name].get(q.name, q))

    def expand(self, expr: _Same) -> _Same:
        """Without the names that only stand for something else."""
        return with_leaves(expr, lambda q: q if (meaning := self.meaning(q.name)) is None else self.expand(meaning))

    def instances(self, equation: Equation) -> list[Equation]:
        """An equation about any layer or surface i, and any other j, as one for each; any other equation alone."""
        general = [q.name for q in equation.quantities if q.name in self._homes and _GENERAL.search(q.name)]
        found = []
        for i, j in permutations(range(1, _MOST_INDICES), 2) if general else ():
            numbers = {"i": i, "j": j, "i+1": i + 1}
            names = {name: _GENERAL.sub(lambda m, n=numbers: str(n[m[0]]), name) for name in general}  # type: ignore[misc]
            if all(name in self.problem.quantities for name in names.values()):
                found.append(put(equation, {old: self.quantities[new] for old, new in names.items()}))
        return list(dict.fromkeys(found)) or [equation]

    def is_loose(self, name: str) -> bool:
        """Whether the derivation gives it a meaning that the solver's equations don't capture."""
        if name not in self._homes or self.meaning(name) is not None:
            return False
        study = self._homes[name][0].study
        return bool(study.relations) and not study.governing

    def meaning(self, name: str) -> Expr | None:
        if name not in self._meanings and name in self._homes:
            self._meanings[name] = self._find_meaning(name, frozenset())
        return self._meanings.get(name)

    def _find_meaning(self, name: str, trail: frozenset[str]) -> Expr | None:
        part, local = self._homes[name]
        quantity, trail = self.quantities[name], trail | {name}
        if quantity.role in (Role.PROBE, Role.ELEMENT) or name in names_of(*self._governing):
            return None
        if (name in self.fields or quantity.role == Role.ARBITRARY) and _is_in_pieces(part):
            raise Undecided(f"{name} means something else in each piece of the body. Write the claim without it.")

        def is_fixed(other: str) -> bool:
            if other not in self._homes or self._meanings.get(other) is not None:
                return other not in trail
            return other not in trail and len(trail) < 4 and self._find_meaning(other, trail) is not None

        formulas = [(step, self.qualified(part, formula)) for step, formula in self._formulas(part, local)]
        fixed = (formula for _, formula in formulas if all(map(is_fixed, names_of(formula))))
        defined = (f for step, f in formulas if _defines(step, local) and not self._leads_to(f, trail))
        if part.study.governing or not part.study.relations:  # there, what no law fixes is a true input
            return next(defined, None)
        if (found := next(fixed, None)) is not None:
            self._meanings[name] = found
        return found

    def _leads_to(self, expr: Expr, names: frozenset[str]) -> bool:
        meanings = (self._meanings.get(name) for name in names_of(expr))
        return not names.isdisjoint(names_of(expr)) or any(m and self._leads_to(m, names) for m in meanings)

    def _formulas(self, part: Part, name: str) -> Iterator[tuple[Step, Expr]]:
        """What the derivation says that a name is: its definitions first, then results, then rearranged definitions."""
        steps = self._steps_with[part.name][name]
        explicit = [step for step in steps if is_explicit(step.equation, name)]
        for step in sorted(explicit, key=lambda step: not isinstance(step.claim, Stated)):
            yield step, step.rhs
        for step in (s for s in steps if isinstance(s.claim, Stated) and s not in explicit):
            inside = (node for node in step.equation.walk() if isinstance(node, Derivative | At | Integral))
            if name not in names_of(*inside) and len(routes := routes_to(step.equation, name)) == 1:
                yield step, routes[0][-1].equation.rhs

    @cached_property
    def _steps_with(self) -> dict[str, dict[str, list[Step]]]:
        found: dict[str, dict[str, list[Step]]] = {part.name: defaultdict(list) for part in self.problem.parts}
        for part in self.problem.parts:
            for step in part.study.steps:
                for name in names_of(step.equation):
                    found[part.name][name].append(step)
        return found


def _defines(step: Step, name: str) -> bool:
    return isinstance(step.claim, Stated) and is_explicit(step.equation, name)


def _is_in_pieces(part: Part) -> bool:
    """Whether its profile is made of one piece for each layer."""
    probes = {name for name, quantity in part.study.quantities.items() if quantity.role == Role.PROBE}
    pieces = (case for rule in part.study.relations if rule.piecewise and len(rule.cases) > 1 for case in rule.cases)
    return any(not probes.isdisjoint(names_of(*case.guard)) for case in pieces)
