"""Derivatives, values at a point and integrals of order-keeping expressions."""

from fractions import Fraction

from ..algebra.elementary import expand, expanded_terms, factored, polish, polynomial, terms_of, tidy, total
from ..algebra.terms import Term, build, split
from ..tree.expression import ONE, ZERO, Add, At, Call, Derivative, Expr, Integral, Pow, add, call, rational, wrap
from ..tree.functions import FUNCTIONS
from ..tree.quantity import Quantity


def differentiate(expr: Expr, variable: Quantity) -> Expr:
    """The derivative, carried out as far as the unknown functions allow."""
    parts = []
    for term in terms_of(tidy(expr)):
        for base, power in term.powers.items():
            if base.varies_with(variable):
                lowered = term.times(Term(power, {base: Fraction(-1)}))
                parts.append(build(lowered) * _slope(base, variable))
    return tidy(add(parts))


def _slope(base: Expr, variable: Quantity) -> Expr:
    if base == variable:
        return ONE
    if isinstance(base, Call) and (slope := FUNCTIONS[base.name].slope):
        return differentiate(base.arguments[-1], variable) * slope(*base.arguments)
    if isinstance(base, Pow) and not base.exponent.varies_with(variable):
        return base.exponent * differentiate(base.base, variable) * base / base.base
    if isinstance(base, Pow):
        return base * differentiate(base.exponent * call("ln", base.base), variable)
    if isinstance(base, Derivative) and base.variable == variable:
        return Derivative(base.operand, variable, base.order + 1)
    if isinstance(base, Derivative) and isinstance(base.operand, Quantity) and _comes_after(variable, base):
        return Derivative(Derivative(base.operand, variable), base.variable, base.order)
    if isinstance(base, Integral):
        ends = [
            evaluate_at(base.operand, base.variable, end) * differentiate(end, variable)
            for end in (base.upper, base.lower)
            if end.varies_with(variable)
        ]
        inside = any(q.varies_with(variable) for q in base.operand.quantities if not q.varies_with(base.variable))
        within = (
            Integral(differentiate(base.operand, variable), base.variable, base.lower, base.upper) if inside else ZERO
        )
        upper = ends.pop(0) if base.upper.varies_with(variable) else ZERO
        return upper - add(ends) + within
    if isinstance(base, Quantity | Derivative | At | Call):
        return Derivative(base, variable)
    if base.children and len(terms_of(base)) + len(split(base).powers) > 2 or isinstance(base, Add):
        return factored(differentiate(base, variable))
    return Derivative(base, variable) if split(base).powers == {base: 1} else differentiate(base, variable)


def _comes_after(variable: Quantity, derivative: Derivative) -> bool:
    """Mixed derivatives are kept in the order of their function's arguments, so that equal ones are written alike."""
    arguments = derivative.operand.of if isinstance(derivative.operand, Quantity) else ()
    return derivative.variable in arguments and variable in arguments[arguments.index(derivative.variable) :]


def evaluate_at(expr: Expr, variable: Quantity, point: Expr) -> Expr:
    """Put `point` for `variable`; an unknown function of it becomes its value there."""
    if point == variable or not expr.varies_with(variable):
        return expr
    if expr == variable:
        return point
    if isinstance(expr, Quantity | Derivative):
        return At(expr, variable, point)
    if isinstance(expr, Integral):
        lower, upper = (evaluate_at(end, variable, point) for end in (expr.lower, expr.upper))
        inside = expr.operand if variable == expr.variable else expr.operand.replace({variable: point})
        return Integral(inside, expr.variable, lower, upper)
    return expr.map(lambda child: evaluate_at(child, variable, point))


def carry_out(expr: Expr, product_rule: bool = False) -> Expr:
    """Work out the derivatives and values at a point that can be.

    Without `product_rule`, d/dr(r dT/dr) keeps its brackets and only constant factors come outside.
    """
    expr = expr.map(lambda child: carry_out(child, product_rule))
    if isinstance(expr, At):
        return evaluate_at(tidy(expr.operand), expr.variable, expr.point)
    if not isinstance(expr, Derivative):
        return expr
    result, variable = tidy(expr.operand), expr.variable
    for _ in range(expr.order):
        parts = []
        for term in terms_of(result):
            constant, varying = term.apart(variable)
            if _is_flux(varying) and not product_rule:
                parts.append(build(constant) * Derivative(build(varying), variable))
            else:
                parts.append(differentiate(build(term), variable))
        result = tidy(add(parts))
    return result


def _is_flux(term: Term) -> bool:
    """Whether it is a product like r dT/dr or ρu, which a textbook leaves under its derivative."""
    fields = [base for base in term.powers if isinstance(base, Quantity) and len(base.of) > 1]
    return len(term.powers) > 1 and (len(fields) > 1 or any(isinstance(base, Derivative) for base in term.powers))


def antiderivative(expr: Expr, variable: Quantity) -> Expr | None:
    """An indefinite integral, or None if none is known. Common forms come from a table, the rest from sympy."""
    parts = []
    for term in terms_of(tidy(expr)):
        constant, varying = term.apart(variable)
        found = _from_table(varying, variable)
        if found is None:
            pieces = expanded_terms(build(varying), lambda bracket: bracket.varies_with(variable))
            found = antiderivative(total(pieces), variable) if len(pieces) > 1 else _from_sympy(varying, variable)
        if found is None:
            return None
        parts += [constant.times(piece) for piece in terms_of(tidy(found))]
    return tidy(total(parts))


def _gradient(expr: Expr, variable: Quantity) -> Expr | None:
    """The slope of an expression that is linear in `variable`."""
    coefficients = polynomial(expr, variable)
    if not coefficients or set(coefficients) - {0, 1} or any(c.varies_with(variable) for c in coefficients.values()):
        return None
    return coefficients.get(Fraction(1))


_PRIMITIVES = {"exp": ("exp", 1), "cosh": ("sinh", 1), "sinh": ("cosh", 1), "cos": ("sin", 1), "sin": ("cos", -1)}


def _from_table(term: Term, variable: Quantity) -> Expr | None:
    if not term.powers:
        return variable
    degree = term.powers.get(variable, Fraction(0))
    calls = [b for b, n in term.powers.items() if n == 1 and isinstance(b, Call) and b.name in _PRIMITIVES]
    if len(calls) == 1 and len(term.powers) == 1 + bool(degree) and degree.denominator == 1 and 0 <= degree < 12:
        if (slope := _gradient(calls[0].arguments[0], variable)) is None:
            return None
        name, sign = _PRIMITIVES[calls[0].name]
        primitive = sign * call(name, *calls[0].arguments) / slope
        rest = antiderivative(wrap(degree) * variable ** (degree - 1) * primitive, variable) if degree else ZERO
        return None if rest is None else variable**degree * primitive - rest  # by parts
    if len(term.powers) > 1:
        return _as_one_power(term, variable)
    ((base, power),) = term.powers.items()
    if isinstance(base, Derivative) and base.variable == variable and power == 1:
        return base.operand if base.order == 1 else Derivative(base.operand, variable, base.order - 1)
    if isinstance(base, Pow) and power == 1 and not base.exponent.varies_with(variable):
        slope = _gradient(base.base, variable)
        return None if slope is None else base.base ** (base.exponent + 1) / ((base.exponent + 1) * slope)
    if (slope := _gradient(base, variable)) is None:
        return None
    return call("ln", base) / slope if power == -1 else base ** (power + 1) / (wrap(power + 1) * slope)


def _as_one_power(term: Term, variable: Quantity) -> Expr | None:
    """Powers of multiples of one linear bracket, as in θ (θ/θ_0)^(1/4), integrate as one power of it."""
    powers = {
        (b.base if isinstance(b, Pow) else b): n
        * (rational(b.exponent, decimals=True) or 0 if isinstance(b, Pow) else 1)
        for b, n in term.powers.items()
    }
    first = min(powers, key=lambda base: base.size)
    slope, degree = _gradient(first, variable), sum(powers.values()) + 1
    alike = len(powers) == len(term.powers) and not any(tidy(base / first).varies_with(variable) for base in powers)
    return tidy(build(term) * first / (slope * degree)) if slope and degree and alike and all(powers.values()) else None


def _from_sympy(term: Term, variable: Quantity) -> Expr | None:
    from ..sympy.bridge import integrate

    expr = build(term)
    if expr.has(Integral) or any(q != variable and q.varies_with(variable) for q in expr.quantities):
        return None
    waves = [b for b, n in term.powers.items() if n == 1 and isinstance(b, Call) and b.name in _PRIMITIVES]
    degree = term.powers.get(variable, Fraction(0))
    if (
        len(term.powers) == 2
        and waves
        and degree < 0
        and degree.denominator == 1
        and _gradient(waves[0].arguments[0], variable)
    ):
        return None  # exp(a x)/xⁿ leads to the exponential integral, which sympy is slow to find
    return integrate(expr, variable)


def definite(integral: Integral) -> Expr | None:
    """The value of a definite integral, term by term so that each bracket reads upper less lower."""
    primitive = antiderivative(integral.operand, integral.variable)
    if primitive is None:
        return None
    parts = []
    for term in terms_of(primitive):
        constant, varying = term.apart(integral.variable)
        upper, lower = (build(varying).replace({integral.variable: end}) for end in (integral.upper, integral.lower))
        parts.append(build(constant) * tidy(upper - lower))
    return tidy(add(parts))


def mean_value(integral: Integral) -> Expr | None:
    """The mean of a polynomial between the limits, with the width of the interval divided out."""
    parts = []
    for term in terms_of(expand(integral.operand, lambda b: _gradient(b, integral.variable) != ONE)):
        constant, varying = term.apart(integral.variable)
        base, power = next(iter(varying.powers.items()), (integral.variable, Fraction(0)))
        if len(varying.powers) > 1 or power.denominator != 1 or power < 0 or _gradient(base, integral.variable) != ONE:
            return None
        a, b = (base.replace({integral.variable: end}) for end in (integral.upper, integral.lower))
        if power == 1:  # the value at the midpoint
            mean = base.replace({integral.variable: (integral.upper + integral.lower) / 2})
        else:
            mean = add([a ** (power - i) * b**i for i in range(int(power) + 1)]) / (power + 1)
        parts.append(build(constant) * mean)
    return polish(add(parts))
