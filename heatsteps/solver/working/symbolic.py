"""Answers that keep some symbols: the plan is run again in algebra."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

from ...derive.claims import Follows, Inserted
from ...derive.step import Level, Prose, Step, ancestry, prose, series
from ...equations.quantities import alpha
from ...modelling.study import Case
from ...symbolic.algebra.simplify import simplest
from ...symbolic.tree.expression import Binding, Call, Cases, Div, Equation, Expr, Less, Pow
from ...symbolic.tree.quantity import REAL, Quantity, Role
from ...symbolic.units.dimension import NONE
from ...symbolic.units.unit import Unit
from ..links import Link, names_of, routes_to
from ..search.regimes import Guard, exclusive, in_cases, live_cases, together
from ..search.replay import dependence
from ..solution import Item
from ..state import Assignment, Entry, Loop, State
from .numeric import Working, called, conditions, original
from .substitution import folded

_LARGEST, _READABLE, _SHORT = 900, 150, 24
_MOST_REGIMES = 12


@dataclass(frozen=True)
class Formula:
    """`closed` is in the inputs alone, where algebra allows. `where` defines the groups that `shown` keeps."""

    shown: Equation
    closed: Expr
    where: tuple[Equation, ...] = ()


class SymbolicWorking(Working):
    """`rules` holds a step `name = ...` for each name that algebra can give; `implicit` the equation of any other."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.cited: list[Step] = []  # steps that the answers repeat
        self.answered: list[str] = []  # names that a later answer may be written in
        self.rules: dict[str, Step] = {}
        self.pieces: dict[str, list[Case]] = {}  # for a name with several cases, its rule or equation in each
        self.implicit: dict[str, Step] = {}
        self.chosen: dict[Link, Case] = {}  # where not the case that the sample values fall under

    def _symbolic(self, name: str) -> bool:
        return name in self.state.tainted or (self.state.system.problem.is_symbolic and name in self.state.sources)

    def derive(self, name: str) -> None:
        """Make the rules that `name` needs, after the numbers that they need."""
        entries, needed = self.plan([name])
        for entry in entries:
            if not self._symbolic(entry.outputs[0]):
                self.work_out(needed & set(entry.outputs))
            elif entry.outputs[0] not in self.rules and entry.outputs[0] not in self.implicit:
                self._solve(entry)

    def case(self, link: Link) -> Case:
        return self.chosen.get(link) or super().case(link)

    def needs(self, entry: Entry) -> set[str]:
        if entry.outputs[0] not in self.state.tainted:
            return super().needs(entry)
        cases = (case for link in entry.links for case in live_cases(self.state, link))
        return {name for case in cases for name in names_of(case.step.equation, *case.guard)}

    def _solve(self, entry: Entry) -> None:
        choices = [live_cases(self.state, link, isinstance(entry, Assignment)) for link in entry.links]
        if not any(case.guard for cases in choices for case in cases):
            self._solve_in(entry, [cases[0] for cases in choices])
        elif isinstance(entry, Assignment) and entry.link.explicit_in(entry.name):
            (cases,), name = choices, entry.name
            usual = self.case(entry.link).step
            self.pieces[name] = cases
            self.rules[name] = next((case.step for case in cases if case.step is usual), cases[-1].step)
            text = "{} is given case by case by {}." if cases[1:] else "{} is given by {}, where that applies."
            self.items.append(prose(text, self.quantities[name], series(dict.fromkeys(case.step for case in cases))))
        elif not self._solve_each(entry, choices):
            self._leave_implicit(entry, choices)

    def _solve_in(self, entry: Entry, cases: Sequence[Case]) -> None:
        pairs = list(zip(entry.links, cases, strict=True))
        self.chosen = dict(pairs) if any(self.case(link).step is not case.step for link, case in pairs) else {}
        self._isolate(cases[0].step, entry.name) if isinstance(entry, Assignment) else self._rules(entry)
        self.chosen = {}

    def _solve_each(self, entry: Entry, choices: Sequence[Sequence[Case]]) -> bool:
        """Solve in every combination of cases. False if algebra gives out in one that could fix the unknowns."""
        if isinstance(entry, Assignment):  # C_min = C_hot says nothing of C_cold
            ways = [[c for c in exclusive(choices[0]) if entry.name in names_of(c.step.equation)]]
        else:
            ways = [exclusive(cases) for cases in choices]
        regimes = [(cases, guard) for cases in islice(product(*ways), 500) if (guard := _guard_of(cases)) is not None]
        if not 0 < len(regimes) <= _MOST_REGIMES:
            return False
        items: list[Item] = []
        pieces: dict[str, list[Case]] = {name: [] for name in entry.outputs}
        solved: dict[tuple[Step, ...], dict[str, Step]] = {}
        for cases, guard in regimes:
            if (key := tuple(case.step for case in cases)) not in solved:
                other = SymbolicWorking(self.state)
                other.d = self.d
                other._solve_in(entry, cases)
                if other.implicit or any(name not in other.rules for name in entry.outputs):
                    return False
                solved[key] = {name: other._put_in(other.rules[name], (), 10 * _LARGEST) for name in entry.outputs}
                items += [prose("Take the case {}.", conditions(Case(key[0], guard))), *other.items]
            values = {q: solved[key][q.name].rhs for c in guard for q in c.quantities if q.name in pieces}
            for name, step in solved[key].items():
                pieces[name].append(
                    Case(step, tuple(replace(c, lhs=c.lhs.replace(values), rhs=c.rhs.replace(values)) for c in guard))
                )
        usual = solved.get(tuple(self.case(link).step for link in entry.links)) or next(iter(solved.values()))
        self.items += items
        self.pieces |= pieces
        self.rules |= usual
        return True

    def _leave_implicit(self, entry: Entry, choices: Sequence[list[Case]]) -> None:
        loop = entry if isinstance(entry, Loop) else Loop(entry.outputs, (), entry.links)
        for name, link, cases in zip(loop.tears, loop.residuals, choices[len(loop.chain) :], strict=False):
            self.implicit[name], self.pieces[name] = self.case(link).step, cases
        equations = series(dict.fromkeys(case.step for cases in choices for case in cases))
        tears = series(self.quantities[name] for name in loop.tears)
        self.items.append(prose("There is no closed form for {}, which must satisfy {}.", tears, equations))
        for assignment in loop.chain:
            self._solve(assignment)

    def isolated(self, step: Step, name: str, text: Prose, quadratics: bool = False) -> Step | None:
        """The sample values can't choose a root for a case that they don't fall under."""
        if not self.chosen:
            return super().isolated(step, name, text, quadratics)
        routes = routes_to(step.equation, name, quadratics)
        return self.d.follow(step, routes[0], text) if len(routes) == 1 else None

    def _isolate(self, step: Step, name: str) -> Step | None:
        problem = self.state.system.problem
        usual = any(q.name == name for part in problem.parts for q in part.study.usual)
        incidental = not problem.questions and not usual and original(step).level == Level.ASIDE
        with self.d.aside() if incidental else self.showing():
            rule = self.isolated(step, name, prose("Solve {} for {}:", step, self.quantities[name]), quadratics=True)
        if rule is None:
            self.implicit[name] = step
            self.items.append(prose("{} is the root of {}, which has no closed form.", self.quantities[name], step))
        else:
            self.rules[name] = rule
        return rule

    def _eliminate(self, steps: list[Step], tears: Sequence[str]) -> bool:
        """Make a rule for each tear in turn, putting it into the equations left. False if algebra gives out."""
        left, solved = list(tears), []
        while left and len(steps) == len(left) and all(step.equation.size < _LARGEST for step in steps):
            pairs = [(step, name) for step in steps for name in left if routes_to(step.equation, name, True)]
            step, name = min(pairs, key=lambda pair: pair[0].equation.size, default=(steps[0], left[0]))
            steps.remove(step)
            left.remove(name)
            if (rule := self._isolate(step, name)) is None:
                break
            solved.append(name)
            with self.showing():
                steps = [self.d.substitute(s, rule) if name in names_of(s.equation) else s for s in steps]
        for name in solved[::-1]:  # rules are kept in the order in which they can be worked out
            self.rules[name] = self.rules.pop(name)
        return not left

    def _rules(self, loop: Loop) -> None:
        """An elimination that is too long to read is left out, and the equations stand for it."""
        mark = len(self.items)
        with self.showing():
            waiting = [self.combined(loop, link, _LARGEST) if len(loop.tears) <= 4 else None for link in loop.residuals]
        finished = self._eliminate([step for step in waiting if step is not None], loop.tears)
        lines = [item for item in self.items[mark:] if isinstance(item, Step)]
        if not finished or (len(loop.tears) > 2 and any(line.equation.size > _READABLE for line in lines)):
            del self.items[mark:]
            for name, link in zip(loop.tears, loop.residuals, strict=False):
                self.implicit[name] = self.case(link).step
                if not finished:
                    self.rules.pop(name, None)
            for step in ancestry(self.rules[name] for name in loop.tears if name in self.rules):
                _ = step.status  # they are not shown, but a closed expression rests on them
            tears = series(self.quantities[name] for name in loop.tears)
            equations = series(self.case(link).step for link in loop.links)
            self.items.append(prose("{} follow together from {}, with no short closed form.", tears, equations))
        for assignment in loop.chain:
            with self.d.aside():
                rule = self.isolated(self.case(assignment.link).step, assignment.name, ("Rearranged,",))
            if rule is not None:
                self.rules[assignment.name] = rule

    def _opened(self, expr: Expr, kept: Collection[str], largest: int, pieces: bool = False) -> tuple[Expr, list[Step]]:
        """`expr` with each name but those `kept` replaced by its rule, and the rules used."""
        used = []
        for name, rule in reversed(self.rules.items()):
            if name not in kept and (found := [q for q in expr.quantities if q.name == name]):
                value = in_cases(self.pieces[name]).rhs if pieces and name in self.pieces else rule.rhs
                opened = expr.replace(dict.fromkeys(found, value))
                if opened.size <= largest:
                    expr = opened
                    used.append(rule)
        return expr, used

    def _put_in(self, step: Step, kept: Collection[str], largest: int) -> Step:
        rhs, used = self._opened(step.rhs, [*kept, *self.implicit], largest)
        if not used:
            return step
        text = prose(
            "{}: put {} into {}.", called(self.quantities[step.lhs.quantities[0].name]), series(used[::-1]), step
        )
        return self.d.record(Equation(step.lhs, _shortest(rhs)), text, Follows((step, *used)))

    def formula(self, name: str, unit: Unit | None) -> Formula:
        """The answer for a name that varies with free names."""
        self.derive(name)
        if name in self.implicit:
            equation = self._stated(name)
            closed = self._opened(equation, (), 10 * _LARGEST, pieces=True)[0]
            return Formula(equation, self._with_numbers(closed), self._definitions(equation, name))
        quantity, step = self.quantities[name], self.rules[name]
        closed = self._opened(quantity, (), 50 * _LARGEST, pieces=True)[0]
        closed = self._with_numbers(
            _shortest(closed) if closed.size < 60 else self._freed(closed, name), quantity_unit=(name, unit)
        )
        if name in self.pieces:
            shown = self._stated(name, unit)
            return Formula(shown, closed, self._definitions(shown, name))
        with self.showing():
            if self.state.system.problem.is_symbolic:
                step = self._put_in(step, *self._to_keep(step))
                dropped = [q for q in step.rhs.quantities if q.name not in names_of(closed)]
                if dropped and closed.size < step.rhs.size and all(q.name in self.state.free for q in dropped):
                    text = prose("Over one denominator, {} cancel" + "s" * (len(dropped) == 1) + ":", series(dropped))
                    step = self.d.recast(step, quantity.equals(closed), text)
            else:
                step = self._inserted(self._put_in(step, self.pieces, _LARGEST), unit)
        if original(step).level == Level.ASIDE:  # it is shown nowhere else
            self.items.append(self.d.recast(step, step.equation, original(step).text))
        self.cited.append(step)
        self.answered.append(name)
        return Formula(step.equation, closed, self._definitions(step.equation, name))

    def _to_keep(self, step: Step) -> tuple[Collection[str], int]:
        """The names that stay in a derived answer, and how long it may get as the others are put in."""
        problem = self.state.system.problem
        if not problem.questions and original(step).section and original(step).level == Level.MAIN:
            return self.rules, _LARGEST  # the model has set its own result as a textbook would
        groups = [n for n in self.rules if self.quantities[n].role == Role.GROUP and n not in problem.symbols]
        # A diffusivity is read as one property, though it is worked out from three.
        kept = [*self.pieces, *(n for n in self.rules if self.quantities[n].dimension == alpha.dimension)]
        grouped = self._opened(step.rhs, [*groups, *kept], _LARGEST)[0]
        bare = simplest(self._opened(step.rhs, kept, _LARGEST)[0])
        numbers = any(q.name in groups and q.dimension == NONE for q in grouped.quantities)  # Re and Pr say more
        if bare.size <= (_SHORT if problem.questions and not numbers else min(grouped.size, _SHORT)):
            return kept, _LARGEST
        return [*groups, *kept, *(self.answered if grouped.size > _SHORT else ())], _LARGEST // 6

    def _freed(self, closed: Expr, name: str) -> Expr:
        """A long formula without the free names that cancel, as a bridge's temperatures do from its resistance."""
        if closed.size > 3 * _LARGEST or closed.has(Call, Cases, Binding):
            return closed
        idle = names_of(closed) & set(self.state.free) - set(dependence(self.state, [name])[name])
        return (_cancelled(closed) if idle else None) or closed

    def _definitions(self, equation: Equation, name: str) -> tuple[Equation, ...]:
        found: dict[str, Equation] = {}
        done = {name, *self.answered}
        waiting = [q.name for q in equation.quantities if q.name != name]
        while waiting:
            other = waiting.pop(0)
            if other not in found and (other in self.implicit or other in self.rules) and other not in done:
                found[other] = self._stated(other)
                waiting += [q.name for q in found[other].quantities]
        return tuple(found.values())

    def _stated(self, name: str, unit: Unit | None = None) -> Equation:
        """Its rule or its equation, in all its cases. The rule of a name in cases has the numbers put in."""
        cases = self.pieces.get(name) or [Case(self.implicit.get(name) or self.rules[name])]
        self.cited += [case.step for case in cases]
        problem = self.state.system.problem
        if self.pieces and name not in self.implicit and not problem.is_symbolic:
            cases = [Case(self._inserted(c.step, unit), tuple(map(self._bound, c.guard))) for c in cases]
            self.cited += [case.step for case in cases]
        return in_cases(cases)

    def _bound(self, condition: Less) -> Less:
        display, sides = self.state.system.problem.display, (condition.lhs, condition.rhs)
        hot = next((side for side in sides if isinstance(side, Quantity) and side.is_temperature), None)
        scale = display.unit(hot) if hot else None
        low, high = (folded(side, self._numbers(), display.figures, display, scale) for side in sides)
        return Less(low, high, condition.or_equal)

    def _numbers(self) -> dict[str, float]:
        """The values that a formula has put in. With no givens, a constant of nature stays a symbol."""
        problem = self.state.system.problem
        if problem.is_symbolic:
            return {part.names[n].name: value for part in problem.parts for n, value in part.study.constants.items()}
        return {name: value for name, value in self.state.values.items() if name not in self.state.tainted}

    def _with_numbers(self, expr: Expr, quantity_unit: tuple[str, Unit | None] = ("", None)) -> Expr:
        display, (name, unit) = self.state.system.problem.display, quantity_unit
        if unit is not None and not self.state.system.problem.is_symbolic:
            expr = (expr - display.zero(self.quantities[name], unit)) / (unit.factor if unit.factor != 1 else 1)
        return folded(expr, self._numbers(), None, display)

    def _inserted(self, step: Step, unit: Unit | None) -> Step:
        display, numbers = self.state.system.problem.display, self._numbers()
        scale = unit if step.lhs.quantities[0].is_temperature else None
        rhs = folded(step.rhs, numbers, display.figures, display, scale)
        if rhs == step.rhs:
            return step
        return self.d.record(
            Equation(step.lhs, rhs), prose("Put the numbers into {}:", step), Inserted((step,), self.state.values)
        )

    def cancel(self, name: str) -> None:
        """The number for a name whose formula holds free names that cancel."""
        mark, before = len(self.items), (dict(self.rules), dict(self.pieces), dict(self.implicit), set(self.done))
        self.derive(name)
        free = [self.quantities[n] for n in self.state.inputs_of([name]) if n in self.state.free]
        if name in self.rules and name not in self.pieces:
            rhs, used = self._opened(self.rules[name].rhs, (), _LARGEST // 3)
            try:
                without = _without(simplest(rhs), self.state.tainted)
            except ZeroDivisionError:  # the equations together make it 0/0, so only its limit has a value
                without = None
            if without is not None:
                step = self.rules[name]
                text = prose(
                    "Put {} into {}. Then {} cancel" + "s" * (len(free) == 1) + ":", series(used), step, series(free)
                )
                self.line(name, without, text, self.d.record(Equation(step.lhs, without), text, Follows((step, *used))))
                return
        del self.items[mark:]
        self.rules, self.pieces, self.implicit, self.done = before
        display = self.state.system.problem.display
        basis = series(
            Equation(q, display.measured(q, self.state.values[q.name], exact=True))
            for q in free
            if q.name not in self.done
        )
        if basis:
            self.items.append(prose("The answer is the same for any {}, so take {}.", series(free), basis))
        self.done |= {q.name for q in free}
        self.work_out([name])


def _guard_of(cases: Sequence[Case]) -> Guard | None:
    return together(case.guard for case in cases)


def _cancelled(expr: Expr) -> Expr | None:
    from ...symbolic.sympy import bridge  # most problems never need sympy here

    # sympy would expand what stands inside a function, so each goes as a name.
    calls = dict.fromkeys(node for node in expr.walk() if isinstance(node, Call))
    names: dict[Expr, Expr] = {call: Quantity(f"call_{n}_", range=REAL) for n, call in enumerate(calls)}
    found = bridge.cancelled(expr.replace(names))
    return found and found.replace({name: call for call, name in names.items()})


def _shortest(expr: Expr) -> Expr:
    """As `simplest`, but a short ratio is also tried with its common factors cancelled, in case a name drops out."""
    expr = simplest(expr)
    repeats = sum(isinstance(node, Quantity) for node in expr.walk()) > len(expr.quantities)
    if isinstance(expr, Div) and expr.size < 40 and repeats and not expr.has(Call, Cases, Binding, Pow):
        shorter = _cancelled(expr)
        return shorter if shorter is not None and len(shorter.quantities) < len(expr.quantities) else expr
    return expr


def _within(expr: Expr, names: Collection[str]) -> Expr:
    """With the names cancelled from the arguments of functions, where they can be."""
    if isinstance(expr, Call):
        return expr.map(lambda argument: _without(argument, names) or argument)
    return expr.map(lambda part: _within(part, names))


def _without(expr: Expr, names: Collection[str]) -> Expr | None:
    """The expression written without these names, if they cancel as common factors."""
    if not names_of(expr).isdisjoint(names) and expr.size < 120:
        expr = _cancelled(_within(expr, names)) or expr
    return expr if names_of(expr).isdisjoint(names) else None
