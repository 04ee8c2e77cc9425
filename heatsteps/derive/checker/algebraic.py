"""Tests of the claims that algebra and differentiation settle."""

from __future__ import annotations

import sympy

from ...symbolic.algebra.intervals import never_zero
from ...symbolic.tree.expression import Add, At, Cases, Derivative, Equation, Expr
from ...symbolic.tree.quantity import Quantity
from ..claims import (
    Characteristic,
    Differentiated,
    Evaluated,
    FirstOrder,
    Follows,
    Instance,
    Integrated,
    PassesThrough,
    Piece,
    Rearranged,
    Satisfies,
)
from ..provisos import Kind, domain
from ..step import Step
from .evidence import is_nonzero
from .kernel import entails, follows, identical, is_in_x, vanishes, weakest
from .meaning import Meaning, atomised, is_free, quantities_of
from .registry import premises, test


def slope(equation: Equation, variable: Quantity) -> Equation:
    return Equation(Derivative(equation.lhs, variable), Derivative(equation.rhs, variable))


@test.register
def _follows(claim: Follows, step: Step) -> str | None:
    return follows(step.equation, premises(claim), step.granted)


@test.register
def _rearranged(claim: Rearranged, step: Step) -> str | None:
    """A root that is said to be the one meant need only be a root."""
    (premise,) = premises(claim)
    if any(proviso.kind == Kind.ROOT for proviso in claim.provisos):
        return follows(premise, [step.equation], (*step.granted, *domain(premise)))
    return follows(step.equation, [premise], step.granted)


@test.register
def _instance(claim: Instance, step: Step) -> str | None:
    (premise,) = premises(claim)
    mapping = dict(claim.mapping)
    if any(proviso.is_impossible for proviso in step.standing) or _is_false(step.equation):
        return None
    if status := identical(premise.replace(mapping), step.equation):
        return status
    names = {old: new for old, new in mapping.items() if is_free(old)}
    special = Meaning(names, recursive=False)(premise.replace({o: n for o, n in mapping.items() if o not in names}))
    return entails([special], Meaning()(step.equation), quantities_of(premise, step.equation, *mapping.values()))


@test.register
def _piece(claim: Piece, step: Step) -> str | None:
    (whole,) = premises(claim)
    is_in_pieces = isinstance(whole.rhs, Cases)
    return identical(Equation(whole.lhs, whole.rhs.children[claim.index]), step.equation) if is_in_pieces else None


def _is_false(equation: Equation) -> bool:
    """Whether no values within the ranges can satisfy it."""
    return never_zero(equation.residual) and Meaning()(equation).is_zero is False


def _for_every(variable: Quantity, premise: Equation) -> bool:
    return is_in_x(premise, variable) or bool(follows(premise, []))


@test.register
def _differentiated(claim: Differentiated, step: Step) -> str | None:
    first, *rest = premises(claim)
    if not _for_every(claim.variable, first):
        return None
    return follows(step.equation, [slope(first, claim.variable), *rest], step.granted)


@test.register
def _evaluated(claim: Evaluated, step: Step) -> str | None:
    first, *rest = premises(claim)
    if not _for_every(claim.variable, first):
        return None
    there = Equation(At(first.lhs, claim.variable, claim.point), At(first.rhs, claim.variable, claim.point))
    return follows(step.equation, [there, *rest], (*step.granted, *domain(step.equation)))


@test.register
def _first_order(claim: FirstOrder, step: Step) -> str | None:
    (premise,) = premises(claim)
    meaning, small = Meaning(), sympy.Dummy("epsilon")
    residual = meaning(premise)
    for node in premise.walk():
        if isinstance(node, At) and isinstance(node.point, Add):
            x = meaning(node.variable)
            near = meaning(node.operand).subs(x, x + small * (meaning(node.point) - x))
            residual = residual.subs(meaning(node), (near + near.diff(small)).subs(small, 0).doit())
    return entails([residual], meaning(step.equation), quantities_of(premise))


@test.register
def _integrated(claim: Integrated, step: Step) -> str | None:
    (premise,) = premises(claim)
    meaning, quantities = Meaning(), quantities_of(premise, step.equation)
    if not is_nonzero(meaning(step.equation).diff(meaning(claim.constant)), quantities):
        return None
    if not _for_every(claim.variable, premise):
        return None
    return follows(premise, [slope(step.equation, claim.variable)], (*domain(premise), *domain(step.equation)))


@test.register
def _passes_through(claim: PassesThrough, step: Step) -> str | None:
    variable, meaning = claim.function.of[0], Meaning()
    start = meaning(step.equation).subs(meaning(claim.function), meaning(claim.value))
    start = start.subs(meaning(variable), meaning(claim.start))
    empty = {i: 0 for i in start.atoms(sympy.Integral) if i.limits[0][1] == i.limits[0][2]}
    return weakest(
        follows(premises(claim)[0], [slope(step.equation, variable)], domain(premises(claim)[0])),
        vanishes(start.xreplace(empty), quantities_of(step.equation)),
    )


@test.register
def _characteristic(claim: Characteristic, step: Step) -> str | None:
    """The ODE's homogeneous part, with the trial put in, is a multiple of the step that is free of the root."""
    (ode,) = premises(claim)
    residual = Meaning({claim.function: claim.trial})(ode) - Meaning({claim.function: 0 * claim.trial})(ode)
    ratio = residual / Meaning()(claim.trial) / Meaning()(step.equation)
    return vanishes(ratio.diff(Meaning()(claim.root)), quantities_of(ode, step.equation))


@test.register
def _satisfies(claim: Satisfies, step: Step) -> str | None:
    function = step.lhs
    if not isinstance(function, Quantity) or not claim.equations:
        return None
    meaning, quantities = Meaning({function: step.rhs}), quantities_of(step.equation, *claim.equations)
    if claim.constants and not _independent(step.rhs, claim.constants, function.of[0]):
        return None
    return weakest(*(vanishes(atomised([meaning(equation)])[0], quantities) for equation in claim.equations))


def _independent(solution: Expr, constants: tuple[Quantity, ...], variable: Quantity) -> bool:
    """Whether the Wronskian of the constants' factors is not zero."""
    meaning = Meaning()
    factors = [meaning(solution).diff(meaning(constant)) for constant in constants]
    rows = [[factor.diff(meaning(variable), order) for factor in factors] for order in range(len(factors))]
    return is_nonzero(_determinant(rows), quantities_of(solution))


def _determinant(rows: list[list[sympy.Expr]]) -> sympy.Expr:
    """By minors, since sympy's own simplifies as it goes, slowly."""
    minors = ([row[:i] + row[i + 1 :] for row in rows[1:]] for i in range(len(rows)))
    return sympy.Add(*((-1) ** i * rows[0][i] * _determinant(m) for i, m in enumerate(minors))) if rows else sympy.S.One
