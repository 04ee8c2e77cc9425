"""The branches. The resistance of each kind is derived once, from its law, and applied to each branch of that kind."""

from ...equations import quantities as common
from ...equations.conduction import flow_area, fourier_law, ohms_law
from ...equations.surface import convection, radiation, radiation_coefficient
from ...modelling import Step, Study, prose
from ...modelling.circuits import Branch
from ...modelling.maths import ZERO, Expr, Less, tidy
from ...modelling.quantities import NON_NEGATIVE, Quantity, Role, Tag, diameter_of, quantity, temperature
from .wiring import Wire, Wiring

R = quantity("R", "resistance", "K/W", 0.5, range=NON_NEGATIVE)
Q = common.Q
A = quantity("A", "area", "m2", 0.5, role=Role.SIZE)
L = quantity("L", "thickness", "m", 0.1, role=Role.SIZE, tags=Tag.THICKNESS)
r_in = quantity("r_in", "inner radius", "m", 0.05, role=Role.SIZE, tags=Tag.RADIUS)
r_out = quantity("r_out", "outer radius", "m", 0.08, role=Role.SIZE, tags=Tag.RADIUS)
length = quantity("length", "length", "m", 2.0, role=Role.SIZE, symbol=r"\ell")
Rc = quantity("Rc", "contact resistance", "m2 K/W", 2e-3, range=NON_NEGATIVE, role=Role.PROPERTY, symbol="R''_{c}")
S = quantity("S", "shape factor", "m", 3.0, role=Role.SIZE)
k, h, eps = common.k.but(typical=0.8), common.h.but(typical=20), common.eps
T_from = temperature("T_from", "temperature at the start of a branch", 373.15)
T_to = temperature("T_to", "temperature at the end of a branch", 293.15)

_LAYERS = {"plane": "a plane layer", "cylinder": "a cylindrical layer", "sphere": "a spherical layer"}
_FLOWS = {
    "convection": ("a surface film", "By Newton's law of cooling,", convection(h * A, T_from, T_to)),
    "contact": ("a contact", "A contact resistance is given for unit area, so", A * (T_from - T_to) / Rc),
    "shape": ("a body with a shape factor", "The conduction shape factor is defined by", S * k * (T_from - T_to)),
}


class Branches:
    def __init__(self, d: Study, wiring: Wiring) -> None:
        self.d, self.wiring = d, wiring

    def derive(self) -> tuple[Branch, ...]:
        d, wires = self.d, self.wiring.wires
        d.section("Resistances")
        kinds = [kind for kind in dict.fromkeys(wire.kind for wire in wires) if kind in _LAYERS or kind in _FLOWS]
        self.ohm = d.define(ohms_law(T_from, T_to, Q, R), "As in Ohm's law, the resistance of a branch is defined by")
        self.general = {kind: self._layer(kind) if kind in _LAYERS else self._from_flow(kind) for kind in kinds}
        with d.aside():
            return tuple(self._branch(number, wire) for number, wire in enumerate(wires, 1))

    def _layer(self, kind: str) -> Step:
        d = self.d
        s, ends = (common.x, (ZERO, L)) if kind == "plane" else (common.r, (r_in, r_out))
        T = common.T.but(of=(s,))
        area = flow_area(kind, s) * {"plane": A, "cylinder": length}.get(kind, 1)
        text = prose(f"In {_LAYERS[kind]} the same heat crosses every {{}}. By Fourier's law,", s)
        law = d.law(fourier_law(Q, k, area, T.diff(s)), text)
        with d.folded():
            profile = d.evaluate(d.separate(law, T, ends[0], T_from))
            far = d.define(T.at(s, ends[1]).equals(T_to), "At the far face,")
        text = prose("Separate the variables, and integrate from {} to {}:", s.equals(ends[0]), s.equals(ends[1]))
        return self._resistance(d.at(profile, s, ends[1], far, text=text), _LAYERS[kind])

    def _from_flow(self, kind: str) -> Step:
        noun, text, flow = _FLOWS[kind]
        return self._resistance(self.d.law(Q.equals(flow), text), noun)

    def _resistance(self, flow: Step, noun: str) -> Step:
        d = self.d
        with d.folded():
            ratio, flow = d.solve_for(self.ohm, R), d.solve_for(flow, Q)
        return d.substitute(ratio, flow, text=prose(f"so, by {{}}, the resistance of {noun} is", self.ohm))

    def _own(self, base: Quantity, number: int) -> Quantity:
        """The branch's own quantity; or the one with no index, where that is mentioned and its own is not."""
        own = base.indexed(number, f"{base.meaning} of branch {number}", typical=base.typical)
        if base in (r_in, r_out):
            return self._radius(base, own)
        if own.name in self.d.setting.claimed and self.d.gives(base):  # a claim doesn't set a branch apart
            self.d.aliases[own.name] = base.name
            return base
        return base if self.d.mentions(base) and not self.d.mentions(own) else own

    def _radius(self, base: Quantity, own: Quantity) -> Quantity:
        d = self.d
        for radius in (own, base):
            diameter = diameter_of(radius)
            if d.mentions(diameter) and radius.name not in d.quantities:
                d.fact(radius, diameter / 2, cost=0.5)
            if d.mentions(radius, diameter):
                return radius
        return own

    def _branch(self, number: int, wire: Wire) -> Branch:
        d, start, end = self.d, self.wiring.temperatures[wire.start], self.wiring.temperatures[wire.end]
        flow = Q.indexed(number, f"heat rate in branch {number}, from {wire.start} to {wire.end}")
        resistance = R.indexed(number, f"resistance of branch {number}")
        if wire.kind == "radiation":
            emissivity, area = self._own(eps, number), self._own(A, number)
            d.fact(resistance, 1 / tidy(area * radiation_coefficient(emissivity, start, end)), cost=2)
            with d.folded(False):
                formula = tidy(area * radiation(emissivity, start, end))
                law = d.offer(d.law(flow.equals(formula), f"Branch {number} radiates:"))
            return Branch(start, end, resistance, flow, law, ohmic=False)
        if wire.kind in self.general:
            self._apply(self.general[wire.kind], number, resistance)
        elif self._own(R, number) == R:
            d.fact(resistance, R.but(role=Role.PROPERTY, meaning="resistance of each branch that has none of its own"))
        else:
            resistance = resistance.but(role=Role.PROPERTY, typical=R.typical * (1 + number * 0.4 % 2))
        mapping = {T_from: start, T_to: end, Q: flow, R: resistance}
        law = d.offer(d.specialise(self.ohm, mapping, f"Across branch {number},", "as-is"))
        return Branch(start, end, resistance, flow, law)

    def _apply(self, general: Step, number: int, resistance: Quantity) -> None:
        d = self.d
        own = {base: self._own(base, number) for base in general.rhs.quantities}
        mapping: dict[Expr, Expr] = dict([(R, resistance), *own.items()])
        d.offer(d.specialise(general, mapping, prose(f"For branch {number}, by {{}},", general), "as-is"))
        if r_in in own:
            cause = f"{{{own[r_out].name}}} is not outside {{{own[r_in].name}}}."
            d.require(Less(own[r_in], own[r_out]), cause, "Give the smaller radius as the inner one.")
