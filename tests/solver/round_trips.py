"""An example with one of its givens and one of its answers exchanged."""

import copy
import math

from heatsteps import ProblemError
from heatsteps.problem.reader import load_problem, read_problem
from heatsteps.solver.search.solutions import TooFew
from heatsteps.solver.solve import solve_problem


def _place(table, label):
    part, _, name = label.rpartition(".")
    owner = table["part"][part] if part and label not in table.get("given", {}) else table
    return owner.setdefault("given", {}), name if owner is not table else label


def typed(quantity, value):
    return f"{value!r} {'K' if quantity.is_temperature else quantity.unit.text if quantity.unit else ''}"


def posed(problem, without, added, find):
    """The problem without one given, with others added, and with other questions."""
    table = copy.deepcopy(dict(problem.table))
    for owner in (table, *table.get("part", {}).values()):
        owner.pop("find", None)
        owner.pop("claims", None)
    table.pop("statement", None)
    givens, name = _place(table, without)
    del givens[name]
    for label, value in added.items():
        givens, name = _place(table, label)
        givens[name] = value
    return read_problem({**table, "find": find}, source=problem.source)


def swaps(path):
    """Each given with each answer, where both are single numbers."""
    problem = load_problem(path)
    parts = problem.table.get("part", {}).values()
    if problem.is_table or problem.is_symbolic or problem.symbols or any("like" in part for part in parts):
        return []
    answers = [answer for answer in solve_problem(problem).answers if answer.values]
    return [(problem, given, answer) for given in problem.givens.values() for answer in answers]


def fault_in_swap(problem, given, answer):
    """Empty if the given comes back, or if the answer truly doesn't fix it."""
    value, result = given.values[0], answer.values[0][0]
    try:
        backwards = posed(
            problem, given.label, {answer.label: typed(answer.quantity, result)}, {given.label: given.units[0].text}
        )
        (found,) = solve_problem(backwards).answers
    except ProblemError as refusal:
        for factor in (1.001, 0.999):
            try:
                moved = posed(
                    problem, given.label, {given.label: typed(given.quantity, value * factor)}, [answer.label]
                )
                if math.isclose(solve_problem(moved).answers[0].values[0][0], result, rel_tol=1e-9):
                    return "" if isinstance(refusal, TooFew) or not value else f"not determined, but: {refusal}"
            except ProblemError:
                continue
        return str(refusal)
    if not found.values:
        return ""  # a formula in a coordinate that nothing fixes
    scale = 1e-7 * abs(given.quantity.typical)
    back = any(math.isclose(each, value, rel_tol=1e-4, abs_tol=scale) for each in found.values[0])
    return "" if back else f"{found.values[0]} for {value}"
