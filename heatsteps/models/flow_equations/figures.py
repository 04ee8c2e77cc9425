"""The element on which each balance is drawn."""

import math
from collections.abc import Sequence

from ...equations.flow import AXES, beyond
from ...equations.quantities import T_inf, h, x, y
from ...equations.surface import convection
from ...modelling import prose
from ...modelling.drawing import Sketch
from ...modelling.drawing.sketch import Stroke
from ...modelling.quantities import Quantity, element

_SIDE, _DEPTH = 2.2, (0.9, 0.7)
_MIDDLE = _SIDE / 2


def _box(caption: str, alt: str) -> Sketch:
    s, (right, up) = Sketch(caption, alt), _DEPTH
    s.polygon([(0, _SIDE), (_SIDE, _SIDE), (_SIDE + right, _SIDE + up), (right, _SIDE + up)], fill="paper")
    s.polygon([(_SIDE, 0), (_SIDE + right, up), (_SIDE + right, _SIDE + up), (_SIDE, _SIDE)], fill="mid")
    s.rectangle((0, 0), (_SIDE, _SIDE), fill="light")
    dx, dy, dz = map(element, AXES)
    s.label((0.8 * _SIDE, 0), dx, "below")
    s.label((0, 0.88 * _SIDE), dy, "left")
    s.label((_SIDE + right / 2, up / 2), dz, -45)
    for axis, end in zip(AXES, ((-2.9, -0.6), (-3.7, 0.2), (-4.2, -1.0)), strict=True):
        s.arrow((-3.7, -0.6), end, label=axis, stroke="thin")
    return s


def flows_through(flows: Sequence[Quantity], what: str, stroke: Stroke) -> Sketch:
    s = _box(
        f"The {what} that crosses each face of the element.",
        "A box, with an arrow into one face and out of the opposite one along each axis.",
    )
    across, high = _MIDDLE + _DEPTH[0] / 2, _MIDDLE + _DEPTH[1] / 2
    top, side = _SIDE + _DEPTH[1] / 2, _SIDE + _DEPTH[0] / 2
    pairs = (
        (((-1.1, high), (0, high)), ((side, high), (side + 1.4, high))),
        (((_MIDDLE, -1.0), (_MIDDLE, 0)), ((across, top), (across, top + 1.1))),
        (((_SIDE + 1.6, _SIDE + 1.1), (_SIDE + 0.9, _SIDE + 0.55)), ((_MIDDLE, _MIDDLE), (-0.45, -0.1))),
    )
    for flow, axis, (inward, outward) in zip(flows, AXES, pairs, strict=True):
        s.arrow(*inward, label=flow, at="tail", stroke=stroke)
        s.arrow(*outward, label=beyond(flow, axis), stroke=stroke)
    return s


def stresses_on(stresses: Sequence[Quantity], weight: Quantity) -> Sketch:
    normal, shear, _ = stresses
    caption = prose(
        "The stresses along {} on the element. Those on the faces across {} are like those across {}.", x, AXES[2], y
    )
    s = Sketch(caption, alt="A square is pulled left and right on its sides, and sheared along its top and bottom.")
    s.rectangle((0, 0), (3, 2), fill="light")
    s.arrow((0, 1), (-1.1, 1), label=normal, stroke="outline")
    s.arrow((3, 1), (4.3, 1), label=beyond(normal, x), stroke="outline")
    s.arrow((2.3, -0.2), (0.7, -0.2), label=shear, at="middle", side="below", stroke="outline")
    s.arrow((0.6, 2.2), (2.4, 2.2), label=beyond(shear, y), at="middle", side="above", stroke="outline")
    s.arrow((1.1, 0.9), (1.9, 0.9), label=weight, at="middle", side="above", stroke="flow")
    s.label((2.7, 0), element(x), "below")
    s.label((0, 1.7), element(y), "left")
    return s


def at_the_wall(T_s: Quantity, q_s: Quantity) -> Sketch:
    s = Sketch(
        prose(
            "The temperature beside a wall. Its gradient at the wall fixes the heat flux there, {}.",
            q_s.equals(convection(h, T_s, T_inf)),
        ),
        alt="The temperature falls from the wall's to the stream's, steeply at first.",
    )
    s.insulation((7, 0), (0, 0))
    s.arrow((0.4, 0), (0.4, 2.7), label=y, stroke="thin")
    s.line(*((2 + 2.6 * math.exp(-n / 6), n / 12) for n in range(31)), stroke="heat")
    s.line((4.6, 0), (2.0, 0.5), stroke="dashed")
    s.line((2, 0), (2, 2.5), stroke="dotted")
    s.label((2, 2.5), T_inf, "above")
    s.dot((4.6, 0), T_s, 45)
    s.arrow((6.1, 0), (6.1, 1), label=q_s)
    s.stream((4.4, 2), 0)
    return s
