"""Tables that could be misread in silence. The wall's flux is k (T_1 - 20 °C)/L."""

import csv
import io
import zipfile

import openpyxl
import pytest

from heatsteps.cli import main

WALL = """model = "conduction"
given = { L = "0.1 m", k = "2 W/mK", T_1 = "30 °C", T_2 = "20 °C" }
find = { q = "W/m2" }
"""


@pytest.fixture
def swept(tmp_path, capsys):
    """Gives each row's answer, or its reason, and standard error."""

    def run(table, problem=WALL):
        (tmp_path / "p.toml").write_text(problem, encoding="utf-8")
        if isinstance(table, str):
            (tmp_path / "rows.csv").write_text(table, encoding="utf-8")
        main(["sweep", str(tmp_path / "p.toml"), str(tmp_path / "rows.csv" if isinstance(table, str) else table)])
        out, err = capsys.readouterr()
        rows = list(csv.reader(io.StringIO(out), delimiter=";" if ";" in out.partition("\n")[0] else ","))[1:]
        return [row[-2] or row[-1] or float(row[-3].replace(",", ".")) for row in rows], err

    return run


@pytest.mark.parametrize(
    ("table", "fluxes"),
    [
        ("T_1 [°C],120\n\nL [mm],k [W/mK]\n100,1\n", [1000]),
        ("Wall tests\nT_1 = 120 °C\nL [mm]\n100\n", [2000]),
        ("T_1;120,5;°C\nL [mm];k [W/mK]\n100;1\n", [1005]),
        ("L [mm],k [W/mK]\n100,1\n\nL [cm],k [W/mK]\n20,1\n", [100, 50]),
        ("L [mm],k [W/mK]\n100,1\nk [W/mK],L [m]\n4,0.5\nL [mm],k [W/mK]\n50,1\n", [100, 80, 200]),
        ("L,k\nmm,W/mK\n100,1\nL,k\ncm,W/mK\n20,1\n", [100, 50]),
        ("L_mm,k_W_per_mK\n50,1\n", [200]),
        ("L mm,T_1_degC\n50,40\n", [800]),
        ("case,k [W/mK]\nwall A,copper\nwall B,200\n", [40100, 20000]),
        ("k\ncopper\n3 W/mK\n", [40100, 300]),
        ("L [mm],k [W/mK]\n100,1,,checked twice\n200,1,,and once\n", [100, 50]),
        ("L [mm];k [W/mK]\n100;1.250\n200;0.5\n", [125, 25]),
    ],
)
def test_a_table_is_read_as_it_is_meant(swept, table, fluxes):
    assert swept(table)[0] == pytest.approx(fluxes)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("L [mm];T_1 [°C]\n100;1.250\n", "ambiguous"),
        ("L [mm],k [W/mK]\n100,1\nT_1 [°C],T_2 [°C]\n50,10\n", "second header"),
        ("T_1,500\nL [mm]\n100\n", "above the header"),
        ("L [mm],k [W/mK]\n100,5,copper\n", "decimal commas"),
    ],
)
def test_what_is_in_doubt_is_named(swept, table, words):
    assert words in swept(table)[1]


def test_a_word_in_the_first_row_fails_that_row_alone(swept):
    (reason, flux), _ = swept("L [mm]\nTBD\n200\n")
    assert "TBD" in reason and flux == pytest.approx(100)


def workbook(path, header, value, number_format="General"):
    book = openpyxl.Workbook()
    book.active.append([header])
    book.active.append([value])
    book.active["A2"].number_format = number_format
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("value", "number_format"),
    [(5, 'General" cm"'), (5, '0.0" cm"_)'), (5, '[Blue]0.0" cm";[Red]-0.0" cm"'), (5, r"0\ \c\m"), (50, '0.00," m"')],
)
def test_a_unit_in_a_number_format_is_read(swept, tmp_path, value, number_format):
    assert swept(workbook(tmp_path / "t.xlsx", "L [mm]", value, number_format))[0] == pytest.approx([400])


@pytest.mark.parametrize(("value", "number_format"), [(85, 'General"%"'), (85, r"0\%"), (0.85, "0%"), (0.85, "0.0 %")])
def test_a_quoted_percent_sign_does_not_multiply(swept, tmp_path, value, number_format):
    problem = 'equations = ["y = 100*eps"]\ngiven = { eps = 0.5 }\nfind = ["y"]'
    assert swept(workbook(tmp_path / "t.xlsx", "eps", value, number_format), problem)[0] == pytest.approx([85])


def test_a_formula_that_was_never_calculated_is_not_zero(swept, tmp_path):
    source = workbook(tmp_path / "a.xlsx", "T_1 [°C]", "=40+2")
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new:
        assert b"fullCalcOnLoad" in old.read("xl/workbook.xml")
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"<v></v>", b"<v>0</v>").replace(b"<v />", b"<v>0</v>"))
        assert b"<v>0</v>" in new.read("xl/worksheets/sheet1.xml")
    assert "never been calculated" in swept(tmp_path / "b.xlsx")[1]


def test_a_size_of_one_s_own_that_comes_out_negative_is_warned_of(swept):
    problem = 'equations = ["D_out = D + 2*s"]\ngiven = { D_out = "1 m", s = "0.1 m" }\nfind = { D = "m" }'
    (inner, warning), _ = swept("s [m]\n0.1\n0.6\n", problem)
    assert inner == pytest.approx(0.8) and "negative" in warning
