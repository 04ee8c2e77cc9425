"""Steady diffusion of mass: through a layer, against an equal flow, or through a stagnant gas."""

from ...equations.quantities import t
from ...modelling import Model, ProblemError, Study
from ...modelling.options import choice
from ...modelling.quantities import REAL, Role, quantity
from .analogy import analogy
from .gases import column
from .layer import layer
from .quantities import A, N_dot, m_dot


def build(d: Study) -> None:
    kind = d.options["kind"]
    if kind == "layer":
        layer(d)
    elif d.options["geometry"] == "plane":
        column(d, stagnant=kind == "stagnant")
    else:
        raise ProblemError("A column of gas is straight.", 'Take geometry out, or set kind = "layer".', key="geometry")
    if A.name in d.quantities:
        d.fact(quantity("j", "mass flux", "kg/(m2 s)", 2.5e-6, range=REAL), m_dot / A)
        d.fact(quantity("N", "molar flux", "mol/(m2 s)", 1.5e-4, range=REAL), N_dot / A)
    elapsed = t.but(typical=3600, role=Role.DERIVED)
    d.fact(quantity("mass", "mass that has passed", "kg", 2e-6, range=REAL, symbol="m"), m_dot * elapsed)
    analogy(d)


MODEL = Model(
    "diffusion",
    (
        choice("kind", "what the species diffuses through", "layer", "equimolar", "stagnant"),
        choice("geometry", "the shape of a layer", "plane", "cylinder", "sphere"),
    ),
    build,
    (
        {},
        {"kind": "equimolar"},
        {"kind": "stagnant"},
        {"geometry": "cylinder"},
        {"geometry": "sphere", "given": {"permeability": "1e-13 mol/(m s Pa)"}},
    ),
)
