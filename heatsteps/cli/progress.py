"""How far a sweep has come, on standard error."""

import sys
from functools import cached_property
from pathlib import Path
from time import monotonic

_EVERY = {True: 0.2, False: 5.0}  # seconds, on a terminal and in a log


class Progress:
    """A terminal gets one line that changes, and a log a new line now and then. A short run shows nothing."""

    def __init__(self, table: Path, quiet: bool) -> None:
        self.table, self.quiet, self.live = table, quiet, sys.stderr.isatty()
        self.rows = self.line = self._width = 0
        self._start = monotonic()
        self._next = self._start + max(1.0, _EVERY[self.live])

    @cached_property
    def _lines(self) -> int:
        """0 if they can't be counted: a pipe can be read only once, and a workbook only slowly."""
        if not self.table.is_file():
            return 0
        with self.table.open("rb") as file:
            is_workbook = file.peek(2)[:2] == b"PK"
            return 0 if is_workbook else sum(chunk.count(b"\n") for chunk in iter(lambda: file.read(1 << 16), b""))

    def finish(self, rows: int, line: int) -> None:
        """So many more rows are done, down to that line of the table."""
        self.rows, self.line = self.rows + rows, line
        self.show()

    def show(self, more: int = 0) -> None:
        """`more` rows of the block in hand are done as well."""
        if self.quiet or not self.rows + more or (now := monotonic()) < self._next:
            return
        self._next, text = now + _EVERY[self.live], f"heatsteps: {self.rows + more:,} rows"
        if self._lines and (part := min(1, (self.line + more) / self._lines)):
            left = (now - self._start) * (1 - part) / part
            text += f", {100 * part:.0f} %, about {f'{left:.0f} s' if left < 100 else f'{left / 60:.0f} min'} to go"
        print(f"\r{text:{self._width}}" if self.live else f"{text}\n", end="", file=sys.stderr, flush=True)
        self._width = len(text) * self.live

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = 0
