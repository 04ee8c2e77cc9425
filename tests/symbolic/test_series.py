"""Sums and roots: how they print, what they come to, and what the checker makes of them."""

import math

import pytest
from scipy.optimize import brentq

from heatsteps.derive import Derivation
from heatsteps.errors import CheckError
from heatsteps.render.document.user_text import is_allowed
from heatsteps.symbolic.numeric.evaluation import evaluate
from heatsteps.symbolic.print.latex import to_latex
from heatsteps.symbolic.sympy.bridge import to_sympy
from heatsteps.symbolic.tree.expression import INFINITY, ONE, PI, ZERO, Root, Sum, call, wrap
from heatsteps.symbolic.tree.indexed import index, named
from heatsteps.symbolic.tree.quantity import quantity

n, m = index("n"), index("m")
x, S = quantity("x", "", "", 0.3), quantity("S", "", "")
GEOMETRIC = Sum(x**n, n, ZERO, INFINITY)
POISSON = Sum(1 - call("exp", -x) * Sum(x**m / call("factorial", m), m, ZERO, n), n, ZERO, INFINITY)


@pytest.mark.parametrize(
    ("series", "at", "expected"),
    [
        (Sum(n**2, n, ONE, wrap(100)), 0, 338350),
        (GEOMETRIC, 0.999, 1000),
        (Sum(1 / n**4, n, ONE, INFINITY), 0, math.pi**4 / 90),
        (Sum(1 / n**2, n, ONE, INFINITY), 0, math.pi**2 / 6),
        (Sum(call("sin", n * x) / n, n, ONE, INFINITY), 0.01, (math.pi - 0.01) / 2),
        (POISSON, 3, 3),
        (POISSON, 30, 30),
    ],
)
def test_a_sum_comes_to_its_known_value(series, at, expected):
    assert evaluate(series, {"x": at}) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize("series", [GEOMETRIC, Sum(1 / n, n, ONE, INFINITY)])
def test_a_divergent_sum_has_no_value(series):
    assert math.isnan(evaluate(series, {"x": 1.5}))


def test_the_index_is_bound():
    assert GEOMETRIC.quantities == (x,)
    assert GEOMETRIC.replace({n: ONE}) == GEOMETRIC


def test_a_sum_prints():
    assert to_latex(GEOMETRIC * x) == r"\left(\sum_{n=0}^{\infty} x^{n}\right) x"
    assert is_allowed(to_latex(POISSON))


def test_a_named_root_prints_as_its_name_and_computes_as_its_value():
    z = quantity("z", "", "")
    residual = wrap(-1) ** (n - 1) * (z * call("sin", z) - x * call("cos", z))
    root = named(z.indexed("n"), Root(residual, z, (n - 1) * PI, n * PI))
    expected = brentq(lambda u: u * math.tan(u) - 2, 2 * math.pi, 2.49 * math.pi)
    assert to_latex(root) == "z_{n}"
    assert evaluate(root, {"n": 3, "x": 2}) == pytest.approx(expected, rel=1e-12)
    assert float(to_sympy(root.replace({n: wrap(3), x: wrap(2)}))) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("series", "right", "wrong"),
    [
        (GEOMETRIC, 1 / (1 - x), x / (1 - x)),
        (Sum(1 / n**4, n, ONE, INFINITY), PI**4 / 90, PI**4 / 91),
        (POISSON, x, 2 * x),
    ],
)
def test_the_checker_sums_for_itself(series, right, wrong):
    d = Derivation()
    start = d.define(S.equals(series), "")
    assert d.recast(start, S.equals(right), "").status == "checked"
    with pytest.raises(CheckError):
        d.recast(start, S.equals(wrong), "")
