"""Laminar flows that can be solved: the boundary layer on a plate, a heated tube, and Couette flow."""

from ...modelling import Model, ProblemError, Study
from ...modelling.options import choice, flag
from .boundary_layer import boundary_layer
from .couette import couette
from .integral_method import PROFILES
from .tube import tube

CASES = {"plate": boundary_layer, "tube-flux": tube, "couette": couette}
_USED_BY = {"profile": ("plate",), "slug": ("plate", "tube-flux"), "insulated": ("couette",)}


def build(d: Study) -> None:
    case = d.options["case"]
    for option in MODEL.options[1:]:
        if d.options[option.name] != option.default and case not in _USED_BY[option.name]:
            remedy = f'Take it out, or set case = "{_USED_BY[option.name][0]}".'
            raise ProblemError(f"It has no meaning in the case {case}.", remedy, key=option.name)
    CASES[case](d)


MODEL = Model(
    "laminar-flow",
    (
        choice("case", "the flow", *CASES),
        choice("profile", "the shape assumed across the layer on a plate", *PROFILES),
        flag("slug", "whether the velocity is uniform, as a liquid metal's nearly is"),
        choice("insulated", "which wall takes no heat, in Couette flow", "none", "fixed", "moving"),
    ),
    build,
    (
        {},
        {"profile": "sine"},
        {"profile": "parabolic", "given": {"x_0": "0.1 m"}},
        {"profile": "linear", "slug": True},
        {"case": "tube-flux"},
        {"case": "tube-flux", "slug": True},
        {"case": "couette"},
        {"case": "couette", "insulated": "fixed"},
        {"case": "couette", "insulated": "moving"},
    ),
)
