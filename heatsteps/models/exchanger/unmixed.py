"""Crossflow with both streams unmixed: a partial differential equation, and its exact series."""

from ...equations.exchangers import stream_balance
from ...modelling import Case, Step, Study, prose
from ...modelling.maths import INFINITY, ONE, ZERO, Integral, Less, Sum, call, sqrt, wrap
from ...modelling.methods import Limit, Satisfies
from ...modelling.quantities import NON_NEGATIVE, REAL, Role, element, index, quantity
from . import quantities
from .groups import Groups, in_groups
from .quantities import COLD, HOT, NTU, A, C_r, Q, U, dT_max, effectiveness
from .relations import UNLIMITED, gradient, offer_relation
from .streams import Streams

x = quantity("x", "part of the way along the hot stream", "", 0.4, range=NON_NEGATIVE, role=Role.PROBE)
y = x.but(name="y", meaning="part of the way along the cold stream")
T_hot, T_cold = (s.T.but(of=(x, y)) for s in (HOT, COLD))
dT = quantities.dT.but(of=(x, y))
Q_xy = quantity("Q_xy", "heat passed between the inlets and (x, y)", "W", 3e4, range=REAL, of=(x, y), symbol="Q_{xy}")
a = quantity("a", "transfer units of the hot stream", "", 1, role=Role.GROUP)
b = quantity("b", "transfer units of the cold stream", "", 0.6, role=Role.GROUP)
n = index("n")


def derive_unmixed(d: Study, streams: Streams, groups: Groups) -> None:
    d.assumptions.append("Neither stream mixes across its flow, and each enters at one temperature.")
    with d.aside():
        units = [d.define(name.equals(U * A / s.C), f"For the {s.word} stream,") for name, s in ((a, HOT), (b, COLD))]
    heat = _heat(d, _difference(d, units))
    with d.folded():
        duty = d.substitute(heat, *units, text=prose("Put back {} and {}:", a, b))
    series = Sum(call("gammainc", n, NTU) * call("gammainc", n, C_r * NTU), n, ONE, INFINITY)
    text = prose("The streams enter {} alike, so whichever is the smaller,", heat)
    general = d.box(in_groups(d, duty, groups, HOT, effectiveness.equals(1 / (C_r * NTU) * series), text))
    text = prose("As {} tends to 0, only the first term of {} is left:", C_r, general)
    first = d.record(effectiveness.equals(1 - call("exp", -NTU)), text, Limit((general,), C_r, ZERO))
    offer_relation(d, [Case(first, UNLIMITED), Case(general)])
    cause = "With {NTU}, the exchanger is too large for the series to be summed."
    d.require(Less(NTU, wrap(1000), True), cause, "Check the area: it is as good as unlimited.")


def _difference(d: Study, units: list[Step]) -> Step:
    """ΔT over the plate."""
    d.section("Balance on an element")
    dx, dy = element(x), element(y)
    with d.aside():
        difference = d.define(dT.equals(T_hot - T_cold), "Local temperature difference:")
    text = prose(
        "Let {} run from 0 to 1 along the hot stream, and {} along the cold one. With {}, an element passes {}. "
        "The hot strip that crosses it loses that heat,",
        x, y, difference.equation, U * A * dT * dx * dy,
    )  # fmt: skip
    losing = d.law(stream_balance(HOT.C * dy, T_hot, x, -U * A * dT * dy), text)
    gaining = d.law(stream_balance(COLD.C * dx, T_cold, y, U * A * dT * dx), "and the cold strip gains it:")
    with d.folded():
        slopes = gradient(d, losing, T_hot.diff(x), dx * dy), gradient(d, gaining, T_cold.diff(y), dx * dy)
    text = prose("Expand each to first order. With {} and {},", *(rule.equation for rule in units))
    hot, cold = d.eliminate(slopes[0], {U: units[0]}, text), d.eliminate(slopes[1], {U: units[1]}, "and")
    with d.folded():
        crossed = d.differentiate(hot, y), d.differentiate(cold, x)
    text = prose("Differentiate {} in {} and {} in {}, and subtract:", hot, y, cold, x)
    form = (dT.diff(x).diff(y) + a * dT.diff(y) + b * dT.diff(x)).equals(0)
    pde = d.recast(crossed[0], form, text, crossed[1], difference)

    d.section("Solution")
    edges = []
    for word, T, across, along, other in (("hot", T_hot, x, y, cold), ("cold", T_cold, y, x, hot)):
        with d.folded():
            level = d.assume(T.diff(along).at(across, 0).equals(0), f"The {word} stream enters at one temperature:")
            step = d.substitute(d.differentiate(difference, along), other)
        text = prose(f"Along its inlet the {word} stream has one temperature, so by {{}}", other)
        edges.append(d.at(step, across, 0, level, text=text))
    corner = d.define(dT.at(x, 0).at(y, 0).equals(dT_max), "Where the two inlets meet,")
    decay = call("exp", -a * x - b * y)
    text = prose(
        "Take out the factor {}. What is left is 1 along both inlets, and its mixed derivative is {} times itself. "
        "Nusselt found it to be a modified Bessel function:",
        dT_max * decay, a * b,
    )  # fmt: skip
    premises = (pde, *edges, corner)
    solution = dT.equals(dT_max * decay * call("besseli", 0, 2 * sqrt(a * b * x * y)))
    step = d.record(solution, text, Satisfies(premises, tuple(p.equation for p in premises), source="Nusselt, 1930"))
    series = Sum((a * b * x * y) ** n / call("factorial", n) ** 2, n, ZERO, INFINITY)
    return d.recast(step, dT.equals(dT_max * decay * series), "As a power series,")


def _heat(d: Study, profile: Step) -> Step:
    d.section("The effectiveness relation")
    text = prose(
        "Let {} be the heat passed between the inlets and the point ({}, {}). Each element adds to it:", Q_xy, x, y
    )
    growth = d.law(Q_xy.diff(x).diff(y).equals(U * A * dT), text)
    texts = {x: "It is zero along the hot inlet,", y: "and along the cold one:"}
    edges = [d.law(Q_xy.at(side, 0).equals(0), words) for side, words in texts.items()]
    with d.aside():
        naming = d.define(Q_xy.at(x, 1).at(y, 1).equals(Q), "The whole heat rate:")
    u, s = (quantity(name, "", "") for name in "us")
    integral = Integral(s ** (n - 1) * call("exp", -s) / call("factorial", n - 1), s, ZERO, u)
    text = prose(
        "Integrate term by term. Each integral is an incomplete gamma function, {}. This is Mason's series:",
        call("gammainc", n, u).equals(integral),
    )  # fmt: skip
    series = Sum(call("gammainc", n, a * x) * call("gammainc", n, b * y), n, ONE, INFINITY)
    with d.folded():
        growth = d.substitute(growth, profile, text=prose("With {},", profile), form="as-is")
    equations = (growth.equation, *(edge.equation for edge in edges))
    step = d.record(
        Q_xy.equals(U * A * dT_max / (a * b) * series),
        text,
        Satisfies((growth, *edges), equations, source="Mason, 1954"),
    )
    with d.folded():
        step = d.at(step, x, 1, text=prose("At {},", x.equals(1)))
    return d.at(step, y, 1, naming, text="Over the whole plate,")
