"""The wall's figures: its schematic, its circuit, its temperature profile, and the loss against the outer radius."""

from collections.abc import Hashable
from functools import partial

from ...modelling import Level, Prose, Study, prose, series
from ...modelling.drawing import Axis, Branch, Circuit, Label, NoFigure, Plot, Scene, Stacked
from ...modelling.maths import Expr, tidy, wrap
from ...modelling.quantities import Quantity
from .layers import Layers
from .sketch import fill_of, schematic, shown_layers
from .wall import Wall

_MOST_CURVES, _MOST_FACES = 8, 50


def plan_figures(d: Study, wall: Wall, layers: Layers) -> None:
    d.figure(partial(schematic, d, wall))
    if wall.uniform_flow:
        summing = [step for step in d.steps if step.section == "Resistances in series" and step.level == Level.MAIN]
        homes = [*summing[:1], *filter(None, [layers.plain.resistance])]
        for n, home in enumerate(homes):  # beside the first of them that the handout has
            d.figure(lambda s, n=n: None if any(map(s.shows, homes[:n])) else _circuit(d, wall, layers), home)  # type: ignore[misc]
    d.figure(partial(_profile, d, wall))
    if "r_crit" in d.quantities:
        d.figure(partial(_insulation, d, wall))


def _circuit(d: Study, wall: Wall, layers: Layers) -> Circuit | None:
    """Each node is its own temperature."""
    branches = _films(d, wall, "in")
    shown = shown_layers(wall, 6)
    for i in (*shown, wall.last):
        if i is None:
            branches.append(Branch(wall.face_temperature(3), wall.face_temperature(wall.count), kind="gap"))
            continue
        if i in wall.contacts:
            contact = tidy(d.quantities[f"Rc_{i}"] / wall.area(i))
            branches.append(Branch(wall.face_temperature(i), wall.beyond(i), Stacked(contact)))
        if i in layers.solved and (step := layers.solved[i].resistance):
            label = Stacked(step.rhs) if step.rhs.size < 20 else step.lhs
            branches.append(Branch(wall.beyond(i), wall.face_temperature(i + 1), label))
    branches += _films(d, wall, "out")
    if len(branches) < 2:
        return None
    nodes: dict[Hashable, Label] = {n: n for b in branches for n in (b.start, b.end) if isinstance(n, Expr)}
    first, last = branches[0].start, branches[-1].end
    per = {"plane": ", per unit area", "cylinder": ", per unit length"}.get(wall.geometry, "")
    inflows: dict[Hashable, Label] = {}
    for side, modes, j in (("in", wall.inner, 1), ("out", wall.outer, wall.last)):
        if "flux" in modes:
            inflows[_face(wall, side)] = tidy(wall.area(j) * d.quantities[f"q_s_{side}"])
    if "flux" not in wall.inner and len(_films(d, wall, "in")) < 2:
        inflows[first] = wall.flow
    return Circuit(f"The thermal circuit{per}.", branches, nodes, inflows, ends=(first, last))


def _face(wall: Wall, side: str) -> Quantity:
    """The temperature of the surface at one end."""
    return wall.face_temperature(1) if side == "in" else wall.beyond(wall.last)


def _films(d: Study, wall: Wall, side: str) -> list[Branch]:
    modes, j = (wall.inner, 1) if side == "in" else (wall.outer, wall.last)
    face, films = _face(wall, side), []
    for mode, far, coefficient in (("convection", "T_inf", "h"), ("radiation", "T_sur", "h_rad")):
        if mode in modes:
            ends = (d.quantities[f"{far}_{side}"], face)[:: 1 if side == "in" else -1]
            resistance = tidy(1 / (wall.area(j) * d.quantities[f"{coefficient}_{side}"]))
            films.append(Branch(ends[0], ends[1], Stacked(resistance)))
    return films


def _profile(d: Study, wall: Wall, scene: Scene) -> Plot | None:
    ends = wall.face_temperature(1), wall.face_temperature(wall.last)
    if not (scene.is_symbolic or scene.asked(wall.T) or scene.known(*ends, wall.position(wall.last))):
        return None
    if scene.is_symbolic and _about_insulation(d, scene):
        return None
    fluids = {side: d.quantities[name] for side in ("in", "out") if (name := f"T_inf_{side}") in d.quantities}
    fluids = {side: fluid for side, fluid in fluids.items() if scene.is_symbolic or scene.known(fluid)}
    remarks = ("", " The dashed part, in the fluid, is sketched.", " The dashed parts, in the fluids, are sketched.")[
        len(fluids)
    ]
    remarks += " Straight lines join the faces' temperatures." * (wall.count > _MOST_CURVES)
    caption = (
        f"Temperature through the {'wall' if wall.plane else wall.geometry}.{remarks}",
        *_contacts(d, wall, scene),
    )
    p = Plot(caption, wall.probe, wall.T)
    if wall.count > _MOST_CURVES:
        faces = sorted({*wall.faces[:: wall.count // _MOST_FACES + 1], wall.last})
        p.line([(wall.position(j), T) for j in faces for T in (wall.face_temperature(j), wall.beyond(j))])
    else:
        _layer_curves(p, d, wall, shaded=wall.count > 1 or bool(fluids))
    for j in wall.faces if wall.count <= 4 else (1, wall.last):
        p.tick(wall.position(j))
        for T in dict.fromkeys((wall.face_temperature(j), wall.beyond(j))):
            p.point(wall.position(j), T, scene.result(T) if scene.asked(T) else T)
    for side, fluid in fluids.items():
        _film(p, wall, scene, side, fluid)
    if wall.generating:
        _peak(p, d, wall, scene)
    p.answer()
    return p


def _contacts(d: Study, wall: Wall, scene: Scene) -> Prose:
    """A typical contact is made poor enough for its drop to show. A real one whose drop doesn't is remarked on."""
    if not wall.contacts or wall.count > _MOST_CURVES:
        return ()
    if scene.is_symbolic:
        layers = sum(scene.value(wall.thickness(i) / wall.k(i)) for i in wall.layers)
        for j in wall.contacts:
            scene.suppose(d.quantities[f"Rc_{j}"], 0.25 * layers)
        return ()
    levels = [scene.value(T) for j in wall.faces for T in (wall.face_temperature(j), wall.beyond(j))]
    drops = {j: abs(scene.value(wall.face_temperature(j) - wall.beyond(j))) for j in wall.contacts}
    hidden = [str(j) for j, drop in drops.items() if drop < 0.02 * (max(levels) - min(levels))]
    faces = "faces" if len(hidden) > 1 else "face"
    return (f" The contact drop at {faces} ", *series(hidden), " is too small to see.") if hidden else ()


def _peak(p: Plot, d: Study, wall: Wall, scene: Scene) -> None:
    """The highest temperature is a level; where it lies within a layer, its place is marked too."""
    peak, name = d.quantities["T_max"], f"{wall.probe.name}_max"
    place = d.quantities.get(d.aliases.get(name, name)) if wall.count == 1 else None
    if not scene.uses(peak, *[place] if place else []):
        return
    p.level(peak, scene.result(peak))
    try:
        if place and scene.value(wall.position(1)) < scene.value(place) < scene.value(wall.position(2)):
            p.point(place, peak)
            p.upright(place, scene.result(place))
    except NoFigure:  # the hottest point is a face
        pass


def _layer_curves(p: Plot, d: Study, wall: Wall, shaded: bool) -> None:
    for i in wall.layers:
        inner, outer = wall.position(i), wall.position(i + 1)
        if shaded:
            p.band(inner, outer, wall.k(i) if wall.count > 1 else "", fill_of(wall, i))
        start = inner + 1e-9 * (outer - inner)  # a point on a face belongs to the layer before
        p.curve((wall.probe, start, outer), samples=18 if wall.k(i).name in d.formulas and wall.count > 1 else 0)
    if wall.plane and wall.count == 1 and wall.uniform_flow and wall.k(1).name in d.formulas:
        p.line(
            [(0, wall.beyond(1)), (wall.thickness(1), wall.face_temperature(2))],
            prose("constant {}", wall.k(1)),
            "dotted",
        )
    for j in wall.contacts:
        p.line([(wall.position(j), wall.face_temperature(j)), (wall.position(j), wall.beyond(j))])


def _film(p: Plot, wall: Wall, scene: Scene, side: str, fluid: Expr) -> None:
    first, last = wall.position(1), wall.position(wall.last)
    depth = 0.2 * (last - first)
    if side == "in":
        face, place = wall.face_temperature(1), first
        depth = -(depth if wall.plane or scene.value(depth) < scene.value(first) else first)
    else:
        face, place = wall.beyond(wall.last), last
    parts = [(n / 10) ** 1.5 for n in range(11)]
    points = [(place + wrap(part) * depth, fluid + wrap((1 - part) ** 4) * (face - fluid)) for part in parts]
    p.line(points, style="dashed")
    p.point(*points[-1], fluid)


def _about_insulation(d: Study, scene: Scene) -> bool:
    return "r_crit" in d.quantities and scene.asked(d.quantities["r_crit"], d.quantities["L_crit"])


def _insulation(d: Study, wall: Wall, scene: Scene) -> Plot | None:
    """Drawn when the critical radius is asked for, or is near enough to matter."""
    critical, bore, radius = d.quantities["r_crit"], wall.radius(wall.count), wall.radius(wall.last)
    sized = scene.asked(radius, wall.thickness(wall.count), d.quantities[f"d_{wall.last}"])
    matters = scene.known(critical, bore) and scene.value(bore) < scene.value(critical) and wall.count > 1
    if not (_about_insulation(d, scene) or sized or matters):
        return None
    heated = "flux" in wall.inner  # the loss is then fixed, and the temperature tells instead
    y = wall.face_temperature(1) if heated else wall.flow
    caption = "Temperature of the inner face" if heated else "Heat flow between fixed temperatures,"
    if not scene.known(bore) and not heated:
        return _loss_ratio(wall, critical)
    reach = [4 * critical, 2.5 * bore, *[1.3 * radius] * scene.known(radius)]
    p = Plot(prose(f"{caption} against the outer radius {{}}.", radius), radius, y)
    p.curve((radius, bore * (1 + 1e-6), max(reach, key=scene.value)))
    if scene.value(bore) < scene.value(critical):
        p.upright(critical, scene.result(critical))
    p.answer()
    return p


def _loss_ratio(wall: Wall, critical: Expr) -> Plot:
    """With no bore given, take ones small enough for the loss to have its peak."""
    bore, radius = wall.radius(wall.count), wall.radius(wall.last)
    caption = prose("Heat flow against the outer radius, for a bore {} that is less than {}.", bore, critical)
    p = Plot(caption, Axis(radius, low=0), wall.flow)
    inner = {wall.radius(j): critical * wrap(0.3 * j / wall.count) for j in wall.layers}
    p.curve((radius, inner[bore] * (1 + 1e-6), 4 * critical), at=inner)
    p.upright(inner[bore], bore)
    p.upright(critical)
    return p
