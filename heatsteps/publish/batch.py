"""Solves or verifies each of many files. A file that is at fault doesn't stop the others."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from warnings import catch_warnings, simplefilter

from ..derive.step import plain
from ..errors import ProblemError
from ..problem.problem import Problem
from ..problem.reader import load_problem
from ..render.files import save
from ..render.options import HandoutOptions
from ..render.writers.json import numbers
from ..render.writers.missing_letters import FontWarning
from ..solver.solve import solve_problem
from .formats import SUFFIXES, format_named, render, render_verdicts, save_document, save_solution
from .workers import workers

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True)
class Order:
    """What is asked for every file. No output may replace one of `inputs`; `claims` follow each file's own."""

    format: str
    options: HandoutOptions
    inputs: tuple[Path, ...] = ()
    claims: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """`data` is the output where it has no path to go to. After a `fault` there is no output."""

    source: str
    path: Path | None
    data: bytes = b""
    warnings: tuple[str, ...] = ()
    values: dict[str, Any] = field(default_factory=dict)
    verdicts: tuple[str, ...] = ()
    holds: bool = True
    fault: ProblemError | None = None


Task = Callable[[Order, Problem, Path | None], Outcome]


def destinations(files: Sequence[Path], output: Path | None, format: str | None) -> tuple[str, list[Path | None]]:
    """The format, and where each file's output goes. With several files, or a folder, each gets its own name."""
    if output is None or (len(files) == 1 and not output.is_dir()):
        return format_named(format, output), [output] * len(files)
    return in_folder(files, output, format)


def in_folder(files: Sequence[Path], folder: Path, format: str | None) -> tuple[str, list[Path | None]]:
    if folder.is_file() or (folder.suffix in SUFFIXES.values() and not folder.is_dir()):
        raise ProblemError("Several problems can't share one output file.", "Give a folder, with --format.", key="-o")
    if len({file.stem.lower() for file in files}) < len(files):  # some file systems ignore case
        cause = "Two files have the same name, so one's handout would replace the other's."
        raise ProblemError(cause, "Solve them separately.", key="-o")
    format = format_named(format or "html")
    return format, [folder / (file.stem + SUFFIXES[format]) for file in files]


@contextmanager
def font_warnings() -> Iterator[list[str]]:
    """Afterwards the list holds what the writers warned of inside."""
    found: list[str] = []
    with catch_warnings(record=True) as caught:
        simplefilter("always", FontWarning)
        yield found
    found += [str(warning.message) for warning in caught if warning.category is FontWarning]


def solved(order: Order, problem: Problem, path: Path | None) -> Outcome:
    """Warnings are left out where the reader sees them in the handout itself."""
    solution, data = solve_problem(problem), b""
    with font_warnings() as warnings:
        if path is None:
            data = render(solution, order.format, order.options)
        else:
            save_solution(solution, order.format, path, order.options, (*order.inputs, *problem.data_files))
    warnings += map(plain, solution.warnings) if path or order.options.question_only else ()
    rows = {answer.label: [row[0] for row in numbers(problem, answer)] for answer in solution.answers}
    values = {label: (row if problem.is_table else row[0]) if row else None for label, row in rows.items()}
    return Outcome(str(problem.source), path, data, tuple(warnings), values)


def verified(order: Order, problem: Problem, path: Path | None) -> Outcome:
    from ..render.document.verdicts import judge, report, summary

    judged, data = judge(replace(problem, claims=(*problem.claims, *order.claims)), order.options), b""
    inputs = (*order.inputs, *problem.data_files)
    with font_warnings() as warnings:
        if path is None:
            data = render_verdicts(judged, order.format, order.options)
        elif order.format == "json":
            save(path, render_verdicts(judged, order.format), inputs)
        else:
            save_document(report(judged, order.options), order.format, path, inputs)
    warnings += [summary(judged)] if path and not judged.holds else []
    verdicts = tuple(verdict.verdict for verdict in judged.verdicts)
    return Outcome(str(problem.source), path, data, tuple(warnings), verdicts=verdicts, holds=judged.holds)


def outcome(task: Task, order: Order, places: tuple[Path, Path | None]) -> Outcome:
    """For one file, and the path of its output."""
    file, path = places
    try:
        return task(order, load_problem(file), path)
    except ProblemError as fault:
        return Outcome(str(file), path, holds=False, fault=fault)
    except Exception as failure:
        failure.add_note(f"The file was {file}.")
        raise


def outcomes(
    task: Task, order: Order, paths: Sequence[Path | None], executor: Executor | None = None, jobs: int | None = None
) -> Iterator[Outcome]:
    """For each of the order's inputs in turn."""
    with workers(len(paths), executor, jobs) as team:
        yield from team.map(partial(outcome, task, order), list(zip(order.inputs, paths, strict=True)))
