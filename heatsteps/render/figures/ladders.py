"""Branches gathered into series and parallel groups, each of which can be drawn between any two points."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass

from ...modelling.drawing import Branch


@dataclass(frozen=True, eq=False)
class Group:
    """One `branch`, or `members` that are in `series` or else in parallel. All run from `start` towards `end`."""

    start: Hashable
    end: Hashable
    branch: Branch | None = None
    members: tuple[Group, ...] = ()
    series: bool = False

    def leaving(self, node: Hashable) -> Group:
        """The same, turned if need be so that it starts at `node`."""
        if node == self.start:
            return self
        members = tuple(member.leaving(member.end) for member in self.members)
        return Group(self.end, self.start, self.branch, members[::-1] if self.series else members, self.series)


def _joined(groups: Sequence[Group], series: bool) -> Group:
    members = (m for group in groups for m in (group.members if group.members and group.series == series else (group,)))
    return Group(groups[0].start, groups[-1].end, None, tuple(members), series)


def meeting(groups: Sequence[Group]) -> dict[Hashable, list[Group]]:
    found = defaultdict(list)
    for group in groups:
        found[group.start].append(group)
        found[group.end].append(group)
    return found


def gathered(branches: Sequence[Branch], kept: Collection[Hashable]) -> list[Group]:
    """As few groups as can be, with none of the `kept` nodes inside one."""
    groups = [Group(branch.start, branch.end, branch) for branch in branches if branch.start != branch.end]
    while True:
        alike: dict[frozenset[Hashable], list[Group]] = defaultdict(list)
        for group in groups:
            alike[frozenset((group.start, group.end))].append(group)
        groups = [
            _joined([group.leaving(same[0].start) for group in same], series=False) if len(same) > 1 else same[0]
            for same in alike.values()
        ]
        passing = [(node, pair) for node, pair in meeting(groups).items() if len(pair) == 2 and node not in kept]
        if not passing:
            return groups
        node, (first, second) = passing[0]
        before = first.leaving(first.end if first.start == node else first.start)
        both = _joined([before, second.leaving(node)], series=True)
        groups = [both if group is first else group for group in groups if group is not second]
