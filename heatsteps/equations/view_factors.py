"""View factors that are quoted rather than derived. Each is checked against its defining integral when it is used."""

from __future__ import annotations

from ..symbolic.tree.expression import ONE, PI, Expr, call, sqrt
from .law import law


@law
def parallel_rectangles(x: Expr, y: Expr) -> Expr:
    """Equal rectangles that face each other; `x` and `y` are their sides over the distance between them."""

    def edge(a: Expr, b: Expr) -> Expr:
        return a * sqrt(1 + b**2) * call("atan", a / sqrt(1 + b**2))

    spread = call("ln", sqrt((1 + x**2) * (1 + y**2) / (1 + x**2 + y**2)))
    return 2 / (PI * x * y) * (spread + edge(x, y) + edge(y, x) - x * call("atan", x) - y * call("atan", y))


@law
def perpendicular_rectangles(w: Expr, h: Expr, s: Expr) -> Expr:
    """From the rectangle of width `w` to that of height `h`, both over their common edge; s² = w² + h²."""

    def angle(a: Expr) -> Expr:
        return a * call("atan", 1 / a)

    def corner(a: Expr) -> Expr:
        return a**2 / 4 * call("ln", a**2 * (1 + s**2) / ((1 + a**2) * s**2))

    spread = ONE / 4 * call("ln", (1 + w**2) * (1 + h**2) / (1 + s**2))
    return 1 / (PI * w) * (angle(w) + angle(h) - angle(s) + spread + corner(w) + corner(h))


@law
def inner_to_outer_cylinder(R: Expr, H: Expr, a: Expr, b: Expr) -> Expr:
    """`R` and `H` are the outer radius and the length, over the inner radius; a = H² + R² - 1 and b = H² - R² + 1."""
    ends = sqrt((a + 2) ** 2 - 4 * R**2) * call("acos", b / (R * a)) + b * call("asin", 1 / R) - PI * a / 2
    return 1 - call("acos", b / a) / PI + 1 / (2 * PI * H) * (ends)


@law
def outer_cylinder_to_itself(R: Expr, H: Expr, s: Expr) -> Expr:
    """Past the inner one. `R` and `H` are as before, and s² = 4R² + H²."""
    sine = (4 * (R**2 - 1) + H**2 * (1 - 2 / R**2)) / (H**2 + 4 * (R**2 - 1))
    ends = s * call("asin", sine) - H * call("asin", 1 - 2 / R**2) + PI / 2 * (s - H)
    return 1 - 1 / R + 2 / (PI * R) * call("atan", 2 * sqrt(R**2 - 1) / H) - 1 / (2 * PI * R) * ends
