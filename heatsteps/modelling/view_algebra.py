"""View-factor algebra: reciprocity and summation give the missing view factors, and test those that are given."""

from collections.abc import Collection, Sequence
from itertools import combinations

from ..derive.step import Step, prose
from ..errors import listed
from ..symbolic.tree.expression import ONE, ZERO, Expr, Less, Sum, add, call, wrap
from ..symbolic.tree.indexed import index
from ..symbolic.tree.quantity import Quantity, Range, Role, Tag, quantity
from .radiosity import Radiosity, Surface, view_factor
from .study import Study

TOLERANCE, ROUNDING = 0.01, 0.0005  # as a part of a value; and of a view factor read to three decimals
_FEW = 6  # surfaces
_REMEDY = "Correct one of them, or leave one out."


class ViewFactors:
    """`F[i, j]` is the view factor between the surfaces with those labels. The `flat` ones don't see themselves."""

    def __init__(self, d: Study, laws: Radiosity, surfaces: Sequence[Surface], flat: Collection[Surface]) -> None:
        self.d, self.laws, self.surfaces = d, laws, surfaces
        self.F = {
            (one.label, other.label): self._quantity(one, other, m < n)
            for m, one in enumerate(surfaces)
            for n, other in enumerate(surfaces)
        }
        d.declare(*self.F.values())
        every = Sum(
            laws.F,
            index("j").but(meaning="number of a surface"),
            ONE,
            quantity("N", "number of surfaces", "", tags=Tag.NUMBER_OF),
        )
        self.summation = d.law(every.equals(ONE), "By summation, all that leaves a surface falls on the enclosure:")
        with d.aside():
            self.reverse = d.solve_for(laws.reciprocity, laws.F_back)
        self.blind = {
            s.label: d.fact(self.between(s, s), ZERO, f"Surface {s.label} sees nothing of itself:", 0.5) for s in flat
        }
        self.known = {F for F in self.F.values() if d.gives(F)} | {self.between(s, s) for s in flat}
        self.sums: dict[str, Step] = {}
        self.pairs: dict[tuple[str, str], Step] = {}
        self._relate()
        if len(surfaces) == len(flat) == 3 and not self.known >= set(self.F.values()):
            self._triangle()

    def between(self, one: Surface, other: Surface) -> Quantity:
        return self.F[one.label, other.label]

    def _quantity(self, one: Surface, other: Surface, upper: bool) -> Quantity:
        typical = other.A.typical / sum(s.A.typical for s in self.surfaces)
        F = view_factor(one, other, typical=typical, role=Role.PROPERTY if upper else Role.DERIVED)
        if self.d.setting.given and not self.d.mentions(F):  # one that follows from rounded values may stray a little
            return F.but(range=Range(-TOLERANCE if one is other else 0, 1 + TOLERANCE))
        return F

    def _relate(self) -> None:
        """Follow the rules from the givens. One that then says nothing new is a test, which allows for rounding."""
        pairs, rows = list(combinations(self.surfaces, 2)), list(self.surfaces)
        while True:
            count = len(pairs) + len(rows)
            pairs = [pair for pair in pairs if not self._settle_pair(*pair)]
            rows = [one for one in rows if not self._settle_row(one)]
            if len(pairs) + len(rows) == count:
                break
        for pair in pairs:
            self._offer_pair(*pair)
        for one in rows:
            self._require_room(one)
            self._offer_row(one)

    def _settle_pair(self, one: Surface, other: Surface) -> bool:
        d, there, back = self.d, self.between(one, other), self.between(other, one)
        missing = [F for F in (there, back) if F not in self.known]
        if len(missing) == 2 or not (d.gives(one.A) and d.gives(other.A)):
            return False
        areas = f"with {{{one.A.name}}} and {{{other.A.name}}}"
        if missing:
            (F,), source = missing, back if missing == [there] else there
            cause = f"{{{source.name}}} breaks reciprocity: {areas} it makes {{{F.name}}}, which is more than 1."
            d.require(Less(F, wrap(1 + TOLERANCE), True), cause, "Check which way round the view factor is meant.")
            self._offer_reverse(*((other, one) if there == F else (one, other)))
            self.known.add(F)
            return True
        fault = f"{{{there.name}}} and {{{back.name}}} break reciprocity", f"{areas}, the products A F differ"
        slack = TOLERANCE * one.A * there + ROUNDING * call("min", one.A, other.A)
        self._test(one.A * there - other.A * back, slack, fault, one.A)
        return True

    def _settle_row(self, one: Surface) -> bool:
        row = [self.between(one, other) for other in self.surfaces]
        missing = [F for F in row if F not in self.known]
        if len(missing) == 1:
            self._require_room(one)
            rest = [F for F in row if missing[0] != F]
            with self.d.aside():
                text = prose("By summation, {},", self.summation)
                self.d.offer(self.d.recast(self.summed(one), missing[0].equals(add([ONE, *(-F for F in rest)])), text))
            self.known.add(missing[0])
        elif not missing:
            self._test(add(row) - 1, wrap(TOLERANCE), (f"{_named(row)} break summation", "their sum is not 1"), ONE)
        return len(missing) < 2

    def _test(self, difference: Expr, slack: Expr, cause: tuple[str, str], scale: Expr) -> None:
        self.d.require(Less(call("abs", difference), slack, True), f"{cause[0]}: {cause[1]}.", _REMEDY)
        if len(self.surfaces) <= _FEW:
            note = f"{cause[0]}, but by so little that rounding may explain it. They are used as they are."
            self.d.test(Less(call("abs", difference), 1e-9 * scale), unmet=note)

    def _require_room(self, one: Surface) -> None:
        known = [F for other in self.surfaces if (F := self.between(one, other)) in self.known]
        if len(known) > 1:
            cause = f"{_named(known)} break summation: they add up to more than 1."
            self.d.require(Less(add(known), wrap(1 + TOLERANCE), True), cause, _REMEDY)

    def _offer_pair(self, one: Surface, other: Surface) -> None:
        self.d.offer(self._reciprocity(one, other))

    def _offer_reverse(self, one: Surface, other: Surface) -> None:
        """The view factor from `other` to `one`."""
        laws = self.laws
        names: dict[Expr, Expr] = {laws.F: self.between(one, other), laws.F_back: self.between(other, one)}
        self.d.offer(laws.applied(self.reverse, one, other, names, prose("By reciprocity, {},", laws.reciprocity)))

    def _offer_row(self, one: Surface) -> None:
        self.d.offer(self.summed(one))

    def _reciprocity(self, one: Surface, other: Surface) -> Step:
        if (one.label, other.label) not in self.pairs:
            laws = self.laws
            names: dict[Expr, Expr] = {laws.F: self.between(one, other), laws.F_back: self.between(other, one)}
            text = prose("By reciprocity, {},", laws.reciprocity)
            self.pairs[one.label, other.label] = laws.applied(laws.reciprocity, one, other, names, text)
        return self.pairs[one.label, other.label]

    def summed(self, one: Surface) -> Step:
        if one.label not in self.sums:
            row = add([self.between(one, other) for other in self.surfaces])
            with self.d.aside():
                self.sums[one.label] = self.d.law(row.equals(ONE), prose("By summation, {},", self.summation))
        return self.sums[one.label]

    def _triangle(self) -> None:
        """Three surfaces that don't see themselves: the areas alone fix every view factor."""
        d, rows = self.d, []
        for place, one in enumerate(self.surfaces):
            with d.folded():
                sent = add([one.A * self.between(one, other) for other in self.surfaces if other is not one])
                row = d.recast(self.summed(one), sent.equals(one.A), "Multiply by the area:", self.blind[one.label])
            turned: dict[Expr, Step] = {self.between(one, o): self._reciprocity(o, one) for o in self.surfaces[:place]}
            opening = prose("No surface sees itself. Multiply {} by the area; for surface 1,", self.summation)
            text = prose(f"and for surface {one.label}, with {{}},", self.laws.reciprocity) if place else opening
            rows.append(d.eliminate(row, turned, text, "tidy"))
        with d.folded():
            both = d.add(rows[:2])
        step = d.subtract(both, rows[2], prose("Add {} and {}, and take away {}:", *rows), "tidy")
        d.offer(d.box(d.solve_for(step, self.between(*self.surfaces[:2]), "so")))
        for one in self.surfaces:
            first, second = (other.A for other in self.surfaces if other is not one)
            cause = f"{{{one.A.name}}} is more than {{{first.name}}} and {{{second.name}}} together."
            d.require(Less(one.A, first + second, True), cause, "Three flat sides of these sizes enclose nothing.")


def _named(factors: Sequence[Quantity]) -> str:
    if len(factors) > _FEW:
        return f"The view factors from {{{factors[0].name}}} to {{{factors[-1].name}}}"
    return listed(f"{{{F.name}}}" for F in factors)
