"""Heat exchangers, by the log-mean difference and by effectiveness and NTU."""

from ...modelling import Model, ProblemError, Study
from ...modelling.options import choice, count
from . import double_pipe
from .crossflow import derive_one_mixed
from .duty import refuse_impossible
from .figures import plan_figures
from .groups import define_groups
from .mean_difference import derive_corrected_mean, derive_exact_mean
from .probe import derive_probe
from .quantities import COLD, HOT, Q, effectiveness
from .relations import is_charted
from .shell import derive_shells
from .streams import Streams, changing_stream, derive_streams
from .unmixed import derive_unmixed

ARRANGEMENTS = {
    "counter": "counterflow exchanger",
    "parallel": "parallel-flow exchanger",
    "shell-and-tube": "shell-and-tube exchanger",
    "cross-unmixed": "crossflow exchanger with both streams unmixed",
    "cross-hot-mixed": "crossflow exchanger with the hot stream mixed",
    "cross-cold-mixed": "crossflow exchanger with the cold stream mixed",
}


def build(d: Study) -> None:
    d.options = {**d.options, "phase_change": changing_stream(d)}
    arrangement, phase, shells = d.options["arrangement"], d.options["phase_change"], d.options["shells"]
    if shells > 1 and arrangement != "shell-and-tube":
        remedy = 'Set arrangement = "shell-and-tube", or leave shells out.'
        raise ProblemError(f"A {ARRANGEMENTS[arrangement]} has no shells.", remedy, key="shells")
    noun = ARRANGEMENTS[arrangement]
    if arrangement == "shell-and-tube":
        noun += " with one shell pass" if shells == 1 else f" with {shells} shell passes"
    d.title = {"none": noun.capitalize(), "hot": "Condenser", "cold": "Evaporator"}[phase]
    d.assumptions = [
        "Steady flow, with no heat lost to the surroundings.",
        "Constant specific heats, and one overall coefficient throughout.",
        "No conduction along the flow.",
    ]
    if phase != "none":
        d.assumptions.append(f"The {phase} stream is saturated throughout.")
    streams = derive_streams(d)
    if is_charted(d):
        d.assumptions.append("The correction factor is used as given, in place of the arrangement's own.")
    if phase != "none" or (arrangement in ("counter", "parallel") and not is_charted(d)):
        _along_one_axis(d, streams)
    else:
        _corrected(d, streams)
    refuse_impossible(d, streams, f"a {noun}")
    plan_figures(d, streams)
    d.usual = [Q, *(stream.T_out for stream in streams.balances), effectiveness]


def _along_one_axis(d: Study, streams: Streams) -> None:
    decay = double_pipe.derive_decay(d, streams)
    d.conclusions.append(derive_exact_mean(d, streams, double_pipe.derive_heat_rate(d, streams, decay)))
    double_pipe.derive_effectiveness(d, streams, decay, define_groups(d, streams))
    if d.options["arrangement"] in ("counter", "parallel"):
        derive_probe(d, streams, decay)


def _corrected(d: Study, streams: Streams) -> None:
    groups, arrangement = define_groups(d, streams), d.options["arrangement"]
    units = None
    if arrangement == "shell-and-tube":
        units = derive_shells(d, streams, groups)
    elif arrangement == "cross-unmixed":
        derive_unmixed(d, streams, groups)
    elif arrangement != "counter":
        derive_one_mixed(d, streams, groups, HOT if arrangement == "cross-hot-mixed" else COLD)
    d.conclusions.append(derive_corrected_mean(d, streams, groups, units))


MODEL = Model(
    "exchanger",
    (
        choice("arrangement", "how the streams flow past each other", *ARRANGEMENTS),
        count("shells", "the number of shell passes", 1, 12),
        choice(
            "phase_change",
            "which stream condenses or boils; implied if its two ends are given alike",
            "none",
            "hot",
            "cold",
        ),
    ),
    build,
    (
        {},
        {"arrangement": "parallel"},
        {"arrangement": "shell-and-tube"},
        {"arrangement": "shell-and-tube", "shells": 2},
        {"arrangement": "cross-unmixed"},
        {"arrangement": "cross-hot-mixed"},
        {"arrangement": "cross-cold-mixed"},
        {"phase_change": "hot"},
        {"arrangement": "parallel", "phase_change": "cold"},
    ),
)
