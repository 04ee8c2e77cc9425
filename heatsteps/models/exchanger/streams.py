"""What holds in any arrangement: the streams' balances, the end differences and the overall coefficient."""

from dataclasses import dataclass

from ...equations.exchangers import enthalpy_rise
from ...equations.surface import film_resistance
from ...modelling import Step, Study, prose
from ...modelling.maths import ONE, PI, ZERO, Expr, add
from ...modelling.quantities import NON_NEGATIVE, Role, Tag, quantity
from .quantities import COLD, HOT, LMTD, UA, A, F, Q, Stream, U, dT_1, dT_2, dT_arithmetic, dT_max, dT_mean

h_fg = quantity("h_fg", "latent heat", "J/kg", 2.1e6, role=Role.PROPERTY, symbol="h_{fg}")
m_phase = quantity("m_phase", "rate of condensation or boiling", "kg/s", 0.06, symbol=r"\dot{m}_{fg}")


@dataclass(frozen=True)
class Streams:
    """`balances` holds Q for each stream that changes temperature, and `outlets` the outlet of one that doesn't."""

    balances: dict[Stream, Step]
    outlets: tuple[Step, ...]
    ends: tuple[Step, Step]
    span: Step
    conductance: Step


def change(stream: Stream) -> Expr:
    """How far the hot stream falls, or the cold one rises."""
    return stream.T_in - stream.T_out if stream is HOT else stream.T_out - stream.T_in


def changing_stream(d: Study) -> str:
    """The option `phase_change`. A stream that is given one temperature at both ends can only be changing phase."""
    if d.options["phase_change"] == "none":
        for stream in (HOT, COLD):
            inlet, outlet = (d.setting.readings.get(T.name, (None, "")) for T in (stream.T_in, stream.T_out))
            if inlet[0] is not None and inlet == outlet and not d.mentions(stream.c, stream.C):
                return stream.word
    return str(d.options["phase_change"])


def _changes_phase(d: Study, stream: Stream) -> bool:
    return bool(stream.word == d.options["phase_change"])


def derive_streams(d: Study) -> Streams:
    d.section("Energy balances")
    d.declare(A, HOT.T_in, COLD.T_in, U)
    if not d.setting.given and d.mentions(LMTD, F, dT_mean):  # as formulas, these belong to the four temperatures
        d.declare(*(stream.T_out.but(role=Role.END) for stream in (HOT, COLD) if not _changes_phase(d, stream)))
    balances, outlets = {}, []
    for stream in (HOT, COLD):
        if _changes_phase(d, stream):
            outlets.append(_changing_phase(d, stream))
            continue
        rate = d.fact(stream.C, stream.m * stream.c)
        verb = "hot stream gives up" if stream is HOT else "cold stream takes in"
        text = prose(f"With a capacity rate {{}}, the {verb} heat at the rate", rate.equation)
        balances[stream] = d.offer(d.law(Q.equals(enthalpy_rise(stream.C, change(stream))), text))
    facing = (COLD.T_in, COLD.T_out) if d.options["arrangement"] == "parallel" else (COLD.T_out, COLD.T_in)
    ends = d.fact(dT_1, HOT.T_in - facing[0]), d.fact(dT_2, HOT.T_out - facing[1])
    d.fact(dT_arithmetic, (dT_1 + dT_2) / 2)
    _coefficient(d)
    _tubes(d)
    return Streams(balances, tuple(outlets), ends, d.fact(dT_max, HOT.T_in - COLD.T_in), d.fact(UA, U * A))


def _changing_phase(d: Study, stream: Stream) -> Step:
    verb = "condenses" if stream is HOT else "boils"
    d.offer(d.law(Q.equals(m_phase * h_fg), f"The {stream.word} stream {verb}, so its heat is latent:"))
    d.aliases[stream.m.name] = m_phase.name
    for unused in (stream.c, stream.C):
        d.hints[unused.name] = f"The {stream.word} stream {verb} at one temperature: leave it out, or give h_fg."
    return d.fact(stream.T_out, stream.T_in, f"The {stream.word} stream {verb} at one temperature:", cost=0)


def _coefficient(d: Study) -> None:
    """Only those of the wall and the deposits that the problem mentions appear in the sum."""
    d.section("Overall coefficient")
    films, deposits = [], []
    for stream in (HOT, COLD):
        word, index = stream.word, stream.word[0]
        meaning = f"heat transfer coefficient on the {word} side"
        films.append(quantity(f"h_{word}", meaning, "W/(m2 K)", 800, symbol=f"h_{{{index}}}"))
        meaning = f"fouling resistance on the {word} side"
        deposits.append(quantity(f"Rf_{word}", meaning, "m2 K/W", 2e-4, range=NON_NEGATIVE, symbol=f"R_{{f,{index}}}"))
    wall = quantity("R_wall", "resistance of the wall", "m2 K/W", 5e-5, range=NON_NEGATIVE)
    layers = (deposits[0], wall, deposits[1])
    for layer in layers:
        d.presume(layer, ZERO, f"Neglect the {layer.meaning}:")
    resistance = add([film_resistance(films[0]), *filter(d.mentions, layers), film_resistance(films[1])])
    text = "The resistances between the streams are in series. The wall is thin, so they share one area:"
    d.offer(d.law((1 / U).equals(resistance), text))


def _tubes(d: Study) -> None:
    count = quantity("N_tubes", "number of tubes", "", 1, symbol="N", tags=Tag.NUMBER_OF)
    diameter = quantity("d_tube", "diameter of a tube", "m", 0.025, symbol="d", tags=Tag.DIAMETER)
    length = quantity("L_tube", "length of a tube, over all its passes", "m", 64, symbol="L")
    d.presume(count, ONE, "There is one tube:")
    d.fact(A, (count if d.mentions(count) else ONE) * PI * diameter * length, "Area of the tubes:")
