"""A finished picture: paths and labels at fixed places, in points, with y upward. Every format is written from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...modelling.drawing import Point
from .lettering import Lettering

# Each colour on white paper, and on a dark screen. In greyscale the fills keep their order and all lines stay dark.
COLOURS = {
    "ink": ("1b1b1b", "e6e4df"), "quiet": ("6a6a6a", "a5a5a5"), "grid": ("dedede", "3a3c40"),
    "red": ("b3300f", "ff9673"), "blue": ("1d4e89", "8ab8f5"), "green": ("1f6b45", "7fd0a2"),
    "paper": ("ffffff", "1b1c1f"), "light": ("f3f2ee", "2b2d31"), "mid": ("e0ded7", "3e4045"),
    "dark": ("c2bfb7", "55575c"), "hot": ("fbe6db", "52332a"), "cold": ("e2edf8", "243448"),
}  # fmt: skip
_MARGIN = 3.0


@dataclass(frozen=True)
class Pen:
    colour: str = "ink"
    width: float = 0.8
    dashes: tuple[float, ...] = ()


class Frame(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def grown(self, by: float) -> Frame:
        return Frame(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)


def frame_of(points: Iterable[Point]) -> Frame:
    xs, ys = zip(*points, strict=True)
    return Frame(min(xs), min(ys), max(xs), max(ys))


@dataclass(frozen=True)
class Path:
    """Several runs of points, drawn alike. A `soft` path, such as hatching, is broken to make room for labels."""

    runs: tuple[tuple[Point, ...], ...]
    pen: Pen | None = None
    fill: str | None = None
    closed: bool = False
    soft: bool = False


@dataclass(frozen=True)
class Text:
    """`align` is 0, 0.5 or 1, for lines that are flush left, centred or flush right in `frame`."""

    lettering: Lettering
    frame: Frame
    align: float = 0.5
    colour: str = "ink"

    def anchors(self) -> Iterator[Point]:
        """For each line, the point of its baseline by which it is aligned."""
        x = self.frame.left + self.align * (self.frame.right - self.frame.left)
        return ((x, self.frame.top - depth) for depth in self.lettering.baselines)


@dataclass(frozen=True)
class Picture:
    paths: tuple[Path, ...]
    texts: tuple[Text, ...]

    @cached_property
    def frame(self) -> Frame:
        points = [point for path in self.paths for run in path.runs for point in run]
        return frame_of([*points, *(corner for text in self.texts for corner in text.frame.corners)]).grown(_MARGIN)


def short(value: float) -> str:
    """A length as a file states it: to a tenth of a point."""
    return f"{round(value, 1) + 0.0:g}"
