"""Which steps a handout displays, and the numbers by which its text cites them."""

import re
from collections.abc import Iterable
from operator import attrgetter

from ...derive.claims import Arithmetic, Rounded
from ...derive.step import Level, Prose, Step
from ...solver.solution import Item, Table
from ...solver.working.numeric import original
from ...symbolic.tree.expression import Equation, Measured
from .blocks import Block, Display, Fold, Grid, Paragraph, Picture, Reference, Span, Spans

_JOINTS: dict[Span, str] = {", ": ",", " and ": "&"}


class Numbering:
    """A folded step that visible text cites is brought into view. An aside is cited by its equation.

    With `unfolded`, all working is in view. `pictures` holds those that go before a step.
    """

    def __init__(self, items: Iterable[Item], boxed: set[Step], unfolded: bool = False) -> None:
        items = list(items)
        self.boxed, self.listed = boxed, {item for item in items if isinstance(item, Step)}
        self.visible = {step for step in self.listed if step.level <= (Level.MINOR if unfolded else Level.MAIN)}
        waiting = [item for item in items if not isinstance(item, Step) or item in self.visible]
        while waiting:
            for step in cited(waiting.pop()):
                if step.level == Level.MINOR and step in self.listed and step not in self.visible:
                    self.visible.add(step)
                    waiting.append(step)
        self.numbers: dict[Step, int] = {}
        self.pictures: dict[Step, list[Picture]] = {}
        self.count = 0
        self._earlier: dict[Equation, int] = {}
        self._current: dict[Equation, int] = {}

    def next_part(self) -> None:
        """From here on, a line that an earlier part has shown is cited rather than shown again."""
        self._earlier |= self._current

    def spans(self, words: Prose) -> Spans:
        found: list[Span] = []
        for piece in words:
            if isinstance(piece, Step):
                number = self.numbers.get(original(piece))
                found.append(piece.equation if number is None else Reference(number))
            else:
                found.append(piece)
        return _in_order(found)

    def sentence(self, words: Prose) -> Spans:
        """It never opens with a bare number."""
        spans = self.spans(words)
        return ("Equation ", *spans) if spans and isinstance(spans[0], Reference) else spans

    def blocks(self, items: Iterable[Item], repeats: bool = True) -> list[Block]:
        """Without `repeats`, a run of steps that has all been shown before gives nothing."""
        items = list(items)
        steps = [item for item in items if isinstance(item, Step) and item in self.visible]
        if not repeats and all(step.equation in self._earlier for step in steps):
            self.numbers |= {step: self._earlier[step.equation] for step in steps}
            return []
        blocks: list[Block] = []
        folded: list[Display] = []
        waiting: list[Block] = []
        for item in items:
            if isinstance(item, Table):
                rows = tuple(tuple(map(self.spans, row)) for row in item.rows)
                blocks += [Paragraph(self.spans(item.caption))] if item.caption else []
                blocks.append(Grid(tuple(map(self.spans, item.header)), rows))
            elif not isinstance(item, Step):
                blocks.append(Paragraph(self.sentence(item)))
            else:
                waiting += self.pictures.pop(item, [])
                if item in self.visible:
                    if not _continues(item):  # a picture never cuts into a sentence
                        blocks, waiting = blocks + waiting, []
                    blocks += [Fold(tuple(folded))] * bool(folded) + [self.display(item)]
                    folded = []
                elif item.level == Level.MINOR:
                    folded.append(self.display(item))
        return blocks + waiting

    def display(self, step: Step) -> Display:
        lead, number = self.sentence(step.text), None
        if step in self.visible and not isinstance(step.claim, Arithmetic | Rounded):
            self.count += 1
            number = self.numbers[step] = self._current[step.equation] = self.count
        boxed = step in self.boxed and number is not None
        value = str(step.rhs.number) if isinstance(step.rhs, Measured) else None
        working = (side for side in step.working if str(side) != value)  # as in Q = -P = -5 = -5 W
        source = step.source * (step.status == "quoted")
        return Display(lead, (step.lhs, *working, step.rhs), number, boxed, step.status, source=source, name=step.name)


def _in_order(spans: list[Span]) -> Spans:
    """A list of three or more equations is put in the order of their numbers."""
    marks = "".join("#" if isinstance(span, Reference) else _JOINTS.get(span, " ") for span in spans)
    for run in re.finditer("(?:#,)+#&#", marks):
        places = slice(run.start(), run.end(), 2)
        spans[places] = sorted(spans[places], key=attrgetter("number"))
    return tuple(spans)


def _continues(step: Step) -> bool:
    """Whether its words go on with the sentence before."""
    return not step.text or (isinstance(step.text[0], str) and step.text[0][:1].islower())


def cited(item: Item) -> list[Step]:
    """The steps that an item's words refer to."""
    if isinstance(item, Table):
        words = (*item.caption, *(piece for row in item.rows for cell in row for piece in cell))
    else:
        words = item.text if isinstance(item, Step) else item
    return [original(piece) for piece in words if isinstance(piece, Step)]
