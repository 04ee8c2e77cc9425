"""The quantities of a transient. The typical values are those of steel quenched in oil."""

from ...equations import quantities as common
from ...modelling.quantities import NON_NEGATIVE, REAL, Range, Role, Tag, quantity, temperature

t = common.t.but(typical=180)
h = common.h.but(typical=300)
T = common.T.but(typical=480)
T_i = temperature("T_i", "initial temperature", 573.15, role=Role.END)
T_0 = temperature("T_0", "temperature of the centre", 520)
T_s = temperature("T_s", "temperature of the surface", 373.15, tags=Tag.SURFACE)
q = common.q.but(typical=2e4)
q_s = quantity("q_s", "heat flux into the surface", "W/m2", 2e4, range=REAL)
energy = quantity("energy", "heat taken in by time t, per surface area", "J/m2", 4e6, range=REAL, symbol="E")
energy_ratio = quantity(
    "energy_ratio", "fraction of the possible heat exchanged", "", 0.3, range=REAL, symbol=r"\varphi"
)
energy_l = quantity("energy_l", "heat taken in by time t, per length", "J/m", 1e6, range=REAL, symbol="E_{l}")
energy_total = quantity("energy_total", "heat taken in by time t", "J", 1e5, range=REAL, symbol=r"E_{\mathrm{tot}}")
A_s = quantity("A_s", "exposed surface area", "m2", 0.03)
length = quantity("length", "length", "m", 0.5, role=Role.SIZE, symbol=r"\ell")

L = quantity("L", "half-thickness", "m", 0.05, role=Role.SIZE, tags=Tag.THICKNESS)
r_0 = quantity("r_0", "radius", "m", 0.05, role=Role.SIZE, tags=Tag.RADIUS)
diameter = quantity("d", "diameter", "m", 0.1, tags=Tag.DIAMETER)

theta = quantity("theta", "dimensionless temperature", "", 0.6, range=REAL)
xi = quantity("xi", "dimensionless position", "", 0.4, range=NON_NEGATIVE, role=Role.GROUP)
Fo = common.Fo.but(typical=0.3)
Bi = common.Bi.but(typical=1.3, range=Range(1e-8))  # below it, rounding swamps a sphere's eigencondition
zeta = quantity("zeta", "eigenvalue", "", 1.0, role=Role.GROUP)
