"""A solution as JSON."""

import json
from collections.abc import Callable
from typing import Any

from ...derive.step import Prose, Step, plain
from ...problem.problem import Problem
from ...solver.solution import Answer, Solved
from ...symbolic.print.latex import to_latex
from ...symbolic.tree.expression import Cases, Equation, Expr
from ..document.notation import notation_for
from ..options import HandoutOptions

FORMAT = 1


def expression_text(expr: Expr) -> str:
    from ...symbolic.sympy.bridge import as_result, to_plain_syntax

    return to_plain_syntax(as_result(expr))


def numbers(problem: Problem, answer: Answer) -> list[list[float]]:
    """For each row, the distinct values in the answer's unit, in the order of the solutions."""
    return [
        list(dict.fromkeys(problem.display.number(answer.quantity, v, answer.unit) for v in row))
        for row in answer.values
    ]


def with_cases(answer: Answer, latex: str, notation: Callable[[Expr], Expr] = lambda expr: expr) -> str:
    """A formula whose names come in cases is not whole without them."""
    if not any(equation.has(Cases) for equation in answer.where):
        return latex
    return latex + r",\quad\text{where}\quad " + r",\quad ".join(to_latex(notation(e)) for e in answer.where)


def _result(problem: Problem, answer: Answer, notation: Callable[[Expr], Expr]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if rows := numbers(problem, answer):
        found["value"] = [row[0] for row in rows] if problem.is_table else rows[0][0]
        if any(len(row) > 1 for row in rows):
            found["other_values"] = [row[1:] for row in rows] if problem.is_table else rows[0][1:]
    formulas = [expression_text(formula) for _, formula in answer.row_formulas]
    shown = answer.formula if answer.values else answer.shown
    shown = shown.rhs if isinstance(shown, Equation) and shown.lhs.quantities == (shown.lhs,) else shown
    latex = with_cases(answer, to_latex(notation(shown)), notation)
    return found | {"unit": answer.unit_text, "expression": formulas or expression_text(answer.formula), "latex": latex}


def _sentence(words: Prose) -> str:
    return plain(tuple(f"[{piece.equation}]" if isinstance(piece, Step) else piece for piece in words))


def to_data(solved: Solved, options: HandoutOptions | None = None) -> dict[str, Any]:
    """The LaTeX is in the reader's notation; names and expressions are always the model's."""
    notation = notation_for(solved, options)

    def latex(step: Step) -> str:
        return " = ".join(to_latex(notation(side)) for side in (step.lhs, *step.working, step.rhs))

    def line(step: Step) -> dict[str, Any]:
        found = {"name": step.name, "text": _sentence(step.text), "latex": latex(step), "status": step.status}
        found |= {"source": step.source} if step.source else {}
        return found | ({"provisos": list(map(str, step.provisos))} if step.provisos else {})

    return {
        "format": FORMAT,
        "results": {answer.label: _result(solved.problem, answer, notation) for answer in solved.answers},
        "steps": [line(step) for step in solved.steps],
        "claims": [],
        "warnings": [*map(plain, solved.warnings), *solved.notes],
    }


def to_json(data: object) -> str:
    return json.dumps(data, indent=1, ensure_ascii=False, allow_nan=False) + "\n"
