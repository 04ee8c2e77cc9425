"""The Python interface, on a pin whose m is 20/m: Q = M θ_b tanh mL."""

from math import cosh, pi, sqrt, tanh

import numpy as np
import pint
import pytest
import sympy
from hypothesis import given as for_any
from hypothesis import strategies as st
from IPython.core.formatters import DisplayFormatter
from sympy.physics import units

import heatsteps as hs

ureg = pint.get_application_registry()
GIVEN = {"d": "5 mm", "L": "50 mm", "k": "200 W/mK", "h": "100 W/m2K", "T_b": "100 °C", "T_inf": "25 °C"}
M = sqrt(100 * pi * 0.005 * 200 * pi * 0.005**2 / 4)
HEAT, TIP = M * 75 * tanh(1), 25 + 75 / cosh(1)


def solve(**changes):
    return hs.solve("fin", section="circle", given=GIVEN | changes, find={"Q": "W", "T_tip": "°C"})


@pytest.fixture(scope="module")
def pin():
    return solve()


def test_a_result_in_any_unit(pin):
    assert (pin["Q"].value, pin["Q"].unit) == (pytest.approx(HEAT), "W")
    assert pin["Q"].to("Btu/h") == pytest.approx(HEAT * 3600 / 1055.05585)
    assert pin["Q"].to(ureg.kW) == pytest.approx(HEAT / 1000)
    assert pin["T_tip"].to("°F") == pytest.approx(TIP * 1.8 + 32)
    assert pin["T_tip"].quantity.to("kelvin").magnitude == pytest.approx(TIP + 273.15)
    with pytest.raises(hs.ProblemError, match="wrong dimension"):
        pin["Q"].to("m")


def test_pints_kilocalorie_is_not_the_engineers():
    result = hs.solve("fin", section="circle", given=GIVEN, find={"Q": "kcal/h"})["Q"]
    assert result.value == pytest.approx(HEAT * 3600 / 4186.8)
    assert result.quantity.to("W").magnitude == pytest.approx(HEAT)
    assert solve(h=ureg.Quantity(100 * 3600 / 4184, "kcal/(m**2*hour*kelvin)"))["Q"].value == pytest.approx(HEAT)


def test_a_difference_of_temperature_is_one_in_pint():
    wall = hs.solve("conduction", given={"L": "1 m", "k": "2 W/mK", "q": "50 W/m2"}, find={"dT": "°F"})
    assert wall["dT"].quantity.to("kelvin").magnitude == pytest.approx(25)


@pytest.mark.parametrize(
    "changes",
    [
        {"d": (5, "mm")},
        {"d": (np.float64(0.5), "cm")},
        {"d": 5 * ureg.mm, "k": ureg.Quantity(2, "W/(cm*K)")},
        {"d": (5, ureg.mm), "T_b": ureg.Quantity(212, "degF"), "h": ureg.Quantity(100, "W/(m**2*delta_degC)")},
        {"d": 5 * units.mm, "k": 200 * units.W / units.m / units.K},
        {"d": (sympy.Rational(1, 2), "cm")},
        {"L": 10 * sympy.Symbol("d")},
    ],
    ids=str,
)
def test_a_given_of_each_kind(changes):
    assert solve(**changes)["Q"].value == pytest.approx(HEAT)


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"d": 5 * ureg.kg}, "given.d: .*wrong dimension"),
        ({"d": 5}, "given.d: .*no unit"),
        ({"d": (float("nan"), "mm")}, "given.d: .*not a number"),
        ({"d": (1j, "mm")}, "given.d: .*not a real number"),
        ({"T_b": ureg.Quantity(100, "delta_degC")}, "given.T_b: .*is a difference"),
        ({"d": (np.ones(2), "mm"), "L": (np.ones(3), "mm")}, "don't broadcast"),
    ],
    ids=str,
)
def test_a_bad_given_is_refused(changes, words):
    with pytest.raises(hs.ProblemError, match=words):
        solve(**changes)


def test_arrays_broadcast():
    heat = solve(L=np.array([50, 100]) * ureg.mm, T_b=(np.array([[100], [175]]), "°C"))["Q"].value
    assert heat == pytest.approx(M * np.array([[75], [150]]) * np.tanh([1, 2]))


def test_a_result_may_be_given_to_another_problem(pin):
    others = {name: value for name, value in GIVEN.items() if name != "h"}
    back = hs.solve("fin", section="circle", given=others | {"Q": pin["Q"]}, find={"h": "W/m2K"})
    assert back["h"].value == pytest.approx(100)


def test_a_sympy_given_may_be_a_formula_or_stay_a_symbol():
    T, k_0, beta, T_1, T_2, L, a = sympy.symbols("T k_0 beta T_1 T_2 L_1 a")
    flux = hs.solve("conduction", given={"k": k_0 * (1 + beta * T)}, find=["q"])["q"].expression
    assert sympy.expand(flux - k_0 * (1 + beta * (T_1 + T_2) / 2) * (T_1 - T_2) / L) == 0
    assert solve(L=2 * a)["Q"].function("a")(0.025) == pytest.approx(HEAT)


def test_a_function_of_givens_solves_again(pin):
    heat = pin["Q"].function("L", "T_b")
    assert heat(np.array([0.05, 0.1]), 373.15) == pytest.approx(M * 75 * np.tanh([1, 2]))
    assert heat(T_b=ureg.Quantity(100, "degC"), L=5 * ureg.cm) == pytest.approx(HEAT)
    assert np.isnan(heat(-1, 373.15))
    with pytest.raises(hs.ProblemError, match="L: .*wrong dimension"):
        heat(5 * ureg.kg, 373.15)
    with pytest.raises(TypeError, match="function of L and T_b"):
        heat(0.05)
    with pytest.raises(hs.ProblemError, match="no input z"):
        pin["Q"].function("z")


@pytest.fixture(scope="module")
def efficiency():
    return hs.solve("fin", find=["eta"])["eta"].function("h", "P", "k", "A_c", "L")


@for_any(st.lists(st.floats(0.01, 100), min_size=5, max_size=5))
def test_a_function_of_a_symbolic_answer(efficiency, values):
    h, P, k, A_c, L = values
    mL = sqrt(h * P / (k * A_c)) * L
    assert efficiency(*values) == pytest.approx(tanh(mL) / mL)


def test_a_plot_holds_the_profile(pin):
    (axes,) = pin.plot().axes
    x, T = max((line.get_data() for line in axes.lines), key=lambda data: len(data[0]))
    assert pytest.approx(25 + 75 * np.cosh(1 - np.array(x) / 50) / cosh(1)) == T
    assert "mm" in axes.get_xlabel() and r"\circ" in axes.get_ylabel()
    assert pin.plot(axes=axes) is axes.figure
    with pytest.raises(hs.ProblemError, match="has 1 plot"):
        pin.plot(3)


def test_each_object_has_a_useful_repr(pin):
    verdicts = hs.verify("fin", claims=["eta = tanh(m*L)/(m*L)", "eta = 1"])
    assert repr(pin) == "<Solution Q = 4.486 W, T_tip = 73.60 °C>"
    assert (repr(pin["Q"]), f"{pin['Q']:.1f}", f"{pin['Q']}") == ("<Result Q = 4.486 W>", "4.5 W", "Q = 4.486 W")
    assert "<Step m = sqrt(h*P/(k*A_c))>" in map(repr, pin.steps)
    assert "1 holds and 1 fails" in repr(verdicts) and repr(verdicts[1]) == "<Claim eta = 1: fails>"
    assert repr(hs.derive.Derivation("A slab")) == "<Derivation A slab: 0 steps>"


def test_jupyter_shows_each_object_in_a_form_that_needs_no_trust(pin):
    verdicts = hs.verify("fin", claims=["eta = tanh(m*L)/(m*L)", "eta = 1"])
    shown = {
        "4.486": [pin, pin["Q"], pin.answers, pin.working],
        "data:image/svg+xml": [pin, pin.plots],
        r"\sqrt": [next(step for step in pin.steps if str(step.lhs) == "m")],
        "Counter-example": [verdicts, verdicts[1]],
    }
    for sign, things in shown.items():
        for thing in things:
            data, _ = DisplayFormatter().format(thing)
            assert "text/html" not in data and sign in (data.get("text/markdown") or data["text/latex"])
    assert "Counter-example" not in verdicts[0]._repr_markdown_()
    assert "\n#" not in "\n" + verdicts._repr_markdown_()  # a heading would join the table of contents


def test_a_result_that_was_not_asked_for(pin):
    assert "eta" not in pin and pin[sympy.Symbol("Q")] is pin["Q"]
    with pytest.raises(KeyError, match="add it to find"):
        pin["eta"]
