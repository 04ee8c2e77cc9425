"""The quantities that many models share."""

from __future__ import annotations

from ..symbolic.tree.quantity import FRACTION, NON_NEGATIVE, REAL, Role, Tag, quantity, temperature

x = quantity("x", "distance", "m", 0.015, range=NON_NEGATIVE, role=Role.PROBE)
y = x.but(name="y", meaning="distance along y")
z = x.but(name="z", meaning="distance along z")
r = quantity("r", "radius", "m", 0.06, range=NON_NEGATIVE, role=Role.PROBE)
t = quantity("t", "time", "s", 60, range=NON_NEGATIVE, role=Role.PROBE)
theta = quantity("theta", "polar angle", "", 1.0, role=Role.PROBE)
phi = quantity("phi", "azimuth", "", 1.0, range=NON_NEGATIVE, role=Role.PROBE)

T = temperature("T", "temperature", 350)
T_inf = temperature("T_inf", "temperature of the fluid", 298.15, role=Role.END)
T_sur = temperature("T_sur", "temperature of the surroundings", 288.15, role=Role.END)

k = quantity("k", "thermal conductivity", "W/(m K)", 15, role=Role.PROPERTY)
h = quantity("h", "heat transfer coefficient", "W/(m2 K)", 50, role=Role.PROPERTY)
rho = quantity("rho", "density", "kg/m3", 7800, role=Role.PROPERTY)
c = quantity("c", "specific heat", "J/(kg K)", 460, role=Role.PROPERTY)
eps = quantity("eps", "emissivity", "", 0.8, range=FRACTION, role=Role.PROPERTY)
alpha = quantity("alpha", "thermal diffusivity", "m2/s", 4e-6)

Q = quantity("Q", "heat rate", "W", 100, range=REAL)
q = quantity("q", "heat flux", "W/m2", 1000, range=REAL)
q_l = quantity("q_l", "heat rate per length", "W/m", 500, range=REAL, symbol="q_{l}")
q_gen = quantity(
    "q_gen",
    "heat generated per volume",
    "W/m3",
    2e6,
    range=REAL,
    role=Role.PROPERTY,
    symbol=r"\dot{q}",
    tags=Tag.SOURCE,
)

Bi = quantity("Bi", "Biot number", "", 0.01, role=Role.GROUP)
Fo = quantity("Fo", "Fourier number", "", 1.0, range=NON_NEGATIVE, role=Role.GROUP)
