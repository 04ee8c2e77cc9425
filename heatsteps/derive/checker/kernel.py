"""The kernel: the only code that says `proved`.

A line follows if it holds in every case in which its premises and its provisos do. Each premise is split into cases
that leave no root out. A case ends when the line is identically zero in it, or when the ranges rule it out.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

import sympy
from sympy.core.function import AppliedUndef

from ...symbolic.tree.expression import At, Equation
from ...symbolic.tree.quantity import Quantity
from ..provisos import Kind, Proviso, domain
from .evidence import first_verdict, is_nonzero, sampled
from .meaning import Meaning, atomised, bind, quantities_of, variables_of
from .registry import CHECKED, UNDECIDED
from .roots import Branch, covers
from .sampling import Point, Sympy, Undefined, far_points
from .size import node_count, term_count

_PROVED, _VOID = "proved", "void"
_MOST_TERMS, _MOST_NODES, _MOST_CASES, _ATTEMPTS = 400, 30_000, 150, 4
_HYPERBOLIC = {
    sympy.sinh: lambda e: (e - 1 / e) / 2,
    sympy.cosh: lambda e: (e + 1 / e) / 2,
    sympy.tanh: lambda e: (e**2 - 1) / (e**2 + 1),
}


def weakest(*statuses: str | None) -> str | None:
    """The status of several findings together, none of which it can raise."""
    return min(statuses, key=[None, UNDECIDED, CHECKED, _PROVED, _VOID].index)


def _expands_to_zero(expr: Sympy) -> bool:
    if term_count(expr) > _MOST_TERMS:
        return False
    above = expr.as_numer_denom()[0]
    return term_count(above) <= _MOST_TERMS and sympy.expand(above) == 0


def is_identically_zero(expr: Sympy) -> bool:
    """True is a proof. False only means that none was found cheaply."""
    if expr == 0 or _expands_to_zero(expr):
        return True
    hyperbolic = expr.atoms(*_HYPERBOLIC)
    exponentials = {f: _HYPERBOLIC[f.func](sympy.exp(sympy.expand(f.args[0]))) for f in hyperbolic}
    return bool(exponentials) and _expands_to_zero(expr.xreplace(exponentials))


def vanishes(expr: Sympy, quantities: Collection[Quantity], prove: bool = True) -> str | None:
    """Whether it is zero throughout the ranges. Unless `prove`, it is only sampled."""
    if node_count(expr) > _MOST_NODES:
        return UNDECIDED
    return _Proof(quantities).identity(_Case(expr), prove)


def identical(one: object, other: object) -> str | None:
    """For lines that are written alike."""
    return _PROVED if one == other else None


@dataclass(frozen=True)
class _Case:
    """`target` is to be zero, and each of `needed` not negative, given the other three."""

    target: Sympy
    zero: tuple[Sympy, ...] = ()
    nonzero: tuple[Sympy, ...] = ()
    nonnegative: tuple[Sympy, ...] = ()
    needed: tuple[Sympy, ...] = ()
    is_exact: bool = True  # no premise has been weakened, so a point at which it fails is a counterexample

    def parts(self) -> list[Sympy]:
        return [self.target, *self.zero, *self.nonzero, *self.nonnegative, *self.needed]

    def with_parts(self, parts: Iterable[Sympy]) -> _Case:
        rest = iter(parts)
        groups = (self.zero, self.nonzero, self.nonnegative, self.needed)
        target, (zero, nonzero, nonnegative, needed) = next(rest), (tuple(islice(rest, len(g))) for g in groups)
        return _Case(target, zero, nonzero, nonnegative, needed, self.is_exact)

    def admits(self, point: Point) -> bool:
        signs = all(point.sign(expr) >= 0 for expr in self.nonnegative)
        return signs and all(point.sign(expr) for expr in self.nonzero)


class _Exhausted(Exception):
    pass


class _Proof:
    def __init__(self, quantities: Collection[Quantity]) -> None:
        self.quantities, self.cases = quantities, 0
        # A variable's zero is one point of an interval, and what holds on both sides of it holds there.
        variables = {v.name for q in quantities for v in q.of}
        self.may_vanish = {q.name for q in quantities if 0 in q.range and q.name not in variables}

    def _strictly(self, expr: Sympy) -> Sympy:
        """sympy is told that a quantity is positive even where its range takes in zero."""
        loose = (s for s in expr.free_symbols if s.is_positive and s.name in self.may_vanish)
        return expr.xreplace({s: sympy.Symbol(s.name, nonnegative=True) for s in loose})

    def _is_nonzero(self, expr: Sympy, case: _Case) -> bool:
        if expr.is_Mul:
            return all(self._is_nonzero(factor, case) for factor in expr.args)
        if expr.is_Pow and (expr.exp.is_negative or self._is_nonzero(expr.base, case)):
            return True
        return expr in case.nonzero or -expr in case.nonzero or self._strictly(expr).is_zero is False

    def _is_zero(self, expr: Sympy) -> bool:
        return expr == 0 or (not is_nonzero(expr, self.quantities) and is_identically_zero(expr))

    def _is_void(self, case: _Case) -> bool:
        given = (*case.zero, *case.nonzero, *case.nonnegative)
        return (
            any(expr.has(sympy.zoo, sympy.nan) or self._strictly(expr).is_extended_real is False for expr in given)
            or any(self._is_nonzero(expr, case) for expr in case.zero)
            or any(self._strictly(expr).is_negative for expr in case.nonnegative)
            or any(expr.is_nonpositive and self._is_nonzero(expr, case) for expr in case.nonnegative)
            or any(map(self._is_zero, case.nonzero))
        )

    def identity(self, case: _Case, prove: bool = True) -> str | None:
        """The end of a case, where no premise is left to use."""
        if case.target != 0 and first_verdict(case.target, self.quantities, case.admits) is False:
            return None
        if not all(self._keeps_sign(expr, case) for expr in case.needed):
            return None
        exact = prove and not case.target.has(sympy.Integral, sympy.Sum)
        if case.target == 0 or (exact and is_identically_zero(case.target)):
            return _PROVED
        return sampled(case.target, self.quantities, case.admits)

    def _keeps_sign(self, expr: Sympy, case: _Case) -> bool:
        """Whether a new root or logarithm is real wherever the premises are."""
        if expr in case.nonnegative or expr.is_nonnegative:
            return True
        for point in far_points(self.quantities, 40):
            try:
                if point.sign(expr) < 0 and case.admits(point) and point.is_steady(expr):
                    return False
            except Undefined:
                continue
        return True

    def settle(self, case: _Case) -> str | None:
        self.cases += 1
        if self.cases > _MOST_CASES or sum(map(node_count, case.parts())) > _MOST_NODES:
            raise _Exhausted
        if any(self._is_nonzero(expr, case) for expr in case.zero) or 0 in case.nonzero:
            return _VOID
        if not case.needed and (case.target == 0 or any(case.target in (r, -r) for r in case.zero)):
            return _PROVED
        if not case.zero:
            status = self.identity(case)
            return status or (_VOID if self._is_void(case) else status if case.is_exact else UNDECIDED)
        residual, rest = case.zero[0], replace(case, zero=case.zero[1:])
        if not is_nonzero(residual, self.quantities):  # it repeats what others have said
            return self.settle(rest)
        for cover in islice(covers(residual, lambda expr: self._is_nonzero(expr, case), rest.zero), _ATTEMPTS):
            status = _VOID
            for branch in cover:
                if not (status := weakest(status, self.settle(self._within(rest, branch)))):
                    break
            if status != UNDECIDED:
                return status
        if self._is_void(case):
            return _VOID
        return self._as_multiple(case, residual) or self.settle(replace(rest, is_exact=False))

    def _within(self, case: _Case, branch: Branch) -> _Case:
        case = replace(case, zero=(*branch.zero, *case.zero), nonzero=(*branch.nonzero, *case.nonzero))
        if (unknown := branch.unknown) is None:
            return case
        # The value must be one that the unknown can take, and a real one.
        sign = (unknown,) if unknown.is_nonnegative else (unknown**2,)
        nonzero = (unknown,) if self._strictly(unknown).is_zero is False else ()
        case = replace(
            case,
            nonnegative=(*case.nonnegative, *sign),
            nonzero=(*case.nonzero, *nonzero),
            is_exact=case.is_exact and unknown.is_Symbol,
        )
        values = {unknown: branch.value}
        if isinstance(unknown, sympy.exp):  # it and its reciprocal are known, however they are written
            others = product({other for part in case.parts() for other in part.atoms(sympy.exp)}, (1, -1))
            values |= {e: branch.value**n for e, n in others if _expands_to_zero(e.args[0] - n * unknown.args[0])}
        return case.with_parts(part.xreplace(values) for part in case.parts())

    def _as_multiple(self, case: _Case, residual: Sympy) -> str | None:
        """Where the line is the residual times a constant, as for an equation that is linear in nothing."""
        if case.target.free_symbols != residual.free_symbols or not 0 < len(residual.free_symbols) <= 2:
            return None
        slopes = ((case.target / residual).diff(symbol) for symbol in residual.free_symbols)
        smooth = not (case.target * residual).has(sympy.Abs, sympy.Max, sympy.Min, sympy.Piecewise)
        return weakest(*(vanishes(slope, self.quantities) for slope in slopes)) if smooth else None


def _settled(case: _Case, quantities: Collection[Quantity]) -> str | None:
    if not case.needed and (case.target == 0 or any(case.target in (r, -r) for r in case.zero)):
        return _PROVED
    if sum(map(node_count, case.parts())) > _MOST_NODES:
        return UNDECIDED
    case = case.with_parts(atomised(case.parts(), quantities))
    try:
        status = _Proof(quantities).settle(case)
    except _Exhausted:
        status = UNDECIDED
    if status == UNDECIDED and not case.needed:  # a long premise with its terms moved about needs no cases
        rests = (vanishes(case.target - sign * residual, quantities) for residual in case.zero for sign in (1, -1))
        return next(filter(None, rests), UNDECIDED)
    return None if status == _VOID else status  # from premises that can't hold, nothing is accepted


def entails(residuals: Sequence[Sympy], target: Sympy, quantities: Collection[Quantity]) -> str | None:
    """Whether `target` is zero wherever all the residuals are."""
    return _settled(_Case(target, tuple(residuals)), quantities)


def is_in_x(premise: Equation, variable: Quantity) -> bool:
    """Whether it can speak of every value of the variable. One with no function of it, as x = 2, just fixes it."""
    return any(q.of and q.varies_with(variable) for q in premise.quantities) or not premise.varies_with(variable)


def follows(conclusion: Equation, premises: Sequence[Equation], provisos: Sequence[Proviso] = ()) -> str | None:
    """The conclusion's own divisors are among the provisos. Its roots and logarithms must be real."""
    everything = (conclusion, *premises, *(proviso.subject for proviso in provisos))
    variables, quantities = variables_of(*everything), quantities_of(*everything)
    meaning, implicit = bind(premises, {v for v in variables if not v.of})
    given = dict.fromkeys((*provisos, *(proviso for premise in premises for proviso in domain(premise))))
    new = [proviso for proviso in domain(conclusion) if proviso not in given]

    def subjects(kind: Kind, among: Iterable[Proviso]) -> tuple[Sympy, ...]:
        return tuple(meaning(proviso.subject) for proviso in among if proviso.kind == kind)

    named = [q for q in meaning.bindings if q.range.low >= 0]
    case = _Case(
        meaning(conclusion),
        (*map(meaning, implicit), *subjects(Kind.ZERO, given)),
        (*subjects(Kind.NOT_ZERO, (*given, *new)), *(meaning(q) for q in named if 0 not in q.range)),
        (*subjects(Kind.NOT_NEGATIVE, given), *map(meaning, named)),
        subjects(Kind.NOT_NEGATIVE, new),
    )
    case = _with_values(case, implicit, meaning)
    status = _settled(case, quantities)
    if not status and case.target.has(sympy.Derivative) and sum(map(node_count, case.zero)) < _MOST_NODES / 30:
        # A premise that holds for every x may be used under a derivative.
        free = [v for v in sorted(variables, key=lambda v: v.name) if not v.of]
        pairs = zip(case.zero, implicit, strict=False)
        slopes = [r.diff(meaning(v)) for r, p in pairs for v in free if not p.has(At) and is_in_x(p, v)]
        status = _settled(replace(case, zero=(*case.zero, *slopes)), quantities) if slopes else status
    return status


def _with_values(case: _Case, premises: Sequence[Equation], meaning: Meaning) -> _Case:
    """T(L) = T_2 is put in at once, since T(L) may stand inside an unknown function or an integral."""
    values = {meaning(p.lhs): meaning(p.rhs) for p in premises if isinstance(p.lhs, At) and not p.rhs.has(At)}
    values = {place: value for place, value in values.items() if isinstance(place, AppliedUndef)}
    return case.with_parts(part.xreplace(values) for part in case.parts()) if values else case
