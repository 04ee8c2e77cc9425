import pint
import pytest

from heatsteps import ProblemError
from heatsteps.symbolic.units.reading import read_unit
from heatsteps.symbolic.units.unit import SIZES, si

PINT = pint.UnitRegistry()
IN_PINT = {
    "°C": "delta_degC", "°F": "delta_degF", "R": "degR", "cal": "cal_it", "kcal": "kcal_it", "Mcal": "Mcal_it",
    "Gcal": "Gcal_it", "Btu": "Btu_it", "kBtu": "kBtu_it", "therm": "1e5 Btu_it", "ata": "kgf/cm**2", "°": "degree",
    "lbmol": "lb/g*mol", "%": "percent", "mil": "thou", "UKgal": "imperial_gallon", "MMBtu": "1e6 Btu_it",
    "Chu": "1.8 Btu_it", "PS": "metric_horsepower", "TR": "12000 Btu_it/hour", "rpm": "1/min",
    "mHg": "1000 mmHg", "mH2O": "1000 mmH2O",
}  # fmt: skip
BASES = ("[mass]", "[length]", "[time]", "[temperature]", "[current]", "[substance]")


@pytest.mark.parametrize("symbol", SIZES)
def test_size_and_dimension_agree_with_pint(symbol):
    expected = PINT.Quantity(PINT(IN_PINT.get(symbol, symbol))).to_base_units()
    size, dimension = SIZES[symbol]
    assert size == pytest.approx(expected.magnitude, rel=1e-9)
    assert dimension.exponents == tuple(expected.dimensionality[base] for base in BASES)


@pytest.mark.parametrize(
    ("typed", "like", "expected"),
    [
        ("W/mK", "W/(m K)", "W/m/K"),
        ("W/m-°C", "W/(m K)", "W/m/K"),
        ("W m⁻¹ K⁻¹", "W/(m K)", "W/m/K"),
        ("W/m^2 K", "W/(m2 K)", "W/m**2/K"),
        ("kJ/mhK", "W/(m K)", "kJ/m/hour/K"),
        ("kcal/m2 h °C", "W/(m2 K)", "kcal_it/m**2/hour/K"),
        ("Btu/hr·ft·F", "W/(m K)", "Btu_it/hour/ft/degR"),
        ("Btu in/(h ft2 °F)", "W/(m K)", "Btu_it*inch/hour/ft**2/degR"),
        ("sq ft", "m2", "ft**2"),
        ("µΩ cm", "Ω m", "microohm*cm"),
        ("mK/W", "m K/W", "m*K/W"),
        ("mK", "K", "mK"),
    ],
)
def test_units_are_read_as_textbooks_write_them(typed, like, expected):
    assert read_unit(typed, si(like).dimension).factor == pytest.approx(PINT(expected).to_base_units().magnitude)


@pytest.mark.parametrize(
    ("typed", "words"), [("W/m2K", "wrong dimension"), ("Wq/mK", "not a known"), ("W/(mK", "stray")]
)
def test_bad_unit_is_refused(typed, words):
    with pytest.raises(ProblemError, match=words):
        read_unit(typed, si("W/(m K)").dimension)
