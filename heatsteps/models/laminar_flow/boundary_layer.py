"""The flat plate as a whole: both layers, their limits, and the comparison with the exact solution."""

from ...equations.quantities import T_inf
from ...modelling import ProblemError, Prose, Step, Study, prose
from ...modelling.maths import Less, evaluate, rounded, sqrt, wrap
from ...modelling.quantities import Role
from . import figures, fluid
from .blasius import exact_layer
from .fluid import Pr, Re, T_s, k, name_the_stream, nu
from .integral_method import LOCAL_REYNOLDS, REYNOLDS, A, L, Re_x, Result, delta, profile_shape, u, u_inf, w, x, y
from .thermal_layer import Nu, Nu_x, T, ThermalLayer, delta_t, x_0
from .velocity_layer import Cf_x, VelocityLayer

_PRANDTL_NUMBERS = (0.7, 1.0, 7.0, 100.0)


def boundary_layer(d: Study) -> None:
    slug, late = d.options["slug"], d.mentions(x_0)
    if slug and late:
        raise ProblemError(
            "In slug flow an unheated length changes nothing.",
            "Measure x from where the heating starts.",
            key="given.x_0",
        )
    d.title = "The laminar boundary layer on a flat plate"
    d.assumptions = [
        "Steady laminar flow of an incompressible fluid of constant properties.",
        "A thin layer under a uniform stream, with no heating by friction.",
        "The plate has one temperature" + " beyond its unheated length" * late + ".",
    ]
    d.declare(x, y, L, w, *[x_0] * late, u_inf, T_s, T_inf, u, T)
    d.aliases["q"] = "q_s"
    name_the_stream(d, u_inf, y)
    d.declare(nu.but(role=Role.PROPERTY), k, Pr.but(role=Role.PROPERTY))  # as tables of fluids give them
    fluid.properties(d)
    d.fact(A, w * L)
    d.fact(Re, REYNOLDS.rhs, "Reynolds number of the plate:")
    d.fact(Re_x, LOCAL_REYNOLDS.rhs)
    d.require(Less(x, L, True), "{x} is beyond the end of the plate, at {L}.", "Choose a point on it.")
    d.figure(lambda scene: figures.plate(scene, d.quantities))
    d.figure(lambda scene: figures.along_the_plate(scene, d.quantities))
    shape = profile_shape(d)
    if slug:
        thickness, _ = ThermalLayer(d, shape).in_slug_flow()
        unmet = "{Pr}, above 0.1, so the velocity layer is not thin and slug flow overstates h."
        d.test(Less(Pr, wrap(0.1)), unmet=unmet, about=thickness)
        d.usual = [delta_t, Nu_x]
    else:
        layer = VelocityLayer(d, shape)
        ratio, nusselt = ThermalLayer(d, shape).inside(layer)
        _compare(d, shape, layer, None if late else nusselt)
        unmet = "{Pr}, below 0.6, so the thermal layer is much the thicker and the method overstates h."
        d.test(
            Less(wrap(0.6), Pr, True),
            unmet=unmet + " For a liquid metal set slug = true, or ask for Nu_x_exact.",
            about=ratio,
        )
        d.usual = [delta, delta_t, Cf_x, Nu_x]
    d.usual += [] if late else [Nu]
    for reynolds in (Re_x, Re):
        d.test(
            Less(reynolds, wrap(5e5), True),
            met=f"{{{reynolds.name}}}, below 5 × 10⁵, so the layer is laminar.",
            unmet=f"{{{reynolds.name}}}, above 5 × 10⁵, so the layer may be turbulent. Use the model convection.",
        )


def _compare(d: Study, shape: Step, layer: VelocityLayer, nusselt: Result | None) -> None:
    """Tables and a plot that set the results beside the exact ones."""
    solution, results = exact_layer(d)
    d.conclusions += results
    thickness, header = layer.thickness, ("", "Integral method", "Exact", "Difference")
    exact = [(index * solution.gap, row[1]) for index, row in enumerate(solution.table)]
    d.figure(
        lambda scene: (
            figures.against_blasius(d.quantities, shape, thickness.value, exact)
            if scene.shows(thickness.step)
            else None
        )
    )
    rows = [_row((delta * sqrt(Re_x) / x,), thickness.value, solution.edge)]
    text = (
        "Beside Blasius's solution, integrated numerically. Its layer has no edge, so it is cut at 99 % of"
        " the stream's speed:"
    )
    d.tabulate(thickness.step, text, header, rows)
    rows = [_row((Cf_x * sqrt(Re_x),), layer.friction.value, evaluate(results[1].rhs, {Re_x.name: 1}))]
    d.tabulate(layer.friction.step, "Beside Blasius's solution:", header, rows)
    if nusselt:
        rows = [
            _row(
                prose("{} at {}", Nu_x / sqrt(Re_x), Pr.equals(rounded(value, 3, pad=False))),
                evaluate(nusselt.step.rhs, {Re_x.name: 1, Pr.name: value}),
                solution.heat(value),
            )
            for value in _PRANDTL_NUMBERS
        ]
        d.tabulate(nusselt.step, "Beside Pohlhausen's solution, integrated numerically:", header, rows)


def _row(name: Prose, found: float, exact: float) -> tuple[Prose, ...]:
    return name, (rounded(found),), (rounded(exact),), (f"{100 * (found / exact - 1):+.1f} %".replace("-", "−"),)
