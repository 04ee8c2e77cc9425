"""Each line of numbers, read back from the page as a student with a calculator would read it."""

import html
import re
import tomllib

import mpmath
import pytest
from catalogue_support import EXAMPLES
from handout_support import PIN, WALL, example_in, solved

from heatsteps.publish.formats import write_document
from heatsteps.render.document.handout import handout

FUNCTIONS = {
    **{name: getattr(mpmath, name) for name in ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "coth")},
    **{name: getattr(mpmath, name) for name in ("exp", "ln", "erf", "erfc", "erfinv")},
    **{f"arc{name}": getattr(mpmath, f"a{name}") for name in ("sin", "cos", "tan")},
    **{f"ar{name}": getattr(mpmath, f"a{name}") for name in ("sinh", "cosh", "tanh")},
    "max": max,
    "min": min,
}
BESSEL = {"I": mpmath.besseli, "J": mpmath.besselj, "K": mpmath.besselk, "Y": mpmath.bessely}
BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|", "lceil": "rceil"}
RESULT = re.compile(r"(-?\d+(?:\.(\d+))?)(?: \\times 10\^\{(-?\d+)\})?(?:\\;.*)?")


class NotNumbers(Exception):
    pass


class Calculator:
    """It shares no code with the package."""

    def __init__(self, latex):
        latex = latex.replace(r"\{", "(").replace(r"\}", ")")
        latex = re.sub(r"\\left|\\right|\\[,;]|\\operatorname\{(\w+)\}", lambda m: f"\\{m[1]} " if m[1] else "", latex)
        self.keys = [key.lstrip("\\") for key in re.findall(r"\d+(?:\.\d+)?|\\[a-z]+|\S", latex)] + ["="]

    def press(self, *keys):
        return self.keys.pop(0) if self.keys[0] in keys else None

    def sum(self):
        total = -self.product() if self.press("-") else self.product()
        while sign := self.press("+", "-"):
            total += self.product() * (1 if sign == "+" else -1)
        return total

    def product(self):
        value = self.power()
        while self.keys[0] not in ("+", "-", "=", ",", *BRACKETS.values()):
            value = value / self.power() if self.press("/") else value * (self.press("times"), self.power())[1]
        return value

    def power(self):
        base = self.atom()
        return base ** self.atom() if self.press("^") else base

    def listed(self, opener):
        values = [self.sum()]
        while self.press(","):
            values.append(self.sum())
        if not self.press(BRACKETS[opener]):
            raise NotNumbers
        return values

    def atom(self):
        key = self.keys.pop(0)
        if key in BRACKETS:
            value = self.listed(key)[0]
            return abs(value) if key == "|" else mpmath.ceil(value) if key == "lceil" else value
        if key in FUNCTIONS:
            exponent = self.atom() if self.press("^") else 1
            arguments = self.listed(opener) if (opener := self.press("(", "[")) else [self.atom()]
            return FUNCTIONS[key](*arguments) ** exponent
        if key in BESSEL and self.press("_"):
            order = self.atom()
            if self.keys[0] in "([":
                return BESSEL[key](order, self.atom())
        if key in ("frac", "sqrt"):
            return self.atom() / self.atom() if key == "frac" else mpmath.sqrt(self.atom())
        if key[0].isdigit() or key in ("pi", "e"):
            return mpmath.mpf(key) if key[0].isdigit() else +getattr(mpmath, key)
        raise NotNumbers


def printed_lines(page):
    """The value of each side that holds only numbers, the result after it, and half a unit of its last digit."""
    for latex in map(html.unescape, re.findall('data-latex="([^"]*)"', page)):
        sides = re.split(r" = (?![^{}]*\})", latex)
        for side, following in zip(sides[1:], sides[2:], strict=False):
            if (result := RESULT.fullmatch(following)) and not RESULT.fullmatch(side):
                calculator = Calculator(side)
                try:
                    value = calculator.sum()
                except NotNumbers:
                    assert re.search(r"[A-Za-z]|\\(?!times|d?frac|left|right|sqrt)", side), side
                    continue
                assert calculator.keys == ["="], side
                digits, scale = result[1], 10.0 ** int(result[3] or 0)
                places = len(result[2]) if result[2] else len(digits.rstrip("0") or "0") - len(digits)
                yield latex, float(value), float(digits) * scale, 0.5 * 10.0**-places * scale


def wrong_lines(page):
    return [latex for latex, value, shown, rounding in printed_lines(page) if abs(value - shown) > rounding * 1.00001]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_line_multiplies_out(path):
    assert not wrong_lines(example_in(path, "html").decode())


def test_most_examples_have_such_lines():
    numeric = [path for path in EXAMPLES if "given" in tomllib.loads(path.read_text(encoding="utf-8"))]
    assert sum(any(printed_lines(example_in(path, "html").decode())) for path in numeric) > 0.8 * len(numeric)


def test_a_wrong_digit_is_caught():
    assert wrong_lines(r'data-latex="A = \frac{\pi \times 0.005^{2}}{4} = 1.964 \times 10^{-5}\;\mathrm{m}^{2}"')


@pytest.mark.parametrize("table", [PIN, WALL], ids=["pin", "wall"])
@pytest.mark.parametrize(("units", "sign"), [("US", "Btu"), ("kcal", "kcal")])
@pytest.mark.parametrize("figures", [3, 6])
def test_in_other_units_and_figures(table, units, sign, figures):
    solution = solved(table, units=units, figures=figures, find=list(table["find"]))
    page = write_document(handout(solution, typeset=False), "html").decode()
    assert any(sign in latex for latex, *_ in printed_lines(page))
    assert not wrong_lines(page)
