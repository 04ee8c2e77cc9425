"""Every way in which a residual can be zero, as a few cases that leave none out."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import sympy

from .sampling import Sympy
from .size import node_count, term_count

_MOST_FACTORED = 60  # terms
_MOST_JOINED = 150  # nodes
_INVERSES: dict[type, Callable[[Sympy], tuple[Sympy, ...]]] = {
    sympy.exp: lambda c: (sympy.log(c),),
    sympy.log: lambda c: (sympy.exp(c),),
    sympy.sinh: lambda c: (sympy.asinh(c),),
    sympy.cosh: lambda c: (sympy.acosh(c), -sympy.acosh(c)),
    sympy.tanh: lambda c: (sympy.atanh(c),),
    sympy.asinh: lambda c: (sympy.sinh(c),),
    sympy.acosh: lambda c: (sympy.cosh(c),),
    sympy.atanh: lambda c: (sympy.tanh(c),),
    sympy.asin: lambda c: (sympy.sin(c),),
    sympy.acos: lambda c: (sympy.cos(c),),
    sympy.atan: lambda c: (sympy.tan(c),),
    sympy.erf: lambda c: (sympy.erfinv(c),),
    sympy.Abs: lambda c: (c, -c),
}


@dataclass(frozen=True)
class Branch:
    """The case in which `unknown` is `value`, and in which each of `zero` is zero and none of `nonzero` is."""

    unknown: Sympy = None
    value: Sympy = None
    zero: tuple[Sympy, ...] = ()
    nonzero: tuple[Sympy, ...] = ()


Cover = list[Branch]


def covers(residual: Sympy, is_nonzero: Callable[[Sympy], bool], others: Sequence[Sympy] = ()) -> Iterator[Cover]:
    """Each holds every real solution of residual = 0. Those with no case for a vanishing divisor come first."""
    if residual.is_Mul or residual.is_Pow:
        factors = (factor.as_base_exp() if factor.is_Pow else (factor, 1) for factor in sympy.Mul.make_args(residual))
        bases = [base for base, power in factors if not sympy.S(power).is_negative and not is_nonzero(base)]
        yield [Branch(zero=(base,)) for base in bases]
        return
    if residual.is_Add and any(all((sign * term).is_nonnegative for term in residual.args) for sign in (1, -1)):
        yield [Branch(zero=residual.args)]
        return
    doubtful: list[Cover] = []
    for unknown, slope, rest in _pivots(residual, others):
        value = -rest / slope
        found = _where(unknown, value)
        if is_nonzero(slope):
            yield from found
        else:
            doubtful += [
                [*(Branch(b.unknown, b.value, b.zero, (slope,)) for b in cover), Branch(zero=(slope, rest))]
                for cover in found
            ]
    yield from doubtful
    yield from _factored(residual)


def _pivots(residual: Sympy, others: Sequence[Sympy]) -> Iterator[tuple[Sympy, Sympy, Sympy]]:
    """Each thing that it is linear in. First come those that the `others` lack, so that those don't grow, and then
    what may be negative, since its value needs no test of its sign.
    """
    shared = {symbol for other in others for symbol in other.free_symbols}
    symbols = sorted(
        residual.free_symbols, key=lambda s: (not s.name.startswith("#"), s in shared, bool(s.is_positive), s.name)
    )
    left = []
    for symbol in symbols:
        if (parts := _linear(residual, symbol)) and parts[0] != 0:
            yield symbol, *parts
        else:
            left.append(symbol)
    above = (sympy.together(residual) if node_count(residual) < _MOST_JOINED else residual).as_numer_denom()[0]
    kernels = above.atoms(sympy.Function, sympy.Integral, sympy.Sum, sympy.Pow)
    for unknown in (*left, *sorted((k for k in kernels if k.free_symbols), key=sympy.default_sort_key)):
        if (parts := _linear(above, unknown)) and parts[0] != 0:
            yield unknown, *parts


def _where(unknown: Sympy, value: Sympy) -> list[Cover]:
    """A function or a power is put in as it stands, or else undone."""
    found = [[Branch(unknown, value)]]
    if unknown.is_Pow and unknown.exp.is_Rational:
        inner, power = unknown.args
        root = value ** (1 / power)
        if not power.is_Integer or inner.is_nonnegative:
            values: tuple[Sympy, ...] = (root,)
        elif power.is_even:
            values = (root, -root)
        else:
            values = (sympy.sign(value) * abs(value) ** (1 / power),)
    elif type(unknown) in _INVERSES:
        inner, values = unknown.args[0], _INVERSES[type(unknown)](value)
    else:
        return found
    if not inner.free_symbols <= value.free_symbols:  # or it would go round in a circle
        found.append([Branch(zero=(inner - each,)) for each in values])
    return found


def _factored(residual: Sympy) -> Iterator[Cover]:
    above = residual.as_numer_denom()[0]
    if term_count(above) > _MOST_FACTORED or any(p.exp.is_Rational and p.exp.p > 12 for p in above.atoms(sympy.Pow)):
        return
    if (
        (product := sympy.factor(above)).is_Mul
        and len([f for f in product.args if f.free_symbols]) > 1
        or product.is_Pow
    ):
        yield [Branch(zero=(product,))]
    for symbol in sorted(above.free_symbols, key=str):
        if above.is_polynomial(symbol) and len(terms := sympy.Poly(above, symbol).all_coeffs()) == 3:
            a, b, c = terms
            roots = ((sign * sympy.sqrt(b**2 - 4 * a * c) - b) / (2 * a) for sign in (1, -1))
            yield [*(Branch(symbol, root, nonzero=(a,)) for root in roots), Branch(zero=(a, b * symbol + c))]


def _linear(expr: Sympy, unknown: Sympy) -> tuple[Sympy, Sympy] | None:
    """a and b, if `expr` is a·unknown + b."""
    if expr == unknown:
        return sympy.S.One, sympy.S.Zero
    if not expr.has_free(unknown):
        return sympy.S.Zero, expr
    if not (expr.is_Add or expr.is_Mul):
        return None
    parts = []
    for argument in expr.args:
        if (part := _linear(argument, unknown)) is None:
            return None
        parts.append(part)
    if expr.is_Add:
        return sympy.Add(*(a for a, _ in parts)), sympy.Add(*(b for _, b in parts))
    varying = [part for part in parts if part[0] != 0]
    if len(varying) != 1:
        return None
    rest = sympy.Mul(*(b for a, b in parts if a == 0))
    return varying[0][0] * rest, varying[0][1] * rest
