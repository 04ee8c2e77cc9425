"""Numbers rounded to significant figures, for display."""

from fractions import Fraction

from ..tree.expression import ZERO, Expr, Neg, Number
from .evaluation import evaluate


def digits(value: float, figures: int = 4, pad: bool = True) -> str:
    """`20.00`, `1090`, `5.670e-8`. Without `pad`, trailing zeros go."""
    mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
    power = int(exponent)
    if value == 0:
        return "0"
    if -4 < power < max(figures, 6):
        mantissa, suffix = f"{float(f'{mantissa}e{power}'):.{max(figures - 1 - power, 0)}f}", ""
    else:
        suffix = f"e{power}"
    return (mantissa if pad or "." not in mantissa else mantissa.rstrip("0").rstrip(".")) + suffix


def rounded(value: float, figures: int = 4, pad: bool = True) -> Expr:
    """An expression that means exactly what `digits` shows."""
    text = digits(abs(value), figures, pad)
    number = Number(Fraction(text), text) if value else ZERO
    return Neg(number) if value < 0 else number


def half_unit(number: Expr) -> float:
    """Half a unit in the last digit that a displayed number shows."""
    number = number.operand if isinstance(number, Neg) else number
    if not isinstance(number, Number) or not number.text:
        return 0.0
    mantissa, _, power = number.text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    places = len(decimals) if decimals else len(whole.rstrip("0")) - len(whole)
    return 0.5 * 10.0 ** (int(power or 0) - places)


def multiplies_out(numbers: Expr, result: Expr) -> bool:
    """Whether a line of numbers, as printed, gives the printed result to within its rounding."""
    value = evaluate(result, {})
    return abs(evaluate(numbers, {}) - value) <= half_unit(result) + 1e-9 * (abs(value) or 1)
