"""A figure, ready to be placed in a handout."""

from dataclasses import dataclass
from typing import Literal

from ...derive.step import Prose, Step
from ...problem.problem import Part
from ...symbolic.tree.quantity import Quantity
from .chart import Chart
from .picture import Picture


@dataclass(frozen=True, eq=False)
class Figure:
    """A `schematic` follows the questions, and an `answer` the answer; a `step` goes beside its `step`.

    The `caption` is in the model's own symbols; the labels already have the handout's. A plot keeps its `chart`.
    """

    place: Literal["schematic", "step", "answer"]
    step: Step | None
    part: Part
    caption: Prose
    alt: str
    picture: Picture
    chart: Chart | None = None
    is_working: bool = False  # a schematic that would give the solution away
    symbols: tuple[Quantity, ...] = ()  # those in its labels, for the nomenclature

    @property
    def width(self) -> float:
        """In points."""
        return self.picture.frame.right - self.picture.frame.left

    @property
    def height(self) -> float:
        return self.picture.frame.top - self.picture.frame.bottom
