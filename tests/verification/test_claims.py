"""Verdicts and diagnoses: on printed slips, on what textbooks say of every model, and on generated claims."""

import random
from pathlib import Path

import pytest
from generated_claims import claims_for
from textbook_claims import PROBLEMS

import heatsteps as hs
from heatsteps.models.catalogue import SUMMARIES, model_named
from heatsteps.problem.reader import read_problem
from heatsteps.verification import judge
from heatsteps.verification.judge import judge_claims

CASES = Path(__file__).parent / "claim_cases"
HOLDS = None
TUTOR = {
    "boiler-wall": [HOLDS, "the unit is kW/m², not W/m²", "dimensions disagree"],
    "fin-in-latex": [HOLDS, HOLDS, HOLDS, 'tip = "infinite"', "satisfies the differential equation"],
    "furnace-wall": ["(T_1 + T_3)/2 instead of (T_1 + T_2)/2", "follows correctly from claim 1", HOLDS, HOLDS],
    "heat-equation": [HOLDS, "A term is missing: (1/r)*∂T/∂r", "q_gen is in W/m³"],
    "heated-cylinder": ["3 should be 2", HOLDS, HOLDS, "r_2 should be r_2^2"],
    "long-pin-choices": ["too large by a factor of 2", "upside down", "upside down", HOLDS],
    "membrane-heater": [HOLDS, "T_air has not been added"],
    "peak-wavelength": ["the unit is µm, not mm", HOLDS],
    "test-tube": ["to base 10 instead of ln", HOLDS],
    "variable-k-working": [HOLDS, HOLDS, "the term 2*T_1/beta should have a plus", HOLDS],
}
SLAB = {"L": "0.1 m", "k": "2 W/mK", "T_1": "300 °C", "T_2": "100 °C"}  # q = 4000 W/m², and T = 200 °C midway


def verdicts(*claims, model="conduction", **keys):
    return [claim.verdict for claim in hs.verify(model, claims=claims, **keys)]


@pytest.mark.parametrize("name", TUTOR)
def test_a_printed_slip_gets_a_tutors_diagnosis(name):
    for claim, words in zip(hs.load(CASES / f"{name}.toml").verify(), TUTOR[name], strict=True):
        assert claim.verdict == ("holds" if words is HOLDS else "fails")
        assert words is HOLDS or (words in claim.why and claim.right)


@pytest.mark.parametrize("name", PROBLEMS)
def test_claims_as_textbooks_print_them(name):
    keys, expected = PROBLEMS[name]
    for claim, said in zip(hs.verify(**keys, claims=list(expected)), expected.values(), strict=True):
        assert claim.verdict == ("holds" if said == "holds" else "fails"), claim.why
        assert said in ("holds", "fails") or said in claim.diagnoses, claim.why


@pytest.mark.parametrize("model", SUMMARIES)
def test_disguised_results_hold_and_their_mutations_fail(model):
    table = {"model": model, **model_named(model).variants[0]}
    claims = list(claims_for(table, random.Random(model), most=3))
    assert {claim.true for claim in claims} == {True, False}
    found = judge_claims(read_problem({**table, "claims": [c.text for c in claims]}), diagnose=False).verdicts
    assert {v.text: v.verdict for v in found} == {c.text: "holds" if c.true else "fails" for c in claims}


def test_a_counter_example_is_one():
    (claim,) = hs.verify("conduction", claims="q = 2*k*(T_1 - T_2)/L")
    given = claim.counter_example
    q = hs.solve("conduction", given=given, find={"q": "W/m2"})["q"].value
    k, length, hot, cold = (float(given[name].split()[0]) for name in ("k_1", "L_1", "T_1", "T_2"))
    assert q == pytest.approx(k * (hot - cold) / length) and f"{q:.0f}"[:3] in claim.why


def test_it_says_whether_a_claim_was_proved_or_checked():
    proved, checked = hs.verify("fin", claims=["eta = tanh(m*L)/(m*L)", "Q = integral(h*P*theta, x, 0, L)"])
    assert (proved.method, checked.method) == ("proved", "checked")


def test_near_misses_fail():
    near = ["q = k*(T_1 - T_2)/L*(1 - 1/10000)", "T = T_1 - (T_1 - T_2)*x/L*(1 + x/L/10000)", "q = sqrt(q^2)"]
    assert verdicts(*near) == ["fails"] * 3
    thin = {"L_1": "1 m", "k_1": "1 W/mK", "L_2": "0.1 mm", "k_2": "1 W/mK", "T_1": "100 °C", "T_3": "0 °C"}
    assert verdicts("q = k_1*(T_1 - T_3)/L_1", layers=2, given=thin) == ["fails"]


def test_a_rounded_number_holds_within_its_last_digit_or_the_tolerance():
    claims = ["q = 4039 [W/m2]", "q = 4050 [W/m2]", "q = 4 [kW/m2]", "q = 4.1 [kW/m2]", "q = 5 [kW/m2]"]
    assert verdicts(*claims, given=SLAB) == ["holds", "fails", "holds", "fails", "fails"]
    assert verdicts(*claims[:2], given=SLAB, tolerance="0.1 %") == ["fails", "fails"]
    assert verdicts(*claims[:2], given=SLAB, tolerance="2 %") == ["holds", "holds"]


def test_the_tolerance_of_a_temperature_is_a_part_of_the_span():
    claims = ["T = 201.9 [°C]", "T = 202.2 [°C]", "T = 475 [K]", "T = 476 [K]", "T - T_2 = 101.5 [°C]"]
    assert verdicts(*claims, given=SLAB | {"x": "5 cm"}) == ["holds", "fails", "holds", "fails", "fails"]


def test_a_whole_number_is_exact_and_a_decimal_is_not():
    claims = ["q*L/(k*dT) = 1", "q/(1 [W/m2]) = 4000", "T_1/T_2 = 1.54", "T_1/T_2 = 2"]
    assert verdicts(*claims, given=SLAB) == ["holds", "holds", "holds", "fails"]


def test_a_claim_must_hold_in_every_row_and_in_every_solution():
    assert verdicts("T = 200 [°C]", "q = 4000 [W/m2]", given=SLAB | {"x": ["5 cm", "6 cm"]}) == ["fails", "holds"]
    one, both = hs.verify(equations=["y^2 = 4"], claims=["y = 2", "y^4 = 16"])
    assert "solution" in one.diagnoses and both.holds


def test_a_wrong_line_is_told_from_those_that_only_follow_it():
    lines = [
        "k*diff(T, x, 2) + q_gen = 0",
        "diff(T, x, 2) = q_gen/k",
        "diff(T, x) = q_gen*x/k + C_1",
        "T = q_gen*x^2/(2*k) + C_1*x + C_2",
        "T_max = T_2 + q_gen*L^2/(3*k)",
    ]
    found = hs.verify("conduction", inner="centre", generation=[1], claims=lines)
    assert found.first_failure == 2
    assert [claim.follows_from for claim in found] == [None, None, 2, 2, None]


def test_a_slip_is_carried_through_the_models_equations():
    lines = ["m = sqrt(2*h*P/(k*A_c))", "eta = tanh(L*sqrt(2*h*P/(k*A_c)))/(L*sqrt(2*h*P/(k*A_c)))"]
    assert hs.verify("fin", claims=lines)[1].follows_from == 1


def test_a_line_may_go_on_from_the_last_and_a_chain_is_judged_link_by_link():
    first, second, chain = hs.verify("conduction", claims=["q = dT/R_area", "= k*dT/L", "q = U*dT = k*dT/(2*L)"])
    assert first.holds and second.holds and second.read == "q = k_1*dT/L_1"
    assert "It goes wrong at U*dT = " in chain.why


def test_a_line_is_not_said_to_follow_from_one_that_makes_everything_zero():
    found = hs.verify("conduction", given=SLAB, claims=["q = 0", "q = 4 [kW]", "q = 4.4 [kW/m2]", "q = k*dT/(2*L)"])
    assert [claim.follows_from for claim in found] == [None] * 4


def test_a_claim_with_no_value_fails():
    assert verdicts("q = q/0", "q = sqrt(-1)*q") == ["fails", "fails"]


def test_nothing_is_guessed():
    (claim,) = hs.verify("conduction", given=SLAB, claims="q = 3217 [W/m2]")
    assert claim.verdict == "fails" and not claim.diagnoses


def test_past_its_effort_a_claim_is_undecided(monkeypatch):
    monkeypatch.setattr(judge, "VERDICT_SHARES", 0.05)
    endless = "integral(integral(integral(integral(T, x, 0, x), x, 0, x), x, 0, x), x, 0, L) = T_1*L^4"
    (claim,) = hs.verify("conduction", claims=endless)
    assert claim.verdict == "undecided" and "effort" in claim.why and not claim


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"claims": []}, "nothing to verify"),
        ({"claims": "q"}, "no equals sign"),
        ({"claims": ["q = q", "q = kk*dT/Lx_9"]}, r"claims\[2\]"),
        ({"claims": "q = k*dT/L", "layers": 2}, "With several layers"),
        ({"claims": "q = q", "tolerance": "lots"}, "tolerance"),
        ({"claims": "q = q", "given": SLAB | {"q": "1 W/m2"}}, "conflict"),
    ],
)
def test_bad_input_is_refused(keys, words):
    with pytest.raises(hs.ProblemError, match=words):
        hs.verify("conduction", **keys)


def test_a_straight_profile_fails_where_the_conductivity_varies():
    given = {"k": {"formula": "k_0*(1 + beta*T)"}}
    assert not hs.verify("conduction", given=given, claims=["T = T_1 - (T_1 - T_2)*x/L"]).holds


@pytest.mark.parametrize("equation", ["x*(x - a) = 0", "(x - a)*(x - b) = 0"])
def test_one_root_is_not_corrected_to_the_other(equation):
    (claim,) = hs.verify(equations=[equation], claims=["x = a"])
    assert claim.verdict == "fails"
    assert claim.right is None
