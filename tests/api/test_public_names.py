"""Whatever is public is promised, so a change to these lists must be meant."""

import subprocess
import sys
from importlib.resources import files

import pytest

import heatsteps as hs

PUBLIC = {
    "heatsteps": """CheckError Claim ClassSet DerivationError FileResult Handout HeatstepsError Lesson Problem
        ProblemError Result Solution Verification Version book class_set load solve solve_files verify verify_files""",
    "heatsteps.derive": "Derivation Finite Step methods prose",
    "heatsteps.derive.methods": """Change Choice Course apply_conditions bose_integral change_variable dimensionless
        drifting_solution fit_coefficients from_infinity general_factor general_solution geometric_sum gradient
        integrate_tails keep_finite orthogonality root_of scale_variables separate_variables shoot solve_eigenproblem
        solve_factor solve_numerically superpose term_by_term transform value_at""",
    "heatsteps.equations": """conduction constants convection correlations diffusion exchangers fins flow fluids gases
        governing groups lumped materials quantities radiation surface view_factors""",
}
MEMBERS = {
    "Problem": "solve verify",
    "Solution": "answers explore get items keys plot plots render save steps values warnings working",
    "Result": "expression function latex name other_values quantity to unit value",
    "Lesson": "derivation solve",
    "Handout": "render save",
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_names_of_a_module(name):
    module = hs
    for part in name.split(".")[1:]:
        module = getattr(module, part)
    assert list(module.__all__) == PUBLIC[name].split()
    assert all(getattr(module, each) is not None for each in module.__all__)
    assert not hasattr(module, "nothing")


@pytest.mark.parametrize("name", MEMBERS)
def test_the_members_of_a_class(name):
    assert [member for member in dir(getattr(hs, name)) if not member.startswith("_")] == MEMBERS[name].split()


def test_the_errors_are_one_family():
    assert all(issubclass(getattr(hs, name), hs.HeatstepsError) for name in hs.__all__ if name.endswith("Error"))


def test_the_annotations_are_shipped():
    assert files("heatsteps").joinpath("py.typed").is_file()


def test_using_the_package_changes_no_global_state():
    script = """
import sys
import matplotlib, numpy, sympy
from sympy.printing.printer import Printer

def state():
    settings = list(dict.items(matplotlib.rcParams)), numpy.geterr(), numpy.get_printoptions()
    return settings, dict(Printer._global_settings), sys.displayhook, sys.excepthook, sys.modules["mpmath"].mp.prec

before = state()
import heatsteps as hs
fin = hs.solve("fin")
fin["Q"].expression, fin.plots, fin._repr_markdown_()
assert state() == before
assert not {"IPython", "matplotlib.pyplot", "pint"} & set(sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
