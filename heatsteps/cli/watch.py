"""`solve --watch`: solves a file again whenever it changes, or its data file or a template does."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from time import sleep, strftime
from typing import Any

from ..errors import ProblemError
from ..problem.files import open_problem
from ..publish.batch import Order, outcome, solved
from ..render.writers.templating import NAMES
from .common import deliver, failure_message

PAUSE = 0.1  # s, between looks
_GRACE = 10  # looks for which a file may be missing, as it is while an editor saves it by renaming
_Mark = tuple[int, int, int, int] | None


def _mark(path: Path) -> _Mark:
    """By its name, never by a handle, so that a new file in its place is seen."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _data_names(table: Mapping[str, Any]) -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _data_names(value)
        elif key.lower() == "data" and isinstance(value, str):
            yield value.replace("\\", "/")


class Watched:
    """A problem file, and the files that its handout depends on."""

    def __init__(self, file: Path, order: Order) -> None:
        folder = order.options.template
        self.file, self.templates = file, [Path(folder) / name for name in NAMES] if folder else []
        self.used: dict[Path, _Mark] = {}
        self.seen: dict[Path, _Mark] = {}
        self.still = 0

    def note(self) -> None:
        """Before they are read, so that a change made during the solving is not missed."""
        self.used = {path: _mark(path) for path in (self.file, *self.templates)}
        with suppress(ProblemError):  # a data file that is missing or at fault is watched too
            paths = [self.file.parent / name for name in _data_names(open_problem(self.file).table)]
            self.used |= {path: _mark(path) for path in paths}

    def has_changed(self) -> bool:
        """Only once it has stopped changing, so that a file is not read half written."""
        marks = {path: _mark(path) for path in self.used}
        self.seen, self.still = marks, self.still + 1 if marks == self.seen else 0
        gone = any(mark is None and self.used[path] is not None for path, mark in marks.items())
        return marks != self.used and self.still >= (_GRACE if gone else 1)


def _say(text: str) -> None:
    print(f"[{strftime('%H:%M:%S')}] {text}", file=sys.stderr, flush=True)


def _solve(watched: Watched, order: Order, path: Path | None) -> None:
    try:
        watched.note()
        status = deliver(outcome(solved, order, (watched.file, path)))
    except BrokenPipeError:
        raise
    except Exception as failure:
        print(failure_message(failure), file=sys.stderr)
        status = 3
    if status:
        _say(f"{path} is left as it was." if path else "Waiting for a change.")
    else:
        _say(f"Wrote {path}." if path else f"Solved {watched.file}.")


def watch(order: Order, paths: Sequence[Path | None]) -> int:
    """Until Ctrl-C. It all happens in this process, which has the engine loaded and the checks remembered."""
    pairs = [(Watched(file, order), path) for file, path in zip(order.inputs, paths, strict=True)]
    with suppress(KeyboardInterrupt):
        for watched, path in pairs:
            _solve(watched, order, path)
        _say("Watching for changes. Ctrl-C stops.")
        while True:
            sleep(PAUSE)
            for watched, path in pairs:
                if watched.has_changed():
                    _solve(watched, order, path)
    return 0
