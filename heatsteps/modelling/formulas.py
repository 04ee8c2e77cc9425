"""A property typed as a formula, made into a dimensionally sound equation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from ..derive.step import Step, prose
from ..errors import ProblemError, listed
from ..symbolic.algebra.elementary import polynomial
from ..symbolic.algebra.terms import power_of
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.tree.expression import ZERO, Derivative, Expr, Measured, add
from ..symbolic.tree.quantity import REAL, Quantity, Role, temperature
from ..symbolic.tree.symbols import subscripted
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import Unit, usual_unit
from .study import Formula, Study
from .user_names import own_quantities, universal_constants, with_names


@dataclass(frozen=True)
class Property:
    """`expression` is in the model's own quantities; `variables` are those of them that it varies with."""

    expression: Expr
    variables: tuple[Quantity, ...]


def typed_formula(d: Study, quantity: Quantity) -> tuple[str, Formula] | None:
    names = (name for name in d.setting.formulas if d.aliases.get(name, name) == quantity.name)
    return next(((name, d.setting.formulas[name]) for name in names), None)


def property_formula(d: Study, quantity: Quantity, *variables: Quantity) -> Property | None:
    """The formula given for `quantity`, which may be a function of `variables`. Declare the model's names first."""
    if (typed := typed_formula(d, quantity)) is None:
        return None
    key, formula = typed
    try:
        expression = _dressed(d, quantity, formula, {variable.name: variable for variable in variables})
    except ProblemError as fault:
        raise fault.at(f"given.{key}") from None
    return Property(expression, tuple(v for v in variables if v in expression.quantities))


def state_formula(d: Study, field: Quantity, expression: Expr) -> Step:
    """The step that says what the formula is. `field` is the property as a function of its variable."""
    step = d.given(field.equals(expression), prose(f"The {field.meaning} is given as"))
    d.formulas[field.name] = step
    return step


def _coefficient(d: Study, quantity: Quantity, value: float) -> Quantity:
    quantity = quantity.but(role=Role.CONSTANT, typical=value or 1.0)
    d.declare(quantity)
    d.constants[quantity.name] = value
    return quantity


def _dressed(d: Study, quantity: Quantity, formula: Formula, variables: Mapping[str, Quantity]) -> Expr:
    known = {
        **universal_constants(d.setting.readings),
        **d.quantities,
        **{alias: d.quantities[name] for alias, name in d.aliases.items()},
        **variables,
    }
    used = [q.name for q in formula.expression.quantities]
    allowed = listed(variables, "or")
    for name in (*formula.variables, *(n for n in used if n in known and (known[n].of or known[n].role == Role.PROBE))):
        if name not in variables:
            raise ProblemError(f"It can't be a function of {name}.", f"Write it in {allowed}.")
    if any(d.aliases.get(name, name) == quantity.name for name in used) or formula.expression.has(Derivative):
        raise ProblemError(
            "The formula refers to itself, or to a derivative.", f"Write it in {allowed} and other names."
        )
    units = {
        name: read_unit(text, variables[name].dimension) for name, text in formula.variables.items() if name in used
    }
    shifted: dict[str, Expr] = {
        name: variables[name] - _scale_zero(d, variables[name], unit) for name, unit in units.items()
    }
    own = [name for name in used if name not in known]
    expression = with_names(formula.expression, known)
    if any(isinstance(node, Measured) and node.unit.zero() for node in expression.walk()):
        raise ProblemError(
            "A temperature in [°C] or [°F] stands inside the formula.", 'Use [K], or add the key T = "°C".'
        )
    if formula.unit is None:
        expression = expression.replace({variables[name]: value for name, value in shifted.items()})
    else:
        if bare := [name for name in used if name in variables and name not in units]:
            example = "°C" if variables[bare[0]].is_temperature else "m"
            raise ProblemError(f"The formula doesn't say what unit {bare[0]} is in.", f'Add {bare[0]} = "{example}".')
        scaled = {variables[name]: (shifted[name], unit) for name, unit in units.items()}
        expression = _with_units(d, quantity, expression, read_unit(formula.unit, quantity.dimension), scaled)
    found = own_quantities(
        own,
        [(expression, quantity.dimension, "")],
        d.setting.readings,
        ice_point=d.setting.ice_point,
        described=d.setting.described,
    )
    for name in (name for name in found if d.setting.readings.get(name, (None,))[0] is None):
        found[name] = _in_proportion(found[name], quantity, [variables[n] for n in used if n in variables])
    d.declare(*found.values())
    return with_names(expression, found)


def _in_proportion(coefficient: Quantity, quantity: Quantity, variables: Sequence[Quantity]) -> Quantity:
    """With a typical value that makes its term a correction, so that k_0 (1 - b T) is positive where it is sampled."""
    if coefficient.is_temperature or quantity.unit is None:
        return coefficient
    for variable, share, power in product(variables, (0, 1), range(-4, 5)):
        assert variable.unit is not None
        if (share or power) and coefficient.dimension == (quantity.unit**share * variable.unit**power).dimension:
            reach = variable.typical * (3 if variable.is_temperature else 10)
            return coefficient.but(typical=quantity.typical**share * reach**power)
    return coefficient


def _scale_zero(d: Study, variable: Quantity, unit: Unit) -> Expr:
    """T_0, for a temperature on a scale that doesn't start at absolute zero."""
    if not variable.is_temperature or not (zero := unit.zero(d.setting.ice_point)):
        return ZERO
    name = "T_0F" if unit.text == "°F" else "T_0C"
    symbol = "T_{0}" if name == "T_0C" else r"T_{0,\mathrm{F}}"
    return _coefficient(d, temperature(name, f"zero of the {unit.text} scale", symbol=symbol), zero)


def _with_units(
    d: Study, quantity: Quantity, expression: Expr, unit: Unit, variables: Mapping[Quantity, tuple[Expr, Unit]]
) -> Expr:
    """A polynomial gets named coefficients with units. Any other formula is scaled by reference values."""
    assert quantity.unit is not None
    powers = None
    if len(variables) == 1 and expression.quantities == tuple(variables) and not expression.has(Measured):
        ((variable, (shifted, scale)),) = variables.items()
        powers = polynomial(expression, variable)
    if powers and len(powers) <= 6 and all(n.denominator == 1 and n >= 0 for n in powers):
        index = quantity.latex.partition("_")[2].strip("{}")
        letters = "abcefg" if quantity.name.startswith("k") else "ABCEFG"
        terms = []
        for letter, (n, number) in zip(letters, sorted(powers.items()), strict=False):
            assert variable.unit is not None
            symbol = subscripted(letter, index) if index.isdigit() else letter
            meaning = f"coefficient in the {quantity.meaning}"
            size = usual_unit((quantity.unit / variable.unit**n).dimension)
            coefficient = Quantity(f"{letter}_{quantity.name}", meaning, size, range=REAL, symbol=symbol)
            value = evaluate(number, {}) * unit.factor / scale.factor ** float(n)
            terms.append(_coefficient(d, coefficient, value) * power_of(shifted, n))
        result = add(terms)
    else:
        ratios = {old: shifted / _reference(d, old, quantity, scale) for old, (shifted, scale) in variables.items()}
        result = _reference(d, quantity, quantity, unit) * expression.replace(ratios)
    return result + _scale_zero(d, quantity, unit)


def _reference(d: Study, of: Quantity, formula_for: Quantity, unit: Unit) -> Quantity:
    name = f"{of.name}_ref" + f"_{formula_for.name}" * (of != formula_for)
    twin = next((q for q in d.quantities.values() if q.latex == subscripted(of.latex, "ref") and q.name != name), None)
    symbol = (
        subscripted(of.latex, "ref")
        if twin is None
        else subscripted(subscripted(of.latex, "ref"), str(len(d.constants)))
    )
    meaning = f"unit of {of.name} in the formula for {formula_for.name}"
    return _coefficient(d, Quantity(name, meaning, of.unit, symbol=symbol), unit.factor)
