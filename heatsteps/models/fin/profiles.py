"""The geometry of each profile: uniform, annular and tapered."""

from ...equations import quantities as common
from ...modelling import ProblemError, Study
from ...modelling.maths import PI, ZERO, Expr, Integral, Less, definite, tidy
from ...modelling.quantities import NON_NEGATIVE, Role, Tag, diameter_of, quantity
from . import sections
from .quantities import A_base, A_c, L, P, h, k, x
from .sections import SECTIONS, d_in, d_out, delta, w
from .shape import Shape

r = common.r.but(typical=0.035)
r_1 = quantity("r_1", "radius of the base", "m", 0.02, role=Role.SIZE, tags=Tag.RADIUS)
r_2 = quantity("r_2", "radius of the tip", "m", 0.055, role=Role.SIZE, tags=Tag.RADIUS)
r_2c = quantity("r_2c", "corrected radius", "m", 0.056, role=Role.GROUP, symbol="r_{2c}", tags=Tag.RADIUS)
L_c = quantity("L_c", "corrected length", "m", 0.051, role=Role.GROUP)
xi = quantity("xi", "distance from the tip", "m", 0.035, range=NON_NEGATIVE, role=Role.GROUP)

TAPERS: dict[str, tuple[str, Expr, Expr]] = {  # the area and the perimeter at ξ
    "triangular": ("Straight fin of triangular profile", w * delta * xi / L, 2 * w),
    "parabolic": ("Straight fin of concave parabolic profile", w * delta * xi**2 / L**2, 2 * w),
    "conical": ("Conical spine", PI * sections.d**2 * xi**2 / (4 * L**2), PI * sections.d * xi / L),
}
PROFILES = ("uniform", "annular", *TAPERS)


def shape_of(d: Study) -> Shape:
    profile = d.options["profile"]
    if profile != "uniform" and d.options["section"] != "any":
        raise ProblemError(f"A fin of {profile} profile has a section of its own.", "Leave section out.", key="section")
    return _uniform(d) if profile == "uniform" else _annular(d) if profile == "annular" else _tapered(d, profile)


def _uniform(d: Study) -> Shape:
    tip, section = d.options["tip"], SECTIONS[d.options["section"]]
    d.declare(x, *(section.area.quantities if section.area else (P.but(role=Role.SIZE), A_c.but(role=Role.SIZE))))
    d.declare(L.but(typical=0.25) if tip == "infinite" else L)
    if section.perimeter is not None and section.area is not None:
        d.fact(P, section.perimeter)
        d.fact(A_c, section.area)
    if d.options["section"] == "tube":
        d.require(Less(d_in, d_out), "{d_in} is not less than {d_out}.", "Swap them, or correct one.")
    if tip != "infinite":
        d.require(Less(x, L, True), "{x} lies beyond the tip, at {L}.", "Choose a point on the fin.")
    extension = d.fact(L_c, L + A_c / P) if tip == "corrected" else None
    surface = {"convection": P * L + A_c, "corrected": P * L_c}.get(tip, P * L)
    return Shape(section.noun, x, ZERO, L, A_c, P, h * P / (k * A_c), surface, extension)


def _annular(d: Study) -> Shape:
    tip = d.options["tip"]
    d.declare(r, r_1, r_2.but(typical=0.2) if tip == "infinite" else r_2, delta)
    for radius, name in ((r_1, "d_1"), (r_2, "d_2")):
        diameter = diameter_of(radius).but(name=name)
        d.fact(radius, diameter.but(typical=2 * radius.typical) / 2)
    d.fact(L.but(role=Role.DERIVED, typical=0.035), r_2 - r_1)
    length = quantity("length", "length of the finned tube", "m", 0.1, symbol=r"\ell")
    d.fact(A_base.but(typical=0.0126), 2 * PI * r_1 * length)
    d.require(Less(r_1, r_2), "The tip, at {r_2}, must lie outside the base, at {r_1}.", "Swap them, or correct one.")
    d.require(Less(r_1, r, True), "{r} lies inside the base, at {r_1}.", "Choose a point on the fin.")
    if tip != "infinite":
        d.require(Less(r, r_2, True), "{r} lies beyond the tip, at {r_2}.", "Choose a point on the fin.")
    d.hints["x"] = "On an annular fin the probe is the radius, r."
    extension = d.fact(r_2c, r_2 + delta / 2) if tip == "corrected" else None
    rim = r_2 * delta if tip == "convection" else ZERO
    surface = 2 * PI * ((r_2c if extension else r_2) ** 2 - r_1**2 + rim)
    return Shape("Annular fin", r, r_1, r_2, 2 * PI * r * delta, 4 * PI * r, 2 * h / (k * delta), surface, extension)


def _tapered(d: Study, profile: str) -> Shape:
    if d.options["tip"] in ("temperature", "infinite"):
        cause = f'A {profile} fin ends in a tip of no area, so tip = "{d.options["tip"]}" means nothing for it.'
        raise ProblemError(cause, "Leave tip out.", key="tip")
    noun, area, perimeter = TAPERS[profile]
    d.assumptions += [
        "The fin is thin, so the slant of its sides is ignored.",
        "The tip has no area, and loses no heat.",
    ]
    sizes = [q for q in area.quantities if q not in (xi, L)]
    d.declare(x, *(q if q == w else q.but(meaning=f"{q.meaning} at the base") for q in sizes), L)
    d.require(Less(x, L, True), "{x} lies beyond the tip, at {L}.", "Choose a point on the fin.")
    parameter = tidy((h * perimeter / (k * area)).replace({xi: L}))
    surface = definite(Integral(perimeter, xi, ZERO, L))
    assert surface is not None
    return Shape(noun, xi, L, ZERO, area, perimeter, parameter, surface, pointed=True)
