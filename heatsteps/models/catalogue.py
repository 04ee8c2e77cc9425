"""The list of models. Each is imported only when it is used."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from ..errors import ProblemError, suggest

if TYPE_CHECKING:
    from ..modelling import Model

SUMMARIES = {
    "heat-equation": "the conduction equation from a balance on an element, in three coordinate systems",
    "conduction": "steady conduction through layered walls, cylinders and spheres",
    "network": "any thermal circuit",
    "fin": "fins and arrays of fins",
    "lumped": "heating and cooling of a body at one temperature",
    "transient": "unsteady conduction in a wall, cylinder, sphere or semi-infinite solid",
    "rectangle": "steady conduction in two dimensions",
    "custom": "your own differential equation and conditions",
    "blackbody": "emission from black and grey surfaces",
    "enclosure": "radiation between the grey surfaces of an enclosure",
    "shields": "radiation shields",
    "view-factor": "view factors of common configurations",
    "surface": "convection and radiation from a surface to its surroundings",
    "convection": "forced and free convection, by correlations",
    "flow-equations": "the energy, continuity and momentum equations of a fluid",
    "laminar-flow": "the boundary layer, tube flow and Couette flow",
    "similarity": "dimensionless groups, Buckingham's theorem and fitted power laws",
    "exchanger": "heat exchangers, by mean temperature difference and by effectiveness",
    "diffusion": "steady diffusion of mass",
    "diffusivity": "the diffusion coefficient of a pair of gases",
}


def model_named(name: str) -> Model:
    """The model `a-b` is `MODEL` in the module `a_b`."""
    key = name.strip().lower().replace("_", "-").replace(" ", "-")
    key = {"black-body": "blackbody", "heat-exchanger": "exchanger"}.get(key, key)
    if key not in SUMMARIES:
        raise ProblemError(f'"{name}" is not a model.', suggest(key, SUMMARIES, "models"), key="model")
    model: Model = importlib.import_module(f"{__package__}.{key.replace('-', '_')}").MODEL
    return model
