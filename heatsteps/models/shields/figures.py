"""The shields between their surfaces, their radiosity network, and what they save."""

from ...modelling import Prose, prose, series
from ...modelling.drawing import Axis, Branch, Circuit, Label, Plot, Scene, Sketch, polar
from ...modelling.quantities import Quantity
from ...modelling.radiosity import Surface, surface
from .gaps import Gap
from .stack import N, Q, Stack, eps_s, q, ratio

_MOST_DRAWN = 3


def _label(stack: Stack, one: Surface, scene: Scene) -> Label:
    size = [scene.stated(stack.shells.diameters[one.label])] if stack.shells else []
    return [f"surface {one.label}", scene.stated(one.T), scene.stated(one.eps), *size]


def stack_sketch(stack: Stack, scene: Scene) -> Sketch:
    emissivities = [scene.stated(eps) for eps in dict.fromkeys(face.eps for face in stack.faces)]
    first, second = (_label(stack, one, scene) for one in (stack.first, stack.second))
    if stack.shells:
        s = Sketch("The shield lies between the two surfaces.")
        s.circle((0, 0), 2.15, fill="light")
        s.circle((0, 0), 2, fill="paper")
        s.circle((0, 0), 0.7, fill="light")
        s.circle((0, 0), 1.35, stroke="thick")
        s.ray(polar((0, 0), 0.75, 100), polar((0, 0), 1.3, 100), Q, at="middle")
        s.callout((-0.7, 0), (-2.7, 0), first)
        s.callout(polar((0, 0), 2.15, 25), (2.7, 1.2), second)
        s.callout(
            polar((0, 0), 1.35, -25), (2.7, -1.2), ["shield", *emissivities, scene.stated(stack.shells.diameters["s"])]
        )
        return s
    count = 1 if not stack.many else round(scene.value(N)) if scene.given(N) else _MOST_DRAWN + 1
    s = Sketch(f"The {'shields lie' if stack.many else 'shield lies'} between the two plates.")
    s.rectangle((-0.25, 0), (0, 2.6), fill="light")
    s.rectangle((5, 0), (5.25, 2.6), fill="light")
    s.label((-0.25, 1.3), first, "left")
    s.label((5.25, 1.3), second, "right")
    places = [5 * (n + 1) / (count + 1) for n in range(count)] if count <= _MOST_DRAWN else [1.4, 2.1, 3.6]
    for x in places:
        s.line((x, 0), (x, 2.6), stroke="thick")
    if count > _MOST_DRAWN:
        s.ellipsis((2.85, 1.3))
    s.ray((0.1, 1.3), (min(places, default=5) - 0.1, 1.3), q, at="middle")
    s.label((2.5, -0.05), [scene.stated(N) if stack.many else "shield", *emissivities], "below")
    return s


def gap_figure(gap: Gap, scene: Scene) -> Circuit:
    i, j = gap.laws.i, gap.laws.j
    nodes, labels = [i.E_b, i.J, j.J, j.E_b], [i.R, gap.laws.R_space, j.R]
    branches = [Branch(start, end, label) for start, end, label in zip(nodes, nodes[1:], labels, strict=False)]
    return Circuit("The radiosity network of one gap.", branches, {node: node for node in nodes}, {i.E_b: i.Q})


def network_figure(stack: Stack, scene: Scene) -> Circuit:
    """The gaps in series, under the names that the derivation gives them."""
    named = {q.name: q for step in stack.d.steps for q in step.equation.quantities}
    nodes = [stack.first.E_b, stack.faces[0].E_b, stack.second.E_b]
    labels: list[Label] = [named["R_gap_1"], named["R_gap_2"]]
    if stack.many:
        nodes.insert(2, named[surface("sN", 2).E_b.name])
        labels.insert(1, (N - 1) * named["R_gap_s"])
    branches = [Branch(start, end, label) for start, end, label in zip(nodes, nodes[1:], labels, strict=False)]
    caption = "The gaps in series. Each has two surface resistances and a space resistance."
    return Circuit(caption, branches, {node: node for node in nodes}, {nodes[0]: Q}, {nodes[-1]: Q}, is_working=True)


def ratio_plot(stack: Stack, scene: Scene) -> Plot | None:
    held: dict[Quantity, float] = {}
    example: Prose = ()
    if scene.is_symbolic:  # the ratio depends on pure numbers only, so the plot can have a scale
        held = {stack.first.eps: 0.8, stack.second.eps: 0.8} | {face.eps: 0.1 for face in stack.faces if stack.many}
        stated = [eps.equals(value) for eps, value in held.items()]
        if stack.shells:
            inner, middle, outer = (
                stack.shells.diameters[label] for label in (stack.first.label, "s", stack.second.label)
            )
            held |= {inner: 1, middle: 1.5, outer: 2}
            stated += [(middle / inner).equals(1.5), (outer / inner).equals(2)]
        example = prose(" Drawn for {}.", series(stated))
    if stack.many:
        p = Plot(("The first shields save the most.", *example), N, Axis(ratio, log=True))
        p.curve((N, 0, max(6, 1.5 * scene.value(N))), at=held)
    elif all(face.eps == eps_s for face in stack.faces):
        caption = ("The lower the shield's emissivity, the less heat passes.", *example)
        p = Plot(caption, Axis(eps_s, low=0), Axis(ratio, low=0))
        p.curve((eps_s, 0.001, 1), at=held)
    else:
        return None
    p.answer()
    return p
