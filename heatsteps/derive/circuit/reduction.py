"""Series and parallel reduction, stage by stage. Each equivalent resistance is derived from its members' laws."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass

from ...symbolic.tree.expression import Equation, Expr, add
from ...symbolic.tree.quantity import NON_NEGATIVE, Quantity, Role
from ..algebra_moves import AlgebraMoves
from ..claims import Follows
from ..provisos import not_zero
from ..step import Prose, Step, prose, series
from .graph import Branch, Circuit

MOST_SHOWN = 8  # later stages are asides, shown only among the numbers

# How the flows are tied; the members' laws added up, and why; the equivalent resistance.
_Sum = tuple[list[Step], Equation, Prose, Expr]


@dataclass(frozen=True, eq=False)
class Stage:
    """`members`, which are in series or in parallel as `kind` says, become `equivalent`; that leaves `circuit`.

    `resistance` is the step that gives the equivalent resistance, and `flows` tie its flow to the members'.
    """

    kind: str
    members: tuple[Branch, ...]
    equivalent: Branch
    circuit: Circuit
    resistance: Step
    flows: tuple[Step, ...]


@dataclass(frozen=True, eq=False)
class Reduction:
    start: Circuit
    stages: tuple[Stage, ...]

    @property
    def circuit(self) -> Circuit:
        """What is left when nothing more can be joined."""
        return self.stages[-1].circuit if self.stages else self.start

    @property
    def whole(self) -> Branch | None:
        """The one resistance between two terminals, if the circuit comes down to that."""
        first, *others = self.circuit.branches
        return first if first.ohmic and not others and len(self.circuit.terminals) == 2 else None

    @property
    def relations(self) -> list[Step]:
        """The new equations: with the branches' own laws, they lead back from the reduced circuit to the first."""
        return [step for stage in self.stages for step in (stage.resistance, stage.equivalent.law, *stage.flows)]


def reduce_circuit(d: AlgebraMoves, circuit: Circuit, total: Quantity) -> Reduction:
    """Join branches until none is in series or in parallel. `total` names the resistance of the whole."""
    stages: list[Stage] = []
    while True:
        now = stages[-1].circuit if stages else circuit
        members = now.parallel()
        nodes, members = ([members[0].start, members[0].end], members) if members else now.series()
        if not members:
            return Reduction(circuit, tuple(stages))
        with d.aside() if len(stages) >= MOST_SHOWN else nullcontext():
            stages.append(_Join(d, now, nodes, members, total, stages).stage())


class _Join:
    def __init__(
        self,
        d: AlgebraMoves,
        circuit: Circuit,
        nodes: list[Quantity],
        members: list[Branch],
        total: Quantity,
        earlier: Sequence[Stage],
    ) -> None:
        self.d, self.circuit, self.number = d, circuit, len(earlier) + 1
        self.kind = "series" if len(nodes) > 2 else "parallel"
        self.explained = any(stage.kind == self.kind for stage in earlier)
        alike = (s for s in earlier[:MOST_SHOWN] if (s.kind, len(s.members)) == (self.kind, len(members)))
        self.precedent = next(alike, None) if self.number > MOST_SHOWN else None
        terminals = list(circuit.terminals)
        whole = len(members) == len(circuit.branches) and len(terminals) == 2 and {nodes[0], nodes[-1]} == {*terminals}
        if whole and nodes[0] != terminals[0]:
            nodes, members = nodes[::-1], members[::-1] if self.kind == "series" else members
        self.nodes, self.members = nodes, members
        forward = (b.flow for b, node in zip(members, nodes, strict=False) if self.kind == "series" and b.start == node)
        self.flow = circuit.terminals[nodes[0]] if whole else next(forward, None) or self._named(members[0].flow)
        self.resistance = total if whole else self._named(total, range=NON_NEGATIVE)

    def _named(self, like: Expr, **changes: object) -> Quantity:
        base = like.quantities[0]
        head, what = base.name.partition("_")[0], "resistance" if changes else f"{self.circuit.carries} flow"
        meaning = f"{what} of the branch made at stage {self.number}"
        return base.but(name=f"{head}_eq_{self.number}", meaning=meaning, symbol="", role=Role.DERIVED, **changes)

    def stage(self) -> Stage:
        d, start, end = self.d, self.nodes[0], self.nodes[-1]
        flows, summed, text, formula = self._series() if self.kind == "series" else self._parallel()
        with d.folded(self.explained):
            premises = (*flows, *(branch.law for branch in self.members))
            added = None if self.precedent else d.record(summed, text, Follows(premises))
            text = prose("One resistance {} can stand for them, defined by", self.resistance)
            law = d.define((start - end).equals(self.flow * self.resistance), text)
        resistance = self._as_before() if added is None else self._derived(formula, law, added)
        equivalent = Branch(start, end, self.resistance, self.flow, law)
        circuit = self.circuit.joined(self.members, equivalent)
        return Stage(self.kind, tuple(self.members), equivalent, circuit, resistance, tuple(flows))

    def _listed(self) -> Prose:
        return series(branch.resistance for branch in self.members)

    def _derived(self, formula: Expr, law: Step, added: Step) -> Step:
        rule = (
            "Resistances in series therefore add:" if self.kind == "series" else "In parallel, then, reciprocals add:"
        )
        text = prose(f"{{}} are in {self.kind}:", self._listed()) if self.explained else rule
        claim = Follows((law, added), provisos=not_zero(self.flow))
        return self.d.record(self.resistance.equals(formula), text, claim)

    def _as_before(self) -> Step:
        """In a long reduction, the result of an early stage of the same shape serves again."""
        assert self.precedent is not None
        pairs = zip(self.precedent.members, self.members, strict=True)
        names = {old.resistance: new.resistance for old, new in pairs} | {
            self.precedent.resistance.lhs: self.resistance
        }
        text = prose(f"{{}} are in {self.kind}. As in {{}},", self._listed(), self.precedent.resistance)
        return self.d.specialise(self.precedent.resistance, names, text, "as-is")

    def _series(self) -> _Sum:
        carries, potential = self.circuit.carries, self.circuit.potential
        with self.d.aside():
            flows = [
                self.d.law(
                    branch.flow.equals(self.flow if branch.start == node else -self.flow),
                    f"The same {carries} crosses each branch in series:",
                )
                for branch, node in zip(self.members, self.nodes, strict=False)
                if branch.flow != self.flow
            ]
        formula = add([branch.resistance for branch in self.members])
        text = prose(
            f"The same {carries} crosses {{}} in turn. Add their drops in {potential}, and the inner values cancel:",
            self._listed(),
        )
        return flows, (self.nodes[0] - self.nodes[-1]).equals(self.flow * formula), text, formula

    def _parallel(self) -> _Sum:
        carries, potential, (start, end) = self.circuit.carries, self.circuit.potential, self.nodes
        shares = add([branch.leaving(start) for branch in self.members])
        with self.d.aside():
            flows = [self.d.law(self.flow.equals(shares), f"The {carries} flows of branches in parallel add:")]
        conductance = add([1 / branch.resistance for branch in self.members])
        text = prose(f"{{}} have the same drop in {potential} across them. Add their {carries} flows:", self._listed())
        return flows, self.flow.equals((start - end) * conductance), text, 1 / conductance
