"""The test of each kind of claim is registered here. Importing this doesn't import sympy."""

from __future__ import annotations

from functools import singledispatch

from ...symbolic.tree.expression import Equation
from ..step import Claim, Step

CHECKED, UNDECIDED = "checked", ""  # what is undecided is false too, so that nothing takes it for a pass


@singledispatch
def test(claim: Claim, step: Step) -> str | None:
    """What the kernel found, or `checked`; None if the claim fails, and `UNDECIDED` if that can't be told."""
    raise TypeError(f"no test for {type(claim).__name__}")


def premises(claim: Claim) -> list[Equation]:
    return [premise.equation for premise in claim.premises]
