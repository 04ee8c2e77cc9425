"""The moves of calculus: Taylor expansion, derivatives, integrals and limits."""

from __future__ import annotations

from ..errors import DerivationError
from ..symbolic.algebra.elementary import factored, polish, positive_first, terms_of, tidy
from ..symbolic.algebra.terms import Term, build, split
from ..symbolic.calculus.limits import limit
from ..symbolic.calculus.operators import antiderivative, carry_out, definite, differentiate, evaluate_at, mean_value
from ..symbolic.tree.expression import ONE, ZERO, Add, At, Derivative, Equation, Expr, Integral, Operand, add, wrap
from ..symbolic.tree.quantity import Quantity
from .algebra_moves import FORMS, AlgebraMoves, in_form
from .claims import (
    Differentiated,
    Evaluated,
    Extremum,
    FirstOrder,
    Follows,
    Integrated,
    Limit,
    PassesThrough,
    Quadrature,
)
from .isolation import isolate
from .moves import move
from .step import Step, Text, prose


class CalculusMoves(AlgebraMoves):
    @move
    def taylor(self, step: Step, text: Text = "Expand to first order:") -> Step:
        """Write each f(x + dx) as f + (df/dx) dx."""
        shifted = {
            node: node.operand + Derivative(node.operand, node.variable) * tidy(node.point - node.variable)
            for node in step.equation.walk()
            if isinstance(node, At) and isinstance(node.point, Add) and node.variable in node.point.terms
        }
        return self.record(step.equation.replace(shifted), text, FirstOrder((step,)))

    @move
    def differentiate(self, step: Step, variable: Quantity, text: Text = "", form: str = "polished") -> Step:
        equation = Equation(*(FORMS[form](differentiate(side, variable)) for side in (step.lhs, step.rhs)))
        text = text or prose("Differentiate {} with respect to {}:", step, variable)
        return self.record(equation, text, Differentiated((step,), variable))

    @move
    def product_rule(self, step: Step, text: Text = "Carry out the derivatives:") -> Step:
        equation = Equation(*(carry_out(side, product_rule=True) for side in (step.lhs, step.rhs)))
        return self.record(in_form(equation, "expanded"), text, Follows((step,)))

    @move
    def at(
        self, step: Step, variable: Quantity, point: Operand, *rules: Step, text: Text = "", form: str = "polished"
    ) -> Step:
        """The line where `variable` is `point`. `rules` name the values there, as in T(0) = T_1."""
        equation = step.equation.map(lambda side: evaluate_at(side, variable, wrap(point)))
        for rule in rules:
            equation = in_form(equation, "tidy").replace({rule.lhs: rule.rhs})
        text = text or prose("At {}, {} gives", variable.equals(point), step)
        return self.record(in_form(equation, form), text, Evaluated((step, *rules), variable, wrap(point)))

    @move
    def integrate(
        self,
        step: Step,
        variable: Quantity,
        constant: Quantity,
        text: Text = "",
        start: Expr = ZERO,
        closed: bool = True,
    ) -> Step:
        """Integrate both sides. An integral with no closed form is left standing, from `start`.

        Unless `closed`, so is every integral but that of a power.
        """
        lhs, rhs = _primitive(step.lhs, variable, start, True), _primitive(step.rhs, variable, start, closed)
        equation = Equation(lhs, add([rhs, constant]))
        return self.record(equation, text or "Integrate:", Integrated((step,), variable, constant))

    @move
    def separate(self, step: Step, function: Quantity, start: Operand, value: Operand, text: Text = "") -> Step:
        """Separate a first-order ODE's variables and integrate from where `function` has `value`."""
        variable = function.of[0]
        if (parts := separated(step.equation, function)) is None:
            raise DerivationError(f"The variables of {step.equation} don't separate.")
        constant, varying = split(parts[1]).apart(variable)
        rhs = build(constant) * Integral(build(varying), variable, wrap(start), variable)
        equation = Equation(Integral(parts[0], function, wrap(value), function), rhs)
        text = text or prose(
            "Separate the variables, and integrate from {}:", function.at(variable, start).equals(value)
        )
        return self.record(equation, text, PassesThrough((step,), function, wrap(start), wrap(value)))

    @move
    def evaluate(
        self, step: Step, text: Text = "Work out the integrals:", form: str = "polished", over: Quantity | None = None
    ) -> Step:
        """Work out those definite integrals that have a closed form; with `over`, only those in that variable."""
        integrals = (node for node in step.equation.walk() if isinstance(node, Integral))
        worked = {node: definite(node) or node for node in integrals if over in (None, node.variable)}
        equation = in_form(step.equation.replace(worked), form)
        return step if equation == step.equation else self.record(equation, text, Quadrature((step,)))

    @move
    def average(self, step: Step, text: Text) -> Step:
        """As `evaluate`, for a mean value: the interval's width cancels from a polynomial's integral."""
        for node in step.equation.walk():
            if isinstance(node, Integral) and (mean := mean_value(node)) is not None:
                equation = step.equation.replace({node: (node.upper - node.lower) * mean})
                return self.record(in_form(equation), text, Quadrature((step,)))
        return self.evaluate(step, text)

    @move
    def limit(self, step: Step, variable: Quantity, point: Operand, text: Text) -> Step:
        """The limit of the right side."""
        if (value := limit(step.rhs, variable, wrap(point))) is None:
            raise DerivationError(f"No finite limit of {step.rhs} is known as {variable} tends to {point}.")
        return self.record(Equation(step.lhs, value), text, Limit((step,), variable, wrap(point)))

    @move
    def extremum(self, step: Step, variable: Quantity, name: Quantity, text: Text, greatest: bool = True) -> Step:
        """Where the right side is greatest, or least. `name` is what that value of `variable` is called."""
        slope = positive_first(differentiate(step.rhs, variable)).replace({variable: name})
        claim = Extremum((step,), variable, 1 if greatest else -1)
        return self.record(Equation(slope, ZERO), text, claim)


def separated(equation: Equation, function: Quantity) -> tuple[Expr, Expr] | None:
    """f and g such that the equation is f(y) y' = g(x), if there are any."""
    variable = function.of[0]
    routes = isolate(equation, Derivative(function, variable))
    if len(routes) != 1 or routes[0][-1].equation.rhs.has(Derivative):
        return None
    slope = routes[0][-1].equation.rhs
    for form in (slope, factored(slope)):
        rest, own = split(form).apart(function)
        if not any(variable in base.quantities for base in own.powers):
            return build(Term().times(own, -1)), build(rest)
    return None


def _primitive(expr: Expr, variable: Quantity, start: Expr, closed: bool) -> Expr:
    parts = []
    for term in terms_of(tidy(expr)):
        slopes = [b for b, n in term.powers.items() if n == 1 and isinstance(b, Derivative) and b.order == 1]
        inner = slopes[0].operand if len(slopes) == 1 else ONE
        factor = build(term.times(split(slopes[0]), -1)) if len(slopes) == 1 else ONE
        if isinstance(inner, Quantity) and factor.varies_with(inner) and variable not in factor.quantities:
            found = antiderivative(factor, inner)  # the chain rule, backwards
            if found is None:
                raise DerivationError(f"No integral of {factor} with respect to {inner} is known.")
        else:
            constant, varying = term.apart(variable)
            found = antiderivative(build(term), variable) if closed or set(varying.powers) <= {variable} else None
            found = found or tidy(build(constant) * Integral(build(varying), variable, start, variable))
        parts.append(found)
    return polish(add(parts)) if len(parts) == 1 else tidy(add(parts))
