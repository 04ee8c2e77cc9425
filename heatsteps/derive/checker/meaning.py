"""What a line means in sympy, which is the form in which the checker tests it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import TypeGuard

import sympy
from sympy.core.function import AppliedUndef

from ...symbolic.sympy.bridge import ranged_symbol, to_sympy
from ...symbolic.tree.expression import At, Derivative, Equation, Expr, Integral
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import Quantity
from .sampling import Sympy

_RATIOS = {sympy.tan: lambda u: sympy.sin(u) / sympy.cos(u), sympy.cot: lambda u: sympy.cos(u) / sympy.sin(u)}


class Meaning:
    """Converts to sympy, with some quantities standing for expressions."""

    def __init__(self, bindings: Mapping[Quantity, Expr] | None = None, recursive: bool = True) -> None:
        self.bindings, self.recursive = dict(bindings or {}), recursive
        self._leaves: dict[Quantity, Sympy] = {}

    def __call__(self, expr: Expr) -> Sympy:
        return to_sympy(expr.residual if isinstance(expr, Equation) else expr, self._leaf)

    def _leaf(self, quantity: Quantity) -> Sympy:
        if quantity not in self._leaves:
            if quantity in self.bindings:
                found = (self if self.recursive else Meaning())(self.bindings[quantity])
            elif quantity.of:
                found = sympy.Function(quantity.name, real=True)(*map(self._leaf, quantity.of))
            else:
                found = ranged_symbol(quantity)
            self._leaves[quantity] = found
        return self._leaves[quantity]


def quantities_of(*exprs: Expr) -> set[Quantity]:
    found = {q for expr in exprs for q in expr.quantities}
    return found | {argument for q in found for argument in q.of}


def variables_of(*exprs: Expr) -> set[Quantity]:
    return {node.variable for e in exprs for node in e.walk() if isinstance(node, Derivative | At | Integral)}


def is_free(expr: Expr) -> TypeGuard[Quantity]:
    """Whether it is a name that may be given a meaning."""
    return isinstance(expr, Quantity) and not isinstance(expr, Named)


def bind(premises: Sequence[Equation], kept: Collection[Quantity]) -> tuple[Meaning, list[Equation]]:
    """The premises that can stand for their left sides, and the rest."""
    bindings: dict[Quantity, Expr] = {}
    implicit = []

    def reaches(expr: Expr, target: Quantity) -> bool:
        waiting, seen = list(expr.quantities), set()
        while waiting:
            if (q := waiting.pop()) not in seen:
                seen.add(q)
                waiting += bindings[q].quantities if q in bindings else q.of
        return target in seen

    for premise in premises:
        name = premise.lhs
        if is_free(name) and name not in bindings and name not in kept and not reaches(premise.rhs, name):
            bindings[name] = premise.rhs
        else:
            implicit.append(premise)
    return Meaning(bindings), implicit


def atomised(exprs: Sequence[Sympy], quantities: Collection[Quantity] = ()) -> list[Sympy]:
    """With a symbol for each unknown function, derivative and value at a point. A function keeps its sign."""
    positive = {q.name for q in quantities if q.of and q.range.low >= 0}
    kinds = (sympy.Derivative, sympy.Subs, AppliedUndef, sympy.Integral, sympy.Sum)
    exprs = [e.xreplace({f: _RATIOS[f.func](*f.args) for f in e.atoms(*_RATIOS)}) for e in exprs]
    exprs = [e.xreplace({s: s.doit() for s in e.atoms(sympy.Subs)}) for e in exprs]
    exprs = [
        e.xreplace({i: sympy.S.Zero for i in e.atoms(sympy.Integral) if len(set(i.limits[-1][1:])) == 1}) for e in exprs
    ]
    atoms = {
        a
        for e in exprs
        for a in e.atoms(*kinds)
        if not isinstance(a, sympy.Integral | sympy.Sum) or a.function.has(AppliedUndef)
    }
    symbols = {}
    for index, atom in enumerate(sorted(atoms, key=sympy.default_sort_key)):
        plain = isinstance(atom, AppliedUndef) and not any(
            isinstance(a, AppliedUndef) and a.func == atom.func and a != atom for a in atoms
        )
        kind = "positive" if isinstance(atom, AppliedUndef) and atom.func.__name__ in positive else "real"
        symbols[atom] = sympy.Symbol(atom.func.__name__ if plain else f"#{index}", **{kind: True})
    return [e.xreplace(symbols) for e in exprs]
