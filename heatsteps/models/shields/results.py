"""The gaps in series: the heat flow with and without shields, and the shields' temperatures."""

import re
from dataclasses import replace

from ...equations.conduction import ohms_law
from ...modelling import Case, Prose, Step, Study, prose
from ...modelling.circuits import Branch, Circuit, reduce_circuit
from ...modelling.maths import ONE, ZERO, Div, Expr, Less, add, build, factored, polish, terms_of, tidy, wrap
from ...modelling.quantities import Quantity, subscripted
from ...modelling.radiosity import R_total, Surface, scaled, surface, written_out
from .gaps import Gap
from .stack import N, Q, Stack, q, q_0, ratio


def _gap_resistance(label: str, meaning: str) -> Quantity:
    return R_total.but(
        name=f"R_gap_{label}", meaning=f"resistance {meaning}", symbol=subscripted(r"R_{\mathrm{gap}}", label)
    )


class Results:
    def __init__(self, d: Study, stack: Stack, gap: Gap) -> None:
        self.d, self.stack, self.gap = d, stack, gap
        with d.aside():
            self.per_area = d.define(Q.equals(q * stack.first.A), "Heat rate:")

    def derive(self) -> None:
        d, stack = self.d, self.stack
        d.section("The gaps in series")
        branches, self.resistances = self._gaps()
        terminals = {stack.first.E_b: Q, stack.second.E_b: -Q}
        (stage,) = reduce_circuit(d, Circuit(tuple(branches), terminals, "heat", "potential"), R_total).stages
        text = prose("Put in {} for each gap. The flux {} is", self.gap.resistance, q.equals(Q / stack.first.A))
        rules = [stage.resistance, *self.resistances]
        shielded = self._flux(stage.equivalent.law, (stack.first, stack.second), rules, text)
        d.offer(d.box(shielded))
        self._compare(shielded)
        self._temperatures(branches)

    def _gaps(self) -> tuple[list[Branch], list[Step]]:
        d, stack, gap = self.d, self.stack, self.gap
        near, far = stack.faces
        if stack.many:
            far = replace(far, E_b=surface("sN", 2, "the last shield").E_b.but(symbol="E_{b,N}"))
        inner = _gap_resistance("1", "from surface 1 to the shield")
        outer = _gap_resistance("2", "from the shield to surface 2")
        drop_in, first = gap.between(stack.first, near, inner, Q, "From surface 1 to the shield")
        drop_out, last = gap.between(far, stack.second, outer, Q, "From the shield to surface 2")
        ends = (
            Branch(stack.first.E_b, near.E_b, inner, Q, drop_in),
            Branch(far.E_b, stack.second.E_b, outer, Q, drop_out),
        )
        if not stack.many:
            return list(ends), [first, last]
        self.step_between = between = _gap_resistance("s", "from one shield to the next")
        middle = gap.between(far, near, between, Q, "From one shield to the next")[1]
        text = prose(
            "From the first of {} shields to the last there are {} like gaps, which the same heat crosses:", N, N - 1
        )
        law = d.law(ohms_law(near.E_b, far.E_b, Q, (N - 1) * between), text)
        return [ends[0], Branch(near.E_b, far.E_b, (N - 1) * between, Q, law), ends[1]], [first, middle, last]

    def _flux(
        self, law: Step, ends: tuple[Surface, Surface], rules: list[Step], text: Prose, flux: Quantity = q
    ) -> Step:
        """The flux from Ohm's law across some gaps, with `rules` put in for their resistance."""
        d, stack, laws = self.d, self.stack, self.gap.laws
        emissions = [laws.applied(laws.emission, one) for one in ends]
        with d.aside():
            rate = self.per_area if flux == q else d.define(Q.indexed(0).equals(flux * stack.first.A), "Heat rate:")
        resistance, area = tidy(law.rhs / rate.lhs), stack.first.A
        for rule in (*rules, *stack.sizes):
            resistance = resistance.replace({rule.lhs: rule.rhs})
        area_value = area.replace({size.lhs: size.rhs for size in stack.sizes})
        drive = factored(tidy(emissions[0].rhs - emissions[1].rhs))
        equation = flux.equals(drive / self._grouped(scaled(resistance, area_value)))
        return d.conclude(law, equation, text, rate, *rules, *stack.sizes, *emissions)

    def _grouped(self, resistance: Expr) -> Expr:
        """What the surfaces bring, and then what the shields add."""
        stack = self.stack
        opened = [one.eps for one in (stack.first, *stack.faces, *[stack.second] * stack.plane)]
        weight = tidy(stack.sizes[0].rhs / stack.sizes[1].rhs) if stack.shells else N
        mark = stack.shells.diameters["s"] if stack.shells else N
        terms = [build(term) for term in terms_of(written_out(resistance, [*opened, N]))]
        bare = add([term for term in terms if mark not in term.quantities])
        added = scaled(add([term for term in terms if mark in term.quantities]), 1 / weight)
        return bare if added == ZERO else bare + weight * written_out(added, opened)

    def _compare(self, shielded: Step) -> None:
        d, stack = self.d, self.stack
        d.section("What the shielding saves")
        name = _gap_resistance("0", "with no shield")
        drop, resistance = self.gap.between(stack.first, stack.second, name, Q.indexed(0), "With no shield")
        text = prose("With no shield there is one gap, and by {} the flux is", self.gap.resistance)
        bare = d.offer(self._flux(drop, (stack.first, stack.second), [resistance], text, q_0))
        with d.aside():
            defined = d.offer(d.define(ratio.equals(q / q_0), "The heat flow with shields over that without:"), 1.5)
        assert isinstance(bare.rhs, Div) and isinstance(shielded.rhs, Div)
        text = prose("Divide {} by {}, and the temperatures cancel from {}:", shielded, bare, defined)
        saving = d.offer(
            d.box(d.conclude(defined, ratio.equals(bare.rhs.below / shielded.rhs.below), text, shielded, bare))
        )
        if stack.many and d.gives(ratio) and not d.gives(N):
            each = polish(shielded.rhs.below.replace({N: ONE}) - bare.rhs.below)
            count = N.equals((1 / ratio - 1) * bare.rhs.below / each)
            d.offer(d.recast(saving, count, prose("Solve {} for {}:", saving, N)), 0.5)

    def _temperatures(self, branches: list[Branch]) -> None:
        d, stack = self.d, self.stack
        d.section("The temperature of a shield" if stack.many else "The temperature of the shield")
        near, far = stack.faces
        text = prose("The same heat crosses the first gap alone, so by {},", self.gap.resistance)
        first = self._flux(branches[0].law, (stack.first, near), self.resistances[:1], text)
        if not stack.many:
            d.offer(first)
            text = prose("The same heat crosses the last gap alone, so by {},", self.gap.resistance)
            d.offer(self._flux(branches[1].law, (far, stack.second), self.resistances[1:], text), 1.2)
            return
        d.offer_cases([Case(first, (Less(ONE, N, True),))])
        numbers = (re.fullmatch(r"T_s_([1-9]\d{0,3})", name) for name in d.setting.mentioned)
        for number in sorted(int(match[1]) for match in numbers if match):
            self._shield(number, branches[0])

    def _shield(self, number: int, first_gap: Branch) -> None:
        d, stack = self.d, self.stack
        one = surface(f"s_{number}", 1, f"shield {number}")
        one = replace(one, T=stack.T_s.indexed(number, f"temperature of shield {number}"))
        resistance = tidy(first_gap.resistance + (number - 1) * self.step_between)
        with d.folded():
            law = d.law(ohms_law(stack.first.E_b, one.E_b, Q, resistance), f"From surface 1 to shield {number},")
        text = prose(
            f"The same heat crosses the {number} gaps before shield {number}, so by {{}},", self.gap.resistance
        )
        d.offer(self._flux(law, (stack.first, one), self.resistances[:2], text))
        d.require(Less(wrap(number), N, True), f"There is no shield {number}, as {{N}}.", "Ask about an earlier one.")
