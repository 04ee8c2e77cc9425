"""What must hold of every model in the catalogue, under each of its variants."""

import dataclasses
import json

import pytest
from catalogue_support import EXAMPLES, variants
from corruption import changes_meaning, corruptions

import heatsteps as hs
from heatsteps.derive.claims import Stated
from heatsteps.models.catalogue import SUMMARIES
from heatsteps.problem.reader import read_problem
from heatsteps.publish.starter import starter, starter_file
from heatsteps.solver.search.solutions import search
from heatsteps.solver.system import System

STARTS = {"law", "assumption", "definition", "empirical", "given", "quoted"}
_corrupted = set()  # variants share most of their steps


def derived_steps(table):
    return [step for step in read_problem(table).parts[0].study.steps if not isinstance(step.claim, Stated)]


def passes(step):
    try:
        return bool(step.status)
    except hs.CheckError:
        return False


@pytest.mark.parametrize("table", variants())
def test_every_step_passes_its_check(table):
    assert {step.status for step in derived_steps(table)} <= {"proved", "checked", "quoted"}


@pytest.mark.parametrize("table", variants())
def test_checker_catches_each_corruption(table):
    missed = []
    for step in derived_steps(table):
        if (key := (step.equation, type(step.claim))) not in _corrupted:
            _corrupted.add(key)
            missed += [
                f"{step.equation}  ->  {wrong}"
                for wrong in corruptions(step.equation)
                if passes(dataclasses.replace(step, equation=wrong)) and changes_meaning(step, wrong)
            ]
    assert not missed


@pytest.mark.parametrize("table", variants())
def test_symbolic_derivation_is_whole(table):
    data = json.loads(hs.solve(**table).render("json"))
    assert data["steps"]
    assert {step["status"] for step in data["steps"]} <= STARTS | {"proved", "checked"}
    constants = table["model"] != "diffusion"  # where C_1 is a concentration
    assert not any(constants and "C_1" in result["expression"] for result in data["results"].values())


@pytest.mark.parametrize("table", variants())
def test_new_writes_a_file_that_solves(table, tmp_path):
    path = tmp_path / "new.toml"
    path.write_text(starter_file(table), encoding="utf-8")
    assert hs.load(path).solve().steps


@pytest.mark.parametrize("table", variants())
def test_each_hidden_input_is_recovered(table):
    problem = read_problem(starter(table))
    system, inputs = System(problem), problem.values()
    outputs = [question.quantity.name for question in problem.questions] if inputs else []
    results = search(system, inputs, outputs).states[0].values if outputs else {}
    for hidden, value in inputs.items() if outputs else ():
        moved = search(system, inputs | {hidden: value * (1 - 1e-4)}, outputs).states[0].values
        change = {name: abs(moved[name] - results[name]) / (abs(results[name]) or 1) for name in outputs}
        known = max(change, key=change.get)
        if change[known] > 1e-10:  # otherwise no result tells of it
            givens = {name: v for name, v in inputs.items() if name != hidden} | {known: results[known]}
            found = [state.values[hidden] for state in search(system, givens, [hidden]).states]
            assert pytest.approx(value, rel=1e-6) in found, f"{hidden} from {known}"


@pytest.mark.parametrize("name", SUMMARIES)
def test_model_has_an_example(name):
    assert any(f'model = "{name}"' in path.read_text(encoding="utf-8") for path in EXAMPLES)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example_solves_in_every_text_format(path):
    solution = hs.load(path).solve()
    assert json.loads(solution.render("json"))["steps"]
    assert all(len(solution.render(format)) > 500 for format in ("text", "md", "tex", "html"))


@pytest.mark.parametrize("table", variants())
def test_a_boxed_result_is_computed_before_it_is_given_its_form(table):
    study = read_problem(table).parts[0].study
    typed = [made.result for made in study.moves if made.function.__name__ == "recast"]
    for step in (step for step in typed if step in study.boxed and not step.lhs.children):
        before = step.claim.premises[0]
        named = [rule.rhs for rule in step.claim.premises if rule.lhs == step.lhs]  # h L/k may become Nu
        assert before.lhs in (step.lhs, *named) and before.claim.premises, step
    for step in (step for step in study.steps if step.status == "quoted"):
        assert step.source, step
