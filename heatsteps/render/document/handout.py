"""A solution in the usual order: statement, given, find, assumptions, derivation, numbers, answer, checks."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import count

from ...derive.provisos import distinct
from ...derive.record import Record
from ...derive.step import Step, as_prose, plain, prose, series
from ...errors import ProblemError, listed
from ...problem.display import Display as NumberDisplay
from ...problem.problem import Problem
from ...solver.comments import comments_on
from ...solver.solution import Item, Solved
from ...symbolic.tree.quantity import Quantity, Role
from ..options import HandoutOptions
from .blanks import Blanks
from .blocks import (
    Block,
    Callout,
    Display,
    Document,
    Paragraph,
    Picture,
    Span,
    Spans,
    is_schematic,
    named,
    reworded,
    run_on,
    section,
    short_section,
)
from .derivations import derivation, parts_note, quoted, results_among, results_used, stages, with_sequels
from .families import tabulated
from .givens import given_blocks
from .notation import Notation, notation_for, options_for
from .numbering import Numbering, cited
from .tables import answer_blocks, nomenclature, question_blocks, summarised, with_answers_boxed
from .user_text import user_spans
from .what_if import without_unchanged_lines
from .wording import polished, with_parts_quoted, with_symbols
from .worked_example import worked_example


def handout(
    solved: Solved, options: HandoutOptions | None = None, typeset: bool = True, drawn: Sequence[Picture] | None = None
) -> Document:
    """Unless `typeset`, it is for a terminal, and has no figures. Handouts of one solution may share those `drawn`."""
    problem, options = solved.problem, options_for(solved.problem, options)
    notation = notation_for(solved, options)
    pictures = drawn if drawn is not None else pictures_of(solved, notation) if typeset else []
    worded = wording_for(solved, notation, typeset)
    body = _body(solved, options, pictures, typeset)
    if not options.question_only and not _is_told(problem, options):
        body += short_section("Nomenclature", nomenclature(body, problem.display, notation, options.detail == "full"))
    paragraphs = (statement(problem, text) for text in re.split(r"\n\s*\n", problem.statement))
    blocks: list[Block] = [Paragraph(spans) for spans in paragraphs if spans]
    blocks += [block if _is_note(block) else reworded(block, worded) for block in body]
    numbers = count(1)
    blocks = [replace(block, number=next(numbers)) if isinstance(block, Picture) else block for block in blocks]
    return Document(title(problem), named(blocks), options)


def wording_for(solved: Solved, notation: Notation, typeset: bool = True) -> Callable[[Spans], Spans]:
    """What sets a model's words and maths in the reader's symbols."""
    names = {index: Quantity(index) for index in "ij"}
    names |= {q.name: q for step in solved.steps for q in step.equation.quantities}
    names |= {name: q for part in solved.problem.parts for name, q in part.study.quantities.items()}
    parts = [part.name for part in solved.problem.parts]

    def worded(spans: Spans) -> Spans:
        spans = notation.spans(with_symbols(spans, names))
        return polished(with_parts_quoted(spans, parts)) if typeset else spans

    return worded


def _is_told(problem: Problem, options: HandoutOptions) -> bool:
    """Whether it is a worked example whose statement says what is known and what is wanted."""
    return options.detail == "brief" and bool(problem.statement) and not problem.is_symbolic


def _is_note(block: Block) -> bool:
    """A note speaks of what was typed, so its names stay as they are."""
    return isinstance(block, Callout) and block.kind == "Note"


def pictures_of(solved: Solved, notation: Notation) -> list[Picture]:
    from ..figures import figures_of

    return [Picture(figure, Numbering((), set()).spans(figure.caption)) for figure in figures_of(solved, notation)]


def _body(solved: Solved, options: HandoutOptions, pictures: Sequence[Picture], typeset: bool) -> list[Block]:
    problem, brief, full = solved.problem, options.detail == "brief", options.detail == "full"
    working, checks = tabulated(solved.working), tabulated(solved.checks)
    working = working if full or options.blanks else without_unchanged_lines(solved, working)
    derived = [item for part, step in solved.derivation for item in with_sequels(part.study, [step])]
    if brief:
        derived, checks = [], [item for item in checks if _is_finding(item)]
    boxed = {step for part in problem.parts for step in part.study.boxed}
    numbering = Numbering([*problem.equations, *derived, *working, *checks], boxed, full)
    for picture in pictures:
        if picture.figure.step is not None:
            numbering.pictures.setdefault(picture.figure.step, []).append(picture)

    opening = _opening(solved, options, pictures, numbering)
    if options.question_only:
        return opening
    steps, numbers = _working(solved, working, numbering, brief)
    if not (problem.questions or problem.givens):
        steps, numbers = summarised(solved, steps + numbers), []
    elif options.blanks:
        numbers += section("Answer", answer_blocks(solved))
    else:
        # A terminal shows the end of the text, and no box that catches the eye.
        gathered = full or not (typeset or brief)
        numbers, rest = (numbers, solved) if gathered else with_answers_boxed(solved, numbers)
        numbers += section("Answer", answer_blocks(rest))
    if options.blanks:
        blanks = Blanks()
        return [*opening, *blanks.working(steps), *blanks.numbers(numbers)]
    plots = [picture for picture in pictures if picture.figure.place == "answer" and not brief]
    checked = [
        *numbering.blocks(checks),
        *_provisos(numbering.numbers if brief else solved.steps),
        *(_tally(solved.steps) if full else ()),
    ]
    if all(isinstance(block, Paragraph) for block in checked) and brief:
        checked = run_on((block.spans for block in checked if isinstance(block, Paragraph)), " ", "")
    comments = short_section("Comments", run_on(map(numbering.spans, comments_on(solved)), " ", ""))
    return [*opening, *steps, *numbers, *plots, *short_section("Checks", checked), *comments]


def _opening(solved: Solved, options: HandoutOptions, pictures: Sequence[Picture], numbering: Numbering) -> list[Block]:
    """What is given, asked and assumed, and the schematics. A question sheet has room for tables and lists."""
    problem, asking = solved.problem, options.question_only
    told = _is_told(problem, options)
    spacious = asking or options.detail == "full"
    heading = section if asking else short_section
    stated = not problem.is_symbolic or problem.equations or any(part.study.setting.formulas for part in problem.parts)
    givens = heading(
        "Given" if stated else "Constants",
        [*given_blocks(solved, asking, spacious, not told), *_stated(numbering.blocks(problem.equations))],
    )
    question = heading("Find", question_blocks(solved, spacious))
    schematics = [picture for picture in pictures if is_schematic(picture)]
    if asking:
        return [*givens, *question, *(picture for picture in schematics if not picture.figure.is_working)]
    return [
        *(Callout("Warning", numbering.spans(words)) for words in solved.warnings),
        *givens,
        *(Callout("Note", (note,)) for note in solved.notes),
        *(() if told else question),
        *heading("Assumptions", _assumptions(problem, numbering)),
        *schematics,
    ]


def _working(
    solved: Solved, working: Sequence[Item], numbering: Numbering, brief: bool
) -> tuple[list[Block], list[Block]]:
    """The derivation, and the way from it to the answers."""
    symbolic = solved.problem.is_symbolic
    if brief and not symbolic and any(map(cited, working)):
        lines = worked_example(solved, working, numbering)
        return [], section("Solution", [*parts_note(solved, lines), *lines])
    if brief:
        steps = section("Results" if symbolic else "Results used", quoted(results_used(solved, working), numbering))
        steps += parts_note(solved, steps)
    else:
        steps = derivation(solved, numbering)
    return steps, section("Result" if symbolic else "Numbers", numbering.blocks(working))


def _stated(lines: Sequence[Block]) -> list[Block]:
    """One sentence leads up to all the problem's own equations."""
    return [*lines[:1], *(replace(line, lead=()) if isinstance(line, Display) else line for line in lines[1:])]


def _is_finding(item: Item) -> bool:
    """A sentence that stands without the derivation."""
    return isinstance(item, tuple) and not any(isinstance(piece, Step) for piece in item)


def own_handout(record: Record, options: HandoutOptions | None = None) -> Document:
    """A user's own derivation. Showing a step checks it."""
    options = options or HandoutOptions()
    if not record.steps or options.question_only:
        raise ProblemError("The derivation has no question." if record.steps else "The derivation has no steps.")
    numbering = Numbering(with_sequels(record, record.steps), record.boxed, options.detail == "full")
    if options.detail == "brief":
        blocks: list[Block] = [*quoted(results_among(record.steps, record.boxed or record.steps[-1:]), numbering)]
    else:
        blocks = stages(record, record.steps, numbering, level=1)
    checks = section("Checks", [*_provisos(record.steps), *_tally(record.steps)])
    blocks = Blanks().working(blocks) if options.blanks else blocks + checks
    blocks += section("Nomenclature", nomenclature(blocks, NumberDisplay()))
    return Document(user_spans(record.title) or ("Derivation",), named(blocks), options)


def title(problem: Problem) -> Spans:
    titles = list(dict.fromkeys(part.study.title for part in problem.parts if part.study.title))
    return statement(problem, problem.title) or (titles[0] if len(titles) == 1 else "Worked solution",)


def statement(problem: Problem, text: str) -> Spans:
    def insert(name: str) -> Span | None:
        given = next((g for g in problem.givens.values() if name in (g.label, g.quantity.name)), None)
        if given is None or given.is_list:
            return ", ".join(given.typed) if given else None
        return problem.display.measured(given.quantity, given.values[0], given.units[0], exact=True)

    return user_spans(text, insert)


def _assumptions(problem: Problem, numbering: Numbering) -> list[Block]:
    lists = {part: [as_prose(text) for text in part.study.assumptions] for part in problem.parts}
    shared: list[Spans] = []
    own: dict[tuple[str, ...], Spans] = {}
    for words in dict.fromkeys(words for texts in lists.values() for words in texts):
        owners = tuple(part.name for part, texts in lists.items() if words in texts)
        if len(owners) == len(lists):
            shared.append(numbering.spans(words))
        else:
            label = (f"Part{'s' * (len(owners) > 1)} {plain(series(owners))}:",)
            own[owners] = (*own.get(owners, label), " ", *numbering.spans(words))
    return run_on((*shared, *own.values()), " ", "")


def _provisos(steps: Iterable[Step]) -> list[Block]:
    """What the steps take for granted beyond the quantities' ranges."""
    found = [proviso.words for proviso in distinct(proviso for step in steps for proviso in step.provisos)]
    words = prose("The steps hold provided that " + listed(["{}"] * len(found)) + ".", *found)
    return [Paragraph(Numbering((), set()).spans(words))] if found else []


def _tally(steps: Sequence[Step]) -> list[Block]:
    statuses = ["checked" if step.source and step.claim.premises else step.status for step in steps]
    ways = {"proved": "proved by algebra", "checked": "checked numerically"}
    counts = {how: statuses.count(status) for status, how in ways.items() if status in statuses}
    each = " and ".join(f"{number} {'was' if number == 1 else 'were'} {how}" for how, number in counts.items())
    tally = (
        f"Counting sub-steps, {each}." if len(counts) > 1 else "".join(f"Every derived step was {h}." for h in counts)
    )
    # A line of numbers has bare names, and a constant of integration takes whatever dimension it needs.
    names = [q for step in steps for q in step.equation.quantities]
    known = {q.name for q in names if q.unit is not None}
    unknown = {q.name for q in names if q.role not in (Role.ARBITRARY, Role.GROUP)} - known
    sound = "Every step is dimensionally sound" + (", as far as the units are known." if unknown else ".")
    text = f"{sound * bool(known)} {tally}".strip()
    return [Paragraph((text,))] if text else []
