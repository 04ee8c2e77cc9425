"""Each configuration, and how its view factor changes with its proportions."""

from collections.abc import Callable

from ...modelling.drawing import Axis, Plot, Point, Scene, Sketch, arc, between
from ...modelling.maths import Operand
from ...modelling.quantities import Quantity
from .cylinders import length
from .quantities import F_1_2, L, X, Y, Z, diameter, offset, r_1, r_2, w_1, w_2, w_3


def _oblique(x: float, depth: float, height: float) -> Point:
    return x + 0.75 * depth, height + 0.45 * depth


def _level(s: Sketch, height: float, label: str) -> list[Point]:
    corners = [_oblique(x, depth, height) for x, depth in ((0, 0), (3.6, 0), (3.6, 2), (0, 2))]
    s.polygon(corners, fill="hot" if label == "1" else "cold")
    s.label(between(corners[0], corners[2]), label)
    return corners


def _parallel_rectangles(scene: Scene) -> Sketch:
    s = Sketch("Two equal rectangles face each other.")
    low, high = _level(s, 0, "1"), _level(s, 2, "2")
    s.dimension(low[0], low[1], scene.stated(X), offset=-0.35)
    s.dimension(low[1], low[2], scene.stated(Y), offset=-0.35)
    s.dimension(low[0], high[0], scene.stated(L), offset=0.35)
    return s


def _perpendicular_rectangles(scene: Scene) -> Sketch:
    s = Sketch("Two rectangles meet at a right angle along a common edge.")
    floor = _level(s, 0, "1")
    top = _oblique(3.6, 2, 1.8)
    s.rectangle(floor[3], top, fill="cold")
    s.label(between(floor[3], top), "2")
    s.dimension(floor[0], floor[1], scene.stated(X), offset=-0.35)
    s.dimension(floor[1], floor[2], scene.stated(Y), offset=-0.35)
    s.dimension(floor[2], top, scene.stated(Z), offset=-0.35)
    return s


def _disc(s: Sketch, height: float, radius: float, label: str) -> None:
    s.polygon(arc((0, height), radius, height=0.28 * radius)[:-1], fill="hot" if label == "1" else "cold")
    s.label((-radius, height), label, "left")


def _coaxial_discs(scene: Scene) -> Sketch:
    s, largest = Sketch("Two discs face each other on one axis."), max(scene.value(r_1), scene.value(r_2))
    for height, radius, label in ((0, r_1, "1"), (2.4, r_2, "2")):
        drawn = max(0.6, 1.9 * scene.value(radius) / largest)
        _disc(s, height, drawn, label)
        s.arrow((0, height), (drawn, height), label=scene.stated(radius), stroke="thin")
    s.line((0, -0.8), (0, 3.2), stroke="centre")
    s.dimension((-2.6, 0), (-2.6, 2.4), scene.stated(L))
    return s


def _element_to_disc(scene: Scene) -> Sketch:
    s = Sketch("A small element faces a disc, on its axis.")
    _disc(s, 0, 0.25, "1")
    _disc(s, 2.4, 1.9, "2")
    s.line((0, -0.3), (0, 2.4), stroke="centre")
    s.dimension((-1.9, 2.4), (1.9, 2.4), scene.stated(diameter), offset=0.8)
    s.dimension((-2.6, 0), (-2.6, 2.4), scene.stated(L))
    return s


def _coaxial_cylinders(scene: Scene) -> Sketch:
    s = Sketch("One cylinder stands inside another of the same length.")
    for drawn, radius, label, level in ((0.6, r_1, "1", 3.35), (1.7, r_2, "2", 3.8)):
        outline = [*arc((0, 0), drawn, 180, 360, 0.28 * drawn), (drawn, 2.6), (-drawn, 2.6)]
        if label == "1":
            s.polygon(outline, fill="hot")
        else:
            s.line((-drawn, 2.6), *outline[:-1])
        s.polygon(arc((0, 2.6), drawn, height=0.28 * drawn)[:-1], fill="hot" if label == "1" else "none")
        s.label((0 if label == "1" else 1.3, 1.2), label)
        s.arrow((0, level), (drawn, level), label=scene.stated(radius), stroke="thin")
    s.line((0, 2.6), (0, 4), stroke="centre")
    s.dimension((1.7, 0), (1.7, 2.6), scene.stated(length), offset=-0.5)
    return s


def _parallel_strips(scene: Scene) -> Sketch:
    s = Sketch("The strips seen end on, with the crossed strings dashed and the uncrossed dotted.")
    shift = scene.value(offset) if scene.given(offset) or scene.asked(offset) else 0
    scale = 5 / (max(scene.value(w_1), scene.value(w_2)) + abs(shift))
    half_1, half_2, shift = scale * scene.value(w_1) / 2, scale * scene.value(w_2) / 2, scale * shift
    a, b, c, e = (-half_1, 0), (half_1, 0), (shift - half_2, 2.2), (shift + half_2, 2.2)
    for ends in ((a, e), (b, c), (a, c), (b, e)):
        s.line(*ends, stroke="dashed" if ends in ((a, e), (b, c)) else "dotted")
    s.line(a, b, stroke="thick")
    s.line(c, e, stroke="thick")
    for point, name in zip((a, b, c, e), "abcd", strict=True):
        s.dot(point, name, "left" if name in "ac" else "right")
    s.dimension(a, b, scene.stated(w_1), offset=-0.4)
    s.dimension(c, e, scene.stated(w_2), offset=0.4)
    left = min(a[0], c[0]) - 0.8
    s.dimension((left, 0), (left, 2.2), scene.stated(L))
    return s


def _triangle(scene: Scene) -> Sketch:
    s = Sketch("The duct seen end on.")
    base, right, left = (4 * scene.value(w) / max(map(scene.value, (w_1, w_2, w_3))) for w in (w_1, w_2, w_3))
    x = (base**2 + left**2 - right**2) / (2 * base)
    corners = [(0.0, 0.0), (base, 0.0), (x, max(left**2 - x**2, 0.25) ** 0.5)]
    s.polygon(corners, stroke="thick")
    for n, width in enumerate((w_1, w_2, w_3)):
        s.dimension(corners[n], corners[(n + 1) % 3], scene.stated(width), offset=-0.35)
    return s


SKETCHES: dict[str, Callable[[Scene], Sketch]] = {
    "parallel-rectangles": _parallel_rectangles,
    "perpendicular-rectangles": _perpendicular_rectangles,
    "coaxial-discs": _coaxial_discs,
    "parallel-strips": _parallel_strips,
    "coaxial-cylinders": _coaxial_cylinders,
    "triangle": _triangle,
    "element-to-disc": _element_to_disc,
}


# The size that the others are measured by, and the one that tells the curves apart.
_PROPORTIONS = {
    "parallel-rectangles": (X, Y),
    "perpendicular-rectangles": (X, Y),
    "coaxial-discs": (r_1, r_2),
    "parallel-strips": (w_1, w_2),
    "coaxial-cylinders": (r_1, r_2),
    "element-to-disc": (diameter, None),
}


def _chart(configuration: str, size: Quantity) -> Plot:
    """In ratios of the sizes, so that it can be read for any."""
    unit, other = _PROPORTIONS[configuration]
    strips = configuration == "parallel-strips"
    caption = "The view factor against the proportions" + ", with one strip centred over the other" * strips
    p = Plot(f"{caption}.", Axis(size / unit, log=True), Axis(F_1_2, low=0))
    held: dict[Quantity, Operand] = {unit: 1.0, offset: 0.0} if strips else {unit: 1.0}
    if other is None:
        p.curve((size, 0.1, 10), at=held)
        return p
    for ratio in (1.5, 2, 4) if configuration == "coaxial-cylinders" else (0.5, 1, 2):
        p.curve((size, 0.1, 10), at={**held, other: ratio}, label=(other / unit).equals(ratio))
    return p


def trend_plot(configuration: str, scene: Scene) -> Plot | None:
    if configuration == "triangle":
        return None
    size = {"perpendicular-rectangles": Z, "coaxial-cylinders": length}.get(configuration, L)
    if scene.is_symbolic:
        return _chart(configuration, size)
    p = Plot(f"How the view factor changes with the {size.meaning}.", Axis(size, log=True), Axis(F_1_2, low=0))
    p.curve((size, scene.value(size) / 20, scene.value(size) * 20))
    p.answer()
    return p
