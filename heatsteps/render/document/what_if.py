"""A part that is `like` another shows only what changed."""

from collections.abc import Iterable

from ...derive.claims import Arithmetic
from ...derive.step import Step
from ...problem.problem import Given, Problem
from ...solver.solution import Item, Solved
from ...symbolic.tree.quantity import Quantity
from .blocks import Block, Paragraph


def _counterpart(problem: Problem, name: str) -> str | None:
    """The same quantity in the part that this one's is like."""
    owner, _, local = name.rpartition(".")
    return next((f"{part.like}.{local}" for part in problem.parts if part.name == owner and part.like), None)


def is_carried_over(problem: Problem, given: Given) -> bool:
    other = problem.givens.get(_counterpart(problem, given.quantity.name) or "")
    return other is not None and (other.values, other.typed) == (given.values, given.typed)


def likenesses(problem: Problem, givens: Iterable[Given]) -> list[Block]:
    """For each part with `givens` that are not listed again, a sentence that says which they are."""
    carried: dict[str, list[Quantity]] = {}
    for given in givens:
        carried.setdefault(given.quantity.name.rpartition(".")[0], []).append(given.quantity)
    blocks: list[Block] = []
    for part in (part for part in problem.parts if part.name in carried):
        names = [q.name.rpartition(".")[2] for q in carried[part.name]]
        symbols = [span for name in names for span in (", ", part.study.quantities.get(name, Quantity(name)))][1:]
        symbols[-2:-1] = [" and "] * (len(names) > 1)
        blocks.append(Paragraph((f"Part {part.name} keeps ", *symbols, f" from part {part.like}.")))
    return blocks


def without_unchanged_lines(solved: Solved, working: Iterable[Item]) -> list[Item]:
    """A line of numbers that the other part has already shown, digit for digit, is cited by its result."""
    shown: dict[str, Step] = {}
    asked, kept = {answer.quantity.name for answer in solved.answers}, list[Item]()
    for item in working:
        if isinstance(item, Step) and isinstance(item.claim, Arithmetic) and isinstance(name := item.lhs, Quantity):
            other = shown.get(_counterpart(solved.problem, name.name) or "")
            shown[name.name] = item
            same = other and len(item.working) > 1 and (other.working[1:], other.rhs) == (item.working[1:], item.rhs)
            if same and name.name not in asked:
                if kept and isinstance(last := kept[-1], tuple) and last[:1] == ("As before, ",):
                    kept[-1] = (*last[:-1], "; ", item.equation, ".")
                else:
                    kept.append(("As before, ", item.equation, "."))
                continue
        kept.append(item)
    return kept
