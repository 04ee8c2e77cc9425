"""The output formats. Each writer is imported only when it is used."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import ProblemError, suggest
from ..render.files import save

if TYPE_CHECKING:
    from ..render.document.blocks import Document
    from ..render.options import HandoutOptions
    from ..solver.solution import Solved
    from ..verification.verdict import Judged

SUFFIXES = {
    "text": ".txt",
    "html": ".html",
    "pdf": ".pdf",
    "tex": ".tex",
    "docx": ".docx",
    "md": ".md",
    "ipynb": ".ipynb",
    "json": ".json",
}
BINARY = ("pdf", "docx")
# The module m has the function to_m.
_WRITERS = {"text": "text", "html": "html", "pdf": "pdf", "tex": "latex", "docx": "word", "md": "markdown"}
_SYNONYMS = {"txt": "text", "htm": "html", "latex": "tex", "word": "docx", "markdown": "md", "notebook": "ipynb"}


def format_named(name: str | None, path: Path | None = None) -> str:
    """The format asked for by name, or else by a path's suffix; with neither, text."""
    word = (name or (path.suffix if path else "text")).lower().lstrip(".")
    word = _SYNONYMS.get(word, word)
    if word not in SUFFIXES:
        cause = f'"{word}" is not an output format.' if word else "Its name has no suffix to tell the format by."
        raise ProblemError(cause, suggest(word, SUFFIXES, "formats"), key="--format" if name else str(path))
    return word


def text_format(name: str) -> str:
    """The format asked for, which must be one that a string can hold."""
    if (format := format_named(name)) in BINARY:
        raise ProblemError(f"{format} is not text.", f'Use save("name{SUFFIXES[format]}").', key="format")
    return format


def _check_fit(options: HandoutOptions | None, format: str) -> None:
    """An option that a format would pass over is refused, lest a student be handed the answers."""
    if options and options.fragment and format != "tex":
        raise ProblemError("Only LaTeX can be a fragment.", "Write a .tex file, or leave it out.", key="fragment")
    if options and format == "json" and (options.blanks or options.question_only):
        raise ProblemError("JSON always holds the answers.", "Choose another format.", key="--format")


def write_document(document: Document, format: str) -> bytes:
    """As one file: Markdown then holds its figures within it."""
    _check_fit(document.options, format)
    if format not in _WRITERS:
        raise ProblemError(f"This can't be written as {format}.", suggest("", _WRITERS, "formats"), key="--format")
    module = _WRITERS[format]
    written = getattr(importlib.import_module(f"..render.writers.{module}", __package__), f"to_{module}")(document)
    return written.encode(errors="replace") if isinstance(written, str) else bytes(written)


def save_document(document: Document, format: str, path: Path, inputs: Iterable[str | Path] = ()) -> None:
    """Markdown's figures go in a folder beside it, since many viewers won't show one that is embedded."""
    if format != "md" or (path.exists() and not path.is_file()):
        return save(path, write_document(document, format), inputs)
    from ..render.writers.markdown import beside, to_markdown

    _check_fit(document.options, format)
    figures: dict[str, bytes] = {}

    def address(svg: bytes) -> str:
        figures[beside(svg)] = svg
        return beside(svg)

    save(path, to_markdown(document, address).encode(errors="replace"), inputs)
    for name, svg in figures.items():
        save(path.parent / name, svg)
    return None


def render(solved: Solved, format: str, options: HandoutOptions | None = None) -> bytes:
    if format == "json":
        from ..render.writers.json import to_data, to_json

        _check_fit(options, format)
        return to_json(to_data(solved, options)).encode()
    if format == "ipynb":
        from .notebook.lesson import to_notebook

        _check_fit(options, format)
        return to_notebook(solved, options).encode()
    from ..render.document.handout import handout

    return write_document(handout(solved, options, typeset=format != "text"), format)


def save_solution(
    solved: Solved, format: str, path: Path, options: HandoutOptions | None = None, inputs: Iterable[str | Path] = ()
) -> None:
    inputs = [solved.problem.source, *solved.problem.data_files, *inputs]
    if format == "md":
        from ..render.document.handout import handout

        save_document(handout(solved, options), format, path, inputs)
    else:
        save(path, render(solved, format, options), inputs)


def render_verdicts(judged: Judged, format: str, options: HandoutOptions | None = None) -> bytes:
    from ..render.document.verdicts import report
    from ..render.writers.json import to_json
    from ..render.writers.json_verdicts import report_data

    if format == "json":
        return to_json(report_data(judged)).encode()
    return write_document(report(judged, options), format)
