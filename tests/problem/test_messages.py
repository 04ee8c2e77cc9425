"""What a faulty file is told: every fault, each with its line."""

import pickle

import pytest

import heatsteps as hs
from heatsteps.cli import main

FIN = """title = '''A fin
with a long title'''
model = "fin"
secton = "circle"   # it's misspelt
figures = 40
equations = [
  "Q_2 = 2*Q",
  "z = (Q",
]
[given]
L = "-5 cm"
k = "200 W/m2K"
h = 10
T_b = "-300 °C"
T_infty = "20 °C"
z = "2 W"
h = "10 W/m2K"
[find]
Q = "kg"
"""
PARTS = """equations = ["b.q = a.q"]
[part.a]
model = "conduction"
given = { L = "1 m", k = "1 W/mK", T_1 = "20 °C" }

[part.b]
like = "a"
find = [
  "L",
]
[part.b.given]
k = "2 W/mK"
[given]
a.T₂ = "0 °C"
b.T_2 = "0 °C"
"""


def fault_of(folder, text):
    (folder / "p.toml").write_text(text, encoding="utf-8")
    with pytest.raises(hs.ProblemError) as caught:
        hs.load(folder / "p.toml").solve()
    return caught.value


def test_every_fault_is_reported_at_once(tmp_path, capsys):
    (tmp_path / "p.toml").write_text(FIN, encoding="utf-8")
    assert main(["solve", str(tmp_path / "p.toml")]) == 2
    head, *lines = capsys.readouterr().err.splitlines()
    expected = {
        4: "Did you mean section?", 5: "from 1 to 12", 8: 'Expected ")"', 11: "greater than 0", 12: "wrong dimension",
        13: "no unit", 14: "absolute zero", 15: "Did you mean T_inf?", 17: "set twice", 19: "wrong dimension",
    }  # fmt: skip
    assert head == "heatsteps: There are 10 faults."
    for line, (number, words) in zip(lines, expected.items(), strict=True):
        assert f"p.toml, line {number}: " in line and words in line


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("b.q =", "b.k =", 1),
        ("conduction", "condution", 3),
        ('"1 m"', '"1 kg"', 4),
        ('like = "a"', 'like = "b"', 7),
        ('"L",', '"L",\n"Lz",', 10),
        ('"2 W/mK"', '"2 W"', 12),
        ('T₂ = "0 °C"', 'T₂ = "0 m"', 14),
        ('b.T_2 = "0 °C"', 'b.T_2 = "0 °C"\nb.x = "-1 m"', 16),
        ('b.T_2 = "0 °C"', 'b.T_2 = "0 °C"\nclaims = 3', 16),
    ],
)
def test_a_lone_fault_has_its_line(tmp_path, old, new, line):
    fault = fault_of(tmp_path, PARTS.replace(old, new))
    assert (fault.line, fault.others) == (line, []), str(fault)


def test_a_fault_found_in_solving_has_its_line(tmp_path):
    text = 'model = "conduction"\nfind = ["T"]\n[given]\nL = "1 m"\nx = "2 m"\nT_1 = "9 K"\nT_2 = "5 K"\nk = "1 W/mK"'
    assert "p.toml, line 5: given.x: " in str(fault_of(tmp_path, text))


def test_with_a_bad_option_no_name_is_judged_but_every_number_is(tmp_path):
    fault = fault_of(tmp_path, 'model = "fin"\ntip = "cold"\nsection = "oval"\n[given]\nd = "1,100 m"\na = "2 m"')
    assert sorted(each.line for each in (fault, *fault.others)) == [2, 3, 5]


def test_several_broken_lines(tmp_path):
    fault = fault_of(tmp_path, 'model = "fin"\n[given]\nL = "5 cm\nk: 200 W/mK\nh = "10 W/m2K"\nT_b = "100"')
    assert [each.line for each in (fault, *fault.others)] == [3, 4, 6]


def test_a_flood_of_faults_is_cut_short(tmp_path):
    message = str(fault_of(tmp_path, 'model = "fin"\n[given]\n' + "".join(f"z{n} = 1\n" for n in range(500))))
    assert message.startswith("There are at least 20 faults.") and message.count("\n") == 20


def test_a_message_is_short_and_safe_on_a_terminal(tmp_path):
    message = str(fault_of(tmp_path, f'model = "\\u001b[2J{"x" * 9000}"'))
    assert "\x1b" not in message and r"\x1b[2J" in message and len(message) < 1500


def test_a_fault_can_cross_between_processes(tmp_path):
    fault = fault_of(tmp_path, FIN)
    assert str(pickle.loads(pickle.dumps(fault))) == str(fault)


@pytest.mark.parametrize(
    ("model", "name", "value", "words"),
    [
        ("conduction", "L", "-2 cm", "L = -2 cm is impossible. The thickness.* must be greater than 0"),
        ("blackbody", "eps", 1.2, "eps = 1.2 is impossible. The emissivity must be .* at most 1"),
        ("blackbody", "T", "-460 °F", "T = -460 °F is below absolute zero"),
    ],
)
def test_what_is_impossible_is_refused_by_name(model, name, value, words):
    with pytest.raises(hs.ProblemError, match=words):
        hs.solve(model, given={name: value})


@pytest.mark.parametrize(("data", "words"), [("PK\x03\x04", "Word or Excel"), ("{\\rtf1 model", "rich text")])
def test_a_document_is_not_a_problem_file(tmp_path, data, words):
    assert words in str(fault_of(tmp_path, data))
