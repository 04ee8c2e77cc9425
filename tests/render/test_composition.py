"""What a compositor would see to: brackets, bounds, the order of citations, and where a page may break."""

import re

import pytest
from catalogue_support import EXAMPLES
from handout_support import PIN, pdf_text, solved, solved_example, written

from heatsteps.publish.formats import write_document
from heatsteps.render.document.blocks import Display, Document, Heading, Paragraph
from heatsteps.render.document.handout import handout
from heatsteps.render.document.wording import with_parts_quoted
from heatsteps.render.options import HandoutOptions
from heatsteps.symbolic.print.latex import to_latex
from heatsteps.symbolic.tree.expression import Less, call, sqrt, wrap
from heatsteps.symbolic.tree.quantity import Quantity

a, b, d, x = map(Quantity, "abdx")


@pytest.mark.parametrize(
    ("expr", "latex"),
    [
        (a * (1 + b * (1 + x * (a + b))), r"a \left\{1 + b \left[1 + x (a + b)\right]\right\}"),
        (Less(wrap(100), x, True), r"x \ge 100"),
        (Less(a, x), "a < x"),
        (Less(Less(wrap(1), x, True), wrap(2)), r"1 \le x < 2"),
        (sqrt(a) * b, r"\sqrt{a}\,b"),
        (a * d * x, r"a d\,x"),
        ((a / b) ** x, "(a/b)^{x}"),
        (call("cos", x) * call("sin", x), r"\cos x \sin x"),
    ],
)
def test_maths_is_set_as_in_a_textbook(expr, latex):
    assert to_latex(expr) == latex


def test_a_list_of_equations_is_in_order_and_opens_no_sentence():
    text = " ".join(written(solved({"model": "transient"}), "text").split())
    lists = [list(map(int, found)) for found in re.findall(r"\((\d+)\), \((\d+)\) and \((\d+)\)", text)]
    assert lists and all(numbers == sorted(numbers) for numbers in lists)
    assert re.search(r"^Equation \(\d+\) satisfies", written(solved(PIN), "text"), re.MULTILINE)


def test_a_temperature_is_converted_only_where_the_working_needs_kelvins():
    text = written(
        solved({"model": "blackbody", "given": {"T": "500 °C"}, "find": {"E": "W/m2"}}), "text", detail="full"
    )
    assert "500 °C = 773.15 K" in text
    assert re.search(r"Temperature of the surface +K$", text, re.MULTILINE)
    assert "373.15" not in written(solved(PIN), "text")


def test_only_a_mention_of_a_part_is_quoted():
    spans = ("The old wall of part old. Parts old and new: in part a.",)
    expected = ("The old wall of part “old”. Parts “old” and “new”: in part a.",)
    assert with_parts_quoted(spans, ["old", "new", "a"]) == expected


def test_no_page_opens_in_the_middle_of_a_sentence(poppler):
    pair = [Display(("Apply it:",), (a, b / x)), Display(("so",), (x, b / a))]
    blocks = [block for count in range(60) for block in (*[Paragraph(("Text.",))] * (count % 4), *pair)]
    pages = pdf_text(poppler, write_document(Document(("T",), (Heading("H"), *blocks)), "pdf"), "-layout").split("\f")
    assert len(pages) > 6
    assert not [page for page in pages if page.split()[:1] == ["so"]]


def test_a_brief_series_comes_with_its_eigenvalues_and_coefficients():
    solution = solved_example(next(path for path in EXAMPLES if path.stem == "transient-quenched-shaft"))
    results = written(solution, "text", detail="brief").partition("Solution")[2].partition("Sum so far")[0]
    assert re.search(r"zeta_n.* = Bi", results) and "C_n = " in results
    assert results.index("Bi = ") < results.index("C_n = ")


def test_a_blank_has_more_room_for_a_fraction():
    lines = [block for block in handout(solved(PIN), HandoutOptions(blanks=True)).blocks if isinstance(block, Display)]
    rooms = {str(line.sides[0]): line.room for line in lines if line.blank}
    assert rooms["theta"] > rooms["m"] > rooms["theta_b"] == 0


def test_a_question_gives_a_formula_as_it_was_typed():
    solution = solved_example(next(path for path in EXAMPLES if path.stem == "conduction-kiln-wall"))
    assert "a_1" in written(solution, "text")
    assert "a_1" not in written(solution, "text", question_only=True)
