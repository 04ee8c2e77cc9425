"""The balance at a node: what is supplied there leaves by its branches."""

from __future__ import annotations

import math
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice

from ...symbolic.algebra.elementary import positive_first
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.tree.expression import ZERO, Equation, Expr, add
from ...symbolic.tree.quantity import Quantity
from ..algebra_moves import AlgebraMoves
from ..checker.registry import CHECKED, premises, test
from ..step import Claim, Step, Text
from .graph import Branch, Circuit


@dataclass(frozen=True)
class FlowsPutIn(Claim):
    """It is the last premise, once each of `flows` has the value that its own premise gives it.

    It is tested at sample points: a proof by algebra at each of a hundred nodes would take seconds.
    """

    flows: tuple[Expr, ...]


def flow_balance(d: AlgebraMoves, circuit: Circuit, node: Quantity, text: Text) -> Step:
    """The balance in the branches' flows."""
    leaving = positive_first(add([branch.leaving(node) for branch in circuit.meeting[node]]))
    return d.law(circuit.terminals[node].equals(leaving) if node in circuit.terminals else leaving.equals(ZERO), text)


def nodal_balance(d: AlgebraMoves, circuit: Circuit, node: Quantity, flows: Step, text: Text) -> Step:
    """The balance `flows` in the potentials of the node and its neighbours."""
    branches = circuit.meeting[node]
    leaving = add([_driven(branch, node) for branch in branches])
    equation = flows.lhs.equals(leaving) if node in circuit.terminals else leaving.equals(ZERO)
    return without_flows(d, flows, {branch.flow: branch.law for branch in branches}, equation, text)


def without_flows(d: AlgebraMoves, step: Step, laws: Mapping[Expr, Step], equation: Equation, text: Text) -> Step:
    """`equation` is `step` with each flow put in from its law."""
    return d.record(equation, text, FlowsPutIn((*laws.values(), step), tuple(laws)))


@test.register
def _flows_put_in(claim: FlowsPutIn, step: Step) -> str | None:
    from ..checker.meaning import quantities_of
    from ..checker.sampling import points

    *laws, balance = premises(claim)
    for point in islice(points(quantities_of(step.equation, balance, *laws)), 2):
        values = {name: float(value) for name, value in point.values.items()}
        for flow, law in zip(claim.flows, laws, strict=True):
            (name,) = (q.name for q in flow.quantities)
            at_zero, at_one = (evaluate(law.residual, ChainMap({name: trial}, values)) for trial in (0.0, values[name]))
            values[name] *= at_zero / (at_zero - at_one)
        if not math.isclose(evaluate(step.equation.residual, values), evaluate(balance.residual, values), rel_tol=1e-9):
            return None
    return CHECKED


def _driven(branch: Branch, node: Quantity) -> Expr:
    if branch.ohmic:
        return (node - branch.other(node)) / branch.resistance
    return (
        branch.law.rhs
        if node == branch.start
        else branch.law.rhs.replace({branch.start: branch.end, branch.end: branch.start})
    )
