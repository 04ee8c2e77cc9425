"""The derived equations, against flows whose solutions are known."""

import pytest
import sympy
from sympy import cos, exp, sin

import heatsteps as hs
from heatsteps.problem.reader import read_problem
from heatsteps.symbolic.sympy.bridge import to_sympy

x, y, z, t, nu, rho, alpha = sympy.symbols("x y z t nu rho alpha")


def residuals(fields, **options):
    study = read_problem({"model": "flow-equations", **options}).parts[0].study

    def leaf(quantity):
        return sympy.sympify(fields.get(quantity.name, sympy.Symbol(quantity.name)))

    return [sympy.simplify(to_sympy(step.equation.residual, leaf)) for step in study.governing]


def test_taylor_green_vortex_meets_navier_stokes_and_continuity():
    decay = exp(-2 * nu * t)
    fields = {"u": sin(x) * cos(y) * decay, "v": -cos(x) * sin(y) * decay, "w": 0, "g_x": 0, "g_y": 0, "g_z": 3}
    fields["p"] = rho / 4 * (cos(2 * x) + cos(2 * y)) * decay**2 + 3 * rho * z
    assert residuals(fields, equation="momentum") == [0, 0, 0, 0]
    assert residuals(fields | {"p": 0}, equation="momentum")[0] != 0


def test_drifting_wave_meets_the_energy_equation():
    wave = exp(-3 * alpha * t) * sin(x - t) * sin(y - 2 * t) * sin(z - 3 * t)
    assert residuals({"T": wave, "u": 1, "v": 2, "w": 3, "q_gen": 0}) == [0, 0]


def test_expanding_gas_meets_continuity():
    assert residuals({"rho": exp(-3 * t), "u": x, "v": y, "w": z}, equation="continuity") == [0]


def test_rigid_rotation_dissipates_nothing():
    fields = {"T": 0, "u": -y, "v": x - z, "w": y, "q_gen": 0, "Phi": 0}
    assert residuals(fields, dissipation=True) == [0, 0, 0]


def test_coefficient_from_the_gradient():
    given = {"k": "0.03 W/(m K)", "gradient": "-2e4 K/m", "T_s": "80 °C", "T_inf": "20 °C"}
    assert hs.solve("flow-equations", equation="wall", given=given)["h"].value == pytest.approx(10)


def test_idle_option_is_refused():
    with pytest.raises(hs.ProblemError, match="energy"):
        hs.solve("flow-equations", equation="momentum", dissipation=True)
