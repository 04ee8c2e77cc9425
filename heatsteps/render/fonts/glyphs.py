"""The outlines of letters, from STIX Two Math. A figure carries its letters as paths, and so needs no font.

The four TrueType tables that this takes are read in place: fontTools spends as long on opening the font as a handout
spends on drawing all its figures.
"""

import struct
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise

from .subset import font_path

EM = 1000  # the font's units
_ON_CURVE, _REPEATS = 1, 8  # flags of a point
_WIDE, _SCALED, _MORE, _STRETCHED = 1, 8, 32, 64  # flags of a component

Contour = list[tuple[float, float, bool]]  # each point, and whether it is on the curve


@dataclass(frozen=True)
class Glyph:
    """Sizes are in ems. `right` is where the ink ends, which for an italic letter may be past its `advance`."""

    index: int
    advance: float
    left: float = 0.0
    bottom: float = 0.0
    right: float = 0.0
    top: float = 0.0


class _Reader:
    def __init__(self, place: int) -> None:
        self.place = place

    def take(self, layout: str) -> tuple[int, ...]:
        values = struct.unpack_from(">" + layout, _font(), self.place)
        self.place += struct.calcsize(">" + layout)
        return values


@cache
def _font() -> bytes:
    return font_path().read_bytes()


@cache
def _table(tag: bytes) -> int:
    return _Reader(_font().index(tag, 12) + 8).take("I")[0]


@cache
def _runs() -> list[tuple[int, ...]]:
    """Each run of characters: its first, its last, and the first one's glyph."""
    reader = _Reader(_table(b"cmap") + 2)
    maps = {(platform, code): place for platform, code, place in (reader.take("HHI") for _ in range(*reader.take("H")))}
    reader = _Reader(_table(b"cmap") + maps[3, 10] + 12)  # all of Unicode
    size = 12 * reader.take("I")[0]
    return list(struct.iter_unpack(">III", _font()[reader.place : reader.place + size]))


def _record(index: int) -> _Reader | None:
    """Where a glyph's outline is; a space has none."""
    start, end = _Reader(_table(b"loca") + 4 * index).take("II")
    return _Reader(_table(b"glyf") + start) if end > start else None


@cache
def glyph(letter: str) -> Glyph:
    """A letter that the font lacks is shown as a question mark."""
    first, last, index = _runs()[bisect_right(_runs(), ord(letter), key=lambda run: run[0]) - 1]
    if not first <= ord(letter) <= last:
        return glyph("?")
    index += ord(letter) - first
    (listed,) = _Reader(_table(b"hhea") + 34).take("H")
    (advance,) = _Reader(_table(b"hmtx") + 4 * min(index, listed - 1)).take("H")
    extent = record.take("2x4h") if (record := _record(index)) else ()
    return Glyph(index, advance / EM, *(side / EM for side in extent))


def _contours(index: int) -> list[Contour]:
    if (reader := _record(index)) is None:
        return []
    (count,) = reader.take("h8x")
    if count < 0:
        return list(_components(reader))
    ends = [end + 1 for end in reader.take(f"{count}H")]
    reader.take(f"{reader.take('H')[0]}x")  # hints
    flags: list[int] = []
    while len(flags) < ends[-1]:
        (flag,) = reader.take("B")
        flags += [flag] * (1 + (reader.take("B")[0] if flag & _REPEATS else 0))
    xs, ys = (list(accumulate(_steps(reader, flags, short, 8 * short))) for short in (2, 4))
    points: Contour = [(x, y, bool(flag & _ON_CURVE)) for x, y, flag in zip(xs, ys, flags, strict=True)]
    return [points[start:end] for start, end in pairwise([0, *ends])]


def _steps(reader: _Reader, flags: Sequence[int], short: int, same: int) -> Iterator[int]:
    for flag in flags:
        if flag & short:
            yield reader.take("B")[0] * (1 if flag & same else -1)
        else:
            yield 0 if flag & same else reader.take("h")[0]


def _components(reader: _Reader) -> Iterator[Contour]:
    """An accented letter is made of other glyphs, moved and perhaps scaled."""
    flags = _MORE
    while flags & _MORE:
        flags, index = reader.take("HH")
        right, up = reader.take("hh" if flags & _WIDE else "bb")
        scales = (
            reader.take("h") * 2 if flags & _SCALED else reader.take("hh") if flags & _STRETCHED else (1 << 14,) * 2
        )
        wide, tall = (scale / (1 << 14) for scale in scales)
        yield from ([(right + wide * x, up + tall * y, on) for x, y, on in contour] for contour in _contours(index))


def _path(contour: Contour) -> str:
    points: list[tuple[int, int, bool]] = []
    for (x0, y0, on), (x1, y1, next_on) in pairwise([*contour, contour[0]]):
        points.append((round(x0), round(y0), on))
        if not on and not next_on:  # a point on the curve is implied halfway
            points.append((round((x0 + x1) / 2), round((y0 + y1) / 2), True))
    first = next(n for n, point in enumerate(points) if point[2])
    (x0, y0, _), steps = points[first], ""
    path = f"M{x0} {y0}"
    for x, y, on in points[first + 1 :] + points[: first + 1]:
        if on:
            path += f"{'q' + steps if steps else 'l'}{x - x0} {y - y0}"
            x0, y0, steps = x, y, ""
        else:
            steps = f"{x - x0} {y - y0} "
    return path.replace(" -", "-") + "z"


@cache
def outline(index: int) -> str:
    """SVG path data in the font's units, with y upward."""
    return "".join(map(_path, _contours(index)))
