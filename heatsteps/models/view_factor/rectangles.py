"""Rectangles: each result is quoted, and checked against the integral that defines it."""

from ...equations import view_factors
from ...equations.radiation import view_kernel
from ...modelling import Step, Study, prose
from ...modelling.maths import PI, ZERO, Expr, Integral, call, sqrt, tidy
from ...modelling.methods import quote
from ...modelling.quantities import quantity
from .quantities import F_1_2, L, X, Y, Z, distance, group, relate_back

u = quantity("u", "offset along the length", "m", 0.5)
v = quantity("v", "offset along the width", "m", 0.5)


def quoted(d: Study, integral: Step, formula: Expr, *groups: Step) -> Step:
    source = "Hamilton and Morgan, 1952"
    words = f"Its closed form is long to derive. It is quoted ({source}), and checked against {{}} by quadrature:"
    return d.offer(d.box(quote(d, integral, formula, prose(words, integral), *groups, source=source)))


def parallel(d: Study) -> None:
    d.declare(X, Y, L)
    d.section("The defining integral")
    s = sqrt(u**2 + v**2 + L**2)
    text = prose(
        "Two elements that are offset by {} and {} lie {} apart, and each tilts from that line by an angle "
        "whose cosine is {}. In each of four directions, the offset is open to the area {}. So",
        u, v, distance.equals(s), L / distance, (X - u) * (Y - v),
    )  # fmt: skip
    kernel = tidy(view_kernel(L / s, L / s, s))
    integral = Integral(Integral((X - u) * (Y - v) * kernel, v, ZERO, Y), u, ZERO, X)
    law = d.law(F_1_2.equals(4 / (X * Y) * integral), text)
    x, y = group("X_bar", "length over distance", r"\bar{X}"), group("Y_bar", "width over distance", r"\bar{Y}")
    groups = d.offer(d.define(x.equals(X / L), "It depends on two ratios,")), d.offer(d.define(y.equals(Y / L), "and"))
    quoted(d, law, view_factors.parallel_rectangles(x, y), *groups)
    relate_back(d, (X * Y, X * Y))


def perpendicular(d: Study) -> None:
    d.declare(X, Y, Z)
    d.section("The defining integral")
    text = prose(
        "Stokes' theorem turns the integral over both areas into one of the logarithm of distance, round both "
        "outlines. Only the four pairs of edges that run along the common edge {} add to it. "
        "With {} the offset along them,",
        X, u,
    )  # fmt: skip
    edges = call("ln", (u**2 + Y**2) * (u**2 + Z**2) / (u**2 * (u**2 + Y**2 + Z**2)))
    law = d.quoted(F_1_2.equals(1 / (2 * PI * X * Y) * Integral((X - u) * edges, u, ZERO, X)), "Sparrow, 1963", text)
    w, h = group("W", "width of surface 1 over the common edge"), group("H", "width of surface 2 over the common edge")
    s = group("S", "diagonal over the common edge")
    groups = (
        d.offer(d.define(w.equals(Y / X), "It depends on two ratios,")),
        d.offer(d.define(h.equals(Z / X), "and")),
        d.offer(d.define(s.equals(sqrt(w**2 + h**2)), "For short, write")),
    )
    quoted(d, law, view_factors.perpendicular_rectangles(w, h, s), *groups)
    relate_back(d, (X * Y, X * Z))
