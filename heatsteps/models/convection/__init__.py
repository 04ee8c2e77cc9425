"""Forced and free convection, by correlations."""

from ...equations.convection import Nu
from ...equations.correlations import CORRELATIONS
from ...modelling import Model, ProblemError, Study, listed
from ...modelling.options import choice, text
from . import bank, bodies, gap, plate, tube
from .figures import add_figures
from .sections import SECTIONS

FLOWS = {
    "plate": plate.plate,
    "tube": tube.tube,
    "cylinder": bodies.cylinder,
    "sphere": bodies.sphere,
    "tube-bank": bank.tube_bank,
    "vertical-plate": bodies.vertical_plate,
    "horizontal-plate": bodies.horizontal_plate,
    "horizontal-cylinder": bodies.horizontal_cylinder,
    "vertical-cylinder": bodies.vertical_cylinder,
    "free-sphere": bodies.free_sphere,
    "gap": gap.gap,
}
_NAMES = dict.fromkeys(record.name for record in CORRELATIONS if record.gives == Nu)
OPTIONS = (
    choice("flow", "the geometry, and what drives the flow", *FLOWS),
    choice("correlation", "where the Nusselt number comes from", "auto", "given", *_NAMES),
    text("fluid", "a fluid whose properties are looked up, such as air or water"),
    choice(
        "wall", "what is uniform at the wall; convection is a fluid outside a tube", "temperature", "flux", "convection"
    ),
    choice("process", "what happens to the fluid, where the temperatures don't tell", "heating", "cooling"),
    choice("difference", "the mean temperature difference along a tube", "logarithmic", "arithmetic"),
    choice("section", "the cross-section of a tube", *SECTIONS),
    choice("facing", "which way a horizontal plate looks", "up", "down"),
    choice("arrangement", "the rows of a tube bank", "aligned", "staggered"),
    choice("enclosure", "the walls of a gap", *gap.ENCLOSURES),
)
_ONLY_FOR = {
    "difference": "tube",
    "section": "tube",
    "facing": "horizontal-plate",
    "arrangement": "tube-bank",
    "enclosure": "gap",
}


def _refuse_idle_options(d: Study) -> None:
    flow, wall = d.options["flow"], d.options["wall"]
    owners = {o.name: [_ONLY_FOR[o.name]] for o in OPTIONS if o.name in _ONLY_FOR and d.options[o.name] != o.default}
    if wall != "temperature":
        owners["wall"] = ["tube"] if wall == "convection" else [f for f in FLOWS if f not in ("tube-bank", "gap")]
    for name, flows in owners.items():
        if flow not in flows:
            cause = f'{name} = "{d.options[name]}" has no meaning with flow = "{flow}".'
            raise ProblemError(
                cause, f"It goes with {listed(flows, 'or')}: change flow, or leave {name} out.", key=name
            )


def build(d: Study) -> None:
    _refuse_idle_options(d)
    d.aliases["c_p"] = "c"
    if d.options["flow"] != "gap":
        d.aliases |= {"T_w": "T_s", "mu_w": "mu_s", "Pr_w": "Pr_s"}
    FLOWS[d.options["flow"]](d)
    add_figures(d)
    if d.options["correlation"] == "given":
        d.usual = [quantity for quantity in d.usual if quantity != Nu]


MODEL = Model(
    "convection",
    OPTIONS,
    build,
    (
        {},
        {"wall": "flux", "correlation": "plate-turbulent"},
        {"flow": "tube"},
        {"flow": "tube", "wall": "flux", "section": "rectangle", "correlation": "gnielinski"},
        {"flow": "tube", "wall": "convection", "section": "annulus", "correlation": "sieder-tate"},
        {"flow": "tube", "section": "any", "correlation": "given"},
        {"flow": "tube", "difference": "arithmetic"},
        {"flow": "cylinder", "fluid": "air"},
        {"flow": "sphere"},
        {"flow": "tube-bank"},
        {"flow": "tube-bank", "arrangement": "staggered"},
        {"flow": "vertical-plate"},
        {"flow": "horizontal-plate", "facing": "down"},
        {"flow": "horizontal-cylinder", "correlation": "mikheev"},
        {"flow": "vertical-cylinder"},
        {"flow": "free-sphere"},
        *({"flow": "gap", "enclosure": enclosure} for enclosure in gap.ENCLOSURES),
    ),
)
