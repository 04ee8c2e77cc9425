"""One picture, written as SVG, as TikZ and with matplotlib."""

import dataclasses
import os
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from functools import cache

import pytest
from catalogue_support import EXAMPLES

from heatsteps.problem.reader import load_problem
from heatsteps.render.figures import figures_of
from heatsteps.render.figures.canvas import Canvas
from heatsteps.render.figures.lettering import Lettering, maths
from heatsteps.render.figures.picture import COLOURS
from heatsteps.render.maths.symbols import ACCENTS, GLYPHS
from heatsteps.render.writers.pyplot import to_matplotlib
from heatsteps.render.writers.svg import to_svg
from heatsteps.render.writers.tikz import to_tikz
from heatsteps.solver.solve import solve_problem

PIPE = next(path for path in EXAMPLES if path.stem == "conduction-lagged-pipe")
HOSTILE = r"</svg><script> & \input{x} 5% $_^ #1"
SCRIPT = """
import sys
from pathlib import Path
from heatsteps.problem.reader import load_problem
from heatsteps.render.figures import figures_of
from heatsteps.render.writers import svg, tikz
from heatsteps.solver.solve import solve_problem
for figure in figures_of(solve_problem(load_problem(Path(sys.argv[1])))):
    print(ascii(svg.to_svg(figure)), ascii(tikz.to_tikz(figure)))
assert not {"matplotlib", "numpy"} & set(sys.modules)
"""


@cache
def pipe():
    return figures_of(solve_problem(load_problem(PIPE)), strict=True)


def with_words(words):
    canvas = Canvas()
    canvas.write(Lettering(((words,),)), ((0, 0), None))
    return dataclasses.replace(pipe()[0], picture=canvas.picture(), alt=words)


def test_an_svg_is_small_and_needs_nothing_from_outside():
    for figure in (*pipe(), with_words(HOSTILE)):
        svg = to_svg(figure, "own")
        elements = list(ElementTree.fromstring(svg).iter())
        assert {element.tag.split("}")[1] for element in elements} <= {
            "svg",
            "title",
            "defs",
            "g",
            "path",
            "use",
            "rect",
        }
        ids = {"#" + element.get("id") for element in elements if element.get("id")}
        links = {value for element in elements for name, value in element.items() if name.endswith("href")}
        assert links == ids and all(link.startswith("#own-") for link in links)
        assert len(svg) < 40_000


def test_the_same_problem_gives_the_same_bytes_without_any_heavy_library():
    def run(seed):
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        return subprocess.run(
            [sys.executable, "-c", SCRIPT, PIPE], env=environment, capture_output=True, check=True
        ).stdout

    assert run("1") == run("2") != b""


def test_tikz_compiles_and_keeps_words_as_words(pdflatex, poppler, tmp_path):
    body = "\n\n".join(map(to_tikz, (*pipe(), with_words(HOSTILE))))
    preamble = r"\documentclass{article}\usepackage[margin=2cm]{geometry}\usepackage{amsmath,tikz}\parindent=0pt"
    (tmp_path / "a.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    command = [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "Overfull" not in log
    text = subprocess.run([poppler, "a.pdf", "-"], cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "script" in text and "1200" in text


def test_every_symbol_that_a_user_may_choose_can_be_set():
    for latex in (
        *GLYPHS,
        *(rf"\{accent}{{m}}" for accent in ACCENTS),
        r"\sqrt{\frac{a}{b}}",
        r"\left(q''_{s}\right)^2",
    ):
        (box,) = maths(latex).boxes
        assert box.letters and box.width > 0, latex


def luminance(colour):
    channels = (int(colour[n : n + 2], 16) / 255 for n in (0, 2, 4))
    return sum(
        weight * ((c + 0.055) / 1.055) ** 2.4 for weight, c in zip((0.2126, 0.7152, 0.0722), channels, strict=True)
    )


@pytest.mark.parametrize("mode", [0, 1], ids=["paper", "dark"])
def test_every_ink_reads_on_every_fill_by_its_grey_alone(mode):
    for ink in ("ink", "red", "blue", "green"):
        for fill in ("paper", "light", "mid", "hot", "cold"):
            low, high = sorted(luminance(COLOURS[name][mode]) + 0.05 for name in (ink, fill))
            assert high / low >= 4.5, (ink, fill)


def test_matplotlib_gets_the_same_data_and_units():
    axes = pytest.importorskip("matplotlib.figure").Figure().subplots()
    plot = pipe()[-1]
    to_matplotlib(plot, axes).draw_without_rendering()
    assert axes.get_xlabel() == r"$r$ $(\mathrm{mm})$"
    assert [tuple(point) for point in axes.lines[0].get_xydata()] == list(plot.chart.traces[0].runs[0])
    with pytest.raises(ValueError, match="Only a plot"):
        to_matplotlib(pipe()[0], axes)
