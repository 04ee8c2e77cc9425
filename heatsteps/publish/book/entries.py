"""What goes into a book: a user's problems, or the catalogue of derivations and examples."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ...derive.step import plain as plain_prose
from ...models.catalogue import SUMMARIES, model_named
from ...problem.problem import Problem
from ...problem.reader import load_problem, read_problem
from ...render.document.blocks import Display, Document
from ...render.document.handout import handout, title, wording_for
from ...render.document.notation import notation_for, options_for
from ...render.document.wording import capitalised
from ...render.options import HandoutOptions
from ...render.writers.layout import plain
from ...solver.solve import solve_problem
from ..pickling import Carried
from ..workers import Workers
from .formula_sheet import Sheet, formulas

DERIVATION = "Derivation"
SEVERAL = "Problems of several parts"
_CHAPTERS = {
    "heat-equation": "The conduction equation",
    "network": "Thermal circuits",
    "custom": "Other differential equations",
    "diffusivity": "Diffusion coefficients",
}  # where a model's summary is no title
_RESERVED = ("index", "formulas")


@dataclass(frozen=True)
class Item:
    """A problem with its place. `name` suggests that of its page, and `kind` is set above its title."""

    chapter: str
    name: str
    kind: str
    problem: Problem


@dataclass(frozen=True)
class Entry:
    """`formulas` are its lines for the formula sheet: those that earlier entries have are mostly left out."""

    chapter: str
    name: str
    kind: str
    document: Document
    formulas: tuple[Display, ...]
    warnings: tuple[str, ...]


def examples_folder() -> Path:
    """Within an installed package; beside it in a checkout."""
    package = Path(__file__).parents[2]
    return package / "examples" if (package / "examples").is_dir() else package.parent / "examples"


def chapter_of(model: str) -> str:
    return _CHAPTERS.get(model) or capitalised(SUMMARIES[model])


def _derivations(model: str, examples: Sequence[Item]) -> Iterator[Item]:
    """One for each situation that the model has a title for, unless an example has that title or is that derivation."""
    titles = {plain(title(example.problem)) for example in examples}
    derived = [part.study.options for e in examples if not e.problem.givens for part in e.problem.parts]
    for variant in model_named(model).variants:
        problem = read_problem({"model": model, **variant})
        words = plain(title(problem))
        if not problem.givens and words not in titles and problem.parts[0].study.options not in derived:
            titles.add(words)
            yield Item(chapter_of(model), f"{model}-{words}", DERIVATION, problem)


def catalogue() -> list[Item]:
    examples: dict[str, list[Item]] = {}
    for path in sorted(examples_folder().glob("*.toml")):
        problem = load_problem(path)
        models = {part.model.name for part in problem.parts if part.model}
        chapter = chapter_of(models.pop()) if len(models) == 1 else SEVERAL
        examples.setdefault(chapter, []).append(Item(chapter, path.stem, "Example", problem))
    items: list[Item] = []
    for model in SUMMARIES:
        own = examples.get(chapter_of(model), [])
        items += [*_derivations(model, own), *own]
    return items + examples.get(SEVERAL, [])


def problems(paths: Sequence[Path]) -> list[Item]:
    """In the order given. Every file is read before any is solved, so that a slip shows at once."""
    return [Item("", path.stem, f"Problem {number}", load_problem(path)) for number, path in enumerate(paths, start=1)]


def shared_options(items: Sequence[Item], options: HandoutOptions) -> HandoutOptions:
    """The book takes a course, author, date or paper that all its files agree on."""
    each = [options_for(item.problem, options) for item in items]
    keys = (key for key in ("course", "author", "date", "paper") if len({getattr(own, key) for own in each}) == 1)
    return options.over({key: getattr(each[0], key) for key in keys})


def _page_name(wanted: str, taken: Sequence[str]) -> str:
    stem = "-".join(re.findall("[a-z0-9]+", wanted.lower()))[:60].strip("-") or "problem"
    names = (stem if number == 1 else f"{stem}-{number}" for number in range(1, len(taken) + 4))
    return next(name for name in names if name not in (*taken, *_RESERVED))


def _worked(options: HandoutOptions, problem: Carried[Problem]) -> Carried[tuple[Document, list[Display], list[str]]]:
    """The handout, its formulas and its warnings."""
    solved = solve_problem(problem.content)
    document = handout(solved, options)
    worded = wording_for(solved, notation_for(solved, options))
    if options.blanks:
        lines = []
    elif document.options.detail == "brief":  # it has no numbered line for most of them
        derived = handout(solved, replace(options, detail="normal"), drawn=())
        lines = [replace(line, number=None) for line in formulas(solved.problem, derived, worded)]
    else:
        lines = formulas(solved.problem, document, worded)
    return Carried((document, lines, list(map(plain_prose, solved.warnings))))


def entries_of(
    items: Sequence[Item], options: HandoutOptions, progress: Callable[[int, str], None], team: Workers
) -> list[Entry]:
    """`progress` is told each item's number and title as it comes to be waited for."""
    results = team.map(partial(_worked, options), [Carried(item.problem) for item in items])
    found: list[Entry] = []
    sheet = Sheet()
    for number, item in enumerate(items, start=1):
        progress(number, plain(title(item.problem)))
        document, lines, warnings = next(results).content
        new = sheet.new(item.chapter, lines, item.kind == DERIVATION)
        name = _page_name(item.name, [entry.name for entry in found])
        found.append(Entry(item.chapter, name, item.kind, document, new, tuple(warnings)))
    return found
