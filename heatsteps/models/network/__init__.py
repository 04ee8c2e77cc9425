"""Any thermal circuit."""

from functools import partial

from ...modelling import Level, Model, Step, Study, listed, prose
from ...modelling.circuits import (
    Circuit,
    Reduction,
    circuit_figure,
    flow_balance,
    nodal_balance,
    offer_flow,
    offer_reduction,
)
from ...modelling.maths import ONE, ZERO, Less, Sum, add
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, Tag, index, quantity, temperature
from .branches import Branches
from .wiring import BRANCHES, TERMINALS, Wiring

R_total = quantity("R_total", "total resistance between the two terminals", "K/W", 1.0, range=NON_NEGATIVE)
MOST_BALANCES_SHOWN = 8


def build(d: Study) -> None:
    wiring = Wiring(d)
    _describe(d, wiring)
    terminals = {wiring.temperatures[node]: wiring.supplies[node] for node in wiring.terminals}
    circuit = Circuit(Branches(d, wiring).derive(), terminals)
    d.figure(partial(circuit_figure, circuit, "The thermal circuit."))
    d.section("Reducing the circuit")
    reduction = offer_reduction(d, circuit, R_total)
    if reduction.whole and reduction.stages:
        offer_flow(d, reduction.whole)
    else:
        d.section("Nodal balances")
        _balances(d, wiring, reduction)
    _totals(d, wiring, reduction)


def _describe(d: Study, wiring: Wiring) -> None:
    d.title = "A thermal circuit"
    d.assumptions = [
        "Steady state, with each node at one temperature.",
        f"Heat enters or leaves only at {listed(wiring.terminals)}; what is supplied there counts as positive.",
    ]
    if any(wire.kind == "radiation" for wire in wiring.wires):
        d.assumptions.append("A radiating branch is a grey surface, and its emissivity allows for what it faces.")
    for node in wiring.dead_ends:
        warning = f"Node {node} has one branch and is not a terminal, so no heat crosses that branch. Is it misspelt?"
        d.test(Less(ONE, ZERO), unmet=warning)


def _balances(d: Study, wiring: Wiring, reduction: Reduction) -> None:
    """A balance is offered in temperatures where it must be solved, and in flows where those are known first."""
    circuit = reduction.circuit
    flows = [branch.flow for branch in reduction.start.branches if isinstance(branch.flow, Quantity)]
    flows_known = d.gives(*flows) or d.equates(*flows)
    general = _general_balance(d) if len(circuit.meeting) > MOST_BALANCES_SHOWN + len(circuit.terminals) else None
    for number, (name, node) in enumerate(pair for pair in wiring.temperatures.items() if pair[1] in circuit.meeting):
        supply = wiring.supplies.get(name)
        text = f"The heat supplied at node {name} leaves by its branches:"
        with d.aside() if general or supply else d.folded():
            in_flows = flow_balance(d, circuit, node, text if supply else f"No heat gathers at node {name}:")
        solved = supply is None or d.gives(supply) or d.equates(supply)
        if flows_known or not solved or len(circuit.meeting[node]) == 1:
            d.offer(in_flows, simultaneous=supply is None)
        if solved:
            text = text if supply else f"The heat flows that leave node {name} add up to zero:"
            with d.aside() if general and number > 2 else d.folded(False):
                words = prose(f"At node {name}, by {{}},", general) if general else text
                balance = d.offer(nodal_balance(d, circuit, node, in_flows, words), simultaneous=True)
            d.conclusions += [balance] * (balance.level == Level.MAIN and not d.setting.given)
        d.nodes.append(node)
    d.needs_numbers = len(d.conclusions) > 1


def _general_balance(d: Study) -> Step:
    j, count = (
        index("j").but(meaning="number of a neighbouring node"),
        quantity("n", "number of its neighbours", "", tags=Tag.NUMBER_OF),
    )
    here, there = (temperature(f"T_{letter}", f"temperature of node {letter}", tags=Tag.NODE) for letter in "ij")
    between = quantity("R_i_j", "resistance between nodes i and j", "K/W")
    supply = quantity("Q_i", "heat supplied at node i", "W", range=REAL)
    text = "What is supplied at a node i, which is nothing unless it is a terminal, leaves for its neighbours j:"
    return d.law(supply.equals(Sum((here - there) / between, j, ONE, count)), text)


def _totals(d: Study, wiring: Wiring, reduction: Reduction) -> None:
    circuit = reduction.circuit
    (first, supply), *others = circuit.terminals.items()
    d.usual = [wiring.supplies[node] for node in wiring.terminals[:-1]]
    d.usual += [T for node, T in wiring.temperatures.items() if node not in wiring.terminals][
        : 3 * bool(d.setting.given)
    ]
    d.usual += [T for node, T in wiring.temperatures.items() if d.gives(wiring.supplies.get(node, R_total))]
    joined = len(circuit.reached_from(first)) == len(circuit.meeting)
    if joined and (reduction.whole or not d.gives(*wiring.supplies.values())):  # it would muddle the nodal equations
        with d.aside():
            d.offer(d.law(add(list(circuit.terminals.values())).equals(ZERO), "What enters the circuit leaves it:"))
    if len(others) != 1 or not joined:
        d.hints["R_total"] = "It is defined between two terminals that the circuit joins."
        return
    difference = first - others[0][0]
    if reduction.whole:
        d.usual.insert(0, R_total)
    if reduction.whole and not reduction.stages:
        d.fact(R_total, reduction.whole.resistance, "There is only one branch:")
    elif not reduction.whole:
        d.offer(d.define(R_total.equals(difference / supply), "The total resistance is defined by"), 1.5)
    extras = {
        quantity("Q", "heat rate from the first terminal to the second", "W", 100, range=REAL): supply,
        quantity("dT", "temperature of the first terminal less that of the second", "K", 100, range=REAL): difference,
        quantity("UA", "overall conductance", "W/K", symbol="UA"): 1 / R_total,
    }
    for name, formula in extras.items():
        if d.mentions(name) and not d.equates(name):  # in an equation it is the user's own name
            d.fact(name, formula, cost=0.5)


def _wired(*branches: str, terminals: str) -> dict[str, object]:
    return {"branches": [branch.split() for branch in branches], "terminals": terminals.split()}


MODEL = Model(
    "network",
    (BRANCHES, TERMINALS),
    build,
    (
        _wired("room a convection", "a b plane", "a b plane", "b air convection", terminals="room air"),
        _wired("steam a cylinder", "a b contact", "b soil shape", terminals="steam soil"),
        _wired("core s sphere", "s air convection", "s sky radiation", terminals="core air sky"),
        _wired("hot a", "hot b", "a b", "a cold", "b cold", terminals="hot cold"),
    ),
)
