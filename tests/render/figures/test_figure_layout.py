"""Placing labels, laying out circuits, sampling curves and choosing ticks."""

import math
from itertools import combinations

import pytest
from figure_support import faults
from hypothesis import example, given
from hypothesis import strategies as st

from heatsteps.modelling.drawing import Branch, Circuit, Sketch
from heatsteps.render.figures.canvas import Canvas
from heatsteps.render.figures.chart import Scale
from heatsteps.render.figures.circuits import Layout
from heatsteps.render.figures.clipping import hatching
from heatsteps.render.figures.lettering import CM, Lettering, maths
from heatsteps.render.figures.picture import Pen
from heatsteps.render.figures.sampling import isolines, sample
from heatsteps.render.figures.sketches import draw_sketch

POINTS = st.tuples(st.floats(0, 4), st.floats(0, 3))


def letter(label):
    return maths(label) if label else Lettering()


def room(label):
    return (letter(label).width / CM, letter(label).height / CM) if label else (0, 0)


def test_the_search_for_faults_finds_them():
    canvas = Canvas()
    canvas.line([(-20, 0), (20, 0)], Pen())
    for latex in ("T_1", "k"):
        canvas.write(maths(latex), ((0, 0), None))
    canvas.write(Lettering((("漢",),)), ((0, 50), None))
    found = faults(canvas.picture())
    assert len(found) == 4 and "overlaps" in found[0] and "crosses" in found[1] and "lacks" in found[3]


@given(st.lists(st.tuples(POINTS, POINTS), max_size=8), st.lists(POINTS, min_size=1, max_size=10))
@example([], [(1.0, 0.75), (2.0, 1.0), (3.0, 1.0), (3.0, 1.0), (3.0, 1.0)])
def test_labels_keep_clear_however_they_are_crowded(lines, places):
    sketch = Sketch("")
    for line in lines:
        sketch.line(*line)
    for index, place in enumerate(places):
        sketch.dot(place, rf"T_{{{index}}} = 20")
    picture = draw_sketch(sketch, letter)
    assert len(picture.texts) == len(places) and not faults(picture)


def test_a_label_with_room_stays_where_it_was_put():
    sketch = Sketch("")
    sketch.rectangle((0, 0), (2, 1), hatch="cross")
    sketch.label((1, 0.5), "k")
    picture = draw_sketch(sketch, letter)
    left, bottom, right, top = picture.texts[0].frame
    assert ((left + right) / 2, (bottom + top) / 2) == pytest.approx((CM, CM / 2))
    assert not faults(picture)


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)).filter(lambda e: e[0] != e[1]), min_size=1, max_size=9))
def test_any_circuit_is_drawn_whole(edges):
    nodes = {node: f"T_{node}" for edge in edges for node in edge}
    branches = [Branch(*edge, f"R_{index}") for index, edge in enumerate(edges)]
    layout = Layout(Circuit("", branches, nodes), room)
    picture = draw_sketch(layout.sketch, letter)
    assert len(picture.texts) == len(nodes) + len(edges) and not faults(picture)
    assert all(math.dist(a, b) > 0.3 for a, b in combinations(layout.places.values(), 2))
    wire_ends = [point for shape in layout.sketch.shapes if not shape.closed for point in shape.points]
    assert all(min(math.dist(place, end) for end in wire_ends) < 1e-9 for place in layout.places.values())


def test_a_ladder_runs_from_left_to_right_on_one_level():
    edges = ["ab", "bx", "xc", "cb", "cd"]
    places = Layout(Circuit("", [Branch(*edge) for edge in edges]), room).places
    assert sorted(places, key=places.get) == list("abxcd")
    assert [node for node, (_, y) in places.items() if abs(y) > 1e-9] == ["x"]


def test_a_long_chain_turns_back_to_fit_the_page():
    layout = Layout(Circuit("", [Branch(n, n + 1, "R") for n in range(20)], inflows={0: "Q"}), room)
    frame = draw_sketch(layout.sketch, letter).frame
    assert frame.right - frame.left < 460


def test_samples_crowd_where_a_curve_bends_and_stop_at_a_gap():
    (run,) = sample(lambda part: (part, math.exp(-40 * part)), (False, False))
    for (x0, y0), (x1, y1) in zip(run, run[1:], strict=False):
        assert abs((y0 + y1) / 2 - math.exp(-20 * (x0 + x1))) * (x1 - x0) / math.hypot(x1 - x0, y1 - y0) < 0.002
    assert len(run) < 80
    before, after = sample(lambda part: (part, math.nan if 0.3 < part < 0.6 else part), (False, False))
    assert (before[-1][0], after[0][0]) == pytest.approx((0.3, 0.6), abs=0.01)


def test_an_isoline_of_a_bowl_is_one_closed_circle():
    grid = [n / 10 for n in range(-15, 16)]
    (run,) = isolines(grid, grid, [[x * x + y * y for y in grid] for x in grid], 1.0)
    assert run[0] == run[-1] and all(math.hypot(*point) == pytest.approx(1, abs=0.003) for point in run)


def test_hatching_covers_a_hollow_shape_evenly():
    u_shape = [(0, 0), (30, 0), (30, 20), (20, 20), (20, 10), (10, 10), (10, 20), (0, 20)]
    assert 0.1 * sum(math.dist(*run) for run in hatching(u_shape, 45, 0.1)) == pytest.approx(500, rel=0.002)


@pytest.mark.parametrize(
    ("low", "high", "log", "expected"),
    [
        (0, 1, False, "0 0.2 0.4 0.6 0.8 1.0"),
        (-30, 25, False, "−30 −20 −10 0 10 20"),
        (299.98, 300.01, False, "299.980 299.985 299.990 299.995 300.000 300.005 300.010"),
        (0.1, 100, True, "0.1 1 10 100"),
        (2, 50, True, "2 5 10 20 50"),
    ],
)
def test_ticks_are_round_numbers(low, high, log, expected):
    assert " ".join(label.text for _, label in Scale(Lettering(), low, high, log).ticks() if label) == expected
