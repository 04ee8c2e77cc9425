"""One layer: its ODE, temperature profile, heat flow and resistance."""

from dataclasses import dataclass
from fractions import Fraction

from ...equations import quantities as common
from ...equations.conduction import flow_area, fourier_law, ohms_law
from ...modelling import Condition, Finite, Step, Study, Text, prose
from ...modelling.formulas import state_formula
from ...modelling.maths import (
    ZERO,
    Expr,
    Integral,
    Term,
    add,
    build,
    expanded_terms,
    factored,
    polish,
    polynomial,
    power_of,
)
from ...modelling.quantities import REAL, Quantity, Role, Tag, quantity
from .wall import Wall


@dataclass(frozen=True)
class Layer:
    """A layer between `ends` on the coordinate `s`. Pairs are (inner, outer). No heat crosses the end `closed`."""

    name: str
    s: Quantity
    ends: tuple[Expr, Expr]
    temperatures: tuple[Quantity, Quantity]
    flows: tuple[Quantity, Quantity]
    k: Quantity
    resistance: Quantity
    generation: Quantity | None = None
    k_formula: Expr | None = None
    generation_formula: Expr | None = None
    closed: int | None = None

    @property
    def T(self) -> Quantity:
        return common.T.but(of=(self.s,), meaning=f"temperature at {self.s.name}")

    @property
    def kirchhoff(self) -> bool:
        return self.k_formula is not None and self.T in self.k_formula.quantities


@dataclass
class Solved:
    """`profile` relates T to the coordinate. `relations` hold between the values at the faces."""

    layer: Layer
    profile: Step
    relations: list[Step]
    flow: Step
    drop: Step | None = None
    resistance: Step | None = None
    potential: Step | None = None  # explicit in the coordinate: the profile itself, or that of Kirchhoff's variable


def solve_layer(d: Study, wall: Wall, layer: Layer, general: Step) -> Solved:
    return _LayerDerivation(d, wall, layer).solve(general)


def by_powers(expr: Expr, name: Quantity) -> Expr:
    """The part without `name` first, then each power of it with its factors taken out."""
    parts = sorted((polynomial(expr, name) or {Fraction(0): expr}).items(), key=lambda part: abs(part[0]))
    return add([polish(power_of(name, n) * factored(part)) if n else polish(_gathered(part)) for n, part in parts])


def _gathered(expr: Expr) -> Expr:
    """T_1 + (T_2 - T_1) f: terms that differ only in their temperature are put together."""
    groups: dict[Expr, list[Expr]] = {}
    for term in expanded_terms(expr):
        levels = Term(powers={b: n for b, n in term.powers.items() if isinstance(b, Quantity) and b.is_temperature})
        shape = Term(powers=term.times(levels, -1).powers)
        groups.setdefault(build(shape), []).append(build(Term(term.coefficient, levels.powers)))
    return add([polish(add(parts)) * shape for shape, parts in groups.items()])


class _LayerDerivation:
    def __init__(self, d: Study, wall: Wall, layer: Layer) -> None:
        self.d, self.wall, self.layer = d, wall, layer
        self.s, self.T = layer.s, layer.T
        self.k = layer.k if layer.k_formula is None else layer.k.but(of=(self.T if layer.kirchhoff else self.s,))
        self.on_axis = layer.closed == 0 and wall.solid and not wall.plane
        self.datum = int(layer.closed == 0)  # the face from which Kirchhoff's variable is measured
        self.relations: list[Step] = []

    def _section(self, title: str) -> None:
        self.d.section(f"{self.layer.name}: {title}" if self.layer.name else title.capitalize())

    def solve(self, general: Step) -> Solved:
        d, layer = self.d, self.layer
        self._section("temperature profile")
        ode = self._reduce(general)
        field, slope = self.T, None
        if layer.kirchhoff:
            transform, slope = self._transform()
            assert isinstance(transform.lhs, Quantity)
            field = transform.lhs
            text = prose("In {} the equation {} is that of a constant conductivity:", field, ode)
            ode = d.eliminate(ode, {self.T.diff(self.s): slope}, text, form="tidy")
        formulas = [f for f in (layer.generation_formula, layer.k_formula) if f is not None]
        closed = not self.on_axis or all(polynomial(f, self.s) is not None for f in formulas)
        general_solution = d.solve_ode(ode, field, start=layer.ends[0], closed=closed)
        values = [self._face_value(end, transform if layer.kirchhoff else None) for end in (0, 1)]
        conditions = [self._no_flow(field, end) if end == layer.closed else values[end] for end in (0, 1)]
        potential = d.apply(general_solution, conditions)
        if layer.generation is not None and layer.generation_formula is None and layer.closed is None:
            text = prose("Set what the faces cause apart from what the generation adds:")
            potential = d.recast(potential, field.equals(by_powers(potential.rhs, layer.generation)), text)
        profile = potential
        if layer.kirchhoff:
            with d.folded():
                profile = d.substitute(potential, transform, self.k_rule, form="tidy")
            # (1 + βT)²/2β is the form to solve in symbols, but in numbers it is 0/0 at β = 0.
            numbers = d.gives(self.wall.probe, self.T)
            work_out = (
                d.average if numbers and any(q.role == Role.OWN for q in self.k_rule.rhs.quantities) else d.evaluate
            )
            profile = work_out(profile, prose("By {}, the temperature at any point is the root of", transform))
        d.box(profile)
        if layer.closed is not None:
            place = (
                "centre" if self.on_axis else "mid-plane" if self.wall.solid and not layer.closed else "insulated face"
            )
            text = prose(f"At the {place}, {{}} gives", potential)
            self.relations.append(d.at(potential, self.s, layer.ends[layer.closed], values[layer.closed], text=text))
        solved = Solved(layer, profile, self.relations, self._flow(potential, slope), potential=potential)
        if layer.generation is None and layer.closed is None:
            self._resistance(solved)
        else:
            self._face_flows(solved.flow)
        return solved

    def _reduce(self, general: Step) -> Step:
        d, layer, system = self.d, self.layer, self.wall.system
        source = layer.generation or ZERO
        if layer.generation is not None and layer.generation_formula is not None:
            source = layer.generation.but(of=(self.s,))
        mapping = {
            system.field(common.T): self.T,
            system.field(common.k): self.k,
            common.q_gen: source,
            system.axes[0]: self.s,
        }
        local = prose("Measure {} from the layer's inner face. ", self.s) if self.s.name == "xi" else ()
        facts = ["constant conductivity"] * (layer.k_formula is None) + ["no generation"] * (layer.generation is None)
        having = f", with {' and '.join(facts)}," if facts else ""
        text = prose(
            f"{{}}In a steady state{having} and with {{}} a function of {{}} alone, {{}} becomes",
            local,
            self.T,
            self.s,
            general,
        )
        ode = d.specialise(general, mapping, text, form="tidy")
        rules = []
        if layer.k_formula is not None:
            self.k_rule = state_formula(d, self.k, layer.k_formula)
            rules += [self.k_rule] * (not layer.kirchhoff)
        if isinstance(source, Quantity) and layer.generation_formula is not None:
            rules.append(state_formula(d, source, layer.generation_formula))
        return d.substitute(ode, *rules, form="tidy") if rules else ode

    def _transform(self) -> tuple[Step, Step]:
        d, datum, other = self.d, self.layer.temperatures[self.datum], self.layer.temperatures[1 - self.datum]
        theta = quantity("Theta", "Kirchhoff's variable", "W/m", 100, range=REAL, role=Role.GROUP, of=(self.s,))
        text = prose(
            "Since {} depends on {}, the equation is not linear. To make it linear, use Kirchhoff's transform:",
            self.k,
            self.T,
        )
        transform = d.define(theta.equals(Integral(self.k, self.T, datum, self.T)), text)
        slope = d.differentiate(transform, self.s, "By the chain rule,")
        k = self.layer.k
        mean = k.but(
            name=k.name.replace("k", "k_m"),
            meaning=f"mean {k.meaning}",
            symbol=k.latex.replace("k", r"\bar{k}"),
            role=Role.GROUP,
            range=REAL,
            tags=Tag.MEAN,
        )
        integral = Integral(self.k, self.T, datum, other)
        self.mean = d.define(
            mean.equals((1 / (other - datum)) * integral), "The mean conductivity between the faces is"
        )
        with d.folded():
            filled = d.substitute(self.mean, self.k_rule, form="as-is")
        self.relations.append(d.box(d.average(filled, prose("With {}, that is", self.k_rule))))
        return transform, slope

    def _face_value(self, end: int, transform: Step | None) -> Step:
        d, place, side = self.d, self.layer.ends[end], ("inner", "outer")[end]
        value = self.T.at(self.s, place).equals(self.layer.temperatures[end])
        with d.folded(transform is not None or end == self.layer.closed):
            condition = d.assume(value, f"At the {side} face,")
        if transform is None:
            return condition
        with d.folded(end != self.datum):
            there = d.at(transform, self.s, place, condition, text=prose(f"At the {side} face, where {{}},", value))
        if end == self.datum:
            return there
        text = prose(f"At the {side} face, where {{}}, by {{}},", value, self.mean)
        return d.eliminate(there, {there.rhs: self.mean}, text)

    def _no_flow(self, field: Quantity, end: int) -> Condition:
        if self.on_axis:
            return Finite(ZERO, "The temperature at the centre is finite.")
        text = (
            "By symmetry no heat crosses the mid-plane:"
            if self.wall.solid and not end
            else "No heat crosses the insulated face:"
        )
        return self.d.assume(field.diff(self.s).at(self.s, self.layer.ends[end]).equals(0), text)

    def _flow(self, potential: Step, slope: Step | None) -> Step:
        d, layer = self.d, self.layer
        self._section("heat flow")
        steady = layer.generation is None and layer.closed is None
        flow = layer.flows[0] if steady else self.wall.flow.but(of=(self.s,))
        area = flow_area(self.wall.geometry, self.s)
        law = d.law(fourier_law(flow, self.k, area, self.T.diff(self.s)), "By Fourier's law,")
        if slope is not None:
            law = d.eliminate(law, {self.T.diff(self.s): slope}, prose("or, by {},", slope))
        rules = [self.k_rule] if layer.k_formula is not None and not layer.kirchhoff else []
        text = prose("Put in the gradient of {}:", potential)
        step = d.substitute(law, *rules, potential, text=text, form="polished" if steady and not rules else "simplest")
        if steady and self.s in step.rhs.quantities:
            step = d.at(step, self.s, layer.ends[0], text="It is the same at every point, so take the inner face:")
        return d.box(step) if steady else step

    def _resistance(self, solved: Solved) -> None:
        d, layer = self.d, self.layer
        text = "As in Ohm's law, a resistance is defined by"
        solved.drop = d.define(ohms_law(*layer.temperatures, layer.flows[0], layer.resistance), text)
        with d.folded():
            ratio = d.solve_for(solved.drop, layer.resistance)
        solved.resistance = d.box(d.substitute(ratio, solved.flow, text=prose("so, from {},", solved.flow)))
        self.relations += [solved.drop, solved.resistance]

    def _face_flows(self, flow: Step) -> None:
        d, layer = self.d, self.layer
        faces = []
        for end in (0, 1):
            if end != layer.closed:
                with d.aside():
                    name = d.define(
                        flow.lhs.at(self.s, layer.ends[end]).equals(layer.flows[end]), "The heat flow at the face:"
                    )
                text: Text = f"At the {('inner', 'outer')[end]} face,"
                faces.append(d.at(flow, self.s, layer.ends[end], name, text=text, form="simplest"))
        self.relations += faces
        if len(faces) == 2:
            text = prose("The difference between {} and {} is the heat generated in the layer:", faces[1], faces[0])
            self.relations.append(d.subtract(faces[1], faces[0], text))
