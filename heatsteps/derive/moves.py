"""What every move shares: it takes sympy objects too, and the record notes that it was made."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from .step import Step

_Function = TypeVar("_Function", bound=Callable[..., Any])


@dataclass(frozen=True, eq=False)
class Move:
    """One call of a move, with the steps that it made. From these a notebook makes the same call again."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    keywords: Mapping[str, Any]
    result: Any
    steps: tuple[Step, ...]


def move(function: _Function) -> _Function:
    """Mark a function whose first argument is the derivation. Its `text`, if it has one, may be left out."""
    parameters = list(inspect.signature(function).parameters.values())[1:]
    text_at = next((i for i, p in enumerate(parameters) if p.name == "text" and p.default is p.empty), None)

    @functools.wraps(function)
    def made(d: Any, *arguments: Any, **keywords: Any) -> Any:
        if d.moving:
            return function(d, *arguments, **keywords)
        arguments, keywords = d.names.taken(arguments), d.names.taken(keywords)
        if text_at is not None and len(arguments) <= text_at:
            keywords.setdefault("text", "")
        start, d.moving = len(d.steps), True
        try:
            result = function(d, *arguments, **keywords)
        finally:
            d.moving = False
        d.moves.append(Move(made, arguments, keywords, result, tuple(d.steps[start:])))
        return result

    return cast(_Function, made)
