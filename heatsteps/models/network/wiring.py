"""How the circuit is wired: its branches and terminals as typed, and the quantities of its nodes."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from ...modelling import ProblemError, Study, listed, suggest
from ...modelling.options import Option, choice, items
from ...modelling.quantities import REAL, Quantity, Role, Tag, quantity, temperature

KINDS = ("resistance", "plane", "cylinder", "sphere", "convection", "radiation", "contact", "shape")
MOST_BRANCHES = 1000
_EXAMPLE = 'Write branches = [["room", "wall", "convection"], ["wall", "air", "plane"]].'


@dataclass(frozen=True)
class Wire:
    start: str
    end: str
    kind: str


def _node(value: Any) -> str:
    if isinstance(value, bool) or not re.fullmatch(r"[A-Za-z0-9]\w{0,39}", str(value).strip(), re.ASCII):
        raise ProblemError(f'"{str(value)[:40]}" can\'t name a node.', "Use one word of letters, digits and _.")
    return str(value).strip()


def _wire(number: int, typed: Any) -> Wire:
    words = re.findall(r"[^\s,\"']+", typed) if isinstance(typed, str) else typed
    if not isinstance(words, list | tuple) or len(words) not in (2, 3):
        raise ProblemError(f"Branch {number} is not of the form [from, to, kind].", _EXAMPLE)
    try:
        wire = Wire(_node(words[0]), _node(words[1]), choice("", "", *KINDS).read((*words, KINDS[0])[2]))
    except ProblemError as fault:
        raise ProblemError(f"In branch {number}, {fault.cause}", fault.remedy) from None
    if wire.start == wire.end:
        raise ProblemError(f"Branch {number} joins {wire.start} to itself.", "Give it two different nodes.")
    return wire


def _read_branches(value: Any) -> tuple[Wire, ...]:
    """On a command line the list is text: `[[a,b,plane],[b,c,convection]]`, or `a,b,plane; b,c,convection`."""
    typed = [part for part in re.split(r"[][;]", value) if part.strip(" ,")] if isinstance(value, str) else value
    if not isinstance(typed, list | tuple) or not 0 < len(typed) <= MOST_BRANCHES:
        raise ProblemError(f"It must be a list of from 1 to {MOST_BRANCHES} branches.", _EXAMPLE)
    return tuple(_wire(number, item) for number, item in enumerate(typed, 1))


BRANCHES = Option(
    "branches", "the branches, numbered from 1", (), f"a list of [from, to, {' | '.join(KINDS)}]", _read_branches
)
TERMINALS = Option(
    "terminals",
    "where heat enters or leaves; by default, the ends of the circuit",
    (),
    "a list of nodes",
    lambda value: tuple(dict.fromkeys(map(_node, items(value)))),
)


class Wiring:
    """`temperatures` has an entry for each node, and `supplies` for each terminal."""

    def __init__(self, d: Study) -> None:
        self.wires: tuple[Wire, ...] = d.options["branches"]
        if not self.wires:
            raise ProblemError("The circuit has no branches.", _EXAMPLE, key="branches")
        self.degrees = Counter(node for wire in self.wires for node in (wire.start, wire.end))
        self.terminals: tuple[str, ...] = d.options["terminals"] or self._ends(d)
        self._refuse_strays()
        self.dead_ends = [node for node, count in self.degrees.items() if count == 1 and node not in self.terminals]
        self.temperatures = {node: self._temperature(d, node) for node in self.degrees}
        self.supplies = {node: self._supply(d, node) for node in self.terminals}
        d.declare(*self.temperatures.values(), *self.supplies.values())
        for node in self.degrees.keys() - self.supplies.keys():
            d.hints[f"Q_{node}"] = f"Heat enters or leaves only at terminals: add {node} to them."
        d.hints |= {name: f"Say where: {name}_{self.terminals[0]}, for one." for name in ("T", "Q")}

    def _ends(self, d: Study) -> tuple[str, ...]:
        """The nodes with one branch or a supply; failing two of those, also the nodes whose temperature is given."""
        supplied = {node for node in self.degrees if not node.isdigit() and d.mentions(Quantity(f"Q_{node}"))}
        ends = {node for node, count in self.degrees.items() if count == 1} | supplied
        fixed = {node for node in self.degrees if d.gives(Quantity(f"T_{node}"))}
        if len(ends) < 2 or (not ends & fixed and len(fixed) == 1):
            ends |= fixed
        if len(ends) < 2 or (not fixed <= ends and max(self.degrees[node] for node in fixed - ends) > 2):
            example = f'terminals = ["{self.wires[0].start}", "{self.wires[-1].end}"]'
            cause = "It is not plain where heat enters and leaves the circuit."
            raise ProblemError(cause, f"Name those nodes, like {example}.", key="terminals")
        return tuple(node for node in self.degrees if node in ends)

    def _refuse_strays(self) -> None:
        for node in self.terminals:
            if node not in self.degrees:
                raise ProblemError(f"No branch ends at {node}.", suggest(node, self.degrees, "nodes"), key="terminals")
        if len(self.terminals) < 2:
            cause = f"Heat that enters at {self.terminals[0]} has nowhere to leave."
            raise ProblemError(cause, "Name every node where heat enters or leaves.", key="terminals")
        reached = set(self.terminals)
        while more := {n for w in self.wires if (w.start in reached) != (w.end in reached) for n in (w.start, w.end)}:
            reached |= more
        if cut_off := [node for node in self.degrees if node not in reached]:
            cause = f"No path leads from a terminal to {listed(cut_off[:6], 'or')}."
            raise ProblemError(cause, "Check the spelling of the nodes.", key="branches")

    def _temperature(self, d: Study, node: str) -> Quantity:
        meaning = f"temperature of node {node}"
        if node not in self.terminals or (d.gives(Quantity(f"Q_{node}")) and not d.gives(Quantity(f"T_{node}"))):
            return temperature(f"T_{node}", meaning, 330, tags=Tag.NODE)
        typical = 273.15 + round(100 / 5 ** self.terminals.index(node))
        return temperature(f"T_{node}", meaning, typical, role=Role.END, tags=Tag.NODE)

    def _supply(self, d: Study, node: str) -> Quantity:
        """Q_2 is the flow in branch 2, so the supply at a node called 2 needs another name."""
        name = f"Q_{node}"
        if node.isdigit() and 0 < int(node) <= len(self.wires):
            same = self.degrees[node] == 1 and self.wires[int(node) - 1].start == node
            if d.mentions(Quantity(name)) and not same:
                cause = f"{name} could be the heat in branch {node}, or that supplied at node {node}."
                raise ProblemError(cause, f"Name the nodes with words, or write Q_node_{node}.", key="branches")
            name = f"Q_node_{node}"
        return quantity(name, f"heat supplied at node {node}", "W", 100, range=REAL, tags=Tag.NODE)
