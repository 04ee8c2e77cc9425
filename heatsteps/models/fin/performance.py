"""How well a fin works: efficiency, effectiveness and resistance, alone and in an array."""

from ...equations.surface import convection
from ...modelling import Step, Study, prose
from ...modelling.maths import HALF, ZERO, Add, Expr, Less, Neg, Pow, expand, polish, split, take_out, tidy
from ...modelling.quantities import POSITIVE, REAL, Quantity, Range, Role, quantity
from . import quantities
from .heat import as_one_root
from .quantities import A_base, A_f, N, P, Q, h, k, m, theta_b
from .shape import Shape


def derive_performance(d: Study, shape: Shape, heat: Step, parameter: Step) -> None:
    """`heat` gives Q, and `parameter` m."""
    span = REAL if d.options["tip"] == "temperature" else POSITIVE  # a hot tip can drive heat out through the base
    eta = quantities.eta.but(range=span)
    effectiveness = quantity("effectiveness", "fin effectiveness", "", 30, range=span, symbol=r"\varepsilon_{f}")
    R_f = quantity("R_f", "resistance of the fin", "K/W", 15, range=span)
    # Only the factor in front is simplified, so that the fraction keeps the form that it has in Q.
    front = m * k * shape.footprint * theta_b
    fraction, area = tidy(heat.rhs / front), d.fact(A_f, shape.surface)

    d.section("Efficiency")
    text = "The efficiency compares the heat rate with that of a fin all at the base's temperature:"
    ideal = d.offer(d.define(eta.equals(Q / convection(h * A_f, theta_b, ZERO)), text), 2)
    surface = take_out(shape.surface, P) if shape.is_uniform and isinstance(shape.surface, Add) else shape.surface
    factor = tidy(front / (h * surface * theta_b) * shape.parameter / m**2)
    words = prose("Put in {} and the area {}, and use {}:", heat, area.equation, parameter)
    closed = d.conclude(ideal, eta.equals(_rationalised(polish(factor * fraction))), words, heat, area, parameter)
    repeats = shape.is_uniform and fraction.has(Add) and d.setting.given and d.mentions(Q)  # the long fraction of Q
    d.offer(d.box(closed), 9 if repeats else 1)

    d.section("Effectiveness and resistance")
    text = "The effectiveness compares the heat rate with what the bare base would lose:"
    bare = d.offer(d.define(effectiveness.equals(Q / tidy(convection(h * shape.footprint, theta_b, ZERO))), text), 2)
    form = effectiveness.equals(as_one_root(m * k / h, parameter) * fraction)
    d.offer(
        d.box(d.conclude(bare, form, prose("With {} and {},", heat, parameter), heat, parameter)),
        _cost(d, effectiveness),
    )
    resistance = d.offer(d.define(R_f.equals(theta_b / Q), "The fin's resistance is"), 2)
    d.offer(d.substitute(resistance, heat, text=prose("With {},", heat)), _cost(d, R_f))
    if span == POSITIVE:  # otherwise heat may flow with no excess at the base, and then there is no efficiency
        with d.aside():
            d.offer(d.eliminate(bare, {Q: ideal}, "From the efficiency,"), 2)
            d.offer(d.eliminate(resistance, {Q: ideal}, "From the efficiency,"), 2)
    _array(d, shape, ideal, eta, span)


def _cost(d: Study, measure: Quantity) -> float:
    """A measure that the problem doesn't speak of is no way round to one that it does."""
    return 1 if d.mentions(measure) else 12


def _rationalised(expr: Expr) -> Expr:
    """With a difference sqrt(a) - b on top made a sum below, as textbooks have it."""
    for base, power in split(expr).powers.items():
        if power == 1 and isinstance(base, Add) and len(base.terms) == 2 and isinstance(base.terms[1], Neg):
            root, rest = base.terms[0], base.terms[1].operand
            if isinstance(root, Pow) and root.exponent == HALF:
                return polish(expr / base * expand(root**2 - rest**2) / (rest + root))
    return expr


def _array(d: Study, shape: Shape, ideal: Step, eta: Quantity, span: Range) -> None:
    d.section("The array")
    A_bare = quantity("A_bare", "area of the base between the fins", "m2", 0.009, range=REAL, role=Role.GROUP)
    A_total = quantity("A_total", "area of the fins and the bare base", "m2", 0.02, role=Role.GROUP)
    Q_total = quantity("Q_total", "heat rate of the array", "W", 100, range=REAL)
    eta_o = quantity("eta_o", "overall surface efficiency", "", 0.9, range=span)
    d.declare(N, A_base)
    d.require(
        Less(N * shape.footprint, A_base, True),
        "With {N}, the fins cover more than the whole base, {A_base}.",
        "Use fewer fins or a larger base.",
    )
    d.fact(A_bare, A_base - tidy(N * shape.footprint))
    whole = d.fact(A_total, N * A_f + A_bare)
    text = "The array loses heat from its fins and from the base between them:"
    total = d.offer(d.law(Q_total.equals(N * Q + convection(h * A_bare, theta_b, ZERO)), text))
    text = "Its overall efficiency compares that with a surface all at the base's temperature:"
    overall = d.offer(d.define(eta_o.equals(Q_total / convection(h * A_total, theta_b, ZERO)), text), 2)
    with d.folded():
        step = d.eliminate(d.substitute(overall, total), {Q: ideal}, form="simplest")
    words = prose("Put in {} and {}, with {}:", total, ideal, whole.equation)
    d.offer(d.box(d.recast(step, eta_o.equals(1 - N * A_f / A_total * (1 - eta)), words, whole)))
