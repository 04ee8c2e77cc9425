"""sympy expressions at sample points, to 40 digits, with a bound on what rounding can do."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import sympy

from ...symbolic.numeric.evaluation import precise
from ...symbolic.numeric.quadrature import quadrature
from ...symbolic.sympy.bridge import RisingRoot
from ...symbolic.tree.functions import forgiving_ceiling
from ...symbolic.tree.indexed import Index
from ...symbolic.tree.quantity import Quantity

Sympy = Any
Number = Any
_EXACT, _ROUGH = 1e-30, 1e-8
_BESSELS = {sympy.besseli: "iv", sympy.besselk: "kv"}
_MOST_TERMS = 400
_DECADES = (0.5, 1.5, 0.5, 3, 1, 9)
_OSCILLATING = (sympy.sin, sympy.cos, sympy.besselj, sympy.bessely)  # at a zero, only rounding is left
_ROOTS: dict[tuple[Any, ...], Number] = {}  # a series asks for the same eigenvalues at every step


class Undefined(ArithmeticError):
    """The expression has no value at this point."""


class Point:
    """Values for symbols, by name. A name with no value is given one, within `decades` of 1, when it is first met."""

    def __init__(self, values: Mapping[str, Number], draw: random.Random | None = None, decades: float = 0) -> None:
        self.mp, self.decades = precise(), decades
        self.is_real, self.is_slow = True, False
        self.values = {name: self.mp.convert(value) for name, value in values.items()}
        self.draw = draw or random.Random(0)
        self.tolerance = _EXACT
        self.in_floats = False  # inside a quadrature, which keeps no more digits than that
        self._known: dict[Sympy, tuple[Number, Number]] = {}

    def moved(self, name: str, value: Number) -> Point:
        return Point(self.values | {name: value}, self.draw)

    def value(self, expr: Sympy) -> Number:
        return self.measure(expr)[0]

    def vanishes(self, expr: Sympy) -> bool:
        value, size = self.measure(expr)
        return bool(abs(value) <= self.tolerance * size)

    def confirms(self, expr: Sympy) -> bool:
        """What is only rounding shrinks when more digits are kept, however loose the bound on it was."""
        if self.tolerance != _EXACT or self.is_slow or expr.has(*_BESSELS):
            return True
        value, size = self.measure(expr)
        finer, terms = self._finer(expr), sum(abs(self.value(term)) for term in sympy.Add.make_args(expr))
        return bool(abs(finer) <= (1e-20 * abs(value) or 1e-70 * size) or abs(finer) <= _EXACT * terms)

    def is_steady(self, expr: Sympy) -> bool:
        """Whether a value that is not zero stays as it is with more digits. atanh(tanh(50)) - 50 doesn't."""
        value = self.value(expr)
        return self.tolerance != _EXACT or bool(abs(self._finer(expr) - value) <= 1e-6 * abs(value))

    def _finer(self, expr: Sympy) -> Number:
        with self.mp.workdps(80):
            return Point(self.values).value(expr)

    def sign(self, expr: Sympy) -> int:
        if self.value(expr).imag:
            raise Undefined
        return 0 if self.vanishes(expr) else 1 if self.value(expr).real > 0 else -1

    def measure(self, expr: Sympy) -> tuple[Number, Number]:
        """The value, and the size that it would have if nothing cancelled."""
        if expr not in self._known:
            try:
                value, size = self._measure(expr)
            except (ZeroDivisionError, ValueError, TypeError, OverflowError, self.mp.NoConvergence) as fault:
                raise Undefined from fault
            if not self.mp.isfinite(value):
                raise Undefined
            self.is_real &= not value.imag
            self._known[expr] = value, size
        return self._known[expr]

    def _measure(self, expr: Sympy) -> tuple[Number, Number]:
        mp = self.mp
        if expr.is_Symbol:
            if expr.name not in self.values:
                drawn = self.draw.randint(1, 5) if expr.is_integer else self.draw.uniform(0.5, 1.5)
                if self.decades and not expr.is_integer:
                    drawn *= 10 ** self.draw.uniform(-self.decades, self.decades)
                    drawn *= 1 if expr.is_positive else self.draw.choice((1, -1))
                self.values[expr.name] = mp.mpf(drawn)
            value = self.values[expr.name]
        elif expr.is_Rational:
            value = mp.mpf(expr.p) / expr.q
        elif expr.is_Atom:
            value = {sympy.pi: mp.pi, sympy.E: mp.e, sympy.I: mp.j}.get(expr, mp.nan) * 1
        elif isinstance(expr, sympy.Integral):
            return self._integral(expr)
        elif isinstance(expr, sympy.Sum):
            self.is_slow = True
            return self._sum(expr)
        elif isinstance(expr, RisingRoot):
            self.is_slow, value = True, self._root(expr)
        elif isinstance(expr, sympy.Piecewise):
            return self.measure(next((value for value, guard in expr.args if self._holds(guard)), sympy.nan))
        else:
            return self._operation(expr, [self.measure(argument) for argument in expr.args])
        return value, abs(value)

    def _operation(self, expr: Sympy, parts: list[tuple[Number, Number]]) -> tuple[Number, Number]:
        mp, values = self.mp, [value for value, _ in parts]
        if expr.is_Add:
            return mp.fsum(values), mp.fsum(size for _, size in parts)
        if expr.is_Mul:
            return mp.fprod(values), mp.fprod(size for _, size in parts)
        if expr.is_Pow and expr.exp.is_Rational and expr.exp > 0:
            return values[0] ** values[1], parts[0][1] ** values[1]
        if abs(values[-1]) > 1e40 and not isinstance(expr, sympy.log):
            raise Undefined
        if hasattr(expr, "compute"):
            self.tolerance, self.is_slow = _ROUGH, True
            value = mp.convert(expr.compute(*map(float, values)))
        elif self.in_floats and type(expr) in _BESSELS:  # at 40 digits, K_n alone takes milliseconds
            from scipy import special

            value = mp.convert(float(getattr(special, _BESSELS[type(expr)])(*map(float, values))))
        elif isinstance(expr, sympy.ceiling):
            value = mp.convert(forgiving_ceiling(values[0]))
        elif isinstance(expr, sympy.lowergamma):
            value = mp.gammainc(values[0], 0, values[1])
        else:
            name = type(expr).__name__
            value = ({"Pow": mp.power, "Abs": abs, "Max": max, "Min": min}.get(name) or getattr(mp, name))(*values)
        lost = max(size / abs(part) if part else 1 for part, size in parts)
        floor = min(1, abs(values[-1])) if isinstance(expr, _OSCILLATING) else isinstance(expr, sympy.log)
        return value, (abs(value) + floor) * lost

    def _holds(self, guard: Sympy) -> bool:
        if guard.is_Relational:
            return bool(guard.func(sympy.sign(float(self.value(guard.lhs - guard.rhs))), 0))
        return bool(guard.func(*map(self._holds, guard.args)) if guard.args else guard)

    def _integral(self, expr: Sympy) -> tuple[Number, Number]:
        self.tolerance = _ROUGH
        variable, *ends = expr.limits[-1]
        inner = sympy.Integral(expr.function, *expr.limits[:-1]) if len(expr.limits) > 1 else expr.function
        for symbol in expr.free_symbols:
            self.value(symbol)
        low, high = (float("inf") if end == sympy.oo else float(self.value(end)) for end in ends)
        self._refuse_poles(inner, variable, low, high)
        heights: list[float] = []

        def height(place: float) -> float:
            there = self.moved(variable.name, place)
            there.in_floats = True
            heights.append(float(there.value(inner)))
            self.is_slow |= there.is_slow
            return heights[-1]

        value = self.mp.convert(quadrature(height, low, high))
        cancelled = math.isfinite(high - low) and abs(value) < 1e-9 * max(map(abs, heights), default=0) * abs(
            high - low
        )
        return value, max(map(abs, heights)) * abs(high - low) * 1e-3 if cancelled else abs(value)

    def _refuse_poles(self, integrand: Sympy, variable: Sympy, low: float, high: float) -> None:
        """An integral has no value across a zero of its divisor."""
        divisors = (p.base for p in integrand.atoms(sympy.Pow) if p.exp.is_negative and p.base.has(variable))
        for divisor in (d for d in divisors if math.isfinite(high - low) and not d.is_nonnegative):
            if divisor.free_symbols <= integrand.free_symbols:
                places = (low + (high - low) * part for part in (1e-9, *(n / 12 for n in range(1, 12)), 1 - 1e-9))
                if len({self.moved(variable.name, place).sign(divisor) for place in places}) > 1:
                    raise Undefined

    def _sum(self, expr: Sympy) -> tuple[Number, Number]:
        index, first, last = expr.limits[-1]
        inner = sympy.Sum(expr.function, *expr.limits[:-1]) if len(expr.limits) > 1 else expr.function
        for symbol in sorted(expr.free_symbols, key=str):
            self.value(symbol)

        def term(n: Number) -> tuple[Number, Number]:
            there = self.moved(index.name, n)
            found = there.measure(inner)
            self.tolerance = max(self.tolerance, there.tolerance)
            return found

        start, endless = int(self.value(first)), last == sympy.oo
        total = size = small = 0
        for n in range(start, start + _MOST_TERMS if endless else int(self.value(last)) + 1):
            value, bound = term(n)
            total, size = total + value, size + bound
            small = small + 1 if abs(value) <= 1e-12 * size else 0
            if endless and small == 3:  # every other term may be zero
                break
        if endless:
            self.tolerance = _ROUGH
            if small < 3:
                if max(abs(term(n * 1000 + i)[0]) for i in (0, 1)) > 1e-4 * size / n:  # it doesn't converge
                    raise Undefined
                with self.mp.workdps(15):
                    total = self.mp.nsum(lambda i: term(i)[0], [start, self.mp.inf])
        return self.mp.convert(total), self.mp.convert(size)

    def _root(self, expr: Sympy) -> Number:
        """Halving gets close, and secants finish."""
        (trial,), residual = expr.args[0].args
        key = (expr, *(self.value(symbol) for symbol in sorted(expr.free_symbols, key=str)))
        if key not in _ROOTS:

            def function(x: Number) -> Number:
                return self.moved(trial.name, x).value(residual)

            low, high = map(self.value, expr.args[1:])
            for _ in range(6):
                middle = (low + high) / 2
                low, high = (middle, high) if function(middle) < 0 else (low, middle)
            if len(_ROOTS) > 5000:
                _ROOTS.clear()
            _ROOTS[key] = self.mp.findroot(function, ((3 * low + high) / 4, (low + 3 * high) / 4), verify=False)
        return _ROOTS[key]


def points(quantities: Iterable[Quantity], count: int = 12) -> Iterator[Point]:
    """Seeded points near the typical values; the later ones stray further, in case the first are undefined."""
    draw = random.Random(1)
    named = sorted({q.name: q for q in quantities}.items())
    for index in range(count):
        spread = 1.1 if index < 4 else 4.0
        values = {name: q.typical * spread ** draw.uniform(-1, 1) for name, q in named}
        values = {name: min(values[name], q.range.high * draw.uniform(0.9, 0.99)) for name, q in named}
        indices = [name for name, q in named if isinstance(q, Index)]
        yield Point(values | {name: 1 + index + place for place, name in enumerate(indices)}, draw)


def far_points(quantities: Iterable[Quantity], count: int, decades: tuple[float, ...] = _DECADES) -> Iterator[Point]:
    """Seeded points over the whole of each range, with both signs where it has them."""
    draw = random.Random(2)
    named = sorted({q.name: q for q in quantities}.items())
    for index in range(count):
        reach, values = decades[index % len(decades)], {}
        for name, q in named:
            size = abs(q.typical or 1) * 10 ** draw.uniform(-reach, reach)
            value = size * draw.choice((1, -1)) if q.range.low < 0 else size
            if value not in q.range:
                value = draw.uniform(max(q.range.low, -size), min(q.range.high, q.range.low + size))
            values[name] = draw.randint(1, 6) if isinstance(q, Index) else value
        yield Point(values, draw, reach)
