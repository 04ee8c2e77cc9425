"""Files saved in the first format keep opening, with the same answers. Add to the folder format-1; never edit it."""

import json
import math
import tomllib
from pathlib import Path

import pytest

import heatsteps as hs
from heatsteps.models.catalogue import model_named
from heatsteps.problem.drafts import FILE_KEYS, PART_KEYS

FOLDER = Path(__file__).parents[1] / "input" / "format-1"


def test_wall():
    # 10 T_2 = (0.5 (100 - T_2) + 0.001 (100² - T_2²))/0.1
    t_2 = (-15 + math.sqrt(15**2 + 4 * 0.01 * 600)) / 0.02
    problem = hs.load(FOLDER / "wall.toml")
    solution = problem.solve()
    assert solution["T_2"].value == pytest.approx([t_2, t_2])
    assert solution["loss"].value == pytest.approx([10 * t_2, 20 * t_2])
    assert all(word in solution.render("tex") for word in ("Heat transfer I", "2026-01-15", r"\Phi", "kcal"))
    assert problem.verify().holds


def test_parts():
    problem = hs.load(FOLDER / "parts.toml")
    solution = problem.solve()
    assert (solution["a.q"].value, solution["b.L"].value) == pytest.approx((1000, 0.6))
    formula = solution["c.double"].expression
    assert float(formula.subs(dict.fromkeys(formula.free_symbols, 1))) == pytest.approx(1000)
    assert problem.verify().holds


def test_formula():
    assert str(hs.load(FOLDER / "formula.toml").solve()["q"].expression) == "20*k_1"


def test_measurements():
    solution = hs.load(FOLDER / "fit.toml").solve()
    assert (solution["C"].value, solution["n"].value) == pytest.approx((0.5, 0.5))


def test_names():
    solution = hs.load(FOLDER / "names.toml").solve()
    assert solution["boil_off"].value == pytest.approx(13.1 / 213_000 * 3600)
    assert all(word in solution.render("tex") for word in ("rate of boil-off", r"\dot{m}"))


def test_every_key_is_in_a_saved_file():
    tables = [tomllib.loads(path.read_text(encoding="utf-8")) for path in FOLDER.glob("*.toml")]
    parts = [part for table in tables for part in table.get("part", {}).values()]
    assert {key for table in tables for key in table} >= {*FILE_KEYS, *PART_KEYS}
    assert {key for part in parts for key in part} >= {*PART_KEYS, "like", "without"}


@pytest.mark.parametrize(("model", "options"), json.loads((FOLDER / "options.json").read_text()).items())
def test_every_option_keeps_its_name_values_and_default(model, options):
    known = {option.name: option for option in model_named(model).options}
    for name, saved in options.items():
        assert json.loads(json.dumps(known[name].default)) == saved["default"]
        for value in saved["values"]:
            known[name].read(value)
