"""An output is replaced whole or not at all."""

import os
import subprocess
import sys

import pytest

from heatsteps.render.files import save

FULL_DISK = """
import resource, signal, sys
from heatsteps.cli import main
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
sys.exit(main(["derive", "conduction", "-o", sys.argv[1]]))
"""


def test_a_full_disk_leaves_the_old_file(tmp_path):
    pytest.importorskip("resource")
    (output := tmp_path / "out.txt").write_text("old")
    done = subprocess.run([sys.executable, "-B", "-c", FULL_DISK, output], capture_output=True, text=True)
    assert (done.returncode, "can't be written" in done.stderr) == (2, True)
    assert (output.read_text(), list(tmp_path.iterdir())) == ("old", [output])


def test_an_interruption_leaves_the_old_file(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    (output := tmp_path / "out.txt").write_text("old")
    monkeypatch.setattr(os, "replace", interrupt)
    with pytest.raises(KeyboardInterrupt):
        save(output, b"new")
    assert (output.read_text(), list(tmp_path.iterdir())) == ("old", [output])
