"""What a class set writes, and what it leaves alone."""

import base64
import json
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from class_set_support import WALL, contents, key_rows, moodle_questions

from heatsteps.cli import main
from heatsteps.publish.class_set.key import answer_key
from heatsteps.publish.class_set.selection import Valid
from heatsteps.publish.class_set.tolerances import Target


@pytest.fixture
def run(tmp_path):
    def run(*words, n=2, seed=1, text=WALL):
        (tmp_path / "wall.toml").write_text(text, encoding="utf-8")
        file, folder = str(tmp_path / "wall.toml"), str(tmp_path / "set")
        return main(["class-set", file, "-n", str(n), "--seed", str(seed), "-o", folder, "-j", "1", *words])

    return run


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "set"


class Page(HTMLParser):
    """Its tags, and its runs of text as a browser would hand them to MathJax."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


def test_sheet_solution_key_and_moodle_agree(run, folder):
    assert run("--format", "text", "--course", "ME 302") == 0
    for row, question in zip(key_rows(folder), moodle_questions(folder), strict=True):
        q = float(row["k [W/(m K)]"]) * 100 / float(row["L [mm]"]) * 1000
        sheet, solution = (
            (folder / f"{kind}s/{kind}-00{row['version']}.txt").read_text(encoding="utf-8")
            for kind in ("question", "solution")
        )
        shown = f"{q:#.4g}".rstrip(".")
        for text in (sheet, solution):
            assert all(words in text for words in ("ME 302", f"(version {row['version']})", f"is {row['L [mm]']} mm"))
        assert shown in solution and shown in question.findtext("generalfeedback/text")
        assert shown not in sheet and shown not in question.findtext("questiontext/text")
        assert float(row["q [W/m2]"]) == float(question.findtext("answer/text")) == pytest.approx(q)
        margin = float(question.findtext("answer/tolerance"))  # Moodle's is absolute
        assert float(row["q tolerance [W/m2]"]) == margin == pytest.approx(q / 100, rel=1e-5)


def test_moodle_gets_a_category_and_every_figure(run, folder):
    assert run(text=WALL.replace("A wall", "/Walls/slabs/", 1)) == 0
    [path] = [question.findtext("category/text") for question in moodle_questions(folder, "category")]
    names = [name.replace("//", "/").strip() for name in re.split("(?<!/)/(?!/)", path)]  # as Moodle splits it
    assert names == ["$course$", "top", "/Walls/slabs/", "q"]
    for field in (f for q in moodle_questions(folder) for f in (q.find("questiontext"), q.find("generalfeedback"))):
        files = {file.get("name"): base64.b64decode(file.text) for file in field.findall("file")}
        assert set(re.findall('"@@PLUGINFILE@@/([^"]+)"', field.findtext("text"))) == set(files) != set()
        assert all(ElementTree.fromstring(svg).tag.endswith("svg") for svg in files.values())


def test_users_text_stays_text_in_moodle(run, folder):
    words = r"<script>a</script> ]]> &lt; \(x\) \[y\] \begin{z} $$ w $$ ______ [tex] @@PLUGINFILE@@"
    text = WALL.replace('"A wall"', r'"<b>A</b>\u0001 & B"').replace('"A wall is {L} thick."', f"'{words} $a<b$'")
    assert run(text=text) == 0
    question = moodle_questions(folder)[0]
    assert question.findtext("name/text") == "＜b＞A＜/b＞ & B (version 1): q"
    html = question.findtext("questiontext/text")
    page = Page(html[: html.index("<h4>Given")])
    assert page.tags == {"h4", "p", "span"}
    assert words in "".join(page.texts)
    assert [found for text in page.texts for found in re.findall(r"\\[(\[b].*|\$\$|__|\[tex|@@", text)] == [
        r"\(a < b\)"
    ]


def test_the_key_holds_no_formula_but_keeps_negative_numbers():
    target = Target("=x", "x", 0, "", (-3.0,), (0.03,))
    key = answer_key([Valid({"T": "-5 K"}, {"T": (-5.0, "K")}, (target,), ("@SUM(A1)",))])
    assert key.decode().splitlines() == ["version,T [K],'=x,'=x tolerance,warnings", "1,-5,-3,0.03,'@SUM(A1)"]


@pytest.mark.parametrize(
    ("format", "mark"), [("pdf", b"%PDF"), ("tex", b"\\begin"), ("ipynb", b'"cells"'), ("md", b"#")]
)
def test_each_format(run, folder, format, mark):
    assert run("--format", format, n=1) == 0
    for kind in ("question", "solution"):
        assert mark in (data := (folder / f"{kind}s/{kind}-001.{format}").read_bytes())
        assert b"vary" not in data
        assert all((folder / f"{kind}s" / name.decode()).is_file() for name in re.findall(rb"\((heat\S+svg)\)", data))


def test_json_never_serves_as_a_question_sheet(run, folder):
    assert run("--format", "json", n=1) == 0
    value = json.loads((folder / "solutions/solution-001.json").read_bytes())["results"]["q"]["value"]
    assert value == pytest.approx(float(key_rows(folder)[0]["q [W/m2]"]))
    assert [path.name for path in (folder / "questions").iterdir()] == ["question-001.html"]


def test_blanks_are_for_the_student_and_question_only_writes_no_solution(run, folder):
    assert run("--blanks", n=1) == 0
    sheet, solution = (contents(folder)[f"{kind}s/{kind}-001.html"] for kind in ("question", "solution"))
    assert b' blank"' in sheet and b' blank"' not in solution
    assert run("--question-only", n=1, seed=2) == 0
    assert {name for name in contents(folder) if name[0] != "."} == {"answer-key.csv", "questions/question-001.html"}


@pytest.mark.parametrize("name", ["answer-key.csv", "solutions/solution-002.html", "questions"])
def test_a_file_of_the_users_is_never_replaced(run, folder, capsys, name):
    (folder / name).parent.mkdir(parents=True)
    (folder / name).write_text("mine")
    assert run() == 2
    assert f"{name} would be lost" in capsys.readouterr().err
    assert contents(folder) == {name: b"mine"}


def test_a_new_set_replaces_the_old_but_for_what_the_user_touched(run, folder, capsys):
    assert run(n=4) == 0
    (folder / "questions/notes.txt").write_text("mine")
    (folder / "solutions/solution-004.html").write_text("annotated")
    assert run(n=2, seed=2) == 0
    assert "solution-004.html is of an earlier set" in capsys.readouterr().err
    assert sorted(path.name for path in folder.glob("*/*")) == [
        "notes.txt", "question-001.html", "question-002.html",
        "solution-001.html", "solution-002.html", "solution-004.html",
    ]  # fmt: skip
    (folder / "answer-key.csv").write_text("marks")
    before = contents(folder)
    assert run(n=2, seed=3) == 2
    assert contents(folder) == before


def test_one_set_may_stand_in_two_formats(run, folder):
    assert run(n=1) == run("--format", "text", n=1) == 0
    assert sorted(path.suffix for path in folder.glob("questions/*")) == [".html", ".txt"]


def test_a_failure_halfway_leaves_the_old_set(run, folder):
    assert run() == 0
    before = contents(folder)
    assert run("--fragment", seed=2) == 2
    assert contents(folder) == before


def test_a_record_cannot_name_other_files(run, folder, tmp_path):
    assert run(n=1) == 0
    record = json.loads((folder / ".heatsteps-class-set.json").read_bytes())
    (tmp_path / "copy.csv").write_bytes((folder / "answer-key.csv").read_bytes())
    record["files"]["../copy.csv"] = record["files"]["answer-key.csv"]
    (folder / ".heatsteps-class-set.json").write_text(json.dumps(record))
    assert run(n=1, seed=2) == 0
    assert (tmp_path / "copy.csv").exists()
