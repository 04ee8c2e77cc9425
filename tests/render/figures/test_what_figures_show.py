"""A figure shows what its problem is about, in the text's own symbols and units."""

from pathlib import Path

import pytest

from heatsteps.derive.step import plain
from heatsteps.problem.reader import load_problem, read_problem
from heatsteps.render.figures import figures_of
from heatsteps.solver.solve import solve_problem

EXAMPLES = Path(__file__).parents[3] / "examples"


def drawn(model, **table):
    return figures_of(solve_problem(read_problem({"model": model, **table})), strict=True)


def example(name):
    return figures_of(solve_problem(load_problem(EXAMPLES / f"{name}.toml")), strict=True)


def labels(figure):
    return [text.lettering.text for text in figure.picture.texts]


def test_a_typical_contact_has_a_drop_that_can_be_seen():
    chart = drawn("conduction", layers=2, contact=[2])[-1].chart
    _, before, after, _ = (chart.scales[1].part(spot.point[1]) for spot in chart.spots)
    assert before - after > 0.1


@pytest.mark.parametrize(("contact", "hidden"), [("1e-5 m2 K/W", True), ("0.05 m2 K/W", False)])
def test_a_real_contact_is_drawn_as_it_is(contact, hidden):
    given = {"L_1": "0.1 m", "L_2": "0.1 m", "k_1": "1 W/mK", "k_2": "1 W/mK", "T_1": "100 °C", "T_3": "0 °C"}
    figure = drawn("conduction", layers=2, contact=[2], given=given | {"Rc_2": contact}, find=["q"])[-1]
    assert ("too small to see" in plain(figure.caption)) == hidden
    assert figure.chart.spots[1].point[1] == pytest.approx(50 if hidden else 60, abs=0.01)


def test_the_peak_is_marked_at_its_place():
    given = {"L": "100 mm", "k": "10 W/mK", "q_gen": "8e5 W/m3", "T_1": "20 °C", "T_2": "20 °C"}
    chart = drawn("conduction", generation=[1], given=given, find=["T_max"])[-1].chart
    assert [(rule.axis, rule.value) for rule in chart.rules] == [(1, pytest.approx(120)), (0, pytest.approx(50))]


def test_a_part_like_another_shares_its_sketch():
    sketches = [figure for figure in example("parts-equal-loss") if figure.place == "schematic"]
    assert [figure.part.name for figure in sketches] == ["old"]
    assert any("0.72" in label for label in labels(sketches[0]))


def test_a_product_solution_is_plotted_and_all_its_times_are_in_one_unit():
    figures = example("transient-short-billet")
    times = [label for figure in figures for label in labels(figure) if label.startswith("t")]
    assert len(times) > 8 and all("min" in label for label in times)
    (run,) = figures[-1].chart.traces[0].runs
    assert run[0][1] == pytest.approx(20, abs=0.01)  # heat has not reached the middle yet
    minutes, celsius = run[-1]
    fourier = 6e-6 * 60 * minutes / 0.1**2  # the first terms for Bi = 0.6
    theta = 1.1345 * 1.0814 * 2.718282 ** (-(1.0184**2 + 0.7051**2) * fourier)
    assert celsius == pytest.approx(1000 - 980 * theta, abs=0.1)


def test_the_isotherms_of_a_derivation_are_labelled_for_stated_edges():
    figure = drawn("rectangle")[-1]
    assert "T_top = 150 °C" in plain(figure.caption)
    assert {"50 °C", "100 °C", "140 °C"} <= set(labels(figure))


@pytest.mark.parametrize("geometry", ["plane", "cylinder"])
def test_the_figures_of_shields_use_the_symbols_of_their_derivation(geometry):
    solved = solve_problem(read_problem({"model": "shields", "geometry": geometry}))
    used = {q.latex for _, step in solved.derivation for q in step.equation.quantities}
    shown = {q.latex for figure in figures_of(solved, strict=True) for q in figure.symbols}
    assert len(shown) > 10 and shown <= used
