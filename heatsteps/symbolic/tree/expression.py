"""The order-keeping expression: a tree that stays as a person wrote it. Operators build it and simplify nothing."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

from ..effort import spend
from ..lazy import cached_property
from ..units.dimension import Dimension
from ..units.unit import Unit
from .attributes import POSITIVE, Range, Role, Tag
from .symbols import latex_name, subscripted

_Self = TypeVar("_Self", bound="Expr")
VIEWS: dict[str, Callable[[Expr], Any]] = {}  # "text", "latex" and "sympy", which `symbolic` plugs in


@dataclass(frozen=True, eq=False, repr=False)
class Expr:
    """A node of the tree. Two nodes are equal when they are written alike."""

    def __post_init__(self) -> None:
        spend(8)

    @cached_property
    def identity(self) -> tuple[Any, ...]:
        return (type(self), *[getattr(self, name) for name in self.__dataclass_fields__])

    @cached_property
    def _hash(self) -> int:
        return hash(self.identity)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Expr) and self._hash == other._hash and self.identity == other.identity
        )

    @cached_property
    def children(self) -> tuple[Expr, ...]:
        found: list[Expr] = []
        for value in self.identity[1:]:
            found += [v for v in (value if isinstance(value, tuple) else (value,)) if isinstance(v, Expr)]
        return tuple(found)

    def map(self: _Self, change: Callable[[Expr], Expr]) -> _Self:
        """This node with `change` applied to each child."""
        if not self.children:
            return self

        def changed(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(changed(item) for item in value)
            return change(value) if isinstance(value, Expr) else value

        mapped = type(self)(*[changed(value) for value in self.identity[1:]])
        return self if mapped.identity == self.identity else mapped  # this one has its properties worked out

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        """The free quantities, in reading order."""
        return tuple(dict.fromkeys(q for child in self.children for q in child.quantities))

    @cached_property
    def size(self) -> int:
        return 1 + sum(child.size for child in self.children)

    def walk(self) -> Iterator[Expr]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.children[::-1]

    @cached_property
    def _kinds(self) -> frozenset[type]:
        return frozenset((type(self),)).union(*[child._kinds for child in self.children])

    def has(self, *kinds: type) -> bool:
        return any(issubclass(kind, kinds) for kind in self._kinds)

    def varies_with(self, variable: Expr) -> bool:
        """Whether `variable` appears in it, or is an argument of a function that does."""
        return any(child.varies_with(variable) for child in self.children)

    def replace(self, mapping: Mapping[Any, Expr]) -> Expr:
        """Put each value in place of its key, all at once."""
        return mapping[self] if self in mapping else self.map(lambda child: child.replace(mapping))

    def equals(self, other: Operand) -> Equation:
        return Equation(self, wrap(other))

    def diff(self, variable: Quantity, order: int = 1) -> Derivative:
        return Derivative(self, variable, order)

    def at(self, variable: Quantity, point: Operand) -> At:
        return At(self, variable, wrap(point))

    def __add__(self, other: Operand) -> Expr:
        return add([self, wrap(other)])

    def __radd__(self, other: Operand) -> Expr:
        return wrap(other) + self

    def __sub__(self, other: Operand) -> Expr:
        return add([self, Neg(wrap(other))])

    def __rsub__(self, other: Operand) -> Expr:
        return wrap(other) - self

    def __neg__(self) -> Expr:
        return Neg(self)

    def __mul__(self, other: Operand) -> Expr:
        return multiply([self, wrap(other)])

    def __rmul__(self, other: Operand) -> Expr:
        return wrap(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return self if wrap(other) == ONE else Div(self, wrap(other))

    def __rtruediv__(self, other: Operand) -> Expr:
        return wrap(other) / self

    def __pow__(self, other: Operand) -> Expr:
        return Pow(self, wrap(other))

    def __rpow__(self, other: Operand) -> Expr:
        return wrap(other) ** self

    def _sympy_(self) -> Any:
        """So that sympy's functions take it as it is."""
        return VIEWS["sympy"](self)

    def _latex(self, printer: Any) -> str:
        """For sympy.latex."""
        return str(printer._print(self._sympy_()))

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {VIEWS['latex'](self)}$"

    def __repr__(self) -> str:
        return str(VIEWS["text"](self))


Operand = Expr | int | float | Fraction


@dataclass(frozen=True, eq=False, repr=False)
class Quantity(Expr):
    """A leaf of an expression. With `of` it is a function of other quantities, as T is of x.

    `unit` is None where the dimension is unknown. `typical`, in SI, is where checks sample and searches start.
    """

    name: str
    meaning: str = ""
    unit: Unit | None = None
    typical: float = 1.0
    range: Range = POSITIVE
    role: Role = Role.DERIVED
    symbol: str = ""
    is_temperature: bool = False
    of: tuple[Quantity, ...] = ()
    is_count: bool = False  # shown with no trailing zeros
    tags: Tag = Tag.NONE

    @cached_property
    def identity(self) -> tuple[Any, ...]:
        # Every field counts, so that a cache never hands one problem the quantities of another.
        return (Quantity, *(getattr(self, name) for name in self.__dataclass_fields__))

    @cached_property
    def children(self) -> tuple[Expr, ...]:
        return ()

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        return (self,)

    @property
    def dimension(self) -> Dimension | None:
        return None if self.unit is None else self.unit.dimension

    @cached_property
    def latex(self) -> str:
        return self.symbol or latex_name(self.name)

    def varies_with(self, variable: Expr) -> bool:
        return self == variable or any(argument.varies_with(variable) for argument in self.of)

    def but(self, **changes: Any) -> Quantity:
        """A copy with some fields changed."""
        return dataclasses.replace(self, **changes)

    def indexed(self, index: int | str, meaning: str = "", **changes: Any) -> Quantity:
        """The quantity `name_index`."""
        fields = {"meaning": meaning or self.meaning, "symbol": subscripted(self.latex, str(index)), "of": ()}
        return self.but(name=f"{self.name}_{index}", **fields | changes)


@dataclass(frozen=True, eq=False, repr=False)
class Number(Expr):
    """A whole number or, with `text`, a decimal that keeps its digits. A minus sign is a `Neg` around it."""

    value: Fraction
    text: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Measured(Expr):
    """A number with a unit. `zero` is the kelvin value of the scale's zero, if it is a temperature."""

    number: Expr
    unit: Unit
    zero: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Constant(Expr):
    name: str


@dataclass(frozen=True, eq=False, repr=False)
class Add(Expr):
    terms: tuple[Expr, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Neg(Expr):
    operand: Expr


@dataclass(frozen=True, eq=False, repr=False)
class Mul(Expr):
    factors: tuple[Expr, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Div(Expr):
    above: Expr
    below: Expr


@dataclass(frozen=True, eq=False, repr=False)
class Pow(Expr):
    base: Expr
    exponent: Expr


@dataclass(frozen=True, eq=False, repr=False)
class Call(Expr):
    """One of the functions in `functions.FUNCTIONS`."""

    name: str
    arguments: tuple[Expr, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Derivative(Expr):
    operand: Expr
    variable: Quantity
    order: int = 1


@dataclass(frozen=True, eq=False, repr=False)
class At(Expr):
    """`operand` where `variable` has the value `point`."""

    operand: Expr
    variable: Quantity
    point: Expr

    def varies_with(self, variable: Expr) -> bool:
        return self.point.varies_with(variable) or (variable != self.variable and self.operand.varies_with(variable))


@dataclass(frozen=True, eq=False, repr=False)
class Binding(Expr):
    """`operand` as `variable` runs from `lower` to `upper`. The variable is bound: nothing outside replaces it."""

    operand: Expr
    variable: Quantity
    lower: Expr
    upper: Expr

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        inside = (q for q in self.operand.quantities if q != self.variable)
        return tuple(dict.fromkeys((*inside, *self.lower.quantities, *self.upper.quantities)))

    def varies_with(self, variable: Expr) -> bool:
        inside = (q for q in self.operand.quantities if not q.varies_with(self.variable))
        return any(part.varies_with(variable) for part in (*inside, self.lower, self.upper))

    def replace(self, mapping: Mapping[Any, Expr]) -> Expr:
        if self in mapping:
            return mapping[self]
        inside = {old: new for old, new in mapping.items() if old != self.variable}
        return dataclasses.replace(
            self,
            operand=self.operand.replace(inside),
            lower=self.lower.replace(mapping),
            upper=self.upper.replace(mapping),
        )


@dataclass(frozen=True, eq=False, repr=False)
class Integral(Binding):
    """A definite integral."""


@dataclass(frozen=True, eq=False, repr=False)
class Sum(Binding):
    """A sum over the whole numbers from `lower` to `upper`, which may be `INFINITY`."""


@dataclass(frozen=True, eq=False, repr=False)
class Root(Binding):
    """The one place between the limits where `operand` rises through zero. It is shown by a name: see `Named`."""


@dataclass(frozen=True, eq=False, repr=False)
class Numerical(Expr):
    """A function of `arguments` that is known only by computing it, such as the solution of a stubborn ODE."""

    symbol: Quantity
    arguments: tuple[Expr, ...]
    compute: Callable[..., float]
    mark: str = ""  # a word that says whose function it is, as in k_air(T)

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(dict.fromkeys(q for argument in self.arguments for q in argument.quantities))

    def replace(self, mapping: Mapping[Any, Expr]) -> Expr:
        return dataclasses.replace(self, arguments=tuple(a.replace(mapping) for a in self.arguments))


@dataclass(frozen=True, eq=False, repr=False)
class Equation(Expr):
    lhs: Expr
    rhs: Expr

    @property
    def residual(self) -> Expr:
        return self.lhs if self.rhs == ZERO else self.lhs - self.rhs

    def replace(self, mapping: Mapping[Any, Expr]) -> Equation:
        return Equation(self.lhs.replace(mapping), self.rhs.replace(mapping))


@dataclass(frozen=True, eq=False, repr=False)
class Less(Expr):
    """`lhs < rhs`, or `lhs <= rhs`."""

    lhs: Expr
    rhs: Expr
    or_equal: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Cases(Expr):
    """The first of `values` whose conditions all hold."""

    values: tuple[Expr, ...]
    conditions: tuple[tuple[Less, ...], ...]

    @cached_property
    def children(self) -> tuple[Expr, ...]:
        return (*self.values, *(c for conditions in self.conditions for c in conditions))


def as_stated(conditions: Sequence[Less]) -> list[Expr]:
    """Two values that are each at most the other are equal."""
    found: list[Expr] = []
    for c in conditions:
        if not (c.or_equal and Less(c.rhs, c.lhs, True) in conditions):
            found.append(c)
        elif Equation(c.rhs, c.lhs) not in found:
            found.append(Equation(c.lhs, c.rhs))
    return found


ZERO, ONE = Number(Fraction(0)), Number(Fraction(1))
HALF = Div(ONE, Number(Fraction(2)))
PI, INFINITY = Constant("pi"), Constant("oo")


def wrap(value: Operand) -> Expr:
    """A Python number as an expression."""
    if isinstance(value, Expr):
        return value
    if value < 0:
        return Neg(wrap(-value))
    if isinstance(value, float):
        return Number(Fraction(repr(value)), repr(value))
    top = Number(Fraction(value.numerator))
    return top if value.denominator == 1 else Div(top, Number(Fraction(value.denominator)))


def add(terms: Sequence[Expr]) -> Expr:
    flat = [t for term in terms for t in (term.terms if isinstance(term, Add) else (term,))]
    flat = [term for term in flat if term not in (ZERO, Neg(ZERO))]
    return Add(tuple(flat)) if len(flat) > 1 else flat[0] if flat else ZERO


def multiply(factors: Sequence[Expr]) -> Expr:
    if factors and isinstance(factors[0], Neg):
        return Neg(multiply([factors[0].operand, *factors[1:]]))
    flat = [f for factor in factors for f in (factor.factors if isinstance(factor, Mul) else (factor,)) if f != ONE]
    return Mul(tuple(flat)) if len(flat) > 1 else flat[0] if flat else ONE


def call(name: str, *arguments: Operand) -> Expr:
    return Call(name, tuple(wrap(argument) for argument in arguments))


def sqrt(operand: Operand) -> Expr:
    return Pow(wrap(operand), HALF)


def rational(expr: Expr, decimals: bool = False) -> Fraction | None:
    """The value of a whole number or a ratio of them; of a decimal too, if `decimals`."""
    if isinstance(expr, Number):
        return expr.value if decimals or not expr.text else None
    if isinstance(expr, Neg):
        value = rational(expr.operand, decimals)
        return None if value is None else -value
    if isinstance(expr, Div):
        above, below = rational(expr.above, decimals), rational(expr.below, decimals)
        return above / below if above is not None and below else None
    return None
