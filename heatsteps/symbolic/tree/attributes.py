"""What is known of a quantity beyond its unit: its range, its role in a problem, and its tags."""

import math
from dataclasses import dataclass
from enum import Flag, IntEnum, auto


@dataclass(frozen=True)
class Range:
    """The values that a quantity can physically take. The upper end is included."""

    low: float = -math.inf
    high: float = math.inf
    includes_low: bool = True

    def __contains__(self, value: float) -> bool:
        return (self.low <= value if self.includes_low else self.low < value) and value <= self.high * (1 + 1e-12)

    def __str__(self) -> str:
        low = f"{'at least' if self.includes_low else 'greater than'} {self.low:g}"
        return low if self.high == math.inf else f"{low} and at most {self.high:g}"


REAL, NON_NEGATIVE, POSITIVE = Range(), Range(0), Range(0, includes_low=False)
FRACTION = Range(0, 1, includes_low=False)


class Role(IntEnum):
    """How readily a quantity is taken as an input: a symbolic answer is written in the earliest."""

    PROBE = 0
    OWN = 1
    SIZE = 2
    END = 3
    PROPERTY = 4
    DERIVED = 5
    GROUP = 6  # a named group such as m or Bi, which stays in a displayed result
    ARBITRARY = 7  # a constant of integration
    CONSTANT = 8  # a constant of nature, or a coefficient of a property formula
    ELEMENT = 9  # a differential such as dx


class Tag(Flag):
    """What the solver, the diagnoses and the notations need to know of a quantity. They never read its meaning."""

    NONE = 0
    RADIUS = auto()
    DIAMETER = auto()
    THICKNESS = auto()
    SOURCE = auto()  # of heat; it may be a sink
    MEAN = auto()  # a temperature half way between two others, or a property averaged between them
    SURFACE = auto()  # the temperature of a surface
    VIEW_FACTOR = auto()
    NUMBER_OF = auto()  # things, which a user would give as a whole number
    NODE = auto()  # its last subscript is a node's name
