"""A small linear system with its numbers put in, as a student would enter it in a calculator."""

from collections.abc import Sequence

from ...derive.claims import Coefficients
from ...derive.step import Prose, Step, prose, series
from ...errors import listed
from ...symbolic.numeric.evaluation import evaluate
from ...symbolic.numeric.significant_figures import rounded
from ...symbolic.tree.expression import Binding, Call, Equation, Expr, Neg, Numerical, add
from ...symbolic.tree.quantity import Quantity
from ..state import State
from .substitution import Scale, scales

_MOST_UNKNOWNS = 6


def with_coefficients(state: State, steps: Sequence[Step], unknowns: Sequence[Quantity]) -> list[Step]:
    """A line `a x + b y = c` for each step; none unless all are linear in the unknowns."""
    if len(unknowns) > _MOST_UNKNOWNS or any(step.equation.has(Binding, Numerical) for step in steps):
        return []
    shared = [list(scales(state, step.equation)) for step in steps]
    scale = next((s for s in shared[0] if all(any(s.display == o.display for o in each) for each in shared)), None)
    if scale is None:
        return []
    rows = [row for step in steps if (row := _row(scale, step.equation, unknowns))]
    if len(rows) < len(steps) or (figures := _figures(scale, rows, unknowns)) is None:
        return []
    units = tuple((q, scale.unit(q).factor, scale.display.zero(q, scale.unit(q))) for q in unknowns)
    return [
        Step(
            _line(row, unknowns, figures),
            () if number else _opening(scale, steps, unknowns),
            Coefficients((step,), state.values, units, figures),
        )
        for number, (step, row) in enumerate(zip(steps, rows, strict=True))
    ]


def _opening(scale: Scale, steps: Sequence[Step], unknowns: Sequence[Quantity]) -> Prose:
    units = listed(dict.fromkeys(text for q in unknowns if (text := scale.unit(q).text)))
    where = f", and the unknowns in {units}" if units else ""
    return prose(f"The equations {{}} are linear in {{}}. With the numbers{where}:", series(steps), series(unknowns))


def _row(scale: Scale, equation: Equation, unknowns: Sequence[Quantity]) -> list[float] | None:
    """The coefficients and the right side, led by a positive one."""
    names = [q.name for q in unknowns]
    if any(isinstance(node, Call) and {q.name for q in node.quantities} & set(names) for node in equation.walk()):
        return None
    residual = scale.insert(equation.residual, 16, *unknowns)
    sizes = [abs(scale.number(q)) or 1.0 for q in unknowns]

    def at(point: Sequence[float]) -> float:
        return evaluate(residual, dict(zip(names, point, strict=True)), exact=True)

    base = at([0.0] * len(names))
    slopes = [(at([size * (i == j) for j in range(len(names))]) - base) / size for i, size in enumerate(sizes)]
    trial = [size * (0.37 + 0.41 * i) for i, size in enumerate(sizes)]
    parts = [base, *(slope * x for slope, x in zip(slopes, trial, strict=True))]
    if not abs(at(trial) - sum(parts)) <= 1e-9 * (whole := sum(map(abs, parts))):
        return None
    slopes = [slope if abs(slope * size) > 1e-12 * whole else 0.0 for slope, size in zip(slopes, sizes, strict=True)]
    sign = -1 if next(filter(None, slopes), 0) < 0 else 1
    return [sign * number for number in (*slopes, -base)]


def _figures(scale: Scale, rows: Sequence[Sequence[float]], unknowns: Sequence[Quantity]) -> int | None:
    """The fewest with which the system, as printed, has the printed solution."""
    import numpy

    wanted, exact = scale.display.figures, [scale.number(q) for q in unknowns]
    for figures in range(wanted, 10):
        printed = numpy.array([[float(f"{number:.{figures}g}") for number in row] for row in rows])
        solution = numpy.linalg.lstsq(printed[:, :-1], printed[:, -1], rcond=None)[0]
        if numpy.allclose(solution, exact, rtol=10.0**-wanted, atol=1e-9 * max(map(abs, exact))):
            return figures
    return None


def _line(row: Sequence[float], unknowns: Sequence[Quantity], figures: int) -> Equation:
    terms: list[Expr] = []
    for number, unknown in zip(row, unknowns, strict=False):
        bare = unknown.but(unit=None, of=())
        term = bare if abs(abs(number) - 1) < 1e-12 else rounded(abs(number), figures, pad=False) * bare
        terms += [Neg(term) if number < 0 else term] * bool(number)
    return Equation(add(terms), rounded(row[-1], figures, pad=False))
