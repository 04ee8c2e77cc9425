"""The folder of a class set. A file there is replaced or removed only if it is just as an earlier run left it."""

import hashlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...errors import ProblemError, listed
from ...render.files import write_whole

RECORD = ".heatsteps-class-set.json"
KEY, MOODLE = "answer-key.csv", "moodle.xml"
_OURS = re.compile(r"answer-key\.csv|moodle\.xml|(?:questions|solutions)/(?:heatsteps-figures/)?[\w-]+\.\w+")


def _digest(path: Path) -> str | None:
    """None for anything but a plain file."""
    if path.is_symlink() or not path.is_file():
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Folder:
    """The set is made in `draft`, and moved into place once it is whole.

    Sets of one `identity` have the same versions, so they may stand side by side in several formats.
    """

    def __init__(self, path: Path, draft: Path, identity: str) -> None:
        self.path, self.draft, self.identity = path, draft, identity
        self.earlier: dict[str, list[str]] = {}  # each file's digest; two of them, if a run was cut short
        self.is_same = False
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            record = json.loads((path / RECORD).read_bytes())
            self.earlier = {name: list(own) for name, own in record["files"].items() if _OURS.fullmatch(name)}
            self.is_same = record["set"] == identity

    def _is_ours(self, name: str) -> bool:
        return name in self.earlier and _digest(self.path / name) in self.earlier[name]

    def require_free(self, names: Iterable[str]) -> None:
        taken: dict[str, None] = {}
        for name in names:
            above = (f"{each.as_posix()}" for each in Path(name).parents if os.path.lexists(self.path / each))
            taken |= dict.fromkeys(each for each in above if not (self.path / each).is_dir())
            if os.path.lexists(self.path / name) and not self._is_ours(name):
                taken[name] = None
        if taken:
            some = listed([*list(taken)[:3], *[f"{len(taken) - 3} more"] * (len(taken) > 3)])
            they, them = ("they", "them") if len(taken) > 1 else ("it", "it")
            cause = f"{some} would be lost: class-set didn't write {them}, or {they} changed since."
            raise ProblemError(cause, f"Move {them} away, or choose another folder.", key=str(self.path))

    def _record(self, identity: str, files: dict[str, list[str]]) -> None:
        write_whole(
            self.path / RECORD, json.dumps({"set": identity, "files": files}, indent=0, sort_keys=True).encode()
        )

    def commit(self) -> list[str]:
        """The files of an earlier set go, lest they be handed out with this one. Gives those that were changed."""
        paths = sorted(path for path in self.draft.rglob("*") if path.is_file())
        new = {path.relative_to(self.draft).as_posix(): [_digest(path) or ""] for path in paths}
        self.require_free(name for name in new if [_digest(self.path / name)] != new[name])
        self._record("", {name: self.earlier.get(name, []) + new.get(name, []) for name in self.earlier | new})
        for name in new:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(self.draft / name, self.path / name, shutil.copyfile)
        old = {name: own for name, own in self.earlier.items() if name not in new and (self.path / name).exists()}
        for name in [name for name in old if not self.is_same and self._is_ours(name)]:
            (self.path / name).unlink()
            del old[name]
        self._record(self.identity, old | new)
        return [] if self.is_same else sorted(old)


@contextmanager
def folder_at(path: Path, identity: str) -> Iterator[Folder]:
    """After a failure the folder is as it was, or is not there."""
    try:
        if path.exists() and not path.is_dir():
            raise ProblemError("It is a file, and a class set needs a folder.", "Choose another name.", key=str(path))
        made = [each for each in (path, *path.parents) if not each.exists()]
        path.mkdir(parents=True, exist_ok=True)
        try:
            with tempfile.TemporaryDirectory(prefix=".heatsteps-", dir=path, ignore_cleanup_errors=True) as draft:
                yield Folder(path, Path(draft).absolute(), identity)
        finally:
            for each in made:
                with suppress(OSError):
                    each.rmdir()  # only if it is empty
    except OSError as fault:
        cause = f"It can't be written: {(fault.strerror or str(fault)).lower()}."
        raise ProblemError(cause, "Choose another place.", key=str(path)) from None
