"""A pool of processes that is safe to start from any script or notebook, and that ends when its parent does."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from multiprocessing.context import BaseContext, SpawnContext, SpawnProcess
from types import ModuleType

_MOST_ON_WINDOWS = 61


class _Fresh(SpawnProcess):
    def start(self) -> None:
        """A spawned process would run the user's script again, though no task needs it."""
        script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            super().start()
        finally:
            sys.modules["__main__"] = script


class _FreshContext(SpawnContext):
    Process = _Fresh


def _context() -> BaseContext:
    """A fork starts at once, with the derivation in hand. But it is safe only with no other thread, such as Typst's."""
    try:
        alone = sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1
    except OSError:
        alone = False
    return multiprocessing.get_context("fork") if alone else _FreshContext()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _begin(prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a fork would inherit the parent's way of leaving
    threading.Thread(target=_end_with_parent, daemon=True).start()
    prepare()


def process_pool(count: int, prepare: Callable[[], None]) -> Executor | None:
    """None where processes can't be started."""
    if multiprocessing.current_process().daemon:
        return None
    try:
        size = min(count, _MOST_ON_WINDOWS) if os.name == "nt" else count
        return ProcessPoolExecutor(size, _context(), _begin, (prepare,))
    except (OSError, NotImplementedError):  # a sandbox with no semaphores
        return None
