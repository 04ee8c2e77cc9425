"""A table among rows of text: its header, its units, its values, and what stands around it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice, repeat

from ...errors import ProblemError
from ...symbolic.units.reading import read_unit
from ..names import plain_name
from ..numbers import decimal_mark, read_number

SAMPLE = 200  # rows
_HEADER = re.compile(r"(?P<name>.+?)\s*(?:\[(?P<square>.*)\]|\((?P<round>.*)\)|(?:[,/]|\sin\s)\s*(?P<bare>.+))")
IsName = Callable[[str], bool]  # whether a word means something to whoever reads the table
_LAYOUT = 'Put the names in one row, like "L [mm]", with the values in the rows below.'


@dataclass(frozen=True)
class Header:
    """`L [mm]` has the name L and the unit mm. `text` is as typed."""

    name: str
    unit: str
    text: str


@dataclass(frozen=True)
class Row:
    """`line` counts from the top of the file, as an editor does."""

    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Sheet:
    """`rows` can be run through once. `mark` is the decimal mark, for `read_number`. `above` precedes the header."""

    headers: tuple[Header, ...]
    mark: str
    rows: Iterator[Row]
    above: tuple[Row, ...] = ()

    def settings(self) -> Iterator[tuple[int, str, str]]:
        """The line, the name and the value of each pair above the header: `T [°C], 500`, `T, 500, °C`, `T = 500 °C`."""
        for row in self.above:
            cells = [part.strip() for cell in row.cells for part in _pair(cell) if part.strip()]
            for name, value, after in zip(cells, cells[1:], (*cells[2:], ""), strict=False):
                header = read_header(name)
                if _unit_after(value) == "":
                    value += " " + (header.unit or _unbracketed(after) * _is_unit(_unbracketed(after)))
                yield row.line, header.name, value.strip()

    def values(self, row: Row) -> dict[str, str]:
        """Each filled cell by name. A bare number takes its header's unit, so it reads as a given does."""
        if any(row.cells[len(self.headers) :]):
            raise ProblemError(
                f"It has {len(row.cells)} cells, and the header has {len(self.headers)}.",
                "If its numbers have decimal commas, part the cells with semicolons.",
                key=f"line {row.line}",
            )
        return {
            header.name: f"{cell} {header.unit}".strip() if _unit_after(cell) == "" else cell
            for header, cell in zip(self.headers, row.cells, strict=False)
            if header.name and cell
        }


def _pair(cell: str) -> list[str]:
    """Above a lone column, commas have not parted the cells."""
    return (
        re.split("[=:]", cell)
        if re.search("[=:]", cell) or not cell[:1].isalpha()
        else re.split(",(?= *[-+]?\\d)", cell, maxsplit=1)
    )


def no_name(name: str) -> bool:
    return False


def read_header(text: str) -> Header:
    """The unit may follow in square or round brackets, or after a comma, a slash or `in`."""
    match = _HEADER.fullmatch(text.strip())
    name, unit = (match["name"], match["square"] or match["round"] or match["bare"] or "") if match else (text, "")
    return Header(plain_name(name), "" if unit.strip() in ("-", "1") else unit.strip(), text)


def _unit_after(cell: str) -> str | None:
    """What follows the cell's number, or None if it doesn't begin with one."""
    try:
        return read_number(cell.replace(",", "."), ".")[1]
    except ProblemError:
        return None


def _is_unit(text: str) -> bool:
    try:
        read_unit(text)
    except ProblemError:
        return False
    return True


def _holds_numbers(row: Row) -> bool:
    return any((unit := _unit_after(cell)) is not None and _is_unit(unit) for cell in row.cells)


def filled(rows: Iterable[Row]) -> Iterator[Row]:
    """Less empty rows and comments, and each row's empty tail."""
    for row in rows:
        cells = [cell.strip() for cell in row.cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not cells[0].startswith("# "):
            yield Row(row.line, tuple(cells))


def _usual_width(rows: Sequence[Row]) -> int:
    widths = Counter(len(row.cells) for row in [row for row in rows if _holds_numbers(row)] or rows)
    return max(widths, key=lambda width: (widths[width], width), default=0)


def _unbracketed(cell: str) -> str:
    return cell[1:-1] if cell[:1] + cell[-1:] in ("[]", "()") else cell


def _are_names_and_units(names: Sequence[str], units: Sequence[str]) -> bool:
    """As against a title and a header: L and h are units too."""
    if not len(units) <= len(names) > 1 or any(re.match(r"\w+\s*[\[(]", unit) for unit in units):
        return False
    pairs = zip(map(read_header, names), units, strict=False)
    return all(_is_unit(unit) and not (unit and " " in header.name) for header, unit in pairs)


def _with_unit(name: str, unit: str) -> str:
    """A name's cell may have its unit already."""
    own = read_header(name).unit
    if not own or not _is_unit(own):
        return f"{name} [{unit}]" if unit else name
    if unit not in ("", "-") and read_unit(unit) != read_unit(own):
        raise ProblemError(f"The column {name} has another unit, {unit}, in the row below.", "Keep one.")
    return name


def _names_columns(row: Row, is_name: IsName) -> bool:
    headers = map(read_header, row.cells)
    return any(is_name(h.name) or (h.unit and h.text[-1] in "])" and _is_unit(h.unit)) for h in headers)


def find_header(sample: Sequence[Row], is_name: IsName) -> tuple[list[str], int, int] | None:
    """The header's cells, its place, and that of the values. It is the last full row of words before them."""
    wordy = [i for i, row in enumerate(sample) if not _holds_numbers(row)]
    named = [i for i in wordy if _names_columns(sample[i], is_name)]
    width = _usual_width(sample)
    wide = [i for i in wordy if len(sample[i].cells) >= width]
    if named and not set(named) & set(wide):  # notes beside the values make their rows the longer
        wide = [i for i in wordy if i >= named[0] and len(sample[i].cells) >= max(len(sample[n].cells) for n in named)]
    if not wide:
        return None
    start = next((i for i, row in enumerate(sample) if i > wide[0] and _holds_numbers(row)), wide[0] + 1)
    last = max(i for i in wide if i < start)
    plainest = max((i for i in named if i in wide and i < start), default=last)  # words may be values too
    for first in dict.fromkeys((plainest - 1, plainest, start - 2)):
        if first in wide and first + 1 < start:
            units = [_unbracketed(cell) for cell in sample[first + 1].cells]
            if _are_names_and_units(sample[first].cells, units):
                pairs = zip(sample[first].cells, chain(units, [""] * SAMPLE), strict=False)
                return [_with_unit(name, unit) for name, unit in pairs], first, first + 2
    return list(sample[plainest].cells), plainest, plainest + 1


def _without_note(row: Row, width: int, commas: bool) -> Row:
    """Words beside the table are left out. With `commas` they must stand apart, or a decimal comma has moved them."""
    beside = Row(row.line, row.cells[width:])
    if _holds_numbers(beside) or "=" in "".join(beside.cells) or (commas and beside.cells[0]):
        return row
    return Row(row.line, row.cells[:width] if any(row.cells[:width]) else ())


def _later_header(row: Row, headers: Sequence[Header], current: Sequence[Header]) -> Sequence[Header] | None:
    """The columns from here on, if the row is another header, or another row of units."""
    own, units = [read_header(cell) for cell in row.cells], [_unbracketed(cell) for cell in row.cells]
    first = {header.name: header for header in headers}
    if _holds_numbers(row):
        return None
    if sorted(filter(None, (header.name for header in own))) == sorted(filter(None, first)):
        return [header if header.unit else first.get(header.name, header) for header in own]
    pairs = list(zip(current, chain(units, repeat("")), strict=False))
    if all(
        not unit or (header.unit and _is_unit(header.unit) and _is_like(unit, header.unit)) for header, unit in pairs
    ):
        return [replace(header, unit=unit or header.unit) for header, unit in pairs]
    if _names_columns(row, lambda name: bool(name) and name in first):
        cause = "A second header starts here, with other columns than the first."
        raise ProblemError(cause, "Put each table in a file of its own.", key=f"line {row.line}")
    return None


def _is_like(unit: str, other: str) -> bool:
    try:
        return bool(read_unit(unit, read_unit(other).dimension).parts)
    except ProblemError:
        return False


def _under(headers: Sequence[Header], rows: Iterable[Row], commas: bool) -> Iterator[Row]:
    """The rows as they would stand under the first header. Below a later one, each number brings that one's unit."""
    current = headers
    for row in rows:
        row = _without_note(row, len(current), commas) if len(row.cells) > len(current) else row
        if not row.cells:
            continue
        if not any(cell[:1].isdigit() for cell in row.cells) and (later := _later_header(row, headers, current)):
            current = headers if [(h.name, h.unit) for h in later] == [(h.name, h.unit) for h in headers] else later
        elif current is headers:
            yield row
        else:
            cells = {
                header.name: f"{cell} {header.unit}".strip() if _unit_after(cell) == "" else cell
                for header, cell in zip(current, row.cells, strict=False)
            }
            yield Row(row.line, (*(cells.get(header.name, "") for header in headers), *row.cells[len(current) :]))


def sheet_of(rows: Iterable[Row], delimiter: str = "", is_name: IsName = no_name) -> Sheet:
    """A table from rows of text, whatever file they come from. Only the first few are read ahead."""
    rest = filled(rows)
    sample = list(islice(rest, SAMPLE))
    if (found := find_header(sample, is_name)) is None:
        raise ProblemError("It has no row of names above its values." if sample else "It is empty.", _LAYOUT)
    headers, body = tuple(map(read_header, found[0])), sample[found[2] :]
    for name, count in Counter(header.name for header in headers if header.name).items():
        if count > 1:
            raise ProblemError(f"It has {count} columns named {name}.", "Keep one, or rename the others.")
    mark = decimal_mark(cell for row in body for cell in row.cells) or "," * (delimiter == ";")
    return Sheet(headers, mark, _under(headers, chain(body, rest), delimiter == ","), tuple(sample[: found[1]]))
