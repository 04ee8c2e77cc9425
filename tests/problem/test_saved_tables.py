"""Tables as spreadsheets save them."""

import datetime
import zipfile

import openpyxl
import pytest

import heatsteps as hs
from heatsteps.problem.numbers import read_number
from heatsteps.problem.tables.files import open_table


def read(path):
    with open_table(path) as sheet:
        return {
            row.line: {name: read_number(cell, sheet.mark) for name, cell in sheet.values(row).items()}
            for row in sheet.rows
        }


def workbook(path, *rows, formats=None):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Runs")  # after an empty one
    for row in rows:
        sheet.append(row)
    for cell, shown in (formats or {}).items():
        sheet[cell].number_format = shown
    book.save(path)
    return path


def test_workbook(tmp_path):
    rows = [["Runs of 3 May"], [], ["L [mm]", "T∞ (°C)", "ε"], [1.125, 20, 0.8], [], ["2,5", "−5", 0.123456789], [3]]
    assert read(workbook(tmp_path / "t.xlsx", *rows, formats={"C4": "0%", "C6": "0.0", "A7": '0.0 "cm"'})) == {
        4: {"L": (1.125, "mm"), "T_inf": (20, "°C"), "eps": (80, "%")},
        6: {"L": (2.5, "mm"), "T_inf": (-5, "°C"), "eps": (0.123456789, "")},
        7: {"L": (3, "cm")},
    }


@pytest.mark.parametrize(
    ("cell", "words"), [("=A2*2", "line 3: The formula in A3 has no saved value"), (datetime.date(2026, 5, 1), "date")]
)
def test_a_cell_that_holds_no_number(tmp_path, cell, words):
    with pytest.raises(hs.ProblemError, match=words):
        read(workbook(tmp_path / "t.xlsx", ["L [mm]", "k"], [1, 2], [cell, 2]))


def test_a_workbook_that_unpacks_to_too_much(tmp_path):
    path = workbook(tmp_path / "t.xlsx", ["L"], [1])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/more.xml", b" " * 11_000_000)
    with pytest.raises(hs.ProblemError, match="unpacks"):
        read(path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Опыты с трубой\nL, мм;T, °С\n1,5;20\n", "cp1251"),
        ("Données générales\nL [mm];T [°C]\n1,5;20\n", "mac-roman"),
        ("sep=|\nL [mm]|T [°C]\n1.5|20\n\x1a", "cp1252"),
        ("Run A, second rig\nL (mm),T (°C)\n1.5,20\n", "utf-32"),
    ],
)
def test_text(tmp_path, text, encoding):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    (row,) = read(tmp_path / "t.csv").values()
    assert row in ({"L": (1.5, "mm"), "T": (20, "°C")}, {"L": (1.5, "мм"), "T": (20, "°С")})


def fit(folder, data):
    folder.mkdir(exist_ok=True)
    (folder / "fit.toml").write_text(f"model = 'similarity'\nmethod = 'fit'\nfind = ['n']\ndata = '{data}'")
    return hs.load(folder / "fit.toml").solve()


def test_measurements_from_a_workbook_are_never_overwritten(tmp_path):
    path = workbook(tmp_path / "runs.xlsx", ["Re", "Nu"], [100, 5], [400, 10], [2500, 25])
    solution, before = fit(tmp_path, "runs.xlsx"), path.read_bytes()
    assert solution["n"].value == pytest.approx(0.5)
    with pytest.raises(hs.ProblemError, match="is an input"):
        solution.save(path, "text")
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", ["../runs.csv", "..\\runs.csv", "{folder}/runs.csv", "C:\\runs.csv", "link.csv"])
def test_data_stays_within_the_problems_folder(tmp_path, name):
    (tmp_path / "runs.csv").write_text("Re,Nu\n100,5\n400,10\n2500,25\n")
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "link.csv").symlink_to(tmp_path / "runs.csv")
    with pytest.raises(hs.ProblemError, match="within the problem's folder"):
        fit(tmp_path / "inner", name.format(folder=tmp_path))


def test_a_sheet_of_notes_is_passed_over(tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path / "t.xlsx", ["L [mm]"], [2]))
    book.worksheets[0].append(["1. Read the gauge before each run"])
    book.save(path)
    assert read(path) == {2: {"L": (2, "mm")}}


def test_units_both_in_the_header_and_below_it(tmp_path):
    (path := tmp_path / "t.csv").write_text("L [mm],k [W/mK],T\nmm,-,K\n1,2,3\n")
    assert read(path) == {3: {"L": (1, "mm"), "k": (2, "W/mK"), "T": (3, "K")}}
    path.write_text("L [mm],k [W/mK]\ncm,W/mK\n1,2\n")
    with pytest.raises(hs.ProblemError, match="another unit, cm"):
        read(path)
