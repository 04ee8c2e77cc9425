"""What lets a problem go to another process, and its document come back."""

import io
import pickle
from collections.abc import Mapping
from dataclasses import dataclass, replace
from types import NoneType
from typing import Any, Generic, TypeVar

from ..derive.step import Step
from ..problem.problem import Part, Problem
from ..problem.reader import read_problem
from ..symbolic.tree.expression import Expr

_Content = TypeVar("_Content")


def _read_again(table: Mapping[str, Any], notes: tuple[str, ...], source: str) -> Problem:
    return replace(read_problem(table, [], source), notes=notes)


class _Packer(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Problem):  # its derivation holds functions
            return _read_again, (value.table, value.notes, value.source)
        if isinstance(value, Expr):  # without its hash, which is another in each process
            return type(value), value.identity[1:]
        if isinstance(value, Step | Part):  # a figure needed them only to find its place
            return NoneType, ()
        return NotImplemented


@dataclass(frozen=True)
class Carried(Generic[_Content]):
    """Within one process, its content is passed as it is."""

    content: _Content

    def __reduce__(self) -> tuple[Any, ...]:
        _Packer(packed := io.BytesIO()).dump(self.content)
        return _unpacked, (packed.getvalue(),)


def _unpacked(data: bytes) -> Carried[Any]:
    return Carried(pickle.loads(data))
