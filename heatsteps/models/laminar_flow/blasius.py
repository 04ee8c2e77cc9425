"""The exact boundary layer of Blasius and Pohlhausen, computed, to set beside the integral method."""

import math
from bisect import bisect
from dataclasses import dataclass
from functools import cached_property

from ...equations import flow
from ...equations.quantities import T_inf
from ...modelling import Step, Study, Text, prose
from ...modelling.computer_algebra import change_variables
from ...modelling.maths import (
    INFINITY,
    ZERO,
    At,
    Equation,
    Expr,
    Numerical,
    evaluate,
    in_form,
    polish,
    quadrature,
    rounded,
    secant,
    sqrt,
    tidy,
    times,
)
from ...modelling.methods import Course, reaching, shoot
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, quantity, subscripted
from .fluid import PRANDTL, Pr, T_s, alpha, nu
from .integral_method import Re_x, delta, u_inf, x, y
from .thermal_layer import Nu_x
from .velocity_layer import Cf_x

FAR, EDGE = 10.0, 0.99
xi = quantity("xi", "similarity variable", "", 2.0, range=NON_NEGATIVE)
f = quantity("f", "dimensionless stream function", "", 0.6, range=REAL, of=(xi,))
theta = quantity("theta", "dimensionless temperature", "", 0.6, range=REAL, of=(xi,))
slope = quantity("G", "gradient of the dimensionless temperature at the plate", "", 0.65)


@dataclass(frozen=True)
class Blasius:
    """The solution at equal intervals: f, f′ and f″."""

    course: Course
    curvature: Step

    @cached_property
    def table(self) -> list[list[float]]:
        assert isinstance(self.curvature.lhs, At)
        return [
            list(state.values())
            for state in self.course.march(self.curvature.lhs, evaluate(self.curvature.rhs, {}), {})
        ]

    @property
    def gap(self) -> float:
        return FAR / (len(self.table) - 1)

    def _between(self, index: int, part: float, value: list[float], rate: list[float]) -> float:
        """The cubic that has the values and rates at both ends of an interval."""
        a, b, da, db = value[index], value[index + 1], rate[index] * self.gap, rate[index + 1] * self.gap
        return a + part * (da + part * (3 * (b - a) - 2 * da - db + part * (2 * (a - b) + da + db)))

    @cached_property
    def edge(self) -> float:
        """Where the velocity is 99 % of the stream's."""
        _, speeds, rates = map(list, zip(*self.table, strict=True))
        index = bisect(speeds, EDGE) - 1
        return (index + (secant(lambda part: self._between(index, part, speeds, rates) - EDGE, 0.5) or 0)) * self.gap

    @cached_property
    def _areas(self) -> tuple[list[float], list[float]]:
        """The integral of f up to each point, by the trapezium rule with its end correction; and f."""
        areas, heights = [0.0], [row[0] for row in self.table]
        for (a, da, _), (b, db, _) in zip(self.table, self.table[1:], strict=False):
            areas.append(areas[-1] + self.gap * (a + b) / 2 + self.gap**2 * (da - db) / 12)
        return areas, heights

    def heat(self, prandtl: float) -> float:
        """θ′(0). The energy equation is linear: θ′ falls as exp(−Pr/2 ∫f), and its integral is 1."""
        areas, heights = self._areas

        def fall(place: float) -> float:
            index = min(int(place / self.gap), len(areas) - 2)
            return math.exp(-prandtl / 2 * self._between(index, place / self.gap - index, areas, heights))

        reach = min(FAR, 4 * FAR / prandtl ** (1 / 3))
        # Beyond the table f is a straight line, so the rest of the integral is an error function.
        root = math.sqrt(prandtl) / 2
        exponent = (root * heights[-1]) ** 2 - prandtl / 2 * areas[-1]
        rest = math.sqrt(math.pi) / (2 * root) * math.exp(exponent) * math.erfc(root * heights[-1])
        return 1 / (quadrature(fall, 0, reach) + rest)


def _layer_equation(equation: Equation) -> Equation:
    """A governing equation in a steady, plane, thin layer with no pressure gradient, in this model's names."""
    equation = equation.replace({q: ZERO for q in equation.quantities if q.name in ("w", "p", "g_x", "q_gen")})
    own = {q.name: q for q in (x, y, nu, alpha)}
    fields = {q: q.but(of=(x, y)) for q in equation.quantities if q.of}
    equation = in_form(
        equation.replace(fields | {q: own[q.name] for q in equation.quantities if q.name in own}), "tidy"
    )
    return tidy(equation.replace({field.diff(x, 2): ZERO for field in fields.values()}))


def exact_layer(d: Study) -> tuple[Blasius, list[Step]]:
    """The solution, and the results for the thickness, the friction and the Nusselt number."""
    d.section("The exact solution")
    text = (
        "The integral method can be judged against Blasius's solution. In a thin, steady layer with no"
        " pressure gradient the Navier-Stokes equation is"
    )
    momentum = d.law(_layer_equation(flow.navier_stokes()), text)
    u, v = (next(q for q in momentum.equation.quantities if q.name == name) for name in "uv")
    scale = sqrt(nu * x / u_inf)
    variable = d.define(xi.equals(y / scale), "The profiles at all distances are alike in the variable")
    psi = quantity("psi", "stream function", "m2/s", 2e-4, range=REAL, of=(x, y))
    stream = d.define(psi.equals(u_inf * scale * f), "Continuity is met by any stream function. Take")
    with d.folded():
        components = [
            d.define(u.equals(psi.diff(y)), "The velocities are its derivatives:"),
            d.define(v.equals(-psi.diff(x)), "and"),
        ]
        speeds = [change_variables(d, step, [variable, stream], "By the chain rule,") for step in components]
    d.conclusions.append(d.recast(speeds[0], speeds[0].equation, "Its derivatives are the velocities"))
    factor = nu / (2 * scale)
    d.conclusions.append(d.recast(speeds[1], v.equals(factor * polish(times(speeds[1].rhs, 1 / factor))), "and"))
    with d.folded():
        step = change_variables(d, momentum, [variable, *speeds], "By the chain rule,", u_inf**2 / x, opened=True)
    ode = d.solve_for(step, f.diff(xi, 3), prose("By the chain rule {} becomes Blasius's equation:", momentum))
    starts = (
        d.assume(f.at(xi, 0).equals(0), "No fluid passes through the plate,"),
        d.assume(f.diff(xi).at(xi, 0).equals(0), "none slips along it,"),
    )
    course = Course(
        (ode,), starts, d.assume(f.diff(xi).at(xi, INFINITY).equals(1), "and far away it moves with the stream:"), FAR
    )
    text = "Integrate numerically from the plate, and adjust the curvature there until the last condition is met:"
    solution = Blasius(course, shoot(d, course, f.diff(xi, 2).at(xi, 0), text))
    gradient = _pohlhausen(d, solution, variable, speeds)
    return solution, _results(d, solution, gradient)


def _pohlhausen(d: Study, solution: Blasius, variable: Step, speeds: list[Step]) -> Step:
    energy = d.law(_layer_equation(flow.energy_equation()), "The energy equation of the layer is")
    T = next(q for q in energy.equation.quantities if q.name == "T")
    scaled = d.define(T.equals(T_s + (T_inf - T_s) * theta), "With")
    with d.aside():
        ratio = d.define(PRANDTL, "Prandtl number:")
    with d.folded():
        step = change_variables(d, energy, [variable, scaled, *speeds], "By the chain rule,", 1)
        step = d.divide(step, u_inf * (T_inf - T_s) / x)
        step = d.eliminate(step, {alpha: ratio}, form="expanded")
    ode = d.solve_for(step, theta.diff(xi, 2), "it becomes Pohlhausen's equation,")
    start = d.assume(theta.at(xi, 0).equals(0), "with the plate's temperature at one end")
    goal = d.assume(theta.at(xi, INFINITY).equals(1), "and the stream's at the other:")
    course = Course((*solution.course.odes, ode), (*solution.course.starts, solution.curvature, start), goal, FAR)
    text = prose("Integrated numerically, it gives the gradient at the plate for any {}:", Pr)
    return reaching(d, course, theta.diff(xi).at(xi, 0), Numerical(slope, (Pr,), solution.heat), text)


def _results(d: Study, solution: Blasius, gradient: Step) -> list[Step]:
    def exact(of: Quantity, formula: Expr, text: Text) -> Step:
        name = of.but(
            name=f"{of.name}_exact", meaning=f"exact {of.meaning}", symbol=subscripted(of.latex, "exact"), of=()
        )
        return d.offer(d.define(name.equals(formula), text))

    edge = prose(
        "By {} the velocity reaches 99 % of the stream's at {}, so",
        solution.curvature,
        xi.equals(rounded(solution.edge)),
    )
    return [
        exact(delta, rounded(solution.edge) * x / sqrt(Re_x), edge),
        exact(
            Cf_x, 2 * solution.curvature.rhs / sqrt(Re_x), prose("The friction follows from {},", solution.curvature)
        ),
        exact(Nu_x, gradient.rhs * sqrt(Re_x), prose("and the Nusselt number from {}:", gradient)),
    ]
