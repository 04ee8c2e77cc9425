"""The bulk temperature of a stream that passes a heated surface, from the balance on a slice of it."""

from dataclasses import dataclass

from ...equations import quantities as shared
from ...equations.convection import Q, c, dT, h, q
from ...equations.exchangers import enthalpy_rise, log_mean, stream_balance
from ...equations.surface import convection
from ...modelling import Step, Study, prose
from ...modelling.maths import ONE, ZERO, Expr, Less, call
from ...modelling.properties import is_given
from ...modelling.quantities import REAL, Quantity, Role, Tag, element, quantity, temperature
from .common import A, T_s, heat_rate

T_in = temperature("T_in", "inlet temperature", 293.15, role=Role.END)
T_out = temperature("T_out", "outlet temperature", 330, role=Role.DERIVED)
T_mean = temperature("T_mean", "mean bulk temperature", 310, symbol="T_{m}", tags=Tag.MEAN)
m_dot = quantity("m_dot", "mass flow rate", "kg/s", 0.02)
LMTD = quantity("LMTD", "log-mean temperature difference", "K", 40, range=REAL, symbol=r"\Delta T_{\mathrm{lm}}")
dT_bulk = quantity("dT_bulk", "rise of the bulk temperature", "K", 30, range=REAL, symbol=r"\Delta T_{m}")

_LAST = 3  # a cost: an iteration should reach h by its correlation, and then close on the outlet temperature


@dataclass(frozen=True)
class Path:
    """The stream runs along `x` from 0 to `end`, past `perimeter` of surface for each unit of x. `area` defines A."""

    x: Quantity
    end: Quantity
    perimeter: Expr = ONE
    area: Step | None = None

    @property
    def T(self) -> Quantity:
        return shared.T.but(of=(self.x,), meaning=f"bulk temperature at {self.x.name}", typical=315)


def at_one_section(d: Study) -> bool:
    """Whether the problem speaks of one bulk temperature, and not of an inlet and an outlet."""
    return d.mentions(T_mean, dT) and not d.mentions(T_in, T_out, LMTD, shared.T)


def one_section(d: Study, coefficient: Quantity = h, outside: Quantity = T_s) -> None:
    d.assumptions.append("The bulk temperature changes little beside its difference from the wall's.")
    d.fact(dT, outside - T_mean)
    _across_the_film(d, coefficient, outside)
    d.offer(d.law(Q.equals(enthalpy_rise(m_dot * c, dT_bulk)), "The stream carries that heat away:"))
    if d.options["wall"] != "flux":
        d.test(
            Less(call("abs", dT_bulk), 2 * call("abs", dT), True),
            unmet=f"With {{dT_bulk}} and {{dT}}, the outlet would be beyond {outside.name}, which it can't be. "
            "Give T_in in place of the mean temperature, so that the log-mean difference is used.",
        )


def by_arithmetic_mean(d: Study, coefficient: Quantity = h, outside: Quantity = T_s) -> None:
    """As many textbooks have it for a short tube: the mean of the inlet and the outlet stands for the whole stream."""
    d.assumptions.append("The arithmetic mean temperature difference stands for the logarithmic one.")
    d.declare(T_in, T_out)
    _across_the_film(d, coefficient, outside)
    _total(d, "The stream takes up that heat:")
    _stay_between(d, outside, T_out)
    d.test(
        Less(call("abs", outside - T_in), 2 * call("abs", outside - T_out), True),
        unmet=f"From {{T_in}} to {{T_out}} the difference from {{{outside.name}}} more than halves, so its arithmetic "
        "mean is over 4 % too high. Leave the option difference out.",
    )


def _across_the_film(d: Study, coefficient: Quantity, outside: Quantity) -> None:
    if coefficient == h:
        heat_rate(d, T_mean)
    else:
        d.section("Heat rate")
        d.offer(d.law(q.equals(convection(coefficient, outside, T_mean)), "The flux through both films is"))
        d.fact(Q, q * A, "Heat rate:")


def _balance(d: Study, path: Path, flux: Expr) -> Step:
    x, T, dx = path.x, path.T, element(path.x)
    d.section("Energy balance on a slice")
    d.declare(x, T_in, T, T_out)
    d.require(Less(x, path.end, True), f"{{{x.name}}} is beyond the outlet, at {{{path.end.name}}}.", "Ask about less.")
    law = d.law(
        stream_balance(m_dot * c, T, x, flux * path.perimeter),
        "The heat that the wall gives to a slice warms the stream:",
    )
    with d.folded():
        step = d.taylor(law)
    return d.divide(step, m_dot * c * dx, prose("Expand to first order, and divide by {}:", m_dot * c * dx))


def _at_outlet(d: Study, path: Path, step: Step) -> Step:
    """A line of the profile at the end of the path, in terms of the whole area."""
    with d.folded():
        outlet = d.specialise(step, {path.T: T_out, path.x: path.end}, "At the outlet,", "as-is")
    if path.area is None:
        return outlet
    with d.folded():
        return d.eliminate(outlet, {path.end: path.area}, form="tidy")


def _total(d: Study, text: str = "Over the whole length, the stream takes up") -> Step:
    d.section("Heat rate")
    total = d.offer(d.law(Q.equals(enthalpy_rise(m_dot * c, T_out - T_in)), text))
    mean, rise = d.fact(T_mean, (T_in + T_out) / 2), d.fact(dT_bulk, T_out - T_in)
    with d.aside():  # with these, a trial mean temperature leads to both ends
        d.offer(d.recast(total, Q.equals(m_dot * c * dT_bulk), "Heat taken up:", rise), 2)
        d.offer(d.recast(mean, T_in.equals(T_mean - dT_bulk / 2), "Inlet temperature:", rise), 2)
    return total


def towards(d: Study, path: Path, coefficient: Quantity = h, outside: Quantity = T_s) -> None:
    """The stream approaches a fixed temperature: the wall's, or that of another fluid beyond it."""
    T, x = path.T, path.x
    ode = _balance(d, path, convection(coefficient, outside, T))
    with d.folded():
        integrated = d.evaluate(d.separate(ode, T, 0, T_in), form="tidy")
    rate = coefficient * path.perimeter * x / (m_dot * c)
    text = prose("Separate the variables, and integrate from the inlet, where {}:", T.equals(T_in))
    logarithm = d.recast(integrated, call("ln", (outside - T) / (outside - T_in)).equals(-rate), text)
    text = prose("The difference from {} decays exponentially:", outside)
    profile = d.offer(d.recast(logarithm, T.equals(outside - (outside - T_in) * call("exp", -rate)), text))
    units = coefficient * A / (m_dot * c)
    text = prose("At the outlet, with {},", path.area.equation) if path.area else prose("At the outlet,")
    leaving = T_out.equals(outside - (outside - T_in) * call("exp", -units))
    outlet = d.offer(d.box(d.recast(_at_outlet(d, path, profile), leaving, text)), _LAST)

    total = _total(d)
    first, last = outside - T_in, outside - T_out
    mean = d.define(LMTD.equals(log_mean(first, last)), "Define the log-mean difference,")
    d.offer(mean)
    text = prose("Eliminate {} between {} and {}:", m_dot * c, outlet, total)
    d.offer(d.box(d.conclude(total, Q.equals(coefficient * A * LMTD), text, outlet, mean)), _LAST + 0.2)
    d.fact(q, Q / A, "Mean heat flux:")
    _stay_between(d, outside, T_out, T)
    d.conclusions.append(profile)


def _stay_between(d: Study, outside: Quantity, *temperatures: Quantity) -> None:
    low, high = call("min", T_in, outside), call("max", T_in, outside)
    for reached in temperatures:
        cause = f"{{{reached.name}}} is never reached: the stream goes from {{T_in}} towards {{{outside.name}}}."
        for condition in (Less(low, reached, True), Less(reached, high, True)):
            d.require(condition, cause, "It must lie between the two.")


def under_flux(d: Study, path: Path) -> None:
    """The stream takes up the same heat from each unit of area."""
    ode = _balance(d, path, q)
    with d.folded():
        integrated = d.evaluate(d.separate(ode, path.T, 0, T_in), form="tidy")
    line = path.T.equals(T_in + q * path.perimeter * path.x / (m_dot * c))
    profile = d.offer(d.recast(integrated, line, "Integrate from the inlet. The temperature changes linearly:"))
    leaving = T_out.equals(T_in + q * A / (m_dot * c))
    outlet = d.offer(d.box(d.recast(_at_outlet(d, path, profile), leaving, "At the outlet,")))
    total = _total(d)
    d.offer(d.substitute(total, outlet, text=prose("With {}, that is", outlet), form="simplest"))
    d.conclusions.append(profile)


def is_heated(d: Study, outside: Quantity) -> Less | None:
    """The condition that the stream is heated, in quantities that the problem fixes; None if none tell."""
    pairs = ((T_in, T_out), (T_in, outside), (T_mean, outside), (T_out, outside), (T_in, T_mean), (T_mean, T_out))
    conditions = [Less(*pair, True) for pair in pairs] + [
        Less(ZERO, rate, True) for rate in (Q, q, shared.q_l, dT, dT_bulk)
    ]
    given = [condition for condition in conditions if is_given(d, *condition.quantities)]
    linked = [c for c in conditions[:4] if d.setting.given and all(d.mentions(T) for T in c.quantities)]
    return next(iter(given + linked), None)
