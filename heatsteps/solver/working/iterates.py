"""An equation that algebra can't solve: that equation with its numbers, and the iterates that close in on its root."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from ...derive.claims import Rounded
from ...derive.isolation import cleared
from ...derive.step import Prose, Step, prose
from ...problem.display import Display
from ...symbolic.algebra.dimensional_analysis import Analysis
from ...symbolic.algebra.elementary import TooLarge, polynomial
from ...symbolic.algebra.terms import power_of
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import rounded
from ...symbolic.parse.temperatures import temperature_weight
from ...symbolic.tree.expression import ZERO, Equation, Numerical, add
from ...symbolic.tree.quantity import Quantity
from ...symbolic.units.unit import usual_unit
from ..links import quantity_in
from ..solution import Table
from ..state import State
from .substitution import Scale, scales

_LARGEST = 140


def _faithful(
    scale: Scale, source: Step, unknown: Quantity, make: Callable[[int], Equation], text: Prose
) -> Step | None:
    """The line with as few figures as keep its root where it is."""
    unit, root = scale.unit(unknown), scale.number(unknown)
    zero, wanted = scale.display.zero(unknown, unit), scale.display.figures
    gap = max(abs(root), abs(zero / unit.factor) * 0.1) * 10.0 ** (1 - wanted)
    for figures in range(wanted, 12):
        equation = make(figures)
        below, above = (evaluate(equation.residual, {unknown.name: root + side * gap}) for side in (-1, 1))
        if below * above <= 0:
            return Step(equation, text, Rounded((source,), scale.state.values, unknown, wanted, (unit.factor, zero)))
    return None


def _in_unit(scale: Scale, unknown: Quantity) -> Prose:
    unit = scale.unit(unknown)
    return prose(f", and {{}} in {unit.text}", unknown) if unit.parts else ()


def _printed_scale(state: State, equation: Equation) -> Scale | None:
    """The units in which the equation is printed with its numbers, if it is."""
    return None if equation.size > _LARGEST or equation.has(Numerical) else next(scales(state, equation), None)


def with_numbers(state: State, source: Step, unknown: Quantity) -> Step | None:
    if (scale := _printed_scale(state, source.equation)) is None:
        return None

    def make(figures: int) -> Equation:
        return source.equation.map(lambda side: scale.insert(side, figures, unknown))

    return _faithful(scale, source, unknown, make, prose("With the numbers{}:", _in_unit(scale, unknown)))


def as_quadratic(state: State, source: Step, unknown: Quantity) -> tuple[Step, Prose] | None:
    """The equation as a x² + b x + c = 0, if it is one, and a sentence on its roots."""
    scale, inside = next(scales(state, source.equation), None), quantity_in(source.equation, unknown.name)
    if scale is None or inside is None or source.equation.size > _LARGEST:
        return None
    try:
        powers = polynomial(cleared(source.equation, inside), inside)
    except TooLarge:
        return None
    if not powers or max(powers) != 2 or not set(powers) <= {0, 1, 2}:
        return None
    c, b, a = (evaluate(scale.insert(powers.get(Fraction(n), ZERO), 16), {}) for n in range(3))
    if not a or not b * b >= 4 * a * c:
        return None
    bare = unknown.but(unit=None, of=())

    def make(figures: int) -> Equation:
        return add(
            [
                rounded(n / a, figures) * power_of(bare, p) if p < 2 else bare**2
                for p, n in ((2, a), (1, b), (0, c))
                if n
            ]
        ).equals(0)

    step = _faithful(
        scale, source, unknown, make, prose("This is a quadratic. With the numbers{}, it is", _in_unit(scale, unknown))
    )
    roots = (rounded((-b + sign * math.sqrt(b * b - 4 * a * c)) / (2 * a), scale.display.figures) for sign in (1, -1))
    words = prose("Its roots are {} and {}. The one that the problem allows here is", *roots)
    return (step, words) if step else None


def iterates(
    state: State,
    unknown: Quantity,
    sides: Callable[[float], tuple[float, ...]],
    like: Equation,
    watched: Sequence[Quantity] = (),
) -> Table | None:
    """Secant iterates from two round trials. At a trial, `sides` gives `watched`, then both sides of `like`, in SI."""
    display, root = state.system.problem.display, state.values[unknown.name]
    unit = display.typed.get(unknown.name, display.unit(unknown))
    if not watched and (scale := _printed_scale(state, like)):  # a reader puts each trial into the printed equation
        display, unit = scale.display, scale.unit(unknown)
    shown, zero = display.number(unknown, root, unit), display.zero(unknown, unit)
    if not shown:
        return None
    for digit in (0, 1, 2, 3):
        spacing = 10.0 ** (math.floor(math.log10(abs(shown))) - digit)
        trials = [(math.floor(shown / spacing) + n) * spacing for n in (0, 1)]
        rows = [(trial, *sides(trial * unit.factor + zero)) for trial in trials]
        if _is_close(rows[0], shown, 10.0**-display.figures):
            rows.reverse()  # a round value is the root, so the table ends on it
        while len(rows) < 7 and not _is_close(rows[-1], shown, 10.0**-display.figures):
            (x0, *f0), (x1, *f1) = rows[-2:]
            change = (f1[-2] - f1[-1]) - (f0[-2] - f0[-1])
            if not change or math.isnan(change):
                break
            trial = x1 - (f1[-2] - f1[-1]) * (x1 - x0) / change
            rows.append((trial, *sides(trial * unit.factor + zero)))
        if abs(rows[-1][0] - shown) <= 10.0**-display.figures * abs(shown) and all(
            math.isfinite(v) for row in rows for v in row
        ):
            return _table(display, unknown, unit.text, rows, like, watched)
    return None


def _is_close(row: tuple[float, ...], root: float, part: float) -> bool:
    """Whether the trial is the root, and its two sides agree, to the figures shown."""
    trial, *_, left, right = row
    agree = not (left and right) or math.isclose(left, right, rel_tol=part) or math.isclose(trial, root, rel_tol=1e-9)
    return abs(trial - root) <= part * abs(root) / 2 and agree


def _table(
    display: Display,
    unknown: Quantity,
    unit_text: str,
    rows: Sequence[tuple[float, ...]],
    like: Equation,
    watched: Sequence[Quantity],
) -> Table:
    dimension = Analysis(bare_logarithms=True).dimension(like)
    absolute = any(temperature_weight(side) == 1 for side in (like.lhs, like.rhs))
    kind = Quantity("", unit=usual_unit(dimension) if dimension else None, is_temperature=absolute)
    unit = display.unit(kind)

    def heading(words: Prose, text: str) -> Prose:
        return (*words, f" ({text})") if text else words

    header = (
        heading(prose("Trial {}", unknown), unit_text),
        *(heading((q,), display.unit(q).text) for q in watched),
        heading(("Left side",), unit.text),
        heading(("Right side",), unit.text),
    )
    cells = tuple(
        (
            (rounded(trial, display.figures + 1),),
            *((display.measured(q, v, display.unit(q)).number,) for q, v in zip(watched, rest, strict=False)),
            *((rounded(display.number(kind, side, unit), display.figures + 1),) for side in rest[-2:]),
        )
        for trial, *rest in rows
    )
    return Table(("Start from two round values, and take each next trial by the secant rule:",), header, cells)
