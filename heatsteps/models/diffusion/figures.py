"""The figures of diffusion."""

from collections.abc import Sequence

from ...modelling import prose
from ...modelling.drawing import Axis, Plot, Scene, Sketch
from ...modelling.maths import Expr, wrap
from ...modelling.quantities import Quantity
from .quantities import L, N_dot, T, diameter, p, p_1, p_2, p_x, x


def _composition(scene: Scene, pressure: Quantity) -> Expr:
    """The gas at one end, in whichever way it is given."""
    end = pressure.name.removeprefix("p")
    ways = (Quantity(f"{name}{end}") for name in ("y", "phi", "C"))
    return scene.stated(next(filter(scene.given, ways), pressure))


def stefan_tube(scene: Scene, flow: Quantity) -> Sketch:
    s = Sketch(
        "Vapour rises through a gas at rest.",
        alt="An open tube with liquid at the bottom. A stream passes over its mouth.",
    )
    s.rectangle((0, 0), (1.6, 0.8), fill="cold", stroke="thin")
    s.line((0, 3.6), (0, 0), (1.6, 0), (1.6, 3.6), stroke="thick")
    s.label((0.8, 0.4), "liquid")
    s.arrow((0.8, 1.1), (0.8, 2.4), label=flow, stroke="flow")
    s.stream((0.8, 4.15), 0, [scene.stated(p), scene.stated(T)])
    s.dimension((0, 0.8), (0, 3.6), scene.stated(L), offset=0.5)
    s.arrow((2.0, 0.8), (2.0, 1.7), label=x, stroke="thin")
    s.line((1.7, 0.8), (2.3, 0.8), stroke="thin")
    s.label((2.3, 0.8), _composition(scene, p_1), "right")
    s.line((1.7, 3.6), (2.3, 3.6), stroke="thin")
    s.label((2.3, 3.6), _composition(scene, p_2), "right")
    return s


def two_vessels(scene: Scene, other: Quantity) -> Sketch:
    s = Sketch(
        "Two gases cross in a tube between large vessels.",
        alt="Two vessels joined by a tube, with an arrow each way along it.",
    )
    outline = [(0, 1.4), (3, 1.4), (3, 0.55), (9, 0.55), (9, 1.4), (12, 1.4)]
    s.polygon([*outline, *((across, -up) for across, up in outline[::-1])], fill="light")
    for centre, name, pressure in ((1.5, "end 1", p_1), (10.5, "end 2", p_2)):
        s.label((centre, 1.4), name, "above")
        s.label((centre, 0), [_composition(scene, pressure), scene.stated(p), scene.stated(T)])
    s.arrow((3.9, 0.25), (5.3, 0.25), label=N_dot, stroke="flow")
    s.arrow((5.3, -0.25), (3.9, -0.25), label=prose("{}, the other gas", -other), at="tail", stroke="flow")
    s.dimension((3, -1.4), (9, -1.4), scene.stated(L), offset=-0.3)
    s.arrow((3, 0.95), (4, 0.95), label=x, stroke="thin")
    if scene.given(diameter):
        s.dimension((8.4, -0.55), (8.4, 0.55), "")
        s.label((8, 0.55), scene.stated(diameter), "above")
    return s


def pressures(scene: Scene, stagnant: bool) -> Plot | None:
    """Both gases, unless the total pressure is unknown or would flatten the curve of a dilute one."""
    if not (scene.is_symbolic or scene.known(p_1, p_2, L)):
        return None
    plot = Plot(
        f"Partial pressure along the {'column' if stagnant else 'tube'}.", x, Axis(p_x, label="pressure", low=0)
    )
    rich = {p_1: 0.8 * p, p_2: 0.1 * p} if scene.is_symbolic else {}  # so that the drift bends the curves
    plot.curve((x, 0, L), at=rich, label=p_x)
    if scene.is_symbolic or (scene.known(p) and max(scene.value(p_1 / p), scene.value(p_2 / p)) > 0.2):
        plot.curve((x, 0, L), p - p_x, at=rich, label=prose("the other gas, {}", p - p_x))
        plot.level(p)
    plot.tick(L)
    for place, end in ((0, p_1), (L, p_2)):
        plot.point(place, rich.get(end, end), end)
    plot.answer()
    return plot


def wall(scene: Scene, thickness: Quantity, flow: Quantity, ends: Sequence[Quantity]) -> Sketch:
    s = Sketch("The layer.", alt="A species passes through a plane layer from face 1 to face 2.")
    s.rectangle((0, 0), (2.6, 2.6), fill="light")
    s.dot((0, 2.0), scene.stated(ends[0]), "left")
    s.dot((2.6, 2.0), scene.stated(ends[1]), "right")
    s.arrow((-0.8, 1.1), (3.4, 1.1), label=flow, stroke="flow")
    s.dimension((0, 0), (2.6, 0), scene.stated(thickness), offset=-0.35)
    s.arrow((0, 0.35), (0.9, 0.35), label=x, stroke="thin")
    return s


def shell(scene: Scene, radii: Sequence[Quantity], flow: Quantity, ends: Sequence[Quantity]) -> Sketch:
    s = Sketch("The layer, in section and not to scale.", alt="A species passes outward through a ring.")
    s.circle((0, 0), 1.8, fill="light")
    s.circle((0, 0), 1.15, fill="paper")
    s.arrow((0, 0), (-1.0, -0.57), label=radii[0], at="middle", stroke="thin")
    s.arrow((0, 0), (0.9, -1.56), label=radii[1], stroke="thin")
    s.arrow((0.7, 0), (2.6, 0), label=flow, stroke="flow")
    s.callout((-0.81, 0.81), (-2.1, 1.4), scene.stated(ends[0]))
    s.callout((1.27, 1.27), (2.1, 1.4), scene.stated(ends[1]))
    return s


def concentration(C: Quantity, start: Expr, end: Expr) -> Plot:
    (place,) = C.of
    plot = Plot("Concentration through the layer.", place, C)
    plot.curve((place, start, end))
    for number, face in enumerate((start, end), 1):
        plot.tick(wrap(face))
        plot.point(face, C.but(of=()).indexed(number), C.but(of=()).indexed(number))
    plot.answer()
    return plot
