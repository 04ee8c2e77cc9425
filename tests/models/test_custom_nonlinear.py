"""One's own first-order equations, generated, against scipy's march."""

import math
import random

import pytest
from scipy.integrate import solve_ivp

import heatsteps as hs

SLOPES = {
    "y^2": lambda y: y**2,
    "y^3": lambda y: y**3,
    "(y - 2)^3": lambda y: (y - 2) ** 3,
    "(y + 1)^2": lambda y: (y + 1) ** 2,
    "y*(1 - y)": lambda y: y * (1 - y),
    "(1 - y^2)": lambda y: 1 - y**2,
    "(1 + y^2)": lambda y: 1 + y**2,
    "(16 - y^4)/10": lambda y: (16 - y**4) / 10,
    "1/y": lambda y: 1 / y,
    "1/y^2": lambda y: 1 / y**2,
    "1/(1 + y)": lambda y: 1 / (1 + y),
    "exp(-y)": lambda y: math.exp(min(-y, 300)),
    "sin(y)": math.sin,
    "y*abs(y)^(1/4)": lambda y: y * abs(y) ** 0.25,
    "y/(1 + y^2)": lambda y: y / (1 + y**2),
    "(y^2 + x)": None,
}
ENDED = "does not reach|not defined here|no physical solution"
FACTORS = {"1": lambda x: 1, "x": lambda x: x, "exp(-x)": lambda x: math.exp(-x)}


def own(ode, start, given, find="y"):
    problem = {"model": "custom", "unknown": "y(x)", "ode": f"diff(y, x) = {ode}", "conditions": [f"y(0) = {start}"]}
    return hs.solve(**problem, given=given, find=[find])[find]


def marched(slope, start, end):
    """None if the solution or its slope runs away first."""

    def runs_away(x, y):
        return 1e5 - abs(slope(x, y[0]))

    runs_away.terminal = True
    found = solve_ivp(lambda x, y: [slope(x, y[0])], (0, end), [start], rtol=1e-11, atol=1e-13, events=runs_away)
    return found.y[0, -1] if found.status == 0 else None


@pytest.mark.parametrize("seed", range(3 * len(SLOPES)))
def test_a_generated_equation_gives_what_a_march_does_or_is_refused_where_that_ends(seed):
    draw, text = random.Random(seed), list(SLOPES)[seed % len(SLOPES)]
    factor, b = draw.choice(list(FACTORS)), draw.choice([-1.3, -0.2, 0.3, 1.1])
    start, end = draw.choice([-2.5, -0.6, 0.4, 1.5, 3]), draw.choice([0.2, 0.9, 2.1])

    def slope(x, y):
        return b * FACTORS[factor](x) * (SLOPES[text](y) if SLOPES[text] else y**2 + x)

    typed, given = ("y_0", {"y_0": start}) if draw.random() < 0.5 else (start, {})
    problem = (f"b*{factor}*{text}", typed, {**given, "b": b, "x": end})
    if (expected := marched(slope, start, end)) is None:
        with pytest.raises(hs.ProblemError, match=ENDED):
            own(*problem)
    else:
        result = own(*problem)
        assert [result.value, *result.other_values] == pytest.approx([expected], rel=1e-6)


@pytest.mark.parametrize(("start", "expected"), [(30, 25), (10, 15), (20, 20)])
def test_the_start_chooses_the_branch(start, expected):
    given = {"b": 1e-4, "y_0": start, "a": 20, "x": 150}
    result = own("-b*(y - a)^3", "y_0", given)
    assert [result.value, *result.other_values] == pytest.approx([expected])


@pytest.mark.parametrize(("ode", "end"), [("y^2", 2), ("1 + y^2", 3), ("-sqrt(y)", 3), ("y/(x - 1)^2", 2)])
def test_a_closed_form_is_not_followed_past_the_end_of_the_solution(ode, end):
    with pytest.raises(hs.ProblemError, match=ENDED):
        own(ode, 1, {"x": end})


def test_a_parameter_that_is_asked_for_may_come_out_negative():
    assert own("b*y", 1, {"x": 2, "y": 0.5}, "b").value == pytest.approx(math.log(0.5) / 2)


def test_a_parameter_may_change_sign_down_a_list():
    assert own("b*y", 1, {"x": 1, "b": [1, 0, -1]}).value == pytest.approx([math.e, 1, 1 / math.e])
