"""A plot, declared in expressions. Its numbers come from the solved problem's own relations when it is drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...derive.step import Text
from ...symbolic.tree.expression import Expr, Operand
from ...symbolic.tree.quantity import Quantity
from .scene import Label, Setting
from .sketch import Fill

Span = tuple[Quantity, Operand, Operand]  # a quantity, from one value to another
Held = Mapping[Quantity, Operand]
Style = Literal["auto", "solid", "dashed", "dotted", "hot", "cold"]


@dataclass(frozen=True)
class Axis:
    """`of` gives the axis its unit and, unless there is a `label`, its name. `low` and `high` crop it.

    `unit`, spelt like `W/(m2 µm)`, is used in place of the problem's own. Unless `numbered`, it never has numbers.
    """

    of: Expr
    label: Label = ""
    log: bool = False
    low: Operand | None = None
    high: Operand | None = None
    unit: str = ""
    numbered: bool = True


@dataclass(frozen=True)
class Curve:
    x: Expr
    y: Expr
    over: Span
    at: Held = field(default_factory=dict)
    label: Label = ""
    style: Style = "auto"
    arrow: int = 0
    fill: Fill = "none"
    samples: int = 0


@dataclass(frozen=True)
class Series:
    """Points that are joined or, without a `style`, marked. `fitted` holds the values that residuals run to."""

    points: tuple[tuple[Operand, Operand], ...]
    label: Label = ""
    style: Style | None = None
    fitted: tuple[Operand, ...] = ()


@dataclass(frozen=True)
class Mark:
    x: Operand
    y: Operand
    label: Label = ""
    is_answer: bool = False


@dataclass(frozen=True)
class Guide:
    """A line across the plot, at a value on the axis `axis`: 0 is x, and 1 is y. Unless `across`, only a tick."""

    axis: int
    value: Operand
    label: Label
    across: bool = True


@dataclass(frozen=True)
class Band:
    start: Operand
    end: Operand
    label: Label
    fill: Fill


@dataclass(frozen=True)
class Contours:
    of: Expr
    over: tuple[Span, Span]
    levels: tuple[Operand, ...]
    samples: int
    at: Held


class Plot:
    """An axis whose numbers the givens don't fix has none: the plot then shows the shape, for typical values."""

    def __init__(self, caption: Text, x: Expr | Axis, y: Expr | Axis, alt: Text = "") -> None:
        self.caption, self.alt = caption, alt
        self.axes = x if isinstance(x, Axis) else Axis(x), y if isinstance(y, Axis) else Axis(y)
        self.lines: list[Curve | Series] = []
        self.marks: list[Mark] = []
        self.guides: list[Guide] = []
        self.bands: list[Band] = []
        self.field: Contours | None = None

    def curve(
        self,
        over: Span,
        y: Expr | None = None,
        *,
        x: Expr | None = None,
        at: Held | None = None,
        label: Label = "",
        style: Style = "auto",
        arrow: int = 0,
        fill: Fill = "none",
        samples: int = 0,
    ) -> None:
        """`y` against `x`, by default the axes' own, as a quantity runs `over` a range and others stay `at` values.

        The model's other inputs stay as in the solution, and its relations give the rest. `arrow` is 1 or -1 for an
        arrowhead along or against the run. `fill` shades the area beneath. `samples` caps the points computed.
        """
        x, y = self.axes[0].of if x is None else x, self.axes[1].of if y is None else y
        self.lines.append(Curve(x, y, over, at or {}, label, style, arrow, fill, samples))

    def family(
        self, over: Span, parameter: Quantity, values: Sequence[float], y: Expr | None = None, samples: int = 0
    ) -> None:
        """One curve for each SI value of `parameter`, labelled with it."""
        for value in values:
            self.curve(over, y, at={parameter: value}, label=Setting(parameter, value), samples=samples)

    def line(self, points: Sequence[tuple[Operand, Operand]], label: Label = "", style: Style = "auto") -> None:
        """Straight lines through points."""
        self.lines.append(Series(tuple(points), label, style))

    def data(
        self, points: Sequence[tuple[Operand, Operand]], label: Label = "", fitted: Sequence[Operand] = ()
    ) -> None:
        """Measured points; with `fitted`, each has its residual drawn to that value."""
        self.lines.append(Series(tuple(points), label, None, tuple(fitted)))

    def point(self, x: Operand, y: Operand, label: Label = "") -> None:
        self.marks.append(Mark(x, y, label))

    def answer(self, x: Expr | None = None, y: Expr | None = None, label: Label = "") -> None:
        """Mark the problem's own point with its values, if the givens fix it; and other rows' that are on a curve."""
        self.marks.append(Mark(self.axes[0].of if x is None else x, self.axes[1].of if y is None else y, label, True))

    def level(self, y: Operand, label: Label | None = None) -> None:
        """A level guide line, such as an asymptote. By default an expression is its own label."""
        self.guides.append(Guide(1, y, _named(y, label)))

    def upright(self, x: Operand, label: Label | None = None) -> None:
        self.guides.append(Guide(0, x, _named(x, label)))

    def tick(self, x: Operand, label: Label | None = None) -> None:
        """Name a place on the x axis, if that axis has no numbers."""
        self.guides.append(Guide(0, x, _named(x, label), across=False))

    def band(self, start: Operand, end: Operand, label: Label = "", fill: Fill = "light") -> None:
        """Shade a range of x, such as a layer."""
        self.bands.append(Band(start, end, label, fill))

    def contours(
        self, of: Expr, x: Span, y: Span, levels: Sequence[Operand] = (), samples: int = 17, at: Held | None = None
    ) -> None:
        """Lines of constant `of`, to scale, from a grid of `samples` a side; at `levels`, or else at round values."""
        self.field = Contours(of, (x, y), tuple(levels), samples, at or {})


def _named(value: Operand, label: Label | None) -> Label:
    return label if label is not None else value if isinstance(value, Expr) else ""
