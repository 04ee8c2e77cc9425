"""An exchanger's figures: its streams, their temperatures, and the chart of effectiveness."""

from ...equations import quantities as common
from ...modelling import Study
from ...modelling.drawing import Axis, Plot, Point, Scene, Sketch, arc
from ...modelling.maths import ONE, ZERO, Expr
from ...modelling.quantities import element
from . import crossflow, shell
from .quantities import COLD, HOT, NTU, A, A_x, C_r, R, Stream, U, effectiveness
from .relations import is_charted
from .streams import Streams


def plan_figures(d: Study, streams: Streams) -> None:
    d.figure(lambda scene: _schematic(scene, d, streams))
    if A_x.name in d.quantities:
        d.figure(lambda scene: _temperatures(scene, streams, d.options["arrangement"] == "parallel"))
    if not is_charted(d):
        d.figure(lambda scene: _chart(scene, d, streams))


class _Labels:
    """What is written at each stream's ends."""

    def __init__(self, scene: Scene, streams: Streams) -> None:
        self.scene, self.streams = scene, streams

    def inlet(self, stream: Stream) -> list[str | Expr]:
        flows = [q for q in (stream.m, stream.c, stream.C) if stream in self.streams.balances and self.scene.given(q)]
        if stream not in self.streams.balances:
            return ["vapour" if stream is HOT else "liquid", self.scene.stated(stream.T_in)]
        return [self.scene.stated(q) for q in (stream.T_in, *(flows or [stream.C]))]

    def outlet(self, stream: Stream) -> str | Expr:
        if stream not in self.streams.balances:
            return "condensate" if stream is HOT else "vapour"
        return self.scene.stated(stream.T_out)

    def ends(self, s: Sketch, stream: Stream, entering: tuple[Point, Point], leaving: tuple[Point, Point]) -> None:
        s.arrow(*entering, label=list(self.inlet(stream)), stroke="flow", at="tail")
        s.arrow(*leaving, label=self.outlet(stream), stroke="flow")


def _schematic(scene: Scene, d: Study, streams: Streams) -> Sketch:
    arrangement, labels = d.options["arrangement"], _Labels(scene, streams)
    s = Sketch(f"{d.title}.")
    if arrangement == "shell-and-tube":
        _shells(s, labels, d.options["shells"])
    elif arrangement.startswith("cross"):
        _plate(s, labels, arrangement)
    else:
        _double_pipe(s, labels, arrangement == "parallel")
    return s


def _double_pipe(s: Sketch, labels: _Labels, parallel: bool) -> None:
    length, height = 6.6, 1.3
    s.rectangle((0, 0), (length, height), "hot")
    s.rectangle((0, -height), (length, 0), "cold")
    s.line((0, 0), (length, 0), stroke="thick")
    labels.ends(s, HOT, ((-0.8, 0.8), (0, 0.8)), ((length, 0.8), (length + 0.8, 0.8)))
    left, right = ((-0.8, -0.8), (0, -0.8)), ((length, -0.8), (length + 0.8, -0.8))
    labels.ends(s, COLD, *((left, right) if parallel else ((right[1], right[0]), (left[1], left[0]))))
    for place in (1.6, 2.0):
        s.line((place, -height), (place, height), stroke="dashed")
    s.arrow((1.8, 0.5), (1.8, -0.5))
    s.dimension((0, height), (1.6, height), A_x, offset=0.25)
    s.dimension((1.6, height), (2.0, height), element(A_x), offset=0.25)
    s.label((4.3, 0), labels.scene.stated(U), "above")
    s.dimension((0, -height), (length, -height), labels.scene.stated(A), offset=-0.3)


def _shells(s: Sketch, labels: _Labels, count: int) -> None:
    """The cold stream enters the last shell, at the bottom, and the hot one the first."""
    length, height, pitch = 6.4, 1.9, 2.6
    drawn = min(count, 2)
    for index in range(drawn):
        top = -index * pitch
        s.rectangle((0, top - height), (length, top), "hot")
        for baffle in range(1, 5):
            start, way = (top, -1) if (baffle + index) % 2 else (top - height, 1)
            s.line((1.25 * baffle, start), (1.25 * baffle, start + 1.55 * way), stroke="thin")
        centre = (length - 0.9, top - height / 2)
        outer, inner = arc(centre, 0.48, -90, 90), arc(centre, 0.28, -90, 90)[::-1]
        s.polygon(
            [(-0.3, top - 1.43), *outer, (-0.3, top - 0.47), (-0.3, top - 0.67), *inner, (-0.3, top - 1.23)], "cold"
        )
        if index:
            link = (-0.3, top - 0.57), (-0.8, top - 0.57), (-0.8, top + pitch - 1.33), (-0.3, top + pitch - 1.33)
            s.arrow(*link, stroke="dashed" if count > 2 else "flow")
            s.arrow((length - 0.3, top + pitch - height), (length - 0.3, top), stroke="flow")
    bottom, outlet = -(drawn - 1) * pitch - height, 0.4 if drawn == 2 else length - 0.3
    labels.ends(s, HOT, ((0.4, 0.6), (0.4, 0)), ((outlet, bottom), (outlet, bottom - 0.6)))
    entry = (-1.2, bottom + 0.57), (-0.3, bottom + 0.57)
    s.arrow(*entry, label=list(labels.inlet(COLD)), stroke="flow", at="tail", side=200)
    s.arrow((-0.3, -0.57), (-1.2, -0.57), label=labels.outlet(COLD), stroke="flow", side=160)
    s.label((3.1, -0.95), shell.T_s)
    s.callout((4.3, -0.57), (4.5, 0.25), shell.T_II)
    s.callout((4.3, -1.33), (4.5, -1.98 if drawn == 2 else -2.15), shell.T_I)
    s.arrow((2.2, 0.25), (3.2, 0.25), label=shell.x, stroke="thin")
    sizes: list[str | Expr] = [labels.scene.stated(U), labels.scene.stated(A)]
    s.label((length + 0.1, bottom / 2), [f"{count} shells", *sizes] if count > 1 else list(sizes), "right")


def _plate(s: Sketch, labels: _Labels, arrangement: str) -> None:
    """Lines mark the channels that keep a stream from mixing."""
    width, height = 3.2, 2.2
    s.rectangle((0, 0), (width, height), "light")
    for n in range(1, 6) if arrangement != "cross-hot-mixed" else ():
        s.line((0, height * n / 6), (width, height * n / 6), stroke="thin")
    for n in range(1, 8) if arrangement != "cross-cold-mixed" else ():
        s.line((width * n / 8, 0), (width * n / 8, height), stroke="thin")
    along, across = (crossflow.y, crossflow.x) if arrangement == "cross-cold-mixed" else (crossflow.x, crossflow.y)
    s.arrow((width, 0), (width + 0.6, 0), label=along, stroke="thin")
    s.arrow((0, height), (0, height + 0.5), label=across, stroke="thin")
    level, middle = height / 2, width / 2
    labels.ends(s, HOT, ((-0.9, level), (0, level)), ((width, level), (width + 0.9, level)))
    s.arrow((middle, -0.8), (middle, 0), label=list(labels.inlet(COLD)), stroke="flow", at="tail")
    s.arrow((middle, height), (middle, height + 0.6), label=labels.outlet(COLD), stroke="flow")
    s.callout(
        (width - 0.2, height - 0.2), (width + 0.6, height + 0.2), [labels.scene.stated(U), labels.scene.stated(A)]
    )


def _temperatures(scene: Scene, streams: Streams, parallel: bool) -> Plot:
    temperature = Axis(HOT.T, label=common.T)
    if scene.known(A):
        p = Plot("Temperatures along the exchanger.", A_x, temperature)
    else:
        p = Plot("Temperatures along the exchanger.", A_x / A, temperature)
    p.curve((A_x, 0, A), HOT.T, label=HOT.T, style="hot", arrow=1)
    p.curve((A_x, 0, A), COLD.T, label=COLD.T, style="cold", arrow=1 if parallel else -1)
    for stream in (HOT, COLD):
        places = (ZERO, A if scene.known(A) else ONE)[:: 1 if parallel or stream is HOT else -1]
        for place, end in zip(places, (stream.T_in, stream.T_out), strict=True):
            if end == stream.T_in or stream in streams.balances:
                p.point(place, end, scene.result(end) if scene.asked(end) else end)
        p.answer(y=stream.T)
    return p


def _chart(scene: Scene, d: Study, streams: Streams) -> Plot | None:
    if A_x.name in d.quantities and not scene.asked(effectiveness, NTU) and not scene.given(NTU):
        return None
    which = ""
    if d.options["arrangement"] in ("cross-hot-mixed", "cross-cold-mixed") and not streams.outlets:
        mixed = (scene.value(R) >= 1) == (d.options["arrangement"] == "cross-hot-mixed")
        which = f", where the {'mixed' if mixed else 'unmixed'} stream has the smaller capacity rate"
    p = Plot(f"Effectiveness against size{which}.", NTU, Axis(effectiveness, low=0, high=1))
    span = (NTU, 0.01, max(5, 1.2 * scene.value(NTU)))
    if streams.outlets:
        p.curve(span)
    else:
        own = [scene.value(C_r)] if scene.known(C_r) else [0.25, 0.5, 0.75]
        p.family(span, C_r, sorted({0, *own, 1}), samples=40)
    p.answer()
    return p
