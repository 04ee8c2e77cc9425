"""Tests of the claims made in solving partial differential equations."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import islice, pairwise

from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import ZERO, At, Derivative, Equation, Expr, Integral, Sum, add, call, wrap
from ...symbolic.tree.indexed import named
from ...symbolic.tree.quantity import Quantity, Role
from ..pde_claims import (
    Orthogonal,
    Projected,
    Separated,
    SeriesSolves,
    Solves,
    Spectrum,
    Superposed,
    Termwise,
    Transformed,
)
from ..step import Step
from .evidence import is_nonzero
from .kernel import follows, identical, vanishes, weakest
from .meaning import Meaning, atomised, is_free, quantities_of
from .registry import CHECKED, premises, test
from .sampling import Sympy, points

_MODES = 5


def _samples(*exprs: Expr, count: int = 2) -> list[dict[str, float]]:
    found = islice(points(quantities_of(*exprs)), count)
    return [{name: float(value) for name, value in point.values.items()} for point in found]


@test.register
def _transformed(claim: Transformed, step: Step) -> str | None:
    """Whatever the new function is, the two lines differ by one and the same factor."""
    old, *definitions = premises(claim)
    meanings = {rule.lhs.quantities[0]: rule.rhs for rule in definitions}
    groups = {Meaning()(name): Meaning()(value) for name, value in meanings.items() if not name.of}

    def ratio(seed: int) -> Sympy:
        trial = call("exp", add([v * (seed + 3 * place) / 7 for place, v in enumerate(claim.function.of)])) + seed
        before = Meaning(meanings | {claim.function: trial})(old)
        return before / Meaning({claim.function: trial})(step.equation).xreplace(groups)

    first, *others = atomised([ratio(seed) for seed in (1, 2, 3)])
    quantities = quantities_of(old, *definitions)
    agreed = is_nonzero(first, quantities) and all(vanishes(first - o, quantities, prove=False) for o in others)
    return CHECKED if agreed else None


@test.register
def _separated(claim: Separated, step: Step) -> str | None:
    (premise,) = premises(claim)
    left, right, constant = (Meaning()(part).free_symbols for part in (premise.lhs, premise.rhs, claim.constant))
    variables = {Meaning()(v) for q in premise.quantities for v in q.of}
    apart = not (left & right | constant) & variables
    return identical(step.equation, Equation(premise.rhs, claim.constant)) if apart else None


@test.register
def _spectrum(claim: Spectrum, step: Step) -> str | None:
    """A fine scan of the condition must find the same roots, and no others."""
    condition = premises(claim)[0]
    for values in _samples(condition, claim.roots):
        roots = [evaluate(claim.roots, values | {claim.index.name: i + 1}) for i in range(_MODES)]
        width = (roots[-1] + (roots[-1] - roots[-2]) / 4) / (60 * _MODES + 0.37)
        found = _scan(condition, claim.eigenvalue, values, width)
        if len(found) != _MODES or not all(abs(a - b) <= width for a, b in zip(found, roots, strict=True)):
            return None
    lines = (step.equation, condition.replace({claim.eigenvalue: claim.roots}))
    statuses = (vanishes(Meaning()(line), quantities_of(line), prove=False) for line in lines)
    return weakest(CHECKED, *statuses)


def _scan(condition: Equation, unknown: Quantity, values: Mapping[str, float], width: float) -> list[float]:
    """Where the residual changes sign."""
    places = (i * width for i in range(1, 60 * _MODES + 1))
    heights = ((place, evaluate(condition.residual, {**values, unknown.name: place})) for place in places)
    return [low for (low, below), (_, above) in pairwise(heights) if below * above < 0]


@test.register
def _orthogonal(claim: Orthogonal, step: Step) -> str | None:
    if not isinstance(step.lhs, Integral) or step.rhs != ZERO:
        return None
    (values,), names = _samples(step.equation, count=1), [index.name for index in claim.indices]

    def product(*pair: int) -> float:
        return evaluate(step.lhs, values | dict(zip(names, pair, strict=True)))

    pairs = ((1, 2), (3, 1), (2, 3))
    return CHECKED if all(abs(product(i, j)) < 1e-8 * abs(product(i, i)) for i, j in pairs) else None


@test.register
def _superposed(claim: Superposed, step: Step) -> str | None:
    if not isinstance(step.lhs, Quantity) or not isinstance(step.rhs, Sum):
        return None
    term = step.rhs.operand
    term = term.replace({q: wrap(3) for q in term.walk() if isinstance(q, Quantity) and q.role == Role.ARBITRARY})
    meaning, quantities = Meaning({step.lhs: term}), quantities_of(term, *claim.equations)
    return weakest(CHECKED, *(vanishes(meaning(equation), quantities, prove=False) for equation in claim.equations))


@test.register
def _termwise(claim: Termwise, step: Step) -> str | None:
    linear, solution = premises(claim)
    sums = [node for node in (*solution.walk(), *step.equation.walk()) if isinstance(node, Sum)]
    if len({(node.variable, node.lower, node.upper) for node in sums}) > 1 or not isinstance(solution.lhs, Quantity):
        return None

    def one_term(expr: Expr) -> Expr:
        expr = expr.replace({node: node.operand for node in sums})
        return expr.replace({q: wrap(3) for q in expr.quantities if q.role == Role.ARBITRARY})

    term = one_term(solution.rhs)
    pairs = ((linear.lhs, step.lhs), (linear.rhs, step.rhs))
    differences = (Meaning({solution.lhs: term})(old) - Meaning()(one_term(new)) for old, new in pairs)
    return weakest(*(vanishes(part, quantities_of(term, linear), prove=False) for part in differences))


@test.register
def _solves(claim: Solves, step: Step) -> str | None:
    def places(equation: Equation) -> set[tuple[Quantity, Expr]]:
        return {(node.variable, node.point) for node in equation.walk() if isinstance(node, At)}

    others = [premise for premise in premises(claim) if premise not in claim.equations]
    parts, rules = ([p for p in others if is_free(p.lhs) == explicit] for explicit in (False, True))
    return weakest(
        *([follows(step.equation, rules)] if rules else []),
        *(follows(e, [step.equation, *(p for p in parts if places(p) == places(e))]) for e in claim.equations),
    )


@test.register
def _projected(claim: Projected, step: Step) -> str | None:
    """With this coefficient, what a term leaves of the target is orthogonal to that term."""
    met, orthogonal = premises(claim)
    series, span = met.lhs, orthogonal.lhs
    if not isinstance(series, Sum) or not isinstance(span, Integral) or not isinstance(step.lhs, Quantity):
        return None
    n, x = series.variable, span.variable
    (m,) = (q for q in span.quantities if type(q) is type(n) and q != n)
    shape = series.operand.replace({step.lhs: wrap(1)})
    weighted = span.operand.replace({m: n}) / shape
    left, whole = (
        Integral(weighted * part, x, span.lower, span.upper) for part in (shape * named(step.lhs, step.rhs), met.rhs)
    )
    (values,) = _samples(left, whole, count=1)
    pairs = [[evaluate(side, values | {n.name: i}) for side in (left, whole)] for i in (1, 2, 3)]
    scales = [abs(evaluate(Integral(call("abs", whole.operand), x, span.lower, span.upper), values | {n.name: 1}))]
    return CHECKED if all(abs(a - b) <= 1e-7 * scales[0] for a, b in pairs) else None


@test.register
def _series_solves(claim: SeriesSolves, step: Step) -> str | None:
    """The terms are tested one by one; then the series is summed where the data are given."""
    if _superposed(claim, step) is None:
        return None
    (values,) = _samples(step.equation, claim.data, claim.length, count=1)

    def summed(node: At, point: dict[str, float]) -> float:
        place, gap = evaluate(node.point, point), 1e-4 * node.variable.typical
        gap *= -1 if place else 1  # into the body
        here, near, far = (evaluate(step.rhs, point | {node.variable.name: place + i * gap}) for i in range(3))
        return (4 * near - 3 * here - far) / (2 * gap) if isinstance(node.operand, Derivative) else here

    for part in (0.3, 0.55):
        point = values | {claim.variable.name: part * evaluate(claim.length, values)}
        sums = {node: summed(node, point) for node in claim.data.walk() if isinstance(node, At)}
        if not all(map(math.isfinite, sums.values())):
            return None
        data = claim.data.replace({node: wrap(value) for node, value in sums.items()})
        if not math.isclose(evaluate(data.lhs, point), evaluate(data.rhs, point), rel_tol=1e-5):
            return None
    return CHECKED
