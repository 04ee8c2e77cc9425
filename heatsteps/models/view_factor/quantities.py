"""The quantities that the configurations share, and the reciprocity that ties each pair of view factors."""

from ...equations.radiation import reciprocity
from ...modelling import Step, Study, prose
from ...modelling.maths import Expr
from ...modelling.quantities import REAL, Quantity, Role, Tag, quantity
from ...modelling.radiosity import surface, view_factor

first, second, third = (surface(number, number - 1) for number in (1, 2, 3))
A_1, A_2 = (one.A.but(role=Role.DERIVED) for one in (first, second))
F_1_2, F_2_1, F_2_2 = view_factor(first, second), view_factor(second, first), view_factor(second, second)


def size(name: str, meaning: str, typical: float, tags: Tag = Tag.NONE) -> Quantity:
    return quantity(name, meaning, "m", typical, role=Role.SIZE, tags=tags)


def group(name: str, meaning: str, symbol: str = "") -> Quantity:
    return quantity(name, meaning, "", role=Role.GROUP, symbol=symbol)


L = size("L", "distance between the surfaces", 1.0)
X, Y, Z = size("X", "length", 2.0), size("Y", "width", 1.2), size("Z", "width of surface 2", 0.8)
r_1, r_2 = size("r_1", "radius of surface 1", 0.3, Tag.RADIUS), size("r_2", "radius of surface 2", 0.6, Tag.RADIUS)
w_1, w_2, w_3 = (size(f"w_{n}", f"width of surface {n}", 0.8 + 0.2 * n) for n in (1, 2, 3))
offset = quantity("offset", "offset of the strips' centres", "m", 0.3, range=REAL, role=Role.SIZE, symbol="e")
diameter = size("d", "diameter of the disc", 0.8, Tag.DIAMETER)
distance = quantity("s", "distance between two elements", "m", 1.2)


def with_diameters(d: Study) -> None:
    for number, radius in enumerate((r_1, r_2), 1):
        d.fact(
            radius,
            quantity(f"d_{number}", f"diameter of surface {number}", "m", 2 * radius.typical, tags=Tag.DIAMETER) / 2,
            cost=0.5,
        )


def relate_back(d: Study, areas: tuple[Expr | None, Expr]) -> Step:
    """The areas, and the view factor from 2 to 1."""
    d.section("The other way")
    sizes = [d.fact(name, area) for name, area in zip((A_1, A_2), areas, strict=True) if area is not None]
    law = d.law(reciprocity(A_1, F_1_2, A_2, F_2_1), "By reciprocity,")
    with d.folded():
        back = d.solve_for(law, F_2_1)
    return d.offer(d.substitute(back, *sizes, text=prose("With {}" + " and {}" * (len(sizes) - 1) + ",", *sizes)))
