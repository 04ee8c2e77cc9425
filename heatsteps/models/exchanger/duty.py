"""Refuses a duty that no exchanger of the arrangement can do, and says why."""

from ...modelling import Study
from ...modelling.maths import Less, Measured, wrap
from ...modelling.quantities import si
from .quantities import COLD, HOT, LMTD, A, A_x, C_max, C_min, F, Q, Q_max, Stream, effectiveness, effectiveness_max
from .relations import size_matters
from .streams import Streams


def refuse_impossible(d: Study, streams: Streams, noun: str) -> None:
    """`noun` names the arrangement."""
    cause = "The hot stream must enter hotter than the cold one, but {T_hot_in} and {T_cold_in}."
    d.require(Less(COLD.T_in, HOT.T_in), cause, "Swap the streams, or correct one.")
    # Far enough out, rounding passes for a solution: a vanishing flow at a vast temperature.
    hottest = Measured(wrap(100_000), si("K"))
    d.require(Less(HOT.T_in, hottest), "No exchanger could stand {T_hot_in}.", "Check the hot flow rate and the duty.")
    for stream in streams.balances:
        _direction(d, stream)
    _second_law(d, streams, noun)
    for stream in () if streams.outlets else (HOT, COLD):
        cause = f"{{{stream.C.name}}} must lie between the smaller capacity rate and the larger, but"
        d.require(Less(C_min, stream.C, True), cause + " {C_min}.", "Check the flow rates.")
        d.require(Less(stream.C, C_max, True), cause + " {C_max}.", "Check the flow rates.")
    if A_x.name in d.quantities:
        d.require(Less(A_x, A, True), "{A_x} is more than the whole area, {A}.", "Choose a point within the exchanger.")


def _direction(d: Study, stream: Stream) -> None:
    lower, higher = (stream.T_out, stream.T_in) if stream is HOT else (stream.T_in, stream.T_out)
    does, changes = ("cool", "condenses") if stream is HOT else ("warm", "boils")
    cause = f"The {stream.word} stream must {does}, but {{{stream.T_in.name}}} and {{{stream.T_out.name}}}."
    if {lower.name, higher.name} <= d.setting.given:
        remedy = f'Correct one. If it {changes} at one temperature, set phase_change = "{stream.word}".'
        if d.options["phase_change"] != "none":
            remedy = 'Correct one. If both streams change phase, use model = "surface", with U for h.'
        d.require(Less(lower, higher), cause, remedy)
    else:
        remedy = "Check the duty: the exchanger may be too small for it, whatever the flow rates."
        d.require(Less(lower, higher, True), cause, remedy)


def _second_law(d: Study, streams: Streams, noun: str) -> None:
    """A limit that takes unlimited area may be reached, unless a duty is set and the area matters."""
    duty = any(q.name in d.setting.given for q in (HOT.T_out, COLD.T_out, Q, effectiveness))
    sized = duty and (size_matters(d) or d.mentions(LMTD, F))
    endless = ", and to reach it would take unlimited area" * sized
    more = "more shells or " * (d.options["arrangement"] == "shell-and-tube")
    better = f'Ask for less heat, or use {more}arrangement = "counter".'
    limits = [
        (COLD.T_out, HOT.T_in, "The cold stream can't leave hotter than the hot one enters", _more_flow(COLD)),
        (COLD.T_in, HOT.T_out, "The hot stream can't leave colder than the cold one enters", _more_flow(HOT)),
    ]
    if d.options["arrangement"] == "parallel" and not streams.outlets:
        limits.insert(0, (COLD.T_out, HOT.T_out, "In parallel flow the cold outlet can't pass the hot outlet", better))
    for cold, hot, words, remedy in limits:
        d.require(Less(cold, hot, not sized), f"{words}{endless}; but {{{cold.name}}} and {{{hot.name}}}.", remedy)
    cause = "The duty needs {Q}, but no exchanger can pass more than {Q_max} between these streams: "
    cause += "one of them would have to pass the other's inlet temperature."
    d.require(Less(Q, Q_max, True), cause, "Ask for less heat, or raise the smaller flow rate.")
    if effectiveness_max.name in d.quantities:
        cause = f"The duty needs {{effectiveness}}, but with these flow rates {noun} can't pass {{effectiveness_max}}, "
        d.require(Less(effectiveness, effectiveness_max, not sized), cause + "however large its area.", better)


def _more_flow(stream: Stream) -> str:
    return f"Ask for less heat, or raise the {stream.word} flow rate."
