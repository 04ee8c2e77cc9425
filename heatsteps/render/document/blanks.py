"""The lecture version of a handout: its results, and all that would give them away, are left to fill in."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...symbolic.tree.expression import Div, Equation, Expr, Measured, Neg, Number
from .blocks import Block, Display, Fold, Gap, Grid, Reference, Spans, reworded

_TELLING = 9  # nodes: a smaller part of a result, such as cosh mL, gives nothing away
_STOREY, _ROW, _MOST_ROOM = 1.6, 45, 12  # em of handwriting; nodes that fill a row of it; em


def _storeys(expr: Expr) -> int:
    heights = list(map(_storeys, expr.children))
    return sum(heights) if isinstance(expr, Div) else max(heights, default=1)


def _room(hidden: Sequence[Expr]) -> float:
    """Handwriting needs more height for fractions, and for a line too long for one row."""
    rows = 1 + sum(side.size for side in hidden) // _ROW
    return min(_STOREY * (rows * max(map(_storeys, hidden), default=1) - 1), _MOST_ROOM)


class Blanks:
    """It must see the blocks in reading order, since it remembers the results that it has hidden."""

    def __init__(self) -> None:
        self.hidden: set[Expr] = set()
        self.values: set[Expr] = set()
        self.cited: set[Reference] = set()

    def _tells(self, expr: Expr) -> bool:
        return any(node in self.hidden for node in expr.walk())

    def _display(self, block: Display) -> Display:
        first, *rest = block.sides
        last = block.sides[-1]
        if block.boxed:
            self.hidden |= {last} if last.children else set()
            self.hidden |= {node for node in last.walk() if node.size >= max(_TELLING, last.size / 3)}
        elif not isinstance(last, Measured) or block.number:
            if not any(map(self._tells, rest)):
                return block
        else:
            self.values.add(last)
        repeats = any(span in self.cited for span in block.lead)
        kept = [side for side in rest[:-1] if side.quantities and not self._tells(side) and not repeats]
        self.cited |= {Reference(block.number)} if block.number else set()
        return replace(block, sides=(first, *kept), blank=True, status="", room=_room(rest[len(kept) :]))

    def _words(self, spans: Spans) -> Spans:
        found: Spans = ()
        for span in spans:
            told = isinstance(span, Equation) and (span.rhs in self.values or self._tells(span.rhs))
            found += (span.lhs, " = ", Gap()) if told and isinstance(span, Equation) else (span,)
        return found

    def working(self, blocks: Iterable[Block]) -> list[Block]:
        """Boxed results go, with the lines that repeat them; a line of numbers keeps just its formula."""
        found: list[Block] = []
        for block in blocks:
            if isinstance(block, Display):
                found.append(replace(self._display(block), lead=self._words(block.lead)))
            elif not isinstance(block, Fold):
                found.append(reworded(block, self._words))
        return found

    def numbers(self, blocks: Iterable[Block]) -> list[Block]:
        """As `working`, and the numbers in tables go too."""
        return [_emptied(block) if isinstance(block, Grid) else block for block in self.working(blocks)]


def _emptied(grid: Grid) -> Grid:
    def cell(spans: Spans) -> Spans:
        if isinstance(first := next(iter(spans), ""), Equation):
            return (first.lhs, " = ", Gap())
        return (Gap(),) if any(isinstance(span, Number | Neg | Measured) for span in spans) else spans

    return Grid(grid.header, tuple((row[0], *map(cell, row[1:])) for row in grid.rows))
