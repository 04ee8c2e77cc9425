"""The two temperatures at any point of a double pipe."""

from ...modelling import Case, Step, Study, prose
from ...modelling.maths import ZERO, Integral, Less, call
from ...modelling.quantities import REAL, Role, quantity
from .double_pipe import Decay
from .groups import equal
from .quantities import COLD, HOT, A, A_x, U, dT, dT_1, dT_2
from .streams import Streams

Q_x = quantity("Q_x", "heat passed so far", "W", 6e4, range=REAL, role=Role.GROUP)


def derive_probe(d: Study, streams: Streams, decay: Decay) -> None:
    d.section("Temperatures along the exchanger")
    profile = d.solve_for(decay.along, dT, prose("Take the exponential of {}:", decay.along), "tidy")
    counter = d.options["arrangement"] == "counter"
    if not streams.outlets:
        _both_change(d, decay, profile, counter)
        return
    steady = COLD if HOT in streams.balances else HOT
    d.fact(steady.T, steady.T_in, f"The {steady.word} stream stays at one temperature:")
    d.offer(_from_the_outlet(d, decay, profile)[0] if counter and steady is HOT else profile)


def _from_the_outlet(d: Study, decay: Decay, profile: Step) -> tuple[Step, Step]:
    """ΔT and ΔT_1 in ΔT_2. Where the difference grows, ΔT_1 may be lost in rounding."""
    with d.folded():
        first = d.solve_for(decay.overall, dT_1, "At the hot inlet,", "tidy")
    text = prose("The difference grows along the exchanger, so measure it from the far end, by {}:", decay.overall)
    return d.recast(profile, dT.equals(dT_2 * call("exp", U * (A - A_x) * decay.rate)), text, first), first


def _both_change(d: Study, decay: Decay, profile: Step, counter: bool) -> None:
    passed = d.define(Q_x.equals(U * Integral(dT, A_x, ZERO, A_x)), prose("The heat passed up to {} is", A_x))
    with d.folded():
        integral = d.substitute(passed, profile, text=prose("With {},", profile), form="as-is")
        step = d.evaluate(integral)
    fraction = (1 - call("exp", -U * A_x * decay.rate)) / decay.rate
    heat = d.recast(step, Q_x.equals(dT_1 * fraction), prose("Put in {} and integrate:", profile))
    differences, heats = [Case(profile)], [Case(heat)]
    if counter:
        with d.aside():
            same = d.specialise(integral, {COLD.C: HOT.C}, "With equal capacity rates:")
        level = d.evaluate(same, "With equal capacity rates the difference is the same everywhere, so")
        backward, first = _from_the_outlet(d, decay, profile)
        fraction = (call("exp", U * A * decay.rate) - call("exp", U * (A - A_x) * decay.rate)) / decay.rate
        grown = d.recast(heat, Q_x.equals(dT_2 * fraction), "Measured from the far end, that is", first)
        grows = (Less(COLD.C, HOT.C),)
        differences.insert(0, Case(backward, grows))
        heats[:0] = Case(level, equal(HOT.C, COLD.C)), Case(grown, grows)
    d.offer_cases(differences)
    d.offer_cases(heats)
    d.offer(d.law(HOT.T.equals(HOT.T_in - Q_x / HOT.C), "The hot stream has given up that heat:"))
