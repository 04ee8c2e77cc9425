"""Long strips, by crossed strings."""

from itertools import permutations

from ...equations.radiation import crossed_strings
from ...modelling import Study, prose
from ...modelling.concentric import length
from ...modelling.maths import ZERO, Expr, Less, sqrt
from ...modelling.quantities import Quantity, Role, quantity
from ...modelling.radiosity import view_factor
from .quantities import F_1_2, L, first, offset, relate_back, second, third, w_1, w_2, w_3

_RULE = "By Hottel's rule, add the lengths of the crossed strings between the edges, and take away the uncrossed:"
_length = length.but(meaning="length of the strips")


def _string(ends: str) -> Quantity:
    return quantity(f"s_{ends}", f"length of the string from {ends[0]} to {ends[1]}", "m", 1.3, symbol=f"s_{{{ends}}}")


def parallel(d: Study) -> None:
    d.declare(w_1, w_2, L)
    d.assumptions.append("The strips are long beside their widths and the distance between them.")
    d.section("Crossed strings")
    shift = offset if d.mentions(offset) else ZERO
    ad, bc, ac, bd = map(_string, ("ad", "bc", "ac", "bd"))
    law = d.offer(d.quoted(F_1_2.equals(crossed_strings(ad + bc, ac + bd, w_1)), "Hottel, 1954", _RULE))
    wide, narrow = (w_1 + w_2) / 2, (w_2 - w_1) / 2
    spans: dict[Quantity, Expr] = {ad: wide + shift, bc: wide - shift, ac: narrow - shift, bd: narrow + shift}
    texts = (
        "Strip 1 runs from a to b, and strip 2 from c to d. The crossed strings are",
        "and",
        "The uncrossed are",
        "and",
    )
    for (string, span), text in zip(spans.items(), texts, strict=True):
        d.offer(d.define(string.equals(sqrt(span**2 + L**2)), text))
    d.box(law)
    relate_back(d, (w_1 * _length, w_2 * _length))


def triangle(d: Study) -> None:
    d.declare(w_1, w_2, w_3)
    d.assumptions.append("The duct is long, and its sides are flat.")
    d.section("Crossed strings")
    crossed, uncrossed = (quantity(f"s_{n}", f"length of the {n} strings", "m", 1.3) for n in ("crossed", "uncrossed"))
    law = d.quoted(F_1_2.equals(crossed_strings(crossed, uncrossed, w_1)), "Hottel, 1954", _RULE)
    text = (
        "Sides 1 and 2 share an edge. So the crossed strings lie along them, "
        "one uncrossed string is side 3, and the other has no length:"
    )
    found = d.offer(d.box(d.specialise(law, {crossed: w_1 + w_2, uncrossed: w_3}, text, "as-is")))
    sides = {first.label: (first, w_1), second.label: (second, w_2), third.label: (third, w_3)}
    for (one, a), (other, b), (_, c) in list(permutations(sides.values()))[1:]:
        mapping: dict[Expr, Expr] = {F_1_2: view_factor(one, other), w_1: a, w_2: b, w_3: c}
        with d.aside():
            d.offer(
                d.specialise(
                    found, mapping, prose(f"From side {one.label} to side {other.label}, as in {{}},", found), "as-is"
                )
            )
    for one, width in sides.values():
        d.fact(one.A.but(role=Role.DERIVED), width * _length)
        a, b = (w for w in (w_1, w_2, w_3) if w != width)
        cause = f"{{{width.name}}} is more than {{{a.name}}} and {{{b.name}}} together."
        d.require(Less(width, a + b, True), cause, "Three sides of these widths make no triangle.")
