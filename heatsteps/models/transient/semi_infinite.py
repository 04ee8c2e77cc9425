"""A semi-infinite solid. Under each surface condition something is an error function of one variable."""

from ...equations.conduction import biot
from ...equations.quantities import T_inf, alpha, c, k, rho
from ...modelling import Case, Step, Study, Text, prose
from ...modelling.maths import INFINITY, ZERO, Expr, Integral, Less, call, differentiate, expand, polish, sqrt, tidy
from ...modelling.methods import Differentiated
from ...modelling.pdes import Change, Solves, from_infinity, integrate_tails, opened, under_one_root
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, Role, quantity
from . import quantities as own
from .body import Statement, require_reached
from .quantities import T_i, T_s, energy, h, q_s, t

eta = quantity("eta", "similarity variable", "", 0.4, range=NON_NEGATIVE, role=Role.GROUP)
beta = quantity("beta", "Biot number on the depth of penetration", "", 0.5, range=NON_NEGATIVE, role=Role.GROUP)
theta = own.theta.but(of=(eta,))
F = quantity("F", "similarity function", "", 0.4, range=REAL, of=(eta,))
_DEPTH = sqrt(alpha * t)


def derive_semi_infinite(d: Study, problem: Statement) -> None:
    for name in ("Bi", "Fo", "L", "T_0", "zeta_1", "C_1", "energy_ratio"):
        d.hints[name] = (
            "A semi-infinite solid has no thickness, centre or final state. Leave it out, or choose another geometry."
        )
    groups = {problem.body.place: d.fact(eta, problem.body.place / (2 * _DEPTH))}
    if problem.surface == "convection":
        groups[h] = d.fact(beta, biot(h, _DEPTH, k))
    solve = {"temperature": _held, "flux": _heated, "convection": _convecting}[problem.surface]
    change, scaled, profile = solve(d, problem, groups)
    d.offer(change.rule if problem.final is None else scaled)  # under a flux θ is 0/0 at the start
    with d.aside():
        start = d.assume(theta.equals(tidy(scaled.rhs.replace({problem.T: T_i}))), "Nothing has changed yet:")
    d.offer_cases([Case(start, (Less(t, ZERO, True),), ("No time has passed. ",)), Case(d.box(profile))])

    d.section("At the surface")
    if problem.final != T_s:
        with d.folded():
            whole = d.substitute(change.rule, profile, form="as-is")
        d.offer(d.box(d.specialise(whole, {problem.T: T_s, eta: ZERO}, prose("At the surface, {}:", eta.equals(0)))))
    _flux(d, problem, change, profile)
    _energy(d, problem, profile)
    _check(d, problem, change, profile)
    if problem.final is not None:
        require_reached(d, problem.final, problem.T, *[T_s] * (problem.final != T_s))
    d.usual = [problem.T]


def _scaled(
    d: Study, old: Quantity, new: Quantity, value: Expr, groups: dict[Quantity, Step], text: Text
) -> tuple[Change, Step]:
    scaled = d.define(new.equals(value), text)
    with d.aside():
        return Change(d.solve_for(scaled, old), new, groups), scaled


def _similar(
    d: Study, problem: Statement, pde: Step, function: Quantity, ends: tuple[Expr, Expr], variable: Step
) -> tuple[Change, Step, Step]:
    """Solve `pde` for a quantity that is the first of `ends` at the surface, and the second at the start."""
    d.section("Similarity")
    u, x, (surface, start) = pde.lhs.quantities[0], problem.body.place, ends
    text = prose(
        "The start {} is uniform and the solid has no length of its own, so depth counts only against "
        "the distance {} that heat has spread. Write {}, and seek a function of {} alone:",
        *(problem.initial, _DEPTH, variable.equation, eta),
    )
    change, scaled = _scaled(d, u, function, polish((u - surface) / (start - surface)), {x: variable}, text)
    ode = change.reduce(d, pde, prose("By the chain rule, {} and {} drop out of {}:", x, t, pde))
    near = d.assume(function.at(eta, 0).equals(0), prose("At the surface, by {},", problem.at_surface))
    far = d.assume(function.at(eta, INFINITY).equals(1), "Both at the start and far inside,")
    d.section("The error function")
    return change, scaled, d.apply(d.solve_ode(ode, function), [near, far])


def _carried(
    d: Study, problem: Statement, definition: Step, ends: tuple[Expr, Expr], variable: Step, text: Text
) -> Step:
    """Solve for a quantity that is linear in T and its gradient, and so obeys the same equation."""
    u = definition.lhs.quantities[0]
    pde = d.recast(problem.pde, problem.pde.equation.replace({problem.T: u}), text, definition)
    change, _, solution = _similar(d, problem, pde, F, ends, variable)
    return d.substitute(change.rule, solution, text="That is,", form="simplest")


def _held(d: Study, problem: Statement, groups: dict[Quantity, Step]) -> tuple[Change, Step, Step]:
    return _similar(d, problem, problem.pde, theta, (T_s, T_i), groups[problem.body.place])


def _heated(d: Study, problem: Statement, groups: dict[Quantity, Step]) -> tuple[Change, Step, Step]:
    text = prose(
        "The flux {} is {} at the surface and zero at the start. Differentiate {}: it obeys the same equation,",
        *(problem.fourier.equation, q_s, problem.pde),
    )
    flux = _carried(d, problem, problem.fourier, (q_s, ZERO), groups[problem.body.place], text)
    text = prose("or, with {},", call("erfc", eta).equals(1 - call("erf", eta)))
    flux = d.offer(
        d.box(
            d.recast(flux, flux.lhs.equals(expand(flux.rhs.replace({call("erf", eta): 1 - call("erfc", eta)}))), text)
        )
    )
    d.section("Temperature")
    value = k * (problem.T - T_i) / (q_s * _DEPTH)
    change, scaled = _scaled(d, problem.T, theta, value, groups, "Measure the rise in temperature by")
    with d.folded():
        law = d.substitute(problem.fourier, flux, form="as-is")
    ode = change.reduce(d, law, prose("With {}, Fourier's law becomes", flux))
    integral = from_infinity(d, ode, theta, "Far inside nothing has changed, so integrate from there:")
    return change, scaled, integrate_tails(d, integral)


def _convecting(d: Study, problem: Statement, groups: dict[Quantity, Step]) -> tuple[Change, Step, Step]:
    x, T = problem.body.place, problem.T
    u = T.but(name="u", meaning="auxiliary temperature")
    text = prose(
        "By {}, this combination is {} at the surface; and it is {} at the start:", problem.at_surface, T_inf, T_i
    )
    combination = d.define(u.equals(T - k / h * T.diff(x)), text)
    text = prose("Both {} and its gradient obey {}, so {} does too:", T, problem.pde, u)
    solution = _carried(d, problem, combination, (T_inf, T_i), groups[x], text)
    d.section("Temperature")
    text = prose("Write {}, and measure the temperature by", groups[h].equation)
    change, scaled = _scaled(d, T, theta, (T - T_inf) / (T_i - T_inf), groups, text)
    with d.folded():
        joined = d.substitute(combination, solution, form="as-is")
    ode = change.reduce(
        d, joined, prose("At each instant, {} and {} are an ordinary equation for it:", combination, solution)
    )
    integral = from_infinity(d, ode, theta, "By an integrating factor, the solution that stays finite far inside is")
    return change, scaled, integrate_tails(d, integral)


def _flux(d: Study, problem: Statement, change: Change, profile: Step) -> None:
    if problem.surface == "flux":
        return
    d.section("Heat flux")
    slope = theta.diff(eta).equals(opened(differentiate(profile.rhs, eta)))
    gradient = d.record(slope, prose("Differentiate {}:", profile), Differentiated((profile,), eta))
    with d.folded():
        law = change.rewrite(d, problem.fourier, "Fourier's law, in the new variables:")
    value = under_one_root(polish(law.rhs.replace({gradient.lhs: gradient.rhs})))
    text = prose("By Fourier's law, {},", problem.fourier.equation)
    flux = d.offer(d.recast(law, problem.q.equals(value), text, gradient))
    if problem.surface == "temperature":
        d.offer(d.box(d.specialise(flux, {problem.q: q_s, eta: ZERO}, "At the surface,")))


def _energy(d: Study, problem: Statement, profile: Step) -> None:
    if problem.final is None:
        d.fact(energy, q_s * t, "The flux is constant, so the heat taken in is")
        return
    d.section("Heat taken in")
    area = quantity("I", "integral of 1 − θ over all depths", "", 0.3, role=Role.GROUP)
    text = prose("Each unit of volume stores {}. Over all depths that needs the integral", rho * c * (problem.T - T_i))
    integral = d.define(area.equals(Integral(1 - theta, eta, ZERO, INFINITY)), text)
    rise = opened((1 - profile.rhs).replace({call("erf", eta): 1 - call("erfc", eta)}))
    integral = d.recast(integral, integral.equation.replace({1 - theta: rise}), prose("By {},", profile), profile)
    integral = integrate_tails(d, integral)
    with d.folded():
        stored = d.law(energy.equals(2 * rho * c * (problem.final - T_i) * _DEPTH * area), "The heat stored:")
        stored = d.eliminate(stored, {rho: problem.diffusivity})
    text = prose(
        "The heat taken in is {}. With {},",
        2 * rho * c * (problem.final - T_i) * _DEPTH * area,
        problem.diffusivity.equation,
    )
    whole = under_one_root(tidy(stored.rhs.replace({area: integral.rhs})))
    d.offer(d.box(d.recast(stored, energy.equals(whole), text, integral)))


def _check(d: Study, problem: Statement, change: Change, profile: Step) -> None:
    d.section("Checks")
    value = change.rule.rhs.replace({theta: profile.rhs}).replace({rule.lhs: rule.rhs for rule in change.by.values()})
    steps = (problem.pde, problem.at_surface)
    text = prose("In the original variables, the solution satisfies {} and {}:", *steps)
    claim = Solves((profile, change.rule, *change.by.values(), *steps), tuple(step.equation for step in steps))
    d.remarks[d.record(problem.T.equals(tidy(value)), text, claim)] = profile
