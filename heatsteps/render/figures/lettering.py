"""A label in its final symbols: lines of words and LaTeX, and the room that they take."""

from dataclasses import dataclass
from functools import cached_property

from ..maths import read, to_plain
from .typeset import Box, set_maths, set_words

SIZE, SMALL = 10.0, 9.0  # pt
CM = 72 / 2.54  # pt
_LEADING = 0.2


@dataclass(frozen=True)
class Maths:
    latex: str


Run = tuple[str | Maths, ...]


@dataclass(frozen=True)
class Lettering:
    lines: tuple[Run, ...] = ()
    size: float = SIZE

    def __bool__(self) -> bool:
        return any(self.lines)

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        """One for each line, and none lower than a capital, so that neighbouring labels share a baseline."""
        boxes = tuple(Box(top=0.7, bottom=-0.22) for _ in self.lines)
        for box, line in zip(boxes, self.lines, strict=True):
            for piece in line:
                box.append(set_words(piece) if isinstance(piece, str) else set_maths(read(piece.latex)))
        return boxes

    @cached_property
    def baselines(self) -> tuple[float, ...]:
        """How far each is below the top, in pt."""
        found, depth = [], 0.0
        for box in self.boxes:
            found.append((depth + box.top) * self.size)
            depth += box.top - box.bottom + _LEADING
        return tuple(found)

    @cached_property
    def width(self) -> float:
        return max(box.width for box in self.boxes) * self.size

    @cached_property
    def height(self) -> float:
        return self.baselines[-1] - self.boxes[-1].bottom * self.size

    @property
    def text(self) -> str:
        return ", ".join(
            "".join(p if isinstance(p, str) else to_plain(read(p.latex)) for p in line) for line in self.lines
        )


def maths(latex: str, size: float = SIZE) -> Lettering:
    return Lettering(((Maths(latex),),), size)
