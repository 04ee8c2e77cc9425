"""Every combination of the choices once, in an order that the seed alone settles."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence

Draw = dict[str, str]


def combinations(choices: Mapping[str, Sequence[str]]) -> int:
    return math.prod(map(len, choices.values()))


def _below(limit: int, seed: str, place: int) -> int:
    """From a hash, since `random` doesn't promise the same integers in every version of Python."""
    digest = hashlib.shake_256(f"{place} {seed}".encode(errors="replace")).digest(limit.bit_length() // 8 + 16)
    return int.from_bytes(digest) % limit


def draws(choices: Mapping[str, Sequence[str]], seed: str) -> Iterator[Draw]:
    """A Fisher–Yates shuffle that keeps only its swaps, so that the combinations are never listed."""
    total, swapped = combinations(choices), dict[int, int]()
    for place in range(total):
        other = place + _below(total - place, seed, place)
        index, swapped[other] = swapped.get(other, other), swapped.get(place, place)
        draw = {}
        for label, values in choices.items():
            index, digit = divmod(index, len(values))
            draw[label] = values[digit]
        yield draw
