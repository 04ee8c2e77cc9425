"""All of a problem's equations and limits, as one system."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from ..derive.claims import Instance
from ..derive.record import Record
from ..derive.step import Level, Prose, Step, ancestry
from ..modelling.study import Case, Constraint, Criterion, Relation
from ..problem.problem import Part, Problem
from ..symbolic.numeric.evaluation import holds
from ..symbolic.tree.expression import Derivative, Expr, Less
from ..symbolic.tree.quantity import Quantity
from .gradients import without_derivatives
from .links import Link, Values, names_of


@dataclass(frozen=True, eq=False)
class Limit:
    """A part's constraint or criterion, in the problem's names."""

    conditions: tuple[Less, ...]
    names: frozenset[str]
    part: Part
    rule: Constraint | Criterion

    @property
    def picks(self) -> bool:
        return isinstance(self.rule, Constraint) and self.rule.picks

    def met(self, values: Values) -> bool:
        return all(holds(condition, values) for condition in self.conditions)


class System:
    """`without` names the quantities whose defaults are not to be used, beside those that are given."""

    def __init__(self, problem: Problem, without: Collection[str] = ()) -> None:
        self.problem, self.quantities = problem, problem.quantities
        self.record = Record(check_each=False)  # the steps that bring a relation into the problem's names
        self._equated = names_of(*(step.equation for step in problem.equations))
        self._checked = False
        self.links: list[Link] = []
        self.constraints: list[Limit] = []
        self.criteria: list[Limit] = []
        self.defaults: set[str] = set()
        self.assumed: set[str] = set()  # those of the defaults that nothing in the problem leads to
        for part in problem.parts:
            for relation in part.study.relations:
                name = relation.default_for and part.names[relation.default_for].name
                self.defaults |= {name} - {""}
                self.assumed |= {name} if relation.assumed else set()
                if not name or not (name in problem.givens or name in without):
                    self.links.append(self._link(part, relation))
            self.constraints += [self._limit(part, (rule.condition,), rule) for rule in part.study.constraints]
            self.criteria += [self._limit(part, rule.conditions, rule) for rule in part.study.criteria]
        for step in sorted(problem.equations, key=lambda step: step.equation.has(Derivative)):  # profiles first
            cases = (
                without_derivatives(problem, self.links, self.record, step)
                if step.equation.has(Derivative)
                else (Case(step),)
            )
            self.links.append(Link(cases, 0.5))
        self.links_of: dict[str, list[Link]] = defaultdict(list)
        self.constraints_of: dict[str, list[Limit]] = defaultdict(list)
        for link in self.links:
            for name in link.names:
                self.links_of[name].append(link)
        for limit in self.constraints:
            for name in limit.names:
                self.constraints_of[name].append(limit)
        self.bits = {name: 1 << index for index, name in enumerate(self.quantities)}
        self.alike: dict[str, list[str]] = {}  # the names of each one's dimension and kind
        kinds: dict[object, list[str]] = defaultdict(list)
        for name, quantity in self.quantities.items():
            self.alike[name] = kinds[quantity.dimension, quantity.is_temperature]
            self.alike[name].append(name)
        self.nodes = {part.names[q.name].name for part in problem.parts for q in part.study.nodes}

    def check(self, givens: Values) -> None:
        """Before the givens are blamed for equations that disagree, each of those equations must pass its check."""
        if not self._checked and not any(self.broken(name, givens) for name in givens):
            for step in ancestry(case.step for link in self.links for case in link.cases):
                _ = step.status
            self._checked = True

    def renamed(self, part: Part, step: Step) -> Step:
        """A study's step in the problem's names."""
        mapping = tuple((q, new) for q in step.equation.quantities if (new := self._own(part, q)) != q)
        if not mapping:
            return step
        equation = part.qualified(step.equation) if part.name else step.equation.replace(dict(mapping))
        return Step(equation, (), Instance((step,), mapping), level=Level.ECHO)

    def _own(self, part: Part, quantity: Quantity) -> Quantity:
        """A model may declare a name in one role and use it in another. The user's equations hold the declared one."""
        declared = self.quantities.get(quantity.name, quantity)
        if part.name or quantity.name not in self._equated or declared.of != quantity.of:
            return part.qualified(quantity)
        return declared

    def _link(self, part: Part, relation: Relation) -> Link:
        cases = tuple(
            Case(
                self.renamed(part, case.step),
                tuple(map(part.qualified, case.guard)),
                tuple(part.qualified(piece) if isinstance(piece, Expr) else piece for piece in case.reason),
            )
            for case in relation.cases
        )
        return Link(cases, relation.cost, relation.simultaneous, part.name)

    def _limit(self, part: Part, conditions: tuple[Less, ...], rule: Constraint | Criterion) -> Limit:
        qualified = tuple(map(part.qualified, conditions))
        return Limit(qualified, names_of(*qualified), part, rule)

    def words(self, limit: Limit, template: str, values: Values) -> Prose:
        return self.problem.display.fill(template, limit.part.names, values)

    def broken(self, name: str, values: Values, trial: bool = False) -> Limit | None:
        """A constraint on `name` that `values` break. A `trial` needn't meet those that only a solution can."""
        limits = (limit for limit in self.constraints_of.get(name, ()) if not (trial and limit.picks))
        return next(
            (limit for limit in limits if all(n in values for n in limit.names) and not limit.met(values)), None
        )

    def stated(self, name: str, values: Values) -> str:
        """`name = value`, for a message."""
        given = self.problem.givens.get(name)
        measured = self.problem.display.measured(self.quantities[name], values[name], exact=True)
        return f"{given.label if given else name} = {measured}"

    def key(self, name: str) -> str:
        """Where a given or a question stands in the file."""
        given = self.problem.givens.get(name)
        part, _, local = (given.label if given else name).rpartition(".")
        return f"part.{part}." * bool(part) + ("given." if given else "find.") + local
