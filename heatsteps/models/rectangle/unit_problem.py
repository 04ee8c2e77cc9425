"""The rectangle with one edge at a unit temperature, and the condition on every other edge made homogeneous."""

from contextlib import nullcontext
from dataclasses import dataclass

from ...modelling import Step, Study, prose
from ...modelling.maths import in_form
from ...modelling.pdes import Expansion, Modes, fit, orthogonality, separate, shape, solve_eigenproblem, superpose
from ...modelling.quantities import REAL, Quantity, Role, quantity
from .edges import Edge, T, x, y

_FACTORS = {v: quantity(v.name.upper(), f"factor that depends on {v.name}", "", range=REAL, of=(v,)) for v in (x, y)}
_EIGENVALUES = {
    v: quantity(name, f"eigenvalue along {v.name}", "1/m", 10, role=Role.GROUP)
    for v, name in ((x, "lambda"), (y, "mu"))
}


@dataclass(frozen=True)
class UnitProblem:
    """`sides` are the conditions on the two edges that meet `edge`, and `data` is that on `edge` itself.

    Between two insulated edges it is one-dimensional, and has no `sides`.
    """

    edge: Edge
    function: Quantity
    pde: Step
    sides: tuple[Step, ...]
    opposite: Step
    data: Step

    @property
    def steps(self) -> tuple[Step, ...]:
        return (self.pde, *self.sides, self.opposite, self.data)


def pose(d: Study, edge: Edge, edges: list[Edge], laplace: Step, first: bool) -> UnitProblem:
    """The first problem is set out in full; of the others, only what differs."""
    beside = [other for other in edges if other.variable != edge.variable]
    (facing,) = (other for other in edges if other.variable == edge.variable and other != edge)
    flat = all(other.kind == "insulated" for other in beside)
    meaning = f"share of the {edge.name} edge in the temperature"
    theta = quantity(f"theta_{edge.name}", meaning, "", 0.3, range=REAL, role=Role.GROUP, of=(x, y))
    text = prose(f"Take one edge at a time. Let {{}} be the share of the {edge.name} edge. It obeys", theta)
    if flat:
        theta = theta.but(of=(edge.variable,))
        text = prose(
            "Between two insulated edges, the temperature varies with {} alone. Let {} obey", edge.variable, theta
        )
    with nullcontext() if first else d.aside():
        pde = d.define(in_form(laplace.equation.replace({T: theta})), text)
        *sides, opposite = (
            d.assume(other.imposed(theta).equals(0), f"On the {other.name} edge,")
            for other in ([facing] if flat else [*beside, facing])
        )
    text = prose(
        f"The share {{}} likewise meets homogeneous conditions on three edges, and on the {edge.name} edge", theta
    )
    data = d.assume(edge.imposed(theta).equals(1), "On its own edge," if first else text)
    return UnitProblem(edge, theta, pde, tuple(sides), opposite, data)


@dataclass(frozen=True)
class Share:
    """An edge's unit problem, solved. It has no `modes` if it is one-dimensional."""

    edge: Edge
    level: Quantity
    solution: Step
    modes: Modes | None

    @property
    def function(self) -> Quantity:
        return self.solution.lhs.quantities[0]


def solve_all(d: Study, problems: list[UnitProblem]) -> list[Share]:
    """The first series is derived in full, and the working of the others folds away."""
    shares = []
    for index, (problem, letter) in enumerate(zip(problems, "CDEF", strict=False)):
        assert problem.edge.level is not None
        found = _by_separation(d, problem, letter, brief=index > 0) if problem.sides else None
        solution = d.offer(d.box(found.solution if found else _across(d, problem)))
        if found:
            met = f"Each term of the {problem.edge.name} edge's series meets Laplace's equation and three conditions. "
            d.test(met=met + "Summed along that edge, the series meets the fourth.", unmet="", about=solution)
        shares.append(Share(problem.edge, problem.edge.level, solution, found.modes if found else None))
    return shares


def _by_separation(d: Study, problem: UnitProblem, letter: str, brief: bool) -> Expansion:
    across = problem.edge.variable
    along = y if across == x else x

    def section(title: str) -> None:
        d.section(f"The {problem.edge.name} edge, in the same way" if brief else title)

    section("Separation of variables")
    with d.folded(brief):
        factors = separate(d, problem.pde, problem.function, _FACTORS[along], _FACTORS[across], _EIGENVALUES[along])
    section("Eigenvalues")
    modes = solve_eigenproblem(d, factors[0], _EIGENVALUES[along], problem.sides[0], problem.sides[1], brief)
    with d.folded(brief):
        section("Orthogonality")
        orthogonal = orthogonality(d, modes)
        section("The series")
        decay = shape(d, factors[1], problem.opposite)
        general = superpose(d, modes, decay, problem.steps[:-1], letter)
    return fit(d, modes, general, problem.data, orthogonal, brief)


def _across(d: Study, problem: UnitProblem) -> Step:
    d.section("Solution")
    return d.apply(d.solve_ode(problem.pde, problem.function), [problem.opposite, problem.data])
