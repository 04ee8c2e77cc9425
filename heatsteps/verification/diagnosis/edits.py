"""The small changes that a slip of the pen could be undone by."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ...derive.step import Prose, prose
from ...symbolic.tree.expression import (
    HALF,
    ONE,
    Add,
    Call,
    Derivative,
    Div,
    Equation,
    Expr,
    Measured,
    Mul,
    Neg,
    Pow,
    add,
    call,
    multiply,
    rational,
    sqrt,
)
from ...symbolic.tree.quantity import Quantity, Role, Tag
from ...symbolic.units.dimension import TEMPERATURE
from ...symbolic.units.unit import si
from ..trees import places, put, terms_in

_KIN = (
    ("sinh", "cosh", "tanh", "coth", "exp"),
    ("sin", "cos", "tan", "cot"),
    ("sin", "sinh"),
    ("cos", "cosh"),
    ("tan", "tanh"),
    ("erf", "erfc"),
    ("besseli", "besselk", "besselj"),
    ("min", "max"),
)


@dataclass(frozen=True)
class Edit:
    kind: str
    words: Prose
    equation: Equation


Swap = Callable[[Expr], Expr]


def edit(kind: str, equation: Expr, template: str, *pieces: Expr | Prose) -> Edit:
    assert isinstance(equation, Equation)
    return Edit(kind, prose(template, *pieces), equation)


def opposite(expr: Expr) -> Expr:
    return expr.operand if isinstance(expr, Neg) else Neg(expr)


def signs(equation: Equation) -> Iterator[Edit]:
    for node, _, swap in places(equation):
        if isinstance(node, Add) and len(node.terms) == 2 and isinstance(node.terms[1], Neg):
            turned = node.terms[1].operand - node.terms[0]
            yield edit("sign", swap(turned), "A sign is wrong: {} should be {}.", node, turned)
    for node, parent, swap in sorted(places(equation), key=lambda place: isinstance(place[0], Add)):
        if isinstance(parent, Add):
            sign = "plus" if isinstance(node, Neg) else "minus"
            term = node.operand if isinstance(node, Neg) else node
            yield edit("sign", swap(opposite(node)), f"A sign is wrong: the term {{}} should have a {sign}.", term)
        elif isinstance(node, Neg):
            yield edit("sign", swap(node.operand), "A sign is wrong: {} should have no minus.", node)
        elif isinstance(parent, Equation | Call) or (isinstance(parent, Pow) and node is parent.exponent):
            yield edit("sign", swap(Neg(node)), "A minus sign has been lost before {}.", node)


def functions(equation: Equation) -> Iterator[Edit]:
    for node, parent, swap in places(equation):
        if isinstance(node, Div) and isinstance(node.above, Call) and node.below == call("ln", 10):
            yield edit(
                "logarithm", swap(node.above), "The logarithm is to base 10, where the natural one, ln, is needed."
            )
        if isinstance(node, Call):
            for name in dict.fromkeys(n for kin in _KIN if node.name in kin for n in kin if n != node.name):
                other = Call(name, node.arguments)
                yield edit("function", swap(other), "The function is wrong: {} should be {}.", node, other)
        if isinstance(node, Div) and node.quantities and node.above != ONE:
            turned = Div(node.below, node.above)
            yield edit("inverted", swap(turned), "A fraction is upside down: {} should be {}.", node, turned)
        if isinstance(parent, Equation) and node is parent.rhs and node.quantities:
            yield edit("inverted", swap(1 / node), "The right side is the reciprocal of what it should be.")


def kelvins(equation: Equation, ice_point: float) -> Iterator[Edit]:
    """A fourth power of a Celsius reading, or of a difference."""

    def is_fourth(node: Expr) -> bool:
        return isinstance(node, Pow) and rational(node.exponent) == 4

    def absolute(node: Expr) -> Expr:
        base = node.children[0] if is_fourth(node) else None
        if isinstance(base, Measured) and base.unit == si("K"):
            return Measured(base.number, si("°C"), ice_point) ** 4
        if isinstance(base, Add) and len(base.terms) == 2 and isinstance(zero := opposite(base.terms[1]), Measured):
            return base.terms[0] ** 4 if math.isclose(float(rational(zero.number, True) or 0), 273, abs_tol=1) else node
        return node.map(absolute)

    if (mended := absolute(equation)) != equation:
        yield edit("celsius", mended, "Temperatures in °C have gone into a fourth power, which needs them in kelvin.")
    for node, _, swap in places(equation):
        base = node.children[0] if is_fourth(node) else None
        if isinstance(base, Add) and len(base.terms) == 2 and isinstance(base.terms[1], Neg):
            each = base.terms[0] ** 4 - base.terms[1].operand ** 4
            yield edit(
                "exponent", swap(each), "Each temperature has its own fourth power: {} should be {}.", node, each
            )


def is_radius(quantity: Quantity) -> bool:
    return Tag.RADIUS in quantity.tags


def is_diameter(quantity: Quantity) -> bool:
    return Tag.DIAMETER in quantity.tags


def radii(equation: Equation, names: Sequence[Quantity]) -> Iterator[Edit]:
    for old in equation.quantities:
        for new in (n for n in names if (is_radius(old) and is_diameter(n)) or (is_diameter(old) and is_radius(n))):
            words = (
                "The radius {} stands where the diameter {} belongs."
                if is_radius(old)
                else "The diameter {} stands where the radius {} belongs."
            )
            yield edit("radius", put(equation, {old.name: new}), words, old, new)
        if is_diameter(old):
            words = "The diameter {} stands where the radius, {}, belongs."
            yield edit("radius", put(equation, {old.name: old / 2}), words, old, old / 2)


def _alike(one: Quantity, other: Quantity) -> bool:
    return one.name != other.name and (one.dimension, one.is_temperature) == (other.dimension, other.is_temperature)


def names(equation: Equation, known: Sequence[Quantity], any_dimension: bool) -> Iterator[Edit]:
    own = equation.quantities
    for index, first in enumerate(own):
        for second in (
            q
            for q in own[index + 1 :]
            if (any_dimension or _alike(first, q)) and Role.PROBE not in (first.role, q.role)
        ):
            swapped = put(equation, {first.name: second, second.name: first})
            yield edit("name", swapped, "{} and {} have changed places.", first, second)
    for node, parent, swap in places(equation):
        if not isinstance(node, Quantity) or isinstance(parent, Equation) and node is parent.lhs:
            continue
        for other in (q for q in known if _alike(node, q) or (any_dimension and q.name != node.name)):
            if other in parent.quantities and isinstance(parent, Div):
                continue
            yield edit("name", swap(other), "In {}, {} should be {}.", parent, node, other)
            if node.role == Role.PROBE and other.dimension == node.dimension != TEMPERATURE:
                words = "The distance is measured from the wrong end: in {}, {} should be {}."
                yield edit("name", swap(other - node), words, parent, node, other - node)
    for old in own:
        for new in (
            q
            for q in known
            if _alike(old, q) and not (isinstance(equation.lhs, Quantity) and q not in own and old == equation.lhs)
        ):
            yield edit("name", put(equation, {old.name: new}), "{} stands throughout where {} belongs.", old, new)
    if isinstance(subject := equation.lhs, Quantity):
        for other in (q for q in known if (any_dimension or _alike(subject, q)) and q not in own and q.meaning):
            yield edit(
                "name", Equation(other, equation.rhs), f"That is {{}}, the {other.meaning}, not {{}}.", other, subject
            )


def powers(equation: Equation) -> Iterator[Edit]:
    """A power or a root that has been lost. Those that are written are tried with the other numbers."""
    for node, parent, swap in places(equation):
        if isinstance(node, Derivative) and node.order <= 2:
            other = Derivative(node.operand, node.variable, 3 - node.order)
            yield edit("exponent", swap(other), "The order is wrong: {} should be {}.", node, other)
        if not node.quantities or isinstance(node, Neg) or isinstance(parent, Pow | Derivative):
            continue
        if not (isinstance(parent, Equation) and isinstance(node, Quantity)):
            for raised in (node**2, sqrt(node), node**3, node**4):
                what = "square root" if raised.children[1] == HALF else "power"
                yield edit("exponent", swap(raised), f"A {what} has been lost: {{}} should be {{}}.", node, raised)


def _pieces(equation: Equation) -> Iterator[tuple[Expr, Swap]]:
    """Whole sides, terms and arguments: what a factor can have been lost from."""
    for node, parent, swap in places(equation):
        if isinstance(parent, Equation | Add | Neg | Call) and not isinstance(node, Neg):
            yield node, swap


def factors(equation: Equation, known: Sequence[Quantity]) -> Iterator[Edit]:
    for node, _, swap in places(equation):
        if isinstance(node, Mul):
            for index, factor in enumerate(node.factors):
                rest = multiply([*node.factors[:index], *node.factors[index + 1 :]])
                yield edit("symbol", swap(rest), "The factor {} doesn't belong in {}.", factor, node)
        if isinstance(node, Div) and node.below.quantities:
            yield edit("symbol", swap(node.above), "{} should not be divided by {}.", node.above, node.below)
            yield edit(
                "symbol", swap(node.above * node.below), "{} should multiply {}, not divide it.", node.below, node.above
            )
    for node, swap in _pieces(equation):
        for name in known if node is not equation.lhs or node.children else ():
            yield edit("symbol", swap(name * node), "A factor {} is missing from {}.", name, node)
            yield edit("symbol", swap(node / name), "{} should be divided by {}.", node, name)


def terms(equation: Equation, candidates: Sequence[Expr]) -> Iterator[Edit]:
    sums = [(node, swap) for node, parent, swap in places(equation) if isinstance(node, Add) or parent is equation]
    for node, swap in sums:
        for index, term in enumerate(node.terms if isinstance(node, Add) else ()):
            rest = add([*node.children[:index], *node.children[index + 1 :]])
            yield edit("term", swap(rest), "The term {} doesn't belong.", next(terms_in(term)))
    for node, swap in sorted(sums, key=lambda pair: not isinstance(pair[0], Add)):
        for term in candidates:
            yield edit("term", swap(node + term), "A term is missing: {}.", term)
            yield edit("term", swap(node - term), "A term is missing: {}.", Neg(term))
