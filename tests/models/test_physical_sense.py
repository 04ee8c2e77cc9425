"""Fluids within their ranges, and plates as their sources state them."""

import pytest
from CoolProp.CoolProp import PropsSI
from scipy.integrate import quad

import heatsteps as hs
from heatsteps.equations.fluids import fluid_named

TUBE = {"d": "25 mm", "u": "2 m/s", "T_mean": "40 °C", "T_s": "60 °C"}
STILL_AIR = {"T_s": "90 °C", "T_inf": "20 °C", "k": "0.0285 W/(m K)", "nu": "1.85e-5 m2/s", "Pr": 0.71}


def in_tube(fluid, **given):
    return hs.solve("convection", flow="tube", fluid=fluid, given=TUBE | given, find=["h"])


@pytest.mark.parametrize(
    ("fluid", "given", "words"),
    [("sodium vapour", {}, "only as a liquid"), ("air", {"p": "1e11 Pa"}, "known up to"), ("NaK", {}, "salt")],
)
def test_a_fluid_beyond_its_data_is_refused(fluid, given, words):
    with pytest.raises(hs.ProblemError, match=words):
        in_tube(fluid, **given)


@pytest.mark.parametrize(
    ("fluid", "given", "words"),
    [
        ("sodium", {"T_mean": "900 °C", "T_s": "950 °C"}, "may boil"),
        ("ethylene glycol 30%", {"T_s": "130 °C"}, "may boil"),
        ("Therminol 66", {"T_s": "420 °C", "p": "20 bar"}, "highest temperature"),
        ("steam", {"T_mean": "300 °C", "T_s": "320 °C", "p": "250 bar"}, "compressed liquid"),
    ],
)
def test_a_change_of_phase_is_warned_of(fluid, given, words):
    assert words in " ".join(in_tube(fluid, **given).warnings)


@pytest.mark.parametrize(("name", "code", "T"), [("Dowtherm Q", "DowQ", 540), ("sodium", "LiqNa", 1150)])
def test_a_liquid_boils_where_its_vapour_pressure_is_reached(name, code, T):
    assert fluid_named(name).boiling_point(PropsSI("P", "T", T, "Q", 0, f"INCOMP::{code}")) == pytest.approx(T, abs=0.3)


@pytest.mark.parametrize(("Pr", "u"), [(0.7, 4), (0.7, 40), (0.01, 4)])
def test_a_plate_at_uniform_flux_has_the_mean_of_its_local_differences(Pr, u):
    def local_difference(x):
        Re = u * x / 1.6e-5
        laminar = 0.453 if Pr > 0.5 else 0.4637 / (1 + (0.0207 / Pr) ** (2 / 3)) ** 0.25
        return 500 * x / (0.027 * (laminar * Re**0.5 if Re < 5e5 else 0.0308 * Re**0.8) * Pr ** (1 / 3))

    given = {"L": "0.5 m", "u": (u, "m/s"), "q": "500 W/m2", "k": "0.027 W/(m K)", "nu": "1.6e-5 m2/s", "Pr": Pr}
    found = hs.solve("convection", wall="flux", given=given, find={"dT": "K"})["dT"].value
    assert found == pytest.approx(quad(local_difference, 0, 0.5, points=[0.2])[0] / 0.5, rel=2e-3)


@pytest.mark.parametrize(("correlation", "length", "factor"), [("auto", 0.06 / 1.0, 1), ("mikheev", 0.2, 1.3)])
def test_a_horizontal_plate_is_given_by_its_two_sides(correlation, length, factor):
    Ra = 9.80665 / 328.15 * 70 * length**3 / 1.85e-5**2 * 0.71
    Nu = factor * (0.54 * Ra**0.25 if Ra < 2e7 else 0.135 * Ra ** (1 / 3))
    given = STILL_AIR | {"L": "0.3 m", "w": "0.2 m"}
    found = hs.solve("convection", flow="horizontal-plate", correlation=correlation, given=given, find={"Q": "W"})
    assert found["Q"].value == pytest.approx(Nu * 0.0285 / length * 0.06 * 70, rel=1e-3)


def test_a_side_typed_for_the_characteristic_length_is_warned_of():
    found = hs.solve(
        "convection", flow="horizontal-plate", given=STILL_AIR | {"L": "0.3 m", "A": "0.06 m2"}, find=["Q"]
    )
    assert "give the other side as w" in " ".join(found.warnings)


@pytest.mark.parametrize(("formula", "noted"), [("R_0*(1 + b*T)", True), ("R_0*(1 + b*(T - 0 [°C]))", False)])
def test_a_coefficient_per_degree_beside_an_absolute_temperature_is_noted(formula, noted):
    given = {"R_0": "100 ohm", "b": "0.004 1/°C", "T": "50 °C"}
    assert bool(hs.solve(equations=[f"R = {formula}"], given=given, find=["R"]).warnings) == noted
