"""The value of an expression at a sample, with a bound on what rounding and numerical methods can have done to it."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ...solver.links import is_explicit, names_of
from ...solver.state import Assignment, Entry, Loop
from ...symbolic.effort import spend
from ...symbolic.numeric.evaluation import evaluate, holds
from ...symbolic.numeric.quadrature import quadrature
from ...symbolic.tree.expression import (
    INFINITY,
    Add,
    At,
    Call,
    Cases,
    Constant,
    Derivative,
    Div,
    Expr,
    Integral,
    Measured,
    Mul,
    Neg,
    Number,
    Pow,
    Root,
    Sum,
    rational,
)
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import Quantity
from .sample import Sample, Unclear
from .slopes import Differenced

ROUNDING = 1e-13  # of a value that a few floating-point operations have made
_METHODS: dict[type, float] = {Root: 1e-12, Sum: 1e-10, Integral: 1e-8}
_NUMERICAL, _ITERATED = 1e-7, 1e-9
_LIMITED = ("ln", "acosh", "atanh", "asin", "acos", "erfinv", "besselk", "bessely")
_SLOTS = tuple(Quantity(f"#slot{index}") for index in range(64))


class Value(NamedTuple):
    number: float
    error: float


class NoValue(ArithmeticError):
    """`expr` is certainly not a real number here, as the root of a negative number is not."""

    def __init__(self, expr: Expr) -> None:
        self.expr = expr


def measure(expr: Expr, sample: Sample, careful: bool = False) -> Value:
    """If `careful`, each name's error is traced back through the equations that it was found from."""
    spend(expr.size)
    try:
        found = _measure(expr, sample, careful)
    except (OverflowError, ZeroDivisionError) as fault:
        raise Unclear from fault
    if not (math.isfinite(found.number) and math.isfinite(found.error)):
        raise Unclear
    return found


def _measure(expr: Expr, sample: Sample, careful: bool) -> Value:
    match expr:
        case Named():
            return _measure(expr.value, sample, careful)
        case Quantity():
            number = sample.value(expr)
            return Value(number, _error(sample, expr.name) if careful else ROUNDING * abs(number))
        case Mul():
            number, error = 1.0, 0.0
            for factor in expr.factors:
                other, doubt = _measure(factor, sample, careful)
                number, error = number * other, error * (abs(other) + doubt) + abs(number) * doubt
            return Value(number, error + 1e-300)
        case Add():
            terms = [_measure(term, sample, careful) for term in expr.terms]
            return Value(sum(t.number for t in terms), sum(t.error + 1e-15 * abs(t.number) for t in terms))
        case Neg():
            number, error = _measure(expr.operand, sample, careful)
            return Value(-number, error)
        case Div():
            above, below = _measure(expr.above, sample, careful), _measure(expr.below, sample, careful)
            if not abs(below.number) > 10 * below.error:
                raise Unclear
            number = above.number / below.number
            return Value(number, (above.error + abs(number) * below.error) / abs(below.number))
        case Number() | Constant() | Measured():
            number = evaluate(expr, {})
            return Value(number, 0.0 if rational(expr) is not None else ROUNDING * abs(number))
        case Pow() | Call() if len(expr.children) <= len(_SLOTS):
            return _function(expr, [measure(child, sample, careful) for child in expr.children])
        case Derivative():
            return _measure(sample.slopes.worked(expr), sample, careful)
        case At():
            return _at(expr, sample, careful)
        case Differenced():
            return _differenced(expr, sample, careful)
        case Integral() if sample.varies_inside(expr):
            return _integral(expr, sample, careful)
        case Cases():
            values = {q.name: sample.value(q) for q in expr.quantities}
            for value, guard in zip(expr.values, expr.conditions, strict=True):
                if all(holds(condition, values) for condition in guard):
                    return _measure(value, sample, careful)
    return _computed(expr, sample, careful)


@cache
def _on_slots(kind: str, count: int) -> Expr:
    return Call(kind, _SLOTS[:count]) if kind else Pow(*_SLOTS[:2])


def _function(expr: Pow | Call, parts: Sequence[Value]) -> Value:
    form = _on_slots(expr.name if isinstance(expr, Call) else "", len(parts))
    if isinstance(expr, Call) and expr.name in ("exp", "sinh", "cosh", "besseli") and abs(parts[-1].number) > 700:
        if expr.name == "exp" and parts[-1].number < 0:
            return Value(0.0, 1e-300)
        raise Unclear
    point = {slot.name: part.number for slot, part in zip(_SLOTS, parts, strict=False)}
    number, error = evaluate(form, point), 0.0
    for slot, part in zip(_SLOTS, parts, strict=False):
        if part.error and not (isinstance(expr, Pow) and slot is _SLOTS[1] and not expr.exponent.quantities):
            near = [evaluate(form, point | {slot.name: part.number + side * 10 * part.error}) for side in (1, -1)]
            limited = part.number < 0 if isinstance(expr, Pow) else expr.name in _LIMITED
            if limited and all(map(math.isnan, (number, *near))) and 100 * part.error < abs(part.number) < 1e30:
                raise NoValue(expr)
            error += max((abs(other - number) / 10 for other in near if not math.isnan(other)), default=math.inf)
    return Value(number, error + ROUNDING * abs(number))


def _computed(expr: Expr, sample: Sample, careful: bool) -> Value:
    """An integral, a series or a numerical solution of the model's."""
    parts = {q.name: _measure(q, sample, careful) for q in expr.quantities}
    values = {name: part.number for name, part in parts.items()}
    number = size = evaluate(expr, values)
    if isinstance(expr, Sum):  # its terms may cancel
        first = evaluate(expr.lower, values)
        size = abs(number) + sum(abs(evaluate(expr.operand, values | {expr.variable.name: first + n})) for n in (0, 1))
    inherited = sum(part.error / abs(part.number) for part in parts.values() if part.number)
    return Value(number, abs(size) * (inherited + _METHODS.get(type(expr), _NUMERICAL)))


def _at(expr: At, sample: Sample, careful: bool) -> Value:
    far = expr.point == INFINITY
    point = 1e14 * abs(expr.variable.typical) if far else measure(expr.point, sample, careful).number
    return _measure(expr.operand, sample.moved(expr.variable, point, names_of(expr.operand)), careful)


def _integral(expr: Integral, sample: Sample, careful: bool) -> Value:
    low, high = (math.inf if end == INFINITY else measure(end, sample).number for end in (expr.lower, expr.upper))
    names, seen = names_of(expr.operand), []

    def integrand(point: float) -> float:
        seen.append(measure(expr.operand, sample.moved(expr.variable, point, names), careful))
        return seen[-1].number

    number = quadrature(integrand, low, high)
    width = abs(high - low) if math.isfinite(high) else 0.0
    largest = max((abs(value.number) for value in seen), default=0.0)
    for near in (low + 1e-9 * (high - low), high - 1e-9 * (high - low)) if width else ():
        if abs(integrand(near)) > 2 * largest:  # a thin layer at one end, which the rule has stepped over
            raise Unclear
    doubt = sum(value.error + _METHODS[Integral] * abs(value.number) for value in seen) / max(len(seen), 1)
    return Value(number, width * doubt + _METHODS[Integral] * abs(number))


@cache
def _weights(offsets: tuple[int, ...], order: int) -> tuple[float, ...]:
    """What each value counts for in the derivative, at 0, of the polynomial through them all."""
    weights = []
    for own in offsets:
        powers = [Fraction(1)]
        for other in (other for other in offsets if other != own):
            pairs = zip([Fraction(), *powers], [*powers, Fraction()], strict=True)
            powers = [(a - other * b) / (own - other) for a, b in pairs]
        weights.append(float(powers[order] * math.factorial(order)))
    return tuple(weights)


def _differenced(expr: Differenced, sample: Sample, careful: bool) -> Value:
    """From nine points, checked against seven, at the best of a few spacings; one-sided at the edge of the body."""
    centre, names, found = sample.value(expr.variable), names_of(expr.operand), []
    for spacing in (0.1, 0.02, 0.003):
        step = spacing * (abs(centre) or abs(expr.variable.typical))
        for offsets in ((0, 1, -1, 2, -2, 3, -3, 4, -4), tuple(range(9)), tuple(range(0, -9, -1))):
            try:
                moved = (sample.moved(expr.variable, centre + offset * step, names) for offset in offsets)
                values = [measure(expr.operand, other, careful) for other in moved]
            except (Unclear, NoValue):
                continue
            fine, rough = (_weights(offsets[:count], expr.order) for count in (9, 7))
            number, other = (sum(w * v.number for w, v in zip(ws, values, strict=False)) for ws in (fine, rough))
            noise = sum(abs(w) * v.error for w, v in zip(fine, values, strict=True))
            found.append(Value(number / step**expr.order, (3 * abs(number - other) + noise) / step**expr.order))
            break
    if not found:
        raise Unclear
    best = min(found, key=lambda value: value.error)
    return best if all(abs(best.number - v.number) <= 3 * (best.error + v.error) for v in found) else found[-1]


def _error(sample: Sample, name: str) -> float:
    """A bound on the error in a name's value."""
    if name not in sample.errors:
        sample.errors[name] = ROUNDING * abs(sample.values.get(name, sample.loose.get((name, sample.place), 0.0)))
        if sample.parent and sample.parent.values.get(name) == sample.values.get(name):
            sample.errors[name] += _error(sample.parent, name)
        elif name in sample.state.sources and name not in dict(sample.place):
            try:
                sample.errors[name] += _inherited(sample, name, sample.state.sources[name])
            except (Unclear, NoValue):
                sample.errors[name] += _iterated(sample, name, sample.state.sources[name])
    return sample.errors[name]


def _inherited(sample: Sample, name: str, entry: Entry) -> float:
    if isinstance(entry, Loop):
        entry = next((assignment for assignment in entry.chain if assignment.name == name), entry)
    case = entry.link.active(sample.values) if isinstance(entry, Assignment) else None
    if case is None:
        raise Unclear
    equation, value = case.step.equation, sample.values[name]
    if is_explicit(equation, name):
        found = measure(equation.rhs, sample, careful=True)
        return found.error + abs(found.number - value)
    here, step = measure(equation.residual, sample, careful=True), 1e-6 * abs(value)
    sample.values[name] = value + step
    try:
        change = abs(measure(equation.residual, sample).number - here.number)
    finally:
        sample.values[name] = value
    if not change:
        raise Unclear
    return (here.error + abs(here.number)) * step / change


def _iterated(sample: Sample, name: str, entry: Entry) -> float:
    """Where the error can't be traced, the value is trusted only as far as an iteration's."""
    quantity = sample.state.system.quantities[name]
    inherited = sum(_error(sample, n) / abs(sample.values[n]) for n in entry.inputs if sample.values.get(n))
    floor = 1e-3 * abs(quantity.typical) if quantity.range.low < 0 else 0.0
    error = (_ITERATED + inherited) * (abs(sample.values[name]) + floor)
    return math.inf if math.isnan(error) else error
