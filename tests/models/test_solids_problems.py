"""Problems in the manner of the textbooks, each of a kind that once went wrong. The answers are worked by hand."""

import dataclasses
import math

import pytest
import sympy
from corruption import corruptions
from scipy.constants import sigma
from scipy.integrate import quad, solve_ivp

import heatsteps as hs
from heatsteps.derive.claims import Coefficients
from heatsteps.errors import CheckError
from heatsteps.symbolic.numeric.significant_figures import rounded

BALL = {"d": "1 cm", "rho": "8000 kg/m3", "c": "400 J/kgK", "eps": 0.5, "T_i": "300 K", "T_sur": "300 K", "t": "60 s"}
AIR = {"h": "10 W/m2K", "T_inf": "300 K"}
BRIDGE = {"branches": "a,b; a,c; b,c; b,d; c,d", "terminals": ["a", "d"]}
ANNULUS = {"r_1": "25 mm", "r_2": "48 mm", "delta": "6 mm", "k": "186 W/mK", "h": "50 W/m2K"}


def value_at(result, **values):
    return float(result.expression.subs({s: values[s.name] for s in result.expression.free_symbols}))


@pytest.mark.parametrize("modes", [["radiation"], ["convection", "radiation"]], ids="+".join)
def test_a_body_that_starts_in_its_steady_state_stays_there(modes):
    given = BALL | (AIR if "convection" in modes else {})
    assert hs.solve("lumped", shape="sphere", surface=modes, given=given, find={"T": "K"})["T"].value == 300


def test_the_source_from_a_reading_under_convection_and_radiation():
    def slope(_, T):
        return (3e6 - 600 * (10 * (T - 300) + 0.5 * sigma * (T**4 - 300**4))) / 3.2e6

    reading = solve_ivp(slope, (0, 60), [300.0], rtol=1e-11, atol=1e-10).y[0, -1]
    options = {"shape": "sphere", "surface": ["convection", "radiation"], "source": True}
    found = hs.solve("lumped", **options, given=BALL | AIR | {"T": f"{reading} K"}, find={"q_gen": "W/m3"})
    assert found["q_gen"].value == pytest.approx(3e6, rel=1e-6)


def test_the_time_to_radiate_is_a_formula_in_the_temperatures():
    found = hs.solve("lumped", shape="sphere", surface="radiation", find=["t"])["t"]
    expected = quad(lambda T: 1 / (T**4 - 1), 2, 3)[0]
    assert value_at(found, rho=1, c=1, d=6, eps=1, sigma=1, T_sur=1, T_i=3, T=2) == pytest.approx(expected)


def test_cancelling_a_name_leaves_a_logarithm_whole():
    given = {"M": "5 kg", "A_s": "0.1 m2", "c": "900 J/kgK", "h": "50 W/m2K", "T_i": "300 °C", "T_inf": "20 °C"}
    found = hs.solve("lumped", equations=["M = rho*V"], given=given | {"T": "90 °C"}, find={"t": "s"})
    assert found["t"].value == pytest.approx(900 * math.log(4))
    assert "*ln((T_i - T_inf)/(T - T_inf))" in found.render().partition("cancels")[2]


def test_a_source_that_rises_with_temperature_gives_a_cosine():
    ode, conditions = "k*diff(T, x, 2) + q_0*(1 + beta*(T - T_w)) = 0", ["T'(0) = 0", "T(L) = T_w"]
    found = hs.solve("custom", ode=ode, conditions=conditions, find=["T"])["T"]
    assert value_at(found, k=1, q_0=1, beta=1, T_w=0, L=1, x=0.5) == pytest.approx(math.cos(0.5) / math.cos(1) - 1)


@pytest.mark.parametrize(
    ("source", "expected"),
    [("1", 0.75 / 6), ("exp(-r)", quad(lambda r: quad(lambda s: s * s * math.exp(-s), 0, r)[0] / r**2, 0.5, 1)[0])],
)
def test_a_level_profile_at_the_centre_is_a_finite_one(source, expected):
    problem = {"ode": f"diff(r^2*diff(y, r), r)/r^2 + {source} = 0", "conditions": ["y'(0) = 0", "y(1) = 0"]}
    found = hs.solve("custom", unknown="y(r)", **problem, given={"r": 0.5}, find={"y": ""})
    assert found["y"].value == pytest.approx(expected)


def test_the_kirchhoff_profile_is_measured_from_the_inner_face():
    text = hs.solve("conduction", given={"k": {"formula": "k_0*(1 + beta*T)"}}, find=["T"]).render()
    assert "Theta = k_m_1*x*(T_2 - T_1)/L_1" in text


def test_a_transient_is_shown_in_its_diffusivity():
    found = hs.solve("transient", geometry="semi-infinite", surface="temperature", find=["q_s"])
    assert r"\alpha" in found["q_s"].latex
    assert sympy.Symbol("alpha") not in found["q_s"].expression.free_symbols
    assert found.render().index("the surface is held at") < found.render().index("Similarity")


def bridge():
    given = {f"R_{i}": f"{i} K/W" for i in range(1, 6)} | {"T_a": "100 °C", "T_d": "20 °C"}
    return hs.solve("network", **BRIDGE, given=given, find=["T_b"])


def test_a_linear_system_is_shown_with_its_numbers():
    assert "0.33333*T_b - 1.0333*T_c = -54" in bridge().render()  # node c: 1/3, 1/2 + 1/3 + 1/5, 100/2 + 20/5


def test_a_slip_in_a_line_of_coefficients_is_caught():
    lines = [step for step in bridge().steps if isinstance(step.claim, Coefficients)]
    assert len(lines) == 2
    for line in lines:
        for slip in corruptions(line.equation):
            with pytest.raises(CheckError):
                _ = dataclasses.replace(line, equation=slip).status


def test_bessel_functions_are_shown_as_a_table_gives_them_and_each_line_is_checked():
    found = hs.solve("fin", profile="annular", given=ANNULUS, find=["eta"])
    line = next(step for step in found.steps if len(step.working) == 3)
    assert "1.014" in str(line.working[2])  # I_0(0.2366)
    for place in (1, 2):
        working = tuple(rounded(0.5) if index == place else side for index, side in enumerate(line.working))
        with pytest.raises(CheckError):
            _ = dataclasses.replace(line, working=working).status


def test_generation_stands_apart_in_the_profile_and_the_peak():
    text = hs.solve("conduction", generation=[1], find=["T", "x_max"]).render()
    assert "T_1 + x*(T_2 - T_1)/L_1 + q_gen_1*x*(L_1 - x)/(2*k_1)" in text
    assert "L_1/2 + k_1*(T_2 - T_1)/(q_gen_1*L_1)" in text


def test_a_long_elimination_is_not_shown_but_gives_the_expression():
    found = hs.solve("enclosure", surfaces=3, flat=[1, 2, 3], find=["Q_1"])
    assert len(found.render().splitlines()) < 250
    values = {f"{name}_{i}": value for i in (1, 2, 3) for name, value in (("A", 1), ("eps", 0.5))}
    # Alike but for T_1: J_2 = J_3, so 1 + 1 + 1/2 in series.
    assert value_at(found["Q_1"], **values, T_1=2, T_2=1, T_3=1, sigma=1) == pytest.approx(15 / 2.5)


def test_a_conductivity_that_falls_with_temperature_is_derived():
    found = hs.solve("conduction", given={"k": {"formula": "k_0*(1 - b*T)"}}, find=["q"])["q"]
    assert value_at(found, k_0=2, b=0.1, T_1=3, T_2=1, L_1=1) == pytest.approx(2 * 0.8 * 2)


def test_a_temperature_coefficient_may_be_zero_or_sought():
    wall = {"L": "0.1 m", "T_1": "300 °C", "T_2": "100 °C", "x": "5 cm", "k_0": "1 W/mK"}
    wall |= {"k": {"formula": "k_0*(1 + beta*T)", "T": "°C"}}
    assert hs.solve("conduction", given=wall | {"beta": "0 1/K"}, find={"T": "°C"})["T"].value == pytest.approx(200)
    found = hs.solve("conduction", given=wall | {"T": "210 °C"}, find={"beta": "1/K"})["beta"]
    assert found.value == pytest.approx(1 / 295)  # 90 (1 + 255 β) = 110 (1 + 155 β)


def test_a_fin_at_the_fluid_temperature_loses_nothing():
    given = ANNULUS | {"T_b": "20 °C", "T_inf": "20 °C", "N": 5, "A_base": "0.03 m2"}
    assert hs.solve("fin", profile="annular", given=given, find=["eta", "Q_total"])["Q_total"].value == 0


def test_a_radiating_body_is_derived_with_nothing_given():
    assert "4*eps*sigma*T_sur^3" in hs.solve("lumped", surface="radiation").render()


def test_the_number_of_shields_is_written_in_the_saving():
    found = hs.solve("shields", given={"eps_1": 0.5, "eps_2": 0.5, "eps_s": 0.2, "ratio": 0.1}, find=["N"])
    assert found["N"].value == pytest.approx(9 * 3 / 9)
    assert "(1/ratio - 1)" in found.render()
