"""A problem some of whose givens change from one solution to the next, though it is read and derived just once."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from ..errors import ProblemError
from .givens import read_given, texts_in
from .names import local_name, plain_name
from .numbers import decimal_mark
from .problem import Given, Problem
from .reader import read_problem


def _key_in(table: Mapping[str, Any], word: str) -> str:
    return next((key for key in table if key.lower().replace("-", "_") == word), word)


def _without(table: Mapping[str, Any], name: str) -> dict[str, Any]:
    return {key: value for key, value in table.items() if plain_name(str(key)) != name}


def with_givens(table: Mapping[str, Any], givens: Mapping[str, Any]) -> dict[str, Any]:
    """A problem's table, as if these givens had been typed in it: each in the place of one of its name, if any."""
    found = dict(table)
    key, parts = _key_in(found, "given"), _key_in(found, "part")
    found[key] = own = dict(found.get(key, {}))
    for label, value in givens.items():
        part, _, name = label.rpartition(".")
        if part in found.get(parts, ()):
            found[key] = own = _without(own, label)
            if isinstance(own.get(part), Mapping):  # TOML reads a.T = ... as a table a
                own[part] = _without(own[part], name)
            found[parts] = {**found[parts], part: with_givens(found[parts][part], {name: value})}
        else:
            own[next((typed for typed in own if plain_name(str(typed)) == label), label)] = value
    return found


def with_options(table: Mapping[str, Any], options: Mapping[str, Any]) -> dict[str, Any]:
    found = dict(table)
    for label, value in options.items():
        part, _, name = label.rpartition(".")
        if part:
            parts = _key_in(found, "part")
            found[parts] = {**found[parts], part: with_options(found[parts][part], {name: value})}
        else:
            found[_key_in(found, name)] = value
    return found


def label_in(problem: Problem, name: str) -> str | None:
    """What the problem's file calls the quantity that `name` means. None if it has no such quantity."""
    owner, _, local = name.rpartition(".")
    full = name
    for part in (part for part in problem.parts if part.name == owner):
        if own := local_name(part.study, local):
            full = part.names[own].name
            formulas = (typed for typed in part.study.setting.formulas if local_name(part.study, typed) == own)
            name = next((f"{owner}.{typed}".lstrip(".") for typed in formulas), name)
    if full in problem.givens:
        return problem.givens[full].label
    return name if full in problem.quantities else None


def number_text(number: float, unit: str, zeros: int = 0) -> str:
    """With no decimal mark, which would sway how the file's own numbers are read."""
    sign, figures, power = Decimal(repr(float(number))).as_tuple()
    return f"{'-' * sign}{''.join(map(str, figures))}{'0' * zeros}e{int(power) - zeros} {unit}".strip()


class _Watched(Mapping[str, Any]):
    """Notes the names that are looked up."""

    def __init__(self, inner: Mapping[str, Any]) -> None:
        self.inner, self.read = inner, set[str]()

    def __getitem__(self, name: str) -> Any:
        self.read.add(name)
        return self.inner[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.inner)

    def __len__(self) -> int:
        return len(self.inner)


class Varying:
    """`first` holds a number and a unit for each label that varies. `givens` holds what each label sets: a part that
    is `like` another follows it. Unless `lists`, no other given may be a list."""

    def __init__(
        self,
        table: Mapping[str, Any],
        notes: list[str],
        source: str,
        first: Mapping[str, tuple[float, str]],
        lists: bool = False,
    ) -> None:
        self.table, self.notes, self.source = table, notes, source
        texts = {label: number_text(*first[label], zeros=3 + place) for place, label in enumerate(first)}
        self.problem = self.read(texts)
        self.givens: dict[str, list[Given]] = {
            label: [given for given in self.problem.givens.values() if given.typed == (text,)]
            for label, text in texts.items()
        }
        if not lists and (rows := [given.label for given in self.problem.givens.values() if given.is_list]):
            cause = "It is a list, so the problem has rows of its own."
            raise ProblemError(cause, "Give it one value, or vary it too.", key=f"given.{rows[0]}", source=source)

    @property
    def is_derived_once(self) -> bool:
        """A model that takes measurements works with their numbers as it derives."""
        return not any(part.study.setting.measurements for part in self.problem.parts)

    @cached_property
    def sways_derivation(self) -> bool:
        """Whether a model looks at a value that varies, as an enclosure does for a view factor of 0."""
        varied = {given.quantity.name for givens in self.givens.values() for given in givens}
        for part in self.problem.parts:
            watched = _Watched(part.study.setting.readings)
            if part.model:
                part.model.study(replace(part.study.setting, readings=watched))
            names = (local_name(part.study, name) for name in watched.read)
            if any(name and part.names[name].name in varied for name in names):
                return True
        return False

    def read(self, typed: Mapping[str, Any]) -> Problem:
        """Afresh, with a derivation of its own."""
        return read_problem(with_givens(self.table, typed), self.notes, self.source)

    def given(self, typed: Mapping[str, Any]) -> Problem:
        """With these values, typed as in a file."""
        if not self.is_derived_once:
            return self.read(typed)
        problem, givens = self.problem, dict(self.problem.givens)
        mark, units = decimal_mark(text for value in typed.values() for text in texts_in(value)), {}
        for label, value in typed.items():
            for old in self.givens[label]:
                givens[old.quantity.name] = new = read_given(
                    old.label, old.quantity, value, mark, problem.display.ice_point
                )
                units[old.quantity.name] = new.units[0]
        asked = {question.quantity.name: question.unit for question in problem.questions if question.unit}
        display = replace(problem.display, typed={**problem.display.typed, **units, **asked})
        return replace(problem, givens=givens, display=display, table=with_givens(self.table, typed))
