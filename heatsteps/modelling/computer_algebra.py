"""The methods that need sympy, which is slow to import."""

# ruff: noqa: F401
from ..derive.products import DIMENSIONS, Product, dimensionless, exponents_of, reduced
from ..derive.variables import change_variables
from ..symbolic.sympy.bridge import cancelled, to_sympy
