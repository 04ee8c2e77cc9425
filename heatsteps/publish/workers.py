"""Work over many files or versions, on the caller's executor or else on a process for each core."""

from __future__ import annotations

import gc
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_AHEAD = 256  # tasks that wait on an executor, so that their results don't pile up
_turn = threading.RLock()


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def collect_seldom() -> None:
    """Only for a process of our own. Expressions are many, small and long-lived, so to scan them often is waste."""
    gc.set_threshold(100_000, 20, 50)


def _in_turn(task: Callable[[_Item], _Result], item: _Item) -> _Result:
    """Threads of one process take turns, since mpmath's precision and CoolProp's state are global."""
    with _turn:
        return task(item)


class Workers:
    """With no executor, the work is done here. A task and its items must be such as can be pickled."""

    def __init__(self, executor: Executor | None = None) -> None:
        self._executor = executor
        self._waiting: set[Future[Any]] = set()

    def map(self, task: Callable[[_Item], _Result], items: Sequence[_Item]) -> Iterator[_Result]:
        """The results in the order of the items, each as soon as it is there."""
        if self._executor is None:
            yield from (_in_turn(task, item) for item in items)
            return
        futures: deque[Future[_Result]] = deque()
        for item in items:
            futures.append(self._executor.submit(_in_turn, task, item))
            self._waiting.add(futures[-1])
            if len(futures) > _AHEAD:
                yield self._result(futures.popleft())
        while futures:
            yield self._result(futures.popleft())

    def _result(self, future: Future[_Result]) -> _Result:
        result = future.result()
        self._waiting.discard(future)
        return result

    def stop(self) -> None:
        """Drop the tasks that have not begun and wait for the others, so that none writes a file afterwards."""
        if begun := [future for future in self._waiting if not future.cancel()]:
            from concurrent.futures import wait

            wait(begun)
        self._waiting.clear()


@contextmanager
def workers(tasks: int, executor: Executor | None = None, jobs: int | None = None) -> Iterator[Workers]:
    """For so many `tasks`. The caller's `executor` is left running; without one, `jobs` processes are started."""
    own = None
    if executor is None and (count := min(tasks, jobs or cores())) > 1:
        from .processes import process_pool

        executor = own = process_pool(count, collect_seldom)
    team = Workers(executor)
    try:
        yield team
    finally:
        team.stop()
        if own is not None:
            own.shutdown()
