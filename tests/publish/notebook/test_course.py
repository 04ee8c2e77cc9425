"""The tutorials in notebooks/ are up to date, run, and say what is true. `make reference` writes them again."""

import re
from math import log, pi, sqrt, tanh

import ht
import pytest
from notebook_support import COURSE, edited, is_quiet, read, run, run_for_values, shown, tagged  # noqa: F401

import heatsteps as hs
from heatsteps.api import Solution
from heatsteps.publish.notebook.cells import to_node, written
from heatsteps.publish.notebook.course import index, tutorials
from heatsteps.publish.notebook.statement import statement_of

TUTORIALS = {tutorial.name[:2]: tutorial for tutorial in tutorials(COURSE)}
STALE = "The course is stale: run make reference."


def stored(tutorial, folder=""):
    return read((COURSE / folder / tutorial.name).read_text(encoding="utf-8"))


def printed(cell):
    """Without its pictures, whose last digits may differ from one machine to another."""
    texts = (output.get("text") or "".join(sorted(output.data.values())) for output in cell.get("outputs", ()))
    return re.sub(r"base64,[\w+/=]+", "", "".join(texts))


def sources(node):
    return [(cell.cell_type, cell.metadata, re.sub(r"base64,[\w+/=]+", "", cell.source)) for cell in node.cells]


def test_the_index_lists_every_notebook():
    assert (COURSE / "README.md").read_text(encoding="utf-8") == index(list(TUTORIALS.values())), STALE
    for folder in (COURSE, COURSE / "solutions"):
        assert sorted(path.name for path in folder.glob("*.ipynb")) == [each.name for each in TUTORIALS.values()]


@pytest.mark.parametrize("number", TUTORIALS)
def test_a_tutorial_is_not_stale(number):
    tutorial = TUTORIALS[number]
    assert (COURSE / tutorial.name).read_text(encoding="utf-8") == written(to_node(tutorial.cells(True))), STALE
    assert sources(stored(tutorial, "solutions")) == sources(to_node(tutorial.cells(False))), STALE


@pytest.mark.parametrize("number", TUTORIALS)
def test_a_tutorial_runs(number, run):  # noqa: F811
    """The student's version differs only in its slider and its exercises, which are run after the solution's."""
    tutorial = TUTORIALS[number]
    student, solution = stored(tutorial), stored(tutorial, "solutions")
    answered, own = tagged(solution, "exercise"), [*tagged(student, "explore"), *tagged(student, "exercise")]
    code = [[cell.source for cell in node.cells if cell.cell_type == "code"] for node in (student, solution)]
    assert code[0][: -len(own)] == code[1][: -len(own)]
    both = stored(tutorial, "solutions")
    both.cells += own
    if tagged(solution, "answers"):
        ran, values = run_for_values(run, both)
        assert values == {name: result.value for name, result in Solution(tutorial.solved).items()}
        assert "lines" not in shown(tagged(ran, "answers")[-1])  # no note that they differ from the model's
    else:
        ran = run(both)
    assert is_quiet(ran)
    verdicts = [shown(cell) for cell in tagged(ran, "exercise")]
    assert all("The claim holds." in verdict for verdict in verdicts[: len(answered)])
    assert all("Type your answer" in verdict for verdict in verdicts[len(answered) :])
    for fresh, kept in zip(ran.cells, solution.cells, strict=False):
        assert printed(fresh) == printed(kept), STALE


@pytest.mark.parametrize("number", [n for n, each in TUTORIALS.items() if "start" in str(each.source["exercise"])])
def test_an_answer_that_is_to_be_mended_is_wrong(number):
    tutorial = TUTORIALS[number]
    rod = {"model": "conduction", "geometry": "cylinder", "inner": "centre", "outer": "convection", "generation": 1}
    problem = statement_of(tutorial.solved).problem if "problem" in tutorial.source else rod
    for exercise in (exercise for exercise in tutorial.teaching.exercises if exercise.start):
        assert hs.verify(**problem | exercise.options, claims=exercise.start)[0].verdict == "fails"


def test_a_given_that_changes_the_regime_changes_the_correlation(run):  # noqa: F811
    """The cells hold the laminar correlation. Gnielinski's is from ht, with water's properties at 15 °C."""
    _, values = run_for_values(run, edited(stored(TUTORIALS["13"]), ('"50 kg/h"', '"300 kg/h"')))
    Re = 4 * 300 / 3600 / (pi * 0.012 * 1.1376e-3)
    Nu = ht.turbulent_Gnielinski(Re, 8.092, (0.79 * log(Re) - 1.64) ** -2)
    assert values["L"] == pytest.approx(300 / 3600 * 4188.5 * log(35 / 25) / (Nu * 0.5888 * pi), rel=1e-3)


def lagged_pipe(h_out):
    films = 1 / (1200 * 0.04) + 1 / (h_out * 0.085)
    return 2 * pi * 160 / (films + log(45 / 40) / 45 + log(85 / 45) / 0.06)


def current(h):
    r = 1.25e-3
    return pi * r**2 * sqrt(160 / (r**2 / (4 * 12) + r / (2 * h)) / 110e-8)


# For each experiment: an answer, its value by hand, and what the tutorial says of that over the value before.
MOLES = 0.75 / 18 / (96 * 3600)
OUTCOMES = {
    "02": ("T", 20, None),
    "03": ("q_l", lagged_pipe(22), 1.05),
    "04": ("I", current(1250), 0.73),
    "05": ("Q", sqrt(100 * pi * 0.005 * 200 * pi * 0.005**2 / 4) * 75 * tanh(1), 0.986),
    "08": ("t", 2 * 7830 * 475 * 0.002 / 450 * log(790 / 100), 2),
    "09": ("t", 0.028**2 / 1.45e-7 * log(2 * 82 / 15) / pi**2 / 60, 0.96),
    "12": ("T_s_out", 55 + 6000 * 0.008 / (6 * 0.62), None),
    "13": ("L", 50 / 3600 * 4188.5 * log(35 / 25) / (3.66 * 0.5888 * pi), 1.84),
    "15": ("L_tube", 14175 * (1 / 420 + 1 / 2600) * log(63.741 / 47) / (63.741 - 47) / (pi * 0.022), 0.93),
    "16": ("D", 1e4 * MOLES / 2 * 8.31446 * 303.15 * 0.12 / (pi * 1e-4 * 1e5 * -log(1 - 0.0425 / 2)), 1.01),
}


@pytest.mark.parametrize("number", [number for number, each in TUTORIALS.items() if each.teaching.experiment])
def test_an_experiment_comes_out_as_the_tutorial_says(number, run):  # noqa: F811
    tutorial, (name, value, ratio) = TUTORIALS[number], OUTCOMES[number]
    experiment = tutorial.teaching.experiment
    ran, values = run_for_values(run, edited(stored(tutorial), (experiment.old, experiment.new)))
    assert values[name] == pytest.approx(value, rel=2e-4)
    assert ratio is None or value / Solution(tutorial.solved)[name].value == pytest.approx(ratio, abs=0.006)
    assert "your lines alone" in shown(tagged(ran, "answers")[-1])
