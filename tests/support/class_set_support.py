"""A wall whose heat flux is k (T_1 - T_2) / L, and readers of what a class set writes."""

import csv
import tomllib
from xml.etree import ElementTree

WALL = """title = "A wall"
statement = "A wall is {L} thick."
model = "conduction"
[given]
L = "200 mm"
k = "0.8 W/mK"
T_1 = "120 °C"
T_2 = "20 °C"
[find]
q = "W/m2"
[vary]
L = { from = "100 mm", to = "300 mm", step = "50 mm" }
k = ["0.5 W/mK", "0.8 W/mK", "1.25 W/mK"]
"""


def wall(**keys):
    return tomllib.loads(WALL) | keys


def number(text):
    return float(text.split()[0].replace(",", "."))


def key_rows(folder):
    with (folder / "answer-key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def moodle_questions(folder, kind="numerical"):
    return ElementTree.parse(folder / "moodle.xml").getroot().findall(f"question[@type='{kind}']")


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
