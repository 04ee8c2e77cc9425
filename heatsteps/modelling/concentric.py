"""The sizes of concentric cylinders and spheres, for the models of radiation."""

from collections.abc import Sequence
from itertools import pairwise

from ..derive.step import Step
from ..equations.conduction import flow_area
from ..symbolic.algebra.elementary import tidy
from ..symbolic.tree.expression import Less
from ..symbolic.tree.quantity import Quantity, Role, Tag, quantity
from .study import Study

length = quantity("length", "length of the cylinders", "m", 2.0, role=Role.SIZE, symbol=r"\ell")


class Shells:
    """`labels` name the shells, from the inside out. A radius may be given in place of a diameter."""

    def __init__(self, d: Study, geometry: str, labels: Sequence[str]) -> None:
        self.d, self.geometry = d, geometry
        self.diameters: dict[str, Quantity] = {}
        for place, label in enumerate(labels):
            noun, size = "the shield" if label == "s" else f"surface {label}", 0.2 + 0.1 * place
            diameter = self.diameters[label] = quantity(
                f"d_{label}", f"diameter of {noun}", "m", size, role=Role.SIZE, tags=Tag.DIAMETER
            )
            d.declare(diameter)
            d.fact(diameter, 2 * quantity(f"r_{label}", f"radius of {noun}", "m", size / 2, tags=Tag.RADIUS), cost=0.5)
        for inner, outer in pairwise(self.diameters.values()):
            cause = f"{{{outer.name}}} is smaller than {{{inner.name}}}."
            d.require(Less(inner, outer, True), cause, "Surface 1 is the innermost, and surface 2 the outermost.")

    def area(self, label: str, name: Quantity) -> Step:
        extent = length if self.geometry == "cylinder" else 1
        return self.d.fact(name, tidy(flow_area(self.geometry, self.diameters[label] / 2) * extent))
