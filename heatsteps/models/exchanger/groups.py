"""Effectiveness, NTU and the capacity ratio, and how a result in the streams' own terms is put into them."""

from dataclasses import dataclass

from ...modelling import Case, Step, Study, Text, prose
from ...modelling.maths import ONE, ZERO, Equation, Expr, Less, call
from ...modelling.quantities import Quantity
from .quantities import COLD, HOT, NTU, UA, A, C_max, C_min, C_r, P, Q, Q_max, R, Stream, U, dT_max, effectiveness
from .streams import Streams, change


@dataclass(frozen=True)
class Groups:
    """The definitions of ε, NTU and, unless a stream changes phase, C_r."""

    effectiveness: Step
    units: Step
    ratio: Step | None
    charts: tuple[Step, ...] = ()  # P and R, and that they are ε and C_r when the cold stream is the smaller


def equal(a: Expr, b: Expr) -> tuple[Less, Less]:
    """The guard that two values agree to within rounding."""
    return Less(a, b, True), Less(b, a, True)


def define_groups(d: Study, streams: Streams) -> Groups:
    d.section("Effectiveness and transfer units")
    text = prose(
        "The stream of smaller capacity rate, {}, can change by at most {}. "
        "The effectiveness is the part of that which is achieved:",
        C_min,
        streams.span.equation,
    )
    achieved = d.offer(d.define(effectiveness.equals(Q / (C_min * dT_max)), text))
    d.fact(Q_max, C_min * dT_max)
    d.fact(effectiveness, Q / Q_max, cost=2)
    units = d.offer(d.define(NTU.equals(U * A / C_min), "The number of transfer units measures the exchanger's size:"))
    with d.aside():
        d.offer(d.eliminate(units, {U: streams.conductance}, "Number of transfer units:"), 0.9 if d.mentions(UA) else 2)
    if streams.outlets:
        (single,) = streams.balances
        d.fact(C_min, single.C, "A stream that changes phase has unlimited capacity, so the other's is the smaller:")
        d.fact(C_r, ZERO, "A stream that changes phase has unlimited capacity:")
        d.fact(effectiveness, change(single) / dT_max, cost=2)
        return Groups(achieved, units, None)
    ratio = d.offer(d.define(C_r.equals(C_min / C_max), "The capacity ratio compares the two streams:"))
    _capacities(d)
    return Groups(achieved, units, ratio, _from_temperatures(d))


def by_ratio(hot: Step, cold: Step) -> list[Case]:
    """The case in which the hot stream has the smaller capacity rate, and that in which the cold one has."""
    guards = {"hot": Less(ONE, R, True), "cold": Less(R, ONE)}
    return [
        Case(step, (guard,), prose(f"As {{}}, the {word} stream has the smaller capacity rate. ", guard))
        for step, (word, guard) in zip((hot, cold), guards.items(), strict=True)
    ]


def _alternatives(d: Study, name: Quantity, *values: Expr) -> list[Step]:
    with d.aside():
        return [d.define(name.equals(value), f"{name.meaning.capitalize()}:") for value in values]


def _capacities(d: Study) -> None:
    """With numbers these are cases, which can be solved for either stream's rate."""
    if not d.setting.given:
        d.fact(C_min, call("min", HOT.C, COLD.C))
        d.fact(C_max, call("max", HOT.C, COLD.C))
        return
    for name, values in ((C_min, (HOT.C, COLD.C)), (C_max, (COLD.C, HOT.C))):
        first, second = _alternatives(d, name, *values)
        d.offer_cases([Case(first, (Less(HOT.C, COLD.C, True),)), Case(second, (Less(COLD.C, HOT.C),))])


def _from_temperatures(d: Study) -> tuple[Step, ...]:
    """The charts' P and R give ε and C_r where only temperatures are known."""
    found = [d.fact(P, change(COLD) / dT_max), d.fact(R, change(HOT) / change(COLD))]
    d.fact(R, COLD.C / HOT.C, "By the two balances, the streams' changes are in the ratio", cost=3)
    for name, values in ((effectiveness, (P * R, P)), (C_r, (1 / R, R))):
        hot, cold = _alternatives(d, name, *values)
        d.offer_cases(by_ratio(hot, cold), 6)
        found.append(cold)
    return tuple(found)


def in_groups(d: Study, step: Step, groups: Groups, smaller: Stream, form: Equation, text: Text = "") -> Step:
    """A relation between Q, U A and the capacity rates, put in ε, NTU and C_r and set in `form`."""
    larger = COLD if smaller is HOT else HOT
    with d.aside():
        lesser = d.assume(smaller.C.equals(C_min), "The smaller capacity rate:")
        greater = d.assume(larger.C.equals(C_max), "The larger capacity rate:")
    rules = {Q: groups.effectiveness, U: groups.units, smaller.C: lesser, larger.C: greater}
    rules = {name: rule for name, rule in rules.items() if name in step.equation.quantities}
    if groups.ratio is not None:
        rules[C_max] = groups.ratio
    text = text or prose("With {}, write {} in these groups:", lesser.equation, step)
    with d.folded():
        step = d.eliminate(step, rules, "Put in the definitions of the groups:", "simplest")
    return (d.conclude if form.lhs == effectiveness else d.recast)(step, form, text)
