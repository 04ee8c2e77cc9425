"""The four edges of the rectangle, and the condition on each."""

from dataclasses import dataclass

from ...equations import quantities as common
from ...equations.conduction import heat_flux
from ...equations.quantities import T_inf, k
from ...equations.surface import convection
from ...modelling import Step, Study
from ...modelling.maths import ZERO, Expr
from ...modelling.quantities import Quantity, Role, quantity, temperature

x = common.x.but(meaning="distance from the left edge", typical=0.12)
y = common.y.but(meaning="distance from the bottom edge", typical=0.1)
W = quantity("W", "width", "m", 0.3, role=Role.SIZE)
H = quantity("H", "height", "m", 0.25, role=Role.SIZE)
T = common.T.but(meaning="temperature at (x, y)", of=(x, y))
h = common.h.but(typical=80)

KINDS = ("temperature", "insulated", "convection")
SIDES = {"left": (x, ZERO, 333.15), "right": (x, W, 353.15), "bottom": (y, ZERO, 313.15), "top": (y, H, 423.15)}


@dataclass(frozen=True)
class Edge:
    """It lies where `variable` is `place`. `level` is the temperature that it is held at, or that of its fluid."""

    name: str
    kind: str
    variable: Quantity
    place: Expr
    level: Quantity | None
    h: Quantity

    @property
    def distance(self) -> Expr:
        """How far inside it the probe is."""
        return self.variable if self.place == ZERO else self.place - self.variable

    def gradient(self, field: Quantity) -> Expr:
        return field.diff(self.variable).at(self.variable, self.place)

    def state(self, d: Study) -> Step:
        there = T.at(self.variable, self.place)
        if self.level is None:
            return d.assume(self.gradient(T).equals(0), f"No heat crosses the {self.name} edge:")
        if self.kind == "temperature":
            return d.assume(there.equals(self.level), f"The {self.name} edge is held at")
        outward = heat_flux(k, -self.gradient(T) if self.place == ZERO else self.gradient(T))
        text = f"At the {self.name} edge, conduction equals convection:"
        return d.law(outward.equals(convection(self.h, there, self.level)), text)

    def imposed(self, field: Quantity) -> Expr:
        """What its condition sets: a value, a gradient, or the fluid's temperature that would suit the two."""
        if self.kind == "insulated":
            return self.gradient(field)
        there, film = field.at(self.variable, self.place), k / self.h * self.gradient(field)
        return there if self.kind == "temperature" else there - film if self.place == ZERO else there + film


def read_edges(d: Study) -> list[Edge]:
    edges = []
    for name, (variable, place, typical) in SIDES.items():
        kind, level, coefficient = d.options[name], None, h
        if kind == "temperature":
            level = temperature(f"T_{name}", f"temperature of the {name} edge", typical, role=Role.END)
            d.declare(level)
        elif kind == "convection":
            level, coefficient = (_own_or_shared(d, shared, name) for shared in (T_inf, h))
        edges.append(Edge(name, kind, variable, place, level, coefficient))
    return edges


def _own_or_shared(d: Study, shared: Quantity, edge: str) -> Quantity:
    """An edge has an h or a fluid of its own only if the problem speaks of one."""
    own = shared.indexed(edge, f"{shared.meaning} at the {edge} edge")
    d.declare(shared, own)
    return own if d.mentions(own) else shared
