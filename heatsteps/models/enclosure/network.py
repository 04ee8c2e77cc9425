"""An enclosure as a circuit: reduced where it has two terminals, and otherwise solved by a balance at each surface."""

from itertools import combinations

from ...modelling import Level, Step, Study, Text, prose
from ...modelling.circuits import (
    Branch,
    Circuit,
    Reduction,
    flow_balance,
    nodal_balance,
    offer_reduction,
    without_flows,
)
from ...modelling.maths import INFINITY, ONE, ZERO, Expr, Less, Sum, add, wrap
from ...modelling.quantities import Quantity
from ...modelling.radiosity import R_total, Surface, exchange, space_resistance
from .surfaces import Enclosure

_FEW = 5  # surfaces, up to which every balance is shown and every exchange has its name


class Network:
    """`bare` holds the step J = E_b of each surface that has no resistance. `formulas` give the resistances."""

    def __init__(self, d: Study, enclosure: Enclosure) -> None:
        self.d, self.enclosure, self.laws = d, enclosure, enclosure.laws
        self.surfaces = enclosure.surfaces
        self.formulas: dict[Expr, Step] = {}
        self.emissions: dict[str, Step] = {}
        self.bare: dict[str, Step] = {}
        d.section("The radiosity network")
        for one in self.surfaces:
            self._relate(one)

    def _relate(self, one: Surface) -> None:
        d, laws, enclosure = self.d, self.laws, self.enclosure
        self.emissions[one.label] = d.offer(laws.applied(laws.emission, one))
        d.offer(laws.applied(laws.rate, one, text=f"For surface {one.label},"))
        d.offer(laws.applied(laws.net, one))
        few = len(self.surfaces) <= _FEW
        if one in enclosure.black:
            with d.aside():
                black = d.offer(d.assume(one.eps.equals(ONE), f"Surface {one.label} is black:"), 0.5)
        if one in enclosure.reradiating:
            with d.aside():
                d.offer(d.assume(one.Q.equals(ZERO), f"Surface {one.label} is reradiating:"), 0.5)
                cause = d.offer(d.assume(one.q.equals(ZERO), f"Surface {one.label} is reradiating:"), 0.5)
            words = "is reradiating: it loses nothing, so whatever its emissivity"
        elif one in enclosure.black:
            cause, words = black, "is black: it reflects nothing, so"
        elif enclosure.arrangement == "small-body" and one is self.surfaces[1]:
            self._surround(one)
            return
        else:
            self.formulas[one.R] = d.offer(laws.applied(laws.resistance, one))
            if d.gives(one.G):
                d.offer(laws.applied(laws.leaving, one))
            return
        drop = laws.applied(laws.flux_drop, one)
        with d.folded(False) if few else d.aside():
            text = prose(f"Surface {one.label} {words}, by {{}},", laws.flux_drop)
            self.bare[one.label] = d.offer(d.recast(drop, one.J.equals(one.E_b), text, cause), 0.5)

    def _surround(self, room: Surface) -> None:
        d, laws, body = self.d, self.laws, self.surfaces[0]
        text: Text = prose("Surface 2 is very large. As {} grows, its resistance {} vanishes:", room.A, laws.resistance)
        nothing = d.limit(laws.applied(laws.resistance, room), room.A, INFINITY, text)
        text = "so it acts as a black surface, whatever its emissivity:"
        self.bare[room.label] = d.offer(d.recast(laws.applied(laws.drop, room), room.J.equals(room.E_b), text, nothing))
        warning = "{A_1} is not small beside {A_2}. To allow for that, use the arrangement any, with flat = [1]."
        d.test(Less(body.A, wrap(0.05) * room.A), unmet=warning)

    def _node(self, one: Surface) -> Quantity:
        return one.E_b if one.label in self.bare and one in self.enclosure.active else one.J

    def _pairs(self) -> list[tuple[Surface, Surface]]:
        """Each pair, led by the surface whose area and view factor are the likelier to be known."""
        d, enclosure = self.d, self.enclosure

        def doubt(pair: tuple[Surface, Surface]) -> tuple[bool, ...]:
            known = d.gives(enclosure.views.between(*pair))
            return not d.mentions(pair[0].A), not known, pair[0] in enclosure.reradiating

        pairs = list(combinations(self.surfaces, 2))
        return [min(pair, pair[::-1], key=doubt) for pair in pairs] if enclosure.arrangement == "any" else pairs

    def _between(self, law: Step, one: Surface, other: Surface) -> Step:
        """A law of the space between two surfaces, in the circuit's nodes."""
        laws = self.laws
        names: dict[Expr, Expr] = {laws.F: self.enclosure.views.between(one, other), laws.flow: exchange(one, other)}
        if law is not laws.exchange:
            names[laws.R_space] = space_resistance(one, other)
        return laws.applied(law, one, other, names)

    def _space(self, one: Surface, other: Surface, ohmic: bool) -> Branch:
        d, laws, flow = self.d, self.laws, exchange(one, other)
        law = self._between(laws.space_drop if ohmic else laws.exchange, one, other)
        resistance, back = space_resistance(one, other), exchange(other, one)
        if ohmic or len(self.surfaces) <= _FEW or d.mentions(flow, back, resistance):
            self.formulas[resistance] = d.offer(self._between(laws.space_resistance, one, other))
            d.offer(law)
            d.fact(back, -flow)
        if ohmic and (rules := [self.bare[s.label] for s in (one, other) if self._node(s) == s.E_b]):
            with d.aside():
                law = d.substitute(law, *rules, form="as-is")
        start, end = (self._node(s) if ohmic else s.J for s in (one, other))
        return Branch(start, end, resistance, flow, law, ohmic)

    def _offer_drops(self, one: Surface) -> Step:
        self.d.offer(self.laws.applied(self.laws.flux_drop, one))
        return self.d.offer(self.laws.applied(self.laws.drop, one), 1.2)

    def reduce(self) -> Reduction:
        first, second = self.enclosure.active
        legs = [
            [Branch(one.E_b, one.J, one.R, one.Q, self._offer_drops(one))] if one.label not in self.bare else []
            for one in (first, second)
        ]
        spaces = [self._space(*pair, ohmic=True) for pair in self._pairs()]
        circuit = Circuit(
            (*legs[0], *spaces, *legs[1]), {first.E_b: first.Q, second.E_b: second.Q}, "heat", "potential"
        )
        reduction = offer_reduction(self.d, circuit, R_total)
        self._conserve()
        return reduction

    def relate_pair(self) -> None:
        """What else may be asked of two surfaces whose exchange has been found without the circuit."""
        first, second = self.surfaces
        for one in (one for one in self.surfaces if one.label not in self.bare):
            self._offer_drops(one)
        self.d.fact(exchange(first, second), first.Q, "There are only two surfaces:")
        self.d.fact(exchange(second, first), second.Q, "There are only two surfaces:")
        self._conserve()

    def _conserve(self) -> None:
        d, (first, second, *_) = self.d, self.surfaces
        with d.aside():
            total = add([one.Q for one in self.enclosure.active])
            d.offer(d.law(total.equals(ZERO), "What some surfaces lose, the others gain:"), simultaneous=True)
        if self.enclosure.arrangement == "parallel-plates":
            d.fact(second.q, -first.q, "What one plate loses, the other gains:")

    def balance(self) -> None:
        d, laws, few = self.d, self.laws, len(self.surfaces) <= _FEW
        spaces = tuple(self._space(*pair, ohmic=False) for pair in self._pairs())
        circuit = Circuit(spaces, {one.J: one.Q for one in self.surfaces})
        d.needs_numbers = len(self.surfaces) > 2
        summed = self.enclosure.views.summation.lhs
        assert isinstance(summed, Sum)
        text = prose("What a surface loses is what it exchanges, by {}, with all the others:", laws.exchange)
        general = d.law(laws.i.Q.equals(Sum(laws.exchange.rhs, summed.variable, summed.lower, summed.upper)), text)
        for place, one in enumerate(self.surfaces):
            with d.aside():
                flows = flow_balance(d, circuit, one.J, f"Surface {one.label} exchanges heat with each of the others:")
            with d.folded(False) if few or not place else d.aside():
                self._balance(
                    one, nodal_balance(d, circuit, one.J, flows, prose(f"For surface {one.label}, {{}} is", general))
                )
        if few:  # it follows from the balances, and in a large system would only slow their solution
            self._conserve()

    def _balance(self, one: Surface, loss: Step) -> None:
        """Where the loss is not known, the surface's own law takes it out, and leaves an equation in radiosities."""
        d = self.d
        d.nodes.append(one.J)
        known = one in self.enclosure.reradiating or d.gives(one.Q, one.q, one.J, one.G)
        self._conclude(d.offer(loss, simultaneous=known))
        if one.label in self.bare:
            return
        if known:
            self._offer_drops(one)
        else:
            text = prose("That heat also crosses its surface resistance, by {}:", self.laws.drop)
            drop = self.laws.applied(self.laws.drop, one)
            self._conclude(
                d.offer(
                    without_flows(d, drop, {one.Q: loss}, drop.lhs.equals(one.R * loss.rhs), text), simultaneous=True
                )
            )

    def _conclude(self, balance: Step) -> None:
        """With no numbers, the balances are the result."""
        if balance.level == Level.MAIN and not self.d.setting.given:
            self.d.conclusions.append(balance)
