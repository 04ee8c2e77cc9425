"""Typed maths, plain or LaTeX, as expressions."""
