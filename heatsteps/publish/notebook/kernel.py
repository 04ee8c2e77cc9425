"""Runs notebooks in a real kernel. They share one, emptied before each, since starting it takes most of the time."""

import copy
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def kernel() -> Iterator[Callable[..., Any]]:
    """Gives a function from a notebook to a copy with outputs. Its keywords are those of nbclient's client."""
    from jupyter_client.manager import AsyncKernelManager
    from jupyter_core.utils import run_sync
    from nbclient import NotebookClient

    async def empty() -> None:
        await channels.execute_interactive("get_ipython().reset()", silent=True, timeout=120)

    def run(node: Any, **options: Any) -> Any:
        run_sync(empty)()
        client = NotebookClient(copy.deepcopy(node), manager, record_timing=False, store_widget_state=False, **options)
        client.kc = channels
        ran = client.execute()
        ran.metadata = node.metadata  # without this machine's version of Python
        return ran

    with tempfile.TemporaryDirectory() as folder:
        private = {"transport": "ipc", "ip": f"{folder}/kernel"} if os.name == "posix" else {}
        manager = AsyncKernelManager(**private)
        run_sync(manager.start_kernel)(cwd=folder, extra_arguments=["--HistoryManager.hist_file=:memory:"])
        channels = manager.client()
        try:
            channels.start_channels()
            run_sync(channels.wait_for_ready)(timeout=120)
            yield run
        finally:
            channels.stop_channels()
            run_sync(manager.shutdown_kernel)(now=True)
