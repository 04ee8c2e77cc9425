"""Detail, blanks, headings and templates: as flags, as keys of a file and as keywords."""

import datetime
import re
import sys

import pytest
from handout_support import PIN, PIN_HEAT, WALL, html_text, pdf_text, solved, word_part, word_text, written

import heatsteps as hs
from heatsteps.cli import main
from heatsteps.derive import Derivation
from heatsteps.render.document.blocks import Display, Fold
from heatsteps.render.document.handout import handout
from heatsteps.render.fonts import embedding as fonts
from heatsteps.render.options import HandoutOptions
from heatsteps.symbolic.tree.quantity import quantity

COMMAND = [
    "derive",
    "fin",
    "section=circle",
    "tip=convection",
    *(f"{k}={v}" for k, v in PIN["given"].items()),
    "--find",
    "Q",
]


@pytest.fixture(scope="module")
def pin():
    return solved(PIN, statement="A pin stands on a wall.")


def everywhere(solution, poppler, **options):
    """All that each format holds, seen or unseen."""
    texts = {format: written(solution, format, **options) for format in ("text", "md", "tex")}
    texts["tex"] = re.sub(r"\([-\d.]+, ?[-\d.]+\)", "", texts["tex"])  # a figure's coordinates
    texts["html"] = re.sub(r' (?:d|transform)="[^"]*"', "", written(solution, "html", **options).partition("<body>")[2])
    texts["pdf"] = pdf_text(poppler, written(solution, "pdf", **options))
    return texts | {"docx": word_text(written(solution, "docx", **options))}


def test_each_detail_shows_more_than_the_last(pin):
    brief, normal, full = (handout(pin, HandoutOptions(detail), False).blocks for detail in ("brief", "normal", "full"))
    shown = [sum(isinstance(block, Display) for block in blocks) for blocks in (brief, normal, full)]
    assert shown[0] < shown[1] / 2
    assert shown[2] >= shown[1] + sum(len(block.displays) for block in normal if isinstance(block, Fold)) > shown[1]
    assert not any(isinstance(block, Fold) for block in (*brief, *full))


def test_brief_has_each_formula_once_where_it_is_used(pin):
    text = written(pin, "text", detail="brief")
    assert text.count("m = sqrt(h*P/(k*A_c))") == text.count(f"{PIN_HEAT} W") == 1
    assert "from (" not in text
    assert "C_1" not in text


def test_the_answer_and_the_heading_are_in_every_format(pin, poppler):
    for text in everywhere(
        pin, poppler, course="ME 302", author="Thermal group", date=datetime.date(2026, 3, 9)
    ).values():
        assert all(piece in text for piece in (PIN_HEAT, "ME 302", "Thermal group", "2026-03-09"))


def test_blanks_hide_the_results_and_keep_the_way_there(pin, poppler):
    for text in everywhere(pin, poppler, blanks=True).values():
        assert PIN_HEAT not in text and "Boundary conditions" in text
    text = written(pin, "text", blanks=True)
    assert "theta = ____" in text and "Q = ____" in text
    assert "sinh" not in text.partition("Heat rate\n")[2].partition("> Q =")[2]


def test_the_question_alone(pin, poppler):
    for text in everywhere(pin, poppler, question_only=True).values():
        assert "A pin stands on a wall." in text and "200" in text and "Find" in text
        assert PIN_HEAT not in text and "Derivation" not in text


def test_a_flag_overrides_a_key_of_the_file(tmp_path, capsys):
    path = tmp_path / "wall.toml"
    path.write_text('model = "conduction"\ncourse = "ME 1"\nauthor = "The staff"\npaper = "letter"\ndate = 2026-03-09')
    assert main(["solve", str(path), "--format", "tex", "--course", "ME 2"]) == 0
    source = capsys.readouterr().out
    assert all(piece in source for piece in ("ME 2", "The staff", "letterpaper", "2026-03-09")) and "ME 1" not in source


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--detail", "ful"], "Did you mean full?"),
        (["--paper", "foolscap"], "a4, letter, a5"),
        (["--blanks", "--question-only"], "Choose one."),
        (["--question-only", "--format", "json"], "always holds the answers"),
        (["--fragment", "--format", "html"], "Only LaTeX"),
        (["--template", "no-such-folder"], "is not a folder"),
    ],
)
def test_bad_options_are_refused(flags, message, capsys):
    assert main([*COMMAND, *flags]) == 2
    assert message in capsys.readouterr().err


def test_keywords(tmp_path):
    solution = hs.solve(**PIN)
    assert PIN_HEAT not in solution.render("text", question_only=True)
    solution.save(tmp_path / "pin.docx", paper="letter")
    assert 'w:w="12240"' in word_part((tmp_path / "pin.docx").read_bytes())  # 8.5 in, in twentieths of a point
    with pytest.raises(hs.ProblemError, match="Did you mean blanks"):
        solution.render(blank=True)
    with pytest.raises(hs.ProblemError, match="Use save"):
        solution.render("pdf")


def test_saved_markdown_has_its_figures_beside_it(tmp_path):
    assert main(["derive", "conduction", "-o", str(tmp_path / "wall.md")]) == 0
    links = re.findall(r"!\[.+\]\((.+)\)", (tmp_path / "wall.md").read_text(encoding="utf-8"))
    assert links and all((tmp_path / link).read_bytes().startswith(b"<svg") for link in links)


def test_word_without_its_extra_gives_the_install_command(monkeypatch, tmp_path, capsys):
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    assert main([*COMMAND, "-o", str(tmp_path / "pin.docx")]) == 2
    assert "pip install 'heatsteps[word]'" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_font_warning_is_the_commands_own(tmp_path, capsys):
    assert main([*COMMAND, "--author", "热", "-o", str(tmp_path / "pin.tex")]) == 0
    assert capsys.readouterr().err.startswith("heatsteps: warning: pdflatex's fonts lack 热")


def test_templates_replace_or_extend_the_defaults(pin, poppler, tmp_path):
    (tmp_path / "handout.html").write_text(
        '{% extends "default/handout.html" %}{% block footer %}Own foot{% endblock %}'
    )
    (tmp_path / "handout.css").write_text("h1 { color: teal }")
    (tmp_path / "handout.typ").write_text('<% extends "default/handout.typ" %><% block footer %>Own foot<% endblock %>')
    (tmp_path / "handout.tex").write_text("Own foot << body >>")
    (tmp_path / "handout.md").write_text("{{ body }} Own foot")
    (tmp_path / "reference.docx").write_bytes(written(pin, "docx", paper="letter"))
    texts = everywhere(pin, poppler, template=tmp_path)
    assert all("Own foot" in texts[format] and PIN_HEAT in texts[format] for format in ("html", "pdf", "tex", "md"))
    assert "teal" in written(pin, "html", template=tmp_path)
    assert 'w:w="12240"' in word_part(written(pin, "docx", template=tmp_path))


@pytest.mark.parametrize(
    ("name", "text", "format", "message"),
    [
        ("page.html", "", "html", "holds no template"),
        ("handout.html", "\n{% if %}", "html", "handout.html.+line 2"),
        ("handout.html", "{{ logo }}", "html", "'logo' is undefined"),
        ("handout.md", "{{ options.__class__.__mro__ }}", "md", "unsafe"),
        ("handout.typ", "#no-such-function()", "pdf", "Typst can't set it"),
        ("reference.docx", "not a Word file", "docx", "pandoc can't use it"),
    ],
)
def test_a_faulty_template_is_named(pin, tmp_path, name, text, format, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(hs.ProblemError, match=message):
        written(pin, format, template=tmp_path)


def test_a_damaged_font_cache_is_made_again(monkeypatch, tmp_path):
    whole = fonts.embedded_fonts()
    monkeypatch.setattr(fonts, "BUILT", tmp_path / "absent")
    monkeypatch.setattr(fonts, "font_faces", lambda: whole)
    monkeypatch.setenv("HEATSTEPS_CACHE", str(tmp_path))
    (tmp_path / "fonts.css").write_text(whole[:5000])
    assert fonts.embedded_fonts.__wrapped__() == whole == (tmp_path / "fonts.css").read_text()


def own_derivation(symbol=""):
    voltage, current = quantity("V", "voltage", "V", symbol=symbol), quantity("I", "current", "A")
    resistance, power = quantity("R", "resistance", "Ω"), quantity("P", "power", "W")
    d = Derivation("Joule heating")
    d.section("Power")
    work = d.law(power.equals(voltage * current), "The charge falls through the voltage:")
    d.box(d.substitute(work, d.law(voltage.equals(current * resistance), "Ohm's law:")))
    return d


def test_a_derivation_of_ones_own(poppler, tmp_path):
    own = hs.Handout(own_derivation())
    assert re.search(r"> P = .*I.*R.* \(3\)", own.render())
    assert "P = ____" in own.render(blanks=True)
    assert "Ohm" not in own.render(detail="brief")
    assert "Resistance" in html_text(own.render("html"))
    own.save(tmp_path / "own.pdf", course="ME 302")
    assert "Joule heating" in pdf_text(poppler, (tmp_path / "own.pdf").read_bytes())


def test_a_symbol_of_ones_own_passes_the_same_list():
    with pytest.raises(hs.ProblemError, match="input is not allowed"):
        hs.Handout(own_derivation(r"\input{x}")).render("tex")


def test_a_question_lists_every_value_of_a_long_list():
    solution = solved(PIN, given=PIN["given"] | {"L": [f"{length} mm" for length in range(41, 61)]})
    assert re.findall(r"(\d+)\s+mm", written(solution, "text", question_only=True))[1:] == list(map(str, range(41, 61)))


def test_the_table_of_givens():
    formula = {"formula": "0.8 + 0.001*T", "unit": "W/(m K)", "T": "°C"}
    text = written(
        solved(WALL, given=WALL["given"] | {"k_1": formula, "k_2": "brick", "L_2": "10 cm"}), "text", detail="full"
    )
    rows = [re.split(" {2,}", line.strip()) for line in text.partition("Find")[0].splitlines()]
    values = {row[1]: row[2] for row in rows if len(row) == 3}
    assert values["L_2"] == "10 cm = 0.1 m" and values["L_1"] == "0.2 m"
    assert values["k_2"].startswith("0.72 W/(m K), brick")
    assert list(values)[2] == "k_1" and values["k_1"].startswith("0.8 + 0.001*T, in W/(m K), with T in")


def test_many_questions_that_differ_in_their_index_are_asked_once():
    given = {"T_1": "80 °C", "T_9": "0 °C"} | {
        f"{n}_{i}": v for i in range(1, 9) for n, v in (("L", "1 m"), ("k", "1 W/mK"))
    }
    sheet = hs.solve("conduction", layers=8, given=given, find=["q", *(f"T_{i}" for i in range(2, 9))])
    asked = sheet.render("txt", question_only=True).partition("Find")[2]
    assert "the temperature of face i, in °C, for i = 2, 3, 4, 5, 6, 7, 8." in asked
    assert "the heat flux" in asked
