"""Problem files as people type and paste them, each with its answers, worked by hand, or words of its refusal."""

from math import erf, exp, log, pi, sqrt

BTU, FT, S = 1055.05585262, 0.3048, 5.670374419e-8
ANSWERED, REFUSED = [], []


def gives(text, *answers, note=""):
    ANSWERED.append((text, answers, note))


def refused(text, words):
    REFUSED.append((text, words))


# fmt: off
gives("""
model = "conduction"
[given]
L = "8 in."
k = "0.42 Btu/h·ft·°F"
T1 = "62°F"
T2 = "25°F"
A = "15 ft × 20 ft"
[find]
Q = "Btu/h"
""", 0.42 * 300 * 37 / (8 / 12))
gives("""
model = "conduction"
[given]
L = "0.2 m"
k = "0.8 W/m ⋅ °C"
T_1 = "14 ∘C"
T_2 = "6 ∘C"
A = "4 m x 6 m"
[find]
Q = "kW"
""", 0.8 * 24 * 8 / 0.2 / 1000)
gives("""
model = "conduction"
[given]
L = "25 cm"
k = "0.6 kcal/hr.m.°C"
T_1 = "1,200 °C"
T_2 = "60 °C"
[find]
q = "kcal/hr.m2"
""", 0.6 * 1140 / 0.25)
refused("""
model = "conduction"
[given]
L = "250 mm"
k = "1 W/mK"
T_1 = "1,200 °C"
T_2 = "60 °C"
[find]
q = "W/m2"
""", 'ambiguous')
refused("""
model = "conduction"
[given]
L = "0.25 m"
k = "1.4 W/m  K"
ΔT = "20 K"
[find]
"q''" = "W/m2"
""", 'Did you mean q?')
gives("""
model = "conduction"
[given]
L = 0.25 m   # wall
k = 1.4 W/(m·K);
ΔT = 20 K,
[find]
q = W/m²
""", 112)
gives("""
Model = Conduction
Geometry = Cylindrical
[Given]
r1 = 5 cm
r2 = 10 cm
k = 70 W/mK
T1 = 300 C
T2 = 100 C
[Find]
q_l = kW/m
""", 2 * pi * 70 * 200 / log(2) / 1000.0)
refused("""
model: conduction
given:
  L: 0.25 m
  k: 1.4 W/mK
""", 'colon')
refused("""
model = "conduction"
[givens]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
""", 'Did you mean given')
refused("""
model = "conduction"
L = "1 m"
k = "2 W/mK"
dT = "5 K"
find = ["q"]
""", '[given]')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
q = "?"
""", 'find')
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q = "?"
""", 10)
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q
""", 'name alone')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q =
""", 'no value')
refused("""
model = "conduction"
[given]
L = "1 m"
K = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
""", 'Did you mean k')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
Q = "W/m2"
""", 'mean q')
refused("""
model = "conduction"
[given]
δ = "250 mm"
λ = "0,7 Вт/(м·°С)"
t1 = "20 °С"
t2 = "-30 °С"
[find]
q = "Вт/м2"
""", 'mean k')
gives("""
model = "conduction"
notation = "mikheev"
[given]
L = "250 мм"
k = "0,7 Вт/(м·°С)"
T_1 = "20 °С"
T_2 = "– 30 °С"
[find]
q = "Вт/м2"
""", 140)
refused("""
model = "conduction"
[given]
thickness = "250 mm"
conductivity = "0.7 W/mK"
area = "2 m2"
dT = "5 K"
[find]
Q = "W"
""", 'mean L')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
geometry = "plane"
[find]
q = "W/m2"
""", 'option')
gives("""
model = "conduction"
layers = "3"
inner = "Convection"
outer = "convective"
[given]
L1 = "4 mm"
L2 = "10 mm"
L3 = "4 mm"
k1 = "0.78 W/m·K"
k2 = "0.026 W/m·K"
k3 = "0.78 W/m·K"
h_in = "10 W/m2·K"
h_out = "40 W/m2·K"
"T∞,in" = "20°C"
T∞_out = "−10°C"
A = "1.2 m2"
[find]
Q = "W"
""", 1.2 * 30 / (0.1 + 0.025 + 0.008 / 0.78 + 0.01 / 0.026))
gives("""
model = "conduction"
layers = 2
[given]
L_1 = "4 1/2 in"
L_2 = '9"'
k_1 = "0.08 Btu/(hr)(ft2)(°F/ft)"
k_2 = "0.8 Btu/ft·h·°F"
T_1 = "1400°F"
T_3 = "170°F"
[find]
q = "Btu/(hr)(ft2)"
""", 1230 / (0.375 / 0.08 + 0.75 / 0.8))
gives("""
model = "conduction"
[given]
L = "1 in"
k = "0.25 Btu-in/hr-ft²-°F"
dT = "50 F°"
[find]
R_area = "h·ft2·°F/Btu"
q = "Btu/h/sq ft"
""", 4, 12.5)
refused("""
model = "conduction"
[given]
R_area = "R-19"
dT = "50 °F"
[find]
q = "Btu/h ft2"
""", 'R-19')
gives("""
model = "conduction"
[given]
L = "2-cm"
k = "15-W/mK"
dT = "10-K"
[find]
q = "W/m2"
""", 7500)
refused("""
model = "conduction"
[given]
L = "2 cm thick"
k = "k = 15 W/mK"
dT = "10 K."
[find]
q = "W/m2"
""", 'thick')
refused("""
model = "conduction"
[given]
L = "1O mm"
k = "l5 W/mK"
dT = "10 K"
[find]
q = "W/m2"
""", '2 faults')
gives("""
model = "conduction"
geometry = "cylinder"
inner = "center"
generation = [1]
outer = "convection"
[given]
d_2 = "3 mm"
k = "19 W/m °C"
q_gen = "5.602 × 108 W/m3"
h_out = "4 kW/m2 °C"
T_inf_out = "110 °C"
[find]
T_max = "°C"
""", 110 + 560200000.0 * 0.0015 / 8000 + 560200000.0 * 0.0015 ** 2 / 76)
refused("""
model = "conduction"
inner = "insulated"
generation = true
[given]
L = "5 cm"
k = "25 W/mK"
q_gen = "106 W/m3"
T_2 = "100 °C"
[find]
T_max = "°C"
""", 'generation = [1]')
refused("""
model = "conduction"
inner = "insulated"
generation = 1
[given]
L = "5 cm"
k = "25 W/mK"
q̇ = "1.5 3 106 W/m3"
T_2 = "100 °C"
[find]
T_max = "°C"
""", 'Did you mean q_gen')
refused("""
model = "conduction"
[given]
L = "5 cm"
k = "25 W/m # K"
T_1 = "1508C"
T_2 = "1008C"
[find]
q = "W/m2"
""", 'lost in copying')
refused("""
model = "conduction"
[given]
L = "5 cm"
k = "25 W/m?K"
T_1 = "150\ufffdC"
T_2 = "100\uf0b0C"
[find]
q = "W/m2"
""", 'lost in copying')
gives("""
model = "conduction"
[given]
L = "500 \uf06dm"
k = "25 W/m\uf0d7K"
T_1 = "1.5 \uf0b4 10^2 \uf0b0C"
T_2 = "\uf02d10\uf0b0C"
[find]
q = "W/m2"
""", 25 * 160 / 0.0005)
gives("""
model = "conduction"
[given]
L = "$5\\,\\mathrm{cm}$"
k = '\\SI{25}{W/(m.K)}'
T_1 = '150^\\circ C'
T_2 = '$100\\ ^{\\circ}\\text{C}$'
[find]
q = "W/m^{2}"
""", 25000)
gives("""
model = "conduction"
[given]
L = "5 cm"
k = "25 W/m K"
T_1 = "1000 0C"
T_2 = "100 0 C"
[find]
q = "W/m 2"
""", 450000)
refused("""
model = "conduction"
[given]
L = "5 cm"
k = "25 W/m0C"
T_1 = "3000C"
T_2 = "300C"
[find]
q = "W/m2"
""", '0C')
refused("""
model = "conduction"
[given]
L = "5 cm"
k = "25 J/s.m.K"
T_1 = "423 K (150°C)"
T_2 = "373 K"
[find]
q = "kJ/(h·m²)"
""", 'more than one number')
refused("""
model = "conduction"
[given]
L = "2*25 mm"
k = "25 W/mK"
T_1 = "150 + 273 K"
T_2 = "373 K"
[find]
q = "W/m2"
""", 'more than one number')
refused("""
model = "conduction"
[given]
L = "5 cm"
k = "25 W/mK"
T_1 = "150°"
T_2 = 100
[find]
q = "W/m2"
""", '°C')
refused("""
model = "conduction"
[given]
L = "−5 cm"
k = "0 W/mK"
T_1 = "-300 °C"
T_2 = "-10 K"
[find]
q = "W/m2"
""", '4 faults')
gives("""
model = "conduction"
[given]
L = "5 cm"
k = "0.0022 cal/s cm °C"
dT = "10 deg C"
[find]
q = "cal/cm2 s"
""", 0.0044)
refused("""
model = "fin"
section = "circular"
tip = "adiabatic"
[given]
D = "5 mm"
L = "10 cm"
k = "398 W/m K"
h = "100 W/m2 K"
Tb = "100°C"
T∞ = "25°C"
[find]
Q = "W"
η = "%"
""", 'Did you mean T_b')
refused("""
model = "fin"
section = "circle"
tip = "infinitely long"
[given]
d = "Ø5 mm"
k = "Copper"
h = "100 W m–2 K–1"
T_b = "100°C"
Tinf = "25°C"
[find]
Q = "watts"
""", 'Did you mean T_inf')
refused("""
model = "fin"
section = "circle"
[given]
d = "5 mm"
L = "10 cm"
k = "398 W/m K"
h = "100 W/m2 K"
T_b = "100°C"
T_amb = "25°C"
[find]
efficiency = ""
""", 'Did you mean eta')
refused("""
model = "lumped"
shape = "sphere"
[given]
d = "2 in"
ρ = "532 lbm/ft3"
cp = "0.092 Btu/lbm·°F"
h = "42 Btu/h·ft2·°F"
Ti = "250°F"
T∞ = "120°F"
t = "2 min"
[find]
T = "°F"
""", 'Did you mean c?')
gives("""
model = "lumped"
shape = "sphere"
[given]
d = "10 mm"
rho = "7.8 g/cc"
c = "0.11 kcal/kg°C"
h = "20 kcal/m²·h·°C"
T_i = "750 °C"
T_inf = "35 °C"
T = "150 °C"
[find]
t = "minutes"
""", 60 * 7800 * 0.11 * 0.01 / 6 / 20 * log(715 / 115))
refused("""
model = "lumped"
shape = "sphere"
[given]
d = "10 mm"
rho = "7,800 kg/m3"
c = "0.46 kJ/kg K"
h = "25 W/m2K"
T_i = "750 °C"
T_inf = "35 °C"
t = "1:30"
[find]
T = "C"
""", 'more than one number')
refused("""
model = "lumped"
shape = "sphere"
[given]
d = "10 mm"
rho = "7.800 kg/m3"
c = "0,46 kJ/kg K"
h = "25 W/m2K"
T_i = "750 °C"
T_inf = "35 °C"
t = "1 min 30 s"
[find]
T = "C"
""", 'ambiguous')
refused("""
model = "lumped"
shape = "sphere"
[given]
d = "10 mm"
rho = "7800 kg/m3"
c = "460 J/kg K"
h = "25 W/m2K"
T_i = "750 °C"
T_inf = "35 °C"
t = "2 m"
[find]
T = "C"
""", 'min')
gives("""
model = "transient"
geometry = "Semi infinite"
surface = "temperature"
[given]
α = "0.138 × 10−6 m2/s"
T_i = "20°C"
T_s = "−15°C"
t = "60 days"
x = "0.68 m"
[find]
T = "°C"
""", -15 + 35 * erf(0.68 / 2 / sqrt(1.38e-07 * 60 * 86400)))
gives("""
model = "transient"
geometry = "Semi infinite"
surface = "temperature"
[given]
alpha = "0.018 sq.ft./hr."
T_i = "35 deg. F"
T_s = "-20 deg. F"
t = "½ day"
x = "6 in."
[find]
T = "deg F"
""", -20 + 55 * erf(0.5 / 2 / sqrt(0.018 * 12)))
refused("""
model = "transient"
geometry = "Semi infinite"
surface = "temperature"
[given]
alpha = "1.38E-07 m^2/sec"
T_i = "20°C"
T_s = "0°C"
t = "3 months"
x = "0.68 m"
[find]
T = "°C"
""", 'days')
gives("""
model = "black body"
[given]
T = "1000 R"
ε = "80%"
A = "2 sq ft"
[find]
Q = "Btu/hr"
""", 0.8 * S * (1000 / 1.8) ** 4 * 2 * FT ** 2 * 3600 / BTU)
refused("""
model = "blackbody"
[given]
T = "800 K"
eps = 80
[find]
E = "W/m2"
""", '%')
gives("""
model = "blackbody"
[given]
T = "540 °R"
σ = "0.1714 × 10–8 Btu/h·ft2·R4"
[find]
E_b = "Btu/h·ft2"
""", 1.714e-09 * 540 ** 4)
gives("""
model = "blackbody"
[given]
T = "500 K"
sigma = "4.88 x 10-8 kcal/m2 hr K4"
λ = "4 μ"
[find]
E_b = "kcal/m2 hr"
E_lambda = "W/m2·μm"
""", 4.88e-08 * 500 ** 4, 374177185.2 / 4 ** 5 / (exp(14387.76877 / 2000) - 1))
gives("""
model = "enclosure"
surfaces = 2
arrangement = "Parallel Plates"
[given]
T1 = "800 K"
T2 = "500 K"
ε1 = 0,2
ε₂ = .7
[find]
q1 = "W/m2"
""", S * (800 ** 4 - 500 ** 4) / (5 + 1 / 0.7 - 1))
gives("""
model = "enclosure"
surfaces = 2
[given]
T_1 = "800 K"
T_2 = "500 K"
eps_1 = 1
eps_2 = 1
A_1 = "1 m2"
A_2 = "4 m2"
F12 = 0.3
[find]
Q12 = "W"
""", 0.3 * S * (800 ** 4 - 500 ** 4))
gives("""
model = "enclosure"
surfaces = 3
black = [1,2,3]
[given]
T_1 = "800 K"
T_2 = "500 K"
A_1 = "1 m2"
F_1_2 = [0.3, 0]
[find]
Q_1_2 = "W"
""", [0.3 * S * (800 ** 4 - 500 ** 4), 0])
gives("""
model = "heat exchanger"
arrangement = "counter-flow"
[given]
m_hot = "10,000 kg/hr"
c_hot = "2.095 kJ/kg-K"
T_hot_in = "80 °C"
T_hot_out = "50 °C"
m_cold = "8,000 kg/hr"
c_cold = "4.18 kJ/kg-K"
T_cold_in = "25 °C"
[find]
T_cold_out = "°C"
""", 25 + 10000 * 2.095 * 30 / 8000 / 4.18)
refused("""
model = "exchanger"
arrangement = "counterflow"
[given]
ṁ_hot = "5000 lb/hr"
cp_hot = "0.5 Btu/lb F"
"T_hot,in" = "200 F"
T_hot_out = "100 F"
[find]
Q = "MMBtu/hr"
""", 'Did you mean c_hot')
refused("""
model = "exchanger"
[given]
m_hot = "20 L/min"
c_hot = "4180 J/kgK"
T_hot_in = "80 C"
T_hot_out = "50 C"
[find]
Q = "kW"
""", 'density')
gives("""
model = "convection"
flow = "pipe"
correlation = "Dittus–Boelter"
process = "heating"
[given]
d = "1 in"
u = "2 m/sec"
ν = "0.00658 stokes"
k = "0.628 W/mK"
Pr = "4.34"
[find]
h = "W/m2K"
""", 0.023 * (2 * 0.0254 / 6.58e-07) ** 0.8 * 4.34 ** 0.4 * 0.628 / 0.0254)
gives("""
model = "convection"
flow = "flat plate"
[given]
L = "2 ft"
u = "30 mph"
rho = "0.075 lb/cu ft"
μ = "0.044 lb/ft-hr"
[find]
Re = "-"
""", 0.075 * 30 * 5280 * 2 / 0.044)
refused("""
model = "convection"
flow = "cylinder"
[given]
d = "10 cm"
V = "36 km/hr"
rho = "1.2 kg/m3"
mu = "184.6 × 10–7 N · s/m2"
[find]
Re = "dimensionless"
""", 'Did you mean u?')
gives("""
model = "convection"
flow = "cylinder"
[given]
d = "10 cm"
u = "10 m/s"
rho = "1.2 kg/m3"
mu = "1.85 x 10-6 kgf-s/m2"
[find]
Re = "1"
""", 1.2 / 1.85e-06 / 9.80665)
refused("""
equations = ["P = I²R", "R = ρ_e L/A", "A = πd²/4"]
[given]
I = "200 amps"
ρ_e = "70 μΩ·cm"
L = "1 m"
d = "3 mm"
[find]
P = "kW"
""", 'Nothing joins "pi" to "d"')
gives("""
equations = ["Q = m*c*(T2 − T1)"]
[given]
m = "2 kg"
c = "4.18 kJ/kg·°C"
T1 = "15°C"
T2 = "95°C"
[find]
Q = "kWh"
""", 2 * 4.18 * 80 / 3600)
refused("""
equations = ["Nu = 0,023*Re^0,8*Pr^0,4"]
[given]
Re = "5·10^4"
Pr = "0,7"
[find]
Nu = ""
""", 'A comma follows')
refused("""
equations = ["Nu = 0.664 Re^1/2 Pr^1/3"]
[given]
Re = 1e4
Pr = 8
[find]
Nu = ""
""", 'Nothing joins')
refused("""
equations = ["Nu = 0.664*Re^1/2*Pr^1/3"]
[given]
Re = 1e4
Pr = 8
[find]
Nu = ""
""", '(1/2)')
gives("""
equations = ["p*V = n*R_u*T"]
[given]
p = "760 mm of Hg"
n = "1 lb-mole"
T = "32 °F"
[find]
V = "cu ft"
""", 453.59237 * 8.314462618 * 273.15 / 101325 / FT ** 3)
refused("""
model = "conduction"
equations = ["T_1 - T_2 = 50 °C"]
[given]
L = "1 m"
k = "2 W/mK"
[find]
q = "W/m2"
""", '[°C]')
refused("""
model = "conduction"
equations = ["T_1 = 100"]
[given]
L = "1 m"
k = "2 W/mK"
T_2 = "20 C"
[find]
q = "W/m2"
""", '600 [K]')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "0.5(1 + 0.001T) W/mK"
T_1 = "100 C"
T_2 = "20 C"
[find]
q = "W/m2"
""", 'formula')
gives("""
model = "conduction"
[given]
L = "1 m"
k = { formula = "0.5(1 + 0.001T)", unit = "W/mK", T = "°C" }
T_1 = "100 C"
T_2 = "20 C"
[find]
q = "W/m2"
""", 0.5 * 1.06 * 80)
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_1 = "100 C"
T_2 = "20 C"
x = "0.1, 0.2, 0.5 m"
[find]
T = "C"
""", 'list')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_1 = "100 C"
T_2 = "20 C"
x = [0.1, 0.2, 0.5] m
[find]
T = "C"
""", 'A unit follows the list')
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_1 = "100 C"
T_2 = "20 C"
x = [0, "50 cm"]
[find]
T = "C"
""", [100, 60])
refused("""
model = "conduction"
title = "A 2" pipe"
// from the exam
[given]
L = "1 m
k = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
""", 'inside the quotes')
refused("""
model = "conduction"
statement = "A wall is 1 m thick.
Find the flux."
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
""", '"""')
refused("""
model = "conduction"
[given]
L = "1" m
k = 2 "W/mK"
dT = "5 K"
[find]
q = "W/m2"
""", 'follows the closing quote')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[given]
A = "1 m2"
[find]
Q = "W"
""", 'twice')
refused("""
model = "conduction"
[given]
L = "1 m", k = "2 W/mK", dT = "5 K"
[find]
q = "W/m2"
""", 'own line')
refused("""
model = "conduction"
[given]
L = 1 m, k = 2 W/mK, dT = 5 K
[find]
q = "W/m2"
""", 'own line')
refused("""
model = "conduction"
[given]
L_1 = "1 m"
k_1 = "2 W/mK"
L_2 = "1 m"
k_2 = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
""", 'layers = 2')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T 1 = "50 C"
T-2 = "40 C"
[find]
q = "[W/m2]"
""", 'Did you mean T_2')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_{1} = "50 C"
\\Delta T = "40 C"
[find]
q = "in W/m2"
""", 'wrong dimension')
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 mW/mK"
dT = "5 K"
A = "2 M2"
[find]
Q = "MW"
""", 2e-08)
gives("""
model = "conduction"
[given]
L = "10 MM"
k = "2 W/MK"
dT = "5 K"
A = "2 M2"
[find]
Q = "KW"
""", 2)
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
q = "0.5 mw/m2"
[find]
dT = "K"
""", 'could be')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_1 = "minus 10 C"
T_2 = "(-20) °C"
[find]
q = "W/m2"
""", 'not a number')
gives("""
[part.A]
model = conduction
given = { L = 0,3 m, k = 20 W/mK, ΔT = 30 K }
[part.B]
Like = A
given = { k = “10 W/mK” }
find = q
""", 1000)
refused("""
[part.a]
model = "conduction"
[given]
L = "0.3 m"
k = "20 W/mK"
dT = "30 K"
[find]
q = "W/m2"
""", 'a.L')
refused("""
[part a]
model = "conduction"
""", '[part.a]')
refused("""
[[part]]
model = "conduction"
""", '[part.')
gives("""
[part.a]
model = "conduction"
given = { L = "0.3 m",
  k = "20 W/mK", dT = "30 K", }
find = ["q"]
""", 2000)
refused("""
model = "conduction"
[options]
geometry = "sphere"
[given]
r_1 = "1 m"
""", 'beside')
refused("""
model = "conduction"
find = Q and q
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
A = "2 m2"
""", 'comma')
refused("""
model = "conduction"
find = ["q (W/m2)"]
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
""", '[find]')
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
title = "x"
units = "US"
""", 'above')
refused("""
model = "conduction"
[given]
L = [1, "m"]
k = { value = 2, unit = "W/mK" }
dT = "5 K"
[find]
q = "W/m2"
""", 'formula')
refused("""
model = "conduction"
[given]
"L [mm]" = 10
k (W/mK) = 2
dT = "5 K"
[find]
q = "W/m2"
""", 'A unit follows the name')
refused("""
model = "conduction"
geometry = "cylinder"
[given]
r_1 = "5 cm"
d_2 = "r_1*4"
k = "2 W/mK"
dT = "5 K"
[find]
q_l = "W/m"
""", 'equations')
refused("""
model = "conduction"
geometry = "cylinder"
[given]
d_1 = "2.067 in. ID"
d_2 = "2⅜″"
k = "26 Btu/hr ft °F"
dT = "5 °F"
[find]
q_l = "Btu/hr per ft"
""", 'ID')
gives("""
model = "conduction"
geometry = "cylinder"
[given]
d_1 = "2.067 in."
d_2 = "2⅜″"
k = "26 Btu/hr ft °F"
dT = "5 °F"
[find]
q_l = "Btu/hr per ft"
""", 2 * pi * 26 * 5 / log(2.375 / 2.067))
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_1 = "20 °C"
T_2 = "268 K"
[find]
dT = "°F"
q = "kcal/m2h"
""", 25.15 * 1.8, 50.3 / 1.163)
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
T_1 = "20 K"
T_2 = "5 °C"
[find]
q = "W/m2"
""", 2 * (20 - 278.15))
gives("""
model = "conduction"
[given]
L = "0.1 m"
k = "1.2 W/m2K/m"
dT = "5 K"
[find]
q = "W/m2"
""", 60)
gives("""
model = "conduction"
[given]
L = "10 cm"
k = "12 kcal cm/m2 h °C"
dT = "5 K"
A = "1 m2"
[find]
Q = "kcal/day"
R_total = "°C/kW"
U = "kJ/m2 h K"
""", 6 * 24, 1000 / 1.2 / 1.163, 1.2 * 4.1868)
gives("""
model = "conduction"
[given]
L = "10 cm"
k = "1 W/mK"
dT = "5 K"
A = "1 m2"
[find]
Q = "kWh/day"
q = "MJ/m2/yr"
""", 1.2, 50 * 365.25 * 86400 / 1000000.0)
refused("""
model = "conduction"
[given]
L = "10 cm"
k = "1 W/mK"
dT = "5 K"
A = "1 m2"
[find]
Q = "kJ"
""", 'time')
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
q = "1.2 E+03 W/m2"
[find]
dT = "C"
""", 600)
refused("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
q = "1.2D3 W/m2"
[find]
dT = "C"
""", 'wrong dimension')
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
q = "10e3 W/m2"
[find]
dT = "C"
""", 5000)
gives("""
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
q = "5k W/m2"
[find]
dT = "C"
""", 2500)
refused("""
model = "conduction"
[given]
L = "10-20 cm"
k = "2 ± 0.1 W/mK"
q = "5 W/m2"
[find]
dT = "C"
""", '2 faults')
gives("""
model = "conduction"
[given]
L = "10-5 cm"
k = "2 W/mK"
q = "5 W/m2"
[find]
dT = "C"
""", 2.5e-7, note='read as 1e-5')
gives("""
model = "conduction"
[given]
L = "0·25 m"
k = "2 W/mK"
q = "8 W/m2"
[find]
dT = "C"
""", 1)
gives("""
model = "conduction"
[given]
L = "2·105 m"
k = "2 W/mK"
q = "8 W/m2"
[find]
dT = "C"
""", 800000, note='read as 2e5')
gives("""
model = "conduction"
[given]
L = "０．２５ｍ"
k = "２ Ｗ／（ｍ·℃）"
q = "8 W/㎡"
[find]
dT = "℃"
""", 1)
gives("""
model = "conduction"
[given]
L = "1,00,000 µm"
k = "2 W/mK"
q = "8 W/m2"
[find]
dT = "K"
""", 0.4)
refused("""
model = "conduction"
[given]
L = "0. 25 m"
k = "2 W/mK"
q = "8 W/m2"
[find]
dT = "K"
""", 'more than one number')
refused("""
model = "surface"
modes = "convection and radiation"
[given]
h = "10 W/m2K"
eps = "0.9"
T_s = "400 K"
T_inf = "300 K"
T_sur = "300 K"
[find]
q = "W/m2"
""", 'convection, radiation')
gives("""
model = "surface"
[given]
h = "2 Btu/hr-ft2-R"
Tₛ = "100 °F"
𝑇∞ = "519.67 R"
𝐴 = "144 in2"
[find]
𝑄 = "Btu/min"
""", 80 / 60)
gives("""
model = "blackbody"
constants = "Textbook"
[given]
T = "727 °C"
[find]
E_b = "kW/m²"
lambda_max = "microns"
""", 56.7, 2.897772)
gives("""
model = "diffusion"
kind = "equimolar"
[given]
D = "0.28 cm2/s"
L = "10 cm"
A = "1 sq cm"
T = "25 C"
p = "1 kg/cm2"
p_1 = "100 mm Hg"
p_2 = 0
[find]
N_dot = "kg-mol/hr"
""", 2.8e-05 * 0.0001 * 13332.24 / 8.314462618 / 298.15 / 0.1 * 3.6)
refused("""
model = "diffusion"
kind = "equimolar"
[given]
p = "15 psig"
[find]
N_dot = "kmol/s"
""", 'gauge')
refused("""
model = "convection"
flow = "cylinder"
[given]
d = "10 cm"
u = "10 m/s"
nu = "15.89 m2/s × 10-6"
[find]
Re = ""
""", 'before the unit')
refused("""
model = "convection"
flow = "cylinder"
[given]
d = "10 cm"
u = "10 m/s"
v = "15.89e-6 m2/s"
[find]
Re = ""
""", 'could be nu')
refused("""
model = "convection"
flow = "cylinder"
fluid = "Air"
[given]
d = "10 cm"
u = "10 m/s"
υ = "16e-6 m2/s"
[find]
Re = ""
""", 'could be nu')
refused("""
model = "lumped"
shape = "cube"
[given]
a = "10 cm"
p = "7800 kg/m3"
c = "0.46 kj/kg k"
h = "25 w/m2 c"
[find]
tau = "hr"
""", 'could be rho')
gives("""
equations = ["q = k*A*(T1-T2)/L"]
[given]
k = "2 W/mK"
A = "2 m2"
L = "50 cm"
T1 = "100 F"
T2 = "0 C"
[find]
q = "W"
""", 8 * 68 / 1.8)
gives("""
equations = ["Q = eps*sigma*A*T^4"]
[given]
ε = 0.5
A = "2 m2"
T = "100 °C"
[find]
Q = "W"
""", S * 373.15 ** 4)
gives("""
equations = ["theta = e^(-t/tau)"]
[given]
t = "1 min"
tau = "30 s"
[find]
theta = ""
""", exp(-2))
refused("""
equations = ["R = ln(r_2/r_1)/2*pi*k*L"]
[given]
r_1 = "1 m"
r_2 = "2 m"
k = "2 W/mK"
L = "1 m"
[find]
R = "K/W"
""", 'unsound')
refused("""
equations = ["A = 2 x L"]
[given]
L = "1 m"
[find]
A = "m"
""", 'Write *')
refused("""
equations = [ "y = 2*x"
   "z = 2*y" ]
[given]
x = 1
[find]
z = ""
""", 'comma')
refused("""

""", 'neither a model')
refused("""
```toml
model = "conduction"
[given]
L = "1 m"
k = "2 W/mK"
dT = "5 K"
[find]
q = "W/m2"
```
""", 'Markdown')
gives("""
model = "conduction"
figures = 3.0
units = "English"
[given]
L = "1 ft"
k = "2 Btu/h ft F"
dT = "5 F"
[find]
q = "?"
""", 10)
gives("""
model = "conduction"
inner = "insulated"
generation = [1]
[given]
L = "5 cm"
k = "25 W/mK"
q_gen = "106 W/m3"
T_2 = "100 °C"
[find]
T_max = "°C"
""", 100 + 106 * 0.05**2 / 50, note='write 1e6')
refused("""
model = "transient"
geometry = "semi-infinite"
surface = "temperature"
[given]
alpha = "1 mm2/s"
T_i = "20°C"
T_s = "100°C"
t = ["1 h", "2 hrs", "3"]
x = "0.1 m"
[find]
T = "°C"
""", '3 has no unit')
gives("""
model = "enclosure"
surfaces = 3
flat = [1, 2]
[given]
T_1 = "800 K"
T_2 = "500 K"
T_3 = "300 K"
eps_1 = 0.5
eps_2 = 0.5
eps_3 = 1
A_1 = "1 m2"
A_2 = "1 m2"
A_3 = "4 m2"
F_1_2 = [0, 0]
[find]
Q_1 = "W"
""", [0.5 * S * (800**4 - 300**4)] * 2)
refused("""
model = "enclosure"
surfaces = 3
[given]
F_1_2 = 1.005
""", "at least 0 and at most 1.")
