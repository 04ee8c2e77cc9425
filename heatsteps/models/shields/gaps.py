"""The resistance of one gap, from the radiosity network."""

from dataclasses import dataclass

from ...modelling import Step, Study, prose
from ...modelling.circuits import Branch, Circuit, reduce_circuit
from ...modelling.maths import ONE, Expr
from ...modelling.quantities import Quantity
from ...modelling.radiosity import R_total, Radiosity, Surface, scaled, written_out
from .stack import A


@dataclass(frozen=True)
class Gap:
    """The gap from any surface i out to a surface j: its Ohm's law, and its resistance."""

    laws: Radiosity
    drop: Step
    resistance: Step

    def between(self, one: Surface, other: Surface, name: Quantity, flow: Expr, words: str) -> tuple[Step, Step]:
        names: dict[Expr, Expr] = {self.resistance.lhs: name, self.laws.i.Q: flow}
        drop, resistance = (
            self.laws.applied(step, one, other, names, prose(f"{words}, by {{}},", step))
            for step in (self.drop, self.resistance)
        )
        return drop, resistance


def derive_gap(d: Study, plane: bool) -> Gap:
    laws = Radiosity(d)
    laws.derive()
    i, j = laws.i, laws.j
    d.section("One gap")
    branches = (
        Branch(i.E_b, i.J, i.R, i.Q, laws.drop),
        Branch(i.J, j.J, laws.R_space, laws.flow, laws.space_drop),
        Branch(j.E_b, j.J, j.R, j.Q, laws.applied(laws.drop, j)),
    )
    R_gap = R_total.but(name="R_gap", meaning="resistance of a gap, with its two surfaces")
    (stage,) = reduce_circuit(d, Circuit(branches, {i.E_b: i.Q, j.E_b: j.Q}, "heat", "potential"), R_gap).stages
    with d.aside():
        rules = [laws.resistance, laws.space_resistance, laws.applied(laws.resistance, j)]
        sees = d.law(laws.F.equals(ONE), "Surface i sees only surface j:")
    with d.folded():
        step = d.substitute(stage.resistance, *rules, sees, form="as-is")
    if not plane:
        text = prose("The inner surface i sees only j, so {}. With {} and {},", sees, *rules[:2])
        return Gap(laws, stage.equivalent.law, d.recast(step, R_gap.equals(written_out(step.rhs, [i.eps])), text))
    with d.folded():
        step = d.specialise(step, {i.A: A, j.A: A}, "The areas are equal:", "as-is")
    text = prose("The two have the same area {} and see only each other, so {}. With {} and {},", A, sees, *rules[:2])
    formula = 1 / A * written_out(scaled(step.rhs, A), [i.eps, j.eps])
    return Gap(laws, stage.equivalent.law, d.recast(step, R_gap.equals(formula), text))
