"""Whatever a sweep says of a row, `solve` says too."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given as drawn
from hypothesis import settings
from hypothesis import strategies as st
from sweep_support import assert_as_solve, swept

from heatsteps import ProblemError
from heatsteps.problem.files import read_file
from heatsteps.problem.reader import load_problem, read_problem
from heatsteps.problem.varying import number_text
from heatsteps.solver.solve import solve_problem

EXAMPLES = sorted((Path(__file__).parents[3] / "examples").glob("*.toml"))
TABLES = {path: read_file(path)[0] for path in EXAMPLES}
NUMERICAL = [p for p, table in TABLES.items() if ("given" in table or "part" in table) and "symbols" not in table]
ROWS = 6

RATING = {
    "model": "exchanger",
    "given": {"c_hot": "2000 J/kgK", "c_cold": "4000 J/kgK", "T_hot_in": "100 °C", "T_cold_in": "20 °C"},
}
CABLE = {
    "model": "conduction", "geometry": "cylinder", "outer": "convection",
    "given": {"d_1": "4 mm", "k": "0.16 W/mK", "h_out": "14 W/m2K", "T_1": "70 °C", "T_inf_out": "25 °C"},
}  # fmt: skip


def around(problem, spread):
    """Each given's numbers, scattered about its own. The first row is the problem itself."""
    draw, found = np.random.default_rng(0), {}
    for given in problem.givens.values():
        factors = np.concatenate([[1], draw.uniform(1 - spread, 1, ROWS - 1)])
        number = problem.display.number(given.quantity, given.values[0], given.units[0])
        is_count = float(number).is_integer() and not given.units[0].parts
        found[given.label] = (np.full(ROWS, number) if is_count else number * factors, given.units[0].text)
    return found


def check_around(table, path):
    givens = around(read_problem(table, [], str(path)), 0.03)
    outcome = swept(table, givens, str(path))
    assert 0 not in outcome.reasons
    assert_as_solve(table, givens, outcome, [ROWS - 1, *outcome.reasons.rows[:1]], str(path))
    return outcome


def in_numbers(path):
    solved = solve_problem(load_problem(path))
    return solved if solved.problem.givens and all(answer.values for answer in solved.answers) else None


@pytest.mark.parametrize("path", NUMERICAL, ids=lambda path: path.stem)
def test_an_example_forward_and_inverse(path):
    table = TABLES[path]
    if (solved := in_numbers(path)) is None:
        with pytest.raises((ProblemError, AssertionError)):
            check_around(table, path)
        return
    problem, answer = solved.problem, solved.answers[0]
    outcome = check_around(table, path)
    assert outcome.singly - len(outcome.reasons) <= 2 or problem.data_files
    if "part" in table or problem.data_files or path.stem == "surface-measured-profile":  # its answer needs no given
        return
    value = number_text(problem.display.number(answer.quantity, answer.values[0][0], answer.unit), answer.unit.text)
    for given in list(problem.givens.values())[::-1]:
        others = {name: typed for name, typed in table["given"].items() if name != given.label}
        inverse = table | {"given": others | {answer.label: value}, "find": {given.label: given.units[0].text}}
        try:
            if not solve_problem(read_problem(inverse, [], str(path))).answers[0].values:
                continue
        except ProblemError:  # the answer doesn't fix this given
            continue
        check_around(inverse, path)
        return
    pytest.fail("no given can be found from the answer")


def check_all(table, givens):
    outcome = swept(table, givens)
    assert_as_solve(table, givens, outcome, range(outcome.count))
    return outcome


def test_none_one_and_two_thicknesses_about_the_critical_radius():
    """The bare cable loses 7.92 W/m, and at most 16.49 W/m can be lost."""
    outcome = check_all(CABLE | {"find": ["L"]}, {"q_l": ([12, 6, 7.95, 16.48, 16.51, 20, 14, -1], "W/m")})
    assert list(outcome.reasons) == [4, 5, 7]
    assert np.flatnonzero(~np.isnan(outcome.solutions[1]["L_1"])).tolist() == [0, 2, 3, 6]


@pytest.mark.parametrize("first", [1, 2, 3])
def test_equal_capacity_rates_and_their_neighbours(first):
    flows = [first, 2, 2 + 1e-13, 2 + 1e-9, 2 - 1e-6, 0.5, 7]
    table = RATING | {"find": ["Q", "LMTD"], "given": RATING["given"] | {"m_cold": "1 kg/s", "UA": "4000 W/K"}}
    assert check_all(table, {"m_hot": (flows, "kg/s")}).solutions[0]["Q"][1] == pytest.approx(0.5 * 4000 * 80)


@pytest.mark.parametrize("arrangement", ["counter", "parallel", "shell-and-tube"])
def test_outlets_that_cant_be_reached(arrangement):
    flows = {"m_hot": "1 kg/s", "m_cold": "1 kg/s"}
    table = RATING | {"arrangement": arrangement, "find": ["UA"], "given": RATING["given"] | flows}
    outcome = check_all(table, {"T_hot_out": ([70, 110, 100, 50, 41, 30, 20, 10], "°C")})
    assert {1, 7} <= set(outcome.reasons)


def test_each_regime_of_a_correlation_and_its_warnings():
    given = {"d": "20 mm", "T_in": "20 °C", "T_s": "70 °C"}
    table = {"model": "convection", "flow": "tube", "fluid": "water", "given": given, "find": ["h"]}
    outcome = check_all(table, {"m_dot": ([0.5, 0.002, 0.02, 0.045, 300, 0.5], "kg/s"), "L": ([2] * 5 + [0.05], "m")})
    assert 0 < len(outcome.warnings) < outcome.count


def test_lengths_on_both_sides_of_a_transition():
    given = {"u": "3 m/s", "T_s": "90 °C", "T_inf": "20 °C", "nu": "1.5e-5 m2/s", "k": "0.026 W/mK", "Pr": 0.7}
    table = {"model": "convection", "flow": "plate", "given": given, "find": ["L"]}
    outcome = check_all(table, {"h": ([4.8, 5.5, 30, 3.9, 6, 5], "W/m2K")})
    assert len(outcome.solutions) > 1 and outcome.singly <= 2


def test_rows_with_no_root_are_refused_without_the_solver():
    given = {"d": "5 mm", "k": "200 W/mK", "h": "20 W/m2K", "T_b": "100 °C", "T_inf": "20 °C"}
    table = {"model": "fin", "section": "circle", "tip": "adiabatic", "given": given, "find": ["L"]}
    outcome = check_all(table, {"Q": ([1, 2, 2.8, 2.82, 3, 50], "W")})  # an endless fin gives 2.81 W
    assert list(outcome.reasons) == [3, 4, 5] and outcome.singly == 1


def test_a_body_that_has_all_but_reached_its_surroundings():
    table = TABLES[next(path for path in EXAMPLES if path.stem == "lumped-radiating-plate")]
    assert not check_all(table, {"t": ([10, 1e4, 30], "min")}).reasons


def test_a_fin_at_the_temperature_of_its_fluid():
    table = TABLES[next(path for path in EXAMPLES if path.stem == "fin-annular-on-a-tube")]
    check_all(table, {"T_b": ([140, 25, 10], "°C"), "T_inf": ([25, 25, 25], "°C")})


def test_a_row_is_refused_for_a_value_that_is_not_asked_for():
    table = {"model": "conduction", "given": {"L": "0.1 m", "k": "1 W/mK", "T_1": "300 K", "A": "2 m2"}, "find": ["Q"]}
    assert list(check_all(table, {"q": ([100, 2999, 3001, -5000], "W/m2")}).reasons) == [2]  # T_2 = 300 - q/10


def test_a_warning_of_a_thick_body():
    given = {"d": "20 mm", "rho": "7800 kg/m3", "c": "460 J/kgK", "h": "300 W/m2K", "T_i": "500 °C", "T_inf": "20 °C"}
    table = {"model": "lumped", "shape": "sphere", "given": given | {"t": "30 s"}, "find": ["T"]}
    assert list(check_all(table, {"k": ([40, 11, 9, 1], "W/mK")}).warnings) == [2, 3]  # Bi = 1/k


def test_givens_that_agree_nearly_agree_and_conflict():
    table = {"model": "conduction", "given": {"L": "0.1 m", "T_1": "30 °C", "T_2": "20 °C", "A": "2 m2"}, "find": ["Q"]}
    outcome = check_all(table, {"k": ([1, 2, 3, 4, 5, 6], "W/mK"), "q": ([100, 200, 301, 440, 500, 603], "W/m2")})
    assert (list(outcome.warnings), list(outcome.reasons)) == ([2, 5], [3])


@pytest.mark.parametrize("first", [0, 0.3])
def test_a_view_factor_that_changes_the_derivation(first):
    path = next(path for path in EXAMPLES if path.stem == "enclosure-plates-in-a-room")
    check_all(TABLES[path], {"F_1_2": ([first, 0.5, 0, 1, 1.2], "")})


def test_a_custom_equation_whose_solution_changes_with_a_sign():
    table = {
        "model": "custom", "ode": "diff(T, x, 2) = q*(T - T_a)", "conditions": ["T(0) = T_b", "T(L) = T_a"],
        "given": {"T_a": "300 K", "T_b": "400 K", "L": "1 m", "x": "0.5 m"}, "find": ["T"],
    }  # fmt: skip
    found = check_all(table, {"q": ([4, 1, -1], "1/m2")}).solutions[0]["T"]
    assert found[1:] == pytest.approx([300 + 100 * np.sinh(0.5) / np.sinh(1), 300 + 100 * np.sin(0.5) / np.sin(1)])


def test_a_fin_so_long_that_cosh_overflows():
    given = {"d": "1 mm", "k": "15 W/mK", "h": "900 W/m2K", "T_b": "90 °C", "T_inf": "20 °C"}
    table = {"model": "fin", "section": "circle", "tip": "convection", "given": given, "find": ["Q", "eta"]}
    assert not check_all(table, {"L": ([0.01, 1e-9, 1, 3, 1e4], "m")}).reasons


@settings(max_examples=10)
@drawn(st.lists(st.tuples(*[st.sampled_from([0, -1, 1e-6, 0.03, 1, 25, 69.9, 70, 4e4])] * 3), min_size=1, max_size=5))
def test_any_mixture_of_rows(rows):
    columns = np.transpose([(0.2, 14, 40), *rows])
    givens = dict(zip(("k", "h_out", "T_2"), zip(columns, ("W/mK", "W/m2K", "°C"), strict=True), strict=True))
    check_all(CABLE | {"find": ["L", "q_l"]}, givens)
