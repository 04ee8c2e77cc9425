"""The quantities of a layered wall, and the geometry that ties them together."""

from typing import Any

from ...equations import quantities as common
from ...equations.conduction import GEOMETRIES, flow_area
from ...modelling import ProblemError, Study
from ...modelling.maths import ONE, ZERO, Expr, Less, tidy
from ...modelling.quantities import NON_NEGATIVE, Quantity, Role, Tag, diameter_of, quantity, temperature

_RESISTANCES = {
    "plane": quantity("R_area", "resistance per unit area", "m2 K/W", 0.01, symbol="R''"),
    "cylinder": quantity("R_length", "resistance per unit length", "m K/W", 0.1, symbol="R'"),
    "sphere": quantity("R", "resistance", "K/W", 0.1),
}
_BODIES = {"plane": "plane wall", "cylinder": "cylinder", "sphere": "sphere"}


class Wall:
    """Layer i lies between faces i and i + 1. `flow` is q, q_l or Q, whichever is the same at every face."""

    def __init__(self, d: Study) -> None:
        self.geometry, self.count = d.options["geometry"], d.options["layers"]
        self.inner, self.outer = d.options["inner"], d.options["outer"]
        self.generating, self.contacts = d.options["generation"], d.options["contact"]
        self.plane, self.solid, self.last = self.geometry == "plane", self.inner == ("centre",), self.count + 1
        self.uniform_flow = not self.generating and not self.solid
        self._refuse_nonsense()
        self.layers, self.faces = range(1, self.last), range(1, self.last + 1)
        self.system = GEOMETRIES[self.geometry]
        self.probe = self.system.axes[0].but(meaning="distance from face 1" if self.plane else "radius")
        self.T = common.T.but(of=(self.probe,), meaning=f"temperature at {self.probe.name}")
        self.flow = {"plane": common.q, "cylinder": common.q_l, "sphere": common.Q}[self.geometry]
        self.resistance = _RESISTANCES[self.geometry]
        self.extent = {
            "plane": quantity("A", "area of the wall", "m2", 1.0, role=Role.SIZE),
            "cylinder": quantity("length", "length of the cylinder", "m", 1.0, role=Role.SIZE, symbol=r"\ell"),
        }.get(self.geometry, ONE)
        self._declare(d)
        self._relate_sizes(d)
        self._relate_flows(d)
        self._describe(d)

    def _refuse_nonsense(self) -> None:
        for key, listed, most in (("generation", self.generating, self.count), ("contact", self.contacts, self.last)):
            if listed and listed[-1] > most:
                thing = "layer" if key == "generation" else "face"
                raise ProblemError(
                    f"There is no {thing} {listed[-1]}.", f"Count {thing}s from 1 to {most}, or raise layers.", key=key
                )
        if self.solid and 1 in self.contacts:
            raise ProblemError(
                "Face 1 is the centre, where nothing is in contact.", "Take 1 out of the list.", key="contact"
            )
        if self.inner in (("centre",), ("insulated",)) and self.outer == ("insulated",):
            raise ProblemError(
                "No heat can leave, so nothing fixes a steady state.", "Give one face another condition.", key="outer"
            )

    def of_layer(self, base: Quantity, i: int | str, **changes: Any) -> Quantity:
        """With one layer the symbol drops its index."""
        if self.count == 1:
            return base.indexed(i, symbol=base.latex, **changes)
        return base.indexed(i, f"{base.meaning} of layer {i}".replace(" of unit", " per unit"), **changes)

    def resistance_of(self, element: str) -> str:
        """The meaning of an element's resistance."""
        return f"resistance of {element}" + self.resistance.meaning.removeprefix("resistance").replace(" of", ", per")

    def thickness(self, i: int | str) -> Quantity:
        role = Role.SIZE if self.plane else Role.DERIVED
        return self.of_layer(
            quantity("L", "thickness", "m", 0.04 if self.plane else 0.02, role=role, tags=Tag.THICKNESS), i
        )

    def k(self, i: int | str) -> Quantity:
        return self.of_layer(common.k, i, typical=15.0 if self.generating else 1.5 / (1 + (_number(i) - 1) % 3))

    def generation(self, i: int | str) -> Quantity:
        return self.of_layer(common.q_gen, i)

    def layer_resistance(self, i: int | str) -> Quantity:
        return self.of_layer(self.resistance, i)

    def radius(self, j: int | str) -> Quantity:
        if self.solid and j == 1:
            return quantity("r_1", "radius of the centre", "m", 0.01, range=NON_NEGATIVE, tags=Tag.RADIUS)
        return quantity("r", "", "m", 0.03 + 0.02 * _number(j), role=Role.SIZE, tags=Tag.RADIUS).indexed(
            j, f"radius of face {j}"
        )

    def position(self, j: int) -> Expr:
        """Where face j is, on the probe's coordinate."""
        if j == 1 and (self.plane or self.solid):
            return ZERO
        if self.plane:
            return (
                self.thickness(1)
                if j == 2
                else quantity("x", "", "m", 0.04 * (j - 1)).indexed(j, f"position of face {j}")
            )
        return self.radius(j)

    def area(self, j: int) -> Expr:
        return flow_area(self.geometry, self.position(j))

    def face_temperature(self, j: int | str) -> Quantity:
        end = (j == 1 and self.inner == ("temperature",)) or (j == self.last and self.outer == ("temperature",))
        fall = (10 if self.generating else 150) * (_number(j) - 1) / max(self.count, 2 * isinstance(j, str))
        role = Role.END if end else Role.DERIVED
        return temperature("T", "", 473.15 - fall, role=role).indexed(j, f"temperature of face {j}")

    def beyond(self, j: int) -> Quantity:
        """The temperature on the outer side of face j, which differs only at a contact."""
        own = self.face_temperature(j)
        meaning = f"temperature on the outer side of contact {j}"
        return (
            own.but(name=f"T_{j}_out", meaning=meaning, symbol=f"T_{{{j}+}}", role=Role.DERIVED)
            if j in self.contacts
            else own
        )

    def at_face(self, base: Quantity, j: int | str) -> Quantity:
        return base.indexed(j, f"{base.meaning} outward at face {j}")

    def face_flow(self, j: int | str) -> Quantity:
        return self.flow if self.uniform_flow else self.at_face(self.flow, j)

    def _declare(self, d: Study) -> None:
        d.declare(self.probe, *(self.radius(j) for j in self.faces if not self.plane))
        d.declare(*(self.thickness(i) for i in self.layers), *self.extent.quantities)
        d.declare(*(self.face_flow(j) for j in self.faces), *(self.face_temperature(j) for j in self.faces), self.T)
        d.declare(*(self.k(i) for i in self.layers), *(self.generation(i) for i in self.generating))
        if self.count == 1:
            d.aliases |= {"L": "L_1", "k": "k_1"} | ({"q_gen": "q_gen_1"} if self.generating else {})
        for name in ("L", "k", "q_gen") if self.count > 1 else ():
            d.hints[name] = f"With several layers, say which: {name}_1, {name}_2, ..."
        if not self.uniform_flow:
            d.hints |= {
                n: f"Here the heat flow differs from face to face: use {n}_1 or {n}_{self.last}."
                for n in ("Q", "q", "q_l")
            }
        elif not self.plane:
            d.hints["q"] = f"The flux differs from face to face: use q_1 or q_{self.last}."
        if not self.plane:
            d.hints |= {n: f"Say which face: {n}_1 or {n}_{self.last}." for n in ("d", "D")}
            d.hints["U"] = "Say which area it is based on: U_in or U_out."

    def _relate_sizes(self, d: Study) -> None:
        for i in self.layers:
            inner, outer, thickness = self.position(i), self.position(i + 1), self.thickness(i)
            assert isinstance(outer, Quantity)
            if self.plane and i > 1:
                d.fact(outer, inner + thickness)
            elif not self.plane:
                d.fact(thickness, outer - inner, cost=0.5)
                if inner != ZERO:
                    cause = f"{{{outer.name}}} is inside {{r_{i}}}."
                    d.require(Less(inner, outer, True), cause, "Number the faces from the inside out.")
        for j in self.faces if not self.plane else ():
            radius = self.radius(j)
            diameter = diameter_of(radius)
            d.fact(radius, diameter / 2, cost=0.5)
        if self.solid and not self.plane:
            d.fact(self.radius(1), ZERO, "The body is solid:")
        name, remedy = self.probe.name, "Choose a point in the body."
        first, last = self.position(1), self.position(self.last)
        assert isinstance(last, Quantity)
        d.require(
            Less(self.probe, last, True), f"{{{name}}} lies outside the body, which ends at {{{last.name}}}.", remedy
        )
        if first != ZERO:
            d.require(
                Less(first, self.probe, True), f"{{{name}}} lies outside the body, which starts at {{r_1}}.", remedy
            )

    def _relate_flows(self, d: Study) -> None:
        if self.uniform_flow and self.extent != ONE:
            d.fact(common.Q, self.flow * self.extent)
        for j in self.faces:
            flow, flux, rate = self.face_flow(j), self.at_face(common.q, j), self.at_face(common.Q, j)
            if flux != flow:
                d.fact(flux, ZERO if tidy(self.area(j)) == ZERO else flow / self.area(j))
            if rate != flow:
                d.fact(rate, flow * self.extent)

    def _describe(self, d: Study) -> None:
        body = _BODIES[self.geometry]
        kind = "composite " if self.count > 1 else "" if self.plane else "solid " if self.solid else "hollow "
        d.title = f"Steady conduction in a {kind}{body}" + " with generation" * bool(self.generating)
        direction = "through the thickness only" if self.plane else "radially only"
        positive = "along x" if self.plane else "outward"
        d.assumptions = ["Steady state.", f"Heat flows {direction}, and counts as positive {positive}."]
        if not self.generating:
            d.assumptions.append("No heat generation.")
        if self.count > 1:
            d.assumptions.append(
                "Perfect contact between layers" + (", except where a resistance is given." if self.contacts else ".")
            )
        d.usual = [self.T, self.flow] if self.uniform_flow else [self.T, self.face_flow(self.last)]
        if self.count > 1:
            d.usual = [d.usual[1], *(self.face_temperature(j) for j in range(2, self.last) if self.count < 4)]


def _number(index: int | str) -> int:
    """Where a general layer i, and its face i+1, stand for typical values."""
    return index if isinstance(index, int) else 1 + len(index) // 2
