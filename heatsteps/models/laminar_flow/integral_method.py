"""What the velocity layer and the thermal layer on a plate share: a profile's shape, a balance, and a growth law."""

from dataclasses import dataclass
from fractions import Fraction

from ...equations import quantities as common
from ...equations.convection import reynolds
from ...equations.flow import beyond
from ...modelling import Derivation, Step, Study, Text, prose, series
from ...modelling.computer_algebra import cancelled, to_sympy
from ...modelling.maths import (
    ONE,
    PI,
    ZERO,
    Call,
    Expr,
    Integral,
    Number,
    add,
    call,
    digits,
    evaluate,
    expand,
    polynomial,
    power_of,
    sqrt,
    tidy,
)
from ...modelling.methods import Follows, Satisfies, constant, constants_in
from ...modelling.quantities import NON_NEGATIVE, POSITIVE, Quantity, Role, element, quantity
from .fluid import Re, nu

x = common.x.but(typical=0.3, meaning="distance from the leading edge", range=POSITIVE)
y = common.y.but(typical=1e-3, meaning="distance from the plate")
L = quantity("L", "length of the plate", "m", 0.5, role=Role.SIZE)
w = quantity("w", "width of the plate", "m", 1.0, role=Role.SIZE)
A = quantity("A", "area of one side", "m2", 0.5)
u_inf = quantity("u_inf", "velocity of the stream", "m/s", 0.4, role=Role.END)
u = quantity("u", "velocity", "m/s", 0.15, range=NON_NEGATIVE, of=(y,))
delta = quantity("delta", "thickness of the velocity layer", "m", 4e-3, of=(x,))
Re_x = quantity("Re_x", "local Reynolds number", "", 1.2e5, role=Role.GROUP)
eta = quantity("eta", "distance from the plate, in thicknesses of the layer", "", 0.5, range=NON_NEGATIVE)
F = quantity("F", "shape of the profile", "", 0.7, of=(eta,))
LOCAL_REYNOLDS, REYNOLDS = Re_x.equals(reynolds(u_inf, x, nu)), Re.equals(reynolds(u_inf, L, nu))

DEGREES = {"cubic": 3, "linear": 1, "parabolic": 2, "quartic": 4}
PROFILES = (*DEGREES, "sine")
# In the order in which a longer polynomial can meet them: the derivative, its place and its value.
_CONDITIONS = (
    (0, 0, 0, "The fluid clings to the plate,"),
    (0, 1, 1, "and at the edge of the layer it is like the stream,"),
    (1, 1, 0, "which it joins smoothly:"),
    (2, 0, 0, "At the plate nothing moves, so the equation of motion leaves no curvature there:"),
    (2, 1, 0, "Nor is there any at the edge:"),
)


@dataclass(frozen=True)
class Result:
    """A step whose right side has a number before it. The step shows the number in decimals; `number` is exact."""

    step: Step
    number: Expr

    @property
    def value(self) -> float:
        return evaluate(self.number, {})

    @property
    def decimal(self) -> Expr:
        return _in_decimals(self.number)


def _in_decimals(number: Expr) -> Expr:
    """Shown to four figures, but held to more than the checker uses, so that rounding is for display only."""
    exact = to_sympy(number)
    return Number(Fraction(str(exact if exact.is_Rational else exact.evalf(45))), digits(evaluate(number, {})))


def conclude(d: Study, name: Quantity, number: Expr, shape: Expr, text: Text, *premises: Step) -> Result:
    """Box and offer `name = number × shape`, which must follow from the premises."""
    decimal = _in_decimals(number)
    step = d.record(name.equals(tidy(decimal * shape)), text, Follows(premises), (number * shape,))
    return Result(d.offer(d.box(step)), number)


def profile_shape(d: Study) -> Step:
    """How far the fluid has gone from its state at the plate to that of the stream."""
    d.section("The shape of the profile")
    opening = prose(
        "Let {} be the distance from the plate as a part of the layer's thickness, and {} rise from 0 to 1 across it.",
        eta,
        F,
    )
    if d.options["profile"] == "sine":
        return d.assume(F.equals(call("sin", PI * eta / 2)), (*opening, " Take a quarter of a sine wave:"))
    count = DEGREES[d.options["profile"]] + 1
    trial = d.assume(
        F.equals(add([constant(n + 1) * power_of(eta, n) for n in range(count)])), (*opening, " Try a polynomial:")
    )
    conditions = [
        d.assume((F.diff(eta, order) if order else F).at(eta, place).equals(value), text)
        for order, place, value, text in _CONDITIONS[:count]
    ]
    powers = polynomial(Derivation(check_each=False).apply(trial, conditions).rhs, eta) or {}
    values = {name: powers.get(Fraction(n), ZERO) for n, name in enumerate(constants_in(trial.equation))}
    text = prose("These give {}, so", series(name.equals(value) for name, value in values.items()))
    claim = Satisfies((trial, *conditions), tuple(step.equation for step in conditions))
    return d.record(F.equals(expand(trial.rhs.replace(values))), text, claim)


def slice_balance(d: Study, carried: Expr, thickness: Quantity, gain: Quantity, text: Text, name: str) -> Step:
    """What passes a section is `carried` × `thickness`, and it grows by `gain` per length."""
    balance = d.law((carried * (beyond(thickness, x) - thickness)).equals(gain * element(x)), text)
    with d.folded():
        step = d.rewrite(d.taylor(balance), "tidy", "What enters cancels:")
    return d.divide(step, element(x), f"Expand to first order. This is {name}:")


def integrated(d: Study, definition: Step, profiles: list[Step]) -> Step:
    """An integral across the layer, worked out for these profiles."""
    text = prose("Put {} into {} and integrate:", series(profiles), definition)
    with d.folded():
        step = d.substitute(definition, *profiles, form="tidy")
    if not step.rhs.has(Call):
        return d.evaluate(step, text, "expanded")
    with d.folded():
        step = d.evaluate(step, form="expanded")
    return d.recast(step, step.lhs.equals(cancelled(step.rhs) or step.rhs), text)


def grown(d: Study, ode: Step, thickness: Quantity, diffusivity: Expr) -> tuple[Step, Expr]:
    """The square of a layer that starts at the edge, and the number by which the layer exceeds √(diffusivity x/u)."""
    text = "The layer starts at the leading edge. Separate the variables, and integrate from there:"
    with d.folded():
        step = d.evaluate(d.separate(ode, thickness, 0, 0, text), form="tidy")
    squared = d.multiply(step, tidy(thickness**2 / step.lhs), text)
    return squared, sqrt(tidy(squared.rhs * u_inf / (diffusivity * x)))


def averaged(d: Study, mean: Quantity, local: Quantity, falling: Expr, *premises: Step) -> tuple[Step, Expr]:
    """The mean over the plate of what falls along it, and its ratio to the value at the trailing edge."""
    text = prose("By {} the local value falls along the plate as", premises[0])
    falls = d.recast(premises[0], local.equals(falling * (ONE / sqrt(x))), text, *premises[1:])
    definition = d.define(
        mean.equals(falling / L * Integral(ONE / sqrt(x), x, ZERO, L)), prose("so the mean of {} is", falls)
    )
    with d.folded():
        step = d.evaluate(definition)
    return step, tidy(step.rhs / tidy(falls.rhs.replace({x: L})))
