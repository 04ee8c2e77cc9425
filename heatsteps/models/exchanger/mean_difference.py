"""The mean temperature difference: the log mean, its limit for equal ends, and the correction factor."""

from ...equations.exchangers import log_mean
from ...modelling import Case, Step, Study, prose
from ...modelling.maths import ONE, Less, call, polish, wrap
from .groups import Groups, equal
from .quantities import COLD, HOT, LMTD, UA, A, C_r, F, P, Q, R, U, dT_1, dT_2, dT_mean, effectiveness
from .relations import is_charted
from .streams import Streams


def _log_mean(d: Study, text: str) -> Step:
    general = d.box(d.define(LMTD.equals(log_mean(dT_1, dT_2)), text))
    with d.folded():
        limit = d.limit(general, dT_2, dT_1, "By l'Hôpital's rule,")
    with d.aside():
        same = d.assume(dT_2.equals(dT_1), "The ends are equal:")
    # Written in both ends, so that either can be found from it.
    text_equal = prose("With equal end differences {} is 0/0. Its limit is their common value:", general)
    level = d.recast(limit, LMTD.equals((dT_1 + dT_2) / 2), text_equal, same)
    d.offer_cases([Case(level, equal(dT_1, dT_2)), Case(general)])
    return general


def _offer_rate(d: Study, rate: Step, streams: Streams) -> None:
    d.offer(rate)
    with d.aside():
        d.offer(d.eliminate(rate, {U: streams.conductance}, "Heat rate:"), 0.9 if d.mentions(UA) else 2)


def derive_exact_mean(d: Study, streams: Streams, heat: Step) -> Step:
    """Where the log mean is the true mean."""
    mean = _log_mean(d, "The fraction is the log-mean temperature difference,")
    rate = d.box(d.recast(heat, Q.equals(U * A * LMTD), "and so", mean))
    _offer_rate(d, rate, streams)
    d.fact(F, ONE, "The log mean needs no correction here:")
    d.fact(dT_mean, LMTD, "The true mean difference is the log mean:")
    return rate


def derive_corrected_mean(d: Study, streams: Streams, groups: Groups, units: Step | None) -> Step:
    """`units` gives NTU by one formula that holds for either stream, if there is such a formula."""
    d.section("Mean temperature difference")
    mean = d.define(Q.equals(U * A * dT_mean), prose("The true mean difference {} is that for which", dT_mean))
    _offer_rate(d, mean, streams)
    counter = _log_mean(d, "Counterflow between the same four temperatures would have the log mean")
    factor = d.offer(
        d.define(
            F.equals(dT_mean / LMTD),
            prose(
                "The correction factor compares it with {}, the log mean of counterflow between the same temperatures:",
                LMTD,
            ),
        )
    )
    rate = d.box(d.eliminate(mean, {dT_mean: factor}, "so that"))
    d.offer(rate, 0.5)
    with d.folded():
        step = d.eliminate(mean, {Q: groups.effectiveness, U: groups.units}, "Put in the definitions:")
    text = prose("By {} and {}, the mean difference in {} is", groups.effectiveness, groups.units, mean)
    in_groups = d.offer(d.solve_for(step, dT_mean, text), 0.5 if d.mentions(F, dT_mean) else 6)
    # In a large exchanger the outlets hardly depend on its size, so F is taken from them only where they are given.
    outlets = {HOT.T_out.name, COLD.T_out.name, P.name}
    if units is not None and not is_charted(d) and (not d.setting.given or outlets & d.setting.given):
        _chart(d, streams, groups, factor, (in_groups, units, counter))
    d.test(
        Less(wrap(0.75), F, True),
        unmet="{F}, below 0.75: the arrangement makes poor use of its area, and small changes of temperature change "
        "the area greatly. More shells, or counterflow, would do better.",
    )
    return rate


def _chart(d: Study, streams: Streams, groups: Groups, factor: Step, sources: tuple[Step, Step, Step]) -> None:
    """F in the two ratios against which it is charted."""
    in_groups, units, counter = sources
    text = prose(
        "Charts give it against {} and {}, which are {} and {} for the cold stream. Put {}, {} and {} into {}:",
        *(ratio.equation for ratio in groups.charts[:2]), effectiveness, C_r, in_groups, units, counter, factor,
    )  # fmt: skip
    form = call("ln", (1 - P * R) / (1 - P)) / ((1 - R) * units.rhs.replace({effectiveness: P, C_r: R}))
    general = d.box(
        d.conclude(factor, F.equals(polish(form)), text, *sources, *groups.charts, *streams.ends, streams.span)
    )
    level = d.limit(general, R, 1, prose("As {} tends to 1, {} becomes", R, general))
    d.offer_cases([Case(level, equal(R, ONE)), Case(general)], 0.5 if d.mentions(F) else 6)
