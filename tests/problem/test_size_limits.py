"""Past a limit, a file is refused in words. benchmarks/limits.py runs the same files with time and memory capped."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from past_limits import ON_READING, ON_SOLVING, chain, equations

import heatsteps as hs
from heatsteps.symbolic import effort


def solve(folder, text):
    (folder / "p.toml").write_text(text, encoding="utf-8")
    return hs.load(folder / "p.toml").solve()


@pytest.mark.parametrize("name", ON_READING)
def test_size(tmp_path, name):
    text, words = ON_READING[name]
    with pytest.raises(hs.ProblemError, match=words):
        solve(tmp_path, text)


@pytest.mark.parametrize("name", ["derivative", "fifty long walls", "long equations"])
def test_effort(tmp_path, monkeypatch, name):
    monkeypatch.setenv("HEATSTEPS_EFFORT", "0.05")
    with pytest.raises(hs.ProblemError, match="more effort than the limit"):
        solve(tmp_path, ON_SOLVING[name])


def test_depth(tmp_path):
    with pytest.raises(hs.ProblemError, match="too deeply nested"):
        solve(tmp_path, ON_SOLVING["deepening formula"])


def test_whoever_runs_it_may_allow_more(tmp_path, monkeypatch):
    text = equations(*chain(20, "{x} + 1"), find="x_20", given="x_0 = 1")
    monkeypatch.setattr(effort, "OPERATIONS", 100)
    with pytest.raises(hs.ProblemError, match="HEATSTEPS_EFFORT"):
        solve(tmp_path, text)
    monkeypatch.setenv("HEATSTEPS_EFFORT", "10000")
    assert solve(tmp_path, text)["x_20"].value == 21


def test_a_list_is_refused_as_soon_as_its_first_rows_show_the_cost():
    done = []
    with pytest.raises(hs.ProblemError, match="effort"), effort.limited("It"):
        for row in effort.in_rows(1000):
            effort.spend(effort.OPERATIONS / 500)
            done.append(row)
    assert len(done) < 10


def test_what_is_not_counted_is_timed(monkeypatch):
    pytest.importorskip("resource")
    monkeypatch.setattr(effort, "SECONDS", 0.01)
    with pytest.raises(hs.ProblemError, match="effort"), effort.limited("It"):
        for _ in range(10**9):
            pass


def test_the_limit_holds_off_the_main_thread(monkeypatch):
    def endless():
        with effort.limited("It"):
            for _ in range(10**9):
                pass

    monkeypatch.setattr(effort, "SECONDS", 0.01)
    with ThreadPoolExecutor(1) as pool:
        with pytest.raises(hs.ProblemError, match="effort"):
            pool.submit(endless).result()
        monkeypatch.undo()
        found = pool.submit(hs.solve, "transient", geometry="semi-infinite", surface="temperature").result()
    assert "erf" in str(found["T"].expression)  # sympy's integral, which runs under a trace
