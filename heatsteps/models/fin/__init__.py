"""Fins, and arrays of them."""

from ...equations.quantities import T_inf
from ...modelling import Model, Study, prose
from ...modelling.options import choice
from ...modelling.quantities import Role
from .equation import derive_equation
from .figures import plan_figures
from .heat import check_assumptions, derive_heat
from .performance import derive_performance
from .profiles import PROFILES, TAPERS, shape_of
from .quantities import A_c, P, Q, T_b, T_tip, eta, h, k, theta_b
from .sections import SECTIONS
from .temperature import TIPS, derive_profile


def build(d: Study) -> None:
    d.assumptions = [
        "Steady state.",
        "The temperature is uniform over each cross-section.",
        "Constant conductivity and heat transfer coefficient.",
        "No generation or radiation.",
    ]
    shape, tip = shape_of(d), d.options["tip"]
    d.title = shape.noun if shape.pointed else f"{shape.noun} {TIPS[tip]}"
    d.declare(T_b, T_inf, k, h, Q, T_tip.but(role=Role.END) if tip == "temperature" else T_tip, shape.T_probe)
    equation = derive_equation(d, shape)
    section = SECTIONS[d.options["section"]]
    if shape.is_uniform and section.perimeter is not None and section.area is not None:
        d.comment(
            equation.ode, prose("For this section {} and {}.", P.equals(section.perimeter), A_c.equals(section.area))
        )
    excess = derive_profile(d, shape, equation, d.fact(theta_b, T_b - T_inf))
    heat = derive_heat(d, shape, equation, excess)
    derive_performance(d, shape, heat, equation.parameter)
    check_assumptions(d, shape, excess)
    plan_figures(d, shape)
    d.usual = [shape.T_probe, Q, d.quantities[eta.name]]


MODEL = Model(
    "fin",
    (
        choice("profile", "how the cross-section varies along the fin", *PROFILES),
        choice("section", "the cross-section of a uniform fin", *SECTIONS),
        choice("tip", "the condition at the tip", *TIPS),
    ),
    build,
    (
        *({"section": section, "tip": tip} for section, tip in zip(SECTIONS, [*TIPS, *TIPS], strict=False)),
        *({"profile": "annular", "tip": tip} for tip in TIPS),
        *({"profile": profile} for profile in TAPERS),
    ),
)
