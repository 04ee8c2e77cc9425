"""What was written against a release keeps working. The records in releases/ are never edited."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from releases import answers, flags, public_names

RELEASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in Path(__file__).with_name("releases").glob("*.json")
}


def each(kind):
    return pytest.mark.parametrize(("release", "name"), [(r, name) for r in RELEASES for name in RELEASES[r][kind]])


def written(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


@pytest.mark.parametrize("release", RELEASES)
def test_every_call_can_still_be_made(release):
    now, broken = public_names(), []
    for name, old in RELEASES[release]["names"].items():
        new = now.get(name)
        kept = (
            new is not None and len(new) >= len(old) and all(b in (a, a + "=") for a, b in zip(old, new, strict=False))
        )
        broken += [] if kept and all(extra.endswith("=") for extra in new[len(old) :]) else [(name, old, new)]
    assert not broken


@each("flags")
def test_every_flag_is_still_there(release, name):
    assert set(RELEASES[release]["flags"][name]) <= set(flags([name])[name])


@each("answers")
def test_a_problem_file_gives_the_same_answers(release, name, tmp_path):
    found = answers(written(tmp_path, RELEASES[release]["examples"]) / name)
    for asked, (value, unit) in RELEASES[release]["answers"][name].items():
        assert found[asked] == [value and pytest.approx(value, rel=1e-6, abs=1e-12), unit]


@each("programs")
def test_a_program_runs_to_its_end(release, name, tmp_path):
    program = RELEASES[release]["programs"][name]
    written(tmp_path / "examples", RELEASES[release]["examples"])
    written(tmp_path, program["files"] | {"program.py": program["code"]})
    done = subprocess.run([sys.executable, "program.py"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
