"""An expression as the Python that builds it in sympy. Names are made safe, and all else is a literal."""

import builtins
import json
import keyword
import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

from ... import derive
from ...derive.names import Leaf, Names
from ...errors import DerivationError
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import (
    HALF,
    PI,
    Add,
    At,
    Call,
    Constant,
    Derivative,
    Div,
    Equation,
    Expr,
    Integral,
    Measured,
    Mul,
    Neg,
    Number,
    Numerical,
    Pow,
    Sum,
    rational,
)
from ...symbolic.tree.functions import FUNCTIONS
from ...symbolic.tree.quantity import Quantity

SYMPY = {
    "Eq",
    "Derivative",
    "Integral",
    "Subs",
    "Sum",
    "Rational",
    "Integer",
    "Float",
    "sqrt",
    "pi",
    "oo",
    "lowergamma",
}
SYMPY |= {function.library for function in FUNCTIONS.values()}
_OWN = {"hs", "work", "lesson", "problem", "given", "find", "lines", "solution", "answer", "changed"}
_OWN |= {"change", "other", *derive.__all__}
_SHELL = {"In", "Out", "display", "get_ipython", "exit", "quit"}


class Unwritable(DerivationError):
    """A cell has no plain way to write it."""

    def __init__(self, thing: str) -> None:
        super().__init__(f"A notebook can't hold {thing}. Choose another format.")


def literal(value: Any) -> str:
    """Plain data as Python, in double quotes. Text can't get out of its quotes."""
    if isinstance(value, str):
        text = json.dumps(value, ensure_ascii=False)
        return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{literal(key)}: {literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(literal, value))}]"
    return repr(value) if value is None or type(value) in (bool, int, float) else literal(str(value))


def comment(text: str, longest: int = 90) -> str:
    words = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    return f"# {words if len(words) <= longest else words[: longest - 1].rpartition(' ')[0] + ' …'}"


def _is_reserved(name: str) -> bool:
    taken = name in SYMPY | _OWN | _SHELL or hasattr(builtins, name)
    return taken or keyword.iskeyword(name) or bool(re.fullmatch(r"eq\d+[a-z]*", name))


def _is_plain_number(expr: Expr) -> bool:
    """Whether Python would work it out before sympy saw it."""
    return all(isinstance(node, Number | Neg | Add | Mul) for node in expr.walk())


class Code:
    """`variables` gathers the name of each symbol used, by its key, and `imports` what is needed from sympy.

    `earlier` gives the code for an expression that an earlier line has derived, so that it is never pasted.
    """

    def __init__(self, names: Names, earlier: Callable[[Expr], str | None], imports: set[str]) -> None:
        self.names, self.earlier, self.imports = names, earlier, imports
        self.variables: dict[str, str] = {}
        self._favoured: dict[str, str] = {}

    def favour(self, used: Iterable[Quantity]) -> None:
        """Of T(x) and T(x, y, z, t), the one most used is called T."""
        for key, _ in Counter(map(self.key, used)).most_common():
            self._favoured.setdefault(key.partition("(")[0].rstrip("'"), key)

    def key(self, leaf: Leaf) -> str:
        """The thickness of the only layer is L, as the handout has it, and not L_1."""
        key = self.names.key(leaf)
        short = key.removesuffix("_1")
        return short if self.names.aliases.get(short) == key and short not in self.names.leaves else key

    def variable(self, leaf: Leaf) -> str:
        key = self.key(leaf)
        if key not in self.variables:
            for argument in leaf.of if isinstance(leaf, Quantity) else ():
                self.variable(argument)
            head, _, arguments = key.partition("(")
            name = re.sub(r"^(?![A-Za-z])", "v", re.sub(r"[^A-Za-z0-9_]", "_", head.rstrip("'")))
            if self._favoured.get(name, key) != key or name in self.variables.values():
                words = re.findall(r"[A-Za-z0-9_]+", arguments)
                name += "_field" if len(words) > 3 else f"_of_{'_'.join(words)}" if words else self._suffix(leaf, name)
            while _is_reserved(name) or name in self.variables.values():
                name += "_"
            self.variables[key] = name
        return self.variables[key]

    def _suffix(self, leaf: Leaf, name: str) -> str:
        """For a symbol whose name is taken: k_const, beside k(x, y, z, t)."""
        other = self.names.leaves.get(self._favoured.get(name, ""))
        is_same = isinstance(other, Quantity) and isinstance(leaf, Quantity) and other.meaning == leaf.meaning
        return "_const" if is_same else "_"

    def sympy(self, expr: Expr) -> str:
        """As `__call__`, but a bare number is sympy's too."""
        if not _is_plain_number(expr):
            return self(expr)
        return self._call("Integer", self(expr)) if rational(expr) is not None else self._call("Float", self(expr))

    def _call(self, function: str, *arguments: str) -> str:
        self.imports.add(function)
        return f"{function}({', '.join(arguments)})"

    def _within(self, expr: Expr, *kinds: type) -> str:
        text = self(expr)
        is_call = (
            isinstance(expr, Div | Pow) and re.fullmatch(r"Rational\([^()]*\)", text) or text == self.earlier(expr)
        )
        return f"({text})" if isinstance(expr, kinds) and not is_call else text

    def __call__(self, expr: Expr) -> str:
        if (found := self.earlier(expr)) is not None:
            return found
        match expr:
            case Quantity():
                return self.variable(expr)
            case Number():
                return repr(float(expr.value)) if expr.text and expr.value.denominator > 1 else str(expr.value)
            case Constant():
                self.imports.add(name := "pi" if expr == PI else "oo")
                return name
            case Measured():
                kind = ", temperature=True" * bool(expr.zero)
                return f"work.measured({evaluate(expr.number, {}):.15g}, {literal(expr.unit.text)}{kind})"
            case Numerical():
                return f"{self.variable(expr)}({', '.join(map(self, expr.arguments))})"
            case Equation():
                decided = expr.lhs == expr.rhs or not expr.quantities
                return self._call("Eq", self(expr.lhs), self(expr.rhs), *["evaluate=False"] * decided)
            case Call(name="gammainc"):
                order, argument = map(self, expr.arguments)
                return f"({self._call('lowergamma', order, argument)}/{self._call('factorial', f'{order} - 1')})"
            case Call():
                return self._call(FUNCTIONS[expr.name].library, *map(self, expr.arguments))
            case Integral() | Sum():
                return self._call(
                    type(expr).__name__, self(expr.operand), f"({', '.join(map(self, expr.children[1:]))})"
                )
        return self._calculus(expr) if isinstance(expr, Derivative | At) else self._arithmetic(expr)

    def _arithmetic(self, expr: Expr) -> str:
        match expr:
            case Add():
                terms = (
                    f"- {self._within(t.operand, Add, Neg)}" if isinstance(t, Neg) else f"+ {self(t)}"
                    for t in expr.terms[1:]
                )
                return " ".join([self(expr.terms[0]), *terms])
            case Neg():
                return f"-{self._within(expr.operand, Add, Neg)}"
            case Mul():
                return "*".join(
                    [self._within(expr.factors[0], Add), *(self._within(f, Add, Neg, Div) for f in expr.factors[1:])]
                )
            case Div() if rational(expr) is not None and _is_plain_number(expr.above) and _is_plain_number(expr.below):
                return self._call("Rational", self(expr.above), self(expr.below))
            case Div():
                above = self._within(expr.above, Add)
                above = self.sympy(expr.above) if all(map(_is_plain_number, expr.children)) else above
                return f"{above}/{self._within(expr.below, Add, Neg, Mul, Div)}"
            case Pow() if expr.exponent == HALF:
                return self._call("sqrt", self(expr.base))
            case Pow():
                compound = (Add, Neg, Mul, Div, Pow)
                base = (
                    self.sympy(expr.base)
                    if all(map(_is_plain_number, expr.children))
                    else self._within(expr.base, *compound)
                )
                return f"{base}**{self._within(expr.exponent, *compound)}"
        raise Unwritable(type(expr).__name__)

    def _calculus(self, expr: Derivative | At) -> str:
        """T.diff(x) and T.subs(x, 0) where sympy leaves those standing, and its longer spellings elsewhere."""
        operand, variable = self(expr.operand), self(expr.variable)
        inner = expr.operand.operand if isinstance(expr, At) and isinstance(expr.operand, Derivative) else expr.operand
        direct = isinstance(inner, Quantity) and expr.variable in inner.of and not any(v.of for v in inner.of)
        if isinstance(expr, Derivative):
            rest = [variable, *[str(expr.order)] * (expr.order > 1)]
            return f"{operand}.diff({', '.join(rest)})" if direct else self._call("Derivative", operand, *rest)
        point = self(expr.point)
        is_another = isinstance(inner, Quantity) and any(
            isinstance(leaf, Quantity) and leaf.name == inner.name and expr.point in leaf.of
            for leaf in self.names.leaves.values()
        )
        return (
            f"{operand}.subs({variable}, {point})"
            if direct and not is_another
            else self._call("Subs", operand, variable, point)
        )
