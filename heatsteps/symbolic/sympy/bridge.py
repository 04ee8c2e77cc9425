"""Between order-keeping expressions and sympy. No text is parsed in either direction."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from ..algebra.elementary import polish
from ..effort import or_none
from ..tree.expression import (
    INFINITY,
    PI,
    Add,
    At,
    Call,
    Cases,
    Constant,
    Derivative,
    Div,
    Equation,
    Expr,
    Integral,
    Less,
    Measured,
    Mul,
    Neg,
    Number,
    Numerical,
    Pow,
    Root,
    Sum,
    add,
    call,
    multiply,
    wrap,
)
from ..tree.functions import FUNCTIONS
from ..tree.indexed import Index, Named, relabelled
from ..tree.quantity import Quantity

Sympy = Any
Leaf = Callable[[Quantity], Sympy]


class RisingRoot(sympy.Function):
    """RisingRoot(f, a, b) is where f rises through zero between a and b."""

    is_positive = True

    def _eval_evalf(self, precision: int) -> Sympy:
        if self.free_symbols:
            return None
        function, low, high = self.args[0], *(end._evalf(precision) for end in self.args[1:])
        for _ in range(precision + 20):
            middle = (low + high) / 2
            low, high = (middle, high) if function(middle)._evalf(precision) < 0 else (low, middle)
        return middle


@cache
def ranged_symbol(quantity: Quantity) -> Sympy:
    """A symbol that knows its sign."""
    if isinstance(quantity, Index):
        return sympy.Symbol(quantity.name, integer=True, nonnegative=True)
    return sympy.Symbol(quantity.name, **{"positive" if quantity.range.low >= 0 else "real": True})


@cache
def function_symbol(quantity: Quantity) -> Sympy:
    """As `ranged_symbol`, but T(x) for a quantity that is a function."""
    if not quantity.of:
        return ranged_symbol(quantity)
    return sympy.Function(quantity.name, real=True)(*map(function_symbol, quantity.of))


def plain_symbol(quantity: Quantity) -> Sympy:
    """A symbol with no assumptions, whose name is also a Python name."""
    name = quantity.name.replace(".", "__")
    return sympy.Symbol("lamda" if name == "lambda" else name)


def to_sympy(expr: Expr, leaf: Leaf = plain_symbol) -> Sympy:
    """The meaning of an expression. `leaf` says what stands for each quantity."""

    def convert(node: Expr) -> Sympy:
        match node:
            case Named():
                return convert(node.value)
            case Quantity():
                return leaf(node)
            case Number():
                return sympy.Rational(node.value.numerator, node.value.denominator)
            case Measured():
                return convert(node.number) * _decimal(node.unit.factor) + _decimal(node.zero or 0)
            case Constant():
                return sympy.pi if node == PI else sympy.oo
            case Add():
                return sympy.Add(*map(convert, node.terms))
            case Neg():
                return -convert(node.operand)
            case Mul():
                return sympy.Mul(*map(convert, node.factors))
            case Div():
                return convert(node.above) / convert(node.below)
            case Pow():
                return convert(node.base) ** convert(node.exponent)
            case Call(name="gammainc"):  # sympy has the lower incomplete gamma function, but not its regularised form
                order, argument = map(convert, node.arguments)
                return sympy.lowergamma(order, argument) / sympy.gamma(order)
            case Call(name="cbrt"):  # sympy's own is complex for a negative number
                argument = convert(node.arguments[0])
                return sympy.sign(argument) * sympy.cbrt(abs(argument))
            case Call():
                return getattr(sympy, FUNCTIONS[node.name].library)(*map(convert, node.arguments))
            case Derivative():
                return _derivative(node, leaf)
            case At():
                return convert(node.operand).subs(leaf(node.variable), convert(node.point))
            case Integral():
                return _integral(node, leaf)
            case Sum():
                index = sympy.Symbol(node.variable.name, integer=True, nonnegative=True)
                term = to_sympy(node.operand, lambda q: index if q == node.variable else leaf(q))
                term = term.xreplace({ranged_symbol(node.variable): index})
                return sympy.Sum(term, (index, convert(node.lower), convert(node.upper)))
            case Root():
                trial = sympy.Symbol(f"{node.variable.name}_trial", positive=True)
                residual = to_sympy(node.operand, lambda q: trial if q == node.variable else leaf(q))
                return RisingRoot(sympy.Lambda(trial, residual), convert(node.lower), convert(node.upper))
            case Numerical():
                return _computed(node.symbol.name, node.compute)(*map(convert, node.arguments))
            case Equation():
                return sympy.Eq(convert(node.lhs), convert(node.rhs), evaluate=False)
            case Less():
                return (sympy.Le if node.or_equal else sympy.Lt)(convert(node.lhs), convert(node.rhs))
            case Cases():
                guards = (sympy.And(*map(convert, conditions)) for conditions in node.conditions)
                return sympy.Piecewise(*zip(map(convert, node.values), guards, strict=True))
        raise TypeError(f"no sympy form for {type(node).__name__}")

    return convert(expr)


def as_result(expr: Expr) -> Sympy:
    """As `to_sympy`, but a decimal stays one: as a ratio it would have fifteen digits above and below."""
    expr = relabelled(expr, lambda part: part.value)
    decimals = {node: Quantity(f"#{node.value}") for node in expr.walk() if isinstance(node, Number) and node.text}
    floats = {
        sympy.Symbol(name.name.replace(".", "__")): sympy.Float(float(n.value), 15) for n, name in decimals.items()
    }
    whole = {symbol: sympy.Integer(value) for symbol, value in floats.items() if value % 1 == 0 and abs(value) < 1e6}
    return to_sympy(expr.replace(decimals)).xreplace(floats | whole)


def _decimal(value: float) -> Sympy:
    exact = Fraction(repr(float(value)))
    return sympy.Rational(exact.numerator, exact.denominator)


@cache
def _computed(name: str, compute: Callable[..., float]) -> Sympy:
    return type(f"{name}_numerical", (sympy.Function,), {"compute": staticmethod(compute)})


def _derivative(node: Derivative, leaf: Leaf) -> Sympy:
    def function(quantity: Quantity) -> Sympy:
        value = leaf(quantity)
        if value.is_Symbol and value.name == quantity.name and quantity.of and leaf is plain_symbol:
            return sympy.Function(value.name)(*map(function, quantity.of))
        return value

    return to_sympy(node.operand, function).diff(leaf(node.variable), node.order)


def _integral(node: Integral, leaf: Leaf) -> Sympy:
    bound = sympy.Symbol(f"{plain_symbol(node.variable)}_prime", real=True)
    own = function_symbol(node.variable)
    inside = to_sympy(node.operand, lambda q: bound if q == node.variable else leaf(q)).xreplace({own: bound})
    return sympy.Integral(inside, (bound, to_sympy(node.lower, leaf), to_sympy(node.upper, leaf)))


_NAMES = {function.library: name for name, function in FUNCTIONS.items()}


def from_sympy(expr: Sympy, quantities: Iterable[Quantity] | Callable[[str], Quantity]) -> Expr:
    """A sympy expression in the order of `quantities`. Raises ValueError for what has no counterpart here."""
    known = {} if callable(quantities) else {q.name: q for q in quantities}
    order = {name: index for index, name in enumerate(known)}

    def place(part: Sympy) -> tuple[int, str]:
        return min((order.get(s.name, len(order)) for s in part.free_symbols), default=-1), str(part)

    def convert(node: Sympy) -> Expr:
        if node.is_Symbol and (callable(quantities) or node.name in known):
            return quantities(node.name) if callable(quantities) else known[node.name]
        if node.is_Rational:
            return wrap(Fraction(node.p, node.q))
        if node.is_Float:
            return wrap(float(node))
        if node in (sympy.pi, sympy.oo, sympy.E):
            return {sympy.pi: PI, sympy.oo: INFINITY, sympy.E: call("exp", 1)}[node]
        if node.is_Add or node.is_Mul:
            parts = [convert(part) for part in sorted(node.args, key=place)]
            return add(parts) if node.is_Add else multiply(parts)
        if node.is_Pow:
            return Pow(convert(node.base), convert(node.exp))
        if type(node).__name__ in _NAMES:
            return call(_NAMES[type(node).__name__], *map(convert, node.args))
        raise ValueError(f"{node} has no counterpart")

    return polish(convert(expr))


def zeta(order: int) -> Expr:
    return from_sympy(sympy.zeta(order), ())


@or_none
def integrate(expr: Expr, variable: Quantity) -> Expr | None:
    """sympy's antiderivative, if it is real and in known functions."""
    measured = dict.fromkeys(node for node in expr.walk() if isinstance(node, Measured))
    units = {node: Quantity(f"measured_{n}_") for n, node in enumerate(measured)}  # or they would lose their units
    expr = expr.replace(units)
    integrand, symbol = to_sympy(expr, ranged_symbol), ranged_symbol(variable)
    try:
        if integrand.is_rational_function(symbol):
            parts = sympy.Add.make_args(sympy.apart(integrand, symbol))
            if any(sympy.degree(sympy.denom(sympy.together(part)), symbol) > 2 for part in parts):
                return None  # its logarithms would be of the roots of a cubic or worse
            found = sympy.Add(*(sympy.integrate(part, symbol, conds="none") for part in parts))
        else:
            found = sympy.integrate(integrand, symbol, conds="none", meijerg=False)
        found = sympy.Add(*(_without_constant(term, symbol) for term in sympy.Add.make_args(found)))
        return from_sympy(found, (variable, *expr.quantities)).replace({name: m for m, name in units.items()})
    except (ValueError, NotImplementedError, sympy.PolynomialError):
        return None


def _without_constant(term: Sympy, symbol: Sympy) -> Sympy:
    """A constant factor inside a term that is a logarithm only adds a constant."""
    factor, rest = term.as_independent(symbol, as_Add=False)
    if isinstance(rest, sympy.log):
        return factor * sympy.log(sympy.factor(rest.args[0]).as_independent(symbol, as_Add=False)[1])
    return term if not rest.is_Add else factor * sympy.Add(*(_without_constant(part, symbol) for part in rest.args))


@or_none
def cancelled(expr: Expr) -> Expr | None:
    """A ratio with every common factor cancelled."""
    try:
        ratio = to_sympy(expr, ranged_symbol)
        try:  # a field cancels as it goes, where `cancel` first expands fractions within fractions
            ratio = sympy.field(sorted(ratio.free_symbols, key=str), sympy.QQ)[0].from_expr(ratio).as_expr()
        except ValueError:
            ratio = sympy.cancel(ratio)
        return from_sympy(sympy.factor(ratio), expr.quantities)
    except (ValueError, sympy.PolynomialError):
        return None


@or_none
def factors(expr: Expr) -> list[Expr] | None:
    """The distinct factors of its numerator that hold a quantity."""
    try:
        found = sympy.factor_list(sympy.together(to_sympy(expr, ranged_symbol)).as_numer_denom()[0])[1]
        return [from_sympy(factor, expr.quantities) for factor, _ in found if factor.free_symbols]
    except (ValueError, sympy.PolynomialError, sympy.polys.polyerrors.BasePolynomialError):
        return None


@or_none
def limit(expr: Expr, variable: Quantity, point: Expr) -> Expr | None:
    """sympy's limit, if it is finite and in known functions."""
    try:
        found = sympy.limit(*(to_sympy(part, ranged_symbol) for part in (expr, variable, point)))
        return None if found.has(sympy.oo) else from_sympy(found, (*expr.quantities, *point.quantities))
    except (ValueError, NotImplementedError):
        return None


@or_none
def dsolve(equation: Equation, function: Quantity, constants: tuple[Quantity, ...]) -> Expr | None:
    """sympy's general solution of a linear ODE, if it is real and in known functions."""
    unknown = function_symbol(function)
    hints = ("nth_linear_constant_coeff_homogeneous", "nth_linear_constant_coeff_undetermined_coefficients",
             "nth_linear_euler_eq_homogeneous", "nth_linear_euler_eq_nonhomogeneous_undetermined_coefficients",
             "Liouville", "2nd_hypergeometric", "2nd_linear_bessel")  # fmt: skip
    ode = to_sympy(equation.residual, function_symbol)
    for hint in hints:  # left to choose, dsolve may search for minutes or return a truncated series
        try:
            found = sympy.dsolve(ode, unknown, hint=hint, simplify=False).rhs
            named = {sympy.Symbol(f"C{i + 1}"): ranged_symbol(c) for i, c in enumerate(constants)}
            return from_sympy(found.xreplace(named), (*constants, *equation.quantities))
        except (ValueError, NotImplementedError, AttributeError, TypeError):
            continue
    return None


class _PlainPrinter(StrPrinter):
    def _print_Exp1(self, _: Sympy) -> str:
        return "exp(1)"  # E is a quantity

    def _print_Rational(self, number: Sympy) -> str:
        return repr(float(number)) if number.q > 1000 else str(super()._print_Rational(number))


def to_plain_syntax(expr: Sympy) -> str:
    """sympy's plain syntax, which `parse_expr` reads back."""
    return str(_PlainPrinter({"full_prec": False}).doprint(expr))
