"""The functions that typed maths may call, and how long and deep it may be."""

from collections.abc import Callable, Mapping

from ..tree.expression import Expr, call, sqrt
from ..tree.functions import FUNCTIONS

Fields = Mapping[str, tuple[str, ...]]  # the variables of each name that is a function

MAX_LENGTH, MAX_DEPTH = 4000, 40
SYNONYMS = {
    "log": "ln", "lg": "log10", "Abs": "abs", "Max": "max", "Min": "min",
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"ar{name}": f"a{name}" for name in ("sinh", "cosh", "tanh")},
}  # fmt: skip
COMPOSED: dict[str, Callable[[Expr], Expr]] = {
    "sqrt": sqrt,
    "log10": lambda u: call("ln", u) / call("ln", 10),
    "sech": lambda u: 1 / call("cosh", u),
    "csch": lambda u: 1 / call("sinh", u),
    "sec": lambda u: 1 / call("cos", u),
    "csc": lambda u: 1 / call("sin", u),
    "acoth": lambda u: call("atanh", 1 / u),
    "acot": lambda u: call("atan", 1 / u),
}
FUNCTION_NAMES = (*FUNCTIONS, *SYNONYMS, *COMPOSED)
