"""A problem, as read: its parts, givens, equations and questions, all in SI and under full names."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from ..derive.step import Step
from ..modelling.model import Model
from ..modelling.study import Study
from ..symbolic.tree.expression import Expr
from ..symbolic.tree.indexed import relabelled
from ..symbolic.tree.quantity import Quantity
from ..symbolic.tree.symbols import subscripted
from ..symbolic.units.unit import Unit
from .display import Display

_Same = TypeVar("_Same", bound=Expr)


@dataclass(frozen=True)
class Given:
    """`label` is the name as typed. A list has one of each of the tuples' items per row."""

    label: str
    quantity: Quantity
    values: tuple[float, ...]
    typed: tuple[str, ...]
    units: tuple[Unit, ...]
    is_list: bool = False

    def value(self, row: int) -> float:
        return self.values[row if self.is_list else 0]


@dataclass(frozen=True)
class Question:
    """`unit` is None where the answer comes in the display units."""

    label: str
    quantity: Quantity
    unit: Unit | None = None
    unit_text: str | None = None


@dataclass(frozen=True, eq=False)
class Part:
    """`name` is empty in a problem of one model. `names` gives the problem's quantity for each of the study's."""

    name: str
    model: Model | None
    study: Study
    names: Mapping[str, Quantity]
    claims: tuple[str, ...] = ()
    like: str = ""  # the part of which it is a variation

    def qualified(self, expr: _Same) -> _Same:
        """An expression of the study's, in the problem's names."""
        if not self.name:
            return expr
        own = relabelled(expr, lambda q: q.but(name=f"{self.name}.{q.name}", symbol=subscripted(q.latex, self.name)))
        return own.replace({q: self.names[q.name] for q in expr.quantities if q.name in self.names})  # type: ignore[return-value]


@dataclass(frozen=True, eq=False)
class Problem:
    parts: tuple[Part, ...]
    quantities: Mapping[str, Quantity]
    givens: Mapping[str, Given]
    constants: Mapping[str, float]
    equations: tuple[Step, ...]
    questions: tuple[Question, ...]
    symbols: tuple[str, ...]
    display: Display
    title: str = ""
    statement: str = ""
    claims: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    source: str = ""
    settings: Mapping[str, object] = field(default_factory=dict)  # the file's other top-level keys, as typed
    table: Mapping[str, object] = field(default_factory=dict)  # all that was read, from which it can be read again
    data_files: tuple[Path, ...] = ()

    @property
    def rows(self) -> int:
        return max((len(given.values) for given in self.givens.values()), default=1)

    @property
    def is_table(self) -> bool:
        return any(given.is_list for given in self.givens.values())

    @property
    def is_symbolic(self) -> bool:
        """With no numbers given, everything stays a symbol."""
        return not self.givens and not any(part.study.setting.measurements for part in self.parts)

    @property
    def shares(self) -> float:
        """How many times the usual effort it is allowed: more for a long list, and for many givens."""
        return 1 + min((self.rows - 1) / 10, 20) + len(self.givens) / 200

    def values(self, row: int = 0) -> dict[str, float]:
        return {name: given.value(row) for name, given in self.givens.items()}
