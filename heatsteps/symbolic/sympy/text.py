"""A user's sympy equation as the plain text that the parser reads."""

import re
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

from ...errors import ProblemError
from ..parse.tokens import symbol_name


class _Printer(StrPrinter):
    def _print_Symbol(self, symbol: Any) -> str:
        return symbol_name(symbol.name)

    def _print_AppliedUndef(self, function: Any) -> str:
        return f"{symbol_name(function.name)}({self.stringify(function.args, ', ')})"

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_Float(self, number: Any) -> str:
        return repr(float(number))

    def _print_Equality(self, equation: Any) -> str:
        return f"{self._print(equation.lhs)} = {self._print(equation.rhs)}"

    def _print_Derivative(self, derivative: Any) -> str:
        function = derivative.expr
        if isinstance(function, AppliedUndef) and function.args == tuple(set(derivative.variables)):
            primes = "'" * len(derivative.variables)  # sympy writes the slope at L as the derivative of T(L) by L
            return f"{symbol_name(function.name)}{primes}({self._print(function.args[0])})"
        text = str(self._print(function))
        for variable, order in derivative.variable_count:
            text = f"diff({text}, {self._print(variable)}, {order})"
        return text

    def _print_Subs(self, subs: Any) -> str:
        text = str(self._print(subs.expr))
        if (slope := re.fullmatch(r"(\w+'+)\(\w+\)", text)) and len(subs.point) == 1:
            return f"{slope[1]}({self._print(subs.point[0])})"
        for variable, point in zip(subs.variables, subs.point, strict=True):
            text = f"at({text}, {self._print(variable)}, {self._print(point)})"
        return text

    def _print_Sum(self, series: Any) -> str:
        return self._print_Integral(series, "sum")

    def _print_Integral(self, integral: Any, word: str = "integral") -> str:
        text = str(self._print(integral.function))
        for limits in integral.limits:
            text = f"{word}({text}, {', '.join(map(self._print, limits))})"
        return text


def equation_text(equation: Any) -> str:
    if equation is sympy.true or equation is sympy.false or isinstance(equation, bool):
        raise ProblemError(
            f"It is just {equation}: it was decided before it got here.",
            "Write sympy.Eq(left, right, evaluate=False), not left == right.",
        )
    if not isinstance(equation, sympy.Equality):
        raise ProblemError(f"{str(equation)[:60]} is not an equation.", "Give a text, or sympy.Eq(left, right).")
    return str(_Printer().doprint(equation))


def differential_texts(equation: Any) -> tuple[str, str]:
    """The texts of an ODE, and of its unknown function."""
    equation = sympy.Eq(equation, 0, evaluate=False) if isinstance(equation, sympy.Expr) else equation
    text = equation_text(equation)
    functions = sorted({f for slope in equation.atoms(sympy.Derivative) for f in slope.atoms(AppliedUndef)}, key=str)
    if len(functions) != 1:
        cause = f"It has derivatives of {len(functions) or 'no'} unknown functions."
        raise ProblemError(cause, 'Write it in one, such as sympy.Function("T")(x).')
    return text, str(_Printer().doprint(functions[0]))
