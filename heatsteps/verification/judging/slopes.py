"""Derivatives along a plan: each name's slope follows from the equation that it was found from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...solver.links import is_explicit
from ...solver.state import State
from ...symbolic.tree.expression import (
    ONE,
    ZERO,
    Add,
    At,
    Call,
    Derivative,
    Div,
    Equation,
    Expr,
    Integral,
    Mul,
    Neg,
    Pow,
    Sum,
    add,
    call,
    multiply,
    rational,
    wrap,
)
from ...symbolic.tree.functions import FUNCTIONS
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import REAL, Quantity, Role
from ..verdict import Undecided

Leaf = Callable[[Expr], Expr]
_LARGEST, _USUAL_DIFFERENCE = 200_000, 50.0


@dataclass(frozen=True, eq=False, repr=False)
class Differenced(Expr):
    """A derivative that has to be found from neighbouring values."""

    operand: Expr
    variable: Quantity
    order: int = 1


class _Stubborn(Exception):
    pass


def derivative(expr: Expr, leaf: Leaf) -> Expr:
    """By the rules of calculus, with nothing simplified. `leaf` gives the slope of all that they don't cover."""
    if not expr.quantities:
        return ZERO
    match expr:
        case Named():
            return derivative(expr.value, leaf)
        case Sum() if not (term := derivative(expr.operand, leaf)).has(Differenced):
            return ZERO if term == ZERO else Sum(term, expr.variable, expr.lower, expr.upper)
        case Add():
            return add([derivative(term, leaf) for term in expr.terms])
        case Neg():
            return _times(Neg(ONE), derivative(expr.operand, leaf))
        case Mul():
            parts = expr.factors
            return add([_times(*parts[:i], derivative(f, leaf), *parts[i + 1 :]) for i, f in enumerate(parts)])
        case Div():
            above, below = derivative(expr.above, leaf), derivative(expr.below, leaf)
            return _times(above, 1 / expr.below) - _times(below, expr.above / expr.below**2)
        case Pow():
            power = rational(expr.exponent, decimals=True)
            lowered = expr.base ** (expr.exponent - 1 if power is None else wrap(power - 1))
            inner = _times(derivative(expr.base, leaf), expr.exponent, lowered)
            return inner + _times(derivative(expr.exponent, leaf), expr, call("ln", expr.base))
        case Call() if (slope := FUNCTIONS[expr.name].slope) and not any(a.quantities for a in expr.arguments[:-1]):
            return _times(derivative(expr.arguments[-1], leaf), slope(*expr.arguments))
        case Integral() if _has_fixed_integrand(expr, leaf):
            upper, lower = (
                _times(derivative(end, leaf), expr.operand.replace({expr.variable: end}))
                for end in (expr.upper, expr.lower)
            )
            return upper - lower
    return leaf(expr)


def _times(*factors: Expr) -> Expr:
    return ZERO if ZERO in factors else multiply(factors)


def _has_fixed_integrand(integral: Integral, leaf: Leaf) -> bool:
    others = (q for q in integral.operand.quantities if q != integral.variable)
    return not integral.operand.has(Derivative, At) and all(not q.of and leaf(q) == ZERO for q in others)


def field_of(name: str) -> str:
    """T for T'x'y, which names a derivative of an unsolved field."""
    return name.partition("'")[0]


class Slopes:
    """`equations` holds the equation of each name that `state` finds from just one."""

    def __init__(self, state: State, equations: Mapping[str, Equation], fields: Mapping[str, tuple[str, ...]]) -> None:
        self.state, self.equations, self.fields = state, equations, fields
        self.written: dict[str, Expr] = {}  # each derivative of an unsolved field, as a person writes it
        self._known: dict[tuple[Expr, Expr], Expr] = {}

    def worked(self, expr: Expr) -> Expr:
        """With its derivatives carried out, but for those that are taken at another point."""
        if isinstance(expr, At | Integral) or not expr.has(Derivative):
            return expr
        if not isinstance(expr, Derivative):
            return expr.map(self.worked)
        if (expr, ZERO) not in self._known:
            found = self.worked(expr.operand)
            for _ in range(expr.order):
                found = self._by(found, expr.variable)
                if found.size > _LARGEST:
                    raise Undecided("Its derivatives are too long to work out.")
            self._known[expr, ZERO] = found
        return self._known[expr, ZERO]

    def _by(self, expr: Expr, variable: Expr) -> Expr:
        if isinstance(variable, Quantity) and variable.name not in self.state.sources:
            return derivative(expr, lambda node: self._slope(node, variable))
        probes = [q for q in map(self.state.system.quantities.get, self.state.free) if q and q.role == Role.PROBE]
        rates = [(probe, rate) for probe in probes if (rate := self._by(variable, probe)) != ZERO]
        if len(rates) != 1:  # dk/dT is a ratio of slopes along the one coordinate that T varies with
            raise Undecided(f"It doesn't say what is held fixed while {variable} varies.")
        return self._by(expr, rates[0][0]) / rates[0][1]

    def _slope(self, node: Expr, variable: Quantity) -> Expr:
        if (node, variable) not in self._known:
            self._known[node, variable] = self._new_slope(node, variable)
        return self._known[node, variable]

    def _new_slope(self, node: Expr, variable: Quantity) -> Expr:
        match node:
            case Quantity() if node.name == variable.name:
                return ONE
            case Quantity() if node.name in self.state.sources:
                return self._computed(node, variable)
            case Quantity():
                return (
                    self._unsolved(node, variable)
                    if variable.name in self.fields.get(field_of(node.name), ())
                    else ZERO
                )
            case At():
                moving = _times(
                    self._by(node.point, variable), At(node.operand.diff(node.variable), node.variable, node.point)
                )
                same = variable.name == node.variable.name
                return moving if same else At(node.operand.diff(variable), node.variable, node.point) + moving
            case Differenced() if node.variable.name == variable.name:
                return Differenced(node.operand, variable, node.order + 1)
        constant = all(self._slope(q, variable) == ZERO for q in node.quantities)
        return ZERO if constant else Differenced(node, variable)

    def _computed(self, quantity: Quantity, variable: Quantity) -> Expr:
        name, quantities = quantity.name, self.state.system.quantities
        if all(self._slope(quantities[n], variable) == ZERO for n in self.state.sources[name].inputs):
            return ZERO
        equation = self.equations.get(name)
        if equation is None:
            return Differenced(quantity, variable)
        if is_explicit(equation, name):
            return self._by(equation.rhs, variable)

        def along(own: bool) -> Leaf:
            def leaf(node: Expr) -> Expr:
                if isinstance(node, Quantity) and node.name == name:
                    return ONE if own else ZERO
                if any(q.name == name for q in node.quantities):
                    raise _Stubborn
                return ZERO if own else self._slope(node, variable)

            return leaf

        try:
            return Neg(derivative(equation.residual, along(False)) / derivative(equation.residual, along(True)))
        except _Stubborn:
            return Differenced(quantity, variable)

    def _unsolved(self, field: Quantity, variable: Quantity) -> Quantity:
        base, *variables = field.name.split("'")
        name = "'".join((base, *sorted((*variables, variable.name))))
        before = self.written.get(field.name, field)
        if isinstance(before, Derivative) and before.variable == variable:
            self.written.setdefault(name, Derivative(before.operand, variable, before.order + 1))
        else:
            self.written.setdefault(name, before.diff(variable))
        size = _USUAL_DIFFERENCE if field.is_temperature else field.typical
        return Quantity(name, typical=size / variable.typical, range=REAL)
