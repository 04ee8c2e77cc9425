"""Givens that are numpy arrays."""

import ht
import numpy as np
import pint
import pytest
from scipy.optimize import brentq

import heatsteps as hs
from heatsteps.solver.sweep import sweeper

WALL = {"k": "2 W/mK", "T_1": "30 °C", "T_2": "20 °C"}
CABLE = {"d_1": "4 mm", "k": "0.16 W/mK", "h_out": "14 W/m2K", "T_1": "70 °C", "T_inf_out": "25 °C"}


def wall(find=("q",), **given):
    return hs.solve("conduction", given=WALL | given, find=find if isinstance(find, dict) else list(find))


def cable(find, **given):
    return hs.solve("conduction", geometry="cylinder", outer="convection", given=CABLE | given, find=find)


def test_many_ratings_equal_those_of_ht():
    draw = np.random.default_rng(0)
    hot, cold, UA = draw.uniform(0.5, 5, 70_000), draw.uniform(0.5, 5, 70_000), draw.uniform(500, 9000, 70_000)
    given = {"m_hot": (hot, "kg/s"), "m_cold": (cold, "kg/s"), "UA": (UA, "W/K"), "c_hot": "2200 J/kgK"}
    given |= {"c_cold": "4180 J/kgK", "T_hot_in": "120 °C", "T_cold_in": "15 °C"}
    found = hs.solve("exchanger", given=given, find={"Q": "kW", "T_hot_out": "°C"})
    assert not found.reasons and not found.warnings
    for row in range(0, 70_000, 997):
        theirs = ht.effectiveness_NTU_method(hot[row], cold[row], 2200, 4180, Thi=120, Tci=15, UA=UA[row])
        assert found["Q"].value[row] == pytest.approx(theirs["Q"] / 1000, rel=1e-9)
        assert found["T_hot_out"].value[row] == pytest.approx(theirs["Tho"], rel=1e-9)


def test_thicknesses_equal_those_of_brentq():
    def balance(r, T):
        return 0.16 * (70 - T) - 14 * r * np.log(r / 0.002) * (T - 25)

    skins = np.linspace(26, 69, 2000)
    expected = [brentq(balance, 0.002, 9, (T,), 1e-16) - 0.002 for T in skins[::40]]
    assert cable({"L": "m"}, T_2=(skins, "°C"))["L"].value[::40] == pytest.approx(expected, rel=1e-9)


def test_arrays_broadcast_and_reasons_go_by_index():
    found = wall(L=(np.array([[100], [-5], [200]]), "mm"), k=(np.array([1, 2]), "W/mK"))
    np.testing.assert_allclose(found["q"].value, [[100, 200], [np.nan, np.nan], [50, 100]])
    assert list(found.reasons) == [(1, 0), (1, 1)] and (0, 0) not in found.reasons and (7, 7) not in found.reasons
    assert found.reasons[1, 0].startswith("L = -5 mm is impossible.")
    assert found.warnings[0].startswith("No solution in 2 of 6 rows, first at index (1, 0): L = -5 mm")
    assert "2 with no solution" in repr(found)


def test_each_kind_of_reason_is_among_the_warnings():
    found = wall(L=(np.array([1, -1, np.nan, -2, 1, np.inf]), "m"), k=(np.array([1, 1, 1, 1, 0, 1]), "W/mK"))
    assert list(found.reasons) == [1, 2, 3, 4, 5]
    assert sorted(warning.split(": ")[1][:6] for warning in found.warnings) == ["L = -1", "L is n", "k = 0 "]


def test_a_masked_element_has_no_answer():
    found = wall(L=(np.ma.masked_array([0.1, 0.2], [False, True]), "m"))
    assert found["q"].value[0] == pytest.approx(200) and list(found.reasons) == [1]


def test_pint_arrays_go_in_and_come_out():
    ureg = pint.get_application_registry()
    given = {"k": "2 W/mK", "T_1": ureg.Quantity(np.array([86, 104]), "degF"), "L": np.array([1, 2]) * ureg.inch}
    found = hs.solve("conduction", given=given | {"q": "100 W/m2"}, find={"T_2": "°C"})["T_2"]
    assert found.value == pytest.approx([30 - 1.27, 40 - 2.54])
    assert found.quantity.to("K").magnitude == pytest.approx([301.88, 310.61])
    assert found.to("K") == pytest.approx([301.88, 310.61])


def test_other_solutions_are_arrays():
    found = cable({"L": "mm"}, q_l=(np.array([12, 6, 30]), "W/m"))
    (other,) = found["L"].other_values
    assert found["L"].value[0] < 1000 * 0.16 / 14 - 2 < other[0] and np.isnan(other[1:]).all()
    assert any("other_values" in warning for warning in found.warnings)


def test_a_second_call_owes_nothing_to_the_first():
    lengths = np.array([0.1, 0.2])
    first = wall({"q": "W/m2"}, L=(lengths, "m"))
    lengths *= 2
    second, third = wall({"q": "W/m2"}, L=(lengths, "m")), wall({"q": "W/m2"}, L=(lengths, "m"), k="4 W/mK")
    assert [list(each["q"].value) for each in (first, second, third)] == [[200, 100], [100, 50], [200, 100]]
    assert "200" in first["q"].latex and "100" in second["q"].latex


def test_changing_a_value_changes_no_other():
    found = wall({"q": "W/m2"}, L=(np.array([0.1, 0.2]), "m"))["q"]
    found.to("W/m2")[:] = 0
    assert list(found.value) == [200, 100]


def test_the_handout_shows_some_rows_and_says_so():
    text = " ".join(wall(L=(np.linspace(-0.001, 0.1, 5000), "m")).render().split())
    assert "20 of the 5,000 rows" in text and "No solution in 50 of 5,000 rows" in text
    assert "of the" not in " ".join(wall(L=(np.array([0.1, 0.2]), "m")).warnings)


def test_arrays_in_parts_follow_like():
    part = {"a": {"model": "conduction", "given": WALL | {"L": (np.array([0.1, 0.2]), "m")}}}
    part["b"] = {"like": "a", "given": {"k": "1 W/mK"}, "find": {"q": "W/m2"}}
    assert hs.solve(part=part)["b.q"].value == pytest.approx([100, 50])


def test_an_array_beside_a_list_runs_in_step_with_it():
    assert wall(L=(np.array([0.1, 0.2]), "m"), k=["1 W/mK", "4 W/mK"])["q"].value == pytest.approx([100, 200])


def test_arrays_of_measurements_are_fitted_as_a_whole():
    Re = np.array([1e3, 4e3, 9e3, 2e4])
    found = hs.solve("similarity", method="fit", given={"Re": Re, "Nu": 0.2 * Re**0.6}, find=["C", "n"])
    assert (found["C"].value, found["n"].value) == pytest.approx((0.2, 0.6))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"L": (np.array([]), "m")}, "empty"),
        ({"L": (np.array([1j]), "m")}, "real numbers"),
        ({"L": (np.array(["1"]), "m")}, "real numbers"),
        ({"L": np.ones(3000)}, "no unit"),
        ({"L": (np.ones(3000), "kg")}, "kg"),
        ({"Lx": (np.ones(3000), "m")}, "Lx"),
        ({"A": (np.ones(3000), "m2")}, "Too few givens"),
        ({"L": (-np.ones(3000), "m")}, "No element"),
    ],
)
def test_what_is_wrong_with_every_row_is_raised(given, words):
    with pytest.raises(hs.ProblemError, match=words) as caught:
        wall(**given)
    assert "e-" not in str(caught.value)


def test_one_failed_check_does_not_stop_the_other_rows(monkeypatch):
    solve, calls = sweeper.solve_problem, []

    def failing_once(problem):
        calls.append(problem)
        if len(calls) == 1:
            raise hs.CheckError("The step failed its check.")
        return solve(problem)

    monkeypatch.setattr(sweeper, "solve_problem", failing_once)
    assert wall(L=(np.array([0.1, 0.2, 0.4]), "m"), k="3 W/mK")["q"].value == pytest.approx([300, 150, 75])
    assert len(calls) > 1
