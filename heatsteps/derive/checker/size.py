"""How large a sympy expression is, found without the work that would make it so."""

from __future__ import annotations

from math import prod

from .sampling import Sympy


def term_count(expr: Sympy) -> int:
    """How many terms multiplying out would give."""
    if expr.is_Add:
        return sum(map(term_count, expr.args))
    if expr.is_Mul:
        return prod(map(term_count, expr.args))
    return (
        term_count(expr.base) ** min(int(expr.exp), 12) if expr.is_Pow and expr.exp.is_Rational and expr.exp > 1 else 1
    )


def node_count(expr: Sympy, known: dict[int, int] | None = None) -> int:
    """As it would be printed. A part that stands in many places is walked once."""
    known = {} if known is None else known
    if id(expr) not in known:
        known[id(expr)] = 1 + sum(node_count(argument, known) for argument in expr.args)
    return known[id(expr)]
