"""A material's name, typed in place of its conductivity."""

import re
from typing import Any

from ..equations.materials import MATERIALS, OTHER_NAMES, Material
from ..equations.quantities import k
from ..errors import ProblemError, suggest
from ..symbolic.tree.quantity import Quantity


def _name(value: Any) -> str | None:
    """Text that begins with a letter is a name, and no number."""
    if not isinstance(value, str) or not value.strip()[:1].isalpha():
        return None
    name = re.sub(r"[\s_-]+", " ", value.strip().lower()).removeprefix("pure ")
    return OTHER_NAMES.get(name, name)


def material_named(value: Any) -> Material | None:
    return MATERIALS.get(_name(value) or "")


def conductivity_of(material: Material) -> tuple[float, str]:
    """As a number and a unit."""
    return material.conductivity, "W/(m K)"


def as_typed(label: str, quantity: Quantity, value: Any) -> str:
    """A given as the handout reports it: a material comes with the temperature and the source of its value."""
    name, material, is_conductivity = _name(value), material_named(value), quantity.dimension == k.dimension
    if material is None:
        if name is not None and is_conductivity and not re.search(r"\d.*/", name):
            remedy = f'{suggest(name, MATERIALS, "materials")} Or give a value, like "0.5 W/(m K)".'
            raise ProblemError(f'"{value[:40]}" is neither a number nor a known material.', remedy)
        return str(value).strip()
    if not is_conductivity:
        raise ProblemError(
            f"A material's name stands for its conductivity, which {label} is not.", "Give a number with its unit."
        )
    return f"{value.strip()} (at {material.temperature}, from {material.source})"
