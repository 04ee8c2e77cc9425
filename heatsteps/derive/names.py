"""The names of a derivation: which quantity each sympy symbol stands for."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..errors import DerivationError
from ..symbolic.algebra.fingerprint import alike
from ..symbolic.tree.expression import At, Expr, Measured, Numerical, wrap
from ..symbolic.tree.indexed import Named
from ..symbolic.tree.quantity import POSITIVE, REAL, Quantity
from .step import Step

Sympy = Any
Leaf = Quantity | Numerical | Measured


def _spelt(leaf: Leaf) -> str:
    if isinstance(leaf, Numerical):
        return re.sub(r"\W", "_", f"{leaf.symbol.name}_{leaf.mark or 'numerical'}")
    if isinstance(leaf, Measured):
        return f"{leaf}{' absolute' * bool(leaf.zero)}"
    return "lamda" if leaf.name == "lambda" else re.sub(r"\W+", "_", leaf.name.replace(".", "__")).rstrip("_")


def _kind(leaf: Leaf) -> object:
    """Leaves of one spelling and kind are one symbol, whatever else is said of them."""
    if isinstance(leaf, Quantity) and not isinstance(leaf, Named):
        return type(leaf), leaf.dimension, leaf.is_temperature
    return leaf.compute if isinstance(leaf, Numerical) else leaf


class Names:
    """A leaf's key is its name and variables, as in `T(x)`. A namesake of another kind gets a prime: `m'`.

    A sympy expression that is alike one of `forms` is read as that, so its terms keep a textbook's order.
    """

    def __init__(self, steps: Sequence[Step] = ()) -> None:
        self.leaves: dict[str, Leaf] = {}
        self.forms: list[Expr] = []
        self.aliases: Mapping[str, str] = {}
        self._steps, self._seen = steps, 0

    def key(self, leaf: Leaf) -> str:
        """The key of a leaf, which is known from now on."""
        variables = f"({','.join(map(self.key, leaf.of))})" if isinstance(leaf, Quantity) and leaf.of else ""
        name, leaf = _spelt(leaf), self._in_known_names(leaf)
        while _kind(self.leaves.setdefault(name + variables, leaf)) != _kind(leaf):
            name += "'"
        return name + variables

    def _in_known_names(self, leaf: Leaf) -> Leaf:
        if isinstance(leaf, Named):
            return leaf.but(value=self.canonical(leaf.value))
        if isinstance(leaf, Quantity) and leaf.of:
            return leaf.but(of=tuple(map(self.canonical, leaf.of)))
        return leaf

    def declare(self, quantity: Quantity) -> Quantity:
        """From now on its name means this quantity, whatever it meant before."""
        self._catch_up()
        self.leaves[re.sub(r"^([^(']*)'*", r"\1", self.key(quantity))] = quantity
        return quantity

    def learn(self, exprs: Iterable[Expr]) -> None:
        for node in (node for expr in exprs for node in expr.walk() if isinstance(node, Leaf)):
            self.key(node)

    def canonical(self, expr: Expr) -> Expr:
        """With each quantity as it was first met."""
        return self.leaves[self.key(expr)] if isinstance(expr, Quantity) else expr.map(self.canonical)

    def _catch_up(self) -> None:
        """Moves bring in names too, such as C_1."""
        self.learn(step.equation for step in self._steps[self._seen :])
        self._seen = len(self._steps)

    def find(self, key: str) -> Leaf | None:
        """`T` also finds `T(x)`, if there is no other; and an alias finds what it stands for."""
        self._catch_up()
        functions = (leaf for other, leaf in self.leaves.items() if other.startswith(f"{key}("))
        return self.leaves.get(key) or self.leaves.get(self.aliases.get(key, "")) or next(functions, None)

    def live(self, leaf: Leaf) -> Sympy:
        """A symbol, a function of symbols, or for a tabulated function the function itself."""
        import sympy

        name = self.key(leaf) if isinstance(leaf, Measured) else self.key(leaf).partition("(")[0]
        if isinstance(leaf, Numerical):
            return sympy.Function(name)
        if isinstance(leaf, Quantity) and leaf.of:
            # T(0) must remember whether it was T(x) or T(r), so each but the first is marked.
            is_first = self._functions(name, len(leaf.of))[0] == self.canonical(leaf)
            return sympy.Function(name, **({} if is_first else {"key": self.key(leaf)}))(*map(self.live, leaf.of))
        return sympy.Symbol(name)

    def to_sympy(self, expr: Expr) -> Sympy:
        from ..symbolic.sympy.user_form import as_sympy

        def own(node: Expr) -> Sympy | None:
            if isinstance(node, Numerical):
                return self.live(node)(*map(self.to_sympy, node.arguments))
            return self.live(node) if isinstance(node, Leaf) else None

        return as_sympy(expr, own)

    def symbol(self, symbol: Sympy) -> Expr:
        """One that was never declared has no known unit, and is positive only if sympy knows it to be."""
        new = Quantity(
            "lambda" if symbol.name == "lamda" else symbol.name, range=POSITIVE if symbol.is_positive else REAL
        )
        return self.find(symbol.name) or self.leaves.setdefault(symbol.name, new)

    def _functions(self, name: str, count: int) -> list[Quantity]:
        known = (leaf for key, leaf in self.leaves.items() if key.startswith(f"{name}("))
        return [leaf for leaf in known if isinstance(leaf, Quantity) and len(leaf.of) == count]

    def applied(self, function: Sympy, arguments: tuple[Expr, ...]) -> Expr:
        """T(x) is the function; T(0) is its value there."""
        name, marked = function.name, self.leaves.get(getattr(function, "key", ""))
        if isinstance(table := self.find(name), Numerical):
            return dataclasses.replace(table, arguments=arguments)
        fitting = [marked] if isinstance(marked, Quantity) else self._functions(name, len(arguments))
        variables = tuple(argument for argument in arguments if isinstance(argument, Quantity))
        if not fitting and len(variables) < len(arguments):
            raise DerivationError(f'It is not known what {name} is a function of. Declare it: symbol("{name}", of=x).')
        if not fitting:
            new = table.but(of=variables) if isinstance(table, Quantity) else Quantity(name, range=REAL, of=variables)
            return self.leaves[self.key(new)]
        pairs = {q: [(self.canonical(v), point) for v, point in zip(q.of, arguments, strict=True)] for q in fitting}
        best = max(fitting, key=lambda q: sum(variable == point for variable, point in pairs[q]))
        found: Expr = best
        for variable, (same, point) in zip(best.of, pairs[best], strict=True):
            found = found if same == point else At(found, variable, point)
        return found

    def place(self, name: str) -> int:
        return next((place for place, key in enumerate(self.leaves) if key.partition("(")[0] == name), len(self.leaves))

    def read(self, value: Sympy) -> Expr:
        from ..symbolic.sympy.user_form import from_live

        expr = from_live(value, self)
        form = next((form for form in self.forms if alike(form, expr)), None) if expr.children else None
        return expr if form is None else self.canonical(form)

    def taken(self, value: Any) -> Any:
        """A move's argument, with each sympy object in it read."""
        if isinstance(value, Expr | Step | str):
            return value
        if hasattr(value, "free_symbols"):
            return self.read(value)
        if isinstance(value, Mapping):
            return {self.taken(key): self.taken(item) for key, item in value.items()}
        if type(value) in (list, tuple):
            return type(value)(map(self.taken, value))
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            fields = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
            typed = (field.name for field in dataclasses.fields(value) if field.type == "Expr")
            numbers = {name: wrap(fields[name]) for name in typed if isinstance(fields[name], int | float)}
            changed = numbers or _holds_sympy(fields)
            return dataclasses.replace(value, **self.taken(fields) | numbers) if changed else value
        return value


def _holds_sympy(value: Any) -> bool:
    if isinstance(value, Mapping):
        return _holds_sympy([*value, *value.values()])
    return any(map(_holds_sympy, value)) if isinstance(value, list | tuple) else hasattr(value, "free_symbols")
