"""Worked heat-transfer solutions in which every step is computed and machine-checked."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from .errors import CheckError, DerivationError, HeatstepsError, ProblemError

if TYPE_CHECKING:
    from .api import (
        ClassSet,
        FileResult,
        Handout,
        Lesson,
        Problem,
        Result,
        Solution,
        Version,
        book,
        class_set,
        load,
        solve,
        solve_files,
        verify_files,
    )
    from .api.verification import Claim, Verification, verify

__all__ = [
    "CheckError",
    "Claim",
    "ClassSet",
    "DerivationError",
    "FileResult",
    "Handout",
    "HeatstepsError",
    "Lesson",
    "Problem",
    "ProblemError",
    "Result",
    "Solution",
    "Verification",
    "Version",
    "book",
    "class_set",
    "load",
    "solve",
    "solve_files",
    "verify",
    "verify_files",
]


def __getattr__(name: str) -> Any:
    """The engine is imported on first use, so that `heatsteps --help` is instant."""
    if name in ("derive", "equations"):
        return importlib.import_module(f"{__name__}.{name}")
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "api.verification" if name in ("Claim", "Verification", "verify") else "api"
    return getattr(importlib.import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return [*__all__, "derive", "equations"]
