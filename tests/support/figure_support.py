"""Finds what is wrong with a picture by plain geometry, apart from the bitmap that placed its labels."""

from itertools import combinations, pairwise

from heatsteps.render.figures.typeset import glyph


def ink_of(text):
    """The box round each letter's outline."""
    size = text.lettering.size
    for box, (anchor, baseline) in zip(text.lettering.boxes, text.anchors(), strict=True):
        left = anchor - text.align * box.width * size
        for letter, x, y, scale in box.letters:
            g, x, y, em = glyph(letter), left + x * size, baseline + y * size, scale * size
            yield x + g.left * em, y + g.bottom * em, x + g.right * em, y + g.top * em


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def cuts(start, end, box):
    """A segment meets a box if their extents overlap and the box has corners on both sides of its line."""
    (x0, y0), (x1, y1) = start, end
    if not overlap((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)), box):
        return False
    return len({(x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) for x in box[::2] for y in box[1::2]}) == 2


def faults(picture):
    found = [
        f"{a.lettering.text!r} overlaps {b.lettering.text!r}"
        for a, b in combinations(picture.texts, 2)
        if overlap(a.frame, b.frame)
    ]
    runs = [(*run, *run[: path.closed]) for path in picture.paths if path.pen for run in path.runs]
    segments = [pair for run in runs for pair in pairwise(run)]
    for text in picture.texts:
        name, boxes = text.lettering.text, list(ink_of(text))
        near = [pair for pair in segments if cuts(*pair, text.frame.grown(1))]
        if any(cuts(*pair, box) for pair in near for box in boxes):
            found.append(f"a line crosses {name!r}")
        if not all(picture.frame.holds(*box[:2]) and picture.frame.holds(*box[2:]) for box in boxes):
            found.append(f"{name!r} is clipped")
        if "?" not in name and any(
            glyph(letter) == glyph("?") for box in text.lettering.boxes for letter, *_ in box.letters
        ):
            found.append(f"{name!r} has a letter that the font lacks")
    return found
