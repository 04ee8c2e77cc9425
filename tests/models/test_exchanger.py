"""Exchangers against ht, numerical solutions and hand calculations."""

import itertools
import math
from functools import cache

import ht
import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_bvp

import heatsteps as hs
from heatsteps.problem.reader import read_problem
from heatsteps.solver.search.solutions import search
from heatsteps.solver.system import System

KINDS = {  # the options, and ht's name when the hot stream has the smaller capacity rate
    "counter": ({}, "counterflow"),
    "parallel": ({"arrangement": "parallel"}, "parallel"),
    "one-shell": ({"arrangement": "shell-and-tube"}, "S&T"),
    "three-shells": ({"arrangement": "shell-and-tube", "shells": 3}, "S&T"),
    "unmixed": ({"arrangement": "cross-unmixed"}, "crossflow"),
    "hot-mixed": ({"arrangement": "cross-hot-mixed"}, "crossflow, mixed Cmin"),
    "cold-mixed": ({"arrangement": "cross-cold-mixed"}, "crossflow, mixed Cmax"),
}
INLETS = {"T_hot_in": 400.0, "T_cold_in": 290.0}
TYPED = {"C_hot": "500 W/K", "C_cold": "600 W/K", "T_hot_in": "90 °C", "T_cold_in": "20 °C", "U": "400 W/m2K"}


@cache
def system(kind):
    return System(read_problem({"model": "exchanger", "given": TYPED, "find": ["Q"], **KINDS[kind][0]}))


def solutions(kind, givens, wanted):
    """In SI, without the written working."""
    return [state.values for state in search(system(kind), givens, wanted).states]


def rated(kind, hot, cold, units):
    givens = INLETS | {"C_hot": hot, "C_cold": cold, "U": 300.0, "A": units * min(hot, cold) / 300}
    return solutions(kind, givens, ["T_hot_out", "T_cold_out"])[0]


@pytest.mark.parametrize("hot_is_smaller", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_effectiveness_and_its_inverse_agree_with_ht(kind, hot_is_smaller):
    options, name = KINDS[kind]
    if not hot_is_smaller:
        name = name.replace("Cmin", "Cmax") if "Cmin" in name else name.replace("Cmax", "Cmin")
    for units, ratio in itertools.product((0.05, 0.7, 2.0, 6.0), (0.02, 0.4, 0.97)):
        expected = ht.effectiveness_from_NTU(units, ratio, name, n_shell_tube=options.get("shells"))
        hot, cold = (1000.0, 1000 / ratio)[:: 1 if hot_is_smaller else -1]
        assert rated(kind, hot, cold, units)["effectiveness"] == pytest.approx(expected, rel=1e-9)
        (sized,) = solutions(kind, {"C_hot": hot, "C_cold": cold, "effectiveness": expected}, ["NTU"])
        assert sized["NTU"] == pytest.approx(units, rel=1e-8)


@pytest.mark.parametrize("shells", [1, 2, 4])
@pytest.mark.parametrize("outlets", [(100, 85), (80, 60), (100, 75)])
def test_correction_factor_agrees_with_ht(shells, outlets):
    temperatures = {"T_hot_in": 160, "T_cold_in": 15, "T_hot_out": outlets[0], "T_cold_out": outlets[1]}
    typed = {name: f"{value} °C" for name, value in temperatures.items()}
    found = hs.solve("exchanger", arrangement="shell-and-tube", shells=shells, given=typed, find=["F"])
    assert found["F"].value == pytest.approx(ht.F_LMTD_Fakheri(160, outlets[0], 15, outlets[1], shells), rel=1e-9)


NEAR_LIMITS = [1.0, *(1 - 10.0**-n for n in (4, 7, 9, 11, 13, 15)), 1e-4, 1e-7]


@settings(max_examples=60)
@given(
    st.sampled_from(list(KINDS)), st.floats(0.05, 4), st.floats(0.01, 1) | st.sampled_from(NEAR_LIMITS), st.booleans()
)
def test_area_by_the_mean_difference_is_the_area_that_was_rated(kind, units, ratio, hot_is_smaller):
    hot, cold = (1000.0, 1000 / ratio)[:: 1 if hot_is_smaller else -1]
    rating = rated(kind, hot, cold, units)
    four = INLETS | {name: rating[name] for name in ("T_hot_out", "T_cold_out")}
    (mean,) = solutions(kind, four, ["LMTD", "F"])
    assert rating["Q"] / (300 * mean["F"] * mean["LMTD"]) == pytest.approx(rating["A"], rel=1e-8)


def reference(kind, units, ratio):
    """The published relations, at 60 digits."""
    N, C, exp = mpmath.mpf(units), mpmath.mpf(ratio), mpmath.exp
    if kind == "counter":
        return (1 - exp(-N * (1 - C))) / (1 - C * exp(-N * (1 - C)))
    if kind == "hot-mixed":
        return 1 - exp(-(1 - exp(-C * N)) / C)
    if kind == "cold-mixed":
        return (1 - exp(-C * (1 - exp(-N)))) / C
    root = mpmath.sqrt(1 + C**2)
    one = 2 / (1 + C + root * mpmath.coth(N / 3 * root / 2))
    ends = ((1 - one * C) / (1 - one)) ** 3
    return (ends - 1) / (ends - C)


@pytest.mark.parametrize("kind", ["counter", "three-shells", "hot-mixed", "cold-mixed"])
@pytest.mark.parametrize("ratio", [*NEAR_LIMITS, 1e-10, 1e-14, 0.0])
def test_no_digits_are_lost_near_the_limits(kind, ratio):
    with mpmath.workdps(60):
        expected = float(reference(kind, 1.7, mpmath.mpf(ratio) + mpmath.mpf(10) ** -25))
    which = {"ratio_R": 1 / ratio if ratio else 1e300} if "mixed" in kind and ratio else {"C_r": ratio}
    assert solutions(kind, which | {"NTU": 1.7}, ["effectiveness"])[0]["effectiveness"] == pytest.approx(
        expected, 1e-10
    )
    assert solutions(kind, which | {"effectiveness": expected}, ["NTU"])[0]["NTU"] == pytest.approx(1.7, 1e-9)


@pytest.mark.parametrize("gap", [0, 1e-13, 1e-11, 1e-9, 1e-7, 1e-5])
def test_log_mean_is_smooth_at_equal_ends(gap):
    (found,) = solutions("counter", {"dT_1": 30.0, "dT_2": 30 * (1 + gap)}, ["LMTD"])
    assert found["LMTD"] == pytest.approx(30 * (1 + gap / 2), rel=1e-10)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("rates", [(1500.0, 4000.0), (3000.0, 3000.0), (5000.0, 1100.0)])
def test_unknown_flow_rate_is_found_whichever_stream_is_the_smaller(kind, rates):
    rating = rated(kind, *rates, 1.3)
    names = ("C_hot", "C_cold", "T_hot_in", "T_cold_in", "T_hot_out", "T_cold_out", "U", "A")
    for hidden in (("C_hot", "T_hot_out"), ("C_hot", "T_cold_out"), ("C_cold", "T_cold_out")):
        (found,) = solutions(kind, {name: rating[name] for name in names if name not in hidden}, hidden)
        assert [found[name] for name in hidden] == pytest.approx([rating[name] for name in hidden], rel=1e-7)


def test_smaller_capacity_rate_says_nothing_of_the_larger():
    typed = {"C_hot": "500 W/K", "Q": "17.5 kW", "T_hot_in": "90 °C", "T_cold_in": "20 °C", "effectiveness": 0.5}
    with pytest.raises(hs.ProblemError, match="Too few"):
        hs.solve("exchanger", given=typed, find=["C_cold"])


@pytest.mark.parametrize(("kind", "way"), [("parallel", 1), ("counter", -1)])
@pytest.mark.parametrize("cold", [20.0, 700.0, 1000.0, 1000.00000001, 2500.0])
def test_temperatures_along_it_agree_with_collocation(kind, way, cold):
    def slopes(area, T):
        return np.array([-300 * (T[0] - T[1]) / 1000, way * 300 * (T[0] - T[1]) / cold])

    def inlets(a, b):
        return np.array([a[0] - 400, (a if way > 0 else b)[1] - 290])

    expected = solve_bvp(slopes, inlets, np.linspace(0, 5, 20), np.full((2, 20), 350.0), tol=1e-9, max_nodes=9999).sol(
        4.9
    )
    givens = INLETS | {"C_hot": 1000.0, "C_cold": cold, "U": 300.0, "A": 5.0, "A_x": 4.9}
    (found,) = solutions(kind, givens, ["T_hot", "T_cold"])
    assert [found["T_hot"], found["T_cold"]] == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("arrangement", ["counter", "parallel", "shell-and-tube", "cross-unmixed"])
def test_condenser_is_the_same_in_any_arrangement(arrangement):
    typed = {"T_hot_in": "100 °C", "T_cold_in": "20 °C", "C_cold": "4 kW/K", "UA": "6 kW/K", "h_fg": "2257 kJ/kg"}
    found = hs.solve("exchanger", arrangement=arrangement, phase_change="hot", given=typed, find={"m_phase": "kg/s"})
    assert found["m_phase"].value == pytest.approx(4 * 80 * (1 - math.exp(-1.5)) / 2257)


def test_unlimited_area_reaches_the_limit():
    streams = {name: value for name, value in TYPED.items() if name != "U"}
    counter = hs.solve("exchanger", given=streams | {"effectiveness": 1}, find={"T_hot_out": "°C"})
    assert counter["T_hot_out"].value == pytest.approx(20)
    parallel = hs.solve(
        "exchanger", arrangement="parallel", given=streams, equations=["T_hot_out = T_cold_out"], find={"Q": "W"}
    )
    assert parallel["Q"].value == pytest.approx(70 / (1 / 500 + 1 / 600))


def test_fouling_is_what_the_films_leave_of_the_resistance():
    typed = {"h_hot": "500 W/m2K", "h_cold": "1000 W/m2K", "R_wall": "1e-4 m2K/W", "U": "250 W/m2K"}
    assert hs.solve("exchanger", given=typed, find={"Rf_hot": "m2K/W"})["Rf_hot"].value == pytest.approx(9e-4)


def test_a_charted_factor_is_used_as_given():
    typed = TYPED | {"T_hot_out": "66 °C", "F": 0.9}
    found = hs.solve("exchanger", arrangement="shell-and-tube", given=typed, find={"A": "m2"})
    assert found["A"].value == pytest.approx(12000 / (400 * 0.9 * 4 / math.log(50 / 46)))


@pytest.mark.parametrize(
    ("arrangement", "duty", "words"),
    [
        ("parallel", {"T_hot_out": "40 °C"}, "In parallel flow"),
        ("counter", {"T_hot_out": "20 °C"}, "unlimited area"),
        ("counter", {"T_cold_out": "95 °C"}, "can't leave hotter"),
        ("counter", {"Q": "50 kW"}, "can't leave|no exchanger"),
        ("counter", {"T_hot_out": "90 °C"}, "phase_change"),
        ("shell-and-tube", {"T_hot_out": "25 °C"}, "more shells"),
        ("cross-hot-mixed", {"T_hot_out": "25 °C"}, "however large"),
        ("cross-cold-mixed", {"effectiveness": 0.9}, "however large"),
    ],
)
def test_impossible_duty_says_why(arrangement, duty, words):
    with pytest.raises(hs.ProblemError, match=words):
        hs.solve("exchanger", arrangement=arrangement, given=TYPED | duty, find=["A"])
