"""[vary]: what it may hold, and the order in which its combinations are drawn."""

from itertools import islice, product

import pytest
from class_set_support import WALL, number, wall
from hypothesis import given
from hypothesis import strategies as st

from heatsteps.cli import main
from heatsteps.problem.choices import Choices
from heatsteps.problem.draws import draws


@pytest.mark.parametrize(
    ("name", "typed", "values"),
    [
        ("L", {"from": "0.1 m", "to": "0.3 m", "step": "0.1 m"}, ["0.1 m", "0.2 m", "0.3 m"]),
        ("L", {"from": "4 cm", "to": "52 mm", "step": "5 mm"}, ["4 cm", "4.5 cm", "5 cm"]),
        ("L", {"from": "1 in", "to": "36 mm", "step": "5 mm"}, ["25.4 mm", "30.4 mm", "35.4 mm"]),
        ("L", {"from": "1 in", "to": "1 1/4 in", "step": "1/8 in"}, ["1 in", "1.1250 in", "1.25 in"]),
        ("L", {"from": "10 mm", "to": "20 mm"}, [f"{n} mm" for n in range(10, 21)]),
        ("L", {"from": "10 mm", "to": "10 mm"}, ["10 mm"]),
        ("L", ["1 m", "100 cm", "0,5 m"], ["1 m", "0.5 m"]),
        ("T_2", {"from": "-10 °C", "to": "283.15 K", "step": "18 °F"}, ["-10 °C", "0 °C", "10 °C"]),
        ("k", ["copper", "2 W/mK"], ["copper", "2 W/mK"]),
    ],
)
def test_the_values(name, typed, values):
    assert list(Choices(wall(vary={name: typed}), [], "").values[name]) == values


def test_a_file_of_decimal_commas_stays_one():
    table = wall(vary={"L": {"from": "1,1 m", "to": "1,125 m", "step": "25 mm"}})
    table["given"]["k"] = "0,8 W/mK"
    texts = Choices(table, [], "").values["L"]
    assert [number(text) for text in texts] == [1.1, 1.125]
    assert all("," in text for text in texts)


def test_another_spelling_replaces_the_given():
    assert list(Choices(wall(vary={"T1": ["90 °C"]}), [], "").values) == ["T_1"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('L = "5 mm"', ["vary.L", "Write a list"]),
        ("L = []", ["vary.L", "no values"]),
        ('L = { from = "1 m", too = "2 m" }', ["vary.L", "Did you mean to?"]),
        ('L = { from = "1 m" }', ["vary.L", "no `to`"]),
        ('L = { from = "2 m", to = "1 m" }', ["vary.L", "backwards"]),
        ('L = { from = "1 m", to = "2 m", step = "0 m" }', ["vary.L", "not positive"]),
        ('L = { from = "1 m", to = "2 m", step = 0.5 }', ["vary.L", "no unit", '"0.5 m"']),
        ('L = { from = "1 m", to = "2 m", step = "1 kg" }', ["vary.L", "dimension"]),
        ('L = { from = "1 m", to = "2 m", step = "1e-90 m" }', ["vary.L", "figures"]),
        ('L = { from = "-1 m", to = "2 m" }', ["vary.L", "-1 m is impossible"]),
        ('A = ["-1 m2"]', ["vary.A", "-1 m2 is impossible"]),
        ('L = ["1 m", "2 kg"]', ["vary.L", "dimension"]),
        ('L = ["1 m", true]', ["vary.L", "not a number"]),
        ('L = [["1 m"]]', ["vary.L", "not a number"]),
        ('T_22 = ["1 °C"]', ["vary.T_22", "T_2?"]),
        ('q = ["1 W/m2"]', ["vary.q", "asked for"]),
        ('geometry = ["plane", "sphere"]', ["vary.geometry", "option"]),
        ('T_1 = ["1 °C"]\nT1 = ["2 °C"]', ["vary.T1", "twice"]),
        ("", ["vary", "Nothing varies"]),
        ('L = ["1 m", "100 cm", "2 m"]', ["only 2 distinct", "3 students"]),
    ],
)
def test_a_fault_is_named_with_its_line_and_nothing_is_written(tmp_path, capsys, line, words):
    file = tmp_path / "wall.toml"
    file.write_text(f"{WALL.partition('[vary]')[0]}[vary]\n{line}\n", encoding="utf-8")
    assert main(["class-set", str(file), "-n", "3", "-o", str(tmp_path / "new" / "set"), "-j", "1"]) == 2
    message = capsys.readouterr().err
    assert message.count("\n") == 1
    assert all(word in message for word in ["wall.toml, line 1", *words]), message
    assert list(tmp_path.iterdir()) == [file]


@given(st.lists(st.integers(1, 5), min_size=1, max_size=4), st.text())
def test_every_combination_is_drawn_once(sizes, seed):
    choices = {f"x{place}": list("abcde"[:size]) for place, size in enumerate(sizes)}
    assert sorted(tuple(draw.values()) for draw in draws(choices, seed)) == list(product(*choices.values()))


def test_each_value_comes_first_about_as_often():
    firsts = [next(draws({"x": list("abcd")}, str(seed)))["x"] for seed in range(2000)]
    assert all(420 < firsts.count(letter) < 580 for letter in "abcd")  # 500 ± 4 σ


def test_the_combinations_are_never_listed():
    choices = {f"x{place}": list("0123456789") for place in range(40)}
    assert len({"".join(draw.values()) for draw in islice(draws(choices, "1"), 100)}) == 100
