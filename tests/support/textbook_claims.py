"""Claims as textbooks print them, right and with slips: each problem's keys, and what should be said of each claim.

A claim is paired with `holds`, with `fails`, or with the kind of diagnosis that its failure must get.
"""

PIN = {"d": "5 mm", "L": "50 mm", "k": "200 W/mK", "h": "100 W/m2K", "T_b": "100 °C", "T_inf": "25 °C"}
PIPE = {"d_1": "2 cm", "d_2": "6 cm", "k": "0.2 W/mK", "T_1": "200 °C", "T_2": "50 °C"}
WALL = {"L_1": "0.3 m", "k_1": "20 W/mK", "L_2": "0.15 m", "k_2": "50 W/mK", "T_1": "600 °C", "T_3": "20 °C"}

PROBLEMS = {
    "cartesian": ({"model": "heat-equation"}, {
        r"$\nabla\cdot(k\nabla T) + \dot{q} = \rho c \frac{\partial T}{\partial t}$": "holds",
        r"$\nabla^2 T + \frac{\dot q}{k} = \frac{1}{\alpha}\frac{\partial T}{\partial t}$": "option",
        r"$\nabla\cdot(k\nabla T) - \dot{q} = \rho c \frac{\partial T}{\partial t}$": "sign",
    }),
    "spherical": ({"model": "heat-equation", "coordinates": "spherical",
                   "assume": ["constant-k", "steady", "no-generation"]}, {
        r"$\frac{1}{r^2}\frac{\partial}{\partial r}\left(r^2\frac{\partial T}{\partial r}\right)"
        r" + \frac{1}{r^2\sin\theta}"
        r"\frac{\partial}{\partial\theta}\left(\sin\theta\frac{\partial T}{\partial\theta}\right)"
        r" + \frac{1}{r^2\sin^2\theta}\frac{\partial^2 T}{\partial\phi^2} = 0$": "holds",
        r"$\nabla^2 T = 0$": "holds",
        "diff(r*T, r, 2)/r + diff(sin(theta)*diff(T, theta), theta)/(r^2*sin(theta))"
        " + diff(T, phi, 2)/(r^2*sin(theta)) = 0": "exponent",
        "diff(T, r) = 0": "fails",
    }),
    "plane wall": ({"model": "conduction"}, {
        "d2T/dx2 = 0": "holds",
        "T = C_1*x + C_2": "holds",
        "C_1 = (T_2 - T_1)/L": "holds",
        "C_2 = T_2": "name",
        r"$q'' = -k\,dT/dx = \frac{k}{L}(T_1 - T_2)$": "holds",
        "q = k*abs(T_1 - T_2)/L": "regime",
        "q = k*(T_2 - T_1)/L": "sign",
        "T_max = T_1": "regime",
    }),
    "pipe": ({"model": "conduction", "geometry": "cylinder"}, {
        r"$\frac{d}{dr}\left(r\frac{dT}{dr}\right) = 0$": "holds",
        r"$T = C_1\ln r + C_2$": "holds",
        r"$Q = \frac{2\pi \ell k (T_1 - T_2)}{\ln r_2/r_1}$": "holds",
        r"$q_l = \frac{2\pi k (T_1 - T_2)}{\log_{10}(r_2/r_1)}$": "logarithm",
        "q_l = 2*pi*k*r_1*(T_1 - T_2)/(r_2 - r_1)": "approximation",
        "q_1 = q_l/(2*pi*d_1)": "fails",
    }),
    "pipe, in numbers": ({"model": "conduction", "geometry": "cylinder", "given": PIPE}, {
        "q_l = 171.6 [W/m]": "holds",
        r"$q_l = 1.72\times10^{2}\,\mathrm{W/m}$": "holds",
        "q_l = 395 [W/m]": "logarithm",
        "q_l = -171.6 [W/m]": "sign",
        "q_l = 171.6": "dimensions",
        "q_1 = 1365 [W/m2]": "radius",
        "Q = 171.6 [W]": "open",
        "q_l = 2*pi*0.2 [W/mK]*(200 [°C] - 50 [°C])/ln(3) = 171.6 [W/m]": "holds",
        "q_l = 2*pi*0.2 [W/mK]*(200 [°C] - 50 [°C])/ln(3.4)": "fails",
    }),
    "lagging": ({"model": "conduction", "geometry": "sphere", "outer": "convection"}, {
        "r_crit = 2*k/h": "holds",
        "r_crit = k/h_out": "option",
    }),
    "heated slab": ({"model": "conduction", "inner": "centre", "generation": [1]}, {
        r"$\frac{d^2T}{dx^2} + \frac{\dot{q}}{k} = 0$": "holds",
        r"$T(x) = \frac{\dot{q}L^2}{2k}\left(1 - \frac{x^2}{L^2}\right) + T_2$": "holds",
        "T'(0) = 0": "holds",
        r"$-k\frac{dT(L)}{dx} = \dot{q}L$": "holds",
        "T = -q_gen*x^2/(2*k) + C_1*x + C_2": "holds",
        "T = T_2 + q_gen*x*(L - x)/(2*k)": "condition",
    }),
    "three layers": ({"model": "conduction", "layers": 3, "inner": "convection", "outer": "convection"}, {
        "1/U = 1/h_in + L_1/k_1 + L_2/k_2 + L_3/k_3 + 1/h_out": "holds",
        r"$q = k_i (T_i - T_{i+1})/L_i$": "holds",
        "q = -k_1*diff(T, x)": "regime",
        "T = T_1 - q*x/k_1": "regime",
        "1/U = 1/h_in + L_1/k_1 + L_3/k_3 + 1/h_out": "fails",
    }),
    "parts": ({"equations": ["b.q = a.q"], "part": {
        "a": {"model": "conduction", "layers": 2, "given": WALL},
        "b": {"like": "a", "given": {"k_2": "25 W/mK"}, "find": {"L_2": "mm"}},
    }}, {
        "b.L_2 = 75 [mm]": "holds",
        "b.L_2/b.k_2 = a.L_2/a.k_2": "holds",
        r"$T_{2,a} = T_{2,b}$": "holds",
        "b.L_2 = 75 [cm]": "unit",
    }),
    "circuit": ({"model": "network", "terminals": ["hot", "cold"],
                 "branches": [["hot", "a"], ["a", "cold"], ["a", "cold"]]}, {
        "R_total = R_1 + R_2*R_3/(R_2 + R_3)": "holds",
        "Q_2/Q_3 = R_2/R_3": "inverted",
    }),
    "fin": ({"model": "fin"}, {
        r"$\frac{d^2\theta}{dx^2} - m^2\theta = 0$": "holds",
        r"$\theta = C_1 e^{mx} + C_2 e^{-mx}$": "holds",
        r"$C_1 + C_2 = \theta_b$": "holds",
        r"$C_1 = \theta_b/(1 + e^{2mL})$": "holds",
        r"$Q = -kA_c\left.\frac{dT}{dx}\right|_{x=0}$": "holds",
        r"$Q = \int_0^L hP\theta\,dx$": "holds",
        r"$\frac{d^2\theta}{dx^2} + m^2\theta = 0$": "sign",
        r"$\theta = \theta_b e^{-mx}$": "condition",
        r"$m = \frac{hP}{kA_c}$": "dimensions",
        "Q = sqrt(h*P*k*A_c*theta_b^2)*tanh(mL)": "regime",
        "Q = sqrt(h*P*k*A_c)*theta_b*(tanh(m*L) + 1/10000)": "fails",
    }),
    "fin, convecting": ({"model": "fin", "tip": "convection"}, {
        r"$M = \sqrt{hPkA_c}\,\theta_b$": "holds",
        r"$Q = M\,\frac{\sinh mL + (h/mk)\cosh mL}{\cosh mL + (h/mk)\sinh mL}$.": "holds",
        r"$\frac{\theta}{\theta_b} = \frac{\cosh m(L-x) + (h/mk)\sinh m(L-x)}{\cosh mL + (h/mk)\sinh mL}$": "holds",
        r"$Q = M \tanh mL$": "option",
    }),
    "pin": ({"model": "fin", "section": "circle", "given": PIN}, {
        "m = 20 [1/m]": "holds",
        "Q = 4.486 [W]": "holds",
        r"$T_{\text{tip}} = 73.6\,^\circ\mathrm{C}$": "holds",
        "T(25 [mm]) = 79.8 [°C]": "holds",
        "m*L = 1": "holds",
        "m = sqrt(2*h/(k*d))": "number",
        "m = 14.14 [1/m]": "radius",
        "T_tip = 73.6 [K]": "unit",
        "T_tip = 48.6 [°C]": "difference",
    }),
    "very long pin": ({"model": "fin", "section": "circle", "given": PIN | {"L": "1 m"}}, {
        "Q = sqrt(h*P*k*A_c)*theta_b": "fails",
        "Q = sqrt(h*P*k*A_c)*theta_b*tanh(m*L)": "holds",
    }),
    "triangular fin": ({"model": "fin", "profile": "triangular"}, {
        r"$\eta = \frac{1}{mL}\frac{I_1(2mL)}{I_0(2mL)}$": "holds",
        r"$\eta = \frac{1}{mL}\frac{I_0(2mL)}{I_1(2mL)}$": "inverted",
    }),
    "lumped": ({"model": "lumped", "shape": "sphere"}, {
        r"$\rho V c\frac{dT}{dt} = -hA_s(T - T_\infty)$": "holds",
        r"$\frac{T - T_\infty}{T_i - T_\infty} = \exp(-\mathrm{Bi}\,\mathrm{Fo})$": "holds",
        "energy = integral(Q, t, 0, t)": "holds",
        "ln(T - T_inf) - ln(T_i - T_inf) = -t/tau": "regime",
        "T = T_inf + (T_i - T_inf)*exp(t/tau)": "sign",
        "L_c = d/3": "fails",
    }),
    "radiating body": ({"model": "lumped", "surface": "radiation"}, {
        "rho*V*c*dT/dt = -eps*sigma*A_s*(T^4 - T_sur^4)": "holds",
        "Q = eps*sigma*A_s*(T - T_sur)^4": "exponent",
    }),
    "wall, transient": ({"model": "transient"}, {
        r"$\zeta_1\tan\zeta_1 = Bi$": "holds",
        r"$C_1 = \frac{4\sin\zeta_1}{2\zeta_1 + \sin(2\zeta_1)}$": "holds",
        r"$\frac{\partial T}{\partial t} = \alpha\frac{\partial^2 T}{\partial x^2}$": "holds",
        r"$\theta = \sum_{n=1}^\infty C_n \exp(-\zeta_n^2 Fo)\cos(\zeta_n x/L)$": "holds",
        r"$\theta_0 = C_1\exp(-\zeta_1^2 Fo)$": "approximation",
    }),
    "first root": ({"model": "transient", "given": {"L": "0.1 m", "h": "100 W/m2K", "k": "10 W/mK"}}, {
        r"$\zeta_1 = 0.8603$": "holds",
        r"$C_1 = 1.1191$": "holds",
        r"$\zeta_1 = 1.2558$": "fails",
    }),
    "semi-infinite": ({"model": "transient", "geometry": "semi-infinite", "surface": "temperature"}, {
        r"$\frac{T - T_s}{T_i - T_s} = \operatorname{erf}\left(\frac{x}{2\sqrt{\alpha t}}\right)$": "holds",
        r"$q_s = \frac{k(T_s - T_i)}{\sqrt{\pi\alpha t}}$": "holds",
        "(T - T_s)/(T_i - T_s) = erfc(x/(2*sqrt(alpha*t)))": "function",
    }),
    "plate": ({"model": "rectangle"}, {
        "diff(T, x, 2) + diff(T, y, 2) = 0": "holds",
        "diff(T, x, 2) = diff(T, y, 2)": "fails",
    }),
    "custom": ({"model": "custom", "ode": "diff(T, x, 2) = -q_0*x/(k*L)", "conditions": ["T(0) = T_1", "T'(L) = 0"]}, {
        "T'(x) = q_0*(L^2 - x^2)/(2*k*L)": "holds",
        "T(L) = T_1 + q_0*L^2/(3*k)": "holds",
        "T = T_1 - q_0*x^3/(6*k*L)": "condition",
    }),
    "black body": ({"model": "blackbody"}, {
        r"$E_b = \sigma T^4$": "holds",
        r"$\lambda_{\max} T = 2898\,\mu\mathrm{m\,K}$": "holds",
        r"$E_b = \sigma T^3$": "exponent",
        "intensity = E/(2*pi)": "number",
    }),
    "two grey surfaces": ({"model": "enclosure", "arrangement": "parallel-plates"}, {
        r"$q_1 = \frac{\sigma(T_1^4 - T_2^4)}{1/\varepsilon_1 + 1/\varepsilon_2 - 1}$": "holds",
        r"$q_1 = \frac{\sigma(T_1^4 - T_2^4)}{1/\varepsilon_1 + 1/\varepsilon_2 + 1}$": "sign",
    }),
    "enclosure": ({"model": "enclosure"}, {
        r"$A_i F_{ij} = A_j F_{ji}$": "holds",
        r"$Q_i = \frac{E_{bi} - J_i}{(1 - \varepsilon_i)/\varepsilon_i A_i}$": "holds",
        "F_1_2 = F_2_1": "fails",
    }),
    "shields": ({"model": "shields", "equations": ["eps_s = eps_1", "eps_2 = eps_1"]}, {
        "ratio = 1/(N + 1)": "holds",
        "ratio = 1/N": "fails",
    }),
    "triangle": ({"model": "view-factor", "configuration": "triangle"}, {
        r"$F_{12} = \frac{w_1 + w_2 - w_3}{2w_1}$": "holds",
        r"$F_{12} = \frac{w_1 + w_2 - w_3}{2w_2}$": "name",
    }),
    "hot surface": ({"model": "surface", "modes": "radiation",
                     "given": {"eps": 0.8, "T_s": "300 °C", "T_sur": "20 °C"}}, {
        "q = 4560 [W/m2]": "holds",
        "q = 367.4 [W/m2]": "celsius",
        "q = eps*sigma*((300 [K])^4 - (20 [K])^4)": "celsius",
        "h_rad = 4*eps*sigma*T_s^3": "approximation",
    }),
    "laminar plate": ({"model": "convection", "correlation": "pohlhausen"}, {
        r"$\overline{Nu} = 0.664\,Re^{1/2}Pr^{1/3}$": "holds",
        "Nu = 0.664*Re^0.5*Pr^0.33": "holds",
        "Nu = 0.332*Re^(1/2)*Pr^(1/3)": "number",
        "Nu = 0.664*Re^0.8*Pr^(1/3)": "exponent",
    }),
    "any plate": ({"model": "convection"}, {"Nu = 0.664*Re^(1/2)*Pr^(1/3)": "fails", "Nu = h*L/k": "holds"}),
    "tube": ({"model": "convection", "flow": "tube", "correlation": "dittus-boelter", "process": "cooling"}, {
        "Nu = 0.023*Re^0.8*Pr^0.4": "exponent",
        r"$Re = \frac{4\dot{m}}{\pi d\mu}$": "holds",
    }),
    "boundary layer": ({"model": "flow-equations", "equation": "momentum",
                        "assume": ["steady", "no-gravity", "boundary-layer"]}, {
        r"$u\frac{\partial u}{\partial x} + v\frac{\partial u}{\partial y}"
        r" = -\frac{1}{\rho}\frac{\partial p}{\partial x}"
        r" + \nu\frac{\partial^2 u}{\partial y^2}$": "holds",
        "diff(u, x) + diff(v, y) = 0": "holds",
        "diff(u^2, x) + diff(u*v, y) = -diff(p, x)/rho + nu*diff(u, y, 2)": "holds",
        "u*diff(u, x) + v*diff(u, y) = -diff(p, x)/rho + mu*diff(u, y, 2)": "name",
    }),
    "tube flow": ({"model": "laminar-flow", "case": "tube-flux"}, {
        "Nu = 48/11": "holds", "Nu = 4.36": "holds", "Nu = 3.66": "fails",
    }),
    "groups": ({"model": "similarity"}, {"Pe = Re*Pr": "holds", "Ra = Gr/Pr": "fails"}),
    "counterflow": ({"model": "exchanger"}, {
        r"$Q = UA\,\mathrm{LMTD}$": "holds",
        "effectiveness = (1 - exp(-NTU*(1 - C_r)))/(1 - C_r*exp(-NTU*(1 - C_r)))": "holds",
        "effectiveness = (1 - exp(-NTU*(1 + C_r)))/(1 + C_r)": "option",
        "effectiveness = (T_hot_in - T_hot_out)/(T_hot_in - T_cold_in)": "regime",
        "1/U = 1/h_hot + 2*R_wall + 1/h_cold": "fails",
    }),
    "Stefan tube": ({"model": "diffusion", "kind": "stagnant"}, {
        r"$\dot{m} = \frac{D p M A}{R_u T L}\ln\frac{p - p_2}{p - p_1}$": "holds",
        "m_dot = D*M*A*(p_1 - p_2)/(R_u*T*L)": "option",
    }),
    "gases": ({"model": "diffusivity"}, {
        "sigma_12 = (sigma_1 + sigma_2)/2": "holds", "eps_k_12 = (eps_k_1 + eps_k_2)/2": "fails",
    }),
    "Mikheev's symbols": ({"model": "conduction", "outer": "convection", "notation": "mikheev"}, {
        r"$q = \frac{\lambda}{\delta}(t_1 - t_2)$": "holds",
        "q = k*(T_1 - T_2)/L": "holds",
    }),
}  # fmt: skip
