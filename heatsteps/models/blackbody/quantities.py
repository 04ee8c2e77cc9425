"""The quantities of an emitting surface."""

from ...equations import quantities as common
from ...modelling.quantities import NON_NEGATIVE, Range, Role, quantity, temperature

SHARE = Range(0, 1)
COMPUTED_SHARE = Range(0, 1 + 1e-8)  # by quadrature

T = temperature("T", "temperature of the surface", 1000, role=Role.END)
eps = common.eps
A = quantity("A", "area of the surface", "m2", 0.5, role=Role.SIZE)
E_b = quantity("E_b", "emissive power of a black surface", "W/m2", 5.67e4, range=NON_NEGATIVE)
E = quantity("E", "emissive power", "W/m2", 4.5e4, range=NON_NEGATIVE)
Q = quantity("Q", "heat rate emitted", "W", 2e4, range=NON_NEGATIVE)
intensity = quantity("intensity", "intensity, per steradian", "W/m2", 1.4e4, range=NON_NEGATIVE, symbol="I")

wavelength = quantity("lambda", "wavelength", "m", 2e-6, role=Role.SIZE)
E_b_lambda = quantity("E_b_lambda", "spectral emissive power of a black surface", "W/m3", 9e9, range=NON_NEGATIVE)
E_lambda = quantity("E_lambda", "spectral emissive power", "W/m3", 7e9, range=NON_NEGATIVE)
lambda_max = quantity("lambda_max", "wavelength of the peak", "m", 2.9e-6)
E_lambda_max = quantity("E_lambda_max", "spectral emissive power at the peak", "W/m3", 1e10)
xi = quantity("xi", "reduced frequency", "", 5, role=Role.GROUP)
xi_max = quantity("xi_max", "reduced frequency at the peak", "", 5, role=Role.GROUP)

lambda_1 = quantity("lambda_1", "shortest wavelength of the band", "m", 2e-6, range=NON_NEGATIVE, role=Role.SIZE)
lambda_2 = quantity("lambda_2", "longest wavelength of the band", "m", 5e-6, role=Role.SIZE)
F_band = quantity("F_band", "fraction emitted in the band", "", 0.5, range=COMPUTED_SHARE)
E_band = quantity("E_band", "emissive power in the band", "W/m2", 2e4, range=NON_NEGATIVE)

G = quantity("G", "irradiation", "W/m2", 1000, range=NON_NEGATIVE, role=Role.END)
absorptivity = quantity("absorptivity", "absorptivity", "", 0.8, range=SHARE, symbol=r"\alpha")
reflectivity = quantity("reflectivity", "reflectivity", "", 0.15, range=SHARE, symbol=r"\rho")
transmissivity = quantity("transmissivity", "transmissivity", "", 0.05, range=SHARE, symbol=r"\tau")
G_abs = quantity("G_abs", "irradiation absorbed", "W/m2", 800, range=NON_NEGATIVE)
G_ref = quantity("G_ref", "irradiation reflected", "W/m2", 150, range=NON_NEGATIVE)
G_tr = quantity("G_tr", "irradiation transmitted", "W/m2", 50, range=NON_NEGATIVE)
J = quantity("J", "radiosity", "W/m2", 4.5e4, range=NON_NEGATIVE)
