"""A circuit as data, and where in it branches lie in series or in parallel. A node is named by its potential."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...symbolic.tree.expression import Expr, Neg
from ...symbolic.tree.quantity import Quantity
from ..step import Step


@dataclass(frozen=True, eq=False)
class Branch:
    """`flow` runs from `start` to `end`.

    The `law` of an `ohmic` branch is start - end = flow × resistance. That of any other is `flow = ...`, and it is
    never joined to its neighbours.
    """

    start: Quantity
    end: Quantity
    resistance: Expr
    flow: Expr
    law: Step
    ohmic: bool = True

    def other(self, node: Quantity) -> Quantity:
        return self.end if node == self.start else self.start

    def leaving(self, node: Quantity) -> Expr:
        """The flow away from one of its ends."""
        return self.flow if node == self.start else Neg(self.flow)


@dataclass(frozen=True, eq=False)
class Circuit:
    """`terminals` holds the flow supplied from outside at each node that has one; every other node balances.

    `carries` and `potential` are the words for what flows and for what drives it.
    """

    branches: tuple[Branch, ...]
    terminals: Mapping[Quantity, Expr]
    carries: str = "heat"
    potential: str = "temperature"

    @cached_property
    def meeting(self) -> dict[Quantity, list[Branch]]:
        """The branches at each node."""
        found = defaultdict(list)
        for branch in self.branches:
            found[branch.start].append(branch)
            found[branch.end].append(branch)
        return dict(found)

    def reached_from(self, node: Quantity) -> set[Quantity]:
        found, waiting = {node}, [node]
        while waiting:
            here = waiting.pop()
            new = {branch.other(here) for branch in self.meeting[here]} - found
            found |= new
            waiting += new
        return found

    def parallel(self) -> list[Branch]:
        """The first set of branches that join the same two nodes, if there is one."""
        between = defaultdict(list)
        for branch in self.branches:
            if branch.ohmic:
                between[frozenset((branch.start.name, branch.end.name))].append(branch)
        return next((group for group in between.values() if len(group) > 1), [])

    def series(self) -> tuple[list[Quantity], list[Branch]]:
        """The first run of branches that one flow crosses in turn, if there is one, and the nodes along it."""
        for node in self.meeting:
            if self._passes_on(node):
                first = self.meeting[node][0]
                nodes, run = [first.start, first.end], [first]
                for _ in range(2):  # onwards from the first branch, then backwards
                    self._extend(nodes, run)
                    nodes, run = nodes[::-1], run[::-1]
                if len(run) > 1:
                    return nodes, run
        return [], []

    def _passes_on(self, node: Quantity) -> bool:
        branches = self.meeting[node]
        return len(branches) == 2 and node not in self.terminals and all(branch.ohmic for branch in branches)

    def _extend(self, nodes: list[Quantity], run: list[Branch]) -> None:
        while self._passes_on(nodes[-1]):
            (following,) = (branch for branch in self.meeting[nodes[-1]] if branch is not run[-1])
            if following.other(nodes[-1]) == nodes[0]:  # a ring stays as two branches in parallel
                return
            nodes.append(following.other(nodes[-1]))
            run.append(following)

    def joined(self, members: Sequence[Branch], equivalent: Branch) -> Circuit:
        """The circuit with `equivalent` in place of `members`."""
        gone = set(members[1:])
        return replace(
            self, branches=tuple(equivalent if b is members[0] else b for b in self.branches if b not in gone)
        )
