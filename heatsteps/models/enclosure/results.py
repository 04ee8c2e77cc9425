"""The exchange through a network that has come down to one resistance, and its form in each arrangement."""

from ...equations.surface import radiation
from ...modelling import Prose, Step, Study, prose, series
from ...modelling.circuits import Reduction
from ...modelling.maths import ONE, Add, Div, Expr, add, factored, tidy
from ...modelling.quantities import FRACTION, quantity
from ...modelling.radiosity import R_total, Surface, one_quotient, scaled
from .network import Network
from .surfaces import Enclosure

eps_eff = quantity("eps_eff", "effective emissivity", "", 0.45, range=FRACTION)


def derive_result(d: Study, enclosure: Enclosure, network: Network, reduction: Reduction) -> None:
    (first, second), whole = enclosure.active, reduction.whole
    assert whole is not None
    flows = []
    if not reduction.stages:
        d.fact(R_total, whole.resistance, "There is only one resistance:")
        flows = [
            d.fact(
                whole.flow.quantities[0],
                first.Q if whole.start == first.E_b else -first.Q,
                "There are only two surfaces:",
            )
        ]
    d.offer(whole.law, 1.5)
    stages = [stage.resistance for stage in reduction.stages[::-1]]
    parts = list(network.formulas.values())
    emissions = [network.emissions[one.label] for one in (first, second)]
    resistance = whole.resistance
    for rule in (*stages, *parts):
        resistance = _flattened(resistance.replace({rule.lhs: rule.rhs}))
    drive = factored(tidy(emissions[0].rhs - emissions[1].rhs))
    laws = enclosure.laws
    cited = [laws.emission, *[laws.resistance] * (len(network.bare) < len(enclosure.surfaces)), laws.space_resistance]
    text = prose("The heat flow is the drop in potential over the whole resistance. With {},", series(cited))
    result = d.conclude(whole.law, first.Q.equals(drive / resistance), text, *flows, *stages, *parts, *emissions)
    d.offer(result, 1.5)
    if enclosure.arrangement == "any":
        d.box(result)
    else:
        result = _arranged(d, enclosure, result)
    derive_effective(d, first, second, result)


def _flattened(expr: Expr) -> Expr:
    """With sums inside sums opened, and the reciprocal of a reciprocal undone."""
    expr = expr.map(_flattened)
    if isinstance(expr, Div) and isinstance(expr.below, Div) and expr.above == expr.below.above == ONE:
        return expr.below.below
    return add(expr.terms) if isinstance(expr, Add) else expr


def _arranged(d: Study, enclosure: Enclosure, general: Step) -> Step:
    """Surface 1 sees only surface 2, and the arrangement fixes the ratio of their areas."""
    d.section("This arrangement")
    (first, second), views, plates = enclosure.surfaces, enclosure.views, enclosure.arrangement == "parallel-plates"
    with d.folded():
        sees = d.substitute(views.summed(first), views.blind[first.label])
        rate = enclosure.laws.applied(enclosure.laws.rate, first)
    assert isinstance(general.rhs, Div)
    drive, resistance = general.rhs.above, general.rhs.below

    def flux(rules: list[Step], text: Prose, source: Step) -> Step:
        terms = scaled(resistance.replace(_values(rules)), first.A.replace(_values(rules)))
        formula = one_quotient(drive, terms, (first.eps, *[second.eps] * plates))
        return d.conclude(source, first.q.equals(formula), text, rate, *rules)

    if plates:
        text = prose("The plates are equally large and see only each other, so {}. Per unit area,", sees.equation)
        return d.offer(d.box(flux([sees, *enclosure.sizes], text, general)))
    text = prose("Surface 1 sees only surface 2, so {}. Per unit of its area,", sees.equation)
    result = d.offer(flux([sees], text, general))
    if enclosure.sizes and second.A in result.rhs.quantities:
        text = prose("With {} and {},", *enclosure.sizes)
        result = d.offer(flux([sees, *enclosure.sizes], text, result))
    return d.box(result)


def _values(rules: list[Step]) -> dict[Expr, Expr]:
    return {rule.lhs: rule.rhs for rule in rules}


def derive_effective(d: Study, first: Surface, second: Surface, result: Step) -> None:
    d.section("Effective emissivity")
    area = first.A if result.lhs == first.Q else ONE
    text = "The exchange may be written as that between black surfaces, times an effective emissivity:"
    defined = d.offer(d.define(result.lhs.equals(radiation(eps_eff * area, first.T, second.T)), text), 2)
    with d.folded():
        ratio = d.solve_for(defined, eps_eff)
    d.offer(d.box(d.substitute(ratio, result, text=prose("so, from {},", result), form="tidy")), 1.5)
