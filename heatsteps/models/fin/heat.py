"""The heat that a fin carries, and the checks on its solution."""

from ...equations import quantities as common
from ...equations.conduction import biot
from ...modelling import Step, Study, prose
from ...modelling.maths import (
    INFINITY,
    ZERO,
    Add,
    Expr,
    Integral,
    Less,
    build,
    polish,
    roots_apart,
    split,
    sqrt,
    take_out,
    terms_of,
    tidy,
    wrap,
)
from ...modelling.quantities import Quantity
from .equation import FinEquation
from .quantities import L, Q, Q_tip, eta, h, h_tip, k, m
from .shape import Shape

Bi = common.Bi.but(meaning="Biot number across the fin")


def as_one_root(product: Expr, parameter: Step) -> Expr:
    """m k A_c as sqrt(h P k A_c)."""
    return sqrt(tidy(tidy(parameter.rhs**2) * (product / m) ** 2))


def _with_m_outside(expr: Expr) -> Expr:
    """Differentiating leaves m in one term of a bracket, where it has cancelled from the other."""
    brackets = [base for base, power in split(expr).powers.items() if power == 1 and isinstance(base, Add)]
    holding = [bracket for bracket in brackets if any(term.powers.get(m) == 1 for term in terms_of(bracket))]
    return polish(expr.replace({bracket: take_out(bracket, m) for bracket in holding}))


def derive_heat(d: Study, shape: Shape, equation: FinEquation, excess: Step) -> Step:
    """Q, with m as a factor."""
    d.section("Heat rate")
    form = "factored" if shape.pointed else "polished"
    with d.folded():
        fourier = d.eliminate(equation.fourier, {shape.T: equation.excess}, prose("Fourier's law in {}:", shape.theta))
        along = d.substitute(fourier, excess, text="Carry out the derivative:", form=form)
    text = prose("Differentiate {} and put it into Fourier's law:", excess)
    along = d.recast(along, along.lhs.equals(_with_m_outside(roots_apart(along.rhs))), text)

    def through(place: Expr, name: Quantity, text: str) -> Step:
        with d.aside():
            naming = d.define(shape.flow.at(shape.s, place).equals(-name if shape.pointed else name), "There,")
        with d.folded(shape.pointed):
            step = d.at(along, shape.s, place, naming, text="At the base," if shape.pointed else text)
        return d.solve_for(step, name, text)

    way = ", running towards the tip" * shape.pointed
    heat = shown = through(shape.base, Q, f"All the heat that the fin loses enters at its base{way}:")
    if shape.is_uniform:
        d.offer(heat, 1.5)  # this form gives m from the heat rate
        front = m * k * shape.area
        root = as_one_root(front, equation.parameter)
        text = prose("By {}, {}, so", equation.parameter, front.equals(root))
        shown = d.recast(heat, Q.equals(root * tidy(heat.rhs / front)), text, equation.parameter)
    # Once the Bessel functions have given the efficiency, the heat rate is quicker from that.
    d.offer(d.box(shown), 9 if d.setting.given and d.mentions(eta) and not shape.is_uniform else 1)
    if shape.pointed or d.options["tip"] in ("infinite", "insulated"):
        d.fact(Q_tip, ZERO, "No heat leaves by the tip:")
    else:
        d.offer(d.box(through(shape.tip, Q_tip, "The heat that leaves by the tip is")))
    _balance(d, shape, equation, excess, shown)
    return heat


def _balance(d: Study, shape: Shape, equation: FinEquation, excess: Step, heat: Step) -> None:
    """The energy balance of the whole fin, which the solution must meet though it was never imposed."""
    tip, s, theta = "insulated" if shape.pointed else d.options["tip"], shape.s, shape.theta
    ends = (shape.end, shape.base) if shape.pointed else (shape.base, INFINITY if tip == "infinite" else shape.end)
    constant, varying = split(tidy(h * shape.perimeter)).apart(s)
    lost = build(constant) * Integral(build(varying) * theta, s, *ends)
    text = "The heat convected from the surface equals the heat conducted in at the base:"
    if tip == "convection":
        lost += shape.at((h_tip if d.mentions(h_tip) else h) * shape.area, shape.tip) * theta.at(s, shape.tip)
    elif tip == "temperature":
        lost -= shape.at(k * shape.area, shape.tip) * theta.diff(s).at(s, shape.tip)
        text = "The heat convected from the sides and conducted out of the tip equals that conducted in at the base:"
    d.section("Checks")
    d.remarks[d.recast(heat, lost.equals(Q), text, excess, equation.parameter)] = heat


def check_assumptions(d: Study, shape: Shape, excess: Step) -> None:
    d.section("Checks")
    tip = d.options["tip"]
    if tip in ("insulated", "convection") and not shape.pointed:
        text = prose("As {} grows, {} tends to the profile of a very long fin:", shape.tip, excess)
        assert isinstance(shape.tip, Quantity)
        d.remarks[d.limit(excess, shape.tip, INFINITY, text)] = excess
    d.fact(Bi, tidy(biot(h, shape.footprint, k) / shape.at(shape.perimeter, shape.base)))
    d.test(
        Less(Bi, wrap(0.1)),
        met="Across the fin {Bi}, below 0.1, so the one-dimensional model holds.",
        unmet="Across the fin {Bi}, above 0.1, so the temperature is not uniform over a cross-section, "
        "and the one-dimensional model is rough.",
    )
    if tip == "infinite":  # tanh 2.65 = 0.99
        d.test(
            Less(wrap(2.65), m * L),
            unmet="With {m} and {L}, mL is below 2.65, so treating the fin as infinite overstates its heat rate "
            "by about 1 % or more.",
        )
