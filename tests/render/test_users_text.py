"""Whatever a user types comes out as that same text, and is never run."""

import re
import warnings

import pytest
from handout_support import WALL, html_text, pdf_text, solved, typeset_tex, word_text, written

from heatsteps.render.writers.missing_letters import FontWarning

TEXTS = [
    "<script>alert(1)</script> &amp; <!--",
    r"\input{x} \end{document} ^^5c",
    '#read("x") @ref <label> // /* = + ]',
    '""" & % $ _ # ~ `a` *b* [c](d) |',
    "{{ 7 * 7 }} << 7 >> {% raw %} a--b",
]
LETTERS = "Стена печи, Wärme, Θερμότητα"


def problem(text):
    return solved(WALL, title=text, statement=text, course=text, author=text, date=text)


def count(text, within):
    return "".join(within.split()).count("".join(text.split()))


@pytest.mark.parametrize("text", [*TEXTS, LETTERS])
def test_text_stays_text(text, poppler):
    solution = problem(text)
    markdown = re.sub(r"\\(\W|_)", r"\1", written(solution, "md"))
    page, word = written(solution, "html"), word_text(written(solution, "docx"))
    assert page.count("<script") == 1
    assert [count(text, out) for out in (html_text(page), markdown, word, written(solution, "text"))] == [5] * 4
    assert count(text, pdf_text(poppler, written(solution, "pdf"), "-raw")) >= 5  # and in each page's footer


def test_markdown_has_no_live_markup():
    for line in written(problem(" ".join(TEXTS)), "md").splitlines()[:5]:
        assert not re.search(r"[<>*`\[\]$|]", re.sub(r"\\.", "", line))


def test_text_stays_text_under_pdflatex(pdflatex, poppler, tmp_path):
    log, pdf = typeset_tex(pdflatex, tmp_path, written(problem(" ".join([*TEXTS, LETTERS, "x" * 200])), "tex"))
    assert not re.search("Overfull .hbox|Missing character", log)
    printed = pdf_text(poppler, pdf, "-raw").replace("‘", "`")
    assert [count(text, printed) for text in TEXTS] == [5] * len(TEXTS)


def test_latex_keeps_other_letters_in_its_source():
    with warnings.catch_warnings(action="error"):
        assert LETTERS in written(problem(LETTERS), "tex")


def test_a_letter_that_pdflatex_lacks_is_warned_of(pdflatex, poppler, tmp_path):
    with pytest.warns(FontWarning, match=r"热 \(U\+70ED\)"):
        source = written(problem("热 wall"), "tex")
    assert "热 wall" in source
    assert "U+70ED" in pdf_text(poppler, typeset_tex(pdflatex, tmp_path, source)[1])


def test_a_letter_that_no_font_has_is_warned_of():
    with pytest.warns(FontWarning, match=r"lack \S \(U\+10FF00\)\. "):
        written(problem("Стена \U0010ff00"), "pdf")


def test_control_characters_reach_no_format():
    solution = problem("a\x1b[2J\x00\x07b")
    for format in ("text", "md", "tex", "html"):
        assert not re.search("[\x00-\x08\x1b]", written(solution, format))
    assert "[2J" in word_text(written(solution, "docx"))


def test_maths_in_a_statement_is_set_only_if_it_is_allowed():
    source = written(solved(WALL, statement=r"Take $\lambda_1 < 2$, not $\input{x}$; it costs $5 or $6."), "tex")
    assert r"\(\lambda_{1} < 2\)" in source
    assert r"\input{x}" not in source
    assert source.count(r"\char36") == 4
