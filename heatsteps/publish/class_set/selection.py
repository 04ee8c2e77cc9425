"""Picks the versions: the first draws that have a physical solution, and no warning that the file's own lacks."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from ...derive.step import plain
from ...errors import ProblemError
from ...problem.draws import Draw, combinations, draws
from ...solver.search.solutions import TooFew
from ...symbolic.effort import SETTING
from ..workers import Workers
from .master import Source, kind_of, master_of
from .tolerances import Target, targets

# The search ends when it has tried so many draws, and so many more for each that was valid.
_TRIES, _TRIES_EACH = 500, 50
_TRIES_IF_TOO_FEW = 10
_LEAST_ROUND = 8


@dataclass(frozen=True)
class Valid:
    """`givens` holds each drawn value as a number in the unit of the first of its choices."""

    draw: Draw
    givens: dict[str, tuple[float, str]]
    targets: tuple[Target, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Invalid:
    draw: Draw
    kind: str
    fault: ProblemError

    def __str__(self) -> str:
        values = ", ".join(f"{label} = {text}" for label, text in self.draw.items())
        return f"With {values}: {self.fault.cause}"


def tried(source: Source, allowed: Collection[str], draw: Draw) -> Valid | Invalid:
    master = master_of(source)
    try:
        solved = master.solved(draw)
    except ProblemError as fault:
        return Invalid(draw, fault.remedy, fault)
    for words in solved.warnings:
        if kind_of(words) not in allowed:
            return Invalid(draw, kind_of(words), ProblemError(plain(words)))
    master.keep(draw, solved)
    problem, givens = solved.problem, {}
    for label in draw:
        first = master.varying.givens[label][0]
        value = problem.givens[first.quantity.name].values[0]
        givens[label] = problem.display.number(first.quantity, value, first.units[0]), first.units[0].text
    return Valid(draw, givens, targets(solved), tuple(map(plain, solved.warnings)))


def commonest(invalid: list[Invalid]) -> Invalid:
    kind = Counter(each.kind for each in invalid).most_common(1)[0][0]
    return next(each for each in invalid if each.kind == kind)


def _rounds(source: Source, seed: str, team: Workers, valid: list[Valid], count: int) -> Iterator[Valid | Invalid]:
    """Each round is of about as many draws as are still needed."""
    master = master_of(source)
    task, stream = partial(tried, source, master.own_warnings()), draws(master.choices.values, seed)
    while batch := list(islice(stream, max(count - len(valid), _LEAST_ROUND))):
        yield from team.map(task, batch)


def select(source: Source, count: int, seed: str, team: Workers) -> tuple[list[Valid], list[Invalid]]:
    """The draws are judged in their order, so the choice depends on neither the executor nor the count."""
    choices, wider = master_of(source).choices.values, "Widen a range, take a smaller step, or vary another given."
    if (total := combinations(choices)) < count:
        sizes = " × ".join(f"{len(values)} of {label}" for label, values in choices.items())
        cause = f"It allows only {total} distinct version{'s' * (total > 1)} ({sizes}), too few for {count} students."
        raise ProblemError(cause, wider, key="vary", source=source.name)
    valid: list[Valid] = []
    invalid: list[Invalid] = []
    for found in _rounds(source, seed, team, valid, count):
        valid.append(found) if isinstance(found, Valid) else invalid.append(found)
        if len(valid) == count:
            return valid, invalid
        if isinstance(found, Invalid) and SETTING in found.fault.remedy:  # to pass it over would make the set unsure
            raise ProblemError(str(found), found.fault.remedy, key="vary", source=source.name)
        lacking = not valid and all(isinstance(each.fault, TooFew) for each in invalid)
        if lacking and len(invalid) >= min(_TRIES_IF_TOO_FEW, total):  # no other draw would mend that
            raise invalid[0].fault
        if len(invalid) >= _TRIES + _TRIES_EACH * len(valid):
            break
    drawn = len(valid) + len(invalid)
    among = f"its {total} distinct versions" if drawn == total else f"the first {drawn} versions drawn"
    number = f"Only {len(valid)}" if valid else "None"
    cause = f"{number} of {among} {'are' if len(valid) > 1 else 'is'} physically valid, too few for {count} students."
    remedy = "Move the ranges away from such values, take a smaller step, or vary another given."
    raise ProblemError(f"{cause} {commonest(invalid)}", remedy, key="vary", source=source.name)
