"""The rows of an xlsx workbook, as the text that a user would have typed."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice
from typing import Any, BinaryIO

from ...errors import ProblemError

MAX_UNPACKED, MAX_SHARED, MAX_COLUMNS = 200_000_000, 10_000_000, 1000  # bytes in all; bytes that are held at once
_MOST_ROWS = 1_048_576  # of a worksheet
_LOOK_AHEAD = 50  # rows
_VALUE = re.compile(r"[-+−]?\.?\d[\d.,eE+-]* ?\S{0,12}")  # as against a numbered note
_FORMAT_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[[^\]]*\]|[_*].|(?P<digits>General|[#0?.,]*[#0?](?:[.,]*E[-+]0+)?[.,]*)|(?P<plain>.)',
    re.IGNORECASE,
)


def _text(cell: Any) -> str:
    """A number keeps every digit, and takes any unit or % that its format shows. A date is no number."""
    value = cell.value
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()!r} s"
    if isinstance(value, datetime.date | datetime.time):
        return f"the date or time {value.isoformat()}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    return _as_formatted(value, cell.number_format or "")


def _as_formatted(value: float, number_format: str) -> str:
    """What follows the digits is the unit. A bare % multiplies by 100, and each comma after them divides by 1000."""
    unit, thousands, percent = "", 0, False
    for piece in _FORMAT_PIECE.finditer(number_format):
        if piece["plain"] == ";":  # the other sections show the same quantity
            break
        if digits := piece["digits"]:
            unit, thousands = "", len(digits) - len(digits.rstrip(","))
        else:
            percent |= piece["plain"] == "%"
            unit += piece["quoted"] or piece["escaped"] or (piece["plain"] or "").strip("@")
    unit = "%" if percent else unit.strip()
    return f"{_number(value * 100**percent / 1000**thousands)} {unit}".strip()


def _number(value: float) -> str:
    """Never 1.125, which could be taken for a thousand and more where other cells have decimal commas."""
    text = f"{value:.15g}"
    return text + "0" * bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text))


def _check_size(file: BinaryIO) -> None:
    """A worksheet is streamed, but every other part is loaded whole."""
    with zipfile.ZipFile(file) as archive:
        parts = [part for part in archive.infolist() if "/media/" not in part.filename]
    shared = sum(part.file_size for part in parts if not re.fullmatch(r"xl/worksheets/\w+\.xml", part.filename))
    if sum(part.file_size for part in parts) > MAX_UNPACKED or shared > MAX_SHARED:
        raise ProblemError("The workbook unpacks to more than can be read.", "Save the one sheet as CSV.")


def _is_uncalculated(file: BinaryIO) -> bool:
    """A program that can't work formulas out stores 0 for each, and asks the spreadsheet to do it on loading."""
    with zipfile.ZipFile(file) as archive:
        books = (name for name in archive.namelist() if name.endswith("workbook.xml"))
        return any(re.search(rb"fullCalcOnLoad=.(1|true)", archive.read(name)) for name in books)


def _sheets(file: BinaryIO, values: bool) -> list[Any]:
    """With the saved values of their formulas, or else with the formulas."""
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it would drop on saving
        book = openpyxl.load_workbook(file, read_only=True, data_only=values, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
    return [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]


def _formula_rows(file: BinaryIO, index: int) -> Iterator[tuple[int, Any]]:
    yield from enumerate(_sheets(file, values=False)[index].iter_rows(), 1)


def _sheet_rows(
    sheet: Any, formulas: Iterator[tuple[int, Any]], doubtful: tuple[Any, ...]
) -> Iterator[tuple[int, tuple[str, ...]]]:
    """An uncalculated formula has one of the `doubtful` values, so `formulas` is asked about those."""
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if blanks := [
            cell for cell in cells if cell.value in doubtful and cell.data_type == "n" and hasattr(cell, "row")
        ]:
            typed = next(row for number, row in formulas if number == line)
            for cell in (cell for cell in blanks if typed[cell.column - 1].data_type == "f"):
                cause = f"The formula in {cell.coordinate} has no saved value: it has never been calculated."
                raise ProblemError(cause, "Open the workbook in a spreadsheet, and save it.", key=f"line {line}")
        if line > _MOST_ROWS or any(cell.value is not None for cell in cells[MAX_COLUMNS:]):
            raise ProblemError(f"It has more than {MAX_COLUMNS} columns, or too many rows.", "Keep only the table.")
        if any(texts := tuple(map(_text, cells[:MAX_COLUMNS]))):
            yield line, texts


def workbook_rows(file: BinaryIO) -> Generator[tuple[int, tuple[str, ...]], None, None]:
    """Each filled row, with its number, of the first visible sheet that has values. A formula gives its saved value."""
    try:
        _check_size(file)
        doubtful = (None, 0) if _is_uncalculated(file) else (None,)
        notes: Iterable[tuple[int, tuple[str, ...]]] = ()
        for index, sheet in enumerate(_sheets(file, values=True)):
            rows = _sheet_rows(sheet, _formula_rows(file, index), doubtful)
            head = list(islice(rows, _LOOK_AHEAD))
            if any(_VALUE.fullmatch(cell) for _, cells in head for cell in cells):
                yield from chain(head, rows)
                return
            notes = notes or (head and chain(head, rows))
        yield from notes
    except ProblemError:
        raise
    except Exception:  # a damaged archive fails in any of a dozen ways, in zipfile, zlib, the XML parser or openpyxl
        raise ProblemError("It is not a workbook that can be read.", "Save it again as .xlsx, or as CSV.") from None
