"""Parallel plates, by following each plate's emission through its reflections."""

from ...equations.radiation import black_emission
from ...modelling import Study, prose
from ...modelling.maths import INFINITY, ZERO, Expr, Sum, factored, tidy, together
from ...modelling.methods import geometric_sum
from ...modelling.quantities import Quantity, index, quantity
from ...modelling.radiosity import Surface, one_quotient
from .results import derive_effective
from .surfaces import Enclosure


def _absorbed(source: Surface, sink: Surface) -> Quantity:
    meaning = f"flux emitted by plate {source.label} that plate {sink.label} absorbs"
    symbol = rf"q_{{{source.label}\to {sink.label}}}"
    return quantity(f"q_{source.label}_to_{sink.label}", meaning, "W/m2", 5000, symbol=symbol)


def derive_reflections(d: Study, enclosure: Enclosure) -> None:
    d.section("Following the reflections")
    first, second = enclosure.surfaces
    there, back, n = _absorbed(first, second), _absorbed(second, first), index().but(meaning="number of round trips")
    emitted, kept = first.eps * black_emission(first.T), (1 - first.eps) * (1 - second.eps)
    text = prose(
        "Plate 1 emits {}. Plate 2 absorbs the share {} of what reaches it and reflects the rest, and plate 1 does "
        "likewise. So each round trip leaves the share {}, and after all of them plate 2 has absorbed",
        emitted, second.eps, kept,
    )  # fmt: skip
    trips = d.law(there.equals(Sum(second.eps * emitted * kept**n, n, ZERO, INFINITY)), text)
    forward = geometric_sum(d, trips, "This is a geometric series, whose sum is")
    swap: dict[Expr, Expr] = {there: back, first.T: second.T, first.eps: second.eps, second.eps: first.eps}
    backward = d.specialise(forward, swap, "In the same way, of what plate 2 emits, plate 1 absorbs", "as-is")
    net = d.law(first.q.equals(there - back), "The net flux is the difference:")
    step = d.substitute(net, forward, backward, form="as-is")
    drive = factored(tidy(black_emission(first.T) - black_emission(second.T)))
    resistance = tidy(drive / together(tidy(step.rhs)))
    text = prose("Multiply out the denominator, and divide above and below by {}:", first.eps * second.eps)
    result = d.recast(step, first.q.equals(one_quotient(drive, resistance, (first.eps, second.eps))), text)
    derive_effective(d, first, second, d.offer(d.box(result)))
