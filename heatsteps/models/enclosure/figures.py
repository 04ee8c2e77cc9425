"""The enclosure, and its radiosity network."""

from itertools import combinations

from ...modelling.drawing import Branch, Circuit, Label, Point, Scene, Sketch, Stacked, arc, between, polar
from ...modelling.maths import ONE
from ...modelling.radiosity import Surface, space_resistance
from .surfaces import Enclosure

_MOST_SKETCHED, _MOST_WIRED = 8, 4


def _label(enclosure: Enclosure, one: Surface, scene: Scene) -> Label:
    kind = ", reradiating" if one in enclosure.reradiating else ", black" if one in enclosure.black else ""
    stated = [scene.stated(q) for q in (one.T, one.eps, one.A, one.Q, one.q) if scene.given(q)]
    general = [one.T] if kind else [one.T, one.eps]
    return [f"surface {one.label}{kind}", *((stated or general) if len(enclosure.surfaces) < 6 else ())]


def enclosure_sketch(enclosure: Enclosure, scene: Scene) -> Sketch | None:
    if len(enclosure.surfaces) > _MOST_SKETCHED:
        return None
    labels = [_label(enclosure, one, scene) for one in enclosure.surfaces]
    if len(enclosure.flat) == len(labels) == 2:
        return _plates(enclosure, labels)
    if enclosure.arrangement != "any":
        return _concentric(enclosure, labels, scene)
    return _polygon(enclosure, labels)


def _plates(enclosure: Enclosure, labels: list[Label]) -> Sketch:
    s = Sketch("The plates.", alt="Two large parallel plates face each other across a gap.")
    s.rectangle((-0.25, 0), (0, 3), fill="light")
    s.rectangle((5, 0), (5.25, 3), fill="light")
    s.label((-0.25, 1.5), labels[0], "left")
    s.label((5.25, 1.5), labels[1], "right")
    if enclosure.d.options["method"] == "reflections":
        s.caption = "What plate 1 emits passes to and fro, and some is absorbed at each arrival."
        first, second = enclosure.surfaces
        shares = [ONE, 1 - second.eps, (1 - first.eps) * (1 - second.eps)]
        for trip, share in enumerate(shares):
            ends = (0, 2.95 - trip * 0.95), (5, 2 - trip * 0.95)
            start, end = (((5 - x) if trip % 2 else x, y) for x, y in ends)
            s.arrow(start, end, label=share * first.eps * first.E_b, at="middle")
    else:
        s.ray((0.2, 1.5), (4.8, 1.5), enclosure.surfaces[0].q, at="middle")
    return s


def _concentric(enclosure: Enclosure, labels: list[Label], scene: Scene) -> Sketch:
    s = Sketch("Surface 1 lies inside surface 2.")
    inner = 0.3 if enclosure.arrangement == "small-body" else 0.8
    for one, label in zip(enclosure.surfaces, labels, strict=True):
        if enclosure.shells and isinstance(label, list):
            label.append(scene.stated(enclosure.shells.diameters[one.label]))
    s.circle((0, 0), 2.15, fill="light")
    s.circle((0, 0), 2, fill="paper")
    s.circle((0, 0), inner, fill="light")
    s.ray(polar((0, 0), inner + 0.05, 40), polar((0, 0), 1.95, 40), enclosure.surfaces[0].Q, at="middle")
    s.callout((-inner, 0), (-2.7, 0), labels[0])
    s.callout((2.15, 0), (2.7, 0), labels[1])
    return s


def _polygon(enclosure: Enclosure, labels: list[Label]) -> Sketch:
    remark = " A surface that is drawn straight sees nothing of itself." * bool(enclosure.flat)
    s, count = Sketch(f"The enclosure, not to scale.{remark}"), len(labels)
    corners = [polar((0, 0), 1.7, 270 + 360 * (n - 0.5) / count) for n in range(count + 1)]
    for n, (one, label) in enumerate(zip(enclosure.surfaces, labels, strict=True)):
        start, outward = 270 + 360 * (n - 0.5) / count, 270 + 360 * n / count
        straight = one in enclosure.flat
        points: list[Point] = corners[n : n + 2] if straight else arc((0, 0), 1.7, start, start + 360 / count)
        s.line(*points, stroke="dashed" if one in enclosure.reradiating else "thick")
        s.dot(corners[n])
        middle = between(points[0], points[-1]) if straight else polar((0, 0), 1.7, outward)
        s.label(polar(middle, 0.1, outward), label, outward % 360)
    return s


def _formula(enclosure: Enclosure, one: Surface, other: Surface | None = None) -> Label:
    """A resistance's name; where there is room, with its formula."""
    laws = enclosure.laws
    if other is None:
        name, formula = one.R, laws.resistance.rhs.replace({laws.i.eps: one.eps, laws.i.A: one.A})
    else:
        sizes = {laws.i.A: one.A, laws.F: enclosure.views.between(one, other)}
        name, formula = space_resistance(one, other), laws.space_resistance.rhs.replace(sizes)
    return Stacked(name.equals(formula)) if len(enclosure.surfaces) < _MOST_WIRED else name


def network_figure(enclosure: Enclosure, scene: Scene) -> Circuit | None:
    surfaces = enclosure.surfaces
    if len(surfaces) > _MOST_WIRED:
        return None
    bare = [*enclosure.black, *enclosure.reradiating, *surfaces[1:] * (enclosure.arrangement == "small-body")]
    legs = [Branch(one.E_b, one.J, _formula(enclosure, one)) for one in surfaces if one not in bare]
    spaces = [Branch(a.J, b.J, _formula(enclosure, a, b)) for a, b in combinations(surfaces, 2)]
    nodes: dict = {one.J: one.J.equals(one.E_b) if one in bare else one.J for one in surfaces}
    nodes |= {one.E_b: one.E_b for one in surfaces if one not in bare}
    inflows: dict = {one.J if one in bare else one.E_b: one.Q for one in enclosure.active}
    ends = tuple(inflows)
    terminals = (ends[0], ends[1]) if len(ends) > 1 else None
    return Circuit("The radiosity network.", [*legs, *spaces], nodes, inflows, ends=terminals, is_working=True)
