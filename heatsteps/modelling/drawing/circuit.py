"""A circuit, declared as branches between named nodes. It is laid out when it is drawn."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...derive.step import Text
from .scene import Label


@dataclass(frozen=True)
class Branch:
    """A `gap` stands for branches that are left out. A `marked` one is shaded, as the one just made by a reduction."""

    start: Hashable
    end: Hashable
    label: Label = ""
    kind: Literal["resistor", "wire", "gap"] = "resistor"
    marked: bool = False


@dataclass(frozen=True)
class Circuit:
    """`nodes` labels the nodes. `inflows` and `outflows` label arrows for the heat that enters and leaves at nodes.

    It runs from left to right between the nodes `ends`: by default the first inflow and the last outflow, or else
    the first branch's start and the last one's end.
    """

    caption: Text
    branches: Sequence[Branch]
    nodes: Mapping[Hashable, Label] = field(default_factory=dict)
    inflows: Mapping[Hashable, Label] = field(default_factory=dict)
    outflows: Mapping[Hashable, Label] = field(default_factory=dict)
    ends: tuple[Hashable, Hashable] | None = None
    alt: Text = ""
    is_working: bool = False  # part of the solution, and not of the question
