"""A series in numbers: a table of its first terms, and how many it takes to reach a stated error."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...derive.step import Prose, prose
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import rounded
from ...symbolic.tree.expression import INFINITY, ONE, Equation, Expr, Sum
from ...symbolic.tree.indexed import names_in
from ..solution import Item, Table
from ..state import State

_ERROR, _ROWS, _MOST_TERMS = 1e-6, 6, 2**17


def term_tables(state: State, expr: Expr) -> Iterator[Item]:
    """A table for each series in `expr` that is made of named parts, such as eigenvalues and coefficients."""
    for node in expr.walk():
        if isinstance(node, Sum) and names_in(node.operand):
            table = _table(state, node)
            if isinstance(expr, Equation) and expr.rhs != node:  # the sums below are not yet the result
                table = replace(table, caption=("Take the series alone. ", *table.caption))
            yield table


def _table(state: State, series: Sum) -> Table:
    from ...symbolic.numeric.series import terms, terms_needed

    display, values, n = state.system.problem.display, state.values, series.variable
    first, parts = round(evaluate(series.lower, values)), names_in(series.operand)
    if series.upper == INFINITY:
        count = terms_needed(series, values, _ERROR, _MOST_TERMS)
        shown = min(max(count or _ROWS, 2), _ROWS)
    else:
        count = round(evaluate(series.upper, values)) - first + 1
        shown = min(count, _ROWS)
    heights = terms(series, values, first, shown)
    rows: list[tuple[Prose, ...]] = []
    for row, height in enumerate(heights):
        there = {**values, n.name: first + row}
        numbers = [display.number(part, evaluate(part, there), display.unit(part)) for part in parts]
        # What is zero but for rounding is shown as zero.
        numbers += [v if abs(v) > 1e-14 * abs(heights).max() else 0.0 for v in (height, heights[: row + 1].sum())]
        rows.append(((str(first + row),), *(_cell(float(v), display.figures) for v in numbers)))
    units = (display.unit(part).text for part in parts)
    header = (
        (n,),
        *((p, f" ({u})") if u else (p,) for p, u in zip(parts, units, strict=True)),
        ("Term",),
        ("Sum so far",),
    )
    return Table(_caption(series, count), header, tuple(rows))


def _cell(number: float, figures: int) -> Prose:
    return (rounded(number, figures),) if math.isfinite(number) else ("–",)


def _caption(series: Sum, count: int | None) -> Prose:
    error = rounded(_ERROR, 1)
    if series.upper != INFINITY:
        return ("The terms that are kept" + (" begin:" if (count or 0) > _ROWS else ":"),)
    if count is None:
        return prose("Here the series converges slowly, so its limit is found from tapered partial sums. It begins:")
    words = "The first term brings" if count == 1 else f"The first {count} terms bring"
    if series.lower != ONE:  # what an approximation leaves out
        return ("The terms that are left out begin:",)
    return prose(f"{words} the series to within {{}} of its sum" + (". It begins:" if count > _ROWS else ":"), error)
