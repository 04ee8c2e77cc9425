"""The versions: distinct, valid, rightly answered, and settled by the seed alone."""

import math
import multiprocessing
import tomllib
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from catalogue_support import EXAMPLES
from class_set_support import contents, key_rows, moodle_questions, number, wall

import heatsteps as hs
from heatsteps.derive import checker
from heatsteps.derive.checker import registry
from heatsteps.problem.varying import Varying
from heatsteps.publish.class_set import master
from heatsteps.symbolic import effort

BALL = {
    "model": "lumped",
    "shape": "sphere",
    "given": {"d": "12 mm", "k": "20 W/mK", "rho": "8000 kg/m3", "c": "500 J/kgK", "h": "100 W/m2K"}
    | {"T_i": "300 °C", "T_inf": "20 °C", "t": "30 s"},
    "find": {"T": "°C"},
    "vary": {"h": [f"{h} W/m2K" for h in (100, 300, 600, 900, 1100, 2000, 5000)]},  # Bi = h / 10 000
}


@pytest.fixture
def here():
    with ThreadPoolExecutor(2) as executor:
        yield executor


def test_every_version_is_distinct_and_rightly_answered(here):
    made = hs.class_set(wall(), 15, seed=3, executor=here)
    assert len({tuple(version.given.values()) for version in made}) == 15
    for version in made:
        q = number(version.given["k"]) * 100 / (number(version.given["L"]) / 1000)
        assert version.values == {"q": pytest.approx(q, rel=1e-12)}
        assert version.tolerances["q"] == pytest.approx(q / 100, rel=1e-5)


def test_a_seed_keeps_its_versions_in_every_release_and_for_any_class_size(here):
    few, more, other = (hs.class_set(wall(), n, seed=seed, executor=here) for n, seed in ((2, 7), (5, "7"), (5, 8)))
    assert [version.given for version in few] == [{"L": "250 mm", "k": "1.25 W/mK"}, {"L": "300 mm", "k": "0.5 W/mK"}]
    assert list(few) == list(more[:2])
    assert list(more) != list(other)


def test_every_executor_writes_the_same_bytes(tmp_path, here):
    file = next(path for path in EXAMPLES if path.stem == "fin-class-set")
    hs.class_set(file, 3, seed=1, output=tmp_path / "threads", executor=here)
    hs.class_set(file, 3, seed=1, output=tmp_path / "cores")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        hs.class_set(file, 3, seed=1, output=tmp_path / "spawned", executor=executor)
        assert executor.submit(abs, -1).result() == 1  # it is still the caller's
    assert contents(tmp_path / "threads") == contents(tmp_path / "cores") == contents(tmp_path / "spawned")
    for row in key_rows(tmp_path / "cores"):
        L, k, h, T_b = (float(value) for value in list(row.values())[1:5])
        m = math.sqrt(4 * h / (k * 0.005))
        assert float(row["Q [W]"]) == pytest.approx(
            k * math.pi * 0.005**2 / 4 * m * (T_b - 25) * math.tanh(m * L / 1e3)
        )


def test_impossible_draws_are_passed_over_until_too_few_are_left(here):
    table = wall(find={"T": "°C"}, vary={"L": ["100 mm", "200 mm"], "x": ["50 mm", "150 mm", "250 mm"]})
    made = hs.class_set(table, 3, executor=here)
    assert {round(version.values["T"], 9) for version in made} == {70, 95, 45}
    assert {version.tolerances["T"] for version in made} == {1}  # 1 % of the 100 K span
    with pytest.raises(hs.ProblemError, match="Only 3 of its 6 distinct versions .* 4 students.* outside the body"):
        hs.class_set(table, 4, executor=here)


def test_the_search_gives_up_where_nothing_is_valid(here):
    table = wall(find={"T": "°C"}, vary={"x": {"from": "1 m", "to": "9000 m", "step": "1 m"}})
    with pytest.raises(hs.ProblemError, match="None of the first 500 versions drawn"):
        hs.class_set(table, 3, executor=here)


def test_a_draw_that_breaks_an_assumption_is_passed_over_unless_the_file_does_too(here):
    assert {number(version.given["h"]) for version in hs.class_set(BALL, 4, executor=here)} == {100, 300, 600, 900}
    with pytest.raises(hs.ProblemError, match="Only 4 .*Bi"):
        hs.class_set(BALL, 5, executor=here)
    meant = hs.class_set(BALL | {"given": BALL["given"] | {"h": "3000 W/m2K"}}, 7, executor=here)
    assert meant.warnings[0].startswith("3 of the versions have a warning")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"find": {"Q": "W"}}, "A"),
        ({"find": {"T": "°C"}}, "T would be a formula"),
        ({"tolerance": "90 %"}, "not a tolerance"),
    ],
)
def test_a_fault_of_the_problem_is_not_blamed_on_the_draws(here, keys, words):
    with pytest.raises(hs.ProblemError, match=words) as caught:
        hs.class_set(wall(**keys), 2, executor=here)
    assert caught.value.key != "vary"


@pytest.mark.parametrize("n", [0, -1, 2.0, True, "3", 10**6])
def test_the_count_is_a_count(n):
    with pytest.raises(hs.ProblemError, match="not a number of students"):
        hs.class_set(wall(), n)


@pytest.mark.parametrize("vary", ["[vary]\nold.L_2 = {}", '[vary]\n"old.L_2" = {}', "[part.old.vary]\nL_2 = {}"])
def test_a_part_is_varied_and_one_like_it_follows(here, vary):
    text = next(path for path in EXAMPLES if path.stem == "parts-equal-loss").read_text(encoding="utf-8")
    text = text.replace('"brick"', '"0.8 W/mK"').replace('"rigid urethane foam"', '"0.02 W/mK"')
    text += vary.format('["200 mm", "400 mm"]') + "\n" + "old." * ("part" not in vary) + 'L_1 = ["10 mm", "30 mm"]'
    for version in hs.class_set(tomllib.loads(text), 4, executor=here):
        assert version.values["new.L_2"] == pytest.approx(number(version.given["old.L_2"]) / 40)


def test_a_name_without_its_part_is_refused():
    table = tomllib.loads(next(p for p in EXAMPLES if p.stem == "parts-equal-loss").read_text(encoding="utf-8"))
    with pytest.raises(hs.ProblemError, match="Write old.L_1 or new.L_1"):
        hs.class_set(table | {"vary": {"L_1": ["1 mm"]}}, 1)


def test_both_roots_are_right_answers(tmp_path, here):
    table = {"equations": ["(x - a)*(x - 2*a) = 0"], "find": {"x": ""}, "vary": {"a": [2, 3]}}
    made = hs.class_set(table, 2, output=tmp_path, executor=here)
    for version, row, question in zip(made, key_rows(tmp_path), moodle_questions(tmp_path), strict=True):
        roots = pytest.approx([number(version.given["a"]) * times for times in (1, 2)])
        assert [version.values["x"], *version.other_values["x"]] == roots
        assert [float(row["x"]), float(row["x solution 2"])] == roots
        assert [float(answer.findtext("text")) for answer in question.findall("answer[@fraction='100']")] == roots


def test_each_row_of_a_list_is_a_question(tmp_path, here):
    table = wall(find={"T": "°C"}, vary={"L": ["100 mm"]})
    table["given"]["x"] = ["10 mm", "30 mm"]
    assert hs.class_set(table, 1, output=tmp_path, executor=here)[0].values == pytest.approx({"T[1]": 110, "T[2]": 90})
    assert r"at \(x = 30\;\mathrm{mm}\)" in moodle_questions(tmp_path)[1].findtext("questiontext/text")


def test_a_tolerance_always_admits_the_printed_answer(here):
    [version] = hs.class_set(wall(tolerance="0 %", figures=2, vary={"L": ["300 mm"]}), 1, executor=here)
    assert version.tolerances == {"q": 5}  # 266.7 is printed as 270


def test_the_author_is_told_of_a_stale_statement_and_of_answers_that_never_change(here):
    made = hs.class_set(wall(statement="It is 200mm thick, at 120 °C.", find={"dT": "K"}), 3, executor=here)
    assert made.warnings == [
        "The text says 200 mm, but L varies. Write {L} there instead.",
        "Every version has the same dT. Vary a given that bears on it.",
    ]


def test_a_model_that_looks_at_a_varied_number_derives_again(here):
    given = {"T_1": "1000 K", "T_2": "500 K", "A_1": "1 m2", "A_2": "1 m2", "F_1_2": 0.5}
    table = {"model": "enclosure", "surfaces": 3, "black": [1, 2], "reradiating": [3], "flat": [1, 2], "given": given}
    assert Varying(table, [], "", {"F_1_2": (0.5, "")}).sways_derivation
    assert not Varying(table, [], "", {"T_1": (900, "K")}).sways_derivation
    for version in hs.class_set(table | {"find": {"Q_1": "W"}, "vary": {"F_1_2": [0.5, 0]}}, 2, executor=here):
        F = number(version.given["F_1_2"])
        assert version.values["Q_1"] == pytest.approx(5.670374419e-8 * (1000**4 - 500**4) * (1 + F) / 2)


def test_a_failed_check_in_one_version_stops_the_set(tmp_path, monkeypatch, here):
    def test(claim, step):
        return None if "1.25" in step.latex else registry.test(claim, step)

    monkeypatch.setattr(checker, "test", test)
    with pytest.raises(hs.CheckError):
        hs.class_set(wall(), 15, output=tmp_path / "set", executor=here)
    assert not list(tmp_path.iterdir())


def test_a_draw_that_takes_too_much_effort_is_not_passed_over(monkeypatch, here):
    solve = master.solve_problem

    def costly(problem):
        with effort.limited("Solving it"):
            effort.spend(math.inf if problem.givens["k_1"].values == (1.25,) else 0)
            return solve(problem)

    monkeypatch.setattr(master, "solve_problem", costly)
    with pytest.raises(hs.ProblemError, match="k = 1.25 W/mK: Solving"):
        hs.class_set(wall(), 2, seed=7, executor=here)


def test_with_nothing_asked_the_usual_numbers_are(here):
    [version] = hs.class_set(wall(find=[], vary={"L": ["100 mm"]}), 1, executor=here)
    assert version.values["q"] == pytest.approx(800)
    assert "T" not in version.values
