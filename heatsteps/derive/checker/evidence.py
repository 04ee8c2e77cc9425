"""Whether an expression is zero at sample points. This is evidence, and never a proof."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

import sympy

from ...symbolic.tree.quantity import Quantity
from .registry import CHECKED, UNDECIDED
from .sampling import Point, Sympy, Undefined, far_points, points

Admits = Callable[[Point], bool]
_NEAR, _MOST_NEAR = 3, 40
_FAR, _FAR_BRANCHING, _FAR_INTEGRALS = 6, 60, 4
_SWITCHES = (sympy.Abs, sympy.Max, sympy.Min, sympy.Piecewise, sympy.sign)
_BRANCHES = (*_SWITCHES, sympy.log, sympy.asin, sympy.acos, sympy.atan, sympy.acosh, sympy.ceiling)


def _branches(expr: Sympy) -> bool:
    """Whether it may be zero in one region and not in the next, as no analytic function is."""
    roots = (p for p in expr.atoms(sympy.Pow) if not p.exp.is_Integer and not p.base.is_Symbol and p.base.free_symbols)
    return expr.has(*_BRANCHES) or any(roots)


def verdict_at(point: Point, expr: Sympy, admits: Admits | None) -> bool | None:
    """Whether it is zero there. None where it has no real value, or the premises can't hold."""
    try:
        if point.vanishes(expr):
            return True
        tells = point.is_real and (admits is None or admits(point))
        return False if tells and (not point.decades or point.is_steady(expr)) else None
    except Undefined:
        return None


def first_verdict(expr: Sympy, quantities: Collection[Quantity], admits: Admits | None = None) -> bool | None:
    """At the first point that tells: a cheap way to know that no proof need be looked for."""
    return next((v for point in points(quantities, 4) if (v := verdict_at(point, expr, admits)) is not None), None)


def sampled(expr: Sympy, quantities: Collection[Quantity], admits: Admits | None = None) -> str | None:
    """`checked`; None if a point refutes it; undecided if too few points tell, or one side of a switch was not seen."""
    agreed: list[Point] = []
    for point in points(quantities, _MOST_NEAR):
        if (verdict := verdict_at(point, expr, admits)) is False or (verdict and not point.confirms(expr)):
            return None
        agreed += [point] if verdict else []
        if len(agreed) == _NEAR:
            break
    further = list(_further(expr, quantities, agreed))
    for point in further:
        if (verdict := verdict_at(point, expr, admits)) is False:
            return None
        agreed += [point] if verdict else []
    if len(agreed) < _NEAR:
        return UNDECIDED
    for switch in sorted(expr.atoms(*_SWITCHES), key=sympy.default_sort_key):
        for side in _unseen_sides(switch, [*agreed, *further]):
            if not sampled(expr.xreplace({switch: side}), quantities, admits):
                return UNDECIDED
    return CHECKED


def _further(expr: Sympy, quantities: Collection[Quantity], near: list[Point]) -> Iterator[Point]:
    """An endless series, an eigenvalue and a computed function are too slow, or have no value, far from home."""
    if any(point.is_slow for point in near):
        return iter(())
    if expr.has(sympy.Integral):
        return far_points(quantities, _FAR_INTEGRALS, decades=(0.3,))
    return far_points(quantities, _FAR_BRANCHING if _branches(expr) else _FAR)


def _unseen_sides(switch: Sympy, tried: list[Point]) -> Iterator[Sympy]:
    if isinstance(switch, sympy.Piecewise):
        sides = [value for value, _ in switch.args]
    elif isinstance(switch, sympy.Abs | sympy.sign):
        sides = [(switch.args[0] if isinstance(switch, sympy.Abs) else sympy.S.One) * sign for sign in (1, -1)]
    else:
        sides = list(switch.args)
    if all(symbol.name in tried[0].values for symbol in switch.free_symbols):  # else it is inside an integral
        yield from (side for side in sides if not any(verdict_at(point, switch - side, None) for point in tried))


def is_nonzero(expr: Sympy, quantities: Collection[Quantity]) -> bool:
    """Whether it is certainly not zero everywhere."""
    if expr.is_Atom:
        return bool(expr != 0)
    for point in points(quantities):
        try:
            return not point.vanishes(expr)
        except Undefined:
            continue
    return False
