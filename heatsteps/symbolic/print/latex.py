"""Expressions as LaTeX, using only what both pdflatex and MathML Core set well."""

import re

from ..tree.expression import (
    HALF,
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
    Sum,
    as_stated,
)
from ..tree.functions import FUNCTIONS
from ..tree.quantity import Quantity, Role
from .text import arguments_at, is_elided, is_partial

_TRIGONOMETRIC = ("sin", "cos", "sinh", "cosh", "tan", "tanh")


def to_latex(expr: Expr, inline: bool = False) -> str:
    """With `inline`, fractions are set with a slash, as in running text and in exponents."""
    match expr:
        case Quantity():
            return expr.latex
        case Constant():
            return r"\pi" if expr == PI else r"\infty"
        case Number():
            mantissa, _, power = (expr.text or str(expr.value)).lower().partition("e")
            return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa
        case Measured():
            number = to_latex(expr.number, inline)
            return rf"{number}\;{expr.unit.latex}" if expr.unit.parts else number
        case Add():
            return " ".join(signed_terms(expr, inline))
        case Neg():
            return "-" + _grouped(expr.operand, inline, Add, Neg)
        case Mul():
            return _product(expr, inline)
        case Div() if inline:
            above = _grouped(expr.above, True, Add, Div, Derivative, Measured)
            below = _grouped(
                expr.below, True, Add, Neg, Mul, Div, Derivative, Measured, *[Number] * _is_scientific(expr.below)
            )
            return f"{above}/{below}"
        case Div():
            return rf"\frac{{{_storey(expr.above)}}}{{{_storey(expr.below)}}}"
        case Pow():
            return _power(expr, inline)
        case Call():
            return _call(expr, inline)
        case Numerical():
            name = rf"{{{expr.symbol.latex}}}_{{\mathrm{{{expr.mark or 'num'}}}}}"
            return name + _bracket(to_latex(expr.arguments[0], inline))
        case Derivative():
            return _derivative(expr, inline)
        case At() if isinstance(expr.operand, Quantity):
            return expr.operand.latex + _bracket(", ".join(to_latex(part, True) for part in arguments_at(expr)))
        case At():
            place = f"{expr.variable.latex}={to_latex(expr.point, True)}"
            return rf"\left.{_grouped(expr.operand, inline, Add)}\right|_{{{place}}}"
        case Integral():
            return _integral(expr, inline)
        case Sum():
            limits = f"_{{{expr.variable.latex}={to_latex(expr.lower, True)}}}^{{{to_latex(expr.upper, True)}}}"
            return rf"\sum{limits} {_grouped(expr.operand, inline, Add, Neg)}"
        case Equation():
            return f"{to_latex(expr.lhs, inline)} = {to_latex(expr.rhs, inline)}"
        case Less(lhs=Less() as first):  # a chain reads from its lower bound to its upper
            signs = [r"\le" if link.or_equal else "<" for link in (first, expr)]
            low, middle, high = (to_latex(side, inline) for side in (first.lhs, first.rhs, expr.rhs))
            return f"{low} {signs[0]} {middle} {signs[1]} {high}"
        case Less() if expr.rhs.quantities and not expr.lhs.quantities:  # a bound follows what it bounds
            sign = r"\ge" if expr.or_equal else ">"
            return f"{to_latex(expr.rhs, inline)} {sign} {to_latex(expr.lhs, inline)}"
        case Less():
            sign = r"\le" if expr.or_equal else "<"
            return f"{to_latex(expr.lhs, inline)} {sign} {to_latex(expr.rhs, inline)}"
        case Cases():
            guards = (
                r",\; ".join(to_latex(c, True) for c in as_stated(cs)) or r"\text{otherwise}" for cs in expr.conditions
            )
            rows = (rf"\displaystyle {to_latex(v)} & {guard}" for v, guard in zip(expr.values, guards, strict=True))
            return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"
    raise TypeError(f"no LaTeX form for {type(expr).__name__}")


def signed_terms(expr: Add, inline: bool = False) -> list[str]:
    """Each term with its sign: the places where a long line may break."""
    parts = [_grouped(expr.terms[0], inline, Add)]
    for term in expr.terms[1:]:
        sign, body = ("-", term.operand) if isinstance(term, Neg) else ("+", term)
        parts.append(f"{sign} {_grouped(body, inline, Add, Neg)}")
    return [*parts[:3], r"+ \cdots", *parts[-2:]] if is_elided(expr) else parts


def _storey(expr: Expr) -> str:
    """Two bars of one length don't say which divides first, so a short fraction within another takes a slash."""
    return to_latex(expr, inline=isinstance(expr, Div) and expr.size <= 9)


def _bracket(latex: str) -> str:
    """From the inside out: round, square, curly."""
    if "[" in latex and r"\{" not in latex:
        return rf"\left\{{{latex}\right\}}"
    if "(" in latex and "[" not in latex:
        return rf"\left[{latex}\right]"
    return rf"\left({latex}\right)" if re.search(r"\\frac|\\int|\\left|\\sqrt|\\sum", latex) else f"({latex})"


def _grouped(expr: Expr, inline: bool, *kinds: type) -> str:
    latex = to_latex(expr, inline)
    return _bracket(latex) if isinstance(expr, kinds) else latex


def _is_scientific(expr: Expr) -> bool:
    return isinstance(expr, Number) and "e" in expr.text.lower()


def _product(expr: Mul, inline: bool) -> str:
    numeric = not expr.quantities and any(isinstance(n, Number) and n.text for n in expr.walk())
    latex = ""
    for index, factor in enumerate(expr.factors):
        last = index == len(expr.factors) - 1
        kinds: list[type] = [Add, Neg, Measured, *[Div] * inline, *[Derivative] * (inline and not last)]
        if not last and (
            isinstance(factor, Integral | Sum) or (isinstance(factor, Derivative) and factor.operand.children)
        ):
            kinds.append(type(factor))
        bare = last or _ends_argument(expr.factors[index + 1])
        part = _call(factor, inline, bare) if isinstance(factor, Call) else _grouped(factor, inline, *kinds)
        if not index:
            joint = ""
        elif part[0].isdigit() or (isinstance(factor, Div) and latex[-1].isdigit()) or numeric and factor != PI:
            joint = r" \times "
        elif _is_word(factor) or _needs_gap(expr.factors[index - 1]) or isinstance(factor, Derivative | Div):
            joint = r"\,"
        else:
            joint = " "
        latex += joint + part
    return latex


def _ends_argument(expr: Expr) -> bool:
    """Whether sin θ needs no brackets before it."""
    if isinstance(expr, Call):
        return expr.name in _TRIGONOMETRIC
    return isinstance(expr, Derivative) or (isinstance(expr, Quantity) and expr.role == Role.ELEMENT)


def _needs_gap(expr: Expr) -> bool:
    """Without one after it, a root would seem to cover the next factor, and a diameter d to be its differential."""
    is_root = isinstance(expr, Pow) and expr.exponent == HALF
    return is_root or _is_word(expr) or (isinstance(expr, Quantity) and expr.latex == "d")


def _is_word(expr: Expr) -> bool:
    """A symbol of several letters, such as Bi or dx, which needs space around it."""
    expr = expr.base if isinstance(expr, Pow) else expr
    return isinstance(expr, Quantity) and bool(re.match(r"\\mathrm|\\Delta .|d[a-zA-Z\\]", expr.latex))


def _power(expr: Pow, inline: bool) -> str:
    if expr.exponent == HALF:
        return rf"\sqrt{{{to_latex(expr.base, inline)}}}"
    exponent, base = to_latex(expr.exponent, True), expr.base
    if isinstance(base, Call) and base.name in _TRIGONOMETRIC and exponent.isdigit():
        return f"{FUNCTIONS[base.name].latex}^{{{exponent}}}" + _argument(base, inline, True)
    if isinstance(base, Call) and base.name.startswith("bessel") and exponent.isdigit():
        order = to_latex(base.arguments[0], True)
        return f"{FUNCTIONS[base.name].latex}_{{{order}}}^{{{exponent}}}" + _argument(base, inline, True)
    simple_ratio = isinstance(base, Div) and base.size == 3 and not any(map(_is_scientific, base.children))
    latex = to_latex(base, inline or simple_ratio)
    if not isinstance(base, Quantity | Constant | Number) or _is_scientific(base):
        latex = _bracket(latex)
    elif re.search(r"[\^']|\\Delta .", latex):
        latex = f"({latex})"
    return f"{latex}^{{{exponent}}}"


def _argument(expr: Call, inline: bool, bare: bool) -> str:
    argument = expr.arguments[-1]
    if bare and isinstance(argument, Quantity) and FUNCTIONS[expr.name].latex.startswith("\\"):
        return " " + argument.latex
    simple_ratio = isinstance(argument, Div) and argument.size == 3
    return _bracket(to_latex(argument, inline or simple_ratio))


def _call(expr: Call, inline: bool, bare: bool = True) -> str:
    function = FUNCTIONS[expr.name]
    if expr.name == "abs":
        return rf"\left|{to_latex(expr.arguments[0], inline)}\right|"
    if expr.name == "cbrt":
        return rf"\sqrt[3]{{{to_latex(expr.arguments[0], inline)}}}"
    if expr.name == "ceil":
        return rf"\left\lceil {to_latex(expr.arguments[0], inline)}\right\rceil"
    if expr.name == "factorial":
        return _grouped(expr.arguments[0], inline, Add, Neg, Mul, Div, Pow) + "!"
    if expr.name == "exp" and expr.size <= 8:
        return f"e^{{{to_latex(expr.arguments[0], True)}}}"
    if function.arity is None:
        parts = [to_latex(argument, inline) for argument in expr.arguments]
        return function.latex + _bracket(r",\; ".join([*parts[:2], r"\ldots", parts[-1]] if len(parts) > 8 else parts))
    order = f"_{{{to_latex(expr.arguments[0], True)}}}" if function.arity == 2 else ""
    return function.latex + order + _argument(expr, inline, bare)


def _derivative(expr: Derivative, inline: bool) -> str:
    d, order = r"\partial " if is_partial(expr) else "d", f"^{{{expr.order}}}" if expr.order > 1 else ""
    variable = expr.variable.latex
    below = f"{d}{{{variable}}}{order}" if order and re.search(r"[\^']", variable) else f"{d}{variable}{order}"
    if isinstance(expr.operand, Quantity):
        above = f"{d}{order}{expr.operand.latex}"
        return f"{above}/{below}" if inline else rf"\frac{{{above}}}{{{below}}}"
    return rf"\frac{{{d}{order}}}{{{below}}}" + _bracket(to_latex(expr.operand, inline))


def _integral(expr: Integral, inline: bool) -> str:
    limits = rf"\int_{{{to_latex(expr.lower, True)}}}^{{{to_latex(expr.upper, True)}}}"
    element, body = f"d{expr.variable.latex}", expr.operand
    if isinstance(body, Div) and to_latex(body.above) == "1" and not inline:
        return rf"{limits} \frac{{{element}}}{{{to_latex(body.below)}}}"
    integrand = _grouped(body, inline, Add, Neg)
    return f"{limits} {element}" if integrand == "1" else rf"{limits} {integrand}\,{element}"
