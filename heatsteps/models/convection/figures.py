"""Which figures each flow has, and the plots among them."""

import math
from collections.abc import Callable
from functools import partial

from ...equations.convection import Ra_gap
from ...modelling import Study, Text, prose
from ...modelling.drawing import Axis, Plot, Scene, Sketch
from ...modelling.drawing.plot import Held
from ...modelling.quantities import Quantity
from . import sketches
from .selection import records
from .sketches import Labels

_REACH = {"Re": 30, "Ra": 300}  # how far a correlation is drawn on either side of the problem's own value
_GAS = {"Pr": 0.7, "Pr_s": 0.7, "mu": 2e-5, "mu_s": 2e-5}
_SOLE = {"cylinder": "churchill-bernstein", "sphere": "whitaker", "free-sphere": "churchill-chu"}


def _correlation(of: Labels) -> Plot | None:
    name = "Re" if "Re" in of.d.quantities else "Ra"
    curved = Ra_gap.name in of.d.quantities and of.d.options["correlation"] in ("auto", "raithby-hollands")
    group, Nu = of.d.quantities[Ra_gap.name if curved else name], of["Nu"]
    if of.d.options["correlation"] == "given" or not (of.scene.known(group, Nu) or not of.d.setting.given):
        return None
    if not (here := of.scene.value(group)) > 0:
        return None
    fluid = [of.d.quantities[name] for name in _GAS if name in of.d.quantities]
    caption: Text = "The correlation, for this fluid and shape."
    held: Held = {q: q for q in fluid if of.scene.known(q)}  # else they would follow the group
    if not of.d.setting.given:
        caption, held = (
            prose("The correlation, for a gas with {}.", of["Pr"].equals(_GAS["Pr"])),
            {q: _GAS[q.name] for q in fluid},
        )
    p = Plot(caption, Axis(group, log=True), Axis(Nu, log=True))
    low, high = _fitted_range(of, group)
    low, high = max(here / _REACH[name], min(low, here)), min(here * _REACH[name], max(high, here))
    p.curve((group, low, high), at=held, samples=80)
    p.answer()
    return p


def _fitted_range(of: Labels, group: Quantity) -> tuple[float, float]:
    """Where one correlation gives the whole curve, the curve stops where that does."""
    name = of.d.options["correlation"]
    if name == "auto":
        name = "raithby-hollands" if group == Ra_gap else _SOLE.get(of.d.options["flow"], "")
    record = records(of.d).get(name)
    spans = (span for span in (record.ranges if record else ()) if span.group.name == group.name)
    return next(((span.low, span.high) for span in spans), (0, math.inf))


def _along_plate(of: Labels) -> Plot | None:
    x, h_x = of.d.quantities["x"], of["h_x"]
    end = of["L"] if of.scene.known(of["L"]) or not of.scene.known(x) else x
    if of.d.options["correlation"] == "given" or (of.d.setting.given and not of.scene.known(end, of["Pr"], of["k"])):
        return None
    p = Plot("The local coefficient along the plate.", Axis(x, low=0), Axis(h_x, low=0))
    if not of.d.setting.given and of.d.options["correlation"] == "auto":  # long enough to turn turbulent, as sketched
        end = 2.5 * of["x_crit"]
        p.curve((x, end / 80, end), at={of.d.quantities["L"]: end}, samples=300)
        p.band(0, of["x_crit"], "laminar")
        p.band(of["x_crit"], end, "turbulent", "none")
        p.tick(of["x_crit"])
        return p
    p.curve((x, end / 50, end), samples=300)
    if of.scene.known(of["h"]):
        p.level(of["h"])
    p.answer()
    return p


def _along_stream(of: Labels) -> Plot | None:
    x, end = ("x", "L") if of.d.options["flow"] == "tube" else ("A_x", "A")
    if "T" not in of.d.quantities or (of.d.setting.given and not of.scene.known(of["T_in"], of["T_out"], of[end])):
        return _correlation(of)
    along, wall = (of.d.quantities[x], 0, of[end]), of.d.options["wall"]
    p = Plot("Temperatures along the stream.", of[x], of["T"])
    p.curve(along, label="bulk")
    if wall == "flux":
        p.curve(along, of["T"] + of["q"] / of["h"], label="wall")
    else:
        p.level(of["T_inf" if wall == "convection" else "T_s"])
    p.point(0, of["T_in"], of["T_in"])
    p.tick(of[end])
    if not of.scene.known(of[end], of["T_out"]):
        p.point(of[end], of["T_out"], of["T_out"])
    p.answer(of[end], of["T_out"])
    return p


_FIGURES: dict[str, tuple[Callable[[Labels], Sketch], Callable[[Labels], Plot | None]]] = {
    "plate": (sketches.plate, _along_plate),
    "tube": (sketches.tube, _along_stream),
    "cylinder": (sketches.cross_flow, _correlation),
    "sphere": (sketches.cross_flow, _correlation),
    "tube-bank": (sketches.bank, _along_stream),
    "vertical-plate": (sketches.upright, _correlation),
    "vertical-cylinder": (sketches.upright, _correlation),
    "horizontal-plate": (sketches.horizontal_plate, _correlation),
    "horizontal-cylinder": (sketches.free_body, _correlation),
    "free-sphere": (sketches.free_body, _correlation),
    "gap": (sketches.gap, _correlation),
}


def _drawn(d: Study, draw: Callable[[Labels], Sketch | Plot | None], scene: Scene) -> Sketch | Plot | None:
    return draw(Labels(d, scene))


def add_figures(d: Study) -> None:
    for draw in _FIGURES[d.options["flow"]]:
        d.figure(partial(_drawn, d, draw))
