"""A run that can't finish."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
COMMAND = [sys.executable, "-m", "heatsteps"]
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full and signals")


@pytest.mark.parametrize("words", [["models"], ["new", "fin"], ["solve", EXAMPLES / "conduction-lagged-pipe.toml"]])
def test_a_full_disk_is_no_internal_failure(words):
    with open("/dev/full", "wb") as full:
        done = subprocess.run([*COMMAND, *words], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2 and "no space left" in done.stderr and "Exception" not in done.stderr


def test_a_terminated_class_set_leaves_no_hidden_folder(tmp_path):
    problem = next(path for path in sorted(EXAMPLES.glob("*.toml")) if "[vary]" in path.read_text(encoding="utf-8"))
    run = subprocess.Popen(
        [*COMMAND, "class-set", problem, "-n", "150", "-o", tmp_path / "set"], stderr=subprocess.DEVNULL
    )
    while run.poll() is None and not list(tmp_path.glob("set/.*")):
        time.sleep(0.01)
    run.send_signal(signal.SIGTERM)
    assert run.wait() == 128 + signal.SIGTERM
    assert not list(tmp_path.rglob("*"))
