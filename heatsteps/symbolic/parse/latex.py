"""LaTeX as the plain text that the parser reads, with implicit products made explicit."""

import re
from collections.abc import Callable, Collection

from ...errors import ProblemError
from .latex_names import UPRIGHT, WHOLE, NameReader, is_letters, primed
from .latex_tokens import OPEN, UNIT, latex_tokens
from .vocabulary import FUNCTION_NAMES, MAX_DEPTH, Fields

_BRACKETS = {"(": ")", "[": "]", "{": "}", r"\{": r"\}", "|": "|", OPEN: "|"}
_ROUND = ("(", "[", r"\{")
_TIMES = ("*", r"\cdot", r"\times")
_STOPS = ("", "+", "-", "=", ",", "/", ")", "]", "}", r"\}", *_TIMES)
_FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac", r"\cfrac")
_PROBES = ("x", "y", "z", "r", "t", "T", "theta", "phi")
_MOST_READINGS = 32


class _Reader(NameReader):
    def __init__(self, tokens: list[str], names: Collection[str], fields: Fields, picks: tuple[int, ...]) -> None:
        super().__init__(tokens, names, picks)
        self.fields, self.variables = fields, {*_PROBES, *(v for variables in fields.values() for v in variables)}
        self.depth = self.bars = self.integrals = 0

    def attempt(self, read: Callable[[], str], keep: bool = True) -> str:
        """What `read` finds. If that is nothing, or without `keep`, it is as if it had not been tried."""
        before = list(self.tokens), self.position, list(self.forks)
        text = read()
        if not (text and keep):
            self.tokens, self.position, self.forks = before
        return text

    def sum(self) -> str:
        text = ""
        while True:
            while sign := self.take("+", "-"):
                text += sign
            text += self.product()
            if self.peek() in ("=", ","):
                text += self.take()
            elif self.peek() not in ("+", "-"):
                return text

    def product(self) -> str:
        text = self.run()
        while True:
            if self.take("/"):
                text += f"/({self.take('-')}{self.run(reach=True)})"  # h/mk is h/(m k)
            elif self.take(*_TIMES) or not self.stops():
                text += f"*{self.take('-')}{self.run()}"
            else:
                return text

    def stops(self) -> bool:
        if self.integrals and self.attempt(self.differential, keep=False):
            return True
        return self.peek() in _STOPS or (self.peek() == "|" and self.bars > 0)

    def run(self, reach: bool = False, argument: bool = False) -> str:
        """Factors side by side. With `reach` they follow a slash or a function, which may stop at a bracket."""
        factors = [self.power()]
        while not self.stops():
            function, closed = self.function_ahead(), factors[-1].startswith("(") and len(factors) == 1
            if argument and (function or self.attempt(self.any_derivative, keep=False)):
                break
            if reach and (function or closed or self.peek() in (*_ROUND, *_FRACTIONS)) and self.choose(2):
                break
            factors.append(self.power())
        return "*".join(factors)

    def function_ahead(self) -> bool:
        def name() -> str:
            return self.word() if self.take(*UPRIGHT) else self.peek().lstrip("\\" + WHOLE)

        found = self.attempt(name, keep=False)
        return found in FUNCTION_NAMES and found not in self.names and self.peek() != r"\sqrt"

    def power(self) -> str:
        text = self.atom()
        if self.peek() == "|" and self.peek(1) == "_" and not self.bars:
            text = self.take() and self.evaluated(text)
        if not self.take("^"):
            return text
        return f"exp({self.argument()})" if text == "e" and "e" not in self.names else f"({text})^({self.argument()})"

    def evaluated(self, text: str) -> str:
        """With a subscript such as x=L, the value there."""
        if not self.take("_"):
            return text
        variable, equals, point = self.argument()[1:-1].partition("=")
        if not equals:
            raise ProblemError("A bracket or a bar has a subscript that is no place.", "Write it like |_{x=0}.")
        return f"at({text}, {variable}, {point})"

    def argument(self) -> str:
        """What a command or ^ takes: a group in braces, or one character."""
        self.cut()
        return self.take() if is_letters(self.peek()) else self.atom(bare=True)

    def group(self) -> str:
        opener, outer = self.take(), self.bars
        self.bars = int(_BRACKETS[opener] == "|")
        text = self.sum()
        self.bars = outer
        if not self.take(_BRACKETS[opener]):
            raise self.fault()
        return f"abs({text})" if opener == "|" else f"({text})"

    def atom(self, bare: bool = False) -> str:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ProblemError(f"It is nested more than {MAX_DEPTH} deep.", "Split it into several equations.")
        if not bare and self.peek() == "{" and self.peek(2) == "}" and self.peek(3) == "_":  # {T}_{1}
            del self.tokens[self.position + 2], self.tokens[self.position]
        if self.peek() in _BRACKETS:
            text = self.group() if bare else self.evaluated(self.group())
        else:
            text = self.attempt(self.slashed_derivative) or self.command() or self.symbol()
        self.depth -= 1
        return text

    def command(self) -> str:
        token = self.peek()
        if re.match(r"\.?\d", token, re.ASCII):
            return self.take() + (f" [{self.take()[1:]}]" if self.peek().startswith(UNIT) else "")
        if self.take(*_FRACTIONS):
            return self.attempt(self.derivative) or f"({self.argument()}/{self.argument()})"
        if self.take(r"\sqrt"):
            degree = self.group() if self.peek() == "[" else ""
            name = {"": "sqrt", "(3)": "cbrt"}.get(degree)
            return f"{name}({self.argument()})" if name else f"({self.argument()}^(1/{degree}))"
        if self.take(r"\pi", r"\infty"):
            return "pi" if token == r"\pi" else "oo"
        if self.take(r"\sum"):
            return self.series()
        return self.integral() if self.take(r"\int") else self.laplacian() if self.take(r"\nabla") else ""

    def symbol(self) -> str:
        self.split_letters()
        if self.function_ahead():
            return self.function(self.word() if self.take(*UPRIGHT) else self.take()[1:])
        name, primes = self.name()
        if name in self.fields:
            return name + "'" * primes + (self.group() if self.peek() == "(" else "")
        bessel = re.fullmatch(r"[IJKY]_\d", name) and name not in self.names
        return name + self.group() if bessel and self.peek() in _ROUND else primed(name, primes)

    def function(self, name: str) -> str:
        if name == "log" and self.take("_"):
            base = self.argument().strip("()")
            if base not in ("10", "e"):
                raise ProblemError(f"A logarithm to the base {base} is not known.", r"Use \ln or \log_{10}.")
            name = "log10" if base == "10" else "ln"
        exponent = self.argument() if self.take("^") else ""
        if exponent == "(-1)":
            name, exponent = "erfinv" if name == "erf" else "a" + name, ""
        argument = self.group() if self.peek() in _BRACKETS else self.bare_argument(name)
        text = f"{name}({argument[1:-1] if argument.startswith('(') else argument})"
        return f"({text}^{exponent})" if exponent else text

    def bare_argument(self, function: str) -> str:
        text = self.run(reach=True, argument=True)
        if function in ("ln", "log", "log10", "exp") and self.peek() == "/" and self.choose(2):  # ln r_2/r_1
            text += self.take() + f"({self.run(argument=True)})"
        return f"({text})"

    def _d(self) -> tuple[str, str] | None:
        """The d or ∂ of a derivative, and its order."""
        if self.peek().startswith("d"):
            self.cut()
        if not (letter := self.take("d", r"\partial")):
            return None
        return letter, self.argument() if self.take("^") else "1"

    def differential(self) -> str:
        """dx as x. Where d is a diameter, only a coordinate follows the d of a differential."""
        d = self._d()
        if d is None or not self.starts_name():
            return ""
        variable = self.name()[0]
        return variable if d[0] != "d" or "d" not in self.names or variable in self.variables else ""

    def _differentials(self, operand: str, order: str, several: bool) -> str:
        """`operand` differentiated by each of the differentials that follow."""
        found: list[tuple[str, str]] = []
        while (several or not found) and (variable := self.attempt(self.differential)):
            found.append((variable, self.argument() if self.take("^") else "1"))
        for variable, power in found:
            operand = f"diff({operand}, {variable}, {power if len(found) > 1 else order})"
        return operand if found else ""

    def derivative(self) -> str:
        """The fraction dT/dx, or the operator d/dx with what it acts on; empty for any other fraction."""
        if not self.take("{") or (d := self._d()) is None:
            return ""
        operand = self.name()[0] if self.starts_name() else self.group() if self.peek() in _ROUND else UNIT
        operand += self.group() if operand in self.fields and self.peek() == "(" else ""
        text = self.take("}") and self.take("{") and self._differentials(operand, d[1], several=True)
        if not (text and self.take("}")):
            return ""
        return text.replace(UNIT, self.power()) if operand == UNIT else text

    def any_derivative(self) -> str:
        return self.derivative() if self.take(*_FRACTIONS) else self.slashed_derivative()

    def slashed_derivative(self) -> str:
        if (d := self._d()) is None or not self.starts_name():
            return ""
        operand = self.name()[0]
        return self.take("/") and self._differentials(operand, d[1], several=False)

    def limits(self, example: str) -> dict[str, str]:
        limits = {}
        while mark := self.take("_", "^"):
            limits[mark] = self.argument()
        if len(limits) < 2:
            raise ProblemError("A sum or an integral needs both its limits.", f"Write it like {example}.")
        return limits

    def series(self) -> str:
        limits = self.limits(r"\sum_{n=1}^\infty")
        index, equals, first = limits["_"][1:-1].partition("=")
        if not equals:
            raise ProblemError("A sum must say where its index starts.", r"Write it like \sum_{n=1}^\infty.")
        self.names = {*self.names, index}
        return f"sum({self.product()}, {index}, {first}, {limits['^']})"

    def integral(self) -> str:
        limits = self.limits(r"\int_0^L T\,dx")
        if over := self.attempt(self.differential_over):
            variable, operand = over, f"1/{self.argument()}"
        else:
            self.integrals += 1
            operand = "1" if self.stops() else self.sum()
            self.integrals -= 1
            variable = self.differential()
        if not variable:
            raise self.fault()
        return f"integral({operand}, {variable}, {limits['_']}, {limits['^']})"

    def differential_over(self) -> str:
        """The variable of an integrand that is written dr over something."""
        variable = self.take(*_FRACTIONS) and self.take("{") and self.differential()
        return variable if variable and self.take("}") else ""

    def laplacian(self) -> str:
        """∇²T, or ∇·(k∇T)."""
        if self.take("^") and self.argument().strip("()") == "2":
            return f"laplacian({self.atom()})"
        if self.take(r"\cdot") and (opener := self.take(*_ROUND)):
            factor = "1" if self.peek() == r"\nabla" else self.power()
            if self.take(r"\nabla") and (field := self.atom()) and self.take(_BRACKETS[opener]):
                return f"laplacian({field}, {factor})"
        raise self.fault()


def latex_readings(text: str, names: Collection[str], fields: Fields) -> list[str]:
    """Each way in which it can be read, the likeliest first."""
    tokens, found = latex_tokens(text, names), list[str]()
    waiting: list[tuple[int, ...]] = [()]
    while waiting and len(found) < _MOST_READINGS:
        picks = waiting.pop(0)
        reader = _Reader(tokens, names, fields, picks)
        try:
            plain = reader.sum()
            if reader.peek():
                raise reader.fault()
        except ProblemError:
            if picks:
                continue
            raise
        found.append(plain)
        for place in range(len(picks), len(reader.forks)):
            waiting += [(*picks, *[0] * (place - len(picks)), way) for way in range(1, reader.forks[place])]
    return list(dict.fromkeys(found))
