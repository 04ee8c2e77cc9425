"""Reads [vary]: the values from which each given may be drawn."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, overload

from ..errors import Faults, ProblemError, listed, suggest
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.reading import read_unit
from .givens import number_and_unit, read_given, texts_in
from .materials import material_named
from .names import plain_name
from .numbers import decimal_mark
from .problem import Problem
from .reader import read_problem
from .varying import Varying, label_in, with_givens

MOST_FIGURES = 7  # a handout rounds a given that has more, and would then state another problem than it solves
_RANGE_KEYS = ("from", "to", "step")
_LIFTED = ("find", "claims", "equations", "symbols")  # the reader moves these up from below the header
_FORMS = 'Write a list, like ["40 mm", "50 mm"], or a range: { from = "40 mm", to = "80 mm", step = "5 mm" }.'


@dataclass(frozen=True)
class Entry:
    """One line of [vary]. `key` is where it stands in the file."""

    name: str
    key: str
    typed: Any

    @property
    def first(self) -> Any:
        return self.typed["from"] if isinstance(self.typed, Mapping) else self.typed[0]

    @property
    def values(self) -> list[Any]:
        return list(self.typed.values() if isinstance(self.typed, Mapping) else self.typed)


@dataclass(frozen=True)
class Steps(Sequence[str]):
    """Evenly spaced values, as texts. They are decimals, so that three steps of 0.1 make 0.3."""

    start: Decimal
    step: Decimal
    size: int
    unit: str
    mark: str

    def __len__(self) -> int:
        return self.size

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        places = range(self.size)[index]
        if isinstance(places, range):
            return [self[place] for place in places]
        return _text(self.start + places * self.step, self.unit, self.mark)


def _decimal(number: float) -> Decimal:
    """Without the noise that a change of units leaves."""
    return Decimal(f"{number:.12g}").normalize()


def _text(number: Decimal, unit: str, mark: str) -> str:
    """With the file's decimal mark, and never three decimals that could be taken for thousands."""
    digits = f"{number.normalize():{'f' if not number or -5 < number.adjusted() < 9 else 'e'}}"
    digits += "0" * bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits))
    return f"{digits.replace('.', mark or '.')} {unit}".strip()


def _under(table: Mapping[str, Any], word: str) -> Any:
    return next((value for key, value in table.items() if str(key).lower() == word), {})


def _parts(table: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    parts = _under(table, "part")
    return {n: part for n, part in parts.items() if isinstance(part, Mapping)} if isinstance(parts, Mapping) else {}


def _entries(table: Mapping[str, Any]) -> Iterator[Entry]:
    parts = _parts(table)
    for part, owner in {"": table, **parts}.items():
        key = f"part.{part}.vary" if part else "vary"
        if not isinstance(vary := _under(owner, "vary"), Mapping):
            remedy = f"Write [{key}] on a line of its own, with name = values below it."
            raise ProblemError("It must be a table.", remedy, key=key)
        for name, typed in vary.items():
            if not part and name in parts and isinstance(typed, Mapping):  # TOML reads a.T = ... as a table a
                yield from (Entry(f"{name}.{plain_name(n)}", f"{key}.{name}.{n}", own) for n, own in typed.items())
            elif name not in _LIFTED:
                yield Entry(f"{part}.{plain_name(str(name))}".lstrip("."), f"{key}.{name}", typed)


def without_vary(table: Mapping[str, Any]) -> dict[str, Any]:
    """What a student's version holds of the table."""
    found = {key: value for key, value in table.items() if str(key).lower() != "vary"}
    found |= {key: value for key, value in _under(table, "vary").items() if key in _LIFTED}
    for key in (key for key in found if str(key).lower() == "part" and _parts(table)):
        found[key] = {**found[key], **{name: without_vary(part) for name, part in _parts(table).items()}}
    return found


def _check_form(entry: Entry) -> None:
    if isinstance(entry.typed, Mapping):
        for key in (key for key in entry.typed if key not in _RANGE_KEYS):
            raise ProblemError(f"{key} is not a key of a range.", f"{suggest(str(key), _RANGE_KEYS, 'keys')} {_FORMS}")
        if missing := [key for key in _RANGE_KEYS[:2] if key not in entry.typed]:
            raise ProblemError(f"The range has no {listed(f'`{key}`' for key in missing)}.", _FORMS)
    elif not isinstance(entry.typed, list | tuple) or not entry.typed:
        raise ProblemError("It has no values to draw from.", _FORMS)


def _label(entry: Entry, problem: Problem | None) -> str:
    """The name under which the file gives it, if it does."""
    if problem is None:
        return entry.name
    owner, _, local = entry.name.rpartition(".")
    if label := label_in(problem, entry.name):
        if any(label == label_in(problem, question.label) for question in problem.questions):
            raise ProblemError(f"{entry.name} is asked for, so it can't be drawn.", "Vary the givens instead.")
        return label
    if any(part.name == owner and local.lower() in part.study.options for part in problem.parts):
        raise ProblemError(f"{local} is an option, and only givens can vary.", "Make a class set for each option.")
    if labels := [name for part in problem.parts if label_in(problem, name := f"{part.name}.{entry.name}")]:
        raise ProblemError(f"{entry.name} belongs to a part.", f"Write {listed(labels, 'or')}.")
    return entry.name


def _require_short(number: Decimal) -> None:
    if len(number.normalize().as_tuple().digits) > MOST_FIGURES:
        cause = f"{number.normalize():f} has more than {MOST_FIGURES} figures, which a question sheet would round."
        raise ProblemError(cause, "Give rounder values, all in one unit.")


class Choices:
    """`values` holds, by label, the texts that a given may take; `varying` makes the problem for any of them."""

    def __init__(self, table: Mapping[str, Any], notes: list[str], source: str) -> None:
        self.stated: Problem | None = None  # with [given] as it stands, unless that needs the values in [vary]
        with suppress(ProblemError):
            self.stated = read_problem(without_vary(table) if any(_entries(table)) else table, notes, source)
        try:
            self._read(table, notes, source)
        except ProblemError as fault:
            raise fault.at(source=source) from None

    def _read(self, table: Mapping[str, Any], notes: list[str], source: str) -> None:
        faults, entries = Faults(), dict[str, Entry]()
        for entry in _entries(table):
            with faults.noting(entry.key):
                _check_form(entry)
                if entries.setdefault(_label(entry, self.stated), entry) is not entry:
                    raise ProblemError("It is varied twice.", "Keep one.")
        faults.report()
        if not entries:
            read_problem(table, notes, source)  # a misspelt header is a fault of its own
            remedy = 'Add [vary], and below it a line like L = { from = "40 mm", to = "80 mm", step = "5 mm" }.'
            raise ProblemError("Nothing varies, so every student would get the same problem.", remedy, key="vary")
        typed = [text for given in (self.stated.givens.values() if self.stated else ()) for text in given.typed]
        self._file_mark = decimal_mark(typed)
        self._mark = decimal_mark([*typed, *(text for entry in entries.values() for text in texts_in(entry.values))])
        self.varying = self._varying(without_vary(table), notes, source, entries)
        self.values: dict[str, Sequence[str]] = {}
        for label, entry in entries.items():
            with faults.noting(entry.key):
                if not (givens := self.varying.givens[label]):
                    raise ProblemError("It is not a given of this problem.", "Take it out of [vary].")
                read = self._range if isinstance(entry.typed, Mapping) else self._list
                self.values[label] = read(label, givens[0].quantity, entry.typed)
        faults.report()

    def _varying(self, table: Mapping[str, Any], notes: list[str], source: str, entries: dict[str, Entry]) -> Varying:
        faults, first = Faults(), {}
        for label, entry in entries.items():
            with faults.noting(entry.key):
                first[label] = number_and_unit(entry.first, self._mark)
        faults.report()
        try:
            with suppress(ProblemError):
                return Varying(table, notes, source, first, lists=True)
            # Again with the values as they were typed, so that the fault quotes them.
            read_problem(with_givens(table, {label: entry.first for label, entry in entries.items()}), notes, source)
            return Varying(table, notes, source, first, lists=True)
        except ProblemError as fault:
            for each in (fault, *fault.others):
                label = re.sub(r"^(?:part\.(\w+\.))?given\.", r"\1", each.key)
                each.key = entries[label].key if label in entries else each.key
            raise

    def _list(self, label: str, quantity: Quantity, typed: Sequence[Any]) -> list[str]:
        """Two spellings of one value count as one."""
        given = read_given(label, quantity, list(typed), self._mark, self.varying.problem.display.ice_point)
        found: dict[Decimal, str] = {}
        for value, item in zip(given.values, typed, strict=True):
            number, unit = number_and_unit(item, self._mark)
            _require_short(_decimal(number))
            text = item if material_named(item) else _text(_decimal(number), unit, self._file_mark)
            found.setdefault(_decimal(value), text)
        return list(found.values())

    def _range(self, label: str, quantity: Quantity, typed: Mapping[str, Any]) -> Steps:
        """In the unit of `from`, unless that of the step gives rounder numbers."""
        display = self.varying.problem.display
        ends = read_given(label, quantity, [typed["from"], typed["to"]], self._mark, display.ice_point)
        if ends.values[0] > ends.values[1]:
            raise ProblemError(f"The range runs backwards, from {typed['from']} to {typed['to']}.", "Swap its ends.")
        units, size = {number_and_unit(typed["from"], self._mark)[1]: ends.units[0]}, None
        if "step" in typed:
            number, text = number_and_unit(typed["step"], self._mark)
            if not number > 0 or (not text and ends.units[0].parts):
                cause = f"The step, {typed['step']}, {'has no unit' if number > 0 else 'is not positive'}."
                raise ProblemError(cause, f'Write it like step = "{abs(number) or 1:g} {next(iter(units))}".')
            size = number * units.setdefault(text, read_unit(text, quantity.dimension)).factor
        for place, (text, unit) in enumerate(units.items(), start=1):
            start, end = (_decimal(display.number(quantity, value, unit)) for value in ends.values)
            step = _decimal(size / unit.factor) if size else Decimal(1).scaleb((end - start).adjusted() - 1)
            if step.adjusted() < max(abs(start), abs(end)).adjusted() - MOST_FIGURES:
                cause = f"So fine a step needs more than {MOST_FIGURES} figures, which a question sheet would round."
                raise ProblemError(cause, "Take a larger step.")
            steps = Steps(start, step, int((end - start) / step + Decimal("1e-9")) + 1, text, self._file_mark)
            try:
                for index in {0, 1, steps.size - 2, steps.size - 1}:
                    _require_short(start + min(max(index, 0), steps.size - 1) * step)
                break
            except ProblemError:
                if place == len(units):
                    raise
        return steps
