"""The diffusion coefficient of a pair of dilute gases, by the theory of Chapman and Enskog."""

from ..equations import quantities as common
from ..equations.gases import COLLISION_RANGE, GASES, N_A, chapman_enskog, neufeld
from ..modelling import Model, Study
from ..modelling.drawing import Axis, Plot, Scene, Sketch
from ..modelling.maths import Less, Measured, sqrt, wrap
from ..modelling.options import choice
from ..modelling.quantities import Quantity, Role, Tag, quantity, si

T = common.T.but(typical=293.15, role=Role.END)
p = quantity("p", "pressure", "Pa", 101325, role=Role.END)
D = quantity("D", "diffusion coefficient", "m2/s", 1.5e-5)
M_12 = quantity("M_12", "reduced molar mass", "kg/mol", 0.0175, role=Role.GROUP)
sigma_12 = quantity("sigma_12", "collision diameter of the pair", "m", 3.8e-10, role=Role.GROUP, tags=Tag.DIAMETER)
eps_k_12 = quantity("eps_k_12", "well depth of the pair", "K", 136, role=Role.GROUP, symbol=r"\varepsilon_{12}")
T_star = quantity("T_star", "reduced temperature", "", 2.2, role=Role.GROUP, symbol="T^{*}")
Omega = quantity("Omega", "collision integral", "", 1.05, role=Role.GROUP)


def _constants(index: int, like: str) -> tuple[Quantity, Quantity, Quantity]:
    gas, of, role = GASES[like], f"of gas {index}", Role.PROPERTY
    depth = f"well depth {of}, over Boltzmann's constant"
    return (
        quantity(f"M_{index}", f"molar mass {of}", "kg/mol", gas.molar_mass / 1000, role=role),
        quantity(f"sigma_{index}", f"collision diameter {of}", "m", gas.diameter * 1e-10, role=role, tags=Tag.DIAMETER),
        quantity(f"eps_k_{index}", depth, "K", gas.depth, role=role, symbol=rf"\varepsilon_{{{index}}}"),
    )


M_1, sigma_1, eps_k_1 = FIRST = _constants(1, "carbon-dioxide")
M_2, sigma_2, eps_k_2 = SECOND = _constants(2, "air")


def build(d: Study) -> None:
    d.title = "The diffusion coefficient of a pair of gases"
    d.assumptions = ["Dilute, ideal gases.", "Non-polar molecules, which meet under the Lennard-Jones potential."]
    d.declare(T, p, *FIRST, *SECOND, N_A)
    d.constants[N_A.name] = N_A.typical
    _tabulated(d, d.options["gas_1"], FIRST)
    _tabulated(d, d.options["gas_2"], SECOND)

    d.section("The pair of molecules")
    d.offer(d.define(M_12.equals(M_1 * M_2 / (M_1 + M_2)), "Two molecules collide like one of the reduced mass,"))
    d.offer(d.empirical(sigma_12.equals((sigma_1 + sigma_2) / 2), "Their collision diameter is the mean of their own:"))
    d.offer(d.empirical(eps_k_12.equals(sqrt(eps_k_1 * eps_k_2)), "The depth of their well is the geometric mean:"))

    d.section("Collision integral")
    d.offer(d.define(T_star.equals(T / eps_k_12), "The reduced temperature weighs their motion against that well:"))
    text = "The collision integral, 1 for rigid spheres, follows from it (Neufeld, Janzen and Aziz, 1972):"
    fit = d.offer(d.empirical(Omega.equals(neufeld(T_star)), text), default_for=Omega.name)
    low, high = COLLISION_RANGE
    d.test(
        Less(wrap(low), T_star, True),
        Less(T_star, wrap(high), True),
        met=f"{{T_star}} is within the range of the fit, {low} to {high}.",
        unmet=f"{{T_star}} is outside the range of the fit, {low} to {high}, so the result is an extrapolation.",
        about=fit,
    )

    d.section("Diffusion coefficient")
    text = "The kinetic theory of Chapman and Enskog gives"
    d.offer(d.box(d.quoted(D.equals(chapman_enskog(T, p, M_12, sigma_12, Omega)), "Chapman and Cowling, 1970", text)))
    d.test(Less(p, Measured(wrap(25), si("bar"))), unmet="At {p} a gas is no longer dilute, and the theory is rough.")
    d.usual = [D]
    d.figure(_collision)
    d.figure(_trend)


def _collision(scene: Scene) -> Sketch:
    s = Sketch("Two molecules at the moment of collision.", alt="Two spheres of different sizes touch.")
    s.circle((0, 0), 1, fill="light")
    s.circle((1.8, 0), 0.8, fill="mid")
    s.dimension((0, 0), (1.8, 0), sigma_12, offset=-1.5)
    s.label((-1.1, 0), [scene.stated(M_1), scene.stated(sigma_1)], "left")
    s.label((2.7, 0), [scene.stated(M_2), scene.stated(sigma_2)], "right")
    return s


def _trend(scene: Scene) -> Plot | None:
    if scene.given(Omega):  # it is the value at one temperature only
        return None
    if scene.asked(p):
        plot = Plot("The coefficient at other pressures, at this temperature.", p, Axis(D, low=0))
        plot.curve((p, 0.3 * p, 3 * p))
        plot.answer()
        return plot
    plot = Plot("The coefficient at other temperatures, at this pressure.", T, D)
    plot.curve((T, 0.7 * T, 2 * T))
    plot.answer()
    return plot


def _tabulated(d: Study, name: str, constants: tuple[Quantity, ...]) -> None:
    if (gas := GASES.get(name)) is None:
        return
    values = ((gas.molar_mass, "g/mol"), (gas.diameter, "Å"), (gas.depth, "K"))
    nouns = ("Molar mass", "Collision diameter", "Well depth")
    for constant, noun, (value, unit) in zip(constants, nouns, values, strict=True):
        with d.aside():
            step = d.empirical(constant.equals(Measured(wrap(value), si(unit))), f"{noun} of {name.replace('-', ' ')}:")
        d.offer(step, default_for=constant.name)


MODEL = Model(
    "diffusivity",
    tuple(choice(f"gas_{i}", f"gas {i}, if its constants are to come from the table", "any", *GASES) for i in (1, 2)),
    build,
    ({}, {"gas_1": "hydrogen", "gas_2": "nitrogen"}),
)
