"""A figure as SVG made of paths alone: no fonts, styles or patterns, so that every viewer draws it alike."""

from html import escape
from itertools import pairwise

from ...modelling.drawing import Point
from ..figures.figure import Figure
from ..figures.picture import COLOURS, Path, Pen, Text, short
from ..fonts.glyphs import EM, glyph, outline

DARK_CSS = "svg.figure > rect { fill: none; }\n" + "\n".join(
    f'svg.figure [{paint}="#{light}"]:not(rect) {{ {paint}: #{dark}; }}'
    for light, dark in COLOURS.values()
    for paint in ("fill", "stroke")
)


def _colour(name: str) -> str:
    return "#" + COLOURS[name][0]


def _run(points: tuple[Point, ...]) -> str:
    """Steps between rounded points, which are shorter to write than the points and don't drift."""
    tenths = [(round(10 * x), round(-10 * y)) for x, y in points]
    steps = [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(tenths)]
    start, *rest = (f"{x / 10:g} {y / 10:g}" for x, y in (tenths[0], *steps))
    return f"M{start}l{' '.join(rest)}".replace(" -", "-") if rest else ""


def _path(path: Path) -> str:
    attributes = f' fill="{_colour(path.fill)}"' if path.fill else ""
    if pen := path.pen:
        attributes += f' stroke="{_colour(pen.colour)}" stroke-width="{pen.width:g}"'
        attributes += f' stroke-dasharray="{" ".join(map(short, pen.dashes))}"' if pen.dashes else ""
    return f'<path d="{"".join(_run(run) + "z" * path.closed for run in path.runs)}"{attributes}/>'


def _text(text: Text, key: str, used: dict[int, None]) -> str:
    size, parts = text.lettering.size, []
    for box, (anchor, baseline) in zip(text.lettering.boxes, text.anchors(), strict=True):
        left = anchor - text.align * box.width * size
        for letter, x, y, own in box.letters:
            used[index := glyph(letter).index] = None
            scale = f"{own * size / EM:.3g}".lstrip("0")
            place = f"{scale} 0 0 -{scale} {left + x * size:.2f} {-baseline - y * size:.2f}"
            parts.append(f'<use xlink:href="#{key}-{index}" transform="matrix({place})"/>')
        for rule in box.rules:
            points = tuple((left + x * size, baseline + y * size) for x, y in rule)
            parts.append(_path(Path((points,), Pen(text.colour, 0.55))).replace("/>", ' fill="none"/>'))
    return f'<g fill="{_colour(text.colour)}">{"".join(parts)}</g>'


def to_svg(figure: Figure, key: str = "f") -> str:
    """`key` prefixes its ids, and must differ between the figures of one page."""
    picture, used = figure.picture, dict[int, None]()
    texts = [_text(text, key, used) for text in picture.texts]
    x, y, width, height = map(short, (picture.frame.left, -picture.frame.top, figure.width, figure.height))
    return "".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" class="figure"'
            f' role="img" width="{width}pt" height="{height}pt" viewBox="{x} {y} {width} {height}">',
            f"<title>{escape(figure.alt)}</title><defs>",
            *(f'<path id="{key}-{index}" d="{outline(index)}"/>' for index in used),
            f'</defs><rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{_colour("paper")}"/>',
            '<g fill="none" stroke-linejoin="round">',
            *map(_path, picture.paths),
            "</g>",
            *texts,
            "</svg>",
        ]
    )
