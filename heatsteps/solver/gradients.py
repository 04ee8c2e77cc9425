"""`diff(T, x)` in a user's equation, worked out from the model's profile at the probe."""

from collections.abc import Sequence

from ..derive.derivation import Derivation
from ..derive.record import Record
from ..derive.step import Step, prose
from ..errors import DerivationError, ProblemError
from ..modelling.study import Case
from ..problem.problem import Problem
from ..symbolic.calculus.operators import carry_out
from ..symbolic.tree.expression import Derivative, Expr
from ..symbolic.tree.quantity import Quantity
from .links import Link, is_explicit, names_of


def _fields(problem: Problem) -> dict[str, Quantity]:
    """Each quantity that is a function of the probe, as one, in the problem's names."""
    found = {}
    for part in problem.parts:
        for name, quantity in part.study.quantities.items():
            if quantity.of:
                found[part.names[name].name] = part.names[name].but(of=tuple(map(part.qualified, quantity.of)))
    return found


def _own_fields(problem: Problem, known: Sequence[Link], step: Step) -> dict[str, Quantity]:
    """The user's own profiles, such as T = a + b x², where none of the other names can vary with the coordinate."""
    slopes = (node for node in step.equation.walk() if isinstance(node, Derivative))
    variables = tuple(dict.fromkeys(node.variable for node in slopes))
    plain = [other for other in problem.equations if not other.equation.has(Derivative)]
    found = {}
    for profile in (p for p in plain if isinstance(p.lhs, Quantity) and set(variables) <= set(p.rhs.quantities)):
        coordinates = names_of(*variables)
        open_ = names_of(profile.rhs) - coordinates - set(problem.givens)
        elsewhere = (link.names for link in known if link.cases[0].step is not profile)
        tied = (names_of(other.equation) for other in plain if other is not profile)
        if not any(open_.intersection(names) for names in (*elsewhere, *tied)):
            found[profile.lhs.quantities[0].name] = profile.lhs.quantities[0].but(of=variables)
    return found


def _profile(known: Sequence[Link], field: Quantity, variable: Expr) -> Link | None:
    assert isinstance(variable, Quantity)
    links = (link for link in known if field.name in link.names and variable.name in link.names)
    return min(links, key=lambda link: (not link.explicit_in(field.name), link.cost), default=None)


def without_derivatives(problem: Problem, known: Sequence[Link], record: Record, step: Step) -> tuple[Case, ...]:
    """The equation with its derivatives worked out: one case for each case of the profile."""
    fields, d = _own_fields(problem, known, step) | _fields(problem), Derivation(check_each=False)

    def as_fields(source: Step, text: str) -> Step:
        mapping = {q: fields[q.name] for q in source.equation.quantities if q.name in fields and q != fields[q.name]}
        with d.aside():
            return d.specialise(source, mapping, text, "as-is") if mapping else source

    stated = as_fields(step, "At the probe,")
    worked = stated.equation.map(lambda side: carry_out(side, product_rule=True))
    slopes = list(dict.fromkeys(node for node in worked.walk() if isinstance(node, Derivative)))
    links = {_profile(known, s.operand, s.variable) if isinstance(s.operand, Quantity) else None for s in slopes}
    link = links.pop() if len(links) == 1 else None
    remedy = "diff takes one model's temperature, or another of its profiles, and its probe coordinate: diff(T, x)."
    if link is None:
        raise ProblemError(
            f"The derivative in {step.equation} is not that of a known profile.", remedy, key="equations"
        )
    cases = []
    for case in link.cases:
        profile = as_fields(case.step, "The profile:")
        try:
            with d.folded():
                result = d.product_rule(stated) if worked != stated.equation else stated
                rules = [rule for slope in sorted(slopes, key=lambda s: -s.order) for rule in _rules(d, profile, slope)]
            result = d.substitute(
                result, *rules, text=prose("Work out the derivative in {} from {}:", step, profile), form="tidy"
            )
        except DerivationError:
            raise ProblemError(
                f"The derivative in {step.equation} has no closed form.", remedy, key="equations"
            ) from None
        if result.equation.has(Derivative):
            raise ProblemError(f"The derivative in {step.equation} has no closed form.", remedy, key="equations")
        cases.append(Case(result, case.guard))
    record.steps += d.steps
    return tuple(cases)


def _rules(d: Derivation, profile: Step, slope: Derivative) -> list[Step]:
    """`derivative = formula` for each order up to that of `slope`, highest first."""
    assert isinstance(slope.operand, Quantity)
    rules: list[Step] = []
    for order in range(1, slope.order + 1):
        step = d.differentiate(rules[0] if rules else profile, slope.variable)
        if not rules and not is_explicit(profile.equation, slope.operand.name):
            step = d.solve_for(step, Derivative(slope.operand, slope.variable, order))
        rules.insert(0, step)
    return rules
