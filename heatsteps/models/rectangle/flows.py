"""Heat fluxes at the probe, and the heat that leaves by each edge: Fourier's law on each series in turn."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from ...equations import quantities as common
from ...equations.conduction import heat_flux
from ...equations.quantities import k
from ...modelling import Step, Study, prose
from ...modelling.maths import ONE, ZERO, Expr, Integral, Less, add, call
from ...modelling.pdes import term_by_term
from ...modelling.quantities import Quantity, Role, si
from .edges import Edge, H, T, W, x, y
from .unit_problem import Share

Functional = Callable[[Quantity], Expr]


def _outflow(edge: Edge, field: Quantity) -> Expr:
    along, length = (y, H) if edge.variable == x else (x, W)
    total = Integral(edge.gradient(field), along, ZERO, length)
    return total if edge.place == ZERO else -total


def _flows(edges: list[Edge]) -> Iterator[tuple[Quantity, Functional]]:
    for axis in (x, y):
        yield common.q.indexed(axis.name, f"heat flux along {axis.name}"), partial(lambda v, f: -f.diff(v), axis)
    for edge in edges:
        yield (
            common.q_l.indexed(edge.name, f"heat leaving by the {edge.name} edge, per length"),
            partial(_outflow, edge),
        )


def _require_finite(d: Study, flow: Quantity, edges: list[Edge]) -> None:
    held = [edge for edge in edges if edge.kind == "temperature"]
    for edge, other in product(held, held):
        if flow.name.endswith(edge.name) and edge.level and other.level and other.variable != edge.variable:
            cause = (
                f"{flow.name} is infinite: at a corner T jumps from {{{edge.level.name}}} to {{{other.level.name}}}."
            )
            remedy = "Ask about another edge, or let one of the two convect."
            d.require(Less(call("abs", edge.level - other.level), ZERO, True), cause, remedy)


def derive_flows(
    d: Study, edges: list[Edge], base: Quantity, shares: list[Share], offer: Callable[[Step], None]
) -> None:
    """Each takes a series for every edge, so only those that the problem speaks of are derived."""
    conductance = heat_flux(k, -ONE)  # each share is a fall of temperature per length
    for flow, functional in _flows(edges):
        d.declare(flow)
        if not d.mentions(flow):
            continue
        if any(edge.level is None and flow.name.endswith(edge.name) for edge in edges):
            d.fact(flow, ZERO, "The edge is insulated:")
            continue
        _require_finite(d, flow, edges)
        d.section(flow.meaning.capitalize())
        parts = []
        for share in shares:
            factor = flow.but(
                name=f"g_{flow.name}_{share.edge.name}",
                meaning=f"share of the {share.edge.name} edge in the {flow.meaning}",
                symbol=rf"g_{{{flow.latex}}}^{{\mathrm{{{share.edge.name}}}}}",
                unit=si("1/m" if flow.unit == common.q.unit else ""),
                typical=1.0,
                role=Role.GROUP,
            )
            with d.aside():
                naming = d.define(factor.equals(functional(share.function)), "Its share:")
            text = prose("Work out {} from {}, term by term:", naming.equation, share.solution)
            d.offer(term_by_term(d, naming, share.solution, share.modes, text))
            parts.append((share.level - base) * factor)
        text = prose(
            "By Fourier's law it is {}. With {} as the sum of the edges' shares,", conductance * functional(T), T
        )
        offer(d.box(d.law(flow.equals(conductance * add(parts) if parts else ZERO), text)))
