"""The schematics of the flows."""

import math

from ...equations.constants import g
from ...modelling import Prose, Study
from ...modelling.drawing import Point, Scene, Sketch, arc
from ...modelling.drawing.sketch import Fill, Side
from ...modelling.maths import Expr
from ...modelling.properties import fluid_of
from ...modelling.quantities import element
from .sections import section_of


class Labels:
    """A study's quantities by name: each as its symbol, with its value if that is given."""

    def __init__(self, d: Study, scene: Scene) -> None:
        self.d, self.scene = d, scene

    def __getitem__(self, name: str) -> Expr:
        return self.d.quantities[name]

    def stated(self, name: str) -> Expr:
        return self.scene.stated(self.d.quantities[name])

    def has(self, name: str) -> bool:
        return name in self.d.quantities and self.d.mentions(self.d.quantities[name])

    def fluid(self, *names: str) -> list[str | Expr | Prose]:
        name = fluid_of(self.d)
        return [*([name.name] if name else []), *map(self.stated, names)]


def plate(of: Labels) -> Sketch:
    s = Sketch("The plate and its boundary layer.", alt="A stream flows along a plate, on which a layer thickens.")
    turns = of.scene.value(of["x_crit"] / of["L"])
    turns = 0.0 if of.d.options["correlation"] == "plate-turbulent" else 8 * min(max(turns, 0.15), 1)
    if not of.scene.known(of["Re"]) and not of.scene.known(of["Re_x"]) and turns:
        turns = 5.0
    places = [8 * (i / 60) ** 2 for i in range(61)]
    edge = [(x, 0.3 * math.sqrt(min(x, turns)) + 0.22 * max(x - turns, 0) ** 0.8) for x in places]
    s.polygon([*edge, (8, 0)], fill="light", stroke="none")
    s.line(*edge, stroke="dashed")
    s.rectangle((0, -0.25), (8, 0), fill="mid")
    s.stream((-1.4, 0.6), 0, of.fluid("u", "T_inf"), side="left")
    s.dimension((0, -0.25), (8, -0.25), of.stated("L"), offset=-0.6)
    s.callout((8, -0.1), (8.6, -0.1), of.stated("T_s"))
    if turns > 4:
        s.label((turns * 0.72, 0.27), "laminar", "centre")
    elif turns:
        s.callout((turns * 0.7, 0.12), (turns * 0.25, 1), "laminar")
    if turns < 6:
        s.label(((turns + 8) / 2, 0.3), "turbulent", "centre")
    if 0 < turns < 8:
        s.line((turns, 0), (turns, 1.5), stroke="dotted")
        s.label((turns, 1.5), of["x_crit"], "above")
    s.arrow((7.5, 0), (7.5, edge[-1][1] + 0.6), label=of["Q"])
    return s


def tube(of: Labels) -> Sketch:
    noun = "tube" if section_of(of.d) == "circle" else "duct"
    s = Sketch(f"The {noun}.", alt=f"A fluid flows through a {noun}, and takes heat from its wall.")
    wall, local = of.d.options["wall"], "T_in" not in of.d.quantities
    flow = next((name for name in ("m_dot", "V_dot") if of.scene.given(of.d.quantities[name])), "u")
    s.rectangle((0, 0), (7, 1.4), fill="light", stroke="none")
    for y in (-0.15, 1.4):
        s.rectangle((0, y), (7, y + 0.15), fill="mid")
    s.stream((-1.3, 0.7), 0, of.fluid(flow, "T_mean" if local else "T_in"), side="left")
    s.dimension((0, -0.15), (7, -0.15), of.stated("L"), offset=-0.6)
    s.dimension((1, 1.4), (1, 0), of.stated("d"), offset=0)
    if not local:
        s.arrow((7.1, 0.7), (8, 0.7), label=of.stated("T_out"), stroke="flow")
        s.rectangle((4.4, 0), (4.9, 1.4), fill="paper", stroke="dashed")
        s.arrow((4.65, 1.4), (4.65, 0.9))
        s.arrow((4.65, 0), (4.65, 0.5))
        s.label((4.9, 0.7), element(of.d.quantities["x"]), "right")
    if wall == "flux":
        for x in range(1, 7):
            s.arrow((x, 2.2), (x, 1.55))
        s.label((3.5, 2.2), of.stated("q"), "above")
    elif wall == "convection":
        s.label((3.5, 1.7), [of.stated("T_inf"), of.stated("h_out")], "above")
    else:
        s.callout((2.5, 1.5), (3, 2.2), of.stated("T_s"))
    return s


def _round_body(s: Sketch, of: Labels) -> None:
    s.circle((0, 0), 1.1, fill="mid")
    s.dimension((1.1, 0), (-1.1, 0), of.stated("d"))
    s.label((0, 0.1), of.stated("T_s"), "above")


def _gravity(s: Sketch, top: Point) -> None:
    s.arrow(top, (top[0], top[1] - 0.8), label=g, stroke="outline", at="middle")


def cross_flow(of: Labels) -> Sketch:
    body = of.d.options["flow"]
    s = Sketch(f"The {body} in the stream.", alt=f"A stream parts round a {body}.")
    for side in (1, -1):
        s.arrow(*((x / 5, side * (0.5 + 0.9 * math.exp(-(x**2) / 60))) for x in range(-13, 16)), stroke="flow")
    _round_body(s, of)
    s.stream((-4, 0), 0, of.fluid("u", "T_inf"), side="left")
    s.arrow((0.55, 0.95), (1.1, 1.9), label=of["Q"])
    return s


def _is_hot(of: Labels, one: str = "T_s", other: str = "T_inf") -> bool:
    return not of.scene.value(of[one] - of[other]) < 0


def free_body(of: Labels) -> Sketch:
    body, up = "sphere" if of.d.options["flow"] == "free-sphere" else "cylinder", 1 if _is_hot(of) else -1
    s = Sketch(f"The {body} in still fluid.", alt=f"Buoyancy carries fluid round a {body} and away in a plume.")
    for side in (1, -1):
        s.arrow(*((side * (0.4 + math.exp(-(y**2) / 55)), up * y / 5) for y in range(-5, 12)), stroke="flow")
    _round_body(s, of)
    s.label((-2, 0), of.fluid("T_inf"), "left")
    s.arrow((0.95, 0.55), (2.2, 1.2), label=of["Q"])
    _gravity(s, (2.6, 0))
    return s


def upright(of: Labels) -> Sketch:
    body, hot = of.d.options["flow"].removeprefix("vertical-"), _is_hot(of)
    s = Sketch(f"The {body} in still fluid.", alt=f"A boundary layer grows along a vertical {body}.")
    thickness = 0.25 if body == "plate" else 1.0
    edge = [(1.0 * (i / 30) ** 0.8, 3.5 * (i / 30) ** 2 if hot else 3.5 - 3.5 * (i / 30) ** 2) for i in range(31)]
    s.polygon([*edge, (0, edge[-1][1])], fill="light", stroke="none")
    s.line(*edge, stroke="dashed")
    s.rectangle((-thickness, 0), (0, 3.5), fill="mid")
    s.dimension((-thickness, 0), (-thickness, 3.5), of.stated("L"), offset=0.6)
    s.arrow((0.4, 2 if hot else 1.5), (0.4, 3.2 if hot else 0.3), stroke="flow")
    s.arrow((0, 1.75), (1.7, 1.75), label=of["Q"])
    s.callout((-0.1, 3.5), (-0.1, 4), [of.stated("T_s"), *map(of.stated, filter(of.has, ("d", "tilt")))])
    s.label((1.6, 0.6), of.fluid("T_inf"), "right")
    if not of.has("tilt"):
        _gravity(s, (2, 3.4))
    return s


def horizontal_plate(of: Labels) -> Sketch:
    s = Sketch("The plate in still fluid.", alt="Buoyancy moves fluid over one face of a horizontal plate.")
    out = 1 if of.d.options["facing"] == "up" else -1
    s.rectangle((-2.5, 0), (2.5, -0.25 * out), fill="mid")
    s.insulation((2.5 * out, -0.25 * out), (-2.5 * out, -0.25 * out))
    for side in (1, -1):
        path = [(side * x, out * y) for x, y in ((3, 0.3), *arc((1.3, 1), 0.7, 270, 180), (0.6, 1.8))]
        s.arrow(*(path if _is_hot(of) == (out > 0) else path[::-1]), stroke="flow")
    s.arrow((0, 0), (0, 1.6 * out), label=of["Q"])
    s.callout((2.5, -0.1 * out), (3.2, -0.4 * out), of.stated("T_s"))
    s.label((-1.6, 1.3 * out), of.fluid("T_inf"), "left")
    _gravity(s, (2.4, 1.3 * out + 0.4))
    return s


def bank(of: Labels) -> Sketch:
    arrangement = of.d.options["arrangement"]
    s = Sketch(f"The bank of {arrangement} tubes.", alt="A stream crosses rows of tubes.")
    for row in range(4):
        shifted = arrangement == "staggered" and row % 2
        for place in range(3 - shifted):
            s.circle((1.3 * row, 1.3 * place + 0.65 * shifted), 0.35, fill="mid")
    last = 0.65 if arrangement == "staggered" else 0.0
    s.dimension((0, 0), (1.3, 0), of.stated("S_L"), offset=-0.8)
    s.dimension((3.9, last + 1.3), (3.9, last), of.stated("S_T"), offset=0.8)
    s.callout((2.75, 2.9), (3.4, 3.4), [of.stated("T_s"), of.stated("d")])
    if arrangement == "staggered":
        s.dimension((0, 2.6), (1.3, 1.95), of["S_D"], offset=0.65)
    if "T_in" in of.d.quantities:
        s.arrow((4.6, 2.5), (5.5, 2.5), label=of.stated("T_out"), stroke="flow")
    s.stream((-2, 1.3), 0, of.fluid("u", "T_in" if "T_in" in of.d.quantities else "T_mean"), side="left")
    return s


def gap(of: Labels) -> Sketch:
    enclosure = of.d.options["enclosure"]
    s = Sketch("The gap.", alt="Fluid circulates between a warmer wall and a cooler one.")
    first: Fill = "hot" if _is_hot(of, "T_1", "T_2") else "cold"
    second: Fill = "cold" if first == "hot" else "hot"
    if enclosure in ("cylinders", "spheres"):
        s.circle((0, 0), 1.9, fill=second)
        s.circle((0, 0), 1.75, fill="paper")
        s.circle((0, 0), 0.8, fill=first)
        s.callout((0.69, -0.4), (2.3, -1.2), [of.stated("T_1"), of.stated("d_1")])
        s.callout((-1.58, 0.91), (-2.4, 1.3), [of.stated("T_2"), of.stated("d_2")])
        s.arrow((0.57, 0.57), (1.7, 1.7), label=of["Q"])
        s.dimension((0, -0.8), (0, -1.75), of["L"])
        return s

    def at(across: float, along: float) -> Point:
        return (across, along) if enclosure == "vertical" else (1.5 * along, across)

    s.rectangle(at(-0.25, 0), at(0, 3.5), fill=first)
    s.rectangle(at(1.6, 0), at(1.85, 3.5), fill=second)
    sides: tuple[Side, Side] = ("left", "right") if enclosure == "vertical" else ("below", "above")
    s.label(at(-0.25, 2.6), of.stated("T_1"), sides[0])
    s.label(at(1.85, 2.6), of.stated("T_2"), sides[1])
    s.dimension(at(0, 0), at(1.6, 0), of.stated("L"), offset=-0.5 if enclosure == "vertical" else 0.5)
    if enclosure == "vertical" or first == "hot":
        loop = [at(x, y) for x, y in arc((0.8, 2.1), 0.5, 200, -130, height=1.1)]
        s.arrow(*(loop if first == "hot" else loop[::-1]), stroke="flow")
    s.arrow(at(0, 0.5), at(1.6, 0.5), label=of["q"], at="middle", side="below" if enclosure == "vertical" else "left")
    _gravity(s, (2.5, 1.4) if enclosure == "vertical" else (5.8, 1.2))
    return s
