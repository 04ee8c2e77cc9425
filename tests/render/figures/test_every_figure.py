"""Every figure of every model: it draws, its labels are clear, its marks lie on its curves, and it is described."""

import math
import xml.etree.ElementTree as ElementTree
from itertools import pairwise

import pytest
from catalogue_support import EXAMPLES, variants
from figure_support import faults

from heatsteps.derive.step import plain
from heatsteps.models.catalogue import model_named
from heatsteps.problem.reader import load_problem, read_problem
from heatsteps.publish.starter import starter
from heatsteps.render.figures import figures_of
from heatsteps.render.writers.svg import to_svg
from heatsteps.solver.solve import solve_problem

WIDEST, TALLEST = 520, 420  # pt; any more, and its labels are too small once it is fitted to a page


def distance_to_curves(chart, point):
    """As a part of the frame."""

    def parts(point):
        return complex(*(scale.part(value) for scale, value in zip(chart.scales, point, strict=True)))

    def distance(a, b):
        along = ((parts(point) - a) / (b - a)).real if a != b else 0
        return abs(parts(point) - (a + min(1, max(0, along)) * (b - a)))

    return min(distance(*pair) for trace in chart.traces for run in trace.runs for pair in pairwise(map(parts, run)))


def check(problem):
    solved = solve_problem(problem)
    figures = figures_of(solved, strict=True)
    for figure in figures:
        caption = plain(figure.caption)
        assert not faults(figure.picture), caption
        assert figure.width <= WIDEST and figure.height <= TALLEST, caption
        assert caption.endswith(".") and len(figure.alt) > len(caption) / 2
        assert ElementTree.fromstring(to_svg(figure)).find("{*}title").text == figure.alt
        if (chart := figure.chart) and chart.traces:
            xs = [x for trace in chart.traces for run in trace.runs for x, _ in run]
            assert not math.isclose(min(xs), max(xs)), f"{caption} does not vary along its x axis"
            for spot in (spot for spot in chart.spots if spot.is_answer):
                assert distance_to_curves(chart, spot.point) < 0.01, f"{caption} misses its own answer"
    return figures


@pytest.mark.parametrize("table", variants())
def test_the_figures_of_a_derivation(table):
    check(read_problem(table))


@pytest.mark.parametrize("table", variants())
def test_the_figures_of_a_problem_with_numbers(table):
    figures = check(read_problem(starter(table)))
    assert figures or table != {"model": table["model"], **model_named(table["model"]).variants[0]}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_figures_of_an_example(path):
    check(load_problem(path))
