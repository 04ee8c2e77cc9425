"""Which quantity a typed name means: by its name, by its symbol, or by the problem's notation."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, lru_cache

from ...symbolic.parse.latex_names import spelling, squeezed
from ...symbolic.tree.quantity import Quantity
from .glossary import Glossary

Notation = Callable[[Quantity], str]  # the LaTeX of a quantity in the problem's notation
_CUSTOMARY = {"q_prime_prime": "q", "q_prime": "q_l", "q_prime_prime_prime": "q_gen", "Q_dot": "Q", "c_p": "c"}
_spelling = lru_cache(maxsize=4096)(spelling)


class Spellings:
    """The names of one part, or of the whole problem where `part` is empty."""

    def __init__(self, glossary: Glossary, part: str, notation: Notation | None) -> None:
        self.glossary, self.notation = glossary, notation
        self.names: dict[str, Quantity] = dict(glossary.quantities)
        self._own: dict[str, Quantity] = dict(glossary.quantities) if not part else {}
        for other in glossary.problem.parts:
            scope = glossary.scopes[other.name]
            local = scope | {alias: scope[name] for alias, name in other.study.aliases.items() if name in scope}
            self.names |= {f"{other.name}.{name}".lstrip("."): quantity for name, quantity in local.items()}
            if other.name == part:
                self.names |= local
                self._own |= scope
        if part:
            prefix = f"{part}."
            self.names |= {n.removeprefix(prefix): q for n, q in glossary.quantities.items() if n.startswith(prefix)}
        self._locals = {
            quantity: part_.study.quantities.get(name, quantity)
            for part_ in glossary.problem.parts
            for name, quantity in part_.names.items()
            if part_.name == part
        }

    def _by_symbol(self, latex: Notation) -> dict[str, Quantity]:
        found: dict[str, set[Quantity]] = {}
        for quantity in self._own.values():
            if name := _spelling(latex(self._locals.get(quantity, quantity))):
                found.setdefault(name, set()).add(quantity)
        declared = self.glossary.problem.quantities
        found = {name: {q for q in alike if q.name in declared} or alike for name, alike in found.items()}
        return {name: alike.pop() for name, alike in found.items() if len(alike) == 1}

    @cached_property
    def symbols(self) -> dict[str, Quantity]:
        return self._by_symbol(lambda quantity: quantity.latex)

    @cached_property
    def in_notation(self) -> dict[str, Quantity]:
        return self._by_symbol(self.notation) if self.notation else {}

    @cached_property
    def known(self) -> dict[str, Quantity]:
        """Every spelling. h stands for h_out where there is no h_in."""
        ends: dict[str, list[Quantity]] = {}
        for name, quantity in self.names.items():
            if (match := re.fullmatch(r"(\w+)_(?:in|out)", name)) and quantity.role.name in ("END", "PROPERTY"):
                ends.setdefault(match[1], []).append(quantity)
        short = {name: found[0] for name, found in ends.items() if len(found) == 1 and name != "T"}
        customary = {typed: self.names[name] for typed, name in _CUSTOMARY.items() if name in self.names}
        return short | customary | self.in_notation | self.symbols | self.names

    @cached_property
    def fields(self) -> dict[str, tuple[str, ...]]:
        """The variables of each function, both as they may be typed here."""
        typed = {quantity.name: name for name, quantity in reversed(self.names.items()) if "." not in name}
        return {
            name: tuple(typed.get(variable, variable) for variable in self.glossary.fields[quantity.name])
            for name, quantity in self.known.items()
            if quantity.name in self.glossary.fields and f"{name}_prime_prime" not in self.known
        }

    def find(self, name: str, notation_first: bool = False) -> Quantity | None:
        tables = (self.in_notation, self.known) if notation_first else (self.known,)
        return next((found for table in tables for found in _matches(name, table)), None)


def _matches(name: str, table: Mapping[str, Quantity]) -> Iterator[Quantity]:
    for typed in (name, re.sub(r"(?<=[A-Za-z])(?=\d)", "_", name), name.replace("_bar", "")):
        if typed in table:
            yield table[typed]
        if len(alike := {q for known, q in table.items() if squeezed(known) == squeezed(typed)}) == 1:
            yield alike.pop()
