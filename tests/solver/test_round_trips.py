"""Every example, backwards and with a symbol for a given, against its own forward numbers."""

import math
import random

import pytest
from catalogue_support import EXAMPLES
from round_trips import fault_in_swap, posed, swaps, typed

from heatsteps import ProblemError
from heatsteps.problem.reader import read_problem
from heatsteps.solver.solve import solve_problem
from heatsteps.symbolic.numeric.evaluation import evaluate
from heatsteps.symbolic.tree.expression import Equation

# A fit's constants, and a count that is rounded up, are answers that can't be given.
REVERSIBLE = [path for path in EXAMPLES if not path.stem.startswith(("similarity", "shields-how-many"))]
each_example = pytest.mark.parametrize("path", REVERSIBLE, ids=lambda path: path.stem)


def one_for_each_given(path):
    pairs = swaps(path)
    random.Random(path.stem).shuffle(pairs)
    return {given.label: (problem, given, answer) for problem, given, answer in pairs}.values()


def answer_at(problem, given, answer, value):
    moved = posed(problem, given.label, {given.label: typed(given.quantity, value)}, [answer.label])
    return solve_problem(moved).answers[0].values[0]


@each_example
def test_a_given_comes_back_from_an_answer(path):
    faults = {(swap[1].label, swap[2].label): fault_in_swap(*swap) for swap in one_for_each_given(path)}
    assert not {names: fault for names, fault in faults.items() if fault}


@each_example
def test_a_symbolic_answer_is_the_numeric_one_over_the_whole_range(path):
    draw = random.Random(path.stem)
    for problem, given, answer in list(one_for_each_given(path))[:3]:
        try:
            table = posed(problem, given.label, {}, {answer.label: typed(answer.quantity, 1)[2:]}).table
            (formula,) = solve_problem(read_problem({**table, "symbols": [given.label]})).answers
        except ProblemError:  # such as a temperature on which looked-up properties depend
            continue
        if (
            formula.values
            or isinstance(formula.formula, Equation)
            or [(q.name, q.dimension) for q in formula.formula.quantities]
            != [(given.quantity.name, given.quantity.dimension)]
        ):
            continue  # it cancels, or has no closed form
        for _ in range(5):
            value = given.values[0] * (1.4 if given.quantity.is_temperature else 100) ** draw.uniform(-1, 1)
            try:
                numbers = answer_at(problem, given, answer, value)
            except ProblemError:
                continue
            found = evaluate(formula.formula, {given.quantity.name: value})
            assert any(math.isclose(found, n, rel_tol=1e-6, abs_tol=1e-9) for n in numbers), (given.label, value)


@each_example
def test_an_absurd_value_gives_a_number_or_a_refusal(path):
    draw = random.Random(path.stem)
    for problem, given, answer in list(one_for_each_given(path))[:2]:
        try:
            numbers = answer_at(
                problem, given, answer, (given.values[0] or 1) * 10.0 ** draw.choice((-60, -15, 15, 60))
            )
        except ProblemError:
            continue
        assert all(map(math.isfinite, numbers))
