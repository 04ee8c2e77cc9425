"""What the models that hold a circuit share: its reduction and its balances offered to the solver, and its figures."""

# ruff: noqa: F401  (the balances are part of the kit)
from collections.abc import Callable
from functools import partial

from ..derive.circuit import Branch, Circuit, Reduction, flow_balance, nodal_balance, reduce_circuit, without_flows
from ..derive.circuit.reduction import MOST_SHOWN
from ..derive.step import Level, Step, Text, prose
from ..symbolic.tree.quantity import Quantity
from . import drawing
from .drawing import Label, Scene
from .study import Study

MOST_DRAWN = 16  # branches


def offer_reduction(d: Study, circuit: Circuit, total: Quantity, redrawn: bool = True) -> Reduction:
    """Reduce the circuit, and offer every stage. If it is `redrawn`, each stage but the last has its figure."""
    reduction = reduce_circuit(d, circuit, total)
    whole = reduction.whole
    for step in reduction.relations:
        if whole is None or step is not whole.law:
            d.offer(step)
    for stage in reduction.stages[:MOST_SHOWN]:
        if stage.kind == "parallel" and len(stage.members) == 2:  # this form has a value when one of them is zero
            first, second = (branch.resistance for branch in stage.members)
            with d.aside():
                product = stage.resistance.lhs.equals(first * second / (first + second))
                d.offer(d.recast(stage.resistance, product, prose("By {},", stage.resistance)), 2)
    for number, stage in enumerate(reduction.stages, 1):
        if redrawn and stage.resistance.level == Level.MAIN and len(stage.circuit.branches) > 1:
            caption = f"The circuit after stage {number}."
            d.figure(partial(circuit_figure, stage.circuit, caption, marked=stage.equivalent), step=stage.resistance)
    return reduction


def offer_flow(d: Study, whole: Branch, text: Text = "The heat flow through the whole is") -> Step:
    """Ohm's law for a circuit that has come down to one branch."""
    return d.offer(d.box(d.solve_for(whole.law, whole.flow, text)))


def circuit_figure(
    circuit: Circuit,
    caption: Text,
    scene: Scene,
    marked: Branch | None = None,
    label: Callable[[Branch], Label] | None = None,
) -> drawing.Circuit | None:
    if len(circuit.branches) > MOST_DRAWN:
        return None
    branches = [
        drawing.Branch(b.start, b.end, label(b) if label else b.resistance, marked=b is marked)
        for b in circuit.branches
    ]
    nodes: dict = {node: scene.stated(node) for node in circuit.meeting}
    first, *others = circuit.terminals
    inflows: dict = {first: circuit.terminals[first]} if len(others) == 1 else dict(circuit.terminals)
    return drawing.Circuit(caption, branches, nodes, inflows, ends=(first, others[-1]) if others else None)
