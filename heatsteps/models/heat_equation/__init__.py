"""The conduction equation, from an energy balance on a volume element."""

from collections.abc import Sequence

from ...equations import quantities as common
from ...equations.conduction import COORDINATES, Coordinates, diffusivity, element_balance, fourier_law
from ...equations.quantities import Q, alpha, c, q_gen, rho, t
from ...modelling import Model, Step, Study, Text, prose
from ...modelling.maths import ZERO, Expr, product_of
from ...modelling.options import choice, choices, flag
from ...modelling.quantities import Quantity, element, quantity, subscripted
from .figures import volume_element

ASSUMPTIONS = {
    "constant-k": "Constant conductivity.",
    "steady": "Steady state.",
    "no-generation": "No heat generation.",
    "one-dimensional": "The temperature varies with {} only.",
}
_NAMES = {
    frozenset({"constant-k"}): "the Fourier-Biot equation",
    frozenset({"constant-k", "no-generation"}): "the Fourier equation, or diffusion equation",
    frozenset({"constant-k", "steady"}): "Poisson's equation",
    frozenset({"constant-k", "steady", "no-generation"}): "Laplace's equation",
}
dV = element(quantity("V", "", "m3", 1e-3)).but(meaning="volume of the element")


def build(d: Study) -> None:
    system, assumed = COORDINATES[d.options["coordinates"]], d.options["assume"]
    directed = [_along(common.k, axis, "thermal conductivity") for axis in system.axes]
    conductivities = directed if d.options["anisotropic"] else [common.k] * 3
    d.title = f"The conduction equation in {system.title} coordinates"
    d.declare(*system.axes, t, system.field(common.T), *conductivities, rho, c, q_gen)
    material = (
        "whose conductivity differs along each axis"
        if d.options["anisotropic"]
        else "that conducts alike in all directions"
    )
    d.assumptions = [
        f"A solid at rest {material}.",
        "Constant density and specific heat.",
        *(prose(ASSUMPTIONS[a], system.axes[0]) if "{}" in ASSUMPTIONS[a] else ASSUMPTIONS[a] for a in assumed),
    ]

    step = d.box(_general_equation(d, system, conductivities))
    reduction = _Reductions(d, system, conductivities, step)
    d.section("Special cases" if not assumed else "Reduction")
    if assumed:
        d.conclusions = [d.box(reduction.under(assumed))]
    else:
        lists = [*(sorted(case) for case in _NAMES), ["constant-k", "steady", "no-generation", "one-dimensional"]]
        d.conclusions = [*(reduction.under([a for a in ASSUMPTIONS if a in case]) for case in lists), step]
    d.governing = d.conclusions[-1:]


def _along(base: Quantity, axis: Quantity, meaning: str) -> Quantity:
    return base.but(
        name=f"{base.name}_{axis.name}",
        meaning=f"{meaning} along {axis.name}",
        symbol=subscripted(base.latex, axis.name),
    )


def _general_equation(d: Study, system: Coordinates, conductivities: Sequence[Quantity]) -> Step:
    T = system.field(common.T)
    flows = [system.field(_along(Q, axis, "heat rate")) for axis in system.axes]
    d.figure(lambda scene: volume_element(system, flows))
    d.section("Balance on an element")
    edges = prose("{}, {} and {}", *system.edges)
    volume = d.define(dV.equals(product_of(system.edges)), prose("Take an element with edges {}. Its volume is", edges))
    text: Text = "What is conducted in, less what is conducted out, plus what is generated, is stored:"
    balance = d.law(element_balance(system, flows, dV), text)
    with d.folded():
        expanded = d.taylor(balance, "Expand each outflow to first order:")
    text = prose("Expand each outflow to first order in the edge's length. The inflows cancel:")
    net = d.rewrite(expanded, "tidy", text)

    d.section("Fourier's law")
    laws = []
    for index, (flow, k) in enumerate(zip(flows, conductivities, strict=True)):
        axis = system.axes[index]
        first = "Each heat rate is conductivity × area of the face × fall of temperature per distance. " * (not index)
        text = prose(
            first + "Heat that flows along {} crosses the area {} and covers the distance {}:",
            axis,
            system.face(index),
            system.edges[index],
        )
        laws.append(d.law(fourier_law(flow, system.field(k), system.face(index), system.gradient(T, index)), text))

    d.section("The general equation")
    text = prose(
        "Put {}, {} and {} into {}. A factor that doesn't vary along an axis comes outside its derivative:", *laws, net
    )
    step = d.substitute(net, *laws, volume, text=text, form="tidy")
    return d.divide(step, volume.rhs, prose("Divide by the volume, {}:", volume.rhs))


class _Reductions:
    """Applies assumptions one at a time, sharing the steps that two lists of them have in common."""

    def __init__(self, d: Study, system: Coordinates, conductivities: Sequence[Quantity], general: Step) -> None:
        self.d, self.system, self.conductivities = d, system, conductivities
        self.done: dict[tuple[str, ...], Step] = {(): general}
        self.isotropic = len(set(conductivities)) == 1
        if self.isotropic:
            self.diffusivity = d.fact(alpha, diffusivity(common.k).rhs)

    def under(self, assumed: Sequence[str]) -> Step:
        if (key := tuple(assumed)) not in self.done:
            self.done[key] = self._reduce(self.under(key[:-1]), key)
        return self.done[key]

    def _reduce(self, step: Step, assumed: tuple[str, ...]) -> Step:
        d, (first, *others) = self.d, self.system.axes
        fields = [q for q in step.equation.quantities if q.of]
        name = _NAMES.get(frozenset(assumed)) if self.isotropic else None
        ending = f" This is {name}:" if name else ""
        mapping: dict[Expr, Expr]
        match assumed[-1]:
            case "constant-k":
                mapping = {self.system.field(k): k for k in self.conductivities}
                text = prose("If the conductivity is constant it comes outside the derivatives of {}:", step)
            case "steady":
                mapping = {q: q.but(of=q.of[:-1]) for q in fields}
                text = prose("In a steady state nothing is stored, so {} loses its right side." + ending, step)
            case "no-generation":
                mapping, text = {q_gen: ZERO}, prose("With no generation, {} loses its source term." + ending, step)
            case _:
                mapping = {q: q.but(of=tuple(v for v in q.of if v in (first, t))) for q in fields}
                text = prose("If the temperature doesn't vary with {} or {}, what is left of {} is", *others, step)
        step = d.specialise(step, mapping, text, form="tidy")
        if assumed[-1] != "constant-k" or not self.isotropic:
            return step
        with d.folded():
            step = d.divide(step, common.k)
        text = prose("Divide by {}, and write {} for the diffusivity." + ending, common.k, self.diffusivity.equation)
        return d.eliminate(step, {rho: self.diffusivity}, text, form="tidy")


MODEL = Model(
    "heat-equation",
    (
        choice("coordinates", "the coordinate system", *COORDINATES),
        choices("assume", "what to assume; with nothing, every named special case is shown", *ASSUMPTIONS),
        flag("anisotropic", "a different conductivity along each axis"),
    ),
    build,
    (
        {},
        {"coordinates": "cylindrical", "assume": ["constant-k", "one-dimensional"]},
        {"coordinates": "spherical"},
        {"anisotropic": True, "assume": ["constant-k", "steady"]},
        {"coordinates": "cylindrical", "assume": ["steady", "no-generation", "one-dimensional"]},
    ),
)
