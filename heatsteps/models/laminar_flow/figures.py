"""The figures of the laminar flows. Each takes its quantities by name, from the study that it belongs to."""

import math
from collections.abc import Callable, Mapping, Sequence

from ...modelling import Step, prose
from ...modelling.drawing import Axis, Plot, Scene, Sketch
from ...modelling.maths import HALF, evaluate
from ...modelling.quantities import Quantity, quantity

Names = Mapping[str, Quantity]


def _arrows(s: Sketch, left: float, heights: Sequence[float], reach: Callable[[float], float]) -> None:
    """A velocity profile: arrows from an upright line, and the curve through their heads."""
    low, high = heights[0], heights[-1]
    s.line((left, low), (left, high), stroke="thin")
    s.line(*((left + reach(y), y) for y in (low + (high - low) * n / 40 for n in range(41))), stroke="flow")
    for y in (y for y in heights if reach(y) > 0.2):
        s.arrow((left, y), (left + reach(y), y), stroke="flow")


def plate(scene: Scene, q: Names) -> Sketch:
    s = Sketch(
        "The layers on the plate, much thickened.",
        alt="A stream meets a plate edge on, and layers grow along it from the leading edge.",
    )
    slug, start = "delta" not in q, 2.0 if "x_0" in q else 0.0
    s.rectangle((0, -0.18), (9, 0), fill="light")
    s.rectangle((start, -0.18), (9, 0), fill="hot")
    s.stream((-1.0, 1.1), 0, [scene.stated(q["u_inf"]), scene.stated(q["T_inf"])])
    thermal = 2.1 if slug else 2.5 if scene.known(q["Pr"]) and scene.value(q["Pr"]) < 0.9 else 1.3
    places = [(n / 40) ** 2 for n in range(41)]
    s.line(*((start + (9 - start) * n, thermal * math.sqrt(n)) for n in places), stroke="heat")
    s.label((9, thermal), q["delta_t"], "right")
    if not slug:
        s.line(*((9 * n, 2.1 * math.sqrt(n)) for n in places), stroke="dashed")
        s.label((9, 2.1), q["delta"], "right")
        _arrows(s, 4.6, [0.3 * n for n in range(8)], lambda y: 1.2 * math.sin(math.pi / 2 * min(y / 1.6, 1)))
    s.label((7.5, -0.18), scene.stated(q["T_s"]), "below")
    s.arrow((0, 0), (0, 2.0), label=q["y"], stroke="thin")
    s.dimension((0, -0.18), (4.6, -0.18), scene.stated(q["x"]), offset=-0.3)
    s.dimension((0, -0.18), (9, -0.18), scene.stated(q["L"]), offset=-0.95)
    if start:
        s.dimension((0, 0), (start, 0), q["x_0"], offset=1.3)
    return s


def against_blasius(q: Names, form: Step, edge: float, exact: Sequence[tuple[float, float]]) -> Plot:
    """Both in the similarity variable, in which the plot is the same for every plate."""
    (part,) = form.lhs.quantities[0].of
    across = Axis(part, label=q["y"] * q["Re_x"] ** HALF / q["x"])
    speed = Axis(part, label=q["u"] / q["u_inf"], high=1.1)
    plot = Plot("The assumed velocity profile beside the exact one.", across, speed)
    assumed = [(edge * n / 30, evaluate(form.rhs, {part.name: n / 30})) for n in range(31)]
    plot.line([*assumed, (7, 1)], "integral method", "solid")
    plot.line([point for point in exact if point[0] <= 7], "Blasius", "dashed")
    return plot


def along_the_plate(scene: Scene, q: Names) -> Plot | None:
    if scene.is_symbolic or not scene.known(q["delta_t"] if scene.known(q["x"]) else q["Nu"]):
        return None
    end = scene.value(q["L"] if scene.known(q["L"]) else q["x"])
    start = scene.value(q["x_0"]) if "x_0" in q else 0.0
    plot = Plot("The layers along the plate.", q["x"], Axis(q["delta_t"], label="thickness"))
    for name, low in (("delta", 0.0), ("delta_t", start)):
        if name in q:
            plot.curve((q["x"], low + 1e-4 * end, end), q[name], label=q[name])
            if scene.asked(q[name]):
                plot.answer(y=q[name], label=scene.result(q[name]))
    return plot


def tube(scene: Scene, q: Names, slug: bool) -> Sketch:
    s = Sketch("The tube, with its velocity profile.", alt="Fluid flows along a tube whose wall is heated evenly.")
    for side in (1, -1):
        s.rectangle((0, side * 1.0), (9, side * 1.12), fill="mid")
        for place in (0.5 + n for n in range(9)):
            s.arrow((place, side * 1.65), (place, side * 1.12))
    s.label((4.5, 1.65), scene.stated(q["q_s"]), "above")
    s.line((0, 0), (9.3, 0), stroke="centre")
    _arrows(s, 1.0, [n / 4 for n in range(-4, 5)], lambda r: 1.1 if slug else 2.2 * (1 - r * r))
    s.label((2.1 if slug else 2.5, 0.62), q["u"], "right")
    s.arrow((5, 0), (5, 0.7), label=q["r"], stroke="thin", side="right")
    s.dimension((6.5, 1), (6.5, -1), "")
    s.label((6.5, 0.5), scene.stated(q["d"]), "right")
    entering = [q[name] for name in ("u_mean", "m_dot", "V_dot", "T_in") if scene.given(q[name])] or [q["u_mean"]]
    s.stream((-0.7, 0), 0, [scene.stated(one) for one in entering])
    if scene.given(q["T_out"]) or scene.asked(q["T_out"]):
        s.arrow((9.4, 0), (10.2, 0), label=scene.stated(q["T_out"]), stroke="flow")
    s.dimension((0, -1.65), (9, -1.65), scene.stated(q["L"]), offset=-0.3)
    return s


def across_the_tube(q: Names, velocity: Step, profile: Step) -> Plot:
    """Each as a part of its value on the axis, so that the plot is the same for every tube."""
    r, radius = q["r"], q["r_0"]
    units = {part.name: 1.0 for step in (velocity, profile) for part in step.rhs.quantities} | {"T_s": 0.0}
    number = quantity("ratio", "", "")
    plot = Plot(
        "Velocity and temperature across the tube, each over its value on the axis.",
        Axis(number, label=r / radius),
        Axis(number, label="ratio", low=0, high=1.1),
    )
    for step, label in ((velocity, q["u"]), (profile, q["T_s"] - q["T"])):
        heights = [evaluate(step.rhs, units | {r.name: abs(n) / 30}) for n in range(-30, 31)]
        plot.line([((n - 30) / 30, height / heights[30]) for n, height in enumerate(heights)], label)
    return plot


def along_the_tube(scene: Scene, q: Names) -> Plot | None:
    if not scene.known(q["L"], q["T_in"], q["T_out"], q["T_s_out"]):
        return None
    caption = "Temperatures along the tube, were the profile developed from the inlet."
    plot = Plot(caption, q["x"], q["T"])
    excess = q["T_s_out"] - q["T_out"]
    plot.line([(0, q["T_in"]), (q["L"], q["T_out"])], "bulk")
    plot.line([(0, q["T_in"] + excess), (q["L"], q["T_s_out"])], "wall")
    plot.answer(q["L"], q["T_s_out"])
    return plot


def film(scene: Scene, q: Names, insulated: str) -> Sketch:
    s = Sketch(
        "The film between the walls.",
        alt="The upper wall slides over the lower, and the velocity between them is linear.",
    )
    for wall, low, name, side in (("fixed", -0.25, "T_1", -0.25), ("moving", 2.0, "T_2", 2.25)):
        s.rectangle(
            (0, low),
            (7, low + 0.25),
            fill="none" if wall == insulated else "mid",
            hatch="lines" if wall == insulated else "none",
        )
        s.label(
            (1.5, side), "insulated" if wall == insulated else scene.stated(q[name]), "below" if side < 0 else "above"
        )
    s.arrow((4.2, 2.5), (5.6, 2.5), label=scene.stated(q["U"]), stroke="outline")
    _arrows(s, 2.2, [n / 3 for n in range(7)], lambda y: 1.1 * y)
    s.label((3.4, 0.9), q["u"], "right")
    s.arrow((0.6, 0), (0.6, 1.0), label=q["y"], stroke="thin")
    s.dimension((7, 2), (7, 0), scene.stated(q["L"]), offset=0.4)
    return s


def _with_more_friction(q: Names) -> Plot:
    """Beyond 2 the film is hotter than either wall."""
    rise = q["T_2"] - q["T_1"]
    caption = prose(
        "Temperature across the film. Each curve is for one value of {}.", q["mu"] * q["U"] ** 2 / (q["k"] * rise)
    )
    plot = Plot(caption, q["y"] / q["L"], (q["T"] - q["T_1"]) / rise)
    for number in (0, 2, 4, 8):
        viscosity = max(number, 1e-9) * q["k"] * rise / q["U"] ** 2
        plot.curve((q["y"], 0, q["L"]), at={q["mu"]: viscosity}, label=str(number))
    return plot


def across_the_film(scene: Scene, q: Names, insulated: str) -> Plot:
    if scene.is_symbolic and insulated == "none":
        return _with_more_friction(q)
    plot = Plot("Temperature across the film.", q["y"], q["T"])
    plot.curve((q["y"], 0, q["L"]))
    plot.tick(q["L"])
    plot.answer()
    plot.answer(q["y_max"], q["T_max"])
    return plot
