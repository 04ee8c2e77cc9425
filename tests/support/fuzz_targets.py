"""The parsers that take a stranger's text, each with the pieces that its inputs are made from.

A target returns, or raises ProblemError; anything else is a finding. The property tests and fuzz/run.py share them.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from heatsteps.errors import ProblemError
from heatsteps.problem.numbers import read_number
from heatsteps.symbolic.parse.parser import parse_chain, parse_readings
from heatsteps.symbolic.print.latex import to_latex
from heatsteps.symbolic.units.reading import read_unit
from heatsteps.symbolic.units.unit import si

NAMES = ("T", "T_inf", "T_1", "x", "k", "h", "L", "m", "d", "Re", "eps", "q_gen", "a.T")
DIMENSIONS = (None, *(si(unit).dimension for unit in ("", "m", "K", "Pa", "W/(m K)", "W/(m2 K)", "Pa s")))
_NUMBERS = "0 1 2 9 10 25 100 300 999 1.5 .5 0,25 1e3 1e-260 1e260 e E . , 1/2 ½ ² ³ ⁻¹ ⁰ ₁ − – × · ٣ ① \u00a0 \t \n"


@dataclass(frozen=True)
class Target:
    read: Callable[[str], object]
    pieces: tuple[str, ...]

    def run(self, text: str) -> None:
        with suppress(ProblemError):
            self.read(text)


def _quantity(text: str) -> None:
    for mark in ("", ".", ","):
        with suppress(ProblemError):
            assert math.isfinite(read_number(text, mark)[0])
    unit_text = read_number(text, ".")[1]
    for dimension in DIMENSIONS:
        with suppress(ProblemError):
            unit = read_unit(unit_text, dimension)
            assert 0 < unit.factor < math.inf
            assert dimension in (None, unit.dimension)
            assert bool(unit.text) == bool(unit.latex)


def _maths(text: str) -> None:
    with suppress(ProblemError):
        for side in parse_chain(text, NAMES, ("T", "x")):
            assert str(side) and to_latex(side)
    for reading in parse_readings(text, NAMES, {"T": ("x", "t")}):
        assert all(side.children or str(side) for side in reading)  # a Laplacian can't be printed until it is expanded


def _pieces(*groups: str) -> tuple[str, ...]:
    return (" ", *(piece for group in (_NUMBERS, *groups) for piece in group.split(" ")))


TARGETS = {
    "quantity": Target(
        _quantity,
        _pieces(
            "+ - x * ^ ** / ( ) [ ] { } ' \" % ° º per of sq cu deg 10^ 10- ^12 ^-12 ^(1/2) ^0.5",
            "m mm cm km in ft s h hr K C F R °C °F W kW GW J kJ cal kcal Btu kg lb N Pa psi Hg H2O ton mol µ Ω м Вт",
        ),
    ),
    "plain": Target(
        _maths,
        _pieces(
            " ".join(NAMES),
            "+ - * / ^ ** = == ( ) [ ] { } ' _ pi oo ∞ ρ ∂ dT/dx d2T/dx2 [K] [°C] [W/mK] [km^12] ^300 ^-1 ^0 /0",
            "exp( ln( sqrt( tanh( atanh( erf( erfinv( besselj( besselk( I0( K_1( max( abs( ceil( gammainc( log10(",
            "diff( sum( integral( at( laplacian( T( T'( ,x ,x,2) ,x,0,1) ,n,1,oo) ,x,0)",
        ),
    ),
    "latex": Target(
        lambda text: _maths(f"${text}$"),
        _pieces(
            "T x k h L m d e n Re mL + - / ^ _ = ( ) [ ] { } } } | ' & $ ~ § ° ρ ∞ ^{ _{ ^2 _0 _1 dx dT {,} [K]",
            r"\frac \frac{ }{ \sqrt \sqrt[ \left( \right) \left. \right| \cdot \times \, \\ \{ \} \% \pi \infty",
            r"\tanh \ln \log \exp \int \int_0^L \sum \sum_{n=1}^\infty \partial \nabla \nabla^2 \Delta \dot \bar",
            r"\mathrm{ \text{ \operatorname{ \SI{ \circ \mu \varepsilon \prime \begin{ \input |_{x=0} \frac{d}{dx}",
        ),
    ),
}
