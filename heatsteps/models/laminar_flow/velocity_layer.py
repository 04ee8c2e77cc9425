"""The velocity layer on a flat plate, and its friction."""

from ...equations.flow import shear_stress
from ...modelling import Case, Step, Study, prose
from ...modelling.maths import ONE, ZERO, Integral, Less, sqrt, tidy
from ...modelling.quantities import element, quantity
from . import fluid
from .fluid import Re, mu, nu, rho
from .integral_method import (
    LOCAL_REYNOLDS,
    REYNOLDS,
    A,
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

tau_s = fluid.tau_s.but(of=(x,))
delta_1 = delta.indexed(1, "displacement thickness", typical=1.5e-3)
delta_2 = delta.indexed(2, "momentum thickness", of=(x,), typical=6e-4)
Cf_x = quantity("Cf_x", "local friction coefficient", "", 2e-3, symbol="C_{f,x}")
Cf = quantity("Cf", "mean friction coefficient", "", 3e-3, symbol="C_{f}")


class VelocityLayer:
    def __init__(self, d: Study, shape: Step) -> None:
        self.d = d
        with d.aside():
            self.kinematic = d.define(fluid.KINEMATIC, "Kinematic viscosity:")
            self.reynolds = d.define(LOCAL_REYNOLDS, "Local Reynolds number:")
        d.section("Momentum balance on a slice")
        text = prose(
            "The fluid in the layer has lost momentum to the plate. Per width, the loss that passes {} is {}, where",
            x,
            rho * u_inf**2 * delta_2,
        )
        deficit = d.define(delta_2.equals(Integral(u / u_inf * (1 - u / u_inf), y, ZERO, delta)), text)
        text = prose("Across a slice of length {} the loss grows by the friction on the plate:", element(x))
        karman = slice_balance(d, rho * u_inf**2, delta_2, tau_s, text, "von Kármán's momentum integral")

        d.section("The velocity layer")
        text = prose("Give the velocity the shape {}:", shape)
        self.profile = d.assume(u.equals(u_inf * tidy(shape.rhs.replace({eta: y / delta}))), text)
        with d.aside():
            outside = d.define(u.equals(u_inf), "Beyond the layer the fluid moves with the stream:")
        d.offer_cases([Case(self.profile, (Less(y, delta),)), Case(outside)], piecewise=True)
        deficit = d.offer(integrated(d, deficit, [self.profile]))
        viscosity = d.law(
            tau_s.equals(shear_stress(mu, u.diff(y).at(y, 0))), "By Newton's law of viscosity the friction is"
        )
        self.stress = d.offer(d.substitute(viscosity, self.profile, text=prose("or, with {},", self.profile)))
        self.thickness = self._thickness(karman, deficit)
        self._displacement()
        self.friction = self._friction()

    def _thickness(self, karman: Step, deficit: Step) -> Result:
        d = self.d
        with d.folded():
            step = d.eliminate(d.substitute(karman, deficit, self.stress), {mu: self.kinematic})
        text = prose("Put {} and {} into {}, with {}:", deficit, self.stress, karman, self.kinematic.equation)
        squared, number = grown(d, d.divide(step, rho * u_inf**2, text), delta, nu)
        text = prose("Take the root, and write {}:", LOCAL_REYNOLDS)
        return conclude(d, delta, number, x / sqrt(Re_x), text, squared, self.reynolds)

    def _displacement(self) -> None:
        d = self.d
        d.section("Displacement")
        text = "The layer carries less fluid than the stream would, as if the plate were thicker by"
        displaced = d.define(delta_1.equals(Integral(1 - u / u_inf, y, ZERO, delta)), text)
        d.offer(integrated(d, displaced, [self.profile]))
        d.fact(quantity("m_dot", "mass flow in the layer", "kg/s", 1), rho * u_inf * w * (delta - delta_1))

    def _friction(self) -> Result:
        d, thickness = self.d, self.thickness
        d.section("Friction")
        text = "The friction coefficient is the stress over the dynamic pressure:"
        definition = d.offer(d.define(Cf_x.equals(2 * tau_s / (rho * u_inf**2)), text), 1.1)
        number = tidy(definition.rhs.replace({tau_s: self.stress.rhs}) * rho * u_inf * delta / mu) / thickness.decimal
        premises = definition, self.stress, thickness.step, self.kinematic, self.reynolds
        local = conclude(
            d, Cf_x, number, ONE / sqrt(Re_x), prose("By {} and {},", self.stress, thickness.step), *premises
        )

        d.section("Drag")
        mean, ratio = averaged(d, Cf, Cf_x, local.decimal * sqrt(nu / u_inf), local.step, self.reynolds)
        with d.aside():
            whole = d.define(REYNOLDS, "Reynolds number of the plate:")
        conclude(d, Cf, ratio * local.decimal, ONE / sqrt(Re), prose("With {} this is", REYNOLDS), mean, whole)
        d.fact(quantity("F_drag", "drag on one side", "N", 0.12, symbol="F_{D}"), Cf * A * rho * u_inf**2 / 2)
        return local
