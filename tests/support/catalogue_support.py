"""What the tests over every model share."""

from functools import cache
from pathlib import Path

import pytest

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
