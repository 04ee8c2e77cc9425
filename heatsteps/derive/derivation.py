"""A derivation: a record of steps, and every move that makes one."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ..errors import DerivationError, suggest
from ..symbolic.tree.expression import Equation, Expr, Measured, Operand, wrap
from ..symbolic.tree.quantity import POSITIVE, REAL, Quantity
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import Unit, usual_unit
from .calculus_moves import CalculusMoves
from .claims import Follows
from .deduction import deduced
from .moves import move
from .ode.conditions import Condition, apply_conditions
from .ode.methods import general_solution
from .ode.second_order import Choice
from .provisos import Proviso
from .step import Step, Text, prose, series


class Derivation(CalculusMoves):
    """State laws and definitions, then apply moves. Each move returns the step that it made.

    Wherever a move takes an expression it takes a sympy one too, and `Step.expression` gives the line back in sympy.
    """

    def __repr__(self) -> str:
        return f"<Derivation {self.title}{': ' * bool(self.title)}{len(self.steps)} step{'s' * (len(self.steps) != 1)}>"

    def symbol(
        self,
        name: str,
        unit: str | None = None,
        meaning: str = "",
        *,
        of: Any = (),
        positive: bool = True,
        typical: float = 1.0,
    ) -> Any:
        """A sympy symbol whose unit the checker knows; with `of`, a function of other symbols, such as T(x).

        Checks sample it near `typical`, in SI, and at positive values only unless `positive` is false.
        """
        if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
            raise DerivationError(f'"{name}" is not a name. Use letters, digits and _, like T_inf.')
        variables = tuple(self.names.taken(of if isinstance(of, list | tuple) else [of]))
        if not all(isinstance(variable, Quantity) for variable in variables):
            raise DerivationError(f"{name} can be a function only of symbols.")
        known = None if unit is None else usual_unit(read_unit(unit).dimension)
        quantity = Quantity(name, meaning, known, typical, POSITIVE if positive else REAL, of=variables)
        return self.names.live(self.names.declare(quantity))

    def symbols(self, names: str) -> Any:
        """The sympy symbols of names that the derivation knows, such as "C_1 C_2"; for one name, just its symbol."""
        found = []
        for name in names.split():
            if (leaf := self.names.find(name)) is None:
                raise DerivationError(f"There is no symbol {name}. {suggest(name, self.names.leaves, 'symbols')}")
            found.append(self.names.live(leaf))
        return found[0] if len(found) == 1 else tuple(found)

    def measured(self, number: float, unit: str, temperature: bool = False) -> Any:
        """A sympy symbol for a number with a unit. A degree is a difference, unless it is a `temperature`."""
        return self.names.live(self._measured(number, read_unit(unit), temperature))

    def _measured(self, number: float, unit: Unit, temperature: bool) -> Measured:
        return Measured(wrap(number), unit, (unit.zero() or None) if temperature else None)

    def sympy(self, expr: Expr | Step) -> Any:
        """A line, a side of one, or a law of `heatsteps.equations`, in sympy symbols that keep their units."""
        return self.names.to_sympy(expr.equation if isinstance(expr, Step) else expr)

    @move
    def deduce(
        self, *steps: Step, without: Sequence[Expr] = (), solve_for: Expr | None = None, text: Text = ""
    ) -> Step:
        """Eliminate each of `without` among the lines, and solve what is left for `solve_for`."""
        provisos: list[Proviso] = []
        lines = deduced([step.equation for step in steps], without, solve_for, provisos)
        claim = Follows(steps, provisos=tuple(provisos))
        return self.record(self._set(lines, steps, without, solve_for), text or prose("From {},", series(steps)), claim)

    def _set(
        self, lines: list[Equation], steps: Sequence[Step], without: Sequence[Expr], subject: Expr | None
    ) -> Equation:
        """The line to show, of those that elimination has left."""
        return lines[0]

    @move
    def simplify(self, step: Step, *using: Step, text: Text = "That is,") -> Step:
        """Tidy a line. `using` are definitions that a neater form may draw on."""
        return self.deduce(step, *using, text=text)

    @move
    def solve_ode(
        self,
        step: Step,
        function: Quantity,
        *,
        basis: str = "hyperbolic",
        origin: Operand = 0,
        start: Operand = 0,
        closed: bool = True,
    ) -> Step:
        """The general solution, with constants C_1, C_2.

        `basis` and `origin` choose among equivalent ways to write it (see `Choice`). An integral with no
        closed form is left standing, from `start`; unless `closed`, so is every integral but that of a power.
        """
        return general_solution(self, step, function, Choice(basis, wrap(origin), wrap(start), closed))

    @move
    def apply(self, general: Step, conditions: Sequence[Condition], text: Text = "") -> Step:
        """Fix the constants of a general solution. The result is checked against the ODE and every condition."""
        return apply_conditions(self, general, conditions, text)
