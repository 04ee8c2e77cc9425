"""Ways to take an expression apart that treat two quantities of one name as the same."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from ..symbolic.tree.expression import ONE, Add, At, Binding, Derivative, Equation, Expr, Integral, Neg, Numerical
from ..symbolic.tree.indexed import Index, Named
from ..symbolic.tree.quantity import Quantity

_Same = TypeVar("_Same", bound=Expr)


def with_leaves(expr: _Same, leaf: Callable[[Quantity], Expr]) -> _Same:
    """With each quantity replaced, even the variable of an integral."""
    if isinstance(expr, Index):
        return expr
    if isinstance(expr, Quantity) and not isinstance(expr, Named):
        return leaf(expr)  # type: ignore[return-value]
    if isinstance(expr, Numerical):
        return expr.replace({q: leaf(q) for q in expr.quantities})  # type: ignore[return-value]
    return expr.map(lambda child: with_leaves(child, leaf))


def put(expr: _Same, values: Mapping[str, Expr]) -> _Same:
    """With a value in place of each free quantity that is named in `values`."""
    return expr.replace({q: values[q.name] for q in expr.quantities if q.name in values})  # type: ignore[return-value]


def one_order_at_a_time(expr: _Same) -> _Same:
    """With a second derivative as the derivative of a derivative."""
    found: Expr = expr.map(one_order_at_a_time)
    if isinstance(found, Derivative):
        variable, order, found = found.variable, found.order, found.operand
        for _ in range(order):
            found = Derivative(found, variable)
    return found  # type: ignore[return-value]


def order_of(expr: Expr) -> int:
    """The order of its highest derivative."""
    return max(map(order_of, expr.children), default=0) + (expr.order if isinstance(expr, Derivative) else 0)


def has_calculus(expr: Expr) -> bool:
    return expr.has(Derivative, At, Integral)


def terms_in(expr: Expr) -> Iterator[Expr]:
    """The terms of a sum, or of both sides of an equation, without their signs."""
    if isinstance(expr, Equation | Add | Neg):
        for child in expr.children:
            yield from terms_in(child)
    else:
        yield expr


def unknown(name: str) -> Quantity:
    """A stand-in for a number. No user can type its name."""
    return Quantity(f"#{name}")


def places(expr: Expr) -> Iterator[tuple[Expr, Expr, Callable[[Expr], Expr]]]:
    """Each node below `expr`, outermost and rightmost first; its parent; and what puts another node in its place."""
    waiting: list[tuple[Expr, Callable[[Expr], Expr]]] = [(expr, lambda new: new)]
    while waiting:
        parent, rebuild = waiting.pop(0)
        variable = parent.variable if isinstance(parent, Derivative | At | Binding) else ONE
        for index, child in reversed(list(enumerate(parent.children))):
            if not (index == 1 and child is variable and child is not ONE):
                swap = _swapper(parent, index, rebuild)
                yield child, parent, swap
                waiting.append((child, swap))


def _swapper(parent: Expr, index: int, rebuild: Callable[[Expr], Expr]) -> Callable[[Expr], Expr]:
    def swap(new: Expr) -> Expr:
        children = iter([*parent.children[:index], new, *parent.children[index + 1 :]])
        return rebuild(parent.map(lambda _: next(children)))

    return swap
