"""`solve --watch`. Its pauses are replaced by the edits of a script, so that no test waits on a clock."""

import json
import os

import pytest
from class_set_support import WALL

from heatsteps.cli import main, watch

FIT = 'model = "similarity"\nmethod = "fit"\ndata = "runs.csv"\nfind = ["n"]\n'


@pytest.fixture
def watching(tmp_path, monkeypatch):
    """Each `yield` of the script is one pause; `yield from settle` lets a change be seen."""

    def run(script):
        def pause(seconds):
            if next(script, "done") == "done":
                raise KeyboardInterrupt

        monkeypatch.setattr(watch, "sleep", pause)
        assert main(["solve", str(tmp_path / "p.toml"), "--watch", "-o", str(tmp_path / "out.json")]) == 0

    return run


def settle():
    yield from range(12)


def results(folder):
    return {name: r.get("value") for name, r in json.loads((folder / "out.json").read_bytes())["results"].items()}


def test_edits_renames_and_faults(watching, tmp_path, capsys):
    file, draft = tmp_path / "p.toml", tmp_path / "p.toml~"
    file.write_text(WALL, encoding="utf-8")

    def script():
        assert results(tmp_path) == pytest.approx({"q": 400})
        yield from settle()
        assert capsys.readouterr().err.count("Wrote") == 1

        file.write_text(WALL.replace('"200 mm"', '"2 kg"'), encoding="utf-8")
        yield from settle()
        assert capsys.readouterr().err.count("given.L") == 1
        assert results(tmp_path) == pytest.approx({"q": 400})

        file.unlink()  # for a moment, as an editor does
        yield from range(3)
        file.write_text(WALL.replace('"200 mm"', '"100 mm"'), encoding="utf-8")
        yield from settle()
        assert "can't be read" not in capsys.readouterr().err
        assert results(tmp_path) == pytest.approx({"q": 800})

        draft.write_text(WALL.replace('"200 mm"', '"400 mm"'), encoding="utf-8")
        os.utime(draft, ns=(0, file.stat().st_mtime_ns))  # of the same size and date
        os.replace(draft, file)
        yield from settle()
        assert results(tmp_path) == pytest.approx({"q": 200})

        file.unlink()
        yield from settle()
        assert capsys.readouterr().err.count("can't be read") == 1

    watching(script())


def test_a_data_file_is_watched_even_while_it_is_missing(watching, tmp_path, capsys):
    (tmp_path / "p.toml").write_text(FIT)

    def script():
        assert "no such file beside" in capsys.readouterr().err
        for rows, power in (("1,3\n4,6\n16,12\n", 0.5), ("1,3\n4,12\n16,48\n", 1)):
            (tmp_path / "runs.csv").write_text(f"Re,Nu\n{rows}")
            yield from settle()
            assert results(tmp_path)["n"] == pytest.approx(power)

    watching(script())


def test_an_internal_failure_does_not_end_it(watching, tmp_path, capsys, monkeypatch):
    (tmp_path / "p.toml").write_text(WALL, encoding="utf-8")
    solved = watch.solved
    monkeypatch.setattr(watch, "solved", lambda *arguments: 1 / 0)

    def script():
        assert "internal failure" in capsys.readouterr().err
        monkeypatch.setattr(watch, "solved", solved)
        (tmp_path / "p.toml").write_text(WALL + "\n", encoding="utf-8")
        yield from settle()
        assert results(tmp_path) == pytest.approx({"q": 400})

    watching(script())
