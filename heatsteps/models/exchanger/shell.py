"""One shell pass with two tube passes, and several such shells in series."""

from ...equations.exchangers import stream_balance
from ...modelling import Case, Step, Study, Text, prose
from ...modelling.maths import Expr, call, sqrt, wrap
from ...modelling.quantities import REAL, Quantity, Role, element, quantity, temperature
from .groups import Groups, in_groups
from .quantities import COLD, HOT, NTU, A, C_r, Q, U, dT_max, effectiveness, effectiveness_max
from .relations import BALANCED, ceiling, gradient, offer_relation
from .streams import Streams

x = quantity("x", "part of the way along the shell", "", 0.4, range=REAL, role=Role.PROBE)
T_s = temperature("T_s", "temperature in the shell", 380, of=(x,))
T_I = temperature("T_I", "temperature in the outward pass", 303, of=(x,), symbol=r"T_{\mathrm{I}}")
T_II = temperature("T_II", "temperature in the return pass", 321, of=(x,), symbol=r"T_{\mathrm{II}}")
theta = quantity("theta", "difference between the tube passes", "K", 18, range=REAL, role=Role.GROUP, of=(x,))
a = quantity("a", "half the transfer units of the shell's stream", "", 0.5, role=Role.GROUP)
b = quantity("b", "transfer units of one tube pass", "", 0.3, role=Role.GROUP)
root = sqrt(1 + C_r**2)

eps_1 = effectiveness.indexed(1, "effectiveness of one shell", typical=0.35)
eps_1_max = eps_1.indexed("max", "effectiveness of one shell of unlimited area", typical=0.7)
NTU_1 = NTU.indexed(1, "number of transfer units of one shell", typical=0.5)
z = quantity("z", "ratio of the end differences", "", 1.2, role=Role.GROUP)


def derive_shells(d: Study, streams: Streams, groups: Groups) -> Step | None:
    """Returns the formula for NTU, if there is one shell."""
    d.assumptions.append("The shell's stream is mixed over each cross-section, and makes one pass to the tubes' two.")
    one = _one_shell(d, streams, groups)
    if d.options["shells"] > 1:
        _in_series(d, streams, groups, one)
        return None
    offer_relation(d, [Case(d.box(one))])
    units = _inverse(d, one, effectiveness, NTU)
    offer_relation(d, [Case(units)])
    d.offer(ceiling(d, one), 0)
    with d.folded():
        limit = d.limit(one, C_r, 0, prose("Put {}:", C_r.equals(0)))
    text = prose("As {} tends to 0, which is what a change of phase amounts to, {} becomes", C_r, one)
    d.remarks[d.recast(limit, effectiveness.equals(1 - call("exp", -NTU)), text)] = one
    return units


def _slopes(d: Study) -> tuple[list[Step], Step, Step]:
    """The three gradients, in a and b; and the definitions of those."""
    d.section("Balance on an element of a shell")
    dx, half = element(x), U * A / 2
    text = prose(
        "Put the hot stream in the shell, and let {} run from 0 at its inlet to 1 at the turn of the tubes. "
        "Each tube pass has half the area, and the shell's stream heats both:",
        x,
    )
    gains = -half * ((T_s - T_I) + (T_s - T_II)), half * (T_s - T_I), half * (T_s - T_II)
    balances = (
        d.law(stream_balance(HOT.C, T_s, x, gains[0]), text),
        d.law(stream_balance(COLD.C, T_I, x, gains[1]), "The outward pass flows the same way,"),
        d.law(stream_balance(COLD.C, T_II, x, gains[2], forward=False), "and the return pass the other way:"),
    )
    with d.aside():
        shell = d.define(a.equals(U * A / (2 * HOT.C)), "For the shell,")
        tube = d.define(b.equals(U * A / (2 * COLD.C)), "For the tubes,")
    first = prose("Expand each to first order. With {} and {}, in the shell", shell.equation, tube.equation)
    texts: tuple[Text, ...] = first, "In the outward pass,", "In the return pass,"
    slopes = []
    for balance, T, rule, words in zip(balances, (T_s, T_I, T_II), (shell, tube, tube), texts, strict=True):
        with d.folded():
            step = gradient(d, balance, T.diff(x), dx)
        slopes.append(d.eliminate(step, {U: rule}, words, "simplest"))
    return slopes, shell, tube


def _between_passes(d: Study, slopes: list[Step]) -> tuple[Step, Step]:
    """The slope of the difference between the tube passes, and that difference along the shell."""
    in_shell, outward, back = slopes
    with d.aside():
        gap = d.define(theta.equals(T_II - T_I), "Difference between the passes:")
    with d.folded():
        step = d.differentiate(gap, x, prose("Differentiate {}:", gap.equation))
    text = prose("For the difference between the passes, {}, subtract {} from {}:", gap.equation, outward, back)
    first = d.substitute(step, outward, back, text=text, form="factored")
    with d.folded():
        step = d.substitute(d.differentiate(first, x), in_shell, outward, back, text="Put in the gradients:")
    text = prose("Differentiate again, put in the three gradients, and use {}:", first)
    ode = d.recast(step, (theta.diff(x, 2) + 2 * a * theta.diff(x) - b**2 * theta).equals(0), text, first, gap)

    d.section("Solution for one shell")
    general = d.solve_ode(ode, theta, origin=1)
    turn = d.law(theta.at(x, 1).equals(0), "The passes meet at the turn:")
    rise = d.law(theta.at(x, 0).equals(Q / COLD.C), "At the other end they differ by the cold stream's whole rise:")
    return first, d.apply(general, [turn, rise])


def _one_shell(d: Study, streams: Streams, groups: Groups) -> Step:
    slopes, shell, tube = _slopes(d)
    first, profile = _between_passes(d, slopes)
    with d.aside():
        ends = [(T_s, HOT.T_in), (T_I, COLD.T_in), (T_II, COLD.T_out)]
        names = [d.define(T.at(x, 0).equals(end), "At the inlet end,") for T, end in ends]
    with d.folded():
        step = d.at(first, x, 0, *names, text=prose("At {},", x.equals(0)))
    text = prose("One fact is still unused, the hot inlet's temperature. At {}, {} is", x.equals(0), first)
    inlet = d.recast(step, step.lhs.equals(-b * (2 * dT_max - Q / COLD.C)), text, streams.span, streams.balances[COLD])
    with d.folded():
        step = d.substitute(inlet, profile, text=prose("Put in {}:", profile))
    spread = sqrt(a**2 + b**2)
    form = (2 * b * COLD.C * dT_max / Q).equals(a + b + spread * call("coth", spread))
    step = d.recast(step, form, prose("Put in the slope of {}, and rearrange:", profile))
    with d.folded():
        step = d.substitute(step, shell, tube, text="Put in the definitions:", form="tidy")
    both = sqrt(1 / HOT.C**2 + 1 / COLD.C**2)
    form = (2 * dT_max / Q).equals(1 / HOT.C + 1 / COLD.C + both * call("coth", U * A / 2 * both))
    duty = d.recast(step, form, prose("Put back {} and {}:", a, b))
    form = effectiveness.equals(2 / (1 + C_r + root * call("coth", NTU / 2 * root)))
    words = "The streams enter this alike, so it holds whichever is in the shell, and whichever is the smaller:"
    return in_groups(d, duty, groups, HOT, form, words)


def _inverse(d: Study, one: Step, achieved: Quantity, units: Quantity) -> Step:
    rest = 2 / achieved - 1 - C_r
    with d.folded():
        step = d.recast(one, call("tanh", units / 2 * root).equals(root / rest), "Get the hyperbolic function alone:")
        step = d.solve_for(step, units)
    form = units.equals(1 / root * call("ln", (rest + root) / (rest - root)))
    return d.box(d.recast(step, form, prose("To find the size for a duty, solve {} for {}:", one, units)))


def _end_ratio(achieved: Expr) -> Expr:
    return (1 - C_r * achieved) / (1 - achieved)


def _in_series(d: Study, streams: Streams, groups: Groups, one: Step) -> None:
    d.section("Shells in series")
    count = d.options["shells"]
    d.assumptions.append("The shells are alike, and the streams pass through them in opposite orders.")
    d.offer(d.define(NTU_1.equals(NTU / count), f"Each of the {count} shells has its share of the area,"))
    each = d.specialise(one, {effectiveness: eps_1, NTU: NTU_1}, prose("and by {} its effectiveness is", one), "as-is")
    offer_relation(d, [Case(d.box(each))])

    with d.aside():
        ratio = d.define(z.equals(streams.ends[0].lhs / streams.ends[1].lhs), "The ratio of the end differences:")
    with d.folded():
        step = d.substitute(ratio, *streams.ends, text="Write out the end differences:", form="as-is")
        outlets = {stream.T_out: balance for stream, balance in streams.balances.items()}
        step = d.eliminate(step, outlets | {HOT.T_in: streams.span}, "Use the streams' balances:")
    text = prose("By the streams' balances, any exchanger's larger end difference is {} times its smaller, where", z)
    ratio = in_groups(d, step, groups, HOT, z.equals(_end_ratio(effectiveness)), text)
    text = prose("Each shell's outlet end is the next one's inlet end, so the shells' ratios {} multiply:", ratio)
    product = d.law(ratio.rhs.equals(ratio.rhs.replace({effectiveness: eps_1}) ** count), text)
    with d.folded():
        step = d.solve_for(product, effectiveness, "Rearrange:")
    text = prose("Solve {} for {}:", product, effectiveness)
    general = d.box(d.recast(step, effectiveness.equals((product.rhs - 1) / (product.rhs - C_r)), text))
    text = prose("With equal capacity rates, {} is 0/0. By l'Hôpital's rule, as {} tends to 1,", general, C_r)
    balanced = d.box(d.limit(general, C_r, 1, text))
    offer_relation(d, [Case(balanced, BALANCED), Case(general)])

    rooted = ratio.rhs ** (1 / wrap(count))
    text = prose("For the size, solve {} for {} instead:", product, eps_1)
    back = d.recast(product, eps_1.equals((rooted - 1) / (rooted - C_r)), text)
    level = d.solve_for(balanced, eps_1, prose("For the size, solve {} for {}:", balanced, eps_1))
    offer_relation(d, [Case(level, BALANCED), Case(back)])
    offer_relation(d, [Case(_inverse(d, each, eps_1, NTU_1))])

    d.offer(ceiling(d, each, NTU_1, eps_1_max), 0)
    best = {effectiveness: effectiveness_max, eps_1: eps_1_max}
    cases = [d.specialise(step, best, "and the whole exchanger below", "as-is") for step in (balanced, general)]
    d.offer_cases([Case(cases[0], BALANCED), Case(cases[1])], 0)
