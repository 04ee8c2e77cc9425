"""The working that goes from a model's results to the numbers, as steps."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from ...derive.claims import Arithmetic
from ...derive.derivation import Derivation
from ...derive.step import Level, Prose, Step, prose, series
from ...modelling.study import Case
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import Equation, Expr, Numerical, as_stated
from ...symbolic.tree.quantity import Quantity, Role
from ..links import Link, is_explicit, names_of, routes_to
from ..solution import Item, Table
from ..state import Assignment, Entry, Loop, State
from .arrangement import neat
from .iterates import as_quadratic, iterates, with_numbers
from .linear_system import with_coefficients
from .series_terms import term_tables
from .substitution import calculation, group_calculation, recurring_groups

_LARGEST_COMBINED = 130


def original(step: Step) -> Step:
    """The model's own step, of which this one may be a renaming."""
    return original(step.claim.premises[0]) if step.level == Level.ECHO else step


def called(quantity: Quantity) -> Prose:
    meaning = quantity.meaning
    return (meaning[:1].upper() + meaning[1:],) if meaning else prose("For {}", quantity)


def conditions(case: Case) -> Prose:
    return series(as_stated(case.guard))


def _is_look_up(entry: Entry) -> bool:
    formula = entry.links[0].cases[0].step.rhs
    return isinstance(entry, Assignment) and isinstance(formula, Numerical) and bool(formula.mark)


class Working:
    """`items` is what is shown. `formulas` holds the formula that each name was worked out from."""

    def __init__(self, state: State) -> None:
        self.state, self.quantities = state, state.system.quantities
        self.d = Derivation(check_each=False)
        self.items: list[Item] = []
        self.formulas: dict[str, Expr] = {}
        self.done: set[str] = set()

    @contextmanager
    def showing(self) -> Iterator[None]:
        """Steps that moves make inside are shown."""
        start = len(self.d.steps)
        yield
        self.items += [step for step in self.d.steps[start:] if step.level != Level.ASIDE]

    def case(self, link: Link) -> Case:
        return link.active(self.state.values) or link.cases[0]

    def needs(self, entry: Entry) -> set[str]:
        """The names that an entry's lines use: those of cases that don't apply are not among them."""
        cases = [self.case(link) for link in entry.links]
        return {name for case in cases for name in names_of(case.step.equation, *case.guard)}

    def plan(self, names: Iterable[str]) -> tuple[list[Entry], set[str]]:
        needed, kept = set(names), []
        for entry in self.state.plan(needed)[::-1]:
            if not needed.isdisjoint(entry.outputs):
                kept.append(entry)
                needed |= self.needs(entry) - (set(entry.outputs) if isinstance(entry, Loop) else set())
        return kept[::-1], needed

    def work_out(self, names: Iterable[str]) -> None:
        """Show the lines that lead to these names, where they have not been shown."""
        entries, needed = self.plan(names)
        for entry in entries:
            if isinstance(entry, Loop):
                self._loop(entry, needed)
            else:
                for each in (e for e in self._with_its_like(entry) if e.name not in self.done):
                    self._assignment(each)

    def _with_its_like(self, entry: Assignment) -> list[Assignment]:
        """Properties at one temperature are all shown where the first of them is needed."""
        if not _is_look_up(entry) or entry.name in self.done:
            return [entry]
        asked = (question.quantity.name for question in self.state.system.problem.questions)
        entries = [e for e in self.plan(name for name in asked if name in self.state.values)[0] if _is_look_up(e)]
        return [entry, *(e for e in entries if isinstance(e, Assignment) and e.inputs == entry.inputs)]

    def _groups(self, groups: Iterable[Expr], user: Quantity) -> None:
        shown = {item.lhs for item in self.items if isinstance(item, Step)}
        for index, group in enumerate(group for group in groups if group not in shown):
            between, value = group_calculation(self.state, group)
            text = ("and",) if index else prose("On the way to {},", user)
            self.items.append(Step(Equation(group, value), text, Arithmetic((), self.state.values), working=between))

    def line(self, name: str, formula: Expr | None, text: Prose, *premises: Step) -> None:
        quantity = self.quantities[name]
        tables = [t for step in premises for t in term_tables(self.state, step.equation) if t not in self.items[-3:]]
        groups = [] if formula is None else recurring_groups(formula)
        if groups:
            self._groups(groups, quantity)
        between, value = calculation(self.state, quantity, formula, groups)
        claim = Arithmetic(premises, self.state.values)
        line = Step(Equation(quantity, value), text, claim, working=between)
        self.items += (
            [line, *tables] if formula is None else [*tables, line]
        )  # a root comes straight after its iterates
        self.done.add(name)
        if formula is not None:
            self.formulas[name] = formula

    def _assignment(self, entry: Assignment) -> None:
        case, quantity = self.case(entry.link), self.quantities[entry.name]
        step, since = case.step, case.reason or (prose("Here {}. ", conditions(case)) if case.guard else ())
        if is_explicit(step.equation, entry.name):
            own = original(step)
            text = own.text if own.level == Level.ASIDE else prose("{}, from {}:", called(quantity), step)
            self.line(entry.name, step.rhs, (*since, *text), step)
        else:
            self.items += [since] * bool(since)
            self.solve(step, entry.name)

    def isolated(self, step: Step, name: str, text: Prose, quadratics: bool = False) -> Step | None:
        """The step `name = ...`, by the route that gives the value in hand."""
        value = self.state.values[name]

        def error(formula: Expr) -> float:
            miss = abs(evaluate(formula, self.state.values, exact=True) - value)
            return miss if miss == miss else float("inf")

        route = min(routes_to(step.equation, name, quadratics), key=lambda r: error(r[-1].equation.rhs), default=None)
        if route is None or error(route[-1].equation.rhs) > 1e-9 * abs(value) + 1e-13 * abs(
            self.quantities[name].typical
        ):
            return None
        return self.d.follow(
            step, route, text, partial(neat, values=self.state.values) if len(route) > 1 else "polished"
        )

    def solve(self, step: Step, name: str) -> None:
        """One equation in one unknown: by algebra, or else by iteration."""
        quantity = self.quantities[name]
        # Where a line comes before the answer, the sentence must suit that line.
        staged = any(stage.turning for route in routes_to(step.equation, name) for stage in route[1:])
        text = (
            prose("For {}, rearrange {}:", quantity, step) if staged else prose("{}, from {}:", called(quantity), step)
        )
        with self.showing():
            solved = self.isolated(step, name, text)
        if solved is not None:
            self.items = [item for item in self.items if item is not solved or solved is step]
            self.line(name, solved.rhs, solved.text if solved is not step else prose("With the numbers,"), solved)
            return
        if quadratic := as_quadratic(self.state, step, quantity):
            self.items += [prose("Solve {} for {}.", step, quantity), quadratic[0]]
            self.line(name, None, quadratic[1], step)
            return
        self.items.append(prose("Algebra can't get {} out of {}, so it is found by iteration.", quantity, step))
        self.items += filter(None, [with_numbers(self.state, step, quantity)])
        self._iterate(Loop((name,), (), ()), step)

    def _iterate(self, loop: Loop, step: Step) -> None:
        values, (name,) = dict(self.state.values), loop.tears

        chain = [self.quantities[assignment.name] for assignment in self._in_use(loop)]
        groups = [q for q in chain if q.role == Role.GROUP]
        watched = [q for q in chain if q in (*groups[:1], *groups[-2:], *chain[-1:])]

        def sides(trial: float) -> tuple[float, ...]:
            loop.run(values, [trial])
            return (*(values[q.name] for q in watched), evaluate(step.lhs, values), evaluate(step.rhs, values))

        self.items += filter(None, [iterates(self.state, self.quantities[name], sides, step.equation, watched)])
        self.line(name, None, ("The two sides agree when",), step)

    def combined(self, loop: Loop, residual: Link, largest: int) -> Step | None:
        """A residual with the chain's formulas put into it, so that the tears are its only unknowns."""
        step = self.case(residual).step
        equation, rules, sources = step.equation, [], []
        for assignment in loop.chain[::-1]:
            if assignment.name in names_of(equation):
                sources.append(self.case(assignment.link).step)
                with self.d.aside():
                    rule = self.isolated(sources[-1], assignment.name, ("Rearranged,",))
                if rule is None:
                    return None
                rules.append(rule)
                equation = equation.replace({q: rule.rhs for q in equation.quantities if q.name == assignment.name})
                if equation.size > largest:
                    return None
        if not rules:
            return step
        tears = series(self.quantities[name] for name in loop.tears if name in names_of(equation))
        cited = {original(source): source for source in sources[::-1]}  # parts that are alike share a number
        count = "one" if len(loop.tears) == 1 else "an"
        text = prose(f"Put {{}} into {{}}. That leaves {count} equation in {{}}:", series(cited.values()), step, tears)
        return self.d.substitute(step, *rules, text=text)

    def _loop(self, loop: Loop, needed: Collection[str]) -> None:
        if self.done.isdisjoint(loop.tears):
            self._one_tear(loop) if len(loop.tears) == 1 else self._several_tears(loop)
        shown = set(needed)
        for assignment in loop.chain[::-1]:
            shown |= self.needs(assignment) if assignment.name in shown else set()
        for assignment in (a for a in loop.chain if a.name in shown and a.name not in self.done):
            self._assignment(assignment)

    def _in_use(self, loop: Loop) -> list[Assignment]:
        """The chain without what only other cases need, such as the friction factor of another correlation."""
        used = names_of(
            *(part for case in map(self.case, loop.residuals) for part in (case.step.equation, *case.guard))
        )
        for assignment in loop.chain[::-1]:
            if assignment.name in used:
                used |= self.needs(assignment)
        return [assignment for assignment in loop.chain if assignment.name in used]

    def _is_empirical(self, loop: Loop) -> bool:
        """A correlation or a looked-up property reads better on a line of its own than inside one long equation."""
        return any(link.is_empirical for link in loop.links)

    def _one_tear(self, loop: Loop) -> None:
        with self.showing():
            combined = None if self._is_empirical(loop) else self.combined(loop, loop.residuals[0], _LARGEST_COMBINED)
        if combined is not None:
            self.solve(combined, loop.tears[0])
            return
        last = self.case(loop.residuals[0]).step
        chain = series(self.quantities[assignment.name] for assignment in self._in_use(loop))
        text = "The unknowns depend on one another. From a trial {}, the lines below give {}; then {} must hold."
        self.items.append(prose(text, self.quantities[loop.tears[0]], chain, last))
        self._iterate(loop, last)
        for assignment in self._in_use(loop):
            self._assignment(assignment)

    def _several_tears(self, loop: Loop) -> None:
        with self.showing():
            combined = [
                self.combined(loop, link, _LARGEST_COMBINED) if len(loop.tears) <= 5 else None
                for link in loop.residuals
            ]
        steps = [found or self.case(link).step for found, link in zip(combined, loop.residuals, strict=True)]
        tears = series(self.quantities[name] for name in loop.tears)
        shown = [step for step in steps if original(step).level != Level.ASIDE]
        cited = prose("like {}", shown[0]) if len(steps) > 6 and 0 < len(shown) < len(steps) else series(steps)
        text = f"The {len(steps)} equations {{}} fix {{}} together. Solved numerically, they give"
        unknowns = [self.quantities[name] for name in loop.tears]
        linear = [] if None in combined else with_coefficients(self.state, steps, unknowns)
        self.items += [*linear, ("Solved together, they give",)] if linear else [prose(text, cited, tears)]
        start = len(self.items)
        for name, step in zip(loop.tears, steps, strict=True):
            self.line(name, None, (), step)
        self.items[start:] = sorted(self.items[start:], key=lambda item: isinstance(item, Table))  # the roots together
        if None in combined:
            for assignment in loop.chain:
                self._assignment(assignment)
