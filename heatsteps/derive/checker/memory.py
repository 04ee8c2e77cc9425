"""The steps that have passed, so that each is tested once by one version of the code.

A step is known by a hash of its equation, its claim and all that it rests on. Passes are appended to a text file, a
line each, which concurrent runs may share. A damaged line matches no step, so the worst it does is cost a test.
"""

from __future__ import annotations

import dataclasses
import hashlib
import importlib.util
import os
import time
from contextlib import suppress
from enum import Enum
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from weakref import WeakKeyDictionary

from ...cache import cache_folder
from ...symbolic.tree.expression import Expr
from ..step import Step
from .registry import CHECKED

_MOST_BYTES, _STALE_SECONDS = 1_000_000, 7 * 86400
_steps: WeakKeyDictionary[Step, str | None] = WeakKeyDictionary()


class _Opaque(Exception):
    """It holds a function or a problem's own numbers, so it is tested every time."""


def _hashed(*parts: str) -> str:
    return hashlib.blake2b(repr(parts).encode(), digest_size=16).hexdigest()


def _spelt(value: object) -> str:
    if isinstance(value, Expr):
        return _expression(value)
    if isinstance(value, Step):
        if (found := _steps[value]) is None:
            raise _Opaque
        return found
    if isinstance(value, tuple):
        return _hashed(*map(_spelt, value))
    if value is None or isinstance(value, str | int | float | Fraction | Enum):
        return repr(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return _fields(value)
    raise _Opaque


def _fields(value: object) -> str:
    names = value.__dataclass_fields__  # type: ignore[attr-defined]
    return _hashed(type(value).__module__, type(value).__name__, *(_spelt(getattr(value, name)) for name in names))


_expression = lru_cache(maxsize=50000)(_fields)


def fingerprint(step: Step) -> str | None:
    """None for a step that can't be known again."""
    waiting = [step]
    while waiting:  # premises first, without recursion: a chain of steps may be thousands long
        current = waiting[-1]
        if unseen := [premise for premise in current.claim.premises if premise not in _steps]:
            waiting += unseen
        elif waiting.pop() not in _steps:
            try:
                _steps[current] = _spelt((current.equation, current.working, current.claim))
            except (_Opaque, KeyError):
                _steps[current] = None
    return _steps[step]


@cache
def code_version() -> str:
    """A hash of the size and date of every source file, and of the libraries that the checker rests on."""
    package = Path(__file__).parents[2]
    files = [os.path.join(folder, n) for folder, _, names in os.walk(package) for n in names if n.endswith(".py")]
    files += [spec.origin for name in ("sympy", "mpmath") if (spec := importlib.util.find_spec(name)) and spec.origin]
    return _hashed(*(f"{file} {(s := os.stat(file)).st_size} {s.st_mtime_ns}" for file in sorted(files)))


class Memory:
    def __init__(self, folder: Path) -> None:
        self.path = folder / f"checks-{code_version()}.txt"
        self.passed: dict[str, str] = {}
        with suppress(OSError):
            if not self.path.exists() or self.path.stat().st_size > _MOST_BYTES:
                self._start_afresh()
            lines = (line.partition(" ") for line in self.path.read_text("ascii", "replace").splitlines())
            self.passed = {key: status for key, _, status in lines if status in ("proved", CHECKED)}

    def _start_afresh(self) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.path.unlink(missing_ok=True)
        for other in self.path.parent.glob("checks-*.txt"):
            if other.stat().st_mtime < time.time() - _STALE_SECONDS:
                other.unlink()

    def keep(self, key: str, status: str) -> None:
        self.passed[key] = status
        with suppress(OSError), self.path.open("a", encoding="ascii") as file:
            file.write(f"{key} {status}\n")


@cache
def memory() -> Memory:
    return Memory(cache_folder())
