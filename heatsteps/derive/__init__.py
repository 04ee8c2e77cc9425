"""Steps, the moves that make them, and the checker. Nothing here knows about heat transfer."""

import importlib
from types import ModuleType

from .checker import check
from .derivation import Derivation
from .ode.conditions import Finite
from .step import Step, prose

__all__ = ["Derivation", "Finite", "Step", "methods", "prose"]

Step._checker = check


def __getattr__(name: str) -> ModuleType:
    """Few models need the special methods, so they are imported on first use."""
    if name != "methods":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(f"{__name__}.{name}")
