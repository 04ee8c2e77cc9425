"""What follows from Planck's law: the Stefan-Boltzmann law, Wien's law and the fraction emitted in a band."""

from ...equations.constants import sigma
from ...equations.radiation import C_1, C_2, black_emission, planck
from ...modelling import Case, Step, Study, Text, prose
from ...modelling.maths import (
    INFINITY,
    ONE,
    ZERO,
    Integral,
    Less,
    Measured,
    build,
    call,
    evaluate,
    polish,
    rounded,
    split,
    tidy,
    times,
)
from ...modelling.methods import Arithmetic, bose_integral, change_variable, root_of
from ...modelling.quantities import Quantity, Role, quantity
from .quantities import (
    COMPUTED_SHARE,
    E_b,
    E_b_lambda,
    F_band,
    T,
    lambda_1,
    lambda_2,
    lambda_max,
    wavelength,
    xi,
    xi_max,
)


class Spectrum:
    def __init__(self, d: Study) -> None:
        self.d = d
        d.declare(C_1, C_2)
        d.constants |= {constant.name: constant.typical for constant in (C_1, C_2)}
        d.section("Planck's law")
        text: Text = prose("Per unit of wavelength {}, a black surface at the temperature {} emits", wavelength, T)
        self.planck = d.offer(d.law(E_b_lambda.equals(planck(wavelength, T)), text))
        text = "Wavelength and temperature stand together in the exponent. Call it"
        self.group = d.define(xi.equals(C_2 / (wavelength * T)), text)
        with d.folded():
            self.rule = d.solve_for(self.group, wavelength)
        self.total = self._stefan_boltzmann()

    def _stefan_boltzmann(self) -> Step:
        d = self.d
        d.section("The Stefan-Boltzmann law")
        text = prose("The emissive power is the integral of {} over all wavelengths:", self.planck)
        whole = d.define(E_b.equals(Integral(self.planck.rhs, wavelength, ZERO, INFINITY)), text)
        text = prose("Integrate over {} instead, by {}. The temperature comes out of the integral:", xi, self.group)
        step = change_variable(d, whole, self.rule, xi, (INFINITY, ZERO), text)
        n = Quantity("n")
        text = prose(
            "Write {} as the sum of {} over {}, and integrate each term by parts:",
            1 / (call("exp", xi) - 1), call("exp", -(n * xi)), n,
        )  # fmt: skip
        self.integrated = bose_integral(d, step, text)
        factor = build(split(self.integrated.rhs).apart(T)[0])
        constant = d.define(sigma.equals(factor), prose("The factor of {} is a constant of nature,", T**4))
        value = self._with_value(constant, sigma)
        text = prose("With {}, this is the Stefan-Boltzmann law:", value)
        return d.offer(d.box(d.conclude(self.integrated, E_b.equals(black_emission(T)), text, constant)))

    def _with_value(self, step: Step, name: Quantity) -> Step:
        assert name.unit is not None
        values = {C_1.name: C_1.typical, C_2.name: C_2.typical}
        values[name.name] = name.typical if name.role == Role.CONSTANT else evaluate(step.rhs, values)
        shown = Measured(rounded(values[name.name], 4), name.unit)
        with self.d.aside():
            return self.d.record(name.equals(shown), "Its value is", Arithmetic((step,), values))

    def wien(self) -> Step:
        d = self.d
        d.section("Wien's displacement law")
        reduced = d.substitute(self.planck, self.rule, text=prose("In terms of {}, {} is", xi, self.planck))
        text = prose("At a fixed temperature it peaks where its derivative in {} is zero:", xi)
        level = d.extremum(reduced, xi, xi_max, text)
        common = tidy(reduced.rhs.replace({xi: xi_max}) / (xi_max * (call("exp", xi_max) - 1)))
        step = d.divide(level, common, "Divide out the factor that the terms share:")
        root = root_of(d, step, xi_max, 1, 20, prose("Apart from zero, {} has one root:", step))
        with d.folded():
            there = d.specialise(self.rule, {xi: xi_max, wavelength: lambda_max}, "At the peak,")
        b = quantity("b", "Wien's constant", "m K", 2.9e-3)
        with d.aside():
            value = self._with_value(d.define(b.equals(C_2 / root.rhs), "Wien's constant:"), b)
        text = prose(
            "So by {} the peak moves to shorter waves as the temperature rises, with {} fixed at {}:",
            self.group, lambda_max * T, value.rhs,
        )  # fmt: skip
        return d.offer(d.box(d.substitute(there, root, text=text)))

    def band(self) -> None:
        """A band with no lower end starts at zero, and one with no upper end has all the longer waves."""
        d = self.d
        d.section("The fraction emitted in a band")
        below = self._fraction_below()
        open_below = d.mentions(lambda_2) and not d.mentions(lambda_1)
        open_above = d.mentions(lambda_1) and not d.mentions(lambda_2)
        upper = ONE if open_above else self._fraction_at(below, lambda_2, 2)
        lower = ZERO if open_below else self._fraction_at(below, lambda_1, 1)
        if open_below or open_above:
            text = prose(
                f"The band has every wavelength {'below' if open_below else 'above'} {{}}:",
                lambda_2 if open_below else lambda_1,
            )
        else:
            text = prose("The band lies between {} and {}:", lambda_1, lambda_2)
            d.require(Less(lambda_1, lambda_2), "{lambda_2} is not above {lambda_1}.", "Give the shorter as lambda_1.")
        d.offer(d.box(d.define(F_band.equals(upper - lower), text)))

    def _fraction_below(self) -> Step:
        d = self.d
        share = quantity(
            "F", "fraction emitted below a wavelength", "", 0.3, range=COMPUTED_SHARE, symbol=r"F_{0-\lambda}"
        )
        emitted = Integral(self.planck.rhs, wavelength, ZERO, wavelength)
        step = d.define(
            share.equals(1 / E_b * emitted), prose("The fraction emitted below the wavelength {} is", wavelength)
        )
        with d.folded():
            step = change_variable(d, step, self.rule, xi, (INFINITY, self.group.rhs), prose("Integrate over {}:", xi))
            step = d.substitute(step, self.integrated)
        integral = next(node for node in step.rhs.walk() if isinstance(node, Integral))
        decay = call("exp", -xi)  # unlike its reciprocal, it can't overflow
        operand = xi**3 * decay / polish(times(xi**3 / integral.operand, decay))
        text = prose(
            "Integrate over {} and use {}. The fraction depends on the product {} alone:",
            xi,
            self.integrated,
            wavelength * T,
        )
        return d.recast(step, step.equation.replace({integral: Integral(operand, xi, integral.lower, INFINITY)}), text)

    def _fraction_at(self, below: Step, end: Quantity, number: int) -> Quantity:
        d = self.d
        meaning, symbol = f"fraction emitted below wavelength {number}", rf"F_{{0-\lambda_{number}}}"
        share = quantity(f"F_0_{number}", meaning, "", 0.3 * number, range=COMPUTED_SHARE, symbol=symbol)
        with d.aside():
            text = prose("Below {}, by {},", end, below)
            found = d.specialise(below, {below.lhs: share, wavelength: end}, text, "as-is")
            if 0 in end.range:
                nothing = d.law(share.equals(ZERO), "No wave is shorter than zero:")
                d.offer_cases([Case(nothing, (Less(end, ZERO, True),)), Case(found)])
            else:
                d.offer(found)
        return share
