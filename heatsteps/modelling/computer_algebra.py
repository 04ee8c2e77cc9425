"""What a model may ask of sympy, which is slow to import."""

# ruff: noqa: F401
from ..symbolic.sympy.bridge import cancelled, to_sympy
