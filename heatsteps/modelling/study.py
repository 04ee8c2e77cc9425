"""A study: one model's derivation under one set of options, and what it offers the solver."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ..derive.algebra_moves import in_form
from ..derive.claims import Follows, Piece
from ..derive.deduction import deduced
from ..derive.derivation import Derivation
from ..derive.provisos import stated
from ..derive.step import Prose, Step, Text, prose, series
from ..symbolic.tree.expression import Cases, Equation, Expr, Less
from ..symbolic.tree.quantity import Quantity
from .drawing import Drawing, Planned, Scene
from .user_names import Description


@dataclass(frozen=True)
class Formula:
    """A property as typed: its expression in bare names, its unit, and the units of its variables."""

    text: str
    expression: Expr
    unit: str | None
    variables: Mapping[str, str]


@dataclass(frozen=True)
class Column:
    """Measurements of one name: each number with its unit. From a file it has `lines`, and any `fault` in its cells."""

    readings: tuple[tuple[float, str], ...]
    lines: tuple[int, ...] = ()
    fault: str = ""


@dataclass(frozen=True)
class Setting:
    """`mentioned` holds every name that is given, asked for or in an equation, and `equated` the last of those.

    `readings` holds the first number, if there is one, and the unit typed for each name.
    """

    options: Mapping[str, Any]
    given: frozenset[str] = frozenset()
    mentioned: frozenset[str] = frozenset()
    formulas: Mapping[str, Formula] = field(default_factory=dict)
    readings: Mapping[str, tuple[float | None, str]] = field(default_factory=dict)
    ice_point: float = 273.15
    measurements: Mapping[str, Column] = field(default_factory=dict)
    equated: frozenset[str] = frozenset()
    claimed: frozenset[str] = frozenset()  # those of `mentioned` that stand only in claims
    not_positive: frozenset[str] = frozenset()  # those given as zero or less, in any row
    described: Mapping[str, Description] = field(default_factory=dict)


@dataclass(frozen=True)
class Case:
    """An equation, and the conditions under which it applies. The working gives `reason`, if any, in their place."""

    step: Step
    guard: tuple[Less, ...] = ()
    reason: Prose = ()


@dataclass(frozen=True, eq=False)
class Relation:
    """An equation between quantities: the first of `cases` whose guard holds.

    Of two ways to a quantity the solver takes the one of lower `cost`.
    `default_for` names the quantity that it estimates; a given replaces it. If it is `assumed`, so does a question.
    A `simultaneous` one is a balance that belongs to a system, and is not used to march through that system.
    A `piecewise` one is a profile in pieces, one for each stretch of its coordinate.
    """

    cases: tuple[Case, ...]
    cost: float = 1.0
    default_for: str = ""
    assumed: bool = False
    simultaneous: bool = False
    piecewise: bool = False


@dataclass(frozen=True)
class Constraint:
    """What must hold of any physical solution. In `cause`, {name} stands for `name = value`.

    One that `picks` holds only at a solution, so it chooses among roots and doesn't bound the search for them.
    """

    condition: Less
    cause: str
    remedy: str
    picks: bool = False


@dataclass(frozen=True)
class Criterion:
    """A test of the model's assumptions: `met` goes among the checks and `unmet` among the warnings.

    It is applied only if the step `about` is used, where there is one. If it `selects`, solutions that meet it
    are preferred to those that don't. One that comes `first` is worked out before the answers, if it doesn't need
    them. In both texts, {name} stands for `name = value`.
    """

    conditions: tuple[Less, ...]
    met: str
    unmet: str
    about: Step | None = None
    selects: bool = False
    first: bool = False


@lru_cache(maxsize=16)
def _spellings(names: frozenset[str]) -> frozenset[str]:
    """The names as typed, and with T_1 for T1."""
    return names | {re.sub(r"(?<=[A-Za-z])(?=\d)", "_", name) for name in names}


class Study(Derivation):
    def __init__(self, setting: Setting) -> None:
        super().__init__(check_each=False)
        self.setting, self.options = setting, setting.options
        self.quantities: dict[str, Quantity] = {}
        self.aliases: dict[str, str] = {}
        self.constants: dict[str, float] = {}  # SI values of a formula's coefficients, and the like
        self.formulas: dict[str, Step] = {}
        self.relations: list[Relation] = []
        self.constraints: list[Constraint] = []
        self.criteria: list[Criterion] = []
        self.assumptions: list[Text] = []
        self.remarks: dict[Step, Step] = {}  # a step for the checks, and the result that it is about
        self.conclusions: list[Step] = []  # shown when nothing is asked
        self.governing: list[Step] = []  # where fields stay unsolved: the equations in force, for judging claims
        self.usual: list[Quantity] = []  # answered when nothing is asked
        self.needs_numbers = False  # its usual results are too long as formulas, so its conclusions stand alone
        self.nodes: list[Quantity] = []  # the natural unknowns of a system of balances
        self.hints: dict[str, str] = {}  # what to say when a name that these options lack is used
        self.figures: list[Planned] = []

    def declare(self, *quantities: Quantity) -> None:
        """Make quantities known by name. Among those of one role, the earlier is the more natural input."""
        for quantity in quantities:
            self.quantities.setdefault(quantity.name, quantity)

    def mentions(self, *quantities: Quantity) -> bool:
        """Whether any of them is given, asked for or in an equation."""
        return self._among(self.setting.mentioned, quantities)

    def gives(self, *quantities: Quantity) -> bool:
        return self._among(self.setting.given, quantities)

    def equates(self, *quantities: Quantity) -> bool:
        """Whether any of them stands in one of the problem's own equations."""
        return self._among(self.setting.equated, quantities)

    def _among(self, typed: frozenset[str], quantities: Sequence[Quantity]) -> bool:
        names, wanted = _spellings(typed), {quantity.name for quantity in quantities}
        return not names.isdisjoint(wanted) or any(a in names and n in wanted for a, n in self.aliases.items())

    def offer(self, step: Step, cost: float = 1.0, **kind: Any) -> Step:
        """Let the solver use a step, or each of its pieces, for any of its quantities. `kind` is as in `Relation`."""
        cases = [Case(step)]
        if isinstance(step.rhs, Cases):
            with self.aside():
                text, pieces = prose("By {},", step), enumerate(zip(step.rhs.values, step.rhs.conditions, strict=True))
                cases = [Case(self.record(step.lhs.equals(v), text, Piece((step,), i)), g) for i, (v, g) in pieces]
        self.offer_cases(cases, cost, **kind)
        return step

    def offer_cases(self, cases: Sequence[Case], cost: float = 1.0, **kind: Any) -> None:
        self.declare(*(q for case in cases for part in (case.step.equation, *case.guard) for q in part.quantities))
        self.relations.append(Relation(tuple(cases), cost, **kind))

    def fact(self, quantity: Quantity, formula: Expr, text: Text = "", cost: float = 1.0, **kind: Any) -> Step:
        """Define and offer a small relation, such as an area, that is shown only where it is used."""
        with self.aside():
            words = text or f"{quantity.meaning[:1].upper()}{quantity.meaning[1:]}:"
            return self.offer(self.define(quantity.equals(formula), words), cost, **kind)

    def presume(self, quantity: Quantity, value: Expr, text: Text) -> Step:
        """A value that stands unless the problem gives it, asks for it, or has an equation that fixes it."""
        return self.fact(quantity, value, text, default_for=quantity.name, assumed=True)

    def conclude(self, step: Step, form: Equation, text: Text, *rules: Step, provided: Sequence[Expr] = ()) -> Step:
        """Work out the left side of `form` from the step and the rules. Only then is it set in that form."""
        steps, provisos = (step, *rules), list(stated(provided))
        named = [rule.lhs for rule in rules if isinstance(rule.lhs, Quantity)]
        names = dict.fromkeys((*named, *(q for line in steps for q in line.equation.quantities)))
        without = [q for q in names if q not in form.quantities]
        found = deduced([line.equation for line in steps], without, form.lhs, provisos, tidied=False)[0]
        claim = Follows(steps, provisos=tuple(provisos))
        if form in (found, in_form(found)):
            return self.record(form, text, claim)
        with self.folded():
            line = self.record(found, prose("From {},", series(steps)), claim)
        return self.recast(line, form, text, *rules, provided=provided)

    def require(self, condition: Less, cause: str, remedy: str) -> None:
        self.constraints.append(Constraint(condition, cause, remedy))

    def test(
        self,
        *conditions: Less,
        met: str = "",
        unmet: str,
        about: Step | None = None,
        selects: bool = False,
        first: bool = False,
    ) -> None:
        self.criteria.append(Criterion(conditions, met, unmet, about, selects, first))

    def figure(self, draw: Callable[[Scene], Drawing | None], step: Step | None = None) -> None:
        """Plan a figure beside `step`. With no step, a plot follows the answer and any other is a schematic."""
        self.figures.append(Planned(draw, step))
