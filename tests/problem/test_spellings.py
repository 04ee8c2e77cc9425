"""Numbers and units as textbooks print them. The right values come from pint."""

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatsteps import ProblemError
from heatsteps.problem.givens import read_given
from heatsteps.problem.numbers import decimal_mark, read_number
from heatsteps.symbolic.tree.quantity import REAL, quantity, temperature
from heatsteps.symbolic.units.reading import read_unit
from heatsteps.symbolic.units.unit import SIZES, Unit
from heatsteps.symbolic.units.words import CASELESS

PINT = pint.UnitRegistry()
# For each SI unit: a unit in pint's words, and its spellings.
SPELLINGS = {
    "W/(m K)": {
        "W/m/K": "W/m·K|W/m ⋅ K|W/m-K|W/m.°C|W/m °K|W/m ºC|W/m˚C|W/m ◦C|W/m℃|W/m deg C|W/m-deg|W/m degC|W/m,K|W/[m K]"
        "|W/m0C|W/m o C|W/mC|W/m C°|Wm-1K-1|W m−1 K−1|W.m-1.K-1|W/Km|W/MK|W/m x K|J/s m K|J/(s·m·°C)|W/m∙K|W/mÂ°C"
        r"|watts per metre kelvin|watts per meter per degree Celsius|Вт/(м·К)|Вт/(м·°С)|Вт/м·град|W/m\cdot K|W/m2 K/m",
        "W/cm/K": "W/cm K|W/cmK|W/cm-°C|W/cm·deg",
        "mW/m/K": "mW/mK|mW/m·K",
        "kW/m/K": "kW/mK|KW/m K|kw/m°c",
        "kcal_it/m/hour/K": "kcal/m·hr·°C|kcal/mh°C|kcal/hr-m-°C|Kcal/hr m C|k cal/m hr °C|kcal/m h grd|kCal/mhrK"
        "|ккал/(м·ч·град)|kcal/(m)(hr)(°C)|kcal/hr m2 °C/m",
        "cal_it/s/cm/K": "cal/s cm °C|cal/cm-sec-°C|cal/(sec)(cm2)(°C/cm)",
        "Btu_it/hour/ft/degR": "Btu/hr-ft-°F|BTU/h·ft·R|Btu/h ft deg F|Btu/hr ft deg|B.t.u./hr. ft. °F|Btu/hrftF"
        "|Btu/(hr)(ft2)(°F/ft)|Btu·ft/h·ft²·°F|Btuh/ft °F|BTU/HR FT F",
        "Btu_it*inch/hour/ft**2/degR": "Btu·in/h·ft²·°F|Btu-in./hr-ft2-F|Btu/h ft2 °F/in",
    },
    "W/(m2 K)": {
        "W/m**2/K": "W/m²K|W/m2·°C|W/m^2-K|W/m**2/K|W/m^{2} K|W/m 2 K|W/m20C|W/sq m K|Wm⁻²K⁻¹|W m-² K-¹|W/m2.K|W/m2oC",
        "Btu_it/hour/ft**2/degR": "Btu/hr-ft²-°F|Btu/(hr)(sq ft)(°F)|Btu/h/ft2/F|Btu per hour per square foot per °F",
        "kcal_it/hour/m**2/K": "kcal/m2h°C|kcal/m²·hr·°C",
        "1.8*Btu_it/hour/ft**2/K": "CHU/hr ft2 °C",
    },
    "J/(kg K)": {
        "kJ/kg/K": "kJ/kg·K|kJ/kgK|KJ/Kg K|KJ/KgK|kj/kg°c|k J/kg K|kJ kg-1 K-1|J/g°C|кДж/(кг·К)",
        "Btu_it/lb/degR": "Btu/lbm·°F|Btu/lb_m R|Btu/lb-F|Btu/lbₘ·°R",
        "ft*lbf/lb/degR": "ft·lbf/lbm·R|ft-lb/lb-R",
    },
    "Pa s": {
        "Pa*s": "N·s/m²|Ns/m2|N-s/m2|N sec/m2|kg/ms|kg/m·s|kg/m-sec|Pas|Pa.s|kg m-1 s-1|Па·с",
        "poise": "poise|P|Poise|g/cm s|dyne·s/cm²|gm/cm-sec",
        "centipoise": "cP|cp|centipoise|mPa·s|mPas|centi-poise",
        "lb/ft/hour": "lb/ft-hr|lbm/ft·h|lb/(hr)(ft)",
        "lbf*s/ft**2": "lbf·s/ft²|lb-sec/ft2|slug/ft s",
        "kgf*s/m**2": "kgf s/m2|kg·s/m²|кГ·сек/м2",
        "kg/m/hour": "kg/mh|kg/hr-m",
    },
    "m2/s": {"stokes": "stokes|St|cm2/sec", "centistokes": "cSt|centistokes|mm²/s", "ft**2/hour": "ft²/h|sq ft/hr"},
    "Pa": {
        "mmHg": "mm Hg|mmHg|mm of Hg|mm of mercury|MM HG|мм рт. ст.",
        "inHg": "in. Hg|inches of mercury",
        "cmHg": "cm of Hg",
        "mmH2O": "mm H2O|mm H₂O|mm of water|mm WC|mmwg",
        "inH2O": "in. H2O|inch of water|in. w.g.",
        "kgf/cm**2": "kg/cm²|kgf/cm2|ata|at|kp/cm2|kg/cm2 abs|kg/sq.cm|кгс/см2",
        "psi": "psi|psia|PSI|lb/in²|lbf/in.2|lb/sq in|lbs per square inch",
        "lbf/ft**2": "psf|lb/ft2",
        "bar": "bar|bars|bar (abs)|bara|bar(a)",
        "kPa": "kPa|KPa|kpa|kN/m2|kPa absolute",
        "MPa": "MPa|Mpa|N/mm2|MN/m²",
        "atm": "atm|atm.|atmospheres",
        "torr": "Torr",
    },
    "m3/s": {
        "gallon/min": "gpm|GPM|gal/min|US gal/min",
        "imperial_gallon/min": "imp gal/min|Imperial gallons per minute",
        "L/min": "L/min|l/min|lpm|litres per minute|lit/min",
        "ft**3/min": "cfm|cu ft/min|cubic feet per minute",
        "m**3/hour": "m³/h|m3/hr|cu.m/hr",
        "cm**3/s": "cc/s|mL/s",
    },
    "kg/s": {"kg/s": "kg/sec|kgs-1|Kg/S|kgs/s", "tonne/hour": "t/h|tonnes/hr|tph", "lb/hour": "lbm/h|lbs/hr"},
    "m/s": {"m/s": "ms-1|m s⁻¹|M/S|m/sec", "km/hour": "km/hr|kmph|kph", "ft/min": "fpm", "knot": "knots"},
    "J": {"kWh": "kWh|kW·h|kW-hr|KWH|kwh|kilowatt-hours", "1e6*Btu_it": "MMBtu", "ft*lbf": "ft-lb", "J": "Nm|W s"},
    "W": {
        "12000*Btu_it/hour": "ton of refrigeration|tons of refrigeration|TR|tons|RT",
        "Btu_it/hour": "Btu/hr|Btuh|BTUH",
        "kW": "kW|KW|Kw|kw|kJ/s",
        "hp": "hp|HP|horsepower",
    },
    "Ω m": {"microohm*cm": "µΩ·cm|μΩ-cm|µ Ω cm|micro-ohm cm|microhm-cm|uohm cm", "ohm*mm**2/m": "Ω·mm²/m|ohm mm2/m"},
    "S/m": {"S/m": "S/m|mho/m|1/(ohm m)|(Ω m)^-1", "1/ohm/cm": "ohm-1 cm-1"},
    "A/m2": {"A/cm**2": "A/cm²|amp/cm2|amps per sq cm"},
    "mol/(m3 s)": {"kmol/m**3/s": "kmol/m³ s|kmol/s·m³|kg mol/m3 s|kg-mole/s-m3|kgmol/m3s"},
    "kg/mol": {"g/mol": "g/mol|kg/kmol|kg/kg mol|lb/lb-mol|lbm/lbmol|g/g mole|g mol-1", "kg/mol": "kg mol⁻¹"},
    "J/(mol K)": {"J/kmol/K": "J/kg mol·K|J/kmol K", "L*atm/mol/K": "L·atm/mol·K", "J/mol/K": "J/molK|J/K mol"},
    "m2 K/W": {"m**2*K/W": "m²K/W|m2·°C/W|m2KW-1", "hour*ft**2*degR/Btu_it": "h·ft²·°F/Btu|hr-ft2-F/Btu"},
    "1/K": {"1/K": "1/K|/K|K-1|K⁻¹|per °C|/°C|1/°C|(°C)^-1", "1/degR": "1/°F|R^-1"},
    "W/m3": {"W/m**2/micrometer": "W/m²·µm|W/(m2 um)|W/m2 µ", "MW/m**3": "MW/m³"},
    "m": {"inch": '"|″|in.|inches|IN', "ft": "'|′|ft.", "mm": "MM|mms|мм|mm.", "thou": "mils", "angstrom": "Å|A°"},
    "m2": {"m**2": "sq m|sq.m|sqm|square metres|metres squared|㎡", "mm**2": "mm2|sq mm"},
    "s": {"hour": "hrs|Hr|hours", "min": "mins|Min", "ms": "ms", "day": "days|d"},
    "": {"percent": "%|percent|per cent", "1": "|-|kg/kg"},
}
CASES = [
    (like, meant, typed)
    for like, units in SPELLINGS.items()
    for meant, all_ in units.items()
    for typed in all_.split("|")
]


def value_of(typed, like, mark=""):
    kind = temperature("T", "") if like == "T" else quantity("z", "", like, range=REAL)
    return read_given("z", kind, typed, mark, 273.15).values[0]


@pytest.mark.parametrize(("like", "meant", "typed"), CASES)
def test_unit(like, meant, typed):
    expected = PINT.Quantity(PINT(meant)).to_base_units().magnitude
    assert value_of(f"2.5 {typed}", like) == pytest.approx(2.5 * expected, rel=1e-6)


NUMBERS = {
    0.005: "5 x 10-3|5×10−3|5 X 10^-3|5*10**-3|5·10⁻³|5 × 10^(-3)|5 x 10^{-3}|5e-3|5E-03|5 E-3|5 × 10 -3|5 x 10–3"
    r"|5(10^-3)|5 \times 10^{-3}|0,005|.005|5,0·10-3|+0.005|≈ 0.005|5 x 10-³|5 × 10^ - 3|５e-3|1/200",
    200000: "2 x 105|2×10⁵|200 000|200\u202f000|200\xa0000|200'000|2,00,000|200,000.0|200.000,0|2e5|2.E5|200000.",
    1.5: "1 1/2|1-1/2|1½|1 ½|3/2|1,5|1.50|1\u200b.5",
    1125: "1,125 x 10^3|1.125e3",
    -5: "-5|−5|–5|- 5|‐5",
    1e-6: "10^-6|10⁻⁶|10-6|0.000 001",
    1e10: "10¹⁰|1 x 1010",
    10.75: "10-3/4",
}


@pytest.mark.parametrize(("value", "typed"), [(v, typed) for v, all_ in NUMBERS.items() for typed in all_.split("|")])
def test_number(value, typed):
    assert [value_of(typed + unit, "m") for unit in (" m", "m", " [m]")] == pytest.approx([value] * 3)


@pytest.mark.parametrize(
    ("typed", "like", "value"),
    [
        *(
            (f"20{unit}", "T", 293.15)
            for unit in ("°C", "° C", " deg. C", " degrees Celsius", "⁰C", " 0C", "°c", " °С")
        ),
        *((f"68{unit}", "T", 293.15) for unit in ("°F", "℉", " deg F", " degrees Fahrenheit", "F", " oF")),
        *((f"300{unit}", "T", 300) for unit in ("K", " °K", " k", " Kelvin", " degrees kelvin", " K", " К")),
        ("540 °R", "T", 300),
        ("20 C°", "K", 20),
        ("18 F°", "K", 10),
        ("5 mK", "K", 0.005),
        ("5 ft 6 in", "m", 1.6764),
        ("5'-6\"", "m", 1.6764),
        ('1 1/2"', "m", 0.0381),
        ("1 h 30 min", "s", 5400),
        ("2 min 5 s", "s", 125),
        ("3 1/K", "1/K", 3),
        ("1/273.15 K-1", "1/K", 1 / 273.15),
    ],
)
def test_whole_given(typed, like, value):
    assert value_of(typed, like) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "like", "cause"),
    [
        ("20°", "T", "any scale"),
        ("20 degrees", "K", "any scale"),
        ("0.003 /deg", "1/K", "any scale"),
        ("30 psig", "Pa", "gauge"),
        ("2 bar (g)", "Pa", "gauge"),
        ("200 kPa gage", "Pa", "gauge"),
        ("2 mpa", "Pa", "mPa or MPa|MPa or mPa"),
        ("2 tons/h", "kg/s", "metric, short or long"),
        ("2 MBtu/h", "W", "thousands or in millions"),
        ("2 Cal/h", "W", "calories or in kilocalories"),
        ("1,100 m", "m", "comma"),
        ("1.2.3 m", "m", "not a number"),
        ("1,234.5.6 m", "m", "not a number"),
        ("20-30 °C", "T", "more than one number"),
        ("20 to 30 °C", "T", "more than one number"),
        ("25 ± 2 °C", "T", "more than one number"),
        ("2.10^5 m", "m", "more than one number"),
        ("3 x 4 m2", "m2", "more than one number"),
        ("50 x 105 mm2", "m2", "product"),
        ("2 3/2 in", "m", "proper fraction"),
        ("1/0 m", "m", "proper fraction"),
        ("1e999 m", "m", "out of range"),
        ("5 m/2", "m2", "stray"),
        ("25 \ufffdC", "T", "lost in copying"),
        ("?5 °C", "T", "not a number"),
        ("5 (((km^12)^12)^12)", "m", "power above 12"),
        # Each of these would fit if its letters were cut up in another way.
        ("5 mm", "m2", "wrong dimension"),
        ("5 min", "m2", "wrong dimension"),
        ("5 W/mK", "W/K", "wrong dimension"),
        ("5 mK/W", "K/W", "wrong dimension"),
        ("5 W/mmK", "W/(m2 K)", "wrong dimension"),
        ("5 mW/m2K", "W/(m K)", "wrong dimension"),
        ("5 W/cm", "W/(m K)", "wrong dimension"),
        ("5 Btu/hr ft2", "W/(m2 K)", "wrong dimension"),
        ("5 BTU/HR FT2", "W/(m2 K)", "wrong dimension"),
        ("5 J/kg", "J/(kg K)", "wrong dimension"),
        ("5 J/Kg", "J/(kg K)", "wrong dimension"),
        ("5 kg/ms", "kg/s", "wrong dimension"),
        ("5 kJ/kg", "m", "wrong dimension"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_by_cause(typed, like, cause):
    with pytest.raises(ProblemError, match=cause):
        value_of(typed, like)


@pytest.mark.parametrize(("others", "value"), [(["0.5 m"], 1100), (["0,5 m"], 1.1), (["12,500.5 W"], 1100)])
def test_a_comma_is_settled_by_the_other_numbers(others, value):
    assert read_number("1,100 m", decimal_mark(["1,100 m", *others]))[0] == value


def test_a_unit_is_never_read_as_another():
    """Whatever dimension is wanted, a symbol means itself, or the force that it weighs, or is refused."""
    others = {"kg": "kgf", "lb": "lbf", "C": "°C", "S": "s", "mK": "m K", "ms": "m s", "ns": "N s"}
    for symbol, (_, own) in SIZES.items():
        cuts = [(symbol[:i], symbol[i:]) for i in range(1, len(symbol))]
        meanings = [(CASELESS.get(a.lower(), []), CASELESS.get(b.lower(), [])) for a, b in cuts]
        products = {
            SIZES[a][1] * SIZES[b][1]
            for first, second in meanings
            for a in first
            for b in second
            if "deg" not in (a, b)
        }
        for dimension in {own, *products}:
            try:
                assert read_unit(symbol, dimension).text in (symbol, others.get(symbol))
            except ProblemError:
                assert dimension != own


@given(
    st.lists(
        st.tuples(st.sampled_from(sorted(set(SIZES) - {"mK", "ms", "ns", "°", "C"})), st.integers(-2, 2)), max_size=3
    )
)
def test_a_unit_reads_back_from_the_way_it_is_shown(parts):
    unit = Unit() * Unit(tuple(parts))
    assert read_unit(unit.text, unit.dimension).factor == pytest.approx(unit.factor)


@given(st.floats(-1e30, 1e30).filter(lambda x: x == 0 or abs(x) > 1e-30), st.sampled_from(["{!r}", "{:.17E}"]))
def test_a_number_reads_back(value, form):
    assert read_number(form.format(value) + " m") == (value, "m")
