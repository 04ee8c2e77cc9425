"""The thermal layer on a flat plate, and its heat transfer."""

from fractions import Fraction

from ...equations import convection as groups
from ...equations import quantities as common
from ...equations.conduction import heat_flux
from ...equations.quantities import T_inf
from ...equations.surface import convection
from ...modelling import Case, Step, Study, Text, prose, series
from ...modelling.maths import ONE, ZERO, Expr, Integral, Less, carry_out, factored, polynomial, sqrt, tidy, wrap
from ...modelling.methods import Rearranged
from ...modelling.quantities import NON_NEGATIVE, Role, quantity
from . import fluid
from .fluid import Pr, Re, T_s, alpha, c, k, nu, rho
from .integral_method import (
    LOCAL_REYNOLDS,
    REYNOLDS,
    A,
    L,
    Re_x,
    Result,
    averaged,
    conclude,
    delta,
    eta,
    grown,
    integrated,
    slice_balance,
    u,
    u_inf,
    w,
    x,
    y,
)
from .velocity_layer import VelocityLayer

THIRD = wrap(Fraction(1, 3))
T = common.T.but(of=(y,), typical=310)
q_s = fluid.q_s.but(of=(x,))
delta_t = delta.indexed("t", "thickness of the thermal layer", of=(x,), typical=2e-3)
delta_3 = delta.indexed(3, "enthalpy thickness", of=(x,), typical=1.5e-4)
zeta = quantity("zeta", "ratio of the thermal layer to the velocity layer", "", 0.5)
x_0 = quantity("x_0", "unheated length", "m", 0.1, range=NON_NEGATIVE, role=Role.SIZE)
h_x = fluid.h.indexed("x", "local heat transfer coefficient", typical=450)
h = fluid.h.but(meaning="mean heat transfer coefficient", typical=700)
Nu_x = quantity("Nu_x", "local Nusselt number", "", 220)
Nu = fluid.Nu.but(meaning="mean Nusselt number", typical=570)
Q = common.Q.but(meaning="heat rate from one side", typical=1e4)
CARRIED = rho * c * u_inf * (T_s - T_inf)


class ThermalLayer:
    """The balance, which any velocity profile shares, and then the layer's growth under one of them."""

    def __init__(self, d: Study, shape: Step) -> None:
        self.d, self.late = d, d.mentions(x_0)
        with d.aside():
            self.spreading = d.define(fluid.SPREADING, "Thermal diffusivity:")
            self.prandtl = d.define(fluid.PRANDTL, "Prandtl number:")
            self.reynolds = d.define(LOCAL_REYNOLDS, "Local Reynolds number:")
        d.section("Energy balance on a slice")
        text = prose("The heat that the layer has taken up passes {} as {} per width, where", x, CARRIED * delta_3)
        excess = Integral(u / u_inf * ((T - T_inf) / (T_s - T_inf)), y, ZERO, delta_t)
        self.enthalpy = d.define(delta_3.equals(excess), text)
        self.balance = slice_balance(
            d, CARRIED, delta_3, q_s, "Across a slice it grows by what the plate gives:", "the energy integral"
        )

        d.section("The thermal layer")
        text = prose("The temperature meets like conditions, so give it the shape {} across its own layer:", shape)
        self.profile = d.assume(T.equals(T_inf + (T_s - T_inf) * tidy(1 - shape.rhs.replace({eta: y / delta_t}))), text)
        with d.aside():
            outside = d.define(T.equals(T_inf), "Beyond the layer the fluid has the stream's temperature:")
        d.offer_cases([Case(self.profile, (Less(y, delta_t),)), Case(outside)], piecewise=True)
        fourier = d.law(q_s.equals(heat_flux(k, T.diff(y).at(y, 0))), "By Fourier's law the flux from the plate is")
        self.flux = d.substitute(fourier, self.profile, text=prose("or, with {},", self.profile))

    def _ode(self, velocity: Step) -> tuple[Step, Step]:
        """The enthalpy thickness under this velocity, and the balance that it must meet."""
        d = self.d
        enthalpy = integrated(d, self.enthalpy, [velocity, self.profile])
        slope = tidy(self.flux.rhs.replace({k: alpha * rho * c}) / CARRIED)
        text = prose("Put {} into {}, with {}:", self.flux, self.balance, self.spreading.equation)
        ode = delta_3.diff(x).equals(slope)
        return enthalpy, d.recast(self.balance, ode, text, self.flux, self.spreading, provided=[T_s - T_inf])

    def in_slug_flow(self) -> tuple[Step, Result]:
        """The layer's thickness, and the local Nusselt number."""
        d = self.d
        text = "In a liquid metal the velocity layer is much the thinner, so the stream's speed reaches the plate:"
        enthalpy, ode = self._ode(d.assume(u.equals(u_inf), text))
        squared, number = grown(d, d.substitute(ode, enthalpy), delta_t, alpha)
        words = prose("Take the root, and write {} and {}:", LOCAL_REYNOLDS, self.prandtl.equation)
        thickness = conclude(d, delta_t, number, x / sqrt(Re_x * Pr), words, squared, self.reynolds, self.prandtl)
        return thickness.step, self._nusselt(thickness.decimal, sqrt(Pr), thickness.step)

    def inside(self, layer: VelocityLayer) -> tuple[Step, Result]:
        """The ratio of the layers, where the thermal one lies within the other, and the local Nusselt number."""
        d, thickness = self.d, layer.thickness
        slope = tidy(carry_out(layer.profile.rhs.diff(y).at(y, 0)))
        text = prose(
            "Unless {} is small the thermal layer lies deep in the velocity layer, where {} is close to its tangent:",
            Pr,
            layer.profile,
        )
        enthalpy, ode = self._ode(d.assume(u.equals(tidy(slope * y)), text))
        ratio = zeta.but(of=(x,)) if self.late else zeta
        alike = "Both layers start at the edge and grow alike, so their ratio is constant:"
        part = d.offer(
            d.define(
                delta_t.equals(ratio * delta), "Write the thermal layer as a part of the other:" if self.late else alike
            )
        )
        with d.folded():
            growth = delta.equals(thickness.number * sqrt(nu / u_inf) * sqrt(x))
            grows = d.recast(thickness.step, growth, "In terms of the distance,", self.reynolds)
            step = d.substitute(ode, enthalpy, part, grows, form="tidy")
            step = d.eliminate(step, {alpha: self.prandtl}, form="tidy")
        text = prose(
            "Put {}, {} and {} into {}, and write {}:", enthalpy, part, thickness.step, ode, self.prandtl.equation
        )
        by_slope = polynomial(step.lhs, ratio.diff(x)) or {}
        factor = tidy(ratio**3 / factored(by_slope[Fraction(0)]))
        slope = tidy(factored(by_slope.get(Fraction(1), ZERO)) * factor * ratio.diff(x))
        step = d.recast(step, (ratio**3 + slope).equals(tidy(step.rhs * factor)), text)
        cubed, delay = self._after_unheated_length(step) if self.late else (step, ONE)
        solved = d.offer(d.box(d.record(ratio.equals(cubed.rhs**THIRD), "so", Rearranged((cubed,)))))
        shape = Pr**THIRD / delay**THIRD if self.late else Pr**THIRD
        nusselt = self._nusselt(thickness.decimal * tidy(step.rhs * Pr) ** THIRD, shape, part, solved, thickness.step)
        if self.late:
            self._heat_by_balance(delay.replace({x: L}), enthalpy, part, solved, thickness.step)
        return solved, nusselt

    def _after_unheated_length(self, ode: Step) -> tuple[Step, Expr]:
        """The cube of the ratio, and the factor by which the late start lessens it."""
        d, ratio = self.d, zeta.but(of=(x,))
        cube = quantity("Z", "cube of the ratio of the layers", "", 0.1, of=(x,))
        named = d.define(cube.equals(ratio**3), "This is linear in")
        reach = tidy((polynomial(ode.lhs, ratio.diff(x)) or {})[Fraction(1)] / (3 * ratio**2))
        linear = d.recast(ode, (cube + reach * cube.diff(x)).equals(ode.rhs), "for it reads", named)
        general = d.solve_ode(linear, cube)
        solved = d.apply(
            general, [d.assume(cube.at(x, x_0).equals(0), "The thermal layer starts where the heating does:")]
        )
        delay = 1 - (x_0 / x) ** tidy(x / reach)
        d.require(Less(x_0, x), "{x} is on the unheated length, {x_0}.", "Choose a point beyond it.")
        d.require(Less(x_0, L), "The unheated length {x_0} is the whole plate, of {L}.", "Check both.")
        return d.recast(solved, (ratio**3).equals(ode.rhs * delay), "That is,", named), delay

    def _nusselt(self, below: Expr, shape: Expr, *thickness: Step) -> Result:
        """By `thickness`, the layer is `below` x/(√Re_x `shape`)."""
        d = self.d
        d.section("The heat transfer coefficient")
        text: Text = "Newton's law of cooling defines the local coefficient:"
        newton = d.offer(d.law(q_s.equals(convection(h_x, T_s, T_inf)), text))
        coefficient = h_x.equals(tidy(self.flux.rhs / (T_s - T_inf)))
        local = d.recast(newton, coefficient, prose("By {},", self.flux), self.flux, provided=[T_s - T_inf])
        definition = d.offer(d.define(Nu_x.equals(groups.nusselt(h_x, x, k)), "The local Nusselt number is"))
        number, text = tidy(local.rhs * delta_t / k / below), prose("or, with {},", series((local, *thickness)))
        nusselt = conclude(d, Nu_x, number, sqrt(Re_x) * shape, text, definition, local, *thickness)
        overall = d.fact(Nu, groups.nusselt(h, L, k))
        d.fact(Q, convection(h * (A - w * x_0 if self.late else A), T_s, T_inf))
        if not self.late:
            d.section("The mean coefficient")
            falling = nusselt.decimal * k * shape * sqrt(u_inf / nu)
            mean, ratio = averaged(d, h, h_x, falling, nusselt.step, definition, self.reynolds)
            with d.aside():
                whole = d.define(REYNOLDS, "Reynolds number of the plate:")
            text = prose("With {} and {} this is", overall.equation, REYNOLDS)
            conclude(d, Nu, ratio * nusselt.decimal, sqrt(Re) * shape, text, mean, whole, overall)
        return nusselt

    def _heat_by_balance(self, delay: Expr, enthalpy: Step, *thickness: Step) -> None:
        d = self.d
        d.section("Heat from the whole plate")
        with d.folded():
            step = d.substitute(enthalpy, *thickness, self.reynolds, form="tidy")
        there = d.at(step, x, L, text=prose("At the trailing edge {} is", enthalpy), form="tidy")
        carried = d.law(Q.equals(CARRIED * w * there.lhs), "and all the heat that the plate gives is carried past it:")
        with d.aside():
            whole = d.define(REYNOLDS, "Reynolds number of the plate:")
        number = tidy(there.rhs.replace({q: ZERO if q == x_0 else ONE for q in there.rhs.quantities}))
        shape = k * w * (T_s - T_inf) * sqrt(Re) * Pr**THIRD * delay ** tidy(2 * THIRD)
        premises = carried, there, whole, self.spreading, self.prandtl
        conclude(d, Q, number, shape, prose("so with {},", REYNOLDS), *premises)
