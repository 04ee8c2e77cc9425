"""What a plot shows, against formulas worked by hand."""

import math

import pytest
from figure_support import faults

from heatsteps.derive.step import plain
from heatsteps.problem.reader import read_problem
from heatsteps.render.figures import figures_of
from heatsteps.solver.solve import solve_problem

BALL = {"d": "20 mm", "rho": "8000 kg/m3", "c": "500 J/(kg K)", "T_i": "220 °C"}
WALL = {"L_1": "100 mm", "L_2": "50 mm", "k_1": "2 W/mK", "k_2": "0.5 W/mK", "T_1": "320 °C", "T_3": "20 °C"}
WIRE = {"r_1": "2 mm", "k": "0.2 W/mK", "h_out": "10 W/m2K", "T_1": "70 °C", "T_inf_out": "20 °C"}


def figures(model, rename=lambda expr: expr, **table):
    return figures_of(solve_problem(read_problem({"model": model, **table})), rename, strict=True)


def last_chart(model, **table):
    return [figure.chart for figure in figures(model, **table) if figure.chart][-1]


def points(chart):
    return [point for trace in chart.traces if trace.style == "auto" for run in trace.runs for point in run]


def labels(figure):
    return [text.lettering.text for text in figure.picture.texts]


def answers(chart):
    return [spot.point for spot in chart.spots if spot.is_answer]


def test_a_cooling_curve_holds_the_coefficient_that_was_found_from_one_of_its_points():
    given = BALL | {"T_inf": "20 °C", "t": "2 min", "T": "70 °C"}
    chart = last_chart("lumped", shape="sphere", given=given, find=["h"])
    assert [scale.title.text for scale in chart.scales] == ["t (min)", "T (°C)"]
    assert len(points(chart)) > 20
    for minutes, celsius in points(chart):
        assert celsius == pytest.approx(20 + 200 * 0.25 ** (minutes / 2))
    assert answers(chart) == [pytest.approx((2, 70))]


def test_a_radiating_body_is_plotted_by_finding_the_time_from_the_temperature():
    given = BALL | {"T_i": "1000 K", "T_sur": "0 K", "eps": 0.5, "t": "100 s"}
    chart = last_chart("lumped", shape="sphere", surface="radiation", given=given, find=["T"])
    rate = 3 * 0.5 * 5.670374419e-8 / (8000 * 500 * 0.02 / 6)
    assert max(points(chart))[0] > 100
    for seconds, kelvin in points(chart):
        assert kelvin == pytest.approx((1000**-3 + rate * seconds) ** (-1 / 3))


def test_an_equation_about_the_probe_does_not_bend_the_profile():
    chart = last_chart("conduction", layers=2, given=WALL, equations=["T = (T_1 + T_3)/2"], find={"x": "mm"})
    for millimetres, celsius in points(chart):  # q = 2000 W/m2: 2 K for each 2 mm, and then 4 K for each mm
        assert celsius == pytest.approx(320 - millimetres if millimetres <= 100 else 220 - 4 * (millimetres - 100))
    assert answers(chart) == [pytest.approx((112.5, 170))]


def test_a_profile_with_a_varying_conductivity_stays_on_the_physical_root():
    k = {"formula": "1 + 0.01*T", "unit": "W/(m K)", "T": "°C"}
    chart = last_chart("conduction", given={"k": k, "L": "1 m", "T_1": "200 °C", "T_2": "0 °C"}, find=["q"])
    for metres, celsius in points(chart):
        assert celsius + 0.005 * celsius**2 == pytest.approx(400 * (1 - metres), abs=1e-5)
        assert celsius > -1e-6


def test_each_row_is_marked_if_it_lies_on_the_curve():
    along = last_chart("conduction", layers=2, given=WALL | {"x": ["20 mm", "125 mm"]}, find=["T"])
    assert answers(along) == [pytest.approx((20, 300)), pytest.approx((125, 120))]
    other_walls = WALL | {"x": "20 mm", "T_1": ["320 °C", "100 °C"]}
    assert answers(last_chart("conduction", layers=2, given=other_walls, find=["T"])) == [pytest.approx((20, 300))]


def test_both_thicknesses_that_give_one_loss_are_marked_either_side_of_the_peak():
    table = {"geometry": "cylinder", "outer": "convection", "given": WIRE | {"q_l": "17 W/m"}, "find": {"r_2": "mm"}}
    chart = last_chart("conduction", **table)
    for radius, loss in points(chart):
        assert loss == pytest.approx(2 * math.pi * 50 / (math.log(radius / 2) / 0.2 + 1000 / (10 * radius)))
    thin, thick = answers(chart)
    assert thin[0] < chart.rules[0].value == pytest.approx(20) and thick[0] > 20


def test_an_axis_has_numbers_only_if_the_givens_fix_them():
    symbolic = figures("lumped")[-1]
    assert [scale.numbered for scale in symbolic.chart.scales] == [False, False]
    assert "typical values" in plain(symbolic.caption)
    assert not any(letter.isdigit() for label in labels(symbolic) for letter in label)
    sizes = {name: WIRE[name] for name in ("r_1", "k", "h_out")}
    chart = last_chart("conduction", geometry="cylinder", outer="convection", given=sizes, find=["r_crit"])
    assert [scale.numbered for scale in chart.scales] == [True, False]


def test_a_size_that_cancels_leaves_the_axes_numbered():
    given = {"L": "4 mm", "rho": "8000 kg/m3", "c": "500 J/(kg K)", "h": "80 W/m2K", "T_i": "120 °C", "T_inf": "20 °C"}
    chart = last_chart("lumped", shape="plate", given=given, find=["tau"])
    assert all(scale.numbered for scale in chart.scales) and not answers(chart)
    assert max(points(chart)) == pytest.approx((400, 20 + 100 * math.exp(-4)))


def test_axes_are_in_the_users_units():
    given = {"L": "6 in", "k": "0.5 Btu/(h ft °F)", "T_1": "212 °F", "T_2": "32 °F"}
    chart = last_chart("conduction", given=given, find=["q"])
    assert [scale.title.text for scale in chart.scales] == ["x (in)", "T (°F)"]
    assert (min(points(chart)), max(points(chart))) == (pytest.approx((0, 212), abs=1e-6), pytest.approx((6, 32)))


def test_the_users_own_equation_is_plotted_until_it_settles():
    table = {"ode": "diff(T, x, 2) = m^2*(T - T_inf)", "conditions": ["T(0) = T_b", "T(oo) = T_inf"]}
    chart = last_chart("custom", **table, given={"m": "4 1/m", "T_b": "400 K", "T_inf": "300 K", "x": "0.1 m"})
    assert 2.5 < 4 * max(points(chart))[0] < 8
    for metres, kelvin in points(chart):
        assert kelvin == pytest.approx(300 + 100 * math.exp(-4 * metres))


def test_a_schematic_shows_the_givens_and_no_answer():
    schematic = figures("conduction", layers=2, given=WALL, find=["T_2", "q"])[0]
    stated = [label for label in labels(schematic) if "=" in label]
    assert schematic.place == "schematic" and len(stated) == len(WALL)
    assert not any("220" in label or "2000" in label for label in [*labels(schematic), schematic.alt])


def test_notation_reaches_every_label():
    def rename(expr):
        return expr.replace({q: q.but(symbol=q.latex.replace("k", r"\lambda ")) for q in expr.quantities})

    for figure in figures("conduction", rename, layers=2, given=WALL, find=["q"]):
        assert any("λ" in label for label in labels(figure)) and not any("k" in label for label in labels(figure))


@pytest.mark.parametrize("geometry", ["plane", "cylinder"])
def test_many_layers_are_elided(geometry):
    given = {f"{name}_{i}": value for i in range(1, 31) for name, value in (("L", "1 cm"), ("k", f"{i} W/mK"))}
    given |= {"T_1": "100 °C", "T_31": "0 °C"} | ({"r_1": "1 cm"} if geometry == "cylinder" else {})
    found = figures("conduction", geometry=geometry, layers=30, given=given, find=["T_2"])
    assert len(found) == 3
    for figure in found:
        assert not faults(figure.picture) and len(labels(figure)) < 25 and figure.width < 440


def test_a_correlation_with_no_givens_is_drawn_to_scale_for_a_gas_and_only_where_it_holds():
    chart = last_chart("convection", flow="sphere")
    assert all(scale.numbered for scale in chart.scales)
    assert max(Re for Re, _ in points(chart)) == pytest.approx(7.6e4)
    for Re, Nu in points(chart):
        assert Nu == pytest.approx(2 + (0.4 * Re**0.5 + 0.06 * Re ** (2 / 3)) * 0.7**0.4)


def test_a_view_factor_with_no_givens_is_charted_in_ratios():
    chart = last_chart("view-factor", configuration="element-to-disc")
    assert [(scale.title.text, scale.numbered) for scale in chart.scales][0] == ("L/d", True)
    for ratio, share in points(chart):
        assert share == pytest.approx(1 / (4 * ratio**2 + 1))


@pytest.mark.parametrize(("arrangement", "smaller"), [("cross-hot-mixed", "mixed"), ("cross-cold-mixed", "unmixed")])
def test_a_crossflow_chart_says_which_of_its_two_relations_it_shows(arrangement, smaller):
    figure = figures("exchanger", arrangement=arrangement)[-1]
    assert f"the {smaller} stream" in plain(figure.caption)
    NTU, shown = next(trace for trace in figure.chart.traces if trace.label.text.endswith("0.5")).runs[0][-1]
    by_hand = {
        "mixed": 1 - math.exp(-2 * (1 - math.exp(-NTU / 2))),
        "unmixed": 2 * (1 - math.exp(-(1 - math.exp(-NTU)) / 2)),
    }
    assert shown == pytest.approx(by_hand[smaller])
