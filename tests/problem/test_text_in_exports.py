"""Users' text stays text in a notebook, in Moodle XML and in a sweep's cells. test_users_text.py has the handouts."""

import csv
import html
import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest

from heatsteps.cli import main

TITLE = '<script>alert(1)</script> \\input{x} #read("x") """ & % $ _ # ]]> Стена 热'
FORMULAS = ["=1+1", "@SUM(1)", "+1+1", "-2+3"]


@pytest.fixture(autouse=True)
def wall(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = f"title = {json.dumps(TITLE)}\nmodel = 'conduction'\nfind = ['q']\n"
    (tmp_path / "p.toml").write_text(text + "[given]\nL = '1 m'\nk = '2 W/mK'\ndT = '5 K'\n[vary]\nL = ['1 m', '2 m']")


def test_notebook(tmp_path):
    assert main(["solve", "p.toml", "-o", "p.ipynb"]) == 0
    cells = json.loads((tmp_path / "p.ipynb").read_text(encoding="utf-8"))["cells"]
    assert TITLE in re.sub(r"\\(\W|_)", r"\1", "".join(cells[0]["source"]))
    assert not any("<script>" in "".join(cell["source"]) for cell in cells)


def test_moodle():
    assert main(["class-set", "p.toml", "-n", "1", "-j", "1", "-q", "-o", "set"]) == 0
    question = ElementTree.parse("set/moodle.xml").findtext(".//questiontext/text")
    assert "<script" not in question
    assert TITLE in html.unescape(re.sub("<[^>]*>", "", question))


def test_cells_of_a_sweep(tmp_path):
    (tmp_path / "t.csv").write_text("L [m],label\n" + "".join(f"1,{text}\n" for text in FORMULAS))
    for output in ("out.csv", "out.xlsx"):
        assert main(["sweep", "p.toml", "t.csv", "--keep", "label", "-q", "-o", output]) == 0
    rows = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["label"] for row in rows] == [f"'{text}" for text in FORMULAS]
    cells = openpyxl.load_workbook("out.xlsx").active["B"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in FORMULAS]
