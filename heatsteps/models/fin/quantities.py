"""The quantities that every fin has."""

from ...equations import quantities as common
from ...modelling.quantities import REAL, Role, Tag, quantity, temperature

L = quantity("L", "length of the fin", "m", 0.05, role=Role.SIZE)
P = quantity("P", "perimeter", "m", 0.016, role=Role.GROUP)
A_c = quantity("A_c", "area of the cross-section", "m2", 2e-5, role=Role.GROUP)
A_f = quantity("A_f", "surface area of the fin", "m2", 8e-4)
k = common.k.but(typical=200)
h = common.h.but(typical=100)
m = quantity("m", "fin parameter", "1/m", 20, role=Role.GROUP)
T_b = temperature("T_b", "temperature of the base", 373.15, role=Role.END)
T_tip = temperature("T_tip", "temperature of the tip", 343.15)
theta_b = quantity("theta_b", "excess temperature of the base", "K", 75, range=REAL, role=Role.GROUP)
Q = common.Q.but(meaning="heat rate into the base", typical=5)
Q_tip = quantity("Q_tip", "heat rate out through the tip", "W", 0.1, range=REAL)
theta_tip = quantity("theta_tip", "excess temperature of the tip", "K", 45, range=REAL, role=Role.GROUP)
h_tip = quantity("h_tip", "heat transfer coefficient at the tip", "W/(m2 K)", 100, role=Role.PROPERTY)
x = common.x.but(meaning="distance from the base")
N = quantity("N", "number of fins", "", 10, role=Role.SIZE, tags=Tag.NUMBER_OF)
A_base = quantity("A_base", "area of the base before finning", "m2", 0.01, role=Role.SIZE)
eta = quantity("eta", "fin efficiency", "", 0.75)
