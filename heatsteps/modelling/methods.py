"""The special methods, and the claims of steps that a model records itself."""

# ruff: noqa: F401
from ..derive.claims import Arithmetic, Differentiated, Follows, Limit, Rearranged, Satisfies, Stated
from ..derive.integral_moves import bose_integral, change_variable, geometric_sum, quote, root_of
from ..derive.isolation import isolate
from ..derive.ode.boundary_value import points_of, solve_problem
from ..derive.ode.linear import constant, constants_in, order_of
from ..derive.shooting import Course, reaching, shoot
