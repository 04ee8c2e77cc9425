"""Slips peculiar to a series solution, which the checker must catch."""

import dataclasses

import pytest

from heatsteps.derive.pde.eigenproblem import n
from heatsteps.derive.pde_claims import SeriesSolves, Spectrum
from heatsteps.errors import CheckError
from heatsteps.problem.reader import read_problem
from heatsteps.symbolic.tree.indexed import names_in


def step_claiming(kind):
    steps = read_problem({"model": "transient"}).parts[0].study.steps
    return next(step for step in steps if isinstance(step.claim, kind))


def test_a_missed_eigenvalue_is_caught():
    step = step_claiming(Spectrum)
    claim = dataclasses.replace(step.claim, roots=step.claim.roots.replace({n: n + 1}))
    assert step.status == "checked"
    with pytest.raises(CheckError):
        _ = dataclasses.replace(step, claim=claim).status


def test_wrong_coefficients_are_caught_though_each_term_solves_the_equation():
    step = step_claiming(SeriesSolves)
    coefficient = next(part for part in names_in(step.rhs) if part.name == "C_n")
    wrong = step.equation.replace({coefficient: coefficient.but(value=coefficient.value / n)})
    assert step.status == "checked"
    with pytest.raises(CheckError):
        _ = dataclasses.replace(step, equation=wrong).status
