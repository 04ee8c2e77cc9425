"""Writes a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..errors import ProblemError


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    if path.exists() and not path.is_file() and not path.is_dir():  # a pipe or a device can't be replaced
        with path.open("wb") as file:
            yield file
        return
    path = path.resolve()
    draft = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("wb") as file:
            yield file
        if path.is_file():
            shutil.copymode(path, draft)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def write_whole(path: Path, data: bytes) -> None:
    """An interruption or a full disk leaves the old file as it was."""
    with _replacing(path) as file:
        file.write(data)


@contextmanager
def saving(path: Path, inputs: Iterable[str | Path] = ()) -> Iterator[BinaryIO]:
    """A file for an output that a user asked for. It takes its place once it is whole, but never that of an input."""
    try:
        if path.exists() and any(Path(source).is_file() and path.samefile(source) for source in inputs):
            raise ProblemError(
                "It is an input, and would be overwritten.", "Choose another name for the output.", key=str(path)
            )
        path.parent.mkdir(parents=True, exist_ok=True)
        with _replacing(path) as file:
            yield file
    except OSError as fault:
        raise ProblemError(
            f"It can't be written: {(fault.strerror or str(fault)).lower()}.", "Choose another place.", key=str(path)
        ) from None


def save(path: Path, data: bytes, inputs: Iterable[str | Path] = ()) -> None:
    with saving(path, inputs) as file:
        file.write(data)
