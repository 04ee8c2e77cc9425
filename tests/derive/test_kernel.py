"""The checker accepts the steps that follow, and only those."""

import random
import re
from pathlib import Path

import pytest
from sympy import Abs, Eq, Max, exp, sqrt

import heatsteps as hs
from heatsteps.derive import Derivation

REFUSED = (hs.CheckError, hs.DerivationError)


def begun():
    work = Derivation("One step")
    return work, [work.symbol(name, "", positive=name in "hk") for name in "uabhk"]


def same(left, right):
    return Eq(left, right, evaluate=False)


def generated(seed):
    """A premise, a line that loses a root, a sign or a case, and one that loses nothing."""
    draw, (work, (u, a, b, h, k)) = random.Random(seed), begun()
    signed = draw.choice([a, a - b, a + h, 3 * a - k, a * h, a - 50 * h])
    other = draw.choice([b, b + k, 2 * h, -k, b / h])
    positive = draw.choice([h, h + k, h * k, exp(b), 1 + b**2])
    steps = [
        (same((u - signed) * (u - other), 0), same(u, signed), same(u**2 + signed * other, u * (signed + other))),
        (same(u**2, positive**2), same(u, positive), same(u**4, positive**4)),
        (same(u * signed, other * signed), same(u, other), same((u - other) * signed * positive, 0)),
        (same(u, Abs(signed)), same(u, signed), same(u**2, signed**2)),
        (same(u, sqrt(signed**2) * positive), same(u, signed * positive), same(u / positive, Abs(signed))),
        (same(u, Max(h, 40 * k)), same(u, 40 * k), same(u * positive, Max(h, 40 * k) * positive)),
        (same(u**3, u * positive), same(u**2, positive), same(u * (u**2 - positive), 0)),
        (same(Abs(u - a), positive), same(u, a + positive), same((u - a) ** 2, positive**2)),
    ]
    return work, *steps[seed % len(steps)]


@pytest.mark.parametrize("seed", range(48))
def test_a_step_that_loses_a_root_a_sign_or_a_case_is_refused(seed):
    work, premise, lossy, sound = generated(seed)
    start = work.given(premise, "Given")
    assert work.recast(start, sound, "So").status in ("proved", "checked")
    with pytest.raises(REFUSED):
        work.recast(start, lossy, "So")


def test_a_stated_proviso_is_kept_and_shown():
    work, (_, a, b, h, k) = begun()
    step = work.recast(work.given(same(h * (a - b), k * (a - b)), "Given"), same(h, k), "So", provided=[a - b])
    assert step.status == "proved"
    assert "a ≠ b" in hs.Handout(work).render()


def test_a_name_that_a_line_fixes_is_neither_specialised_nor_differentiated():
    work, (u, *_) = begun()
    fixed = work.given(same(u, 2), "Given")
    with pytest.raises(REFUSED):
        work.specialise(fixed, {u: 5})
    with pytest.raises(REFUSED):
        work.differentiate(fixed, u)


def test_only_the_kernel_says_proved():
    checker = Path(hs.__file__).parent / "derive" / "checker"
    saying = [path.name for path in checker.glob("*.py") if re.search(r'"proved"|_PROVED', path.read_text("utf-8"))]
    assert set(saying) - {"memory.py"} == {"kernel.py"}  # which only reads back what the kernel has said
