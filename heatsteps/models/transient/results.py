"""What follows from the series for θ: the centre and the surface, fluxes, and the heat taken in."""

from dataclasses import dataclass

from ...equations.quantities import c, rho
from ...modelling import Case, Step, Study, Text, prose
from ...modelling.maths import ONE, ZERO, Expr, Less, Sum, call, evaluate, negated, tidy
from ...modelling.pdes import Change, Expansion, Termwise, gradient, n, truncated, value_at, weighted_integral
from ...modelling.quantities import REAL, Quantity, Range, Role, Tag, quantity
from .body import Statement, require_reached
from .quantities import T_0, Bi, Fo, T_i, T_s, energy, energy_ratio, q_s, t, theta, xi, zeta

theta_0 = theta.indexed(0, "dimensionless temperature of the centre", role=Role.GROUP)
theta_s = theta.indexed("s", "dimensionless temperature of the surface", role=Role.GROUP)
theta_mean = theta.indexed("mean", "dimensionless mean temperature", role=Role.GROUP, symbol=r"\bar{\theta}")
T_mean = T_0.but(name="T_mean", meaning="mean temperature", tags=Tag.MEAN, symbol=r"\bar{T}")
slope = quantity("slope", "dimensionless gradient", "", -0.5, range=REAL, role=Role.GROUP, symbol=r"\theta'")
slope_s = slope.but(name="slope_s", meaning="dimensionless gradient at the surface", symbol=r"\theta'_{s}")
C_1 = quantity("C_1", "coefficient of the first term", "", 1.1, range=REAL, role=Role.GROUP)


@dataclass
class Results:
    """`scaled` defines θ."""

    d: Study
    problem: Statement
    change: Change
    scaled: Step
    expansion: Expansion

    def derive(self, profile: Step) -> None:
        d, final = self.d, self.problem.final
        self.first = self._first_term()
        d.section("Temperatures")
        centre = self._at(profile, ZERO, theta_0, "At the centre,")
        self._offer(profile, start=True, centre=centre.rhs)
        self._temperature(centre, T_0)
        if self.problem.surface != "temperature":
            self._temperature(self._at(profile, ONE, theta_s, "At the surface,"), T_s)
        self._fluxes(profile)
        self._energy(profile)
        if final is not None and d.options["terms"] == "all":
            require_reached(d, final, self.problem.T, T_0, *[T_s] * (final != T_s))
        d.usual = [self.problem.T]

    def _first_term(self) -> dict[Expr, Expr]:
        """ζ₁ and C₁, as a table gives them; and what turns the n-th term into the first."""
        d, expansion, roots = self.d, self.expansion, self.expansion.modes.roots
        largest = evaluate(roots, {n.name: 1, Bi.name: 1e12})
        low = 0.0 if Bi in roots.quantities else largest * 0.9
        span = Range(low, largest * (1.1 if low else 1), includes_low=False)
        zeta_1 = zeta.indexed(1, "first eigenvalue", typical=largest * (1 if low else 0.6), range=span)
        first: dict[Expr, Expr] = {roots: zeta_1, n: ONE, expansion.formula.lhs: C_1, expansion.coefficient: C_1}
        d.declare(zeta_1, C_1)
        if d.options["terms"] == 1 or d.mentions(zeta_1, C_1):
            d.section("The first term")
            d.offer(d.specialise(expansion.modes.spectrum, first, prose("For {},", n.equals(1)), "tidy"))
            d.offer(d.specialise(expansion.formula, first, "Its coefficient is", "tidy"))
        return first

    def _at(self, step: Step, point: Expr, name: Quantity, text: str) -> Step:
        with self.d.folded():
            there = value_at(self.d, self.expansion.modes, step, point, text)
        return self._called(there, name, text)

    def _called(self, step: Step, name: Quantity, text: Text) -> Step:
        with self.d.aside():
            naming = self.d.define(name.equals(step.lhs), f"The {name.meaning}:")
        return self.d.recast(step, name.equals(step.rhs), text, naming)

    def _offer(self, exact: Step, start: bool = False, centre: Expr | None = None) -> None:
        """Offer a series. It needs no summing at the start; a sphere's terms are 0/0 at its centre."""
        d, cases = self.d, []
        if start and d.options["terms"] == "all":
            with d.aside():
                value = tidy(self.scaled.rhs.replace({self.problem.T: T_i}))
                cases.append(
                    Case(
                        d.assume(exact.lhs.equals(value), "Nothing has changed yet:"),
                        (Less(Fo, ZERO, True),),
                        ("No time has passed. ",),
                    )
                )
        if centre is not None and self.expansion.modes.power == 2:
            with d.aside():
                there = d.assume(exact.lhs.equals(centre), prose("Take {} in the limit of the centre:", exact))
            cases.append(Case(self._kept(there, "centre"), (Less(xi, ZERO, True),), ("The point is the centre. ",)))
        d.offer_cases([*cases, Case(self._kept(exact))])

    def _kept(self, exact: Step, label: str = "") -> Step:
        """The series with as many terms as were asked for. What the others add up to is its error."""
        d, count, name = self.d, self.d.options["terms"], exact.lhs.quantities[0]
        if count == "all" or not exact.rhs.has(Sum):
            return exact
        kept, rest = truncated(exact.rhs, count)
        if count == 1:
            kept = tidy(kept.replace({s: s.operand.replace(self.first) for s in kept.walk() if isinstance(s, Sum)}))
        words = "only the first term" if count == 1 else f"the first {count} terms"
        step = d.box(d.assume(name.equals(kept), prose(f"Later terms die away sooner. Keep {words} of {{}}:", exact)))
        error = quantity("_".join(filter(None, ("error", name.name, label))), f"error in the {name.meaning}", "", 0.01)
        error = error.but(range=REAL, symbol=rf"\Delta {name.latex}")
        d.fact(error, negated(rest), "The terms that were left out give the error:")
        d.test(
            Less(call("abs", error), 0.02 * call("abs", name) + 1e-9, True),
            met=f"At {{Fo}}, keeping {words} gives {{{name.name}}} with {{{error.name}}}, which is within 2 %.",
            unmet=f"At {{Fo}}, keeping {words} gives {{{name.name}}} with {{{error.name}}}, which is over 2 %. "
            'Use terms = "all".',
            about=step,
        )
        return step

    def _temperature(self, series: Step, T: Quantity) -> None:
        self._offer(series, start=True)
        name = series.lhs.quantities[0]
        with self.d.aside():
            mapping: dict[Expr, Expr] = {self.scaled.lhs: name, self.problem.T: T}
            self.d.offer(self.d.specialise(self.scaled, mapping, f"The {name.meaning}:", "as-is"))

    def _fluxes(self, profile: Step) -> None:
        d, q = self.d, self.problem.q
        d.section("Heat flux")
        with d.folded():
            derivative = gradient(d, profile, xi, "Term by term,")
        inside = self._called(
            derivative,
            slope.but(of=(xi, Fo)),
            prose("Differentiate {} term by term, and write {}:", profile, slope.equals(derivative.lhs)),
        )
        self._offer(inside, centre=ZERO)
        with d.folded():
            law = self.change.rewrite(d, self.problem.fourier, "Fourier's law, in the new variables:")
        with d.aside():
            naming = d.define(derivative.lhs.equals(inside.lhs), "The gradient:")
        flux = d.offer(d.substitute(law, naming, text=prose("By Fourier's law, {},", self.problem.fourier.equation)))
        if self.problem.surface == "temperature":
            self._offer(self._at(inside, ONE, slope_s, "At the surface,"))
            text = prose("The flux into the body is against {}:", self.problem.body.place)
            d.offer(d.specialise(flux, {q: -q_s, inside.lhs: slope_s}, text))

    def _energy(self, profile: Step) -> None:
        d, modes, final, size = self.d, self.expansion.modes, self.problem.final, self.problem.body.size
        assert size is not None
        d.section("Heat exchanged")
        depth = size / (modes.power + 1)
        text = prose("The body has a volume {} behind each unit of its surface, and stores", depth)
        stored = d.offer(d.law(energy.equals(rho * c * depth * (T_mean - T_i)), text), 1.2)
        with d.aside():
            text = prose("The heat taken in, from {} with {}:", stored, self.problem.diffusivity.equation)
            d.offer(d.eliminate(stored, {rho: self.problem.diffusivity}, text), 1.3)
        if final is None:
            d.fact(energy, q_s * t, "The flux is constant, so the heat taken in is")
            d.hints["energy_ratio"] = "Under a constant flux there is no limit to the heat taken in: ask for energy."
            return
        text = prose("The heat stored depends on the mean of {} over the volume:", profile.lhs)
        mean = d.define(theta_mean.equals((modes.power + 1) * modes.integral(profile.lhs)), text)
        value = tidy((modes.power + 1) * weighted_integral(modes, profile.rhs))
        mean = d.record(
            theta_mean.equals(value), prose("Integrate {} term by term:", profile), Termwise((mean, profile))
        )
        self._temperature(mean, T_mean)
        with d.folded():
            ratio = d.define(energy_ratio.equals((T_mean - T_i) / (final - T_i)), "Of the most that it can exchange,")
        text = prose(
            "In the end the whole body is at {}. The part of that exchange made so far, {}, is", final, ratio.rhs
        )
        with d.aside():
            scaled = d.specialise(self.scaled, {self.scaled.lhs: theta_mean, self.problem.T: T_mean}, "", "as-is")
        d.offer(d.box(d.conclude(ratio, energy_ratio.equals(1 - theta_mean), text, scaled)), 0.9)
