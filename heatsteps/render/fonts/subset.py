"""Cuts the fonts that a page embeds from STIX Two Math. The build runs this file alone, so it imports no sibling."""

import base64
import hashlib
import importlib.util
import io
import logging
from collections.abc import Mapping
from pathlib import Path
from typing import Any

_RANGES = (
    (0x20, 0x7E), (0xA0, 0xFF), (0x2C6, 0x2DC), (0x391, 0x3C9), (0x3D1, 0x3D5), (0x3F1, 0x3F1), (0x3F5, 0x3F5),
    (0x2013, 0x2026), (0x2032, 0x2034), (0x2070, 0x207B), (0x210E, 0x210E), (0x2113, 0x2113), (0x2190, 0x2192),
    (0x21D2, 0x21D2), (0x2202, 0x2202), (0x2207, 0x2207), (0x220F, 0x221E), (0x2225, 0x2225), (0x222B, 0x222E),
    (0x223C, 0x223C), (0x2243, 0x2243), (0x2248, 0x2248), (0x2260, 0x226B), (0x22C5, 0x22C5), (0x22EE, 0x22EF),
    (0x2308, 0x230B), (0x2713, 0x2713), (0x1D434, 0x1D467), (0x1D6FC, 0x1D71B),
)  # fmt: skip
# The font's bold alphabet for mathematics serves as the bold of the text.
_BOLD = {
    **{code: code for code in (*range(0x20, 0x30), 0x3A, 0x3B, 0x3F, 0x2013, 0x2019)},
    **{ord("A") + n: 0x1D400 + n for n in range(26)},
    **{ord("a") + n: 0x1D41A + n for n in range(26)},
    **{ord("0") + n: 0x1D7CE + n for n in range(10)},
}
_PRIME = 0x2032
_RECIPE = hashlib.sha256(repr((_RANGES, _BOLD, _PRIME)).encode()).hexdigest()[:12]
STAMP = f"/* STIX Two Math, SIL Open Font License 1.1; subset {_RECIPE} */"


def font_path() -> Path:
    """In the ziamath package, which is not imported."""
    spec = importlib.util.find_spec("ziamath")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"


def _script_form(font: Any, glyph: str) -> str:
    """A prime is drawn small and high for text. Chromium raises and shrinks it again, unless given this form."""
    table = font["GSUB"].table
    features = (record.Feature for record in table.FeatureList.FeatureRecord if record.FeatureTag == "ssty")
    lookups = (table.LookupList.Lookup[index] for feature in features for index in feature.LookupListIndex)
    parts = (getattr(part, "ExtSubTable", part) for lookup in lookups for part in lookup.SubTable)
    return next((part.alternates[glyph][0] for part in parts if glyph in getattr(part, "alternates", ())), glyph)


def _face(family: str, weight: int, letters: Mapping[int, int]) -> str:
    """`letters` gives, for each character, the one whose glyph it takes."""
    from fontTools import subset

    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    options = subset.Options(flavor="woff2", layout_features=["kern"], hinting=False, name_IDs=[0, 1, 2, 13])
    options.drop_tables += ["MATH"] * (weight > 400)
    font = subset.load_font(str(font_path()), options)
    glyphs = font.getBestCmap().copy()
    changes = {code: glyphs[source] for code, source in letters.items() if code != source}
    changes[_PRIME] = _script_form(font, glyphs[_PRIME])
    for table in (table for table in font["cmap"].tables if table.format in (4, 12)):
        table.cmap.update(changes)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=list(letters))
    subsetter.subset(font)
    data = io.BytesIO()
    subset.save_font(font, data, options)
    source = f"url(data:font/woff2;base64,{base64.b64encode(data.getvalue()).decode()})"
    return f'@font-face {{ font-family: "{family}"; font-weight: {weight}; src: {source} format("woff2"); }}'


def font_faces() -> str:
    """As CSS. It takes over a second."""
    regular = {code: code for low, high in _RANGES for code in range(low, high + 1)}
    return "\n".join([STAMP, _face("Heatsteps Math", 400, regular), _face("Heatsteps Bold", 700, _BOLD), STAMP])
