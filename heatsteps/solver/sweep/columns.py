"""What each column of a table stands for in a problem, and the numbers in its cells."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from ...errors import ProblemError, suggest
from ...problem.display import Display
from ...problem.givens import number_and_unit, read_given
from ...problem.materials import material_named
from ...problem.numbers import read_number
from ...problem.problem import Problem
from ...problem.reader import read_problem
from ...problem.tables.layout import Header, Row, Sheet, read_header
from ...problem.varying import label_in, number_text, with_givens, with_options
from ...symbolic.numeric.vectors import Array
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.dimension import NONE
from ...symbolic.units.reading import read_unit
from .outcome import reason_of

_NOT_PLAIN = re.compile(r"[^-+.0-9eE]")


@dataclass(frozen=True)
class Column:
    """A given's. Its numbers come in `unit`: the header's or, if that has none, the first cell's."""

    place: int
    header: Header
    label: str
    quantity: Quantity
    unit: str

    def numbers(self, cells: Sequence[str], mark: str, display: Display) -> tuple[Array, dict[int, str]]:
        """NaN where a cell can't be read; and for each of those, why not."""
        if self.unit == self.header.unit and (plain := _plain_numbers(cells, mark)) is not None:
            return plain, {}
        read: dict[str, float | str] = {}
        for cell in set(cells):
            try:
                read[cell] = self._number(cell, mark, display)
            except ProblemError as fault:
                read[cell] = reason_of(fault) if fault.cause.startswith(self.label) else f"{self.label}: {fault}"
        found = [read[cell] for cell in cells]
        reasons = {row: reason for row, reason in enumerate(found) if isinstance(reason, str)}
        return np.array([np.nan if isinstance(number, str) else number for number in found]), reasons

    def _number(self, cell: str, mark: str, display: Display) -> float:
        if not cell:
            raise ProblemError(f"{self.label} has no value.", "Fill it in.")
        if self.unit == self.header.unit and (plain := _plain_numbers([cell], mark)) is not None:
            return float(plain[0])
        with suppress(ProblemError):
            number, unit = read_number(cell, mark)
            if (unit or self.header.unit) == self.unit:
                return number
        value = read_given(self.label, self.quantity, cell, mark, display.ice_point).values[0]
        return display.number(self.quantity, value, read_unit(self.unit, self.quantity.dimension))


def _plain_numbers(cells: Sequence[str], mark: str) -> Array | None:
    """The quick way, for cells that `float` and `read_number` are sure to read alike."""
    if mark == ",":
        if any("." in cell for cell in cells):
            return None
        cells = [cell.replace(",", ".") for cell in cells]
    with suppress(ValueError):
        if not _NOT_PLAIN.search("".join(cells)):
            return np.array(list(map(float, cells)))
    return None


@dataclass
class Layout:
    """`options` holds the place of each option's column. `unused` columns mean nothing here, and are only copied."""

    givens: list[Column] = field(default_factory=list)
    options: dict[str, int] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)


def layout_of(problem: Problem, sheet: Sheet, sample: Sequence[Row], keep: Collection[str] = ()) -> Layout:
    """A column that looks meant for a quantity is refused, unless it is one or is named in `keep`."""
    names, layout = [header.name for header in sheet.headers], Layout()
    kept = [read_header(text).name for text in keep]
    for name in (name for name in kept if name not in names):
        raise ProblemError(f"It has no column {name}.", suggest(name, filter(None, names), "columns"), key="--keep")
    for place, header in enumerate(sheet.headers):
        if not header.name or header.name in kept:
            continue
        cells = [row.cells[place] for row in sample if place < len(row.cells) and row.cells[place]]
        header = _with_run_on_unit(problem, header)
        try:
            if not cells and not is_name(problem, header.name):  # a note beside the header
                layout.unused.append(header.name)
            elif (column := _column(problem, place, header, cells, sheet.mark)) is not None:
                _refuse_clash(problem, column, layout.givens)
                layout.givens.append(column)
            elif _is_option(problem, header.name):
                layout.options[header.name] = place
            else:
                layout.unused.append(header.name)
        except ProblemError as fault:
            remedy = f"{fault.remedy} If it is only to be copied, add --keep {_shell_word(header.name)}."
            raise ProblemError(fault.cause, remedy, key=f"column {header.text}") from None
    if not layout.givens and not layout.options:
        remedy = f'Head a column with a name and a unit, like "L [mm]". {suggest("", _labels(problem), "givens")}'
        raise ProblemError("No column is a quantity of the problem.", remedy)
    return layout


def is_name(problem: Problem, name: str) -> bool:
    return bool(name) and (label_in(problem, name) is not None or _is_option(problem, name))


def _with_run_on_unit(problem: Problem, header: Header) -> Header:
    """`L_mm`, `L mm` and `k_W_per_mK`, where that is no name. One letter is a unit only after a given, for T_f."""
    asked = {question.quantity.name for question in problem.questions}
    for gap in () if is_name(problem, header.name) else list(re.finditer(r"[_ -]+", header.text))[::-1]:
        name, rest = read_header(header.text[: gap.start()]).name, header.text[gap.end() :]
        label = label_in(problem, name) if name else None
        given = next((given.quantity for given in problem.givens.values() if given.label == label), None)
        quantity = given or (problem.quantities.get(label or "") if len(rest) > 1 else None)
        if quantity is None or quantity.name in asked or not rest:
            continue
        top, *bottom = re.split("_(?:per_)?", rest)
        for unit in (rest.replace("_", " "), f"{top}/({' '.join(bottom)})"):
            with suppress(ProblemError):
                read_unit(unit, quantity.dimension)
                return Header(name, unit, header.text)
    return header


def with_settings(problem: Problem, sheet: Sheet) -> tuple[Problem, list[str]]:
    """The problem with the givens and options that stand above the table's header, and a note of each."""
    notes, asked = [], {question.label for question in problem.questions}
    for line, name, value in sheet.settings():
        label = label_in(problem, name) if name else None
        if label is None and not _is_option(problem, name):
            continue
        if label and (label in asked or not (re.match(r"[-+−.,]*\d", value) or material_named(value))):
            continue
        try:
            if label and not material_named(value):
                value = number_text(*read_number(value, sheet.mark))
            table = with_givens(problem.table, {label: value}) if label else with_options(problem.table, {name: value})
            problem = read_problem(table, list(problem.notes), problem.source)
        except ProblemError as fault:
            raise ProblemError(f"{name}, above the header: {fault.cause}", fault.remedy, key=f"line {line}") from None
        notes.append(f"{name} is taken from line {line}, above the header, for every row.")
    return problem, notes


def _shell_word(name: str) -> str:
    return name if re.fullmatch(r"[\w.]+", name) else f'"{name}"'


def _labels(problem: Problem) -> list[str]:
    return [given.label for given in problem.givens.values()] or list(problem.quantities)


def _unit_in(header: Header, cells: Sequence[str], mark: str) -> str:
    """As typed, in the header or else in the first cell that has one."""
    return header.unit or next(filter(None, (_own_unit(cell, mark) for cell in cells)), "")


def _own_unit(cell: str, mark: str) -> str:
    try:
        read_unit(unit := number_and_unit(cell, mark)[1])
    except ProblemError:
        return ""
    return unit


def _is_option(problem: Problem, name: str) -> bool:
    owner, _, local = name.rpartition(".")
    return any(part.name == owner and local.lower().replace("-", "_") in part.study.options for part in problem.parts)


def _column(problem: Problem, place: int, header: Header, cells: Sequence[str], mark: str) -> Column | None:
    name, unit = header.name, _unit_in(header, cells, mark)
    is_measured = bool(header.unit) or all(_own_unit(cell, mark) and not material_named(cell) for cell in cells)
    if _is_option(problem, name) and label_in(problem, name) is None:
        return None
    if (label := label_in(problem, name)) is None and not _looks_meant(problem, name, unit * is_measured):
        return None
    label = label or name
    quantity = next((given.quantity for given in problem.givens.values() if given.label == label), None)
    if quantity is None:  # a model may offer a name only once it is given; if it doesn't, the reader says so
        known = problem.quantities.get(label)
        if known is not None and known.unit is not None:
            _refuse_no_unit(known, label, unit)
        read = read_problem(with_givens(problem.table, {label: f"1 {unit}".strip()}), [], problem.source)
        quantity = next(given.quantity for given in read.givens.values() if given.label == label)
    _refuse_no_unit(quantity, label, unit)
    read_unit(unit, quantity.dimension)
    return Column(place, header, label, quantity, unit)


def _looks_meant(problem: Problem, name: str, unit: str) -> bool:
    """To copy such a column in silence would answer every row with the file's own value."""

    def bare(text: str) -> str:
        return re.sub(r"[\s_]", "", text.rpartition(".")[2]).lower()

    with suppress(ProblemError):
        if unit and read_unit(unit):
            return True
    options = (option for part in problem.parts for option in part.study.options)
    return bare(name) in map(bare, (*problem.quantities, *_labels(problem), *options))


def _refuse_no_unit(quantity: Quantity, label: str, unit: str) -> None:
    if not unit and quantity.unit is not None and quantity.dimension != NONE:
        example = "°C" if quantity.is_temperature else quantity.unit.text
        raise ProblemError("It has no unit.", f'Head it like "{label} [{example}]".')


def _refuse_clash(problem: Problem, column: Column, earlier: Sequence[Column]) -> None:
    name = column.quantity.name
    if any(question.quantity.name == name for question in problem.questions):
        raise ProblemError(f"{column.label} is what the problem asks for.", "To give it, ask for something else.")
    for other in (other for other in earlier if other.quantity.name == name):
        raise ProblemError(f"It is the same quantity as the column {other.header.text}.", "Take one out.")
