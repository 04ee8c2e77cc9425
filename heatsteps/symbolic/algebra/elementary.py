"""Algebra that keeps order: it cancels, expands and collects, and leaves all else where it stood."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import TypeVar

from ..tree.expression import (
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    Div,
    Equation,
    Expr,
    Integral,
    Mul,
    Neg,
    Pow,
    add,
    call,
    multiply,
    rational,
    wrap,
)
from ..tree.functions import FUNCTIONS
from .terms import Term, build, split

_Same = TypeVar("_Same", Equation, Expr)
_MOST_TERMS = 2000


class TooLarge(ArithmeticError):
    """Multiplying out would give more terms than anyone would read."""


def terms_of(expr: Expr) -> list[Term]:
    """The terms of a sum, with any minus sign before a bracket taken inside."""
    if isinstance(expr, Add):
        return [term for part in expr.terms for term in terms_of(part)]
    term = split(expr)
    if abs(term.coefficient) == 1 and len(term.powers) == 1:
        ((base, power),) = term.powers.items()
        if isinstance(base, Add) and power == 1:
            return [t if term.coefficient > 0 else t.negated() for t in terms_of(base)]
    return [term] if term.coefficient else []


def total(terms: Iterable[Term]) -> Expr:
    """The sum of terms, with like terms and differences of logarithms joined."""
    like: dict[Hashable, Term] = {}
    for term in terms:
        known = like.get(key := term.key)
        like[key] = Term(known.coefficient + term.coefficient, known.powers) if known else term
    return add([build(term) for term in _join_logarithms([t for t in like.values() if t.coefficient])])


def _join_logarithms(terms: list[Term]) -> list[Term]:
    def logarithms(term: Term) -> list[tuple[Expr, Term]]:
        found = [b for b, n in term.powers.items() if n == 1 and isinstance(b, Call) and b.name == "ln"]
        return [(b.arguments[0], term.times(split(b), -1)) for b in found]

    rising = [(i, *found) for i, t in enumerate(terms) if t.coefficient > 0 for found in logarithms(t)]
    falling = [(i, *found) for i, t in enumerate(terms) if t.coefficient < 0 for found in logarithms(t)]
    pairs = [
        (i, j, above, below, factor)
        for i, above, factor in rising
        for j, below, other in falling
        if factor.key == other.key and factor.coefficient == -other.coefficient
    ]  # fmt: skip
    if not pairs:
        return terms
    # ln(T - a) goes with ln(T_i - a) rather than ln(T + a), so that the ratio is positive on either side of a.
    i, j, above, below, factor = max(pairs, key=lambda p: (p[2].size == p[3].size, -abs(p[0] - p[1])))
    joined = factor.times(split(_tidy_call(Call("ln", (tidy(above / below),)))))
    rest = [joined if n == min(i, j) else t for n, t in enumerate(terms) if n != max(i, j)]
    return _join_logarithms([t for t in rest if t.coefficient])


@lru_cache(maxsize=20000)
def _tidy(expr: Expr) -> Expr:
    if not expr.children:
        return expr
    expr = expr.map(_tidy)
    if isinstance(expr, Add | Neg):
        return total(terms_of(expr)) if isinstance(expr, Add) else build(split(expr))
    if isinstance(expr, Mul | Div | Pow):
        return build(_join_functions(split(expr)))
    if isinstance(expr, Integral) and (expr.lower == expr.upper or expr.operand == ZERO):
        return ZERO
    return _tidy_call(expr) if isinstance(expr, Call) else expr


def tidy(expr: _Same) -> _Same:
    """Drop zeros and ones, cancel factors and join like terms. Raises ZeroDivisionError on a division by zero."""
    return _tidy(expr)  # type: ignore[return-value]


def _tidy_call(expr: Call) -> Expr:
    function, argument = FUNCTIONS[expr.name], expr.arguments[-1]
    if function.arity == 2 and argument == ZERO and expr.name in ("besselj", "besseli"):
        order = rational(expr.arguments[0])
        return expr if order is None or order < 0 else wrap(int(order == 0))
    if function.arity != 1:
        return expr
    if argument == ZERO and function.at_zero is not None:
        return function.at_zero
    if expr.name in ("sin", "cos") and (angle := split(argument)).powers == {PI: 1} and angle.coefficient * 2 % 1 == 0:
        return wrap((0, 1, 0, -1)[(int(angle.coefficient * 2) + (expr.name == "cos")) % 4])
    if expr.name == "ln" and argument == ONE:
        return ZERO
    if expr.name in ("exp", "ln") and isinstance(argument, Call) and argument.name == function.inverse:
        return argument.arguments[0]
    if isinstance(argument, Neg) and function.parity:
        return build(split(function.parity * call(expr.name, argument.operand)))
    return expr


def _join_functions(term: Term) -> Term:
    """sinh/cosh is tanh, and exponentials multiply into one."""
    calls = {base: n for base, n in term.powers.items() if isinstance(base, Call)}
    for base, power in calls.items():
        if base.name in ("sinh", "sin") and power > 0:
            partner = Call(base.name.replace("sin", "cos"), base.arguments)
            if calls.get(partner) == -power:
                ratio = Call(base.name.replace("sin", "tan"), base.arguments)
                term = term.times(Term(Fraction(1), {base: -power, partner: power, ratio: power}))
    exponentials = {base: n for base, n in calls.items() if base.name == "exp"}
    if len(exponentials) > 1 or any(n != 1 for n in exponentials.values()):
        exponent = add([wrap(n) * base.arguments[0] for base, n in exponentials.items()])
        rest = Term(term.coefficient, {b: n for b, n in term.powers.items() if b not in exponentials})
        term = rest.times(split(tidy(call("exp", exponent))))
    return term


def expanded_terms(expr: Expr, opens: Callable[[Expr], bool] = lambda bracket: True) -> list[Term]:
    """The terms of `expr` with the brackets that `opens` picks multiplied out."""
    result = []
    for term in terms_of(expr):
        products = [Term(term.coefficient)]
        for base, power in term.powers.items():
            if isinstance(base, Add) and power.denominator == 1 and 0 < power <= 8 and opens(base):
                inside = expanded_terms(base, opens)
                for _ in range(int(power)):
                    if len(products) * len(inside) > _MOST_TERMS:
                        raise TooLarge
                    products = [p.times(t) for p in products for t in inside]
            else:
                products = [p.times(Term(Fraction(1), {base: power})) for p in products]
        result += [_join_functions(product) for product in products]
    return result


def expand(expr: Expr, opens: Callable[[Expr], bool] = lambda bracket: True) -> Expr:
    return total(expanded_terms(tidy(expr), opens))


def factored(expr: Expr) -> Expr:
    """A sum with the factor common to its terms taken outside."""
    terms = terms_of(expr)
    if len(terms) < 2:
        return expr
    common = Term(
        Fraction(gcd(*(t.coefficient.numerator for t in terms)), lcm(*(t.coefficient.denominator for t in terms)))
        if len({abs(t.coefficient) for t in terms}) == 1
        else Fraction(1)
    )
    if all(t.coefficient < 0 for t in terms):
        common = common.negated()
    for base, power in terms[0].powers.items():
        powers = [t.powers.get(base, Fraction(0)) for t in terms]
        if all(n * power > 0 for n in powers):
            common.powers[base] = min(powers) if power > 0 else max(powers)
    return take_out(expr, build(common))


def take_out(expr: Expr, factor: Expr) -> Expr:
    """`factor` times what is left of a sum."""
    rest = total(term.times(split(factor), -1) for term in terms_of(expr))
    return build(split(factor).times(split(positive_first(rest))))


def collect(expr: Expr, keys: Sequence[Expr]) -> Expr:
    """Gather the terms that hold each of `keys` into one product."""

    def opens(bracket: Expr) -> bool:
        return any(node in keys for node in bracket.walk())

    groups: dict[object, list[Term]] = {}
    for index, term in enumerate(terms_of(expand(expr, opens))):
        key = next(((k, term.powers[k]) for k in keys if k in term.powers), index)
        groups.setdefault(key, []).append(term)
    return add([factored(total(group)) for group in groups.values()])


def positive_first(expr: Expr) -> Expr:
    """`b - a` rather than `-a + b`."""
    if not isinstance(expr, Add) or not isinstance(expr.terms[0], Neg):
        return expr
    first = next((i for i, term in enumerate(expr.terms) if not isinstance(term, Neg)), 0)
    return Add((expr.terms[first], *expr.terms[:first], *expr.terms[first + 1 :]))


def negated(expr: Expr) -> Expr:
    return positive_first(total(term.negated() for term in terms_of(expr)))


def _unsigned(term: Term) -> Term:
    """Be rid of a leading minus sign by turning a difference, or the ratio in a logarithm, round."""
    for base, power in sorted(term.powers.items(), key=lambda item: (item[1] < 0, isinstance(item[0], Call))):
        if power not in (1, -1):
            continue
        if isinstance(base, Add) and any(isinstance(part, Neg) for part in base.terms):
            turned = negated(base)
        elif isinstance(base, Call) and base.name == "ln" and isinstance(base.arguments[0], Div):
            turned = call("ln", tidy(1 / base.arguments[0]))
        else:
            continue
        return Term(-term.coefficient, {turned if b == base else b: n for b, n in term.powers.items()})
    return term


def _polish(expr: Expr) -> Expr:
    expr = expr.map(_polish)
    if isinstance(expr, Add):
        return factored(expr) if all(isinstance(t, Neg) for t in expr.terms) else positive_first(expr)
    return build(split(expr)) if isinstance(expr, Neg | Mul | Div) else expr


def polish(expr: Expr) -> Expr:
    """Tidy, with as few leading minus signs as can be."""
    expr = tidy(_polish(tidy(expr)))
    if isinstance(expr, Neg):
        expr = positive_first(build(_unsigned(split(expr))))
    return expr


def polynomial(expr: Expr, kernel: Expr) -> dict[Fraction, Expr] | None:
    """The coefficient of each power of `kernel`, or None if it also appears inside something else."""

    def holds(part: Expr) -> bool:
        return kernel in part.quantities if not kernel.children else any(node == kernel for node in part.walk())

    groups: dict[Fraction, list[Term]] = {}
    for term in expanded_terms(tidy(expr), holds):
        power = term.powers.get(kernel, Fraction(0))
        rest = Term(term.coefficient, {b: n for b, n in term.powers.items() if b != kernel})
        if any(holds(base) for base in rest.powers):
            return None
        groups.setdefault(power, []).append(rest)
    return {power: c for power, group in groups.items() if (c := total(group)) != ZERO}


def times(expr: Expr, factor: Expr) -> Expr:
    """Each term of a sum multiplied by `factor`."""
    return total(_join_functions(term.times(split(tidy(factor)))) for term in terms_of(tidy(expr)))


def product_of(factors: Iterable[Expr]) -> Expr:
    return tidy(multiply(list(factors)))
