"""Any text gives a value or a ProblemError. fuzz/run.py searches for longer; what it has found is kept here."""

import pytest
from fuzz_targets import TARGETS
from hypothesis import given, settings
from hypothesis import strategies as st

FINDINGS = [
    ("plain", "max(laplacian(2)³/eps"),
    ("plain", "laplacian(x)^999"),
    ("latex", r"1e-260 \nabla^2 0²\,k10"),
    ("latex", "0 \\frac{d}{dx}\\nabla^2\te^\\nabla^20dT dT"),
    ("quantity", "1 " + "mmmm kkkk " * 7),
]


@pytest.mark.parametrize("name", TARGETS)
@settings(max_examples=200)
@given(data=st.data())
def test_any_text(name, data):
    pieces = st.sampled_from(TARGETS[name].pieces)
    TARGETS[name].run("".join(data.draw(st.lists(st.one_of(pieces, pieces, st.characters()), max_size=12))))


@pytest.mark.parametrize(("name", "text"), FINDINGS)
def test_finding(name, text):
    TARGETS[name].run(text)
