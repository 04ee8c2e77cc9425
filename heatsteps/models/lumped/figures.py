"""The lumped body, and its cooling curve."""

from collections.abc import Callable, Mapping
from functools import partial

from ...modelling import Study, prose
from ...modelling.drawing import Plot, Point, Scene, Sketch, arc, polar, shifted
from ...modelling.maths import wrap
from ...modelling.quantities import Quantity

Named = Mapping[str, Quantity]


def plan_figures(d: Study) -> None:
    d.figure(partial(_schematic, d))
    d.figure(partial(_history, d))


def _schematic(d: Study, scene: Scene) -> Sketch:
    named, shape, modes = d.quantities, d.options["shape"], d.options["surface"]
    noun = "body" if shape == "any" else shape.replace("-", " ")
    s = Sketch(f"The {noun}, at one temperature throughout.", f"A {noun} exchanges heat by {' and '.join(modes)}.")
    centre, right = _BODIES[shape](s, scene, named)
    source = (
        [next(filter(scene.given, (named["q_gen"], named["Q_gen"])), named["Q_gen"])] if d.options["source"] else []
    )
    start = named["T"].at(named["t"], 0).equals(named["T_i"])
    s.label(centre, named["T"].at(named["t"], named["t"]))
    given = [scene.stated(q) for q in (named["rho"], named["c"], *source)]
    s.callout(
        shifted(centre, -0.3, 0.7 - centre[1]),
        (-right - 0.7, 0.7),
        [scene.stated(named["T_i"]) if scene.given(named["T_i"]) else start, *given],
    )
    heights = (0.55, -0.55) if len(modes) > 1 else (0.0,)
    for mode, y in zip(modes, heights, strict=True):
        near, far = (right + 0.08, y), (right + 1.2, 1.3 * y)
        if mode == "convection":
            s.arrow(near, far, label=named["Q"] if len(modes) == 1 else "", at="middle")
            s.stream(shifted(far, 0.55), 90, [scene.stated(named["T_inf"]), scene.stated(named["h"])], "right")
        else:
            s.ray(near, far, [scene.stated(named["T_sur"]), scene.stated(named["eps"])], side="right")
    return s


# Each body is drawn about the origin, and returns a place for a label inside it and how far it reaches to the right.


def _blob(s: Sketch, scene: Scene, named: Named) -> tuple[Point, float]:
    def radius(angle: float) -> float:
        return 1.2 + polar((0, 0), 0.13, 2 * angle + 30)[0] + polar((0, 0), 0.09, 3 * angle + 100)[0]

    s.polygon([polar((0, 0), radius(angle), angle) for angle in range(0, 360, 4)], "light")
    s.label((0, -1.25), [(scene.stated(named["V"]), ",  ", scene.stated(named["A_s"]))], "below")
    return (0, 0), 1.3


def _sphere(s: Sketch, scene: Scene, named: Named) -> tuple[Point, float]:
    s.circle((0, 0), 1.2, "light")
    s.line(*arc((0, 0), 1.2, 180, 360, 0.42), stroke="thin")
    s.dimension((-1.2, -0.3), (1.2, -0.3), scene.stated(named["d"]), -1.25)
    return (0, 0.15), 1.2


def _block(s: Sketch, width: float, height: float, depth: float) -> None:
    x, y, back = width / 2, height / 2, (depth, 0.7 * depth)
    s.polygon([(-x, y), (x, y), shifted((x, y), *back), shifted((-x, y), *back)], "paper")
    s.polygon([(x, -y), (x, y), shifted((x, y), *back), shifted((x, -y), *back)], "mid")
    s.rectangle((-x, -y), (x, y), "light")


def _cube(s: Sketch, scene: Scene, named: Named) -> tuple[Point, float]:
    _block(s, 1.9, 1.9, 0.6)
    s.dimension((-0.95, -0.95), (0.95, -0.95), scene.stated(named["a"]), -0.35)
    return (0.1, -0.1), 1.55


def _plate(s: Sketch, scene: Scene, named: Named) -> tuple[Point, float]:
    _block(s, 1.0, 2.6, 0.8)
    s.dimension((-0.5, -1.3), (0.5, -1.3), scene.stated(named["L"]), -0.35)
    s.callout((0.95, 1.2), (1.7, 1.75), scene.stated(named["A"]))
    return (0, -0.3), 0.8 + 0.5


def _cylinder(s: Sketch, scene: Scene, named: Named, height: float) -> tuple[Point, float]:
    radius, y = 1.6 / height**0.7, height / 2
    s.polygon([*arc((0, -y), radius, 180, 360, 0.3 * radius), (radius, y), (-radius, y)], "light")
    s.polygon(arc((0, y), radius, height=0.3 * radius)[:-1], "paper")
    s.dimension((-radius, y), (radius, y), scene.stated(named["d"]), 0.3 * radius + 0.25)
    if height < 2.5 or scene.given(named["length"]):
        s.dimension((-radius, -y), (-radius, y), "", 0.3)
        s.label((-radius - 0.3, -0.65 * y), scene.stated(named["length"]), "left")
    return (0, -0.25), radius


_BODIES: dict[str, Callable[[Sketch, Scene, Named], tuple[Point, float]]] = {
    "any": _blob,
    "plate": _plate,
    "cylinder": partial(_cylinder, height=3.0),
    "short-cylinder": partial(_cylinder, height=2.0),
    "sphere": _sphere,
    "cube": _cube,
}


def _history(d: Study, scene: Scene) -> Plot | None:
    t, T, start, final = (d.quantities[name] for name in ("t", "T", "T_i", "T_final"))
    if not (scene.is_symbolic or scene.known(start, final) or scene.asked(t, T)):
        return None
    modes = d.options["surface"]
    own_level = d.options["source"] or len(modes) > 1
    verb = "cools" if scene.value(final) < scene.value(start) else "warms"
    steady = prose(" towards {}, at which its gains and losses balance", final) if own_level else ()
    p = Plot((f"The body as it {verb}", *steady, "."), t, T)
    if modes == ("convection",):
        tau = d.quantities["tau"]
        ends = [4 * tau, *(wrap(1.15 * time) for time in scene.rows(t))]
        p.curve((t, 0, max(ends, key=scene.value)))
        p.upright(tau, scene.result(tau))
    else:  # the time is explicit in the temperature, and radiation to a cold sink has a very long tail
        span = scene.value(start - final)
        usual = 0.04 if scene.value(final) > 0.5 * scene.value(start) else 0.2
        asked = [(value - scene.value(final)) / span for value in scene.rows(T)]  # the part of the change still to come
        left = min((min(0.85 * part, max(usual, 4 * part - 3.4)) for part in asked), default=usual)
        p.curve((T, start, final + max(left, 1e-4) * (start - final)), samples=36 if len(modes) > 1 else 0)
    far = d.quantities["T_inf" if "convection" in modes else "T_sur"]
    p.level(final, final if own_level else far)
    p.point(0, start, start)
    p.answer()
    return p
