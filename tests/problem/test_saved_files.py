"""Problem files as editors save them and people type them."""

import json
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatsteps import ProblemError
from heatsteps.problem.files import read_toml
from heatsteps.problem.reader import load_problem

PIPE = """title = "Pipe"
model = "conduction"
geometry = "cylinder"
outer = "convection"
find = ["q_l"]

[given]
d_1 = "20 mm"
L = "1500 µm"
k = "0.2 W/(m·K)"
h_out = "8 W/m2K"
T_1 = "-5 °C"
T_inf_out = "20 °C"
"""
VALUES = {"d_1": 0.02, "L_1": 0.0015, "k_1": 0.2, "h_out": 8, "T_1": 268.15, "T_inf_out": 293.15}


@pytest.fixture
def load(tmp_path):
    def load(data):
        (tmp_path / "p.toml").write_bytes(data.encode() if isinstance(data, str) else data)
        return load_problem(tmp_path / "p.toml")

    return load


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\u2028"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(load, encoding, end):
    problem = load(PIPE.replace("Pipe", "Труба").replace("\n", end).encode(encoding))
    assert (problem.values(), problem.title, problem.notes) == (pytest.approx(VALUES), "Труба", ())


@pytest.mark.parametrize(
    ("page", "title"),
    [
        ("cp1252", "Wärmeleitung durch ein Rohr, außen gekühlt"),
        ("cp1252", "Tuyau isolé à l’extérieur"),
        ("cp1252", "Condução num tubo"),
        ("cp1250", "Przewodzenie ciepła przez ściankę rury"),
        ("cp1250", "Vedení tepla stěnou, případ první"),
        ("cp1251", "Теплопроводность трубы"),
        ("cp1251", "Теплопровідність стінки"),
        ("cp1253", "Αγωγή θερμότητας σε σωλήνα"),
        ("cp1254", "Yalıtılmış boru"),
        ("cp1257", "Šilumos laidumas sienelėje, vamzdžių"),
        ("mac-roman", "Tuyau isolé, données générales"),
        ("cp850", "Wärmeleitung, außen gekühlt"),
        ("cp866", "Теплопроводность трубы"),
        ("koi8-r", "Теплопроводность трубы"),
        ("gb2312", "圆管的导热问题"),
        ("cp932", "円管の熱伝導について"),
        ("euc-kr", "원관의 열전도"),
    ],
)
def test_code_page(load, page, title):
    text = PIPE.replace("Pipe", title)
    for sign, instead in (("µ", "u"), ("·", " ")):
        text = text if sign.encode(page, "ignore") else text.replace(sign, instead)
    problem = load(text.encode(page))
    assert (problem.values(), problem.title) == (pytest.approx(VALUES), title)
    assert page in problem.notes[0]


@pytest.mark.parametrize("page", ["cp1252", "cp1250", "cp1251", "mac-roman", "cp850"])
def test_signs_alone_need_no_note(load, page):
    problem = load(PIPE.encode(page))
    assert (problem.values(), problem.notes) == (pytest.approx(VALUES), ())


def test_raised_digits_and_russian_units_in_their_code_pages(load):
    assert load(PIPE.replace("m2K", "m²K").replace("20 mm", "2×10-2 m").encode("cp1252")).values() == pytest.approx(
        VALUES
    )
    russian = PIPE.replace("W/m2K", "Вт/(м2·К)").replace("mm", "мм").replace("°C", "°С").replace("T_1", "Т_1")
    assert load(russian.encode("cp1251")).values() == pytest.approx(VALUES)


def test_a_declared_code_page_is_believed(load):
    problem = load(("# coding: cp1250\n" + PIPE.replace("Pipe", "Č")).encode("cp1250"))
    assert (problem.title, problem.notes) == ("Č", ())


@pytest.mark.parametrize(
    "changes",
    [
        {'= "': "= “", '"\n': "”\n"},
        {'= "': "= „", '"\n': "“\n"},
        {'= "': "= ‘", '"\n': "’\n", '["q_l"]': "[‘q_l’]"},
        {'"': ""},
        {" ": "\xa0"},
        {" ": "\t"},
        {"-5": "−5", "0.2": "0,2", "20 mm": "20\u202fmm"},
        {"T_1": "T₁", "T_inf_out": "T∞_out", "d_1": "d1", "h_out": "hₒᵤₜ"},
        {"model": "Model", "cylinder": "CYLINDER", "convection": "Convection", "[given]": "[ Given ]"},
        {'find = ["q_l"]\n': "", '20 °C"\n': '20 °C"\nfind = "q_l"\n\x1a'},
        {"[given]": "\ufeff[given]\u200b # it's the “givens”"},
    ],
)
def test_typing(load, changes):
    text = PIPE
    for old, new in changes.items():
        text = text.replace(old, new)
    problem = load(text)
    assert (problem.values(), [q.label for q in problem.questions]) == (pytest.approx(VALUES), ["q_l"])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("[1e4,2e4]", [1e4, 2e4]),
        ("[0,5 m, 1,5 m]", ["0,5 m", "1,5 m"]),
        ("[1 m,2 m]", ["1 m", "2 m"]),
        ("[a = 600 [K], b]", ["a = 600 [K]", "b"]),
        ("{ L = 0,5 m, k = 2 W/mK }", {"L": "0,5 m", "k": "2 W/mK"}),
        (r'"\theta"', r"\theta"),
        (r'"$\nu = \frac{\mu}{\rho}$"', r"$\nu = \frac{\mu}{\rho}$"),
        (r'"It costs $5.\nThe other costs $6."', "It costs $5.\nThe other costs $6."),
        ("“““Two\nlines”””", "Two\nlines"),
        ("“The “hot” wall”", "The “hot” wall"),
        ('"The “hot” wall"', "The “hot” wall"),
        ("‘Fourier’s law’", "Fourier’s law"),
        ("True", True),
    ],
)
def test_mending(typed, meant):
    assert read_toml(f"x = {typed}\n")[0] == {"x": meant}


def test_thousands_in_a_list_of_bare_numbers_are_refused():
    with pytest.raises(ProblemError, match="line 1: The comma before 000"):
        read_toml("Re = [1,000, 2,000]")


_PIECES = [
    '"',
    "'",
    "“",
    "”",
    "‘",
    "’",
    "#",
    "=",
    ",",
    "[",
    "]",
    "{",
    "}",
    "$",
    "\\",
    "\n",
    "\t",
    " ",
    "x",
    "1",
    "é",
    ".",
]
_TEXTS = st.lists(st.sampled_from(_PIECES), max_size=8).map("".join)
_STRINGS = st.one_of(
    _TEXTS.map(lambda text: json.dumps(text, ensure_ascii=False)),
    _TEXTS.map(json.dumps),
    _TEXTS.filter(lambda text: "'" not in text and "\n" not in text).map("'{}'".format),
)
_SCALARS = st.one_of(
    _STRINGS,
    _TEXTS.map(lambda text: '"""' + json.dumps(text, ensure_ascii=False)[1:-1].replace("\\n", "\n") + '"""'),
    _TEXTS.filter(lambda text: "'''" not in text).map("'''{}'''".format),
    st.integers(-2000, 2000).map(str),
    st.floats(allow_nan=False).map(repr),
    st.sampled_from(["1e4", "2E+4", "1_000", "1.0_1", "0xff", "0b1", "+1", "true", "2024-05-01", "10:30:00"]),
    st.just("1979-05-27 07:32:00Z"),
)
_KEYS = st.one_of(st.sampled_from(["a", "T_1", "1", "2e4", "a-b", "a.b", "true"]), _STRINGS)
_COMMAS = st.sampled_from([",", ", ", " ,", ",\n", ", # it's [so\n"])


def _containers(values):
    pairs = st.lists(st.builds("{}={}".format, _KEYS, values), max_size=3)
    return st.one_of(
        st.builds(lambda comma, items: f"[{comma.join(items)}]", _COMMAS, st.lists(values, max_size=4)),
        st.builds(lambda comma, items: f"{{{comma.join(items)}}}", st.sampled_from([",", ", "]), pairs),
    )


_LINES = st.one_of(
    st.builds(
        "{} = {}{}".format, _KEYS, st.recursive(_SCALARS, _containers, max_leaves=6), st.sampled_from(["", ' # "'])
    ),
    st.builds("[{}]".format, _KEYS),
    st.builds("[[{}]]".format, _KEYS),
)


@settings(max_examples=250)
@given(st.lists(_LINES, min_size=1, max_size=4).map("\n".join))
def test_valid_toml_keeps_its_meaning(text):
    try:
        meant = tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return
    assert read_toml(text) == (meant, [])


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*_PIECES, '"""', "a = ", "0", "\0", "\r"]), max_size=20).map("".join))
def test_any_text_is_a_table_or_a_fault(text):
    try:
        assert isinstance(read_toml(text)[0], dict)
    except ProblemError as fault:
        assert fault.line
