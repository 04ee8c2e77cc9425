"""The body, its temperature profile at several times, and the history of its centre and surface."""

import math
from functools import partial

from ...modelling import Study, prose
from ...modelling.drawing import Label, Plot, Point, Scene, Sketch, arc, polar, shifted
from ...modelling.drawing.scene import Setting
from ...modelling.maths import Operand, rounded, sqrt, wrap
from ...modelling.quantities import Quantity
from .body import Body


def plan_figures(d: Study, body: Body) -> None:
    d.figure(partial(_schematic, d, body))
    d.figure(partial(_profiles, d, body))
    if body.size is not None:
        d.figure(partial(_history, d))


def _schematic(d: Study, body: Body, scene: Scene) -> Sketch:
    named = d.quantities
    s = Sketch(f"The {body.noun}.", f"A {body.noun} at a uniform temperature meets a new condition at its surface.")
    properties = [q for q in (named[name] for name in ("k", "rho", "c", "alpha")) if scene.given(q)]
    inside: Label = [scene.stated(q) for q in (named["T_i"], *(properties or (named["k"], named["alpha"])))]
    if body.size is None:
        s.polygon([(0, -1.5), (5, -1.5), (5.2, -0.8), (4.8, 0), (5.2, 0.8), (5, 1.5), (0, 1.5)], "light", stroke="none")
        s.line((0, -1.5), (0, 1.5), stroke="thick")
        s.arrow((0, -1.15), (1.3, -1.15), label=body.place, stroke="thin", side="right")
        s.label((2.6, 0.25), inside)
        _surface(s, d, scene, (0, 0), -1)
        return s
    if d.options["geometry"] == "plane":
        s.rectangle((-1.4, -1.5), (1.4, 1.5), "light")
        s.line((0, -1.75), (0, 1.75), stroke="centre")
        s.dimension((0, 1.5), (1.4, 1.5), scene.stated(body.size), 0.35)
        s.arrow((0, -1.1), (0.85, -1.1), label=body.place, stroke="thin", side="right")
        s.callout((-0.7, 1.0), (-2.0, 2.3), inside)
        _surface(s, d, scene, (-1.4, -0.5), -1, labelled=False)
    else:
        s.circle((0, 0), 1.4, "light")
        if d.options["geometry"] == "sphere":
            s.line(*arc((0, 0), 1.4, 180, 360, 0.45), stroke="thin")
        s.dot((0, 0))
        s.arrow((0, 0), polar((0, 0), 0.85, 50), label=body.place, stroke="thin", side="above")
        start, size = (-1.4, named["d"]) if scene.given(named["d"]) else (0, body.size)
        s.dimension((start, 0), (1.4, 0), scene.stated(size), -1.75)
        s.callout((-0.8, 0.3), (-2.0, 0.6), inside)
    _surface(s, d, scene, (1.4, -0.5 if d.options["geometry"] == "plane" else 0), 1)
    return s


def _surface(s: Sketch, d: Study, scene: Scene, point: Point, outward: int, labelled: bool = True) -> None:
    def label(*names: str) -> Label:
        return [scene.stated(d.quantities[name]) for name in names] if labelled else ""

    side = 0 if outward > 0 else 180
    if d.options["surface"] == "convection":
        s.stream(shifted(point, 0.7 * outward), 90, label("T_inf", "h"), side)
    elif d.options["surface"] == "temperature":
        s.dot(point, label("T_s"), side)
    else:
        s.arrow(shifted(point, 1.2 * outward), shifted(point, 0.05 * outward), label=label("q_s"), at="tail", side=side)


def _axes(d: Study, scene: Scene, place: Quantity) -> tuple[Quantity, Quantity, Quantity]:
    """Position, time and temperature: as measured, where the givens fix them, and otherwise dimensionless."""
    named = d.quantities
    imposed = {"convection": ("T_inf",), "temperature": ("T_s",), "flux": ("q_s", "k")}[d.options["surface"]]
    measured = scene.known(named["t"], named["alpha"])
    is_factor = any(d.equates(named[name]) for name in ("theta", "theta_0", "theta_s") if name in named)
    if "Fo" not in named or measured and not is_factor and scene.known(*(named[name] for name in ("T_i", *imposed))):
        return place, named["t"], named["T"]
    return (place, named["t"], named["theta"]) if measured else (named["xi"], named["Fo"], named["theta"])


def _late(d: Study) -> tuple[str, ...]:
    return () if d.options["terms"] == "all" else (" Early times are left out: they need more terms.",)


def _profiles(d: Study, body: Body, scene: Scene) -> Plot | None:
    named = d.quantities
    place, time, T = _axes(d, scene, body.place)
    if not (scene.is_symbolic or scene.known(time)) or not (now := scene.value(time)):
        return None
    end: Operand = body.size if body.size and place == body.place else 1.0
    if body.size is None:
        end = max(
            [4 * sqrt(named["alpha"] * time), *(wrap(1.2 * depth) for depth in scene.rows(place))], key=scene.value
        )
    if scene.is_symbolic and body.size is not None:
        last = 1.0
        if d.options["surface"] == "temperature" and d.options["terms"] == "all":  # by then it would lie on the axis
            last = 0.5 if d.options["geometry"] == "plane" else 0.2
        times = [0.02, 0.1, 0.3, last] if d.options["terms"] == "all" else [0.2, 0.5, 1.0]
    else:
        times = [now, *(scene.rounded(time, part * now) for part in _other_times(d, body, scene))]
    held: dict[Quantity, Operand] = {}
    caption = prose("The temperature across the body.")
    if "Bi" in named and place != body.place:
        held = {named["Bi"]: named["Bi"] if scene.known(named["Bi"]) else 2}
        biot = named["Bi"].equals(rounded(scene.value(held[named["Bi"]]), pad=False))
        caption = prose("The temperature across the body, for {}.", biot)
    if unscaled := scene.is_symbolic and body.size is None:
        caption = prose("The temperature at three times, of which {} is the earliest.", time.indexed(1))
    p = Plot((*caption, *_late(d)), place, T)
    for number, value in enumerate(sorted(times), 1):
        label = time.indexed(number) if unscaled else Setting(time, value)
        p.curve((place, 0, end), at={time: value, **held}, label=label, samples=40)
    if named["T"] == T:
        for level in ("T_i", "T_s" if d.options["surface"] == "temperature" else "T_inf"):
            if level in named and (level != "T_i" or d.options["terms"] == "all"):  # late curves are far from T_i
                p.level(named[level])
    p.answer()
    if body.size is not None and not scene.known(place):
        for suffix, there in (("0", 0), ("s", end)):
            if (marked := named.get(f"{T.name}_{suffix}")) is not None and _is_of_interest(d, scene, marked):
                p.answer(wrap(there), marked, label=scene.result(marked))
    return p


def _other_times(d: Study, body: Body, scene: Scene) -> list[float]:
    """As multiples of the problem's own. A later curve stays clear of the final temperature."""
    if body.size is None:
        return [0.1, 0.4]
    Fo = scene.value(d.quantities["Fo"])
    left = 1.0 if d.options["surface"] == "flux" else scene.value(d.quantities["theta_0"])
    halved = 1 + math.log(0.5) / math.log(left) if 0 < left < 0.7 else 3.0  # about when half of that is left
    if d.options["terms"] != "all":  # a few terms would be far out before Fo = 0.2
        return [*[max(0.21 / Fo, 2 - halved, 0.5)] * (Fo > 0.25), min(max(halved, 1.15), 2)]
    return [0.1, 0.4, *[halved] * (Fo < 0.5 and left > 0.2)]


def _is_of_interest(d: Study, scene: Scene, there: Quantity) -> bool:
    """A surface temperature that is imposed has a level of its own."""
    imposed = there.name == "T_s" and d.options["surface"] == "temperature"
    return not imposed and (scene.asked(there) or scene.given(there) or d.equates(there))


def _history(d: Study, scene: Scene) -> Plot | None:
    named = d.quantities
    _, time, T = _axes(d, scene, named["xi"])
    if not scene.known(time) or not (now := scene.value(time)):
        return None
    end = 1.5 * max(scene.rows(time))
    start = 0.0 if d.options["terms"] == "all" else min(now, 0.2 * now / scene.value(named["Fo"]))
    p = Plot(("The centre and the surface as time goes on.", *_late(d)), time, T)
    held = {named["Bi"]: named["Bi"]} if "Bi" in named and time != named["t"] else {}
    for suffix, label in (("0", "centre"), ("s", "surface")):
        if (there := named.get(f"{T.name}_{suffix}")) is not None:
            p.curve((time, start, end), there, at=held, label=label, samples=40)
            if _is_of_interest(d, scene, there):
                p.answer(time, there)
    return p
