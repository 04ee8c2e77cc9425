"""A notebook of any problem runs in a real kernel, and follows the student's edits."""

import ast
import json
import os
import subprocess
import sys
import tomllib
from math import cosh, pi, sinh, sqrt, tanh

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from notebook_support import EXAMPLES, edited, is_quiet, read, run, run_for_values, shown, tagged  # noqa: F401

import heatsteps as hs
from heatsteps.cli import main
from heatsteps.models.catalogue import SUMMARIES
from heatsteps.publish.notebook.cells import code, to_node
from heatsteps.publish.notebook.code import comment, literal

# ruff: noqa: F811

PIN = EXAMPLES / "fin-pin-convecting-tip.toml"
CHOSEN = {  # where a model's first example is slow, or a tutorial already
    "convection": "convection-roof-in-wind",
    "fin": "fin-annular-on-a-tube",
    "laminar-flow": "laminar-flow-bearing",
    "lumped": "lumped-radiating-plate",
    "transient": "transient-quenched-shaft",
    "parts": "parts-equal-loss",
}
TIP = "Eq(-k*T.diff(x).subs(x, L), h*(T.subs(x, L) - T_inf))"
M = sqrt(100 * pi * 0.005 * 200 * pi * 0.005**2 / 4)  # √(hPkA) of the pin, whose m is 20/m and h/mk 0.025


@pytest.fixture(scope="module")
def pin():
    return read(hs.load(PIN).solve().render("ipynb"))


def code_of(node):
    return "\n".join(cell.source for cell in node.cells if cell.cell_type == "code")


@pytest.mark.parametrize("model", [*SUMMARIES, "parts"])
def test_a_notebook_of_each_model_ends_with_the_numbers_of_solve(model, run, tmp_path, capsys):
    path = min(EXAMPLES.glob(f"{CHOSEN.get(model, model)}*.toml"))
    assert tomllib.loads(path.read_text(encoding="utf-8")).get("model", "parts") == model
    assert main(["solve", str(path), "-o", str(tmp_path / "it.ipynb")]) == 0
    node = read((tmp_path / "it.ipynb").read_text(encoding="utf-8"))
    capsys.readouterr()
    assert main(["solve", str(path), "--format", "json"]) == 0
    results = json.loads(capsys.readouterr().out)["results"]
    if tagged(node, "answers"):
        ran, values = run_for_values(run, node)
        expected = {name: result["value"] for name, result in results.items() if "value" in result}
        assert values == expected or not expected
        assert "lines" not in shown(tagged(ran, "answers")[-1])  # no note that they differ from the model's
    else:
        assert not any("value" in result for result in results.values())
        ran = run(node)
    assert is_quiet(ran) and tagged(ran, "stage") and tagged(ran, "exercise")
    assert all("The claim holds." in shown(cell) for cell in tagged(ran, "exercise"))
    imports = (found for found in ast.walk(ast.parse(code_of(node))) if isinstance(found, ast.ImportFrom))
    assert {found.module for found in imports} <= {"sympy", "heatsteps.derive"}


def test_a_derivation_gives_formulas_and_then_typical_numbers(run):
    ran, values = run_for_values(run, read(hs.solve("conduction", geometry="sphere", find=["Q"]).render("ipynb")))
    typical = ast.literal_eval(ast.parse(tagged(ran, "givens")[0].source).body[0].value)
    r_1, r_2, k, T_1, T_2 = (float(typical[name].split()[0]) for name in ("r_1", "r_2", "k_1", "T_1", "T_2"))
    assert values["Q"] == pytest.approx(4 * pi * k * (T_1 - T_2) / (1 / r_1 - 1 / r_2))
    assert r"\pi" in shown(tagged(ran, "formulas")[0])


@pytest.mark.parametrize(
    "table",
    [
        {"model": "convection", "flow": "plate", "find": ["Re"]}
        | {"given": {"u": "10 m/s", "L": "0.6 m", "nu": "1.8e-5 m2/s"}},  # four figures make a whole number
        {"model": "flow-equations", "equation": "continuity", "assume": ["steady", "two-dimensional"]},
        {"model": "exchanger", "find": ["A"]}  # its log mean is 0/0
        | {
            "given": {
                "C_hot": "1 kW/K",
                "C_cold": "1 kW/K",
                "T_hot_in": "90 °C",
                "T_hot_out": "50 °C",
                "T_cold_in": "20 °C",
                "U": "500 W/m2K",
            }
        },
    ],
    ids=lambda table: table["model"],
)
def test_the_answer_of_an_awkward_exercise_holds(table, run):
    ran = run(read(hs.solve(**table).render("ipynb")))
    assert tagged(ran, "exercise") and all("The claim holds." in shown(cell) for cell in tagged(ran, "exercise"))


def test_edited_givens_give_the_new_answer(pin, run):
    ran, values = run_for_values(run, edited(pin, ('"50 mm"', '"10 cm"'), ('"100 °C"', '"125 °C"')))
    assert values["Q"] == pytest.approx(M * 100 * (tanh(2) + 0.025) / (1 + 0.025 * tanh(2)))
    assert f"{values['Q']:.3f}" in shown(tagged(ran, "answers")[0])


def test_a_given_may_become_the_unknown(pin, run):
    heat = M * 75 * (tanh(2) + 0.025) / (1 + 0.025 * tanh(2))
    _, values = run_for_values(run, edited(pin, ('"L": "50 mm"', f'"Q": "{heat} W"'), ('{"Q": "W"', '{"L": "mm"')))
    assert values["L"] == pytest.approx(100)


@pytest.mark.parametrize(
    "condition, heat, excess, sign",
    [
        ("Eq(T.diff(x).subs(x, L), 0)", tanh(1), cosh(0.6) / cosh(1), r"\cosh"),
        ("Eq(T.subs(x, L), T_inf)", 1 / tanh(1), sinh(0.6) / sinh(1), r"\sinh"),
        ("Eq(T.subs(x, L), T_b)", tanh(0.5), cosh(0.1) / cosh(0.5), r"\cosh"),
    ],
)
def test_later_cells_follow_a_changed_tip(pin, run, condition, heat, excess, sign):
    ran, values = run_for_values(run, edited(pin, (TIP, condition)))
    assert values["Q"] == pytest.approx(M * 75 * heat)
    assert values["T"] == pytest.approx(25 + 75 * excess)
    (profile,) = (shown(cell).split("$$")[-2] for cell in tagged(ran, "stage") if "work.apply(" in cell.source)
    assert sign in profile and "k" not in profile  # h/mk has gone
    assert "your lines alone" in shown(tagged(ran, "answers")[0])


def test_a_new_quantity_may_join_a_condition(pin, run):
    own = 'Eq(-k*T.diff(x).subs(x, L), work.symbol("q_end", "W/m2"))'
    _, values = run_for_values(run, edited(pin, (TIP, own), ("solve(given,", 'solve(given | {"q_end": "9 kW/m2"},')))
    assert values["Q"] == pytest.approx(M * 75 * tanh(1) + 9000 * pi * 0.005**2 / 4 / cosh(1))


def test_an_unsound_edit_stops_at_its_cell(pin, run):
    node = edited(pin, (TIP, "Eq(-k*T.diff(x).subs(x, L), h)"))
    first = next(cell for cell in run(node, allow_errors=True).cells if "error" in str(cell.get("outputs")))
    assert "subs(x, L), h)" in first.source and "dimensionally unsound" in first.outputs[0].evalue


def test_a_matplotlib_plot_is_shown_once(run):
    start = f"import heatsteps as hs; solution = hs.load({str(PIN)!r}).solve()"
    ran = run(to_node([code(start), code("solution.plot()"), code("figure = solution.plot()"), code("figure")]))
    assert [[list(output.data).count("image/png") for output in cell.outputs] for cell in ran.cells[1:]] == [[1]] * 3


def test_the_slider_solves_again():
    slider, panel = hs.load(PIN).solve().explore("L").children
    slider.label = "100 mm"
    assert f"Q = {M * 75 * (tanh(2) + 0.025) / (1 + 0.025 * tanh(2)):.3f} W" in panel.value and "<img" in panel.value


def test_without_ipywidgets_there_is_a_family_of_curves(monkeypatch):
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    view = hs.load(PIN).solve().explore("h", ["50 W/m2K", "100 W/m2K", "400 W/m2K"])
    assert view._repr_markdown_().count("data:image/svg+xml") == 2
    assert all(f"h = {h} W" in repr(view) for h in (50, 100, 400))


def test_the_students_version_holds_no_answer(pin):
    student, question = (hs.load(PIN).solve().render("ipynb", **{key: True}) for key in ("blanks", "question_only"))
    answer = ast.parse(tagged(pin, "exercise")[0].source).body[-2].value.value
    assert answer.startswith("Q = ") and answer not in student and "4.55" not in question
    assert tagged(read(student), "stage") == tagged(pin, "stage") and not tagged(read(question), "stage")


def test_a_question_is_judged_as_it_is_typed(run):
    node = read(hs.load(PIN).solve().render("ipynb", question_only=True))
    for cell, answer in zip(tagged(node, "exercise"), ("Q = 4.55 [W]", "eta = 0.9"), strict=False):
        cell.source = cell.source.replace('answer = ""', f'answer = "{answer}"')
    right, wrong, blank = map(shown, tagged(run(node), "exercise"))
    assert "holds" in right and "fails" in wrong and "Type your answer" in blank


def test_the_same_input_gives_the_same_file(tmp_path):
    """In two processes that order their sets differently, of which the second finds the first's cache."""

    def written(seed):
        command = [sys.executable, "-c", "from heatsteps.cli import main; main()", "solve", PIN, "--format", "ipynb"]
        environment = os.environ | {"PYTHONHASHSEED": seed, "HEATSTEPS_CACHE": str(tmp_path)}
        return subprocess.run(command, env=environment, capture_output=True, check=True).stdout

    first = written("1")
    assert first == written("2")
    identities = [cell["id"] for cell in json.loads(first)["cells"]]
    assert len(set(identities)) == len(identities) > 30


@given(st.text([chr(point) for point in (*range(256), *range(0x2020, 0x2030), 0x1F525)]))
@example('"""\'\\\n\r\x85\u2028\U000e0001')
def test_text_cannot_leave_its_quotes_or_its_comment(text):
    assert ast.literal_eval(literal({text: [text]})) == {text: [text]}
    assert len(comment(text).splitlines()) == len(literal(text).splitlines()) == 1
    assert not ast.parse(comment(text)).body


def test_a_users_words_stay_out_of_the_code_and_the_markup():
    words = '"""\'); print(1) <b>bold</b> ![a](b)\n```python\n%time !ls'
    table = tomllib.loads(PIN.read_text(encoding="utf-8")) | {"title": words, "statement": words}
    node = read(hs.solve(**table).render("ipynb", course=words, author=words))
    assert "print" not in code_of(node)
    opening = "\n".join(cell.source for cell in node.cells[:2])
    assert opening.count("print(1)") == 4 and not any(mark in opening for mark in ("<b>", "![a]", "```"))


def test_a_users_names_shadow_nothing(run):
    """Each is also a name of Python's, of sympy's or of the notebook's own."""
    node = hs.solve(
        "custom",
        ode="diff(T, x, 2) + work*print/(lambda*Eq*given) = 0",
        conditions=["T(0) = T_1", "T(eq1) = T_1"],
        given={"work": "8 W/m3", "print": 3, "lambda": "2 W/mK", "Eq": 2, "given": 3, "eq1": "2 m"}
        | {"T_1": "300 K", "x": "1 m"},
        find={"T": "K"},
    ).render("ipynb")
    assert run_for_values(run, read(node))[1] == {"T": pytest.approx(301)}
