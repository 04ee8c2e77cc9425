"""An ordinary file gives the right answer; any other, a message that names the cause."""

import json

import pytest
from typed_files import ANSWERED, REFUSED

import heatsteps as hs


def solved(folder, text):
    (folder / "p.toml").write_text(text, encoding="utf-8")
    return json.loads(hs.load(folder / "p.toml").solve().render("json"))


@pytest.mark.parametrize(("text", "answers", "note"), ANSWERED, ids=range(len(ANSWERED)))
def test_answered(tmp_path, text, answers, note):
    data = solved(tmp_path, text)
    assert [result["value"] for result in data["results"].values()] == [pytest.approx(a, rel=1e-5) for a in answers]
    assert note in " ".join(data["warnings"])


@pytest.mark.parametrize(("text", "words"), REFUSED, ids=range(len(REFUSED)))
def test_refused(tmp_path, text, words):
    with pytest.raises(hs.ProblemError) as fault:
        solved(tmp_path, text)
    assert words in str(fault.value)
