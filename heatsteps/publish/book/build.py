"""Makes a book: solves its problems, on every core, and writes the PDF or the site."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import ProblemError, suggest
from ...render.document.blocks import Document
from ...render.document.user_text import user_spans
from ...render.files import save
from ...render.options import HandoutOptions
from ..batch import font_warnings
from ..formats import SUFFIXES
from ..workers import workers
from .entries import catalogue, entries_of, problems, shared_options

if TYPE_CHECKING:
    from concurrent.futures import Executor

TITLE = "Worked solutions in heat transfer"
_FORMATS = ("html", "pdf")


def _is_pdf(output: Path, format: str | None, options: HandoutOptions) -> bool:
    if format is not None and format not in _FORMATS:
        raise ProblemError(f"A book can't be {format}.", suggest(format, _FORMATS, "formats"), key="--format")
    suffix = output.suffix.lower()
    is_pdf = format == "pdf" or (format is None and suffix == ".pdf")
    is_file = not output.is_dir() and (output.exists() or suffix in SUFFIXES.values())
    if options.fragment or (output.is_dir() if is_pdf else is_file):
        raise ProblemError("A book is one PDF file, or a site in a folder.", "Write -o book.pdf or -o site.", key="-o")
    return is_pdf


def make_book(
    files: Sequence[Path],
    output: Path,
    format: str | None,
    title: str | None,
    options: HandoutOptions,
    executor: Executor | None = None,
    jobs: int | None = None,
    tell: Callable[[str, bool], None] = lambda text, last: None,
) -> list[tuple[str, str]]:
    """With no files, the catalogue. `tell` is given each line of progress. Gives each warning after its source."""
    is_pdf = _is_pdf(output, format, options)
    items = problems(files) if files else catalogue()
    options = shared_options(items, options)
    with workers(len(items), executor, jobs) as team:
        entries = entries_of(items, options, lambda n, name: tell(f"[{n}/{len(items)}] {name}", False), team)
    cover = Document(user_spans(TITLE if title is None else title), (), options)
    tell("Setting the pages", False)
    with font_warnings() as missing:
        if is_pdf:
            from .volume import volume

            save(output, volume(cover, entries), files)
        else:
            from .site import site

            for name, text in site(cover, entries).items():
                save(output / name, text.encode(errors="replace"), files)
    tell(f"Wrote {output if is_pdf else output / 'index.html'}", True)
    pairs = zip(items, entries, strict=True) if files else ()
    return [*(("", text) for text in missing), *((i.problem.source, text) for i, e in pairs for text in e.warnings)]
