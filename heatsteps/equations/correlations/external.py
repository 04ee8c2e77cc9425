"""Forced convection over plates, cylinders, spheres and banks of tubes."""

from __future__ import annotations

from fractions import Fraction

from ..convection import (
    N_L,
    S_L,
    S_T,
    C_f,
    C_f_x,
    C_rows,
    Nu_x,
    Pe,
    Pr,
    Re,
    Re_crit,
    Re_x,
    delta,
    delta_t,
    viscosity_ratio,
    x,
)
from .record import (
    HALF,
    PRANDTL_FACTOR,
    QUARTER,
    THIRD,
    VISCOSITY_FACTOR,
    Band,
    Correlation,
    Reference,
    Source,
    Span,
    bands,
    interpolated,
    times,
    where,
)

FILM, STREAM, BULK = Reference.FILM, Reference.STREAM, Reference.BULK
_TWO_THIRDS = Fraction(2, 3)
_ANY_PRANDTL = (1 + (0.0468 / Pr) ** _TWO_THIRDS) ** QUARTER
_ANY_PRANDTL_FLUX = (1 + (0.0207 / Pr) ** _TWO_THIRDS) ** QUARTER
_MIXED = "formula for a plate that is laminar, then turbulent"
_MEAN_DIFFERENCE = "It is based on the mean temperature difference"
_WHITAKER = (0.4 * Re**HALF + 0.06 * Re**_TWO_THIRDS) * Pr**0.4 * VISCOSITY_FACTOR
_TURBULENT = (Span(Re, high=1e8), Span(Pr, 0.6, 60))

# fmt: off
PLATE = (
    Correlation(
        "pohlhausen", "laminar plate formula", 0.664 * Re**HALF * Pr**THIRD,
        (Span(Pr, 0.6),), FILM, Source("Pohlhausen", "1921"), where("plate", wall="temperature"),
    ),
    Correlation(
        "churchill-ozoe", "laminar plate formula for any Prandtl number", 0.6774 * Re**HALF * Pr**THIRD / _ANY_PRANDTL,
        (Span(Pe, 100),), FILM, Source("Churchill and Ozoe", "1973"), where("plate", wall="temperature"),
    ),
    Correlation(
        "plate-turbulent", "formula for a plate turbulent from its leading edge", 0.037 * Re**0.8 * Pr**THIRD,
        _TURBULENT, FILM, "Colburn's analogy", where("plate"),
    ),
    Correlation(
        "plate-mixed", _MIXED, (0.037 * Re**0.8 - 871) * Pr**THIRD,
        _TURBULENT, FILM, "Pohlhausen's result and Colburn's analogy",
        where("plate", wall="temperature", transition="usual"),
    ),
    Correlation(
        "plate-mixed", _MIXED, (0.664 * Re_crit**HALF + 0.037 * (Re**0.8 - Re_crit**0.8)) * Pr**THIRD,
        _TURBULENT, FILM, "Pohlhausen's result and Colburn's analogy",
        where("plate", wall="temperature", transition="given"),
    ),
    # Under a uniform flux it is the local difference of temperature that is averaged, and not the local coefficient.
    Correlation(
        "pohlhausen", "laminar plate formula for a uniform flux", 0.6795 * Re**HALF * Pr**THIRD,
        (Span(Pr, 0.6),), FILM, "Kays and Crawford", where("plate", wall="flux"), note=_MEAN_DIFFERENCE,
    ),
    Correlation(
        "churchill-ozoe", "laminar formula for a uniform flux and any Prandtl number",
        0.6956 * Re**HALF * Pr**THIRD / _ANY_PRANDTL_FLUX,
        (Span(Pe, 100),), FILM,
        Source("Churchill and Ozoe", "1973"), where("plate", wall="flux"), note=_MEAN_DIFFERENCE,
    ),
    Correlation(
        "plate-mixed", f"{_MIXED}, under a uniform flux",
        Re**2 * Pr**THIRD / (Re_crit ** Fraction(3, 2) / 0.6795 + (Re**1.2 - Re_crit**1.2) / 0.037),
        _TURBULENT, FILM, "Kays and Crawford", where("plate", wall="flux"), note=_MEAN_DIFFERENCE,
    ),
)

PLATE_LOCAL = (
    Correlation(
        "pohlhausen", "local laminar formula", 0.332 * Re_x**HALF * Pr**THIRD,
        (Span(Pr, 0.6),), FILM, Source("Pohlhausen", "1921"), where("plate", wall="temperature"), Nu_x,
    ),
    Correlation(
        "pohlhausen", "local laminar formula for a uniform flux", 0.453 * Re_x**HALF * Pr**THIRD,
        (Span(Pr, 0.6),), FILM, "Kays and Crawford", where("plate", wall="flux"), Nu_x,
    ),
    Correlation(
        "churchill-ozoe", "local laminar formula for any Prandtl number",
        0.3387 * Re_x**HALF * Pr**THIRD / _ANY_PRANDTL,
        (), FILM, Source("Churchill and Ozoe", "1973"), where("plate", wall="temperature"), Nu_x,
    ),
    Correlation(
        "churchill-ozoe", "local laminar formula for a uniform flux and any Prandtl number",
        0.4637 * Re_x**HALF * Pr**THIRD / _ANY_PRANDTL_FLUX,
        (), FILM, Source("Churchill and Ozoe", "1973"), where("plate", wall="flux"), Nu_x,
    ),
    Correlation(
        "plate-turbulent", "local turbulent formula", 0.0296 * Re_x**0.8 * Pr**THIRD,
        (Span(Re_x, high=1e8), Span(Pr, 0.6, 60)), FILM, "Colburn's analogy", where("plate", wall="temperature"), Nu_x,
    ),
    Correlation(
        "plate-turbulent", "local turbulent formula for a uniform flux", 0.0308 * Re_x**0.8 * Pr**THIRD,
        (Span(Re_x, high=1e8), Span(Pr, 0.6, 60)), FILM, "Kays and Crawford", where("plate", wall="flux"), Nu_x,
    ),
)

_BLASIUS = ((), FILM, Source("Blasius", "1908"), where("plate"))
_POWER_LAW = ((), FILM, "the one-seventh power law", where("plate"))
LAYER = (
    Correlation("laminar", "laminar thickness", 5 * x / Re_x**HALF, *_BLASIUS, delta),
    Correlation("turbulent", "turbulent thickness", 0.37 * x / Re_x**0.2, *_POWER_LAW, delta),
    Correlation(
        "laminar", "laminar ratio of thicknesses", delta / Pr**THIRD,
        (Span(Pr, 0.6),), FILM, Source("Pohlhausen", "1921"), where("plate"), delta_t,
    ),
    Correlation("turbulent", "equal thicknesses of a turbulent layer", delta, *_POWER_LAW, delta_t),
    Correlation("laminar", "local laminar friction", 0.664 / Re_x**HALF, *_BLASIUS, C_f_x),
    Correlation("turbulent", "local turbulent friction", 0.0592 / Re_x**0.2, *_POWER_LAW, C_f_x),
    Correlation("laminar", "mean laminar friction", 1.328 / Re**HALF, *_BLASIUS, C_f),
    Correlation("turbulent", "mean turbulent friction", 0.074 / Re**0.2, *_POWER_LAW, C_f),
    Correlation(
        "mixed", "mean friction of both layers", (1.328 * Re_crit**HALF + 0.074 * (Re**0.8 - Re_crit**0.8)) / Re,
        *_POWER_LAW, C_f,
    ),
)

_HILPERT = bands(
    Re, 0.989 * Re**0.33, 4, 0.911 * Re**0.385, 40, 0.683 * Re**0.466, 4000, 0.193 * Re**0.618, 4e4, 0.027 * Re**0.805
)
_ZUKAUSKAS = tuple(
    Band(flow.formula * fluid.formula * PRANDTL_FACTOR, (*flow.when, *fluid.when))
    for flow in bands(Re, 0.75 * Re**0.4, 40, 0.51 * Re**0.5, 1000, 0.26 * Re**0.6, 2e5, 0.076 * Re**0.7)
    for fluid in bands(Pr, Pr**0.37, 10, Pr**0.36, includes_bound=True)
)

BODIES = (
    Correlation(
        "churchill-bernstein", "Churchill–Bernstein correlation",
        0.3 + 0.62 * Re**HALF * Pr**THIRD / (1 + (0.4 / Pr) ** _TWO_THIRDS) ** QUARTER
        * (1 + (Re / 282000) ** Fraction(5, 8)) ** Fraction(4, 5),
        (Span(Pe, 0.2),), FILM, Source("Churchill and Bernstein", "1977"), where("cylinder"),
    ),
    Correlation(
        "hilpert", "Hilpert correlation", times(_HILPERT, Pr**THIRD),
        (Span(Re, 0.4, 4e5), Span(Pr, 0.7)), FILM, Source("Hilpert", "1933"), where("cylinder"),
    ),
    Correlation(
        "zukauskas", "Žukauskas correlation", _ZUKAUSKAS,
        (Span(Re, 1, 1e6), Span(Pr, 0.7, 500)), STREAM, Source("Žukauskas", "1972"), where("cylinder"),
    ),
    Correlation(
        "whitaker", "Whitaker correlation for a cylinder", _WHITAKER,
        (Span(Re, 1, 1e5), Span(Pr, 0.67, 300), Span(viscosity_ratio, 0.25, 5.2)),
        STREAM, Source("Whitaker", "1972"), where("cylinder"),
    ),
    Correlation(
        "whitaker", "Whitaker correlation", 2 + _WHITAKER,
        (Span(Re, 3.5, 7.6e4), Span(Pr, 0.71, 380), Span(viscosity_ratio, 1, 3.2)),
        STREAM, Source("Whitaker", "1972"), where("sphere"),
    ),
    Correlation(
        "ranz-marshall", "Ranz–Marshall correlation for a falling drop", 2 + 0.6 * Re**HALF * Pr**THIRD,
        (), STREAM, Source("Ranz and Marshall", "1952"), where("sphere"),
    ),
)

_PITCH = (S_T / S_L) ** 0.2
_ALIGNED = bands(Re, 0.9 * Re**0.4, 100, 0.52 * Re**0.5, 1000, 0.27 * Re**0.63, 2e5, 0.033 * Re**0.8)
_STAGGERED = bands(
    Re, 1.04 * Re**0.4, 500, 0.71 * Re**0.5, 1000, 0.35 * _PITCH * Re**0.6, 2e5, 0.031 * _PITCH * Re**0.8
)
_ROWS = {
    "aligned": {1: 0.7, 2: 0.8, 3: 0.86, 4: 0.9, 5: 0.92, 7: 0.95, 10: 0.97, 13: 0.98, 16: 0.99, 20: 1},
    "staggered": {1: 0.64, 2: 0.76, 3: 0.84, 4: 0.89, 5: 0.92, 7: 0.95, 10: 0.97, 13: 0.98, 16: 0.99, 20: 1},
}

BANKS = tuple(
    Correlation(
        "zukauskas", f"Žukauskas correlation for {arrangement} tubes", times(laws, Pr**0.36 * PRANDTL_FACTOR * C_rows),
        (Span(Re, 1, 2e6), Span(Pr, 0.7, 500)), BULK,
        Source("Žukauskas", "1972"), where("tube-bank", arrangement=arrangement),
    )
    for arrangement, laws in (("aligned", _ALIGNED), ("staggered", _STAGGERED))
)
ROW_FACTORS = tuple(
    Correlation(
        "rows", f"table for {arrangement} rows", interpolated(N_L, points),
        (Span(Re, 1000),), BULK, Source("Žukauskas", "1972"), where("tube-bank", arrangement=arrangement), C_rows,
    )
    for arrangement, points in _ROWS.items()
)
# fmt: on
