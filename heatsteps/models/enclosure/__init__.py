"""Radiation between the grey surfaces of an enclosure."""

from functools import partial

from ...modelling import Model, Study
from ...modelling.options import choice, count, indices
from .figures import enclosure_sketch, network_figure
from .network import Network
from .reflections import derive_reflections
from .results import derive_result
from .surfaces import ARRANGEMENTS, Enclosure

MOST_SURFACES = 60


def build(d: Study) -> None:
    enclosure = Enclosure(d)
    d.figure(partial(enclosure_sketch, enclosure))
    network = Network(d, enclosure)
    if d.options["method"] == "reflections":
        derive_reflections(d, enclosure)
        network.relate_pair()
        return
    d.figure(partial(network_figure, enclosure))
    if enclosure.reduces:
        derive_result(d, enclosure, network, network.reduce())
    else:
        network.balance()


MODEL = Model(
    "enclosure",
    (
        count("surfaces", "how many surfaces", 2, MOST_SURFACES),
        choice("arrangement", "how two surfaces lie; surface 1 is the inner", *ARRANGEMENTS),
        indices("reradiating", "the insulated surfaces", MOST_SURFACES),
        indices("black", "the black surfaces, such as openings and large surroundings", MOST_SURFACES),
        indices("flat", "the surfaces that see nothing of themselves", MOST_SURFACES),
        choice("method", "how parallel plates are solved", "network", "reflections"),
    ),
    build,
    (
        {},
        {"arrangement": "parallel-plates"},
        {"arrangement": "parallel-plates", "method": "reflections"},
        {"arrangement": "concentric-cylinders"},
        {"arrangement": "concentric-spheres"},
        {"arrangement": "concentric-spheres", "black": [2]},
        {"arrangement": "small-body"},
        {"surfaces": 3, "flat": [1, 2, 3], "reradiating": [3]},
        {"surfaces": 3, "flat": [1, 2], "black": [3]},
    ),
)
