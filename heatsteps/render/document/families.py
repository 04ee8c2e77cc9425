"""Many quantities that differ only in their index, such as the layers of a wall, are shown as one table."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

from ...derive.claims import Arithmetic
from ...derive.step import Prose, Step
from ...solver.solution import Item, Table
from ...symbolic.tree.expression import Measured
from ...symbolic.tree.quantity import Quantity

LEAST = 6
_INDEX = re.compile(r"_([A-Za-z]*)(\d+(?:_\d+)*)(?=_|$)")  # T_3, F_3_4, and T_n3 at a node called n3
_WIDEST, _TALL = 8, 16  # columns of values; rows, past which a narrow table is set in several runs


def family(quantity: Quantity) -> str:
    return _INDEX.sub(lambda index: re.sub(r"\d+", "#", index[0]), quantity.name)


def indices(quantity: Quantity) -> tuple[int, ...]:
    return tuple(map(int, _INDEX.findall(quantity.name)[0][1].split("_")))


def large_families(quantities: Iterable[Quantity]) -> set[str]:
    return {name for name, count in Counter(map(family, quantities)).items() if count >= LEAST and "#" in name}


def general(quantity: Quantity) -> Quantity:
    """The family's symbol, with i and j for its indices."""

    def lettered(text: str, pattern: str = r"\d+") -> str:
        letters = cycle("ijkl")
        return re.sub(pattern, lambda _: next(letters), text)

    head, mark, tail = quantity.latex.partition("_")
    run_together = len(re.findall(r"\d+", tail)) < family(quantity).count("#")  # F_1_2 is set as F₁₂
    symbol = head + mark + lettered(tail, r"\d" if run_together else r"\d+(?!\d*-)")  # the 0 of F₀₋λ is no index
    return quantity.but(name=lettered(family(quantity), "#"), symbol=symbol, meaning=lettered(quantity.meaning))


def pivot(values: Mapping[Quantity, Measured], caption: Prose) -> list[Table]:
    """One column a family and one row an index. A family with two indices is a matrix of its own."""
    columns: dict[tuple[str, str], _Column] = {}
    for quantity, value in values.items():
        index = indices(quantity)
        heading = (general(quantity), f" ({value.unit.text})" if value.unit.parts else "")
        columns.setdefault((family(quantity), value.unit.text), _Column(heading, {})).cells[index] = (value.number,)
    paired = [column for column in columns.values() if all(len(index) == 2 for index in column.cells)]
    single = [column for column in columns.values() if column not in paired]
    tables = [_listing(single[start : start + _WIDEST - 2]) for start in range(0, len(single), _WIDEST - 2)]
    tables += [table for column in paired for table in _matrix(column)]
    return [replace(tables[0], caption=caption), *tables[1:]] if tables else []


@dataclass(eq=False)
class _Column:
    heading: Prose
    cells: dict[tuple[int, ...], Prose]


def _listing(columns: Sequence[_Column]) -> Table:
    indices = sorted({index for column in columns for index in column.cells})
    header: tuple[Prose, ...] = (("i",), *(column.heading for column in columns))
    rows = [((", ".join(map(str, i)),), *(column.cells.get(i, ()) for column in columns)) for i in indices]
    runs = max(1, min(_WIDEST // len(header), math.ceil(len(rows) / _TALL)))
    height = math.ceil(len(rows) / runs)
    rows += [((),) * len(header)] * (height * runs - len(rows))
    return Table((), header * runs, tuple(sum(rows[start::height], ()) for start in range(height)))


def _matrix(column: _Column) -> Iterator[Table]:
    """Row i and column j, a few columns at a time. Rows with nothing in those columns are left out."""
    across = sorted({j for _, j in column.cells})
    for start in range(0, len(across), _WIDEST):
        shown = across[start : start + _WIDEST]
        down = sorted({i for i, j in column.cells if j in shown})
        rows = tuple(((f"i = {i}",), *(column.cells.get((i, j), ()) for j in shown)) for i in down)
        yield Table((), (column.heading, *((f"j = {j}",) for j in shown)), rows)


def tabulated(items: Iterable[Item]) -> list[Item]:
    """Of each large family's lines of numbers, the first of each kind stays; all the values go into a table."""
    items = list(items)
    lines = {
        item: item.lhs
        for item in items
        if isinstance(item, Step) and isinstance(item.claim, Arithmetic) and isinstance(item.lhs, Quantity)
    }
    large = large_families(set(lines.values()))
    members = [step for step, quantity in lines.items() if family(quantity) in large]
    if not members:
        return items
    first = {re.sub(r"\d+", "#", str((step.lhs, step.working[:1]))): step for step in members[::-1]}
    dropped = set(members) - set(list(first.values())[-8:])
    dropped |= {source for step in dropped for source in _own_working(step)}
    values = {lines[step]: step.rhs for step in members if isinstance(step.rhs, Measured)}
    found: list[Item] = []
    for item in items:
        found += [] if isinstance(item, Step) and item in dropped else [item]
        found += pivot(values, ("In the same way, for each index:",)) if item is members[-1] else []
    return found


def _own_working(step: Step) -> list[Step]:
    """The rearrangements made just for this line: the solver's own steps belong to no section."""
    sources = [source for source in step.claim.premises if not source.section and source.claim.premises]
    return [*sources, *(deeper for source in sources for deeper in _own_working(source))]
