"""A problem file as a table."""

import io
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import Faults, ProblemError
from .encodings import decode
from .lines import FileName
from .syntax import syntax_fault
from .toml_repair import Mender

MAX_BYTES = 1_000_000
_MOST_REREAD = 50_000  # characters
_NOT_TEXT = {b"PK\x03\x04": "a Word or Excel file", b"\xd0\xcf\x11\xe0": "a Word or Excel file", b"%PDF": "a PDF",
             b"{\\rtf": "rich text"}  # fmt: skip


@dataclass(frozen=True)
class ProblemFile:
    """`notes` tell of the slips that were mended. The lines that `faults` are about are left out of `table`."""

    table: dict[str, Any]
    notes: list[str]
    source: FileName
    faults: Faults


def _parsed(text: str, faults: Faults) -> tuple[dict[str, Any], Mender]:
    """A faulty line that stands alone is noted and passed over, so that the others are read too."""
    lines = text.split("\n")
    while True:
        mender = Mender("\n".join(lines))
        try:
            return tomllib.loads(mender.run()), mender
        except ProblemError as fault:
            faults.add(fault)
        except ValueError as error:
            faults.add(fault_ := syntax_fault(error, lines))
            index = (fault_.line or 1) - 1
            alone = (
                re.fullmatch(r"(?!\s*model\b)\s*[^\s\"'\[\]{}][^\[\]{}]*", lines[index]) and '"""' not in lines[index]
            )
            if fault_.line and alone and "list" not in fault_.cause and len(text) < _MOST_REREAD:
                lines[index] = ""
                continue
        faults.report()


def read_toml(text: str) -> tuple[dict[str, Any], list[str]]:
    """The table, and a note for each kind of slip that was mended."""
    table, mender = _parsed(text, faults := Faults())
    faults.report()
    return table, list(mender.notes)


def opened(path: Path) -> io.BufferedReader:
    try:
        return path.open("rb")
    except (OSError, ValueError) as fault:
        reason = getattr(fault, "strerror", None) or str(fault)
        raise ProblemError(f"It can't be read: {reason.lower()}.", "Check the path.") from None


def _bytes_of(path: Path) -> bytes:
    with opened(path) as file:
        data = file.read(MAX_BYTES + 1)
    for kind in (kind for mark, kind in _NOT_TEXT.items() if data.startswith(mark)):
        raise ProblemError(f"It is {kind}, not plain text.", "Save the problem as plain text, ending in .toml.")
    if len(data) > MAX_BYTES:
        raise ProblemError(
            f"It is larger than {MAX_BYTES // 1_000_000} MB.", "A problem file is a short text; check the path."
        )
    return data


def open_problem(path: Path) -> ProblemFile:
    notes: list[str] = []
    source, faults = FileName(path), Faults()
    try:
        table, mender = _parsed(decode(_bytes_of(path), notes), faults)
    except ProblemError as fault:
        raise fault.at(source=source) from None
    source.toml = "".join(mender.pieces)
    return ProblemFile(table, [*notes, *mender.notes], source, faults)


def read_file(path: Path) -> tuple[dict[str, Any], list[str]]:
    """The table and the notes of a file that is free of faults in its syntax."""
    file = open_problem(path)
    file.faults.report()
    return file.table, file.notes
