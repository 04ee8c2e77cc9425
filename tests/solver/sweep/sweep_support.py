"""Holds the rows of a sweep against `solve`."""

import numpy as np
import pytest

from heatsteps import ProblemError
from heatsteps.derive.step import plain
from heatsteps.problem.reader import read_problem
from heatsteps.problem.varying import number_text, with_givens
from heatsteps.solver.solve import solve_problem
from heatsteps.solver.sweep.sweeper import Sweeper


def swept(table, givens, source=""):
    """`givens` holds some numbers and a unit for each label."""
    columns = {label: np.array(numbers, float) for label, (numbers, _) in givens.items()}
    sweeper = Sweeper(table, source, {label: unit for label, (_, unit) in givens.items()}, columns)
    return sweeper(columns)


def assert_as_solve(table, givens, outcome, rows, source=""):
    """The same solutions to 1e-9, the same warnings, and no answer where `solve` has none."""
    for row in dict.fromkeys(map(int, rows)):
        typed = {label: number_text(numbers[row], unit) for label, (numbers, unit) in givens.items()}
        try:
            solved = solve_problem(read_problem(with_givens(table, typed), [], source))
        except ProblemError as fault:
            assert outcome.reasons.get(row), (typed, fault)
            assert np.isnan([values[row] for values in outcome.solutions[0].values()]).all()
            continue
        assert row not in outcome.reasons, (typed, outcome.reasons[row])
        for answer in solved.answers:
            ours = [solution[answer.quantity.name][row] for solution in outcome.solutions]
            floor = 1e-13 * abs(answer.quantity.typical)
            assert [v for v in ours if v == v] == pytest.approx(answer.values[0], rel=1e-9, abs=floor), typed
        notes = (note for note in solved.notes if note.startswith("There are more givens"))
        said = outcome.warnings.sentences(row) if row in outcome.warnings else ()
        assert set(said) == {*map(plain, solved.warnings), *notes}, typed
