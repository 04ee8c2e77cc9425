"""For building, tidying and evaluating expressions."""

# ruff: noqa: F401, I001
from ..derive.algebra_moves import in_form
from ..symbolic.algebra.elementary import (
    collect, expand, expanded_terms, factored, negated, polish, polynomial, product_of, take_out, terms_of, tidy,
    times,
)  # fmt: skip
from ..symbolic.algebra.radicals import roots_apart
from ..symbolic.algebra.simplify import paired, simplest, together
from ..symbolic.algebra.terms import Term, build, is_positive, power_of, split
from ..symbolic.calculus.operators import carry_out, definite, differentiate
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.numeric.quadrature import quadrature
from ..symbolic.numeric.roots import secant
from ..symbolic.numeric.significant_figures import digits, rounded
from ..symbolic.print.latex import to_latex
from ..symbolic.tree.expression import (
    HALF, INFINITY, ONE, PI, ZERO, Add, At, Call, Cases, Derivative, Div, Equation, Expr, Integral, Less, Measured,
    Mul, Neg, Number, Numerical, Operand, Pow, Sum, add, call, multiply, sqrt, wrap,
)  # fmt: skip
