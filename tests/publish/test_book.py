"""The book, as a site and as one PDF."""

import re

import pytest
from catalogue_support import EXAMPLES
from handout_support import browse, past_margins, pdf_text, solved

from heatsteps.cli import main
from heatsteps.models.catalogue import SUMMARIES
from heatsteps.publish.book.entries import catalogue, chapter_of
from heatsteps.publish.book.formula_sheet import Sheet, formulas
from heatsteps.render.document.handout import handout
from heatsteps.render.options import PAPERS
from heatsteps.render.writers.layout import plain

SEARCHER = """<!DOCTYPE html><pre></pre><iframe src="site/index.html"></iframe><script>
onload = () => {
  const page = frames[0].document, search = page.getElementById("search");
  for (const words of ["", "TIME tau", "plain t_1", "nowhere"]) {
    search.value = words;
    search.dispatchEvent(new Event("input"));
    const shown = [...page.querySelectorAll("li:not([hidden]) a")];
    document.querySelector("pre").textContent += shown.map(link => link.text) + ";";
  }
};
</script>"""


@pytest.fixture
def files(tmp_path):
    """Both would take the index's own name."""
    texts = {"a": 'title = "Plain wall"\nmodel = "conduction"', "b": 'title = "Hot ball"\nmodel = "lumped"'}
    for folder, text in texts.items():
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "index.toml").write_text(f'course = "ME 302"\n{text}')
    return [str(tmp_path / folder / "index.toml") for folder in texts]


def test_the_site_is_whole_and_searchable(files, chromium, tmp_path, capsys):
    assert main(["book", *files, "-o", str(tmp_path / "site")]) == 0
    assert "[1/2] Plain wall\n[2/2] Hot ball\n" in capsys.readouterr().err
    pages = {path.name: path.read_text(encoding="utf-8") for path in (tmp_path / "site").iterdir()}
    assert len(pages) == 5
    assert {link for page in pages.values() for link in re.findall(r'href="(?!#|data:)([^"]+)"', page)} == set(pages)
    assert "<math" in pages["formulas.html"]
    (tmp_path / "searcher.html").write_text(SEARCHER)
    found = browse(chromium, tmp_path / "searcher.html", "--dump-dom").stdout
    assert "<pre>Plain wall,Hot ball;Hot ball;Plain wall;;</pre>" in found


def test_the_pdf_has_true_contents_and_a_formula_sheet(files, poppler, tmp_path):
    assert main(["book", *files, "-o", str(tmp_path / "book.pdf"), "--title", "Sheet 1", "--quiet"]) == 0
    pdf = (tmp_path / "book.pdf").read_bytes()
    pages = pdf_text(poppler, pdf, "-layout").split("\f")
    assert "Sheet 1" in pages[0] and "ME 302" in pages[0]
    contents = re.findall(r"^ *(?:Problem \d: )?(\w[\w ]+\w)[ .\u2060]+(\d+)$", pages[1], re.MULTILINE)[
        :-1
    ]  # the last is the footer
    assert [title for title, _ in contents] == ["Plain wall", "Hot ball", "Formula sheet"]
    assert all(title in pages[int(number) - 1][:200] for title, number in contents)
    assert re.search(r"p\. \d", pages[-2])
    assert not past_margins(poppler, pdf, PAPERS["a4"])


def test_a_book_of_questions_has_no_formulas(files, tmp_path):
    assert main(["book", *files, "-o", str(tmp_path / "site"), "--question-only"]) == 0
    assert not (tmp_path / "site" / "formulas.html").exists()


@pytest.mark.parametrize(
    ("extra", "output", "message"), [([], "book.tex", "one PDF file"), (["absent.toml"], "site", "absent.toml")]
)
def test_a_fault_leaves_nothing_behind(files, tmp_path, capsys, extra, output, message):
    assert main(["book", *files, *extra, "-o", str(tmp_path / output)]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / output).exists()


def test_the_catalogue_holds_every_model_and_example():
    items = catalogue()
    assert {item.chapter for item in items if item.kind == "Derivation"} == set(map(chapter_of, SUMMARIES))
    assert sorted(item.name for item in items if item.kind == "Example") == sorted(path.stem for path in EXAMPLES)


def sheet_of(table):
    solution = solved(table)
    lines = formulas(solution.problem, handout(solution, typeset=False), lambda spans: spans)
    return lines, {" = ".join(map(str, line.sides)): plain(line.lead) for line in lines}


def test_the_sheet_says_when_a_special_case_holds():
    _, labels = sheet_of({"model": "exchanger"})
    assert "where C_r = 1" in labels["NTU = effectiveness/(1 - effectiveness)"]


def test_the_sheet_cites_no_equation_by_its_number():
    _, labels = sheet_of({"model": "heat-equation", "assume": ["steady"]})
    assert list(labels.values()) == ["", "In a steady state nothing is stored:"]


def test_the_sheet_gives_a_definition_once_in_a_chapter():
    sheet, fins = Sheet(), [{"tip": "insulated"}, {"tip": "infinite"}, {"profile": "annular"}]
    entries = [sheet.new("Fins", sheet_of({"model": "fin", **fin})[0], True) for fin in fins]
    assert [[str(line.sides[0]) for line in lines].count("m") for lines in entries] == [1, 0, 1]
