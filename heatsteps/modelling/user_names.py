"""Names that the user brings: each gets its dimension from its unit, or from the equations that it stands in."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from types import MappingProxyType

from ..equations.constants import UNIVERSAL
from ..errors import ProblemError
from ..symbolic.algebra.dimensional_analysis import Analysis, Unsound
from ..symbolic.tree.expression import Expr
from ..symbolic.tree.quantity import NON_NEGATIVE, POSITIVE, REAL, Quantity, Range, Role
from ..symbolic.tree.symbols import GREEK
from ..symbolic.units.dimension import LENGTH, TEMPERATURE, Dimension
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import ICE_POINT, si, usual_unit

Requirement = tuple[Expr, Dimension | None, str]  # an equation or formula, the dimension it must have, its key
_WORDS = re.compile(r"[a-z]{3,}(_[a-z]{2,})+")
Readings = Mapping[str, tuple[float | None, str]]
NEVER_NEGATIVE: dict[Dimension | None, str] = {
    si(unit).dimension: words
    for unit, words in {
        "m": "a length",
        "m2": "an area",
        "m3": "a volume",
        "kg": "a mass",
        "kg/m3": "a density",
        "m2/s": "a diffusivity",
        "W/(m K)": "a conductivity",
        "W/(m2 K)": "a heat transfer coefficient",
        "J/(kg K)": "a specific heat",
        "K/W": "a resistance",
        "m2 K/W": "a resistance",
    }.items()
}


@dataclass(frozen=True)
class Description:
    """What the user says of a name of their own."""

    meaning: str = ""
    unit: str | None = None
    range: Range | None = None

    def of(self, quantity: Quantity) -> Quantity:
        span = self.range or quantity.range
        typical = quantity.typical if quantity.typical in span else abs(quantity.typical)
        return quantity.but(meaning=self.meaning, range=span, typical=typical)


def description(described: Mapping[str, Description], name: str) -> Description:
    """One without a part's name serves for all parts."""
    return described.get(name) or described.get(name.rpartition(".")[2]) or Description()


def _symbol(name: str) -> str:
    """`boil_off` is two words, and not a letter with a subscript."""
    words = name.split("_")
    is_phrase = _WORDS.fullmatch(name) and {*GREEK, "eps", "dot", "inf"}.isdisjoint(words)
    return rf"\mathrm{{{'{-}'.join(words)}}}" if is_phrase else ""


def _analysis(requirements: Sequence[Requirement], units: Mapping[str, Dimension]) -> Analysis:
    analysis = Analysis()
    for name, dimension in units.items():
        analysis.require(Quantity(name), dimension)
    for expr, wanted, key in requirements:
        try:
            analysis.require(expr, wanted)
        except Unsound as fault:
            remedy = "Check the units of its names, and give each number its unit in square brackets: 600 [K]."
            raise ProblemError(f"{expr} is dimensionally unsound: {fault}.", remedy, key=key) from None
    return analysis


def _dimensions(requirements: Sequence[Requirement], typed: Mapping[str, str]) -> Analysis:
    """A unit such as mK is read the likeliest way, unless only another way makes the equations sound."""
    units = {}
    for name, text in typed.items():
        try:
            units[name] = read_unit(text).dimension
        except ProblemError as fault:
            raise fault.at(name) from None
    try:
        return _analysis(requirements, units)
    except ProblemError as unsound:
        for name, text in typed.items():
            try:
                analysis = _analysis(requirements, {other: unit for other, unit in units.items() if other != name})
                read_unit(text, analysis.dimension(Quantity(name)))
            except ProblemError:
                continue
            return analysis
        raise unsound from None


def own_quantities(
    names: Sequence[str],
    requirements: Sequence[Requirement],
    readings: Readings,
    positive: bool = False,
    ice_point: float = ICE_POINT,
    described: Mapping[str, Description] = MappingProxyType({}),
) -> dict[str, Quantity]:
    """The quantity for each of `names`, which stand in `requirements` as bare quantities.

    With `positive`, a name is positive unless it begins with T, theta or q.
    """
    units = {name: readings[name][1] for name in names if name in readings}
    units |= {name: said for name in names if (said := description(described, name).unit) is not None}
    analysis = _dimensions(requirements, units)
    found = {}
    for index, name in enumerate(names):
        dimension, local = analysis.dimension(Quantity(name)), name.rpartition(".")[2]
        absolute = dimension == TEMPERATURE and local.startswith("T")
        typical = (350.0 if absolute else 0.1 if dimension == LENGTH else 1.0) * (1 + 0.3 * (index * 0.618 % 1))
        number, text = readings.get(name, (None, ""))
        if number is not None:
            unit = read_unit(text, dimension)
            typical = number * unit.factor + (unit.zero(ice_point) if absolute else 0) or typical
        signed = not positive or local.startswith(("T", "theta", "q"))
        span = NON_NEGATIVE if absolute else REAL if signed else POSITIVE
        unit_ = None if dimension is None else usual_unit(dimension)
        quantity = Quantity(name, "", unit_, typical, span, Role.OWN, _symbol(local), absolute)
        found[name] = description(described, name).of(quantity)
    return found


def universal_constants(readings: Readings) -> dict[str, Quantity]:
    """sigma, g and R_u, less any whose name the user has given to a quantity of another dimension."""
    found = {}
    for name, constant in UNIVERSAL.items():
        with suppress(ProblemError):
            if name in readings:
                read_unit(readings[name][1], constant.dimension)
            found[name] = constant
    return found


def with_names(expr: Expr, known: Mapping[str, Quantity]) -> Expr:
    """Put the known quantities in place of the parser's bare names."""
    return expr.replace({bare: known[bare.name] for bare in expr.quantities if bare.name in known})
