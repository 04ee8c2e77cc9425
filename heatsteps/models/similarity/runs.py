"""A laboratory's runs: its columns in SI, and the groups that they give."""

import math
from dataclasses import dataclass, field

from ...equations import convection, surface
from ...equations.conduction import diffusivity
from ...equations.constants import ICE_POINTS, VALUES, g
from ...equations.flow import beta, mu, nu
from ...equations.quantities import Q, T_inf, alpha, c, h, k, q, rho
from ...modelling import Column, ProblemError, Study, suggest
from ...modelling.maths import ONE, ZERO, Equation, call, evaluate, tidy
from ...modelling.quantities import Quantity, Tag, quantity, read_unit, temperature, usual_unit

L = quantity("L", "characteristic length", "m", 0.02)
u = quantity("u", "velocity", "m/s", 10)
A = quantity("A", "area of the surface", "m2", 0.02)
T_s = temperature("T_s", "temperature of the surface", 350, tags=Tag.SURFACE)
dT = quantity("dT", "temperature difference", "K", 50)
D = quantity("D", "diffusion coefficient", "m2/s", 2.6e-5)
h_m = quantity("h_m", "mass transfer coefficient", "m/s", 0.05)
Nu, Re, Pr, Gr, Ra, Sh, Sc = (
    quantity(name, f"{person} number", "", typical)
    for name, person, typical in (
        ("Nu", "Nusselt", 60), ("Re", "Reynolds", 1.2e4), ("Pr", "Prandtl", 0.7), ("Gr", "Grashof", 1e6),
        ("Ra", "Rayleigh", 7e5), ("Sh", "Sherwood", 50), ("Sc", "Schmidt", 0.6),
    )
)  # fmt: skip

_KINEMATIC, _SPREADING = convection.kinematic_viscosity(mu, rho), diffusivity(k, rho, c).rhs
# Each uses only what may be measured, or what those before it give.
DEFINITIONS = (
    nu.equals(_KINEMATIC),
    alpha.equals(_SPREADING),
    dT.equals(call("abs", T_s - T_inf)),
    q.equals(Q / A),
    h.equals(q / surface.convection(ONE, dT, ZERO)),
    Nu.equals(convection.nusselt(h, L, k)),
    Re.equals(convection.reynolds(u, L, nu)),
    Pr.equals(tidy(convection.prandtl(_KINEMATIC, _SPREADING))),
    Pr.equals(convection.prandtl(nu, alpha)),
    Gr.equals(convection.buoyancy(dT, L).replace({convection.beta: beta}) / nu**2),
    Ra.equals(Gr * Pr),
    Sh.equals(h_m * L / D),
    Sc.equals(nu / D),
)
KNOWN = {quantity.name: quantity for definition in DEFINITIONS for quantity in definition.quantities}


@dataclass
class Runs:
    """`values` holds a list in SI for each name that differs from run to run, or that the givens fix for all."""

    d: Study
    columns: dict[str, Column]
    values: dict[str, list[float]] = field(default_factory=dict)
    used: dict[str, Equation] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return max((len(column.readings) for column in self.columns.values()), default=0)

    def quantity(self, name: str) -> Quantity:
        """One of the model's own, or else a column of the user's."""
        if name in KNOWN:
            return KNOWN[name]
        if name not in self.columns:
            cause = f"{name} is neither measured nor a group that the measurements give."
            raise ProblemError(cause, suggest(name, [*self.columns, *KNOWN], "names"), key="groups")
        self._refuse_faulty(name)
        return Quantity(name, "", usual_unit(read_unit(self.columns[name].readings[0][1]).dimension))

    def sources(self, name: str) -> set[str] | None:
        """The columns that a name is worked out from; None if the measurements and givens don't fix it."""
        if name in self.columns:
            return {name}
        for definition in (definition for definition in DEFINITIONS if definition.lhs == KNOWN.get(name)):
            parts = [self.sources(part.name) for part in definition.rhs.quantities]
            columns = {column for part in parts for column in part or ()}
            if None not in parts and (columns or self._given(name) is None):
                self.used[name] = definition
                return columns
        return set() if self._given(name) is not None or name == g.name else None

    def of(self, name: str) -> list[float]:
        """The name's value in each run."""
        if name not in self.values:
            self.sources(name)
            self.values[name] = self._worked_out(name)
        return self.values[name]

    def constant(self, constant: Quantity) -> float:
        """A constant of the law that is given, and so not fitted."""
        reading = self._given(constant.name)
        if reading is None or reading[1] or reading[0] not in constant.range:
            remedy = "Give a pure number" + ", greater than zero" * (constant.range.low == 0) + "."
            raise ProblemError(f"It can't be the {constant.meaning}.", remedy, key=f"given.{constant.name}")
        return reading[0]

    def _worked_out(self, name: str) -> list[float]:
        if name in self.columns:
            self._refuse_faulty(name)
            return [self._in_si(name, reading, run) for run, reading in enumerate(self.columns[name].readings)]
        if name in self.used:
            formula = self.used[name].rhs
            parts = {part.name: self.of(part.name) for part in formula.quantities}
            return [evaluate(formula, {n: values[run] for n, values in parts.items()}) for run in range(self.count)]
        reading = self._given(name)
        gravity = VALUES["textbook" if self.d.setting.ice_point == ICE_POINTS["textbook"] else "codata"][g.name]
        return [gravity if reading is None else self._in_si(name, reading, None)] * self.count

    def _given(self, name: str) -> tuple[float, str] | None:
        for typed in (typed for typed in self.d.setting.given if self.d.aliases.get(typed, typed) == name):
            number, unit = self.d.setting.readings.get(typed, (None, ""))
            return None if number is None else (number, unit)
        return None

    def _in_si(self, name: str, reading: tuple[float, str], run: int | None) -> float:
        quantity, (number, text) = self.quantity(name), reading
        try:
            if not text and quantity.unit and quantity.unit.parts:
                raise ProblemError(
                    f"{name} has no unit.",
                    f'Write it like "{name} [{quantity.unit.text}]" in a header, or after each number.',
                )
            unit = read_unit(text, quantity.dimension)
        except ProblemError as fault:
            raise self.fault(name, run, fault.cause, fault.remedy) from None
        value = number * unit.factor + (unit.zero(self.d.setting.ice_point) if quantity.is_temperature else 0)
        if value not in quantity.range:
            raise self.fault(
                name, run, f"{name} = {number:g} {text}".strip() + " is impossible.", f"It must be {quantity.range}."
            )
        return value

    def logarithms(self, name: str) -> list[float]:
        for run, value in enumerate(self.of(name)):
            if not 0 < value < math.inf:
                raise self.fault(
                    name, run, f"{name} is not positive, so it has no logarithm.", "Correct that run, or take it out."
                )
        return [math.log(value) for value in self.of(name)]

    def _refuse_faulty(self, name: str) -> None:
        if fault := self.columns[name].fault:
            raise ProblemError(fault, key="data")

    def fault(self, name: str, run: int | None, cause: str, remedy: str) -> ProblemError:
        lines = next(iter(self.columns.values())).lines
        if run is None:
            return ProblemError(cause, remedy, key=f"given.{name}")
        place = f"Line {lines[run]}" if lines else f"Run {run + 1}"
        return ProblemError(f"{place}: {cause}", remedy, key="data" if lines else f"given.{name}")


def read_runs(d: Study) -> Runs:
    d.aliases |= {"d": L.name}
    columns = {d.aliases.get(name, name): column for name, column in d.setting.measurements.items()}
    if "d" in (names := {*d.setting.measurements, *d.setting.given}) and L.name in names:
        raise ProblemError(
            "Both d and L are given, and the groups are formed with one length.",
            "Keep the one that they should use.",
            key="given",
        )
    for name, column in columns.items():
        if name not in KNOWN and not column.lines and name not in d.options["groups"]:
            raise ProblemError(
                f"{name} is not a quantity of the fit.", suggest(name, KNOWN, "names"), key=f"given.{name}"
            )
    return Runs(d, columns)
