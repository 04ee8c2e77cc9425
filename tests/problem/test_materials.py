"""A material's name in place of a conductivity."""

import pytest

import heatsteps as hs

WALL = {"L": "1 m", "dT": "1 K"}


@pytest.mark.parametrize(
    ("name", "k"),
    [("copper", 401), ("Aluminum", 237), ("glass-fibre", 0.043), (["oak", "stainless steel"], [0.17, 17])],
)
def test_name_stands_for_the_conductivity(name, k):
    assert hs.solve("conduction", given=WALL | {"k": name}, find=["q"])["q"].value == pytest.approx(k)


def test_handout_gives_value_temperature_and_source():
    text = hs.solve("conduction", given=WALL | {"k": "copper"}, find=["q"]).render("md")
    assert all(words in text for words in ("copper", "401", "300 K", "textbook tables"))


def test_name_of_the_users_own_may_be_a_material():
    found = hs.solve(equations=["q = k_wall*3 [K/m]"], given={"k_wall": "iron"}, find={"q": "W/m2"})
    assert found["q"].value == pytest.approx(240.6)


@pytest.mark.parametrize(
    ("given", "words"), [({"k": "coper"}, "Did you mean copper"), ({"L": "copper"}, "stands for its conductivity")]
)
def test_refusal(given, words):
    with pytest.raises(hs.ProblemError, match=words):
        hs.solve("conduction", given=WALL | given, find=["q"])
