"""Many problem files at once, on an executor or else on every core."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import ProblemError
from ..render.options import HandoutOptions
from .class_sets import with_whole_paths

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from ..publish.batch import Task

Place = str | os.PathLike[str]


@dataclass(frozen=True)
class FileResult:
    """What came of one file: the `values` of its answers if it was solved, and its `verdicts` if it was verified."""

    file: Path
    output: Path
    values: dict[str, Any]
    verdicts: list[str]
    warnings: list[str]


def _paths(files: Place | Iterable[Place]) -> tuple[Path, ...]:
    """Whole, since an executor's processes may have another working folder."""
    return tuple(Path(file).absolute() for file in ([files] if isinstance(files, str | os.PathLike) else files))


def _each(
    task: Task, files: Iterable[Place], output: Place, format: str, executor: Executor | None, keys: Mapping[str, Any]
) -> list[FileResult]:
    from ..publish.batch import Order, in_folder, outcomes

    inputs = _paths(files)
    format, paths = in_folder(inputs, Path(output).absolute(), format)
    found = list(outcomes(task, Order(format, HandoutOptions.of(with_whole_paths(keys)), inputs), paths, executor))
    if faults := [each for done in found if done.fault for each in (done.fault, *done.fault.others)]:
        for fault in faults:
            fault.others = []
        faults[0].others = faults[1:]
        raise faults[0]
    return [
        FileResult(file, done.path, done.values, list(done.verdicts), list(done.warnings))
        for file, done in zip(inputs, found, strict=True)
        if done.path
    ]


def solve_files(
    files: Iterable[Place], output: Place, *, format: str = "html", executor: Executor | None = None, **options: Any
) -> list[FileResult]:
    """Write each file's handout to the folder `output`. Faults are raised as one, once the other files are done.

    The other keywords are those of `Solution.save`.
    """
    from ..publish.batch import solved

    return _each(solved, files, output, format, executor, options)


def verify_files(
    files: Iterable[Place], output: Place, *, format: str = "html", executor: Executor | None = None, **options: Any
) -> list[FileResult]:
    """As `solve_files`, but write the report on each file's claims."""
    from ..publish.batch import verified

    return _each(verified, files, output, format, executor, options)


def book(
    files: Iterable[Place] | None,
    output: Place,
    *,
    title: str | None = None,
    format: str | None = None,
    executor: Executor | None = None,
    **options: Any,
) -> list[str]:
    """Write the files' handouts, or with None the whole catalogue, as a PDF or as a site. Gives the warnings."""
    from ..publish.book.build import make_book

    if files is not None and not (files := _paths(files)):
        raise ProblemError("There are no files.", "Name some, or pass None for the whole catalogue.", key="files")
    chosen = HandoutOptions.of(with_whole_paths(options))
    found = make_book(_paths(files or ()), Path(output), format, title, chosen, executor)
    return [f"{source}: {warning}" if source else warning for source, warning in found]
