"""Gives a product of variables its name, and writes a relation that only experiment can fill in."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...equations.groups import Group
from ...modelling.maths import Equation, Expr, Term, build, to_latex
from ...modelling.quantities import Quantity, Role, quantity


def symbol_of(group: Group) -> Quantity:
    return quantity(group.name, group.noun, "", role=Role.GROUP)


def product_of_powers(product: Mapping[Quantity, Fraction], power: Fraction | int = 1) -> Expr:
    return build(Term(Fraction(1), {variable: n * power for variable, n in product.items()}))


def some_function(result: Expr, arguments: Sequence[Expr]) -> Equation:
    """Nu = f(Re, Pr), or a constant where there are no arguments. Nothing is known of f, so it is a leaf."""
    if not arguments:
        return result.equals(quantity("constant", "a pure number, to be found by experiment", ""))
    name, symbol = (f"f({', '.join(map(write, arguments))})" for write in (str, lambda a: to_latex(a, True)))
    return result.equals(quantity(name, "a function to be found by experiment", "", symbol=symbol))
