"""Many files at once, on every core or on the caller's executor."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from class_set_support import WALL, contents

import heatsteps as hs
from heatsteps.cli import main


class Counting(ThreadPoolExecutor):
    tasks = 0

    def submit(self, *arguments):
        self.tasks += 1
        return super().submit(*arguments)


@pytest.fixture
def files(tmp_path):
    """Their fluxes are 800, 400 and 200 W/m², and each claims 400."""
    paths = [tmp_path / f"{L}.toml" for L in (100, 200, 400)]
    for path in paths:
        text = WALL.replace('"200 mm"', f'"{path.stem} mm"')
        path.write_text(f'claims = ["q = 400 [W/m2]"]\n{text}', encoding="utf-8")
    return paths


def test_a_file_at_fault_is_named_and_the_others_are_written(files, tmp_path, capsys):
    files[0].write_text(WALL.replace('"200 mm"', '"200 kg"'), encoding="utf-8")
    assert main(["solve", *map(str, files), "-o", str(tmp_path / "out"), "--format", "json", "-j", "2"]) == 2
    assert "100.toml, line 5: given.L" in capsys.readouterr().err
    values = {name: json.loads(data)["results"]["q"]["value"] for name, data in contents(tmp_path / "out").items()}
    assert values == pytest.approx({"200.json": 400, "400.json": 200})


def test_printed_reports_keep_the_order_of_the_files(files, capsys):
    assert main(["verify", *map(str, files[:2]), "--format", "json", "-j", "2"]) == 1
    printed = capsys.readouterr().out
    assert printed.index('"verdict": "fails"') < printed.index('"verdict": "holds"')


def test_the_callers_executor_does_the_work(files, tmp_path):
    with Counting(2) as executor:
        solved = hs.solve_files(files, tmp_path / "solved", format="text", executor=executor)
        verified = hs.verify_files(files, tmp_path / "verified", format="json", executor=executor)
        assert hs.book(files, tmp_path / "site", executor=executor) == []
    assert executor.tasks == 9
    assert [result.values["q"] for result in solved] == pytest.approx([800, 400, 200])
    assert "q = 200.0 W/m²" in solved[2].output.read_text(encoding="utf-8")
    assert [result.verdicts for result in verified] == [["fails"], ["holds"], ["fails"]]


def test_python_raises_every_files_fault(files, tmp_path):
    with Counting(1) as executor, pytest.raises(hs.ProblemError, match=r"(?s)2 faults.*a\.toml.*b\.toml"):
        hs.solve_files([tmp_path / "a.toml", files[0], tmp_path / "b.toml"], tmp_path / "out", executor=executor)
    assert list(contents(tmp_path / "out")) == ["100.html"]


def test_a_script_with_threads_and_no_main_guard_runs_once_and_gets_the_same_book(files, tmp_path):
    (tmp_path / "script.py").write_text(
        "import sys, threading, heatsteps as hs\n"
        "from heatsteps.publish import workers\n"
        "workers.cores = lambda: 2\n"
        "threading.Thread(target=threading.Event().wait, daemon=True).start()\n"
        "print('began')\n"
        "hs.book(sys.argv[2:], sys.argv[1])\n"
    )
    command = [sys.executable, tmp_path / "script.py", tmp_path / "spawned", *files[:2]]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "began\n"
    assert main(["book", *map(str, files[:2]), "-o", str(tmp_path / "here"), "-j", "1", "-q"]) == 0
    assert contents(tmp_path / "spawned") == contents(tmp_path / "here")
