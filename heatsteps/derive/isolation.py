"""Gets an unknown by itself on the left of an equation, one stage at a time."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from ..symbolic.algebra.elementary import (
    TooLarge,
    expand,
    factored,
    negated,
    polish,
    polynomial,
    positive_first,
    terms_of,
    tidy,
    times,
    total,
)
from ..symbolic.algebra.simplify import denominator, simplest
from ..symbolic.algebra.terms import Term, build, is_positive, power_of, split
from ..symbolic.tree.expression import ZERO, Add, Call, Equation, Expr, Less, Neg, Pow, add, call, rational, sqrt, wrap
from ..symbolic.tree.functions import FUNCTIONS
from .provisos import Kind, Proviso, not_zero
from .step import Prose, prose

_MOST_STAGES, _LARGEST = 24, 1500


@dataclass(frozen=True)
class Stage:
    """`turning` marks a stage that undoes a function, before which a reader wants to see the line."""

    equation: Equation
    text: Prose
    turning: bool = False
    provisos: tuple[Proviso, ...] = ()
    side: Less | None = None  # of two roots that differ in sign, the condition that picks this one


Route = tuple[Stage, ...]


@lru_cache(maxsize=4096)
def isolate(equation: Equation, unknown: Expr, quadratics: bool = False) -> tuple[Route, ...]:
    """One route to each root, ending in `unknown = ...`; none if algebra can't do it."""
    if equation.lhs == unknown and not _holds(equation.rhs, unknown):
        return ((Stage(equation, ()),),)
    if equation.size > _LARGEST:
        return ()
    try:
        return tuple(_routes(tidy(equation), unknown, quadratics, ()))
    except (_Stuck, TooLarge, ZeroDivisionError):
        return ()


def provisos_of(route: Route) -> tuple[Proviso, ...]:
    return tuple(proviso for stage in route for proviso in stage.provisos)


class _Stuck(Exception):
    pass


def _holds(expr: Expr, unknown: Expr) -> bool:
    return any(node == unknown for node in expr.walk()) if unknown.children else unknown in expr.quantities


def _routes(equation: Equation, unknown: Expr, quadratics: bool, so_far: Route) -> list[Route]:
    lhs, rhs = equation.lhs, equation.rhs
    if not _holds(lhs, unknown):
        lhs, rhs = rhs, lhs
    if not _holds(lhs, unknown) or len(so_far) > _MOST_STAGES:
        raise _Stuck
    if lhs == unknown and not _holds(rhs, unknown):
        last = so_far[-1] if so_far else Stage(equation, ())
        return [(*so_far[:-1], replace(last, equation=Equation(lhs, polish(rhs))))]
    stages = None if _holds(rhs, unknown) else _peel(lhs, rhs, unknown, quadratics)
    stages = stages or _gather(Equation(lhs, rhs), unknown, quadratics)
    return [route for stage in stages for route in _routes(stage.equation, unknown, quadratics, (*so_far, stage))]


def _peel(lhs: Expr, rhs: Expr, unknown: Expr, every_root: bool) -> list[Stage] | None:
    """Undo the outermost operation on the unknown."""
    if isinstance(lhs, Add):
        kept = [term for term in lhs.terms if _holds(term, unknown)]
        if len(kept) > 1:
            return None
        moved = add([term for term in lhs.terms if not _holds(term, unknown)])
        if isinstance(kept[0], Neg):
            turned = Equation(kept[0].operand, positive_first(tidy(moved - rhs)))
        else:
            turned = Equation(kept[0], positive_first(tidy(-moved + rhs)))
        return [Stage(turned, prose("Move the other terms across:"))]
    term = split(lhs)
    holding = {base: power for base, power in term.powers.items() if _holds(base, unknown)}
    if len(holding) > 1:
        return None
    ((base, power),) = holding.items()
    factor = build(term.times(Term(Fraction(1), holding), -1))
    if power < 0:
        turned = Equation(power_of(base, -power), polish(factor / rhs))
        return [Stage(turned, prose("Cross-multiply:"), provisos=not_zero(rhs))]
    if factor != wrap(1):
        return [
            Stage(Equation(power_of(base, power), polish(rhs / factor)), _dividing(factor), provisos=not_zero(factor))
        ]
    if power != 1:
        text = "Take the root of each side:" if power > 1 else "Raise each side to a power:"
        both = power.numerator % 2 == 0 and power.denominator == 1 and not is_positive(base)
        if power.denominator == 1 and not (both or is_positive(base) or is_positive(rhs)):
            return _odd_root(base, rhs, power, text, every_root)
        return _branches(base, tidy(rhs ** (1 / power)), text, both)
    return _invert(base, rhs, unknown)


def _dividing(factor: Expr) -> Prose:
    term = split(factor)
    if abs(term.coefficient.numerator) == 1 and all(power < 0 for power in term.powers.values()):
        return prose("Multiply by {}:", tidy(1 / factor))
    return prose("Divide by {}:", factor) if factor.size < 16 else prose("Divide through:")


def _branches(lhs: Expr, rhs: Expr, text: str, both_signs: bool) -> list[Stage]:
    if not both_signs:
        return [Stage(Equation(lhs, rhs), (text,), True)]
    sides = {rhs: Less(ZERO, lhs, True), tidy(-rhs): Less(lhs, ZERO)}
    return [replace(_root(lhs, root, (text,)), side=side) for root, side in sides.items()]


def _odd_root(base: Expr, rhs: Expr, power: Fraction, text: str, every_root: bool) -> list[Stage]:
    """A fractional power of a negative number has no value, so a negative root has a formula of its own."""
    roots = [(tidy(rhs ** (1 / power)), base, Less(ZERO, base, True))]
    roots += [(tidy(-(tidy(-rhs) ** (1 / power))), tidy(-base), Less(base, ZERO))] * every_root
    return [
        Stage(Equation(base, root), (text,), True, (Proviso(Kind.NOT_NEGATIVE, size),), side)
        for root, size, side in roots
    ]


def _root(lhs: Expr, rhs: Expr, text: Prose) -> Stage:
    """One of several."""
    return Stage(Equation(lhs, rhs), text, True, (Proviso(Kind.ROOT, Add((lhs, Neg(rhs)))),))


def _invert(base: Expr, rhs: Expr, unknown: Expr) -> list[Stage] | None:
    if isinstance(base, Pow) and not _holds(base.base, unknown):
        return _branches(base.exponent, tidy(call("ln", rhs) / call("ln", base.base)), "Take logarithms:", False)
    if isinstance(base, Pow) and not _holds(base.exponent, unknown):
        whole = rational(base.exponent, decimals=True)
        even = whole is not None and whole % 2 == 0 and not is_positive(base.base)
        return _branches(base.base, rhs ** tidy(1 / base.exponent), "Take the root of each side:", even)
    if isinstance(base, Call) and (inverse := FUNCTIONS[base.name].inverse):
        text = {"ln": "Take logarithms:", "exp": "Take the exponential of each side:"}.get(inverse)
        even = FUNCTIONS[base.name].parity == 1 and not is_positive(base.arguments[0])
        return _branches(base.arguments[0], tidy(call(inverse, rhs)), text or f"Invert the {base.name}:", even)
    return None


def cleared(equation: Equation, unknown: Expr) -> Expr:
    """The residual, multiplied up so that no denominator holds the unknown."""
    residual = tidy(equation.residual)
    for _ in range(3):
        below = {b: n for b, n in denominator(residual).powers.items() if _holds(b, unknown)}
        if not below:
            break
        residual = times(residual, build(Term(Fraction(1), below)))
        inner = [b for t in terms_of(residual) for b, n in t.powers.items() if isinstance(b, Add) and n > 0]
        if any(_holds(base, unknown) for b in inner for base in denominator(b).powers):
            residual = expand(residual, lambda bracket: _holds(bracket, unknown))
    return residual


def _gather(equation: Equation, unknown: Expr, quadratics: bool) -> list[Stage]:
    """Where the unknown stands in several places: find one kernel in whose powers the equation is simple."""
    residual = cleared(equation, unknown)
    inner = (node for node in residual.walk() if isinstance(node, Call | Pow))
    for kernel in dict.fromkeys((unknown, *(base for base in inner if _holds(base, unknown)))):
        found = polynomial(residual, kernel)
        if not found or any(_holds(coefficient, unknown) for coefficient in found.values()):
            continue
        lowest = min(found)
        if lowest > 0 and not (is_positive(kernel) and len(found) > 1):
            if len(found) == 1:
                other = not_zero(*found.values())
                return [Stage(Equation(kernel, ZERO), prose("The other factor is not zero, so"), provisos=other)]
            continue
        powers = {power - lowest: coefficient for power, coefficient in found.items()}
        if len(powers) == 2:
            degree = max(powers)
            factor, rest = powers[degree], negated(powers[Fraction(0)])
            if all(term.coefficient < 0 for term in terms_of(factor)):
                factor, rest = negated(factor), negated(rest)
            gathered = Equation(tidy(factored(positive_first(factor)) * power_of(kernel, degree)), factored(rest))
            return [Stage(gathered, prose("Gather the terms in {}:", kernel), provisos=not_zero(kernel) * (lowest > 0))]
        if quadratics and len(powers) == 3 and max(powers) == 2 * sorted(powers)[1]:
            c, b, a = (powers[power] for power in sorted(powers))
            root = sqrt(total(terms_of(tidy(b**2 - 4 * a * c))))
            square = power_of(kernel, sorted(powers)[1])
            text = prose("This is a quadratic in {}, with the root", square)
            return [_root(square, simplest((r - b) / (2 * a)), text) for r in (root, -root)]
    raise _Stuck
