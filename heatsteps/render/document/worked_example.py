"""The working as a textbook's example sets it: nothing is derived, and each formula stands once, where it is used."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...derive.claims import Arithmetic
from ...derive.step import Level, Prose, Step
from ...solver.solution import Item, Solved, Table
from ...solver.working.numeric import called, original
from ...symbolic.tree.expression import Expr
from ...symbolic.tree.indexed import names_in
from ...symbolic.tree.quantity import Quantity
from .blocks import Block, Display
from .derivations import quoted, results_used
from .numbering import Numbering, cited

_INLINE = 24  # nodes of an equation that can stand in a sentence
_FROM_LITERATURE = ("empirical", "quoted")


def _citation(item: Item) -> Step | None:
    """The equation that a line of numbers comes from, if its words end by citing it."""
    if not isinstance(item, Step) or not isinstance(item.claim, Arithmetic) or len(item.text) < 3:
        return None
    before, source, after = item.text[-3:]
    fits = isinstance(before, str) and before.endswith((", from ", ", by ")) and after in (":", ",")
    return source if fits and isinstance(source, Step) else None


def _restates(line: Step, source: Step) -> bool:
    """Whether the line opens with the very formula that it cites, or with a member of that family."""
    premise = line.claim.premises[0]
    own = premise is source or original(premise).level == Level.ASIDE
    return own and line.working[:1] == (premise.rhs,)


def _uncited(line: Step) -> Prose:
    *words, last = line.text[:-2]
    assert isinstance(last, str) and isinstance(line.lhs, Quantity)
    if last.startswith("For ") and line.lhs.meaning:
        return (*words, *called(line.lhs), ":")
    return (*words, last.removesuffix(", from ").removesuffix(", by "), ":")


def _standing_alone(line: Step, source: Step, numbering: Numbering) -> Display:
    """The margin says so if the formula is the literature's, since no other line will."""
    display = replace(numbering.display(line), lead=numbering.sentence(_uncited(line)))
    if source.status not in _FROM_LITERATURE:
        return display
    return replace(display, status=source.status, source=source.source * (source.status == "quoted"))


def _names(*expressions: Expr) -> set[str]:
    return {quantity.name for expr in expressions for quantity in expr.quantities}


def _terms(*expressions: Expr) -> set[str]:
    """With the names of a series' terms."""
    return _names(*expressions) | {term.name for expr in expressions for term in names_in(expr)}


def _first_uses(results: Sequence[Step], working: Sequence[Item]) -> dict[Step, int]:
    """The first item that cites each result, or that has what it defines, as a table of terms has the eigenvalues."""
    places: dict[Step, int] = {}
    for index, item in enumerate(working):
        places = dict.fromkeys(cited(item), index) | places
        header = (span for cell in item.header for span in cell) if isinstance(item, Table) else ()
        tabled = _terms(*(span for span in header if isinstance(span, Expr)))
        places = {step: index for step in results if tabled & _terms(step.lhs)} | places
    explained = [step for step in results if step not in places]
    for step in (*explained[::-1], *explained):
        users = (index for other, index in places.items() if _names(step.lhs) & _names(other.equation))
        places |= {step: min(found)} if (found := list(users)) else {}
    return {step: places.get(step, 0) for step in results}


def worked_example(solved: Solved, working: Sequence[Item], numbering: Numbering) -> list[Block]:
    results = results_used(solved, working)
    needed: Counter[Step] = Counter()
    restating: dict[Step, Step] = {}
    for item in working:
        sources, source = cited(item), _citation(item)
        if isinstance(item, Step) and source is not None:
            if _restates(item, source):
                restating[item] = sources.pop()
            elif source.equation.size <= _INLINE and sources[-1].status not in _FROM_LITERATURE:
                needed[sources.pop()] += 1
        needed.update(sources * 2)
    used = {*needed, *restating.values()}
    computed = _names(*(item.lhs for item in working if isinstance(item, Step) and item.working))
    shown = [
        step
        for step in results
        if needed[step] > 1 or (step not in used and not (isinstance(step.lhs, Quantity) and step.lhs.name in computed))
    ]
    places = _first_uses(shown, working)
    blocks: list[Block] = []
    for index, item in enumerate(working):
        blocks += [replace(line, boxed=False) for line in quoted([s for s in shown if places[s] == index], numbering)]
        lines = numbering.blocks([item])
        if isinstance(item, Step) and item in restating and restating[item] not in numbering.numbers:
            lines = [_standing_alone(item, restating[item], numbering)]
        blocks += lines
    return blocks
