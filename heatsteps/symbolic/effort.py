"""A bound on the work that one problem may take.

Work is counted in operations, so a problem is solved or refused alike on every machine. What can't be counted,
deep in a library, is bounded by processor time, which is set well above what the operations take.
"""

import ctypes
import math
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial, wraps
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
    allowed: float = math.inf  # by the innermost allowance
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
def _alarm(seconds: float) -> Iterator[None]:
    """A signal also stops a long multiplication, during which no other thread can run."""

    def ring(*_: Any) -> None:
        raise _Exhausted

    signal.signal(signal.SIGVTALRM, ring)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, min(seconds, 1e6), 1)
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, signal.SIG_DFL)


@contextmanager
def _watched(seconds: float) -> Iterator[None]:
    """Where no signal can reach this thread, another one interrupts it."""
    thread, done, turn = threading.get_ident(), threading.Event(), threading.Lock()
    has_clock = hasattr(time, "pthread_getcpuclockid")
    clock = partial(time.clock_gettime, time.pthread_getcpuclockid(thread)) if has_clock else time.process_time
    interrupt, end = partial(ctypes.pythonapi.PyThreadState_SetAsyncExc, ctypes.c_ulong(thread)), clock() + seconds

    def watch() -> None:
        with suppress(OSError):  # the thread has ended, and its clock with it
            while not done.wait(min(seconds, 1)) and clock() < end:
                continue
        with turn:
            if not done.is_set():
                interrupt(ctypes.py_object(_Exhausted))

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        with turn:  # one that is on its way arrives here; to cancel it would hang Python 3.11 under a trace
            done.set()


def _timed(seconds: float) -> AbstractContextManager[None]:
    is_main = threading.current_thread() is threading.main_thread()
    is_free = is_main and hasattr(signal, "setitimer") and signal.getsignal(signal.SIGVTALRM) == signal.SIG_DFL
    return _alarm(seconds) if is_free else _watched(seconds)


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


@contextmanager
def allowance(shares: float) -> Iterator[None]:
    """What is inside has so many shares of its own, and is left unfinished when they are spent."""
    outer = _meter.left, _meter.allowed
    _meter.left = _meter.allowed = OPERATIONS * shares * _factor()
    try:
        yield
    except _Exhausted:
        if _meter.left >= 0:  # it is the time that has run out
            raise
    finally:
        _meter.left, _meter.allowed = outer


def share_used() -> float:
    """Of the innermost allowance."""
    return 1 - _meter.left / _meter.allowed if math.isfinite(_meter.allowed) else 0.0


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
