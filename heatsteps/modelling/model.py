"""What a model is, and what it is told about the problem in hand."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .options import Option
from .study import Setting, Study


@dataclass(frozen=True)
class Model:
    """`variants` are sets of options that together reach every branch of `build`; the first is what `new` writes.

    Under options for which it `measures`, listed givens and the file `data` reach it whole, as `Setting.measurements`.
    """

    name: str
    options: tuple[Option, ...]
    build: Callable[[Study], None]
    variants: tuple[Mapping[str, Any], ...] = field(default=({},))
    measures: Callable[[Mapping[str, Any]], bool] = lambda options: False
    takes_equations: bool = False  # the user's own, whose derivation may turn on the signs of the givens
    open_ends: tuple[str, ...] = ()  # names that are infinite where they are left out

    def study(self, setting: Setting) -> Study:
        study = Study(setting)
        self.build(study)
        return study
