"""What is printed means what was checked."""

import math

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from heatsteps.symbolic.algebra.elementary import expand, polish, tidy
from heatsteps.symbolic.algebra.simplify import simplest
from heatsteps.symbolic.calculus.operators import differentiate
from heatsteps.symbolic.numeric.evaluation import evaluate
from heatsteps.symbolic.parse.parser import parse_expression
from heatsteps.symbolic.print.latex import to_latex
from heatsteps.symbolic.print.text import to_text
from heatsteps.symbolic.sympy.bridge import to_sympy
from heatsteps.symbolic.tree.expression import PI, Add, Div, Mul, Neg, Pow, call, sqrt, wrap
from heatsteps.symbolic.tree.quantity import Quantity

VALUES = {"h": 1.37, "L": 0.61, "T_inf": 2.9, "k_1": 0.83, "theta": 1.21, "Re": 1.9, "E": 0.47, "eps": 0.71}
FUNCTIONS = ("exp", "ln", "sinh", "tanh", "cos", "erf", "atan")

leaves = st.sampled_from([*map(Quantity, VALUES), PI, wrap(2), wrap(13), wrap(0.25), wrap(5.67e-8)])


def branches(inner):
    several = st.lists(inner, min_size=2, max_size=3).map(tuple)
    return st.one_of(
        several.map(Add),
        several.map(Mul),
        inner.map(Neg),
        inner.map(sqrt),
        st.builds(Div, inner, inner),
        st.builds(Pow, inner, st.sampled_from([wrap(2), wrap(-1), wrap(0.8), Div(wrap(1), wrap(3)), Quantity("h")])),
        st.builds(call, st.sampled_from(FUNCTIONS), inner),
    )


expressions = st.recursive(leaves, branches, max_leaves=9)


def value_of(expr):
    """Where it is defined, and rounding can't matter."""
    value, nearby = evaluate(expr, VALUES, exact=True), evaluate(expr, {n: v * (1 + 1e-9) for n, v in VALUES.items()})
    assume(1e-9 < abs(value) < 1e9 and math.isclose(value, nearby, rel_tol=1e-6))
    assume(all(abs(evaluate(node, VALUES)) < 1e9 for node in expr.walk()))
    return value


def by_sympy(expr):
    return complex(expr.evalf(30, subs={sympy.Symbol(name): value for name, value in VALUES.items()}))


@settings(max_examples=250)
@given(expressions)
def test_every_printed_form_reads_back_as_what_the_checker_sees(expr):
    value_of(expr)
    checked = by_sympy(to_sympy(expr))
    for printed in (to_text(expr), f"${to_latex(expr)}$", f"${to_latex(expr, inline=True)}$"):
        assert evaluate(parse_expression(printed, VALUES), VALUES, exact=True) == pytest.approx(checked), printed


@settings(max_examples=200)
@given(expressions)
def test_algebra_keeps_the_value(expr):
    value = value_of(expr)
    for form in (tidy, polish, expand, simplest):
        assert evaluate(form(expr), VALUES, exact=True) == pytest.approx(value), form.__name__


@settings(max_examples=80)
@given(expressions)
def test_derivative_agrees_with_sympy(expr):
    value_of(expr)
    slope = differentiate(expr, Quantity("h"))
    assert value_of(slope) == pytest.approx(by_sympy(to_sympy(expr).diff(sympy.Symbol("h"))))


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        ("h*A*(T_s - T_inf)", r"h A (T_{s} - T_{\infty})"),
        ("sqrt(h*P/(k*A_c))", r"\sqrt{\frac{h P}{k A_{c}}}"),
        ("ln(r_2/r_1)", r"\ln(r_{2}/r_{1})"),
        ("a - (-5)", "a - (-5)"),
    ],
)
def test_terms_stay_where_they_were_put(typed, latex):
    assert to_latex(parse_expression(typed)) == latex
