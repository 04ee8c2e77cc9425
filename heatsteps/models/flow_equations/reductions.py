"""What is left of the flow equations under the usual assumptions."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...equations.flow import GRAVITY, VELOCITY, T
from ...equations.quantities import q_gen, t, x, y, z
from ...modelling import Derivation, Step, Text, as_prose, prose
from ...modelling.maths import ZERO, Derivative, Equation, Expr
from ...modelling.quantities import Quantity

Changes = dict[Expr, Expr]


def independent_of(equation: Equation, *variables: Quantity) -> Changes:
    """Each field as a function of its other variables."""
    return {q: q.but(of=tuple(v for v in q.of if v not in variables)) for q in equation.quantities if q.of}


def zeroed(equation: Equation, *names: str) -> Changes:
    return {q: ZERO for q in equation.quantities if q.name in names}


def _thin(equation: Equation) -> Changes:
    """Diffusion along the wall is slight beside that across the layer, and so is every rate of strain but one."""
    fields = [q for q in equation.quantities if q.name in (T.name, VELOCITY[0].name)]
    slight = [field.diff(x, 2) for field in fields]
    if isinstance(equation.lhs, Quantity):
        slight = [node for node in equation.walk() if isinstance(node, Derivative) and node != fields[0].diff(y)]
    return {node: ZERO for node in equation.walk() if node in slight}


@dataclass(frozen=True)
class Assumption:
    statement: str
    text: Text
    changes: Callable[[Equation], Changes]


ASSUMPTIONS = {
    "steady": Assumption("Steady flow.", "In steady flow nothing changes with time", lambda e: independent_of(e, t)),
    "no-generation": Assumption("No heat generation.", "No heat is generated", lambda e: zeroed(e, q_gen.name)),
    "no-gravity": Assumption(
        "Gravity is negligible.", "Gravity is negligible", lambda e: zeroed(e, *(g.name for g in GRAVITY))
    ),
    "two-dimensional": Assumption(
        "Plane flow.",
        prose("In plane flow nothing moves or varies along {}", z),
        lambda e: independent_of(e, z) | zeroed(e, VELOCITY[2].name),
    ),
    "boundary-layer": Assumption(
        f"A thin boundary layer along {x.name}, with {y.name} across it.",
        "In a thin layer, diffusion along the wall is slight beside that across it",
        _thin,
    ),
    "inviscid": Assumption("No friction.", "There is no friction", lambda e: zeroed(e, "nu", "Phi")),
    "at-rest": Assumption(
        "The fluid is at rest.", "The fluid is at rest", lambda e: zeroed(e, "Phi", *(u.name for u in VELOCITY))
    ),
}


def under(d: Derivation, step: Step, assumed: Iterable[str], text: Text = "") -> Step:
    """Apply each assumption that changes anything: as a step of its own or, with `text`, all as one."""
    start = step
    for assumption in (ASSUMPTIONS[name] for name in assumed):
        changes = {old: new for old, new in assumption.changes(step.equation).items() if old != new}
        if changes:
            with d.folded(bool(text)):
                step = d.specialise(
                    step,
                    changes,
                    prose("{}:", as_prose(assumption.text))
                    if text
                    else prose("{}, so {} becomes", as_prose(assumption.text), step),
                    "tidy",
                )
    return d.recast(step, step.equation, text) if text and step is not start else step
