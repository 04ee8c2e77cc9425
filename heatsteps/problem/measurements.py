"""The measurements that a model takes as a whole: its listed givens, or the columns of its `data` file."""

from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from ..errors import ProblemError, listed
from ..modelling.study import Column
from .drafts import Draft
from .givens import number_and_unit
from .numbers import read_number
from .tables.files import open_table

MAX_MEASUREMENTS = 100_000


def take_measurements(draft: Draft, options: Mapping[str, Any], mark: str, folder: Path) -> dict[str, Column]:
    """Lists are taken out of the draft's givens, since they are no longer rows to solve one by one."""
    draft.lists |= {name: value for name, value in draft.given.items() if isinstance(value, list | tuple)}
    draft.given = {name: value for name, value in draft.given.items() if name not in draft.lists}
    columns = {name: _listed_column(name, values, mark) for name, values in draft.lists.items()}
    if name := options.get("data"):
        if columns:
            cause = f"The measurements are given twice: in {name}, and as the list {next(iter(columns))}."
            raise ProblemError(cause, "Keep one.", key="data")
        try:
            draft.data_file = _inside(folder, name)
            return _file_columns(draft.data_file)
        except ProblemError as fault:
            place = ", ".join(filter(None, (name, fault.key)))
            raise ProblemError(f"{place}: {fault.cause}", fault.remedy, key="data") from None
    if len({len(column.readings) for column in columns.values()}) > 1:
        counts = listed(f"{name} has {len(column.readings)} values" for name, column in columns.items())
        raise ProblemError(f"Lists run in step, but {counts}.", "Make them equally long.", key="given")
    return columns


def _listed_column(name: str, values: list[Any], mark: str) -> Column:
    try:
        return Column(tuple(number_and_unit(value, mark) for value in values))
    except ProblemError as fault:
        raise fault.at(f"given.{name}") from None


def _inside(folder: Path, name: str) -> Path:
    """A problem file may come from anyone, so it reads nothing outside its own folder, by a link or otherwise."""
    try:
        path = (folder / name.replace("\\", "/")).resolve()
        if PureWindowsPath(name).anchor or not path.is_relative_to(folder.resolve()):
            raise ProblemError("It is not a path within the problem's folder.", "Put the file beside the problem.")
        if path.is_file():
            return path
    except (OSError, ValueError, RuntimeError):
        pass
    raise ProblemError("There is no such file beside the problem.", "Check its name.")


def _file_columns(path: Path) -> dict[str, Column]:
    """A cell that is no number is a fault only if its column is used, so a table may hold labels and remarks."""
    lines: list[int] = []
    faults: dict[str, str] = {}
    with open_table(path) as sheet:
        readings: dict[str, list[tuple[float, str]]] = {header.name: [] for header in sheet.headers if header.name}
        for row in sheet.rows:
            if len(lines) == MAX_MEASUREMENTS:
                raise ProblemError(f"It has more than {MAX_MEASUREMENTS} rows.", "Average them, or keep fewer.")
            lines.append(row.line)
            cells = sheet.values(row)
            for name in (name for name in readings if name not in faults):
                try:
                    readings[name].append(read_number(cells[name], sheet.mark))
                except KeyError:
                    faults[name] = f"Line {row.line} has no value of {name}. Fill it in, or take the row out."
                except ProblemError as fault:
                    faults[name] = f"Line {row.line}, {name}: {fault}"
    if not lines:
        raise ProblemError("It has no values below its header.", "Add a row for each measurement.")
    return {name: Column(tuple(found), tuple(lines), faults.get(name, "")) for name, found in readings.items()}
