"""Discs, from the defining integral."""

from ...equations.radiation import view_kernel
from ...modelling import Step, Study, Text, prose
from ...modelling.maths import PI, ZERO, Integral, sqrt, tidy, together
from ...modelling.methods import change_variable
from ...modelling.quantities import REAL, Role, Tag, quantity
from .quantities import A_1, F_1_2, L, diameter, distance, group, r_1, r_2, relate_back, with_diameters

kernel = quantity("K", "share of an element's radiation that falls on unit area of another", "1/m2")
cos_1, cos_2 = (
    quantity(f"cos_{n}", f"cosine of the tilt of element {n}", "", 0.8, symbol=rf"\cos\theta_{n}") for n in (1, 2)
)


def _kernel(d: Study) -> Step:
    text = prose(
        "Take two elements a distance {} apart, whose normals tilt from the line between them. "
        "Of what leaves the first, unit area of the second receives the share",
        distance,
    )
    return d.law(kernel.equals(view_kernel(cos_1, cos_2, distance)), text)


def from_element(d: Study) -> None:
    d.declare(diameter, L, A_1.but(role=Role.SIZE, typical=1e-4))
    d.assumptions.append("The element is small, and faces the disc on its axis.")
    d.section("The defining integral")
    law, r = _kernel(d), quantity("r", "radius of a ring of the disc", "m", 0.2, tags=Tag.RADIUS)
    text = prose("The element and the disc are parallel, so both cosines are {}:", L / distance)
    facing = d.specialise(law, {cos_1: L / distance, cos_2: L / distance}, text)
    ring = tidy(2 * PI * r * facing.rhs).replace({distance**4: (r**2 + L**2) ** 2})
    text = prose("Add up rings of radius {}, on which {}. By {},", r, (distance**2).equals(r**2 + L**2), facing)
    step = d.law(F_1_2.equals(Integral(ring, r, ZERO, diameter / 2)), text)
    with d.folded():
        rule = d.define(r.equals(sqrt(distance**2 - L**2)), "The ring's radius is")
    ends = L, sqrt(4 * L**2 + diameter**2) / 2
    step = change_variable(d, step, rule, distance, ends, prose("Integrate over {} instead:", distance))
    step = d.evaluate(step, "Work out the integral:", form="expanded")
    joined = together(step.rhs, multiply_out=True)
    d.offer(d.box(d.recast(step, F_1_2.equals(joined), "Over one denominator,")))
    relate_back(d, (None, PI * diameter**2 / 4))


def coaxial(d: Study) -> None:
    """Both rims lie on one sphere, inside which the kernel is constant, so the integral needs no working out."""
    d.declare(r_1, r_2, L)
    with_diameters(d)
    d.section("The sphere through both rims")
    R = quantity("R", "radius of the sphere through both rims", "m", 0.7, tags=Tag.RADIUS)
    a = quantity("a", "distance from disc 1 to the sphere's centre", "m", 0.6, range=REAL)
    text: Text = prose("A point on the axis, {} from disc 1, is equally far from both rims if", a)
    centre = d.solve_for(d.law((a**2 + r_1**2).equals((L - a) ** 2 + r_2**2), text), a, "that is, if")
    radius = d.define(R.equals(sqrt(a**2 + r_1**2)), "So both rims lie on a sphere about that point, of radius")

    d.section("The defining integral")
    law = _kernel(d)
    text = prose(
        "For any two elements of the sphere both cosines are {}, so the share is a constant:", distance / (2 * R)
    )
    constant = d.specialise(law, {cos_1: distance / (2 * R), cos_2: distance / (2 * R)}, text)
    caps = 2 * PI * R * (R - a), 2 * PI * R * (R - L + a)
    text = prose(
        "A ray passes from disc to disc just when it passes between the caps behind them, whose areas are {} and {}. "
        "The integral over both is their product times {}:",
        *caps, kernel,
    )  # fmt: skip
    exchange = d.law((PI * r_1**2 * F_1_2).equals(caps[0] * caps[1] * kernel), text)
    with d.folded():
        step = d.substitute(exchange, constant)
    step = d.solve_for(step, F_1_2, prose("With {},", constant))
    S = group("S", "group of the discs' sizes")
    named = d.offer(d.define(S.equals(1 + (L**2 + r_2**2) / r_1**2), "For short, write"))
    root = sqrt(S**2 - 4 * (r_2 / r_1) ** 2)
    text = prose("Put in {} from {} and {} from {}, and multiply out:", R, radius, a, centre)
    usual = d.box(d.recast(step, F_1_2.equals((S - root) / 2), text, radius, centre, named))
    text = "For discs far apart that is a small difference of large numbers. Multiply above and below by their sum:"
    d.offer(d.recast(usual, F_1_2.equals(2 * (r_2 / r_1) ** 2 / (S + root)), text))
    relate_back(d, (PI * r_1**2, PI * r_2**2))
