"""Each draft's study: its model, run under its options."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import Faults, ProblemError, suggest
from ..modelling.study import Formula, Setting, Study
from ..symbolic.algebra.dimensional_analysis import Analysis, Unsound
from ..symbolic.parse.parser import names_typed, parse_chain
from ..symbolic.tree.quantity import Quantity, Role
from ..symbolic.units.unit import usual_unit
from .drafts import Draft
from .givens import number_and_unit, read_formula
from .measurements import take_measurements
from .names import local_name
from .numbers import is_infinite


@contextmanager
def at_key(key: str, prefix: str = "") -> Iterator[None]:
    """Say where any fault raised inside stands in the file."""
    try:
        yield
    except ProblemError as fault:
        for each in (fault, *fault.others):
            each.key = prefix + (each.key or key)
        raise


def inherit(draft: Draft, parent: Draft, parent_study: Study) -> None:
    """Copy what `like` copies. What the draft gives, finds or goes without is left behind."""

    def canonical(name: str) -> str:
        return local_name(parent_study, name) or name

    copied = {canonical(name): value for name, value in parent.given.items()}
    for name in draft.without:
        if canonical(name) not in copied:
            raise ProblemError(
                f"Part {parent.name} doesn't give {name}.", suggest(name, copied, "givens"), key=f"{draft.key}without"
            )
    dropped = {canonical(name) for name in (*draft.given, *draft.find, *draft.without, *draft.symbols)}
    draft.given = {name: value for name, value in copied.items() if name not in dropped} | draft.given
    draft.lists = {} if "data" in draft.options else dict(parent.lists)
    draft.options = (parent.options if draft.model is parent.model else {}) | draft.options
    draft.equations = [*parent.equations, *draft.equations]


def names_in(lines: list[str], known: Mapping[str, Any]) -> set[str]:
    """The names in some equations. A line that can't be read is reported later, when it is read in earnest."""
    found: set[str] = set()
    for line in lines:
        with suppress(ProblemError):
            found |= {q.name for side in parse_chain(line, known) for q in side.quantities}
    return found


def _claimed(draft: Draft, top: Draft) -> set[str]:
    found: set[str] = set()
    for prefix, lines in (("", draft.claims), (f"{draft.name}.", top.claims if draft is not top else [])):
        for line in lines:
            with suppress(ProblemError):
                found |= {name.removeprefix(prefix) for name in names_typed(line) if name.startswith(prefix)}
    return found


def readings_of(draft: Draft, mark: str, only: str = "") -> dict[str, tuple[float | None, str]]:
    """The first number and the unit that each name, or `only` one, was typed with, where they can be read."""
    found: dict[str, tuple[float | None, str]] = {
        n: (None, unit) for n, unit in draft.find.items() if isinstance(unit, str) and unit != "?"
    }
    for name, value in (item for item in draft.given.items() if only in ("", item[0])):
        with suppress(ProblemError):
            found[name] = number_and_unit(value[0] if isinstance(value, list | tuple) and value else value, mark)
    return found


def _not_positive(draft: Draft, mark: str) -> frozenset[str]:
    found = set()
    for name, typed in draft.given.items():
        for value in typed if isinstance(typed, list | tuple) else [typed]:
            with suppress(ProblemError):
                found |= {name} if number_and_unit(value, mark)[0] <= 0 else set()
    return frozenset(found)


def _options_and_formulas(draft: Draft) -> tuple[dict[str, Any], dict[str, Formula]]:
    faults, options, formulas = Faults(), {}, {}
    for option in draft.model.options if draft.model else ():
        with faults.noting(option.name):
            options[option.name] = (
                option.read(draft.options[option.name]) if option.name in draft.options else option.default
            )
    for name, value in draft.given.items():
        if isinstance(value, Mapping):
            with faults.noting(f"given.{name}"):
                formulas[name] = read_formula(value)
    faults.report()
    return options, formulas


def study_of(draft: Draft, top: Draft, mark: str, ice_point: float, folder: Path) -> Study:
    for name in draft.model.open_ends if draft.model else ():
        if is_infinite(draft.given.get(name)):
            del draft.given[name]
    with at_key("", draft.key):
        options, formulas = _options_and_formulas(draft)
        measures = draft.model is not None and draft.model.measures(options)
        measured = take_measurements(draft, options, mark, folder) if measures else {}
    outside = names_in(top.equations, {}) if draft is not top else set()
    mentioned = {*draft.given, *draft.find, *draft.symbols, *names_in(draft.equations, draft.given)}
    mentioned |= {name.partition(".")[2] for name in outside if name.startswith(f"{draft.name}.")}
    claimed = frozenset(_claimed(draft, top) - mentioned)
    equated = names_in(draft.equations, draft.given)
    linked = names_in(top.equations, {}) if draft is not top else set()
    equated |= {name.partition(".")[2] for name in linked if name.startswith(f"{draft.name}.")}
    readings = readings_of(top, mark) | readings_of(draft, mark)
    with at_key("", draft.key):
        given = frozenset(draft.given)
        setting = Setting(
            options, given, claimed | mentioned, formulas, readings, ice_point, measured, frozenset(equated), claimed
        )
        setting = replace(setting, not_positive=_not_positive(top, mark) | _not_positive(draft, mark))
        own = {n.partition(".")[2]: said for n, said in top.described.items() if n.startswith(f"{draft.name}.")}
        setting = replace(setting, described=top.described | own)
        return draft.model.study(setting) if draft.model else Study(setting)


def with_units(study: Study) -> dict[str, Quantity]:
    """The study's quantities, with a unit for each whose dimension only its relations tell, such as C_1."""
    if all(quantity.unit is not None for quantity in study.quantities.values()):
        return study.quantities
    analysis = Analysis(bare_logarithms=True)
    for case in (case for relation in study.relations for case in relation.cases):
        with suppress(Unsound):
            analysis.require(case.step.equation)
    found = {
        name: analysis.dimension(q) for name, q in study.quantities.items() if q.unit is None and q.role != Role.OWN
    }
    return study.quantities | {
        n: study.quantities[n].but(unit=usual_unit(d)) for n, d in found.items() if d is not None
    }
