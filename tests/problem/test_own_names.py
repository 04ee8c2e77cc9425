"""The [names] table."""

import json

import pytest
from handout_support import html_text, solved, written

from heatsteps.errors import ProblemError

BOILER = {"equations": ["boil_off*h_fg = Q"], "given": {"Q": "13.1 W", "h_fg": "213 kJ/kg"}, "find": ["boil_off"]}


def test_a_name_has_its_meaning_symbol_and_unit():
    names = {"boil_off": {"meaning": "the rate of boil-off", "symbol": r"\dot m", "unit": "kg/h"}, "Q": "heat leak"}
    page = written(solved(BOILER, names=names), "md")
    assert "Heat leak, $Q" in page and "the rate of boil-off" in page
    assert r"\dot{m}" in page and "0.2214" in page  # 13.1/213000 × 3600


def test_two_words_are_not_a_letter_with_a_subscript():
    assert solved(BOILER).answers[0].quantity.latex == r"\mathrm{boil{-}off}"


def test_a_sign_chooses_among_roots():
    table = {"equations": ["v^2 = w"], "given": {"w": "9 m2/s2"}, "find": ["v"]}
    assert len(solved(table).states[0]) == 2
    assert solved(table, names={"v": {"sign": "positive"}}).answers[0].values == ((pytest.approx(3),),)


def test_a_given_must_have_its_sign():
    with pytest.raises(ProblemError, match="Q"):
        solved(BOILER, given={"Q": "-1 W", "h_fg": "213 kJ/kg"}, names={"Q": {"sign": "positive"}})


def test_the_names_of_a_differential_equation():
    table = {
        "model": "custom",
        "unknown": "T(x)",
        "ode": "diff(T, x, 2) + g_0/k = 0",
        "conditions": ["T(0) = T_1", "T'(L) = 0"],
    }
    assert "g_0, strength of the source" in written(solved(table, names={"g_0": "strength of the source"}), "text")


def test_one_entry_serves_all_parts():
    parts = {"a": {**BOILER}, "b": {"like": "a", "find": ["boil_off"], "given": {"Q": "26.2 W"}}}
    results = json.loads(written(solved({"part": parts}, names={"boil_off": {"unit": "kg/h"}}), "json"))["results"]
    assert "0.4428" in json.dumps(results) and "0.2214" in json.dumps(results)


def test_a_meaning_stays_text():
    meaning = r"<script>x</script> $\input #panic() 100%"
    solution = solved(BOILER, names={"boil_off": meaning})
    page = written(solution, "html")
    assert "<script>x" not in page and meaning in html_text(page).replace("\u00a0", " ")
    assert r"$\input" not in written(solution, "tex")
    assert written(solution, "pdf").startswith(b"%PDF")


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ({"boil_of": "x"}, "Did you mean boil_off"),
        ({"Q": {"meening": "x"}}, "Did you mean meaning"),
        ({"Q": {"sign": "plus"}}, "not a sign"),
        ({"Q": {"unit": "kg"}}, "dimension"),
        ({"boil_off": {"unit": "m"}}, "dimension"),
        ({"Q": 3}, "a text or a table"),
        ({"Q": "heat {}"}, "no braces"),
        ("Q", "must be a table"),
    ],
)
def test_faults(names, message):
    with pytest.raises(ProblemError, match=message):
        solved(BOILER, names=names)


def test_a_model_s_name_is_not_one_s_own():
    with pytest.raises(ProblemError, match="not a name of your own"):
        solved({"model": "conduction", "find": ["q"]}, names={"k": "stiffness"})
