"""A formula as a person would set it before putting numbers in."""

from fractions import Fraction

from ...symbolic.algebra.elementary import negated, tidy
from ...symbolic.algebra.simplify import paired, simplest, together
from ...symbolic.algebra.terms import Term, build, split
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import Add, Call, Div, Expr, Neg
from ..links import Values

_WORTH = 5  # how much longer a formula may get, to be rid of a fraction within a fraction


def neat(expr: Expr, values: Values) -> Expr:
    return _positive_brackets(_flat(simplest(expr)), values)


def _flat(expr: Expr) -> Expr:
    """A sum of fractions below the line goes over one denominator, where that cancels against its neighbours."""
    powers = split(expr).powers
    below = [b for b, n in powers.items() if n == -1 and isinstance(b, Add) and b.has(Div) and not b.has(Call)]
    if len(below) != 1 or sum(term.has(Div) for term in below[0].terms) != 1:
        return expr
    flat = paired(tidy(expr.replace({below[0]: together(below[0])})))
    return flat if flat.size <= expr.size + _WORTH and len(split(flat).powers) < len(powers) else expr


def _positive_brackets(expr: Expr, values: Values) -> Expr:
    """(T_1 - T_2)/(T_2 - T_3) rather than (T_2 - T_1)/(T_3 - T_2), where T_1 is the hottest."""
    term = split(expr)
    negative = [
        base
        for base, power in term.powers.items()
        if abs(power) == 1 and isinstance(base, Add) and any(isinstance(part, Neg) for part in base.terms)
        if evaluate(base, values) < 0
    ]
    if (len(negative) + (term.coefficient < 0)) % 2 or not negative:
        return expr
    turned = {negated(base) if base in negative else base: power for base, power in term.powers.items()}
    return paired(build(Term(Fraction(abs(term.coefficient)), turned)))
