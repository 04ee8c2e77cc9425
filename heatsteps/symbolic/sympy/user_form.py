"""Expressions as a person handles them in sympy: T(x) is a function, and a derivative is left standing."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, Protocol

import sympy
from sympy.core.function import AppliedUndef

from ...errors import DerivationError
from ..algebra.elementary import polish, positive_first
from ..tree.expression import (
    INFINITY,
    PI,
    At,
    Cases,
    Derivative,
    Equation,
    Expr,
    Integral,
    Less,
    Pow,
    Sum,
    add,
    call,
    multiply,
    wrap,
)
from ..tree.functions import FUNCTIONS
from ..tree.indexed import Named
from ..tree.quantity import Quantity
from .bridge import as_result, plain_symbol

Sympy = Any
_FUNCTIONS = {function.library: name for name, function in FUNCTIONS.items()}


class Meanings(Protocol):
    """What the symbols and functions of a sympy expression stand for."""

    def symbol(self, symbol: Sympy) -> Expr: ...
    def applied(self, function: Sympy, arguments: tuple[Expr, ...]) -> Expr: ...
    def place(self, name: str) -> int: ...


def live_symbol(quantity: Quantity) -> Sympy:
    symbol = plain_symbol(quantity)
    return sympy.Function(symbol.name)(*map(live_symbol, quantity.of)) if quantity.of else symbol


def as_sympy(expr: Expr, own: Callable[[Expr], Sympy | None] = lambda node: None) -> Sympy:
    """`own` may say what stands for a node."""
    if isinstance(expr, Equation):
        return sympy.Eq(as_sympy(expr.lhs, own), as_sympy(expr.rhs, own), evaluate=False)
    held: dict[Sympy, Sympy] = {}

    def special(node: Expr) -> Sympy | None:
        if (found := own(node)) is not None:
            return found
        if isinstance(node, Quantity):
            return live_symbol(node) if node.of and not isinstance(node, Named) else None
        if not isinstance(node, Derivative | At | Integral):
            return None
        operand, variable, *rest = (as_sympy(child, own) for child in node.children)
        if isinstance(node, Derivative):
            return sympy.Derivative(operand, (variable, node.order))
        if isinstance(node, Integral):
            return sympy.Integral(operand, (variable, *rest))
        simple = isinstance(operand, AppliedUndef) and variable in operand.args
        return operand.subs(variable, rest[0]) if simple else sympy.Subs(operand, variable, rest[0])

    def hidden(node: Expr) -> Expr:
        if (found := special(node)) is None:
            return node.map(hidden)
        mark = Quantity(f"held#{len(held)}")
        held[plain_symbol(mark)] = found
        return mark

    return as_result(hidden(expr)).xreplace(held)


def from_live(value: Sympy, meanings: Meanings) -> Expr:
    """Factors come in the order in which their names were declared, and a sum begins with a positive term."""
    if isinstance(value, sympy.Equality):
        return Equation(from_live(value.lhs, meanings), from_live(value.rhs, meanings))
    if isinstance(value, sympy.Unequality):
        return from_live(value.lhs - value.rhs, meanings)
    if getattr(value, "is_Relational", False):
        return Less(from_live(value.lts, meanings), from_live(value.gts, meanings), "=" in value.rel_op)
    if value in (sympy.true, sympy.false):
        raise DerivationError(f"sympy has decided that the equation is {value}. Write Eq(left, right, evaluate=False).")
    return positive_first(polish(_Reader(meanings).read(value)))


class _Reader:
    def __init__(self, meanings: Meanings) -> None:
        self.meanings = meanings

    def read(self, node: Sympy) -> Expr:
        if node.is_Symbol:
            return self.meanings.symbol(node)
        if node.is_Rational or node.is_Float:
            return wrap(Fraction(node.p, node.q) if node.is_Rational else float(node))
        if node in (sympy.pi, sympy.oo, -sympy.oo, sympy.E):
            return {sympy.pi: PI, sympy.oo: INFINITY, -sympy.oo: -INFINITY, sympy.E: call("exp", 1)}[node]
        if node.is_Add or node.is_Mul:
            parts = [self.read(part) for part in sorted(node.args, key=self._place)]
            return positive_first(polish(add(parts))) if node.is_Add else multiply(parts)
        if node.is_Pow:
            return Pow(self.read(node.base), self.read(node.exp))
        if isinstance(node, AppliedUndef):
            return self.meanings.applied(node.func, tuple(map(self._inner, node.args)))
        if type(node).__name__ in _FUNCTIONS:
            return call(_FUNCTIONS[type(node).__name__], *map(self._inner, node.args))
        if isinstance(node, sympy.Piecewise):
            return Cases(tuple(self._inner(piece.expr) for piece in node.args), tuple(map(self._guard, node.args)))
        if isinstance(node, sympy.lowergamma):
            order, argument = map(self._inner, node.args)
            return call("gammainc", order, argument) * call("factorial", order - 1)
        return self._operator(node)

    def _inner(self, node: Sympy) -> Expr:
        return polish(self.read(node))

    def _guard(self, piece: Sympy) -> tuple[Less, ...]:
        parts = () if piece.cond is sympy.true else sorted(sympy.And.make_args(piece.cond), key=str)
        if not all(hasattr(part, "lts") for part in parts):
            raise DerivationError(f"{piece.cond} can't choose a piece. Use inequalities, joined by &.")
        return tuple(Less(self._inner(part.lts), self._inner(part.gts), "=" in part.rel_op) for part in parts)

    def _place(self, part: Sympy) -> tuple[int, int, str]:
        """Numbers, then names, then functions and brackets, then derivatives."""
        base = part.base if part.is_Pow else part
        kind = 0 if part.is_number else 1 if base.is_Symbol else 3 if part.has(sympy.Derivative) else 2
        names = (atom.name for atom in part.atoms(sympy.Symbol, AppliedUndef))
        return kind, min(map(self.meanings.place, names), default=0), str(part)

    def _variable(self, node: Sympy) -> Quantity:
        if not isinstance(variable := self.read(node), Quantity):
            raise DerivationError(f"{node} can't be a variable.")
        return variable

    def _operator(self, node: Sympy) -> Expr:
        if isinstance(node, sympy.Derivative):
            found = self._inner(node.expr)
            for symbol, order in node.variable_count:
                variable = self._variable(symbol)
                if isinstance(found, At) and found.point == variable:  # sympy writes the slope at L as dT(L)/dL
                    found = At(Derivative(found.operand, found.variable, int(order)), found.variable, variable)
                elif isinstance(found, At) and not found.point.varies_with(variable):
                    found = At(Derivative(found.operand, variable, int(order)), found.variable, found.point)
                else:
                    found = Derivative(found, variable, int(order))
            return found
        if isinstance(node, sympy.Subs):
            found = self._inner(node.expr)
            for symbol, point in zip(node.variables, node.point, strict=True):
                found = At(found, self._variable(symbol), self._inner(point))
            return found
        if isinstance(node, sympy.Integral | sympy.Sum) and all(len(limits) == 3 for limits in node.limits):
            found, kind = self._inner(node.function), Sum if isinstance(node, sympy.Sum) else Integral
            for symbol, lower, upper in node.limits:
                found = kind(found, self._variable(symbol), self._inner(lower), self._inner(upper))
            return found
        raise DerivationError(
            f"{node} can't stand in a step. Use arithmetic, the usual functions, derivatives and definite integrals."
        )
