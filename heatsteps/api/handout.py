"""A handout of a derivation that the user has written."""

import os
from pathlib import Path
from typing import Any

from ..derive.record import Record
from ..errors import ProblemError
from ..publish.formats import format_named, save_document, text_format, write_document
from ..render.document.handout import own_handout
from ..render.options import HandoutOptions


class Handout:
    """A `Derivation` of your own, set like a solution. `render` and `save` are as for a `Solution`."""

    def __init__(self, derivation: Record) -> None:
        if not isinstance(derivation, Record):
            raise ProblemError("It is not a derivation.", "Pass a heatsteps.derive.Derivation.", key="derivation")
        self._derivation = derivation

    def render(self, format: str = "text", **options: Any) -> str:
        return write_document(own_handout(self._derivation, HandoutOptions.of(options)), text_format(format)).decode()

    def save(self, path: str | os.PathLike[str], format: str | None = None, **options: Any) -> None:
        document = own_handout(self._derivation, HandoutOptions.of(options))
        save_document(document, format_named(format, Path(path)), Path(path))

    def __repr__(self) -> str:
        return f"<Handout {self._derivation.title or 'of a derivation'}>"

    def _repr_markdown_(self) -> str:
        return self.render("md")
