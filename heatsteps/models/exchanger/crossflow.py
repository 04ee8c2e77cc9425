"""Crossflow with one stream mixed: the other crosses it in strips, each of which meets one temperature."""

from dataclasses import replace

from ...equations.exchangers import stream_balance
from ...modelling import Case, Step, Study, prose
from ...modelling.maths import call
from ...modelling.quantities import NON_NEGATIVE, Role, element, quantity, temperature
from .groups import Groups, by_ratio, in_groups
from .quantities import COLD, HOT, NTU, A, C_r, Q, Stream, U, dT_max, effectiveness
from .relations import UNLIMITED, at_zero_ratio, ceiling, gradient, offer_both_ways
from .streams import Streams

x = quantity("x", "part of the way along the mixed stream", "", 0.4, range=NON_NEGATIVE, role=Role.PROBE)
y = x.but(name="y", meaning="part of the way along a strip")
Gamma = quantity("Gamma", "effectiveness of a strip", "", 0.45, role=Role.GROUP)


def derive_one_mixed(d: Study, streams: Streams, groups: Groups, mixed: Stream) -> None:
    unmixed = COLD if mixed is HOT else HOT
    d.assumptions.append(f"The {mixed.word} stream is mixed across its flow, and the {unmixed.word} one is not.")
    duty = _duty(d, streams, mixed, unmixed)
    d.section("The effectiveness relation")
    forms = {
        mixed: 1 - call("exp", -((1 - call("exp", -C_r * NTU)) / C_r)),
        unmixed: (1 - call("exp", -C_r * (1 - call("exp", -NTU)))) / C_r,
    }
    steps = {}
    for smaller, form in forms.items():
        kind = "mixed" if smaller is mixed else "unmixed"
        text = prose(f"If the {kind} stream has the smaller capacity rate, {{}} is", duty)
        steps[smaller] = d.box(in_groups(d, duty, groups, smaller, effectiveness.equals(form), text))
    cases = by_ratio(steps[HOT], steps[COLD])
    offer_both_ways(d, [Case(at_zero_ratio(d, steps[unmixed]), UNLIMITED), *cases])
    d.offer_cases([replace(case, step=ceiling(d, case.step)) for case in cases], 0)


def _strip(d: Study, mixed: Stream, unmixed: Stream) -> tuple[Step, Step]:
    """The temperature at which a strip leaves, and the definition of Γ."""
    d.section("Balance on a strip")
    dx, dy = element(x), element(y)
    T, facing = unmixed.T.but(of=(y,), meaning="temperature in a strip"), mixed.T.but(of=(), meaning="temperature at x")
    text = prose(
        f"Let {{}} run from 0 to 1 along the {mixed.word} stream, and {{}} along the {unmixed.word} one. "
        "A strip of width {} carries that part of the unmixed stream, and meets one temperature all the way across:",
        x, y, dx,
    )  # fmt: skip
    balance = d.law(stream_balance(unmixed.C * dx, T, y, U * A * (facing - T) * dx), text)
    ode = gradient(d, balance, T.diff(y), unmixed.C * dx * dy)
    step = d.evaluate(d.separate(ode, T, 0, unmixed.T_in), form="tidy")
    leaving = temperature("T_e", "temperature at which a strip leaves", unmixed.T_in.typical)
    with d.aside():
        naming = d.define(T.at(y, 1).equals(leaving), "The strip's outlet:")
        factor = d.define(Gamma.equals(1 - call("exp", -U * A / unmixed.C)), "The strip's effectiveness:")
    with d.folded():
        step = d.solve_for(d.at(step, y, 1, naming), leaving)
    text = prose("With {}, the strip leaves, at {}, having changed by", factor.equation, y.equals(1))
    return d.recast(step, (leaving - unmixed.T_in).equals(Gamma * (facing - unmixed.T_in)), text, factor), factor


def _duty(d: Study, streams: Streams, mixed: Stream, unmixed: Stream) -> Step:
    strip, factor = _strip(d, mixed, unmixed)
    d.section("Balance on the mixed stream")
    T = mixed.T.but(of=(x,), meaning="temperature at x")
    change = strip.rhs.replace({T.but(of=()): T})
    verbs = ("gains", "loses") if mixed is HOT else ("loses", "gains")
    text = prose(f"What each strip {verbs[0]}, by {{}}, the mixed stream {verbs[1]}:", strip)
    balance = d.law(stream_balance(mixed.C, T, x, -unmixed.C * change), text)
    ode = gradient(d, balance, T.diff(x), mixed.C * element(x))
    step = d.evaluate(d.separate(ode, T, 0, mixed.T_in), form="tidy")
    with d.aside():
        naming = d.define(T.at(x, 1).equals(mixed.T_out), "The mixed stream's outlet:")
    with d.folded():
        step = d.at(step, x, 1, naming)
    outlet = d.solve_for(step, mixed.T_out, prose("At the outlet, {},", x.equals(1)))
    with d.folded():
        step = d.substitute(streams.balances[mixed], outlet, factor, text="Put in the outlet's temperature:")
    form = Q.equals(mixed.C * dT_max * (1 - call("exp", -(unmixed.C / mixed.C * factor.rhs))))
    return d.recast(step, form, prose("Put this into {}:", streams.balances[mixed]), streams.span)
