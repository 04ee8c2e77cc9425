"""For a model whose options hold typed maths."""

# ruff: noqa: F401
from ..symbolic.parse.parser import parse_equations, parse_expression
from ..symbolic.parse.temperatures import settle_degrees
from ..symbolic.parse.tokens import plain_names
