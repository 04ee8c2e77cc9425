"""The vocabulary in which a model declares its figures. It knows neither the solver nor any output format."""

from collections.abc import Callable
from dataclasses import dataclass

from ...derive.step import Step
from .circuit import Branch, Circuit
from .geometry import Point, arc, between, polar, shifted
from .plot import Axis, Plot
from .scene import Label, NoFigure, Scene, Stacked
from .sketch import Sketch

__all__ = [
    "Axis", "Branch", "Circuit", "Drawing", "Label", "NoFigure", "Planned", "Plot", "Point", "Scene", "Sketch",
    "Stacked", "arc", "between", "polar", "shifted",
]  # fmt: skip

Drawing = Sketch | Plot | Circuit


@dataclass(frozen=True)
class Planned:
    """A figure that is drawn only when a handout needs it. `draw` may return None, for no figure.

    With a `step` it stands beside that step, and is left out with it.
    """

    draw: Callable[[Scene], Drawing | None]
    step: Step | None = None
