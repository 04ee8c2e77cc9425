"""Whether a wrong line is wrong only because it follows from an earlier one."""

from collections.abc import Iterator
from fractions import Fraction

from ...derive.isolation import isolate
from ...solver.links import names_of
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import ZERO, Derivative, Equation, Expr, Measured, Number, wrap
from ...symbolic.tree.quantity import Quantity, Role
from ..trees import has_calculus, one_order_at_a_time, put, with_leaves
from ..verdict import Undecided
from .profiles import solved_for
from .proof import rules_at
from .trial import Context, Trial

_LARGEST = 2000


def follows_from(later: Trial, earlier: Trial) -> bool:
    """Take the earlier line as true of one of its names, and see whether the later is then right. Where the earlier
    is a differential equation, see instead whether the later satisfies it."""
    first, second = (_opened(trial) for trial in (earlier, later))
    first = _exactly(first)
    context = Context(later.context.glossary, later.context.sampler, later.context.tolerance)
    tests = [*_substituted(second, first), *_carried(second, first, later)]
    if first.has(Derivative):
        tests += _substituted(first, second)
    for test in tests:
        try:
            if test.size < _LARGEST and _is_borne_out(Trial(test, context), first.has(Derivative)):
                return True
        except Undecided:
            continue
    return False


def _is_borne_out(trial: Trial, by_calculus: bool) -> bool:
    """That all its terms vanish proves nothing, unless they are derivatives."""
    return trial.holds and (by_calculus or any(outcome.agrees for outcome in trial.outcomes))


def _exactly(equation: Equation) -> Equation:
    """A later line was worked out from the earlier one's numbers as they stand."""

    def exact(node: Expr) -> Expr:
        is_rounded = isinstance(node, Measured) or (isinstance(node, Number) and node.text)
        return wrap(Fraction(evaluate(node, {}))) if is_rounded else node.map(exact)

    return equation.map(exact)


def _opened(trial: Trial) -> Equation:
    """In the model's names, with the constants of integration that it brings in left as free ones."""
    free = {q.name: Quantity(f"#{q.name}", typical=3.7) for q in trial.constants}
    expanded = trial.context.expand(put(trial.equation, free))
    quantities = trial.context.glossary.quantities
    return one_order_at_a_time(with_leaves(expanded, lambda q: quantities.get(q.name, q)))


def _subjects(equation: Equation) -> list[Expr]:
    """What it may be read as a statement about: its derivatives, or else its results, the leftmost first."""
    slopes = [node for node in equation.walk() if isinstance(node, Derivative) and not node.operand.has(Derivative)]
    results = [q for q in equation.quantities if q.role >= Role.DERIVED and not q.name.startswith("#")]
    outermost = [node for node in equation.walk() if isinstance(node, Derivative)]
    return list(dict.fromkeys((*outermost, *slopes, *results[:4], *equation.lhs.quantities[:1])))


def _substituted(into: Equation, source: Equation) -> Iterator[Equation]:
    nodes = set(into.walk())
    for subject in (subject for subject in _subjects(source) if subject in nodes):
        inside = (node.operand for node in source.walk() if isinstance(node, Derivative) and node != subject)
        if not any(subject in set(operand.walk()) for operand in inside):
            for route in isolate(source, subject)[:2]:
                yield into.replace({subject: route[-1].equation.rhs})


def _carried(later: Equation, earlier: Equation, trial: Trial) -> Iterator[Equation]:
    """The earlier line's subject, carried through the model's equations into the later line's names."""
    system, sample = trial.context.sampler.system, trial.samples[0]
    for subject in (s for s in _subjects(earlier)[:1] if isinstance(s, Quantity) and not has_calculus(later)):
        if (value := solved_for(earlier, subject.name)) is None:
            continue
        opened = later
        for rule in rules_at(sample, names_of(later)):
            behind = sample.state.masks[rule.name] & system.bits.get(subject.name, 0)
            if behind and rule.formula is not None and rule.name != subject.name and opened.size < _LARGEST:
                opened = put(opened, {rule.name: rule.formula})
        if opened != later and subject.name in names_of(opened):
            yield put(opened, {subject.name: value})
        for link in system.links_of.get(subject.name, ()):
            for name in (name for name in sorted(names_of(later)) if name in link.names and name != subject.name):
                formulas = link.formulas(name) if len(link.cases) == 1 and value != ZERO else None
                if formulas:
                    yield put(put(later, {name: formulas[0]}), {subject.name: value})
