"""The page and the route of a worked example, and its comments. Expected values are worked by hand."""

import math
import re

import pytest
from catalogue_support import EXAMPLES
from handout_support import PIN, example_in, html_text, pdf_text, solved, solved_example, word_text, written
from hypothesis import given, settings
from hypothesis import strategies as st

from heatsteps.render.document.blocks import Display, Heading, is_schematic
from heatsteps.render.document.handout import handout
from heatsteps.render.options import HandoutOptions
from heatsteps.solver.sensitivity import sensitivities
from heatsteps.symbolic.parse.parser import parse_expression
from heatsteps.symbolic.tree.expression import Add, Div, Neg, wrap

SPHERE = {
    "model": "conduction",
    "geometry": "sphere",
    "outer": "convection",
    "statement": "A lagged sphere holds liquid oxygen.",
    "given": {
        "r_1": "0.30 m",
        "r_2": "0.34 m",
        "k": "0.002 W/(m K)",
        "h_out": "15 W/(m2 K)",
        "T_1": "90 K",
        "T_inf_out": "295 K",
    },
    "find": ["Q"],
}
WALL = {"model": "conduction", "given": {"L": "0.2 m", "k": "0.7 W/(m K)", "T_1": "20 °C", "T_2": "-5 °C"}}


def example(name):
    return solved_example(next(path for path in EXAMPLES if path.stem == name))


def words(solution, **options):
    return " ".join(written(solution, "text", **options).split())


def test_a_worked_example_takes_one_page_and_says_its_answer_once(poppler):
    text = pdf_text(poppler, written(solved(SPHERE), "pdf", detail="brief"))
    assert text.count("\f") == 1
    assert text.count("13.10") == 1  # 205/(15.60 + 0.04589)


@pytest.mark.parametrize("detail", ["brief", "normal"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_answer_is_boxed_or_gathered(path, detail):
    solution = solved_example(path)
    blocks = handout(solution, HandoutOptions(detail), drawn=()).blocks
    boxed = {block.sides[0].name for block in blocks if isinstance(block, Display) and block.boxed and not block.number}
    gathered = any(isinstance(block, Heading) and block.spans == ("Answer",) for block in blocks)
    assert gathered or not solution.problem.givens or len(boxed) == len(solution.answers)


def test_a_correlation_keeps_its_mark_in_the_line_that_uses_it():
    blocks = handout(example("convection-roof-in-wind"), HandoutOptions("brief"), drawn=()).blocks
    assert [b.status for b in blocks if isinstance(b, Display) and str(b.sides[0]) == "Nu"] == ["empirical"]


def test_a_fin_works_out_its_groups_once():
    text = words(example("fin-pin-convecting-tip"), detail="brief")
    assert text.count("m*L = 20*0.05 = 1") == text.count("h/(k*m) = 100/(200*20) = 0.025") == 1
    assert "sinh(1) + 0.025*cosh(1)" in text


def test_a_lumped_body_is_tested_before_the_model_is_used():
    numbers = words(example("lumped-quenched-ball")).partition("Numbers")[2]
    assert numbers.index("Bi = h*L_c/k") < numbers.index("the lumped model holds") < numbers.index("tau =")
    assert numbers.count("the lumped model holds") == 1


def test_a_lumped_body_needs_only_its_diffusivity():
    known = {
        "d": "6 mm",
        "k": "10 W/(m K)",
        "alpha": "5e-6 m2/s",
        "h": "50 W/(m2 K)",
        "T_i": "200 °C",
        "T_inf": "20 °C",
    }
    text = words(
        solved({"model": "lumped", "shape": "sphere", "given": known | {"t": "40 s"}, "find": ["T"]}), detail="brief"
    )
    assert "= 40.00 s" in text and "= 86.22 °C" in text  # τ = k (d/6)/(α h), and T = 20 + 180/e
    assert "cancel" not in text


def test_a_what_if_shows_what_changed():
    text = words(example("parts-equal-loss"), detail="brief")
    assert "Part new keeps L_1, k_1, T_1 and T_3 from part old." in text
    assert text.count("0.015/0.5") == 1 and "As before, new.R_area_1 = 0.03000" in text
    assert "new.k_2 = 0.026" in text
    assert sum(map(is_schematic, handout(example("parts-equal-loss")).blocks)) == 1


def test_the_nomenclature_lists_what_the_page_has_not_explained():
    normal, full = (words(solved(PIN), detail=detail).partition("Nomenclature")[2] for detail in ("normal", "full"))
    assert "Thermal conductivity" in full and "conductivity" not in normal
    assert "heat conducted along the fin" in normal


def test_counts_of_proofs_are_for_full_detail():
    assert "proved by algebra" in words(solved(PIN), detail="full")
    assert "proved by algebra" not in words(solved(PIN))


def test_comments_are_computed():
    comments = words(solved(SPHERE)).partition("Comments")[2]
    assert "Q is negative" in comments
    assert "is 99.7 % of" in comments  # 15.60/15.65


def test_there_is_no_comment_with_nothing_to_say():
    assert "Comments" not in words(solved(WALL, find=["q"]))


def test_the_leading_given_of_a_lagged_pipe():
    # The lagging is 1.687 of 1.861 m K/W, and its resistance goes as 1/k.
    assert "k_2 matters most: 1 % more of it raises q_l by about 0.91 %" in words(example("conduction-lagged-pipe"))


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.floats(0.2, 5), st.floats(0.2, 5))
def test_sensitivities_through_a_root_and_a_loop(a, b):
    table = {"equations": ["x*exp(x) = a", "y + z = b*x", "y - z = x"], "given": {"a": a, "b": b}, "find": ["y"]}
    state = solved(table).states[0][0]
    x = state.values["x"]
    by_hand = {"a": a * (b + 1) / 2 / ((1 + x) * math.exp(x)), "b": b * x / 2}
    assert sensitivities(state, "y", "ab") == pytest.approx(by_hand, rel=1e-4)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_tex_leaks(path, poppler):
    texts = {
        "text": written(solved_example(path), "text"),
        "brief": written(solved_example(path), "text", detail="brief"),
        "html": html_text(example_in(path, "html").decode()),
        "pdf": pdf_text(poppler, example_in(path, "pdf")),
        "docx": word_text(example_in(path, "docx")),
        "md": re.sub(r"\$\$.*?\$\$|\$.*?\$|\\[\\`*_\[\]<>#|~&]", "", example_in(path, "md").decode(), flags=re.DOTALL),
    }
    assert {
        name: found for name, text in texts.items() if (found := re.findall(r".{0,20}(?:\\|[_^]\{|\$).{0,9}", text))
    } == {}


def test_two_signs_never_meet_in_text():
    half = Div(Neg(wrap(5)), wrap(2))
    assert str(Neg(half)) == "-(-5/2)"
    assert str(Add((parse_expression("a"), Neg(half)))) == "a - (-5/2)"
