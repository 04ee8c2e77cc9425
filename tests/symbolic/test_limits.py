"""Limits that the usual rules settle, with no help from sympy."""

from functools import partial

import pytest

from heatsteps.symbolic.calculus import limits
from heatsteps.symbolic.tree.expression import INFINITY, ONE, ZERO, call, sqrt
from heatsteps.symbolic.tree.quantity import quantity

x, a, b = (quantity(name, "", "") for name in "xab")
cosh, sinh = partial(call, "cosh"), partial(call, "sinh")


@pytest.fixture(autouse=True)
def without_sympy(monkeypatch):
    monkeypatch.setattr("heatsteps.symbolic.sympy.bridge.limit", lambda *arguments: None)


@pytest.mark.parametrize(
    ("expr", "point", "expected"),
    [
        ((cosh(x - a) + b * sinh(x - a)) / (cosh(x) + b * sinh(x)), INFINITY, "exp(-a)"),
        ((a * x**2 + x) / (b * x**2 + 1), INFINITY, "a/b"),
        (x**3 * call("exp", -a * x), INFINITY, "0"),
        (call("exp", -(a / (1 + 1 / x))), INFINITY, "exp(-a)"),
        (call("besseli", 1, a * x) / call("besseli", 0, a * x), INFINITY, "1"),
        (call("sinh", x) / x, INFINITY, "None"),
        (b + call("besseli", 1, 2 * sqrt(a * x)) / sqrt(x), ZERO, "b + sqrt(a)"),
        (b + x**a, ZERO, "b"),
        (1 / (x - 1) - x / (x - 1), ONE, "-1"),
        (1 / x, ZERO, "None"),
    ],
)  # fmt: skip
def test_limit(expr, point, expected):
    assert str(limits.limit(expr, x, point)) == expected
