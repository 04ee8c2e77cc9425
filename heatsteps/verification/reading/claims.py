"""A claim's text as expressions in the problem's quantities."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from ...equations.conduction import COORDINATES, GEOMETRIES
from ...errors import ProblemError, listed, suggest
from ...problem.names import unknown_name
from ...problem.problem import Part
from ...symbolic.algebra.radicals import plain_roots
from ...symbolic.algebra.terms import build, split
from ...symbolic.parse.latex_names import splits
from ...symbolic.parse.parser import is_latex, parse_readings
from ...symbolic.parse.temperatures import settle_degrees
from ...symbolic.tree.expression import ONE, At, Call, Derivative, Equation, Expr, Pow, Sum, add, multiply
from ...symbolic.tree.indexed import index
from ...symbolic.tree.quantity import REAL, Quantity, Role
from ..trees import put, with_leaves
from .dimensions import is_sound
from .glossary import Glossary
from .spellings import Notation, Spellings

Sides = tuple[Expr, ...]
_GOES_ON = re.compile(r"([\s$&]*)=")
_CONSTANT = re.compile(r"[Cc]_?\d|C")


class _Unknown(Exception):
    def __init__(self, name: str) -> None:
        self.name = name


class Reader:
    """Reads the claims of one part. `own` holds the names that earlier lines have brought in."""

    def __init__(self, glossary: Glossary, part: Part | None, notation: Notation | None) -> None:
        self.glossary, self.part = glossary, part
        self.spellings = Spellings(glossary, part.name if part else "", notation)
        self.own: dict[str, Quantity] = {}

    def read(
        self, text: str, alike: Callable[[Sides, Sides], bool], later: Sequence[str], before: Expr | None
    ) -> Sides:
        """`alike` says whether two readings mean the same. A new name may be defined if a `later` line uses it.

        A line that begins with an equals sign goes on from `before`, the left side of the last.
        """
        if before is not None and (start := _GOES_ON.match(text)):
            return (before, *self.read(f"{start[1]}0 {text[start.end(1) :]}", alike, later, None)[1:])
        parsed = parse_readings(text, [*self.spellings.known, *self.own], self.spellings.fields)
        if len(parsed[0]) < 2:
            raise ProblemError("It has no equals sign.", "Write it as left = right.")
        self._admit_definition(parsed[0][0], later)
        orders = (is_latex(text), not is_latex(text)) if self.spellings.in_notation else (False,)
        groups, faults = [], []
        for notation_first in orders:
            readings = []
            for sides in parsed:
                try:
                    readings.append(self._resolved(sides, notation_first))
                except _Unknown as fault:
                    faults.append(fault.name)
            groups.append(list(dict.fromkeys(readings)))
        if not any(groups):
            raise self.unknown(faults[0])
        sound = (
            [sides for sides in group if all(is_sound(Equation(sides[0], side), strict) for side in sides[1:])]
            for group in groups
            for strict in (True, False)
        )
        first, *others = next(filter(None, sound), next(filter(None, groups))[:1])
        for other in (other for other in others if not alike(first, other)):
            shown = (" = ".join(map(str, sides)) for sides in (first, other))
            raise ProblemError(
                f"It is ambiguous: it could mean {listed(shown, 'or')}.",
                r"Add brackets, put a space between factors, or write a name of several letters in \mathrm{...}.",
            )
        return first

    def _admit_definition(self, left: Expr, later: Sequence[str]) -> None:
        if not isinstance(left, Quantity) or left.name in self.own or _CONSTANT.fullmatch(left.name):
            return
        if self.spellings.find(left.name) is None and any(left.name in self._names_in(t, left.name) for t in later):
            self.own[left.name] = Quantity(left.name, range=REAL, role=Role.OWN)

    def _names_in(self, text: str, new: str) -> Iterator[str]:
        """The names that a line uses, other than as its subject."""
        with suppress(ProblemError):
            first, *rest = parse_readings(text, [*self.spellings.known, *self.own, new], self.spellings.fields)[0]
            yield from (q.name for side in (*rest, *first.children) for q in side.quantities)

    def _resolved(self, sides: Sequence[Expr], notation_first: bool) -> Sides:
        names = {q.name for side in sides for q in side.walk() if isinstance(q, Quantity)}
        powered = {n.base.name for s in sides for n in s.walk() if isinstance(n, Pow) and isinstance(n.base, Quantity)}
        found = {name: self.own.get(name) or self.spellings.find(name, notation_first) for name in names}
        found |= {n.variable.name: index(n.variable.name) for side in sides for n in side.walk() if isinstance(n, Sum)}
        pair = {"A", "B"} <= {name for name, quantity in found.items() if quantity is None}
        meanings: dict[str, Expr] = {}
        for name, quantity in sorted(found.items()):
            if quantity is None and (_CONSTANT.fullmatch(name) or (pair and name in "AB")):
                quantity = Quantity(name, range=REAL, role=Role.ARBITRARY)
            meanings[name] = quantity or self._product(name, name in powered)
        resolved = [self._settled(with_leaves(side, lambda q: meanings[q.name])) for side in sides]
        ice_point = self.glossary.problem.display.ice_point
        pairs = [settle_degrees(plain_roots(Equation(resolved[0], side)), ice_point) for side in resolved[1:]]
        return (pairs[0].children[0], *(pair.children[1] for pair in pairs))

    def _product(self, name: str, powered: bool) -> Expr:
        """mL as m*L, where the names allow nothing else."""
        known, (letters, mark, rest) = self.spellings.names, name.partition("_")
        last = {letters[n:] for n in range(len(letters)) if letters[n:] + mark + rest in known}
        ways = [(*way[:-1], way[-1] + mark + rest) for way in islice(splits(letters, known, last), 2)]
        if not ways or letters.startswith("d") or len(letters) > 4:
            raise _Unknown(name)
        readings = ["*".join(way) for way in ways]
        if len(ways) > 1 or powered:
            readings = readings if len(ways) > 1 else [f"({readings[0]})^n", f"{readings[0]}^n"]
            raise ProblemError(
                f"{name} is ambiguous: it could mean {listed(readings, 'or')}.", "Write the one you mean."
            )
        return multiply([known[piece] for piece in ways[0]])

    def _settled(self, expr: Expr) -> Expr:
        expr = expr.map(self._settled)
        if isinstance(expr, Call) and expr.name == "laplacian":
            return self._laplacian(*expr.arguments)
        if isinstance(expr, At | Derivative) and not isinstance(expr.variable, Quantity):
            raise ProblemError(f"{expr.variable} is not a variable.", "Write it like diff(T, x).")
        if isinstance(expr, Derivative) and isinstance(at := expr.operand, At) and at.variable == expr.variable:
            if expr.variable not in at.point.quantities:  # dT(0)/dx is the slope at 0
                return At(Derivative(at.operand, expr.variable, expr.order), at.variable, at.point)
        elif isinstance(expr, At) and isinstance(expr.operand, Quantity):
            variables = [self.glossary.quantities[v] for v in self.glossary.fields.get(expr.operand.name, ())]
            fitting = [v for v in (expr.variable, *variables) if is_sound(Equation(v, expr.point), False)]
            if fitting:
                return At(expr.operand, fitting[0], expr.point)
            if expr.point.quantities:  # k(1 + βT) is a product, though k is a function
                return expr.operand * expr.point
        return expr

    def _laplacian(self, field: Expr, factor: Expr) -> Expr:
        """The divergence of `factor` times the gradient, along those of the coordinates that the model has."""
        options: Mapping[str, object] = self.part.study.options if self.part else {}
        system = COORDINATES.get(str(options.get("coordinates"))) or GEOMETRIES.get(str(options.get("geometry")))
        system, terms = system or COORDINATES["cartesian"], []
        names = {name: q for name, q in self.spellings.names.items() if q.role == Role.PROBE}
        for axis, scale in zip(system.axes, system.scale_factors, strict=True):
            if axis.name in names:
                constant, varying = split(multiply(system.scale_factors) / scale**2).apart(axis)
                outside = build(constant.times(split(multiply(system.scale_factors)), -1))
                flux, variable = put(build(varying), names) * factor, names[axis.name]
                inner = field.diff(variable, 2) if flux == ONE else (flux * field.diff(variable)).diff(variable)
                terms.append(put(outside, names) * inner)
        if not terms:
            raise ProblemError("The model has no coordinates for ∇ to act in.", "Write the derivatives out.")
        return add(terms)

    def unknown(self, name: str) -> ProblemError:
        part = self.part
        if "." in name:
            home, _, name = name.partition(".")
            part = next((p for p in self.glossary.problem.parts if p.name == home), None)
            if part is None:
                return ProblemError(f"There is no part {home}.", suggest(home, self.glossary.scopes, "parts"))
        if part is None:
            return ProblemError(f"{name} is not a quantity.", suggest(name, self.glossary.problem.quantities, "names"))
        return unknown_name(part.model, part.study, name, self.glossary.scopes[part.name], "")
