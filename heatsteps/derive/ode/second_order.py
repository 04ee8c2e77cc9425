"""Linear second-order ODEs: constant coefficients, Cauchy-Euler and Bessel, each with a particular integral."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from ...symbolic.algebra.elementary import expand, expanded_terms, polish, polynomial, tidy
from ...symbolic.algebra.radicals import square_root
from ...symbolic.algebra.simplify import simplest
from ...symbolic.algebra.terms import build, is_positive, power_of
from ...symbolic.calculus.limits import typical_values
from ...symbolic.calculus.operators import antiderivative, differentiate
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import ONE, ZERO, Expr, Integral, Less, Neg, add, call, rational, sqrt, wrap
from ...symbolic.tree.quantity import REAL, Quantity, Role
from ..calculus_moves import CalculusMoves
from ..claims import Characteristic, Satisfies
from ..step import Prose, Step, prose
from .linear import LinearForm, constant


@dataclass
class Choice:
    """How to write the solution.

    `basis` is hyperbolic (measured from `origin`), exponential, or sines (each zero at one end: `start` and `origin`).
    `scale` is a length by which a power whose exponent is not a number is made dimensionless.
    `values`, or else typical ones, settle a sign that the ranges leave open; each sign so taken is added to `assumed`.
    """

    basis: str = "hyperbolic"
    origin: Expr = ZERO
    start: Expr = ZERO
    closed: bool = True
    values: Mapping[str, float] = field(default_factory=dict)
    assumed: list[Less] = field(default_factory=list)
    scale: Expr = ONE

    def sign(self, expr: Expr) -> int:
        if expr == ZERO:
            return 0
        if is_positive(expr) or is_positive(polish(-expr)):
            return 1 if is_positive(expr) else -1
        sign = -1 if evaluate(expr, {q.name: q.typical for q in expr.quantities} | dict(self.values)) < 0 else 1
        if expr.quantities:
            self.assumed.append(Less(ZERO, expr) if sign > 0 else Less(expr, ZERO))
        return sign


@dataclass(frozen=True)
class _Basis:
    first: Expr
    second: Expr
    text: Prose
    premise: Step


def solve_second_order(d: CalculusMoves, step: Step, form: LinearForm, choice: Choice) -> Step | None:
    c, b, _ = form.coefficients
    x = form.variable
    if not (b.varies_with(x) or c.varies_with(x)):
        basis = _constant_coefficients(d, step, form, choice)
    elif not (simplest(b * x).varies_with(x) or simplest(c * x**2).varies_with(x)):
        basis = _cauchy_euler(d, step, form, choice)
    elif (found := _bessel(step, form, choice)) is not None:
        basis = found
    else:
        return None
    general, text, premises = tidy(constant(1) * basis.first + constant(2) * basis.second), basis.text, [basis.premise]
    if form.forcing != ZERO:
        particular = form.function.indexed("p", "particular integral", of=form.function.of)
        equation = particular.equals(_particular(form, basis, choice.start))
        claim = Satisfies((step,), (step.equation.replace({form.function: particular}),))
        premises.append(d.record(equation, prose("A particular integral of {} is", step), claim))
        general, text = add([general, equation.rhs]), prose("{} Adding {},", _as_sentence(text), premises[-1])
    claim = Satisfies((step, *premises), (step.equation,), (constant(1), constant(2)))
    return d.record(form.function.equals(general), text, claim)


def _as_sentence(text: Prose) -> Prose:
    return (*text[:-1], str(text[-1]).rpartition(". ")[0] + ".")


def _exponent_name(form: LinearForm) -> Quantity:
    taken = {q.name for q in form.equation.quantities}
    name = next(name for name in ("s", "p", "nu", "s_0", "s_00") if name not in taken)
    return Quantity(name, "root of the characteristic equation", None, 1.0, REAL, Role.GROUP)


def _roots(b: Expr, c: Expr, choice: Choice) -> tuple[Expr, Expr, int]:
    """The roots of s² + b s + c are mean ± spread (sign 1), or mean ± i spread (sign -1)."""
    discriminant = polish(b**2 / 4 - c)
    sign = choice.sign(discriminant)
    return polish(-b / 2), polish(sqrt(polish(wrap(sign) * discriminant))), sign


def _root_words(mean: Expr, spread: Expr, sign: int) -> Prose:
    if sign == 0:
        return prose("It has the double root {}", mean)
    if sign > 0:
        return prose("Its roots are {} and {}", polish(mean + spread), polish(mean - spread))
    return prose("Its roots are complex, with real part {} and imaginary part ±{}", mean, spread)


def _constant_coefficients(d: CalculusMoves, step: Step, form: LinearForm, choice: Choice) -> _Basis:
    c, b, _ = form.coefficients
    x, s = form.variable, _exponent_name(form)
    trial = call("exp", s * x)
    text = prose("The coefficients are constant, so try {}. This gives the characteristic equation", trial)
    premise = d.record(tidy(s**2 + b * s + c).equals(0), text, Characteristic((step,), form.function, trial, s))
    mean, spread, sign = _roots(b, c, choice)
    growth, words = call("exp", mean * x), prose(". The general solution is")
    if sign == 0:
        pair = growth, x * growth
    elif sign < 0:
        pair = growth * call("cos", spread * x), growth * call("sin", spread * x)
    elif b != ZERO and choice.origin != ZERO and choice.basis == "hyperbolic":
        distance = choice.origin - x
        pair = growth * call("cosh", spread * distance), growth * call("sinh", spread * distance)
        words = prose(". In hyperbolic functions, measured from the far end, the general solution is")
    elif b != ZERO or choice.basis == "exponential":
        pair = call("exp", polish(mean + spread) * x), call("exp", polish(mean - spread) * x)
    elif choice.basis == "sines":
        pair = call("sinh", spread * (x - choice.start)), call("sinh", spread * (choice.origin - x))
        words = prose(". Combine the exponentials into two solutions, each of which is zero at one end:")
    else:
        distance = x if choice.origin == ZERO else choice.origin - x
        pair = call("cosh", spread * distance), call("sinh", spread * distance)
        if choice.origin != ZERO:
            words = prose(". In hyperbolic functions, measured from the far end, the general solution is")
    return _Basis(tidy(pair[0]), tidy(pair[1]), (*_root_words(mean, spread, sign), *words), premise)


def _cauchy_euler(d: CalculusMoves, step: Step, form: LinearForm, choice: Choice) -> _Basis:
    x, s = form.variable, _exponent_name(form)
    c, b = simplest(form.coefficients[0] * x**2), polish(simplest(form.coefficients[1] * x) - 1)
    text = prose("This is a Cauchy-Euler equation, so try {}. This gives", x**s)
    premise = d.record(tidy(s**2 + b * s + c).equals(0), text, Characteristic((step,), form.function, x**s, s))
    mean, spread, sign = _roots(b, c, choice)
    plain = sign >= 0 and rational(mean) is not None and rational(spread) is not None
    u = x if plain else x / (choice.scale if choice.origin == ZERO else choice.origin)
    if sign > 0:
        pair = u ** polish(mean + spread), u ** polish(mean - spread)
    elif sign == 0:
        pair = u**mean, u**mean * call("ln", u)
    else:
        pair = u**mean * call("cos", spread * call("ln", u)), u**mean * call("sin", spread * call("ln", u))
    return _Basis(
        tidy(pair[0]), tidy(pair[1]), prose("{}. The general solution is", _root_words(mean, spread, sign)), premise
    )


def _bessel(step: Step, form: LinearForm, choice: Choice) -> _Basis | None:
    """y'' + (b/x) y' + (c xᵖ + e/x²) y = 0, which a change of variable turns into Bessel's equation."""
    x = form.variable
    b, powers = rational(simplest(form.coefficients[1] * x)), polynomial(form.coefficients[0], x) or {}
    e = powers.pop(Fraction(-2), ZERO)
    if b is None or len(powers) != 1 or min(powers) <= -2:
        return None
    ((p, c),) = powers.items()
    sign, shift, stretch = choice.sign(c), (1 - b) / 2, (p + 2) / 2
    order = polish(sqrt(polish(wrap(shift**2) - e)) / stretch)
    size = polish(wrap(sign) * c)
    halves = stretch.denominator == 2
    scaled = square_root(size * power_of(x, 2 * stretch)) if halves else sqrt(size) * power_of(x, stretch)
    argument = polish(scaled / stretch)
    if rational(order) == Fraction(1, 2):
        names, shift = (("sin", "cos") if sign > 0 else ("sinh", "cosh")), shift - stretch / 2
        pair = [call(name, argument) for name in names]
    else:
        pair = [
            call(name, order, argument) for name in (("besselj", "bessely") if sign > 0 else ("besseli", "besselk"))
        ]
    kind = "Bessel's equation" if sign > 0 else "the modified Bessel equation"
    if rational(order) == Fraction(1, 2) and stretch == 1 and shift == -1:  # the sphere, which needs no Bessel function
        text = prose("In the product {} it has constant coefficients", x * form.function)
    elif shift:
        scaled = tidy(power_of(x, -shift) * form.function)
        text = prose(f"For {{}} as a function of {{}}, this is {kind} of order {{}}", scaled, argument, order)
    else:
        text = prose(f"This is {kind} of order {{}} in the variable {{}}", order, argument)
    ending = ". The general solution is"
    if choice.basis == "sines":
        (f, g), ends = pair, ({x: choice.start}, {x: choice.origin})
        pair = [f * g.replace(ends[0]) - f.replace(ends[0]) * g, f.replace(ends[1]) * g - f * g.replace(ends[1])]
        ending = ". Take two solutions, each of which is zero at one end:"
    return _Basis(tidy(power_of(x, shift) * pair[0]), tidy(power_of(x, shift) * pair[1]), (*text, ending), step)


def _is_zero(expr: Expr) -> bool:
    return expand(expr) == ZERO or evaluate(expr, typical_values(expr)) == 0


def _particular(form: LinearForm, basis: _Basis, start: Expr) -> Expr:
    """Term by term: by trying the term's own form, or else by variation of parameters."""
    x = form.variable
    steady = simplest(form.forcing / form.coefficients[0])
    if not steady.varies_with(x):
        return steady
    terms = expanded_terms(form.forcing, lambda bracket: bracket.varies_with(x))
    return polish(
        add([_by_trial(form, build(term)) or _by_variation(form, build(term), basis, start) for term in terms])
    )


def _by_trial(form: LinearForm, term: Expr, depth: int = 0) -> Expr | None:
    x, (c, b, _) = form.variable, form.coefficients
    for trial in (term, term * x**2, term * x, term / c):
        ratio = simplest(expand(form.applied_to(tidy(trial)) / term))
        if not ratio.varies_with(x) and not _is_zero(ratio):
            return simplest(trial / ratio)
    if b.varies_with(x) or c.varies_with(x):
        return None
    slope = differentiate(term, x)
    bend = simplest(differentiate(slope, x) / term)
    if not bend.varies_with(x) and not _is_zero(below := polish((bend + c) ** 2 - b**2 * bend)):
        return simplest(((bend + c) * term - b * slope) / below)
    if polynomial(term, x) and all(n.denominator == 1 and n >= 0 for n in polynomial(term, x) or {}) and depth < 12:
        left = expanded_terms(tidy(term - form.applied_to(tidy(term / c))))
        lower = [_by_trial(form, build(part), depth + 1) for part in left]
        return None if None in lower else tidy(add([term / c, *filter(None, lower)]))
    return None


def _by_variation(form: LinearForm, term: Expr, basis: _Basis, start: Expr) -> Expr:
    x, first, second = form.variable, basis.first, basis.second
    wronskian = simplest(expand(first * differentiate(second, x) - second * differentiate(first, x)))
    if form.coefficients[1] == ZERO:  # by Abel's identity it is then constant
        wronskian = simplest(wronskian.replace({x: start}))

    def integral(solution: Expr) -> Expr:
        integrand = tidy(solution * term / wronskian)
        return antiderivative(integrand, x) or Integral(integrand, x, start, x)

    return simplest(second * integral(first) + Neg(first * integral(second)))
