"""The rows of a CSV file or a workbook, as spreadsheets and instruments write them, read one at a time."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import chain, islice
from pathlib import Path

from ...errors import ProblemError
from ..encodings import code_page, wide_encoding
from ..files import opened
from .layout import SAMPLE, IsName, Row, Sheet, filled, find_header, no_name, sheet_of

MAX_LINE, _LOOK_AHEAD = 100_000, 20_000


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        yield from (Row(reader.line_num, tuple(cells)) for cells in reader)
    except csv.Error as fault:
        raise ProblemError(
            f"It is not a table: {fault}.", "Close every quote.", key=f"line {reader.line_num}"
        ) from None


def _delimiter(lines: Sequence[str]) -> str:
    """A comma is tried last, since it may be a decimal mark. A lone column is read as if semicolons parted it."""
    for delimiter in "\t;,":
        sample = list(filled(_rows(lines, delimiter)))
        if (found := find_header(sample, no_name)) and len(found[0]) > 1:
            return delimiter
    return ";"


def _lines(file: io.BufferedReader) -> Iterator[str]:
    wide, page = wide_encoding(file.peek(200)), ""
    with io.TextIOWrapper(file, wide or "latin-1", errors="replace") as text:
        while line := text.readline(MAX_LINE):
            if len(line) == MAX_LINE or "\0" in line:
                raise ProblemError("It is not a table of text.", "Check the path, or save it as CSV.")
            if not wide and not line.isascii():
                # Latin-1 keeps the bytes, since a file may not show that it isn't UTF-8 until its last line.
                data = line.encode("latin-1")
                try:
                    line = data.decode(page or "utf-8-sig", errors="replace" if page else "strict")
                except UnicodeDecodeError:
                    page = code_page(data + _ahead(file))
                    line = data.decode(page, errors="replace")
            yield line.rstrip("\x1a")


def _ahead(file: io.BufferedReader) -> bytes:
    """The file's first lines, since one line says little about a code page."""
    if not file.seekable():
        return b""
    position = file.tell()
    file.seek(0)
    head = file.read(_LOOK_AHEAD)
    file.seek(position)
    return b"\n" + head.rpartition(b"\n")[0]


def _text_sheet(file: io.BufferedReader, is_name: IsName) -> Sheet:
    lines = _lines(file)
    head = list(islice(lines, SAMPLE))
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', head[0] if head else ""):  # as Excel reads and writes it
        head[0] = ""
    delimiter = declared[1] if declared else _delimiter(head)
    used = delimiter * any(delimiter in line for line in head)
    return sheet_of(_rows(chain(head, lines), delimiter), used, is_name)


@contextmanager
def open_table(path: Path, is_name: IsName = no_name) -> Iterator[Sheet]:
    """An xlsx workbook, or cells parted by commas, semicolons or tabs in any usual encoding. It may have a title."""
    with opened(path) as file:
        start = file.peek(4)[:4]
        if start == b"\xd0\xcf\x11\xe0":
            raise ProblemError("It is an old or a locked workbook.", "Save it as .xlsx with no password, or as CSV.")
        if start != b"PK\x03\x04":
            yield _text_sheet(file, is_name)
            return
        from .workbooks import workbook_rows

        with closing(workbook_rows(file)) as rows:
            yield sheet_of((Row(line, cells) for line, cells in rows), is_name=is_name)
