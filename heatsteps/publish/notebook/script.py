"""A model's derivation as Python: each move that it needs, made again on the lines before it."""

import inspect
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass
from fractions import Fraction
from typing import Any

from ... import derive
from ...derive import methods
from ...derive.claims import Stated
from ...derive.deduction import deduced, eliminated, holds
from ...derive.derivation import Derivation
from ...derive.moves import Move
from ...derive.step import Level, Step
from ...errors import DerivationError
from ...problem.problem import Part, Problem
from ...symbolic.tree.expression import Expr, Measured, Numerical, wrap
from ...symbolic.tree.indexed import Named
from ...symbolic.tree.quantity import Quantity
from .code import Code, Unwritable, literal
from .worksheet import ALGEBRAIC, Worksheet, contents

_STATING = {"assumption": "assume", "definition": "define"}
_DERIVED_SIZE = 7  # a shorter expression may be like a result by chance


@dataclass(frozen=True)
class Line:
    """`variable = function(*arguments)`, which makes `steps`. `change` is a change of variables to be named first."""

    variable: str
    function: str
    arguments: tuple[str, ...]
    steps: tuple[Step, ...]
    result: Any
    move: Callable[..., Any]
    change: str


@dataclass
class Imports:
    sympy: set[str]
    own: set[str]  # from heatsteps.derive


def _paths(value: Any, path: str) -> Iterator[tuple[Any, str]]:
    """A move's result and each of its parts, with the code that reaches it."""
    yield value, path
    if isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from _paths(item, f"{path}[{index}]")
    elif is_dataclass(value) and not isinstance(value, Step | Expr):
        for field in fields(value):
            yield from _paths(getattr(value, field.name), f"{path}.{field.name}")


def _arguments(made: Move) -> list[tuple[inspect.Parameter, Any]]:
    """Without the derivation, the sentence and whatever has its default value."""
    signature = inspect.signature(made.function)
    bound = list(signature.bind(None, *made.arguments, **made.keywords).arguments.items())[1:]
    pairs = ((signature.parameters[name], value) for name, value in bound if name not in ("text", "brief"))
    return [(p, value) for p, value in pairs if not _is_default(value, p.default)]


def _is_default(value: Any, default: Any) -> bool:
    default = wrap(default) if isinstance(value, Expr) and type(default) is int else default
    return type(value) is type(default) and value == default


def _bare(step: Step) -> Move:
    """A step that no move made, or whose line the model wrote out."""
    return Move(Derivation.recast, (), {}, step, (step,))


class Script:
    """`groups` holds the lines of each cell: one that the handout shows, after those that lead up to it."""

    def __init__(self, problem: Problem, part: Part, wanted: Iterable[Step], imports: Imports, done: int = 0) -> None:
        self.sheet, self.imports, self.count = Worksheet(problem, part), imports, done
        self.code = Code(self.sheet.names, lambda expr: self._derived.get(expr), imports.sympy)
        self._derived: dict[Expr, str] = {}
        self._reach: dict[int, str] = {}  # by the id of a move's result, or of a part of one
        self._makers = {step: made for made in part.study.moves for step in made.steps if self._is_replayed(made)}
        self._change = ""  # the latest, which is called `change`
        self.groups: list[list[Line]] = []
        needed = self._needed(wanted, part.study.steps)
        self.code.favour(node for made in needed for node in made.steps[-1].equation.quantities)
        for group in self._grouped(needed):
            self.count += 1
            letters = [_letters(index) for index in range(len(group) - 1)]
            self.groups.append(
                [self._line(made, f"eq{self.count}{x}") for made, x in zip(group, [*letters, ""], strict=True)]
            )

    def name(self, step: Step) -> str | None:
        return self._reach.get(id(step))

    @staticmethod
    def _is_replayed(made: Move) -> bool:
        return made.function.__name__ not in ("recast", "reaching")

    def _needed(self, wanted: Iterable[Step], steps: list[Step]) -> list[Move]:
        """The moves that make the wanted steps and all that those moves take, in the model's order."""
        found: dict[Step, Move] = {}
        results = {id(item): made for made in self._makers.values() for item, _ in _paths(made.result, "")}
        waiting, known = list(wanted), set(steps)
        while waiting:
            step = waiting.pop()
            made = self._makers.get(step)
            if step in found or step not in known:
                continue
            if made is None or id(step) not in results:  # also a line within a move that a later one takes by itself
                found[step] = _bare(step)
                waiting += step.claim.premises
            else:
                found[step] = made
                waiting += [item for _, value in _arguments(made) for item in contents(value) if isinstance(item, Step)]
        last = {made: index for index, step in enumerate(steps) if (made := found.get(step))}
        return sorted(last, key=lambda made: steps.index(made.steps[0]) if len(made.steps) > 1 else last[made])

    @staticmethod
    def _grouped(moves: list[Move]) -> list[list[Move]]:
        """A small fact goes with the first move that takes it; those that none takes come last, a few at a time."""
        is_aside = {made: all(step.level >= Level.ASIDE for step in made.steps) for made in moves}
        makers = {step: made for made in moves for step in made.steps}
        placed: dict[Move, None] = {}

        def place(made: Move) -> None:
            taken = (
                contents([value for _, value in _arguments(made)]) if made.arguments else made.steps[0].claim.premises
            )
            for other in (makers.get(item) for item in taken if isinstance(item, Step)):
                if other is not None and other is not made and other not in placed:
                    place(other)
            placed[made] = None

        groups: list[list[Move]] = [[]]
        for made in sorted(moves, key=is_aside.__getitem__):
            before = len(placed)
            place(made)
            is_full = len(groups[-1]) >= (6 if is_aside[made] else 4)
            if is_full or (is_aside[made] and groups[-1] and not is_aside[groups[-1][-1]]):
                groups.append([])
            groups[-1] += list(placed)[before:]
            if any(step.level == Level.MAIN for step in made.steps):
                groups.append([])
        return [group for group in groups if group]

    def _line(self, made: Move, variable: str) -> Line:
        function, arguments = self._call(made) if made.arguments else self._written(made.result)
        change = next((argument for argument in arguments if argument.startswith("methods.Change(")), "")
        arguments = ["change" if argument == change else argument for argument in arguments]
        new, self._change = change * (change != self._change), change or self._change
        for item, path in _paths(made.result, variable):
            if not isinstance(item, Expr):
                self._reach.setdefault(id(item), path)
            if isinstance(item, Named):
                self._derived.setdefault(item, f"work.sympy({path})")
            elif isinstance(item, Step) and not isinstance(item.claim, Stated) and self._is_result(item):
                self._derived.setdefault(item.rhs, f"work.sympy({path}.rhs)")
        return Line(variable, function, tuple(arguments), made.steps, made.result, made.function, new)

    def _is_result(self, step: Step) -> bool:
        """Whether its right side is new, so that a later line which holds it must have taken it from here."""
        before = (node for premise in step.claim.premises for node in premise.equation.walk())
        return step.rhs.size >= _DERIVED_SIZE and step.rhs not in before

    def _call(self, made: Move) -> tuple[str, list[str]]:
        name = made.function.__name__
        is_method = getattr(Derivation, name, None) is made.function
        if made.function is methods.apply_conditions:
            name, is_method = "apply", True
        written, by_name = [] if is_method else ["work"], False
        places = list(inspect.signature(made.function).parameters)[1:]
        for place, (parameter, value) in enumerate(_arguments(made)):
            if parameter.kind is parameter.VAR_POSITIONAL:
                written += [self._value(item) for item in value]
                continue
            by_name |= parameter.default is not parameter.empty or places[place] != parameter.name
            written.append(f"{parameter.name}=" * by_name + self._value(value, str(parameter.annotation)))
        return f"work.{name}" if is_method else self._imported(made.function), written

    def _imported(self, thing: Callable[..., Any]) -> str:
        """By its public name, so that a saved notebook outlives a change within the package."""
        if thing.__name__ in derive.__all__:
            self.imports.own.add(thing.__name__)
            return thing.__name__
        name = next((name for name in methods.__all__ if getattr(methods, name) is thing), None)
        if name is None:
            raise Unwritable(f"{thing.__name__}, which is not among heatsteps.derive.methods")
        self.imports.own.add("methods")
        return f"methods.{name}"

    def _value(self, value: Any, kind: str = "") -> str:
        """`kind` is the annotation of its parameter: an Operand may be a Python number."""
        if isinstance(value, Expr):
            return self.code(value) if "Operand" in kind else self.code.sympy(value)
        if isinstance(value, Step) or (is_dataclass(value) and id(value) in self._reach):
            return self._reach.get(id(value)) or self._foreign(value)
        if "Mapping[str, float]" in kind:
            return "work.values"
        if isinstance(value, Mapping):
            pairs = ((self._value(key), self._value(item, kind)) for key, item in value.items())
            return "{" + ", ".join(f"{key}: {item}" for key, item in pairs if key != item) + "}"
        if isinstance(value, list | tuple):
            items = ", ".join(self._value(item, kind) for item in value)
            return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
        if is_dataclass(value):
            set_ = (
                f for f in fields(value) if f.name not in ("text", "assumed") and getattr(value, f.name) != f.default
            )
            parts = (
                f"{f.name}=" * (f.default is not MISSING or f.default_factory is not MISSING)
                + self._value(getattr(value, f.name), str(f.type).replace("Expr", "Operand"))
                for f in set_
            )
            return f"{self._imported(type(value))}({', '.join(parts)})"
        if isinstance(value, Fraction):
            self.imports.sympy.add("Rational")
            return f"Rational({value.numerator}, {value.denominator})"
        if not isinstance(value, str | int | float | None):
            raise Unwritable(type(value).__name__)
        return literal(value)

    def _foreign(self, step: Any) -> str:
        raise Unwritable(f"the line {step}, which is not the model's")

    def _written(self, step: Step) -> tuple[str, list[str]]:
        """A line that the model wrote out is computed, if elimination reaches it; else it is shown, and checked."""
        if isinstance(step.claim, Stated):
            source = [literal(step.source)] * (step.claim.kind == "quoted")
            return f"work.{_STATING.get(step.claim.kind, step.claim.kind)}", [self.code(step.equation), *source]
        premises = [self._value(premise) for premise in step.claim.premises]
        recipe = self._recipe(step) if isinstance(step.claim, ALGEBRAIC) and premises else None
        if recipe is None:
            return "work.confirm", [self.code(step.equation), *premises]
        without, subject = recipe
        keywords = [f"without=[{', '.join(map(self.code, without))}]"] * bool(without)
        keywords += [f"solve_for={self.code(subject)}"] if subject else []
        return "work.deduce" if keywords else "work.simplify", premises + keywords

    def _recipe(self, step: Step) -> tuple[list[Expr], Expr | None] | None:
        """What to eliminate among the premises, and what to solve for, to come to this line."""
        premises = step.claim.premises
        equations = left = [premise.equation for premise in premises]
        sides = [premise.lhs for premise in (*premises[1:], premises[0]) if not premise.lhs.has(Measured, Numerical)]
        named = [
            side
            for side in sides
            if side.size <= 5 and len(side.quantities) <= 3 and not re.search(r"[-+*]", str(side))
        ]
        without = []
        for unknown in dict.fromkeys([*named, *(q for equation in equations for q in equation.quantities)]):
            if not holds(step.equation, unknown) and (fewer := eliminated(left, unknown, [])):
                without.append(unknown)
                left = fewer
        is_new = isinstance(step.lhs, Quantity) and (step.lhs != left[0].lhs or holds(left[0].rhs, step.lhs))
        for subject in (step.lhs, None) if is_new else (None,):
            try:
                lines = deduced(equations, without, subject)
            except (DerivationError, ArithmeticError):
                continue
            if self.sheet.textbook_form(premises, without, subject, lines) is step:
                return without, subject
        return None


def _letters(index: int) -> str:
    """a to z, then aa."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)
