"""Parts of a handout, to be displayed by themselves."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ...derive.step import Prose, Step, plain
from ...render.document.blocks import (
    Block,
    Callout,
    Display,
    Document,
    Heading,
    Paragraph,
    Picture,
    Span,
    Spans,
    reworded,
)
from ...render.document.families import tabulated
from ...render.document.handout import wording_for
from ...render.document.notation import notation_for
from ...render.document.numbering import Numbering
from ...render.document.tables import answer_blocks
from ...render.document.wording import polished
from ...render.writers.markdown import block_markdown, spans_markdown
from ...solver.solution import Solved

if TYPE_CHECKING:
    from ...render.figures import Figure

QUOTED = 24  # a longer line is not quoted within a sentence


@dataclass(frozen=True)
class View:
    """Jupyter shows `markdown`, which it does even in a notebook that is not trusted; a terminal shows `text`."""

    markdown: str
    text: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.text


def markdown_of(blocks: Iterable[Block]) -> str:
    texts = (block_markdown(block).replace("**Figure 0.** ", "") for block in blocks)
    return "\n\n".join(filter(None, texts))


def unnumbered(step: Step) -> Spans:
    """How a sentence speaks of a line that has no number."""
    if step.equation.size <= QUOTED:
        return (step.equation,)
    return ("the line for ", step.lhs) if step.lhs.size <= 4 else ("the earlier line",)


def sentence(words: Prose, cite: Callable[[Step], Spans] = unnumbered) -> Spans:
    found: list[Span] = []
    for piece in words:
        found += cite(piece) if isinstance(piece, Step) else [piece]
    return tuple(found)


class _Unnumbered(Numbering):
    """The cells' own names number the lines of a notebook."""

    def spans(self, words: Prose) -> Spans:
        return sentence(words)

    def display(self, step: Step) -> Display:
        """The formula that a line of numbers begins with is not quoted again above it."""
        shown = replace(super().display(step), number=None)
        match step.text:
            case (*words, str(link), Step() as source, ":") if link.endswith(", from ") and source.lhs == step.lhs:
                return replace(shown, lead=(*sentence(tuple(words)), f"{link.removesuffix(', from ')}:"))
        return shown


def steps_view(steps: Sequence[Step]) -> View:
    """A step alone goes without its sentence, which stands above its cell."""
    displays = [
        Display(sentence(step.text) if len(steps) > 1 else (), (step.lhs, *step.working, step.rhs)) for step in steps
    ]
    return View(markdown_of(reworded(d, polished) for d in displays), "\n".join(str(step.equation) for step in steps))


def _worded(solved: Solved, blocks: Iterable[Block]) -> str:
    worded = wording_for(solved, notation_for(solved, None))
    return markdown_of(
        block if isinstance(block, Callout) and block.kind == "Note" else reworded(block, worded) for block in blocks
    )


def answer_lines(solved: Solved) -> list[str]:
    return [str(answer.shown) for answer in solved.answers] + [f"Warning: {plain(words)}" for words in solved.warnings]


def answers_view(solved: Solved) -> View:
    remarks: list[Block] = [Callout("Warning", sentence(words)) for words in solved.warnings]
    remarks += [Callout("Note", (note,)) for note in solved.notes]
    return View(_worded(solved, [*answer_blocks(solved), *remarks]), "\n".join([*answer_lines(solved), *solved.notes]))


def numbers_view(solved: Solved) -> View:
    items = tabulated(solved.working)
    findings = [
        item for item in solved.checks if isinstance(item, tuple) and not any(isinstance(p, Step) for p in item)
    ]
    blocks = _Unnumbered(items, set()).blocks([*items, *findings]) or [Paragraph(("The lines above are the result.",))]
    return View(_worded(solved, blocks), "\n".join(str(item.equation) for item in items if isinstance(item, Step)))


def verdicts_markdown(report: Document, claim: int | None = None) -> str:
    """A report without its title and its problem, which stand in the cell; or just one claim, counted from 0."""
    sections: list[list[Block]] = [[]]
    for block in report.blocks:
        if isinstance(block, Heading) and block.level == 2:
            sections.append([block])
        elif len(sections) > 1 or isinstance(block, Callout):
            sections[-1].append(block)
    shown = [block for section in sections for block in section] if claim is None else sections[claim + 1]
    # A heading would join the notebook's table of contents.
    texts = (f"**{spans_markdown(b.spans)}**" if isinstance(b, Heading) else block_markdown(b) for b in shown)
    return "\n\n".join(texts)


def figures(solved: Solved) -> tuple[Figure, ...]:
    from ...render.figures import figures_of

    return figures_of(solved, notation_for(solved, None))


def plots_of(solved: Solved) -> list[Figure]:
    """Those of the answer come first."""
    return sorted((figure for figure in figures(solved) if figure.chart), key=lambda figure: figure.place != "answer")


def pictures_view(solved: Solved, shown: Sequence[Figure]) -> View:
    blocks = [Picture(figure, sentence(figure.caption)) for figure in shown]
    return View(_worded(solved, blocks), "\n".join(figure.alt for figure in shown))


def plots_view(solved: Solved) -> View:
    if plots := [plot for plot in plots_of(solved) if plot.place == "answer"]:
        return pictures_view(solved, plots)
    return View(*["There is no plot of this solution."] * 2)
