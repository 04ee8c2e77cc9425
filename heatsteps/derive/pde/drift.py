"""With a gradient imposed at each end there is no steady state: the solution drifts, and keeps one shape."""

from __future__ import annotations

from ...symbolic.algebra.elementary import tidy
from ...symbolic.tree.expression import ZERO, Expr, Integral
from ...symbolic.tree.quantity import Quantity
from ..derivation import Derivation
from ..moves import move
from ..ode.linear import constant
from ..step import Step, prose
from .separation import place_of


@move
def drifting_solution(d: Derivation, pde: Step, function: Quantity, end: Step, weight: Expr) -> Step:
    """The even solution of `pde` and `end` that rises steadily, and whose mean starts from zero."""
    place, time = function.of
    late = function.indexed("p", f"the part of {function.name} that doesn't die away", of=function.of)
    a, b, c = (constant(1).but(name=letter) for letter in ("a", "b", "b_0"))
    text = prose("{} is not homogeneous, and allows no steady state. Try a parabola that rises steadily:", end)
    trial = d.assume(late.equals(a * time + b * place**2 + c), text)
    with d.folded():
        own = [d.specialise(step, {function: late}, prose("For {},", late), "as-is") for step in (end, pde)]
        slope = d.substitute(own[0], trial)
    curvature = d.solve_for(slope, b, prose("To meet {},", end))
    rate = d.substitute(own[1], trial, curvature, text=prose("To meet {},", pde))
    parabola = tidy(weight * (curvature.rhs * place**2 + c))
    text = prose(
        "Let it hold all the heat that has entered. Its mean over the body is then zero at {}:", time.equals(0)
    )
    mean = d.assume(Integral(parabola, place, ZERO, place_of(end)).equals(0), text)
    with d.folded():
        level = d.solve_for(d.evaluate(mean), c)
    return d.substitute(trial, curvature, rate, level, text=prose("That gives {}, and so", level.equation), form="tidy")
