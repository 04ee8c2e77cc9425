"""Diffusion into a half-space: the similarity solution, and integrals of error functions out to infinity."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from ...errors import DerivationError
from ...symbolic.algebra.elementary import expand, expanded_terms, polish, polynomial, positive_first, terms_of, tidy
from ...symbolic.algebra.terms import Term, build, split
from ...symbolic.calculus.operators import antiderivative, differentiate
from ...symbolic.tree.expression import INFINITY, ONE, PI, ZERO, Call, Expr, Integral, add, call, sqrt
from ...symbolic.tree.quantity import Quantity
from ..claims import Quadrature, Satisfies
from ..derivation import Derivation
from ..moves import move
from ..ode.linear import linear_form
from ..step import Step, Text


@move
def from_infinity(d: Derivation, ode: Step, function: Quantity, text: Text) -> Step:
    """The solution of y' + c y = f that doesn't grow, as an integral inwards from infinity."""
    x, form = function.of[0], linear_form(ode.equation, function)
    assert form is not None and form.order == 1
    s = x.but(name="s", symbol="", meaning="variable of integration")
    outside, inside = split(tidy(-form.forcing.replace({x: s}))).apart(s)
    integrand = tidy(call("exp", polish(form.coefficients[0] * (s - x))) * build(inside))
    solution = function.equals(build(outside) * Integral(integrand, s, x, INFINITY))
    return d.record(solution, text, Satisfies((ode,), (ode.equation,)))


@move
def integrate_tails(d: Derivation, step: Step, text: Text = "Integrate by parts:") -> Step:
    """Work out integrals to infinity of error functions: by parts, which leaves Gaussians, and then those."""
    for method, words in ((_by_parts, text), (_gaussian, "Work out the Gaussian integral that is left:")):
        worked = {node: _termwise(node, method) for node in step.rhs.walk() if isinstance(node, Integral)}
        step = d.record(step.lhs.equals(opened(step.rhs.replace(worked))), words, Quadrature((step,)))
    return step


def opened(expr: Expr) -> Expr:
    """Multiplied out, inside exponentials as well, so that like terms cancel."""

    def exponents(node: Expr) -> Expr:
        node = node.map(exponents)
        return node.map(lambda u: positive_first(expand(u))) if isinstance(node, Call) and node.name == "exp" else node

    def exponential_first(term: Term) -> Expr:
        order = sorted(term.powers, key=lambda base: isinstance(base, Call) and base.name != "exp")
        return build(Term(term.coefficient, {base: term.powers[base] for base in order}))

    terms = map(exponential_first, terms_of(expand(exponents(expand(expr)))))
    return positive_first(add(sorted(terms, key=lambda term: term.size)))


def under_one_root(expr: Expr) -> Expr:
    """A product with its square roots joined, together with any factor that also stands under one."""
    term = split(expr)
    roots = {base: power for base, power in term.powers.items() if power.denominator == 2}
    inner = {q for base in roots for q in base.quantities}
    roots |= {base: power for base, power in term.powers.items() if base in inner}
    square = Term().times(Term(powers=roots), 2)
    side = 1 if any(power > 0 for power in square.powers.values()) else -1
    root = sqrt(build(Term().times(square, side)))
    return build(term.times(Term(powers=roots), -1).times(Term(powers={root: Fraction(side)}))) if roots else expr


def _termwise(integral: Integral, method: Callable[[Term, Quantity, Expr], Expr]) -> Expr:
    parts = []
    for term in expanded_terms(tidy(integral.operand)):
        outside, inside = term.apart(integral.variable)
        parts.append(build(outside) * method(inside, integral.variable, integral.lower))
    return add(parts)


def _by_parts(term: Term, s: Quantity, lower: Expr) -> Expr:
    """The integral converges, so the product of the two parts is zero at infinity."""
    error = next((base for base in term.powers if isinstance(base, Call) and base.name in ("erf", "erfc")), None)
    primitive = error and antiderivative(build(term.times(split(error), -1)), s)
    if error is None or primitive is None:
        raise DerivationError(f"No integral of {build(term)} is known.")
    outside, inside = split(tidy(-primitive * differentiate(error, s))).apart(s)
    return build(outside) * Integral(build(inside), s, lower, INFINITY) - (primitive * error).replace({s: lower})


def _gaussian(term: Term, s: Quantity, lower: Expr) -> Expr:
    """The integral of exp(c + b s - s²), or of s times that."""
    degree = term.powers.get(s, 0)
    bell = build(term.times(split(s), -int(degree)))
    powers = polynomial(expand(bell.arguments[0]), s) if isinstance(bell, Call) and bell.name == "exp" else None
    if not powers or max(powers) != 2 or powers[Fraction(2)] != -ONE or degree not in (0, 1):
        raise DerivationError(f"No integral of {build(term)} is known.")
    centre = tidy(powers.get(Fraction(1), ZERO) / 2)
    height = call("exp", powers.get(Fraction(0), ZERO) + centre**2)
    area = sqrt(PI) / 2 * height * call("erfc", tidy(lower - centre))
    return centre * area + bell.replace({s: lower}) / 2 if degree else area
