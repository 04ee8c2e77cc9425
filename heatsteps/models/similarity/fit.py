"""A power law fitted to measurements, by least squares in the logarithms."""

import math
from collections.abc import Sequence
from statistics import fmean

from ...equations.constants import g
from ...modelling import ProblemError, Step, Study, Text, listed, prose, series
from ...modelling.maths import ONE, Expr, Less, Measured, add, call, digits, evaluate, multiply, rounded, wrap
from ...modelling.quantities import NONE, REAL, Quantity, Role, quantity
from .figures import fitted_line, residuals
from .least_squares import EXPONENTS, C, E, Moments, a, least_squares
from .runs import DEFINITIONS, KNOWN, Runs, read_runs

_MOST_ROWS, _WIDE = 30, 1.2


def fit(d: Study) -> None:
    runs = read_runs(d)
    result, *factors = (runs.quantity(name) for name in d.options["groups"] or _usual_groups(d, runs))
    if not 0 < len(factors) <= len(EXPONENTS) or len({result, *factors}) <= len(factors):
        raise ProblemError(
            "It needs from two to four different names.",
            'Write the fitted one first, like ["Nu", "Re", "Pr"].',
            key="groups",
        )
    factors = [factor.but(role=Role.PROBE) for factor in factors]
    exponents = EXPONENTS[: len(factors)]
    d.title = "A power law fitted to measurements"
    d.assumptions = [prose("The runs are similar flows, and each has about the same relative error in {}.", result)]
    d.declare(*factors, result, C, *exponents)
    buoyant = {"Gr", "Ra"} & {*d.quantities, *d.setting.mentioned}
    for definition in (definition for definition in DEFINITIONS if buoyant or g not in definition.quantities):
        d.fact(
            d.quantities.get(str(definition.lhs), KNOWN[str(definition.lhs)]),
            definition.rhs.replace({KNOWN[f.name]: f for f in factors if f.name in KNOWN}),
        )

    d.section("The law")
    powers = [_bare(factor) ** exponent for factor, exponent in zip(factors, exponents, strict=True)]
    law = d.offer(
        d.box(
            d.empirical(
                _bare(result).equals(C * multiply(powers)),
                "Over a limited range the measurements are taken to follow a power law:",
            )
        )
    )
    named = d.define(a.equals(call("ln", C)), "Write")
    terms = [exponent * call("ln", _bare(factor)) for factor, exponent in zip(factors, exponents, strict=True)]
    line = d.recast(
        law,
        call("ln", _bare(result)).equals(a + add(terms)),
        prose("In logarithms {} is linear in its constants, so on logarithmic axes it is straight:", law),
        named,
    )
    moments = Moments(d, [result, *factors])
    free = [unknown for unknown in (C, *exponents) if unknown.name not in d.setting.given]
    rules = least_squares(d, line, named, moments, free)
    d.fact(
        quantity("R2", "coefficient of determination", "", 0.99, range=REAL, symbol="R^{2}"), 1 - E / moments.sums[0, 0]
    )
    d.usual = [*free, d.quantities["R2"]] if runs.count else free
    if runs.count:
        _refuse_unfit(runs, result, factors, free)
        values = moments.measure(runs) | {q.name: runs.constant(q) for q in (C, *exponents) if q not in free}
        for rule in rules:
            values[str(rule.lhs)] = evaluate(rule.rhs, values)
        _report(d, runs, law, line, [result, *factors], values)


def _bare(variable: Quantity) -> Expr:
    """Only a pure number has a logarithm, so any other is taken in its SI unit."""
    return variable if variable.unit is None or variable.dimension == NONE else variable / Measured(ONE, variable.unit)


def _usual_groups(d: Study, runs: Runs) -> list[str]:
    """Nu against Re or Ra, and against Pr too where it varies or its exponent is named."""
    second = "m" in d.setting.mentioned
    if not runs.count:
        return ["Nu", "Re", "Pr"][: 2 + second]
    for result, fluid in (("Nu", "Pr"), ("Sh", "Sc"), ("h", "")):
        flows = ("Re", "Gr" if second else "Ra", "Gr", "Ra") if fluid else ("u", "dT")
        flow = next((name for name in flows if runs.sources(name)), None)
        if flow and runs.sources(result):
            varies = flow != "Ra" and runs.sources(fluid) and max(runs.of(fluid)) > _WIDE * min(runs.of(fluid))
            return [result, flow, *[fluid] * bool(fluid and (second or varies))]
    cause = f"The measurements, {listed(runs.columns)}, don't give Nu against Re or Ra."
    raise ProblemError(
        cause, 'Give what those need, or name what to fit against what, like groups = ["f", "Re"].', key="groups"
    )


def _refuse_unfit(runs: Runs, result: Quantity, factors: Sequence[Quantity], free: Sequence[Quantity]) -> None:
    for variable in (result, *factors):
        if runs.sources(variable.name) is None:
            raise ProblemError(
                f"The measurements don't give {variable.name}.",
                f"Add a column for it, or give {variable.name} or what it is made of.",
                key="given",
            )
    if runs.count < len(free):
        raise ProblemError(
            f"{len(free)} constants can't be fitted to {runs.count} run{'s' * (runs.count > 1)}.",
            "Add runs, or give an exponent.",
            key="given",
        )
    basis = [[1.0] * runs.count] * (C in free)
    for factor, exponent in (pair for pair in zip(factors, EXPONENTS, strict=False) if pair[1] in free):
        rest = runs.logarithms(factor.name)
        for other in basis:
            share = math.fsum(p * q for p, q in zip(rest, other, strict=True)) / math.fsum(q * q for q in other)
            rest = [p - share * q for p, q in zip(rest, other, strict=True)]
        if max(map(abs, rest)) < 1e-5:
            cause = (
                f"{factor.name} doesn't vary{' independently' * (len(basis) > 1)} from run to run, so"
                f" {exponent.name} can't be fitted."
            )
            raise ProblemError(cause, f'Give it, like {exponent.name} = "1/3", or add runs.', key="given")
        basis.append(rest)


def _readings(d: Study, runs: Runs, after: Step, variables: Sequence[Quantity]) -> None:
    """What was measured, where that is not the groups themselves."""
    measured = [KNOWN[name] for name in runs.columns if name in KNOWN and name in runs.values]
    if {q.name for q in measured} <= {q.name for q in variables}:
        return
    header: tuple[Text, ...] = ("Run", *((q, f" ({q.unit.text})" if q.unit and q.unit.parts else "") for q in measured))
    rows: list[tuple[Text, ...]] = [
        (str(run + 1), *((rounded(runs.of(q.name)[run], 5, pad=False),) for q in measured))
        for run in range(min(runs.count, _MOST_ROWS))
    ]
    d.tabulate(after, "The readings, in SI units:", header, rows)


def _report(
    d: Study, runs: Runs, law: Step, line: Step, variables: Sequence[Quantity], values: dict[str, float]
) -> None:
    """The runs beside the law, the range in which it holds, and its plots."""
    result, *factors = variables
    points = [{q.name: runs.of(q.name)[run] for q in variables} for run in range(runs.count)]
    fitted = [evaluate(law.rhs, values | point) for point in points]
    misses = [point[result.name] / value - 1 for point, value in zip(points, fitted, strict=True)]
    worked = [runs.used[name] for name in runs.values if name in runs.used]
    if worked:
        d.comment(line, prose("In each run, {}.", series(worked)))
    _readings(d, runs, line, variables)
    rows: list[tuple[Text, ...]] = [
        (
            str(run + 1),
            *((rounded(points[run][q.name]),) for q in (*factors, result)),
            (rounded(fitted[run]),),
            f"{100 * misses[run]:+.1f} %".replace("-", "−"),
        )
        for run in range(min(runs.count, _MOST_ROWS))
    ]
    header: tuple[Text, ...] = (
        "Run",
        *((q, f" ({q.unit.text})" if q.unit and q.unit.parts else "") for q in (*factors, result)),
        prose("{} by the law", result),
        "Residual",
    )
    worst, scatter = max(map(abs, misses)), math.sqrt(fmean(miss**2 for miss in misses))
    caption = (
        f"{'The runs' if runs.count <= _MOST_ROWS else f'The first {_MOST_ROWS} of {runs.count} runs'}, beside"
        " the law as it is fitted below."
    )
    d.tabulate(
        line,
        f"{caption} The largest residual is {100 * worst:.1f} %, and their root mean square {100 * scatter:.1f} %.",
        header,
        rows,
    )
    with_numbers = law.equation.replace({q: rounded(values[q.name]) for q in (C, *EXPONENTS) if q.name in values})
    d.comment(line, prose("The law comes out as {}.", with_numbers))
    for factor in factors:
        low, high = min(runs.of(factor.name)), max(runs.of(factor.name))
        span = (
            f"{digits(low, pad=False)} to {digits(high, pad=False)} {factor.unit.text if factor.unit else ''}".strip()
        )
        d.test(
            Less(wrap(low), _bare(factor), True),
            Less(_bare(factor), wrap(high), True),
            unmet=f"{{{factor.name}}} is outside the measured range, {span}, so the law may not hold.",
            about=law,
        )
    d.test(Less(wrap(0.9), d.quantities["R2"]), unmet="{R2}, below 0.9, so a power law fits these runs poorly.")
    d.figure(lambda scene: fitted_line(law, variables, values, points, with_numbers))
    d.figure(lambda scene: residuals(factors[0], points, misses))
