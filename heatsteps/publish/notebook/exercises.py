"""Exercises that are made from a solution, and the cells in which they are answered."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from ...derive.isolation import isolate
from ...derive.step import Prose, prose
from ...errors import ProblemError
from ...problem.problem import Given
from ...render.writers.markdown import spans_markdown
from ...solver.solution import Answer, Solved
from ...symbolic.algebra.elementary import polish
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import digits
from ...symbolic.tree.expression import (
    Add,
    At,
    Binding,
    Cases,
    Derivative,
    Equation,
    Expr,
    Measured,
    Neg,
    Numerical,
    Pow,
    rational,
)
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import Quantity, Role
from .cells import Cell, code, dictionary, text
from .code import comment, literal
from .statement import Statement, typed
from .variation import spread
from .views import sentence

_TRIES = 4
_LONGEST, _LONGEST_MENDED = 45, 130  # the size of a formula to type, and of one that is typed already


@dataclass(frozen=True)
class Exercise:
    """`question` is Markdown. `start` is a wrong answer to be mended; `form` shows what an answer looks like.

    It is judged with `given` and `options` in place of the problem's own. If it is `general`, it is judged with no
    givens, so that only a formula which holds for all values will do.
    """

    question: str
    answer: str
    form: str = ""
    start: str = ""
    given: Mapping[str, Any] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)
    why: str = ""
    general: bool = False

    def cells(self, number: int, student: bool) -> list[Cell]:
        hint = f"  {comment(f'in the form {self.form}')}" if self.form and student else ""
        lines = [dictionary(name, table) for name, table in (("other", self.options), ("changed", self.given)) if table]
        numbers = "" if self.general else f" given=given{' | changed' * bool(self.given)}, find=find,"
        call = f"hs.verify(**problem{' | other' * bool(self.options)},{numbers} claims=answer)"
        lines += [
            f"answer = {literal('' if student else self.answer)}{hint}",
            f'{call} if answer else "Type your answer."' if student else call,
        ]
        # Were the wrong answer in the cell, Run All would show its correction.
        question = text(f"**Exercise {number}.** {self.question}", f"    {self.start}" * bool(self.start))
        cells = [question, code(*lines, tag="exercise")]
        return cells + [text(self.why)] * (not student)


def _markdown(words: Prose) -> str:
    return spans_markdown(sentence(words))


def numeric_claim(solved: Solved, answer: Answer) -> tuple[str, str]:
    """The answer as a claim, and the same with its number left out."""
    number = solved.problem.display.number(answer.quantity, answer.values[0][0], answer.unit)
    unit = f" [{answer.unit.text}]" if answer.unit.parts else ""
    if not unit and "." not in digits(number, 4):  # a whole number with no unit would be taken as exact
        return f"{answer.label} = {number:.3e}".replace("e+0", "e"), f"{answer.label} = ..., written like 1.234e4"
    return f"{answer.label} = {digits(number, 4)}{unit}", f"{answer.label} = ...{unit}"


def _influences(solved: Solved, statement: Statement) -> list[Given]:
    """The givens that the answers come from; sizes and properties first."""
    problem, state = solved.problem, solved.states[0][0]
    names = state.inputs_of(answer.quantity.name for answer in solved.answers)
    givens = [g for name, g in problem.givens.items() if name in names and g.label in statement.given and not g.is_list]
    return sorted(givens, key=lambda g: (g.quantity.role not in (Role.SIZE, Role.PROPERTY), not g.values[0]))


def what_if(solved: Solved, statement: Statement, name: str = "") -> tuple[Given, list[Exercise]] | None:
    """A given worth varying (`name`, if there is one), and an exercise with it changed."""
    problem, givens = solved.problem, _influences(solved, statement)
    givens = [given for given in problem.givens.values() if given.label == name] or givens
    for given in givens[:_TRIES]:
        values = spread(problem, given, 5)
        for value in sorted(values, key=lambda v: (v <= given.values[0], abs(v - given.values[0])))[:3]:
            change = {given.label: typed(problem, given.quantity, value, given.units[0])}
            with suppress(ProblemError):
                other = replace(statement, given={**statement.given, **change}).solved()
                if answer := next(_moved(solved, other), None):
                    setting = given.quantity.equals(
                        problem.display.measured(given.quantity, value, given.units[0], True)
                    )
                    words = prose(
                        "Work out {} by hand for {}, with the other givens as they are.", answer.quantity, setting
                    )
                    exercise = Exercise(_markdown(words), *numeric_claim(other, answer), given=change)
                    return given, [exercise] * (not problem.is_table)
                break
    return (givens[0], []) if givens else None


def _moved(solved: Solved, other: Solved) -> Iterator[Answer]:
    """The answers that differ by more than `verify` would forgive; a temperature, by a part of the problem's span."""
    temperatures = [g.values[0] for g in solved.problem.givens.values() if g.quantity.is_temperature] or [0.0]
    for old, new in zip(solved.answers, other.answers, strict=False):
        if old.values and new.values and all(math.isclose(value, new.values[0][0]) for value in new.values[0]):
            before, after = old.values[0][0], new.values[0][0]
            span = max(after, *temperatures) - min(after, *temperatures)
            if abs(after - before) > 0.02 * (span if new.quantity.is_temperature else max(abs(before), abs(after))):
                yield new


def _is_typable(equation: Equation, known: Mapping[str, Quantity]) -> bool:
    plain = not equation.has(At, Binding, Cases, Derivative, Measured, Named, Numerical) and "..." not in str(equation)
    return plain and all(q.name in known for q in equation.quantities) and equation.size <= _LONGEST_MENDED


def _is_met(solved: Solved, equation: Equation) -> bool:
    """Not so for a formula that is 0/0 at the problem's values, or that picks another branch."""
    for state in (state for row in solved.states for state in row):
        values = {**solved.problem.constants, **state.values}
        if all(quantity.name in values for quantity in equation.quantities):
            try:
                nudged = {name: v * (1 + 1e-11 * math.sin(place)) for place, (name, v) in enumerate(values.items())}
                sides = [evaluate(equation.rhs, point) for point in (values, nudged)]
                if not all(math.isclose(evaluate(equation.lhs, values), side, rel_tol=1e-6) for side in sides):
                    return False
            except (ArithmeticError, ValueError):
                return False
    return True


def about_formulas(solved: Solved, lines: Sequence[tuple[str, Equation]]) -> list[Exercise]:
    """One on rearranging a result, and one on finding a slip. `lines` are named, with the most important first."""
    known = solved.problem.quantities
    usable = [
        (name, e)
        for name, e in lines
        if isinstance(e.lhs, Quantity) and e.rhs.size > 3 and _is_typable(e, known) and _is_met(solved, e)
    ]
    short = [(name, equation) for name, equation in usable if equation.size <= _LONGEST]
    found = [next(_rearrangements(solved, short), None)]
    if usable:
        right = (short or usable)[0][1]
        wrong = Equation(right.lhs, _slipped(right.rhs))
        words = prose("A student writes {}. Find the slip, and mend it. Here it is as text:", wrong)
        found.append(Exercise(_markdown(words), str(right), start=str(wrong)))
    return [exercise for exercise in found if exercise]


def restatements(lines: Sequence[tuple[str, Equation]]) -> list[Exercise]:
    """For a derivation that ends in equations, of which the longest is the general one, and the rest special cases."""

    def typable(node: Expr) -> Expr:
        if isinstance(node, Derivative):
            return Quantity(f"diff({typable(node.operand)}, {node.variable}{f', {node.order}' * (node.order > 1)})")
        return node.map(typable)

    plain = [(name, e) for name, e in lines if not e.has(At, Binding, Cases, Measured, Named, Numerical)]
    words = (
        "Without looking back, write the result `{}` in a form of your own. A derivative is typed like `diff(T, x, 2)`."
    )
    return [
        Exercise(words.format(name), str(typable(equation)))
        for name, equation in sorted(plain, key=lambda line: -line[1].size)[:1]
    ]


def _is_root(node: Expr) -> bool:
    return isinstance(node, Pow) and ((power := rational(node.exponent)) is None or power.denominator > 1)


def _rearrangements(solved: Solved, lines: Sequence[tuple[str, Equation]]) -> Iterator[Exercise]:
    for name, equation in lines:
        inputs = [q for q in equation.rhs.quantities if q.role not in (Role.CONSTANT, Role.PROBE)]
        for unknown in sorted(inputs, key=lambda q: q.role != Role.PROPERTY):
            routes = isolate(equation, unknown)
            answer = unknown.equals(polish(routes[0][-1].equation.rhs)) if len(routes) == 1 else None
            if answer is not None and solved.problem.is_symbolic and any(map(_is_root, answer.walk())):
                continue  # without numbers, nothing says which root is meant
            if answer is not None and answer.rhs.size <= _LONGEST and _is_met(solved, answer):
                question = f"Rearrange `{name}` to give {_markdown((unknown,))}."
                yield Exercise(question, str(answer), f"{unknown} = ...")


def _slipped(formula: Expr) -> Expr:
    """With a sign changed, or else with a stray factor."""
    for node in formula.walk():
        if isinstance(node, Add) and not any(
            isinstance(term, Quantity) and term.is_temperature for term in node.walk()
        ):
            last = node.terms[-1]
            return formula.replace(
                {node: Add((*node.terms[:-1], last.operand if isinstance(last, Neg) else Neg(last)))}
            )
    return polish(2 * formula)
