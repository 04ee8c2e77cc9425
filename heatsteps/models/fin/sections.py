"""The cross-sections of a uniform fin."""

from dataclasses import dataclass

from ...modelling.maths import PI, Expr, sqrt
from ...modelling.quantities import Role, Tag, quantity

w = quantity("w", "width", "m", 0.1, role=Role.SIZE)
delta = quantity("delta", "thickness", "m", 0.002, role=Role.SIZE)
d = quantity("d", "diameter", "m", 0.005, role=Role.SIZE, tags=Tag.DIAMETER)
a = quantity("a", "side of the cross-section", "m", 0.005, role=Role.SIZE)
d_in = quantity("d_in", "inner diameter", "m", 0.008, role=Role.SIZE, tags=Tag.DIAMETER)
d_out = quantity("d_out", "outer diameter", "m", 0.01, role=Role.SIZE, tags=Tag.DIAMETER)


@dataclass(frozen=True)
class Section:
    noun: str
    perimeter: Expr | None = None
    area: Expr | None = None


SECTIONS = {
    "any": Section("Fin"),
    "rectangle": Section("Rectangular fin", 2 * (w + delta), w * delta),
    "sheet": Section("Thin straight fin", 2 * w, w * delta),
    "circle": Section("Pin fin", PI * d, PI * d**2 / 4),
    "square": Section("Square pin fin", 4 * a, a**2),
    "triangle": Section("Rod of triangular section", 3 * a, sqrt(3) * a**2 / 4),
    "tube": Section("Tube, wetted outside,", PI * d_out, PI * (d_out**2 - d_in**2) / 4),
}
