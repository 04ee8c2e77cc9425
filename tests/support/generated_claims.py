"""Claims whose truth is known without asking `verify`: each model's own results, disguised, and mutations of them."""

import math
import random
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from heatsteps.derive.claims import Satisfies
from heatsteps.models.catalogue import model_named
from heatsteps.problem.reader import read_problem
from heatsteps.solver.links import is_explicit, mismatch, names_of
from heatsteps.solver.system import System
from heatsteps.symbolic.effort import allowance
from heatsteps.symbolic.tree.expression import (
    ONE,
    ZERO,
    Add,
    At,
    Call,
    Cases,
    Derivative,
    Div,
    Equation,
    Integral,
    Measured,
    Mul,
    Neg,
    Number,
    Numerical,
    Pow,
    Root,
    call,
    rational,
    wrap,
)
from heatsteps.symbolic.tree.quantity import Quantity
from heatsteps.verification.judging.starts import bases, eased, settle
from heatsteps.verification.trees import places, put, terms_in
from heatsteps.verification.verdict import Undecided

NEAR_MISS = wrap(Fraction(10001, 10000))
OTHER_FUNCTION = {"sinh": "cosh", "cosh": "sinh", "tanh": "coth", "sin": "cos", "cos": "sin", "erf": "erfc",
                  "erfc": "erf", "besseli": "besselk", "besselk": "besseli", "exp": "cosh", "atan": "tanh"}  # fmt: skip


@dataclass(frozen=True)
class Generated:
    text: str
    true: bool
    how: str


def typed(expr):
    """As a user would type it. Decimals become ratios, so that the claim must hold exactly."""

    def plain(node):
        node = node.map(plain)
        if isinstance(node, Number) and node.text:
            return wrap(node.value)
        if isinstance(node, Derivative):
            return Call("diff", (node.operand, node.variable, wrap(node.order)))
        return Call("at", node.children) if isinstance(node, At) else node

    return str(plain(expr))


def identities(node):
    """Other ways to write one node."""
    match node:
        case Call(name="tanh", arguments=(u,)):
            yield call("sinh", u) / call("cosh", u)
            yield (1 - call("exp", -2 * u)) / (1 + call("exp", -2 * u))
        case Call(name="cosh", arguments=(u,)):
            yield (call("exp", u) + call("exp", -u)) / 2
        case Call(name="sinh", arguments=(u,)):
            yield call("tanh", u) * call("cosh", u)
        case Call(name="exp", arguments=(u,)):
            yield call("exp", u / 2) ** 2
        case Call(name="ln", arguments=(u,)):
            yield -call("ln", 1 / u)
            yield call("ln", u**2) / 2
        case Call(name="erf", arguments=(u,)):
            yield 1 - call("erfc", u)
        case Pow(base=base, exponent=exponent) if rational(exponent) in (2, 3, 4):
            yield Mul((base, base if rational(exponent) == 2 else base ** (rational(exponent) - 1)))
        case Pow(base=base, exponent=exponent):
            yield 1 / base ** Neg(exponent)
        case Add(terms=terms):
            yield Add(terms[::-1])
            yield Neg(Add(tuple(t.operand if isinstance(t, Neg) else Neg(t) for t in terms)))
        case Div(above=above, below=below):
            yield Mul((above, below**-1))
            yield Div(3 * above, Mul((wrap(3), below)))
        case Mul(factors=(*rest, Add(terms=terms))):
            yield Add(tuple(Mul((*rest, term)) for term in terms))
        case Mul(factors=factors):
            yield Mul(factors[::-1])


def exponents_of(equation):
    powers = (node for node in equation.walk() if isinstance(node, Pow))
    return {id(inner) for power in powers for inner in power.exponent.walk()}


def disguised(equation, draw, results=()):
    """After a few random identities, and perhaps another of the model's results put in for a name."""
    usable = [r for r in results if r != equation and r.lhs in equation.rhs.quantities and r.size < 40]
    if usable and draw.random() < 0.5 and not equation.has(Derivative, At):
        other = draw.choice(usable)
        if equation.lhs not in other.rhs.quantities:
            equation = Equation(equation.lhs, put(equation.rhs, {other.lhs.name: other.rhs}))
    for _ in range(3):
        kept = exponents_of(equation)
        changes = [
            (swap, new) for node, _, swap in places(equation) if id(node) not in kept for new in identities(node)
        ]
        if changes:
            swap, new = draw.choice(changes)
            equation = swap(new)
    lhs, rhs = equation.children
    factor = draw.choice([wrap(7), *(q for q in equation.quantities if 0 not in q.range and not q.of)])
    forms = [(lhs, rhs), (rhs, lhs), (Mul((factor, lhs)), Mul((factor, rhs))), (Add((lhs, Neg(rhs))), ZERO)]
    return Equation(*draw.choice(forms))


def mutations(equation, quantities):
    """Every equation that is one slip away."""
    for node, parent, swap in places(equation):
        if isinstance(parent, Pow) and node is parent.exponent:
            yield "exponent", swap(node + 1 if rational(node) is None else wrap(rational(node) + 1))
        elif isinstance(node, Number) and node.value:
            yield "number", swap(wrap(node.value + 1))
        if isinstance(parent, Add | Equation) and node != ZERO:
            yield "sign", swap(node.operand if isinstance(node, Neg) else Neg(node))
            yield "factor", swap(Mul((wrap(2), node)))
        if isinstance(node, Add):
            for index in range(len(node.terms)):
                rest = node.terms[:index] + node.terms[index + 1 :]
                yield "term", swap(Add(rest) if len(rest) > 1 else rest[0])
        if isinstance(node, Call) and node.name in OTHER_FUNCTION:
            yield "function", swap(Call(OTHER_FUNCTION[node.name], node.arguments))
        if isinstance(node, Div) and node.above != ONE:
            yield "inverted", swap(Div(node.below, node.above))
        if type(node) is Quantity:
            alike = (q for q in quantities if q.dimension == node.dimension and q.name != node.name)
            yield from (("name", swap(other)) for other in alike)
    if equation.rhs != ZERO:
        yield "near miss", Equation(equation.lhs, Mul((NEAR_MISS, equation.rhs)))


def is_false_at(equation, values):
    """Some mutations change nothing, as cosh(-u) doesn't. One counts only if a solution shows that it does."""
    difference, size = mismatch(equation, values)
    return math.isfinite(difference) and abs(difference) > 1e-6 * size > 1e-15


def solution_of(equation, system):
    """The solver's solution at the typical values."""
    with allowance(1), suppress(Undecided):
        names = names_of(equation)
        return bases(eased(settle(system, system.problem.values()), names), names)[0].values
    return None


def can_be_typed(equation):
    is_odd = any(not name.replace("_", "").isalnum() for name in names_of(equation))
    is_odd |= any(isinstance(n, Number) and len(str(n.value)) > 40 for n in equation.walk())
    return not (equation.has(Numerical, Integral, Root, Cases, Measured) or is_odd or "..." in str(equation))


def differential_equations(study):
    solved = [step.claim for step in study.steps if isinstance(step.claim, Satisfies) and len(step.claim.equations) > 1]
    found = [step.equation for step in study.governing] + [claim.equations[0] for claim in solved if len(solved) == 1]
    return [e for e in found if e.has(Derivative) and names_of(e) <= {*study.quantities, "theta"} and can_be_typed(e)]


def results_of(study):
    rules = [rule for rule in study.relations if len(rule.cases) == 1 and not rule.cases[0].guard]
    results = [e for rule in rules if not rule.default_for and can_be_typed(e := rule.cases[0].step.equation)]
    return [*results, *differential_equations(study)]


def claims_for(table, draw, most=None, each=2):
    """Up to `most` of a problem's results, each disguised once and mutated `each` times.

    To name a quantity can bring it into the problem, as eps makes a black surface grey. So the results are those
    that stand once all of them have been named, and no other name is used.
    """
    results = results_of(read_problem(table).parts[0].study)
    chosen = draw.sample(results, min(most or len(results), len(results)))
    problem = read_problem({**table, "claims": [typed(equation) for equation in chosen]})
    system, study, named = System(problem), problem.parts[0].study, names_of(*chosen)
    standing = {str(e): e for e in results_of(study) if names_of(e) <= named}
    explicit = [e for e in standing.values() if isinstance(e.lhs, Quantity) and is_explicit(e, e.lhs.name)]
    for equation in filter(None, (standing.get(str(e)) for e in chosen)):
        yield Generated(typed(disguised(equation, draw, explicit)), True, "disguised")
        if equation.has(Derivative, At):  # no term of these is zero, so none can be changed unnoticed
            kinds = ("sign", "factor") if sum(term != ZERO for term in terms_in(equation)) > 1 else ()
            wrong = [pair for pair in mutations(equation, ()) if pair[0] in kinds and ZERO not in pair[1].children]
        else:
            values = solution_of(equation, system)
            known = [
                q for q in study.quantities.values() if values and q.name in (named & set(values)) - system.defaults
            ]
            wrong = [pair for pair in mutations(equation, known) if values and is_false_at(pair[1], values)]
        by_kind = {}
        for how, mutant in wrong:
            by_kind.setdefault(how, []).append(mutant)
        for how in draw.sample(sorted(by_kind), min(each, len(by_kind))):
            yield Generated(typed(disguised(draw.choice(by_kind[how]), draw)), False, how)


def problems_of(name, seed=0, most=None, each=2):
    """For each variant of a model, its table and the claims about it."""
    for index, variant in enumerate(model_named(name).variants):
        table = {"model": name, **variant}
        yield table, list(claims_for(table, random.Random(f"{seed} {name} {index}"), most, each))
