"""An answer as a numpy function, which runs the compiled plan of a sweep."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from ..errors import ProblemError, listed, suggest
from ..problem.parts import at_key
from ..problem.problem import Problem
from ..solver.solution import Answer
from ..solver.solve import find_rows
from ..solver.sweep.sweeper import Sweeper
from ..symbolic.sympy.bridge import plain_symbol
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.unit import usual_unit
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

    table, labels = _asking_only(problem, answer, names), [_label(problem, name) for name in names]
    units = {label: _si_unit(problem.quantities[name]) for label, name in zip(labels, names, strict=True)}
    kept: list[Sweeper] = []

    def compute(*values: Any) -> Any:
        arrays = np.broadcast_arrays(*values)
        if not arrays[0].size:
            return np.empty(arrays[0].shape)
        columns = {label: array.ravel() for label, array in zip(labels, arrays, strict=True)}
        sweeper = kept.pop() if kept else Sweeper(table, problem.source, units, columns)
        found = sweeper(columns).solutions[0][answer.quantity.name].reshape(arrays[0].shape)
        kept[:] = [sweeper] * sweeper.is_general
        return found

    def function(*arguments: Any, **keywords: Any) -> Any:
        bound = dict(zip(names, arguments, strict=False)) | {known.get(k, k): v for k, v in keywords.items()}
        if set(bound) != set(names) or len(arguments) + len(keywords) != len(names):
            raise TypeError(f"{answer.label} is a function of {listed(names)}.")
        return compute(*(_in_si(bound[name], problem.quantities[name]) for name in names))[()]

    function.__doc__ = f"{answer.label}({', '.join(names)}), all in SI."
    return function


def _si_unit(quantity: Quantity) -> str:
    return usual_unit(quantity.dimension).text if quantity.dimension else ""


def _in_si(value: Any, quantity: Quantity) -> Any:
    if is_pint(value):
        with at_key(quantity.name):
            value = pint_in_si(value, quantity)
    return np.asarray(value, dtype=float)


def _label(problem: Problem, name: str) -> str:
    return problem.givens[name].label if name in problem.givens else name


def _asking_only(problem: Problem, answer: Answer, numbers: Collection[str]) -> dict[str, Any]:
    """The problem's table with this one question, and with no symbol kept for these names."""

    def bare(table: Mapping[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in table.items() if key.lower() not in ("find", "symbols", "claims")}

    table = bare(problem.table)
    for key in (key for key in table if key.lower() == "part"):
        table[key] = {name: bare(part) for name, part in table[key].items()}
    return table | {"find": [answer.label], "symbols": [name for name in problem.symbols if name not in numbers]}
