"""Tables for a spreadsheet, written a block of rows at a time. No cell is ever a formula."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from ...errors import ProblemError
from .csv_cells import as_text
from .layout import printable

Cells = Any  # a column: texts, or a numpy array with NaN for an empty cell
Write = Callable[[Sequence[Cells]], None]  # takes some more rows, by column

MOST_WORKBOOK_ROWS = 1_048_576
_FORMATS = {"": "csv", ".csv": "csv", ".txt": "csv", ".tsv": "tsv", ".xlsx": "xlsx"}
_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_ANY_FORMULA = re.compile(r"\0\s*[-=+@＝＋－＠]")


def sheet_format(path: Path | None) -> str:
    if (format := _FORMATS.get(path.suffix.lower() if path else "")) is None:
        raise ProblemError("A sweep's answers are a table.", "End the name in .csv, .tsv or .xlsx.", key=str(path))
    return format


@contextmanager
def sheet_writer(file: BinaryIO, format: str, mark: str = ".") -> Iterator[Write]:
    """With a comma for the decimal `mark`, CSV is parted by semicolons, as spreadsheets expect it there."""
    if format == "xlsx":
        with _workbook(file, mark) as write:
            yield write
    else:
        yield lambda columns: _write_text(file, "\t" if format == "tsv" else ";" if mark == "," else ",", mark, columns)


def _figures(numbers: Any) -> list[str]:
    return [f"{number:.12g}" if number == number else "" for number in (numbers + 0.0).tolist()]


def _texts(cells: Cells, mark: str) -> Sequence[str]:
    if hasattr(cells, "dtype"):
        return [text.replace(".", ",") for text in _figures(cells)] if mark == "," else _figures(cells)
    if "".join(cells).isprintable() and not _ANY_FORMULA.search("\0" + "\0".join(cells)):
        return cells
    return [cell if _NUMBER.fullmatch(cell) else as_text(cell) for cell in cells]


def _write_text(file: BinaryIO, delimiter: str, mark: str, columns: Sequence[Cells]) -> None:
    text = io.StringIO()
    rows = zip(*(_texts(cells, mark) for cells in columns), strict=True)
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    file.write(text.getvalue().encode(errors="replace"))
    file.flush()


@contextmanager
def _workbook(file: BinaryIO, mark: str) -> Iterator[Write]:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book, count = openpyxl.Workbook(write_only=True), 0
    sheet = book.create_sheet("sweep")
    sheet.freeze_panes = "A2"
    other_mark = "." if mark == "," else ","

    def cell(text: str) -> Any:
        if _NUMBER.fullmatch(text) and other_mark not in text and not re.match(r"0\d|\d{16}", text):  # 007 is a name
            return number if abs(number := float(text.replace(",", "."))) < 1e300 else text
        if not text:
            return None
        own = WriteOnlyCell(sheet, printable(text))
        own.data_type = "s"  # even if it begins with =
        return own

    def values(cells: Cells) -> list[Any]:
        if hasattr(cells, "dtype"):
            return [number if number == number else None for number in cells.tolist()]
        return list(map(cell, cells))

    def write(columns: Sequence[Cells]) -> None:
        nonlocal count
        if not count:
            for place, (title,) in enumerate(columns, 1):
                sheet.column_dimensions[openpyxl.utils.get_column_letter(place)].width = min(
                    40, max(12, len(title) + 2)
                )
        if (count := count + len(columns[0])) > MOST_WORKBOOK_ROWS:
            raise ProblemError(f"A worksheet holds only {MOST_WORKBOOK_ROWS:,} rows.", "Write CSV.", key="-o")
        for row in zip(*map(values, columns), strict=True):
            sheet.append(row)

    try:
        yield write
    except BaseException:
        sheet.close()  # or openpyxl would complain as it is collected
        raise
    book.save(file)
