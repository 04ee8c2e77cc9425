"""Quantities, units and the order-keeping expression, with its algebra, printers and parsers.

The tree can't import what is built on it, so the means by which it shows and sums itself are plugged in here.
"""

from typing import Any

from .numeric.evaluation import COMPILERS, Compiled
from .print.latex import to_latex
from .print.text import to_text
from .tree.expression import VIEWS, Expr, Root, Sum


def _as_sympy(expr: Expr) -> Any:
    from .sympy.user_form import as_sympy  # sympy is slow to import

    return as_sympy(expr)


def _series(expr: Sum | Root, exact: bool) -> Compiled:
    from .numeric.series import compiled  # and so is numpy

    return compiled(expr, exact)


VIEWS.update(text=to_text, latex=to_latex, sympy=_as_sympy)
COMPILERS.update({Sum: _series, Root: _series})
