"""Steady one-dimensional conduction through layers."""

from ...modelling import Model, Study
from ...modelling.options import choice, choices, count, indices
from .ends import derive_contacts, derive_ends
from .figures import plan_figures
from .layers import derive_layers
from .overall import derive_overall
from .peak import derive_peak
from .wall import Wall

MOST_LAYERS = 500
_MODES = ("convection", "radiation", "flux")


def build(d: Study) -> None:
    wall = Wall(d)
    layers = derive_layers(d, wall)
    contacts = derive_contacts(d, wall)
    films = derive_ends(d, wall)
    if wall.uniform_flow:
        derive_overall(d, wall, layers, contacts, films)
    derive_peak(d, wall, layers)
    plan_figures(d, wall, layers)


MODEL = Model(
    "conduction",
    (
        choice("geometry", "the shape of the layers", "plane", "cylinder", "sphere"),
        count("layers", "how many layers, counted from the inside", 1, MOST_LAYERS),
        choices(
            "inner",
            "the condition at face 1",
            *_MODES,
            default=("temperature",),
            alone=("temperature", "insulated", "centre"),
        ),
        choices(
            "outer",
            "the condition at the last face",
            *_MODES,
            default=("temperature",),
            alone=("temperature", "insulated"),
        ),
        indices("generation", "the layers that generate heat", MOST_LAYERS),
        indices("contact", "the faces that have a contact resistance", MOST_LAYERS + 1),
    ),
    build,
    (
        {},
        {"layers": 3, "inner": "convection", "outer": "convection", "contact": [2]},
        {"geometry": "cylinder", "layers": 2, "outer": "convection"},
        {"geometry": "sphere", "inner": "flux", "outer": ["convection", "radiation"]},
        {"layers": 2, "inner": ["convection", "radiation"], "outer": ["convection", "flux"]},
        {"generation": [1]},
        {"geometry": "cylinder", "layers": 2, "inner": "centre", "outer": "convection", "generation": [1]},
        {"geometry": "sphere", "inner": "convection", "outer": "insulated", "generation": [1]},
    ),
)
