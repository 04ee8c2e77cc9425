"""A bound on the work that one problem may take.

Work is counted in operations, so a problem is solved or refused alike on every machine. What can't be counted,
deep in a library, is bounded by processor time, which is set well above what the operations take.
"""

from __future__ import annotations

import math
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from ..errors import ProblemError

OPERATIONS, SYMPY_CALLS, SECONDS = 1_500_000, 1_000_000, 30
_FEWEST_ROWS = 3
SETTING = "HEATSTEPS_EFFORT"
_P = ParamSpec("_P")
_R = TypeVar("_R")


class _Exhausted(BaseException):
    """Not an Exception, so that no attempt at a solution takes it for its own failure and goes on to the next."""


class _Abandoned(BaseException):
    """One request to sympy has gone on too long."""


class _Meter(threading.local):
    left: float = math.inf
    running = False


_meter = _Meter()


def spend(operations: float) -> None:
    _meter.left -= operations
    if _meter.left < 0:
        raise _Exhausted


def in_rows(count: int) -> Iterator[int]:
    """The numbers of the rows. It stops early where those done show that the rest can't be afforded."""
    for row in range(count):
        if row == 1:  # the first row also pays for what all share
            before = _meter.left
        elif row > _FEWEST_ROWS and (before - _meter.left) / (row - 1) * (count - row) > _meter.left:
            raise _Exhausted
        yield row


def _factor() -> float:
    """Whoever runs the program may raise the limit; a problem file can't."""
    typed = os.environ.get(SETTING, "1")
    try:
        if float(typed) > 0:
            return float(typed)
    except ValueError:
        pass
    raise ProblemError(f'"{typed}" is not a positive number.', "Set it to a factor, like 10.", key=SETTING)


@contextmanager
def _timed(seconds: float) -> Iterator[None]:
    """Only where the system has a timer of processor time, and nobody else is using it."""

    def ring(*_: Any) -> None:
        raise _Exhausted

    is_main = threading.current_thread() is threading.main_thread()
    if not (is_main and hasattr(signal, "setitimer") and signal.getsignal(signal.SIGVTALRM) == signal.SIG_DFL):
        yield
        return
    signal.signal(signal.SIGVTALRM, ring)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, min(seconds, 1e6), 1)
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, signal.SIG_DFL)


@contextmanager
def limited(task: str, shares: float = 1.0) -> Iterator[None]:
    """Refuse the problem if what is inside takes more than so many shares of effort. An outer limit comes first."""
    if _meter.running:
        yield
        return
    shares *= _factor()
    try:
        _meter.left, _meter.running = OPERATIONS * shares, True
        with _timed(SECONDS * shares):
            yield
    except _Exhausted:
        raise ProblemError(
            f"{task} takes more effort than the limit allows.",
            f"Simplify or split it, or give numbers in place of symbols; {SETTING}=10 allows ten times as much.",
        ) from None
    except (RecursionError, MemoryError):
        raise ProblemError(
            f"{task} leads to a formula too large or too deeply nested to work with.",
            "Split it, or give numbers in place of symbols.",
        ) from None
    finally:
        _meter.left, _meter.running = math.inf, False


def or_none(request: Callable[_P, _R | None]) -> Callable[_P, _R | None]:
    """A request to sympy that finds nothing, rather than search without end."""

    @wraps(request)
    def counted(*arguments: _P.args, **keywords: _P.kwargs) -> _R | None:
        calls, most = 0, SYMPY_CALLS * _factor()

        def count(*_: Any) -> None:
            nonlocal calls
            calls += 1
            if calls > most:
                raise _Abandoned

        other = sys.gettrace()  # a debugger, or a measure of coverage
        sys.settrace(count)
        try:
            return request(*arguments, **keywords)
        except _Abandoned:
            return None
        finally:
            sys.settrace(other)
            spend(calls)

    return counted


def within_share(part: float, attempt: Callable[[], _R | None]) -> _R | None:
    """One of many attempts gives up, and finds nothing, once it has used this part of the effort that is left."""
    kept = _meter.left * (1 - part)
    if not math.isfinite(kept):
        return attempt()
    _meter.left -= kept
    try:
        return attempt()
    except _Exhausted:
        if _meter.left >= 0:  # it is the time that has run out
            raise
        return None
    finally:
        _meter.left += kept
