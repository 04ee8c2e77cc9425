"""What a sweep found: the values in each row, and what there is to say about some rows."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from ...errors import ProblemError
from ...symbolic.numeric.vectors import Array

Words = Callable[[int], str]  # for the row at that place among those that it is about


def reason_of(fault: ProblemError) -> str:
    return f"{fault.cause} {fault.remedy}".strip()


class Remarks(Mapping[int, str]):
    """Sentences by row. Each is worded only when it is asked for, since that takes longer than solving the row."""

    def __init__(self) -> None:
        self._batches: list[tuple[Array, Words]] = []

    def add(self, rows: Array, words: Words) -> None:
        if len(rows):
            self._batches.append((rows, words))
            self.__dict__.pop("_index", None)

    def say(self, row: int, text: str) -> None:
        self.add(np.array([row]), lambda place: text)

    @cached_property
    def _index(self) -> dict[int, list[tuple[Words, int]]]:
        index: dict[int, list[tuple[Words, int]]] = {}
        for rows, words in self._batches:
            for place, row in enumerate(rows.tolist()):
                index.setdefault(row, []).append((words, place))
        return dict(sorted(index.items()))

    @property
    def rows(self) -> Array:
        return np.unique(np.concatenate([np.zeros(0, int), *(rows for rows, _ in self._batches)]))

    def sentences(self, row: int) -> list[str]:
        return list(dict.fromkeys(words(place) for words, place in self._index[row]))

    def kinds(self) -> list[tuple[int, int, str]]:
        """Sentences that differ only in their numbers are of one kind. For each: its rows, the first, and its words."""
        found: dict[str, list[tuple[int, str, Array]]] = {}
        for rows, words in self._batches:
            first = int(rows.argmin())
            text = words(first)
            found.setdefault(re.sub(r"= \S+|[-−\d.]", "", text), []).append((int(rows[first]), text, rows))
        firsts = ((min(batch[:2] for batch in kind), [batch[2] for batch in kind]) for kind in found.values())
        return [(len(np.unique(np.concatenate(rows))), *first) for first, rows in sorted(firsts, key=lambda f: f[0])]

    def __getitem__(self, row: int) -> str:
        return " ".join(self.sentences(row))

    def __iter__(self) -> Iterator[int]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self.rows)

    def __bool__(self) -> bool:
        return bool(self._batches)

    def __repr__(self) -> str:
        return f"<Remarks on {len(self)} rows>"


class Outcome:
    """`solutions[0]` holds each wanted name's SI values, with NaN in an unsolved row; the rest hold other solutions."""

    def __init__(self, wanted: Sequence[str], count: int) -> None:
        self.wanted, self.count = wanted, count
        self.solutions: list[dict[str, Array]] = []
        self.reasons, self.warnings = Remarks(), Remarks()
        self.singly = 0  # how many rows needed the solver itself
        self.enter(0, np.zeros(0, int), {})

    def some_solved(self, most: int) -> Array:
        """Rows that have a solution, evenly spread."""
        solved = np.flatnonzero(~np.isnan(self.solutions[0][self.wanted[0]])) if self.reasons else range(self.count)
        places = np.linspace(0, len(solved) - 1, min(most, len(solved))).round().astype(int)
        return np.array([solved[place] for place in places], int)

    def enter(self, rank: int, rows: Array, values: Mapping[str, Array]) -> None:
        """`rows` are in order."""
        while len(self.solutions) <= rank:
            self.solutions.append({name: np.full(self.count, np.nan) for name in self.wanted})
        places = slice(rows[0], rows[-1] + 1) if len(rows) and rows[-1] - rows[0] == len(rows) - 1 else rows
        for name, column in values.items():
            self.solutions[rank][name][places] = column
