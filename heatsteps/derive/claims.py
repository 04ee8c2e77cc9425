"""What a step may claim. Each is data alone: the checker tests it by a route of its own."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..symbolic.tree.expression import Equation, Expr
from ..symbolic.tree.quantity import Quantity
from .provisos import Kind, Proviso
from .step import Claim


@dataclass(frozen=True)
class Stated(Claim):
    """A starting point: a law, an assumption, a definition, an empirical fit, a quoted result or a given."""

    kind: str


@dataclass(frozen=True)
class Follows(Claim):
    """It holds wherever the premises do. With no premises it is an identity."""


@dataclass(frozen=True)
class Rearranged(Claim):
    """It follows from the premise, or is the root of it that a proviso names."""


@dataclass(frozen=True)
class Instance(Claim):
    """It is the premise with each key of `mapping` replaced by its value."""

    mapping: tuple[tuple[Expr, Expr], ...]

    def carried(self, provisos: Iterable[Proviso]) -> Iterable[Proviso]:
        mapping = dict(self.mapping)
        return (special for proviso in provisos for special in proviso.replace(mapping))


@dataclass(frozen=True)
class Piece(Claim):
    """It is the premise's piece of this `index`, and holds where that piece is the one that applies."""

    index: int


@dataclass(frozen=True)
class Differentiated(Claim):
    """It follows from the derivative of the first premise, and the other premises."""

    variable: Quantity


@dataclass(frozen=True)
class Evaluated(Claim):
    """It follows from the first premise at one point, and the other premises."""

    variable: Quantity
    point: Expr


@dataclass(frozen=True)
class FirstOrder(Claim):
    """It is the premise with each value a small step away expanded to first order."""


@dataclass(frozen=True)
class Integrated(Claim):
    """Its derivative is the premise, and it holds an arbitrary constant."""

    variable: Quantity
    constant: Quantity


@dataclass(frozen=True)
class PassesThrough(Claim):
    """It is the solution of the first premise, a first-order ODE, that has `value` at `start`."""

    function: Quantity
    start: Expr
    value: Expr


@dataclass(frozen=True)
class Characteristic(Claim):
    """It is what the premise, a linear ODE, asks of `root` for `trial` to solve its homogeneous part."""

    function: Quantity
    trial: Expr
    root: Quantity


@dataclass(frozen=True)
class Satisfies(Claim):
    """It satisfies every one of `equations`. Its `constants` multiply independent solutions."""

    equations: tuple[Equation, ...]
    constants: tuple[Quantity, ...] = ()


@dataclass(frozen=True)
class Bounded(Claim):
    """The premise stays finite as `variable` tends to `point` only if this holds."""

    variable: Quantity
    point: Expr


@dataclass(frozen=True)
class Limit(Claim):
    """Its right side is the limit of the premise's."""

    variable: Quantity
    point: Expr

    def carried(self, provisos: Iterable[Proviso]) -> Iterable[Proviso]:
        """A divisor need only differ from zero on the way to the point."""
        return (p for p in provisos if p.kind != Kind.NOT_ZERO or not p.subject.varies_with(self.variable))


@dataclass(frozen=True)
class Extremum(Claim):
    """Its right side is where the first premise's is greatest (`sign` 1) or least (-1) in `variable`."""

    variable: Quantity
    sign: int


@dataclass(frozen=True)
class Quadrature(Claim):
    """It is the premise with its definite integrals worked out."""


@dataclass(frozen=True)
class Computed(Claim):
    """Its right side is a numerical solution of the premises: an ODE, then its conditions."""

    values: Mapping[str, float]


@dataclass(frozen=True)
class Arithmetic(Claim):
    """The premises hold at `values`, and the step shows the value of its left side, correctly rounded."""

    values: Mapping[str, float]


@dataclass(frozen=True)
class Rounded(Claim):
    """It is the premise, in `unknown` alone, with `values` put in and rounded to `figures`."""

    values: Mapping[str, float]
    unknown: Quantity
    figures: int
    scale: tuple[float, float]  # the unknown's SI value is scale[0] * shown + scale[1]


@dataclass(frozen=True)
class Coefficients(Claim):
    """It is a multiple of the premise, which is linear in some unknowns, with `values` for the rest and rounded."""

    values: Mapping[str, float]
    unknowns: tuple[tuple[Quantity, float, float], ...]  # each one's SI value is factor * shown + zero
    figures: int


@dataclass(frozen=True)
class Inserted(Claim):
    """It is the premise with rounded numbers for some names. `values` holds those, and a sample of the rest."""

    values: Mapping[str, float]


@dataclass(frozen=True)
class ChangedVariable(Claim):
    """It is the first premise, with its integral taken over the variable that the second brings in."""


@dataclass(frozen=True)
class Quoted(Claim):
    """Its right side has the value of the first premise's, which holds integrals. The other premises name groups."""


@dataclass(frozen=True)
class RootOf(Claim):
    """It gives a root of the premise, correctly rounded."""
