"""Radiation shields between two surfaces."""

from functools import partial

from ...modelling import Model, Study
from ...modelling.options import choice
from .figures import gap_figure, network_figure, ratio_plot, stack_sketch
from .gaps import derive_gap
from .results import Results
from .stack import Stack


def build(d: Study) -> None:
    stack = Stack(d)
    d.figure(partial(stack_sketch, stack))
    d.figure(partial(network_figure, stack))
    gap = derive_gap(d, stack.plane)
    d.figure(partial(gap_figure, gap), step=gap.resistance)
    Results(d, stack, gap).derive()
    d.figure(partial(ratio_plot, stack))


MODEL = Model(
    "shields",
    (choice("geometry", "the shape of the surfaces and the shields", "plane", "cylinder", "sphere"),),
    build,
    ({}, {"geometry": "cylinder"}, {"geometry": "sphere"}),
)
