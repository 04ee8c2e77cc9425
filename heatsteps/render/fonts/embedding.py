"""The fonts that a page embeds. Without a maths font, roots and brackets don't stretch."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from ...cache import cache_folder
from ..files import write_whole
from .subset import STAMP, font_faces

BUILT = Path(__file__).parent / "fonts.css"


@cache
def embedded_fonts() -> str:
    """As CSS. An installed package has them ready; a bare checkout makes them once, and keeps them in the cache."""
    kept = cache_folder() / "fonts.css"
    for path in (BUILT, kept):
        with suppress(OSError, UnicodeDecodeError):
            css = path.read_text(encoding="ascii")
            if css.startswith(STAMP) and css.endswith("}\n" + STAMP):
                return css
    css = font_faces()
    with suppress(OSError):
        kept.parent.mkdir(parents=True, exist_ok=True)
        write_whole(kept, css.encode())
    return css
