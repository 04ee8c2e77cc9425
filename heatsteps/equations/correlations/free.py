"""Free convection from bodies, and across gaps."""

from __future__ import annotations

from fractions import Fraction

from ...symbolic.tree.expression import ONE, Expr, call, wrap
from ..convection import Pr, Ra, Ra_gap, aspect
from .record import QUARTER, THIRD, Correlation, Reference, Source, Span, bands, times, where

FILM, WALLS = Reference.FILM, Reference.WALLS
ONSET = 1708  # the Rayleigh number at which a layer heated from below starts to move
_UPRIGHT = ("vertical-plate", "vertical-cylinder")


def _prandtl(constant: float, power: Fraction) -> Expr:
    return (1 + (constant / Pr) ** Fraction(9, 16)) ** power


def _churchill_chu(floor: float, constant: float) -> Expr:
    return (floor + 0.387 * Ra ** Fraction(1, 6) / _prandtl(constant, Fraction(8, 27))) ** 2


def _raithby_hollands(constant: float) -> Expr:
    return call("max", 1, constant * (Pr / (0.861 + Pr)) ** QUARTER * Ra_gap**QUARTER)


_MIKHEEV = bands(Ra, 0.5, 1e-3, 1.18 * Ra ** Fraction(1, 8), 500, 0.54 * Ra**QUARTER, 2e7, 0.135 * Ra**THIRD)
_MIKHEEV_RANGE = ((Span(Ra, high=1e13), Span(Pr, 0.7)), FILM, "Mikheev")

# fmt: off
BODIES = (
    Correlation(
        "churchill-chu", "Churchill–Chu correlation", _churchill_chu(0.825, 0.492),
        (Span(Ra, high=1e13),), FILM, Source("Churchill and Chu", "1975"), where(*_UPRIGHT),
    ),
    Correlation(
        "churchill-chu-laminar", "laminar Churchill–Chu correlation",
        0.68 + 0.67 * Ra**QUARTER / _prandtl(0.492, Fraction(4, 9)),
        (Span(Ra, high=1e9),), FILM, Source("Churchill and Chu", "1975"), where(*_UPRIGHT),
    ),
    Correlation(
        "mcadams", "McAdams correlation", bands(Ra, 0.59 * Ra**QUARTER, 1e9, 0.13 * Ra**THIRD, includes_bound=True),
        (Span(Ra, 1e4, 1e12),), FILM, Source("McAdams", "1954"), where(*_UPRIGHT),
    ),
    Correlation(
        "mcadams", "McAdams correlation for a hot face up or a cold face down",
        bands(Ra, 0.54 * Ra**QUARTER, 1e7, 0.15 * Ra**THIRD, includes_bound=True),
        (Span(Ra, 1e4, 1e11),), FILM, Source("McAdams", "1954"), where("horizontal-plate", plume="free"),
    ),
    Correlation(
        "mcadams", "McAdams correlation for a hot face down or a cold face up", 0.27 * Ra**QUARTER,
        (Span(Ra, 1e5, 1e10),), FILM, Source("McAdams", "1954"), where("horizontal-plate", plume="blocked"),
    ),
    Correlation(
        "churchill-chu", "Churchill–Chu correlation", _churchill_chu(0.6, 0.559),
        (Span(Ra, 1e-5, 1e12),), FILM, Source("Churchill and Chu", "1975"), where("horizontal-cylinder"),
    ),
    Correlation(
        "morgan", "Morgan correlation",
        bands(
            Ra, 0.675 * Ra**0.058, 0.01, 1.02 * Ra**0.148, 100, 0.85 * Ra**0.188, 1e4, 0.48 * Ra**0.25,
            1e7, 0.125 * Ra**0.333,
        ),
        (Span(Ra, 1e-10, 1e12),), FILM, Source("Morgan", "1975"), where("horizontal-cylinder"),
    ),
    Correlation(
        "mcadams", "McAdams correlation", bands(Ra, 0.53 * Ra**QUARTER, 1e9, 0.13 * Ra**THIRD, includes_bound=True),
        (Span(Ra, 1e4, 1e12),), FILM, Source("McAdams", "1954"), where("horizontal-cylinder"),
    ),
    Correlation(
        "churchill-chu", "Churchill correlation for a sphere",
        2 + 0.589 * Ra**QUARTER / _prandtl(0.469, Fraction(4, 9)),
        (Span(Ra, high=1e11), Span(Pr, 0.7)), FILM, Source("Churchill", "1983"), where("free-sphere"),
    ),
    Correlation(
        "mikheev", "Mikheev correlation", _MIKHEEV,
        *_MIKHEEV_RANGE, where(*_UPRIGHT, "horizontal-cylinder", "free-sphere"),
    ),
    Correlation(
        "mikheev", "Mikheev correlation, raised by 30 % for a hot face up or a cold face down",
        times(_MIKHEEV, wrap(1.3)), *_MIKHEEV_RANGE, where("horizontal-plate", plume="free"),
    ),
    Correlation(
        "mikheev", "Mikheev correlation, lowered by 30 % for a hot face down or a cold face up",
        times(_MIKHEEV, wrap(0.7)), *_MIKHEEV_RANGE, where("horizontal-plate", plume="blocked"),
    ),
)

_CATTON = Pr / (0.2 + Pr) * Ra
_CELLS = 1 + 1.44 * (1 - ONSET / Ra)

GAPS = (
    Correlation(
        "mikheev", "Mikheev correlation for a gap of any shape", call("max", 1, 0.18 * Ra**QUARTER),
        (Span(Ra, high=1e10),), WALLS, "Mikheev", where("gap"),
    ),
    Correlation(
        "conduction", "value for pure conduction", ONE,
        (), WALLS, "Fourier's law", where("gap"),
    ),
    Correlation(
        "catton", "Catton correlation for a vertical cavity",
        bands(aspect, call("max", 1, 0.18 * _CATTON**0.29), 2, call("max", 1, 0.22 * _CATTON**0.28 / aspect**QUARTER)),
        (Span(aspect, 1, 10), Span(Ra, high=1e10), Span(Pr, high=1e5)),
        WALLS, Source("Catton", "1978"), where("gap", enclosure="vertical"),
    ),
    Correlation(
        "macgregor-emery", "MacGregor–Emery correlation for a tall cavity",
        bands(
            Ra, call("max", 1, 0.42 * Ra**QUARTER * Pr**0.012 * aspect**-0.3), 1e7, 0.046 * Ra**THIRD,
            includes_bound=True,
        ),
        (Span(aspect, 10, 40), Span(Ra, 1e4, 1e9), Span(Pr, 1, 2e4)),
        WALLS, Source("MacGregor and Emery", "1969"), where("gap", enclosure="vertical"),
    ),
    Correlation(
        "hollands", "Hollands correlation for a layer of gas heated from below",
        bands(Ra, 1, ONSET, _CELLS, 5830, _CELLS + ((Ra / 5830) ** THIRD - 1)),
        (Span(Ra, high=1e8), Span(Pr, 0.5, 2)),
        WALLS, Source("Hollands and others", "1976"), where("gap", enclosure="horizontal"),
    ),
    Correlation(
        "globe-dropkin", "Globe–Dropkin correlation for a layer heated from below",
        call("max", 1, 0.069 * Ra**THIRD * Pr**0.074),
        (Span(Ra, 3e5, 7e9),), WALLS, Source("Globe and Dropkin", "1959"), where("gap", enclosure="horizontal"),
    ),
    Correlation(
        "raithby-hollands", "Raithby–Hollands correlation for concentric cylinders", _raithby_hollands(0.386),
        (Span(Ra_gap, high=1e7), Span(Pr, 0.7, 6000)),
        WALLS, Source("Raithby and Hollands", "1975"), where("gap", enclosure="cylinders"),
    ),
    Correlation(
        "raithby-hollands", "Raithby–Hollands correlation for concentric spheres", _raithby_hollands(0.74),
        (Span(Ra_gap, high=1e4), Span(Pr, 0.7, 4000)),
        WALLS, Source("Raithby and Hollands", "1975"), where("gap", enclosure="spheres"),
    ),
)
# fmt: on
