"""A circuit laid out as a sketch: a ladder where it is series-parallel, and otherwise a polygon with legs."""

import math
from collections.abc import Callable, Hashable, Sequence
from itertools import combinations, permutations

from ...modelling.drawing import Branch, Circuit, Label, Point, Sketch, between, polar, shifted
from ...modelling.drawing.geometry import along, bearing
from .ladders import Group, gathered, meeting

_PAGE, _LEAST, _ARROW = 14.6, 1.7, 0.8  # cm: the page's width, a resistor with its leads, and a heat arrow
_MOST_TRIED = 7  # nodes, whose every order round the polygon is tried


class Layout:
    def __init__(self, circuit: Circuit, room: Callable[[Label], Point]) -> None:
        self.circuit, self._room = circuit, room
        self.sketch = Sketch(circuit.caption, circuit.alt)
        self.places: dict[Hashable, Point] = {}
        self.outward: dict[Hashable, float] = {}  # the free direction at a node where the circuit ends
        self.sides: dict[Hashable, float] = {}  # where a node's label goes, if not above
        terminals = [*circuit.inflows, *circuit.outflows]
        first, last = circuit.branches[0].start, circuit.branches[-1].end
        self.ends = circuit.ends or (terminals[0] if terminals else first, terminals[-1] if terminals[1:] else last)
        if self.ends[0] == self.ends[1]:
            nodes = (node for branch in circuit.branches[::-1] for node in (branch.end, branch.start))
            self.ends = self.ends[0], next(node for node in nodes if node != self.ends[0])
        groups = gathered(circuit.branches, self.ends)
        spine = groups[0].members if groups[0].series else groups
        if not set(terminals) <= {node for group in spine for node in (group.start, group.end)}:
            groups = gathered(circuit.branches, {*self.ends, *terminals})  # an arrow needs a corner to itself
        if len(groups) == 1:
            self._ladder(groups[0].leaving(self.ends[0]))
        else:
            self._mesh(groups)
        self._nodes()

    def _stub(self, node: Hashable) -> float:
        """The lead from a node to a parallel group, long enough for the node's label."""
        return max(0.35, self._room(self._name(node))[0] / 2 + 0.16)

    def _size(self, group: Group) -> Point:
        stubs = self._stub(group.start) + self._stub(group.end)
        if group.branch:
            width, height = self._room(group.branch.label)
            return max(_LEAST if group.branch.kind == "resistor" else 1.0, width + 0.4, stubs), 0.68 + height
        widths, heights = zip(*map(self._size, group.members), strict=True)
        if not group.series:
            return max(widths) + stubs, sum(heights)
        return sum(widths), max(heights) + 0.6 * max(self._room(self._name(m.end))[1] for m in group.members[:-1])

    def _name(self, node: Hashable) -> Label:
        return self.circuit.nodes.get(node, "")

    def _draw(self, group: Group, start: Point, end: Point, side: float = 270) -> None:
        sizes = [self._size(member) for member in group.members]
        if group.branch:
            self._branch(group.branch, start, end, side)
        elif group.series:
            total, done = sum(width for width, _ in sizes), 0.0
            for member, (width, _) in zip(group.members, sizes, strict=True):
                far = between(start, end, (done + width) / total)
                if member is not group.members[-1]:
                    self.places[member.end] = far
                self._draw(member, between(start, end, done / total), far, side)
                done += width
        else:
            first, last = along(start, end, self._stub(group.start)), along(end, start, self._stub(group.end))
            self.sketch.line(start, first)
            self.sketch.line(last, end)
            left = sum(height for _, height in sizes) / 2
            for member, (_, height) in zip(group.members, sizes, strict=True):
                near, far = along(first, last, 0, left - height / 2), along(last, first, 0, height / 2 - left)
                self.sketch.line(first, near)
                self.sketch.line(far, last)
                is_top = near[1] - first[1] > (sum(tall for _, tall in sizes) - height) / 2 - 1e-6
                self._draw(member, near, far, 90 if is_top and member.branch else side)
                left -= height

    def _branch(self, branch: Branch, start: Point, end: Point, side: float) -> None:
        sketch, middle = self.sketch, between(start, end)
        if branch.marked:
            corners = ((-0.56, -0.22), (0.56, -0.22), (0.56, 0.22), (-0.56, 0.22))
            sketch.polygon([along(middle, end, *corner) for corner in corners], "hot", stroke="none")
        if branch.kind == "resistor":
            sketch.resistor(start, end)
        elif branch.kind == "wire":
            sketch.line(start, end)
        else:
            sketch.line(start, along(middle, start, 0.32))
            sketch.ellipsis(middle, bearing(start, end))
            sketch.line(along(middle, end, 0.32), end)
        sketch.label(polar(middle, 0.17, side), branch.label, side)

    def _ladder(self, whole: Group) -> None:
        """One that is too long for the page turns back on itself."""
        rows: list[list[Group]] = [[]]
        members, width = whole.members if whole.series else (whole,), self._size(whole)[0]
        most = _PAGE if width <= _PAGE else min(_PAGE - 1, width / math.ceil(width / (_PAGE - 2.5)) + 1)
        for member in members:
            rows += [[]] * (bool(rows[-1]) and sum(self._size(m)[0] for m in (*rows[-1], member)) > most + 1e-9)
            rows[-1].append(member)
        here, stretch = (0.0, 0.0), max(1.0, min(1.45, 9 / width))
        self.places[whole.start], self.outward[whole.start] = here, 180
        for index, row in enumerate(rows):
            forward = (-1) ** index
            if index:
                drop = (
                    sum(max(self._size(member)[1] for member in own) for own in rows[index - 1 : index + 1]) / 2 + 0.6
                )
                turn = -forward * (self._stub(row[0].start) + 0.2)
                self.sketch.line(here, shifted(here, turn), shifted(here, turn, -drop), shifted(here, 0, -drop))
                here = shifted(here, 0, -drop)
            for member in row:
                self.places[member.end] = shifted(here, forward * stretch * self._size(member)[0])
                self._draw(member, here, here := self.places[member.end])
            self.outward[whole.end] = 0 if forward > 0 else 180

    def _mesh(self, groups: list[Group]) -> None:
        core, legs = list(groups), list[Group]()
        while tips := [(node, own[0]) for node, own in meeting(core).items() if len(own) == 1]:
            hub = max(meeting(groups), key=lambda node: len(meeting(groups)[node]))
            tip, leg = next((pair for pair in tips if pair[0] != hub), tips[0])
            core.remove(leg)
            legs.insert(0, leg.leaving(leg.end if leg.start == tip else leg.start))
        nodes = list(meeting(core)) or [legs[0].start]
        self._polygon(nodes, core, legs)
        for leg in legs:
            if leg.start not in self.places:  # a piece that is joined to nothing else
                self.places[leg.start] = 0.0, min(y for _, y in self.places.values()) - 2
            way = self._way(leg, [other for other in legs if other.start == leg.start], is_hub=nodes == [leg.start])
            self.places[leg.end] = polar(self.places[leg.start], 1.15 * self._size(leg)[0], way)
            rising = 0.1 < math.sin(math.radians(way)) < 0.9  # its label goes on the outside of the fan
            self._draw(leg, self.places[leg.start], self.places[leg.end], _under(way) + 180 * rising)
            self.outward[leg.end] = way
            self.sides[leg.end] = _under(way) + 180 if abs(math.sin(math.radians(way))) < 0.1 else way
        for leg in legs:
            self.sides[leg.start] = _under(self.outward.pop(leg.start, 0)) + 180

    def _way(self, leg: Group, fellows: list[Group], is_hub: bool) -> float:
        """Legs fan out from a node. At the hub of a tree the longest lies level, and the rest fan out opposite."""
        middle = self.outward.get(leg.start, 0.0)
        if is_hub:
            trunk = max(fellows, key=lambda other: (self._size(other)[0], other.end == self.ends[0]))
            middle = 180 if any(other.end == self.ends[0] for other in fellows if other is not trunk) else 0
            if leg is trunk:
                return 180 - middle
            fellows = [other for other in fellows if other is not trunk]
        turn = min(56, 280 / len(fellows)) * (fellows.index(leg) - (len(fellows) - 1) / 2)
        return middle + (turn if middle < 90 else -turn)

    def _polygon(self, nodes: Sequence[Hashable], core: Sequence[Group], legs: Sequence[Group]) -> None:
        count, ends = len(nodes), list(self.ends)
        for leg in legs[::-1]:
            ends = [leg.start if end == leg.end else end for end in ends]
        side = max([3.0 + 0.5 * (len(core) > count + 1), *(self._size(group)[0] + 0.8 for group in core)])
        radius = side / (2 * math.sin(math.pi / count)) if count > 1 else 0.0
        flat = count % 2 or len(core) > count + 1  # it stands on a side, and not on a corner
        angles = [(270 - 180 / count if flat else 180) - 360 * n / count for n in range(count)]
        corners = [polar((0, 0), radius, angle) for angle in angles]

        def faults(order: Sequence[Hashable]) -> tuple[int, float]:
            left, right = (corners[order.index(end)] if end in order else (0, 0) for end in ends)
            return len(_crossed(order, core)), round(left[0] - right[0] + 0.1 * abs(left[1] - right[1]), 6)

        order = min(permutations(nodes), key=faults) if count <= _MOST_TRIED else nodes
        for node, corner, angle in zip(order, corners, angles, strict=True):
            level = abs(corner[0]) > 0.3 * radius or count == 1
            self.places[node], self.outward[node] = corner, (0 if corner[0] > 1e-9 else 180) if level else angle
            self.sides[node] = angle
        crossed = {group for pair in _crossed(order, core) for group in pair}
        for group in core:
            start, end = self.places[group.start], self.places[group.end]
            if group in crossed:  # keep its resistor away from the crossing
                self.sketch.line(between(start, end, 0.52), end)
                end = between(start, end, 0.52)
            normal, (x, y) = bearing(start, end) + 90, between(start, end)
            facing = x * math.cos(math.radians(normal)) + y * math.sin(math.radians(normal))
            self._draw(group, start, end, normal + 180 * (facing < 0) if abs(facing) > 1e-6 else normal % 180)

    def _nodes(self) -> None:
        circuit, sketch = self.circuit, self.sketch
        for node, point in self.places.items():
            side, has_arrow = self.sides.get(node, 90), node in circuit.inflows or node in circuit.outflows
            way = self.outward.get(node, side + 180)
            if has_arrow:
                near, far = polar(point, 0.14, way), polar(point, 0.14 + _ARROW, way)
                if node in circuit.inflows:
                    sketch.arrow(far, near, label=circuit.inflows[node], at="tail")
                else:
                    sketch.arrow(near, far, label=circuit.outflows[node])
                side = _under(way) + 180 if node in self.outward else side
            sketch.circle(point, 0.065, "ink", stroke="none")
            sketch.label(polar(point, 0.07, side), self._name(node), side)


def _under(way: float) -> float:
    """The direction across `way` that points down; or to the right, if `way` is upright."""
    return (way + 90 - 1e-6) % 180 + 180


def _crossed(order: Sequence[Hashable], groups: Sequence[Group]) -> list[tuple[Group, Group]]:
    """The pairs of chords that cross, with the nodes in this order round a circle."""
    spans = {group: sorted((order.index(group.start), order.index(group.end))) for group in groups}
    pairs = combinations(sorted(groups, key=spans.__getitem__), 2)
    return [(a, b) for a, b in pairs if spans[a][0] < spans[b][0] < spans[a][1] < spans[b][1]]
