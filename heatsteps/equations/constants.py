"""The constants that every problem knows."""

from __future__ import annotations

from ..symbolic.tree.quantity import Role, quantity

sigma = quantity("sigma", "Stefan-Boltzmann constant", "W/(m2 K4)", 5.670374419e-8, role=Role.CONSTANT)
g = quantity("g", "acceleration of gravity", "m/s2", 9.80665, role=Role.CONSTANT)
R_u = quantity("R_u", "universal gas constant", "J/(mol K)", 8.314462618, role=Role.CONSTANT)

UNIVERSAL = {constant.name: constant for constant in (sigma, g, R_u)}
VALUES = {
    "codata": {name: constant.typical for name, constant in UNIVERSAL.items()},
    "textbook": {"sigma": 5.67e-8, "g": 9.81, "R_u": R_u.typical},
}
ICE_POINTS = {"codata": 273.15, "textbook": 273.0}
