"""The fin equation, from the balance on a slice."""

from dataclasses import dataclass

from ...equations.conduction import fourier_law
from ...equations.fins import slice_balance
from ...equations.quantities import T_inf
from ...modelling import Step, Study, prose
from ...modelling.maths import differentiate, sqrt, tidy
from ...modelling.quantities import element
from .quantities import A_c, P, h, k, m
from .shape import Shape


@dataclass(frozen=True)
class FinEquation:
    """`ode` is in the excess temperature, and `fourier` is Fourier's law for this shape."""

    ode: Step
    fourier: Step
    excess: Step
    parameter: Step


def derive_equation(d: Study, shape: Shape) -> FinEquation:
    d.section("Balance on a slice")
    s, T, flow = shape.s, shape.T, shape.flow
    area, perimeter = (q if shape.is_uniform else q.but(of=(s,)) for q in (A_c, P))
    text = prose("What is conducted in is conducted on or lost to the fluid:")
    if shape.pointed:
        text = prose("Measure {} from the tip. {}", s, text)
    balance = d.law(slice_balance(flow, T, h, perimeter, T_inf), text)
    with d.folded():
        expanded = d.taylor(balance, "To first order,")
    text = prose("Expand {} to first order, and divide by {}:", flow.at(s, s + element(s)), element(s))
    step = d.to_left(expanded, text, over=-element(s))
    with d.aside():
        fourier = d.law(fourier_law(flow, k, area, T.diff(s)), "Fourier's law:")
    with d.folded():
        step = d.substitute(step, fourier, text="With Fourier's law,", form="tidy")
    divisor = -k * area if shape.is_uniform else -k
    step = d.to_left(step, prose("Insert Fourier's law, {}, and divide by {}:", fourier.equation, divisor), divisor)
    if not shape.is_uniform:
        step, fourier = _for_this_shape(d, shape, step, fourier)
    with d.aside():
        excess = d.define(shape.theta.equals(T - T_inf), "Excess temperature:")
    parameter = d.offer(d.define(m.equals(sqrt(shape.parameter)), "Gather the constants into the fin parameter,"))
    text = prose("With this and the excess temperature {},", excess.equation)
    return FinEquation(d.eliminate(step, {T: excess, h: parameter}, text, "tidy"), fourier, excess, parameter)


def _for_this_shape(d: Study, shape: Shape, general: Step, fourier: Step) -> tuple[Step, Step]:
    with d.aside():
        area = d.define(A_c.but(of=(shape.s,)).equals(shape.area), "The cross-section:")
        perimeter = d.define(P.but(of=(shape.s,)).equals(shape.perimeter), "The perimeter:")
        fourier = d.substitute(fourier, area, text="Fourier's law:")
    with d.folded():
        step = d.substitute(general, area, perimeter, text="Put in the area and the perimeter:", form="tidy")
        step = d.product_rule(step, "Use the product rule:")
    text = prose(
        "That holds for any fin. Here {} and {}. Use the product rule, and divide by {}:",
        area.equation, perimeter.equation, A_c,
    )  # fmt: skip
    slope, level = (tidy(differentiate(shape.area, shape.s) / shape.area), tidy(h * shape.perimeter / (k * shape.area)))
    T, s = shape.T, shape.s
    return d.recast(step, (T.diff(s, 2) + slope * T.diff(s) - level * (T - T_inf)).equals(0), text), fourier
