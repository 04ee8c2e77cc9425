"""heatsteps sweep."""

import csv
import io
import math
import subprocess
import sys
import tracemalloc
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatsteps import ProblemError
from heatsteps.cli import main, progress
from heatsteps.problem.numbers import read_number
from heatsteps.problem.reader import load_problem
from heatsteps.problem.tables.files import open_table
from heatsteps.publish import sweep_plot as swept
from heatsteps.solver.sweep import table as tables
from heatsteps.solver.sweep.columns import _plain_numbers

WALL = """model = "conduction"
given = { L = "0.1 m", k = "2 W/mK", T_1 = "30 °C", T_2 = "20 °C" }
find = { q = "W/m2" }
"""
CABLE = """model = "conduction"
geometry = "cylinder"
outer = "convection"
given = { d_1 = "4 mm", k = "0.16 W/mK", h_out = "14 W/m2K", T_1 = "70 °C", T_inf_out = "25 °C" }
find = { L = "mm" }
"""


@pytest.fixture
def sweep(tmp_path, monkeypatch, capsys):
    """Gives the exit status, the printed rows and standard error."""
    monkeypatch.chdir(tmp_path)

    def run(table, *flags, problem=WALL, name="rows.csv"):
        (tmp_path / "p.toml").write_text(problem, encoding="utf-8")
        if table is not None:
            (tmp_path / name).write_text(table, encoding="utf-8")
        status = main(["sweep", "p.toml", name, *flags])
        out, err = capsys.readouterr()
        return status, list(csv.reader(io.StringIO(out), delimiter=";" if ";" in out[:20] else ",")), err

    return run


def test_answers_are_appended(sweep):
    status, rows, err = sweep("case,L [mm],T_1 [°C]\na,50,30\nb,200,-20\n")
    assert (
        status == 0 and "2 of 2 rows solved" in err and "Only copied, since the problem has no such name: case" in err
    )
    assert rows[0] == ["case", "L [mm]", "T_1 [°C]", "q [W/m2]", "reason", "warning"]
    assert rows[1:] == [["a", "50", "30", "400", "", ""], ["b", "200", "-20", "-400", "", ""]]


def test_each_bad_row_has_its_reason_and_the_rest_go_on(sweep):
    status, rows, err = sweep(
        "L [mm],k [W/mK]\n-1,2\n,2\nabc,2\n100,2\n5 kg,2\nnan,2\n1e999,2\n1,2,3\n100\n2 in,copper\n"
    )
    words = ["impossible", "L has no value", "abc", "", "kg", "nan", "not a number", "3 cells", "k has no value", ""]
    assert status == 0 and "8 rows have no answer, the first on line 2" in err
    for row, word in zip(rows[1:], words, strict=True):
        assert word in row[3] and bool(word) == bool(row[3]) != bool(row[2])
    assert float(rows[-1][2]) == pytest.approx(400 * 10 / 0.0508, rel=0.05)


def test_cells_may_bring_their_own_units(sweep):
    _, rows, _ = sweep("L,T_1\n50 mm,30 °C\n0.2 m,313.15 K\n7,30 °C\n")
    assert [row[2] for row in rows[1:]] == ["400", "200", ""] and "no unit" in rows[3][3]


def test_decimal_commas_come_back_as_they_came(sweep):
    assert sweep("L [m];k [W/mK]\n0,8;0,5\n")[1][1] == ["0,8", "0,5", "6,25", "", ""]


def test_a_file_need_not_give_what_the_table_does(sweep):
    problem = 'equations = ["P = V^2/R"]\ngiven = { V = "10 V" }\nfind = { P = "W" }'
    assert [row[1] for row in sweep("R [ohm]\n4\n50\n", problem=problem)[1]] == ["P [W]", "25", "2"]


def test_with_nothing_asked_the_usual_numbers_are_found(sweep):
    given = 'given = { d = "5 mm", k = "200 W/mK", h = "20 W/m2K", T_b = "100 °C", T_inf = "20 °C" }'
    status, rows, _ = sweep("L [m]\n9\n", problem=f'model = "fin"\nsection = "circle"\n{given}')
    endless = 80 * math.sqrt(20 * 200 * math.pi**2 * 0.005**3 / 4)
    assert status == 0 and float(dict(zip(*rows, strict=True))["Q [W]"]) == pytest.approx(endless)


def test_a_second_solution_is_told(sweep):
    _, rows, _ = sweep("q_l [W/m]\n12\n6\n", problem=CABLE)
    r = 0.002 + float(rows[1][3].removeprefix("Another solution is L = ").removesuffix(" mm.")) / 1000
    assert 45 * 2 * math.pi / (math.log(r / 0.002) / 0.16 + 1 / (14 * r)) == pytest.approx(12) and not rows[2][3]


def test_an_option_may_be_a_column(sweep):
    problem = WALL.replace('L = "0.1 m"', 'r_1 = "1 m", r_2 = "2 m"').replace("q =", "q_1 =")
    status, rows, _ = sweep(
        "geometry,k [W/mK]\ncylinder,1\nsphere,1\ncube,1\nsphere,2\n", problem='geometry = "sphere"\n' + problem
    )
    assert [float(rows[n][2]) for n in (1, 2, 4)] == pytest.approx([10 / math.log(2), 20, 40])
    assert status == 0 and "cube" in rows[3][3]
    assert sweep("geometry,n\nsphere,1\n", problem='geometry = "cylinder"\n' + problem)[1][1][2] == "40"


@pytest.mark.parametrize(
    ("table", "flags", "words"),
    [
        ("Lx [mm]\n1\n", (), "rows.csv: column Lx [mm]: Lx is neither"),
        ("L [mm],K\n1,2\n", (), "column K"),
        ("L [mm],thick\n1,2 mm\n", (), "--keep thick"),
        ("L\n1\n", (), 'no unit. Head it like "L [m]"'),
        ("L [kg]\n1\n", (), "column L [kg]"),
        ("L [mm],L_1 [mm]\n1,1\n", (), "same quantity"),
        ("L [mm],q [W/m2]\n1,1\n", (), "what the problem asks for"),
        ("one,two\n1,2\n", (), "No column is a quantity"),
        ("L [mm]\n", (), "no values"),
        ("", (), "rows.csv: It is empty"),
        (None, (), "rows.csv: It can't be read"),
        ("L [mm]\n1\n", ("--keep", "z"), "no column z"),
        ("L [mm]\n1\n", ("-o", "out.html"), ".csv, .tsv or .xlsx"),
        ("L [mm]\n1\n", ("--plot", "p.gif"), ".svg, .pdf or .png"),
        ("L [mm]\n1\n", ("--plot", "p.svg", "--y", "Q"), "neither a column nor an answer"),
        ("L [mm]\n1\n", ("--x", "L"), "no plot"),
        ("L [mm]\n1\n", ("-o", "rows.csv"), "It is an input"),
    ],
)
def test_a_faulty_table_is_refused_whole(sweep, tmp_path, table, flags, words):
    status, rows, err = sweep(table, *flags)
    assert (status, rows) == (2, []) and words in err and err.count("\n") == 1
    assert {path.name for path in tmp_path.iterdir()} <= {"p.toml", "rows.csv"}
    assert table is None or (tmp_path / "rows.csv").read_text() == table


def test_too_few_givens_are_the_files_fault(sweep):
    status, rows, err = sweep("L [mm]\n1\n", problem=WALL.replace('k = "2 W/mK", ', ""))
    assert (status, rows) == (2, []) and "p.toml" in err and "Give k" in err


def test_a_table_with_no_solvable_row_fails_but_has_its_reasons(sweep):
    status, rows, err = sweep("L [mm]\n-1\n-2\n")
    assert status == 2 and "No row can be solved" in err and "L = -2 mm" in rows[2][2]


def test_a_kept_column_is_only_copied(sweep):
    _, rows, _ = sweep("L [mm],q [W/m2],k [W/mK]\n100,190,7\n", "--keep", "q", "--keep", "k")
    assert (rows[0][3], rows[1][3]) == ("new q [W/m2]", "200")


FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "-5 °C", "＝1"]


def test_no_cell_becomes_a_formula(sweep):
    table = "=note,T_1 [°C]\n" + "".join(f"{cell},-5\n" for cell in FORMULAS)
    _, rows, _ = sweep(table)
    assert [row[0] for row in rows] == [f"'{cell}" for cell in ("=note", *FORMULAS)]
    assert rows[1][1:3] == ["-5", "-500"]
    sweep(table, "-o", "out.xlsx")
    cells = list(openpyxl.load_workbook("out.xlsx").active.iter_rows())
    assert [(row[0].value, row[0].data_type) for row in cells] == [(cell, "s") for cell in ("=note", *FORMULAS)]
    assert [cell.value for cell in cells[1][1:4]] == [-5, pytest.approx(-500), None]


def test_control_codes_reach_no_terminal(sweep):
    _, rows, err = sweep("a\x1b[2J,L [mm]\nb\x1b,1\x1b\nc,1\n")
    assert "\x1b" not in err + str.join("", sum(rows, []))


def test_a_workbook_is_read(sweep):
    book = openpyxl.Workbook()
    for row in (["L [mm]", "k [W/mK]"], [50, 1.125], [100, 2]):
        book.active.append(row)
    book.save("rows.xlsx")
    assert [row[2] for row in sweep(None, name="rows.xlsx")[1][1:]] == ["225", "200"]


def test_a_late_fault_leaves_the_old_output(sweep, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "_MOST_ROWS", 100)
    for name in ("out.csv", "out.xlsx"):
        (tmp_path / name).write_text("old")
        status, _, err = sweep("L [mm]\n" + "1\n" * 500 + "\0\n", "-o", name, "--plot", "p.svg")
        assert status == 2 and "rows.csv" in err and (tmp_path / name).read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 4


def test_it_is_not_appended_to_its_own_table(sweep, tmp_path):
    sweep("L [mm]\n1\n")
    with open("rows.csv", "a") as file:
        done = subprocess.run([sys.executable, "-m", "heatsteps", "sweep", "p.toml", "rows.csv"], stdout=file)
    assert done.returncode == 2 and (tmp_path / "rows.csv").read_text() == "L [mm]\n1\n"


def test_memory_does_not_grow_with_the_table(sweep, tmp_path, monkeypatch):
    def peak(count):
        (tmp_path / "rows.csv").write_text("L [mm]\n" + "".join(f"{(n + 1) % 97 or 'x'}\n" for n in range(count)))
        tracemalloc.start()
        try:
            assert sweep(None, "-o", "out.csv", "-q")[0] == 0
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    monkeypatch.setattr(tables, "_MOST_ROWS", 500)
    sweep("L [mm]\n1\n2\nx\n", "-o", "out.csv")
    assert peak(20_000) < peak(2000) + 150_000
    assert len((tmp_path / "out.csv").read_text().splitlines()) == 2001


def test_progress_is_shown_unless_quiet(sweep, monkeypatch):
    clock = iter(range(0, 10**6, 10))
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    monkeypatch.setattr(tables, "_MOST_ROWS", 100)
    assert "200 rows, 50 %" in sweep("L [mm]\n" + "1\n" * 400)[2]
    assert sweep(None, "--quiet")[2] == ""


@pytest.mark.parametrize(("name", "start"), [("p.svg", b"<svg"), ("p.pdf", b"%PDF"), ("p.png", b"\x89PNG")])
def test_a_plot_is_written(sweep, tmp_path, name, start):
    assert sweep("L [mm]\n50\n", "--plot", name)[0] == 0
    assert (data := (tmp_path / name).read_bytes()).startswith(start)
    assert name != "p.svg" or ElementTree.fromstring(data)[0].text == "q against L"


def chart_of(sweep, tmp_path, table):
    sweep(table, "-o", "out.csv")
    with open_table(tmp_path / "rows.csv") as sheet:
        plot = swept.SweepPlot(rows := tables.TableSweep(load_problem(tmp_path / "p.toml"), sheet, ""), None, [])
        for block in rows:
            plot.take(block)
    return plot.charts()[0]


def test_a_grid_is_a_family_of_lines_though_few_rows_are_held(sweep, tmp_path, monkeypatch):
    monkeypatch.setattr(swept, "_HELD", 300)
    table = "k [W/mK],L [mm]\n" + "".join(f"{k},{L}\n" for L in range(100, 1000) for k in (1, 2))
    chart = chart_of(sweep, tmp_path, table)
    assert [trace.label.text[:5] for trace in chart.traces] == ["k = 1", "k = 2"]
    for k, trace in enumerate(chart.traces, 1):
        assert 100 < len(trace.runs[0]) < 200 and all(q == pytest.approx(1e4 * k / L) for L, q in trace.runs[0])
    assert (chart.scales[0].low, chart.scales[0].high) == (100, 999)


def test_unrelated_rows_are_not_joined(sweep, tmp_path):
    (trace,) = chart_of(sweep, tmp_path, "k [W/mK],L [mm]\n1,100\n3,200\n2,400\n").traces
    assert trace.style is None and len(trace.runs[0]) == 3


@given(st.text("0123456789+-.,eE_ ", max_size=7), st.sampled_from(["", ".", ","]))
def test_the_quick_reading_of_a_cell_is_the_careful_one(cell, mark):
    for text in (cell, f"1{cell[:1]}100", cell.strip("+-_ eE")):
        if (quick := _plain_numbers([text], mark)) is not None:
            try:
                assert read_number(text, mark) == (quick[0], "")
            except ProblemError as fault:
                assert "out of range" in fault.cause
