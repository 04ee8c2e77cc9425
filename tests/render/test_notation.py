"""Textbook notations and [symbol], in text, equations and figures."""

import json
import re

import pytest
from catalogue_support import EXAMPLES
from handout_support import PIN, WALL, solved, solved_example, written

import heatsteps as hs
from heatsteps import ProblemError
from heatsteps.render.document.notation import notation_for
from heatsteps.render.document.textbook_symbols import NOTATIONS
from heatsteps.render.document.wording import with_symbols
from heatsteps.render.maths import read
from heatsteps.render.options import HandoutOptions
from heatsteps.symbolic.tree.quantity import Quantity

BALL = {"model": "lumped", "shape": "sphere"}


def symbols(table, **keys):
    solution = solved(table, **keys)
    notation = notation_for(solution, None)
    return {name: notation(quantity).latex for name, quantity in solution.problem.quantities.items()}


@pytest.mark.parametrize(
    ("table", "notation", "expected"),
    [
        (
            WALL,
            "mikheev",
            {"k_1": r"\lambda_1", "h_in": r"\alpha_{\mathrm{in}}", "L_2": r"\delta_2", "A": "F", "T_3": "t_3"},
        ),
        (WALL, "incropera", {"q": "q''", "Q": "q", "k_1": "k_1"}),
        (WALL, "Çengel", {"q": r"\dot{q}", "Q": r"\dot{Q}"}),
        (BALL, "mikheev", {"t": r"\tau", "T": "t", "T_inf": "t_f", "tau": r"\tau_0"}),
        (BALL | {"surface": "radiation"}, "mikheev", {"t": r"\tau", "T": "T"}),
    ],
)
def test_textbook_symbols(table, notation, expected):
    found = symbols(table, notation=notation)
    assert {name: read(found[name]) for name in expected} == {name: read(latex) for name, latex in expected.items()}


@pytest.mark.parametrize("name", NOTATIONS)
def test_a_notation_never_gives_two_quantities_one_symbol(name):
    for solution in map(solved_example, EXAMPLES):
        notation = notation_for(solution, HandoutOptions(notation=name))
        shown = {q for step in solution.steps for q in step.equation.walk() if isinstance(q, Quantity)}
        pairs = {(read(notation(q).latex), read(q.latex)) for q in shown}
        assert len(pairs) == len({new for new, _ in pairs}), solution.problem.source


def test_a_symbol_changes_in_sentences_equations_and_figures():
    source = written(solved(WALL, symbol={"k": r"\kappa", "x": "zeta"}), "tex").partition(r"\begin{document}")[2]
    figures = "".join(re.findall(r"\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", source, re.DOTALL))
    assert r"\kappa_{2}" in figures and r"\frac{L_{1}}{\kappa_{1}}" in source and r"\partial\zeta" in source
    assert not re.search(r"(?<![A-Za-z\\])(k_|d?x\b(?!=1pt))", source)


def test_a_letter_carries_its_family_and_a_subscripted_symbol_does_not():
    assert symbols(PIN, symbol={"h": "α"})["h_tip"] == r"\alpha_{\mathrm{tip}}"
    found = symbols(PIN, symbol={"T": "T_x", "T_b": "T_wall"})
    assert (found["T_inf"], found["T_b"]) == (r"T_{\infty}", r"T_{\mathrm{wall}}")


def test_symbols_of_parts():
    parts = {"a": WALL, "b": {"like": "a", "given": {"k_2": "2 W/(m K)"}, "find": ["q"]}}
    found = symbols({"part": parts}, symbol={"q": r"\phi", "b": {"k_2": r"\kappa"}})
    assert (found["a.q"], found["a.k_2"], found["b.k_2"]) == (r"\phi_{a}", "k_{2,a}", r"\kappa")


def test_a_textbooks_symbol_gives_way_to_ones_own():
    found = symbols(PIN, notation="mikheev", symbol={"m": r"\alpha"})
    assert (found["m"], found["h"], found["k"]) == (r"\alpha", "h", r"\lambda")


def test_two_symbols_may_be_swapped():
    found = symbols(PIN, symbol={"k": "h", "h": "k"})
    assert (found["k"], found["h"]) == ("h", "k")


def test_json_keeps_the_models_names():
    result = json.loads(written(solved(PIN, notation="mikheev"), "json"))["results"]["Q"]
    assert r"\lambda" in result["latex"] and "lambda" not in result["expression"]


@pytest.mark.parametrize("format", ["text", "json"])
@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"k": "h"}, r"h \(heat transfer coefficient\) and k \(thermal conductivity\) would both be written h"),
        ({"k": r"\mu", "L": "μ"}, "would both be written μ"),
        ({"k": r"\input{x}"}, "symbol.k: .*input is not allowed"),
        ({"k": "a+b"}, "not one symbol"),
        ({"k": 3}, "not a symbol"),
        ({"T_inff": "U"}, "Did you mean T_inf"),
        ("lambda", "must be a table"),
    ],
)
def test_bad_symbols_are_refused(table, message, format):
    with pytest.raises(ProblemError, match=message):
        written(solved(PIN, symbol=table), format)


@pytest.mark.parametrize(
    ("sentence", "names"),
    [
        ("temperature at x, after a time t.", "xt"),
        ("in the x-direction", "x"),
        ("a length of 2 m, in m or W/(m K)", ""),
        ("the body's shape in part b, i.e. e.g. a cube", ""),
    ],
)
def test_names_in_a_sentence(sentence, names):
    found = with_symbols((sentence,), {name: Quantity(name) for name in "xtmsabieg"})
    assert "".join(span.name for span in found if isinstance(span, Quantity)) == names
    assert "".join(map(str, found)) == sentence


def test_a_starred_coordinate_is_braced_under_a_second_derivative():
    assert r"\frac{d^{2}T}{d{x^{*}}^{2}}" in hs.solve("fin", symbol={"x": "x^*"}).render("tex")
