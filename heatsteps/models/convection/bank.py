"""A stream across a bank of tubes."""

from ...equations import convection
from ...equations.convection import N_L, S_L, S_T, C_rows, Nu, Q, Re, h, q, reynolds, rho
from ...modelling import Case, Study, prose
from ...modelling.maths import ONE, PI, Less, sqrt
from ...modelling.properties import Flow, fluid_of, is_given, look_up, offer_properties
from ...modelling.quantities import NON_NEGATIVE, Role, Tag, quantity
from . import common, stream
from .common import A, T_s, q_l
from .selection import Choice, is_survey, offer_table, records
from .stream import T_in, T_mean, T_out, m_dot

diameter = convection.diameter.but(typical=0.025)
L = common.L.but(meaning="length of each tube", typical=1)
u = common.u.but(meaning="speed ahead of the bank", typical=5)
u_max = quantity("u_max", "speed in the narrowest gap", "m/s", 10)
S_D = quantity("S_D", "diagonal pitch", "m", 0.05)
N_T = quantity("N_T", "number of tubes in a row", "", 10, role=Role.SIZE, tags=Tag.NUMBER_OF)
A_x = quantity("A_x", "tube surface passed", "m2", 2, range=NON_NEGATIVE, role=Role.PROBE)
rho_in = rho.indexed("in", "density at the inlet", role=Role.DERIVED)


def tube_bank(d: Study) -> None:
    arrangement = d.options["arrangement"]
    d.title = f"Cross flow over a bank of {arrangement} tubes"
    d.assumptions = ["A steady, uniform stream ahead of the bank.", "Every tube is at one temperature."]
    d.aliases |= {"T_m": "T_mean", "T_inf": "T_in" if d.mentions(T_out) and not d.mentions(T_in) else "T_mean"}
    local = stream.at_one_section(d)
    d.declare(diameter, S_T, S_L, N_L, N_T, L, u, T_s)
    offer_properties(d, Flow.WARMING, T_mean, T_s, [T_mean] if local else [T_in, T_out])
    _narrowest_gap(d, arrangement)
    d.offer(common.reynolds_number(d, reynolds(u_max, diameter), "on that speed and the diameter"))
    common.forced_groups(d, T_s - T_mean, diameter)
    if d.mentions(N_L):
        offer_table(d, records(d, C_rows)["rows"])
    else:
        d.presume(C_rows, ONE, "With no N_L given, the bank is taken to be 20 rows deep or more:")
    common.correlate(d, common.choices_for(d, lambda: [Choice(records(d)["zukauskas"])]))
    common.coefficient(d, diameter)
    d.fact(A, N_T * N_L * PI * diameter * L)
    d.fact(q_l, q * N_T * N_L * PI * diameter, "Heat rate of the whole bank, per length of tube:")
    _mass_flow(d, local)
    stream.one_section(d) if local else stream.towards(d, stream.Path(A_x, A))
    d.usual = [Re, Nu, h, Q] if local else [Re, Nu, h, T_out, Q]


def _mass_flow(d: Study, local: bool) -> None:
    if (fluid := fluid_of(d)) is not None and not local and not is_given(d, rho):
        look_up(d, fluid, rho_in, T_in, rho)
    else:
        d.presume(rho_in, rho, "The density is taken as constant:")
    d.fact(m_dot, rho_in * u * N_T * S_T * L)


def _narrowest_gap(d: Study, arrangement: str) -> None:
    d.section("Greatest speed")
    remedy = "A pitch is measured between the centres of the tubes."
    d.require(Less(diameter, S_T), "The tubes of a row overlap: {S_T} is not more than {d}.", remedy)
    text = "All that approaches one pitch passes between two tubes of a row:"
    across = d.solve_for(d.law((u * S_T).equals(u_max * (S_T - diameter)), text), u_max, "so")
    if arrangement == "aligned":
        d.require(Less(diameter, S_L, True), "The rows overlap: {S_L} is less than {d}.", remedy)
        d.offer(across)
        return
    d.fact(S_D, sqrt(S_L**2 + (S_T / 2) ** 2))
    d.require(Less(diameter, S_D), "The rows overlap: {S_D} is not more than {d}.", remedy)
    diagonally = prose(
        "With a diagonal pitch {}, where two diagonal gaps are narrower than one in a row, they set the speed:",
        S_D,
    )
    diagonal = d.solve_for(d.law((u * S_T).equals(2 * u_max * (S_D - diameter)), diagonally), u_max, "so")
    if is_survey(d):
        d.conclusions += [across, diagonal]
    narrow = Less(2 * (S_D - diameter), S_T - diameter)
    d.offer_cases(
        [
            Case(diagonal, (narrow,), prose("Here {}, so the diagonal gaps are the narrowest. ", narrow)),
            Case(
                across, (), prose("Here {}, so the gap in a row is the narrowest. ", Less(narrow.rhs, narrow.lhs, True))
            ),
        ]
    )
