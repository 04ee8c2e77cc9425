"""As a sympy user would try it. Expected values are written by hand."""

import inspect
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from catalogue_support import EXAMPLES, laws

import heatsteps as hs
from heatsteps.derive import Derivation
from heatsteps.equations import conduction, fins, governing, lumped, surface

x, t, L, k, h, A, m, Q, T_b, T_inf = sp.symbols("x t L k h A m Q T_b T_inf", positive=True)
T = sp.Function("T")(x)


def names(expr):
    return {symbol.name: symbol for symbol in expr.free_symbols}


def test_a_law_is_in_the_callers_symbols_and_dsolve_takes_it():
    law = conduction.fourier_law(Q, k, A, T.diff(x))
    assert law == sp.Eq(Q, -k * A * T.diff(x))
    assert sp.expand(sp.dsolve(law, ics={T.subs(x, 0): T_b}).rhs) == T_b - Q * x / (k * A)
    assert conduction.fourier_law(Q, 15, area=2, gradient=T.diff(x)).rhs == -30 * T.diff(x)


@pytest.mark.parametrize("name", laws())
def test_every_law_takes_and_returns_sympy(name):
    law, flows = laws()[name], [sp.Function(f"Q_{n}")(*sp.symbols("x y z t")) for n in "xyz"]
    special = {"system": conduction.CARTESIAN, "geometry": "sphere", "flows": flows, "stresses": flows}
    arguments = {
        p.name: special.get(p.name)
        or (x if p.name in ("x", "axis") else sp.Function(p.name)(x, *[t] * (p.name in ("field", "density"))))
        if p.annotation != "Expr"
        else sp.Symbol(f"my_{p.name}", positive=True)
        for p in inspect.signature(law).parameters.values()
        if p.annotation != "bool"
    }
    found = law(**arguments)
    assert isinstance(found, sp.Expr | sp.Eq) and sp.latex(found)
    assert all(found.has(value) for value in arguments.values() if isinstance(value, sp.Symbol))
    if not found.atoms(sp.core.function.AppliedUndef):
        side, symbols = getattr(found, "rhs", found), sorted(found.free_symbols, key=str)
        assert callable(sp.lambdify(symbols, side))


def test_a_laws_own_names_become_the_callers():
    warm = sp.Function("T")(t)
    balance = lumped.body_balance(warm, sp.Symbol("V"), surface.convection(h * A, warm, T_inf))
    assert balance.has(warm.diff(t)) and len(names(balance)) == len(balance.free_symbols)
    flow = sp.Function("Q")(x)
    assert fins.slice_balance(flow, T, h, L, T_inf).has(flow.subs(x, x + sp.Symbol("dx")))
    assert r"\partial" in sp.latex(conduction.heat_equation(conduction.SPHERICAL))


def test_the_spherical_equation_is_met_by_a_point_source():
    equation = governing.heat_equation("spherical")
    r, time, rho, c, q_gen = (names(equation)[name] for name in ("r", "t", "rho", "c", "q_gen"))
    fields = {f.name: f for f in equation.atoms(sp.core.function.AppliedUndef)}
    pulse = time ** sp.Rational(-3, 2) * sp.exp(-(r**2) * rho * c / (4 * k * time))
    assert sp.simplify((equation.lhs - equation.rhs).subs({fields["T"]: pulse, fields["k"]: k, q_gen: 0}).doit()) == 0
    with pytest.raises(hs.ProblemError, match="spherical"):
        governing.heat_equation("spherial")


def test_the_fin_and_the_lumped_body_solve_with_dsolve():
    fin = governing.fin_equation()
    fin = fin.subs({names(fin)[name]: value for name, value in {"h": 4, "P": 1, "k": 1, "A_c": 1, "T_inf": 7}.items()})
    place = names(fin)["x"]
    assert sp.checkodesol(fin, sp.Eq(sp.Function("T")(place), 7 + sp.cosh(2 * place)))[0]
    body = governing.lumped_equation()
    values = {"rho": 2, "V": 3, "c": 5, "h": 6, "A_s": 1, "T_inf": 20}
    body, time = body.subs({names(body)[name]: value for name, value in values.items()}), names(body)["t"]
    assert sp.dsolve(body, ics={sp.Function("T")(0): 100}).rhs.subs(time, 5) == 20 + 80 / sp.E


def test_the_network_of_two_plates_gives_their_exchange():
    values = {
        "F_1_1": 0,
        "F_2_2": 0,
        "F_1_2": 1,
        "F_2_1": 1,
        "eps_1": 0.8,
        "eps_2": 0.5,
        "T_1": 3,
        "T_2": 1,
        "sigma": 1,
    }
    J = sp.solve([equation.subs(values) for equation in governing.radiation_network(2)], sp.symbols("J_1 J_2"))
    assert float(J[sp.Symbol("J_1")] - J[sp.Symbol("J_2")]) == pytest.approx(80 / (1 / 0.8 + 1 / 0.5 - 1))


@pytest.mark.parametrize("ode", [sp.Eq(T.diff(x, 2), m**2 * (T - T_inf)), T.diff(x, 2) - m**2 * (T - T_inf)])
@pytest.mark.parametrize("unknown", [T, T.func, None, "T(x)"])
def test_custom_takes_sympy_and_answers_in_the_same_symbols(ode, unknown):
    conditions = [sp.Eq(T.subs(x, 0), T_b), sp.Eq(T.diff(x).subs(x, L), 0)]
    found = hs.solve("custom", unknown=unknown, ode=ode, conditions=conditions, find=[T])[T].expression
    value = found.subs({x: 1, L: 3, m: sp.Rational(1, 2), T_b: 100, T_inf: 20})
    assert float(value) == pytest.approx(20 + 80 * math.cosh(1) / math.cosh(1.5))


def test_a_model_answers_in_the_callers_symbols():
    found = hs.solve("conduction", given={k: k, L: L, "T_1": "400 K", "T_2": "300 K"}, find={"q": "W/m2"})
    assert float(found["q"].expression.subs({k: 2, L: 0.5})) == pytest.approx(400)


def test_a_negative_symbol_is_not_taken_as_positive():
    b = sp.Symbol("b", negative=True)
    with pytest.raises(hs.ProblemError, match="b is declared"):
        hs.solve("custom", ode=sp.Eq(T.diff(x, 2), b * T), conditions=["T(0) = 0", "T(L) = 1"])


def test_claims_are_judged_against_ones_own_derivation():
    work = Derivation("A long fin")
    general = work.solve_ode(work.law(sp.Eq(T.diff(x, 2), m**2 * T)), T, basis="exponential")
    ends = [work.assume(sp.Eq(T.subs(x, 0), T_b)), work.assume(sp.Eq(T.subs(x, sp.oo), 0))]
    profile = work.box(work.apply(general, ends))
    work.limit(profile, m, 0)
    claims = [sp.Eq(T, T_b * sp.exp(-m * x)), "diff(T, x) = -m*T", "T = T_b*exp(m*x)", "T = T_b"]
    assert [claim.verdict for claim in hs.verify(work, claims=claims)] == ["holds", "holds", "fails", "fails"]
    assert hs.verify(work, given={"m": 2, "x": 1, "T_b": 10}, claims="T = 1.353")


def test_a_step_may_be_piecewise():
    work = Derivation()
    rule = work.define(sp.Eq(h, sp.Piecewise((2 * x, x < 1), (2, True))))
    heat = work.substitute(work.law(sp.Eq(Q, h * A)), rule)
    assert heat.status == "proved" and heat.expression.rhs.subs({"x": 3, "A": 5}) == 10
    with pytest.raises(hs.CheckError):
        work.recast(heat, sp.Eq(Q, 2 * A))
    assert [claim.holds for claim in hs.verify(work, claims=["Q = 2*A*min(x, 1)", "Q = 2*A"])] == [True, False]
    assert "cases" in hs.Handout(work).render("tex")


@pytest.mark.parametrize("name", ["fin-pin-convecting-tip", "convection-tube-length", "similarity-cylinder-runs"])
def test_a_solution_is_unpickled_in_another_process(name):
    solution = hs.load(next(path for path in EXAMPLES if path.stem == name)).solve()
    code = "import pickle, sys; sys.stdout.buffer.write(pickle.load(sys.stdin.buffer).render().encode())"
    done = subprocess.run([sys.executable, "-c", code], input=pickle.dumps(solution), capture_output=True, check=True)
    assert done.stdout.decode() == solution.render()


def test_a_sweep_a_result_and_their_symbols_are_pickled():
    given = {"k": "2 W/mK", "L": (np.array([0.5, -1, 2]), "m"), "T_1": "400 K", "T_2": "300 K"}
    sweep = pickle.loads(pickle.dumps(hs.solve("conduction", given=given, find={"q": "W/m2"})))
    assert sweep["q"].value == pytest.approx([400, math.nan, 100], nan_ok=True) and list(sweep.reasons) == [1]
    result = hs.solve("conduction", given=given | {"L": L}, find={"q": "W/m2"})["q"]
    assert pickle.loads(pickle.dumps(result)).expression.free_symbols == {L}


def test_a_function_has_the_solvers_guards():
    """The formula has a value beyond the wall and at a negative thickness. The problem has none."""
    profile = hs.solve("conduction", find=["T"])["T"].function("x", "L_1", "T_1", "T_2")
    found = profile(np.array([[0.25], [2.0]]), np.array([1.0, -1.0]), 400, 300)
    assert found.shape == (2, 2) and found[0, 0] == pytest.approx(375) and np.isnan(found.ravel()[1:]).all()
    assert profile(np.array([]), 1, 400, 300).size == 0


def test_conditions_as_dsolve_takes_them_and_names_in_latex():
    level = sp.Symbol(r"T_{\infty}", positive=True)
    start = {T.subs(x, 0): 2 * level, T.diff(x).subs(x, 0): 0}
    found = hs.solve("custom", ode=sp.Eq(T.diff(x, 2), level - T), conditions=start)[T].expression
    assert sp.simplify(found - level * (1 + sp.cos(x))) == 0
