"""The letters that figures read from the font, against fontTools."""

import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.teePen import TeePen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont

from heatsteps.render.fonts.glyphs import EM, glyph, outline
from heatsteps.render.fonts.subset import font_path


def measured(draw, glyphs):
    area, bounds = AreaPen(glyphs), BoundsPen(glyphs)
    draw(TeePen(area, bounds))
    return area.value, bounds.bounds or ()


def test_outlines_and_widths_are_the_fonts_own():
    font = TTFont(font_path())
    glyphs = font.getGlyphSet()
    for code, name in font.getBestCmap().items():
        if code < 0x500 or 0x2200 <= code < 0x2270 or 0x1D434 <= code < 0x1D468 or 0x1D6E2 <= code < 0x1D71C:
            own = glyph(chr(code))
            area, bounds = measured(lambda pen, own=own: parse_path(outline(own.index), pen), glyphs)
            true_area, true_bounds = measured(glyphs[name].draw, glyphs)
            assert own.advance * EM == pytest.approx(glyphs[name].width), name
            assert area == pytest.approx(true_area, rel=0.03) and bounds == pytest.approx(true_bounds, abs=1.5), name


def test_a_letter_that_the_font_lacks_is_a_question_mark():
    assert glyph("漢") == glyph("\x00") == glyph("?") != glyph("a")
