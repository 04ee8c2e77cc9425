"""The physics, each law stated once. Nothing here solves anything.

A law is a function. Given sympy it returns sympy; given quantities, an expression that keeps their order.
"""

from __future__ import annotations

import importlib
from types import ModuleType

__all__ = [
    "conduction",
    "constants",
    "convection",
    "correlations",
    "diffusion",
    "exchangers",
    "fins",
    "flow",
    "fluids",
    "gases",
    "governing",
    "groups",
    "lumped",
    "materials",
    "quantities",
    "radiation",
    "surface",
    "view_factors",
]


def __getattr__(name: str) -> ModuleType:
    """Each module is imported on first use."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(f"{__name__}.{name}")


def __dir__() -> list[str]:
    return __all__
