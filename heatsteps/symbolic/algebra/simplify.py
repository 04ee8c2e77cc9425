"""The shortest of a few ways to write an expression. It is bounded, unlike a blind search."""

from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from math import lcm

from ..tree.expression import Add, Div, Expr, Mul, Neg, Pow, add
from ..tree.quantity import Quantity
from .elementary import TooLarge, expand, factored, polish, positive_first, terms_of, tidy, total
from .terms import Term, build, split

_LARGEST = 250


def denominator(expr: Expr) -> Term:
    """The least common denominator of a sum's terms."""
    terms = terms_of(expr)
    common = Term(Fraction(lcm(*(term.coefficient.denominator for term in terms))))
    for term in terms:
        for base, power in term.times(common).powers.items():
            if power < 0:
                common = common.times(Term(Fraction(1), {base: -power}))
    return common


def together(expr: Expr, multiply_out: bool = False) -> Expr:
    """A sum over one denominator."""
    below = denominator(expr)
    above = total(term.times(below) for term in terms_of(expr))
    return build(split(factored(expand(above) if multiply_out else above)).times(below, -1))


def paired(expr: Expr) -> Expr:
    """With k T_1/L - k T_2/L joined as k (T_1 - T_2)/L, and likewise a difference of squares."""
    expr = expr.map(paired)
    if not isinstance(expr, Add):
        return expr
    terms = terms_of(expr)
    for i, j in combinations(range(len(terms)), 2) if len(terms) < 20 else ():
        ratio = terms[i].times(terms[j], -1)
        bases = list(ratio.powers)
        if ratio.coefficient != -1 or len(bases) != 2 or ratio.powers[bases[0]] != -ratio.powers[bases[1]]:
            continue
        alike = (
            isinstance(bases[0], Quantity)
            and isinstance(bases[1], Quantity)
            and bases[0].dimension == bases[1].dimension
        )
        if (
            alike
            and len(terms[i].powers) > 1
            and all((base in terms[i].powers) != (base in terms[j].powers) for base in bases)
        ):
            joined = factored(positive_first(total([terms[i], terms[j]])))
            if len(terms_of(joined)) == 1:
                return paired(add([joined if n == i else build(term) for n, term in enumerate(terms) if n != j]))
    return expr


def _weight(expr: Expr) -> int:
    """Size, counting a fraction within a fraction as worse than it is long."""
    nested = sum(child.has(Div) for node in expr.walk() if isinstance(node, Div) for child in node.children)
    return expr.size + nested


def _forms(expr: Expr) -> list[Expr]:
    if isinstance(expr, Add):
        opened = expand(expr)
        return [factored(expr), opened, factored(opened), together(expr), together(expr, multiply_out=True)]
    if not isinstance(expr, Mul | Div | Pow | Neg) or not expr.has(Add):
        return []
    # A bracket that gets longer by itself may still cancel against its neighbours.
    brackets = [base for base in split(expr).powers if isinstance(base, Add)]
    return [
        *(expr.replace({b: change(b) for b in brackets}) for change in (factored, together)),
        expr.replace({b: together(b, multiply_out=True) for b in brackets}),
        factored(expand(expr)),
    ]


@lru_cache(maxsize=5000)
def _shortest(expr: Expr) -> Expr:
    if expr.size < 4:
        return expr
    expr = tidy(expr.map(_shortest))
    if expr.size > _LARGEST:
        return expr
    try:
        best = min((tidy(form) for form in _forms(expr)), key=_weight, default=expr)
    except (TooLarge, ZeroDivisionError):
        return expr
    # A form that saves next to nothing isn't worth moving the terms for.
    return best if _weight(best) < _weight(expr) - 1 else expr


def simplest(expr: Expr) -> Expr:
    return polish(paired(_shortest(tidy(expr))))
