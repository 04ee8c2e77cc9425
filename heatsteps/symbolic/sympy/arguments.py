"""Calls a function of order-keeping expressions with sympy ones."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ..tree.expression import Expr, wrap
from ..tree.quantity import REAL, Quantity
from .user_form import Sympy, as_sympy


def in_own_symbols(function: Callable[..., Expr], arguments: Sequence[Any], keywords: Mapping[str, Any]) -> Sympy:
    """Each argument goes in as a bare name and comes back as it was. A name of the function's own, such as t or
    sigma, becomes the caller's symbol of that name, if the arguments hold one."""
    own: dict[str, Sympy] = {}

    def named(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [named(item) for item in value]
        if isinstance(value, int | float | Fraction) and not isinstance(value, bool):
            return wrap(value)
        if not isinstance(value, sympy.Basic):
            return value
        for atom in value.atoms(sympy.Symbol):
            own.setdefault(atom.name, atom)
        name = getattr(value, "name", None) if isinstance(value, sympy.Symbol | AppliedUndef) else None
        name = name if name and own.setdefault(name, value) == value else f"#{len(own)}"
        own[name] = value
        variables = value.args if isinstance(value, AppliedUndef) else ()
        return Quantity(name, range=REAL, of=tuple(map(named, variables)))

    result = function(*map(named, arguments), **{key: named(value) for key, value in keywords.items()})
    return as_sympy(result, lambda node: own.get(node.name) if isinstance(node, Quantity) else None)
