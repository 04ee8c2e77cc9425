"""The named dimensionless groups, and how to know one in a product of variables."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.unit import si

Powers = Mapping[str, Fraction | int]


@dataclass(frozen=True)
class Group:
    """`powers` are of kinds of variable, so that a diameter serves as well as a length."""

    name: str
    noun: str
    compares: str
    powers: Powers


GROUPS = (
    Group("Nu", "Nusselt number", "convection to conduction in the fluid", {"h": 1, "L": 1, "k": -1}),
    Group("Re", "Reynolds number", "inertia to friction", {"rho": 1, "u": 1, "L": 1, "mu": -1}),
    Group("Pr", "Prandtl number", "the diffusion of momentum to that of heat", {"mu": 1, "c": 1, "k": -1}),
    Group("Gr", "Grashof number", "buoyancy to friction", {"g": 1, "beta": 1, "dT": 1, "L": 3, "rho": 2, "mu": -2}),
    Group("Sh", "Sherwood number", "mass transfer to diffusion", {"h_m": 1, "L": 1, "D": -1}),
    Group("Sc", "Schmidt number", "the diffusion of momentum to that of mass", {"mu": 1, "rho": -1, "D": -1}),
    Group("Bi", "Biot number", "the solid's resistance to that of its surface", {"h": 1, "L": 1, "k_s": -1}),
    Group(
        "Fo", "Fourier number", "the time to that which conduction needs", {"k": 1, "t": 1, "rho": -1, "c": -1, "L": -2}
    ),
    Group("Eu", "Euler number", "pressure to inertia", {"dp": 1, "rho": -1, "u": -2}),
    Group("Fr", "Froude number", "gravity to inertia", {"g": 1, "L": 1, "u": -2}),
    Group("Pe", "Péclet number", "heat carried to heat conducted", {"rho": 1, "c": 1, "u": 1, "L": 1, "k": -1}),
    Group("St", "Stanton number", "convection to the stream's capacity", {"h": 1, "rho": -1, "c": -1, "u": -1}),
    Group("Ho", "homochronicity number", "the time to that which the stream needs to pass", {"u": 1, "t": 1, "L": -1}),
    Group("Ga", "Galileo number", "gravity to friction", {"g": 1, "L": 3, "rho": 2, "mu": -2}),
    Group(
        "Ra",
        "Rayleigh number",
        "buoyancy to diffusion",
        {"g": 1, "beta": 1, "dT": 1, "L": 3, "rho": 2, "c": 1, "mu": -1, "k": -1},
    ),
    Group("Ec", "Eckert number", "kinetic energy to enthalpy", {"u": 2, "c": -1, "dT": -1}),
    Group("Br", "Brinkman number", "the heat of friction to conduction", {"mu": 1, "u": 2, "k": -1, "dT": -1}),
    Group("Le", "Lewis number", "the diffusion of heat to that of mass", {"k": 1, "rho": -1, "c": -1, "D": -1}),
    Group("Ja", "Jakob number", "sensible to latent heat", {"c": 1, "dT": 1, "h_fg": -1}),
    Group("We", "Weber number", "inertia to surface tension", {"rho": 1, "u": 2, "L": 1, "tension": -1}),
    Group("Bo", "Bond number", "gravity to surface tension", {"rho": 1, "g": 1, "L": 2, "tension": -1}),
    Group("Sr", "Strouhal number", "the time of passage to the period", {"frequency": 1, "L": 1, "u": -1}),
    Group("Ne", "Newton number", "a force to inertia", {"force": 1, "rho": -1, "u": -2, "L": -2}),
)

# A variable's kind, by its unit and, where several share that, by its name. Some kinds are products of others.
_KINDS: tuple[tuple[str, str, Powers], ...] = (
    ("m/s", r"(h|k|beta)_?[mcD]", {"h_m": 1}),
    ("m2/s", r"D.*", {"D": 1}),
    ("m2/s", r"(alpha|a|kappa)(_.*)?", {"k": 1, "rho": -1, "c": -1}),
    ("W/(m K)", r".*_(s|solid|w|wall)", {"k_s": 1}),
    ("m2/s", "", {"mu": 1, "rho": -1}),
    ("kg/(m2 s)", "", {"rho": 1, "u": 1}),
    ("J/(m3 K)", "", {"rho": 1, "c": 1}),
    ("m/(s2 K)", "", {"g": 1, "beta": 1}),
    ("m/s2", r".*(beta|dT|theta).*", {"g": 1, "beta": 1, "dT": 1}),
    ("W/m2", "", {"h": 1, "dT": 1}),
    *((unit, "", {kind: 1}) for kind, unit in {
        "L": "m", "u": "m/s", "t": "s", "rho": "kg/m3", "mu": "Pa s", "k": "W/(m K)", "c": "J/(kg K)", "h": "W/(m2 K)",
        "g": "m/s2", "beta": "1/K", "dT": "K", "dp": "Pa", "h_fg": "J/kg", "tension": "N/m", "frequency": "1/s",
        "force": "N",
    }.items()),
)  # fmt: skip
_KNOWN = [(si(unit).dimension, re.compile(name or ".*"), powers) for unit, name, powers in _KINDS]
USUAL_DIMENSIONS = tuple(dict.fromkeys(dimension for dimension, _, _ in _KNOWN))


def _kind(variable: Quantity) -> Powers:
    found = (kind for unit, name, kind in _KNOWN if unit == variable.dimension and name.fullmatch(variable.name))
    return next(found, {f"?{variable.name}": 1})


def recognise(product: Mapping[Quantity, Fraction]) -> tuple[Group, Fraction] | None:
    """The named group of which a product is a power, and that power."""
    kinds = [_kind(variable) for variable in product]
    if any(kinds.count(kind) > 1 for kind in kinds):  # d/L would hide in it
        return None
    powers: dict[str, Fraction] = {}
    for kind, exponent in zip(kinds, product.values(), strict=True):
        for name, power in kind.items():
            powers[name] = powers.get(name, Fraction(0)) + power * exponent
    powers = {name: power for name, power in powers.items() if power}
    for group in (group for group in GROUPS if set(group.powers) == set(powers)):
        if len(ratios := {powers[name] / power for name, power in group.powers.items()}) == 1:
            return group, ratios.pop()
    return None
