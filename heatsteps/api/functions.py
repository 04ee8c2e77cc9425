"""An answer as a numpy function."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..errors import ProblemError, listed, suggest
from ..problem.parts import at_key
from ..problem.problem import Problem
from ..solver.search.solutions import TooFew, search
from ..solver.solution import Answer
from ..solver.solve import find_rows
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.sympy.bridge import as_result, plain_symbol
from ..symbolic.tree.expression import Binding, Cases, Equation, Numerical
from ..symbolic.tree.indexed import Named
from ..symbolic.tree.quantity import Quantity
from .foreign_units import is_pint, pint_in_si


def numpy_function(problem: Problem, answer: Answer, typed: Sequence[str]) -> Callable[..., Any]:
    if problem.is_table:
        raise ProblemError("A function needs one value of each given, not a list.", "Solve with single values.")
    found = find_rows(problem, [answer.quantity.name])[0]
    free = sorted(found.depends[answer.quantity.name])
    known = {name: name for name in (*free, *problem.givens)} | {g.label: name for name, g in problem.givens.items()}
    known |= {str(plain_symbol(problem.quantities[name])): name for name in known.values()}
    for word in (word for word in typed if word not in known):
        raise ProblemError(f"{answer.label} has no input {word}.", suggest(word, known, "inputs"))
    names = [known[word] for word in typed] or free or list(problem.givens)
    if missing := [name for name in free if name not in names]:
        raise ProblemError(f"{answer.label} also depends on {listed(missing)}.", "Name those too, or give them.")

    def solved(*values: float) -> float:
        try:
            row = problem.values() | dict(zip(names, values, strict=True))
            if any(value not in problem.quantities[name].range for name, value in row.items()):
                return math.nan
            return search(found.states[0].system, row, [answer.quantity.name]).states[0].values[answer.quantity.name]
        except TooFew:
            raise
        except ProblemError:
            return math.nan

    inputs = {q.name for q in answer.formula.quantities}
    closed = free and not isinstance(answer.formula, Equation) and set(names) <= inputs <= {*names, *problem.constants}
    compute = _of_formula(problem, answer, names) if closed else np.vectorize(solved, otypes=[float])

    def function(*arguments: Any, **keywords: Any) -> Any:
        bound = dict(zip(names, arguments, strict=False)) | {known.get(k, k): v for k, v in keywords.items()}
        if set(bound) != set(names) or len(arguments) + len(keywords) != len(names):
            raise TypeError(f"{answer.label} is a function of {listed(names)}.")
        return compute(*(_in_si(bound[name], problem.quantities[name]) for name in names))[()]

    function.__doc__ = f"{answer.label}({', '.join(names)}), all in SI."
    return function


def _in_si(value: Any, quantity: Quantity) -> Any:
    if is_pint(value):
        with at_key(quantity.name):
            value = pint_in_si(value, quantity)
    return np.asarray(value, dtype=float)


def _of_formula(problem: Problem, answer: Answer, names: Sequence[str]) -> Callable[..., Any]:
    """With some numbers given, the formula is in the answer's unit."""
    import sympy

    formula, constants = answer.formula, dict(problem.constants)
    factor = 1.0 if problem.is_symbolic else answer.unit.factor
    zero = 0.0 if problem.is_symbolic else problem.display.zero(answer.quantity, answer.unit)
    if formula.has(Binding, Named, Numerical, Cases):
        bare = np.vectorize(lambda *v: evaluate(formula, constants | dict(zip(names, v, strict=True))), otypes=[float])
    else:
        fixed = {plain_symbol(problem.quantities[name]): value for name, value in constants.items()}
        symbols = [plain_symbol(problem.quantities[name]) for name in names]
        bare = sympy.lambdify(symbols, as_result(formula).xreplace(fixed), ["scipy", "numpy"], dummify=True)
    return lambda *values: np.asarray(bare(*values) * factor + zero)
