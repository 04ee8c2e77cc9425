"""Fourier's law, and the conduction equation in orthogonal coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..symbolic.algebra.elementary import positive_first, product_of, tidy, times
from ..symbolic.calculus.operators import carry_out
from ..symbolic.tree.expression import ONE, PI, ZERO, Equation, Expr, add, call
from ..symbolic.tree.quantity import Quantity, element
from . import quantities as common
from .law import law
from .quantities import alpha, c, phi, r, rho, t, theta, x, y, z


@dataclass(frozen=True)
class Coordinates:
    """A step du along a coordinate covers the distance (scale factor) × du."""

    name: str
    axes: tuple[Quantity, ...]
    scale_factors: tuple[Expr, ...]

    @property
    def title(self) -> str:
        """The name as it stands in a sentence."""
        return self.name.replace("cartesian", "Cartesian")

    def field(self, quantity: Quantity) -> Quantity:
        """The quantity as a function of place and time."""
        return quantity.but(of=(*self.axes, t))

    @property
    def edges(self) -> list[Expr]:
        return [factor * element(axis) for axis, factor in zip(self.axes, self.scale_factors, strict=True)]

    def face(self, index: int) -> Expr:
        """The area of the element's face across an axis."""
        return product_of(edge for other, edge in enumerate(self.edges) if other != index)

    def gradient(self, field: Quantity, index: int) -> Expr:
        return tidy(field.diff(self.axes[index]) / self.scale_factors[index])


CARTESIAN = Coordinates("cartesian", (x, y, z), (ONE, ONE, ONE))
CYLINDRICAL = Coordinates("cylindrical", (r, phi, z), (ONE, r, ONE))
SPHERICAL = Coordinates("spherical", (r, theta, phi), (ONE, r, r * call("sin", theta)))
COORDINATES = {system.name: system for system in (CARTESIAN, CYLINDRICAL, SPHERICAL)}
GEOMETRIES = {"plane": CARTESIAN, "cylinder": CYLINDRICAL, "sphere": SPHERICAL}


@law
def fourier_law(flow: Expr, k: Expr, area: Expr, gradient: Expr) -> Equation:
    return flow.equals(tidy(-k * area * gradient))


@law
def element_balance(system: Coordinates, flows: Sequence[Quantity], volume: Expr) -> Equation:
    """Net conduction into an element, and generation, against storage."""
    net = [flow - flow.at(axis, axis + element(axis)) for flow, axis in zip(flows, system.axes, strict=True)]
    return (add(net) + common.q_gen * volume).equals(rho * c * volume * system.field(common.T).diff(t))


@law
def heat_flux(k: Expr, gradient: Expr) -> Expr:
    """Fourier's law, for unit area."""
    return fourier_law(common.q, k, ONE, gradient).rhs


def heat_equation(system: Coordinates) -> Equation:
    """The balance on an element, to first order, with Fourier's law at each face, for unit volume."""
    T, k, volume = system.field(common.T), system.field(common.k), product_of(system.edges)
    flows = [system.field(common.Q.indexed(axis.name)) for axis in system.axes]
    values: dict[Expr, Expr] = {}
    for index, (flow, axis) in enumerate(zip(flows, system.axes, strict=True)):
        conducted = fourier_law(flow, k, system.face(index), system.gradient(T, index)).rhs
        values |= {flow: ZERO, flow.at(axis, axis + element(axis)): conducted.diff(axis) * element(axis)}
    balance = element_balance(system, flows, volume).replace(values)
    return balance.map(lambda side: positive_first(times(tidy(carry_out(side)), tidy(1 / volume))))


@law
def diffusivity(k: Expr, rho: Expr = rho, c: Expr = c) -> Equation:
    return alpha.equals(k / (rho * c))


@law
def biot(h: Expr, length: Expr, k: Expr) -> Expr:
    """With the solid's conductivity."""
    return h * length / k


@law
def flow_area(geometry: str, radius: Expr) -> Expr:
    """The area that heat crosses: per unit area of a wall, per unit length of a cylinder, or of a whole sphere."""
    return {"plane": ONE, "cylinder": 2 * PI * radius, "sphere": 4 * PI * radius**2}[geometry]


@law
def ohms_law(hot: Expr, cold: Expr, flow: Expr, resistance: Expr) -> Equation:
    """The definition of a thermal resistance."""
    return (hot - cold).equals(flow * resistance)
