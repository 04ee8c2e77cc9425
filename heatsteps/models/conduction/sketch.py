"""The schematic of a layered wall, pipe or sphere."""

from ...modelling import Study
from ...modelling.drawing import Label, Point, Scene, Sketch, polar, shifted
from ...modelling.drawing.scene import Line
from ...modelling.drawing.sketch import Fill, Hatch, Stroke
from ...modelling.maths import Equation, Expr
from ...modelling.quantities import Quantity
from .wall import Wall

_HEIGHT = 3.2  # cm
_MOST = 4  # layers


def shown_layers(wall: Wall, most: int = _MOST) -> list[int | None]:
    """None stands for those that are left out."""
    return list(wall.layers) if wall.count <= most else [1, 2, None, wall.count]


def fill_of(wall: Wall, i: int) -> Fill:
    shades: tuple[Fill, ...] = ("light", "mid")
    return "hot" if i in wall.generating else shades[(i - 1) % 2]


class _Schematic:
    def __init__(self, d: Study, wall: Wall, scene: Scene) -> None:
        self.named, self.wall, self.scene = d.quantities, wall, scene
        self.layers = shown_layers(wall, _MOST + wall.plane)
        flows = (wall.face_flow(wall.last), self.named["Q" if wall.uniform_flow else f"Q_{wall.last}"])
        self.rate = next(filter(scene.given, flows), flows[0])
        self.varying = {d.aliases.get(name, name): f for name, f in d.setting.formulas.items()}

    def say(self, quantity: Quantity) -> Expr:
        """With many layers there is no room for values. A property that varies shows what with."""
        if formula := self.varying.get(quantity.name):
            variable = self.wall.T if "T" in (q.name for q in formula.expression.quantities) else self.wall.probe
            return quantity.at(variable, variable)
        return quantity if self.wall.plane and len(self.layers) > 3 else self.scene.stated(quantity)

    def end(self, side: str, *names: str) -> list[Line]:
        return [self.say(self.named[f"{name}_{side}"]) for name in names]

    def material(self, i: int) -> list[Line]:
        return [self.say(self.wall.k(i)), *[self.say(self.wall.generation(i))] * (i in self.wall.generating)]

    def sizes(self, least: float, most: float) -> list[float]:
        """A thicker layer is drawn thicker, though not to scale."""
        thicknesses = {i: self.wall.thickness(i) for i in self.layers if i}
        if not all(map(self.scene.given, thicknesses.values())):
            return [(least + most) / 2 if i else least * 0.8 for i in self.layers]
        values = {i: self.scene.value(thickness) for i, thickness in thicknesses.items()}
        return [least + (most - least) * values[i] / max(values.values()) if i else least * 0.8 for i in self.layers]

    def faces(self, places: list[float]) -> dict[int, float]:
        """Where each face of a shown layer is."""
        return {i + n: places[index + n] for index, i in enumerate(self.layers) if i for n in (0, 1)}

    def _stroke(self, j: int) -> Stroke:
        return "thick" if j in self.wall.contacts else "outline"

    def alt(self) -> str:
        wall = self.wall
        ends = (" and ".join(modes).replace("temperature", "a set temperature") for modes in (wall.inner, wall.outer))
        count = f"{wall.count} layers" if wall.count > 1 else "one layer"
        return "A section through a {} of {}. Inside: {}. Outside: {}.".format(
            "plane wall" if wall.plane else wall.geometry, count, *ends
        )


class _Plane(_Schematic):
    def draw(self) -> Sketch:
        wall = self.wall
        s = Sketch("Half of the wall, from its mid-plane." if wall.solid else "The wall.", self.alt())
        materials = {i: self.material(i) for i in self.layers if i}
        if sum(self.scene.size(lines)[0] for lines in materials.values()) > 6.5:
            materials = {i: _broken(lines) for i, lines in materials.items()}
        widths = self._widths(materials)
        places = [sum(widths[:n]) for n in range(len(widths) + 1)]
        for i, left, right in zip(self.layers, places, places[1:], strict=False):
            if i is None:
                s.ellipsis(((left + right) / 2, 0.65 * _HEIGHT))
                continue
            s.rectangle((left, 0), (right, _HEIGHT), fill_of(wall, i), stroke="none")
            s.label(((left + right) / 2, 0.65 * _HEIGHT), materials[i])
            s.dimension((left, 0), (right, 0), self.say(wall.thickness(i)), -0.35)
        for j, x in self.faces(places).items():
            self._face(s, j, x)
        self._end(s, "in", wall.inner, 0, -1)
        self._end(s, "out", wall.outer, places[-1], 1)
        self._flow(s, places[1], places[-1])
        s.line((0, -1.0), (0, -1.3), stroke="thin")
        s.arrow((0, -1.15), (0.9, -1.15), label=wall.probe, stroke="thin")
        return s

    def _widths(self, materials: dict[int, list[Line]]) -> list[float]:
        """Every layer is wide enough for the longest label that any must hold."""
        wall = self.wall
        labels: list[Label] = [*materials.values(), self.say(self.rate)]
        labels += [self.say(q) for i in materials for q in (wall.thickness(i), wall.face_temperature(i))]
        least = max(1.4, *(self.scene.size(label)[0] + 0.35 for label in labels))
        return self.sizes(least, least + (1.8 if least * len(self.layers) < 6.5 else 0.6) / len(self.layers) ** 0.5)

    def _face(self, s: Sketch, j: int, x: float) -> None:
        wall = self.wall
        if j == 1 and wall.solid:
            s.line((x, 0), (x, _HEIGHT), stroke="centre")
        else:
            s.line((x, 0), (x, _HEIGHT), stroke=self._stroke(j))
        contact = [self.say(self.named[f"Rc_{j}"])] if j in wall.contacts else []
        s.dot((x, _HEIGHT), [*contact, self.say(wall.face_temperature(j))])

    def _end(self, s: Sketch, side: str, modes: tuple[str, ...], x: float, way: int) -> None:
        if modes == ("insulated",):
            bottom, top = (x, 0.0), (x, _HEIGHT)
            s.insulation(*((top, bottom) if way > 0 else (bottom, top)))
            s.label((x + 0.25 * way, _HEIGHT / 2), "insulated", 90 - 90 * way)
        carriers = [mode for mode in modes if mode in ("convection", "radiation", "flux")]
        for index, mode in enumerate(carriers):
            y = _HEIGHT * (1 - (index + 0.6) / (len(carriers) + 0.2))
            near, far = (x + 0.08 * way, y), (x + 1.0 * way, y)
            if mode == "convection":
                s.stream((x + 0.58 * way, y), 90, self.end(side, "T_inf", "h"), 90 - 90 * way)
            elif mode == "radiation":
                start, end = (near, far)[::way]
                s.ray(start, end, self.end(side, "T_sur", "eps"), at="head" if way > 0 else "tail")
            else:
                s.arrow(far, near, label=self.end(side, "q_s"), at="tail")

    def _flow(self, s: Sketch, first: float, width: float) -> None:
        wall, y = self.wall, 0.45
        if wall.uniform_flow:
            s.arrow((0.2, y), (first - 0.2, y), label=self.say(self.rate), at="middle")
            return
        for j, modes, x in ((1, wall.inner, 0.0), (wall.last, wall.outer, width)):
            if modes not in (("centre",), ("insulated",)):
                way = 1 if j == 1 else -1
                s.arrow((x + min(0, way), y), (x + max(0, way), y))
                s.label((x + 0.15 * way, y), self.say(wall.face_flow(j)), 90 - 40 * way)


class _Round(_Schematic):
    """Materials are named on the left and faces on the right, each on a level leader."""

    def draw(self) -> Sketch:
        wall, count = self.wall, len(self.layers)
        s = Sketch(f"A section through the {wall.geometry}, not to scale.", self.alt())
        widths = self.sizes(*((1.5, 1.9) if wall.solid and count == 1 else (0.4, 0.45 + 0.75 / count)))
        bore = 0.0 if wall.solid else 1.0 if set(wall.inner) & {"convection", "radiation", "flux"} else 0.8
        widths[0] += 0.5 * (wall.solid and count > 1)
        radii = [bore + sum(widths[:n]) for n in range(count + 1)]
        self.outside = radii[-1]
        if wall.outer == ("insulated",):
            s.circle((0, 0), self.outside + 0.22, hatch="lines", stroke="none")
        for i, radius in list(zip(self.layers, radii[1:], strict=True))[::-1]:
            s.circle(
                (0, 0), radius, fill_of(wall, i) if i else "paper", stroke=self._stroke(i + 1 if i else wall.count)
            )
        if bore:
            hatch: Hatch = "lines" if wall.inner == ("insulated",) else "none"
            s.circle((0, 0), bore, "paper", hatch, self._stroke(1))
        self._materials(s, radii)
        self._faces(s, self.faces(radii))
        self._radii(s, self.faces(radii))
        self._inside(s, bore)
        self._outside(s)
        return s

    def _materials(self, s: Sketch, radii: list[float]) -> None:
        y = 0.25
        for i, inner, outer in zip(self.layers, radii, radii[1:], strict=False):
            middle = (inner + outer) / 2
            if i is None:
                s.ellipsis((0, middle))
                continue
            thickness = self.wall.thickness(i)
            lines = [*self.material(i), *[self.say(thickness)] * self.scene.given(thickness)]
            y = min(y + 0.22 * (len(lines) - 1) * (i > 1), 0.92 * middle)
            s.callout(_at_height(middle, y, -1), (-self.outside - 0.45, y), lines)
            y += 0.3 + 0.22 * len(lines)

    def _faces(self, s: Sketch, faces: dict[int, float]) -> None:
        y = 0.0 if self.wall.solid else 0.3
        for j, radius in faces.items():
            label: list[Line] = [self.say(self.wall.face_temperature(j))]
            if j in self.wall.contacts:
                label = [(label[0], ",  ", self.say(self.named[f"Rc_{j}"]))]  # type: ignore[list-item]
            y = min(y, 0.93 * radius)
            s.dot(_at_height(radius, y, 1))
            s.callout(_at_height(radius, y, 1), (self.outside + 0.45, y), label)
            y += 0.52

    def _radii(self, s: Sketch, faces: dict[int, float]) -> None:
        """Dimension lines, one under another, of diameters if any is given."""
        sizes = {j: radius for j, radius in faces.items() if radius}
        whole = any(self.scene.given(self.named[f"d_{j}"]) for j in sizes)
        y = -self.outside - 0.15
        for j, radius in sizes.items():
            y -= 0.5
            across = whole and not self.scene.given(self.wall.radius(j))
            for x in (-radius, radius)[: 1 + across]:
                s.line((x, -0.1), (x, y - 0.1), stroke="dotted")
            if across:
                s.dimension((-radius, y), (radius, y), "")
            else:
                s.arrow((0, y), (-radius, y), stroke="thin")
            size = self.named[f"d_{j}"] if across else self.wall.radius(j)
            s.label((self.outside if whole else 0.05, y), self.say(size), "right")
        if not whole or any(self.scene.given(self.wall.radius(j)) for j in sizes):
            s.line((0, 0), (0, y - 0.1), stroke="centre")

    def _inside(self, s: Sketch, bore: float) -> None:
        modes, names = self.wall.inner, {"convection": ("T_inf", "h"), "radiation": ("T_sur", "eps"), "flux": ("q_s",)}
        lines = [line for mode in modes for line in self.end("in", *names.get(mode, ()))]
        for angle in (60, 120) if "flux" in modes else ():
            s.arrow(polar((0, 0), 0.4 * bore, angle), polar((0, 0), bore - 0.04, angle))
        if "radiation" in modes:
            s.ray((0, 0.1), (0, bore - 0.04))
        if modes == ("convection",):
            s.label((0, 0.3), "fluid")
        if lines or modes == ("insulated",):
            s.callout((-0.3, -0.35), (-self.outside - 0.45, -0.75 - 0.12 * len(lines)), lines or "insulated")

    def _outside(self, s: Sketch) -> None:
        modes = self.wall.outer
        if modes == ("insulated",):
            s.label(polar((0, 0), self.outside + 0.25, -20), "insulated", -20)
        else:
            s.arrow(
                polar((0, 0), self.outside - 0.3, -6),
                polar((0, 0), self.outside + 0.8, -6),
                label=self.say(self.rate),
            )
        if "convection" in modes:
            s.stream((0, self.outside + 0.55), 0, self.end("out", "T_inf", "h"), "right")
        if "radiation" in modes:
            s.ray(polar((0, 0), self.outside + 0.05, -27), polar((0, 0), self.outside + 1.1, -27))
            s.label(polar((0, 0), self.outside + 1.1, -27), self.end("out", "T_sur", "eps"), "right")
        if "flux" in modes:
            s.arrow(
                polar((0, 0), self.outside + 1, 122),
                polar((0, 0), self.outside + 0.05, 122),
                label=self.end("out", "q_s"),
                at="tail",
            )


def _broken(lines: list[Line]) -> list[Line]:
    """Each value on a line of its own."""
    return [
        part for line in lines for part in (((line.lhs, " ="), line.rhs) if isinstance(line, Equation) else (line,))
    ]


def _at_height(radius: float, y: float, side: int) -> Point:
    return shifted((0, y), side * (radius**2 - y**2) ** 0.5)


def schematic(d: Study, wall: Wall, scene: Scene) -> Sketch:
    return (_Plane if wall.plane else _Round)(d, wall, scene).draw()
