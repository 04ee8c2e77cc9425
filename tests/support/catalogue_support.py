"""What the tests over every model share."""

import inspect
from functools import cache
from pathlib import Path

import pytest

from heatsteps import equations
from heatsteps.models.catalogue import SUMMARIES, model_named

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))


@cache
def variants():
    """Each model's variants, as the tables of problem files."""
    return [
        pytest.param({"model": name, **variant}, id=f"{name}-{index}")
        for name in SUMMARIES
        for index, variant in enumerate(model_named(name).variants)
    ]


@cache
def laws():
    """Each function of `equations` that is marked as a law, by its dotted name."""
    modules = (getattr(equations, name) for name in equations.__all__)
    return {
        f"{module.__name__.rpartition('.')[2]}.{name}": thing
        for module in modules
        for name, thing in vars(module).items()
        if name[0] != "_"
        and inspect.isfunction(thing)
        and hasattr(thing, "__wrapped__")
        and thing.__module__ == module.__name__
    }
