"""The kinds of option that a model may have, and how each is read."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError, listed, suggest
from ..symbolic.units.words import plain_characters

_SPELLINGS = {
    "center": "centre",
    "adiabatic": "insulated",
    "cylindrical": "cylinder",
    "spherical": "sphere",
    "circular": "circle",
    "rectangular": "rectangle",
    "convective": "convection",
    "radiative": "radiation",
    "counterflow": "counter",
    "counter-flow": "counter",
    "counter-current": "counter",
    "parallel-flow": "parallel",
    "co-current": "parallel",
    "pipe": "tube",
    "flat-plate": "plate",
    "wall": "plane",
    "plane-wall": "plane",
    "slab": "plane",
    "infinitely-long": "infinite",
}


@dataclass(frozen=True)
class Option:
    """`read` turns what was typed into the option's value. `others` are values worth trying when a name is unknown."""

    name: str
    meaning: str
    default: Any
    accepts: str
    read: Callable[[Any], Any]
    others: Callable[[Any], Iterator[Any]] = lambda value: iter(())


def _word(value: Any, words: tuple[str, ...]) -> str:
    word = re.sub(r"[\s_]+", "-", plain_characters(str(value)).strip().lower())
    word = word if word in words else _SPELLINGS.get(word, word)
    if word not in words:
        raise ProblemError(f'"{value}" is not one of its values.', suggest(word, words, "values"))
    return word


def items(value: Any) -> list[Any]:
    """A list, or the same as it is typed on a command line: `1,2` or `[1, 2]`."""
    if isinstance(value, list | tuple):
        return list(value)
    return (
        [item.strip(" \"'") for item in value.strip("[]").split(",") if item.strip()]
        if isinstance(value, str)
        else [value]
    )


def choice(name: str, meaning: str, *words: str) -> Option:
    """One of `words`; the first is the default."""
    return Option(name, meaning, words[0], " | ".join(words), lambda value: _word(value, words), lambda _: iter(words))


def choices(name: str, meaning: str, *words: str, default: tuple[str, ...] = (), alone: tuple[str, ...] = ()) -> Option:
    """Any of `words`, as a tuple in their order; or just one of `alone`."""

    def read(value: Any) -> tuple[str, ...]:
        found = {_word(item, alone + words) for item in items(value)}
        if len(found) > 1 and (single := found & set(alone)):
            raise ProblemError(
                f'"{min(single)}" can\'t be combined with another value.', f"A list may hold {listed(words)}."
            )
        if default and not found:
            raise ProblemError("The list is empty.", suggest("", alone + words, "values"))
        return tuple(word for word in alone + words if word in found)

    def others(value: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
        yield from (read([word, *(v for v in value if v in words)]) for word in words)
        yield from ((word,) for word in alone)

    accepts = " | ".join((*alone, *words)) + (
        f", or a list of the last {len(words)}" if alone else ", or a list of them"
    )
    return Option(name, meaning, default, accepts, read, others)


def whole_number(value: Any, least: int, most: int) -> int:
    if (
        isinstance(value, bool)
        or not re.fullmatch(r"\d{1,9}(\.0*)?", str(value).strip(), re.ASCII)
        or not least <= float(value) <= most
    ):
        raise ProblemError(
            f"{str(value)[:40]} is not a whole number from {least} to {most}.", "Give one in that range."
        )
    return int(float(value))


def count(name: str, meaning: str, least: int, most: int) -> Option:
    def others(value: int) -> Iterator[int]:
        return iter(range(value + 1, min(value + 3, most + 1)))

    return Option(name, meaning, least, f"{least} to {most}", lambda value: whole_number(value, least, most), others)


def indices(name: str, meaning: str, most: int) -> Option:
    """A list of layers, faces or surfaces, counted from 1."""

    def read(value: Any) -> tuple[int, ...]:
        if isinstance(value, bool):
            raise ProblemError("It is a list of numbers, not true or false.", f"Write it like {name} = [1].")
        return tuple(sorted({whole_number(item, 1, most) for item in items(value)}))

    return Option(name, meaning, (), "a list of numbers", read, lambda value: (read([*value, i]) for i in range(1, 6)))


def flag(name: str, meaning: str) -> Option:
    def read(value: Any) -> bool:
        return _word(value, ("false", "true", "no", "yes")) in ("true", "yes")

    return Option(name, meaning, False, "false | true", read, lambda value: iter([not value]))


def text(name: str, meaning: str, default: str = "") -> Option:
    def read(value: Any) -> str:
        if not isinstance(value, str):
            raise ProblemError("It must be text.", "Put it in quotes.")
        return value

    return Option(name, meaning, default, "text", read)


def texts(name: str, meaning: str) -> Option:
    def read(value: Any) -> tuple[str, ...]:
        found = value if isinstance(value, list | tuple) else str(value).split(";")
        return tuple(text(name, meaning).read(item) for item in found)

    return Option(name, meaning, (), "a list of texts", read)
