"""How claims are typed, and how the verdicts come out: LaTeX, sympy, the command and the report."""

import json

import pytest
import sympy

import heatsteps as hs
from heatsteps.cli import main
from heatsteps.symbolic.parse.parser import names_typed, parse_chain, parse_readings

NAMES = ["T", "T_b", "T_inf", "T_max", "m", "L", "x", "y", "h", "k", "A_s", "A_c", "q", "q_gen", "Re", "Nu", "d", "r"]


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"hA_s(T - T_\infty).", "h*A_s*(T - T_inf)"),
        (r"\tanh mL", "tanh(m*L)"),
        (r"\dfrac{\cosh\{m(L-x)\}}{\cosh\left(mL\right)}", "cosh(m*(L - x))/cosh(m*L)"),
        (r"\dot{q}L^2/2k", "q_gen*L^2/(2*k)"),
        (r"T_{\text{max}} - T_max", "T_max - T_max"),
        (r"m^2[T - T_b]", "m^2*(T - T_b)"),
        (r"0.664\,\mathrm{Re}^{1/2}", "0.664*Re^(1/2)"),
        (r"5.8\times10^{3}\,\mathrm{W/m^2}", "5.8e3 [W/m2]"),
        (r"1\,090 \text{ W/m}^2", "1090 [W/m2]"),
        (r"828^{\circ}C", "828 [°C]"),
        (r"\SI{2.9}{mm}", "2.9 [mm]"),
        (r"\frac{\mathrm{d}^2T}{\mathrm{d}x^2}", "diff(T, x, 2)"),
        (r"\frac{\partial^2 T}{\partial x\,\partial y}", "diff(diff(T, x), y)"),
        (r"\frac{d^2 h}{dk}", "d^2*h/(d*k)"),
        (r"k\,dT/dx", "k*diff(T, x)"),
        (r"\left.\frac{dT}{dx}\right|_{x=L}", "T'(L)"),
        (r"\int_0^L h T\,dx", "integral(h*T, x, 0, L)"),
        (r"K_0(mr)", "besselk(0, m*r)"),
    ],
)
def test_latex_means_what_the_plain_text_does(latex, plain):
    assert parse_readings(f"${latex}$", NAMES, {"T": ("x",)})[0] == parse_readings(plain, NAMES, {"T": ("x",)})[0]


def test_a_unit_belongs_to_the_whole_of_a_number():
    assert parse_chain("5.8*10^3 [W]") == parse_chain("5.8e3 [W]")


def test_dimensions_settle_how_far_a_slash_reaches():
    (claim,) = hs.verify("conduction", claims=r"$T = T_2 + q/k(L - x)$")
    assert claim.read == "T = T_2 + (q/k_1)*(L_1 - x)" and claim.holds


def test_what_stays_ambiguous_is_refused_with_both_readings():
    with pytest.raises(hs.ProblemError, match=r"q\*L_1/\(k_1\*\(1 - x/L_1\)\) or .*\(q\*L_1/k_1\)\*\(1 - x/L_1\)"):
        hs.verify("conduction", claims=r"$T - T_2 = qL/k(1 - x/L)$")
    with pytest.raises(hs.ProblemError, match=r"c = ab or c = a\*b"):
        hs.verify(equations=["c = a + b + ab"], claims="$c = ab$")


def test_claims_may_use_the_problems_own_symbols():
    assert hs.verify("conduction", symbol={"k": r"\kappa"}, claims=r"$q = \kappa\,\Delta T/L$").holds


def test_claims_may_be_sympy_equations():
    m, length, x, eta = sympy.symbols("m L x eta")
    theta = sympy.Function("theta")(x)
    claims = [
        sympy.Eq(eta, sympy.tanh(m * length) / (m * length)),
        sympy.Eq(theta.diff(x, 2), m**2 * theta),
        sympy.Eq(theta.diff(x).subs(x, length), 0),
        sympy.Eq(eta, sympy.exp(-m * length)),
    ]
    assert [claim.holds for claim in hs.verify("fin", claims=claims)] == [True, True, True, False]
    assert hs.verify("fin", claims=sympy.Eq(sympy.Symbol("Q"), hs.solve("fin")["Q"].expression)).holds
    with pytest.raises(hs.ProblemError, match=r"claims\[1\].*evaluate=False"):
        hs.verify("fin", claims=[eta == m])


def test_the_exit_status_says_whether_all_hold(capsys):
    right, wrong = "q = k*dT/L", "q = 2*k*dT/L"
    assert main(["verify", "conduction", "--claim", right]) == 0
    assert "The claim holds." in capsys.readouterr().out
    assert main(["verify", "conduction", "geometry=plane", "--claim", right, "--claim", wrong, "--format", "json"]) == 1
    data = json.loads(capsys.readouterr().out)
    assert [(c["claim"], c["verdict"]) for c in data["claims"]] == [(right, "holds"), (wrong, "fails")]
    assert main(["verify", "conduction"]) == 2
    assert "--claim" in capsys.readouterr().err


def test_files_are_verified_and_solve_points_to_verify(tmp_path, capsys):
    file = tmp_path / "wall.toml"
    file.write_text('model = "conduction"\nclaims = ["q = k*dT/L"]\n')
    assert main(["verify", str(file)]) == 0
    assert main(["verify", str(file), "--claim", "q = 0", "-o", str(tmp_path / "wall.html")]) == 1
    assert "Claim 2 fails" in (tmp_path / "wall.html").read_text()
    capsys.readouterr()
    assert main(["solve", str(file)]) == 0
    assert "heatsteps verify" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("format", ["text", "html", "tex", "md", "json", "pdf"])
def test_the_report_comes_in_every_format(format, tmp_path):
    found = hs.verify("conduction", title="A <b>wall</b>", claims=["q = k*dT/L", "T = T_1 + dT*x/L", "q = 3"])
    found.save(path := tmp_path / "report", format)
    data = path.read_bytes()
    assert data.startswith(b"%PDF") if format == "pdf" else b"A sign is wrong" in data
    assert format != "html" or b"<b>wall" not in data


def test_a_claim_does_not_change_the_problem_that_the_numbers_state():
    keys = {"branches": [["a", "b", "plane"]], "terminals": ["a", "b"]}
    given = {"A": "2 m2", "L": "0.1 m", "k": "1 W/mK", "T_a": "30 °C", "T_b": "20 °C"}
    assert hs.verify("network", **keys, given=given, claims=["Q_1 = k_1*A_1*(T_a - T_b)/L_1", "Q_1 = 200 [W]"]).holds


def test_a_model_hears_of_every_name_in_a_claim():
    assert {"C_1", "zeta_1", "Fo"} <= names_typed(r"$\theta_0 = C_1\exp(-\zeta_1^2 Fo)$")
    assert {"F_1_2", "NTU"} <= names_typed(r"$= F_{12} \tanh NTU$")
    assert names_typed("T'(0) = integral(h_tip, x, 0, L) + dT/dx") == {"T", "h_tip", "x", "L"}
