"""Transients against a numerical solution of the heat equation, tabulated eigenvalues, and hand calculations."""

import math
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm
from scipy.special import erfinv

import heatsteps as hs
from heatsteps.problem.reader import read_problem
from heatsteps.solver.search.solutions import search
from heatsteps.solver.system import System

POWERS = {"plane": 0, "cylinder": 1, "sphere": 2}
CONDITIONS = [*(("convection", 10.0**n) for n in range(-3, 4)), ("temperature", None), ("flux", None)]
STEEL = {"k": "40 W/(m K)", "rho": "8000 kg/m3", "c": "500 J/(kg K)"}  # alpha = 1e-5 m²/s
QUENCH = STEEL | {"T_i": "500 °C", "T_inf": "100 °C"}


def collocated(power, surface, Bi, Fo, points=90):
    """ξ, θ and ∂θ/∂ξ by the method of lines: Chebyshev collocation in u = ξ², exact in time."""
    u = (1 - np.cos(np.pi * np.arange(points + 1) / points)) / 2
    signs = np.r_[2, np.ones(points - 1), 2] * (-1.0) ** np.arange(points + 1)
    D = np.outer(signs, 1 / signs) / (u[:, None] - u + np.eye(points + 1))
    D -= np.diag(D.sum(axis=1))
    operator = 4 * u[:, None] * (D @ D) + 2 * (power + 1) * D
    last = np.eye(points + 1)[-1]
    row = last if surface == "temperature" else 2 * D[-1] + (Bi or 0) * last
    # The state is the inner values and a constant 1; the surface condition gives the last value from them.
    whole = np.vstack([np.eye(points, points + 1), np.r_[-row[:-1], surface == "flux"] / row[-1]])
    rates = np.vstack([operator[:-1] @ whole, np.zeros(points + 1)])
    theta = whole @ expm(rates * Fo) @ np.r_[np.full(points, surface != "flux"), 1.0]
    return np.sqrt(u), theta, 2 * np.sqrt(u) * (D @ theta)


@cache
def system(geometry, surface):
    return System(read_problem({"model": "transient", "geometry": geometry, "surface": surface}))


def values(geometry, surface, wanted, **givens):
    """Every value that follows, from givens in SI."""
    (state,) = search(system(geometry, surface), givens, [wanted]).states
    return state.values


def unit_body(geometry, surface, Bi):
    size = {"plane": {"L": 1.0}, "semi-infinite": {}}.get(geometry, {"r_0": 1.0})
    imposed = {"convection": {"h": Bi, "T_inf": 300.0}, "temperature": {"T_s": 300.0}, "flux": {"q_s": 1.0}}
    return size | imposed[surface] | {"k": 1.0, "alpha": 1.0, "T_i": 301.0}


@pytest.mark.parametrize(("surface", "Bi"), CONDITIONS)
@pytest.mark.parametrize("geometry", POWERS)
def test_a_finite_body_agrees_with_the_method_of_lines(geometry, surface, Bi):
    place, level = "x" if geometry == "plane" else "r", 301 if surface == "flux" else 300
    for Fo in (1e-4, 1e-3, 1e-2, 0.1, 1, 10):
        xi, theta, slope = collocated(POWERS[geometry], surface, Bi, Fo)
        for i in (0, 40, 82, 90):
            found = values(geometry, surface, "T", **unit_body(geometry, surface, Bi), t=Fo, **{place: xi[i]})
            assert found["T"] - level == pytest.approx(theta[i], abs=1e-6)
            assert found["q"] == pytest.approx(-slope[i], abs=1e-5, rel=1e-5)
        assert [found["T_0"] - level, found["T_s"] - level] == pytest.approx(theta[[0, -1]], abs=1e-6)
        assert found["q_s"] == pytest.approx(slope[-1], abs=1e-5, rel=1e-5)


@pytest.mark.parametrize(("surface", "Bi"), CONDITIONS)
def test_a_semi_infinite_solid_agrees_with_a_thick_wall(surface, Bi):
    level = 301 if surface == "flux" else 300
    for Fo in (1e-4, 1e-2):
        xi, theta, slope = collocated(0, surface, Bi, Fo)
        for i in (60, 82, 90):
            found = values("semi-infinite", surface, "T", **unit_body("semi-infinite", surface, Bi), t=Fo, x=1 - xi[i])
            assert found["T"] - level == pytest.approx(theta[i], abs=1e-6)
            assert found["q"] == pytest.approx(slope[i], abs=1e-5, rel=1e-5)
        assert found["T_s"] - level == pytest.approx(theta[-1], abs=1e-6)


@pytest.mark.parametrize("surface", ["convection", "temperature"])
@pytest.mark.parametrize("geometry", [*POWERS, "semi-infinite"])
def test_the_heat_stored_grows_by_the_surface_flux(geometry, surface):
    before, now, after = (
        values(geometry, surface, "energy", **unit_body(geometry, surface, 2.0), t=t) for t in (0.0999, 0.1, 0.1001)
    )
    assert (after["energy"] - before["energy"]) / 0.0002 == pytest.approx(now["q_s"], rel=1e-5)
    assert abs(values(geometry, surface, "energy", **unit_body(geometry, surface, 2.0), t=1e-7)["energy"]) < 1e-3


@pytest.mark.parametrize(
    ("geometry", "Bi", "zeta_1", "C_1"),
    [("plane", 1, 0.8603, 1.1191), ("cylinder", 10, 2.1795, 1.5677), ("sphere", 1, math.pi / 2, 4 / math.pi)],
)
def test_the_first_eigenvalue_is_the_tabulated_one(geometry, Bi, zeta_1, C_1):
    found = hs.solve("transient", geometry=geometry, given={"Bi": Bi}, find=["zeta_1", "C_1"])
    assert [found["zeta_1"].value, found["C_1"].value] == pytest.approx([zeta_1, C_1], abs=1e-4)


@settings(max_examples=12)
@given(st.sampled_from(list(POWERS)), st.floats(-2, 2), st.floats(-1.3, 0))
def test_time_and_h_come_back_from_the_centre_temperature(geometry, log_Bi, log_Fo):
    inputs = unit_body(geometry, "convection", 10**log_Bi) | {"t": 10**log_Fo}
    centre = values(geometry, "convection", "T_0", **inputs)["T_0"]
    for hidden in ("t", "h"):
        rest = {name: value for name, value in inputs.items() if name != hidden}
        assert values(geometry, "convection", hidden, **rest, T_0=centre)[hidden] == pytest.approx(
            inputs[hidden], rel=1e-5
        )


def test_one_term_shows_its_error_and_warns_when_it_is_large():
    def solved(t):
        givens = QUENCH | {"r_0": "10 cm", "h": "400 W/(m2 K)", "t": t}  # Bi = 1, so ζ₁ = π/2
        return hs.solve("transient", geometry="sphere", terms=1, given=givens, find=["T_0", "error_theta_0"])

    late = solved("300 s")
    assert late["T_0"].value == pytest.approx(100 + 400 * 4 / math.pi * math.exp(-0.3 * math.pi**2 / 4))
    assert late["error_theta_0"].value == pytest.approx(
        4 / (3 * math.pi) * math.exp(-0.3 * 9 * math.pi**2 / 4), rel=1e-4
    )
    assert not late.warnings
    assert "over 2 %" in solved("30 s").warnings[0]


def test_the_depth_that_frost_reaches():
    givens = {"alpha": "0.138e-6 m2/s", "T_i": "20 °C", "T_s": "-15 °C", "T": "0 °C", "t": "60 day"}
    found = hs.solve("transient", geometry="semi-infinite", surface="temperature", given=givens, find={"x": "m"})
    assert found["x"].value == pytest.approx(2 * math.sqrt(0.138e-6 * 60 * 86400) * erfinv(15 / 35))


def test_h_and_time_follow_from_two_readings():
    xi, theta, _ = collocated(1, "convection", 2.5, 0.4)
    reading = {"model": "transient", "geometry": "cylinder"}
    parts = {
        name: reading | {"given": QUENCH | {"r_0": "0.1 m", "r": f"{0.1 * xi[i]} m", "T": f"{100 + 400 * theta[i]} °C"}}
        for name, i in (("a", 20), ("b", 70))
    }
    found = hs.solve(part=parts, equations=["a.h = b.h", "a.t = b.t"], find={"a.h": "W/(m2 K)", "a.t": "s"})
    assert [found["a.h"].value, found["a.t"].value] == pytest.approx([1000, 400], rel=1e-6)


def test_a_short_cylinder_is_a_product_of_two_parts():
    common = QUENCH | {"h": "800 W/(m2 K)", "t": "200 s"}
    parts = {
        "rod": {"model": "transient", "geometry": "cylinder", "given": common | {"r_0": "5 cm", "r": "0 m"}},
        "slab": {"model": "transient", "given": common | {"L": "10 cm", "x": "10 cm"}},
    }
    equation = "T_end = rod.T_inf + (rod.T_i - rod.T_inf)*rod.theta*slab.theta"
    found = hs.solve(part=parts, equations=[equation], find={"T_end": "°C"})
    product = collocated(1, "convection", 1, 0.8)[1][0] * collocated(0, "convection", 2, 0.2)[1][-1]
    assert found["T_end"].value == pytest.approx(100 + 400 * product, abs=1e-4)


@pytest.mark.parametrize("geometry", ["sphere", "semi-infinite"])
def test_at_the_start_nothing_has_changed(geometry):
    place = {"r": "1 cm", "d": "4 cm"} if geometry == "sphere" else {"x": "1 cm"}
    givens = QUENCH | place | {"h": "800 W/(m2 K)", "t": "0 s"}
    found = hs.solve("transient", geometry=geometry, given=givens, find=["T", "T_s"])
    assert [found["T"].value, found["T_s"].value] == pytest.approx([500, 500])


@pytest.mark.parametrize(
    ("givens", "find", "words"),
    [
        ({"T_0": "50 °C"}, "t", "never reached"),
        ({"x": "6 cm", "t": "1 min"}, "T", "outside the body"),
        ({"t": "1e-9 s"}, "T_s", "semi-infinite"),
    ],
)
def test_impossible_questions_are_refused(givens, find, words):
    with pytest.raises(hs.ProblemError, match=words):
        hs.solve("transient", given=QUENCH | {"L": "5 cm", "h": "800 W/(m2 K)"} | givens, find=[find])


def test_a_ball_is_heated_held_and_then_quenched():
    ball = {"d": "10 mm", "k": "20 W/(m K)", "rho": "3000 kg/m3", "c": "1000 J/(kg K)"}
    air = {"h": "10 W/(m2 K)"}  # the time constant is 500 s
    parts = {
        "heat": {
            "model": "lumped",
            "shape": "sphere",
            "given": ball | air | {"T_i": "300 K", "T_inf": "800 K", "t": "1000 s"},
        },
        "hold": {"like": "heat", "without": ["T_i"], "given": {"T_inf": "300 K", "t": "50 s"}},
        "quench": {
            "model": "transient",
            "geometry": "sphere",
            "given": ball | {"h": "4000 W/(m2 K)", "T_inf": "300 K", "t": "3 s"},
        },
    }
    equations = ["hold.T_i = heat.T", "quench.T_i = hold.T"]
    found = hs.solve(part=parts, equations=equations, find={"quench.T_0": "K", "quench.energy_total": "J"})
    excess, decay = 500 * (1 - math.exp(-2)) * math.exp(-0.1), math.exp(-0.8 * math.pi**2 / 4)  # Bi = 1, Fo = 0.8
    assert found["quench.T_0"].value == pytest.approx(300 + excess * 4 / math.pi * decay)
    capacity = 3e6 * math.pi * 0.01**3 / 6
    assert found["quench.energy_total"].value == pytest.approx(-capacity * excess * (1 - 96 / math.pi**4 * decay))
