"""Where a model leaves its fields unsolved, a sample is any set of derivatives that meets its equations at a point."""

from collections.abc import Mapping, Sequence

from ...solver.links import names_of
from ...symbolic.numeric.roots import secant
from ...symbolic.tree.expression import At, Equation, Expr
from ...symbolic.tree.quantity import Quantity
from ..trees import order_of
from .measuring import measure
from .sample import Place, Sample, Unclear

_MOST_ORDERS = 2


def with_derivatives(
    equations: Sequence[Equation], order: int, fields: Mapping[str, tuple[str, ...]], quantities: Mapping[str, Quantity]
) -> list[Expr]:
    """Their residuals. What holds everywhere may be differentiated, so those follow too, up to `order`."""
    found: list[Expr] = []
    for equation in equations:
        variables = sorted({variable for name in names_of(equation) for variable in fields.get(name, ())})
        level: list[tuple[Expr, int]] = [(equation.residual, 0)]
        found.append(equation.residual)
        for _ in range(0 if equation.has(At) else min(order - order_of(equation), _MOST_ORDERS)):
            level = [(r.diff(quantities[variables[i]]), i) for r, first in level for i in range(first, len(variables))]
            found += [residual for residual, _ in level]
    return found


def impose(residuals: Sequence[Expr], sample: Sample) -> None:
    """Each equation fixes one derivative that those before it don't use. Raises Unclear if one can't be met."""
    used: set[tuple[str, Place]] = set()
    for residual, unknowns in sorted(((r, _unknowns(r, sample)) for r in residuals), key=lambda pair: len(pair[1])):
        candidates = sorted((key for key in unknowns if key not in used), key=lambda key: -key[0].count("'"))
        if not (any(_solve(residual, key, sample) for key in candidates) or _is_met(residual, sample)):
            raise Unclear
        used |= set(unknowns)


def _unknowns(residual: Expr, sample: Sample) -> list[tuple[str, Place]]:
    touched = sample.touched = []
    measure(residual, sample)
    sample.touched = None
    return list(dict.fromkeys(touched))


def _is_met(residual: Expr, sample: Sample) -> bool:
    found = measure(residual, sample)
    return abs(found.number) <= 0.1 * found.error


def _solve(residual: Expr, key: tuple[str, Place], sample: Sample) -> bool:
    start = sample.loose[key]

    def gap(value: float) -> float:
        sample.loose[key] = value
        return measure(residual, sample).number

    root = secant(gap, start, start + 2 * abs(start))
    sample.loose[key] = start if root is None else root
    if _is_met(residual, sample):
        return True
    sample.loose[key] = start
    return False
