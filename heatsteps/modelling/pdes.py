"""The methods for partial differential equations."""

# ruff: noqa: F401, I001
from ..derive.pde.drift import drifting_solution
from ..derive.pde.eigenproblem import Modes, n, orthogonality, solve_eigenproblem
from ..derive.pde.separation import separate, shape
from ..derive.pde.series import (
    Expansion, fit, gradient, superpose, term_by_term, truncated, value_at, weighted_integral,
)  # fmt: skip
from ..derive.pde.similarity import from_infinity, integrate_tails, opened, under_one_root
from ..derive.pde.variables import Change
from ..derive.pde_claims import Solves, Termwise
