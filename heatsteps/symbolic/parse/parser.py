"""Typed maths as an expression. The text is only ever matched against this grammar, never evaluated."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction

from ...errors import ProblemError, nearest
from ..tree.expression import (
    INFINITY,
    ONE,
    PI,
    Add,
    At,
    Call,
    Derivative,
    Div,
    Equation,
    Expr,
    Integral,
    Measured,
    Mul,
    Neg,
    Number,
    Pow,
    Sum,
    call,
    rational,
    wrap,
)
from ..tree.functions import FUNCTIONS
from ..tree.quantity import Quantity
from ..units.reading import read_unit
from .latex import latex_readings
from .size_limit import MAX_EXPONENT, within_bounds
from .tokens import Token, plain_tokens
from .vocabulary import COMPOSED, FUNCTION_NAMES, MAX_DEPTH, MAX_LENGTH, SYNONYMS, Fields

_BESSEL = re.compile(r"([IJKY])_?(\d)")
_GROUP = re.compile(r"(?:\w+\.)?(?:Re|Pr|Gr|Ra|Pe|Sc|Gz)(?:_\w+)?")  # these are mostly raised to fractions
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def _is_group(base: Expr) -> bool:
    return bool(base.quantities) and all(_GROUP.fullmatch(quantity.name) for quantity in base.quantities)


class _Parser:
    """With `operators`, it also reads integral, sum, at and laplacian."""

    def __init__(self, text: str, fields: Fields, operators: bool = False) -> None:
        self.tokens = plain_tokens(text, {variable for variables in fields.values() for variable in variables})
        self.position, self.depth, self.fields, self.operators = 0, 0, fields, operators

    def chain(self) -> list[Expr]:
        sides = [self.sum()]
        while self.take("="):
            sides.append(self.sum())
        if self.next.kind != "end":
            raise self.fault("an operator")
        return sides

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> str:
        if self.next.kind != "sign" or self.next.text not in signs:
            return ""
        self.position += 1
        return self.tokens[self.position - 1].text

    def fault(self, expected: str) -> ProblemError:
        token, before = self.next, self.tokens[self.position - 1]
        if self.position and token.kind in ("name", "number") and (before.kind != "sign" or before.text == ")"):
            return ProblemError(
                f'Nothing joins "{before.text}" to "{token.text}".',
                "Write * for a product, and a unit in square brackets: 600 [K].",
            )
        if token.text == "," and before.kind == "number":
            return ProblemError(f"A comma follows {before.text}.", "In an equation, write 0.5 and 1200 with no comma.")
        found = f'"{token.text}"' if token.text else "the end"
        return ProblemError(f"Expected {expected}, but found {found}.", "Check the brackets and operators.")

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else Neg(self.product()))
        return Add(tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Expr:
        if self.next.kind == "sign" and self.next.text in ("+", "-"):
            return self.signed(self.product)
        factors, depth = [self.power()], self.depth
        while sign := self.take("*", "/") or ("*" if self.next.text == "(" else ""):
            factor = self.signed(self.power)
            if sign == "/":
                self.descend()
                factors = [Div(Mul(tuple(factors)) if len(factors) > 1 else factors[0], factor)]
                if self.next.text == "(":
                    raise ProblemError("a/b(c) could mean a/(b*c) or (a/b)*c.", "Write the one you mean.")
            else:
                factors.append(factor)
        self.depth = depth
        return Mul(tuple(factors)) if len(factors) > 1 else factors[0]

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ProblemError(f"It is nested more than {MAX_DEPTH} deep.", "Split it into several equations.")

    def signed(self, operand: Callable[[], Expr]) -> Expr:
        self.descend()
        sign = self.take("+", "-")
        result = self.signed(operand) if sign else operand()
        self.depth -= 1
        return Neg(result) if sign == "-" else result

    def power(self) -> Expr:
        base = self.atom()
        if not self.take("^"):
            return base
        ahead = "".join(t.text if t.kind != "name" else "x" for t in self.tokens[self.position : self.position + 4])
        if (slip := re.match(r"(-?(\d))/\d+(?![\d.])", ahead)) and (slip[2] == "1" or _is_group(base)):
            raise ProblemError(
                f"^{slip[0]} would divide the power, which is seldom meant.",
                f"Write x^({slip[0]}), or else (x^{slip[1]}){slip[0].removeprefix(slip[1])}.",
            )
        return within_bounds(Pow(base, self.signed(self.power)))

    def arguments(self, closer: str = ")") -> list[Expr]:
        self.descend()
        found = [self.sum()]
        while self.take(","):
            found.append(self.sum())
        if not self.take(closer):
            raise self.fault(f'"{closer}"')
        self.depth -= 1
        return found

    def atom(self) -> Expr:
        if opener := self.take(*_CLOSERS):
            inside = self.arguments(_CLOSERS[opener])
            if len(inside) > 1:
                raise ProblemError("A comma stands inside brackets.", "Write decimals with a point: 0.5.")
            return inside[0]
        token = self.next
        if token.kind not in ("number", "name"):
            raise self.fault("a number or a name")
        self.position += 1
        if token.kind == "name":
            return self.named(token.text)
        mantissa, _, power = token.text.lower().partition("e")
        if len(mantissa) > 40 or len(power) > 5 or abs(int(power or 0)) > MAX_EXPONENT - 40:
            raise ProblemError(f"The number {token.text[:20]} is out of range.", "Check its digits and exponent.")
        number = Number(Fraction(token.text), "" if token.text.isdigit() else token.text)
        return number if token.unit is None else Measured(number, read_unit(token.unit))

    def named(self, name: str) -> Expr:
        primes = 0
        while (name in self.fields or self.operators) and self.take("'"):
            primes += 1
        if name in self.fields:
            return self.field(name, primes)
        if self.take("("):
            return (_operator if self.operators and name in _OPERATORS else _apply)(name, self.arguments())
        return {"pi": PI, "oo": INFINITY}.get(name) or Quantity(name + "_prime" * primes)

    def field(self, name: str, order: int) -> Expr:
        """T, T', T(0), T'(L) or T(0, t)."""
        variables = [Quantity(variable) for variable in self.fields[name]]
        function: Expr = Derivative(Quantity(name), variables[0], order) if order else Quantity(name)
        points = self.arguments() if self.take("(") else []
        if len(points) > len(variables):
            names = ", ".join(self.fields[name])
            raise ProblemError(f"{name} is a function of {names} alone.", f"Write {name}({names}), or {name}(0).")
        places = list(
            zip([v for v in variables if v not in points], [p for p in points if p not in variables], strict=False)
        )
        for variable, point in places:
            function = At(function, variable, point)
        return function


_OPERATORS = {
    "sum": "sum(1/n^2, n, 1, oo)",
    "integral": "integral(T, x, 0, L)",
    "at": "at(T, x, 0)",
    "laplacian": "laplacian(T)",
}


def _operator(name: str, arguments: list[Expr]) -> Expr:
    """laplacian(T, k), the divergence of k times the gradient of T, waits for the coordinates to be known."""
    match name, arguments:
        case "integral", [operand, Quantity() as variable, lower, upper]:
            return Integral(operand, variable, lower, upper)
        case "sum", [operand, Quantity() as variable, lower, upper]:
            return Sum(operand, variable, lower, upper)
        case "at", [operand, Quantity() as variable, point]:
            return At(operand, variable, point)
        case "laplacian", [_] | [_, _]:
            return Call(name, (*arguments, ONE)[:2])
    raise ProblemError(f"{name} has the wrong arguments.", f"Write it like {_OPERATORS[name]}.")


def _apply(name: str, arguments: list[Expr]) -> Expr:
    name = SYNONYMS.get(name, name)
    if name == "diff":
        order = rational(arguments[2]) if len(arguments) == 3 else Fraction(1)
        if len(arguments) not in (2, 3) or not isinstance(arguments[1], Quantity) or order not in (1, 2, 3, 4):
            raise ProblemError("diff takes an expression, a variable and an order up to 4.", "Write diff(T, x, 2).")
        return within_bounds(Derivative(arguments[0], arguments[1], int(order or 1)))
    if bessel := _BESSEL.fullmatch(name):
        name, arguments = f"bessel{bessel[1].lower()}", [wrap(int(bessel[2])), *arguments]
    if name not in FUNCTION_NAMES:
        match = nearest(name, FUNCTION_NAMES) if len(name) > 2 else None
        raise ProblemError(
            f"{name} is not a function.", f"Did you mean {match}?" if match else f"For a product write {name}*(...)."
        )
    arity = 1 if name in COMPOSED else FUNCTIONS[name].arity
    if len(arguments) != (arity or max(len(arguments), 2)):
        count = {1: "one argument", 2: "an order and an argument", None: "two or more arguments"}[arity]
        raise ProblemError(f"{name} takes {count}.", "Write decimals with a point: 0.5.")
    return COMPOSED[name](arguments[0]) if name in COMPOSED else within_bounds(call(name, *arguments))


def is_latex(text: str) -> bool:
    return text.strip().startswith("$") or "\\" in text


def _plain_texts(text: str, names: Collection[str], fields: Fields) -> list[str]:
    if len(text) > MAX_LENGTH:
        raise ProblemError(f"It is over {MAX_LENGTH} characters long.", "Split it into several equations.")
    if not is_latex(text):
        return [text]
    return latex_readings(text, names, fields)


def parse_readings(text: str, names: Collection[str], fields: Fields) -> list[list[Expr]]:
    """The sides of a claim, in each way that it can be read, the likeliest first."""
    return [_Parser(plain, fields, operators=True).chain() for plain in _plain_texts(text, names, fields)]


def names_typed(text: str) -> set[str]:
    """The names in a claim, before the model's are known: a run of letters in LaTeX counts as one and as several."""
    vocabularies: list[list[str]] = [
        [],
        [word for word in re.findall(r"(?<![\\A-Za-z])[A-Za-z]{2,}", text) if word not in FUNCTION_NAMES],
    ]
    plain = (_plain_texts(re.sub(r"^([\s$&]*)=", r"\1", text), known, {})[0] for known in vocabularies)
    found = {token.text for line in plain for token in plain_tokens(line, "xyzrt") if token.kind == "name"}
    found |= {re.sub(r"_(\d)(\d)$", r"_\1_\2", name) for name in found}  # F_12 is F_1_2
    return found - {*FUNCTION_NAMES, *_OPERATORS, "diff", "pi", "oo"}


def _with_exponentials(expr: Expr) -> Expr:
    """e^(-x) is exp(-x), where nothing is called e."""
    if Quantity("e") not in expr.quantities or not expr.children:
        return expr
    if isinstance(expr, Pow) and expr.base == Quantity("e") and expr.exponent.quantities:
        return call("exp", _with_exponentials(expr.exponent))
    return expr.map(_with_exponentials)


def parse_chain(text: str, names: Collection[str] = (), unknown: tuple[str, str] | None = None) -> list[Expr]:
    """The sides of `a = b = c`, in plain text or in LaTeX between `$`. Names come back as bare quantities.

    `names` settles how LaTeX splits into symbols. `unknown`, such as ("T", "x"), allows T(0) and T'(L).
    """
    fields = {unknown[0]: unknown[1:]} if unknown else {}
    sides = _Parser(_plain_texts(text, names, fields)[0], fields).chain()
    return sides if "e" in names else [_with_exponentials(side) for side in sides]


def parse_expression(text: str, names: Collection[str] = (), unknown: tuple[str, str] | None = None) -> Expr:
    first, *rest = parse_chain(text, names, unknown)
    if rest:
        raise ProblemError("An expression is needed here, not an equation.", "Write only the right-hand side.")
    return first


def parse_equations(text: str, names: Collection[str] = (), unknown: tuple[str, str] | None = None) -> list[Equation]:
    sides = parse_chain(text, names, unknown)
    if len(sides) < 2:
        raise ProblemError("It has no equals sign.", "Write it as left = right.")
    return [Equation(a, b) for a, b in zip(sides, sides[1:], strict=False)]
