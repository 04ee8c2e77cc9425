"""Each record against the library ht, or against a value worked by hand."""

from functools import partial
from pathlib import Path

import ht
import numpy as np
import pytest

from heatsteps.equations.correlations import CORRELATIONS, suitable
from heatsteps.publish.reference.correlations import refreshed
from heatsteps.symbolic.algebra.dimensional_analysis import Analysis
from heatsteps.symbolic.numeric.evaluation import evaluate, holds

WALL = {"mu": 2e-3, "mu_s": 1.3e-3, "Pr_s": 3.0}
FIXED = WALL | {"f": 0.03, "n_Pr": 0.4, "C_rows": 1, "S_T": 0.06, "S_L": 0.04}


def record(name, flow, **options):
    return suitable({"flow": flow, "wall": "temperature", "section": "circle", **options})[name]


def nusselt(correlation, **values):
    band = next(band for band in correlation.bands if all(holds(condition, values) for condition in band.when))
    return evaluate(band.formula, values)


def across(correlation, name, low, high, count):
    span = next((span for span in correlation.ranges if span.group.name == name), None)
    low, high = (span.low or low, span.high if span.high < np.inf else high) if span else (low, high)
    return np.geomspace(low * 1.001, high * 0.999, count).tolist()


def bank(Re, Pr, pitch):
    return ht.Nu_Zukauskas_Bejan(Re, Pr, 30, 0.04, pitch, 3.0)


def ratio(ours, theirs):
    """Where the published forms differ, the documented factor between them."""
    return lambda Re, Pr: theirs(Re, Pr) * ours(Re, Pr)


FORCED = [
    (record("pohlhausen", "plate"),
     ratio(lambda Re, Pr: 1 if Pr < 10 else 0.664 / 0.678, ht.Nu_horizontal_plate_laminar_Baehr)),
    (record("churchill-ozoe", "plate"), ht.Nu_horizontal_plate_laminar_Churchill_Ozoe),
    (record("plate-turbulent", "plate"), ratio(lambda *_: 37 / 36, ht.Nu_horizontal_plate_turbulent_Kreith)),
    (record("churchill-bernstein", "cylinder"), ht.Nu_cylinder_Churchill_Bernstein),
    (record("zukauskas", "cylinder"), partial(ht.Nu_cylinder_Zukauskas, Prw=3.0)),
    (record("whitaker", "cylinder"),
     ratio(lambda Re, Pr: Pr**0.1, partial(ht.Nu_cylinder_Whitaker, mu=2e-3, muw=1.3e-3))),
    (record("zukauskas", "tube-bank", arrangement="staggered"), partial(bank, pitch=0.06)),
    (record("zukauskas", "tube-bank", arrangement="aligned"),
     ratio(lambda Re, Pr: Re**0.45 if 100 <= Re < 1000 else 1, partial(bank, pitch=0.04))),
    (record("laminar", "tube"), lambda *_: ht.laminar_T_const()),
    (record("laminar", "tube", wall="flux"), lambda *_: ht.laminar_Q_const()),
    (record("hausen", "tube"), partial(ht.laminar_entry_thermal_Hausen, L=50, Di=1)),
    (record("sieder-tate-laminar", "tube"), partial(ht.laminar_entry_Seider_Tate, L=50, Di=1, mu=2e-3, mu_w=1.3e-3)),
    (record("dittus-boelter", "tube"), ht.turbulent_Dittus_Boelter),
    (record("colburn", "tube"), ht.turbulent_Colburn),
    (record("sieder-tate", "tube"), partial(ht.turbulent_Sieder_Tate, mu=2e-3, mu_w=1.3e-3)),
    (record("gnielinski", "tube"), partial(ht.turbulent_Gnielinski, fd=0.03)),
]  # fmt: skip


def textbook_sphere(Pr, Gr):
    turbulence = (1 + 7.44e-8 * Gr * Pr / (1 + (0.469 / Pr) ** (9 / 16)) ** (16 / 9)) ** (1 / 12)
    return 2 + (ht.Nu_sphere_Churchill(Pr, Gr) - 2) / turbulence


FREE = [
    (record("churchill-chu", "vertical-plate"), ht.Nu_vertical_plate_Churchill),
    (record("mcadams", "vertical-cylinder"), ht.Nu_vertical_cylinder_McAdams_Weiss_Saunders),
    (record("churchill-chu", "horizontal-cylinder"), ht.Nu_horizontal_cylinder_Churchill_Chu),
    (record("morgan", "horizontal-cylinder"), ht.Nu_horizontal_cylinder_Morgan),
    (record("mcadams", "horizontal-plate", plume="free"), ht.Nu_horizontal_plate_McAdams),
    (record("mcadams", "horizontal-plate", plume="blocked"), partial(ht.Nu_horizontal_plate_McAdams, buoyancy=False)),
    (record("churchill-chu", "free-sphere"), textbook_sphere),
]


@pytest.mark.parametrize(("correlation", "oracle"), FORCED, ids=lambda value: getattr(value, "name", ""))
def test_forced_correlation_agrees_with_ht(correlation, oracle):
    for Re in across(correlation, "Re", 1, 1e7, 40):
        for Pr in across(correlation, "Pr", 0.01, 1000, 7):
            ours = nusselt(correlation, Re=Re, Pr=Pr, Gz=Re * Pr / 50, **FIXED)
            assert ours == pytest.approx(oracle(Re, Pr), rel=1e-9), (Re, Pr)


@pytest.mark.parametrize(("correlation", "oracle"), FREE, ids=lambda value: getattr(value, "name", ""))
def test_free_correlation_agrees_with_ht(correlation, oracle):
    for Ra in across(correlation, "Ra", 0.1, 1e13, 60):
        for Pr in across(correlation, "Pr", 0.01, 1000, 5):
            assert nusselt(correlation, Ra=Ra, Pr=Pr) == pytest.approx(oracle(Pr, Ra / Pr), rel=1e-9), (Ra, Pr)


@pytest.mark.parametrize(
    ("correlation", "values", "expected"),
    [
        (record("plate-mixed", "plate", transition="usual"), {"Re": 1e6, "Pr": 1}, 1463.5),
        (record("plate-mixed", "plate", transition="given"), {"Re": 1e6, "Pr": 1, "Re_crit": 1e5}, 2174.5),
        (record("hilpert", "cylinder"), {"Re": 1e4, "Pr": 8}, 114.44),
        (record("whitaker", "sphere"), {"Re": 1000, "Pr": 1, "mu": 16, "mu_s": 1}, 39.298),
        (record("ranz-marshall", "sphere"), {"Re": 100, "Pr": 8}, 14),
        (record("mikheev", "tube"), {"Re": 1e5, "Pr": 1, "Pr_s": 1 / 16}, 420),
        (record("liquid-metal", "tube"), {"Pe": 1e5}, 255),
        (record("mikheev", "free-sphere"), {"Ra": 1e-4}, 0.5),
        (record("mikheev", "free-sphere"), {"Ra": 256}, 2.36),
        (record("mikheev", "vertical-plate"), {"Ra": 1e4}, 5.4),
        (record("mikheev", "vertical-plate"), {"Ra": 1e9}, 135),
        (record("mikheev", "gap"), {"Ra": 500}, 1),
        (record("mikheev", "gap"), {"Ra": 1e4}, 1.8),
        (record("hollands", "gap", enclosure="horizontal"), {"Ra": 8 * 5830}, 3.3873),
        (record("globe-dropkin", "gap", enclosure="horizontal"), {"Ra": 1e6, "Pr": 1}, 6.9),
        (record("catton", "gap", enclosure="vertical"), {"Ra": 1.25e5, "Pr": 0.8, "aspect": 4}, 3.9076),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_correlation_by_hand(correlation, values, expected):
    assert nusselt(correlation, **values) == pytest.approx(expected, rel=1e-4)


def test_every_record_is_dimensionally_sound():
    for correlation in CORRELATIONS:
        for band in correlation.bands:
            assert Analysis().dimension(band.formula) == correlation.gives.dimension, correlation.title


def test_docs_list_the_records_as_they_are():
    page = (Path(__file__).parents[2] / "docs" / "correlations.md").read_text(encoding="utf-8")
    assert page == refreshed(page), "run `make reference`"
