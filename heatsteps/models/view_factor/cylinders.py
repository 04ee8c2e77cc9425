"""Coaxial cylinders of finite length: each result is quoted, and checked against the integral that defines it."""

from ...equations import view_factors
from ...equations.quantities import phi
from ...equations.radiation import view_kernel
from ...modelling import Step, Study, prose
from ...modelling.maths import PI, ZERO, Expr, Integral, Less, call, sqrt, tidy
from ...modelling.quantities import REAL, Quantity, Range, Tag, quantity
from .quantities import F_1_2, F_2_1, F_2_2, L, distance, group, r_1, r_2, relate_back, with_diameters
from .rectangles import quoted, u

length = L.but(meaning="length of the cylinders")
_COSINE = call("cos", phi)


def _integral(d: Study, name: Quantity, radius: Quantity, tilts: tuple[Expr, Expr], reach: Expr, words: str) -> Step:
    """From the cylinder of this radius to the outer one. `tilts` are the cosines, times the distance."""
    square = tidy(radius**2 + r_2**2 - 2 * radius * r_2 * _COSINE + u**2)
    kernel = tidy(view_kernel(tilts[0] / distance, tilts[1] / distance, distance)).replace({distance**4: square**2})
    text = prose(
        f"Take an element {words}, {{}} along the axis and {{}} round it, so that {{}}. "
        "The cosines of their tilts are {} and {}. Over all such pairs that see each other,",
        u, phi, (distance**2).equals(square), tilts[0] / distance, tilts[1] / distance,
    )  # fmt: skip
    ring = Integral(kernel, phi, ZERO, reach)
    return d.law(name.equals(4 * r_2 / length * Integral((length - u) * ring, u, ZERO, length)), text)


def coaxial(d: Study) -> None:
    d.declare(r_1, r_2, length)
    with_diameters(d)
    d.require(Less(r_1, r_2), "{r_2} is not outside {r_1}.", "Surface 1 is the inner cylinder.")
    d.section("From the inner cylinder to the outer")
    grazing, tilts = call("acos", r_1 / r_2), (r_2 * _COSINE - r_1, r_2 - r_1 * _COSINE)
    law = _integral(d, F_1_2, r_1, tilts, grazing, "of the inner cylinder and one of the outer")
    R, H = group("R", "ratio of the radii"), group("H", "length over the inner radius")
    a, b, s = (group(name, "").but(range=REAL) for name in "abc")
    ratios = [
        d.offer(d.define(R.equals(r_2 / r_1), "It depends on two ratios,")),
        d.offer(d.define(H.equals(length / r_1), "and")),
    ]
    short = [
        d.offer(d.define(a.equals(H**2 + R**2 - 1), "For short, write")),
        d.offer(d.define(b.equals(H**2 - R**2 + 1), "and")),
    ]
    quoted(d, law, view_factors.inner_to_outer_cylinder(R, H, a, b), *ratios, *short)
    relate_back(d, (2 * PI * r_1 * length, 2 * PI * r_2 * length))

    d.section("From the outer cylinder to itself")
    tilt = r_2 * (1 - _COSINE)
    law = _integral(d, F_2_2, r_2, (tilt, tilt), 2 * grazing, "of the outer cylinder and another of the same")
    diagonal = d.offer(d.define(s.equals(sqrt(4 * R**2 + H**2)), "For short, write"))
    quoted(d, law, view_factors.outer_cylinder_to_itself(R, H, s), *ratios, diagonal)
    for number, seen in ((1, F_1_2), (2, F_2_1 + F_2_2)):
        ends = quantity(
            f"F_{number}_ends",
            f"view factor from surface {number} to both open ends",
            "",
            0.2,
            range=Range(0, 1),
            tags=Tag.VIEW_FACTOR,
        )
        d.fact(ends, 1 - seen, "By summation, the rest leaves by the open ends:")
