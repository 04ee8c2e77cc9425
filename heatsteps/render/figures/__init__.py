"""The figures of a solved problem. `svg`, `tikz` and `pyplot` each write them in one format."""

from .figure import Figure
from .planned import figures_of

__all__ = ["Figure", "figures_of"]
