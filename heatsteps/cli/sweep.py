"""Solve a problem once for each row of a CSV or xlsx table, and append the answers."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from ..errors import ProblemError, listed

if TYPE_CHECKING:
    from ..problem.problem import Problem
    from ..problem.tables.layout import Sheet
    from ..render.writers.spreadsheets import Write
    from ..solver.sweep.table import Block, TableSweep


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the problem")
    parser.add_argument("table", type=Path, metavar="TABLE", help='a column for each given that varies, like "L [mm]"')
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help=".csv, .tsv or .xlsx; by default CSV is printed"
    )
    parser.add_argument(
        "--keep", action="append", default=[], metavar="NAME", help="a column that is only to be copied"
    )
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress, and no summary if all is well")
    group = parser.add_argument_group("the plot")
    group.add_argument("--plot", type=Path, metavar="PICTURE", help="plot the answers, as .svg, .pdf or .png")
    group.add_argument("--x", metavar="NAME", help="against this; by default the column with the most values")
    group.add_argument("--y", action="append", default=[], metavar="NAME", help="just this; it may be repeated")


@dataclass
class _Tally:
    """The rows of one kind, and what is said of the first."""

    count: int = 0
    first: str = ""

    def add(self, block: Block, remarks: dict[int, str]) -> None:
        if remarks and not self.count:
            self.first = f"line {block.lines[min(remarks)]}: {remarks[min(remarks)]}"
        self.count += len(remarks)


def run(arguments: argparse.Namespace) -> int:
    from ..problem.reader import load_problem
    from ..render.files import saving
    from ..render.writers.spreadsheets import sheet_format, sheet_writer
    from ..solver.sweep.table import TableSweep
    from .progress import Progress

    format, table = sheet_format(arguments.output), str(arguments.table)
    if not arguments.plot and (arguments.x or arguments.y):
        raise ProblemError("There is no plot.", "Add --plot NAME.svg.", key="--x" if arguments.x else "--y")
    problem, progress = load_problem(arguments.file), Progress(arguments.table, arguments.quiet)
    inputs, refused, warned = [arguments.file, arguments.table, *problem.data_files], _Tally(), _Tally()
    with ExitStack() as stack:
        stack.callback(progress.clear)
        sheet = stack.enter_context(_opened(arguments.table, problem))
        sweep = TableSweep(problem, sheet, table, arguments.keep, progress.show)
        if arguments.plot:
            from ..publish.sweep_plot import SweepPlot, plot_format

            kind, plot = plot_format(arguments.plot), SweepPlot(sweep, arguments.x, arguments.y)
            picture = stack.enter_context(saving(arguments.plot, inputs))
        output = saving(arguments.output, inputs) if arguments.output else _printing(inputs)
        with output as file, sheet_writer(file, format, sheet.mark) as write:
            write([[title] for title in _titles(sweep)])
            for block in sweep:
                if not arguments.output and sys.stdout.isatty():
                    progress.clear()
                _write(write, sweep, block)
                refused.add(block, block.reasons)
                warned.add(block, block.warnings)
                if arguments.plot:
                    plot.take(block)
                progress.finish(len(block), block.lines[-1])
        if refused.count == progress.rows:
            raise ProblemError(f"No row can be solved. The first is {refused.first}", source=table)
        if arguments.plot:
            picture.write(plot.picture(kind))
    _report(sweep, progress.rows, refused, warned, arguments.quiet)
    return 0


@contextmanager
def _opened(path: Path, problem: Problem) -> Iterator[Sheet]:
    from ..problem.tables.files import open_table
    from ..solver.sweep.columns import is_name

    with ExitStack() as stack:
        try:
            sheet = stack.enter_context(open_table(path, lambda name: is_name(problem, name)))
        except ProblemError as fault:
            raise fault.at(source=str(path)) from None
        yield sheet


@contextmanager
def _printing(inputs: Sequence[Path]) -> Iterator[BinaryIO]:
    """After `>> TABLE`, it would read its own answers for ever."""
    with suppress(OSError):
        own = os.fstat(sys.stdout.fileno())
        for path in (path for path in inputs if path.is_file() and os.path.samestat(own, path.stat())):
            raise ProblemError("It is an input, and the output as well.", "Send the output elsewhere.", key=str(path))
    sys.stdout.flush()
    yield sys.stdout.buffer


def _titles(sweep: TableSweep) -> list[str]:
    """A new column never takes the name of one that is there."""
    taken = {header.name for header in sweep.sheet.headers}
    titles = [header.text for header in sweep.sheet.headers]
    for name, unit in (*((q.label, q.unit_text) for q in sweep.questions), ("reason", ""), ("warning", "")):
        while name in taken:
            name = f"new {name}"
        titles.append(f"{name} [{unit}]" if unit else name)
    return titles


def _write(write: Write, sweep: TableSweep, block: Block) -> None:
    remarks = ([said.get(row, "") for row in range(len(block))] for said in (block.reasons, block.warnings))
    write([*block.cells, *(block.answers[question.label] for question in sweep.questions), *remarks])


def _report(sweep: TableSweep, rows: int, refused: _Tally, warned: _Tally, quiet: bool) -> None:
    lines = [f"{sweep.problem.source}: note: {note}" for note in sweep.problem.notes]
    lines += [f"{sweep.source}: note: {note}" for note in sweep.notes]
    if unused := sweep.layout.unused:
        lines.append(f"{sweep.source}: note: Only copied, since the problem has no such name: {listed(unused)}.")
    for tally, has in ((refused, "no answer"), (warned, "a warning")):
        if tally.count:
            some = "1 row has {}, on" if tally.count == 1 else f"{tally.count:,} rows have {{}}, the first on"
            lines.append(f"{sweep.source}: warning: {some.format(has)} {tally.first}")
    lines += [f"{rows - refused.count:,} of {rows:,} row{'s' * (rows > 1)} solved."] * (not quiet)
    for line in lines:
        print(f"heatsteps: {ProblemError(line)}", file=sys.stderr)  # which shows a cell's control codes harmlessly
