"""What is found out about a claim."""

from dataclasses import dataclass

from ..derive.step import Prose
from ..problem.problem import Problem
from ..symbolic.tree.expression import Equation, Expr

HOLDS, FAILS, UNDECIDED = "holds", "fails", "undecided"


@dataclass(frozen=True)
class Diagnosis:
    """`mended` is the claim with the slip put right."""

    kind: str
    words: Prose
    mended: Equation | None = None


@dataclass(frozen=True)
class Verdict:
    """`sides` is the claim as it was read. `method` is proved or checked, for one that holds.

    `grounds` are the equations that `why` rests on. `example` holds the values of a counter-example.
    `follows` is the number of the wrong line that this one correctly follows from.
    """

    text: str
    sides: tuple[Expr, ...]
    verdict: str
    why: Prose
    method: str = ""
    grounds: tuple[Equation, ...] = ()
    example: tuple[Equation, ...] = ()
    right: Equation | None = None
    diagnoses: tuple[Diagnosis, ...] = ()
    follows: int | None = None


@dataclass(frozen=True, eq=False)
class Judged:
    problem: Problem
    verdicts: tuple[Verdict, ...]
    warnings: tuple[Prose, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def holds(self) -> bool:
        return all(verdict.verdict == HOLDS for verdict in self.verdicts)

    @property
    def first_failure(self) -> int | None:
        """Lines are counted from 1."""
        return next((n for n, verdict in enumerate(self.verdicts, 1) if verdict.verdict == FAILS), None)


class Undecided(Exception):
    """Neither could be shown. The message says why."""
