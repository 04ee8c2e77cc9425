"""The numbers that a student is asked for, and how far from each an answer may be."""

from dataclasses import dataclass

from ...errors import ProblemError, listed
from ...solver.solution import Answer, Solved
from ...verification.reading.rounding import tolerance_of


@dataclass(frozen=True)
class Target:
    """`values` holds the value in each physical solution, and `tolerances` the margin of each, all in `unit`.

    In a problem with lists there is one for each `row`, and `name` is like T[2].
    """

    name: str
    label: str
    row: int
    unit: str
    values: tuple[float, ...]
    tolerances: tuple[float, ...]


def _span(solved: Solved, row: int) -> float:
    """Of the temperatures that are given or asked for."""
    found = [given.value(row) for given in solved.problem.givens.values() if given.quantity.is_temperature]
    found += [answer.values[row][0] for answer in solved.answers if answer.quantity.is_temperature]
    return max(found) - min(found)


def _tolerance(solved: Solved, answer: Answer, row: int, value: float) -> float:
    """As for a claim. It is never so narrow that the answer in the worked solution, as rounded, would be wrong."""
    problem = solved.problem
    number = problem.display.number(answer.quantity, value, answer.unit)
    size = abs(number)
    if answer.quantity.is_temperature:  # a share of a Celsius reading would depend on where the scale starts
        size = (_span(solved, row) or value) / answer.unit.factor
    power = int(f"{number:e}".partition("e")[2])
    return float(f"{max(tolerance_of(problem) * size, 5 * 10.0 ** (power - problem.display.figures)):.6g}")


def targets(solved: Solved) -> tuple[Target, ...]:
    problem, found = solved.problem, []
    if symbolic := [answer.label for answer in solved.answers if not answer.values]:
        cause = f"A class set needs numbers as its answers, and {listed(symbolic)} would be a formula."
        raise ProblemError(cause, "Give a value to each name that stays a symbol.", key="find", source=problem.source)
    if not solved.answers:
        raise ProblemError(
            "Nothing is asked.", 'Say what to find, like find = ["Q"].', key="find", source=problem.source
        )
    for answer in solved.answers:
        for row, solutions in enumerate(answer.values):
            distinct = list({f"{value:.9e}": value for value in solutions}.values())
            values = tuple(problem.display.number(answer.quantity, value, answer.unit) for value in distinct)
            tolerances = tuple(_tolerance(solved, answer, row, value) for value in distinct)
            name = f"{answer.label}[{row + 1}]" if problem.is_table else answer.label
            found.append(Target(name, answer.label, row, answer.unit_text, values, tolerances))
    return tuple(found)
