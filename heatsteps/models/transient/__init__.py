"""Unsteady conduction in one dimension, from a uniform initial temperature."""

from typing import Any

from ...modelling import Model, ProblemError, Study
from ...modelling.options import Option, choice, whole_number
from .body import BODIES, SURFACES, state_problem, state_totals
from .figures import plan_figures
from .finite import derive_finite
from .semi_infinite import derive_semi_infinite

_MOST_TERMS = 1000


def build(d: Study) -> None:
    body, surface = BODIES[d.options["geometry"]], d.options["surface"]
    if body.size is None and d.options["terms"] != "all":
        raise ProblemError("A semi-infinite solid's solution is not a series.", "Leave terms out.", key="terms")
    d.title = f"A {body.noun} {SURFACES[surface]}"
    d.assumptions = [
        body.assumption,
        "The temperature is uniform at the start, and the condition at the surface doesn't change after that.",
        "Constant properties, and no generation.",
    ]
    statement = state_problem(d, body, surface)
    (derive_semi_infinite if body.size is None else derive_finite)(d, statement)
    state_totals(d, d.options["geometry"])
    plan_figures(d, body)


def _read_terms(value: Any) -> int | str:
    try:
        return "all" if str(value).strip().lower() == "all" else whole_number(value, 1, _MOST_TERMS)
    except ProblemError as fault:
        raise ProblemError(fault.cause, 'Give a number of terms, or "all".') from None


MODEL = Model(
    "transient",
    (
        choice("geometry", "the body", *BODIES),
        choice("surface", "what is imposed at the surface", *SURFACES),
        Option("terms", "how many terms of the series to keep", "all", f"all | 1 to {_MOST_TERMS}", _read_terms),
    ),
    build,
    (
        *({"geometry": geometry, "surface": surface} for geometry in BODIES for surface in SURFACES),
        {"geometry": "sphere", "terms": 1},
        {"geometry": "cylinder", "surface": "temperature", "terms": 1},
        {"surface": "flux", "terms": 3},
    ),
)
