"""The help: it is instant, and the manual has all that it lists."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from heatsteps.cli import COMMANDS, main


@pytest.mark.parametrize("word", ["--help", "models"])
def test_the_quick_commands_load_no_engine(word):
    command = [sys.executable, "-X", "importtime", "-m", "heatsteps", word]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "heatsteps.cli" in loaded
    assert not [
        name for name in ("sympy", "numpy", "jinja2", "multiprocessing", "heatsteps.symbolic") if name in loaded
    ]


@pytest.mark.parametrize("name", COMMANDS)
def test_the_manual_lists_every_command_and_flag(name, capsys):
    manual = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text(encoding="utf-8")
    with pytest.raises(SystemExit):
        main([name, "--help"])
    flags = set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", capsys.readouterr().out))
    assert f"`heatsteps {name} " in manual
    assert flags <= set(re.findall(r"`(--?[a-z-]+)", manual))
