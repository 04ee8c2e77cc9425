"""Parallel flow, counterflow, and any exchanger in which one stream changes phase: one difference decays along it."""

from dataclasses import dataclass

from ...equations.exchangers import stream_balance
from ...modelling import Case, Step, Study, prose
from ...modelling.maths import Expr, add, call, tidy
from ...modelling.quantities import element
from .groups import Groups, in_groups
from .quantities import COLD, HOT, NTU, A, A_x, C_r, Q, Stream, U, dT, dT_1, dT_2, effectiveness
from .relations import BALANCED, at_zero_ratio, ceiling, gradient, offer_both_ways
from .streams import Streams


@dataclass(frozen=True)
class Decay:
    """ΔT along the exchanger, and ln(ΔT_2/ΔT_1). `rate` is the sum or difference of the streams' 1/C."""

    difference: Step
    along: Step
    overall: Step
    rate: Expr


def derive_decay(d: Study, streams: Streams) -> Decay:
    d.section("Balance on an element")
    forward = {HOT: True, COLD: d.options["arrangement"] == "parallel"}
    with d.aside():
        difference = d.offer(d.define(dT.equals(HOT.T - COLD.T), "Local temperature difference:"))
    slopes = [_stream_slope(d, s, forward[s], s in streams.balances, difference) for s in (HOT, COLD)]
    with d.folded():
        both = d.differentiate(difference, A_x, prose("Differentiate {}:", difference.equation))
        both = d.substitute(both, *slopes, text="Put in the two gradients:")
    rate = tidy(add([(1 if forward[s] else -1) / s.C for s in streams.balances]))
    text = prose("Subtract {} from {}. The difference changes in proportion to itself:", slopes[1], slopes[0])
    ode = d.recast(both, both.lhs.equals(-U * rate * dT if len(streams.balances) == 2 else both.rhs), text)
    text = prose("Separate the variables, and integrate from the hot inlet, where the difference is {}:", dT_1)
    along = d.evaluate(d.separate(ode, dT, 0, dT_1, text), form="tidy")
    with d.aside():
        naming = d.define(dT.at(A_x, A).equals(dT_2), "The difference at the far end:")
    text = prose("Over the whole area {}, it becomes {}:", A, dT_2)
    return Decay(difference, along, d.at(along, A_x, A, naming, text=text, form="tidy"), rate)


def _stream_slope(d: Study, stream: Stream, forward: bool, sensible: bool, difference: Step) -> Step:
    if not sensible:
        verb = "condenses" if stream is HOT else "boils"
        return d.assume(stream.T.diff(A_x).equals(0), f"The {stream.word} stream {verb} at one temperature:")
    dA = element(A_x)
    text = prose("The cold stream, flowing the {} way, gains it:", "same" if forward else "other")
    if stream is HOT or d.options["phase_change"] == "hot":
        text = prose(
            "Measure the area {} from the hot inlet. With {}, an element passes the heat {}, which the {} stream {}:",
            A_x, difference.equation, U * dT * dA, stream.word, "loses" if stream is HOT else "gains",
        )  # fmt: skip
    balance = d.law(stream_balance(stream.C, stream.T, A_x, -U * dT if stream is HOT else U * dT, forward), text)
    return gradient(d, balance, stream.T.diff(A_x), stream.C * dA)


def derive_heat_rate(d: Study, streams: Streams, decay: Decay) -> Step:
    """Q in the end differences."""
    d.section("Log-mean temperature difference")
    text = prose("Use the streams' balances to be rid of the capacity rates in {}:", decay.overall)
    step = d.eliminate(decay.overall, {s.C: balance for s, balance in streams.balances.items()}, text, "simplest")
    text = prose("The end differences are {} and {}, so", *(end.equation for end in streams.ends))
    step = d.recast(step, step.lhs.equals(U * A * (dT_2 - dT_1) / Q), text, *streams.ends, *streams.outlets)
    with d.folded():
        step = d.solve_for(step, Q, prose("Solve for {}:", Q))
    return d.recast(step, Q.equals(U * A * ((dT_1 - dT_2) / call("ln", dT_1 / dT_2))), prose("Solve for {}:", Q))


def derive_effectiveness(d: Study, streams: Streams, decay: Decay, groups: Groups) -> None:
    d.section("The effectiveness relation")
    ends = [_end_in_duty(d, streams, end) for end in streams.ends]
    with d.folded():
        step = d.solve_for(decay.overall, dT_2, "Take the exponential of each side:", "tidy")
    text = prose("Put these into the exponential of {}:", decay.overall)
    duty = d.substitute(step, *ends, text=text, form="as-is")
    if streams.outlets:
        (single,) = streams.balances
        step = in_groups(d, duty, groups, single, (1 - effectiveness).equals(call("exp", -NTU)))
        offer_both_ways(d, [Case(d.box(d.solve_for(step, effectiveness, "So, however the streams are arranged,")))])
    elif d.options["arrangement"] == "parallel":
        _parallel(d, duty, groups)
    else:
        _counter(d, duty, groups)


def _end_in_duty(d: Study, streams: Streams, end: Step) -> Step:
    """An end difference in the inlet difference and the heat rate."""
    outlets = {s.T_out: balance for s, balance in streams.balances.items()} | {o.lhs: o for o in streams.outlets}
    rules = {T: rule for T, rule in outlets.items() if T in end.equation.quantities}
    text = prose("By the streams' balances, the end difference {} is", end.equation)
    if not rules:
        text = prose("The end difference {} is", end.equation)
    return d.eliminate(end, rules | {HOT.T_in: streams.span}, text, "expanded")


def _parallel(d: Study, duty: Step, groups: Groups) -> None:
    form = (1 - effectiveness * (1 + C_r)).equals(call("exp", -NTU * (1 + C_r)))
    step = in_groups(d, duty, groups, HOT, form)
    text = prose(
        "The streams enter {} alike, so it doesn't matter which is the smaller. Solve for {}:", duty, effectiveness
    )
    general = d.box(d.solve_for(step, effectiveness, text))
    offer_both_ways(d, [Case(general)])
    d.offer(ceiling(d, general), 0)
    d.remarks[at_zero_ratio(d, general)] = general


def _counter(d: Study, duty: Step, groups: Groups) -> None:
    decayed = call("exp", -NTU * (1 - C_r))
    form = ((1 - effectiveness) / (1 - C_r * effectiveness)).equals(decayed)
    step = in_groups(d, duty, groups, HOT, form)
    with d.folded():
        other = in_groups(d, duty, groups, COLD, form)
        solved = d.solve_for(step, effectiveness, prose("Solve for {}:", effectiveness))
    text = prose("If the cold stream is the smaller, the same line results. Solve it for {}:", effectiveness)
    general = d.box(d.recast(solved, effectiveness.equals((1 - decayed) / (1 - C_r * decayed)), text, other))
    text = prose("With equal capacity rates, {} is 0/0. By l'Hôpital's rule, as {} tends to 1,", general, C_r)
    balanced = d.box(d.limit(general, C_r, 1, text))
    inverse = call("ln", (1 - C_r * effectiveness) / (1 - effectiveness)) / (1 - C_r)
    offer_both_ways(d, [Case(balanced, BALANCED), Case(general)], [None, inverse])
    d.remarks[at_zero_ratio(d, general)] = general
