"""The problem files in cases/, against the values in their `# expect` lines."""

import re
from pathlib import Path

import pytest

import heatsteps as hs

CASES = Path(__file__).parent / "cases"
VALUE = re.compile(r"(\S+) = (\S+)(?: within (\S+)%)?(?: at (.+?))?(?: or refusal)?")


def expectations(path):
    return re.findall(r"^# expect (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)


def check(solution, line):
    if line.endswith("warning"):
        assert bool(solution.warnings) == (line == "warning")
        return
    name, expected, percent, point = VALUE.fullmatch(line).groups()
    value = solution[name].value
    if point:
        formula, values = solution[name].expression, dict(re.findall(r"(\w+)=([^,]+)", point))
        value = float(formula.subs({symbol: float(values[symbol.name]) for symbol in formula.free_symbols}))
    assert value == pytest.approx(float(expected), rel=float(percent or 0.01) / 100)


def named(folder, pattern="*"):
    return [pytest.param(path, id=path.stem) for path in sorted((CASES / folder).glob(f"{pattern}.toml"))]


@pytest.mark.parametrize("path", [*named("trust"), *named("varying", "control-*")])
def test_a_case_gives_what_it_expects(path):
    lines = expectations(path)
    kind, _, detail = lines[0].partition(": ")
    if kind == "verdicts":
        assert [claim.verdict for claim in hs.load(path).verify()] == detail.split(", ")
    elif kind == "refusal":
        with pytest.raises(hs.ProblemError, match=detail):
            hs.load(path).solve()
    else:
        solution = hs.load(path).solve()
        for line in lines:
            check(solution, line)


@pytest.mark.parametrize("path", [case for case in named("varying") if not case.id.startswith("control")])
def test_a_datum_that_varies_is_not_frozen_at_the_probe(path):
    with pytest.raises(hs.ProblemError, match="constant"):
        hs.load(path).solve()
