"""A problem's givens: each as it was typed, and in the units of the working."""

import math
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from ...derive.step import Step
from ...equations.constants import UNIVERSAL
from ...errors import ProblemError
from ...problem.problem import Given, Part, Problem
from ...solver.solution import Solved
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import rounded
from ...symbolic.tree.expression import Equation, Expr, Measured, Number
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.reading import read_unit
from .blocks import Block, Grid, Spans, run_on
from .families import family, large_families, pivot
from .what_if import is_carried_over, likenesses
from .wording import capitalised

_LONGEST = 8  # values of a list
_MOST_RUNS, _MOST_RUNS_WHOLE = 40, 1000
_MOST_RUN_ON = 14  # givens that a reader can pick out of a paragraph
_Row = tuple[Quantity, Spans]


def _converted(problem: Problem, quantity: Quantity, value: float) -> Measured:
    return problem.display.measured(quantity, value, problem.display.unit(quantity), exact=True)


def _absolute(problem: Problem, given: Given, numbers: Iterable[float]) -> Spans:
    """` = 293.15 K`, for a temperature typed in °C that is among the working's `numbers` in kelvins."""
    if not given.quantity.is_temperature or given.is_list or problem.display.absolute:
        return ()
    display = replace(problem.display, absolute=True)
    shown = display.measured(given.quantity, given.values[0], display.unit(given.quantity), exact=True)
    value = evaluate(shown.number, {})
    wanted = shown.unit != given.units[0] and any(math.isclose(number, value, rel_tol=1e-4) for number in numbers)
    return (" = ", shown) if wanted else ()


def _value(problem: Problem, given: Given, whole: bool) -> Spans:
    """`5 mm = 0.005 m`; a material's name follows its value."""
    pairs = zip(given.values, given.units, strict=True)
    typed = [problem.display.measured(given.quantity, value, unit, exact=True) for value, unit in pairs]
    if given.is_list:
        items: Spans = (*typed[:2], "…", typed[-1]) if len(typed) > _LONGEST and not whole else tuple(typed)
        return tuple(span for item in items for span in (", ", item))[1:]
    used = _converted(problem, given.quantity, given.values[0])
    if re.match(r"[^\W\d]", given.typed[0]):
        return (used, f", {given.typed[0]}")
    return (typed[0],) if used.number == typed[0].number else (typed[0], " = ", used)


def _formulas(part: Part) -> Iterator[_Row]:
    """As typed: `0.8 + 0.001 T, in W/(m K), with T in °C`."""
    known = part.study.quantities
    for name, formula in part.study.setting.formulas.items():
        bare = formula.expression.quantities
        spans: Spans = (formula.expression.replace({q: known.get(q.name, q) for q in bare}),)
        quantity = part.names[part.study.aliases.get(name, name)]
        spans += (", in ", read_unit(formula.unit, quantity.dimension)) if formula.unit else ()
        for variable in (known.get(q.name, q) for q in bare if q.name in formula.variables):
            spans += (", with ", variable, " in ", read_unit(formula.variables[variable.name], variable.dimension))
        yield quantity, spans


def _measurements(part: Part, whole: bool) -> Iterator[Grid]:
    """The runs of a fit, as they were read. A column of labels or remarks is left out."""
    header: list[Spans] = [("Run",)]
    columns: list[list[Spans]] = []
    for name, column in part.study.setting.measurements.items():
        try:
            quantity = part.names.get(part.study.aliases.get(name, name), Quantity(name))
            units = {text: read_unit(text, quantity.dimension) for _, text in column.readings}
        except ProblemError:
            continue
        if not column.fault:
            (first, *others) = dict.fromkeys(units.values())
            header.append((quantity, " (", first, ")") if first.parts and not others else (quantity,))
            numbers = [(rounded(number, 7, pad=False), units[text]) for number, text in column.readings]
            columns.append([(Measured(number, unit) if others else number,) for number, unit in numbers])
    rows = [((str(run),), *cells) for run, cells in enumerate(zip(*columns, strict=True), 1)]
    if len(rows) > (_MOST_RUNS_WHOLE if whole else _MOST_RUNS):
        rows = [*rows[:_LONGEST], (("…",),) * len(header), rows[-1]]
    if rows:
        yield Grid(tuple(header), tuple(rows))


def _in_a_sentence(rows: Iterable[_Row], bare: Collection[Quantity]) -> list[Block]:
    items: list[Spans] = []
    for quantity, value in rows:
        meaning = (quantity.meaning if items else capitalised(quantity.meaning)) * (quantity not in bare)
        first, *rest = value
        stated = (Equation(quantity, first), *rest) if isinstance(first, Expr) else (quantity, " = ", *value)
        items.append((f"{meaning}, " if meaning else "", *stated))
    return run_on(items)


def given_blocks(solved: Solved, whole: bool = False, tabular: bool = True, explained: bool = True) -> list[Block]:
    """Unless `whole`, a long list is shown by its ends, since the answer's table has it all.

    Unless `tabular`, a few givens make a paragraph, where they have their meanings if `explained`.
    """
    problem = solved.problem
    carried = [] if tabular else [given for given in problem.givens.values() if is_carried_over(problem, given)]
    listed = [given for given in problem.givens.values() if given not in carried]
    single = [given for given in listed if not given.is_list]
    large = large_families(given.quantity for given in single)
    members = {g.quantity: _converted(problem, g.quantity, g.values[0]) for g in single if family(g.quantity) in large}
    used = {q.name for step in solved.steps for q in step.equation.quantities}

    constants = [
        (problem.quantities[name], (_converted(problem, problem.quantities[name], value),))
        for name, value in problem.constants.items()
        if name in used or name.rpartition(".")[2] in used
    ]
    rows: list[_Row] = [row for part in problem.parts for row in _formulas(part)]
    lines = (line for item in solved.working if isinstance(item, Step) for line in (item.equation, *item.working))
    numbers = {float(node.value) for line in lines for node in line.walk() if isinstance(node, Number)}
    rows += [
        (given.quantity, _value(problem, given, whole) + _absolute(problem, given, numbers))
        for given in listed
        if given.quantity not in members
    ]
    if whole:  # a fit's sums and a formula's coefficients belong to the solution
        studies = (
            part.study for part in problem.parts if part.study.setting.measurements or part.study.setting.formulas
        )
        worked_out = {name for study in studies for name in study.constants if name not in UNIVERSAL}
        constants = [row for row in constants if row[0].name.rpartition(".")[2] not in worked_out]
    rows += [row for row in constants if not problem.is_symbolic or row[0].name not in UNIVERSAL]
    unstated = {quantity for quantity, _ in constants if quantity.name not in UNIVERSAL}  # a formula's coefficients
    bare = set() if explained else {quantity for quantity, _ in rows} - unstated
    cells = tuple(((capitalised(quantity.meaning),), (quantity,), value) for quantity, value in rows)
    grids = [Grid((("Quantity",), ("Symbol",), ("Value",)), cells)] if rows else []
    blocks = (
        list(map(without_empty_columns, grids)) if tabular or len(rows) > _MOST_RUN_ON else _in_a_sentence(rows, bare)
    )
    runs = (grid for part in problem.parts for grid in _measurements(part, whole))
    return [*blocks, *likenesses(problem, carried), *runs, *(Grid(t.header, t.rows) for t in pivot(members, ()))]  # type: ignore[arg-type]


def without_empty_columns(grid: Grid) -> Grid:
    """A user's own names have no meanings to list."""
    kept = [index for index, column in enumerate(zip(*grid.rows, strict=True)) if any(map(any, column))]
    return Grid(tuple(grid.header[i] for i in kept if grid.header), tuple(tuple(r[i] for i in kept) for r in grid.rows))
