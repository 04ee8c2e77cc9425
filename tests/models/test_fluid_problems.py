"""Problems of the kinds that courses set, which reach past one model's usual questions. The values are by hand."""

import math

import ht
import pytest

import heatsteps as hs
from heatsteps.errors import ProblemError

AIR = {"k": "0.025 W/(m K)", "nu": "2e-5 m2/s", "Pr": 0.729}  # whose cube root is 0.9
INLETS = {"T_hot_in": "100 °C", "T_cold_in": "20 °C"}
TUBE = {"h": "1000 W/(m2 K)", "d": "2 cm", "m_dot": "0.1 kg/s", "c": "4000 J/(kg K)", "T_in": "20 °C"}


def value(model, name, given, **keys):
    return hs.solve(model, given=given, find=[name], **keys)[name].value


def formula_at(solution, name, **point):
    expression = solution[name].expression
    return float(expression.subs({symbol: point[symbol.name] for symbol in expression.free_symbols}))


def test_a_large_rayleigh_number_hides_no_conflict():
    given = {"Ra": 1e12, "Pr": 0.7, "Nu": 1500, "L": "5 m", "k": "0.03 W/(m K)"}  # Churchill and Chu give 1104
    with pytest.raises(ProblemError, match=r"conflict.*Nu = 1104"):
        value("convection", "h", given, flow="vertical-plate")


def test_speed_from_the_drag_by_colburns_analogy():
    given = {"rho": "1.2 kg/m3", "c": "1000 J/(kg K)", "Pr": 0.729, "h": "10 W/(m2 K)", "tau_w": "0.081 Pa"}
    analogy = ["St*Pr^(2/3) = tau_w/(rho*u^2)"]
    assert value("convection", "u", given, correlation="given", equations=analogy) == pytest.approx(10)


@pytest.mark.parametrize(("arrangement", "ends"), [("counter", (60, 40)), ("parallel", (80, 20))])
def test_flows_known_only_by_their_ratio(arrangement, ends):
    ratios = ["m_cold = 2*m_hot", "c_hot = c_cold"]
    found = value("exchanger", "LMTD", INLETS | {"T_hot_out": "60 °C"}, arrangement=arrangement, equations=ratios)
    assert found == pytest.approx((ends[0] - ends[1]) / math.log(ends[0] / ends[1]))


def test_balanced_flows_known_only_by_their_ratio():
    ratios = ["m_hot = 2*m_cold", "c_cold = 2*c_hot"]
    assert value("exchanger", "T_cold_out", INLETS | {"LMTD": "20 K"}, equations=ratios) == pytest.approx(80)
    assert value("exchanger", "NTU", INLETS | {"T_hot_out": "60 °C"}, equations=ratios) == pytest.approx(1)


@pytest.mark.parametrize(("effectiveness", "ratio"), [(0.75, 1), (1 - math.exp(-3), 0)])
def test_capacity_ratio_at_the_ends_of_its_range(effectiveness, ratio):
    assert value("exchanger", "C_r", {"NTU": 3, "effectiveness": effectiveness}) == pytest.approx(ratio)


def test_a_stream_at_one_temperature_changes_phase():
    given = INLETS | {"T_hot_out": "100 °C", "T_cold_out": "60 °C"}
    assert value("exchanger", "LMTD", given) == pytest.approx(40 / math.log(2))
    with pytest.raises(ProblemError, match="must cool"):
        value("exchanger", "LMTD", given | {"C_hot": "1 kW/K"})


def test_the_users_correlation_as_a_formula():
    found = hs.solve(
        "convection", flow="horizontal-cylinder", correlation="given", equations=["Nu = 0.53*Ra^0.25"], find=["h"]
    )
    point = {"k": 3, "d": 2, "g": 1, "beta": 1, "T_s": 5, "T_inf": 3, "nu": 1, "Pr": 1}  # Ra = 16
    assert formula_at(found, "h", **point) == pytest.approx(0.53 * 2 * 3 / 2)


def test_outlet_under_a_flux_as_a_formula():
    found = hs.solve("convection", flow="tube", wall="flux", find=["T_out"])
    assert formula_at(found, "T_out", T_in=300, q=6, L=5, d=1, rho=2, u=3, c=4) == pytest.approx(305)


@pytest.mark.parametrize(("process", "verdicts"), [("heating", [True, False]), ("cooling", [False, True])])
def test_grashof_number_as_a_textbook_writes_it(process, verdicts):
    claims = ["Gr = g*beta*(T_s - T_inf)*L^3/nu^2", "Gr = g*beta*(T_inf - T_s)*L^3/nu^2"]
    judged = hs.verify("convection", flow="vertical-plate", process=process, claims=claims)
    assert [claim.holds for claim in judged] == verdicts


def test_viscosity_from_a_coefficient_and_a_bare_difference():
    h = 0.6 * ht.Nu_vertical_plate_Churchill(1 / 0.14, 9.80665 * 2e-4 * 10 / 1e-12)
    given = {"h": f"{h} W/(m2 K)", "k": "0.6 W/(m K)", "alpha": "1.4e-7 m2/s", "beta": "2e-4 1/K", "L": "1 m"}
    assert value("convection", "nu", given | {"dT": "10 K"}, flow="vertical-plate") == pytest.approx(1e-6)


def test_heat_rate_per_width_of_a_plate():
    given = AIR | {"L": "0.8 m", "u": "1 m/s", "T_s": "80 °C", "T_inf": "20 °C"}
    assert value("convection", "q_l", given) == pytest.approx(0.664 * 200 * 0.9 * 0.025 * 60)


def test_thermal_layer_from_the_velocity_layer_alone():
    assert value("convection", "delta_t", {"delta": "0.004 m", "Pr": 8}) == pytest.approx(0.002)


@pytest.mark.parametrize(
    ("options", "given", "difference"),
    [
        ({"difference": "arithmetic"}, {"T_s": "80 °C"}, 50),
        ({}, {"T_s": "80 °C"}, 20 / math.log(60 / 40)),
        ({}, {"dT": "50 K"}, 20 / math.log(60 / 40)),
        ({"wall": "flux"}, {"dT": "50 K"}, 50),
    ],
)
def test_length_of_a_tube_by_each_mean_difference(options, given, difference):
    found = value("convection", "L", TUBE | given | {"T_out": "40 °C"}, flow="tube", correlation="given", **options)
    assert found == pytest.approx(400 * 20 / (1000 * math.pi * 0.02 * difference))


def test_a_poor_arithmetic_mean_is_warned_of():
    given = TUBE | {"T_s": "80 °C", "T_out": "70 °C"}
    found = hs.solve("convection", flow="tube", correlation="given", difference="arithmetic", given=given, find=["L"])
    assert any("arithmetic mean" in warning for warning in found.warnings)


@pytest.mark.parametrize(("flow", "name"), [("vertical-plate", "Churchill–Chu"), ("tube", "Gnielinski")])
def test_a_correlation_is_stated_once(flow, name):
    text = " ".join(hs.solve("convection", flow=flow).render().split())
    assert text.count(f"{name} correlation") == 1


def test_layer_between_gases_given_by_mole_fractions():
    given = {"permeability": "1e-13 mol/(m s Pa)", "L": "1 mm", "A": "1 m2", "p": "1 bar", "y_1": 0.3, "y_2": 0.1}
    assert value("diffusion", "N_dot", given) == pytest.approx(2e-6)


def test_continuity_repeats_no_line():
    lines = [str(step.equation) for step in hs.solve("flow-equations", equation="continuity", assume=["steady"]).steps]
    assert lines[-1] != lines[-2]


def test_a_flow_rate_and_a_speed_fix_the_density_before_a_table_does():
    table = {"k": "0.6 W/(m K)", "nu": "1e-6 m2/s", "Pr": 7.3, "c": "4200 J/(kg K)"}  # these give 1043 kg/m3
    flow = {"d": "2 cm", "u": "1 m/s", "m_dot": f"{0.1 * math.pi} kg/s"}
    found = hs.solve("convection", flow="tube", given=table | flow, find=["rho", "Re"])
    assert [result.value for result in found.values()] == pytest.approx([1000, 2e4])
    assert any("properties disagree" in warning for warning in found.warnings)


def test_true_mean_difference_from_a_charted_factor():
    given = INLETS | {"T_hot_out": "60 °C", "T_cold_out": "60 °C", "F": 0.85}
    assert value("exchanger", "dT_mean", given, arrangement="cross-unmixed") == pytest.approx(34)


def test_a_heated_tube_is_checked_for_laminar_flow_without_a_density():
    given = {"d": "1 cm", "m_dot": "0.1 kg/s", "mu": "1e-3 Pa s", "k": "0.6 W/(m K)"}  # Re = 12730
    assert any(
        "12730" in words for words in hs.solve("laminar-flow", case="tube-flux", given=given, find=["h"]).warnings
    )


@pytest.mark.parametrize("asked", ["Q", "LMTD", "A"])
def test_balanced_counterflow_is_proved_by_its_limit_and_gets_no_warning(asked):
    size = {"T_hot_out": "60 °C", "U": "100 W/m2K"} if asked == "A" else {"UA": "4 kW/K"}
    given = INLETS | size | {"C_hot": "4 kW/K", "C_cold": "4 kW/K"}
    found = hs.solve("exchanger", given=given, find={asked: {"Q": "kW", "LMTD": "K", "A": "m2"}[asked]})
    assert found[asked].value == pytest.approx({"Q": 160, "LMTD": 40, "A": 40}[asked])
    assert not found.warnings
