"""A wall, cylinder or sphere: the problem made dimensionless, and solved by separation of variables."""

from __future__ import annotations

from dataclasses import dataclass

from ...equations.conduction import biot
from ...equations.quantities import alpha, k
from ...modelling import Finite, Step, Study, prose, series
from ...modelling.maths import ZERO, Less, product_of, wrap
from ...modelling.pdes import (
    Change,
    Expansion,
    drifting_solution,
    fit,
    orthogonality,
    separate,
    shape,
    solve_eigenproblem,
    superpose,
)
from ...modelling.quantities import REAL, Quantity, quantity
from . import quantities as own
from .body import Statement
from .quantities import Bi, Fo, T_i, diameter, h, q_s, r_0, t, xi, zeta
from .results import Results

theta = own.theta.but(of=(xi, Fo))
X = quantity("X", "factor that depends on position", "", range=REAL, of=(xi,))
G = quantity("G", "factor that depends on time", "", of=(Fo,))
_LEAST_FO = 1e-9  # it takes some 60,000 terms


@dataclass(frozen=True)
class _Posed:
    """A problem in ξ and Fo. A curved body has no condition at its centre but to stay finite."""

    function: Quantity
    pde: Step
    initial: Step
    at_surface: Step
    at_centre: Step | None

    def changed(self, d: Study, change: Change, text: str) -> _Posed:
        return _Posed(
            change.function,
            change.reduce(d, self.pde, prose(text, self.pde)),
            change.reduce(d, self.initial, "At the start,"),
            change.reduce(d, self.at_surface, "At the surface,"),
            self.at_centre and change.reduce(d, self.at_centre, "At the mid-plane,"),
        )


def derive_finite(d: Study, problem: Statement) -> None:
    x, size, T = problem.body.place, problem.body.size, problem.T
    assert size is not None
    symmetry = None
    if size == r_0:
        d.fact(diameter, 2 * r_0)
    else:
        symmetry = d.assume(T.diff(x).at(x, 0).equals(0), "No heat crosses the mid-plane:")
    _limits(d, x, size)

    d.section("Dimensionless form")
    change, scaled = _scales(d, problem, size)
    posed = _Posed(T, problem.pde, problem.initial, problem.at_surface, symmetry).changed(d, change, "Then {} becomes")
    if problem.final is None:
        expansion, profile = _under_flux(d, posed, problem)
    else:
        expansion = _by_separation(d, posed)
        profile = expansion.solution
    met = "Each term of the series meets the heat equation and the conditions at the centre and the surface. "
    d.test(met=met + "Summed at Fo = 0, the series gives back the initial condition.", unmet="", about=profile)
    Results(d, problem, change, scaled, expansion).derive(d.box(profile))


def _limits(d: Study, x: Quantity, size: Quantity) -> None:
    cause = f"{{{x.name}}} lies outside the body, whose surface is at {{{size.name}}}."
    d.require(Less(x, size, True), cause, f"Measure {x.name} from the centre.")
    d.require(Less(xi, wrap(1), True), "{xi} lies outside the body.", f"Measure {x.name} from the centre.")
    cause = "At {Fo} heat has entered only a very thin skin, and the series converges too slowly."
    d.require(Less(_LEAST_FO * Fo, Fo**2, True), cause, 'Use geometry = "semi-infinite".')


def _scales(d: Study, problem: Statement, size: Quantity) -> tuple[Change, Step]:
    """The change to dimensionless variables, and the definition of θ."""
    x, T, final = problem.body.place, problem.T, problem.final
    groups = {x: d.fact(xi, x / size), t: d.fact(Fo, alpha * t / size**2)}
    if problem.surface == "convection":
        groups[h] = d.fact(Bi, biot(h, size, k))
    else:
        d.hints["Bi"] = 'There is a Biot number only with surface = "convection".'
    value = k * (T - T_i) / (q_s * size) if final is None else (T - final) / (T_i - final)
    text = prose("Write {}, and measure the temperature by", series(rule.equation for rule in groups.values()))
    scaled = d.offer(d.define(theta.equals(value), text))
    with d.aside():
        rule = d.solve_for(scaled, T)
    return Change(rule, theta, groups), scaled


def _by_separation(d: Study, posed: _Posed) -> Expansion:
    d.section("Separation of variables")
    along, across = separate(d, posed.pde, posed.function, X, G, zeta)
    decay = shape(d, across)
    d.section("Eigenvalues")
    start = posed.at_centre or Finite(ZERO, "The temperature is finite at the centre.")
    modes = solve_eigenproblem(d, along, zeta, start, posed.at_surface)
    d.section("Orthogonality")
    orthogonal = orthogonality(d, modes)
    d.section("The series")
    general = superpose(d, modes, decay, [posed.pde, *filter(None, [posed.at_centre]), posed.at_surface])
    return fit(d, modes, general, posed.initial, orthogonal)


def _under_flux(d: Study, posed: _Posed, problem: Statement) -> tuple[Expansion, Step]:
    d.section("The part that lasts")
    system = problem.body.system
    weight = product_of(xi for factor in system.scale_factors if factor.varies_with(system.axes[0]))
    lasting = drifting_solution(d, posed.pde, theta, posed.at_surface, weight)
    rest = theta.but(name="v", meaning="the part of theta that dies away")
    parts = d.define(theta.equals(lasting.rhs + rest), prose("Write {} for the rest:", rest))
    expansion = _by_separation(d, posed.changed(d, Change(parts, rest, {}), "It obeys {} too:"))
    return expansion, d.substitute(parts, expansion.solution, text=prose("Put this into {}:", parts), form="as-is")
