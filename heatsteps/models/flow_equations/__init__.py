"""The energy, continuity and momentum equations of a fluid, and the condition at a wall."""

from ...equations import flow
from ...equations.conduction import diffusivity, heat_flux
from ...equations.convection import kinematic_viscosity
from ...equations.flow import AXES, GRAVITY, VELOCITY, mu, nu
from ...equations.quantities import T_inf, alpha, c, h, k, q_gen, rho, t, y
from ...equations.surface import convection
from ...modelling import Model, ProblemError, Step, Study, prose
from ...modelling.options import choice, choices, flag
from ...modelling.quantities import REAL, Role, quantity
from . import balances
from .balances import T_s, q_s
from .reductions import ASSUMPTIONS, under

gradient = quantity(
    "gradient", "temperature gradient at the wall", "K/m", -170, range=REAL, role=Role.PROPERTY, symbol="T'_{s}"
)
_FLUID = "An incompressible fluid of constant properties."


def build(d: Study) -> None:
    equation, assumed = d.options["equation"], d.options["assume"]
    if d.options["dissipation"] and equation != "energy":
        raise ProblemError("Dissipation belongs to the energy equation.", 'Set equation = "energy".', key="dissipation")
    if "boundary-layer" in assumed:
        assumed = tuple(name for name in ASSUMPTIONS if name in (*assumed, "two-dimensional"))
    d.declare(*AXES, t)
    d.conclusions = {"energy": _energy, "continuity": _continuity, "momentum": _momentum, "wall": _wall}[equation](
        d, assumed
    )
    d.assumptions += [ASSUMPTIONS[name].statement for name in assumed]
    for step in d.conclusions:
        d.box(step)


def _continuity(d: Study, assumed: tuple[str, ...]) -> list[Step]:
    d.title, d.assumptions = "The equation of continuity", ["A continuous fluid, in which no mass is made or lost."]
    d.declare(balances.density, *VELOCITY)
    general = d.box(balances.continuity(d))
    d.section("Special cases")
    reduced = under(d, general, assumed)
    d.governing = [reduced]
    if "at-rest" in assumed:
        return [reduced]
    plane = [name for name in assumed if name == "two-dimensional"]  # no other assumption changes it
    return [reduced, under(d, balances.incompressible(d, general), plane, "and in plane flow,")]


def _energy(d: Study, assumed: tuple[str, ...]) -> list[Step]:
    d.title, dissipation = "The energy equation of a moving fluid", d.options["dissipation"]
    d.assumptions = [_FLUID, "No work of compression." if dissipation else "No heating by friction or compression."]
    d.declare(flow.T, *VELOCITY, k, rho, c, q_gen)
    d.fact(alpha, diffusivity(k).rhs)
    divergence = balances.incompressible(d, balances.continuity(d))
    general = d.box(balances.energy(d, divergence, dissipation))
    heating = [balances.viscous_heating(d)] if dissipation else []
    d.declare(*(q for step in heating for q in step.equation.quantities))
    d.section("Reduction" if assumed else "Special cases")
    if assumed:
        shaped = [name for name in assumed if name in ("two-dimensional", "boundary-layer")]
        reduced = [under(d, general, assumed), *(under(d, step, shaped, "and the dissipation is") for step in heating)]
        d.governing = [*reduced, under(d, divergence, assumed)]
        return reduced
    d.governing = [general, *heating, divergence]
    cases = {
        ("at-rest",): "In a fluid at rest it is the conduction equation of a solid:",
        ("steady", "no-generation", "two-dimensional", "boundary-layer"): "In a steady, plane boundary layer with no"
        " generation, where conduction along the wall is slight beside that across it,",
    }
    return [*(under(d, general, case, text) for case, text in cases.items()), *heating, general]


def _momentum(d: Study, assumed: tuple[str, ...]) -> list[Step]:
    d.title, d.assumptions = (
        "The Navier-Stokes equations",
        [_FLUID, "A Newtonian fluid, with gravity the only body force."],
    )
    d.declare(*VELOCITY, flow.p, rho, mu, *GRAVITY)
    d.fact(nu, kinematic_viscosity(mu, rho))
    divergence = balances.incompressible(d, balances.continuity(d))
    count = 1 if "boundary-layer" in assumed else 2 if "two-dimensional" in assumed else 3
    first, *others = [d.box(balances.momentum(d, divergence, direction)) for direction in range(count)]
    d.section("Reduction")
    texts = [prose("In the same way along {}:", axis) for axis in AXES[1:]]
    reduced = [
        under(d, first, assumed),
        *(under(d, step, assumed, text) for step, text in zip(others, texts, strict=False)),
    ]
    d.governing = [*reduced, under(d, divergence, assumed)]
    return reduced


def _wall(d: Study, assumed: tuple[str, ...]) -> list[Step]:
    if assumed:
        raise ProblemError(
            "The condition at a wall holds in any flow, so it needs no assumptions.", "Take them out.", key="assume"
        )
    d.title, d.assumptions = "Heat transfer at a wall", ["The fluid doesn't slip along the wall, or pass through it."]
    d.declare(flow.T, T_s, T_inf, k, gradient)
    condition = d.box(balances.wall(d))
    slope = d.define(flow.T.diff(y).at(y, 0).equals(gradient), "Name the gradient at the wall:")
    d.offer(d.substitute(condition, slope, text="Then", form="tidy"))
    d.fact(q_s, convection(h, T_s, T_inf))
    d.fact(q_s, heat_flux(k, gradient), "Heat flux from the wall, by Fourier's law:", cost=1.5)
    d.governing = [condition, slope]
    d.aliases["q"], d.usual = q_s.name, [h] if d.setting.given else []
    return [condition]


MODEL = Model(
    "flow-equations",
    (
        choice("equation", "which equation to derive", "energy", "continuity", "momentum", "wall"),
        choices("assume", "what to assume besides", *ASSUMPTIONS),
        flag("dissipation", "whether friction heats the fluid"),
    ),
    build,
    (
        {},
        {"equation": "continuity", "assume": ["steady", "two-dimensional"]},
        {"equation": "momentum"},
        {"equation": "momentum", "assume": ["steady", "no-gravity", "boundary-layer"]},
        {"equation": "momentum", "assume": ["two-dimensional", "inviscid"]},
        {"dissipation": True, "assume": ["steady", "boundary-layer"]},
        {"equation": "wall"},
    ),
)
