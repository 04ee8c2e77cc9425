"""A figure as one TikZ picture, with its labels as LaTeX that can be edited. It needs no TikZ library."""

import textwrap

from ...modelling.drawing import Point
from ..figures.figure import Figure
from ..figures.picture import COLOURS, Path, Text, short
from .latex_text import escaped

_ANCHORS = {0.0: "base west", 0.5: "base", 1.0: "base east"}
_NARROWER = 0.92  # Computer Modern is wider than the font that the labels were placed for


def _point(point: Point) -> str:
    return f"({short(point[0])},{short(point[1])})"


def _path(path: Path) -> str:
    options = [f"fill=hs{path.fill}"] * bool(path.fill)
    if pen := path.pen:
        options += [f"draw=hs{pen.colour}", f"line width={pen.width:g}pt"]
        dashes = " ".join(f"{('on', 'off')[n % 2]} {length:g}pt" for n, length in enumerate(pen.dashes))
        options += [f"dash pattern={dashes}"] * bool(dashes)
    runs = " ".join(" -- ".join([*map(_point, run), *["cycle"] * path.closed]) for run in path.runs)
    return textwrap.fill(rf"\path[{', '.join(options)}] {runs};", 118, subsequent_indent="  ", break_on_hyphens=False)


def _maths(latex: str) -> str:
    return rf"$\displaystyle {latex}$" if r"\frac" in latex else f"${latex}$"


def _text(text: Text) -> list[str]:
    size = text.lettering.size * _NARROWER
    options = rf"anchor={_ANCHORS[text.align]}, text=hs{text.colour}, font=\fontsize{{{size:.0f}}}{{11}}\selectfont"
    lines = (
        "".join(escaped(p) if isinstance(p, str) else _maths(p.latex) for p in line) for line in text.lettering.lines
    )
    return [rf"\node[{options}] at {_point(at)} {{{line}}};" for line, at in zip(lines, text.anchors(), strict=True)]


def to_tikz(figure: Figure) -> str:
    picture = figure.picture
    used = {name for path in picture.paths for name in (path.fill, path.pen and path.pen.colour)}
    used |= {text.colour for text in picture.texts}
    return "\n".join(
        [
            r"\begin{tikzpicture}[x=1pt, y=1pt, line join=round, inner sep=0pt, outer sep=0pt]",
            *(
                rf"\definecolor{{hs{name}}}{{HTML}}{{{light.upper()}}}"
                for name, (light, _) in COLOURS.items()
                if name in used
            ),
            rf"\useasboundingbox {_point(picture.frame[:2])} rectangle {_point(picture.frame[2:])};",
            *map(_path, picture.paths),
            *(line for text in picture.texts for line in _text(text)),
            r"\end{tikzpicture}",
        ]
    )
