"""From the solution of one row to the stages that solve others like it."""

import random
from collections.abc import Collection, Iterable, Iterator, Sequence

from ...symbolic.numeric.evaluation import holds
from ...symbolic.tree.expression import Add, Div, Equation, Expr, Mul, Neg
from ..links import AGREEMENT, Link, names_of, routes_to
from ..search.replay import replay
from ..state import Assignment, Entry, Loop, State
from .loops import OneTear
from .stages import Admission, Agreement, Divisors, Formula, Inversion, Regime, Stage, Undefined, is_plain
from .together import SeveralTears


class Unsupported(Exception):
    """The row is a special one, such as a limit, and its plan won't do for others."""


def _divisors(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Div):
        yield expr.below
    for child in expr.children if isinstance(expr, Equation | Add | Neg | Mul | Div) else ():
        yield from _divisors(child)


class Compiler:
    """The solver finds all that the givens fix and refuses a row if any of it is unphysical, so all is compiled.

    `varying` grows to hold every name that may differ between rows. A name that each case of a link states outright,
    in names that are known, is found in all its cases at once; otherwise each case has a plan of its own.
    """

    def __init__(self, state: State, swept: Collection[str], wanted: Sequence[str]) -> None:
        self.state, self.system, self.wanted = state, state.system, wanted
        self.known = {name: None for name in state.values if name not in state.sources}
        self.varying = {*swept, *state.free}
        self.entries = list(self._entries())
        self.leftovers = list(self._leftovers())

    def _entries(self) -> Iterator[Entry]:
        known = set(self.known)
        for entry in dict.fromkeys(self.state.sources.values()):
            known |= set(entry.outputs)
            if isinstance(entry, Assignment):
                whole = entry.link.whole
                if whole.explicit_in(entry.name) and known.issuperset(whole.names):
                    entry = Assignment(entry.name, whole)
            yield entry

    def _leftovers(self) -> Iterator[Link]:
        """The links that hold only because the givens agree: the others hold still when every given is moved."""
        state, used = self.state, {link.whole for entry in self.entries for link in entry.links}
        spent = (link for link in self.system.links if link in state.spent and link not in used)
        links = [
            link if all(n in state.values for n in link.names) else link.narrowed(state.values, ()) for link in spent
        ]
        suspects = [link for link in links if link and all(name in state.values for name in link.names)]
        draw = random.Random(0)
        for size in (1e-2, 1e-4) if suspects else ():
            nudges = {name: size * draw.uniform(0.1, 1) for name in self.system.problem.givens}
            changes = {
                name: state.values[name] * (1 - nudge) or nudge * self.system.quantities[name].typical
                for name, nudge in nudges.items()
            }
            values, untold = replay(state, self.entries, changes), []
            for link in suspects:
                difference, terms = link.mismatch(values)
                if difference != difference:
                    untold.append(link)
                elif abs(difference) > 1e-3 * AGREEMENT * terms:
                    yield link
            if not (suspects := untold):
                break
        yield from suspects

    def stages(self) -> list[Stage]:
        found: list[Stage] = [self._admission((), tuple(name for name in self.known if name in self.varying), ())]
        for entry in self.entries:
            found += self._regime(link.whole for link in entry.links if link is not link.whole)
            if self.varying.isdisjoint(entry.inputs) and isinstance(entry, Assignment) and is_plain(entry):
                self.known[entry.name] = None
                continue
            found.append(self._solving(entry))
            if isinstance(entry, Assignment) and is_plain(entry) and not entry.link.explicit_in(entry.name):
                found.append(Divisors(tuple(_divisors(entry.link.cases[0].step.equation))))
            self.known |= dict.fromkeys(entry.outputs)
            self.varying |= set(entry.outputs)
            found.append(self._admission(entry.outputs, entry.outputs, entry.inputs))
        found += self._regime(link for link in self.system.links if self._might_serve(link))
        for link in self.leftovers:
            found += self._regime([link.whole] * (link is not link.whole))
            found += [Agreement(link)] * (not self.varying.isdisjoint(link.names))
        for name, link in self.state.undefined.items():
            found += self._undefined(name, link)
        return found

    def _might_serve(self, link: Link) -> bool:
        """Whether a link that this row left idle has a case that would give a value."""
        unknown = (names_of(case.step.equation) - self.state.values.keys() for case in link.cases)
        return link.guarded and link not in self.state.spent and any(len(names) < 2 for names in unknown)

    def _solving(self, entry: Entry) -> Stage:
        if isinstance(entry, Assignment) and is_plain(entry):
            return Formula(entry.link, entry.name)
        if isinstance(entry, Assignment):
            return Inversion(self.state, entry, list(self.known), self._is_sure(entry.outputs))
        if len(entry.tears) > 1:
            return SeveralTears(self.state, entry)
        return OneTear(self.state, entry, list(self.known), self.wanted, self._is_sure(entry.outputs))

    def _is_sure(self, names: Iterable[str]) -> bool:
        """A row may be refused outright, unless another start, or other samples of its free names, could save it."""
        several = any(isinstance(entry, Loop) and len(entry.tears) > 1 for entry in self.entries)
        return not several and self.state.tainted.isdisjoint(names)

    def _admission(self, ranged: tuple[str, ...], names: tuple[str, ...], inputs: tuple[str, ...]) -> Stage:
        limits = dict.fromkeys(limit for name in names for limit in self.system.constraints_of.get(name, ()))
        ready = tuple(limit for limit in limits if all(name in self.known for name in limit.names))
        involved = {*ranged, *(name for limit in ready for name in limit.names)}
        return Admission(self.state, ranged, inputs, ready, self._is_sure(involved))

    def _regime(self, links: Iterable[Link]) -> list[Stage]:
        conditions = (condition for link in links for case in link.cases for condition in case.guard)
        decided = {
            condition: holds(condition, self.state.values)
            for condition in conditions
            if all(name in self.known for name in names_of(condition)) and self.varying & names_of(condition)
        }
        return [Regime(tuple(decided.items()))] if decided else []

    def _undefined(self, name: str, link: Link) -> list[Stage]:
        regime = self._regime([link.whole])
        if name in self.known or self.varying.isdisjoint(link.names):  # if known, the link is among the leftovers
            return regime
        if not all(routes_to(case.step.equation, name) for case in link.cases):
            raise Unsupported
        return [*regime, Undefined(link, name)]
