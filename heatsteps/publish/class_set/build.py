"""Makes a class set: picks the versions, then writes them all or none."""

from __future__ import annotations

import hashlib
import shutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import ProblemError, listed
from ...problem.files import open_problem
from ...render.document.handout import statement
from ...render.options import HandoutOptions
from ...render.writers.layout import plain
from ..workers import Workers, workers
from . import moodle
from .folder import KEY, MOODLE, folder_at
from .key import answer_key
from .master import Master, Source, master_of
from .selection import Invalid, Valid, commonest, select
from .sheets import Sheet, sheets_for, write_version

if TYPE_CHECKING:
    from concurrent.futures import Executor

MOST_VERSIONS = 10_000
Progress = Callable[[int], None]


@dataclass(frozen=True)
class Made:
    """`passed_over` says how many draws were not valid, and the commonest reason."""

    versions: Sequence[Valid]
    sheets: Sequence[Sheet]
    warnings: Sequence[str]
    passed_over: str


def source_of(path: Path) -> Source:
    file = open_problem(path)
    file.faults.report()
    return Source(file.table, tuple(file.notes), file.source)


def _remarks(master: Master, versions: Sequence[Valid]) -> Iterator[str]:
    yield from dict.fromkeys(master.varying.problem.notes)
    yield from master.stale_words()
    if warned := [version for version in versions if version.warnings]:
        yield f"{len(warned)} of the versions have a warning that [given] has too, such as: {warned[0].warnings[0]}"
    answers: dict[str, set[str]] = {}
    for target in (target for version in versions for target in version.targets):
        answers.setdefault(target.name, set()).add(f"{target.values[0]:.6g}")
    if len(versions) > 1 and (same := [name for name, values in answers.items() if len(values) == 1]):
        yield f"Every version has the same {listed(same)}. Vary a given that bears on {'them' if same[1:] else 'it'}."


def _passed_over(invalid: list[Invalid]) -> str:
    count = f"{len(invalid)} draws were" if len(invalid) > 1 else "1 draw was"
    return f"{count} passed over. {commonest(invalid)}" if invalid else ""


def _write(
    source: Source, versions: Sequence[Valid], sheets: list[Sheet], folder: Path, team: Workers, progress: Progress
) -> list[str]:
    """Moodle's questions are sorted by their answer as they come, through files, so that memory stays flat."""
    master, warnings, spools = master_of(source), dict[str, None](), dict[str, Path]()
    task, numbered = partial(write_version, source, sheets, folder), list(enumerate(versions, start=1))
    for number, written in enumerate(team.map(task, numbered), start=1):
        if not (folder / sheets[0].name(number)).is_file():
            raise ProblemError("Its workers don't share this machine's files.", "Use one that does.", key="executor")
        for name, xml in written.questions.items():
            with spools.setdefault(name, folder / f"{len(spools)}.part").open("ab") as spool:
                spool.write(xml)
        warnings |= dict.fromkeys(written.warnings)
        progress(number)
    (folder / KEY).write_bytes(answer_key(versions))
    if spools:
        title = plain(statement(master.choices.stated or master.varying.problem, master.title))
        with (folder / MOODLE).open("wb") as quiz:
            quiz.write(moodle.OPENING)
            for name, path in spools.items():
                quiz.write(moodle.category(title, name))
                with path.open("rb") as part:
                    shutil.copyfileobj(part, quiz)
                path.unlink()
            quiz.write(moodle.CLOSING)
    return list(warnings)


def make(
    source: Source,
    count: int,
    seed: int | str,
    output: Path | None,
    format: str,
    options: HandoutOptions,
    executor: Executor | None = None,
    jobs: int | None = None,
    progress: Progress = lambda number: None,
) -> Made:
    """With no `output`, the versions are picked and nothing is written."""
    if isinstance(count, bool) or not isinstance(count, int) or not 0 < count <= MOST_VERSIONS:
        cause = f"{str(count)[:40]} is not a number of students."
        raise ProblemError(cause, f"Give a whole number from 1 to {MOST_VERSIONS}.", key="-n")
    if isinstance(seed, bool) or not isinstance(seed, int | str):
        raise ProblemError("It must be a whole number or a text.", "Give one like 2026.", key="seed")
    master, sheets = master_of(source), sheets_for(format, options)
    if output is None:
        with workers(count, executor, jobs) as team:
            versions, invalid = select(source, count, str(seed), team)
        return Made(versions, (), list(_remarks(master, versions)), _passed_over(invalid))
    identity = hashlib.sha256(ascii((source.table, count, str(seed))).encode()).hexdigest()
    with folder_at(output, identity) as folder:
        names = [sheet.name(number) for sheet in sheets for number in range(1, count + 1)]
        folder.require_free([KEY, *[MOODLE] * (len(sheets) > 1), *names])
        with workers(count, executor, jobs) as team:
            versions, invalid = select(source, count, str(seed), team)
            warnings = [*_remarks(master, versions), *_write(source, versions, sheets, folder.draft, team, progress)]
        for name in folder.commit():
            warnings.append(f"{output / name} is of an earlier set. It was changed since, so it is left there.")
    return Made(versions, sheets, warnings, _passed_over(invalid))
