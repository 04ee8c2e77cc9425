"""The product form: one linear equation in two variables becomes an ordinary equation in each."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import DerivationError
from ...symbolic.algebra.elementary import expand, expanded_terms, negated, polish, tidy, total
from ...symbolic.algebra.terms import build, split
from ...symbolic.calculus.limits import limit
from ...symbolic.calculus.operators import carry_out
from ...symbolic.tree.expression import ONE, ZERO, At, Derivative, Equation, Expr
from ...symbolic.tree.quantity import Quantity
from ..algebra_moves import in_form
from ..claims import Follows, Satisfies
from ..derivation import Derivation
from ..isolation import isolate, provisos_of
from ..moves import move
from ..ode.conditions import Condition, Finite, keep_finite
from ..ode.linear import constant, constants_in, linear_form
from ..pde_claims import Separated
from ..provisos import not_zero
from ..step import Step, prose


@dataclass(frozen=True)
class Factor:
    """One factor of the product `trial`, and the ordinary equation that it obeys."""

    function: Quantity
    ode: Step
    trial: Step

    @property
    def variable(self) -> Quantity:
        return self.function.of[0]

    def condition(self, d: Derivation, whole: Step) -> Step:
        """What a homogeneous condition on the product asks of this factor."""
        with d.folded():
            text = prose("With {}, {} asks that", self.trial, whole)
            own = whole.equation.replace({self.trial.lhs: self.function})
            return d.record(own, text, Follows((whole, self.trial), provisos=not_zero(self.trial.rhs / self.function)))

    def imposed(self, d: Derivation, solution: Step, whole: Step, text: str = "Put {} into {}:") -> Step:
        own = self.condition(d, whole)
        equation = in_form(own.equation.replace({self.function: solution.rhs}))
        return d.record(equation, prose(text, solution, whole), Follows((own, solution)))


@move
def separate(
    d: Derivation, pde: Step, function: Quantity, along: Quantity, across: Quantity, eigenvalue: Quantity
) -> tuple[Factor, Factor]:
    """Try `along` × `across`. The sign of the constant is that which makes `along` oscillate."""
    text = prose("Try a product of two functions, {} and {}:", *(f.at(f.of[0], f.of[0]) for f in (along, across)))
    trial = d.assume(function.equals(along * across), text)
    residual = carry_out(pde.equation.residual.replace({function: trial.rhs}), product_rule=True)
    terms = [term.times(split(trial.rhs), -1) for term in expanded_terms(tidy(residual))]
    own = total(term for term in terms if build(term).varies_with(along.of[0]))
    other = total(term for term in terms if not build(term).varies_with(along.of[0]))
    if own.varies_with(across.of[0]):
        raise DerivationError(f"The variables of {pde.equation} don't separate.")
    rising = any(t.coefficient > 0 and Derivative(along, along.of[0], 2) in t.powers for t in terms)
    sides = Equation(negated(other), own) if rising else Equation(other, negated(own))
    apart = d.record(sides, prose("Put it into {} and divide by {}:", pde, trial.rhs), Follows((pde, trial)))

    level = -(eigenvalue**2)
    text = prose(
        "One side depends on {} alone and the other on {} alone, so both equal one constant. "
        "Only a negative one lets {} meet its conditions without being constant:",
        *(across.of[0], along.of[0], along),
    )
    named = d.record(Equation(sides.rhs, level), text, Separated((apart,), level))

    def factor(part: Quantity, side: Expr, words: str) -> Factor:
        form = linear_form(Equation(expand(side * part), level * part), part)
        assert form is not None
        return Factor(part, d.record(form.equation, words, Follows((apart, named))), trial)

    return factor(along, sides.rhs, "That leaves two ordinary equations,"), factor(across, sides.lhs, "and")


@move
def general_solution(d: Derivation, factor: Factor, origin: Expr, letters: str) -> Step:
    """The ODE methods' solution, with `letters` for its constants: the series' coefficients are the C's."""
    found = Derivation(check_each=False).solve_ode(factor.ode, factor.function, origin=origin)
    names = {old: constant(1).but(name=new) for old, new in zip(constants_in(found.equation), letters, strict=False)}
    direct = set(found.sources) == {factor.ode}  # its sentence leans on no step that is left out here
    text = (
        prose("Start with {}. {}", factor.ode, found.text)
        if direct
        else prose("The general solution of {} is", factor.ode)
    )
    claim = Satisfies((factor.ode,), (factor.ode.equation,), tuple(names.values()))
    return d.record(tidy(found.equation.replace(names)), text, claim)


def place_of(condition: Step) -> Expr:
    return next(node.point for node in condition.equation.walk() if isinstance(node, At))


@move
def shape(d: Derivation, factor: Factor, condition: Condition | None = None, letters: str = "AB") -> Step:
    """The solution that meets one homogeneous condition, with its free constant fixed."""
    origin = place_of(condition) if isinstance(condition, Step) else ZERO
    with d.folded(condition is None):
        solution = general_solution(d, factor, origin, letters)
    if isinstance(condition, Finite):
        solution = keep_finite(d, solution, factor.variable, condition)
    elif condition is not None:
        with d.folded():
            imposed = factor.imposed(d, solution, condition)
        last = constants_in(tidy(imposed.equation.residual))[-1]
        route = isolate(imposed.equation, last)[0]
        claim = Follows((imposed,), provisos=provisos_of(route))
        rule = d.record(route[-1].equation, prose("To meet {},", condition), claim)
        with d.folded():
            solution = d.substitute(solution, rule, form="tidy")
    (free,) = constants_in(solution.equation)
    start = limit(tidy(solution.rhs.replace({free: ONE})), factor.variable, origin)
    size = ONE if start is None or start == ZERO else polish(1 / start)
    text = prose("A constant factor can be put back later, so take {}:", free.equals(size))
    if condition is None:
        text = prose("Up to a constant factor, the solution of {} is", factor.ode)
    return d.specialise(solution, {free: size}, text, form="tidy")
