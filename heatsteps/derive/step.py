"""A step: one line of a derivation, the sentence before it, and what it claims."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Any, ClassVar, Union

from ..symbolic.print.latex import to_latex
from ..symbolic.tree.expression import Equation, Expr
from .provisos import Kind, Proviso, distinct, domain

Piece = Union[str, Expr, "Step"]
Prose = tuple[Piece, ...]
Text = str | Prose


def prose(template: str, *pieces: Piece | Prose) -> Prose:
    """A sentence with maths, or a reference to a step, at each `{}`."""
    words = template.split("{}")
    found: list[Piece] = [words[0]]
    for piece, word in zip(pieces, words[1:], strict=True):
        found += [*(piece if isinstance(piece, tuple) else (piece,)), word]
    return tuple(piece for piece in found if piece != "")


def as_prose(text: Text) -> Prose:
    return (text,) if isinstance(text, str) else text


def plain(text: Text) -> str:
    """A sentence as plain text."""
    return "".join(str(piece.equation if isinstance(piece, Step) else piece) for piece in as_prose(text))


def series(pieces: Iterable[Piece]) -> Prose:
    """`a, b and c`; a long list is shown by its ends."""
    items = list(pieces)
    if len(items) > 6:
        return prose("{}, {}, …, {}", items[0], items[1], items[-1])
    return prose(", ".join(["{}"] * (len(items) - 1)) + " and {}" if len(items) > 1 else "{}" * len(items), *items)


class Level(IntEnum):
    """How prominent a step is in a handout."""

    MAIN = 0
    MINOR = 1  # working that folds away under the next main step
    ASIDE = 2  # a small fact, such as an area, that is shown where it is used
    ECHO = 3  # its premise under other names; never shown


@dataclass(frozen=True)
class Claim:
    """Why a step is true, and what that takes for granted. The checker has one test for each kind."""

    premises: tuple[Step, ...]
    provisos: tuple[Proviso, ...] = field(default=(), kw_only=True)
    source: str = field(default="", kw_only=True, compare=False)  # where in the literature the line is taken from

    def carried(self, provisos: Iterable[Proviso]) -> Iterable[Proviso]:
        """Its premises' provisos, as they apply to the step."""
        return provisos


@dataclass(frozen=True, eq=False)
class Step:
    """`working` holds expressions that are shown between the two sides of `equation`."""

    equation: Equation
    text: Prose
    claim: Claim
    section: str = ""
    level: Level = Level.MAIN
    working: tuple[Expr, ...] = ()
    name: str = ""  # its section and subject, as in heat-rate.Q; the numbers of a problem don't change it
    _checker: ClassVar[Callable[[Step], str]]  # `derive` plugs it in, since the checker is built on steps

    @property
    def lhs(self) -> Expr:
        return self.equation.lhs

    @property
    def rhs(self) -> Expr:
        return self.equation.rhs

    @cached_property
    def status(self) -> str:
        """`law`, `assumption`, `definition`, `empirical`, `quoted`, `given`, `proved` or `checked`; or it raises."""
        status = Step._checker(self)
        return "quoted" if self.source and self.claim.premises else status

    @property
    def source(self) -> str:
        """Of a quoted or an empirical line."""
        return self.claim.source

    @cached_property
    def provisos(self) -> tuple[Proviso, ...]:
        """What this step takes for granted that neither the ranges nor an earlier step settle."""
        divisors = [p for p in domain(self.equation) if p.kind == Kind.NOT_ZERO] if self.claim.premises else []
        earlier = set(self.claim.carried(p for step in self.claim.premises for p in domain(step.equation)))
        new = (plain for p in (*self.claim.provisos, *divisors) if p not in earlier for plain in p.plainly())
        variables = {variable for q in self.equation.quantities for variable in q.of}  # by continuity
        return tuple(p for p in distinct(new, self._inherited) if not p.is_discharged and p.subject not in variables)

    @cached_property
    def _inherited(self) -> tuple[Proviso, ...]:
        waiting = list(self.claim.premises)
        while waiting:  # premises first, without recursion: a chain of steps may be thousands long
            if unseen := [premise for premise in waiting[-1].claim.premises if "standing" not in vars(premise)]:
                waiting += unseen
            else:
                _ = waiting.pop().standing
        found = self.claim.carried(dict.fromkeys(p for premise in self.claim.premises for p in premise.standing))
        return tuple(proviso for proviso in dict.fromkeys(found) if not proviso.is_discharged)

    @cached_property
    def standing(self) -> tuple[Proviso, ...]:
        """Its own provisos, and those of all that it rests on."""
        return (*self._inherited, *self.provisos)

    @property
    def granted(self) -> tuple[Proviso, ...]:
        """Those that its check may use."""
        names = {q for step in (self, *self.claim.premises) for q in step.equation.quantities}
        near = (p for p in self._inherited if p.kind != Kind.ZERO and names.issuperset(p.subject.quantities))
        return (*self.claim.provisos, *near)

    @property
    def sources(self) -> tuple[Step, ...]:
        """The steps that it rests on or refers to."""
        return (*self.claim.premises, *(piece for piece in self.text if isinstance(piece, Step)))

    @property
    def latex(self) -> str:
        return " = ".join(to_latex(side) for side in (self.lhs, *self.working, self.rhs))

    @property
    def expression(self) -> Any:
        """The line as a sympy equation, in which T(x) is a function."""
        from ..symbolic.sympy.user_form import as_sympy

        return as_sympy(self.equation)

    def _sympy_(self) -> Any:
        return self.expression

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex}$"

    def __repr__(self) -> str:
        return f"<Step {self.equation}>"


@dataclass(frozen=True)
class Table:
    caption: Prose
    header: tuple[Prose, ...]
    rows: tuple[tuple[Prose, ...], ...]


def ancestry(steps: Iterable[Step]) -> set[Step]:
    """The steps, and all that they rest on."""
    found: set[Step] = set()
    waiting = list(steps)
    while waiting:
        if (step := waiting.pop()) not in found:
            found.add(step)
            waiting += step.sources
    return found
