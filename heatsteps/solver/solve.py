"""From a problem to its solution: search each row, write the working, and check every step that is shown."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import combinations, islice

from ..derive.claims import Satisfies
from ..derive.step import Level, Prose, Step, ancestry, prose, series
from ..errors import CheckError, ProblemError
from ..modelling.study import Criterion
from ..problem.problem import Problem, Question
from ..symbolic.effort import in_rows, limited
from ..symbolic.tree.expression import Equation
from ..symbolic.tree.quantity import Quantity, Role
from .cautions import broken_provisos, negative_sizes
from .constancy import require_constancy
from .links import names_of
from .search.solutions import Found, TooFew, search
from .solution import Answer, Item, Solved, Table
from .state import Assignment, State
from .system import Limit, System
from .working.numeric import original
from .working.symbolic import SymbolicWorking

_MOST_TRIES = 15  # every choice among four defaults
_MOST_DECADES = 9


def solve_problem(problem: Problem) -> Solved:
    try:
        with limited("Solving it", problem.shares):
            questions = problem.questions or _usual_questions(problem)
            return _solved(problem, questions, find_rows(problem, [question.quantity.name for question in questions]))
    except ProblemError as fault:
        raise fault.at(source=problem.source) from None
    except (CheckError, ArithmeticError):
        _refuse_absurd(problem)
        raise


def _refuse_absurd(problem: Problem) -> None:
    """A line of numbers fails its check where floating point can't tell its terms apart."""
    for given in problem.givens.values():
        usual = 1.0 if given.quantity.role == Role.OWN else abs(given.quantity.typical)
        for value, typed in zip(given.values, given.typed, strict=True):
            if value and abs(math.log10(abs(value)) - math.log10(usual)) > _MOST_DECADES:
                raise ProblemError(
                    f"{given.label} = {typed} is so far from any usual value that no answer can be trusted.",
                    "Check its exponent and its unit.",
                    key=System(problem).key(given.quantity.name),
                    source=problem.source,
                ) from None


def find_rows(problem: Problem, wanted: Sequence[str]) -> list[Found]:
    """A default gives way to a question or an equation about it, if the rest is enough.

    One that is merely assumed, such as h_tip = h, is never the answer to a question.
    """
    require_constancy(problem)
    system = System(problem)
    asked = system.assumed.intersection(wanted) if problem.givens and problem.questions else set()
    system = System(problem, asked) if asked else system
    stated = names_of(*(step.equation for step in problem.equations)) | set(problem.symbols)
    open_ = sorted(system.defaults & (stated | set(wanted) if problem.givens else stated) - asked)
    choices = (names for count in range(len(open_), 0, -1) for names in combinations(open_, count))
    for without in islice(choices, _MOST_TRIES):
        with suppress(TooFew):
            return _rows(System(problem, {*asked, *without}), wanted)
    return _rows(system, wanted)


def _rows(system: System, wanted: Sequence[str]) -> list[Found]:
    problem, found = system.problem, []
    for row in in_rows(problem.rows):
        try:
            found.append(search(system, problem.values(row), wanted, problem.is_symbolic))
        except ProblemError as fault:
            if problem.is_table and not isinstance(fault, TooFew):
                fault.cause = f"In row {row + 1} of the lists: {fault.cause}"
            raise
    return found


def _usual_questions(problem: Problem) -> tuple[Question, ...]:
    """With nothing asked: the model's usual results, or those of them that the givens fix."""
    answering = [part for part in problem.parts if not (problem.is_symbolic and part.study.needs_numbers)]
    usual = [part.names[q.name] for part in answering for q in part.study.usual]
    usual = usual or [
        problem.quantities[n] for step in problem.equations for n in sorted(names_of(step.lhs)) if not step.lhs.children
    ]
    usual = [q for q in dict.fromkeys(usual) if q.name not in problem.givens and q.name not in problem.symbols]
    if not problem.is_symbolic:
        usual = [q for q in usual if _is_fixed(problem, q.name)]
    if not usual and not any(part.study.conclusions for part in problem.parts):
        raise ProblemError("Nothing is asked.", 'Say what to find, like find = ["Q"].', key="find")
    return tuple(Question(q.name, q) for q in usual)


def _is_fixed(problem: Problem, name: str) -> bool:
    try:
        return bool(find_rows(problem, [name]))
    except TooFew:
        return False


def _answer(question: Question, rows: Sequence[Found], working: SymbolicWorking) -> Answer:
    state, name = working.state, question.quantity.name
    display = state.system.problem.display
    unit = display.unit(question.quantity) if question.unit is None else question.unit
    text = unit.text if question.unit_text is None else question.unit_text
    if rows[0].depends[name]:
        formula = working.formula(name, unit)
        others = [SymbolicWorking(row.states[0]).formula(name, unit) for row in rows[1:]]
        each = tuple((f.shown, f.closed) for f in (formula, *others)) if state.system.problem.is_table else ()
        return Answer(
            question.label, question.quantity, unit, text, (), formula.shown, formula.closed, formula.where, each
        )
    if name not in working.done:
        working.cancel(name) if name in state.tainted else working.work_out([name])
    values = tuple(tuple(solution.values[name] for solution in row.states) for row in rows)
    shown = Equation(question.quantity, display.measured(question.quantity, values[0][0], unit))
    return Answer(question.label, question.quantity, unit, text, values, shown, working.formulas.get(name, shown.lhs))


def _idle_cases(state: State) -> set[Step]:
    """The cases that don't apply to this solution, though another row or solution may use them."""
    links = [link for entry in set(state.sources.values()) for link in entry.links]
    active = {original(case.step) for link in links if (case := link.active(state.values))}
    return {original(case.step) for link in links for case in link.whole.cases} - active


def _criteria(state: State, used: set[Step]) -> list[Limit]:
    """The tests of the models' assumptions that apply, and that the givens settle."""
    used = used - _idle_cases(state)
    return [
        limit
        for limit in state.system.criteria
        if isinstance(limit.rule, Criterion)
        and (limit.rule.about is None or limit.rule.about in used)
        and all(name in state.values and name not in state.tainted for name in limit.names)
    ]


def _verdict(limit: Limit, state: State) -> Prose:
    assert isinstance(limit.rule, Criterion)
    words = state.system.words(limit, limit.rule.met if limit.met(state.values) else limit.rule.unmet, state.values)
    return (f"Part {limit.part.name}: ", *words) if limit.part.name and words else words


def _tests_first(working: SymbolicWorking, questions: Sequence[Question]) -> list[Limit]:
    """Show the tests that allow the method, such as Bi < 0.1, where no root or answer is needed for them."""
    state, tested = working.state, []
    asked = {question.quantity.name for question in questions}
    for limit in _criteria(state, set()):
        assert isinstance(limit.rule, Criterion)
        if not limit.rule.first:
            continue
        entries, needed = working.plan(limit.names)
        explicit = all(isinstance(entry, Assignment) and entry.link.explicit_in(entry.name) for entry in entries)
        if explicit and asked.isdisjoint(needed - set(limit.names)):
            working.work_out(sorted(limit.names))
            working.items += [_verdict(limit, state)] * limit.met(state.values)
            tested.append(limit)
    return tested


def _steps_in(items: Iterable[Item]) -> list[Step]:
    found: list[Step] = []
    for item in items:
        pieces = (item,) if isinstance(item, Step) else item.caption if isinstance(item, Table) else item
        found += [piece for piece in pieces if isinstance(piece, Step)]
    return found


def _mirrored(first: State, other: State) -> list[Quantity]:
    """The quantities in which two solutions differ, if each differs only in its sign."""
    differing = {n: v for n, v in other.values.items() if not math.isclose(v, first.values.get(n, v))}
    mirrored = all(math.isclose(-value, first.values[name]) for name, value in differing.items())
    return [first.system.quantities[name] for name in differing] if mirrored else []


def _other_solutions(rows: Sequence[Found], questions: Sequence[Question]) -> list[Item]:
    items: list[Item] = []
    for index, state in enumerate(rows[0].states[1:]):
        if mirrored := _mirrored(rows[0].states[0], state):
            items.append(prose("The other sign of {} satisfies the equations too.", series(mirrored)))
            continue
        other = SymbolicWorking(state)
        other.done = {name for name, value in state.values.items() if rows[0].states[0].values.get(name) == value}
        for name in (q.quantity.name for q in questions if not rows[0].depends[q.quantity.name]):
            other.work_out([name])
        items += [(f"The same givens allow a {('second', 'third', 'further')[min(index, 2)]} solution.",), *other.items]
    return items


def _satisfied(step: Step, shown: Iterable[Step]) -> Prose:
    """`(9) satisfies (4), (6) and (7)`, for the solution of a boundary-value problem."""
    assert isinstance(step.claim, Satisfies)
    behind = ancestry([step])
    met = [other for other in shown if other.equation in step.claim.equations and other in behind]
    return prose("{} satisfies {}.", step, series(dict.fromkeys(met)))


def _solved(problem: Problem, questions: Sequence[Question], rows: Sequence[Found]) -> Solved:
    state = rows[0].states[0]
    system, working = state.system, SymbolicWorking(state)
    tested = _tests_first(working, questions) if not problem.is_table else []
    answers = tuple(_answer(question, rows, working) for question in questions)
    lines = [*working.items, *_other_solutions(rows, questions)]
    roots = [*_steps_in(lines), *working.cited, *problem.equations]
    for other in (row.states[0] for row in rows[1:]):  # another row may fall under another case
        links = (link for entry in other.plan(a.quantity.name for a in answers) for link in entry.links)
        roots += [case.step for link in links if (case := link.active(other.values))]
    roots += [step for part in problem.parts for step in part.study.conclusions if not problem.questions]
    used = ancestry(roots)

    working.items = []
    findings: list[Item] = []
    warnings: dict[Prose, None] = {}
    for rank, solution in (pair for row in rows for pair in enumerate(row.states)):
        for limit in (*_criteria(solution, used), *(() if rank else negative_sizes(solution))):
            assert isinstance(limit.rule, Criterion)
            met = limit.met(solution.values)
            words = _verdict(limit, solution)
            if solution is state and limit.rule.met and limit not in tested:
                working.work_out(sorted(limit.names))
                findings += [words] * met
            if not met:
                warnings[words] = None
        own_lines = _steps_in(lines) if solution is state else []
        asked = [question.quantity.name for question in questions]
        warnings |= dict.fromkeys(broken_provisos(solution, asked, own_lines))
    remarks = [step for part in problem.parts for step, about in part.study.remarks.items() if about in used]
    used |= ancestry([*_steps_in(working.items), *remarks])
    derivation = [(part, step) for part in problem.parts for step in part.study.steps if step in used]
    body = ancestry([*roots, *_steps_in(working.items)])
    solved = [step for _, step in derivation if isinstance(step.claim, Satisfies) and len(step.claim.equations) > 1]
    once = {step.equation: step for step in solved[::-1]}  # parts that are alike share their derivation
    proofs = [_satisfied(step, (s for _, s in derivation)) for step in solved if once[step.equation] is step]
    extra = [step for _, step in derivation if step not in body]
    checks = (*proofs, *extra, *working.items, *findings)

    linking = [step for step in system.record.steps if step in used]
    listed = [
        *problem.equations,
        *(s for _, s in derivation if s in body),
        *linking,
        *(i for i in (*lines, *checks) if isinstance(i, Step)),
    ]
    steps = _with_sources(listed)
    for step in used | set(steps):
        _ = step.status
    notes = (*problem.notes, *dict.fromkeys(note for row in rows for note in row.notes))
    if problem.claims or any(part.claims for part in problem.parts):
        notes += ("The problem also has claims, which a solution doesn't judge: `heatsteps verify` does.",)
    shown = tuple(pair for pair in derivation if pair[1] in body)
    states = tuple(tuple(row.states) for row in rows)
    return Solved(problem, answers, shown, (*linking, *lines), checks, tuple(warnings), notes, steps, states)


def _with_sources(steps: Sequence[Step]) -> tuple[Step, ...]:
    """The steps, each after any of its sources that is not listed elsewhere."""
    listed = set(steps)
    found: dict[Step, None] = {}

    def visit(step: Step) -> None:
        for source in step.sources:
            if source not in listed and source not in found:
                visit(source)
        found[step] = None

    for step in steps:
        visit(step)
    return tuple(step for step in found if step.level != Level.ECHO)
