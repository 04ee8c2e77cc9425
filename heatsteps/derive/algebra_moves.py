"""The algebraic moves. Each computes a new line from earlier ones, and says what the checker should test."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..errors import DerivationError
from ..symbolic.algebra.elementary import (
    collect,
    expand,
    factored,
    polish,
    positive_first,
    take_out,
    terms_of,
    tidy,
    times,
    total,
)
from ..symbolic.algebra.simplify import simplest, together
from ..symbolic.calculus.operators import carry_out
from ..symbolic.tree.expression import ZERO, At, Binding, Equation, Expr, Operand, add, wrap
from ..symbolic.tree.quantity import Quantity, Role
from .claims import Follows, Instance, Rearranged, Stated
from .isolation import Route, isolate, provisos_of
from .moves import move
from .provisos import Kind, Proviso, domain, not_zero, stated
from .record import Record
from .step import Step, Text, ancestry, prose, series

Form = Callable[[Expr], Expr]
FORMS: dict[str, Form] = {
    "as-is": lambda side: side,
    "tidy": tidy,
    "polished": polish,
    "expanded": lambda side: positive_first(expand(side)),
    "factored": lambda side: polish(factored(expand(side))),
    "together": lambda side: polish(together(tidy(side))),
    "simplest": simplest,
}


def in_form(equation: Equation, form: str = "polished") -> Equation:
    """Both sides with their derivatives and values at a point worked out, and set in one of `FORMS`."""
    if form == "as-is":
        return equation
    return Equation(*(FORMS[form](carry_out(side)) for side in (equation.lhs, equation.rhs)))


def replace(expr: Expr, mapping: Mapping[Expr, Expr]) -> Expr:
    """As `Expr.replace`, but k(T) also learns that T has become a function of fewer variables."""
    changed = dict(mapping)
    for quantity in expr.quantities:
        if quantity not in changed and any(argument in mapping for argument in quantity.of):
            arguments = [mapping.get(argument, argument) for argument in quantity.of]
            if all(isinstance(argument, Quantity) for argument in arguments):
                changed[quantity] = quantity.but(of=tuple(arguments))
    return expr.replace(changed)


class AlgebraMoves(Record):
    @move
    def substitute(self, step: Step, *rules: Step, text: Text = "", form: str = "polished") -> Step:
        """Put the right side of each rule in place of its left side, in turn."""
        equation = step.equation
        for rule in rules:
            equation = equation.replace({rule.lhs: rule.rhs})
            if rule.lhs.children and form != "as-is":  # T(0) appears only once At has been carried out
                equation = in_form(equation, "tidy").replace({rule.lhs: rule.rhs})
        text = text or prose("Put {} into {}:", series(rules), step)
        return self.record(in_form(equation, form), text, Follows((step, *rules)))

    @move
    def eliminate(self, step: Step, by: Mapping[Any, Step], text: Text = "", form: str = "polished") -> Step:
        """Be rid of each key, using the equation that is its value. This is how a group such as m comes in."""
        equation, routes = step.equation, {unwanted: _only_route(rule, unwanted) for unwanted, rule in by.items()}
        for unwanted, route in routes.items():
            equation = equation.replace({unwanted: route[-1].equation.rhs})
        text = text or prose("Use {} in {}:", series(by.values()), step)
        provisos = tuple(proviso for route in routes.values() for proviso in provisos_of(route))
        return self.record(in_form(equation, form), text, Follows((step, *by.values()), provisos=provisos))

    @move
    def specialise(self, step: Step, mapping: Mapping[Any, Operand], text: Text = "", form: str = "polished") -> Step:
        """The case of a general line in which each key is its value."""
        pairs = {old: wrap(new) for old, new in mapping.items() if old != new}
        equation = Equation(replace(step.lhs, pairs), replace(step.rhs, pairs))
        claim = Instance((step,), tuple(pairs.items()), provisos=_special_case(step, pairs))
        return self.record(in_form(equation, form), text, claim)

    @move
    def multiply(self, step: Step, factor: Operand, text: Text = "") -> Step:
        """Multiply every term by `factor`."""
        equation = Equation(*(positive_first(times(side, wrap(factor))) for side in (step.lhs, step.rhs)))
        claim = Follows((step,), provisos=domain(wrap(factor)))
        return self.record(equation, text or prose("Multiply by {}:", wrap(factor)), claim)

    @move
    def divide(self, step: Step, factor: Operand, text: Text = "") -> Step:
        """Divide every term by `factor`."""
        return self.multiply(step, tidy(1 / wrap(factor)), text or prose("Divide by {}:", wrap(factor)))

    @move
    def to_left(self, step: Step, text: Text = "Bring all the terms to one side:", over: Operand = 1) -> Step:
        """Write it as `... = 0`, with like terms cancelled, and divided by `over`."""
        residual = times(total(terms_of(tidy(step.equation.residual))), tidy(1 / wrap(over)))
        return self.record(Equation(residual, ZERO), text, Follows((step,), provisos=not_zero(wrap(over))))

    @move
    def swap(self, step: Step, text: Text = "That is,") -> Step:
        return self.record(Equation(step.rhs, step.lhs), text, Follows((step,)))

    @move
    def rewrite(self, step: Step, form: str, text: Text = "") -> Step:
        """Set both sides in one of `FORMS`."""
        return self.record(in_form(step.equation, form), text, Follows((step,)))

    @move
    def collect(self, step: Step, *keys: Expr, text: Text = "") -> Step:
        """Gather the terms that hold each key."""
        equation = Equation(*(polish(collect(side, keys)) for side in (step.lhs, step.rhs)))
        return self.record(equation, text or prose("Gather the terms in {}:", series(keys)), Follows((step,)))

    @move
    def take_out(self, step: Step, factor: Expr, text: Text = "") -> Step:
        """Take `factor` outside the right side."""
        equation = Equation(step.lhs, take_out(tidy(step.rhs), factor))
        return self.record(equation, text or prose("Take out {}:", factor), Follows((step,)))

    @move
    def add(self, steps: Sequence[Step], text: Text = "", form: str = "tidy") -> Step:
        """Add equations side by side."""
        equation = Equation(add([step.lhs for step in steps]), add([step.rhs for step in steps]))
        return self.record(in_form(equation, form), text or prose("Add {}:", series(steps)), Follows(tuple(steps)))

    @move
    def subtract(self, step: Step, other: Step, text: Text = "", form: str = "simplest") -> Step:
        equation = Equation(step.lhs - other.lhs, step.rhs - other.rhs)
        text = text or prose("Subtract {} from {}:", other, step)
        return self.record(in_form(equation, form), text, Follows((step, other)))

    @move
    def recast(
        self, step: Step, equation: Equation, text: Text | Step = "", *using: Step, provided: Sequence[Expr] = ()
    ) -> Step:
        """Write a line in another form. The checker refuses a form that doesn't follow from it.

        `provided` holds what it takes for granted: inequalities, and expressions that are not zero.
        """
        words, more = ("", (text,)) if isinstance(text, Step) else (text, ())  # the sentence may be left out
        return self.record(equation, words, Follows((step, *more, *using), provisos=stated(provided)))

    @move
    def solve_for(self, step: Step, unknown: Expr, text: Text = "", form: str = "polished") -> Step:
        """Get `unknown` by itself, where there is just one way to."""
        return self.follow(step, _only_route(step, unknown), text or prose("Solve {} for {}:", step, unknown), form)

    def follow(self, step: Step, route: Route, text: Text, form: str | Form = "polished") -> Step:
        """Record the stages of an isolation. The line before a function is undone stays in view."""
        if route[-1].equation == step.equation:
            return step
        pending, shown = text, False
        for stage, following in zip(route, route[1:], strict=False):
            with self.folded(not following.turning):
                words = pending if following.turning and not shown else stage.text
                step = self.record(stage.equation, words, Rearranged((step,), provisos=stage.provisos))
            shown |= following.turning
        turns = [stage for stage in route if stage.turning]
        if shown:
            text = turns[-1].text if route[-1].turning else (*turns[-1].text[:-1], _and_solve(turns[-1].text[-1]))
        last, setting = route[-1].equation, FORMS[form] if isinstance(form, str) else form
        return self.record(
            Equation(last.lhs, setting(last.rhs)), text, Rearranged((step,), provisos=route[-1].provisos)
        )


def _special_case(step: Step, pairs: Mapping[Expr, Expr]) -> tuple[Proviso, ...]:
    """A law holds for any values in its ranges. A line that rests on given values holds only for those."""
    keys = [key for key in pairs if isinstance(key, Quantity) and key in step.equation.quantities]
    found = [Proviso(Kind.NOT_NEGATIVE, pairs[key]) for key in keys if key.range.low >= 0]
    images = [pairs.get(q, q) for q in step.equation.quantities]
    renames = all(isinstance(image, Quantity) for image in images) and len(set(images)) == len(images)
    if not (constants := [key for key in keys if not key.of and key.role != Role.PROBE and type(key) is Quantity]):
        return tuple(found)
    for line in ancestry([step]):
        names = [key for key in constants if key in line.equation.quantities]
        if len(line.equation.quantities) == 1 and names and not line.equation.has(At, Binding):  # it fixes the name
            found.append(Proviso(Kind.ZERO, line.equation.residual.replace(pairs)))
        elif line.claim == Stated((), "given") and not renames:
            found += [Proviso(Kind.ZERO, key - pairs[key]) for key in names if not _is_variable(key, line)]
    return tuple(sorted(set(found), key=str))


def _is_variable(name: Quantity, line: Step) -> bool:
    return any(q.of and q.varies_with(name) for q in line.equation.quantities)


def _and_solve(words: object) -> str:
    return str(words).removesuffix(":") + " and rearrange:"


def _only_route(step: Step, unknown: Expr) -> Route:
    routes = isolate(step.equation, unknown)
    if len(routes) != 1:
        raise DerivationError(f"Algebra gives {len(routes) or 'no'} ways to solve {step.equation} for {unknown}.")
    return routes[0]
