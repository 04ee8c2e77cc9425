"""What a figure shows, in words, for a reader who can't see it."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from ...modelling.drawing import Circuit, Label
from ...symbolic.numeric.significant_figures import digits
from .chart import Chart, Trace
from .lettering import Lettering
from .picture import Picture

_MOST = 16


def _listing(lead: str, items: Iterable[str]) -> str:
    found = [item for item in dict.fromkeys(items) if item]
    return f"{lead}: {'; '.join(found[:_MOST])}{'; and more' * (len(found) > _MOST)}." if found else ""


def describe_sketch(picture: Picture) -> str:
    return _listing("Its labels", (text.lettering.text for text in picture.texts))


def describe_circuit(circuit: Circuit, letter: Callable[[Label], Lettering]) -> str:
    def named(node: object) -> str:
        return letter(circuit.nodes.get(node, "")).text or "a junction"

    branches = (f"{letter(b.label).text or 'a link'} from {named(b.start)} to {named(b.end)}" for b in circuit.branches)
    return _listing("Its branches", branches)


def _course(trace: Trace, numbered: bool) -> str:
    """`rises from 20 to 80`, or the like, from left to right."""
    values = [y for _, y in sorted(point for run in trace.runs for point in run)]
    first, last, slack = values[0], values[-1], 0.01 * (max(values) - min(values))
    if not trace.style:
        return f"has {len(values)} points"
    if slack <= 1e-11 * abs(first):
        return "is level" + f" at {digits(first, 3, pad=False)}" * numbered
    if max(values) > max(first, last) + slack:
        verb = "rises to a peak and falls"
    elif min(values) < min(first, last) - slack:
        verb = "falls to a low and rises"
    else:
        verb = "rises" if last > first else "falls"
    return verb + f", from {digits(first, 3, pad=False)} to {digits(last, 3, pad=False)}" * numbered


def describe_chart(chart: Chart) -> str:
    x, y = chart.scales
    pieces = [trace for trace in chart.traces if trace.style == "auto" and not trace.label]  # of one curve
    whole = [replace(pieces[0], runs=tuple(run for piece in pieces for run in piece.runs))] if pieces else []
    told = [*whole, *(trace for trace in chart.traces if trace.label or not pieces)]
    courses = (f"{trace.label.text or 'it'} {_course(trace, y.numbered)}" for trace in told)
    sentences = (
        f"A plot of {y.title.text} against {x.title.text}.",
        _listing("From left to right", courses),
        _listing("Lines of constant value", (trace.label.text for trace in chart.isolines)),
        _listing("Marked", (spot.label.text for spot in chart.spots)),
    )
    return " ".join(filter(None, sentences))
