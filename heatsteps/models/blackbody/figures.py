"""The surface, and its spectrum."""

from ...modelling.drawing import Axis, Plot, Scene, Sketch, arc, polar
from ...modelling.drawing.scene import Setting
from . import quantities as q

_FATES = (q.absorptivity, q.reflectivity, q.transmissivity, q.G, q.G_abs, q.G_ref, q.G_tr, q.J)


def _irradiated(scene: Scene) -> bool:
    return scene.asked(*_FATES) or any(map(scene.given, _FATES))


def surface_sketch(scene: Scene) -> Sketch:
    if _irradiated(scene):
        s = Sketch("What becomes of the radiation that falls on the surface.")
        s.rectangle((-3, -0.8), (3, 0), fill="light")
        s.ray((-1.6, 1.6), (0, 0), scene.stated(q.G), at="tail")
        s.ray((0, 0), (1.6, 1.6), ["reflected", scene.stated(q.reflectivity)])
        s.ray((0, 0), (0.9, -1.7), ["transmitted", scene.stated(q.transmissivity)], side="right")
        s.callout((-0.4, -0.4), (-1.4, -1.3), ["absorbed", scene.stated(q.absorptivity)])
        return s
    s = Sketch("The surface emits into the hemisphere above it.")
    s.rectangle((-2.6, -0.3), (2.6, 0), fill="hot")
    s.line(*arc((0, 0), 2, 0, 180), stroke="dotted")
    for angle in (30, 60, 90, 120, 150):
        s.ray(polar((0, 0), 0.3, angle), polar((0, 0), 1.9, angle), scene.stated(q.E) if angle == 90 else "")
    s.label((0, -0.3), [scene.stated(name) for name in (q.T, q.eps, q.A) if name == q.T or scene.given(name)], "below")
    return s


def spectrum_plot(scene: Scene) -> Plot | None:
    if (_irradiated(scene) and not scene.known(q.T)) or not scene.value(q.T):
        return None
    peak = scene.value(q.lambda_max)
    marked = [scene.value(name) for name in (q.wavelength, q.lambda_1, q.lambda_2) if scene.known(name)]
    longest = max([5 * peak, *(1.15 * value for value in marked if value < 20 * peak)])
    p = Plot(
        "The spectrum of the surface, and of cooler ones. The area under a curve is the emissive power."
        + " The band is shaded." * scene.known(q.F_band),
        Axis(q.wavelength, unit="µm", low=0, high=longest, numbered=scene.known(q.T)),
        Axis(q.E_lambda, unit="W/(m2 µm)"),
    )
    p.curve((q.wavelength, peak / 6, longest), label=scene.result(q.T))
    for share in (0.8, 0.6):  # cooler surfaces peak at longer waves
        cooler = float(f"{share * scene.value(q.T):.2g}")
        label = Setting(q.T, cooler) if scene.known(q.T) else share * q.T
        p.curve((q.wavelength, peak / 6, longest), at={q.T: cooler}, label=label, style="dashed")
    p.upright(q.lambda_max)
    if scene.known(q.F_band):
        start = scene.value(q.lambda_1) if scene.known(q.lambda_1) else 0
        end = scene.value(q.lambda_2) if scene.known(q.lambda_2) else longest
        p.band(min(start, longest), min(end, longest), scene.result(q.F_band))
    p.answer()
    return p
