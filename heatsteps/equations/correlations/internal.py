"""Forced convection and friction in tubes and ducts."""

from __future__ import annotations

from fractions import Fraction

from ...symbolic.tree.expression import call, wrap
from ..convection import (
    Gz,
    L_h,
    L_t,
    Nu_fd,
    Pe,
    Pr,
    Re,
    aspect,
    diameter,
    eps_L,
    f,
    f_Re,
    n_Pr,
    slenderness,
    viscosity_ratio,
)
from .record import (
    HALF,
    PRANDTL_FACTOR,
    SIEDER_TATE_FACTOR,
    THIRD,
    Correlation,
    Reference,
    Source,
    Span,
    interpolated,
    where,
)

BULK = Reference.BULK
LAMINAR_LIMIT, FULLY_TURBULENT = 2300, 1e4
_TWO_THIRDS = Fraction(2, 3)
_LAMINAR, _TURBULENT, _LONG = Span(Re, high=LAMINAR_LIMIT), Span(Re, FULLY_TURBULENT), Span(slenderness, 10)
_ISOTHERMAL, _ROUND, _TABULATED = ("temperature", "convection"), ("circle", "any"), ("rectangle", "annulus")

# fmt: off
TUBE = (
    Correlation(
        "laminar", "fully developed value for a wall at one temperature", wrap(3.66),
        (_LAMINAR, Span(Gz, high=20)), BULK, "Graetz and Nusselt", where("tube", wall=_ISOTHERMAL, section=_ROUND),
    ),
    Correlation(
        "laminar", "fully developed value for a uniform flux", wrap(Fraction(48, 11)),
        (_LAMINAR, Span(Gz, high=20)), BULK, "the exact solution", where("tube", wall="flux", section=_ROUND),
    ),
    Correlation(
        "laminar", "fully developed value for this section", Nu_fd,
        (_LAMINAR, Span(Gz, high=20)), BULK, "Kays and Crawford", where("tube", section=_TABULATED),
    ),
    Correlation(
        "hausen", "Hausen correlation for the thermal entry", 3.66 + 0.0668 * Gz / (1 + 0.04 * Gz**_TWO_THIRDS),
        (_LAMINAR,), BULK, Source("Hausen", "1943"), where("tube", wall=_ISOTHERMAL),
    ),
    Correlation(
        "sieder-tate-laminar", "laminar Sieder–Tate correlation", 1.86 * Gz**THIRD * SIEDER_TATE_FACTOR,
        (_LAMINAR, Span(Pr, 0.6, 16700), Span(Gz, 8), Span(viscosity_ratio, 0.0044, 9.75)),
        BULK, Source("Sieder and Tate", "1936"), where("tube", wall=_ISOTHERMAL),
    ),
    Correlation(
        "dittus-boelter", "Dittus–Boelter correlation", 0.023 * Re**0.8 * Pr**n_Pr,
        (_TURBULENT, Span(Pr, 0.6, 160), _LONG), BULK, Source("Dittus and Boelter", "1930, as revised"), where("tube"),
        note="The exponent n is 0.4 for a fluid that is heated, and 0.3 for one that is cooled",
    ),
    Correlation(
        "colburn", "Colburn correlation", 0.023 * Re**0.8 * Pr**THIRD,
        (Span(Re, 1e4, 1e5), Span(Pr, 0.5, 3), _LONG), BULK, Source("Colburn", "1933"), where("tube"),
    ),
    Correlation(
        "sieder-tate", "Sieder–Tate correlation", 0.027 * Re**0.8 * Pr**THIRD * SIEDER_TATE_FACTOR,
        (_TURBULENT, Span(Pr, 0.7, 16700), _LONG), BULK, Source("Sieder and Tate", "1936"), where("tube"),
    ),
    Correlation(
        "gnielinski", "Gnielinski correlation",
        f / 8 * (Re - 1000) * Pr / (1 + 12.7 * (f / 8) ** HALF * (Pr**_TWO_THIRDS - 1)),
        (Span(Re, 3000, 5e6), Span(Pr, 0.5, 2000), _LONG), BULK, Source("Gnielinski", "1976"), where("tube"),
    ),
    Correlation(
        "mikheev", "Mikheev correlation", 0.021 * Re**0.8 * Pr**0.43 * PRANDTL_FACTOR,
        (Span(Re, 1e4, 5e6), Span(Pr, 0.6, 2500), Span(slenderness, 50)), BULK, "Mikheev", where("tube"),
    ),
    Correlation(
        "liquid-metal", "Seban–Shimazaki correlation for liquid metals", 5 + 0.025 * Pe**0.8,
        (Span(Pe, 100), Span(Pr, high=0.1)), BULK,
        Source("Seban and Shimazaki", "1951"), where("tube", wall=_ISOTHERMAL),
    ),
    Correlation(
        "liquid-metal", "Skupinski correlation for liquid metals", 4.82 + 0.0185 * Pe**0.827,
        (Span(Re, 3600, 9.05e5), Span(Pe, 100, 1e4), Span(Pr, high=0.1)),
        BULK, Source("Skupinski, Tortel and Vautrey", "1965"), where("tube", wall="flux"),
    ),
)

FRICTION = (
    Correlation(
        "laminar", "friction law of laminar flow", 64 / Re,
        (_LAMINAR,), BULK, "Hagen and Poiseuille", where("tube", section=("circle", "any", "annulus")), f,
    ),
    Correlation(
        "laminar", "friction law of laminar flow", f_Re / Re,
        (_LAMINAR,), BULK, "Kays and Crawford", where("tube", section="rectangle"), f,
    ),
    Correlation(
        "petukhov", "friction law of a smooth tube", (0.79 * call("ln", Re) - 1.64) ** -2,
        (Span(Re, 3000, 5e6),), BULK, Source("Petukhov", "1970"), where("tube"), f,
    ),
)

_ENTRY = ((), BULK, "Kays and Crawford", where("tube"))
ENTRY_LENGTHS = (
    Correlation("laminar", "laminar estimate", 0.05 * Re * diameter, *_ENTRY, L_h),
    Correlation("turbulent", "turbulent estimate", 10 * diameter, *_ENTRY, L_h),
    Correlation("laminar", "laminar estimate", 0.05 * Re * Pr * diameter, *_ENTRY, L_t),
    Correlation("turbulent", "turbulent estimate", 10 * diameter, *_ENTRY, L_t),
)

_SIDES = (1, 1.43, 2, 3, 4, 8)
TABLES = (
    Correlation(
        "duct", "table for a rectangular duct at one temperature",
        interpolated(aspect, dict(zip(_SIDES, (2.98, 3.08, 3.39, 3.96, 4.44, 5.6), strict=True))),
        (Span(aspect, 1, 8),), BULK, "Kays and Crawford", where("tube", section="rectangle", wall=_ISOTHERMAL), Nu_fd,
    ),
    Correlation(
        "duct", "table for a rectangular duct under a uniform flux",
        interpolated(aspect, dict(zip(_SIDES, (3.61, 3.73, 4.12, 4.79, 5.33, 6.49), strict=True))),
        (Span(aspect, 1, 8),), BULK, "Kays and Crawford", where("tube", section="rectangle", wall="flux"), Nu_fd,
    ),
    Correlation(
        "duct", "table for an annulus whose inner wall is at one temperature",
        interpolated(aspect, {0.05: 17.46, 0.1: 11.56, 0.25: 7.37, 0.5: 5.74, 1: 4.86}),
        (Span(aspect, 0.05, 1),), BULK, "Kays and Perkins", where("tube", section="annulus"), Nu_fd,
    ),
    Correlation(
        "duct-friction", "table for a rectangular duct",
        interpolated(aspect, dict(zip(_SIDES, (57, 59, 62, 69, 73, 82), strict=True))),
        (Span(aspect, 1, 8),), BULK, "Kays and Crawford", where("tube", section="rectangle"), f_Re,
    ),
    Correlation(
        "entry", "table of the laminar entry factor",
        interpolated(slenderness, {1: 1.9, 2: 1.7, 5: 1.44, 10: 1.28, 15: 1.18, 20: 1.13, 30: 1.05, 40: 1.02, 50: 1}),
        (Span(slenderness, 1),), BULK, "Mikheev", where("tube", correlation="given"), eps_L,
    ),
)
# fmt: on
