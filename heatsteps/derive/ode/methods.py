"""Picks the method for an ODE."""

from __future__ import annotations

from ...errors import DerivationError
from ...symbolic.tree.expression import ZERO
from ...symbolic.tree.quantity import Quantity
from ..calculus_moves import CalculusMoves
from ..claims import Satisfies
from ..moves import move
from ..step import Step
from .integration import as_flux, integrate_directly, integrating_factor
from .linear import constant, linear_form, order_of
from .second_order import Choice, solve_second_order


@move
def general_solution(d: CalculusMoves, step: Step, function: Quantity, choice: Choice) -> Step:
    """The general solution, with constants C_1, ... Raises DerivationError if no method applies."""
    form = linear_form(step.equation, function)
    found = None
    if form is None or form.coefficients[0] == ZERO:
        found = integrate_directly(d, step, function, choice.start, choice.closed)
    if found is None and form is None and (flux := as_flux(d, step, function)):
        found = integrate_directly(d, flux, function, choice.start)
    if found is None and form is not None:
        found = integrating_factor(d, step, form, choice.start)
    if found is None and form is not None and form.order == 2:
        found = solve_second_order(d, step, form, choice)
    if found is None and form is not None:
        found = _by_dsolve(d, step, function)
    if found is None:
        raise DerivationError(f"No method gives a closed solution of {step.equation}.")
    return found


def _by_dsolve(d: CalculusMoves, step: Step, function: Quantity) -> Step | None:
    from ...symbolic.sympy.bridge import dsolve

    constants = tuple(constant(index + 1) for index in range(order_of(step.equation)))
    solution = dsolve(step.equation, function, constants)
    if solution is None:
        return None
    text = "None of the standard methods applies. A computer algebra system (sympy's dsolve) gives"
    return d.record(function.equals(solution), text, Satisfies((step,), (step.equation,), constants))
