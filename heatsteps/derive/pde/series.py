"""A series of modes: its coefficients by orthogonality, and what follows from it term by term."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...symbolic.algebra.elementary import factored, polish, terms_of, tidy, total
from ...symbolic.algebra.simplify import simplest, together
from ...symbolic.algebra.terms import Term, build, split
from ...symbolic.calculus.limits import limit
from ...symbolic.calculus.operators import carry_out, definite, differentiate
from ...symbolic.tree.expression import INFINITY, ONE, ZERO, Equation, Expr, Integral, Neg, Sum, add, wrap
from ...symbolic.tree.indexed import Named, named
from ...symbolic.tree.quantity import REAL, Quantity, Role
from ...symbolic.units.unit import Unit
from ..claims import Differentiated, Follows, Limit
from ..derivation import Derivation
from ..moves import move
from ..pde_claims import Projected, SeriesSolves, Superposed, Termwise
from ..step import Step, Text, prose, series
from .eigenproblem import Modes, n, one_sign
from .mode_integrals import moment, norm


@dataclass(frozen=True)
class Expansion:
    """`formula` gives the coefficient, which `solution` holds as the name `coefficient`."""

    modes: Modes
    formula: Step
    coefficient: Named
    solution: Step


@move
def superpose(d: Derivation, modes: Modes, across: Step, equations: Sequence[Step], letter: str = "C") -> Step:
    """The sum of every product of a mode and `across`. `equations` are the PDE and its homogeneous conditions."""
    coefficient = Quantity(f"{letter}_n", "coefficient of the n-th term", Unit(), 1.0, REAL, Role.ARBITRARY, of=(n,))
    term = coefficient * modes.nth(across.rhs) * modes.nth(modes.shape.rhs)
    text = prose(
        "Each eigenvalue gives a product that meets {}. These are linear and homogeneous, so any sum meets them too:",
        series(equations),
    )
    claim = Superposed((modes.shape, across, modes.spectrum, *equations), tuple(step.equation for step in equations))
    return d.record(modes.factor.trial.lhs.equals(Sum(term, n, ONE, INFINITY)), text, claim)


@move
def fit(d: Derivation, modes: Modes, general: Step, data: Step, orthogonal: Step, brief: bool = False) -> Expansion:
    """Choose the coefficients so that the series meets `data`. If `brief`, the working folds away."""
    assert isinstance(general.rhs, Sum) and isinstance(general.claim, Superposed)
    unknown = next(q for q in general.rhs.quantities if q.role == Role.ARBITRARY)
    mode, target = modes.nth(modes.shape.rhs), data.rhs
    there = carry_out(data.lhs.replace({general.lhs: unknown * tidy(general.rhs.operand / unknown / mode)}))
    gain = simplest(there / unknown)
    with d.folded(brief):
        text = prose("The sum must also meet {}:", data)
        wanted = Equation(Sum(unknown * gain * modes.mode, n, ONE, INFINITY), target)
        met = d.record(wanted, text, Termwise((data, general)))
        text = prose(
            "Multiply by {}one mode, and integrate. By {} only that mode's term is left:",
            *(prose("{} times ", modes.weight) if modes.power else (), orthogonal),
        )
        above, below = modes.integral(target * modes.mode), modes.integral(modes.mode**2)
        ratio = d.record(unknown.equals(above / (gain * below)), text, Projected((met, orthogonal)))
        values = moment(modes, target), norm(modes)
        text = prose("By {}, each integral comes down to values at the ends:", modes.factor.ode)
        top = d.record(above.equals(values[0]), text, Follows(()))
        bottom = d.record(below.equals(values[1]), "and", Follows(()))
    value = one_sign(simplest(values[0] / (gain * values[1])))
    words = "By orthogonality the coefficients are" if brief else "So the coefficients are"
    formula = d.box(d.record(unknown.equals(value), words, Follows((ratio, top, bottom))))
    coefficient = named(unknown, value)
    claim = SeriesSolves((general, formula), general.claim.equations, data.equation, modes.variable, modes.length)
    solution = d.record(general.equation.replace({unknown: coefficient}), "With these, the solution is", claim)
    return Expansion(modes, formula, coefficient, solution)


def termwise(expr: Expr, inside: Callable[[Expr], Expr], outside: Callable[[Expr], Expr]) -> Expr:
    """A linear operation on a series plus other terms: `inside` acts on a term of the series, `outside` on the rest."""
    parts = []
    for term in terms_of(expr):
        if (found := next((base for base in term.powers if isinstance(base, Sum)), None)) is None:
            parts.append(outside(build(term)))
        elif (changed := one_sign(inside(found.operand))) != ZERO:
            body = changed.operand if isinstance(changed, Neg) else changed
            new = Sum(body, found.variable, found.lower, found.upper)
            parts.append(build(term.times(split(found), -1).times(split(-new if body != changed else new))))
    return total(term for part in parts for term in terms_of(tidy(part)))


@move
def gradient(d: Derivation, step: Step, variable: Quantity, text: Text) -> Step:
    def slope(expr: Expr) -> Expr:
        return polish(factored(together(differentiate(expr, variable))))

    equation = Equation(step.lhs.diff(variable), termwise(step.rhs, slope, slope))
    return d.record(equation, text, Differentiated((step,), variable))


@move
def term_by_term(d: Derivation, naming: Step, solution: Step, modes: Modes | None, text: Text) -> Step:
    """A name for derivatives, values and elementary integrals of a function, worked out from its series."""

    def applied(term: Expr) -> Expr:
        constant = Term(powers={b: p for b, p in split(term).powers.items() if isinstance(b, Named)})
        found = tidy(carry_out(naming.rhs.replace({solution.lhs: build(split(term).times(constant, -1))})))
        found = found.replace({node: definite(node) or node for node in found.walk() if isinstance(node, Integral)})
        return polish(build(constant) * factored(modes.nth(found) if modes else tidy(found)))

    equation = naming.lhs.equals(termwise(solution.rhs, applied, applied))
    return d.record(equation, text, Termwise((naming, solution)))


@move
def value_at(d: Derivation, modes: Modes, step: Step, point: Expr, text: Text) -> Step:
    """The series at a point of the interval; as a limit, since a mode may be 0/0 there."""

    def there(expr: Expr) -> Expr:
        constant, varying = split(expr).apart(modes.variable)
        value = limit(build(varying).replace({modes.roots: modes.eigenvalue}), modes.variable, point)
        assert value is not None
        return polish(build(constant) * modes.nth(value))

    equation = Equation(step.lhs.at(modes.variable, point), termwise(step.rhs, there, there))
    return d.record(equation, text, Limit((step,), modes.variable, point))


def weighted_integral(modes: Modes, expr: Expr) -> Expr:
    """The integral over the interval, with the modes' weight, of a series in them plus other terms."""
    mode = modes.nth(modes.shape.rhs)

    def plain(part: Expr) -> Expr:
        return definite(modes.integral(part)) or modes.integral(part)

    return termwise(expr, lambda term: tidy(term / mode * moment(modes, ONE)), plain)


def truncated(expr: Expr, count: int) -> tuple[Expr, Expr]:
    """`expr` with only the first terms of its series, and what that leaves out."""
    kept = {s: Sum(s.operand, s.variable, s.lower, wrap(count)) for s in expr.walk() if isinstance(s, Sum)}
    rest = {s: Sum(s.operand, s.variable, wrap(count + 1), s.upper) for s in kept}
    tail = add([build(term) for term in terms_of(expr) if build(term).has(Sum)])
    return expr.replace(kept), tail.replace(rest)
