"""Typed maths that is short to write and endless to work out, such as 9^9^9^9, is refused as it is read."""

from typing import TypeVar

from ...errors import ProblemError
from ..numeric.evaluation import evaluate
from ..tree.expression import At, Binding, Call, Derivative, Expr, Pow
from ..tree.functions import FUNCTIONS

MAX_EXPONENT, MAX_DERIVATIVES, MAX_ORDER = 300, 8, 100
_Node = TypeVar("_Node", bound=Expr)


def _size(expr: Expr) -> float | None:
    """Its magnitude, if it is plain arithmetic; NaN if that is undefined."""
    if expr.quantities or expr.has(Binding, Derivative, At):
        return None
    if any(isinstance(node, Call) and node.name not in FUNCTIONS for node in expr.walk()):
        return None
    return abs(evaluate(expr, {}))


def _degree(expr: Expr) -> float:
    """The exponent that powers of powers come to."""
    if isinstance(expr, Pow):
        return _degree(expr.base) * max(_size(expr.exponent) or 1, 1)
    return max(map(_degree, expr.children), default=1)


def _derivatives(expr: Expr) -> int:
    return max(map(_derivatives, expr.children), default=0) + (expr.order if isinstance(expr, Derivative) else 0)


def _has_order(call: Call) -> bool:
    return call.name == "factorial" or FUNCTIONS[call.name].arity == 2


def within_bounds(node: _Node) -> _Node:
    """The node, whose parts are already known to be within them."""
    if isinstance(node, Pow) and (exponent := _size(node.exponent)) is not None:
        if not (exponent <= MAX_EXPONENT and _degree(node) <= MAX_EXPONENT and (_size(node) or 0) < 1e300):
            raise ProblemError(
                f"The power with the exponent {node.exponent} is too large or undefined.",
                f"Keep exponents below {MAX_EXPONENT}, in a power of a power too.",
            )
    elif isinstance(node, Derivative) and _derivatives(node) > MAX_DERIVATIVES:
        raise ProblemError(f"It differentiates more than {MAX_DERIVATIVES} times over.", "Take fewer derivatives.")
    elif isinstance(node, Call) and _has_order(node) and not (_size(node.arguments[0]) or 0) <= MAX_ORDER:
        raise ProblemError(f"The order of {node.name} is too large or undefined.", f"Keep it below {MAX_ORDER}.")
    return node
