"""A Sturm-Liouville problem on an interval from 0: its eigencondition, eigenvalues and orthogonality."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from ...errors import DerivationError
from ...symbolic.algebra.elementary import expand, expanded_terms, polish, positive_first, tidy, total
from ...symbolic.algebra.simplify import together
from ...symbolic.algebra.terms import Term, build, power_of, split
from ...symbolic.calculus.limits import typical_values
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import PI, ZERO, Call, Derivative, Equation, Expr, Integral, Pow, Root, call, wrap
from ...symbolic.tree.indexed import Named, index, named
from ...symbolic.tree.quantity import Quantity
from ..claims import Follows
from ..derivation import Derivation
from ..moves import move
from ..ode.conditions import Condition
from ..ode.linear import linear_form
from ..pde_claims import Orthogonal, Spectrum
from ..step import Step, prose
from .separation import Factor, place_of, shape

n, m = index("n"), index("m")


@dataclass(frozen=True)
class Modes:
    """The solutions of X'' + (power/x) X' + eigenvalue² X = 0 that meet a condition at 0 and `end` at `length`.

    `roots` is the n-th eigenvalue. `known` holds values at it, such as that of sin nπ.
    """

    factor: Factor
    eigenvalue: Quantity
    shape: Step
    end: Step
    spectrum: Step
    roots: Named
    known: dict[Expr, Expr]

    @property
    def variable(self) -> Quantity:
        return self.factor.variable

    @property
    def length(self) -> Expr:
        return place_of(self.end)

    @property
    def power(self) -> int:
        form = linear_form(self.factor.ode.equation, self.factor.function)
        assert form is not None
        return round(evaluate(tidy(form.coefficients[1] * self.variable), {}))

    @property
    def weight(self) -> Expr:
        return power_of(self.variable, self.power)

    @property
    def mode(self) -> Named:
        """The n-th mode, shown as X_n."""
        return named(self.factor.function.indexed("n", "mode of term n"), self.nth(self.shape.rhs))

    def nth(self, expr: Expr) -> Expr:
        """`expr` at the n-th eigenvalue."""
        return tidy(tidy(expr.replace({self.eigenvalue: self.roots})).replace(self.known))

    def integral(self, expr: Expr) -> Integral:
        return Integral(self.weight * expr, self.variable, ZERO, self.length)


def one_sign(expr: Expr) -> Expr:
    """With every power of -1 joined into one, in the numerator."""
    term = split(expr)
    signs: dict[Expr, Fraction] = {b: p for b, p in term.powers.items() if isinstance(b, Pow) and b.base == wrap(-1)}
    odd = [base for base, power in signs.items() if power % 2 and isinstance(base, Pow)]
    term = term.times(Term(powers=signs), -1)
    if len(odd) == 1:
        flipped = (odd[0].exponent != n) != (term.coefficient < 0)
        sign = wrap(-1) ** (n + 1 if flipped else n)
        return build(Term(abs(term.coefficient), term.powers).times(split(sign)))
    return build(term.negated() if len({base.exponent for base in odd}) > 1 else term)


@move
def solve_eigenproblem(
    d: Derivation, factor: Factor, eigenvalue: Quantity, start: Condition, end: Step, brief: bool = False
) -> Modes:
    """`start` holds at 0 and `end` at the other end; both are homogeneous conditions on the whole product.

    If `brief`, only the eigenvalues stay in view.
    """
    with d.folded(brief):
        solution, length = shape(d, factor, start), place_of(end)
    with d.folded():
        imposed = factor.imposed(d, solution, end)
    residual = _without_common_factors(imposed.equation.residual)
    text = prose("This meets {} only for certain {}, the eigenvalues. They are the roots of", end, eigenvalue)
    with d.folded(brief):
        condition = d.record(_eigencondition(residual, eigenvalue), text, Follows((imposed,)))

    symbol = eigenvalue.indexed("n", "eigenvalue of term n")
    angle, sign = tidy(eigenvalue * length), wrap(-1) ** (n + 1)
    closed = {
        call("sin", angle): (n * PI / length, ZERO, wrap(-1) ** n),
        call("cos", angle): ((2 * n - 1) * PI / tidy(2 * length), sign, ZERO),
    }
    known: dict[Expr, Expr] = {}
    if residual in closed:
        value, sine, cosine = closed[residual]
        roots = named(symbol, value)
        known = {call(name, tidy(roots * length)): there for name, there in (("sin", sine), ("cos", cosine))}
        equation, text = roots.equals(value), prose("For {} = 1, 2, 3, … the eigenvalues are", n)
    else:
        root = _bracketed(residual, eigenvalue, length)
        roots = named(symbol, root)
        equation = condition.equation.replace({eigenvalue: roots})
        text = prose(
            "For {} = 1, 2, 3, … the eigenvalue {} is the one root between {} and {}:", n, roots, root.lower, root.upper
        )
    spectrum = d.box(d.record(equation, text, Spectrum((imposed, condition), eigenvalue, roots, n)))
    return Modes(factor, eigenvalue, solution, end, spectrum, roots, known)


def _without_common_factors(residual: Expr) -> Expr:
    """The part that can be zero, clear of fractions."""
    term = split(together(expand(residual)))
    return positive_first(build(Term(powers={b: p for b, p in term.powers.items() if p > 0 and b.has(Call)})))


def _eigencondition(residual: Expr, eigenvalue: Quantity) -> Equation:
    """As textbooks set it: with sine and cosine joined as a tangent, and the parameters on the right."""
    calls = sorted({node for node in residual.walk() if isinstance(node, Call)}, key=str)
    terms = expanded_terms(residual)
    if len(calls) < 2:
        return residual.equals(0)
    parameters = [term for term in terms if set(build(term).quantities) - {*calls[0].quantities}]
    divisors = {base for term in parameters for base in term.powers if base in calls}
    if len(divisors) != 1:
        sine, cosine = (total(t.times(split(c), -1) for t in terms if c in t.powers) for c in calls[::-1])
        return Equation(tidy(calls[1] / calls[0]), polish(-cosine / sine))
    divisor = split(next(iter(divisors)))
    sign = Term(Fraction(1 if parameters[0].coefficient > 0 else -1))
    right = total(term.times(divisor, -1).times(sign) for term in parameters)
    left = total(_with_cotangent(t.times(divisor, -1).times(sign).negated()) for t in terms if t not in parameters)
    return Equation(positive_first(tidy(left)), right)


def _with_cotangent(term: Term) -> Term:
    for base in [b for b, p in term.powers.items() if p == -1 and isinstance(b, Call) and b.name == "sin"]:
        term = term.times(split(call("cot", *base.arguments) * base / call("cos", *base.arguments)))
    return term


def _bracketed(residual: Expr, eigenvalue: Quantity, length: Expr) -> Root:
    """The roots come one to each half-period. Find the half-period of the first, and the way that it is crossed."""
    values = typical_values(residual * length)
    period = math.pi / evaluate(length, values)
    for skipped in (0, 1):
        low, high = (evaluate(residual, values | {eigenvalue.name: (skipped + at) * period}) for at in (1e-3, 1))
        if low * high < 0:
            rising = wrap(-1) ** (n + int(low < 0)) * residual
            return Root(rising, eigenvalue, *(tidy(n + (skipped + end)) * PI / length for end in (-1, 0)))
    raise DerivationError(f"The roots of {residual} can't be bracketed.")


@move
def orthogonality(d: Derivation, modes: Modes) -> Step:
    """Lagrange's identity for two modes, and its integral."""
    X, x, eigenvalue = modes.factor.function, modes.variable, modes.eigenvalue
    X_m, X_n, root_m, root_n = (q.indexed(i, of=q.of).but(meaning="") for q in (X, eigenvalue) for i in "mn")
    with d.folded():
        odes = [
            d.specialise(modes.factor.ode, {X: mode, eigenvalue: root}, prose("For {},", mode), "as-is")
            for mode, root in ((X_m, root_m), (X_n, root_n))
        ]
    crossed = modes.weight * (X_n * X_m.diff(x) - X_m * X_n.diff(x))
    text = prose(
        "Call {} the n-th mode. Write {} for {} and for {}, multiply each by {}the other mode, and subtract:",
        *(
            X_n.equals(modes.mode.value),
            modes.factor.ode,
            X_m,
            X_n,
            prose("{} times ", modes.weight) if modes.power else (),
        ),
    )
    identity = Equation((root_n**2 - root_m**2) * modes.weight * X_m * X_n, Derivative(crossed, x))
    lagrange = d.record(identity, text, Follows(tuple(odes)))
    product = named(X_m, modes.mode.value.replace({n: m})) * modes.mode
    text = prose(
        "Integrate from 0 to {}. Both modes meet the same conditions, so the right side gives nothing at either end. "
        "Hence different modes are orthogonal: for {} ≠ {},",
        *(modes.length, m, n),
    )
    return d.record(modes.integral(product).equals(0), text, Orthogonal((lagrange, modes.spectrum), (m, n)))
