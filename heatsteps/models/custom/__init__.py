"""The user's own differential equation, through the same moves as every other model."""

import re
from collections.abc import Iterable, Mapping

from ...modelling import Case, Condition, Constraint, DerivationError, Finite, Model, ProblemError, Study
from ...modelling.maths import (
    INFINITY,
    At,
    Derivative,
    Div,
    Equation,
    Expr,
    Less,
    Numerical,
    Pow,
    call,
    carry_out,
    is_positive,
    wrap,
)
from ...modelling.methods import order_of, points_of, solve_problem
from ...modelling.options import text, texts
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, Role
from ...modelling.typed import parse_equations, parse_expression, plain_names, settle_degrees
from ...modelling.user_names import NEVER_NEGATIVE, description, own_quantities, universal_constants, with_names
from .figures import plan_figures

_EXAMPLE = {
    "unknown": "T(x)",
    "ode": "diff(T, x, 2) + q_0*exp(-a*x)/k = 0",
    "conditions": ["T(0) = T_1", "-k*T'(L) = h*(T(L) - T_inf)"],
}


def build(d: Study) -> None:
    unknown = _read_unknown(d.options["unknown"])
    typed = {"ode": _read(d, d.options["ode"], unknown, "ode")}
    typed |= {
        f"conditions[{i + 1}]": _read(d, line, unknown, f"conditions[{i + 1}]")
        for i, line in enumerate(d.options["conditions"])
    }
    constants = universal_constants(d.setting.readings)
    typed = {key: with_names(expr, constants) for key, expr in typed.items()}
    names = list(
        dict.fromkeys((*unknown[::-1], *(q.name for expr in typed.values() for q in expr.quantities if q.unit is None)))
    )
    if taken := [name for name in names if re.fullmatch(r"C_\d", name)]:
        raise ProblemError(f"{taken[0]} is the name of a constant of integration.", "Choose another name.", key="ode")
    requirements = [(expr, None, key) for key, expr in typed.items()]
    own = own_quantities(names, requirements, d.setting.readings, True, d.setting.ice_point, d.setting.described)
    own |= {
        name: own[name].but(range=REAL)
        for name in _signed(d, own, typed.values())
        if not description(d.setting.described, name).range
    }
    signed = any(
        isinstance(n, At) and not is_positive(with_names(n.point, own)) for e in typed.values() for n in e.walk()
    )
    variable = own[unknown[1]] = own[unknown[1]].but(role=Role.PROBE, range=REAL if signed else NON_NEGATIVE)
    function = own[unknown[0]]
    function = own[unknown[0]] = function.but(
        of=(variable,), role=Role.DERIVED, range=NON_NEGATIVE if function.is_temperature else REAL
    )
    d.declare(*own.values())
    d.title, d.usual = "A differential equation and its conditions", [function]

    d.section("The problem")
    named = {key: settle_degrees(with_names(expr, own), d.setting.ice_point) for key, expr in typed.items()}
    equation = named.pop("ode")
    _refuse_ill_posed(equation, named, function)
    assert isinstance(equation, Equation)
    ode = d.given(equation, "The equation is")
    conditions: list[Condition] = []
    for expr in named.values():
        words = "and" if conditions else "with the condition" + "s" * (len(named) > 1)
        conditions.append(Finite(expr.point) if isinstance(expr, At) else d.given(expr.map(carry_out), words))  # type: ignore[arg-type]
    values = {name: q.typical for name, q in own.items() if d.setting.readings.get(name, (None,))[0] is not None}
    try:
        outcome = solve_problem(d, ode, function, conditions, values)
    except DerivationError as fault:
        raise ProblemError(str(fault), "Check the equation and its conditions.", key="conditions") from None
    d.offer_cases([Case(d.box(step), guard) for step, guard in outcome.cases or [(outcome.profile, ())]])
    for step in outcome.relations:
        d.offer(step)
    if outcome.march is not None:
        _hold_to(d, outcome.march, points_of(conditions[0])[0])
    for sign in outcome.assumed:
        d.assumptions.append((sign, "."))
        d.require(
            sign,
            f"The solution was derived for {sign}, which these values break.",
            "Solve such values in a file of their own.",
        )
    for condition in outcome.branch:
        d.test(
            condition,
            unmet="The coefficient under the derivative changes sign, so the solution has no physical meaning.",
            selects=True,
        )
    ends = list(dict.fromkeys(point for condition in conditions for point in points_of(condition)))
    plan_figures(d, function, outcome.profile, ends)
    if len(ends) == 2:
        cause = f"{{{variable.name}}} is not between the conditions, at {ends[0]} and {ends[1]}."
        finite = [end for end in ends if end != INFINITY]
        d.require(Less(call("min", *finite, finite[0]), variable, True), cause, "Choose a point between them.")
        if len(finite) == 2:
            d.require(Less(variable, call("max", *finite), True), cause, "Choose a point between them.")


def _signed(d: Study, own: Mapping[str, Quantity], typed: Iterable[Expr]) -> list[str]:
    """Those that are given as zero or less, and those to be found whose sign nothing settles."""
    settled = {
        q.name
        for expr in typed
        for node in expr.walk()
        if isinstance(node, Pow | Div | At)
        for q in (node.point if isinstance(node, At) else node.below if isinstance(node, Div) else node.base).quantities
    }
    open_ = d.setting.mentioned - d.setting.given - d.setting.claimed - settled if d.setting.given else frozenset()
    return [
        name
        for name, q in own.items()
        if not q.is_temperature
        and (name in d.setting.not_positive or name in open_ and q.dimension not in NEVER_NEGATIVE)
    ]


def _hold_to(d: Study, march: Numerical, start: Expr) -> None:
    """Beyond a pole, or on another branch, a closed form still gives numbers. They are not the solution's."""
    function, (variable,) = march.symbol, march.symbol.of
    first = march.replace({variable: start})
    margin = wrap(1e-5) * call("abs", march - first) + wrap(1e-8) * call("abs", march)
    d.constraints.append(
        Constraint(
            Less(call("abs", function - march), margin, True),
            f"The solution that starts at {variable.equals(start)} does not reach {{{variable.name}}} with "
            f"{{{function.name}}}: it runs into a singularity, or takes another branch, on the way.",
            "Choose a point nearer to the start, or check the signs in the equation.",
            picks=True,
        )
    )


def _read_unknown(typed: str) -> tuple[str, str]:
    match = re.fullmatch(r"\s*([A-Za-z]\w*)\s*\(\s*([A-Za-z]\w*)\s*\)\s*", plain_names(typed), re.ASCII)
    if not match or match[1] == match[2]:
        raise ProblemError(f'"{typed}" is not a function of one variable.', 'Write it like "T(x)".', key="unknown")
    return match[1], match[2]


def _read(d: Study, line: str, unknown: tuple[str, str], key: str) -> Expr:
    """An equation; or for finite(T(0)), the value that must be finite."""
    try:
        if not line.strip():
            raise ProblemError("It is missing.", f'Add a line like ode = "{_EXAMPLE["ode"]}".')
        if finite := re.fullmatch(r"\s*finite\s*\((.*)\)\s*", line):
            value = parse_expression(finite[1], unknown=unknown)
            if key == "ode" or not isinstance(value, At):
                raise ProblemError(
                    "finite takes the unknown at a point.", f"Write finite({unknown[0]}(0)) among the conditions."
                )
            return value
        first, *rest = parse_equations(line, d.setting.mentioned, unknown)
        if rest:
            raise ProblemError("It has more than one equals sign.", "Write one equation on each line.")
    except ProblemError as fault:
        raise fault.at(key) from None
    return first


def _refuse_ill_posed(ode: Expr, conditions: dict[str, Expr], function: Quantity) -> None:
    (variable,), order = function.of, order_of(ode)
    if not order or ode.has(At) or any(isinstance(n, Derivative) and n.variable != variable for n in ode.walk()):
        remedy = (
            f"Write derivatives like diff({function.name}, {variable.name}, 2), "
            "and values at a point only in the conditions."
        )
        raise ProblemError(
            f"It is not a differential equation for {function.name}({variable.name}).", remedy, key="ode"
        )
    if len(conditions) != order:
        cause = f"An equation of order {order} needs {order} of them, and there are {len(conditions)}."
        raise ProblemError(cause, f'Write them like ["{function.name}(0) = {function.name}_1"].', key="conditions")
    for key, condition in conditions.items():
        if not condition.has(At) or condition.varies_with(variable):
            raise ProblemError(
                "It doesn't say where it holds.", f"Write {function.name}(0) or {function.name}'(L).", key=key
            )


MODEL = Model(
    "custom",
    (
        text("unknown", "the unknown function and its variable", "T(x)"),
        text("ode", "the differential equation"),
        texts("conditions", "its conditions, such as T(0) = T_1, T'(L) = 0, finite(T(0)) or T(oo) = T_inf"),
    ),
    build,
    (
        _EXAMPLE,
        {"unknown": "T(t)", "ode": "diff(T, t) + T/tau = b*t", "conditions": ["T(0) = T_i"]},
        {"unknown": "T(t)", "ode": "diff(T, t) = -b*T^4", "conditions": ["T(0) = T_i"]},
        {"ode": "diff(T, x, 2) - m^2*(T - T_inf) = -b*x", "conditions": ["T(0) = T_b", "T'(L) = 0"]},
        {"ode": "diff(T, x, 2) = m^2*(T - T_inf)", "conditions": ["T(0) = T_b", "T(oo) = T_inf"]},
        {
            "unknown": "T(r)",
            "ode": "r^2*diff(T, r, 2) + r*diff(T, r) - 4*T = 0",
            "conditions": ["finite(T(0))", "T(R) = T_s"],
        },
        {
            "unknown": "theta(r)",
            "ode": "diff(r*diff(theta, r), r)/r = m^2*theta",
            "conditions": ["finite(theta(0))", "theta(R) = theta_s"],
        },
        {"ode": "diff(k_0*(1 + b*T)*diff(T, x), x) = 0", "conditions": ["T(0) = T_1", "T(L) = T_2"]},
    ),
    takes_equations=True,
)
