"""A body at one temperature, heated or cooled at its surface."""

from dataclasses import dataclass

from ...equations import quantities as common
from ...equations.conduction import biot, diffusivity
from ...equations.constants import sigma
from ...equations.lumped import body_balance
from ...equations.quantities import Bi, Fo, T_inf, T_sur, alpha, c, eps, h, rho, t
from ...equations.surface import convection, radiation, radiation_coefficient
from ...modelling import Case, Model, Step, Study, listed, prose
from ...modelling.maths import PI, ZERO, Expr, Less, add, call, simplest, split, tidy, times, wrap
from ...modelling.options import choice, choices, flag
from ...modelling.quantities import REAL, Quantity, Role, Tag, quantity, temperature
from .figures import plan_figures

T = common.T.but(of=(t,), meaning="temperature at time t", typical=450)
T_i = temperature("T_i", "initial temperature", 523.15, role=Role.END)
T_final = temperature("T_final", "steady temperature", 320, role=Role.GROUP)
k = common.k.but(typical=50)
V = quantity("V", "volume", "m3", 1e-5)
A_s = quantity("A_s", "surface area", "m2", 3e-3)
L_c = quantity("L_c", "characteristic length", "m", 3e-3, role=Role.GROUP)
tau = quantity("tau", "time constant", "s", 200, role=Role.GROUP)
Q = common.Q.but(meaning="heat rate from the surface at time t", typical=20)
Q_gen = quantity("Q_gen", "heat generated", "W", 3, range=REAL, role=Role.PROPERTY, tags=Tag.SOURCE)
q_gen = common.q_gen.but(role=Role.DERIVED, typical=3e5)
energy = quantity("energy", "heat given up by time t", "J", 2000, range=REAL, symbol="E")

_L = quantity("L", "thickness", "m", 0.006, role=Role.SIZE, tags=Tag.THICKNESS)
_A = quantity("A", "area of one face", "m2", 0.01, role=Role.SIZE)
_d = quantity("d", "diameter", "m", 0.02, role=Role.SIZE, tags=Tag.DIAMETER)
_a = quantity("a", "edge", "m", 0.02, role=Role.SIZE)
_length = quantity("length", "length", "m", 0.1, role=Role.SIZE, symbol=r"\ell")


@dataclass(frozen=True)
class Shape:
    noun: str
    volume: Expr | None = None
    area: Expr | None = None


SHAPES = {
    "any": Shape("body"),
    "plate": Shape("plate", _L * _A, 2 * _A),
    "cylinder": Shape("long cylinder", PI * _d**2 * _length / 4, PI * _d * _length),
    "short-cylinder": Shape("short cylinder", PI * _d**2 * _length / 4, PI * _d * _length + PI * _d**2 / 2),
    "sphere": Shape("sphere", PI * _d**3 / 6, PI * _d**2),
    "cube": Shape("cube", _a**3, 6 * _a**2),
}


def build(d: Study) -> None:
    shape, modes, source = SHAPES[d.options["shape"]], d.options["surface"], d.options["source"]
    d.title = f"A lumped {shape.noun} under {listed(modes)}" + ", with a heat source" * source
    d.assumptions = [
        "The body has one temperature at each instant (a Biot number below about 0.1).",
        "Constant properties and surroundings.",
    ]
    d.assumptions += ["A grey surface in large surroundings."] if "radiation" in modes else ["No radiation."]
    d.declare(t, *(shape.volume.quantities if shape.volume else (V.but(role=Role.SIZE), A_s.but(role=Role.SIZE))))
    d.declare(T_i, rho, c, T, k)
    length = _sizes(d, shape)

    d.section("Energy balance")
    fluxes = {"convection": convection(h, T, T_inf), "radiation": radiation(eps, T, T_sur)}
    loss = tidy(add([fluxes[mode] for mode in modes]) * A_s)
    text = (
        "The body stores what it generates, less what its surface loses:"
        if source
        else "The heat lost from the surface comes out of the body's store:"
    )
    balance = d.law(body_balance(T, V, loss, Q_gen if source else ZERO), text)
    if shape.volume is not None and shape.area is not None and not d.setting.given:
        d.comment(balance, prose(f"For a {shape.noun}, {{}}.", length.rhs.equals(simplest(shape.volume / shape.area))))
    d.fact(Q, loss, "Heat rate from the surface:")
    stored = rho * V * c * (T_i - T)
    given_up = d.fact(energy, stored + Q_gen * t if source else stored, "Heat given up so far:")
    balance, final = _steady_state(d, balance, length, modes, source)
    low, high = call("min", T_i, final), call("max", T_i, final)
    for condition in (Less(low, T, True), Less(T, high, True)):
        cause = f"{{T}} is never reached: the body goes from {{T_i}} towards {{{final.name}}}."
        d.require(condition, cause, "Ask about a temperature between the two.")

    d.section("Solution")
    if modes == ("convection",):
        _convecting(d, balance, length, None if source else given_up)
    else:
        _radiating(d, balance, length, final, "convection" in modes)
    _biot(d, modes, high)
    d.usual = [T, tau] if modes == ("convection",) else [T]
    plan_figures(d)


def _sizes(d: Study, shape: Shape) -> Step:
    length = d.fact(L_c, V / A_s, cost=1.5)
    if shape.volume is not None and shape.area is not None:
        rules = d.fact(V, shape.volume), d.fact(A_s, shape.area)
        with d.aside():
            text = prose(f"For a {shape.noun} the characteristic length {{}} is", length.rhs)
            d.offer(d.substitute(length, *rules, text=text, form="simplest"))
    return length


def _steady_state(d: Study, balance: Step, length: Step, modes: tuple[str, ...], source: bool) -> tuple[Step, Quantity]:
    """The balance in its simplest form, and the temperature that the body tends to."""
    if not source and len(modes) == 1:
        far = T_inf if modes == ("convection",) else T_sur
        d.fact(T_final, far, "The body ends at the temperature around it:")
        return balance, far
    steady = d.offer(
        d.specialise(balance, {T: T_final}, prose("At the steady temperature {} nothing is stored:", T_final))
    )
    if not source:
        with d.aside():
            d.offer(d.divide(steady, A_s, "The steady state, per unit area:"), 0.9)
        return balance, T_final
    total = d.fact(Q_gen, q_gen * V)
    with d.folded():
        per_volume = d.eliminate(d.substitute(steady, total), {V: length})
    d.offer(d.divide(per_volume, A_s, prose("With {} and {}, per unit area,", total.equation, length.equation)))
    with d.folded():
        step = d.eliminate(balance, {Q_gen: steady}, form="expanded")
    without_source = balance.rhs.replace({Q_gen: ZERO, T_inf: T_final, T_sur: T_final})
    step = d.recast(step, step.lhs.equals(tidy(without_source)), prose("Subtract this from {}:", balance))
    if len(modes) == 2:  # as a product, the integrand keeps its digits beside the steady state
        both = h + radiation_coefficient(eps, T, T_final)
        step = d.recast(step, step.lhs.equals(-(A_s * (T - T_final) * both)), prose("Take out {}:", T - T_final))
    return step, T_final


def _convecting(d: Study, balance: Step, length: Step, given_up: Step | None) -> None:
    constant = d.offer(d.define(tau.equals(rho * V * c / (h * A_s)), "Gather the constants into a time constant,"))
    with d.aside():
        text = prose("The time constant {}, with {}:", constant, length.equation)
        sized = d.offer(d.eliminate(constant, {V: length}, text))
        if d.gives(alpha) and not d.gives(rho, c):
            known = d.define(diffusivity(k), "Thermal diffusivity:")
            text = prose("The time constant {}, with {} and {}:", constant, length.equation, known.equation)
            d.offer(d.eliminate(sized, {c: known}, text))
    with d.folded():
        step = d.eliminate(balance, {h: constant}, form="tidy")
    step = d.divide(step, rho * V * c, prose("Then {} becomes", balance))
    step = d.evaluate(d.separate(step, T, 0, T_i), form="tidy")
    history = d.offer(d.box(d.solve_for(step, T, "Take the exponential of each side and rearrange:")))
    if given_up is not None and d.mentions(energy):
        share = d.substitute(given_up, history, text=prose("Put {} into {}:", history, given_up.equation), form="tidy")
        whole = rho * V * c * (T_i - T_inf) * (1 - call("exp", -t / tau))
        d.offer(d.box(d.recast(share, energy.equals(whole), prose("Take out {}:", T_i - T_inf))), 0.6)


def _radiating(d: Study, balance: Step, length: Step, far: Quantity, convects: bool) -> None:
    with d.folded():
        step = d.eliminate(balance, {V: length}, form="tidy")
    ode = d.divide(step, rho * L_c * A_s * c, prose("Divide by {}, and write {}:", rho * V * c, length.equation))
    separated = d.separate(ode, T, 0, T_i)
    if d.gives(T_i) and d.gives(t):  # only numbers can be in the steady state from the start
        with d.aside():
            unchanged = d.assume(T.equals(T_i), "The body starts in its steady state, so it stays there:")
        d.offer_cases([Case(unchanged, (Less(T_i, far, True), Less(far, T_i, True)))], 0.1)
    if convects:
        text = "With both modes the integral has no useful closed form, so it is found numerically:"
        with d.folded():
            separated = d.evaluate(separated, over=t)
        d.offer(d.box(d.solve_for(separated, t, text)))
        return
    text = "The time follows from the temperature. For the temperature at a given time, this is solved numerically:"
    integrated = d.evaluate(separated, "Integrate by partial fractions:")
    with d.folded():
        general = d.solve_for(integrated, t)
    front = rho * L_c * c / (4 * eps * sigma * far**3)
    general = d.box(d.recast(general, t.equals(front * times(_bracket(general.rhs), 4 * far**3)), text))
    cold = d.specialise(ode, {far: ZERO}, "If nothing radiates back, the equation is", "tidy")
    cold = d.box(d.solve_for(d.evaluate(d.separate(cold, T, 0, T_i)), t, "so"))
    d.offer_cases(
        [
            Case(general, (Less(ZERO, far),), ("The surroundings are above absolute zero, and radiate back. ",)),
            Case(cold),
        ]
    )


def _bracket(product: Expr) -> Expr:
    return max(split(product).powers, key=lambda factor: factor.size)


def _biot(d: Study, modes: tuple[str, ...], hottest: Expr) -> None:
    d.fact(alpha, diffusivity(k).rhs)
    d.fact(Fo, alpha * t / L_c**2)
    coefficients, tested = [h] * ("convection" in modes), Bi
    if "radiation" in modes:
        h_rad = quantity("h_rad", "radiation coefficient at the highest temperature", "W/(m2 K)", 15)
        d.fact(h_rad, radiation_coefficient(eps, hottest, T_sur))
        coefficients.append(h_rad)
    d.fact(Bi, biot(coefficients[0], L_c, k))
    if len(modes) == 2:
        tested = Bi.indexed("total", "Biot number with radiation")
        d.fact(tested, biot(add(coefficients), L_c, k))
    d.test(
        Less(tested, wrap(0.1)),
        met=f"{{{tested.name}}}, below 0.1, so the body's temperature is nearly uniform and the lumped model holds.",
        unmet=f"{{{tested.name}}}, above 0.1, so the temperature is not uniform and the lumped model is unreliable.",
        first=True,
    )


MODEL = Model(
    "lumped",
    (
        choice("shape", "the body's shape", *SHAPES),
        choices("surface", "how the surface exchanges heat", "convection", "radiation", default=("convection",)),
        flag("source", "whether the body generates heat"),
    ),
    build,
    (
        {},
        {"shape": "sphere"},
        {"shape": "plate", "source": True},
        {"shape": "cylinder", "surface": "radiation"},
        {"shape": "cube", "surface": "radiation", "source": True},
        {"shape": "short-cylinder", "surface": ["convection", "radiation"]},
        {"shape": "sphere", "surface": ["convection", "radiation"], "source": True},
    ),
)
