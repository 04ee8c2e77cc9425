"""The quantities of diffusion. The typical values are those of water vapour in air."""

from ...equations import quantities as common
from ...modelling.quantities import NON_NEGATIVE, REAL, Role, Tag, quantity

D = quantity("D", "diffusion coefficient", "m2/s", 2.6e-5, role=Role.PROPERTY)
M = quantity("M", "molar mass", "kg/mol", 0.018, role=Role.PROPERTY)
T = common.T.but(typical=298.15, role=Role.END)
L = quantity("L", "length of the path", "m", 0.15, role=Role.SIZE)
A = quantity("A", "area across the path", "m2", 2e-4, role=Role.SIZE)
diameter = quantity("d", "diameter", "m", 0.016, tags=Tag.DIAMETER)
x = common.x.but(meaning="distance from end 1", typical=0.05)

p = quantity("p", "total pressure", "Pa", 101325, role=Role.END)
p_1 = quantity("p_1", "partial pressure at end 1", "Pa", 3170, range=NON_NEGATIVE, role=Role.END)
p_2 = p_1.but(name="p_2", meaning="partial pressure at end 2", typical=1000)
p_x = quantity("p_x", "partial pressure along the path", "Pa", 2400, range=NON_NEGATIVE, of=(x,))

m_dot = quantity("m_dot", "mass flow", "kg/s", 5e-10, range=REAL)
N_dot = quantity("N_dot", "molar flow", "mol/s", 3e-8, range=REAL)
