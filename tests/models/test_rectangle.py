"""The rectangle against finite differences, for every mix of edges."""

import itertools
import math

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

import heatsteps as hs
from heatsteps.problem.reader import read_problem
from heatsteps.solver.search.solutions import search
from heatsteps.solver.system import System

SIDES = ("left", "right", "bottom", "top")
W, H, K = 0.3, 0.2, 12.0
LEVELS = dict(zip(SIDES, (310.0, 345.0, 300.0, 400.0), strict=True))
FILMS = dict(zip(SIDES, (30.0, 200.0, 90.0, 500.0), strict=True))
MIXES = [
    mix for mix in itertools.product(("temperature", "insulated", "convection"), repeat=4) if set(mix) != {"insulated"}
]


def second_difference(kinds, sides, length, cells):
    """d²/dx² at cell centres, as a matrix and a constant, with each end's conductance to what is outside it."""
    step = length / cells
    matrix, constant = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (cells, cells)).tolil(), np.zeros(cells)
    for end, side in zip((0, cells - 1), sides, strict=True):
        film = {"temperature": 0, "insulated": math.inf, "convection": K / FILMS[side]}[kinds[side]]
        conductance = step / (step / 2 + film)
        matrix[end, end], constant[end] = -1 - conductance, conductance * LEVELS[side]
    return matrix / step**2, constant / step**2


def finite_differences(kinds, cells):
    (Dx, bx), (Dy, by) = second_difference(kinds, SIDES[:2], W, cells), second_difference(kinds, SIDES[2:], H, cells)
    return spsolve(sparse.kronsum(Dy, Dx, "csc"), -np.add.outer(bx, by).ravel()).reshape(cells, cells)


def temperature_of(kinds):
    """T at (x, y), with a fluid and an h for each convecting edge."""
    given = {"W": W, "H": H, "k": K}
    for side, kind in kinds.items():
        own = {"temperature": {"T": LEVELS[side]}, "convection": {"T_inf": LEVELS[side], "h": FILMS[side]}}
        given |= {f"{name}_{side}": value for name, value in own.get(kind, {}).items()}
    system = System(read_problem({"model": "rectangle", **kinds, "symbols": list(given)}))
    return lambda x, y: search(system, given | {"x": x, "y": y}, ["T"]).states[0].values["T"]


@pytest.mark.parametrize("mix", MIXES, ids=lambda mix: "".join(kind[0] for kind in mix))
def test_it_agrees_with_finite_differences(mix):
    kinds = dict(zip(SIDES, mix, strict=True))
    coarse, fine = finite_differences(kinds, 20), finite_differences(kinds, 60)
    T = temperature_of(kinds)
    for i, j in ((7, 12), (0, 9), (19, 6), (11, 0), (8, 19)):  # inside, and in the cells along each edge
        extrapolated = (9 * fine[3 * i + 1, 3 * j + 1] - coarse[i, j]) / 8
        assert T(W * (i + 0.5) / 20, H * (j + 0.5) / 20) == pytest.approx(extrapolated, abs=0.003)


def test_each_condition_is_met_on_its_own_edge():
    T = temperature_of({"left": "convection", "right": "temperature", "bottom": "insulated", "top": "convection"})
    gap = 1e-6
    assert K * (T(gap, 0.07) - T(0, 0.07)) / gap == pytest.approx(FILMS["left"] * (T(0, 0.07) - 310), rel=1e-4)
    assert K * (T(0.1, H - gap) - T(0.1, H)) / gap == pytest.approx(FILMS["top"] * (T(0.1, H) - 400), rel=1e-4)
    assert T(0.1, gap) == pytest.approx(T(0.1, 0), abs=1e-7)
    assert T(W - 1e-9, 0.1) == pytest.approx(345, abs=1e-5)
    assert T(0, H) == pytest.approx(T(1e-5, H - 1e-5), abs=0.02)


def solved(find="T", **givens):
    edges = {"T_left": "50 °C", "T_right": "50 °C", "T_bottom": "50 °C", "T_top": "150 °C"}
    return hs.solve("rectangle", given={"W": "1 m", "H": "1 m"} | edges | givens, find=[find])


def test_the_centre_of_a_square_takes_a_quarter_of_each_edge():
    solution = solved(x="0.5 m", y="0.5 m")
    assert solution["T"].value == pytest.approx(75)
    assert solution.render().count("Sum so far") == 1  # edges at one temperature need no series
    assert solved(x="0.5 m", y="0.5 m", T_left=["50 °C", "90 °C"])["T"].value == pytest.approx([75, 85])
    assert solved("y", x="0.5 m", T="75 °C")["y"].value == pytest.approx(0.5)


def test_a_tall_strip_has_its_closed_form():
    expected = 50 + 200 / math.pi * math.atan(math.sin(0.2 * math.pi) / math.sinh(0.001 * math.pi))
    assert solved(H="300 m", x="0.2 m", y="299.999 m")["T"].value == pytest.approx(expected, rel=1e-9)


def test_a_corner_between_two_temperatures_warns():
    assert "jumps" in solved(x="0 m", y="1 m").warnings[0]
    assert not solved(x="0 m", y="0 m").warnings


def test_impossible_questions_are_refused():
    with pytest.raises(hs.ProblemError, match="outside the rectangle"):
        solved(x="2 m", y="0.5 m")
    with pytest.raises(hs.ProblemError, match="found nowhere"):
        solved("y", x="0.5 m", T="200 °C")
    with pytest.raises(hs.ProblemError, match="every edge insulated"):
        hs.solve("rectangle", **dict.fromkeys(SIDES, "insulated"))
    with pytest.raises(hs.ProblemError, match="infinite"):
        solved("q_l_top", k="50 W/(m K)")


def test_the_heat_through_the_cold_edge_of_a_square():
    """The sum of 8/(nπ sinh nπ) over odd n is (ln 2)/π."""
    assert solved("q_l_bottom", k="50 W/(m K)")["q_l_bottom"].value == pytest.approx(50 * 100 * math.log(2) / math.pi)


def test_what_enters_by_one_edge_leaves_by_the_others():
    edges = {"left": "convection", "right": "insulated", "top": "convection"}
    given = {"W": "2 cm", "H": "3 cm", "k": "2 W/(m K)", "h": "60 W/(m2 K)", "T_bottom": "400 K", "T_inf": "300 K"}
    names = [f"q_l_{side}" for side in SIDES]
    found = hs.solve("rectangle", **edges, given=given | {"x": "1 cm", "y": "3 cm"}, find=[*names, "T", "q_y"])
    assert found["q_l_bottom"].value < -100
    assert sum(found[name].value for name in names) == pytest.approx(0, abs=1e-6)
    assert found["q_y"].value == pytest.approx(60 * (found["T"].value - 300))
