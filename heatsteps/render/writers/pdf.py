"""A document as PDF, set by the typst wheel: no TeX is needed."""

import unicodedata

import typst

from ...errors import ProblemError
from ..document.blocks import Document
from ..maths.symbols import GLYPHS
from ..maths.typst import quoted
from ..options import HandoutOptions
from .missing_letters import warn_of_letters
from .templating import own_folder
from .typst import typst_source

_KNOWN = {*GLYPHS, *"✓–—‘’“”…⁻⁴\u200b"}


def _lacking(letters: list[str], fonts: typst.Fonts) -> list[str]:
    """Typst draws an empty box without a word, except in an archival PDF, which it refuses to write."""
    compiler = typst.Compiler(font_paths=fonts)

    def lacks(text: str) -> bool:
        try:
            compiler.compile(f"#{quoted(text)}".encode(), format="pdf", pdf_standards=["a-2b"], timestamp=0)
        except typst.TypstError:
            return True
        return False

    return [letter for letter in letters if lacks(letter)] if lacks("".join(letters)) else []


def _fonts(source: str, options: HandoutOptions) -> typst.Fonts:
    """The wheel's own fonts, which are the same everywhere; the system's only where those won't do."""
    folder = own_folder(options)
    letters = sorted(c for c in set(source) - _KNOWN if c > "\u017f" and unicodedata.category(c) not in ("Zs", "Cf"))
    if folder is None:
        fonts = typst.Fonts(include_system_fonts=False)
        if not letters or not _lacking(letters, fonts):
            return fonts
    fonts = typst.Fonts(font_paths=[folder] if folder else [])
    remedy = "They show as empty boxes. Install a font that has them, or write HTML."
    warn_of_letters(_lacking(letters, fonts) if letters else [], "The fonts on this computer", remedy)
    return fonts


def compiled(source: str, options: HandoutOptions) -> bytes:
    folder = own_folder(options)
    try:
        data = typst.Compiler(root=folder, font_paths=_fonts(source, options)).compile(source.encode(), format="pdf")
    except typst.TypstError as fault:
        if folder is None or not (folder / "handout.typ").is_file():
            raise
        cause = f"Typst can't set it: {fault.message.rstrip('.')}."
        raise ProblemError(cause, "Mend the template.", source=str(folder / "handout.typ")) from None
    assert isinstance(data, bytes)
    return data


def to_pdf(document: Document) -> bytes:
    return compiled(typst_source(document), document.options)
