"""The reader of tables."""

import pytest

from heatsteps.errors import ProblemError
from heatsteps.problem.numbers import read_number
from heatsteps.problem.tables.files import open_table
from heatsteps.problem.tables.layout import read_header

ROWS = [{"L": (1.5, "mm"), "T": (20.0, "°C")}, {"L": (2.25, "mm"), "T": (30.0, "°C")}]
LAYOUTS = {
    "commas": "L [mm],T [°C]\n1.5,20\n2.25,30\n",
    "semicolons": "L [mm];T [°C]\n1,5;20\n2,25;30",
    "tabs": "L (mm)\tT (°C)\n1,5\t20\n2,25\t30\n",
    "quoted": '"L, mm","T, °C"\n"1,5",20\n"2,25",30\n',
    "title": "Run 3, second rig\n\nL [mm],T [°C]\n,\n1.5,20\n\n2.25,30\n",
    "padded title": "3 May;\nL [mm];T [°C];\n1,5;20;\n2,25;30;\n",
    "row of units": "L,T\n[mm],[°C]\n1.5,20\n2.25,30\n",
    "units in cells": "L,T\n1.5 mm,20 °C\n2.25 mm,30 °C\n",
}


def read(path, data):
    path.write_bytes(data)
    with open_table(path) as sheet:
        return [{name: read_number(cell, sheet.mark) for name, cell in sheet.values(row).items()} for row in sheet.rows]


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
@pytest.mark.parametrize(
    ("encoding", "end"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp1252", "\r"), ("utf-16", "\r\n"), ("utf-16-be", "\n")],
)
def test_every_layout_reads_alike(tmp_path, text, encoding, end):
    assert read(tmp_path / "t.csv", text.replace("\n", end).encode(encoding)) == ROWS


def test_lone_column_keeps_its_decimal_commas(tmp_path):
    assert read(tmp_path / "t.csv", b"L [m]\n1,5\n2,25\n") == [{"L": (1.5, "m")}, {"L": (2.25, "m")}]


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [("h (W/(m2 K))", "h", "W/(m2 K)"), ("u / m/s", "u", "m/s"), ("Re [-]", "Re", ""), ("L in mm", "L", "mm")],
)
def test_header(text, name, unit):
    assert (read_header(text).name, read_header(text).unit) == (name, unit)


def test_rows_are_streamed(tmp_path):
    path = tmp_path / "t.csv"
    path.write_bytes(b"a,b\n" + b"1,2\n" * 5000 + b"\0")
    with open_table(path) as sheet:
        assert next(sheet.rows).line == 2
        with pytest.raises(ProblemError, match="not a table"):
            list(sheet.rows)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"1,2\n3,4\n", "no row of names"),
        (b"a,a\n1,2\n", "2 columns named a"),
        (b"PK\x03\x04", "workbook"),
        (b"\xd0\xcf\x11\xe0", "old or a locked"),
        (b"a,b\n1,2\n3,4\n5,5,6\n", "line 4: It has 3 cells"),
    ],
)
def test_faults_are_named(tmp_path, data, words):
    with pytest.raises(ProblemError, match=words):
        read(tmp_path / "t.csv", data)
