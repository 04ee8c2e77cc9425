import json
import tomllib
from pathlib import Path

import pytest

from heatsteps.cli import main
from heatsteps.derive import algebra_moves
from heatsteps.symbolic.tree.expression import Add

WALL = """model = "conduction"
find = ["q"]
[given]
L = "0.2 m"
k = "0.8 W/mK"
T_1 = "120 °C"
T_2 = "20 °C"
"""


@pytest.fixture
def wall(tmp_path, monkeypatch):
    monkeypatch.delenv("HEATSTEPS_DEBUG", raising=False)
    (tmp_path / "wall.toml").write_text(WALL, encoding="utf-8")
    return tmp_path / "wall.toml"


def test_solve_prints_text(wall, capsys):
    assert main(["solve", str(wall)]) == 0
    assert "q = 400.0 W/m²" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("suffix", "mark"), [("html", "<math"), ("tex", r"\begin{document}"), ("md", "$$"), ("json", '"format": 1')]
)
def test_format_follows_the_suffix(wall, suffix, mark):
    output = wall.with_suffix(f".{suffix}")
    assert main(["solve", str(wall), "-o", str(output)]) == 0
    assert mark in output.read_text(encoding="utf-8")


def test_derive_takes_options_and_givens(capsys):
    words = ["geometry=cylinder", "outer=convection", "k=0.2 W/mK", "h_out=8 W/m2K", "--find", "r_crit=mm"]
    assert main(["derive", "conduction", *words, "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["results"]["r_crit"]["value"] == pytest.approx(25)


def test_models_lists_the_catalogue_and_one_model(capsys):
    assert main(["models"]) == main(["models", "fin"]) == 0
    printed = capsys.readouterr().out
    assert all(word in printed for word in ("lumped", "tip", "fin efficiency"))


def test_new_never_overwrites(wall):
    assert main(["new", "fin", "-o", str(wall)]) == 2
    assert wall.read_text(encoding="utf-8") == WALL


def test_output_never_replaces_an_input(wall):
    assert main(["solve", str(wall), "-o", str(wall), "--format", "md"]) == 2
    assert wall.read_text(encoding="utf-8") == WALL


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"0.2 m"', '"0.2"', ["given.L", "no unit", "0.2 m"]),
        ('"0.2 m"', '"0.2 kg"', ["given.L", "wrong dimension"]),
        ('"0.2 m"', '"-0.2 m"', ["given.L", "greater than 0"]),
        ('"20 °C"', '"-300 °C"', ["given.T_2", "absolute zero"]),
        ("T_2 =", "T_22 =", ["T_22", "T_2?"]),
        ("T_2 =", 'h_out = "5 W/m2K"\nT_2 =', ["h_out", 'outer = "convection"']),
        ("T_2 =", 'x = "1 m"\nT_2 =', ["x = 1 m", "outside the body"]),
        ("conduction", "conductoin", ["model", "conduction?"]),
        ("[given]", "[given", ["line 3"]),
    ],
)
def test_bad_input_gets_one_message_and_leaves_the_old_output(wall, capsys, old, new, words):
    wall.write_text(WALL.replace(old, new), encoding="utf-8")
    output = wall.with_suffix(".html")
    output.write_text("old")
    assert main(["solve", str(wall), "-o", str(output)]) == 2
    message = capsys.readouterr().err
    assert message.count("\n") == 1
    assert all(word in message for word in ["wall.toml", *words]), message
    assert output.read_text() == "old"


def test_a_wrong_move_stops_the_run(capsys, monkeypatch):
    times = algebra_moves.times
    monkeypatch.setattr(
        algebra_moves, "times", lambda side, factor: times(side, factor * (2 if isinstance(side, Add) else 1))
    )
    monkeypatch.delenv("HEATSTEPS_DEBUG", raising=False)
    assert main(["derive", "heat-equation"]) == 3
    printed = capsys.readouterr()
    assert "failed its check" in printed.err
    assert not printed.out


def test_with_no_command_the_commands_are_listed(capsys):
    with pytest.raises(SystemExit, match="2"):
        main([])
    assert "class-set" in capsys.readouterr().err


def test_version_is_that_of_the_package(capsys):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"heatsteps {project['version']}\n"
