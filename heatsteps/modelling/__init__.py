"""The kit for writing a model: this, its modules, and `equations` are all that a model imports.

Here are the study, its steps and its errors. `quantities` declares names, `maths` builds and tidies expressions,
`methods`, `pdes` and `circuits` solve, `options` reads options, `properties` looks up fluids, and `drawing` draws.
"""

# ruff: noqa: F401
from ..derive.derivation import Derivation
from ..derive.ode.conditions import Condition, Finite
from ..derive.step import Level, Prose, Step, Text, as_prose, prose, series
from ..errors import DerivationError, ProblemError, listed, suggest
from .model import Model
from .study import Case, Column, Constraint, Setting, Study
