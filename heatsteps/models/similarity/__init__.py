"""Similarity: groups from the equations or from dimensions alone, and a law between them from measurements."""

from typing import Any

from ...modelling import Model, ProblemError, Study
from ...modelling.options import Option, choice, items, text
from ...modelling.typed import plain_names
from .buckingham import EXAMPLE, buckingham, read_variables
from .fit import fit
from .scaling import scaling

METHODS = {"scaling": scaling, "pi": buckingham, "fit": fit}
_USED_BY = {"variables": "pi", "repeating": "pi", "data": "fit", "groups": "fit"}


def build(d: Study) -> None:
    method = d.options["method"]
    for option, user in _USED_BY.items():
        if d.options[option] and method != user:
            raise ProblemError(f"It has no meaning in the method {method}.", f'Set method = "{user}".', key=option)
    METHODS[method](d)


def _names(value: Any) -> tuple[str, ...]:
    return tuple(plain_names(str(item)).strip() for item in items(value))


MODEL = Model(
    "similarity",
    (
        choice("method", "where the groups come from", *METHODS),
        Option(
            "variables", "for pi, each variable's unit, with the dependent one first", {}, "a table", read_variables
        ),
        Option("repeating", "for pi, the variables that repeat", (), "a list of names", _names),
        text("data", "for fit, a CSV file of runs, in the problem's folder"),
        Option("groups", "for fit, what is fitted, then what it is fitted against", (), "a list of names", _names),
    ),
    build,
    (
        {},
        {"method": "pi", "variables": EXAMPLE},
        {
            "method": "pi",
            "variables": {"dp": "Pa", "rho": "kg/m3", "u": "m/s", "d": "m", "L": "m", "mu": "Pa s", "e": ""},
            "repeating": ["rho", "u", "d"],
        },
        {"method": "fit", "given": {"Re": [5000, 11000, 24000, 39000], "Nu": [33.9, 53.6, 89.5, 118]}},
        {"method": "fit", "given": {"Re": [1e4, 2e4, 4e4, 3e4], "Pr": [7, 3, 5, 0.7], "Nu": [80, 97, 212, 76]}},
    ),
    lambda options: options["method"] == "fit",
)
