"""Fins against numerical solutions, ht and hand calculations."""

import math

import numpy as np
import pytest
from ht import fin_efficiency_Kern_Kraus
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_bvp, solve_ivp

import heatsteps as hs
from heatsteps.problem.reader import read_problem
from heatsteps.solver.search.solutions import search
from heatsteps.solver.system import System

COMMON = {"k": 60.0, "h": 85.0, "T_b": 410.0, "T_inf": 295.0}
TIPS = ("insulated", "convection", "temperature", "infinite", "corrected")
SECTIONS = {  # the sizes, the perimeter and the area
    "any": ({"P": 0.03, "A_c": 4e-5}, 0.03, 4e-5),
    "rectangle": ({"w": 0.04, "delta": 0.003}, 0.086, 1.2e-4),
    "sheet": ({"w": 0.04, "delta": 0.003}, 0.08, 1.2e-4),
    "circle": ({"d": 0.006}, 0.006 * math.pi, 9e-6 * math.pi),
    "square": ({"a": 0.005}, 0.02, 2.5e-5),
    "triangle": ({"a": 0.008}, 0.024, 1.6e-5 * math.sqrt(3)),
    "tube": ({"d_in": 0.008, "d_out": 0.01}, 0.01 * math.pi, 9e-6 * math.pi),
}


def values(givens, wanted, **options):
    """In SI, without the written working."""
    problem = read_problem({"model": "fin", "find": wanted, **options})
    return search(System(problem), givens, wanted).states[0].values


def collocated(area, perimeter, start, end, tip):
    """The excess temperature and the heat rate along a fin whose tip, if it is held, is at 330 K."""
    k, h, base = COMMON["k"], COMMON["h"], COMMON["T_b"] - COMMON["T_inf"]

    def slopes(s, y):
        return np.array([-y[1] / (k * area(s)), -h * perimeter(s) * y[0]])

    def conditions(a, b):
        far = {"convection": b[1] - h * area(end) * b[0], "temperature": b[0] - 35}.get(tip, b[1])
        return np.array([a[0] - base, far])

    found = solve_bvp(slopes, conditions, np.linspace(start, end, 60), np.zeros((2, 60)), tol=1e-8, max_nodes=50000)
    assert found.success
    return found.sol


def assert_agrees(found, reference, start, probe, tip_place, tip):
    assert found["Q"] == pytest.approx(reference(start)[1], rel=1e-6)
    assert found["T"] - COMMON["T_inf"] == pytest.approx(reference(probe)[0], rel=1e-6)
    if tip != "infinite":
        assert found["T_tip"] - COMMON["T_inf"] == pytest.approx(reference(tip_place)[0], rel=1e-6)
        assert found["Q_tip"] == pytest.approx(reference(tip_place)[1], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("tip", TIPS)
@pytest.mark.parametrize("section", SECTIONS)
def test_uniform_fin_agrees_with_collocation(section, tip):
    sizes, perimeter, area = SECTIONS[section]
    end = {"infinite": 0.6, "corrected": 0.05 + area / perimeter}.get(tip, 0.05)
    reference = collocated(lambda x: area, lambda x: perimeter, 0, end, tip)
    givens = COMMON | sizes | {"L": 0.05, "x": 0.02} | ({"T_tip": 330.0} if tip == "temperature" else {})
    found = values(givens, ["Q", "T"], section=section, tip=tip)
    assert_agrees(found, reference, 0, 0.02, 0.05, tip)
    surface = perimeter * 0.05 + area * (tip in ("convection", "corrected"))
    assert found["eta"] == pytest.approx(reference(0)[1] / (85 * surface * 115), rel=1e-6)
    assert found["effectiveness"] == pytest.approx(reference(0)[1] / (85 * area * 115), rel=1e-6)


@pytest.mark.parametrize("tip", TIPS)
def test_annular_fin_agrees_with_collocation(tip):
    end = {"infinite": 0.5, "corrected": 0.051}.get(tip, 0.05)
    reference = collocated(lambda r: 2 * math.pi * r * 0.002, lambda r: 4 * math.pi * r, 0.02, end, tip)
    givens = COMMON | {"r_1": 0.02, "r_2": 0.05, "delta": 0.002, "r": 0.03}
    found = values(givens | ({"T_tip": 330.0} if tip == "temperature" else {}), ["Q", "T"], profile="annular", tip=tip)
    assert_agrees(found, reference, 0.02, 0.03, 0.05, tip)


@settings(max_examples=15)
@given(st.floats(0.005, 0.1), st.floats(1.05, 5), st.floats(2e-4, 5e-3), st.floats(5, 500))
def test_annular_efficiency_agrees_with_ht(diameter, ratio, delta, h):
    givens = {"d_1": diameter, "d_2": ratio * diameter, "delta": delta, "k": 120.0, "h": h}
    expected = fin_efficiency_Kern_Kraus(diameter, ratio * diameter, delta, 120.0, h)
    assert values(givens, ["eta"], profile="annular")["eta"] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("profile", "sizes", "area", "perimeter"),
    [
        ("triangular", {"w": 0.1, "delta": 0.004}, lambda u: 4e-4 * u, lambda u: 0.2),
        ("parabolic", {"w": 0.1, "delta": 0.004}, lambda u: 4e-4 * u**2, lambda u: 0.2),
        ("conical", {"d": 0.008}, lambda u: 1.6e-5 * math.pi * u**2, lambda u: 0.008 * math.pi * u),
    ],
)
def test_tapered_fin_agrees_with_collocation(profile, sizes, area, perimeter):
    """Solved in the logarithm of the distance from the tip, for ln θ and its slope, which stay smooth there."""

    def slopes(v, y):
        u = np.exp(v)
        widening = np.log(area(2 * u) / area(u)) / np.log(2)
        return np.array([y[1], 85 * perimeter(u) * (0.05 * u) ** 2 / (60 * area(u)) + y[1] * (1 - widening - y[1])])

    mesh = np.linspace(-20, 0, 300)
    guess = solve_ivp(slopes, (-20, 0), [0, 0], t_eval=mesh, rtol=1e-6, atol=1e-30).y
    reference = solve_bvp(slopes, lambda a, b: np.array([a[1], b[0]]), mesh, guess, tol=1e-9, max_nodes=50000)
    assert reference.success
    found = values(COMMON | sizes | {"L": 0.05, "x": 0.02}, ["Q", "T"], profile=profile)
    assert found["Q"] == pytest.approx(60 * area(1) * 115 * reference.sol(0)[1] / 0.05, rel=1e-6)
    assert found["T"] - 295 == pytest.approx(115 * math.exp(reference.sol(math.log(0.6))[0]), rel=1e-6)
    assert found["T_tip"] - 295 == pytest.approx(115 * math.exp(reference.sol(-20)[0]), rel=1e-6, abs=1e-5)
    typed = {name: f"{value} m" for name, value in sizes.items()} | {"L": "0.05 m", "x": "50 mm", "T_b": "410 K"}
    typed |= {"k": "60 W/mK", "h": "85 W/m2K", "T_inf": "295 K"}
    assert hs.solve("fin", profile=profile, given=typed, find={"T": "K"})["T"].value == pytest.approx(found["T_tip"])


@pytest.mark.parametrize(
    ("options", "sizes"),
    [
        *(({"section": "sheet", "tip": tip}, {"w": 1.0, "L": 100.0, "x": 0.01}) for tip in ("insulated", "convection")),
        *(({"profile": p}, {"w": 1.0, "L": 100.0, "x": 0.01}) for p in ("triangular", "parabolic")),
        *(({"profile": "annular", "tip": tip}, {"r_1": 100.0, "r_2": 200.0, "r": 100.01}) for tip in TIPS[:2]),
    ],
)  # fmt: skip
def test_a_huge_fin_acts_as_a_long_straight_one(options, sizes):
    m = math.sqrt(2 * 85 / (60 * 0.001))
    found = values(COMMON | sizes | {"delta": 0.001}, ["Q", "T"], **options)
    assert found["effectiveness"] == pytest.approx(60 * m / 85, rel=1e-3)
    assert found["T"] - 295 == pytest.approx(115 * math.exp(-m * 0.01), rel=1e-3)


def test_heat_flows_out_through_a_base_at_the_fluid_temperature():
    givens = COMMON | {"P": 0.03, "A_c": 4e-5, "L": 0.05, "T_b": 295.0, "T_tip": 330.0}
    m = math.sqrt(85 * 0.03 / (60 * 4e-5))
    assert values(givens, ["Q"], tip="temperature")["Q"] == pytest.approx(-60 * 4e-5 * m * 35 / math.sinh(m * 0.05))


def test_array_counts_the_fins_and_the_base_between_them():
    givens = COMMON | {"d_1": 0.04, "d_2": 0.09, "delta": 0.001, "N": 160.0, "length": 1.0}
    fins = 160 * 2 * math.pi * (0.045**2 - 0.02**2)
    bare = math.pi * 0.04 * (1 - 0.16)
    heat = 85 * 115 * (fins * fin_efficiency_Kern_Kraus(0.04, 0.09, 0.001, 60, 85) + bare)
    found = values(givens, ["Q_total"], profile="annular")
    assert found["Q_total"] == pytest.approx(heat, rel=1e-9)
    assert found["eta_o"] == pytest.approx(heat / (85 * 115 * (fins + bare)), rel=1e-9)


def test_fin_behind_a_contact_resistance_solves_as_parts():
    pin = {"d": "8 mm", "L": "60 mm", "k": "110 W/mK", "h": "45 W/m2K", "T_inf": "25 °C"}
    wall = {"L_1": "5 mm", "k_1": "40 W/mK", "L_2": "1 mm", "k_2": "110 W/mK", "Rc_2": "1.5e-4 m2K/W", "T_1": "120 °C"}
    solution = hs.solve(
        equations=["wall.Q = pin.Q", "wall.T_3 = pin.T_b", "wall.A = pin.A_c"],
        part={
            "wall": {"model": "conduction", "layers": 2, "contact": [2], "given": wall},
            "pin": {"model": "fin", "section": "circle", "given": pin, "find": {"Q": "W"}},
        },
    )
    area, m = math.pi * 0.004**2, math.sqrt(4 * 45 / (110 * 0.008))
    resistance = (0.005 / 40 + 1.5e-4 + 0.001 / 110) / area + 1 / (110 * area * m * math.tanh(m * 0.06))
    assert solution["pin.Q"].value == pytest.approx(95 / resistance)


def test_convecting_tip_is_written_as_textbooks_write_it():
    lines = [str(step.equation) for step in hs.solve("fin", tip="convection").steps]
    fraction = "(sinh(m*L) + (h/(k*m))*cosh(m*L))/(cosh(m*L) + (h/(k*m))*sinh(m*L))"
    assert f"Q = sqrt(h*P*k*A_c)*theta_b*({fraction})" in lines
    assert "theta = theta_b*exp(-m*x)" in lines
    assert not any(line.startswith("Q_tip") for line in lines)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"profile": "conical", "tip": "temperature"}, "no area"),
        ({"profile": "annular", "section": "circle"}, "section of its own"),
        ({"profile": "annular", "given": {"r_1": "5 cm", "r_2": "2 cm"}, "find": ["L"]}, "outside the base"),
        ({"profile": "triangular", "given": {"x": "5 cm", "L": "2 cm"}, "find": ["T"]}, "beyond the tip"),
    ],
)
def test_impossible_fin_is_refused(keys, words):
    with pytest.raises(hs.ProblemError, match=words):
        hs.solve("fin", **keys)
