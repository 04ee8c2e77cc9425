"""The view factors of common configurations."""

from functools import partial

from ...modelling import Model, Study
from ...modelling.options import choice
from . import cylinders, discs, rectangles, strips
from .figures import SKETCHES, trend_plot
from .quantities import F_1_2

CONFIGURATIONS = {
    "parallel-rectangles": ("between parallel rectangles", rectangles.parallel),
    "perpendicular-rectangles": ("between perpendicular rectangles", rectangles.perpendicular),
    "coaxial-discs": ("between coaxial discs", discs.coaxial),
    "parallel-strips": ("between long parallel strips", strips.parallel),
    "coaxial-cylinders": ("between coaxial cylinders", cylinders.coaxial),
    "triangle": ("in a long triangular duct", strips.triangle),
    "element-to-disc": ("from an element to a disc", discs.from_element),
}


def build(d: Study) -> None:
    name = d.options["configuration"]
    words, derive = CONFIGURATIONS[name]
    d.title = f"The view factor {words}"
    d.assumptions = ["The surfaces are diffuse, and radiation leaves each of them uniformly."]
    d.usual = [F_1_2]
    derive(d)
    d.figure(SKETCHES[name])
    d.figure(partial(trend_plot, name))


MODEL = Model(
    "view-factor",
    (choice("configuration", "the two surfaces, and how they lie", *CONFIGURATIONS),),
    build,
    tuple({"configuration": name} for name in CONFIGURATIONS),
)
