"""What makes a function a law: given sympy, it returns sympy, in the caller's own symbols."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _holds_sympy(value: Any) -> bool:
    return any(map(_holds_sympy, value)) if isinstance(value, list | tuple) else hasattr(value, "free_symbols")


def law(formula: _Function) -> _Function:
    @functools.wraps(formula)
    def stated(*arguments: Any, **keywords: Any) -> Any:
        current = stated.__wrapped__  # the one place where a test can change a law for all its users
        if not _holds_sympy([*arguments, *keywords.values()]):
            return current(*arguments, **keywords)
        from ..symbolic.sympy.arguments import in_own_symbols  # the caller has sympy; a model needn't

        return in_own_symbols(current, arguments, keywords)

    return cast(_Function, stated)
