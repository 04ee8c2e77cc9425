"""The dimensionless groups, as the coefficients that are left when the flow equations are scaled."""

from fractions import Fraction

from ...equations import flow
from ...equations.conduction import diffusivity
from ...equations.constants import g
from ...equations.convection import kinematic_viscosity
from ...equations.flow import AXES, GRAVITY, VELOCITY, beta, mu, nu
from ...equations.groups import recognise
from ...equations.quantities import T_inf, alpha, c, h, k, rho, t
from ...modelling import Step, Study, Text, prose, series
from ...modelling.computer_algebra import change_variables
from ...modelling.maths import ZERO, Equation, Expr, Term, add, build, call, power_of, terms_of, tidy
from ...modelling.quantities import NONE, REAL, Quantity, Role, quantity, temperature
from .figures import similar_flows
from .naming import product_of_powers, some_function, symbol_of

L = quantity("L", "scale of length", "m", 0.1, role=Role.SIZE)
u_0 = quantity("u_0", "scale of velocity", "m/s", 2, role=Role.END)
t_0 = quantity("t_0", "scale of time", "s", 10, role=Role.END)
dp = quantity("dp", "scale of pressure", "Pa", 20, role=Role.END)
dT = quantity("dT", "scale of temperature difference", "K", 30, role=Role.END)
drho = quantity("drho", "difference of density", "kg/m3", 0.1, symbol=r"\Delta \rho")
k_s = k.indexed("s", "conductivity of the solid")


def _scaled(old: Quantity, of: tuple[Quantity, ...] = ()) -> Quantity:
    name = {"t": "tau", "T": "Theta"}.get(old.name, old.name.upper())
    return quantity(name, f"dimensionless {old.meaning}", "", range=REAL, of=of)


T_s = temperature("T_s", "temperature of the wall", 350)


class _Scaling:
    """`named` holds the definition of each group that has been met."""

    def __init__(self, d: Study) -> None:
        self.d, self.named = d, dict[str, Step]()
        d.section("Scales")
        scales = dict.fromkeys(AXES, L) | {t: t_0}
        new = tuple(map(_scaled, scales))
        variables = [star.equals(old / scale) for star, (old, scale) in zip(new, scales.items(), strict=True)]
        speeds = [speed.equals(u_0 * _scaled(speed, new)) for speed in VELOCITY]
        texts: dict[int, Text] = {
            0: prose(
                "Measure each variable by a value typical of the flow. Lengths are measured by {}, and"
                " likewise along the other axes:",
                L,
            ),
            3: "Time is measured by the period or duration of the process,",
            4: "each component of velocity by that of the stream,",
            7: "pressure by its fall,",
            8: "and temperature by the difference between the wall and the stream:",
        }
        equations = [
            *variables,
            *speeds,
            flow.p.equals(dp * _scaled(flow.p, new)),
            flow.T.equals(T_inf + dT * _scaled(flow.T, new)),
        ]
        self.definitions = []
        for index, equation in enumerate(equations):
            with d.folded(index not in texts):
                self.definitions.append(d.define(equation, texts.get(index, "Likewise")))

    def __getitem__(self, name: str) -> Quantity:
        return self.named[name].lhs.quantities[0]

    def scaled(self, equation: Equation, source: Text, over: Expr) -> Step:
        """The equation in the new variables, with each coefficient replaced by its name."""
        d, law = self.d, self.d.law(equation, source)
        text = prose("Put in the new variables and divide by {}. Every term is then a pure number:", over)
        step = change_variables(d, law, self.definitions, text, over, opened=True)
        known = set(self.named)
        sides = [self._with_names(side) for side in (step.lhs, step.rhs)]
        fresh = [definition for name, definition in self.named.items() if name not in known]
        if not fresh:
            return step
        return d.box(d.recast(step, Equation(*sides), prose("Put {} into {}:", series(fresh), step), *fresh))

    def _with_names(self, side: Expr) -> Expr:
        alike: dict[Expr, list[Expr]] = {}
        for term in terms_of(side):
            scales = {q: n for q, n in term.powers.items() if isinstance(q, Quantity) and q.dimension != NONE}
            rest = Term(term.coefficient, {base: n for base, n in term.powers.items() if base not in scales})
            alike.setdefault(self._name(scales), []).append(build(rest))
        return add(
            [tidy(name) * add(terms) if len(terms) > 1 else tidy(name * terms[0]) for name, terms in alike.items()]
        )

    def _name(self, scales: dict[Quantity, Fraction]) -> Expr:
        if not scales or (found := recognise(scales)) is None:
            return product_of_powers(scales)
        group, power = found
        if group.name not in self.named:
            text = f"The {group.noun} is the ratio of {group.compares}:"
            self.keep(self.d.define(symbol_of(group).equals(product_of_powers(scales, 1 / power)), text))
        return power_of(symbol_of(group), power)

    def keep(self, step: Step, cost: float = 1.0) -> Step:
        self.named[step.lhs.quantities[0].name] = self.d.offer(step, cost)
        return step

    def combine(self, name: str, noun: str, formula: Expr, text: Text, *rules: Step) -> Step:
        """A group made of others, and then in the quantities themselves."""
        d, group = self.d, quantity(name, noun, "", role=Role.GROUP)
        made = d.offer(d.define(group.equals(formula), text), 1.5)
        parts = [self.named[q.name] for q in formula.quantities if q.name in self.named]
        return self.keep(d.substitute(made, *parts, *rules, text="that is,"))


def scaling(d: Study) -> None:
    d.title = "Similarity of convection"
    d.assumptions = [
        "An incompressible fluid of constant properties, with no heat generation.",
        "The flows that are compared have one shape, and conditions of one kind.",
    ]
    d.declare(L, u_0, t_0, dp, dT, rho, mu, k, c, h, beta)
    d.aliases |= {"u": u_0.name, "t": t_0.name, "d": L.name}
    d.fact(nu, kinematic_viscosity(mu, rho))
    d.fact(alpha, diffusivity(k, rho, c).rhs)
    d.fact(dT, call("abs", T_s - T_inf.but(role=Role.DERIVED)))
    d.figure(lambda scene: similar_flows(L, u_0) if scene.is_symbolic else None)
    s = _Scaling(d)
    d.section("Momentum")
    text: Text = prose("Take the Navier-Stokes equation, with {} pointing down:", AXES[0])
    momentum = s.scaled(flow.navier_stokes().replace({GRAVITY[0]: g}), text, u_0**2 / L)
    d.comment(s.named["Fr"], "Many books give that name to its reciprocal, or to the root of that.")
    d.section("Continuity")
    continuity = s.scaled(flow.continuity(), "Continuity brings no group of its own:", u_0 / L)
    d.section("Energy")
    energy = s.scaled(tidy(flow.energy_equation(ZERO)), "Take the Fourier-Kirchhoff equation:", alpha * dT / L**2)
    s.combine(
        "Pr",
        "Prandtl number",
        s["Pe"] / s["Re"],
        "Dividing out the flow leaves the Prandtl number, a property of the fluid alone,",
    )
    d.section("The wall")
    wall = s.scaled(flow.wall_coefficient(dT, ZERO), "Take the equation of heat transfer at the wall:", k / L)
    text = "On the solid's side the same balance holds with the solid's conductivity, and gives the Biot number:"
    s.keep(
        d.define(quantity("Bi", "Biot number", "", role=Role.GROUP).equals(s.named["Nu"].rhs.replace({k: k_s})), text)
    )
    _free_flow(d, s)
    d.conclusions = [momentum, continuity, energy, wall, *s.named.values(), *_criterial(d, s, momentum, energy, wall)]
    d.usual = [s[name] for name in s.named] if d.setting.given else []


def _free_flow(d: Study, s: _Scaling) -> None:
    d.section("Free flow")
    text: Text = prose("A fluid that moves by buoyancy has no given speed. {} cancels in the Galileo number,", u_0)
    s.combine("Ga", "Galileo number", s["Fr"] * s["Re"] ** 2, text)
    text = (
        "Only the difference of density drives the flow, so gravity counts in that proportion. This is the"
        " Archimedes number,"
    )
    s.combine("Ar", "Archimedes number", s["Ga"] * (drho / rho), text)
    expansion = d.law(drho.equals(rho * beta * dT), "Where the difference comes from heating,")
    d.offer(expansion, default_for=drho.name)
    grashof = quantity("Gr", "Grashof number", "", role=Role.GROUP)
    s.keep(
        d.define(
            grashof.equals(tidy(s.named["Ar"].rhs.replace({drho: expansion.rhs}))),
            prose("and with {} it is called the Grashof number:", expansion),
        )
    )
    s.keep(
        d.define(
            grashof.but(name="Ra", meaning="Rayleigh number").equals(s["Gr"] * s["Pr"]),
            "Its product with the Prandtl number is the Rayleigh number:",
        )
    )
    d.fact(grashof.but(name="St", meaning="Stanton number"), s["Nu"] / (s["Re"] * s["Pr"]))


def _criterial(d: Study, s: _Scaling, momentum: Step, energy: Step, wall: Step) -> list[Step]:
    d.section("The criterial equations")
    groups = [q for step in (momentum, energy) for q in step.equation.quantities if q.role == Role.GROUP]
    groups.remove(s["Eu"])
    text = prose(
        "Two flows of one shape with equal groups obey the same {} and {}, so they are similar, and by {} have one {}."
        " The pressure follows from the flow, so {} is a result and not a condition:",
        momentum, energy, wall, s["Nu"], s["Eu"],
    )  # fmt: skip
    found = [d.law(some_function(s["Nu"], groups), text)]
    renamed = {s["Fr"]: s["Gr"], s["Pe"]: s["Pr"]}
    groups = [renamed.get(q, q) for q in groups if t_0 not in s.named[q.name].rhs.quantities]
    text = prose(
        "In a steady flow time drops out. Gravity acts through {}, and {} may stand for {}:", s["Gr"], s["Pr"], s["Pe"]
    )
    found.append(d.assume(some_function(s["Nu"], groups), text))
    for slight, words in (
        ("Gr", "In forced flow buoyancy is slight,"),
        ("Re", "and in free flow no speed is imposed:"),
    ):
        found.append(d.box(d.assume(some_function(s["Nu"], [q for q in groups if q != s[slight]]), words)))
    return found
