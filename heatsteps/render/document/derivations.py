"""The derivation in a handout: in full, section by section, or just the results that the numbers use."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from ...derive.record import Record
from ...derive.step import Level, Step
from ...solver.solution import Item, Solved
from ...symbolic.tree.indexed import names_in
from ...symbolic.tree.quantity import Quantity
from .blocks import Block, Display, Heading, Paragraph, section
from .numbering import Numbering, cited
from .wording import capitalised


def with_sequels(record: Record, steps: Iterable[Step]) -> list[Item]:
    """Each step, then the tables and comments that follow it."""
    return [item for step in steps for item in (step, *record.sequels.get(step, ()))]


def stages(record: Record, steps: Iterable[Step], numbering: Numbering, done: int = 0, level: int = 2) -> list[Block]:
    """The steps under their sections' headings, which are numbered on from `done`."""
    blocks: list[Block] = []
    for name, group in groupby((step for step in steps if step.level < Level.ASIDE), key=lambda step: step.section):
        if body := numbering.blocks(with_sequels(record, group), repeats=False):
            done += bool(name)
            blocks += [Heading(f"{done}. {name}", level)] * bool(name) + body
    return blocks


def parts_note(solved: Solved, blocks: Sequence[Block]) -> list[Block]:
    several = len(solved.problem.parts) > 1 and blocks
    return [Paragraph(("Below, as among the givens, a symbol's last subscript names its part.",))] if several else []


def derivation(solved: Solved, numbering: Numbering) -> list[Block]:
    blocks: list[Block] = []
    for part in solved.problem.parts:
        done = sum(isinstance(block, Heading) and block.level == 2 for block in blocks)
        steps = [step for owner, step in solved.derivation if owner is part]
        own = stages(part.study, steps, numbering, done)
        numbering.next_part()
        if not own and any(step in numbering.numbers for step in steps):
            blocks.append(Paragraph((f"The same lines serve for part {part.name}.",)))
        blocks += section(f"Derivation for part {part.name}" if part.name else "Derivation", own)
    return blocks + parts_note(solved, blocks)


def results_among(steps: Sequence[Step], wanted: Iterable[Step]) -> list[Step]:
    """Those of `steps` that are wanted, and the definitions of the symbols in them."""
    kept = set(wanted)
    derived = {step.lhs for step in kept}
    for step in reversed(steps):
        if step.status == "definition" and step.lhs not in derived and any(step.lhs in k.rhs.quantities for k in kept):
            kept.add(step)
    return [step for step in steps if step in kept and step.level < Level.ASIDE]


def results_used(solved: Solved, working: Iterable[Item]) -> list[Step]:
    """The derived lines that the working cites; with no numbers, the boxed ones too."""
    wanted = {step for item in working for step in cited(item)}
    if solved.problem.is_symbolic or not wanted:
        wanted |= {step for part in solved.problem.parts for step in (*part.study.boxed, *part.study.conclusions)}
    terms = {term.name for step in wanted for term in names_in(step.rhs)}  # a series' eigenvalues and coefficients
    boxed = (step for part in solved.problem.parts for step in part.study.boxed)
    wanted |= {step for step in boxed if any(isinstance(q, Quantity) and q.name in terms for q in step.lhs.walk())}
    return results_among([step for _, step in solved.derivation], wanted)


def name_of(step: Step) -> str:
    """What to call a line that is quoted without its derivation."""
    return capitalised(step.lhs.meaning if isinstance(step.lhs, Quantity) and step.lhs.meaning else step.section)


def quoted(steps: Iterable[Step], numbering: Numbering) -> list[Display]:
    """Each line under its name, since its own sentence speaks of lines that are not shown."""
    blocks: list[Display] = []
    for step in steps:
        numbering.visible.add(step)
        if twin := next((other for other in numbering.numbers if other.equation == step.equation), None):
            numbering.numbers[step] = numbering.numbers[twin]
        else:
            blocks.append(replace(numbering.display(step), lead=(f"{name}:",) if (name := name_of(step)) else ()))
    return blocks
