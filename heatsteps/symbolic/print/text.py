"""Expressions as plain text, in the syntax of a problem file's equations."""

from ..tree.expression import (
    HALF,
    Add,
    At,
    Binding,
    Call,
    Cases,
    Constant,
    Derivative,
    Div,
    Equation,
    Expr,
    Less,
    Measured,
    Mul,
    Neg,
    Number,
    Numerical,
    Pow,
    as_stated,
)
from ..tree.quantity import Quantity

LONGEST_SUM = 12


def is_partial(derivative: Derivative) -> bool:
    """Whether what is differentiated is a function of several variables."""

    def variables(quantity: Quantity) -> set[Quantity]:
        return {v for argument in quantity.of for v in variables(argument) or {argument}}

    return any(len(variables(quantity)) > 1 for quantity in derivative.operand.quantities)


def arguments_at(value: At) -> tuple[Expr, ...]:
    """What stands in the brackets of T(0), or of T(x, 0) for a function of two variables."""
    variables = value.operand.of if isinstance(value.operand, Quantity) else ()
    if len(variables) != 2 or value.variable not in variables:
        return (value.point,)
    return tuple(value.point if variable == value.variable else variable for variable in variables)


def is_elided(expr: Add) -> bool:
    """A long sum of like terms is shown by its ends."""
    return len(expr.terms) > LONGEST_SUM and len({term.size for term in expr.terms[2:-2]}) == 1


def _bracketed(expr: Expr, *kinds: type) -> str:
    return f"({to_text(expr)})" if isinstance(expr, kinds) else to_text(expr)


def _after_sign(expr: Expr) -> str:
    """Two signs never meet, as in --5/2."""
    text = _bracketed(expr, Add)
    return f"({text})" if text.startswith("-") else text


def _sum(expr: Add) -> str:
    parts = [to_text(expr.terms[0]) if not isinstance(expr.terms[0], Add) else _bracketed(expr.terms[0], Add)]
    for term in expr.terms[1:]:
        parts.append(f"- {_after_sign(term.operand)}" if isinstance(term, Neg) else f"+ {_after_sign(term)}")
    return " ".join([*parts[:3], "+ ...", *parts[-2:]] if is_elided(expr) else parts)


def _derivative(expr: Derivative) -> str:
    d, order = "∂" if is_partial(expr) else "d", {1: "", 2: "²", 3: "³"}.get(expr.order, f"^{expr.order}")
    if isinstance(expr.operand, Quantity):
        return f"{d}{order}{expr.operand.name}/{d}{expr.variable.name}{order}"
    return f"{d}{order}/{d}{expr.variable.name}{order}({to_text(expr.operand)})"


def to_text(expr: Expr) -> str:
    match expr:
        case Quantity() | Constant():
            return expr.name
        case Number():
            return expr.text or str(expr.value)
        case Measured():
            return f"{to_text(expr.number)} {expr.unit.text}".strip()
        case Add():
            return _sum(expr)
        case Neg():
            return "-" + _after_sign(expr.operand)
        case Mul():
            return "*".join(_bracketed(factor, Add, Neg, Div, Measured) for factor in expr.factors)
        case Div():
            above = _bracketed(expr.above, Add, Div, Derivative, Measured)
            return f"{above}/{_bracketed(expr.below, Add, Neg, Mul, Div, Derivative, Measured)}"
        case Pow() if expr.exponent == HALF:
            return f"sqrt({to_text(expr.base)})"
        case Pow():
            compound = (Add, Neg, Mul, Div, Pow, Derivative, Measured, Binding)
            scientific = isinstance(expr.base, Number) and "e" in expr.base.text
            return f"{_bracketed(expr.base, *compound, *[Number] * scientific)}^{_bracketed(expr.exponent, *compound)}"
        case Call():
            return f"{expr.name}({', '.join(map(to_text, expr.arguments))})"
        case Numerical():
            return f"{expr.symbol.name}_{expr.mark or 'numerical'}({to_text(expr.arguments[0])})"
        case Derivative():
            return _derivative(expr)
        case At() if isinstance(expr.operand, Quantity):
            return f"{expr.operand.name}({', '.join(map(to_text, arguments_at(expr)))})"
        case At():
            return f"[{to_text(expr.operand)} at {expr.variable.name} = {to_text(expr.point)}]"
        case Binding():
            return f"{type(expr).__name__.lower()}({', '.join(map(to_text, expr.children))})"
        case Equation():
            return f"{to_text(expr.lhs)} = {to_text(expr.rhs)}"
        case Less():
            return f"{to_text(expr.lhs)} {'<=' if expr.or_equal else '<'} {to_text(expr.rhs)}"
        case Cases():
            guards = (f"if {' and '.join(map(to_text, as_stated(c)))}" if c else "otherwise" for c in expr.conditions)
            return "; ".join(f"{to_text(value)} {guard}" for value, guard in zip(expr.values, guards, strict=True))
    raise TypeError(f"no text form for {type(expr).__name__}")
