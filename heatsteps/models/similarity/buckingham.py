"""Buckingham's theorem: the groups that any list of variables makes."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice
from itertools import product as cartesian
from typing import Any

from ...equations.groups import GROUPS, USUAL_DIMENSIONS, Group, recognise
from ...modelling import ProblemError, Step, Study, Text, listed, prose, series, suggest
from ...modelling.computer_algebra import DIMENSIONS, Product, dimensionless, exponents_of, reduced
from ...modelling.maths import Expr, power_of, tidy, wrap
from ...modelling.methods import Stated
from ...modelling.quantities import (
    LENGTH,
    NONE,
    PRESSURE,
    TIME,
    Quantity,
    Role,
    Tag,
    Unit,
    quantity,
    read_unit,
    usual_unit,
)
from ...modelling.typed import plain_names
from .naming import product_of_powers, some_function, symbol_of

MOST_VARIABLES, _MOST_CHOICES, _MOST_JOINED = 20, 1500, 8
_WORTH_JOINING, _PLACES = ("Re", "Pr", "Gr"), ("x", "y", "z", "r")
EXAMPLE = {"h": "W/(m2 K)", "d": "m", "u": "m/s", "rho": "kg/m3", "mu": "Pa s", "c": "J/(kg K)", "k": "W/(m K)"}
_OF_FLOW = {LENGTH / TIME, PRESSURE * TIME}
_SHAPE = 'Write it like variables = { h = "W/(m2 K)", d = "m", k = "W/(m K)" }, with the dependent variable first.'
_THEOREM = "Buckingham, 1914"


def read_variables(typed: Any) -> dict[str, str]:
    if not isinstance(typed, Mapping) or not all(isinstance(unit, str) for unit in typed.values()):
        raise ProblemError("It must be a table of names and their units.", _SHAPE)
    if len(typed) > MOST_VARIABLES:
        raise ProblemError(
            f"It has more than {MOST_VARIABLES} variables.", "Keep one of each set that share a dimension."
        )
    found = {plain_names(name).strip(): unit for name, unit in typed.items()}
    for name in found:
        if not re.fullmatch(r"[A-Za-z]\w{0,30}", name, re.ASCII) or re.fullmatch(r"Pi_\d+", name):
            raise ProblemError(
                f'"{name[:40]}" can\'t name a variable.', "Use letters, digits and _, and leave Pi_1 to the groups."
            )
    return found


def _variable(name: str, text: str) -> Quantity:
    """With no dimension to guide it, a unit is read as that of a usual variable if it can be: kg/ms is a viscosity."""
    try:
        dimension = read_unit(text).dimension
    except ProblemError as fault:
        raise fault.at(f"variables.{name}") from None
    for usual in () if dimension in (NONE, *USUAL_DIMENSIONS) else USUAL_DIMENSIONS:
        with suppress(ProblemError):
            dimension = read_unit(text, usual).dimension
            break
    return Quantity(name, "", usual_unit(dimension), role=Role.PROPERTY)


def buckingham(d: Study) -> None:
    variables = [_variable(name, unit) for name, unit in (d.options["variables"] or EXAMPLE).items()]
    basis, products = reduced([*variables[1:], variables[0]])
    _refuse_incomplete(variables, basis, products)
    repeating = _typed_choice(d.options["repeating"], variables, len(basis)) or _best_choice(variables, len(basis))
    products = reduced([*repeating, *(q for q in variables if q not in repeating)])[1]
    d.title = "Dimensional analysis by Buckingham's theorem"
    d.assumptions = [prose("{} depends on {}, and on nothing else.", variables[0], _all_of(variables[1:]))]
    d.declare(*variables)
    counted = _count(d, variables, repeating)
    d.section("The groups")
    groups, forms = [], []
    for index, (variable, product) in enumerate(products.items(), 1):
        name = quantity(f"Pi_{index}", f"group of {variable.name}", "", symbol=rf"\Pi_{{{index}}}")
        if variable.dimension == NONE:
            step = d.define(name.equals(variable), prose("{} is a pure number already:", variable))
        else:
            step = dimensionless(d, name, variable, repeating, brief=index > 1)
        groups.append(d.offer(step))
        forms.append(_named(d, step, product, variables))
    d.section("The relation")
    text: Text = prose(
        "The relation among the {} variables is therefore one among {}:",
        str(len(variables)),
        _all_of([step.lhs for step in groups]),
    )
    relation = d.quoted(some_function(groups[0].lhs, [step.lhs for step in groups[1:]]), _THEOREM, text)
    shown = [form.lhs if form is not step else step.rhs for form, step in zip(forms, groups, strict=True)]
    text = "Any power of a group serves as well as the group, so in the usual names it is"
    usual = d.box(d.quoted(some_function(shown[0], shown[1:]), _THEOREM, text if forms != groups else "That is,"))
    joined = _joined(d, groups, list(products.values()), forms)
    d.conclusions = [counted, *groups, *forms, relation, usual, *joined]
    for idle in (q for q in repeating if not any(q in product for product in products.values())):
        d.comment(
            usual,
            prose(
                "{} is in no group: no other variable cancels its dimension. It has no effect, or a"
                " variable is missing.",
                idle,
            ),
        )
    d.usual = [form.lhs.quantities[0] for form in (*forms, *joined)]


def _all_of(items: Sequence[Expr]) -> tuple[Any, ...]:
    """As `series`, however long."""
    return series(items) if len(items) <= 6 else (items[0], ", ", *_all_of(items[1:]))


def _refuse_incomplete(
    variables: Sequence[Quantity], basis: Sequence[Quantity], products: Mapping[Quantity, Product]
) -> None:
    if len(variables) < 2:
        raise ProblemError("A relation needs at least two variables.", _SHAPE, key="variables")
    if variables[0] in basis:
        cause = f"No product of {listed(q.name for q in variables[1:])} has the dimension of {variables[0].name}."
        raise ProblemError(cause, "A variable is missing, or a unit is wrong.", key="variables")


def _typed_choice(names: Sequence[str], variables: Sequence[Quantity], rank: int) -> list[Quantity]:
    known = {q.name: q for q in variables}
    for name in (name for name in names if name not in known):
        raise ProblemError(f"{name} is not among the variables.", suggest(name, known, "variables"), key="repeating")
    chosen = [known[name] for name in names]
    if not chosen:
        return []
    remedy = (
        f"Choose {rank} that hold every dimension and make no group, such as"
        f" {listed(q.name for q in _best_choice(variables, rank))}."
    )
    if variables[0] in chosen:
        raise ProblemError(
            f"{variables[0].name} is the dependent variable, since it is listed first, so it can't repeat.",
            remedy,
            key="repeating",
        )
    if len(set(chosen)) != rank or len(chosen) != rank:
        raise ProblemError(
            f"It has {len(set(chosen))} variables, and there are {rank} independent dimensions.",
            remedy,
            key="repeating",
        )
    for product in reduced(chosen)[1].values():
        raise ProblemError(
            f"They are not independent: {product_of_powers(product)} is a pure number.", remedy, key="repeating"
        )
    return chosen


def _best_choice(variables: Sequence[Quantity], rank: int) -> list[Quantity]:
    """The repeating variables that give the best-known groups, and then the simplest."""

    def merit(chosen: Sequence[Quantity]) -> tuple[float, ...]:
        basis, products = reduced([*chosen, *(q for q in variables if q not in chosen)])
        if basis != list(chosen):
            return (-1,)
        known = {found[0].name: found[0] for product in products.values() if (found := recognise(product))}
        fame = sum(2 * len(GROUPS) - GROUPS.index(group) for group in known.values())
        powers = [n for product in products.values() for n in product.values()]
        return (
            fame,
            -sum(q.name in _PLACES for q in chosen),
            -sum(n.denominator for n in powers if n.denominator > 1),
            -float(sum(map(abs, powers))),
        )

    first = reduced(variables[1:])[0]
    return list(max([first, *islice(combinations(variables[1:], rank), _MOST_CHOICES)], key=merit))


def _count(d: Study, variables: Sequence[Quantity], repeating: Sequence[Quantity]) -> Step:
    d.section("Dimensions")
    count = quantity("N_groups", "number of independent groups", "", symbol="N", tags=Tag.NUMBER_OF)
    text = (
        f"There are {len(variables)} variables, and {len(repeating)} of their dimensions are independent. By"
        " Buckingham's theorem the number of groups is"
    )
    working = (wrap(len(variables)) - len(repeating),)
    step = d.offer(
        d.record(count.equals(len(variables) - len(repeating)), text, Stated((), "quoted", source=_THEOREM), working)
    )
    used = [index for index in range(len(DIMENSIONS)) if any(exponents_of(q)[index] for q in variables)]
    rows: list[tuple[Text, ...]] = [
        ((q,), (q.unit or Unit()).text or "–", *((wrap(exponents_of(q)[index]),) for index in used)) for q in variables
    ]
    d.tabulate(
        step,
        "The power of each dimension in each variable:",
        ("Variable", "Unit", *(DIMENSIONS[i].capitalize() for i in used)),
        rows,
    )
    if repeating:
        d.comment(
            step,
            prose(
                "Let {} repeat: they hold every dimension, and make no group by themselves. Each other"
                " variable then makes one group with them.",
                series(repeating),
            ),
        )
    return step


def _recognised(product: Product, variables: Sequence[Quantity]) -> tuple[Group, Fraction] | None:
    """Where there is a time and no flow, the conductivity is a solid's, and h L/k is Biot's number."""
    found = recognise(product)
    dimensions = {q.dimension for q in variables}
    if found and found[0].name == "Nu" and TIME in dimensions and not dimensions & _OF_FLOW:
        return next(group for group in GROUPS if group.name == "Bi"), found[1]
    return found


def _named(d: Study, step: Step, product: Product, variables: Sequence[Quantity]) -> Step:
    """The definition of the known group of which a step is a power; or else the step."""
    if (found := _recognised(product, variables)) is None:
        return step
    group, power = found
    name = symbol_of(group)
    if name.name in d.quantities:
        name = name.indexed(next(iter(product)).name)
    relation = step.lhs.equals(tidy(power_of(name, power)))
    text = (
        prose("The group {} is the {}:", step, group.noun)
        if power == 1
        else prose("In {}, {}, with the {}", step, relation, group.noun)
    )
    return d.offer(d.define(name.equals(product_of_powers(product, 1 / power)), text))


def _joined(d: Study, groups: Sequence[Step], products: Sequence[Product], forms: Sequence[Step]) -> list[Step]:
    """Known groups that unnamed ones make with others, as Gr does from Ga and β ΔT."""
    found = []
    others = range(1, min(len(groups), _MOST_JOINED))
    for chosen in (chosen for size in (2, 3) for chosen in combinations(others, size)):
        for signs in cartesian((1, -1), repeat=len(chosen) - 1) if any(forms[i] is groups[i] for i in chosen) else ():
            product = _multiplied([(products[i], sign) for i, sign in zip(chosen, (1, *signs), strict=True)])
            if (known := recognise(product)) and known[0].name in _WORTH_JOINING and known[0].name not in d.quantities:
                members = series(groups[i].lhs for i in chosen)
                text = prose(
                    "A product of groups is a group too, and may stand for one of them. {} make the {}:",
                    members,
                    known[0].noun,
                )
                found.append(
                    d.offer(d.define(symbol_of(known[0]).equals(product_of_powers(product, 1 / known[1])), text))
                )
    return found


def _multiplied(factors: Sequence[tuple[Product, int]]) -> Product:
    powers: Product = {}
    for product, sign in factors:
        for variable, power in product.items():
            powers[variable] = powers.get(variable, Fraction(0)) + sign * power
    return {variable: power for variable, power in powers.items() if power}
