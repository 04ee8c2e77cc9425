"""The properties of named fluids, from CoolProp, which is imported only when a fluid is first asked for."""

from __future__ import annotations

import math
import os
import re
import sys
import threading
from bisect import bisect
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from ..errors import ProblemError, nearest

LIQUID, GAS, EITHER = "liquid", "gas", ""
_THREAD = threading.local()
_FREEZING_SLACK = 0.2  # K: water at 0 °C is just below its triple point, and more so if 0 °C is taken as 273 K

# Our name, and CoolProp's. Any other name that CoolProp knows is accepted too.
_PURE = {
    "air": "Air", "water": "Water", "steam": "Water", "nitrogen": "Nitrogen", "oxygen": "Oxygen",
    "hydrogen": "Hydrogen", "helium": "Helium", "argon": "Argon", "carbon dioxide": "CarbonDioxide",
    "ammonia": "Ammonia", "methane": "Methane", "ethane": "Ethane", "propane": "n-Propane", "butane": "n-Butane",
    "methanol": "Methanol", "ethanol": "Ethanol", "benzene": "Benzene", "toluene": "Toluene",
    "heavy water": "HeavyWater", "r12": "R12", "r22": "R22", "r134a": "R134a", "r410a": "R410A",
}  # fmt: skip
_LIQUIDS = {
    "sodium": "LiqNa", "lead bismuth": "LBE", "therminol 66": "T66", "dowtherm q": "DowQ",
    "syltherm 800": "S800",
}  # fmt: skip
# CoolProp's name, and the solute's molar mass in g/mol and density at 20 °C in kg/m³.
_SOLUTIONS = {
    "ethylene glycol": ("MEG", 62.07, 1113), "propylene glycol": ("MPG", 76.09, 1036), "glycerol": ("MGL", 92.09, 1261),
}  # fmt: skip
_WATER_MOLAR_MASS, _WATER_DENSITY = 18.015, 998.2
NAMES = (*_PURE, *_LIQUIDS)


@contextmanager
def _silenced() -> Iterator[None]:
    """CoolProp announces its quick mode on standard output, where a handout may be going."""
    if "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY" not in os.environ:
        yield
        return
    import ctypes

    sys.stdout.flush()
    kept, null = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    os.dup2(null, 1)
    try:
        yield
    finally:
        with suppress(OSError):  # or the C library would hold the line back until the process ends
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
        os.dup2(kept, 1)
        os.close(kept)
        os.close(null)


@cache
def _coolprop() -> Any:
    with _silenced():
        from CoolProp import CoolProp

    return CoolProp


@dataclass(frozen=True)
class Fluid:
    """`phase` holds the fluid to one side of its boiling point: beyond it, the saturated phase stands in, as in tables.

    A fluid with `fraction` is a solution in water, of that part by mass. One that is `incompressible` has no vapour.
    """

    name: str
    code: str
    phase: str = EITHER
    incompressible: bool = False
    fraction: float | None = None

    def _state(self) -> Any:
        """Making one takes longer than a look-up, so each thread keeps its own."""
        states = vars(_THREAD).setdefault("states", {})
        if self not in states:
            states[self] = _coolprop().AbstractState("INCOMP" if self.incompressible else "HEOS", self.code)
            if self.fraction is not None:
                states[self].set_mass_fractions([self.fraction])
        if not self.incompressible:
            states[self].unspecify_phase()
        return states[self]

    @cached_property
    def temperatures(self) -> tuple[float, float]:
        """The range, in kelvin, over which its properties are known."""
        state = self._state()
        lowest = state.Tmin() if self.fraction is None else state.keyed_output(_coolprop().iT_freeze)
        highest = state.T_critical() if self.phase == LIQUID and not self.incompressible else state.Tmax()
        return lowest - _FREEZING_SLACK, highest

    @cached_property
    def pressures(self) -> tuple[float, float]:
        """The range, in pascals, in which it exists and is known. There is no liquid below the triple point."""
        if self.incompressible:
            return _WATER.pressures[0] if self.fraction else 0, math.inf
        state = self._state()
        return state.trivial_keyed_output(_coolprop().iP_triple) if self.phase == LIQUID else 0, state.pmax()

    @cached_property
    def critical_point(self) -> tuple[float, float]:
        return self._state().T_critical(), self._state().p_critical()

    def boiling_point(self, p: float) -> float:
        """NaN where there is none, as above the critical pressure."""
        return _boiling_point(self, p)

    def lookup(self, name: str, T: float, p: float) -> float:
        """One of k, mu, nu, rho, c, alpha, Pr and beta, in SI. NaN where CoolProp has no value."""
        return _properties(self, T, p).get(name, math.nan)


_WATER = Fluid("water", "Water", LIQUID)


def _from_vapour_pressure(fluid: Fluid, p: float) -> float:
    """Between the points on record, and beyond them, ln p is straight in 1/T."""
    state, (lowest, highest), points = fluid._state(), fluid.temperatures, []
    for n in range(1, 61):
        with suppress(ValueError):
            state.update(_coolprop().QT_INPUTS, 0, T := lowest + (highest - lowest) * n / 60.001)
            points.append((math.log(state.p()), 1 / T))
    above = min(max(bisect(points, (math.log(p),)), 1), len(points) - 1)
    (x0, y0), (x1, y1) = points[above - 1 : above + 1]
    inverse = y0 + (y1 - y0) * (math.log(p) - x0) / (x1 - x0)
    return 1 / inverse if inverse > 0 else math.nan


@lru_cache(maxsize=256)
def _boiling_point(fluid: Fluid, p: float) -> float:
    if fluid.fraction is not None:  # by Raoult's law, since the solute hardly evaporates
        molar_mass = next(mass for code, mass, _ in _SOLUTIONS.values() if code == fluid.code)
        return _boiling_point(_WATER, p * (1 + fluid.fraction / (1 - fluid.fraction) * _WATER_MOLAR_MASS / molar_mass))
    if fluid.incompressible:
        return _from_vapour_pressure(fluid, p) if p > 0 else math.nan
    with suppress(ValueError):
        state = fluid._state()
        if state.trivial_keyed_output(_coolprop().iP_triple) <= p < state.p_critical():
            state.update(_coolprop().PQ_INPUTS, p, 0)
            return float(state.T())
    return math.nan


def _state_at(fluid: Fluid, T: float, p: float) -> Any:
    library, state = _coolprop(), fluid._state()
    T = max(T, fluid.temperatures[0] + _FREEZING_SLACK)
    if fluid.incompressible:
        p = max(p, 1e8)  # its properties don't depend on pressure, but CoolProp refuses one at which it would boil
    elif not math.isnan(boiling := fluid.boiling_point(p)):
        liquid = fluid.phase == LIQUID or (fluid.phase == EITHER and boiling > T)
        if (boiling <= T) == liquid:
            state.update(library.QT_INPUTS, 0 if liquid else 1, T)
            return state
        state.specify_phase(library.iphase_liquid if liquid else library.iphase_gas)
    state.update(library.PT_INPUTS, p, T)
    return state


@lru_cache(maxsize=4096)
def _properties(fluid: Fluid, T: float, p: float) -> dict[str, float]:
    library, (lowest, highest) = _coolprop(), fluid.temperatures
    if not (lowest <= T <= highest and p > 0):
        return {}
    try:
        state = _state_at(fluid, T, p)
        k, mu, rho, c = state.conductivity(), state.viscosity(), state.rhomass(), state.cpmass()
        slope = state.first_partial_deriv(library.iDmass, library.iT, library.iP)
    except ValueError:
        return {}
    derived = {"nu": mu / rho, "alpha": k / (rho * c), "Pr": mu * c / k, "beta": abs(slope) / rho}
    return {"k": k, "mu": mu, "rho": rho, "c": c, **derived}


def _bare(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())


@cache
def _pure_codes() -> dict[str, str]:
    """Every name of every pure fluid whose viscosity and conductivity CoolProp has."""
    library = _coolprop()
    codes: dict[str, str] = {}
    for code in library.get_global_param_string("fluids_list").split(","):
        if all(library.get_fluid_param_string(code, f"BibTeX-{key}") for key in ("CONDUCTIVITY", "VISCOSITY")):
            aliases = library.get_fluid_param_string(code, "aliases").split(",")
            codes |= {_bare(alias): code for alias in (code, *aliases) if len(alias) > 1 and not alias.isdigit()}
    return codes


def _solution(name: str) -> Fluid | None:
    """A bare percentage is by mass. One by volume is of the pure liquids before mixing, at 20 °C."""
    match = re.fullmatch(r"(.+?),? ?(\d{1,2}(?:\.\d+)?) ?%(?: ?(?:by )?(mass|weight|wt|w/w|volume|vol|v/v))?", name)
    if match is None or match[1] not in _SOLUTIONS:
        return None
    (code, _, density), fraction = _SOLUTIONS[match[1]], float(match[2]) / 100
    if (match[3] or "").startswith("v"):
        fraction *= density / (fraction * density + (1 - fraction) * _WATER_DENSITY)
    if not 0 < fraction <= 0.6:
        raise ProblemError(f"{match[1]} is known only in water, up to 60 % by mass.", "Give its properties instead.")
    return Fluid(name, code, LIQUID, True, fraction)


def fluid_named(typed: str) -> Fluid:
    """`water` is the liquid and `steam` the vapour. Any other is as it is at T and p, unless a word names its phase."""
    name = re.sub(r"[\s_-]+", " ", typed.strip().lower())
    if solution := _solution(name):
        return solution
    base = re.sub(r"^(liquid|dry|atmospheric) | (liquid|gas|vapou?r)$", "", name)
    gas = base == "steam" or name.endswith((" gas", " vapour", " vapor"))
    own = "leave fluid out and give its properties, such as k, nu and Pr."
    if _bare(base) == "nak":
        cause = "The properties of sodium-potassium alloy are not known: CoolProp's NaK is a nitrate salt."
        raise ProblemError(cause, f"For the alloy, {own}")
    if code := next((code for known, code in _LIQUIDS.items() if _bare(known) == _bare(base)), None):
        if gas:
            raise ProblemError(f"{base} is known only as a liquid.", f"For its vapour, {own}")
        return Fluid(name, code, LIQUID, True)
    if code := _PURE.get(base) or _pure_codes().get(_bare(base)):
        return Fluid(name, code, GAS if gas else LIQUID if "liquid" in name or "Water" in code else EITHER)
    match = nearest(base, (*NAMES, *(f"{solute} 30%" for solute in _SOLUTIONS)))
    hint = f"Did you mean {match}?" if match else f"The usual ones are {', '.join(NAMES)}."
    raise ProblemError(
        f'"{typed[:40]}" is not a fluid whose properties are known.',
        f"{hint} For any other, {own}",
    )
