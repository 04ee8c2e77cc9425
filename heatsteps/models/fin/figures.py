"""A fin's figures: its schematic with a slice, its temperature, and its efficiency."""

from collections.abc import Callable

from ...equations.quantities import T_inf
from ...modelling import Study, prose
from ...modelling.drawing import Axis, Label, Plot, Scene, Sketch, arc
from ...modelling.maths import Expr, wrap
from ...modelling.quantities import Quantity, Role, element
from .profiles import L_c, r, r_1, r_2, r_2c
from .quantities import A_c, L, N, P, Q, T_b, T_tip, eta, h, h_tip, k, m, x
from .sections import SECTIONS
from .shape import Shape

_LENGTH, _SLICE, _WIDTH = 7.0, 3.0, 0.45
_HALF_THICKNESS: dict[str, Callable[[float], float]] = {  # at a part of the way from the tip
    "uniform": lambda part: 0.4,
    "annular": lambda part: 0.3,
    "triangular": lambda part: 0.75 * part,
    "conical": lambda part: 0.75 * part,
    "parabolic": lambda part: 0.9 * part**2,
}


def plan_figures(d: Study, shape: Shape) -> None:
    d.figure(lambda scene: _schematic(scene, d, shape))
    d.figure(lambda scene: _temperature(scene, shape, d.options["tip"]))
    if d.options["tip"] not in ("temperature", "infinite"):
        d.figure(lambda scene: _efficiency(scene, shape))


def _schematic(scene: Scene, d: Study, shape: Shape) -> Sketch:
    profile = d.options["profile"]
    s = Sketch("The fin, and the heat flows of a slice.", alt=f"{shape.noun.rstrip(',')}, standing out into a fluid.")

    def edge(place: float) -> float:
        return _HALF_THICKNESS[profile](1 - place / _LENGTH)

    def strip(start: float, end: float) -> list[tuple[float, float]]:
        top = [(place, edge(place)) for n in range(25) for place in [start + (end - start) * n / 24]]
        return [*top, *((place, -height) for place, height in top[::-1])]

    s.polygon(strip(0, _LENGTH), fill="light")
    s.polygon(strip(_SLICE, _SLICE + _WIDTH), fill="mid")
    s.insulation((0, -1.3), (0, 1.5))
    s.label((0, 1.5), scene.stated(T_b), "above")
    _slice(s, shape, edge(_SLICE))
    s.stream((5.9, 1.45), 0, [scene.stated(T_inf), scene.stated(h)], side="right")
    endless = d.options["tip"] == "infinite" and not (scene.given(L) or scene.given(r_2))
    if profile == "annular":
        _radii(s, scene, d, endless)
    else:
        s.arrow((-1.1, 0), (-0.25, 0), label=Q, at="tail")
        if not endless:
            s.dimension((0, -1.3), (_LENGTH, -1.3), scene.stated(L), offset=-0.45)
        if d.options["tip"] == "corrected" and not shape.pointed:
            s.dimension((0, -1.3), (_LENGTH + 0.3, -1.3), L_c, offset=-1.1)
        s.arrow((0, 1.2), (0.7, 1.2), label=x, stroke="thin")
    if shape.pointed:
        s.arrow((_LENGTH, -0.6), (_LENGTH - 0.9, -0.6), label=shape.s, stroke="thin")
        s.line((_LENGTH, -0.1), (_LENGTH, -1.3), stroke="thin")
    else:
        _tip(s, scene, d.options["tip"], edge(_LENGTH))
    _section(s, scene, d, shape)
    return s


def _slice(s: Sketch, shape: Shape, height: float) -> None:
    """The slice's flows run along the coordinate, which on a tapered fin is from the tip."""
    ds, middle = element(shape.s), _SLICE + _WIDTH / 2
    way = -1 if shape.pointed else 1
    near, far = middle - way * _WIDTH / 2, middle + way * _WIDTH / 2
    s.arrow((near - way * 0.7, 0), (near, 0))
    s.arrow((far, 0), (far + way * 0.7, 0))
    for place, label in ((near - way * 0.5, shape.flow), (far + way * 0.8, shape.flow.at(shape.s, shape.s + ds))):
        s.label((place, height + (0.25 if shape.pointed and place < middle else 0.02)), label, "above")
    s.arrow((middle, height), (middle, height + 1.0), label=h * P * (shape.T - T_inf) * ds)
    s.dimension((_SLICE, -height), (_SLICE + _WIDTH, -height), ds, offset=-0.3)


def _radii(s: Sketch, scene: Scene, d: Study, endless: bool) -> None:
    def radius(number: int) -> Label:
        own, diameter = (r_1, r_2)[number - 1], d.quantities[f"d_{number}"]
        return prose("{}, from {}", own, scene.stated(diameter)) if scene.given(diameter) else scene.stated(own)

    axis = -1.7 if not scene.given(d.quantities["d_1"]) else -3.4
    s.line((axis, -2.1), (axis, 1.5), stroke="centre")
    s.arrow((axis, 0), (axis + 1.2, 0), label=r, stroke="thin", at="middle")
    s.dimension((axis, -1.05), (0, -1.05), radius(1))
    if not endless:
        s.dimension((axis, -1.4), (_LENGTH, -1.4), radius(2), offset=-0.45)
    if d.options["tip"] == "corrected":
        s.dimension((axis, -1.4), (_LENGTH + 0.3, -1.4), r_2c, offset=-1.1)


def _tip(s: Sketch, scene: Scene, tip: str, height: float) -> None:
    if tip == "insulated":
        s.insulation((_LENGTH, height), (_LENGTH, -height))
    elif tip == "convection":
        s.arrow((_LENGTH, 0), (_LENGTH + 0.7, 0), label=scene.stated(h_tip) if scene.given(h_tip) else h)
    elif tip == "temperature":
        s.insulation((_LENGTH, 0.7), (_LENGTH, -0.7))
    elif tip == "infinite":
        s.ellipsis((_LENGTH + 0.4, 0))
    else:
        s.rectangle((_LENGTH, -height), (_LENGTH + 0.3, height), stroke="dashed")
        s.insulation((_LENGTH + 0.3, height), (_LENGTH + 0.3, -height))
    if tip == "temperature" or scene.given(T_tip):
        s.label((_LENGTH, -max(height, 0.7)), scene.stated(T_tip), "below")


def _section(s: Sketch, scene: Scene, d: Study, shape: Shape) -> None:
    """The cross-section at the base, with its sizes."""
    word = {"uniform": d.options["section"], "conical": "circle", "annular": ""}.get(d.options["profile"], "sheet")
    area = SECTIONS[word].area if shape.is_uniform else shape.footprint
    sizes: list[Quantity] = [q for q in area.quantities if q.role == Role.SIZE and q != r_1] if area else [P, A_c]
    across, up = 10.0, 0.0
    if word in ("circle", "tube"):
        s.circle((across, up), 0.4, "light")
    if word == "tube":
        s.circle((across, up), 0.3, "paper")
    elif word == "any":
        s.polygon(arc((across, up), 0.55, height=0.35), "light")
    elif word == "triangle":
        s.polygon([(across - 0.46, -0.4), (across + 0.46, -0.4), (across, 0.4)], "light")
    elif word in ("square", "rectangle", "sheet"):
        half = 0.4 if word == "square" else 0.8
        s.rectangle((across - half, -0.16 / half), (across + half, 0.16 / half), "light")
    half, high = (0.8, 0.2) if word in ("rectangle", "sheet") else (0.46 if word == "triangle" else 0.4, 0.4)
    rest = [k, *[N] * scene.given(N)]
    for size in sizes:
        if size.name == "delta" and not word:
            s.dimension((5.9, 0.3), (5.9, -0.3), "")
            s.label((5.9, -0.3), scene.stated(size), "below")
        elif size.name == "delta" and word != "tube":
            s.dimension((across + half, high), (across + half, -high), scene.stated(size), offset=0.25)
        elif word not in ("any", "tube"):
            s.dimension((across - half, high), (across + half, high), scene.stated(size), offset=0.25)
        else:
            rest.insert(-1 - scene.given(N), size)
    labels: list[str | Expr] = [scene.stated(q) for q in rest]
    if word:
        s.label((across, -0.55), list(labels), "below")
    else:
        s.callout((_LENGTH - 0.3, 0.1), (_LENGTH + 1.3, 0.65), list(labels))


def _temperature(scene: Scene, shape: Shape, tip: str) -> Plot:
    probe, start, end = (r, r_1, r_2) if shape.s == r else (x, 0, L)
    p = Plot("Temperature along the fin.", probe, shape.T_probe)
    p.curve((probe, start, end if tip != "infinite" or scene.known(end) else start + 4 / m))
    p.level(T_inf)
    p.point(start, T_b, T_b)
    for place in (start, end)[: 1 + (tip != "infinite")]:
        p.tick(wrap(place))
    if tip == "temperature" and not scene.known(T_tip):
        p.point(end, T_tip, T_tip)
    p.answer()
    if scene.given(T_tip) or scene.asked(T_tip):
        p.answer(end, T_tip)
    return p


def _efficiency(scene: Scene, shape: Shape) -> Plot | None:
    if not scene.asked(eta):
        return None
    size = m * (r_2 - r_1 if shape.s == r else L)
    p = Plot("Efficiency of this fin, were it shorter or longer.", size, Axis(eta, low=0, high=1))
    longest = max(3 / scene.value(m), 1.3 * scene.value(L))
    p.curve(
        (r_2, scene.value(r_1) + longest / 200, scene.value(r_1) + longest)
        if shape.s == r
        else (L, longest / 200, longest)
    )
    p.answer()
    return p
