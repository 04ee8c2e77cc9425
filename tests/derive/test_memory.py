"""The cache of passed checks."""

import dataclasses
import os
import subprocess
import sys

import pytest

from heatsteps import CheckError
from heatsteps.derive import Derivation
from heatsteps.derive.checker.memory import Memory, fingerprint
from heatsteps.symbolic.tree.quantity import REAL, quantity, temperature

a, b = quantity("a", "", "m"), quantity("b", "", "m")
SCRIPT = "import sys, heatsteps; heatsteps.solve('conduction').render('md'); print('sympy' in sys.modules)"


def doubled(law):
    d = Derivation()
    return d.multiply(d.law(law, "Given."), 2)


def test_a_pass_is_not_lent_to_another_step():
    step = doubled(a.equals(3 * b))
    assert fingerprint(step) == fingerprint(doubled(a.equals(3 * b)))
    assert fingerprint(step) != fingerprint(doubled(a.equals(3 * b.but(range=REAL))))
    for wrong in ({"equation": a.equals(b)}, {"claim": doubled(a.equals(4 * b)).claim}):
        with pytest.raises(CheckError):
            _ = dataclasses.replace(step, **wrong).status


def test_a_common_factor_of_temperatures_hides_no_slip():
    excess, d = temperature("T_a", "") - temperature("T_b", "", 300), Derivation()
    law = d.law((a * excess).equals(3 * b * excess), "Given.")
    assert d.recast(law, a.equals(3 * b), "So", provided=[excess]).status == "proved"
    with pytest.raises(CheckError):
        d.recast(law, (a * excess).equals(4 * b * excess), "So")


def test_damaged_or_unwritable_cache_is_harmless(tmp_path):
    first = Memory(tmp_path)
    first.keep("1" * 32, "proved")
    first.path.write_bytes(b"\xff\x00 junk\n" + first.path.read_bytes() + b"2" * 32 + b" prov")
    assert Memory(tmp_path).passed == {"1" * 32: "proved"}
    blocked = Memory(first.path / "below a file")
    blocked.keep("3" * 32, "checked")
    assert blocked.passed == {"3" * 32: "checked"}


def test_second_run_needs_no_sympy(tmp_path):
    env = os.environ | {"HEATSTEPS_CACHE": str(tmp_path)}
    runs = [subprocess.check_output([sys.executable, "-c", SCRIPT], env=env, text=True) for _ in range(2)]
    assert runs == ["True\n", "False\n"]
